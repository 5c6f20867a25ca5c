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


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    """A folder with gold.conllu, and parsed.conllu from a parser trained on other sentences."""
    folder = tmp_path_factory.mktemp("trained")
    treebank = list(read(corpus("ud/nl_alpino-ud-dev.conllu")))
    train = folder / "train.conllu"
    write(treebank[:150], train)
    write(treebank[150:], folder / "gold.conllu")
    paths = ["--paths.train", train, "--paths.dev", train]
    spacy_command("train", CONFIG, "-o", folder, *paths, "--training.max_epochs", 3)
    run("parse", "--model", folder / "model-last", folder / "gold.conllu", "-o", folder / "parsed.conllu")
    return folder


@pytest.fixture(scope="module")
def scores(trained):
    done = run("compare", trained / "gold.conllu", trained / "parsed.conllu", "--json")
    return json.loads(done.out)


@pytest.mark.slow
def test_a_parser_trained_with_the_documented_config_learns(scores):
    assert 20 < scores["las"] < scores["uas"] < 95


@pytest.mark.slow
def test_a_trained_parser_is_scored_as_by_the_official_scorer(trained, scores):
    official = udeval(trained / "gold.conllu", trained / "parsed.conllu")
    assert round(scores["uas"], 2) == official["UAS"]
    assert round(scores["las"], 2) == official["LAS"]


@pytest.mark.slow
def test_a_trained_parsers_output_is_valid_ud(trained):
    validation = tool("udvalidate", "--lang", "nl", "--level", 2, trained / "parsed.conllu")
    assert validation.returncode == 0, validation.stderr


@pytest.fixture
def enhanced():
    """The gold text, with what belongs to its arcs: DEPS, a mark of lifting and an empty node."""
    text = CONLLU.read_text(encoding="utf-8").replace("\t_\tSpaceAfter=No", "\t2:acl\tLifted=x|SpaceAfter=No")
    return text.replace("\n8\t.", "\n7.1\tgone\t_\t_\t_\t_\t_\t_\t3:conj\t_\n8\t.")


EMPTY_NODE_COUNTED = {"empty nodes left out, with the gold DEPS that they belong to": 1}


def test_parse_keeps_all_but_the_arcs(english, enhanced):
    parsed = parse(english, loads(enhanced), report=Report())
    for ours, gold in zip(parsed, GOLD, strict=True):
        for word, original in zip(ours.words, gold.words):
            word.govr = original.govr
            word.role = original.role
        assert ours == gold, gold.origin


def test_parse_gives_each_sentence_one_root(english, enhanced):
    parsed = parse(english, loads(enhanced), report=Report())
    for ours, gold in zip(parsed, GOLD, strict=True):
        assert [word.role for word in ours.words if word.govr == 0] == ["root"], gold.origin


def test_parse_counts_the_empty_nodes_that_it_leaves_out(english, enhanced):
    report = Report()
    list(parse(english, loads(enhanced), report=report))
    assert report == EMPTY_NODE_COUNTED


def test_parsing_a_file_writes_and_reports_as_parsing_sentences_does(english, enhanced, tmp_path):
    (tmp_path / "in.conllu").write_text(enhanced, encoding="utf-8")
    report = commands.parse(tmp_path / "in.conllu", tmp_path / "out.conllu", model=english)
    assert (tmp_path / "out.conllu").read_text(encoding="utf-8") == dumps(parse(english, GOLD), "conllu")
    assert report == EMPTY_NODE_COUNTED


def test_the_parse_command_gives_the_same_parses_with_two_jobs(english, english_model, enhanced):
    done = run("parse", "--model", english_model, "--jobs", 2, stdin=enhanced)
    assert done.out == dumps(parse(english, GOLD), "conllu")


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
def test_a_folder_that_is_no_model_gets_a_one_line_error(tmp_path):
    assert run("parse", "--model", tmp_path, CONLLU, status=1).err.count("\n") == 1


def test_parse_refuses_a_pipeline_without_a_parser(nlp):
    with pytest.raises(TreewrightError, match="no parser"):
        parse(nlp, GOLD[0])


@pytest.mark.slow
def test_parse_without_spacy_says_how_to_install_it():
    code = "import sys, treewright.cli; sys.modules['spacy'] = None; treewright.cli.main()"
    command = [sys.executable, "-c", code, "parse", "--model", "m", CONLLU]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.stderr == "Error: parse needs spaCy: install it, or Treewright with its 'spacy' extra\n"


