"""The models that ship."""

import pytest
from hypothesis import given, strategies as st

import treewright
from tests.corpora import corpus, ud_files
from tests.helpers import brackets, head_lists, parse_from, run, sentence
from treewright import Report, TreewrightWarning, to_phrase_tree, to_sentence
from treewright.errors import OptionError
from treewright.phrases import Parse, Scheme, scheme_of
from treewright.phrases._parse import MOST_WORDS
from treewright.tree import is_discontinuous, tagged_words, words

BY_SPACY = (
    "The/DT/2/det crew/NN/3/nsubj wants/VBZ/0/root to/TO/5/aux stay/VB/3/xcomp in/IN/5/prep port/NN/6/pobj ././3/punct"
)
IN_UD = (
    "The/DT/2/det crew/NN/3/nsubj wants/VBZ/0/root to/TO/5/mark stay/VB/3/xcomp in/IN/7/case port/NN/5/obl ././3/punct"
)
TREE = "(S (NP (DT The) (NN crew)) (VP (VBZ wants) (S (VP (TO to) (VP (VB stay) (PP (IN in) (NP (NN port))))))) (. .))"


def penn_tree(parse, **options):
    return to_phrase_tree(parse, phrases="penn", **options)


@pytest.mark.parametrize("text", [BY_SPACY, IN_UD])
def test_both_schemes_give_the_same_tree(text):
    assert brackets(penn_tree(parse_from(text))) == TREE


def test_a_sentence_without_a_full_stop_is_not_taken_for_a_heading():
    parse = parse_from("The/DT/2/det ferry/NN/3/nsubj left/VBD/0/ROOT")
    assert brackets(penn_tree(parse)) == "(S (NP (DT The) (NN ferry)) (VP (VBD left)))"


def test_a_relative_clause_has_its_wh_phrase():
    parse = parse_from(
        "The/DT/2/det ferry/NN/6/nsubj which/WDT/5/dobj we/PRP/5/nsubj took/VBD/2/relcl was/VBD/0/root late/JJ/6/acomp"
    )
    assert "(SBAR (WHNP (WDT which)) (S (NP (PRP we)) (VP (VBD took))))" in brackets(penn_tree(parse))


@pytest.mark.parametrize("xpos", [None, "AJ0"])
def test_words_without_penn_tags_get_some(xpos):
    parse = parse_from(IN_UD)
    for word in parse.words:
        word.xpos = xpos
    assert brackets(penn_tree(parse)) == TREE


@pytest.mark.parametrize(
    ("text", "scheme"),
    [
        ("Gulls/NNS/2/nsubj eat/VBP/0/root fish/NN/2/dobj", Scheme.SPACY),
        ("Gulls/NNS/2/nsubj eat/VBP/0/root fish/NN/2/obj", Scheme.UD),
        ("rope/NN/0/root and/CC/1/cc nails/NNS/1/conj", Scheme.SPACY),
        ("rope/NN/0/root and/CC/3/cc nails/NNS/1/conj", Scheme.UD),
        ("to/TO/2/aux sail/VB/0/root", Scheme.SPACY),
        ("Gulls/NNS/2/nsubj fly/VBP/0/ROOT", Scheme.SPACY),
        ("my/PRP$/3/nmod:poss own/JJ/3/amod boat/NN/4/dobj sank/VBD/0/root", None),
        ("Möwen/NN/2/sb fliegen/VVFIN/0/root", None),
    ],
)
def test_the_scheme_is_told_from_the_sentence(text, scheme):
    assert scheme_of(Parse.of(parse_from(text)), None) is scheme


def test_tags_that_ud_forbids_show_a_parse_to_be_spacys():
    parse = parse_from("05:09/CD/2/punct PM/NN/0/root")
    parse[1].upos = "NUM"
    assert scheme_of(Parse.of(parse), None) is Scheme.SPACY


def test_other_relations_get_a_warning_and_no_guess():
    with pytest.warns(TreewrightWarning, match="neither spaCy's for English nor UD"):
        tree = penn_tree(parse_from("Möwen/NN/2/sb fliegen/VVFIN/0/root"))
    assert brackets(tree) == "(X (NN Möwen) (VVFIN fliegen))"


@pytest.mark.slow
def test_other_languages_get_a_warning():
    for file in ud_files():
        if not file.name.startswith("en_"):
            assert share_with_warning(file) > 0.85, file.name


@pytest.mark.slow
def test_english_gets_no_warning():
    shares = [share_with_warning(file) for file in ud_files() if file.name.startswith("en_")]
    assert set(shares) == {0}


def share_with_warning(file):
    sentences = [one for one in treewright.read(file) if len(one) > 8][:300]
    report = Report()
    for one in sentences:
        penn_tree(one, report=report)
    return report.total() / len(sentences)


@given(head_lists(), st.data())
def test_any_parse_gives_a_continuous_tree_over_its_words(heads, data):
    relations = st.sampled_from(["nsubj", "punct", "dobj", "obl:tmod", "conj", "_"])
    parse = sentence(heads, [data.draw(relations) for _ in heads])
    for word in parse.words:
        word.form = data.draw(st.sampled_from(["the", "ferry", ",", "(", "New York"]))
    tree = penn_tree(parse, report=Report())
    assert words(tree) == parse.column("form")[1:]
    assert not is_discontinuous(tree)


def test_a_very_long_sentence_is_built_in_parts_with_a_warning():
    parse = sentence([0, *range(1, 3 * MOST_WORDS)])
    with pytest.warns(TreewrightWarning, match="in parts"):
        assert words(penn_tree(parse)) == parse.column("form")[1:]


def test_the_rest_of_the_sentence_rides_along():
    parse = parse_from(IN_UD)
    parse.comments.append("# note = kept")
    parse[2].misc = "Gloss=crew"
    back = to_sentence(penn_tree(parse))
    assert (back.comments, back[2].misc) == (["# note = kept"], "Gloss=crew")


def test_relations_as_tags_are_for_flat_phrases():
    with pytest.raises(OptionError, match="no effect"):
        to_phrase_tree(parse_from(IN_UD), "tag", phrases="penn")


def test_the_command_writes_brackets_unless_told_otherwise():
    assert run("convert", "--phrases", "penn", stdin=treewright.dumps(parse_from(IN_UD), "conllu")).out == TREE + "\n"


@pytest.mark.parametrize("flags", [["--to", "conllu"], ["--relations", "ud"], ["--to", "native", "--dependency-tree"]])
def test_the_command_refuses_phrases_that_would_not_show(flags):
    text = treewright.dumps(parse_from(IN_UD), "conllu")
    assert "no effect" in run("convert", "--phrases", "penn", *flags, stdin=text, status=2).err


def test_the_command_refuses_phrases_for_trees():
    assert "no effect on trees" in run("convert", "--phrases", "penn", stdin=TREE, status=2).err


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gum-ud", "ewt"])
def test_gold_ud_gives_the_treebanks_phrases(name):
    gold = list(treewright.read(corpus(f"{name}/dev.ptb.xz")))
    found = [penn_tree(one, report=Report()) for one in treewright.read(corpus(f"{name}/dev.conllu.xz"))]
    assert treewright.compare(gold, found)["f1"] > 91


def test_the_parses_own_penn_tags_are_kept():
    parse = parse_from(IN_UD.replace("crew/NN", "crew/NNP"))
    assert [tag for _, tag in tagged_words(penn_tree(parse))] == parse.column("xpos")[1:]
