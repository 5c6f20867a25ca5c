"""Enhanced dependencies, from basic trees and from phrase trees."""

import lzma

import pytest

from tests.corpora import corpus
from tests.helpers import penn, udeval
from treewright import Report, TreewrightError, TreewrightWarning, dumps, loads, read, to_sentence, write
from treewright.convert import enhance

GERMAN = "Geh/VVIMP/0/root auf/APPR/4/case das/ART/4/det Boot/NN/1/obl"


def basic(text):
    """A sentence from words written as ``form/XPOS/head/relation``."""
    rows = ["{}\t{}\t_\t_\t{}\t_\t{}\t{}\t_\t_\n".format(n, *word.split("/")) for n, word in enumerate(text.split(), 1)]
    [sentence] = loads("".join(rows) + "\n", "conllu")
    return sentence


def added(sentence):
    """The enhanced arcs that are not in the basic tree."""
    arcs = set()
    for word in sentence.words:
        for arc in word.deps.split("|"):
            head, _, relation = arc.partition(":")
            if (int(head), relation) != (word.govr, word.role):
                arcs.add(f"{relation}({sentence[int(head)].form},{word.form})")
    return arcs


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Go/VB/0/root because/IN/4/case of/IN/2/fixed fog/NN/1/obl", "obl:because_of(Go,fog)"),
        ("Go/VB/0/root betwixt/IN/3/case rocks/NNS/1/obl", ""),
        ("Row/VB/0/root if/IN/3/mark asked/VBN/1/advcl", "advcl:if(Row,asked)"),
        (
            "Buy/VB/0/root nets/NNS/1/obj tar/NN/2/conj or/CC/5/cc rope/NN/2/conj",
            "conj:or(nets,tar) conj:or(nets,rope) obj(Buy,tar) obj(Buy,rope)",
        ),
        (
            "We/PRP/2/nsubj caught/VBD/0/root and/CC/4/cc sold/VBD/2/conj cod/NN/2/obj",
            "conj:and(caught,sold) nsubj(sold,We) obj(sold,cod)",
        ),
        (
            "It/PRP/2/nsubj sank/VBD/0/root and/CC/5/cc was/VBD/5/aux:pass lost/VBN/2/conj",
            "conj:and(sank,lost) nsubj:pass(lost,It)",
        ),
        ("We/PRP/2/nsubj told/VBD/0/root Ann/NNP/2/iobj to/TO/5/mark row/VB/2/xcomp", "nsubj:xsubj(row,Ann)"),
        (
            "boats/NNS/0/root that/WDT/3/nsubj seem/VBP/1/acl:relcl old/JJ/3/xcomp",
            "ref(boats,that) nsubj(seem,boats) nsubj:xsubj(old,boats)",
        ),
        (
            "piers/NNS/0/root from/IN/3/case which/WDT/5/obl we/PRP/5/nsubj dive/VBP/1/acl:relcl",
            "ref(piers,which) obl:from(dive,piers)",
        ),
        ("Row/VB/0/root when/WRB/3/advmod asked/VBN/1/advcl", "advcl:when(Row,asked)"),
        ("cod/NN/0/root and/CC/4/cc or/CC/2/conj hake/NN/1/conj", "conj:and_or(cod,hake) cc(hake,or)"),
        ("cod/NN/0/root we/PRP/3/nsubj sold/VBD/1/acl:relcl", "obj(sold,cod)"),
    ],
)
def test_from_a_basic_tree(text, wanted):
    assert added(enhance(basic(text))) == set(wanted.split())


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        (
            "(NP (NP (NN pier)) (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (PRP we)) "
            "(VP (VBD sailed) (PP-DIR (IN from) (NP (-NONE- *T*-1)))))))",
            "obl:from(sailed,pier)",
        ),
        (
            "(NP (NP (NN tide)) (SBAR (WHADVP-1 (-NONE- 0)) (S (NP-SBJ (PRP we)) "
            "(VP (VBD sailed) (ADVP-TMP (-NONE- *T*-1))))))",
            "obl(sailed,tide)",
        ),
        (
            "(S (NP-SBJ-1 (PRP We)) (VP (VBD asked) (NP (NNP Ann)) "
            "(S (NP-SBJ (-NONE- *PRO*-1)) (VP (TO to) (VP (VB leave))))))",
            "nsubj:xsubj(leave,We)",
        ),
    ],
)
def test_traces_say_what_the_basic_tree_cannot(tree, wanted):
    assert added(to_sentence(penn(tree), relations="ud", enhanced=True)) == set(wanted.split())


def test_the_score_from_gold_basic_trees(tmp_path):
    gold, ours = tmp_path / "gold.conllu", tmp_path / "ours.conllu"
    gold.write_bytes(lzma.decompress(corpus("ewt/dev.conllu.xz").read_bytes()))
    write((enhance(sentence, report=Report()) for sentence in read(gold)), ours)
    assert udeval(gold, ours)["ELAS"] > 99.3


def test_the_input_is_not_changed():
    sentence = basic("Row/VB/0/root to/IN/3/case port/NN/1/obl")
    enhance(sentence)
    assert sentence.column("deps")[1:] == [None] * 3


def test_deps_are_replaced_with_a_warning():
    once = enhance(basic("Row/VB/0/root to/IN/3/case port/NN/1/obl"))
    with pytest.warns(TreewrightWarning, match="DEPS were replaced"):
        assert dumps(enhance(once), "conllu") == dumps(once, "conllu")


def test_another_language_gets_only_its_basic_arcs():
    assert added(enhance(basic(GERMAN), report=Report())) == set()


def test_another_language_gets_a_warning():
    with pytest.warns(TreewrightWarning, match="do not seem to be English"):
        enhance(basic(GERMAN))


def test_a_relation_that_is_not_ud_is_refused():
    with pytest.raises(TreewrightError, match="'pobj' is not one of its relations"):
        enhance(basic("to/IN/0/root port/NN/1/pobj"))


def test_a_tree_is_refused():
    with pytest.raises(TreewrightError, match="a Sentence"):
        enhance(penn("(NN boat)"))
