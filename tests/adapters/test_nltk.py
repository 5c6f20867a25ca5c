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


each_writable_tree = pytest.mark.parametrize("name", sorted(set(ODD_TREES) - {"unwritable"}))
each_transform = pytest.mark.parametrize(
    "transform", [tw.mark_heads, tw.decoordinate, tw.binarize, tw.restructure, tw.restore]
)


@each_writable_tree
@with_unknown_tags
def test_unmark_heads_undoes_mark_heads(name):
    tree = ODD_TREES[name]
    marked = tw.mark_heads(tree)
    assert marked != tree
    if type(tree) is T:
        marked = copy.deepcopy(marked)
    assert repr(tw.unmark_heads(marked)) == repr(tree)


@each_writable_tree
@with_unknown_tags
def test_unbinarize_undoes_binarize(name):
    tree = ODD_TREES[name]
    assert tw.unbinarize(tw.binarize(tree)) == tree


@each_writable_tree
@each_transform
@with_unknown_tags
def test_a_transform_returns_a_tree_of_the_same_class(name, transform):
    tree = ODD_TREES[name]
    assert type(transform(tree)) is type(tree)


# Taken before any test runs, as the tests share the trees.
PRINTED = {name: repr(tree) for name, tree in ODD_TREES.items()}


@each_writable_tree
@each_transform
@with_unknown_tags
def test_a_transform_leaves_its_argument_unchanged(name, transform):
    transform(ODD_TREES[name])
    assert repr(ODD_TREES[name]) == PRINTED[name]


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
    assert tw.find_head(tree) == 1
    assert tw.find_head(tree[0]) == 1
    assert tw.find_head(tree[0, 0]) == 0


@with_unknown_tags
def test_the_head_word_is_the_leaf_as_it_stands():
    assert [tw.head_word(ODD_TREES[name]) for name in ("Tree", "features", "integers")] == ["ran", "dog", 0]
    assert tw.head_word(ODD_TREES["chunks"][0]) == ("dog", "NN")


@with_unknown_tags
def test_a_head_mark_replaces_no_part_of_a_label():
    assert tw.mark_heads(T.fromstring("(S (NP:subj a) (VP:pred b))"))[1].label().startswith("VP:pred")


def test_a_transformed_subtree_of_a_parented_tree_has_parents_of_its_own():
    result = tw.decoordinate(ODD_TREES["ParentedTree"][0])
    assert result.parent() is None
    assert result[2].label() == "CO:co"
    assert result[2].parent() is result


def test_a_subtree_stays_in_its_parented_tree_when_it_is_transformed():
    whole = ODD_TREES["ParentedTree"]
    tw.decoordinate(whole[0])
    assert whole[0].parent() is whole


def test_decoordinating_again_changes_nothing():
    once = tw.decoordinate(ODD_TREES["ParentedTree"][0])
    assert tw.decoordinate(once) == once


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


def test_integer_leaves_index_the_given_words():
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


@pytest.fixture
def crossing_graph():
    graph = DependencyGraph((FIXTURES / "sentences.conllx").read_text(encoding="utf-8"))
    graph.nodes[2]["own"] = "key"
    return graph


def test_lifting_a_graph_moves_the_word_between_its_governors_deps(crossing_graph):
    lifted = tw.projectivize(crossing_graph)
    assert lifted.nodes[2]["deps"]["vobj|dobj"] == [1]
    assert dict(lifted.nodes[4]["deps"]) == {}


def test_lifting_and_lowering_leave_the_given_graph_unchanged(crossing_graph):
    before = copy.deepcopy(dict(crossing_graph.nodes))
    tw.deprojectivize(tw.projectivize(crossing_graph))
    assert dict(crossing_graph.nodes) == before


def test_lowering_a_lifted_graph_restores_every_key(crossing_graph):
    before = copy.deepcopy(dict(crossing_graph.nodes))
    lifted = tw.projectivize(crossing_graph)
    assert dict(tw.deprojectivize(lifted).nodes) == before


def test_a_graph_comes_back_from_the_misc_notation(crossing_graph):
    before = copy.deepcopy(dict(crossing_graph.nodes))
    lifted = tw.projectivize(crossing_graph, notation="misc")
    assert dict(tw.deprojectivize(lifted, "misc").nodes) == before


def test_a_graphs_lemmas_go_over():
    graph = DependencyGraph((FIXTURES / "sentences.conllx").read_text(encoding="utf-8"))
    assert tw.from_nltk(graph).column("lemma") == next(treewright.read(FIXTURES / "sentences.conllx")).column("lemma")


PLAIN_LEAVES = T.fromstring("(CLAUSE (CORE (N a) (OP b) (V c)))")
INTEGER_LEAVES = T.fromstring("(CLAUSE (CORE (N 0) (OP 1) (V 2)))", read_leaf=int)


