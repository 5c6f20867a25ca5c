import pickle

import pytest

from tests.corpora import corpus, rrg_files
from tests.helpers import assert_same_items, brackets, penn, run, with_unknown_tags
from treewright import Report, TreewrightError, TreewrightWarning, find_head, head_word, mark_heads, read, to_sentence
from treewright.head import HeadRules, binarize, decoordinate, head_leaf, remove_function_tags
from treewright.rrg import restructure
from treewright.tree import copy_tree

GERMAN = "(S (NP (PPER Wir)) (VVFIN rudern) ($. .))"


def root(tree, rules="default"):
    return next(word.form for word in to_sentence(tree, rules)[1:] if word.govr == 0)


@pytest.mark.parametrize(
    ("text", "rules", "word"),
    [
        ("(S1 (S (NP (PRP We)) (VP (AUX have) (NP (DT a) (NN boat)))))", "default", "have"),
        ("(NP (EDITED (NP (NN ship))) (DT this))", "default", "this"),
        ("(S (NP-SB (NN-NK Kahn)) (VVFIN-HD sinkt))", "default", "sinkt"),
        ("(IP (NP (NN 船)) (VP (VV 到)) (PU 。))", "default", "到"),
        ("(IP (NP (NN 船)) (VP (VV 到)) (PU 。))", "collins", "。"),
        ("(NP (CD 5) (NN %))", "default", "%"),
        ("(NP (NNS boats) (POS '))", "default", "'"),
        ("(S^ROOT (NP^S (NNS Gulls)) (VP^S (VBP dive)))", "default", "dive"),
        (GERMAN, "german", "rudern"),
        ("(smain (np (lid de) (n boot)) (ww zinkt) (let .))", "dutch", "zinkt"),
        ("(SENT (NP-SUJ (NC Eau)) (VN (V est)) (AP-ATS (ADJ froide)))", "french", "froide"),
        ("(CLAUSE (OP-TNS did) (CORE (ADVP-PERI (ADV simply)) (NP (PRO we)) (NUC (V row))))", "rrg", "row"),
    ],
)
@with_unknown_tags
def test_marking_and_conversion_find_the_same_head(text, rules, word):
    assert head_word(penn(text), rules) == root(penn(text), rules) == word


TAGGED_HD = "(S (NP-SB (NN-NK Kahn)) (VVFIN-HD sinkt))"


@with_unknown_tags
def test_finding_a_head_by_rule_ignores_the_tag_hd():
    assert find_head(penn(TAGGED_HD)) == 0


@with_unknown_tags
def test_removing_function_tags_turns_hd_into_a_head_mark():
    tree = penn(TAGGED_HD)
    remove_function_tags(tree)
    assert brackets(tree) == "(S (NP (NN Kahn)) (VVFIN:head sinkt))"


def test_unknown_tags_are_counted_with_the_rule_set_that_knows_them():
    assert "do not know; the rule set german does: 3" in run("heads", "--strict", stdin=GERMAN).err


def test_the_rule_set_that_knows_the_tags_reports_nothing():
    assert run("heads", "--rules", "german", stdin=GERMAN).err == ""


def test_words_without_a_tag_beside_phrases_are_counted():
    report = Report()
    mark_heads(penn("(S (NP-SBJ The crew) (VP mended (NP the nets)))"), report=report)
    assert report == {"words without a tag beside phrases, which head rules cannot see": 1}


def test_the_command_leaves_a_head_without_a_tag_unmarked_and_says_so():
    result = run("heads", stdin=b"(NP (NNP Port Ellen))")
    assert result.out == "(NP (NNP:head Port Ellen))\n"
    assert "heads left unmarked, as they are words without a tag: 1" in result.err


def test_a_pickled_rule_set_still_gives_its_tags_a_upos():
    rules = pickle.loads(pickle.dumps(HeadRules.load("german")))
    assert to_sentence(penn(GERMAN), rules).column("upos")[1:] == ["PRON", "VERB", "PUNCT"]


def test_the_rrg_rules_give_a_upos_by_function_tag():
    assert to_sentence(penn("(NP (OP-DEF the) (N-PROP Clyde))"), "rrg").column("upos")[1:] == ["DET", "PROPN"]


def test_an_unknown_upos_in_a_rule_file_is_refused():
    with pytest.raises(TreewrightError, match="@upos takes one of"):
        HeadRules("@upos THING A\nS left")


