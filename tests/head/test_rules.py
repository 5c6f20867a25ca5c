"""The three published tables, typed here a second time, as rows of a direction and categories."""

import json
import pickle
import random

import pytest

from tests.corpora import FIXTURES, corpus
from tests.helpers import penn, with_unknown_tags
from treewright import Tree, TreewrightError, find_head
from treewright.head import CollinsMagermanRules, DefaultHeadRules, HeadRules

COLLINS = """
ADJP L NNS QP NN $ ADVP JJ VBN VBG ADJP JJR NP JJS DT FW RBR RBS SBAR RB / CONJP R CC RB IN / FRAG R / INTJ L
ADVP R RB RBR RBS FW ADVP TO CD JJR JJ IN NP JJS NN / LST R LS : / PP R IN TO VBG VBN RP FW / PRN L / PRT R RP
NAC L NN NNS NNP NNPS NP NAC EX $ CD QP PRP VBG JJ JJS JJR ADJP FW / QP L $ IN NNS NN JJ RB DT CD NCD QP JJR JJS
RRC R VP NP ADVP ADJP PP / S L TO IN VP S SBAR ADJP UCP NP / SBAR L WHNP WHPP WHADVP WHADJP IN DT S SQ SINV SBAR FRAG
SBARQ L SQ S SINV SBARQ FRAG / SINV L VBZ VBD VBP VB MD VP S SINV ADJP NP / SQ L VBZ VBD VBP VB MD VP SQ / UCP R
VP L TO VBD VBN MD VBZ VB VBG VBP VP ADJP NN NNS NP / WHADJP L CC WRB JJ ADJP / WHADVP R CC WRB
WHNP L WDT WP WP$ WHADJP WHPP WHNP / WHPP R IN TO FW
"""
MAGERMAN = """
ADJP R % QP JJ VBN VBG ADJP $ JJR JJS DT FW RBR RBS RB / ADVP L RBR RB RBS FW ADVP CD JJR JJS JJ / CONJP L CC RB IN
FRAG L / INTJ R / LST L LS : / NAC R NN NNS NNP NNPS NP NAC EX $ CD QP PRP VBG JJ JJS JJR ADJP FW / PNP R
NP R NN EX $ CD QP PRP VBG JJ JJS JJR ADJP DT FW RB SYM PRP$ / PP L IN TO FW / PRN L / PRT L RP / UCP L / X L
NP$ R NN NNS NNP NNPS NP NAC EX $ CD QP PRP VBG JJ JJS JJR ADJP FW SYM / QP R CD NCD % QP JJ JJR JJS DT
RRC L VP NP ADVP ADJP PP / S R VP SBAR ADJP UCP NP / SBAR R S SQ SINV SBAR FRAG X / SBARQ R SQ S SINV SBARQ FRAG X
SINV R S VP VBZ VBD VBP VB SINV ADJP NP / SQ R VP VBZ VBD VBP VB MD SQ / VP L VBD VBN MD VBZ TO VB VP VBG VBP ADJP NP
WHADJP R JJ ADJP / WHADVP L WRB / WHNP R WDT WP WP$ WHADJP WHPP WHNP / WHPP L IN TO FW
"""
YAMADA = """
NP R NN NX JJR CD JJ JJS RB QP NP / NX R POS NX JJR CD JJ JJS RB QP NP / CONJP L CC RB IN / FRAG L / INTJ R / X R
ADJP R NNS QP NN $ ADVP JJ VBN VBG ADJP JJR NP JJS DT FW RBR RBS SBAR RB / LST L LS : / PP L IN TO VBG VBN RP FW
ADVP L RB RBR RBS FW ADVP TO CD JJR JJ IN NP JJS NN / NAC R NNS NP NAC EX $ CD QP PRP VBG JJ JJS JJR ADJP FW / PRN R
PRT L RP / QP R $ IN NNS NN JJ RB DT CD NCD QP JJR JJS / RRC L VP NP ADVP ADJP PP / S R TO IN VP S SBAR ADJP UCP NP
SBAR R WHNP WHPP WHADVP WHADJP IN DT S SQ SINV SBAR FRAG / SBARQ R SQ S SINV SBARQ FRAG / SQ R VBZ VBD VBP VB MD VP SQ
SINV R VBZ VBD VBP VB MD VP S SINV ADJP NP / UCP L / VP L VBD VBN MD VBZ VB VBG VBP VP ADJP NN NNS NP
WHADJP R CC WRB JJ ADJP / WHADVP L CC WRB / WHNP R WDT WP WP$ WHADJP WHPP WHNP / WHPP L IN TO FW
"""
ROWS = [
    (rules, row.strip())
    for rules, table in [("collins", COLLINS), ("magerman", MAGERMAN), ("yamada", YAMADA)]
    for row in table.strip().replace("\n", "/").split("/")
]


