import contextlib
import copy

import nltk
import pytest
from nltk.grammar import FeatStructNonterminal
from nltk.parse import DependencyGraph
from nltk.tree import (
    ImmutableMultiParentedTree,
    ImmutableParentedTree,
    ImmutableProbabilisticTree,
    ImmutableTree,
    MultiParentedTree,
    ParentedTree,
    ProbabilisticTree,
)

import treewright
from tests.corpora import FIXTURES
from tests.helpers import chain, penn
from treewright import Tree, TreewrightError, TreewrightWarning
from treewright.adapters import nltk as tw
from treewright.tree import parse_tree, same_tree, tagged_words

T = nltk.Tree
TEXT = "(CLAUSE (NP (OP-DEF the) (NN a) (CC and) (NN a)) (VP (VBD ran)))"
CLASSES = [T, ParentedTree, MultiParentedTree, ImmutableTree, ImmutableParentedTree, ImmutableMultiParentedTree]
NOUN = FeatStructNonterminal("NN[num=sg]")
ODD_TREES = {
    **{cls.__name__: cls.convert(T.fromstring(TEXT)) for cls in CLASSES},
    "probabilistic": ProbabilisticTree("S", [ProbabilisticTree("NN", ["a"], prob=0.5), "b"], prob=0.25),
    "immutable probabilistic": ImmutableProbabilisticTree(
        "S", [ImmutableProbabilisticTree("NN", ["a"], prob=0.5)], prob=0.1
    ),
    "chunks": T("S", [T("NP", [("the", "DT"), ("dog", "NN")]), ("ran", "VBD"), T("NP", [("it", "PRP")])]),
    "features": T(FeatStructNonterminal("NP[num=sg]"), [T(NOUN, ["dog"]), T(FeatStructNonterminal("PP[]"), ["x"])]),
    "untagged": T.fromstring("(S (NP Ada Byron) ran)"),
    "integers": T("S", [T("VP", [T("V", [0]), T("P", [2])]), T("N", [1])]),
    "indexed": T.fromstring("(S (VP (V 0=pick) (P 2=up)) (N 1=it))"),
    "unwritable": T(
        "", [T("A B", ["(\\)"]), T("x:y", ["a\xa0b"]), T(":", [""]), T("E", []), T("", ["w"]), T(None, [1.5])]
    ),
}


@pytest.mark.parametrize("name", ODD_TREES)
def test_every_kind_of_tree_comes_back(name):
    tree = ODD_TREES[name]
    back = tw.to_nltk(tw.from_nltk(tree))
    assert back == tree
    assert repr(back) == repr(tree)


@pytest.mark.parametrize("name", sorted(set(ODD_TREES) - {"unwritable"}))
def test_functions_return_a_new_tree_of_the_same_class(name):
    tree = ODD_TREES[name]
    before = repr(tree)
    marked = tw.mark_heads(tree)
    assert marked != tree
    assert repr(tw.unmark_heads(copy.deepcopy(marked) if type(tree) is T else marked)) == before
    assert tw.unbinarize(tw.binarize(tree)) == tree
    assert {type(f(tree)) for f in (tw.mark_heads, tw.decoordinate, tw.binarize, tw.restructure, tw.restore)} == {
        type(tree)
    }
    assert repr(tree) == before


def test_the_corpora_come_back(ptb, rrg):
    for tree in ptb + rrg:
        assert same_tree(tw.from_nltk(tw.to_nltk(tree)), tree)


def test_sentences_come_back_from_graphs(ud):
    for sentence in ud:
        assert tw.from_nltk(tw.to_nltk(sentence)) == sentence


def test_heads():
    tree = ODD_TREES["Tree"]
    marked = "(CLAUSE (NP (OP-DEF the) (NN:head a) (CC and) (NN a)) (VP:head (VBD:head ran)))"
    assert T.convert(ParentedTree.convert(tw.mark_heads(tree)).copy(deep=True)) == T.fromstring(marked)
    assert (tw.find_head(tree), tw.find_head(tree[0]), tw.find_head(tree[0, 0])) == (1, 1, 0)
    assert [tw.head_word(ODD_TREES[name]) for name in ("Tree", "features", "integers")] == ["ran", "dog", 0]
    assert tw.head_word(ODD_TREES["chunks"][0]) == ("dog", "NN")
    assert tw.mark_heads(T.fromstring("(S (NP:subj a) (VP:pred b))"))[1].label().startswith("VP:pred")


