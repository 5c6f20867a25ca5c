"""The functions at the top of the package take Docs and the Spans of sentences."""

import pytest
import spacy
from spacy.tokens import Span

import treewright
from tests.corpora import FIXTURES
from tests.helpers import brackets
from treewright import Report, TreewrightError, dumps, loads, read
from treewright.adapters.spacy import doc_from_sentences, doc_from_trees, sentences, trees

SENTENCES = list(read(FIXTURES / "sentences.conllu"))
TEXT = "(S (NP (DT The) (NN ferry)) (VP (VBZ has) (VP (VBN left))))"


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("xx")
    nlp.add_pipe("treewright_heads", config={"set_deps": True, "relations": "triple"})
    return nlp


@pytest.fixture
def parsed(nlp):
    return doc_from_sentences(nlp.vocab, SENTENCES)


@pytest.fixture
def with_tree(nlp):
    return doc_from_trees(nlp.vocab, loads(TEXT))


@pytest.fixture
def with_both(nlp):
    return nlp(doc_from_trees(nlp.vocab, loads(TEXT)))


def test_each_span_becomes_its_sentence(parsed):
    assert [treewright.to_sentence(span) for span in parsed.sents] == SENTENCES


def test_a_span_of_plain_text_is_numbered_as_in_its_doc(parsed):
    parsed.user_data.clear()
    assert [treewright.to_sentence(span).metadata["sent_id"] for span in parsed.sents] == ["1", "2", "3"]


def test_a_doc_of_several_sentences_is_not_one(parsed):
    with pytest.raises(TreewrightError, match=r"this Doc has 3; pass doc\.sents"):
        treewright.to_phrase_tree(parsed)


@pytest.mark.parametrize(
    "function", [treewright.to_sentence, treewright.projectivize, lambda span: dumps(span, "conllu")]
)
@pytest.mark.parametrize("part", [slice(0, 2), slice(2, 8)])
def test_a_part_of_a_sentence_is_refused(parsed, function, part):
    with pytest.raises(TreewrightError, match=r"only part of a sentence; pass span\.sent"):
        function(parsed[part])


def test_a_token_is_refused(parsed):
    with pytest.raises(TreewrightError, match="not spacy's Token"):
        treewright.to_sentence(parsed[0])


def test_the_head_word_comes_from_the_stored_tree(with_tree):
    assert treewright.head_word(with_tree, "ud") == "left"


def test_an_unparsed_sentence_is_converted_from_its_tree(with_tree):
    assert treewright.to_sentence(with_tree).column("govr") == [None, 2, 3, 0, 3]


def test_the_parse_is_taken_before_the_tree(with_both):
    assert treewright.to_sentence(with_both)[2].role == "S/VP/NP"


def test_head_rules_ask_for_the_tree(nlp):
    doc = doc_from_sentences(nlp.vocab, SENTENCES[0])
    with pytest.raises(TreewrightError, match="has no tree"):
        treewright.to_sentence(doc, "collins")


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_lifting_a_doc_gives_a_new_doc(parsed, notation):
    lifted = treewright.projectivize(parsed, notation=notation)
    assert sentences(lifted) == list(treewright.projectivize(SENTENCES, notation=notation))
    assert sentences(parsed) == SENTENCES == sentences(treewright.deprojectivize(lifted, notation))


def test_lifting_a_span_changes_that_sentence_alone(parsed):
    lifted = treewright.projectivize(next(parsed.sents))
    assert isinstance(lifted, Span)
    assert sentences(lifted.doc) == [treewright.projectivize(SENTENCES[0]), *SENTENCES[1:]]


def test_an_empty_doc_keeps_its_place_among_many(nlp, parsed):
    empty = nlp.make_doc("")
    given = [empty, parsed, empty, empty, parsed, empty]
    assert [len(doc) for doc in treewright.projectivize(given)] == [len(doc) for doc in given]


def test_restructuring_a_doc_gives_a_new_doc(nlp):
    [clause] = loads("(CLAUSE (CORE (N we) (OP must) (V sail)))")
    doc = doc_from_trees(nlp.vocab, clause)
    assert str(trees(treewright.restructure(doc))[0]) == str(treewright.restructure(clause))
    assert brackets(trees(doc)[0]) == brackets(clause)


def test_the_format_says_whether_the_tree_or_the_parse_is_written(with_both, tmp_path):
    for name in ("a.ptb", "a.conllu"):
        treewright.write(with_both, tmp_path / name)
    assert brackets(next(read(tmp_path / "a.ptb"))) == brackets(trees(with_both)[0])
    assert list(read(tmp_path / "a.conllu")) == sentences(with_both)


def test_written_sentences_are_numbered_through_all_docs(with_both):
    assert [one.metadata["sent_id"] for one in loads(dumps([with_both, with_both], "conllu"))] == ["1", "2"]


def test_the_other_side_says_what_is_scored(with_both, tmp_path):
    treewright.write(sentences(with_both), tmp_path / "gold.conllu")
    assert treewright.compare(tmp_path / "gold.conllu", iter([with_both]))["las"] == 100
    assert treewright.compare(loads(TEXT), with_both, report=Report())["f1"] == 100


def test_marking_heads_names_the_component(with_tree):
    with pytest.raises(TreewrightError, match=r'add_pipe\("treewright_heads"\)'):
        treewright.mark_heads(with_tree)


def test_two_docs_are_compared_by_their_parses_if_only_one_has_phrases(nlp, with_both):
    only_parsed = doc_from_sentences(nlp.vocab, sentences(with_both))
    assert treewright.compare(only_parsed, with_both)["las"] == 100
