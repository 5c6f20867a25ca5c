import re

import pytest
from hypothesis import given, strategies as st

from tests.corpora import FIXTURES
from tests.helpers import brackets, chain, more_examples, penn, phrase_trees, shuffled
from treewright import Report, Tree, TreewrightError, TreewrightWarning, dumps, loads, read
from treewright.rrg import (
    is_operator,
    is_periphery,
    operator_projection,
    periphery_projection,
    restore,
    restructure,
    spine,
)
from treewright.tree import edges, is_empty, same_tree, subtree, word_nodes

LABELS = st.sampled_from(
    ["CORE", "NUC"] * 2
    + ["CLAUSE", "CORE", "CORE_N", "core_a", "NUC_N[a=b,c-OP]", "NUC-X", "NP-REL", "SENTENCE"]
    + ["AP-PERI", "CORE-PERI", "OP-X"]
)
TAGS = st.sampled_from(["OP-TNS", "TNS-OP", "op-neg[x]", "N-PERI", "V"])
TREES = phrase_trees(TAGS, LABELS, st.just("w"), 3).map(lambda tree: Tree("CLAUSE", [tree]))


def moved(text, **options):
    return re.sub(r"\d+=(?=\w+\))", "", brackets(restructure(penn(text), **options), "discbracket"))


def parts(node):
    return re.sub(r"\[.*\]", "", node.cat).upper().split("-")


def kind(node):
    return "PERI" if "PERI" in parts(node)[1:] else "OP" if "OP" in parts(node) else None


def attachments(tree):
    """For each operator and periphery, by label and words, the labels from its parent up to its spine root."""
    parents = {child: parent for parent, child in edges(tree)}
    found = []
    for node in filter(kind, tree):
        path = [node]
        while path[-1] in parents:
            path.append(parents[path[-1]])
            if kind(path[-1]) or parts(path[-1])[0] in ("CLAUSE", "NP", "PP", "AP", "ADVP"):
                break
        else:
            path = [node]
        names = [re.sub(r"(CORE|NUC)_.*", r"\1", parts(above)[0]) for above in path[1:]]
        found.append(((node.cat, [word.position for word in word_nodes(node)]), kind(node), names))
    return found


def check(tree):
    [tree] = loads(dumps(tree, "discbracket"))
    before = dumps(tree, "discbracket")
    result = restructure(tree)
    assert dumps(tree, "discbracket") == before
    assert [(n.position, n.word, n.cat) for n in word_nodes(result)] == [
        (n.position, n.word, n.cat) for n in word_nodes(tree)
    ]
    assert not any(is_empty(node) for node in result)
    expected = [(key, [f"{own}_{name}" for name in names] + names[-1:]) for key, own, names in attachments(tree)]
    assert sorted((key, names) for key, _, names in attachments(result)) == sorted(expected)
    for format in ("discbracket", "export"):
        assert same_tree(restore(loads(dumps(result, format))[0]), tree, ordered=False)


def test_the_corpus(rrg):
    assert len(rrg) == 4425
    for tree in rrg:
        try:
            check(tree)
        except AssertionError as error:
            raise AssertionError(f"{tree.origin.file}:{tree.origin.line}") from error


@more_examples(5)
@given(st.one_of(TREES, shuffled(TREES)))
def test_generated_trees(tree):
    check(tree)


@given(shuffled(TREES), st.sampled_from([{"top": ["core", "SENTENCE"]}, {"operators": False}, {"peripheries": False}]))
def test_restore_needs_no_options(tree, options):
    assert same_tree(restore(restructure(tree, **options)), tree, ordered=False)


def test_the_ferry():
    assert brackets(restructure(next(read(FIXTURES / "rrg.discbracket"))), "discbracket") == (
        "(CLAUSE (CORE (NP (OP_NP (OP-DEF 0=The)) (CORE_N (NUC_N (N 1=ferry)))) (NUC (V 4=sail)))"
        " (OP_CLAUSE (OP-TNS 2=did) (OP_CORE (OP-NEG 3=not))) (PERI_CLAUSE (PERI_CORE (ADVP-PERI (ADV 5=today)))))"
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "(CLAUSE (CORE (V a) (OP b)) (CORE (OP c) (V d)))",
            "(CLAUSE (CORE (V a)) (OP_CLAUSE (OP_CORE (OP b)) (OP_CORE (OP c))) (CORE (V d)))",
        ),
        (
            "(CLAUSE (CORE (V a) (OP b)) (CORE (V c)))",
            "(CLAUSE (CORE (V a)) (OP_CLAUSE (OP_CORE[n=1] (OP b))) (CORE (V c)))",
        ),
        ("(NP (CORE (OP a)))", "(NP (OP_NP (OP_CORE (OP a))))"),
        ("(NP (CORE_N[x=y] (OP a)))", "(NP (OP_NP (OP_CORE[was=CORE_N%5Bx%3Dy%5D] (OP a))))"),
        ("(NP (CORE (OP a)) (CORE (OP b)))", "(NP (OP_NP (OP_CORE (OP a)) (OP_CORE[was=CORE,n=2] (OP b))))"),
        ("(NP (AP-PERI (A a) (N-PERI b)))", "(NP (PERI_NP (AP-PERI (A a) (PERI_AP (N-PERI b)))))"),
    ],
)
def test_features_are_written_only_where_needed(before, after):
    """Stored trees hold these features, and rely on their absence."""
    assert moved(before) == after
    assert moved(before, features=False) == re.sub(r"\[(n|was)=.*?\]", "", after)
    assert same_tree(restore(penn(after)), penn(before))


