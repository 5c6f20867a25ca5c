"""Range lines for contractions and possessives."""

import pytest

from tests.helpers import penn
from treewright import TreewrightError, dumps, loads, to_sentence
from treewright.convert.ud import with_multiword_tokens


def converted(tagged):
    words = " ".join("({1} {0})".format(*word.split("/")) for word in tagged.split())
    return to_sentence(penn(f"(S {words})"), relations="ud", multiword_tokens=True)


def ranges(sentence):
    rows = [line.split("\t") for line in dumps(sentence, "conllu").splitlines() if line[:1].isdigit()]
    return [f"{cells[0]} {cells[1]} {cells[9]}" for cells in rows if "-" in cells[0]]


def spaced(*rows):
    """A sentence from rows shortened to ``ID FORM XPOS MISC``."""
    lines = ["{}\t{}\t_\t_\t{}\t_\t_\t_\t_\t{}\n".format(*row.split()) for row in rows]
    [sentence] = loads("".join(lines) + "\n", "conllu")
    return sentence


@pytest.mark.parametrize(
    ("tagged", "wanted"),
    [
        ("We/PRP do/VBP n't/RB ./.", ["2-3 don't SpaceAfter=No"]),
        ("It/PRP 's/VBZ Ann/NNP 's/POS boat/NN", ["1-2 It's _", "3-4 Ann's _"]),
        ("the/DT gulls/NNS '/POS cries/NNS", ["2-3 gulls' _"]),
        ("gon/VBG na/TO row/VB", ["1-2 gonna _"]),
        ("We/PRP can/MD not/RB", ["2-3 cannot _"]),
        ("You/PRP should/MD n't/RB 've/VB", ["2-4 shouldn't've _"]),
        ("I/PRP do/VBP nt/RB row/VB", ["2-3 dont _"]),
        ("the/DT letter/NN s/NN", []),
        ("`/`` ahoy/UH '/''", []),
    ],
)
def test_the_ranges_of_a_tree(tagged, wanted):
    assert ranges(converted(tagged)) == wanted


def test_words_with_a_space_between_them_stay_apart():
    assert ranges(with_multiword_tokens(spaced("1 can MD _", "2 not RB _"))) == []


@pytest.fixture
def with_one_range():
    return spaced("1-2 Its _ _", "1 It PRP _", "2 's VBZ _", "3 Ann NNP A=b|SpaceAfter=No", "4 ’s POS _")


def test_existing_ranges_are_kept(with_one_range):
    assert ranges(with_multiword_tokens(with_one_range)) == ["1-2 Its _", "3-4 Ann’s _"]


def test_a_word_in_a_range_loses_only_its_spacing(with_one_range):
    assert with_multiword_tokens(with_one_range)[3].misc == "A=b"


def test_the_input_is_not_changed(with_one_range):
    with_multiword_tokens(with_one_range)
    assert ranges(with_one_range) == ["1-2 Its _"]


def test_a_second_pass_adds_nothing(with_one_range):
    joined = with_multiword_tokens(with_one_range)
    assert ranges(with_multiword_tokens(joined)) == ranges(joined)


def test_only_a_sentence_is_taken():
    with pytest.raises(TreewrightError, match="a Sentence"):
        with_multiword_tokens(penn("(NN boat)"))
