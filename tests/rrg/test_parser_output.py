import random

import nltk
import pytest

from tests.helpers import brackets, run
from treewright import Report, TreewrightError, TreewrightWarning, dumps, loads
from treewright.adapters import nltk as adapter
from treewright.rrg import is_periphery, reattach, restore, restructure
from treewright.tree import number_words, same_tree, subtree

PARSED = "(CLAUSE (CORE (NP (PRO 0=Wir)) (OP-TNS[PS=CLAUSE] 1=haben) (NUC (V 2=gerudert))))"
MENDED = "(CLAUSE (CORE (NP (PRO 0=Wir)) (NUC (V 2=gerudert))) (OP-TNS 1=haben))"


@pytest.mark.parametrize(
    ("parsed", "mended"),
    [
        (PARSED, MENDED),
        (
            "(CORE (NUC (V 0=gave)) (NP (PRO 1=it)) (NUC[PS=NUC] (PRT 2=up)))",
            "(CORE (NUC (V 0=gave) (PRT 2=up)) (NP (PRO 1=it)))",
        ),
        (
            "(CLAUSE-PERI (CORE (OP[a=b,PS=CLAUSE] 0=did)) (CORE (V 1=go)))",
            "(CLAUSE-PERI (OP[a=b] 0=did) (CORE (V 1=go)))",
        ),
        (
            "(CLAUSE (CLAUSE (CORE (V 0=a) (OP[PS=CLAUSE] 1=b) (V 2=c))) (V 3=d))",
            "(CLAUSE (CLAUSE (CORE (V 0=a) (V 2=c)) (OP 1=b)) (V 3=d))",
        ),
    ],
)
def test_moved_nodes_go_back(parsed, mended):
    [tree] = loads(parsed)
    assert brackets(reattach(tree), "discbracket") == mended
    assert brackets(tree, "discbracket") == parsed


def test_a_node_with_no_such_layer_stays_and_is_counted():
    [tree] = loads("(CORE (OP[PS=CLAUSE] 0=did) (V 1=go))")
    with pytest.warns(TreewrightWarning, match="no CLAUSE above"):
        assert same_tree(reattach(tree), tree)


def test_the_command_points_to_reattach():
    assert "--reattach" in run("rrg", stdin=PARSED.encode()).err


def test_the_command_reattaches_before_it_restructures():
    result = run("rrg", "--reattach", stdin=PARSED.encode())
    assert "(OP_CLAUSE (OP-TNS 1=haben))" in result.out
    assert "nodes reattached: 1" in result.err


def test_reattach_with_undo_is_wrong_usage():
    run("rrg", "--reattach", "--undo", stdin=PARSED.encode(), status=2)


def test_nltk_trees_are_reattached():
    assert adapter.reattach(nltk.Tree.fromstring(PARSED)) == nltk.Tree.fromstring(MENDED)


def test_edge_labels_and_references_are_parts_of_labels():
    [tree] = loads("(CLAUSE_@REF_2@ (CORE (NUC (V 0=go)) (ADVP (ADV 1=now)) (CLAUSE-PERI_@REF_1_C@ (V 2=running))))")
    subtree(tree, "ADVP").edge = "PERI"
    assert is_periphery(subtree(tree, "ADVP"))
    report = Report()
    moved = restructure(tree, report=report)
    assert report == {"peripheries moved": 2}
    assert "(PERI_CLAUSE (PERI_CORE (ADVP" in dumps(moved, "discbracket", report=Report())
    assert same_tree(restore(moved), tree, ordered=False)


def test_a_phrase_with_its_own_core_is_suggested_as_a_top():
    text = b"(NP (CORE_N (QP (CORE_Q (OP-NEG 0=not) (NUC_Q (QNT 1=two)))) (NUC_N (N 2=boats))))"
    assert "--top QP" in run("rrg", stdin=text).err
    assert "--top" not in run("rrg", "--top", "QP", stdin=text).err


def test_trees_with_nothing_to_move_get_a_notice():
    penn = b"(S (NP (PRP We)) (VP (VBD rowed)))\n"
    assert "no operator or periphery was found" in run("rrg", stdin=penn).err
    assert run("rrg", stdin=b"(NP (N 0=Ships))\n" + MENDED.encode()).err == "operators moved: 1\n"


@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_failed_parse_is_named_by_its_number(place):
    lines = [MENDED, MENDED]
    lines.insert(place, "NO PARSE")
    text = "\n".join(lines) + "\n"
    with pytest.raises(TreewrightError, match=f"tree {place + 1} is a failed parse"):
        loads(text)
    assert run("convert", "--on-error", "keep", stdin=text.encode()).out == text


def words(tree):
    return sorted((node.position, node.word) for node in tree if node.word)


def random_tree(chance, depth=4):
    mark = chance.choice(["", "", "[PS=CLAUSE]", "[PS=CORE]", "[PS=NUC]", "[PS=NP]"])
    if not depth or chance.random() < 0.2:
        return f"({chance.choice(['V', 'OP-TNS', 'NUC'])}{mark} w{chance.randrange(99)})"
    children = " ".join(random_tree(chance, depth - 1) for _ in range(chance.randint(1, 3)))
    return f"({chance.choice(['CLAUSE', 'CORE', 'NUC', 'NUC', 'NP', 'PP-PERI'])}{mark} {children})"


def check_that_every_word_is_kept(tree):
    mended = reattach(tree, report=Report())
    assert words(mended) == words(tree)
    assert all(node.word or node.children for node in mended)
    assert same_tree(restore(restructure(mended)), mended, ordered=False)


def test_random_marks_lose_no_word():
    chance = random.Random(1)
    for _ in range(500):
        [tree] = loads(f"(SENTENCE {random_tree(chance)})")
        number_words(tree)
        check_that_every_word_is_kept(tree)


def test_the_corpus_loses_no_word(rrg):
    for tree in rrg:
        check_that_every_word_is_kept(tree)


def test_after_reattaching_a_node_that_stays_is_only_said_to_be_left_in_place():
    done = run("rrg", "--reattach", stdin="(CLAUSE (NP[PS=CORE] (PRO Wir)) (CORE (NUC (V rudern))))")
    assert done.err.splitlines() == ["nodes left in place, with no CORE above them: 1"]