@pytest.fixture(scope="module")
def ewt():
    return list(islice(read(corpus("ud/en_ewt-ud-dev.conllu")), 30))


@pytest.fixture(scope="module")
def parsed_ewt(english, ewt):
    doc = doc_from_sentences(english.vocab, ewt, arcs=False)
    return sentences(english(doc))


def test_a_parsed_doc_gives_its_roots_the_treebanks_label(parsed_ewt):
    assert parsed_ewt
    for number, one in enumerate(parsed_ewt, 1):
        assert {word.role for word in one.words if word.govr == 0} == {"root"}, f"sentence {number}"


def test_a_parsed_doc_keeps_no_gold_deps(parsed_ewt):
    assert parsed_ewt
    for number, one in enumerate(parsed_ewt, 1):
        assert {word.deps for word in one.words} == {None}, f"sentence {number}"


def test_a_parser_needs_a_doc_without_arcs(english, ewt):
    docs = (english(doc_from_sentences(english.vocab, one)) for one in ewt)
    with pytest.raises(TreewrightError, match="arcs=False"):
        list(sentences(docs))


@pytest.fixture(scope="module")
def german_texts():
    return [one.metadata["text"] for one in islice(read(corpus("ud/de_gsd-ud-dev.conllu")), 200)]


def german_parser(model):
    return spacy.load(model, exclude=["ner", "lemmatizer"])


@pytest.fixture(scope="module")
def german_parses(german_model, german_texts):
    parses = list(sentences(german_parser(german_model).pipe(german_texts)))
    assert sum(map(has_nonproj_arcs, parses)) > 10, "too few parses have anything to lift"
    return parses


@pytest.mark.usefixtures("german_parses")
def test_the_lifting_component_makes_german_parses_projective(german_model, german_texts):
    nlp = german_parser(german_model)
    nlp.add_pipe("treewright_projectivize", config={"scheme": "exact"})
    for number, one in enumerate(sentences(nlp.pipe(german_texts)), 1):
        assert not has_nonproj_arcs(one), f"sentence {number}"


@pytest.fixture(scope="module", params=["built", "saved"])
def german_docs(request, german_model, german_texts, tmp_path_factory):
    """Docs from two processes that parse, lift, lower and find heads."""
    nlp = german_parser(german_model)
    nlp.add_pipe("treewright_projectivize", config={"scheme": "exact"})
    nlp.add_pipe("treewright_deprojectivize")
    nlp.add_pipe("treewright_heads", config={"set_deps": True})
    if request.param == "saved":
        folder = tmp_path_factory.mktemp("pipeline")
        nlp.to_disk(folder)
        nlp = spacy.load(folder)
    return list(nlp.pipe(german_texts, n_process=2))


def test_german_parses_come_back_from_all_three_components(german_docs, german_parses):
    assert_same_items(sentences(german_docs), german_parses)


def test_the_head_of_a_parsed_german_sentence_is_its_root(german_docs):
    for doc in german_docs:
        for span in doc.sents:
            assert span._.tw_head == span.root, span.text


@pytest.fixture
def variously_rooted():
    [phrase] = loads("1\tA\t_\tDET\t_\t_\t2\tdet\t_\t_\n2\tferry\t_\tNOUN\t_\t_\t0\troot\t_\t_\n")
    return [phrase, *read(FIXTURES / "sentences.conllx"), *loads("1\ta\t_\t_\t_\t_\t0\tpred\t_\t_\n")]


def test_a_plain_root_has_spacys_label_in_a_doc(nlp, variously_rooted):
    doc = doc_from_sentences(nlp.vocab, variously_rooted)
    assert [span.root.dep_ for span in doc.sents] == ["ROOT", "ROOT", "pred"]


def test_spacy_finds_a_noun_chunk_at_the_root(nlp, variously_rooted):
    doc = doc_from_sentences(nlp.vocab, variously_rooted)
    assert next(doc.noun_chunks).text == "A ferry"


def test_a_root_gets_its_own_label_back_from_a_doc(nlp, variously_rooted):
    doc = doc_from_sentences(nlp.vocab, variously_rooted)
    assert_same_items(sentences(doc), variously_rooted)


