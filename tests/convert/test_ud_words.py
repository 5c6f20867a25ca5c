"""What the conversion to Universal Dependencies makes of single words: lemmas, forms and the text."""

import pytest

from tests.helpers import penn
from treewright import Tree, TreewrightError, dumps, to_sentence


def ud(text):
    return to_sentence(penn(text), relations="ud")


def entries(text):
    return [entry.split("/") for entry in text.split()]


def lemma(form, tag):
    return ud(f"(S (CC and) ({tag} {form}))")[2].lemma


@pytest.mark.parametrize(
    ("form", "tag", "wanted"),
    entries(
        """traded/VBD/trade owed/VBN/owe accusing/VBG/accuse controlled/VBN/control soared/VBD/soar polled/VBN/poll
        hoping/VBG/hope hopping/VBG/hop singing/VBG/sing dying/VBG/die tied/VBD/tie added/VBD/add cut/VBD/cut
        agreed/VBD/agree focused/VBD/focus found/VBD/find founded/VBD/found goes/VBZ/go moves/VBZ/move uses/VBZ/use
        banks/NNS/bank moves/NNS/move lens/NN/lens lenses/NNS/lens wolves/NNS/wolf movies/NNS/movie buses/NNS/bus
        crises/NNS/crisis chairmen/NNS/chairman news/NNS/news telecommunications/NNS/telecommunication
        cleaner/JJR/clean hottest/JJS/hot earlier/RBR/early later/JJR/late by-products/NNS/by-product"""
    ),
)
def test_the_lemma_is_the_dictionary_form(form, tag, wanted):
    assert lemma(form, tag) == wanted


@pytest.mark.parametrize(
    ("form", "tag", "wanted"),
    entries(
        """glorped/VBD/glorp snibbing/VBG/snib frobnicated/VBN/frobnicate zorbified/VBN/zorbify wugs/NNS/wug
        quaxes/NNS/quax overwrote/VBD/overwrite"""
    ),
)
def test_an_unknown_word_gets_the_spelling_rules(form, tag, wanted):
    assert lemma(form, tag) == wanted


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        ("(NP (JJ Swiss) (NNS Banks))", "Swiss bank"),
        ("(NP (JJ London-based) (NNS CEOs))", "London-based CEO"),
        ("(NP (JJ Long-term) (NN DNA) (NN Damage))", "long-term DNA damage"),
        ("(NP (NNS Americans))", "American"),
    ],
)
def test_a_lemma_keeps_only_the_words_own_capitals(tree, wanted):
    assert ud(tree).column("lemma")[1:] == wanted.split()


def test_the_treebanks_spellings_are_undone():
    sentence = ud(r"(S (`` ``) (NP (CD 3\/4) (SYM \*)) (VP (VBD sank)) (. /?) ('' ''))")
    assert sentence.column("form")[1:] == ['"', "3/4", "*", "sank", "?", '"']
    assert sentence.column("lemma")[1:] == ['"', "3/4", "*", "sink", "?", '"']


def test_other_relations_keep_the_treebanks_spellings():
    assert to_sentence(penn(r"(NP (`` ``) (CD 3\/4))")).column("form")[1:] == ["``", r"3\/4"]


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        ("(NP (DT the) (NNP U.S.) (. .))", "the U.S. ."),
        ("(NP ($ US$) (CD 13.73))", "US$13.73"),
    ],
)
def test_the_text(tree, wanted):
    assert f"# text = {wanted}\n" in dumps(ud(tree), "conllu")


def test_the_end_of_unit_mark_is_punctuation():
    sentence = ud("(INTJ (UH yeah) (SU /))")
    assert [(word.upos, word.role) for word in sentence.words] == [("INTJ", "root"), ("PUNCT", "punct")]


def test_a_lemma_with_a_line_break_is_refused():
    word = Tree("NN", word="boat")
    word.lemma = "bo\nat"
    with pytest.raises(TreewrightError, match="line break"):
        to_sentence(Tree("NP", [word]), relations="ud")


@pytest.mark.parametrize(
    ("verb_phrase", "wanted"),
    [
        ("(VBZ 's) (VP (VBN sold) (NP (NN cod)))", "have aux"),
        ("(VBZ 's) (VP (VBN been) (ADJP (JJ ill)))", "have aux"),
        ("(VBZ 's) (VP (VBN got) (NP (NN cod)))", "have aux"),
        ("(MD 'd) (VP (VBN gone))", "have aux"),
        ("(MD 'd) (VP (VB go))", "would aux"),
        ("(VBZ 's) (VP (VBG rowing))", "be aux"),
        ("(VBZ 's) (VP (VBN trusted))", "be aux:pass"),
        ("(VBZ 's) (VP (VBN asked) (NP (-NONE- *)) (NP (NNS questions)))", "be aux:pass"),
    ],
)
def test_the_verb_after_a_contraction_tells_its_lemma(verb_phrase, wanted):
    contraction = ud(f"(S (NP (PRP She)) (VP {verb_phrase}))")[2]
    assert [contraction.lemma, contraction.role] == wanted.split()


def test_a_word_has_only_the_features_of_its_upos():
    both = ud("(NP (DT both) (NN cod) (CC and) (NN hake))")[1]
    assert (both.upos, both.feats) == ("CCONJ", None)
