"""Conversion to Universal Dependencies, held to the official scorer and validator."""

import lzma
import random
import re

import nltk
import pytest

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
from treewright.tree import UPOS_OF_PENN_TAG, parse_tree

ON_DECK = "(S (NP (NNS Gulls)) (VP (VBP are) (PP (IN on) (NP (NN deck)))))"
ON_DECK_RELATIONS = ["nsubj", "cop", "case", "root"]


def ud(tree, **options):
    return to_sentence(penn(tree) if isinstance(tree, str) else tree, relations="ud", **options)


def cases(path):
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line and not line.startswith("#")]
    return list(zip(lines[::2], lines[1::2], strict=True))


def check_case(tree, wanted):
    sentence = ud(tree)
    arcs = {f"{w.role}({sentence[w.govr].form}, {w.form})" for w in sentence.words if w.govr and w.role != "punct"}
    assert set(re.findall(r"\S+\(\S+ \S+\)", wanted)) - arcs == set(), (tree, arcs)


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


def scores_below(floors, gold_name, system):
    gold = system.with_name("gold.conllu")
    gold.write_bytes(lzma.decompress(corpus(gold_name).read_bytes()))
    scores = udeval(gold, system)
    return {name: scores[name] for name in floors if scores[name] < floors[name]}


@pytest.fixture(scope="module")
def converted_gum(tmp_path_factory):
    path = tmp_path_factory.mktemp("gum") / "ours.conllu"
    commands.convert(corpus("gum-ud/dev.ptb.xz"), path, relations="ud")
    return path


@pytest.fixture(scope="module")
def converted_ewt(tmp_path_factory):
    path = tmp_path_factory.mktemp("ewt") / "ours.conllu"
    trees = read(corpus("ewt/dev.ptb.xz"))
    write((ud(tree, enhanced=True, multiword_tokens=True, report=Report()) for tree in trees), path)
    return path


def test_the_scores_on_gum(converted_gum):
    floors = {"LAS": 90.3, "UPOS": 99, "UFeats": 97, "Lemmas": 98.8}
    assert scores_below(floors, "gum-ud/dev.conllu.xz", converted_gum) == {}


def test_gum_is_valid(converted_gum):
    assert invalid_sentences(converted_gum) == []


def test_the_scores_on_ewt(converted_ewt):
    floors = {"LAS": 93.5, "ELAS": 92.5, "Lemmas": 98.5, "Tokens": 99.9}
    assert scores_below(floors, "ewt/dev.conllu.xz", converted_ewt) == {}


def test_ewt_is_valid_with_enhanced_dependencies_and_multiword_tokens(converted_ewt):
    assert invalid_sentences(converted_ewt) == []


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


def test_head_marks_are_not_followed():
    marked = penn("(S (NP (NNS Gulls)) (VP (VBP are) (ADJP (JJ loud))))")
    mark_heads(marked)
    assert ud(marked).column("govr") == [None, 3, 3, 0]


def test_a_dependency_tree_is_converted_too():
    assert ud(parse_tree("(VBP (NNS Gulls) dive (RB now))")).column("govr").count(0) == 1


def test_a_very_deep_tree_is_converted():
    assert ud(chain(5000)).column("govr").count(0) == 1


def test_a_tree_of_punctuation_alone_has_one_root():
    assert ud("(X (. .) (. .))").column("govr") == [None, 0, 1]


def german_tree():
    return next(read(FIXTURES / "sample.export"))


def test_what_is_not_penn_english_gets_a_warning_and_no_labels():
    with pytest.warns(TreewrightWarning, match="not Penn English"):
        assert set(ud(german_tree()).column("role")) == {None, "root", "dep"}


def test_the_command_warns_of_what_is_not_penn_english_even_when_quiet():
    done = run("convert", "--relations", "ud", "--to", "conllu", "-q", FIXTURES / "sample.export")
    assert "Warning: trees whose tags" in done.err


def test_strict_refuses_what_is_not_penn_english():
    with pytest.raises(TreewrightError, match="not Penn English"):
        ud(german_tree(), strict=True)


def test_words_with_dep_are_counted():
    report = Report()
    ud("(S (META (NN applause)) (VP (VB go)))", report=report)
    assert report == {"words with the relation dep, as no better one was found": 1}


def test_a_space_at_the_end_of_a_word_is_trimmed():
    assert ud("(VP (VB go\xa0))", report=Report())[1].form == "go"


def test_trimmed_words_are_counted():
    report = Report()
    ud("(VP (VB go\xa0))", report=report)
    assert report == {"words with spaces at their ends or in a row, which were trimmed": 1}


@pytest.mark.parametrize("flags", ["--relations ud --rules collins", "--relations ud --decoordinate", "--explain"])
def test_options_that_would_be_ignored(flags):
    assert "no effect" in run("convert", "--to", "conllu", *flags.split(), FIXTURES / "trees.ptb", status=2).err


def test_to_dependency_tree_gives_ud_relations():
    tree = to_dependency_tree(penn(ON_DECK), relations="ud")
    assert to_sentence(tree).column("role")[1:] == ON_DECK_RELATIONS


def test_the_nltk_adapter_gives_ud_relations():
    graph = for_nltk.to_dependency_graph(nltk.Tree.fromstring(ON_DECK), relations="ud")
    assert for_nltk.from_nltk(graph).column("role")[1:] == ON_DECK_RELATIONS


def test_the_conllu_adapter_gives_ud_relations():
    tokens = for_conllu.to_conllu(nltk.Tree.fromstring(ON_DECK), relations="ud")
    assert [token["deprel"] for token in tokens] == ON_DECK_RELATIONS


@pytest.fixture
def doc_with_ud():
    spacy = pytest.importorskip("spacy")
    from treewright.adapters.spacy import doc_from_trees

    nlp = spacy.blank("en")
    nlp.add_pipe("treewright_heads", config={"relations": "ud", "set_deps": True})
    return nlp(doc_from_trees(nlp.vocab, nltk.Tree.fromstring(ON_DECK)))


def test_the_spacy_component_gives_ud_relations(doc_with_ud):
    assert [token.dep_.lower() for token in doc_with_ud] == ON_DECK_RELATIONS


def test_the_spacy_component_gives_the_content_word_as_the_head(doc_with_ud):
    assert doc_with_ud[:]._.tw_head.text == "deck"


def test_the_ud_table_marks_content_heads():
    tree = penn("(S (NP-SBJ (PRP It)) (VP (MD may) (VP (VB be) (PP-PRD (IN in) (NP (NN port) (CC or) (NN dock))))))")
    assert head_word(tree, "ud") == "port"
