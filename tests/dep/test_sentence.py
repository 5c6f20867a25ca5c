import copy
import pickle

import pytest

import treewright
from tests.corpora import FIXTURES
from tests.helpers import sentence
from treewright import Sentence, TreewrightError, Word, dumps


@pytest.fixture
def cafe():
    return list(treewright.read(FIXTURES / "sentences.conllu"))[1]


def test_a_sentence_is_a_list_of_words_with_the_root_at_0(cafe):
    assert [word.index for word in cafe] == [0, 1, 2, 3, 4, 5, 6]
    assert (cafe[0].form, cafe[-1].form, cafe.words[1].form) == ("*root*", ".", "café")
    with pytest.raises(IndexError):
        cafe[7]


def test_a_sentence_knows_its_place_and_metadata(cafe):
    assert (cafe.index(), cafe.metadata["sent_id"]) == (1, "ferry-2")


def test_an_unknown_column_gets_the_list_of_known_ones(cafe):
    with pytest.raises(TreewrightError, match=r"choose from .*govr"):
        cafe.column("governor")


def test_a_comment_that_is_added_is_written(cafe):
    cafe.comments.append("# seen = yes")
    assert "open.\n# seen = yes\n1\t" in dumps(cafe, "conllu")


def test_comments_that_are_replaced_are_written(cafe):
    cafe.comments = ["# new"]
    assert dumps(cafe, "conllu").startswith("# new\n1\t")


def test_a_word_that_is_pickled_with_its_sentence_still_changes_it(cafe):
    sentence, word = pickle.loads(pickle.dumps((cafe, cafe[1])))
    word.govr = 5
    assert sentence.column("govr")[1] == 5


def test_changing_a_word_changes_only_its_column(cafe):
    before = treewright.dumps(cafe, "conllu")
    cafe[2].lemma = "bar"
    assert treewright.dumps(cafe, "conllu") == before.replace("café\tcafé", "café\tbar")


@pytest.mark.parametrize(
    "duplicate", [Sentence.copy, copy.copy, copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s))]
)
def test_copies_are_equal_and_independent(cafe, duplicate):
    twin = duplicate(cafe)
    assert (twin == cafe, twin.index()) == (True, 1)
    twin[1].govr = 5
    assert (twin == cafe, cafe[1].govr) == (False, 2)


def test_a_transform_sees_changes_to_words(cafe):
    treewright.projectivize(cafe)
    cafe[5].govr = 2
    with pytest.raises(TreewrightError, match="cycle: 2 -> 5 -> 2"):
        treewright.projectivize(cafe)


def test_a_value_with_a_tab_is_refused():
    with pytest.raises(TreewrightError, match="tab"):
        Word("a\tb")


def test_a_negative_governor_is_refused():
    with pytest.raises(TreewrightError, match="governor"):
        sentence([0])[1].govr = -1


def test_the_root_pseudo_word_cannot_be_changed():
    with pytest.raises(TreewrightError, match="root"):
        sentence([0])[0].form = "x"


def test_a_comment_without_its_hash_is_not_written(cafe):
    cafe.comments.append("text")
    with pytest.raises(TreewrightError, match="starts with #"):
        dumps(cafe, "conllu")


def test_column_9_is_a_p_governor_only_in_conllx():
    row = "1\ta\t_\t_\t_\t_\t0\tROOT\t0\tROOT\n"
    assert [(s[1].pgovr, s[1].prole) for s in treewright.loads(row)] == [(0, "ROOT")]
    assert treewright.loads(row, "conllu")[0][1].pgovr is None


def test_a_copy_of_a_word_is_its_own():
    original = sentence([2, 0])
    twin = copy.copy(original[2])
    assert twin == original[2]
    twin.form = "changed"
    assert (original[2].form, twin.index) == ("w2", 2)


@pytest.mark.parametrize(("heads", "cause"), [([2, 0, 2], "cycle"), ([0, 3, 0], "out of range")])
def test_what_cannot_be_read_is_not_written(heads, cause):
    with pytest.raises(TreewrightError, match=cause):
        dumps(Sentence(sentence(heads).words[1:]), "conllu")


def test_from_a_governor_list():
    original = sentence([3, 0, 2], "a root b")
    govrs, forms, roles = map(original.column, ("govr", "form", "role"))
    assert Sentence.from_governors(govrs, forms, roles=roles) == original
    assert Sentence.from_governors(govrs, forms[1:], roles=roles[1:]) == original


def test_a_governor_list_needs_a_value_for_each_word():
    with pytest.raises(TreewrightError, match="for 2 words, but there are 1 tags"):
        Sentence.from_governors([None, 2, 0], ["a", "b"], tags=["A"])


def test_a_governor_list_with_a_cycle_makes_no_sentence():
    with pytest.raises(TreewrightError, match="cycle"):
        Sentence.from_governors([None, 2, 1], ["a", "b"])
