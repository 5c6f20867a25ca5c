import contextlib
import copy
import pickle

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
from tests.helpers import chain, penn, with_unknown_tags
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
@with_unknown_tags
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
        assert same_tree(tw.from_nltk(tw.to_nltk(tree)), tree), tree.origin


def test_sentences_come_back_from_graphs(ud):
    for sentence in ud:
        assert tw.from_nltk(tw.to_nltk(sentence)) == sentence, sentence.origin


@with_unknown_tags
def test_head_marks_survive_nltks_copying():
    tree = ODD_TREES["Tree"]
    marked = "(CLAUSE (NP (OP-DEF the) (NN:head a) (CC and) (NN a)) (VP:head (VBD:head ran)))"
    assert T.convert(ParentedTree.convert(tw.mark_heads(tree)).copy(deep=True)) == T.fromstring(marked)


@with_unknown_tags
def test_find_head_gives_a_childs_index():
    tree = ODD_TREES["Tree"]
    assert (tw.find_head(tree), tw.find_head(tree[0]), tw.find_head(tree[0, 0])) == (1, 1, 0)


@with_unknown_tags
def test_the_head_word_is_the_leaf_as_it_stands():
    assert [tw.head_word(ODD_TREES[name]) for name in ("Tree", "features", "integers")] == ["ran", "dog", 0]
    assert tw.head_word(ODD_TREES["chunks"][0]) == ("dog", "NN")


@with_unknown_tags
def test_a_head_mark_replaces_no_part_of_a_label():
    assert tw.mark_heads(T.fromstring("(S (NP:subj a) (VP:pred b))"))[1].label().startswith("VP:pred")


def test_a_subtree_of_a_parented_tree():
    whole = ODD_TREES["ParentedTree"]
    result = tw.decoordinate(whole[0])
    assert (result.parent(), result[2].label(), result[2].parent() is result) == (None, "CO:co", True)
    assert tw.decoordinate(result) == result
    assert whole[0].parent() is whole


def test_roles_go_over():
    tree = parse_tree("(S (NP:subj (N a)) (V:head b))")
    assert same_tree(tw.from_nltk(tw.to_nltk(tree, ParentedTree)), tree)


def test_what_nltk_cannot_hold_gets_a_warning():
    with pytest.warns(TreewrightWarning, match=r"node ids .*: 1\nsem values"):
        tw.to_nltk(Tree("N", word="a", id=1, sem="x"))


def test_a_dependency_tree_comes_back():
    tree = parse_tree("(V:ROOT (N:'obl:tmod' (D the) day) ran (A far))")
    converted = tw.to_nltk(tree)
    assert converted.leaves() == ["the", "day", "ran", "far"]
    assert same_tree(tw.from_nltk(converted, dependency=True), tree)


def test_a_governor_has_only_one_word():
    with pytest.raises(TreewrightError, match="one word"):
        tw.from_nltk(ODD_TREES["untagged"], dependency=True)


def test_integer_leaves_with_their_words():
    native = tw.from_nltk(ODD_TREES["integers"], words=["pick", "it", "up"])
    assert tagged_words(native) == [("pick", "V"), ("it", "N"), ("up", "P")]


def test_words_are_only_for_integer_leaves():
    with pytest.raises(TreewrightError, match="words="):
        tw.from_nltk(ODD_TREES["Tree"], words=["a"])


@pytest.mark.slow
def test_trees_deeper_than_nltk_can_compare():
    assert same_tree(tw.from_nltk(tw.unmark_heads(tw.mark_heads(tw.to_nltk(chain(3000))))), chain(3000))


def test_graphs_have_a_root_whatever_its_label():
    graph = tw.to_dependency_graph(T.fromstring("(S (NP-SBJ (DT the) (NN dog)) (VP (VBD ran)))"))
    assert graph.tree() == T.fromstring("(ran (dog the))")
    assert next(graph.triples()) == (("ran", "VERB"), "SBJ", ("dog", "NOUN"))


def test_lifting_and_lowering_a_graph():
    graph = DependencyGraph((FIXTURES / "sentences.conllx").read_text(encoding="utf-8"))
    graph.nodes[2]["own"] = "key"
    before = copy.deepcopy(dict(graph.nodes))
    lifted = tw.projectivize(graph)
    assert (lifted.nodes[2]["deps"]["vobj|dobj"], dict(lifted.nodes[4]["deps"])) == ([1], {})
    assert dict(tw.deprojectivize(lifted).nodes) == before == dict(graph.nodes)
    assert dict(tw.deprojectivize(tw.projectivize(graph, notation="misc"), "misc").nodes) == before


