import copy

import conllu
import pytest

from tests.corpora import FIXTURES, ud_files
from tests.formats.test_conll import AWKWARD
from tests.helpers import conll
from treewright import TreewrightError, TreewrightWarning, dumps, loads, read
from treewright.adapters.conllu import deprojectivize, from_conllu, governors, projectivize, to_conllu, with_governors


@pytest.fixture
def ferry():
    return conllu.parse((FIXTURES / "sentences.conllu").read_text(encoding="utf-8"))


def test_a_sentence_serializes_to_its_own_text(ud):
    for sentence in ud:
        assert to_conllu(sentence).serialize() == dumps(sentence, "conllu"), sentence.origin


def test_conllus_own_tokens_come_back():
    for path in ud_files():
        for number, tokens in enumerate(conllu.parse(path.read_text(encoding="utf-8")), 1):
            assert to_conllu(from_conllu(tokens)).serialize() == tokens.serialize(), f"{path.name}, sentence {number}"


def test_tokens_are_as_conllu_makes_them(ferry):
    assert [to_conllu(sentence) for sentence in read(FIXTURES / "sentences.conllu")] == ferry


LOSSY = AWKWARD.replace("# in the middle\n", "")


@pytest.fixture
def awkward():
    return to_conllu(loads(LOSSY)[0])


def test_what_conllus_own_parser_loses_is_kept(awkward):
    single_spaced = LOSSY.replace("  ", " ")
    assert conllu.parse(single_spaced)[0].serialize() != single_spaced
    assert awkward.serialize() == LOSSY


def test_awkward_tokens_come_back_as_their_text(awkward):
    assert dumps(from_conllu(awkward), "conllu") == LOSSY


def test_ranges_and_empty_nodes_get_conllus_ids(awkward):
    assert [token["id"] for token in awkward] == [(0, ".", 1), (1, "-", 2), 1, (1, ".", 10), 2, 3]


def test_awkward_tokens_survive_lifting_and_lowering(awkward):
    assert deprojectivize(projectivize(awkward)).serialize() == LOSSY


def test_the_order_of_a_tokens_fields_does_not_matter(ferry):
    tokens = ferry[0]
    tokens[0] = conllu.Token(reversed(tokens[0].items()))
    assert from_conllu(tokens)[1].form == "A"


@pytest.mark.parametrize(("deps", "column"), [([], None), ("3:Odd Label", "3:Odd Label"), ([("obl", 3)], "3:obl")])
def test_deps_may_have_any_of_conllus_forms(ferry, deps, column):
    ferry[0][0]["deps"] = deps
    assert from_conllu(ferry[0])[1].deps == column


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_lifted_tokens_are_lowered_with_their_own_fields(ferry, notation):
    ferry[0][0]["own"] = "field"
    before = copy.deepcopy(ferry)
    lifted = list(projectivize(ferry, "exact", notation=notation))
    assert governors(lifted[0])[7] == 3
    assert list(deprojectivize(lifted, notation)) == before


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_lifting_shares_nothing_with_its_argument(ferry, notation):
    ferry[0][0]["own"] = "field"
    before = copy.deepcopy(ferry)
    lifted = list(projectivize(ferry, "exact", notation=notation))
    lifted[0][0]["feats"]["Definite"] = "changed"
    lifted[0].metadata["text"] = "changed"
    assert ferry == before


def test_a_field_that_is_no_column_gets_a_warning(ferry):
    ferry[0][0]["own"] = "field"
    with pytest.warns(TreewrightWarning, match="own"):
        from_conllu(ferry[0])


def test_a_range_is_no_word_in_a_governor_list(ferry):
    assert governors(ferry[1]) == [None, 2, 5, 5, 5, 0, 5]


def test_other_governors_go_into_a_copy(ferry):
    assert governors(with_governors(ferry[1], [None, 0, 1, 1, 1, 1, 1])) == [None, 0, 1, 1, 1, 1, 1]
    assert ferry[1][0]["head"] == 2


@pytest.mark.parametrize(("wrong", "cause"), [([None, 0], "1 words, not 6"), ([None, 2, 1, 0, 0, 0, 0], "cycle")])
def test_governors_must_form_a_tree_over_the_words(ferry, wrong, cause):
    with pytest.raises(TreewrightError, match=cause):
        with_governors(ferry[1], wrong)


def test_a_token_tree_is_lifted_as_its_list_is(ferry):
    assert projectivize(ferry[0].to_tree()) == projectivize(ferry[0])


def test_ud_in_the_place_of_the_rules_is_questioned():
    with pytest.warns(TreewrightWarning, match='relations="ud" is probably meant'):
        to_conllu(loads("(S (NP (NNS Gulls)) (VP (VBP dive)))")[0], "ud")


def test_the_token_that_conllu_invents_for_several_roots_is_no_word():
    [two_roots] = conllu.parse(conll("1 Go 0 root", "2 ! 0 root"))
    assert governors(two_roots.to_tree()) == [None, 0, 0]


def test_a_cycle_is_an_error():
    with pytest.raises(TreewrightError, match=r"sentence s1, token 2: .*cycle"):
        from_conllu(conllu.parse(conll("# sent_id = s1", "1 a 0 root", "2 b 3 x", "3 c 2 x"))[0])


@pytest.fixture
def plus():
    return (FIXTURES / "sentences.conllup").read_text(encoding="utf-8")


def test_conllu_plus_keeps_its_columns_from_conllu(plus):
    assert dumps(map(from_conllu, conllu.parse(plus)), "conllup") == plus


def test_conllu_plus_keeps_its_columns_to_conllu(plus):
    assert "".join(to_conllu(sentence).serialize() for sentence in loads(plus)) == plus


def test_conllu_plus_keeps_its_columns_through_lifting_and_lowering(plus):
    lowered = deprojectivize(projectivize(conllu.parse(plus)))
    assert "".join(tokens.serialize() for tokens in lowered) == plus


def test_the_misc_notation_needs_its_column():
    theirs = conllu.parse((FIXTURES / "sentences.conllup").read_text(encoding="utf-8"))
    with pytest.raises(TreewrightError, match="no MISC column"):
        projectivize(theirs[0], notation="misc")
