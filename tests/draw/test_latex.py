"""The LaTeX is compiled by real engines, and the words are read back from the PDF."""

import re
import subprocess
from html import unescape

import pytest

from tests.corpora import FIXTURES
from tests.draw.pictures import ARABIC, CHINESE, GAPPING, GERMAN, HEBREW, flat_sentence, flat_tree
from tests.helpers import penn, program
from treewright import Report, Sentence, Word, loads, projectivize, read, restructure, to_dependency_tree
from treewright.draw import to_latex
from treewright.draw._items import Style
from treewright.draw._latex import latex_document

HOSTILE = r"\input{x} 50% _ & [ , ] a=b $x^2$ #1 ~ { } \\ -- ,, `` '' <a> | \& ^^41 !` * [1em]".split()  # noqa: SIM905


def compiled(engine, items, folder, **options):
    """Each page's texts, with their places from left to right."""
    (folder / "p.tex").write_text(latex_document(items, Style(**options), Report()), encoding="utf-8")
    command = [program(engine), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "p.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    pages = subprocess.check_output([program("pdftotext"), "-bbox", "p.pdf", "-"], cwd=folder, encoding="utf-8")
    words = (re.findall(r'<word xMin="([\d.]+)".*?>(.*)</word>', page) for page in pages.split("<page ")[1:])
    return [[unescape(word) for _, word in sorted(page, key=lambda pair: float(pair[0]))] for page in words]


def test_a_plain_tree_is_set_by_forest():
    assert r"\begin{forest}" in to_latex(penn("(S (N a) (V:head b))"))


def test_a_lifted_arc_and_its_origin_are_edges_with_styles():
    source = to_latex(projectivize(next(read(FIXTURES / "sentences.conllu"))))
    assert r"\depedge[edge height=9ex, lifted]{3}{7}{nsubj\textbar{}acl}" in source
    assert r"\depedge[edge height=15ex, origin]{2}{7}{acl}" in source


def test_an_enhanced_arc_is_an_edge_below():
    source = to_latex(GAPPING)
    assert r"\depstyle{enhanced}{edge below" in source
    assert r"enhanced]{2}{4}{conj:and}" in source


def test_crossing_branches_are_set_by_tikz():
    assert r"\begin{tikzpicture}" in to_latex(loads("(S (VP (V 0=pick) (P 2=up)) (N 1=it))")[0])


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
def test_words_stay_text_and_in_order(engine, tmp_path):
    crossing = flat_tree(HOSTILE, [0, 2, 1, *range(3, len(HOSTILE))])
    in_order = [HOSTILE, HOSTILE, [HOSTILE[0], HOSTILE[2], HOSTILE[1], *HOSTILE[3:]]]
    words_only = Sentence(Word(form) for form in HOSTILE)
    pages = compiled(engine, [words_only, flat_tree(HOSTILE), crossing, flat_sentence(HOSTILE)], tmp_path)
    for page, wanted in zip(pages, in_order):
        assert list(dict.fromkeys(word for word in page if word not in "SX")) == wanted
    assert [pages[3].count(word) for word in HOSTILE] == [2 if word == "_" else 3 for word in HOSTILE]


@pytest.mark.slow
def test_every_kind_of_item_compiles(tmp_path):
    rrg = list(read(FIXTURES / "rrg.discbracket"))
    sentences = [GERMAN, *read(FIXTURES / "sentences.conllu")]
    items = [*read(FIXTURES / "trees.ptb"), *rrg, *map(restructure, rrg), *sentences, *map(projectivize, sentences)]
    items += [GAPPING, *read(FIXTURES / "sample.export")]
    items += [to_dependency_tree(sentences[2]), penn("(N a)"), penn("( (S (N a)) (. .))")]
    assert len(compiled("pdflatex", items, tmp_path)) == len(items)


@pytest.mark.slow
def test_a_picture_with_a_width_is_set_no_wider(tmp_path):
    forms = [f"word{number}" for number in range(40)]
    compiled("pdflatex", [flat_sentence(forms), flat_tree(forms)], tmp_path, width=600)
    pages = subprocess.check_output([program("pdfinfo"), "-l", "2", "p.pdf"], cwd=tmp_path, encoding="utf-8")
    points = [float(width) for width in re.findall(r"size: +([\d.]+) x", pages)]
    assert len(points) == 2
    assert max(points) <= 600 * 0.75


@pytest.mark.slow
def test_other_scripts_compile_with_xelatex(tmp_path):
    assert to_latex(CHINESE).startswith("% !TEX program = xelatex")
    arabic, hebrew, chinese, mixed = compiled(
        "xelatex", [ARABIC, HEBREW, CHINESE, flat_sentence(["ἄνδρα", "дом", "ħ", "→"])], tmp_path
    )
    assert [tag for tag in arabic if tag in ("VERB", "ADV")] == ["ADV", "VERB"]
    assert [word for word in hebrew if word in "()"] == ["(", ")"]
    assert {"渡轮", "港口"} <= set(chinese)
    assert {"дом", "ħ", "→"} <= set(mixed)