def test_a_graphs_lemmas_go_over():
    graph = DependencyGraph((FIXTURES / "sentences.conllx").read_text(encoding="utf-8"))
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
    assert tw.to_nltk(penn((FIXTURES / "trees.ptb").read_text(encoding="utf-8").split("\n")[2])).leaves()[6] == "("
    assert nltk.data.path == before


DEPENDENCY = T.fromstring("(VBP (NNS:subj dogs) chase (NNS:obj cats))")
CLAUSE = "(CLAUSE (CORE (NP (PRO we)) (OP-NEG not) (NUC (V sail)) (NUC (V sail)) (ADVP-PERI (ADV now))))"


@with_unknown_tags
def test_words_beside_subtrees_are_governors_or_counted():
    assert tw.head_word(DEPENDENCY, dependency=True) == "chase"
    assert tw.to_dependency_graph(DEPENDENCY, dependency=True).root["word"] == "chase"
    with pytest.warns(TreewrightWarning, match="dependency=True: 1"):
        tw.head_word(DEPENDENCY)
    report = treewright.Report()
    tw.to_dependency_graph(DEPENDENCY, report=report)
    assert "words beside subtrees" in str(report)


def test_strict_refuses_a_category_with_no_rule():
    with pytest.raises(TreewrightError, match="no head rule"):
        tw.to_dependency_graph(T.fromstring("(FOO (A a) (B b))"), strict=True)


@pytest.mark.parametrize("text", ["(dive Gulls)", "(saw (dog the) it)"])
def test_a_graphs_tree_has_words_for_labels(text):
    with pytest.raises(TreewrightError, match="seems to be a word"):
        tw.from_nltk(T.fromstring(text), dependency=True)
    assert tw.from_nltk(T.fromstring("(Verb (Noun dogs) bark)"), dependency=True).word == "bark"


@pytest.mark.parametrize("scheme", ["head", "path", "exact"])
@pytest.mark.parametrize("tags", [None, ["subst:sg", ":", "fin"]])
@pytest.mark.parametrize("roles", [None, ["obl:tmod", "ROOT", "xcomp"]])
def test_lifting_and_lowering_a_dependency_tree(scheme, tags, roles):
    tree = ParentedTree.convert(tw.from_governors([None, 3, 0, 2], ["a", "b", "c"], roles=roles, tags=tags))
    [lifted] = tw.projectivize([tree], scheme)
    assert (tw.governors(lifted), lifted.leaves(), type(lifted)) == ([None, 2, 0, 2], ["a", "b", "c"], ParentedTree)
    assert tw.deprojectivize(pickle.loads(pickle.dumps(T.convert(lifted)))) == T.convert(tree)


def test_a_phrase_structure_tree_is_not_lifted():
    with pytest.raises(TreewrightError, match="no dependency tree"):
        tw.projectivize(T.fromstring("(S (N a) (V b))"))


def test_a_graph_with_only_deps():
    grammar = nltk.DependencyGrammar.fromstring("'b' -> 'c'\n'c' -> 'a'")
    [graph] = nltk.NonprojectiveDependencyParser(grammar).parse(["a", "b", "c"])
    assert tw.from_nltk(graph).column("govr") == tw.governors(graph) == [None, 3, 0, 2]
    assert tw.governors(tw.projectivize(graph)) == [None, 2, 0, 2]
    graph.add_arc(2, 1)
    with pytest.raises(TreewrightError, match="two governors"):
        tw.from_nltk(graph)


def test_graphs_without_relations_or_heads():
    graph = DependencyGraph("a\tN\t3\nb\tV\t0\nc\tV\t2\n")
    assert tw.deprojectivize(tw.projectivize(graph)).to_conll(4) == graph.to_conll(4)
    for node in graph.nodes.values():
        node.update(head="_", deps={})
    assert tw.from_nltk(graph).column("govr") == [None] * 4


def test_escaped_trees_print_as_nltk_reads_them():
    tree = tw.to_nltk(penn("(NP (-LRB- -LRB-) (NN f-LRB-s-RRB-))"), escape=True)
    assert T.fromstring(str(tree)) == tree
    assert tw.to_dependency_graph(tree).nodes[2]["word"] == "f(s)"


@pytest.mark.parametrize(
    "transform",
    [
        lambda tree: tree.chomsky_normal_form(),
        lambda tree: tree.chomsky_normal_form("left", horzMarkov=1, vertMarkov=2),
        lambda tree: tree.collapse_unary(collapsePOS=True, collapseRoot=True),
        lambda tree: (tree.collapse_unary(), tree.chomsky_normal_form(vertMarkov=1)),
    ],
)
@with_unknown_tags
def test_nltks_own_transforms_change_no_head(transform, ptb):
    for native in ptb[::8]:
        tree = tw.remove_traces(tw.to_nltk(native))[0]
        before = tw.head_word(tree)
        transform(tree)
        assert tw.head_word(tree) == before, native.origin