def test_restructuring_gives_plain_leaves_their_positions():
    expected = T.fromstring("(CLAUSE (CORE (N 0=a) (V 2=c)) (OP_CLAUSE (OP_CORE (OP 1=b))))")
    assert tw.restructure(PLAIN_LEAVES) == expected


def test_restoring_gives_plain_leaves_on_request():
    assert tw.restore(tw.restructure(PLAIN_LEAVES), plain=True) == PLAIN_LEAVES


def test_restoring_keeps_positions_in_the_leaves():
    assert tw.restore(tw.restructure(PLAIN_LEAVES)).leaves() == ["0=a", "1=b", "2=c"]


def test_restructuring_keeps_integer_leaves():
    assert tw.restructure(INTEGER_LEAVES).leaves() == [0, 2, 1]


def test_restoring_keeps_integer_leaves():
    assert tw.restore(tw.restructure(INTEGER_LEAVES)) == INTEGER_LEAVES


def test_pretty_draws_both_kinds_of_leaves_alike():
    from_integers = tw.pretty(tw.restructure(INTEGER_LEAVES), ["a", "b", "c"])
    assert tw.pretty(tw.restructure(PLAIN_LEAVES)) == from_integers


def test_pretty_draws_the_words_in_their_order():
    lines = tw.pretty(tw.restructure(PLAIN_LEAVES)).strip().split("\n")
    assert lines[-1].split() == ["a", "b", "c"]


def test_reading_a_folder_leaves_nltks_path_alone():
    before = list(nltk.data.path)
    with contextlib.suppress(PermissionError):  # From NLTK 3.10 on.
        nltk.corpus.reader.BracketParseCorpusReader(str(FIXTURES), r"trees\.ptb").parsed_sents()[0]
    assert tw.to_nltk(penn((FIXTURES / "trees.ptb").read_text(encoding="utf-8").split("\n")[2])).leaves()[6] == "("
    assert nltk.data.path == before


DEPENDENCY = T.fromstring("(VBP (NNS:subj dogs) chase (NNS:obj cats))")
CLAUSE = "(CLAUSE (CORE (NP (PRO we)) (OP-NEG not) (NUC (V sail)) (NUC (V sail)) (ADVP-PERI (ADV now))))"


@with_unknown_tags
def test_words_beside_subtrees_are_governors_on_request():
    assert tw.head_word(DEPENDENCY, dependency=True) == "chase"
    assert tw.to_dependency_graph(DEPENDENCY, dependency=True).root["word"] == "chase"


@with_unknown_tags
def test_words_beside_subtrees_get_a_warning_that_names_the_option():
    with pytest.warns(TreewrightWarning, match="dependency=True: 1"):
        tw.head_word(DEPENDENCY)


def test_words_beside_subtrees_are_counted_in_a_given_report():
    report = treewright.Report()
    tw.to_dependency_graph(DEPENDENCY, report=report)
    assert "words beside subtrees" in str(report)


def test_strict_refuses_a_category_with_no_rule():
    with pytest.raises(TreewrightError, match="no head rule"):
        tw.to_dependency_graph(T.fromstring("(FOO (A a) (B b))"), strict=True)


@pytest.mark.parametrize("text", ["(dive Gulls)", "(saw (dog the) it)"])
def test_a_dependency_tree_with_words_for_labels_is_refused(text):
    with pytest.raises(TreewrightError, match="seems to be a word"):
        tw.from_nltk(T.fromstring(text), dependency=True)


def test_a_capitalized_label_is_not_taken_for_a_word():
    assert tw.from_nltk(T.fromstring("(Verb (Noun dogs) bark)"), dependency=True).word == "bark"


@pytest.fixture(params=[None, ["subst:sg", ":", "fin"]])
def tags(request):
    return request.param


@pytest.fixture(params=[None, ["obl:tmod", "ROOT", "xcomp"]])
def crossing_tree(request, tags):
    tree = tw.from_governors([None, 3, 0, 2], ["a", "b", "c"], roles=request.param, tags=tags)
    return ParentedTree.convert(tree)


@pytest.mark.parametrize("scheme", ["head", "path", "exact"])
def test_lifting_a_dependency_tree_changes_only_its_governors(scheme, crossing_tree):
    [lifted] = tw.projectivize([crossing_tree], scheme)
    assert tw.governors(lifted) == [None, 2, 0, 2]
    assert lifted.leaves() == ["a", "b", "c"]
    assert type(lifted) is ParentedTree


@pytest.mark.parametrize("scheme", ["head", "path", "exact"])
def test_a_lifted_dependency_tree_is_lowered_after_pickling(scheme, crossing_tree):
    [lifted] = tw.projectivize([crossing_tree], scheme)
    unpickled = pickle.loads(pickle.dumps(T.convert(lifted)))
    assert tw.deprojectivize(unpickled) == T.convert(crossing_tree)