def test_rules_with_counts_and_numbered_directions_are_read():
    numbered = HeadRules("4 ADJP 0 NNS QP\n3 ADVP 1 RB\n2 FRAG 1")
    assert numbered == HeadRules("ADJP left NNS QP\nADVP right RB\nFRAG right")


def test_disco_dops_rule_files_are_refused_by_name():
    with pytest.raises(TreewrightError, match="disco-dop"):
        HeadRules("% heads\nS left-to-right VVFIN")


def test_a_head_after_the_conjuncts_stays_outside():
    tree = penn("(NP (DT the) (JJ red) (CC and) (JJ blue) (NNS cars))")
    decoordinate(tree)
    assert [child.cat for child in tree.children] == ["DT", "JJ", "CO", "NNS"]
    assert head_word(tree) == "cars"


@pytest.mark.parametrize("change", [binarize, decoordinate])
def test_no_head_word_changes_on_the_corpora(ptb, change):
    for original in ptb:
        tree = copy_tree(original)
        before = {node: head_leaf(node) for node in tree if len(node.children or ()) > 2}
        change(tree)
        assert {node: head_leaf(node) for node in before} == before, original.origin


def test_the_head_word_of_a_gold_rrg_tree_is_in_a_nucleus():
    for tree in read(corpus("rrg/en-gold.discbracket")):
        nuclear_words = {word for node in tree if node.cat.startswith("NUC") for word in node if word.word}
        assert head_leaf(tree, "rrg") in nuclear_words, tree.origin


def test_restructuring_keeps_the_root_word_of_a_gold_rrg_tree():
    for tree in read(corpus("rrg/en-gold.discbracket")):
        assert root(restructure(tree), "rrg") == root(tree, "rrg"), tree.origin


def rrg_root(tree):
    return to_sentence(tree, "rrg", report=Report()).column("govr").index(0)


def test_a_layer_of_nothing_but_operators_is_no_head():
    tree = penn("(CLAUSE (CORE (NP (PRO We)) (OP-MOD would) (NUC (OP-ASP have))))")
    assert rrg_root(tree) == rrg_root(restructure(tree)) == 1


def test_finding_one_head_also_passes_over_a_layer_of_operators():
    assert find_head(penn("(CLAUSE (PrCS (ADV Why)) (CORE (OP-NEG not)))"), "rrg") == 0


def test_restructuring_changes_no_root_in_the_rrg_corpus():
    trees = list(read(rrg_files()))
    restructured = (restructure(tree, report=Report()) for tree in trees)
    assert_same_items(map(rrg_root, restructured), map(rrg_root, trees))


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("(S (NP (Det the) (N dog)) (VP (V chased) (NP (Det a) (N cat))))", "chased"),
        ("(NP (Det the) (Nom (Adj old) (Nom (N ferry))))", "ferry"),
        ("(NP (Det the) (N ferry) (PP (P to) (NP (PropN Islay))))", "ferry"),
        ("(NP (Det the) (N' (N' (N ferry)) (PP (P to) (NP (PropN Islay)))))", "ferry"),
        ("(PP (P to) (NP (PropN Islay)))", "to"),
        ("(VP (V is) (Adj late))", "is"),
        ("(VP (VP (IV sailed)) (Adv away))", "sailed"),
        ("(VP (Aux will) (VP (TV reach) (NP (Pro it))))", "will"),
        ("(SBar (Comp that) (S (NP (Pro it)) (VP (V sails))))", "that"),
        ("(NP (N gulls) (Conj and) (N terns))", "gulls"),
    ],
)
def test_the_default_rules_know_the_labels_of_textbooks(text, head):
    report = Report()
    assert head_word(penn(text), report=report) == head
    assert report == {}


@pytest.mark.parametrize("function", [head_word, mark_heads, find_head, to_sentence, binarize])
def test_python_warns_of_unknown_tags_and_names_the_rule_set(function):
    with pytest.warns(TreewrightWarning, match="whose tags these rules do not know; the rule set german does"):
        function(penn(GERMAN))


def test_german_gets_no_upos_from_the_one_tag_that_it_shares_with_penn():
    report = Report()
    sentence = to_sentence(penn("(S (NP (ART Die) (NN Fähre)) (VVFIN wartet))"), report=report)
    assert sentence.column("upos")[1:] == [None, None, None]
    assert "give --rules for their treebank" in str(report)


def test_one_odd_tag_costs_a_penn_tree_no_other_upos():
    sentence = to_sentence(penn("(S (NP (DT The) (NN ferry)) (VP (ODD waits)))"), report=Report())
    assert sentence.column("upos")[1:] == ["DET", "NOUN", None]
