"""Scores of sentences that have the gold standard's words."""

import random

import pytest

from tests.corpora import FIXTURES, corpus
from tests.helpers import conll, sentence, udeval
from treewright import (
    Report,
    Sentence,
    TreewrightError,
    TreewrightWarning,
    Word,
    compare,
    loads,
    projectivize,
    read,
    write,
)

GOLD = sentence([3, 0, 2, 2], "obl:tmod root xcomp punct")
SYSTEM = sentence([3, 0, 2, 1], "obl root ccomp punct")
UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"


def test_uas_counts_heads_and_las_also_relations():
    figures = compare(GOLD, SYSTEM)
    assert (figures["uas"], figures["las"]) == (75, 50)


def test_nonprojective_arcs_have_figures_of_their_own():
    assert compare(GOLD, SYSTEM)["nonprojective"] == {"gold": 1, "system": 2, "precision": 50, "recall": 100}


def test_a_relation_that_the_gold_lacks_has_no_recall():
    ccomp = compare(GOLD, SYSTEM)["relations"]["ccomp"]
    assert (ccomp["precision"], ccomp["recall"]) == (0, None)


def test_subtypes_can_be_kept():
    assert compare(GOLD, SYSTEM, keep_subtypes=True)["las"] == 25


def test_punctuation_can_be_left_out():
    assert compare(GOLD, SYSTEM, no_punctuation=True)["uas"] == 100


def is_left_out_as_punctuation(form, **tags):
    one = Sentence([Word(form, govr=0, role="root", **tags)])
    return compare(one, one, no_punctuation=True)["words"] == 0


def test_without_text_only_punct_is_punctuation_among_the_universal_tags():
    assert [tag for tag in UNIVERSAL_TAGS.split() if is_left_out_as_punctuation("_", upos=tag)] == ["PUNCT"]


def test_without_text_the_tag_decides_in_other_tag_sets_too():
    tags = ["PRP", ",", "VVFIN", "$.", None]
    assert [tag for tag in tags if is_left_out_as_punctuation("_", xpos=tag)] == [",", "$."]


def test_under_an_unknown_tag_the_characters_decide():
    assert [form for form in ["a", "?!", "»", "a."] if is_left_out_as_punctuation(form, upos="XP")] == ["?!", "»"]


def test_scores_equal_udevals(tmp_path):
    gold = corpus("ud/de_gsd-ud-dev.conllu")
    chance = random.Random(0)
    system = list(projectivize(read(gold), notation="misc"))
    for one in system:
        for word in one.words:
            if word.govr and chance.random() < 0.2:
                word.role = chance.choice(["nmod", "obl:arg", "det"])
    write(system, tmp_path / "system.conllu")
    ours = compare(gold, system, report=Report())
    theirs = udeval(gold, tmp_path / "system.conllu")
    assert (round(ours["uas"], 2), round(ours["las"], 2)) == (theirs["UAS"], theirs["LAS"])
    assert ours["las"] < ours["uas"] < 100


@pytest.mark.parametrize(
    "options",
    [{}, {"scheme": "path"}, {"scheme": "exact"}, {"notation": "malt"}, {"notation": "spacy"}, {"notation": "misc"}],
)
def test_output_that_is_still_lifted_gets_a_notice(options):
    gold = list(read(FIXTURES / "sentences.conllu"))
    with pytest.warns(TreewrightWarning, match="system's output that are still lifted.*deprojectivize"):
        compare(gold, projectivize(gold, **options))


def test_lifted_gold_gets_a_notice():
    with pytest.warns(TreewrightWarning, match="gold sentences that are still lifted"):
        compare(projectivize(GOLD), GOLD)


def test_two_lifted_files_get_no_notice():
    report = Report()
    compare(projectivize(GOLD), projectivize(SYSTEM), report=report)
    assert report == {}


@pytest.mark.parametrize(
    ("system", "said"),
    [
        (
            conll("1 a 0 root") + conll("1 x 0 root"),
            r"line 3: .*word 1 of item 2 is 'x', but in the gold \(line:3\) it is 'b'",
        ),
        (conll("1 a 0 root") + conll("1 b 0 root", "2 c 1 x"), "word 2 of item 2 is 'c'.*missing"),
        (conll("1 a 0 root"), "line 3: item 2 has no counterpart: the system's output ends after 1"),
        (conll("1 a 0 root", "2 b 1 x") + conll("1 c 0 root"), "item 2 has no counterpart: the gold ends after 2"),
        (conll("1 a _ _"), "no heads"),
        ("(N a)", "convert the trees"),
    ],
)
def test_what_cannot_be_compared(system, said):
    with pytest.raises(TreewrightError, match=said):
        compare(loads(conll("1 a 0 root") + conll("1 b 0 root")), loads(system))


def test_nothing_cannot_be_compared():
    with pytest.raises(TreewrightError, match="no items"):
        compare([], [])
