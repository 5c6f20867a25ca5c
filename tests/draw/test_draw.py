import re
import shutil
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given, strategies as st

from tests.corpora import FIXTURES
from tests.helpers import chain, conll, head_lists, penn, phrase_trees, sentence, shuffled
from treewright import Sentence, Tree, TreewrightError, Word, loads, projectivize, read
from treewright.draw import draw_tree, to_svg, to_text
from treewright.tree import parse_tree, words

HOSTILE = ["<b>", '"', "&", "&amp;", "\\N", "a\\", "</text>"]
needs_dot = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz's dot program is not installed")


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_heads_and_crossings_show_in_text():
    [tree] = loads("(S (VP:head (V:head 0=pick) (P 2=up)) (N 1=it))")
    assert to_text(tree).split("\n") == [
        " S",
        " ┠────┐",
        "VP    │",
        " ┠────│───┐",
        " V    N   P",
        "pick  it  up",
    ]


def test_non_projective_and_lifted_arcs_show():
    crossing = sentence([3, 0, 2], "d root h")
    assert re.search(r"w1 +d of 3 +\(non-projective\)", to_text(crossing))
    for notation in ("treewright", "misc"):
        assert "(lifted)" in to_text(projectivize(crossing, notation=notation))
        assert "stroke-dasharray" in to_svg(projectivize(crossing, notation=notation))
    assert "#c62828" in to_svg(crossing)
    assert "#c62828" not in to_svg(projectivize(crossing))


def test_wide_and_combining_characters_line_up():
    assert to_text(penn("(S (N 猫猫) (V e\u0301) (P x))")).split("\n")[-2:] == [" N    V  P", "猫猫  e\u0301  x"]


@given(shuffled(phrase_trees(st.just("T"), st.sampled_from(["S", "LONG-LABEL"]), st.sampled_from(["a", "long-word"]))))
def test_every_label_and_word_is_drawn_whole(tree):
    picture = to_text(tree)
    assert picture.split("\n")[-1].split() == words(tree)
    assert sorted(re.findall("[A-Z][A-Z-]*", picture)) == sorted(node.cat for node in tree)
    assert len(texts(to_svg(tree))) == len(list(tree)) + len(words(tree))


@given(head_lists())
def test_every_arc_is_drawn(heads):
    assert to_text(sentence(heads)).count("►") == texts(to_svg(sentence(heads))).count("dep") == len(heads)


def test_markup_stays_text_and_notebooks_get_svg():
    tree = Tree("<S>", [Tree("N", word=word) for word in [*HOSTILE, "\x1b"]])
    assert {*HOSTILE, "<S>"} <= set(texts(tree._repr_svg_()))
    assert set(HOSTILE) <= set(texts(Sentence(Word(form, govr=0, role=form) for form in HOSTILE)._repr_svg_()))
    assert "\x1b" not in to_text(tree)


def test_odd_items():
    assert to_text(parse_tree("(V (N a) b (X))")).split("\n")[-1].split() == ["a", "b"]
    assert to_text(loads(conll("1 a _ _"))[0]) == "1  a"
    assert texts(to_svg(chain(5000))).count("NP") == 5000


@needs_dot
def test_graphviz(tmp_path):
    tree = Tree("S", [Tree("N", word=word) for word in HOSTILE])
    for item in (tree, next(read(FIXTURES / "sentences.conllu"))):
        for name, start in [("t.pdf", b"%PDF"), ("t.PNG", b"\x89PNG")]:
            draw_tree(item, tmp_path / name)
            assert (tmp_path / name).read_bytes().startswith(start)
    draw_tree(tree, tmp_path / "t.svg")
    assert set(HOSTILE) <= set(texts((tmp_path / "t.svg").read_bytes()))


@needs_dot
def test_without_a_filename_the_picture_goes_to_a_viewer(monkeypatch):
    opened = []
    monkeypatch.setattr("graphviz.view", opened.append)
    assert [draw_tree(penn("(N a)"))] == opened


@pytest.mark.parametrize("missing", ["program", "package"])
def test_missing_graphviz_says_how_to_install_it(missing, monkeypatch, tmp_path):
    if missing == "program":
        monkeypatch.setenv("PATH", str(tmp_path))
    else:
        monkeypatch.setitem(sys.modules, "graphviz", None)
    with pytest.raises(TreewrightError, match=r"pip install graphviz.*apt install graphviz"):
        draw_tree(penn("(N a)"), tmp_path / "t.png")