def head(rules, parent, children):
    """Categories in brackets are phrases."""
    nodes = [Tree(cat.strip("[]"), ["w"]) if cat[0] == "[" else Tree(cat, word="w") for cat in children.split()]
    return find_head(Tree(parent, nodes), rules)


@pytest.mark.parametrize(("rules", "row"), ROWS)
@with_unknown_tags
def test_each_row_searches_in_its_direction(rules, row):
    parent, direction, *cats = row.split()
    assert head(rules, parent, "Z Z Z") == {"L": 0, "R": 2}[direction]
    for cat in cats:
        assert head(rules, parent, f"Z {cat} Z {cat} Z") == {"L": 1, "R": 3}[direction], cat


@pytest.mark.parametrize(("rules", "row"), [(rules, row) for rules, row in ROWS if len(row.split()) > 3])
@with_unknown_tags
def test_each_row_prefers_its_earlier_categories(rules, row):
    parent, _, *cats = row.split()
    for better, worse in zip(cats, cats[1:]):  # noqa: RUF007
        assert head(rules, parent, f"{worse} Z {better} Z {worse}") == 2, f"{better} should beat {worse}"


@pytest.mark.parametrize(
    ("rules", "parent", "children", "expected"),
    [
        ("collins", "NP", "NN POS [NX]", 1),
        ("collins", "NP", "NN NNS JJR CD", 2),
        ("collins", "NP", "[NP] [NP] $", 0),
        ("collins", "NP", "$ [ADJP] CD", 1),
        ("collins", "NP", "CD CD JJ", 1),
        ("collins", "NP", "JJ RB DT", 1),
        ("collins", "NP", "DT DT [PP]", 1),
        ("collins", "NP", "[PP] [PP]", 1),
        ("collins", "NP", "NN , NN CC NN", 2),
        ("collins", "NP", "CC NN", 1),
        ("collins", "NP-SBJ=2", "DT NN-TMP JJ", 1),
        ("collins", "NML", "NN NN ,", 2),
        ("magerman", "NP", "NN [NP] [NAC] CD", 2),
        ("yamada", "NP", "NNS POS NN CC NNP JJ", 4),
        ("yamada", "FRAG", "`` , NN", 2),
        ("yamada", "PRN", "-LRB- -RRB-", 1),
        ("default", "NP", "NN , NN , CC NNS", 0),
        ("default", "NP", "DT JJ NN CC JJ NNS", 2),
        ("default", "NP", "JJ CC JJ NNS", 3),
        ("default", "NP", "NN CC NN NNS", 3),
        ("default", "NP", "NNP , NNP", 2),
        ("default", "NP", "DT [NML]", 1),
        ("default", "NML", "NN NN CD", 1),
        ("default", "NX", "JJ NN [PP]", 1),
        ("default", "VP", "VBZ , VBD CC VBZ [NP]", 0),
        ("default", "PP", "[CONJP] [PP] [CONJP] [PP]", 1),
        ("default", "S", "[NP] CC [VP] CC [VP]", 2),
        ("default", "UCP", "[ADJP] , [NP] CC [PP]", 0),
        ("default", "CONJP", "CC RB", 0),
        ("default", "WHADVP", "WRB CC WRB", 0),
        ("default", "PRN", "-LRB- FW , [NP] -RRB-", 3),
        ("default", "FRAG", "[NP] [PRN] .", 0),
        ("default", "NP", "DT [CO]", 0),
        ("default", "TOP", "[S] [NP] .", 0),
        ("default", None, "`` [SQ] ''", 1),
        ("default", "X", "-NONE- . -NONE-", 1),
    ],
)
def test_special_rules_choose_the_expected_child(rules, parent, children, expected):
    assert head(rules, parent, children) == expected


def test_default_passes_over_a_child_that_holds_only_traces():
    tree = penn("(SBAR (WHNP (-NONE- 0)) (S (VP (VB go))))")
    assert find_head(tree) == 1
    assert find_head(tree, "collins") == 0


def test_collins_agrees_with_corenlp():
    total = 0
    misses = []
    lines = corpus("heads/corenlp-collins.jsonl").read_text(encoding="utf-8").splitlines()
    for number, line in enumerate(lines, 1):
        record = json.loads(line)
        phrases = [node for node in penn(record["tree"]) if node.children]
        for node, theirs in zip(phrases, record["head_child"], strict=True):
            if len(node.children) > 1:
                total += 1
                if find_head(node, "collins") != theirs:
                    misses.append(f"{node.cat} on line {number}")
    assert (total - len(misses)) / total >= 0.995, f"the first to differ is {misses[0]}"


