"""Pictures that are fitted to a width."""

from collections import Counter

import pytest
from hypothesis import given, strategies as st

from tests.corpora import FIXTURES
from tests.draw.pictures import ARABIC, GERMAN, RRG_TREES, TREES, faults, flat_sentence, lines, scene, words
from tests.helpers import chain, head_lists, penn, sentence, shuffled
from treewright import Sentence, Word, commands, restructure, to_phrase_tree
from treewright.draw import to_html, to_latex, to_svg
from treewright.errors import LimitError, OptionError

LONG = sentence([0, *range(1, 40)])
NARROW = 330
ITEMS = head_lists(30).map(sentence) | TREES | shuffled(TREES) | (RRG_TREES | shuffled(RRG_TREES)).map(restructure)


def rows(picture):
    """The words of each row, from left to right."""
    by_height = {}
    for word in sorted(words(picture), key=lambda word: (word.y, word.x)):
        by_height.setdefault(word.y, []).append(word.text)
    return list(by_height.values())


def badges(picture):
    return Counter(text.text for text in picture.texts if text.text.isdigit())


def test_a_picture_that_fits_is_unchanged():
    assert to_svg(GERMAN, width=2000) == to_svg(GERMAN)


def test_a_picture_that_is_a_little_too_wide_is_shrunk():
    picture = scene(GERMAN, width=round(0.9 * scene(GERMAN).width))
    assert len(rows(picture)) == 1
    assert picture.scale == pytest.approx(0.9, abs=0.01)


@pytest.mark.parametrize("item", [LONG, to_phrase_tree(LONG)])
def test_rows_keep_the_words_in_order(item):
    found = rows(scene(item, width=400))
    assert len(found) > 2
    assert [word for row in found for word in row] == LONG.column("form")[1:]


def test_right_to_left_rows_start_at_the_right():
    forms = [f"{ARABIC[1].form}{number}" for number in range(30)]
    found = rows(scene(Sentence(Word(form) for form in forms), width=300))
    assert [word for row in found for word in reversed(row)] == forms


@given(ITEMS)
def test_a_wrapped_picture_keeps_to_its_width_and_is_readable(item):
    picture = scene(item, width=NARROW)
    assert round(picture.width * picture.scale) <= NARROW
    assert picture.scale >= 0.75
    assert faults(picture) == []


@given(head_lists(30))
def test_a_cut_arc_has_two_badges_and_one_arrow(heads):
    picture = scene(sentence(heads), width=NARROW)
    assert set(badges(picture).values()) <= {2}
    assert sum(line.is_arrow for line in lines(picture)) == len(heads)


@given(st.one_of(TREES, shuffled(TREES), RRG_TREES.map(restructure)))
def test_every_node_keeps_its_parent(tree):
    def parents(picture):
        return {figure.number: figure.above for figure in picture.figures}

    assert parents(scene(tree, width=NARROW)) == parents(scene(tree))


def test_a_phrase_is_repeated_with_its_badge_where_it_goes_on():
    picture = scene(penn("(S " + "(N ferryboat)" * 12 + ")"), width=300)
    assert sum(text.text == "S" for text in picture.texts) == badges(picture)["1"] == len(rows(picture)) > 1


def test_rows_break_between_phrases():
    phrase = "(NP (D the) (A very) (A old) (N ferry))"
    assert {row[0] for row in rows(scene(penn(f"(S {phrase * 6})"), width=330))} == {"the"}


def test_the_last_row_is_not_left_with_one_word():
    item = Sentence(Word("word") for _ in range(18))  # Seventeen would fit in a row.
    assert [len(row) for row in rows(scene(item, width=630))] == [11, 7]


@pytest.mark.parametrize("draw", [to_svg, to_html, to_latex])
def test_each_format_takes_the_width(draw):
    assert "scale" in draw(chain(40), width=400)


def test_a_word_that_cannot_fit_is_refused():
    with pytest.raises(LimitError, match=r"too long to be read at a width of 200; try \d+"):
        to_svg(flat_sentence(["a", "m" * 60]), width=200)


def test_the_width_that_a_refusal_suggests_is_enough():
    item = flat_sentence(["a", "b", "m" * 30, "c"])
    with pytest.raises(LimitError) as refusal:
        to_svg(item, width=200)
    assert faults(scene(item, width=int(refusal.value.cause.split()[-1]))) == []


@pytest.mark.parametrize("width", [0, 80, 600.5, "600"])
def test_a_senseless_width_is_refused(width):
    with pytest.raises(OptionError, match="whole number of pixels, at least 200"):
        to_svg(GERMAN, width=width)


@pytest.mark.parametrize("option", [{"width": 600}, {"no_enhanced": True}, {"notation": "malt"}])
def test_text_refuses_the_options_of_pictures(option, tmp_path):
    with pytest.raises(OptionError, match="has no effect on text"):
        commands.draw(FIXTURES / "sentences.conllu", tmp_path / "t.txt", **option)


@pytest.mark.slow
def test_real_items_are_readable_at_page_width(ud, ptb, rrg):
    for item in [*ud[::200], *ptb[::200], *map(restructure, rrg[::25])]:
        assert faults(scene(item, width=600)) == [], item.origin
