import io
import random
import re

import pytest

from tests.corpora import corpus
from tests.helpers import penn, run
from treewright import Report, Sentence, Tree, TreewrightError, commands, dumps, find_head, loads, mark_heads, read
from treewright.head import HeadRules, learn_rules, unmark_heads

HIDDEN = HeadRules("P left-any A B; right *-X; right C; left D\nQ right D B; left")


def random_trees(count, seed):
    chance = random.Random(seed)
    for _ in range(count):
        tags = chance.choices(["A", "B", "C", "D", "E", "E-X", "D-X"], k=chance.randint(2, 5))
        tree = Tree(chance.choice("PQ"), [Tree(tag, word="w") for tag in tags])
        mark_heads(tree, HIDDEN)
        yield tree


def test_a_table_is_found_again_from_its_heads():
    rules = learn_rules(random_trees(1500, seed=1))
    agreed = [find_head(tree, rules) == find_head(tree, HIDDEN) for tree in random_trees(500, seed=2)]
    assert sum(agreed) >= 495


@pytest.fixture(scope="module")
def treebank():
    return dumps(random_trees(300, seed=3), "ptb")


@pytest.fixture(scope="module")
def learned(treebank):
    return run("learn", stdin=treebank)


def test_the_command_writes_the_table_that_learn_rules_finds(treebank, learned):
    assert HeadRules(learned.out) == learn_rules(loads(treebank))


def test_a_learned_rule_has_its_evidence_in_a_comment(learned):
    assert re.search(r"# \d+ phrases, headed by .*\nP ", learned.out)


def test_the_command_reports_a_held_out_score(learned):
    assert re.search(r"held-out phrases, .*% right.*: 30", learned.err)


def test_the_learn_function_writes_and_reports_as_the_command_does(treebank, learned):
    written = io.StringIO()
    report = commands.learn(io.StringIO(treebank), written)
    assert written.getvalue() == learned.out
    assert f"{report}\n" == learned.err


def test_a_learned_file_can_mark_heads(learned, tmp_path):
    path = tmp_path / "learned.rules"
    path.write_text(learned.out, encoding="utf-8")
    assert ":head" in run("heads", "--rules", path, stdin="(P (E w) (A w))").out


def test_the_held_out_trees_teach_nothing_to_the_rules_that_are_scored():
    text = "(P (A:head w) (B w))\n" * 9 + "(Q (A:head w) (B w))\n"
    assert "(0.00% right" in run("learn", stdin=text.encode()).err


@pytest.mark.parametrize(("mark", "edges"), [("HD", ()), ("KOPF", "KOPF")])
def test_the_mark_itself_is_never_learned(mark, edges):
    text = f"(P (A w) (A-{mark} w) (A w))\n" * 5 + f"(Q (A w) (B-{mark} w) (A w))\n"
    rules = learn_rules(loads(text), head_edges=edges)
    assert mark not in str(rules)
    assert find_head(penn("(Q (A w) (B w) (A w))"), rules) == 1


@pytest.fixture
def partly_paired():
    """Two trees and two sentences. The first tree has the text of the second sentence, in other tokens."""
    trees = loads("(S (PP (P du) (N port_neuf)) (V sort) (X -LRB-))\n(S (N Autre) (V chose))")
    rows = [("1-2", "du", "_"), (1, "de", 3), (2, "le", 3), (3, "port", 5), (4, "neuf", 3), (5, "sort", 0), (6, "(", 5)]
    text = "".join(f"{at}\t{form}\t_\t_\t_\t_\t{head}\t_\t_\t_\n" for at, form, head in rows)
    return trees, [Sentence.from_governors([None, 0], ["Seul"]), *loads(text)]


def test_sentences_are_paired_by_their_text_whatever_their_tokens_and_order(partly_paired):
    trees, sentences = partly_paired
    rules = learn_rules(trees, sentences, report=Report())
    assert find_head(trees[0], rules) == 1
    assert find_head(trees[0].children[0], rules) == 1


def test_unpaired_trees_and_sentences_are_counted(partly_paired):
    report = Report()
    learn_rules(*partly_paired, report=report)
    assert report == {
        "trees with no sentence of the same text, which teach nothing": 1,
        "sentences with no tree of the same text": 1,
    }


def test_nothing_to_learn_from_is_an_error():
    [tree] = random_trees(1, seed=4)
    unmark_heads(tree)
    with pytest.raises(TreewrightError, match="no heads to learn from"):
        learn_rules([tree])


def test_head_edges_are_refused_when_sentences_give_the_heads():
    [tree] = random_trees(1, seed=4)
    unmark_heads(tree)
    with pytest.raises(TreewrightError, match="no effect"):
        learn_rules([tree], [], head_edges="HD")


TREEBANKS = [
    ("dutch", "nl-alpino.export.xz", 98.7),
    ("german", "de-squoia.export.xz", 99),
    ("french", "fr-sequoia.ptb.xz", 95.5),
]


@pytest.mark.parametrize(("_name", "file", "least"), TREEBANKS)
def test_learned_rules_reach_their_held_out_score(_name, file, least):
    dependencies = corpus("headed/fr-sequoia.conllu.xz") if file.startswith("fr") else None
    report = commands.learn(corpus(f"headed/{file}"), io.StringIO(), dependencies=dependencies)
    assert float(re.search(r"([0-9.]+)% right", str(report))[1]) >= least


@pytest.mark.parametrize(("name", "file", "least"), TREEBANKS[:2])
def test_mending_has_not_spoiled_a_rule_set_on_its_source(name, file, least):
    total = 0
    misses = []
    for tree in read(corpus(f"headed/{file}")):
        for node in tree:
            edges = [(child.edge or "").upper() for child in node.children or ()]
            if len(edges) > 1 and edges.count("HD") == 1:
                total += 1
                if find_head(node, name) != edges.index("HD"):
                    misses.append(f"{node.cat} in {tree.origin}")
    assert 100 * (total - len(misses)) / total >= least, f"the first to differ is {misses[0]}"
