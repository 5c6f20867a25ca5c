"""Conversion to Universal Dependencies, held to the official scorer and validator."""

import lzma
import random
import re

import nltk
import pytest
import spacy

from tests.corpora import CORPORA, FIXTURES, corpus
from tests.helpers import chain, penn, run, tool, udeval
from treewright import (
    Report,
    Tree,
    TreewrightError,
    TreewrightWarning,
    commands,
    dumps,
    head_word,
    mark_heads,
    read,
    to_dependency_tree,
    to_sentence,
    write,
)
from treewright.adapters import conllu as for_conllu, nltk as for_nltk
from treewright.adapters.spacy import doc_from_trees
from treewright.tree import UPOS_OF_PENN_TAG, parse_tree


def ud(tree, **options):
    return to_sentence(penn(tree) if isinstance(tree, str) else tree, relations="ud", **options)


def cases(path):
    lines = [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
    return list(zip(lines[::2], lines[1::2], strict=True))


def check_case(tree, wanted):
    sentence = ud(tree)
    arcs = {f"{w.role}({sentence[w.govr].form}, {w.form})" for w in sentence.words if w.govr and w.role != "punct"}
    assert set(re.findall(r"\S+\(\S+ \S+\)", wanted)) - arcs == set(), arcs


def invalid_sentences(path):
    said = tool("udvalidate", "--lang", "en", "--level", 4, "--max-err", 0, path).stderr
    assert "*** " in said, said
    return [line for line in said.splitlines() if re.search(r"\[L\d (?!WARNING)", line)]


@pytest.mark.parametrize(("tree", "wanted"), cases(FIXTURES / "ud-cases.txt"))
def test_constructions(tree, wanted):
    check_case(tree, wanted)


@pytest.mark.parametrize("name", ["ud-cases.txt", "ud-constructions.txt"])
def test_the_specifications_cases(name):
    path = CORPORA.parent / "spec" / name
    if not path.exists():
        pytest.skip(f"no {path}")
    for case in cases(path):
        check_case(*case)


def test_the_scores_on_gum(tmp_path):
    gold, ours = tmp_path / "gold.conllu", tmp_path / "ours.conllu"
    gold.write_bytes(lzma.decompress(corpus("gum-ud/dev.conllu.xz").read_bytes()))
    commands.convert(corpus("gum-ud/dev.ptb.xz"), ours, relations="ud")
    scores = udeval(gold, ours)
    floors = {"LAS": 90.3, "UPOS": 99, "UFeats": 97, "Lemmas": 98.8}
    assert {name: scores[name] for name in floors if scores[name] < floors[name]} == {}
    assert invalid_sentences(ours) == []


def test_the_scores_on_ewt(tmp_path):
    gold, ours = tmp_path / "gold.conllu", tmp_path / "ours.conllu"
    gold.write_bytes(lzma.decompress(corpus("ewt/dev.conllu.xz").read_bytes()))
    trees = read(corpus("ewt/dev.ptb.xz"))
    write((ud(tree, enhanced=True, multiword_tokens=True, report=Report()) for tree in trees), ours)
    scores = udeval(gold, ours)
    floors = {"LAS": 93.5, "ELAS": 92.5, "Lemmas": 98.5, "Tokens": 99.9}
    assert {name: scores[name] for name in floors if scores[name] < floors[name]} == {}
    assert invalid_sentences(ours) == []


def test_craft_is_valid_but_for_the_spaces_in_its_words(tmp_path):
    commands.convert(corpus("ptb/craft"), tmp_path / "craft.conllu", relations="ud", jobs=2)
    assert [line for line in invalid_sentences(tmp_path / "craft.conllu") if "word-with-space" not in line] == []


def random_tree(rng):
    words = """the of be is have not because as well that who what to it there and or / both rather than $ 3 million %
        , ( ) - : dog ran big 's 'd at least et al. Mr. Ann Inc. May 1989 Texas point no matter th- each other due"""
    labels = """S S SBAR VP VP NP NP NP PP ADJP ADVP WHNP WHADVP NML QP PRN EDITED SQ SBARQ SINV X CONJP UCP FRAG PRT
        INTJ NX"""
    endings = ["", "", "", "", "", "", "-SBJ", "-PRD", "-TMP", "-1", "-2", "=1", "-NOM", "-TPC-1"]
    nodes = [
        Tree(rng.choice(list(UPOS_OF_PENN_TAG)), word=word) for word in rng.choices(words.split(), k=rng.randint(1, 14))
    ]
    for _ in range(rng.randrange(4)):
        trace = Tree("-NONE-", word=rng.choice(["*T*", "*ICH*", "*EXP*", "*RNR*", "*"]) + rng.choice(["-1", "-2"]))
        nodes.insert(rng.randint(0, len(nodes)), Tree("NP", [trace]) if rng.random() < 0.8 else trace)
    while len(nodes) > 1:
        at = rng.randrange(len(nodes))
        end = at + rng.randint(1, 4)
        nodes[at:end] = [Tree(rng.choice(labels.split()) + rng.choice(endings), nodes[at:end])]
    return nodes[0]


@pytest.mark.slow
def test_any_tree_gives_a_valid_sentence(tmp_path):
    rng = random.Random(0)
    flags = {"enhanced": True, "multiword_tokens": True}
    write((ud(random_tree(rng), sent_id=str(number), **flags) for number in range(1, 2001)), tmp_path / "random.conllu")
    assert invalid_sentences(tmp_path / "random.conllu") == []


def test_every_column():
    text = "(S (`` ``) (NP-SBJ (PRP$ Her) (NNS geese)) (VP (VBD were) (RB n't) (VP (VBN fed))) (. .) ('' ''))"
    assert dumps(ud(text, explain=True), "conllu").replace("\t", " ").splitlines()[1:-1] == [
        '# text = "Her geese weren\'t fed."',
        '1 " " PUNCT `` _ 6 punct _ Rule=punctuation|SpaceAfter=No',
        "2 Her her PRON PRP$ Case=Gen|Gender=Fem|Number=Sing|Person=3|Poss=Yes|PronType=Prs 3 nmod:poss _ "
        "Rule=determiner",
        "3 geese goose NOUN NNS Number=Plur 6 nsubj:pass _ Rule=function:SBJ",
        "4 were be AUX VBD Mood=Ind|Number=Plur|Person=3|Tense=Past|VerbForm=Fin 6 aux:pass _ "
        "Rule=passive|SpaceAfter=No",
        "5 n't not PART RB Polarity=Neg 6 advmod _ Rule=adjunct",
        "6 fed feed VERB VBN Tense=Past|VerbForm=Part|Voice=Pass 0 root _ Rule=root|SpaceAfter=No",
        "7 . . PUNCT . _ 6 punct _ Rule=punctuation|SpaceAfter=No",
        "8 \" \" PUNCT '' _ 6 punct _ Rule=punctuation",
    ]


def test_other_kinds_of_tree():
    marked = penn("(S (NP (NNS Gulls)) (VP (VBP are) (ADJP (JJ loud))))")
    mark_heads(marked)
    assert ud(marked).column("govr") == [None, 3, 3, 0]
    for tree in (parse_tree("(VBP (NNS Gulls) dive (RB now))"), chain(5000), penn("(X (. .) (. .))")):
        assert ud(tree).column("govr").count(0) == 1


def test_what_is_not_penn_english_gets_a_notice_and_no_labels():
    german = next(read(FIXTURES / "sample.export"))
    with pytest.warns(TreewrightWarning, match="not Penn English"):
        assert set(ud(german).column("role")) == {None, "root", "dep"}
    assert (
        "Warning: trees whose tags"
        in run("convert", "--relations", "ud", "--to", "conllu", "-q", FIXTURES / "sample.export").err
    )
    with pytest.raises(TreewrightError, match="not Penn English"):
        ud(german, strict=True)


def test_dep_and_trimmed_spaces_are_counted():
    report = Report()
    assert ud("(S (META (NN applause)) (VP (VB go\xa0)))", report=report).column("form")[2] == "go"
    assert [note.split(",")[0] for note in sorted(report)] == [
        "words with spaces at their ends or in a row",
        "words with the relation dep",
    ]


@pytest.mark.parametrize("flags", ["--relations ud --rules collins", "--relations ud --decoordinate", "--explain"])
def test_options_that_would_be_ignored(flags):
    assert "no effect" in run("convert", "--to", "conllu", *flags.split(), FIXTURES / "trees.ptb", status=2).err


def test_every_way_in_takes_the_value():
    text = "(S (NP (NNS Gulls)) (VP (VBP are) (PP (IN on) (NP (NN deck)))))"
    wanted, tree = ["nsubj", "cop", "case", "root"], nltk.Tree.fromstring(text)
    assert to_sentence(to_dependency_tree(penn(text), relations="ud")).column("role")[1:] == wanted
    assert for_nltk.from_nltk(for_nltk.to_dependency_graph(tree, relations="ud")).column("role")[1:] == wanted
    assert [token["deprel"] for token in for_conllu.to_conllu(tree, relations="ud")] == wanted
    nlp = spacy.blank("en")
    nlp.add_pipe("treewright_heads", config={"relations": "ud", "set_deps": True})
    doc = nlp(doc_from_trees(nlp.vocab, tree))
    assert ([token.dep_.lower() for token in doc], doc[:]._.tw_head.text) == (wanted, "deck")


def test_the_ud_table_marks_content_heads():
    tree = penn("(S (NP-SBJ (PRP It)) (VP (MD may) (VP (VB be) (PP-PRD (IN in) (NP (NN port) (CC or) (NN dock))))))")
    assert head_word(tree, "ud") == "port"
