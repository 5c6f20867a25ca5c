"""Items that are very long or very deep."""

import pytest
from hypothesis import given, strategies as st

from tests.draw.pictures import texts
from tests.helpers import chain, sentence
from treewright import Tree, commands, write
from treewright.draw import draw_tree, to_dot, to_svg, to_text
from treewright.draw._skyline import Skyline
from treewright.errors import LimitError


def one_phrase(size):
    return Tree("NP", [Tree("N", word="a") for _ in range(size)])


def one_head(size):
    return sentence([0] + [1] * (size - 1))


@pytest.mark.parametrize("extension", [".txt", ".svg", ".png", ".pdf", ".tex", ".html"])
@pytest.mark.parametrize(("build", "name"), [(one_phrase, "big.ptb"), (one_head, "big.conllu")])
def test_too_many_words_are_refused_with_their_place(build, name, extension, tmp_path):
    write([build(10_001)], tmp_path / name)
    with pytest.raises(LimitError, match=rf"{name}:1: a picture holds at most 10,000 words"):
        commands.draw(tmp_path / name, tmp_path / f"picture{extension}")


def test_too_many_nodes_are_refused():
    with pytest.raises(LimitError, match="at most 30,000 nodes"):
        to_dot(Tree("S", [Tree("X") for _ in range(30_000)]))


@pytest.mark.parametrize("item", [chain(4000), sentence(range(4000))])
def test_a_text_that_would_be_huge_is_refused(item):
    with pytest.raises(LimitError, match=r"at most 10,000,000 characters.*use \.svg"):
        to_text(item)


@pytest.mark.parametrize("name", ["t.png", "t.tex"])
def test_a_picture_that_is_too_large_for_its_format_is_refused(name, tmp_path):
    if name == "t.png":
        pytest.importorskip("vl_convert")
    with pytest.raises(LimitError, match=r"use \.svg or \.pdf"):
        draw_tree(chain(600), tmp_path / name)
    assert not (tmp_path / name).exists()


def test_a_png_that_would_be_a_long_strip_is_refused(tmp_path):
    pytest.importorskip("vl_convert")
    with pytest.raises(LimitError, match=r"too large to be readable as \.png"):
        draw_tree(one_phrase(2500), tmp_path / "t.png")


@pytest.mark.slow
def test_a_deep_tree_is_drawn_whole():
    assert texts(to_svg(chain(5000))).count("NP") == 5000


@pytest.mark.slow
def test_the_longest_sentence_is_drawn_whole():
    assert texts(to_svg(one_head(10_000))).count("dep") == 10_000


@given(st.lists(st.tuples(st.integers(0, 12), st.integers(1, 8))))
def test_each_span_gets_the_lowest_free_level(spans):
    skyline = Skyline()
    heights = [0] * 20
    for start, length in spans:
        level = max(heights[start : start + length]) + 1
        heights[start : start + length] = [level] * length
        assert skyline.stack(start, start + length) == level