@pytest.mark.parametrize("name", ["default", "collins", "magerman", "yamada", FIXTURES / "german.rules"])
def test_printed_and_pickled_rules_are_the_same_rules(name):
    rules = HeadRules.load(name)
    assert HeadRules(str(rules)) == rules
    assert pickle.loads(pickle.dumps(rules)) == rules


def test_different_rule_sets_are_unequal():
    assert DefaultHeadRules != CollinsMagermanRules


@pytest.fixture
def penn2malt(tmp_path):
    path = tmp_path / "rules.txt"
    path.write_bytes("NP\tr NN NNS;l # $;r\r\n*\tl\r\n".encode("utf-16"))
    return path


def test_a_penn2malt_rule_tries_its_steps_in_turn(penn2malt):
    assert [head(penn2malt, "NP", cats) for cats in ("NN NNS JJ", "$ # CD", "DT JJ .")] == [1, 0, 1]


def test_a_penn2malt_star_serves_any_other_category(penn2malt):
    assert head(str(penn2malt), "Q", ", A B") == 1


def test_penn2malt_rules_read_back_from_their_print(penn2malt):
    rules = HeadRules.load(penn2malt)
    assert HeadRules(str(rules)) == rules


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S left VP\nNP up NN", "expected left, right"),
        ("S left VP\nNP", "found nothing"),
        ("S left VP\nS right", "already has a rule"),
        ("S left VP\nNP left NN right JJ", "';' is missing"),
        ("S left VP\nNP left; right NN", "never tried"),
        ("S left VP\n@avoids CC", "unknown directive"),
        ("S left VP\n@coordination last", "takes one of"),
        ("S l VP;l\nNP x NN", "l or r"),
    ],
)
def test_a_faulty_file_is_reported_with_its_line(tmp_path, text, cause):
    (tmp_path / "bad").write_text("# a comment\n" + text, encoding="utf-8")
    with pytest.raises(TreewrightError, match=f"bad:3: .*{cause}"):
        HeadRules.load(tmp_path / "bad")


def test_an_unknown_name_gets_the_valid_ones():
    with pytest.raises(TreewrightError, match="default, collins, magerman, yamada"):
        head("colins", "S", "VP")


@pytest.mark.parametrize("text", ["S left A\\ B", "S left v\n@avoid r", "S l left", "A\\ r left B\\ ", "\\@x left"])
def test_a_printed_table_reads_back(text):
    rules = HeadRules(text)
    assert HeadRules(str(rules)) == pickle.loads(pickle.dumps(rules)) == rules


def test_any_table_that_is_read_prints_as_itself():
    rng, read_back = random.Random(0), 0
    starts = ["S left", "NP right-any", "VP l", "@avoid", "@skip", "@same", "@allow", "A\\ l left"]
    pieces = ["l", "r", "A", "B", "\\", "\\ ", "\\;", "\\#", "@", "#", "; right", ";l", "left", "\xa0", *"    "]
    for _ in range(5000):
        lines = [f"{rng.choice(starts)} {''.join(rng.choices(pieces, k=rng.randrange(6)))}" for _ in range(2)]
        try:
            rules = HeadRules("\n".join(lines))
        except TreewrightError:
            continue
        assert HeadRules(str(rules)) == rules, lines
        read_back += 1
    assert read_back > 300


@pytest.mark.parametrize(
    ("table", "at"),
    [
        ("S left ADJP-PRD", 2),
        ("S left ADJP-TPC-PRD", 2),
        ("S left *-PRD", 2),
        ("S left ADJP-CLR", 0),
        ("S left ADJP", 1),
        ("S left\nS-IMP right", 3),
        ("S left\nS-NOM right", 0),
        ("@same V S-IMP\nS left\nV right", 3),
        ("@avoid NP-SBJ\nS left", 1),
        ("@skip NP-SBJ\nS left", 1),
    ],
)
def test_a_rule_may_name_function_tags(table, at):
    tree = penn("(S-IMP (NP-SBJ-1 (N a)) (ADJP (J b)) (ADJP-PRD-TPC=2 (J c)) (X d))")
    assert find_head(tree, HeadRules(table)) == at


def test_a_rule_file_is_read_again_only_when_it_has_changed(tmp_path, monkeypatch):
    loaded = []
    load = HeadRules.load

    def recording_load(path):
        loaded.append(path)
        return load(path)

    monkeypatch.setattr(HeadRules, "load", recording_load)
    for text, at in [("S left  A", 0), ("S right A", 1)]:
        (tmp_path / "own").write_text(text, encoding="utf-8")
        assert [find_head(penn("(S (A a) (A b))"), str(tmp_path / "own")) for _ in range(3)] == [at] * 3
    assert len(loaded) == 2
