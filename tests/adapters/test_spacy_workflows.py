"""Whole jobs with spaCy: trained pipelines, training, packaging, and the step after ours."""

import json
import subprocess
import sys
from itertools import islice

import conllu
import nltk
import pytest
import spacy
from spacy.cli.package import get_third_party_dependencies
from spacy.tokens import Doc, Span
from spacy.training.converters import conllu_to_docs

from tests.corpora import FIXTURES, REPOSITORY, corpus
from tests.helpers import assert_same_items, brackets, run, tool, udeval
from treewright import Report, TreewrightError, TreewrightWarning, commands, dumps, loads, read, write
from treewright.adapters.spacy import as_doc, doc_from_sentences, doc_from_trees, parse, sentences, trees
from treewright.projective import has_nonproj_arcs

pytestmark = pytest.mark.filterwarnings(r"ignore:\[W095\]")  # The pipelines are newer than the oldest spaCy.

CONLLU = FIXTURES / "sentences.conllu"
GOLD = list(read(CONLLU))
CONFIG = REPOSITORY / "docs" / "parser.cfg"
RANGES = (
    "1-2\tcan't\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n1\tca\t_\tAUX\tMD\tA=b\t0\troot\t_\t_\n"
    "2\tn't\t_\tPART\t_\t_\t1\tadvmod\t_\t_\n3\t.\t_\tPUNCT\t_\t_\t1\tpunct\t_\t_\n"
    "4-5\tzum\t_\t_\t_\t_\t_\t_\t_\t_\n4\tzu\t_\tADP\t_\t_\t1\tcase\t_\t_\n5\tdem\t_\tDET\t_\t_\t1\tdet\t_\t_\n\n"
)


@pytest.fixture(scope="module")
def english(english_model):
    return spacy.load(english_model)


@pytest.fixture
def nlp():
    return spacy.blank("en")