def test_a_phrase_structure_tree_is_not_lifted():
    with pytest.raises(TreewrightError, match="no dependency tree"):
        tw.projectivize(T.fromstring("(S (N a) (V b))"))


@pytest.fixture
def only_deps():
    """NLTK's nonprojective parser fills in each word's dependents, but not its head."""
    grammar = nltk.DependencyGrammar.fromstring("'b' -> 'c'\n'c' -> 'a'")
    [graph] = nltk.NonprojectiveDependencyParser(grammar).parse(["a", "b", "c"])
    return graph


def test_a_graph_with_only_deps_has_governors(only_deps):
    assert tw.from_nltk(only_deps).column("govr") == [None, 3, 0, 2]
    assert tw.governors(only_deps) == [None, 3, 0, 2]


def test_a_graph_with_only_deps_is_lifted(only_deps):
    assert tw.governors(tw.projectivize(only_deps)) == [None, 2, 0, 2]


def test_a_word_with_two_governors_is_refused(only_deps):
    only_deps.add_arc(2, 1)
    with pytest.raises(TreewrightError, match="two governors"):
        tw.from_nltk(only_deps)


UNLABELLED = "a\tN\t3\nb\tV\t0\nc\tV\t2\n"


def test_a_graph_without_relations_is_lifted_and_lowered():
    graph = DependencyGraph(UNLABELLED)
    assert tw.deprojectivize(tw.projectivize(graph)).to_conll(4) == graph.to_conll(4)


def test_a_graph_without_heads_gives_words_without_governors():
    graph = DependencyGraph(UNLABELLED)
    for node in graph.nodes.values():
        node.update(head="_", deps={})
    assert tw.from_nltk(graph).column("govr") == [None] * 4


@pytest.fixture
def escaped():
    return tw.to_nltk(penn("(NP (-LRB- -LRB-) (NN f-LRB-s-RRB-))"), escape=True)


def test_escaped_trees_print_as_nltk_reads_them(escaped):
    assert T.fromstring(str(escaped)) == escaped


def test_an_escaped_word_gets_its_brackets_back_in_a_graph(escaped):
    assert tw.to_dependency_graph(escaped).nodes[2]["word"] == "f(s)"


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
    assert tw.unbinarize(binary)[0].label() == "NP^<S>"
    assert tw.unbinarize(binary, strip_parents=True) == tree


@pytest.fixture
def lexicalized():
    tree = T.fromstring("(S (NP-SBJ-1 (NNS Gulls)) (VP (VBD tried) (S (NP (-NONE- *-1)) (VP (VB dive)))))")
    tree = tw.remove_traces(tree)
    tree = tw.remove_function_tags(tree)
    tree = tw.mark_heads(tree)
    return tw.lexicalize(tree)


def test_lexicalize_puts_the_head_word_in_each_label(lexicalized):
    assert lexicalized[0].label() == "NP[Gulls]"
    assert lexicalized[1, 1].label() == "S[dive]"


def test_a_lexicalized_grammar_parses_its_sentence(lexicalized):
    grammar = nltk.induce_pcfg(nltk.Nonterminal("S[tried]"), lexicalized.productions())
    [parse] = nltk.ViterbiParser(grammar).parse(["Gulls", "tried", "dive"])
    assert T.convert(parse) == lexicalized


def test_lexicalize_can_leave_the_tags_alone():
    assert tw.lexicalize(T.fromstring("(NP (NN a))"), tags=False) == T.fromstring("(NP[a] (NN a))")


def test_spines_are_the_users_own_subtrees():
    tree = T.fromstring(CLAUSE)
    assert [id(part) for part in tw.spine(tree, tree[0, 3])] == [id(tree), id(tree[0]), id(tree[0, 3])]


def test_a_projection_takes_its_nucleus_as_a_position_or_a_subtree():
    tree = T.fromstring(CLAUSE)
    assert tw.operator_projection(tree, (0, 2)) == [tree, tree[0]]
    assert tw.periphery_projection(tree, tree[0, 2]) == [tree, tree[0]]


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
    assert graph.nodes[1]["rel"] == "nsubj"
    assert +report == {}


def test_the_escaped_german_bracket_tag_has_no_function_tag():
    tree = nltk.Tree.fromstring("(NP ($-LRB- -LRB-) (NN Fähre) ($-LRB- -RRB-))")
    assert tw.remove_function_tags(tree) == tree
    graph = tw.to_dependency_graph(tree, "german")
    assert set(graph.triples()) == {(("Fähre", "NOUN"), "dep", (mark, "PUNCT")) for mark in "()"}
