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


def test_the_tests_on_a_governor_list():
    assert [p.dominates(4, word, GOVRS) for word in (1, 3, 4, 7)] == [True, False, True, True]
    assert [p.is_nonproj(arc, GOVRS) for arc in [(5, 1), (4, 5), (2, 6), (5, 7)]] == [True, False, False, True]
    assert list(p.nonproj_arcs(GOVRS)) == [(5, 1), (5, 7)]
    assert (p.next_nonproj_arc(GOVRS), p.next_nonproj_arc(LIFTED_GOVRS)) == ((5, 7), None)
    assert (p.has_nonproj_arcs(GOVRS), p.has_nonproj_arcs(LIFTED_GOVRS)) == (True, False)


def test_the_functions_give_new_sentences(original):
    lifted = p.projectivize(original)
    assert str(lifted).splitlines()[:3] == [
        "0 *root*  _ _ _          _",
        "1 Who     _ _ xcomp|obj  2",
        "2 did     _ _ root       0",
    ]
    assert (lifted.column("govr"), original.column("govr")) == (LIFTED_GOVRS, GOVRS)
    assert p.revert(lifted) == original
    assert p.stats(original) == ("revertible", 4)


def test_lifting_by_steps(original):
    lifter = p.Projectivizer()
    lifter.set_sent(original)
    lifter.lift((5, 7))
    assert str(lifter) == "(5, 1) (0, 2) (2, 3) (2, 4) (4, 5) (2, 6) (4, 7)"
    assert (lifter.nlifts, lifter.lifted, lifter.roles[7]) == (1, [False] * 7 + [True], "xcomp|time")
    assert lifter.run() == LIFTED_GOVRS
    assert (lifter.nlifts, lifter.orig.column("govr")) == (4, GOVRS)
    assert lifter.sentence() == p.projectivize(original)
    assert lifter(original) == (p.projectivize(original), False, 4)


def test_lowering_by_steps(original):
    lifted, reverter = p.projectivize(original), p.Reverter()
    reverter.set_sent(lifted)
    assert (reverter.find_govr(2, "xcomp"), reverter.find_govr(3, "xcomp")) == (5, None)
    reverter.lower(1)
    lines = str(reverter).splitlines()
    assert (lines[0], lines[1], lines[7]) == ("0 None None", "1 5    obj", "7 2    xcomp|time")
    assert reverter.run() is None
    assert reverter.sentence() == reverter(lifted) == original
