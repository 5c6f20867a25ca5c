import builtins
import os
import struct
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests.corpora import FIXTURES
from tests.draw.pictures import GAPPING, GERMAN, HOSTILE, flat_sentence, flat_tree, texts
from tests.helpers import chain, penn, program
from treewright import TreewrightError, TreewrightWarning, commands, projectivize, read, write
from treewright.draw import draw_tree, to_dot, to_html, to_latex, to_svg
from treewright.draw._graphviz import lacks_font
from treewright.errors import LimitError, OptionError, StructureError

SENTENCES = FIXTURES / "sentences.conllu"


@pytest.fixture
def converter():
    pytest.importorskip("vl_convert")


@pytest.fixture
def only_graphviz(monkeypatch):
    program("dot")
    monkeypatch.setitem(sys.modules, "vl_convert", None)


def test_each_extension_gives_its_picture(tmp_path):
    for name, draw in [("t.svg", to_svg), ("t.tex", to_latex), ("t.HTML", to_html)]:
        draw_tree(GERMAN, tmp_path / name, tags="none")
        assert (tmp_path / name).read_text(encoding="utf-8") == draw(GERMAN, tags="none")


def test_png_has_the_shape_of_the_svg(converter, tmp_path):
    draw_tree(GERMAN, tmp_path / "t.png")
    svg = ElementTree.fromstring(to_svg(GERMAN))
    size = struct.unpack(">II", (tmp_path / "t.png").read_bytes()[16:24])
    assert size == (3 * int(svg.get("width")), 3 * int(svg.get("height")))


def test_pdf_prints_at_the_size_of_the_svg(converter, tmp_path):
    draw_tree(chain(40), tmp_path / "t.pdf", width=400)
    assert b"/MediaBox [0 0 300 " in (tmp_path / "t.pdf").read_bytes()


def test_pdf_has_the_texts_of_the_svg(converter, tmp_path):
    draw_tree(GERMAN, tmp_path / "t.pdf")
    shown = subprocess.check_output([program("pdftotext"), tmp_path / "t.pdf", "-"], encoding="utf-8")
    assert sorted(shown.split()) == sorted(texts(to_svg(GERMAN)))


@pytest.mark.parametrize("renderer", ["converter", "only_graphviz"])
def test_a_character_in_no_font_gives_a_warning(renderer, request, tmp_path):
    request.getfixturevalue(renderer)
    with pytest.warns(TreewrightWarning, match="such as \U00018b00 come out as boxes"):
        draw_tree(flat_sentence(["ἄνδρα", "a\U00018b00"]), tmp_path / "t.png")


@pytest.mark.parametrize("name", ["t.png", "t.pdf"])
def test_a_letter_that_the_font_of_its_script_lacks_gives_a_warning(converter, name, tmp_path):
    # The box is then that of the Arabic font. U+08C8 is a letter that few of them have.
    program("fc-list")
    if not lacks_font("\u08c8"):
        pytest.skip("a font has the letter")
    with pytest.warns(TreewrightWarning, match="\u08c8.* come out as boxes"):
        draw_tree(flat_sentence(["\u0628\u08c8"]), tmp_path / name)


def test_characters_that_a_font_has_give_no_warning(converter, recwarn, tmp_path):
    draw_tree(flat_sentence(["дом", "λόγος"]), tmp_path / "t.png")
    assert [warning for warning in recwarn if warning.category is TreewrightWarning] == []


@pytest.mark.parametrize("item", [flat_tree(HOSTILE), GERMAN])
@pytest.mark.parametrize(("name", "start"), [("t.pdf", b"%PDF"), ("t.PNG", b"\x89PNG")])
def test_graphviz_alone_still_draws(item, name, start, only_graphviz, tmp_path):
    draw_tree(item, tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_graphviz_refuses_a_width(only_graphviz, tmp_path):
    with pytest.raises(OptionError, match="cannot keep to a width"):
        draw_tree(GERMAN, tmp_path / "t.png", width=600)


def test_graphviz_refuses_a_large_tree(only_graphviz, tmp_path):
    with pytest.raises(LimitError, match="at most 300 nodes"):
        draw_tree(chain(200), tmp_path / "t.png")


def test_graphviz_says_that_it_leaves_enhanced_arcs_out(only_graphviz, tmp_path):
    with pytest.warns(TreewrightWarning, match="enhanced arcs are not drawn"):
        draw_tree(GAPPING, tmp_path / "t.png")


def test_graphviz_refuses_several_items(only_graphviz, tmp_path):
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


def test_without_a_filename_the_picture_goes_to_a_viewer(converter, monkeypatch):
    opened = []
    monkeypatch.setattr("graphviz.view", opened.append)
    assert [draw_tree(penn("(N a)"))] == opened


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


@pytest.mark.parametrize("option", [{"only": "lifted"}, {"tags": "xpos"}, {"no_enhanced": True}, {"notation": "malt"}])
def test_trees_refuse_the_options_of_sentences(option, tmp_path):
    with pytest.raises(OptionError):
        commands.draw(FIXTURES / "trees.ptb", tmp_path / "t.svg", **option)


def test_the_input_is_closed_before_the_output_replaces_it(monkeypatch, tmp_path):
    path = tmp_path / "big.txt"
    path.write_text("(S (N a) (V b))\n" * 30_000, encoding="utf-8")
    real_open = builtins.open
    real_replace = os.replace
    readers = []

    def noting_open(name, *arguments, **options):
        file = real_open(name, *arguments, **options)
        if str(name) == str(path):
            readers.append(file)
        return file

    def replace_as_on_windows(source, target):
        if not all(file.closed for file in readers):
            raise PermissionError("the file is open")
        real_replace(source, target)

    monkeypatch.setattr(builtins, "open", noting_open)
    monkeypatch.setattr(os, "replace", replace_as_on_windows)
    commands.draw(path, path, number=1)
    assert readers
    assert path.read_text(encoding="utf-8").split()[-2:] == ["a", "b"]


def test_too_many_items_for_a_page_get_advice(tmp_path):
    (source := tmp_path / "many.ptb").write_text("(N a)\n" * 5001, encoding="utf-8")
    with pytest.raises(LimitError, match=r"at most 5,000 items; choose some with -n 1-5000, --only"):
        commands.draw(source, tmp_path / "t.html")
    commands.draw(source, tmp_path / "t.html", number=[2, 5001])
    assert (tmp_path / "t.html").read_text(encoding="utf-8").count("<section") == 2