def test_a_lowercase_root_as_the_first_release_saved_it_comes_back(nlp, variously_rooted):
    doc = doc_from_sentences(nlp.vocab, variously_rooted)
    doc[1].dep_ = "root"
    assert_same_items(sentences(doc), variously_rooted)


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
    doc[3].head = doc[2]
    doc[3].dep_ = "neg"
    doc = nlp(doc)
    assert doc[3].head.i == 2
    assert doc[3].dep_ == "neg"
    assert doc[2:4]._.tw_tree.role == "cop"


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


@pytest.fixture
def first_and_third(nlp):
    given = loads("(A (N a) (V b))\n(B (N a) (V b))\n(C (N a) (V b))")
    first, _, third = doc_from_trees(nlp.vocab, given).sents
    return [first, third]


def test_sentences_cut_out_with_our_as_doc_keep_their_trees(first_and_third):
    joined = Doc.from_docs([as_doc(span) for span in first_and_third])
    assert [tree.cat for tree in trees(joined)] == ["A", "C"]


def test_sentences_cut_out_with_spacys_as_doc_get_a_warning_and_no_wrong_tree(first_and_third):
    joined = Doc.from_docs([span.as_doc(copy_user_data=True) for span in first_and_third])
    with pytest.warns(TreewrightWarning, match="adapters.spacy.as_doc"):
        assert joined[:2]._.tw_tree is None


@pytest.fixture
def with_components(nlp):
    nlp.add_pipe("treewright_heads")
    nlp.add_pipe("treewright_projectivize")
    return nlp


def test_a_packaged_pipeline_requires_treewright(with_components):
    requirements = get_third_party_dependencies(with_components.config)
    assert [one.partition(">")[0] for one in requirements] == ["treewright"]


def test_spacys_analysis_knows_what_the_heads_component_assigns(with_components):
    analysis = with_components.analyze_pipes()
    assert "span._.tw_tree" in analysis["summary"]["treewright_heads"]["assigns"]


def test_spacys_analysis_knows_that_lifting_needs_a_parse(with_components):
    analysis = with_components.analyze_pipes()
    assert set(analysis["problems"]["treewright_projectivize"]) == {"token.head", "token.dep"}


@pytest.mark.slow
def test_debug_data_takes_the_documented_config(tmp_path):
    treebank = list(read(corpus("ud/nl_alpino-ud-dev.conllu")))
    write(treebank[:600], tmp_path / "train.conllu")
    write(treebank[600:], tmp_path / "dev.conllu")
    spacy_command(
        "debug", "data", CONFIG, "--paths.train", tmp_path / "train.conllu", "--paths.dev", tmp_path / "dev.conllu"
    )


@pytest.mark.parametrize("in_a_list", [False, True])
def test_nltks_trees_make_a_doc(nlp, in_a_list):
    tree = nltk.Tree.fromstring("(S (NP (NNS Gulls)) (VP (VBP dive)))")
    doc = doc_from_trees(nlp.vocab, [tree] if in_a_list else tree)
    assert [token.pos_ for token in doc] == ["NOUN", "VERB"]
    assert brackets(trees(doc)[0]) == tree.pformat()


def test_conllus_sentences_make_a_doc(nlp):
    theirs = conllu.parse(CONLLU.read_text(encoding="utf-8"))
    assert_same_items(sentences(doc_from_sentences(nlp.vocab, theirs)), GOLD)


def test_one_conllu_sentence_makes_a_doc(nlp):
    theirs = conllu.parse(CONLLU.read_text(encoding="utf-8"))
    assert sentences(doc_from_sentences(nlp.vocab, theirs[1])) == GOLD[1:2]


def constituents(span):
    return [(one.label_, one.text) for one in span._.tw_constituents]


@pytest.fixture
def three_trees(nlp):
    return doc_from_trees(nlp.vocab, [*islice(read(FIXTURES / "trees.ptb"), 2), *read(FIXTURES / "sample.export")])


def test_a_span_across_sentences_has_the_constituents_inside_it(three_trees):
    expected = [("PP-TMP", "at dawn"), ("NP", "dawn"), ("NP-SBJ-1", "Gulls , terns and skuas")]
    assert constituents(three_trees[4:13]) == expected


def test_a_discontinuous_phrase_is_left_out_of_the_constituents(three_trees):
    discontinuous = list(three_trees.sents)[2]
    assert [label for label, _ in constituents(discontinuous)] == ["VROOT", "S"]


def test_a_doc_without_a_tree_has_no_constituents(nlp):
    assert constituents(nlp("No tree")[:]) == []
