"""One sentence, followed through each function and each single step of lifting and lowering."""

import pytest

from treewright import Sentence, projective as p

# "Who" and "today" hang from "calling", and each takes two lifts.
WORDS = ["Who", "did", "pilots", "try", "calling", "there", "today"]
ROLES = ["obj", "root", "nsubj", "vc", "xcomp", "place", "time"]
GOVRS = [None, 5, 0, 2, 2, 4, 2, 5]
LIFTED_GOVRS = [None, 2, 0, 2, 2, 4, 2, 2]


@pytest.fixture
def original():
    return Sentence.from_governors(GOVRS, WORDS, roles=ROLES)


def test_a_word_dominates_itself_and_all_below_it():
    assert [p.dominates(4, word, GOVRS) for word in (1, 3, 4, 7)] == [True, False, True, True]


def test_an_arc_over_a_word_that_its_governor_does_not_dominate_is_nonprojective():
    assert [p.is_nonproj(arc, GOVRS) for arc in [(5, 1), (4, 5), (2, 6), (5, 7)]] == [True, False, False, True]


def test_nonprojective_arcs_are_listed_in_word_order():
    assert list(p.nonproj_arcs(GOVRS)) == [(5, 1), (5, 7)]


def test_the_next_arc_to_lift_is_the_shortest_or_none():
    assert p.next_nonproj_arc(GOVRS) == (5, 7)
    assert p.next_nonproj_arc(LIFTED_GOVRS) is None


def test_only_the_unlifted_governors_have_nonprojective_arcs():
    assert p.has_nonproj_arcs(GOVRS) is True
    assert p.has_nonproj_arcs(LIFTED_GOVRS) is False


def test_a_lifted_sentence_prints_its_marked_roles(original):
    lifted = p.projectivize(original)
    assert str(lifted).splitlines()[:3] == [
        "0 *root*  _ _ _          _",
        "1 Who     _ _ xcomp|obj  2",
        "2 did     _ _ root       0",
    ]


def test_projectivize_lifts_in_a_new_sentence(original):
    lifted = p.projectivize(original)
    assert lifted.column("govr") == LIFTED_GOVRS
    assert original.column("govr") == GOVRS


def test_revert_undoes_projectivize(original):
    assert p.revert(p.projectivize(original)) == original


def test_stats_say_that_the_four_lifts_can_be_reverted(original):
    assert p.stats(original) == ("revertible", 4)


@pytest.fixture
def lifter(original):
    """A projectivizer that has lifted "today" once."""
    lifter = p.Projectivizer()
    lifter.set_sent(original)
    lifter.lift((5, 7))
    return lifter


def test_one_lift_moves_a_word_to_its_governors_governor(lifter):
    assert str(lifter) == "(5, 1) (0, 2) (2, 3) (2, 4) (4, 5) (2, 6) (4, 7)"


def test_one_lift_is_counted_and_marked(lifter):
    assert lifter.nlifts == 1
    assert lifter.lifted == [False] * 7 + [True]
    assert lifter.roles[7] == "xcomp|time"


def test_running_a_projectivizer_makes_the_remaining_lifts(lifter, original):
    assert lifter.run() == LIFTED_GOVRS
    assert lifter.nlifts == 4
    assert lifter.sentence() == p.projectivize(original)


def test_a_projectivizer_keeps_the_original_unchanged(lifter):
    lifter.run()
    assert lifter.orig.column("govr") == GOVRS


def test_calling_a_used_projectivizer_starts_afresh(lifter, original):
    lifter.run()
    assert lifter(original) == (p.projectivize(original), False, 4)


@pytest.fixture
def reverter(original):
    reverter = p.Reverter()
    reverter.set_sent(p.projectivize(original))
    return reverter


def test_a_governor_is_sought_only_below_the_given_word(reverter):
    assert reverter.find_govr(2, "xcomp") == 5
    assert reverter.find_govr(3, "xcomp") is None


def test_lowering_one_word_leaves_the_other_lifted(reverter):
    reverter.lower(1)
    lines = str(reverter).splitlines()
    assert lines[0] == "0 None None"
    assert lines[1] == "1 5    obj"
    assert lines[7] == "7 2    xcomp|time"


def test_running_a_reverter_lowers_the_remaining_words(reverter, original):
    reverter.lower(1)
    assert reverter.run() is None
    assert reverter.sentence() == original


def test_calling_a_used_reverter_starts_afresh(reverter, original):
    reverter.run()
    assert reverter(p.projectivize(original)) == original
