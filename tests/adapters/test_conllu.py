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
    return conllu.parse((FIXTURES / "sentences.conllu").read_text())


def test_the_corpus_goes_both_ways():
    for path in ud_files():
        text = path.read_text()
        assert "".join(to_conllu(sentence).serialize() for sentence in read(path)) == text
        for tokens in conllu.parse(text):
            assert from_conllu(to_conllu(from_conllu(tokens))) == from_conllu(tokens)
            assert to_conllu(from_conllu(tokens)).serialize() == tokens.serialize()


def test_tokens_are_as_conllu_makes_them(ferry):
    assert [to_conllu(sentence) for sentence in read(FIXTURES / "sentences.conllu")] == ferry


def test_what_conllus_own_parser_loses_is_kept():
    text = AWKWARD.replace("# in the middle\n", "")
    tokens = to_conllu(loads(text)[0])
    assert conllu.parse(text.replace("  ", " "))[0].serialize() != text.replace("  ", " ")
    assert tokens.serialize() == dumps(from_conllu(tokens), "conllu") == text
    assert [token["id"] for token in tokens] == [(0, ".", 1), (1, "-", 2), 1, (1, ".", 10), 2, 3]
    assert deprojectivize(projectivize(tokens)).serialize() == text


def test_odd_deps_and_field_order(ferry):
    tokens = ferry[0]
    tokens[0] = conllu.Token(reversed(tokens[0].items()))
    tokens[1]["deps"], tokens[2]["deps"], tokens[3]["deps"] = [], "3:Odd Label", [("obl", 3)]
    sentence = from_conllu(tokens)
    assert (sentence[1].form, sentence.column("deps")[2:5]) == ("A", [None, "3:Odd Label", "3:obl"])


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_lifting_shares_nothing_with_its_argument(ferry, notation):
    ferry[0][0]["own"] = "field"
    before = copy.deepcopy(ferry)
    lifted = list(projectivize(ferry, "exact", notation=notation))
    assert governors(lifted[0])[7] == 3
    assert list(deprojectivize(lifted, notation)) == before
    lifted[0][0]["feats"]["Definite"] = lifted[0].metadata["text"] = "changed"
    assert ferry == before
    with pytest.warns(TreewrightWarning, match="own"):
        from_conllu(ferry[0])


def test_governor_lists(ferry):
    assert governors(ferry[1]) == [None, 2, 5, 5, 5, 0, 5]
    assert governors(with_governors(ferry[1], [None, 0, 1, 1, 1, 1, 1])) == [None, 0, 1, 1, 1, 1, 1]
    assert ferry[1][0]["head"] == 2
    for wrong, cause in [([None, 0], "1 words, not 6"), ([None, 2, 1, 0, 0, 0, 0], "cycle")]:
        with pytest.raises(TreewrightError, match=cause):
            with_governors(ferry[1], wrong)


def test_token_trees(ferry):
    assert projectivize(ferry[0].to_tree()) == projectivize(ferry[0])
    [two_roots] = conllu.parse(conll("1 Go 0 root", "2 ! 0 root"))
    assert governors(two_roots.to_tree()) == [None, 0, 0]


def test_a_cycle_is_an_error():
    with pytest.raises(TreewrightError, match=r"sentence s1, token 2: .*cycle"):
        from_conllu(conllu.parse(conll("# sent_id = s1", "1 a 0 root", "2 b 3 x", "3 c 2 x"))[0])


def test_conllu_plus_keeps_its_columns():
    text = (FIXTURES / "sentences.conllup").read_text()
    theirs = conllu.parse(text)
    assert dumps(map(from_conllu, theirs), "conllup") == text
    assert "".join(to_conllu(sentence).serialize() for sentence in loads(text)) == text
    assert "".join(tokens.serialize() for tokens in deprojectivize(projectivize(theirs))) == text
    with pytest.raises(TreewrightError, match="no MISC column"):
        projectivize(theirs[0], notation="misc")
