"""The geometry of a sentence's picture, which SVG, PNG, PDF, HTML and TikZ share."""

import pytest
from hypothesis import given, strategies as st

from tests.corpora import FIXTURES
from tests.draw.pictures import (
    ARABIC,
    CHINESE,
    GAPPING,
    GERMAN,
    HEBREW,
    faults,
    lines,
    only_text,
    places,
    scene,
    texts,
    with_deps,
    words,
)
from tests.helpers import head_lists, sentence
from treewright import Sentence, TreewrightWarning, Word, projectivize, read, to_phrase_tree
from treewright.draw import to_html, to_latex, to_svg
from treewright.draw._scene import CROSSING_RED, ENHANCED_BLUE, FAINT_GREEN, LIFTED_GREEN
from treewright.errors import StructureError

FERRY = next(read(FIXTURES / "sentences.conllu"))  # "expected" depends on "ferry", across "arrived".


def word_at(picture, x):
    """The word that a point is over or under."""
    [word] = [word for word in words(picture) if abs(word.x - x) <= word.width / 2 + 0.01]
    return word.text


def arcs(picture, colour=None):
    """The words at the start and at the end of each arrow."""
    found = [line for line in lines(picture) if colour in (None, line.colour)]
    return sorted((word_at(picture, line.points[0][0]), word_at(picture, line.points[-1][0])) for line in found)


@given(head_lists(), st.sampled_from(["x", "a-long:relation"]))
def test_labels_are_readable(heads, label):
    assert faults(scene(sentence(heads, [label] * len(heads)))) == []


@given(head_lists())
def test_each_arc_leads_from_its_governor_to_its_dependent(heads):
    wanted = [(f"w{head or word}", f"w{word}") for word, head in enumerate(heads, 1)]
    assert arcs(scene(sentence(heads))) == sorted(wanted)


def test_many_arcs_start_over_a_short_word():
    forms = [*"abcdef", "I", *"ghjkmn"]
    item = Sentence(Word(form, govr=0 if form == "I" else 7, role="dep") for form in forms)
    assert {start for start, _ in arcs(scene(item))} == {"I"}


def test_a_non_projective_arc_is_red():
    assert arcs(scene(FERRY), CROSSING_RED) == [("ferry", "expected")]


@pytest.mark.parametrize(
    ("notation", "scheme"),
    [("treewright", "head"), ("treewright", "exact"), ("malt", "head+path"), ("spacy", "head"), ("misc", "path")],
)
def test_a_lifted_arc_shows_where_it_came_from(notation, scheme):
    picture = scene(projectivize(FERRY, scheme, notation=notation))
    assert arcs(picture, LIFTED_GREEN) == [("arrived", "expected")]
    assert arcs(picture, FAINT_GREEN) == [("ferry", "expected")]


def test_a_mark_that_leads_nowhere_shows_no_origin():
    assert arcs(scene(sentence([2, 0, 2], "a root nonesuch|b")), FAINT_GREEN) == []


def test_no_origin_is_guessed_where_two_notations_disagree():
    # Word 4 is a "b" from under word 1, or else an "a" from under word 2.
    assert arcs(scene(sentence([3, 3, 0, 3], "a b root a|b")), FAINT_GREEN) == []


@pytest.mark.parametrize(("notation", "origin"), [("treewright", "w1"), ("malt", "w2")])
def test_a_given_notation_settles_the_origin(notation, origin):
    assert arcs(scene(sentence([3, 3, 0, 3], "a b root a|b"), notation=notation), FAINT_GREEN) == [(origin, "w4")]


def test_marks_that_are_not_in_the_given_notation_are_refused():
    with pytest.raises(StructureError, match="try --notation spacy"):
        to_svg(projectivize(FERRY, notation="spacy"), notation="malt")


def test_enhanced_arcs_that_the_tree_lacks_are_drawn():
    assert arcs(scene(GAPPING), ENHANCED_BLUE) == [("rows", "steers"), ("steers", "Bo"), ("steers", "too")]


def test_enhanced_arcs_are_below_the_words():
    picture = scene(GAPPING)
    ys = [y for line in lines(picture) if line.colour == ENHANCED_BLUE for _, y in line.points]
    assert min(ys) > only_text(picture, "rows").y


def test_basic_arcs_pass_over_an_empty_node():
    assert ("Bo", "too") in arcs(scene(GAPPING))


def test_enhanced_arcs_and_empty_nodes_can_be_left_out():
    assert texts(to_svg(GAPPING, enhanced=False)) == ["Ann", "nsubj", "rows", "root", "Bo", "conj", "too", "orphan"]


def test_the_arc_from_before_a_lift_is_not_repeated_as_enhanced():
    item = with_deps("1 a 3 obj 3:obj", "2 b 0 root 0:root", "3 c 2 xcomp 2:xcomp")
    assert arcs(scene(projectivize(item)), ENHANCED_BLUE) == []


@pytest.mark.parametrize("deps", ["9:obj", "2", "1:obj"])
@pytest.mark.parametrize("draw", [to_svg, to_latex, to_html])
def test_faulty_deps_are_left_out_with_a_warning(deps, draw):
    with pytest.warns(TreewrightWarning, match="entries in DEPS that are not drawn.*: 1$"):
        draw(with_deps(f"1 a 2 obj {deps}", "2 b 0 root 0:root"))


@pytest.mark.parametrize("convert", [Sentence.copy, to_phrase_tree])
@pytest.mark.parametrize(("item", "is_backward"), [(GERMAN, False), (CHINESE, False), (ARABIC, True), (HEBREW, True)])
def test_words_run_as_their_script_does(item, is_backward, convert):
    where = places(to_svg(convert(item)))
    xs = [where[word.form][0] for word in item.words]
    assert xs == sorted(xs, reverse=is_backward)


@pytest.mark.slow
def test_real_sentences_are_readable(ud):
    for item in ud[::100]:
        assert faults(scene(item)) == [], item.origin
