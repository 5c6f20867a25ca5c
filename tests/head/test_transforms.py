import pytest
from hypothesis import given, strategies as st

from tests.helpers import brackets, chain, penn, phrase_trees, with_unknown_tags
from treewright import (
    Report,
    Tree,
    TreewrightError,
    binarize,
    find_head,
    head,
    head_word,
    loads,
    mark_heads,
    to_sentence,
    unbinarize,
)
from treewright.head import HeadRules
from treewright.tree import copy_tree, getroot, head_child, is_phrase, parse_tree, same_tree, set_parents, words

PUNCTUATION = {",", ".", ":", "``", "''", "-LRB-", "-RRB-", "HYPH"}
TAGS = st.sampled_from(["NN", "NNS", "JJ", "VBD", "CC", ",", ":", "DT"])
TREES = phrase_trees(TAGS, st.sampled_from(["NP", "VP", "S", "UCP", "CONJP", "PP-TMP"]), st.sampled_from("ab;"), 6)


def changed(function, text, **options):
    tree = penn(text)
    function(tree, **options)
    return brackets(tree)


def test_existing_heads_stay():
    text = "(S (NP-SBJ:head (DT a) (NN b)) (VP (VB c)))"
    assert changed(head.mark_heads, text) == "(S (NP-SBJ:head (DT a) (NN:head b)) (VP (VB:head c)))"
    assert (head.head_word(penn(text)), head.find_head(penn(text))) == ("b", 1)
    assert ":head" not in changed(head.unmark_heads, text)


def test_a_head_edge_counts_as_marked():
    tree = Tree("NP", [Tree("DT", word="a", edge="hd"), Tree("NN", word="b", edge="mod")])
    head.mark_heads(tree)
    assert [(child.role, child.edge) for child in tree.children] == [("head", "hd"), (None, "mod")]


def test_categories_without_a_rule():
    report = Report()
    text = "(ROOT (FOO (NP (NN a)) (FOO (B b))))"
    assert "(FOO:head (B:head b))" in changed(head.mark_heads, text, rules="collins", report=report)
    assert report == {"phrases with no head rule for their category, FOO": 2}
    tree = penn(text)
    with pytest.raises(TreewrightError, match="line 1: there is no head rule for the category FOO"):
        head.mark_heads(tree, strict=True)
    assert brackets(tree) == text


@pytest.mark.parametrize("rules", ["default", "collins", "magerman", "yamada"])
def test_every_corpus_phrase_gets_exactly_one_head(ptb, rules):
    def is_weak(node):
        return node.cat in PUNCTUATION or all(leaf.cat == "-NONE-" for leaf in node if leaf.word)

    for tree in map(copy_tree, ptb):
        head.mark_heads(tree, rules)
        for node in filter(is_phrase, tree):
            assert sum(child.role == "head" for child in node.children) == 1
            assert rules != "default" or not is_weak(head_child(node)) or all(map(is_weak, node.children))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("(NP (N a) (CC or) (N b) (CC or) (N c))", "(NP (N a) (CO (CC or) (N b) (CC or) (N:head c)))"),
        ("(NP (CC both) (N a) (CC and) (N b))", "(NP (CC both) (N a) (CO (CC and) (N:head b)))"),
        ("(NP (DT a) (N b) (CONJP (RB c)) (N d))", "(NP (DT a) (N b) (CO (CONJP (RB c)) (N:head d)))"),
        ("(S (S a) (: ;) (S b) (: ;) (CC and) (S c))", "(S (S a) (CO (: ;) (S b) (: ;) (CC and) (S:head c)))"),
        ("(S (S a) (: ;) (S b) (. .))", "(S (S a) (CO (: ;) (S:head b) (. .)))"),
        ("(S (PP a) (, ,) (S b) (CC or) (S c))", "(S (PP a) (, ,) (S b) (CO (CC or) (S:head c)))"),
        ("(UCP (JJ a) (, ,) (N b) (CC or) (PP c))", "(UCP (JJ a) (CO (, ,) (N b) (CC or) (PP:head c)))"),
        ("(NP (N a) (CC or) (N:head b))", "(NP (N:head a) (CO (CC or) (N:head b)))"),
        ("(S (CC But) (NP a) (VP b))", None),
        ("(NP (NP a) (, ,) (NP b))", None),
    ],
)
def test_decoordinate(before, after):
    assert changed(head.decoordinate, before) == (after or before)


def check_decoordination(tree):
    once = copy_tree(tree)
    head.decoordinate(once)
    twice = copy_tree(once)
    head.decoordinate(twice)
    assert words(once) == words(tree)
    assert same_tree(once, twice)


@given(TREES)
def test_decoordinate_keeps_words_and_is_idempotent(tree):
    check_decoordination(tree)


def test_decoordinate_on_the_corpus(ptb):
    for tree in ptb[::4]:
        check_decoordination(tree)


