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


MARKED_SUBJECT = "(S (NP-SBJ:head (DT a) (NN b)) (VP (VB c)))"


def test_marking_keeps_existing_heads():
    assert changed(head.mark_heads, MARKED_SUBJECT) == "(S (NP-SBJ:head (DT a) (NN:head b)) (VP (VB:head c)))"


def test_the_head_word_follows_existing_heads():
    assert head.head_word(penn(MARKED_SUBJECT)) == "b"


def test_finding_a_head_goes_by_the_rules_alone():
    assert head.find_head(penn(MARKED_SUBJECT)) == 1


def test_unmarking_removes_existing_heads():
    assert ":head" not in changed(head.unmark_heads, MARKED_SUBJECT)


def test_a_head_edge_counts_as_marked():
    tree = Tree("NP", [Tree("DT", word="a", edge="hd"), Tree("NN", word="b", edge="mod")])
    head.mark_heads(tree)
    assert [(child.role, child.edge) for child in tree.children] == [("head", "hd"), (None, "mod")]


WITHOUT_RULE = "(ROOT (FOO (NP (NN a)) (FOO (JJ b))))"


def test_a_category_without_a_rule_still_gets_a_head():
    assert "(FOO:head (JJ:head b))" in changed(head.mark_heads, WITHOUT_RULE, rules="collins", report=Report())


def test_a_category_without_a_rule_is_counted():
    report = Report()
    head.mark_heads(penn(WITHOUT_RULE), rules="collins", report=report)
    assert report == {"phrases with no head rule for their category, FOO": 2}


def test_strict_refuses_a_category_without_a_rule_before_marking_anything():
    tree = penn(WITHOUT_RULE)
    with pytest.raises(TreewrightError, match="line 1: there is no head rule for the category FOO"):
        head.mark_heads(tree, strict=True)
    assert brackets(tree) == WITHOUT_RULE


@pytest.mark.parametrize("rules", ["default", "collins", "magerman", "yamada"])
def test_every_corpus_phrase_gets_exactly_one_head(ptb, rules):
    for original in ptb:
        tree = copy_tree(original)
        head.mark_heads(tree, rules)
        for node in filter(is_phrase, tree):
            assert sum(child.role == "head" for child in node.children) == 1, original.origin


def is_weak(node):
    return node.cat in PUNCTUATION or all(leaf.cat == "-NONE-" for leaf in node if leaf.word)


def test_punctuation_or_a_trace_heads_a_corpus_phrase_only_if_nothing_else_can(ptb):
    for original in ptb:
        tree = copy_tree(original)
        head.mark_heads(tree, "default")
        for node in filter(is_phrase, tree):
            if is_weak(head_child(node)):
                assert all(map(is_weak, node.children)), original.origin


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
def test_decoordinate_groups_only_the_later_conjuncts(before, after):
    assert changed(head.decoordinate, before) == (after or before)


def decoordinated(tree):
    twin = copy_tree(tree)
    head.decoordinate(twin)
    return twin


@given(TREES)
def test_decoordinate_keeps_the_words(tree):
    assert words(decoordinated(tree)) == words(tree)


@given(TREES)
def test_decoordinating_again_changes_nothing(tree):
    once = decoordinated(tree)
    assert same_tree(once, decoordinated(once))


def test_decoordinate_keeps_the_words_of_the_corpus(ptb):
    for tree in ptb[::4]:
        assert words(decoordinated(tree)) == words(tree), tree.origin


def test_decoordinating_the_corpus_again_changes_nothing(ptb):
    for tree in ptb[::4]:
        once = decoordinated(tree)
        assert same_tree(once, decoordinated(once)), tree.origin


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
def test_each_preparation_changes_only_what_it_names(function, before, after):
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
    """Binarizing a corpus is slow, so one pass checks the whole round trip, and says which step broke."""
    binary = head.binarize(copy_tree(tree), **options)
    assert all(len(node.children or ()) <= 2 for node in binary), f"not binary: {tree.origin}"
    assert words(binary) == words(tree), f"the words changed: {tree.origin}"
    [read_back] = loads(brackets(binary, "discbracket"))
    assert same_tree(head.unbinarize(read_back), tree), f"not restored: {tree.origin}"


HORIZONTAL = st.sampled_from([0, 1, 2, None])


@given(TREES, HORIZONTAL, st.booleans())
def test_unbinarize_undoes_binarize(tree, horizontal, marked):
    if marked:
        head.mark_heads(tree)
    set_parents(tree)
    check_binarization(tree, horizontal=horizontal)


@given(TREES, HORIZONTAL)
def test_binarize_keeps_a_marked_head_word(tree, horizontal):
    head.mark_heads(tree)
    binary = head.binarize(copy_tree(tree), horizontal=horizontal)
    assert head.head_word(binary) == head.head_word(tree)


@given(TREES, HORIZONTAL, st.booleans())
def test_binarize_keeps_parents_up_to_date(tree, horizontal, marked):
    if marked:
        head.mark_heads(tree)
    set_parents(tree)
    binary = head.binarize(copy_tree(tree), horizontal=horizontal)
    for node in binary[1:]:
        assert getroot(node) is binary
        assert node in node.parent.children


@with_unknown_tags
def test_the_corpora_come_back_from_binarization(ptb, rrg):
    for tree in ptb + rrg:
        check_binarization(tree)


@with_unknown_tags
def test_binarize_refuses_a_binarized_tree():
    binary = head.binarize(penn("(S (A a) (B b) (C c))"))
    with pytest.raises(TreewrightError, match="already binarized"):
        head.binarize(binary)


def test_binarize_refuses_a_dependency_tree():
    with pytest.raises(TreewrightError, match="dependency tree"):
        head.binarize(parse_tree("(V (N a) b)"))


def flat(width):
    return Tree("NP", [Tree("NN", word="end") for _ in range(width)])


@pytest.mark.parametrize("make", [chain, flat])
def test_a_huge_tree_keeps_its_head_through_every_transform(make):
    tree = make(5000)
    for function in (head.decoordinate, head.remove_traces, head.mark_heads, head.binarize, head.unbinarize):
        function(tree)
    assert head.head_word(tree) == "end"


COMPOUND = "(NP (NNP North) (NNP Sea) (NNP Ferries))"


def test_binarizing_changes_no_dependency(ptb):
    for tree in [penn(COMPOUND), *ptb]:
        binary = binarize(copy_tree(tree))
        assert to_sentence(binary) == to_sentence(tree), tree.origin


def test_heads_marked_after_binarizing_are_the_heads_before(ptb):
    for tree in [penn(COMPOUND), *ptb]:
        marked = copy_tree(tree)
        mark_heads(marked)
        binary = binarize(copy_tree(tree))
        mark_heads(binary)
        assert same_tree(unbinarize(binary), marked), tree.origin


ANNOTATED = "(S^ROOT (NP^S (NNS Gulls)) (VP^S (VBP dive)) (ADVP^S (RB now)))"


def test_parent_annotation_ends_the_category():
    assert head_word(penn(ANNOTATED)) == "dive"


def test_a_rule_may_name_a_parent_annotation():
    assert find_head(penn(ANNOTATED), HeadRules("S^ROOT left NP^S\nS right")) == 0


def test_a_tag_with_a_plus_is_no_collapsed_chain():
    assert find_head(penn("(PP (P+D du) (P de) (NP (N x)))"), HeadRules("PP left P")) == 1
