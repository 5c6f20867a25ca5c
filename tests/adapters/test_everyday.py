"""The functions at the top of the package take NLTK's and conllu's objects."""

import inspect
import io
import pickle

import conllu
import nltk
import pytest
from nltk.collections import LazyMap

import treewright
from tests.corpora import FIXTURES
from tests.helpers import brackets
from treewright import Report, TreewrightError, convert, dumps, loads, projective, read
from treewright.adapters.conllu import to_conllu
from treewright.adapters.nltk import from_governors, from_nltk, governors, to_nltk

TEXT = "(S (NP-SBJ (DT The) (NN ferry)) (VP (VBZ has) (VP (VBN left))))"
TREE = nltk.Tree.fromstring(TEXT)
CLAUSE = nltk.ParentedTree.fromstring("(CLAUSE (CORE (N 0=we) (OP 1=must) (V 2=sail)))")
SENTENCES = list(read(FIXTURES / "sentences.conllu"))
CROSSING = SENTENCES[0]
as_each_kind_of_parse = pytest.mark.parametrize("foreign", [to_conllu, to_nltk])


@pytest.mark.parametrize("name", [name for name in treewright.__all__ if name.islower()])
def test_a_function_is_pickled_by_name(name):
    function = getattr(treewright, name)
    assert pickle.loads(pickle.dumps(function)) is function


def test_a_function_keeps_its_signature_and_docstring():
    assert inspect.signature(treewright.to_sentence) == inspect.signature(convert.to_sentence)
    assert treewright.to_sentence.__doc__ == convert.to_sentence.__doc__


def test_an_unknown_keyword_names_the_function():
    with pytest.raises(TypeError, match=r"head_word\(\).*'rule'"):
        treewright.head_word(TREE, rule="ud")


def test_the_head_of_an_nltk_tree():
    assert (treewright.find_head(TREE), treewright.head_word(TREE)) == (1, "has")


def test_the_tree_may_be_passed_by_keyword():
    assert treewright.head_word(rules="ud", tree=TREE) == "left"


def test_an_nltk_tree_is_converted_as_ours_is():
    assert treewright.to_sentence(TREE, "ud", sent_id="1") == convert.to_sentence(loads(TEXT)[0], "ud", sent_id="1")


def test_a_dependency_tree_is_told_by_its_shape():
    tree = nltk.Tree.fromstring("(VBP (NNS dogs) chase (NNS cats))")
    assert treewright.to_sentence(tree).column("govr") == [None, 2, 0, 2]


@as_each_kind_of_parse
def test_a_parse_becomes_its_sentence(foreign):
    assert treewright.to_sentence(foreign(CROSSING)) == CROSSING


@as_each_kind_of_parse
def test_the_options_of_to_sentence_apply_to_a_parse(foreign):
    assert treewright.to_sentence(foreign(CROSSING), sent_id="new").metadata["sent_id"] == "new"


@as_each_kind_of_parse
@pytest.mark.parametrize("function", [treewright.to_phrase_tree, treewright.to_dependency_tree])
def test_a_parse_becomes_a_tree(foreign, function):
    assert str(function(foreign(CROSSING))) == str(function(CROSSING))


@as_each_kind_of_parse
def test_lifting_gives_a_new_object_of_the_same_kind(foreign):
    given = foreign(CROSSING)
    lifted = treewright.projectivize(given, "path")
    assert type(lifted) is type(given)
    assert treewright.to_sentence(lifted) == projective.projectivize(CROSSING, "path")
    assert treewright.to_sentence(given) == CROSSING


def test_a_dependency_tree_is_lifted_and_lowered():
    tree = from_governors([None, 3, 0, 2], ["what", "to", "do"], roles=["obj", "root", "comp"])
    lifted = treewright.projectivize(tree)
    assert (governors(lifted), treewright.revert(lifted)) == ([None, 2, 0, 2], tree)


def test_each_of_many_comes_back_in_its_own_kind():
    given = [to_conllu(CROSSING), CROSSING, to_nltk(CROSSING)]
    assert list(map(type, treewright.projectivize(iter(given)))) == list(map(type, given))


def test_labels_are_counted_over_all_that_is_given():
    lifted, _ = treewright.projectivize(conllu.parse(dumps([CROSSING, CROSSING], "conllu")), min_count=2)
    assert lifted[6]["deprel"] == "nsubj|acl"


def test_many_are_lifted_lazily():
    def stream():
        yield to_conllu(CROSSING)
        pytest.fail("the next sentence was read")

    assert next(treewright.projectivize(stream()))[6]["head"] == 3


def test_a_bad_option_fails_before_any_sentence_is_read():
    with pytest.raises(TreewrightError, match="unknown scheme"):
        treewright.projectivize(iter([]), "nonesuch")


def test_an_nltk_tree_is_restructured_and_restored_in_its_class():
    restructured = treewright.restructure(CLAUSE)
    assert "OP_CORE" in str(restructured)
    assert treewright.restore(restructured) == CLAUSE


def test_a_parse_cannot_be_restructured():
    with pytest.raises(TreewrightError, match="to_phrase_tree"):
        treewright.restructure(to_conllu(CROSSING))


@pytest.mark.parametrize("given", [TREE, [TREE], LazyMap(nltk.Tree.fromstring, [TEXT])])
def test_nltk_trees_are_written(given):
    assert dumps(given, "ptb") == TEXT + "\n"


@as_each_kind_of_parse
def test_parses_are_written(foreign):
    treewright.write(map(foreign, SENTENCES), target := io.StringIO())
    assert target.getvalue() == dumps(SENTENCES, "conllu")


def test_token_lists_are_scored_against_a_file():
    assert treewright.compare(FIXTURES / "sentences.conllu", map(to_conllu, SENTENCES))["las"] == 100


def test_an_nltk_tree_is_scored_against_ours():
    flatter = nltk.Tree.fromstring(TEXT.replace("(VP (VBN left))", "(VBN left)"))
    scores = treewright.compare(loads(TEXT)[0], flatter, report=Report())
    assert (scores["precision"], scores["recall"]) == (100, 75)


@pytest.mark.parametrize("name", ["mark_heads", "unmark_heads", "binarize", "unbinarize", "decoordinate"])
def test_a_function_that_works_in_place_names_the_call_to_use(name):
    with pytest.raises(TreewrightError, match=rf"use treewright\.adapters\.nltk\.{name}\(tree\)"):
        getattr(treewright, name)(TREE)
    assert brackets(from_nltk(TREE)) == TEXT


@as_each_kind_of_parse
def test_a_parse_is_sent_to_the_call_that_makes_a_tree_of_it(foreign):
    given = foreign(SENTENCES[1])
    with pytest.raises(TreewrightError, match=rf"not a {type(given).__name__}; call it on treewright.to_phrase_tree"):
        treewright.head_word(given)


@pytest.mark.parametrize("options", [{"rules": "collins"}, {"relations": "triple"}])
def test_options_for_finding_heads_are_refused_on_a_parse(options):
    with pytest.raises(TreewrightError, match="have no effect on a TokenList"):
        treewright.to_sentence(to_conllu(CROSSING), **options)
