import re

import pytest
from hypothesis import given, strategies as st

from tests.draw.pictures import HOSTILE, texts
from tests.helpers import conll, head_lists, penn, phrase_trees, sentence, shuffled
from treewright import Sentence, Tree, TreewrightError, Word, loads, projectivize
from treewright.draw import to_dot, to_html, to_latex, to_svg, to_text
from treewright.tree import parse_tree, words

FORMATS = [to_text, to_svg, to_dot, to_latex, to_html]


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


def test_text_names_a_non_projective_arc():
    assert re.search(r"w1 +d of 3 +\(non-projective\)", to_text(sentence([3, 0, 2], "d root h")))


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_text_names_a_lifted_arc(notation):
    assert "(lifted)" in to_text(projectivize(sentence([3, 0, 2], "d root h"), notation=notation))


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


def test_markup_in_a_tree_stays_text_in_a_notebook():
    tree = Tree("<S>", [Tree("N", word=word) for word in [*HOSTILE, "\x1b"]])
    assert {*HOSTILE, "<S>"} <= set(texts(tree._repr_svg_()))


def test_markup_in_a_sentence_stays_text_in_a_notebook():
    assert set(HOSTILE) <= set(texts(Sentence(Word(form, govr=0, role=form) for form in HOSTILE)._repr_svg_()))


def test_control_characters_do_not_reach_the_terminal():
    assert "\x1b" not in to_text(Tree("N", word="\x1b"))


def test_a_governor_and_an_empty_leaf_are_drawn():
    assert to_text(parse_tree("(V (N a) b (X))")).split("\n")[-1].split() == ["a", "b"]


def test_a_sentence_without_heads_shows_its_words():
    assert to_text(loads(conll("1 a _ _"))[0]) == "1  a"


def heads_read_from_lines(picture):
    """Follow each arrow back to its bar, and the bar to the row where a plain line leads to a word."""
    rows = [re.match(r"\D*", line)[0] for line in picture.split("\n")]
    heads = []
    for at, row in enumerate(rows):
        junction = re.search("[┌├└][^┌├└]*►", row)
        if junction is None:
            heads.append(0)
            continue
        x, first, last = junction.start(), at, at
        while rows[first][x] != "┌":
            first -= 1
        while rows[last][x] != "└":
            last += 1
        [head] = [n + 1 for n in range(first, last + 1) if rows[n][x] != "│" and "►" not in rows[n][x:]]
        heads.append(head)
    return heads


def test_a_chain_steps_inward():
    assert [line.split(" w")[0] for line in to_text(sentence([0, 1, 2, 3])).split("\n")] == [
        "─►┌──────── 1 ",
        "  └─►┌───── 2 ",
        "     └─►┌── 3 ",
        "        └─► 4 ",
    ]


@given(head_lists())
def test_every_arc_can_be_read_off_the_lines_alone(heads):
    assert heads_read_from_lines(to_text(sentence(heads))) == heads


@pytest.mark.parametrize("draw", FORMATS)
def test_tags_are_universal_unless_asked_for(draw):
    both = Sentence([Word("a", upos="NOUN", xpos="n-s-fb", govr=0)])
    shown = {tags: {tag for tag in ("NOUN", "n-s-fb") if tag in draw(both, tags=tags)} for tags in ("xpos", "none")}
    assert shown == {"xpos": {"n-s-fb"}, "none": set()}
    assert "NOUN" in draw(both)
    assert "n-s-fb" not in draw(both)


@pytest.mark.parametrize("draw", FORMATS)
def test_an_empty_column_of_tags_gives_way_to_the_other(draw):
    assert "VBZ" in draw(Sentence([Word("a", xpos="VBZ", govr=0)]))


@pytest.mark.parametrize("draw", FORMATS)
def test_unknown_tags_are_refused(draw):
    with pytest.raises(TreewrightError, match="unknown tags 'feats'"):
        draw(sentence([0]), tags="feats")


def test_a_right_to_left_tree_is_mirrored_in_the_terminal():
    assert to_text(penn("(S (V באה) (N ספינה))")).split("\n")[-1].split() == ["\u200eספינה\u200e", "\u200eבאה\u200e"]