def test_a_subtree_of_a_parented_tree():
    whole = ODD_TREES["ParentedTree"]
    result = tw.decoordinate(whole[0])
    assert (result.parent(), result[2].label(), result[2].parent() is result) == (None, "CO:co", True)
    assert tw.decoordinate(result) == result
    assert whole[0].parent() is whole


def test_roles_go_over_and_ids_get_a_warning():
    tree = parse_tree("(S (NP:subj (N a)) (V:head b))")
    assert same_tree(tw.from_nltk(tw.to_nltk(tree, ParentedTree)), tree)
    with pytest.warns(TreewrightWarning, match=r"node ids .*: 1\nsem values"):
        tw.to_nltk(Tree("N", word="a", id=1, sem="x"))


def test_dependency_trees():
    tree = parse_tree("(V:ROOT (N:'obl:tmod' (D the) day) ran (A far))")
    converted = tw.to_nltk(tree)
    assert converted.leaves() == ["the", "day", "ran", "far"]
    assert same_tree(tw.from_nltk(converted, dependency=True), tree)
    with pytest.raises(TreewrightError, match="one word"):
        tw.from_nltk(ODD_TREES["untagged"], dependency=True)


def test_integer_leaves_with_their_words():
    native = tw.from_nltk(ODD_TREES["integers"], words=["pick", "it", "up"])
    assert tagged_words(native) == [("pick", "V"), ("it", "N"), ("up", "P")]
    with pytest.raises(TreewrightError, match="words="):
        tw.from_nltk(ODD_TREES["Tree"], words=["a"])


def test_trees_deeper_than_nltk_can_compare():
    assert same_tree(tw.from_nltk(tw.unmark_heads(tw.mark_heads(tw.to_nltk(chain(3000))))), chain(3000))


def test_graphs_have_a_root_whatever_its_label():
    graph = tw.to_dependency_graph(T.fromstring("(S (NP-SBJ (DT the) (NN dog)) (VP (VBD ran)))"))
    assert graph.tree() == T.fromstring("(ran (dog the))")
    assert next(graph.triples()) == (("ran", "VERB"), "SBJ", ("dog", "NOUN"))


def test_lifting_and_lowering_a_graph():
    graph = DependencyGraph((FIXTURES / "sentences.conllx").read_text())
    graph.nodes[2]["own"] = "key"
    before = copy.deepcopy(dict(graph.nodes))
    lifted = tw.projectivize(graph)
    assert (lifted.nodes[2]["deps"]["vobj|dobj"], dict(lifted.nodes[4]["deps"])) == ([1], {})
    assert dict(tw.deprojectivize(lifted).nodes) == before == dict(graph.nodes)
    assert dict(tw.deprojectivize(tw.projectivize(graph, notation="misc"), "misc").nodes) == before
    assert tw.from_nltk(graph).column("lemma") == next(treewright.read(FIXTURES / "sentences.conllx")).column("lemma")


def test_rrg_leaves_keep_their_form():
    plain = T.fromstring("(CLAUSE (CORE (N a) (OP b) (V c)))")
    moved = tw.restructure(plain)
    assert moved == T.fromstring("(CLAUSE (CORE (N 0=a) (V 2=c)) (OP_CLAUSE (OP_CORE (OP 1=b))))")
    assert tw.restore(moved, plain=True) == plain
    assert tw.restore(moved).leaves() == ["0=a", "1=b", "2=c"]
    numbers = T.fromstring("(CLAUSE (CORE (N 0) (OP 1) (V 2)))", read_leaf=int)
    assert tw.restructure(numbers).leaves() == [0, 2, 1]
    assert tw.restore(tw.restructure(numbers)) == numbers
    assert tw.pretty(moved) == tw.pretty(tw.restructure(numbers), ["a", "b", "c"])
    assert tw.pretty(moved).strip().split("\n")[-1].split() == ["a", "b", "c"]


def test_reading_a_folder_leaves_nltks_path_alone():
    before = list(nltk.data.path)
    with contextlib.suppress(PermissionError):  # From NLTK 3.10 on.
        nltk.corpus.reader.BracketParseCorpusReader(str(FIXTURES), r"trees\.ptb").parsed_sents()[0]
    assert tw.to_nltk(penn((FIXTURES / "trees.ptb").read_text().split("\n")[2])).leaves()[6] == "("
    assert nltk.data.path == before