def test_parent_annotation_goes_only_on_request():
    tree = T.fromstring("(S (NP (DT a) (JJ b) (NN c)) (VP (V d)) (. .))")
    binary = tree.copy(deep=True)
    binary.chomsky_normal_form(vertMarkov=1)
    assert (tw.unbinarize(binary)[0].label(), tw.unbinarize(binary, strip_parents=True)) == ("NP^<S>", tree)


def test_a_lexicalized_grammar_parses_its_sentence():
    tree = T.fromstring("(S (NP-SBJ-1 (NNS Gulls)) (VP (VBD tried) (S (NP (-NONE- *-1)) (VP (VB dive)))))")
    tree = tw.lexicalize(tw.mark_heads(tw.remove_function_tags(tw.remove_traces(tree))))
    grammar = nltk.induce_pcfg(nltk.Nonterminal("S[tried]"), tree.productions())
    [parse] = nltk.ViterbiParser(grammar).parse(["Gulls", "tried", "dive"])
    assert (T.convert(parse), tree[0].label(), tree[1, 1].label()) == (tree, "NP[Gulls]", "S[dive]")


def test_lexicalize_can_leave_the_tags_alone():
    assert tw.lexicalize(T.fromstring("(NP (NN a))"), tags=False) == T.fromstring("(NP[a] (NN a))")


def test_spines_are_the_users_own_subtrees():
    tree = T.fromstring(CLAUSE)
    assert [id(part) for part in tw.spine(tree, tree[0, 3])] == [id(tree), id(tree[0]), id(tree[0, 3])]
    assert tw.operator_projection(tree, (0, 2)) == tw.periphery_projection(tree, tree[0, 2]) == [tree, tree[0]]


def test_a_copy_of_the_nucleus_is_refused():
    tree = T.fromstring(CLAUSE)
    with pytest.raises(TreewrightError, match="own subtrees"):
        tw.spine(tree, tree[0, 2].copy())


def test_restructuring_to_plain_words():
    assert tw.restructure(T.fromstring("(NP (OP the) (CORE (N a)))"), plain=True).leaves() == ["the", "a"]


def test_crossing_branches_cannot_have_plain_words():
    with pytest.raises(TreewrightError, match="discontinuous"):
        tw.restructure(T.fromstring(CLAUSE), plain=True)


def test_pretty_refuses_what_nltk_cannot_draw():
    with pytest.raises(TreewrightError, match="too deep"):
        tw.pretty(tw.to_nltk(chain(3000)))


def test_one_grammar_with_a_plain_start_symbol_parses_sentences_with_different_heads():
    texts = ["(S (NP (NNS Gulls)) (VP (VBP dive)))", "( (S (NP (NNS Terns)) (VP (VBP rest))))", "(NP (NNS Skuas))"]
    trees = [tw.lexicalize(T.fromstring(text), start="TOP") for text in texts]
    grammar = nltk.induce_pcfg(nltk.Nonterminal("TOP"), [rule for tree in trees for rule in tree.productions()])
    assert [T.convert(next(nltk.ViterbiParser(grammar).parse(tree.leaves()))) for tree in trees] == trees


@pytest.mark.parametrize("text", ["(NP (NN a))", "( (NP (NN a)))", "(TOP (NP (NN a)))"])
def test_the_start_symbol_is_there_once(text):
    tree = tw.lexicalize(ParentedTree.fromstring(text), tags=False, start="TOP")
    assert tree == ParentedTree.fromstring("(TOP (NP[a] (NN a)))")


@pytest.mark.parametrize("start", ["", True])
def test_a_start_symbol_is_a_label(start):
    with pytest.raises(TreewrightError, match="start is the label"):
        tw.lexicalize(T.fromstring("(NP (NN a))"), start=start)


def test_ud_in_the_place_of_the_rules_is_questioned():
    with pytest.warns(TreewrightWarning, match='relations="ud" is probably meant'):
        graph = tw.to_dependency_graph(T.fromstring("(S (NP (NNS Gulls)) (VP (VBP dive)))"), "ud")
    assert graph.nodes[1]["rel"] == "dep"


def test_ud_as_the_relations_is_not_questioned():
    report = treewright.Report()
    tree = T.fromstring("(S (NP (NNS Gulls)) (VP (VBP dive)))")
    graph = tw.to_dependency_graph(tree, "ud", relations="ud", report=report)
    assert (graph.nodes[1]["rel"], +report) == ("nsubj", {})
