"""Trees with several roots, which hang from a node ``*root*``."""

from tests.helpers import penn
from treewright import Report, to_sentence


def arcs(text):
    return [(word.govr, word.role) for word in to_sentence(penn(text), report=Report()).words]


def test_a_forest_under_a_wrapper_keeps_its_roots():
    assert arcs("(ROOT (*root* (VP (VB Stop)) (VP (VB Go))))") == [(0, "root"), (0, "root")]


def test_a_word_beside_a_forest_is_a_root_too():
    assert arcs("(ROOT (*root* (VB Stop) (VB Go)) (. .))") == [(0, "root")] * 3
