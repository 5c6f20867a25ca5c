"""Attaching punctuation, and raising nodes until no branches cross."""

from collections import Counter

import nltk
import pytest
from hypothesis import given, strategies as st

from tests.benchmarks.uncrossing import compare_raising
from tests.corpora import FIXTURES, corpus
from tests.helpers import assert_same_items, brackets, phrase_trees, run, sentence, shuffled
from treewright import Report, TreewrightError, loads, mark_heads, read, to_dependency_tree
from treewright.adapters import nltk as nltk_adapter
from treewright.head import attach_punctuation, head_leaf, uncross
from treewright.tree import is_discontinuous, set_parents, words

COMMA_IN_CLAUSE = "(VROOT (S (PTKANT 0=Ja) (ADV 2=gern)) ($, 1=,) ($. 3=.))"
FRONTED_OBJECT = "(S (VP (PDS 0=Das) (VVPP 3=gebaut)) (VAFIN 1=hat) (PPER 2=sie))"
TREES = shuffled(phrase_trees(st.sampled_from(["NN", "VBD", ","]), st.sampled_from(["NP", "VP", "S"]), st.just("w")))


def crossing(text):
    [tree] = loads(text, "discbracket")
    return tree


def test_a_mark_goes_to_the_lowest_phrase_around_it():
    tree = crossing("(VROOT (S (NP (NN 0=Boote) (NN 2=Fähren)) (VVFIN 3=warten)) ($, 1=,))")
    assert brackets(attach_punctuation(tree)) == "(VROOT (S (NP (NN Boote) ($, ,) (NN Fähren)) (VVFIN warten)))"


def test_a_mark_at_the_edge_stays_at_the_root():
    assert brackets(attach_punctuation(crossing(COMMA_IN_CLAUSE))).endswith("(ADV gern)) ($. .))")


def test_marks_in_a_row_go_together():
    tree = crossing("(VROOT (S (A 0=a) (B 3=b)) ($, 1=,) ($-LRB- 2=``))")
    assert [child.word for child in attach_punctuation(tree).children[0].children] == ["a", ",", "``", "b"]


def test_a_mark_in_two_phrases_gaps_goes_with_its_neighbours():
    tree = crossing("(VROOT (S (X (A 0=a) (A 4=d)) (Y (B 1=b) (B 3=c))) ($, 2=,))")
    assert "(Y (B 1=b) ($, 2=,) (B 3=c))" in brackets(attach_punctuation(tree), "discbracket")


def test_a_word_at_the_root_is_not_attached():
    tree = crossing("(VROOT (S (A 0=a) (B 2=b)) (ITJ 1=äh))")
    assert is_discontinuous(attach_punctuation(tree))


def test_attached_marks_are_counted():
    report = Report()
    attach_punctuation(crossing(COMMA_IN_CLAUSE), report=report)
    assert report == {"punctuation marks moved from the root into a phrase": 1}


def test_the_stretch_with_the_head_stays():
    assert (
        brackets(uncross(crossing(FRONTED_OBJECT), "german"))
        == "(S (PDS Das) (VAFIN hat) (PPER sie) (VP (VVPP gebaut)))"
    )


def test_a_marked_head_comes_before_the_rules():
    tree = crossing(FRONTED_OBJECT.replace("PDS", "PDS:head"))
    assert brackets(uncross(tree, "german")) == "(S (VP (PDS:head Das)) (VAFIN hat) (PPER sie) (VVPP gebaut))"


def test_a_node_that_rises_twice_is_counted_once():
    report = Report()
    tree = uncross(crossing("(S (VP (VP (NN 0=a) (VB 3=d)) (MD 2=c)) (NN 1=b))"), report=report)
    assert brackets(tree) == "(S (NN a) (NN b) (VP (MD c) (VP (VB d))))"
    assert report == {"nodes raised, so that no branches cross": 1}


def test_a_dependency_tree_is_sent_to_lifting():
    with pytest.raises(TreewrightError, match="projectivize"):
        uncross(to_dependency_tree(sentence([3, 0, 2])))


