"""Each cell of the manual's table of pairings, there and back."""

import nltk
import pytest

from tests.corpora import FIXTURES
from tests.helpers import penn
from treewright import Report, read, to_dependency_tree, to_sentence
from treewright.adapters import conllu as for_conllu, nltk as for_nltk
from treewright.projective import lift_governors
from treewright.tree import tagged_words


@pytest.fixture(params=["fixture", "corpus"])
def sentences(request):
    return request.getfixturevalue("ud") if request.param == "corpus" else list(read(FIXTURES / "sentences.conllu"))


def columns(sentence):
    return {"roles": sentence.column("role"), "tags": sentence.column("cat")}


def test_an_nltk_tree_and_a_native_tree(sentences):
    for sentence in sentences:
        tree = to_dependency_tree(sentence)
        back = for_nltk.from_nltk(for_nltk.to_nltk(tree, report=Report()), dependency=True)
        assert tagged_words(back) == tagged_words(tree), sentence.origin
        for name in ("govr", "role"):
            assert to_sentence(back).column(name) == sentence.column(name), sentence.origin


def test_an_nltk_tree_and_a_governor_list(sentences):
    for sentence in sentences:
        govrs = sentence.column("govr")
        for more in ({}, columns(sentence)):
            tree = for_nltk.from_governors(govrs, sentence.column("form"), **more)
            assert for_nltk.governors(tree) == govrs, sentence.origin


def test_an_nltk_tree_is_lifted_as_its_governor_list_is(sentences):
    for sentence in sentences:
        govrs = sentence.column("govr")
        tree = for_nltk.from_governors(govrs, sentence.column("form"), **columns(sentence))
        lifted = for_nltk.projectivize(tree, "exact")
        assert for_nltk.governors(lifted) == lift_governors(govrs), sentence.origin
        assert for_nltk.deprojectivize(lifted) == tree, sentence.origin


def test_a_token_list_and_a_native_tree(sentences):
    for sentence in sentences:
        tokens = for_conllu.to_conllu(sentence)
        assert for_conllu.to_conllu(for_conllu.to_tree(tokens)).serialize() == tokens.serialize(), sentence.origin


def test_a_token_list_and_a_governor_list(sentences):
    for sentence in sentences:
        govrs = sentence.column("govr")
        tokens = for_conllu.from_governors(govrs, sentence.column("form"), **columns(sentence))
        assert for_conllu.governors(tokens) == govrs, sentence.origin
        assert [token["deprel"] for token in tokens] == sentence.column("role")[1:], sentence.origin


def test_a_tree_goes_straight_to_a_token_list():
    text = "(S (NP (NNS Gulls)) (VP (VBP dive)))"
    for tree in (penn(text), nltk.Tree.fromstring(text)):
        tokens = for_conllu.to_conllu(tree, rules="collins", relations="triple")
        assert [(token["head"], token["deprel"]) for token in tokens] == [(2, "S/VP/NP"), (0, "root")]


def test_a_dependency_tree_goes_straight_to_a_token_list():
    assert for_conllu.governors(for_conllu.to_conllu(nltk.Tree.fromstring("(V (N a) b (N c))"))) == [None, 2, 0, 2]
