import struct
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests.corpora import FIXTURES
from tests.draw.pictures import GERMAN, HOSTILE, flat_sentence, flat_tree, texts
from tests.helpers import chain, penn, program
from treewright import TreewrightError, TreewrightWarning, commands, projectivize, read, write
from treewright.draw import draw_tree, to_dot, to_html, to_latex, to_svg
from treewright.errors import LimitError, OptionError, StructureError

SENTENCES = FIXTURES / "sentences.conllu"


@pytest.fixture
def only_graphviz(monkeypatch):
    program("dot")
    monkeypatch.setitem(sys.modules, "vl_convert", None)


def test_each_extension_gives_its_picture(tmp_path):
    for name, draw in [("t.svg", to_svg), ("t.tex", to_latex), ("t.HTML", to_html)]:
        draw_tree(GERMAN, tmp_path / name, tags="none")
        assert (tmp_path / name).read_text(encoding="utf-8") == draw(GERMAN, tags="none")


def test_png_has_the_shape_of_the_svg(tmp_path):
    draw_tree(GERMAN, tmp_path / "t.png")
    svg = ElementTree.fromstring(to_svg(GERMAN))
    size = struct.unpack(">II", (tmp_path / "t.png").read_bytes()[16:24])
    assert size == (3 * int(svg.get("width")), 3 * int(svg.get("height")))


def test_pdf_has_the_texts_of_the_svg(tmp_path):
    draw_tree(GERMAN, tmp_path / "t.pdf")
    shown = subprocess.check_output([program("pdftotext"), tmp_path / "t.pdf", "-"], encoding="utf-8")
    assert sorted(shown.split()) == sorted(texts(to_svg(GERMAN)))


@pytest.mark.parametrize("has_converter", [True, False])
def test_a_character_in_no_font_gives_a_warning(has_converter, request, tmp_path):
    if not has_converter:
        request.getfixturevalue("only_graphviz")
    with pytest.warns(TreewrightWarning, match="such as \U00018b00 come out as boxes"):
        draw_tree(flat_sentence(["ἄνδρα", "a\U00018b00"]), tmp_path / "t.png")


def test_graphviz_alone_still_draws(only_graphviz, tmp_path):
    for item in (flat_tree(HOSTILE), GERMAN):
        for name, start in [("t.pdf", b"%PDF"), ("t.PNG", b"\x89PNG")]:
            draw_tree(item, tmp_path / name)
            assert (tmp_path / name).read_bytes().startswith(start)
    with pytest.raises(TreewrightError, match="one item at a time"):
        commands.draw(SENTENCES, tmp_path / "t.png", number=[1, 2])


def test_markup_stays_text_for_graphviz():
    svg = subprocess.check_output([program("dot"), "-Tsvg"], input=to_dot(flat_tree(HOSTILE)).encode())
    assert set(HOSTILE) <= set(texts(svg))


def test_without_a_converter_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(TreewrightError, match=r"pip install vl-convert-python.*apt install graphviz"):
        draw_tree(GERMAN, tmp_path / "t.png")


def test_without_a_filename_the_picture_goes_to_a_viewer(monkeypatch):
    opened = []
    monkeypatch.setattr("graphviz.view", opened.append)
    assert [draw_tree(penn("(N a)"))] == opened


@pytest.mark.parametrize("name", ["t.png", "t.tex"])
def test_a_picture_that_is_too_large_is_refused(name, tmp_path):
    with pytest.raises(LimitError, match=r"use \.svg or \.pdf"):
        draw_tree(chain(600), tmp_path / name)
    assert not (tmp_path / name).exists()


def test_only_picks_what_lifting_touches(tmp_path):
    write(map(projectivize, read(SENTENCES)), lifted := tmp_path / "lifted.conllu")
    for source, only in [(SENTENCES, "nonprojective"), (lifted, "lifted")]:
        for name in ("t.txt", "t.html"):
            report = commands.draw(source, tmp_path / name, only=only)
            shown = (tmp_path / name).read_text(encoding="utf-8")
            assert [word in shown for word in ("nobody", "café", "pilot")] == [True, False, True]
            assert report == {f"items passed over, as they are not {only}": 1}
        commands.draw(source, tmp_path / "t.svg", only=only, number=2)
        assert "pilot" in texts((tmp_path / "t.svg").read_bytes())
    with pytest.raises(StructureError, match="the input has 0 that are nonprojective"):
        commands.draw(lifted, tmp_path / "none.svg", only="nonprojective")


def test_only_on_trees_picks_crossing_branches(tmp_path):
    commands.draw([FIXTURES / "trees.ptb", FIXTURES / "sample.export"], tmp_path / "t.txt", only="nonprojective")
    shown = (tmp_path / "t.txt").read_text(encoding="utf-8")
    assert shown.startswith(f"{FIXTURES / 'sample.export'}:")
    for option in ({"only": "lifted"}, {"tags": "xpos"}):
        with pytest.raises(OptionError):
            commands.draw(FIXTURES / "trees.ptb", tmp_path / "t.txt", **option)


def test_too_many_items_for_a_page_get_advice(tmp_path):
    (source := tmp_path / "many.ptb").write_text("(N a)\n" * 5001)
    with pytest.raises(LimitError, match=r"at most 5,000 items; choose some with -n 1-5000, --only"):
        commands.draw(source, tmp_path / "t.html")
    commands.draw(source, tmp_path / "t.html", number=[2, 5001])
    assert (tmp_path / "t.html").read_text().count("<section") == 2