@given(TREES)
def test_any_tree_becomes_continuous_with_all_its_nodes_and_words(tree):
    positions = {node: node.position for node in tree}
    set_parents(tree)
    uncross(attach_punctuation(tree))
    assert not is_discontinuous(tree)
    assert {node: node.position for node in tree} == positions
    assert all(child.parent is node for node in tree for child in node.children or ())


@given(TREES)
def test_every_phrase_keeps_its_head_word(tree):
    mark_heads(tree)
    head_leaves = {node: head_leaf(node) for node in tree}
    assert {node: head_leaf(node) for node in uncross(tree)} == head_leaves


def test_the_nltk_adapter_gives_a_new_tree():
    tree = nltk.Tree.fromstring(FRONTED_OBJECT)
    continuous = nltk_adapter.uncross(tree, "german", plain=True)
    assert continuous.leaves() == ["Das", "hat", "sie", "gebaut"]
    assert tree == nltk.Tree.fromstring(FRONTED_OBJECT)


def test_the_nltk_adapter_attaches_among_integer_leaves():
    tree = nltk.Tree("VROOT", [nltk.Tree("S", [nltk.Tree("A", [0]), nltk.Tree("B", [2])]), nltk.Tree("$,", [1])])
    assert nltk_adapter.attach_punctuation(tree)[0].leaves() == [0, 1, 2]


def test_head_edges_guide_the_raising_and_then_leave_plain_brackets():
    done = run("convert", "--uncross", "--unmark-heads", "--to", "ptb", FIXTURES / "sample.export")
    assert done.out == "(VROOT (S (NN Fähren) (VAFIN hat) (PPER sie) (VP (VVPP gebaut))) ($. .))\n"


def test_a_flat_tree_loses_its_head_marks_too():
    arguments = ["convert", "--to", "discbracket", FIXTURES / "sentences.conllu"]
    assert run(*arguments, "--unmark-heads").out == run(*arguments).out.replace(":head", "")


@pytest.mark.parametrize("arguments", [["sentences.conllu"], ["trees.ptb", "--relations", "ud", "--to", "conllu"]])
def test_unmarking_is_refused_where_no_mark_is_read(arguments):
    done = run("convert", "--unmark-heads", FIXTURES / arguments[0], *arguments[1:], status=2)
    assert "--unmark-heads has no effect" in done.err


def test_the_refusal_of_ptb_names_both_flags():
    done = run("convert", "--to", "ptb", FIXTURES / "sample.export", status=1)
    assert "--attach-punctuation and --uncross" in done.err


def test_the_flags_are_refused_where_no_tree_is_made():
    assert "--uncross has no effect" in run("convert", "--uncross", FIXTURES / "sentences.conllu", status=2).err


@pytest.mark.parametrize(("name", "rules"), [("de-squoia", "german"), ("nl-alpino", "dutch")])
def test_a_whole_treebank_becomes_ptb_with_its_words_in_order(name, rules):
    path = corpus(f"headed/{name}.export.xz")
    done = run("convert", "--attach-punctuation", "--uncross", "--rules", rules, "--to", "ptb", "--replace", path)
    expected = ([word.replace(" ", "_") for word in words(tree)] for tree in read(path))
    assert_same_items(map(words, loads(done.out, "ptb")), expected)


def test_the_flags_work_on_the_flat_trees_of_sentences():
    path = FIXTURES / "sentences.conllu"
    done = run("convert", "--attach-punctuation", "--uncross", "--to", "ptb", path)
    assert [words(tree) for tree in loads(done.out, "ptb")] == [one.column("form")[1:] for one in read(path)]


@pytest.mark.slow
def test_raising_gives_the_trees_that_treetools_gives():
    for tree in read(corpus("headed/de-squoia.export.xz")):
        if is_discontinuous(attach_punctuation(tree)):
            counts = Counter()
            compare_raising(tree, "german", counts)
            assert counts == {"raising: the same tree": 1}, tree.origin