def spacy_command(*arguments):
    done = subprocess.run([sys.executable, "-m", "spacy", *map(str, arguments)], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.slow
def test_train_parse_and_score(tmp_path):
    treebank = list(read(corpus("ud/nl_alpino-ud-dev.conllu")))
    train, gold, parsed = (tmp_path / f"{name}.conllu" for name in ("train", "gold", "parsed"))
    write(treebank[:150], train)
    write(treebank[150:], gold)
    paths = ["--paths.train", train, "--paths.dev", train]
    spacy_command("train", CONFIG, "-o", tmp_path, *paths, "--training.max_epochs", 3)
    run("parse", "--model", tmp_path / "model-last", gold, "-o", parsed)
    ours, theirs = json.loads(run("compare", gold, parsed, "--json").out), udeval(gold, parsed)
    assert (round(ours["uas"], 2), round(ours["las"], 2)) == (theirs["UAS"], theirs["LAS"])
    assert 20 < ours["las"] < ours["uas"] < 95
    validation = tool("udvalidate", "--lang", "nl", "--level", 2, parsed)
    assert validation.returncode == 0, validation.stderr


def test_parse_keeps_all_but_the_arcs(english, english_model, tmp_path):
    text = CONLLU.read_text(encoding="utf-8").replace("\t_\tSpaceAfter=No", "\t2:acl\tLifted=x|SpaceAfter=No")
    text = text.replace("\n8\t.", "\n7.1\tgone\t_\t_\t_\t_\t_\t_\t3:conj\t_\n8\t.")
    report = Report()
    parsed = list(parse(english, loads(text), report=report))
    assert report == {"empty nodes left out, with the gold DEPS that they belong to": 1}
    for ours, gold in zip(parsed, GOLD, strict=True):
        assert [word.role for word in ours.words if word.govr == 0] == ["root"]
        for word, original in zip(ours.words, gold.words):
            word.govr, word.role = original.govr, original.role
        assert ours == gold
    (tmp_path / "in.conllu").write_text(text, encoding="utf-8")
    assert commands.parse(tmp_path / "in.conllu", tmp_path / "out.conllu", model=english) == report
    done = run("parse", "--model", english_model, "--jobs", 2, stdin=text)
    assert done.out == (tmp_path / "out.conllu").read_text(encoding="utf-8") == dumps(parse(english, GOLD), "conllu")


def test_parse_lowers_what_the_pipeline_leaves_lifted(nlp):
    @spacy.Language.component("test_lifted_parser")
    def lifted_parser(doc):
        assert not doc.has_annotation("DEP")
        return Doc(doc.vocab, ["a", "b", "c", "d"], heads=[1, 1, 1, 3], deps=["h|d", "ROOT", "h", "ROOT"])

    nlp.add_pipe("test_lifted_parser")
    with pytest.warns(TreewrightWarning, match="further roots"):
        parsed = parse(nlp, loads("".join(f"{n}\tw\t_\t_\t_\t_\t0\troot\t_\t_\n" for n in range(1, 5)))[0])
    assert [(word.govr, word.role) for word in parsed.words] == [(3, "d"), (0, "root"), (2, "h"), (2, "dep")]


@pytest.mark.slow
def test_what_parse_lacks_gets_one_line(nlp, tmp_path):
    assert run("parse", "--model", tmp_path, CONLLU, status=1).err.count("\n") == 1
    with pytest.raises(TreewrightError, match="no parser"):
        parse(nlp, GOLD[0])
    code = "import sys, treewright.cli; sys.modules['spacy'] = None; treewright.cli.main()"
    done = subprocess.run(
        [sys.executable, "-c", code, "parse", "--model", "m", CONLLU], capture_output=True, encoding="utf-8"
    )
    assert done.stderr == "Error: parse needs spaCy: install it, or Treewright with its 'spacy' extra\n"


def test_a_parser_needs_a_doc_without_arcs(english):
    gold = list(islice(read(corpus("ud/en_ewt-ud-dev.conllu")), 30))
    parsed = sentences(english(doc_from_sentences(english.vocab, gold, arcs=False)))
    assert {word.role for one in parsed for word in one.words if word.govr == 0} == {"root"}
    assert {word.deps for one in parsed for word in one.words} == {None}
    with pytest.raises(TreewrightError, match="arcs=False"):
        list(sentences(english(doc_from_sentences(english.vocab, one)) for one in gold))


@pytest.mark.parametrize("saved", [False, True])
def test_the_components_after_the_german_parser(german_model, saved, tmp_path):
    texts = [one.metadata["text"] for one in islice(read(corpus("ud/de_gsd-ud-dev.conllu")), 200)]
    nlp = spacy.load(german_model, exclude=["ner", "lemmatizer"])
    before = list(sentences(nlp.pipe(texts)))
    assert sum(map(has_nonproj_arcs, before)) > 10
    nlp.add_pipe("treewright_projectivize", config={"scheme": "exact"})
    assert not any(map(has_nonproj_arcs, sentences(nlp.pipe(texts))))
    nlp.add_pipe("treewright_deprojectivize")
    nlp.add_pipe("treewright_heads", config={"set_deps": True})
    if saved:
        nlp.to_disk(tmp_path)
        nlp = spacy.load(tmp_path)
    docs = list(nlp.pipe(texts, n_process=2))
    assert_same_items(sentences(docs), before)
    assert all(span._.tw_head == span.root for doc in docs for span in doc.sents)


def test_the_root_is_spacys_in_a_doc_and_the_sources_outside(nlp):
    [phrase] = loads("1\tA\t_\tDET\t_\t_\t2\tdet\t_\t_\n2\tferry\t_\tNOUN\t_\t_\t0\troot\t_\t_\n")
    given = [phrase, *read(FIXTURES / "sentences.conllx"), *loads("1\ta\t_\t_\t_\t_\t0\tpred\t_\t_\n")]
    doc = doc_from_sentences(nlp.vocab, given)
    assert [span.root.dep_ for span in doc.sents] == ["ROOT", "ROOT", "pred"]
    assert (next(doc.noun_chunks).text, sentences(doc)) == ("A ferry", given)
    doc[1].dep_ = "root"  # As in Docs that the first release saved.
    assert sentences(doc) == given


def test_the_corpus_reader_annotates_as_spacy_convert_does(nlp, tmp_path):
    (tmp_path / "a.conllu").write_text(RANGES, encoding="utf-8")
    [example] = spacy.registry.readers.get("treewright.Corpus.v1")(tmp_path / "a.conllu")(nlp)
    [theirs] = conllu_to_docs(RANGES, no_print=True)
    for name in ("TAG", "POS", "MORPH", "DEP", "HEAD"):
        assert example.reference.to_array(name).tolist() == theirs.to_array(name).tolist(), name
    assert example.text == "can't. zu dem "


def test_a_tree_made_from_the_parse_follows_it(nlp):
    nlp.add_pipe("treewright_heads", config={"set_deps": True})
    doc = nlp(doc_from_sentences(nlp.vocab, GOLD[1]))
    doc[3].head, doc[3].dep_ = doc[2], "neg"
    doc = nlp(doc)
    assert (doc[3].head.i, doc[3].dep_, doc[2:4]._.tw_tree.role) == (2, "neg", "cop")


def test_a_sentence_that_benepar_cannot_give_is_counted(nlp):
    def parse_string(span):
        if span.start == 0:
            raise Exception("Span is not a constituent")
        return "(INTJ (UH Yes))"

    nlp.add_pipe("treewright_heads")
    Span.set_extension("parse_string", getter=parse_string)
    try:
        with pytest.warns(TreewrightWarning, match="benepar tree does not fit.*: 1"):
            doc = nlp(Doc(nlp.vocab, ["New York", "Yes"], heads=[0, 1], deps=["ROOT", "ROOT"]))
    finally:
        Span.remove_extension("parse_string")
    assert [span._.tw_head.text for span in doc.sents] == ["New York", "Yes"]
    assert trees(doc)[1].cat == "INTJ"


def test_cutting_sentences_out_never_gives_a_wrong_tree(nlp):
    given = loads("(A (N a) (V b))\n(B (N a) (V b))\n(C (N a) (V b))")
    first, _, third = doc_from_trees(nlp.vocab, given).sents
    assert [tree.cat for tree in trees(Doc.from_docs([as_doc(first), as_doc(third)]))] == ["A", "C"]
    joined = Doc.from_docs([span.as_doc(copy_user_data=True) for span in (first, third)])
    with pytest.warns(TreewrightWarning, match="adapters.spacy.as_doc"):
        assert joined[:2]._.tw_tree is None


def test_spacys_own_tools_know_the_components(nlp):
    for name in ("heads", "projectivize"):
        nlp.add_pipe(f"treewright_{name}")
    assert [one.partition(">")[0] for one in get_third_party_dependencies(nlp.config)] == ["treewright"]
    analysis = nlp.analyze_pipes()
    assert "span._.tw_tree" in analysis["summary"]["treewright_heads"]["assigns"]
    assert set(analysis["problems"]["treewright_projectivize"]) == {"token.head", "token.dep"}


@pytest.mark.slow
def test_debug_data_takes_the_documented_config(tmp_path):
    treebank = list(read(corpus("ud/nl_alpino-ud-dev.conllu")))
    write(treebank[:600], tmp_path / "train.conllu")
    write(treebank[600:], tmp_path / "dev.conllu")
    spacy_command(
        "debug", "data", CONFIG, "--paths.train", tmp_path / "train.conllu", "--paths.dev", tmp_path / "dev.conllu"
    )


def test_other_libraries_objects_make_docs(nlp):
    tree = nltk.Tree.fromstring("(S (NP (NNS Gulls)) (VP (VBP dive)))")
    for given in (tree, [tree]):
        doc = doc_from_trees(nlp.vocab, given)
        assert ([token.pos_ for token in doc], brackets(trees(doc)[0])) == (["NOUN", "VERB"], tree.pformat())
    tokens = conllu.parse(CONLLU.read_text(encoding="utf-8"))
    assert sentences(doc_from_sentences(nlp.vocab, tokens)) == GOLD
    assert sentences(doc_from_sentences(nlp.vocab, tokens[1])) == GOLD[1:2]


def test_constituents(nlp):
    doc = doc_from_trees(nlp.vocab, [*islice(read(FIXTURES / "trees.ptb"), 2), *read(FIXTURES / "sample.export")])

    def found(span):
        return [(one.label_, one.text) for one in span._.tw_constituents]

    assert found(doc[4:13]) == [("PP-TMP", "at dawn"), ("NP", "dawn"), ("NP-SBJ-1", "Gulls , terns and skuas")]
    assert [label for label, _ in found(list(doc.sents)[2])] == ["VROOT", "S"]
    assert found(nlp("No tree")[:]) == []
