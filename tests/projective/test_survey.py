"""What the ``stats`` command says about its figures."""

import io

import pytest

from tests.helpers import conll, sentence
from treewright import commands, dumps

# The first word's governor is the further of two words labelled h, so its label alone leads to the wrong one.
AMBIGUOUS = sentence([4, 0, 2, 3], "d root h h")


def stats_of(text):
    target = io.StringIO()
    figures = commands.stats(io.StringIO(text), target, from_="conllu")
    return target.getvalue().splitlines(), figures


def test_the_first_block_is_followed_by_its_scheme_and_search():
    lines, _ = stats_of(dumps(AMBIGUOUS, "conllu"))
    at = lines.index("The figures above are for the head scheme with the classic search.")
    assert lines[at - 3 : at] == ["Not revertible:", "   2 lifts:     1", ""]


def test_the_advice_for_a_parser_is_the_scheme_that_restores_most():
    lines, figures = stats_of(dumps(AMBIGUOUS, "conllu"))
    assert figures["schemes"]["head"]["share"]["guided"] == 0
    assert lines[-2] == "To train a parser, pick --scheme path: it restores 100.00% of the lifted arcs, with 3 labels."


def test_of_schemes_that_restore_as_much_the_one_with_fewer_labels_is_advised():
    sentences = [sentence([3, 0, 2], [dependent, "root", head]) for dependent in "abc" for head in "xyz"]
    lines, figures = stats_of(dumps(sentences, "conllu"))
    assert [scheme["share"]["guided"] for scheme in figures["schemes"].values()] == [1, 1, 1, 1]
    assert lines[-2] == "To train a parser, pick --scheme path: it restores 100.00% of the lifted arcs, with 7 labels."


def test_the_advice_for_gold_trees_is_exact():
    lines, _ = stats_of(dumps(AMBIGUOUS, "conllu"))
    assert lines[-1].startswith("To get gold trees back, pick --scheme exact: it restores 100.00%")


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        ("1 a 0 root", "No scheme is needed, as every sentence is projective."),
        ("1 a _ _", "No scheme can be advised, as no sentence has heads."),
    ],
)
def test_without_lifted_arcs_no_scheme_is_advised(row, advice):
    lines, _ = stats_of(conll(row))
    assert lines[-1] == advice