@pytest.mark.parametrize(
    ("function", "before", "after"),
    [
        (head.remove_traces, "(S (NP (NP (-NONE- *))) (VP (VB go) (X)))", "(S (VP (VB go)))"),
        (head.remove_function_tags, "(S-1 (NP-SBJ=2 (-LRB- a)) (PRT|ADVP b))", "(S (NP (-LRB- a)) (PRT|ADVP b))"),
        (
            head.flatten_noun_phrases,
            "(NP (NP (NP (NN a) (POS b)) (NN c) (POS d)) (ADJP (QP (CD e)) (JJ f)) (NP (NN g)))",
            "(NP (NN a) (POS b) (NN c) (POS d) (CD e) (JJ f) (NP (NN g)))",
        ),
        (head.relabel_to, "(VP (TO to) (PP-DIR (TO to)))", "(VP (TO to) (PP-DIR (IN to)))"),
        (head.relabel_particles, "(VP (RP up) (PRT-CLR (RP up)))", "(VP (RP up) (ADVP-CLR (RB up)))"),
        (head.relabel_percent, "(NP (CD 5) (NN %))", "(NP (CD 5) (% %))"),
        (head.relabel_possessives, "(NP (NP-1 (NN a) (POS 's)) (NN b))", "(NP (NP$-1 (NN a) (POS 's)) (NN b))"),
    ],
)
def test_preparations(function, before, after):
    assert changed(function, before) == after


def test_positions_close_up_when_traces_go():
    [tree] = loads("(S (VP (V 0=a) (P 3=c)) (-NONE- 1=*) (N 2=b))")
    head.remove_traces(tree)
    assert [node.position for node in tree if node.word] == [0, 2, 1]


@pytest.mark.parametrize(
    ("horizontal", "outer", "inner"),
    [(0, "", ""), (1, "PP", "NP"), (2, "NP-PP", "VBD-NP"), (None, "VBD-NP-PP", "VBD-NP")],
)
def test_binarize_goes_outward_from_the_head(horizontal, outer, inner):
    result = changed(head.binarize, "(VP-1 (RB a) (VBD b) (NP c) (PP-TMP d))", horizontal=horizontal)
    assert result == f"(VP-1 (RB a) (VP|<{outer}> (VP|<{inner}> (VBD b) (NP c)) (PP-TMP d)))"


def check_binarization(tree, **options):
    binary = head.binarize(copy_tree(tree), **options)
    assert all(len(node.children or ()) <= 2 for node in binary)
    assert words(binary) == words(tree)
    assert same_tree(head.unbinarize(loads(brackets(binary, "discbracket"))[0]), tree)
    return binary


@given(TREES, st.sampled_from([0, 1, 2, None]), st.booleans())
def test_unbinarize_undoes_binarize(tree, horizontal, marked):
    if marked:
        head.mark_heads(tree)
    set_parents(tree)
    binary = check_binarization(tree, horizontal=horizontal)
    assert not marked or head.head_word(binary) == head.head_word(tree)
    assert all(getroot(node) is binary and node in node.parent.children for node in binary[1:])


@with_unknown_tags
def test_unbinarize_undoes_binarize_on_the_corpora(ptb, rrg):
    for tree in ptb + rrg:
        check_binarization(tree)


@with_unknown_tags
def test_what_binarize_refuses():
    with pytest.raises(TreewrightError, match="already binarized"):
        head.binarize(head.binarize(penn("(S (A a) (B b) (C c))")))
    with pytest.raises(TreewrightError, match="dependency tree"):
        head.binarize(parse_tree("(V (N a) b)"))


def test_deep_and_wide_trees():
    for tree in (chain(5000), Tree("NP", [Tree("NN", word="end") for _ in range(5000)])):
        for function in (head.decoordinate, head.remove_traces, head.mark_heads, head.binarize, head.unbinarize):
            function(tree)
        assert head.head_word(tree) == "end"


def test_heads_after_binarizing_are_the_heads_before(ptb):
    for tree in [penn("(NP (NNP North) (NNP Sea) (NNP Ferries))"), *ptb]:
        marked, binary = copy_tree(tree), binarize(copy_tree(tree))
        assert to_sentence(binary) == to_sentence(tree)
        mark_heads(marked)
        mark_heads(binary)
        assert same_tree(unbinarize(binary), marked)


def test_parent_annotation_ends_the_category():
    tree = penn("(S^ROOT (NP^S (NNS Gulls)) (VP^S (VBP dive)) (ADVP^S (RB now)))")
    assert head_word(tree) == "dive"
    assert find_head(tree, HeadRules("S^ROOT left NP^S\nS right")) == 0


def test_a_tag_with_a_plus_is_no_collapsed_chain():
    assert find_head(penn("(PP (P+D du) (P de) (NP (N x)))"), HeadRules("PP left P")) == 1