QUANTIFIED = "(S (OP a) (QP (OP b) (N-PERI c) (N d)))"


def test_without_a_spine_root_nothing_moves():
    assert moved(QUANTIFIED) == QUANTIFIED


def test_operators_can_move_alone():
    assert moved(QUANTIFIED, top="QP", peripheries=False) == "(S (OP a) (QP (OP_QP (OP b)) (N-PERI c) (N d)))"


def test_peripheries_can_move_alone():
    assert moved(QUANTIFIED, top=["qp"], operators=False) == "(S (OP a) (QP (OP b) (PERI_QP (N-PERI c)) (N d)))"


def test_the_report_counts_what_moved_and_what_stayed():
    report = Report()
    moved(QUANTIFIED, top="QP", report=report)
    assert report == {
        "operators moved": 1,
        "peripheries moved": 1,
        "operators left in place, with no spine root above them": 1,
    }


def test_a_restructured_tree_is_refused():
    with pytest.raises(TreewrightError, match="already restructured"):
        restructure(restructure(penn("(NP (OP a) (N b))")))


def test_export_keeps_what_a_removed_layer_carried():
    rows = ["a a1 OP m det 500", "b b1 N -- nuc 501 ref 500", "#500 -- CORE_N x core 501 su 501", "#501 -- NP -- -- 0"]
    text = "#BOS 9\n" + "\n".join(rows).replace(" ", "\t") + "\n#EOS 9\n"
    written = dumps(restructure(loads(text)[0]), "export")
    assert re.findall(r"^#(\d+)", written, re.MULTILINE) == ["500", "501", "502"]
    assert dumps(restore(loads(written)[0]), "export") == text


def test_a_layer_that_a_parser_has_only_as_a_copy_is_made():
    assert brackets(restore(penn("(NP (OP_NP (OP_NUC (OP a))) (N b))"))) == "(NP (NUC (OP a)) (N b))"


def test_a_projection_may_lack_the_copy_of_its_root():
    assert brackets(restore(penn("(CLAUSE (OP_CORE (OP a)) (CORE (V b)))"))) == "(CLAUSE (CORE (OP a) (V b)))"


def test_a_projection_that_matches_no_layer_is_dissolved_with_a_warning():
    with pytest.warns(TreewrightWarning, match="match no layer"):
        assert brackets(restore(penn("(CORE (OP_NP (OP a)) (V b))"))) == "(CORE (OP a) (V b))"


COPIES = st.sampled_from(["OP_CLAUSE", "OP_CORE[n=7]", "PERI_CORE", "PERI_NUC[was=X]", "OP_", "CORE", "CLAUSE", "NUC"])


@more_examples(3)
@given(shuffled(phrase_trees(TAGS, COPIES, st.sampled_from("abc"))))
def test_restore_never_loses_a_word(tree):
    result = restore(tree, report=Report())
    assert [(n.position, n.word) for n in word_nodes(result)] == [(n.position, n.word) for n in word_nodes(tree)]
    assert not any((node.cat or "").startswith(("OP_", "PERI_")) or is_empty(node) for node in result)


@pytest.mark.parametrize(
    ("function", "labels"),
    [(spine, ["CLAUSE", "CORE", "NUC"]), (operator_projection, ["CLAUSE", "CORE"]), (periphery_projection, ["CLAUSE"])],
)
def test_the_spine_and_the_projections_of_a_nucleus(function, labels):
    tree = penn("(S (CLAUSE (X-PERI a) (CORE (OP-NEG b) (NUC (V c)))))")
    assert [node.cat for node in function(tree, subtree(tree, "NUC"))] == labels


def test_a_node_under_no_spine_root_has_no_spine():
    tree = penn("(S (Y (Z d)))")
    assert spine(tree, tree[-1]) == []


@pytest.mark.parametrize(
    ("label", "operator", "periphery"),
    [("TNS-op", True, False), ("OP-PERI", False, True), ("PERI", False, False), ("N[x-OP]", False, False)],
)
def test_which_labels_are_operators_and_peripheries(label, operator, periphery):
    assert (is_operator(Tree(label)), is_periphery(Tree(label))) == (operator, periphery)


def test_a_deep_tree():
    tree = Tree("CLAUSE", [chain(4000, "CORE")])
    for node in word_nodes(tree):
        node.cat = "OP"
    assert same_tree(restore(restructure(tree)), tree)
