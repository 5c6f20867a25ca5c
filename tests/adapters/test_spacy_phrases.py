"""Phrases and UD from a stock English pipeline."""

import io
import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin

import treewright
from tests.corpora import FIXTURES
from tests.helpers import brackets, parse_from, penn, tool
from treewright import TreewrightWarning, commands, to_phrase_tree
from treewright.adapters.spacy import doc_from_sentences, doc_from_trees, sentences, trees
from treewright.convert import to_ud
from treewright.errors import OptionError, StructureError
from treewright.tree import is_headed_tree

TEXT = "The ferry has left. We want to stay in New York."
FERRY = "(S (NP (DT The) (NN ferry)) (VP (VBZ has) (VP (VBN left))) (. .))"
PHRASES = {"treewright_phrases": {}}
UD = {"treewright_heads": {"relations": "ud", "set_deps": True}}


@pytest.fixture(scope="module")
def stock(english_model):
    return spacy.load(english_model)


@pytest.fixture
def with_components(stock):
    """Gives the stock pipeline with those components added, until the test ends."""
    before = list(stock.pipe_names)

    def added(components):
        for name, config in components.items():
            stock.add_pipe(name, config=config)
        return stock

    yield added
    for name in set(stock.pipe_names) - set(before):
        stock.remove_pipe(name)


@pytest.fixture
def doc(with_components):
    return with_components(PHRASES)(TEXT)


def described(spans):
    return [(span.label_, span.text) for span in spans]


def all_brackets(doc):
    return [sentence._.tw_brackets for sentence in doc.sents]


def test_the_spans_list_each_phrase_before_those_in_it(doc):
    expected = [("S", "The ferry has left."), ("NP", "The ferry"), ("VP", "has left"), ("VP", "left")]
    assert described(doc.spans["phrases"])[:4] == expected


def test_the_spans_are_the_constituents(doc):
    assert list(doc.spans["phrases"]) == doc[:]._.tw_constituents


def test_the_trees_are_those_of_the_function(doc):
    assert all_brackets(doc) == [brackets(to_phrase_tree(parse, phrases="penn")) for parse in sentences(doc)]
    assert all_brackets(doc)[0] == FERRY


def test_children_are_phrases_and_words(doc):
    assert described(doc[:5]._.tw_children) == [("NP", "The ferry"), ("VP", "has left"), (".", ".")]


def test_each_child_names_its_parent_even_in_a_unary_chain(doc):
    for span in doc.spans["phrases"]:
        assert [child._.tw_parent for child in span._.tw_children] == [span] * len(span._.tw_children)
    assert [(span._.tw_label, span._.tw_parent._.tw_label) for span in doc.spans["phrases"] if span.start == 7][:2] == [
        ("S", "VP"),
        ("VP", "S"),
    ]


def test_a_phrase_over_one_of_the_same_label_is_told_from_it():
    [top] = doc_from_trees(spacy.blank("en").vocab, penn("(NP (NP (PRP it)))"))[:]._.tw_constituents[:1]
    [inner] = top._.tw_children
    assert (inner._.tw_parent, described(inner._.tw_children)) == (top, [("PRP", "it")])


def test_a_span_that_is_no_phrase_has_no_label(doc):
    span = doc[1:3]
    assert (span._.tw_label, span._.tw_parent, span._.tw_children, span._.tw_brackets) == (None, None, [], None)


def test_a_token_gives_the_largest_phrase_that_it_heads(doc):
    assert [token._.tw_phrase and token._.tw_phrase.label_ for token in doc[:5]] == [None, "NP", None, "S", None]


@pytest.mark.parametrize(("rules", "head"), [("collins", "has"), ("ud", "left")])
def test_head_rules_apply_to_the_phrases(with_components, rules, head):
    doc = with_components(PHRASES | {"treewright_heads": {"rules": rules}})(TEXT)
    assert doc[:5]._.tw_head.text == head
    assert doc[:5]._.tw_head._.tw_phrase.label_ == "S"


def test_rules_on_a_bare_parse_get_one_warning(with_components):
    nlp = with_components({"treewright_heads": {"rules": "collins"}})
    with pytest.warns(TreewrightWarning, match="treewright_phrases") as caught:
        list(nlp.pipe([TEXT, TEXT]))
    assert len(caught) == 1


def test_white_space_tokens_are_no_words(with_components):
    doc = with_components(PHRASES)("\n\nThe ferry  has left.\n")
    assert [brackets(tree) for tree in trees(doc)] == [FERRY]
    assert ("VP", "has left") in described(doc.spans["phrases"])


@pytest.mark.parametrize("text", ["", " \n "])
def test_a_doc_without_words_has_no_phrases(with_components, text):
    assert list(with_components(PHRASES)(text).spans["phrases"]) == []


@pytest.mark.parametrize("text", [TEXT, TEXT.replace("New York", "New\nYork")])
def test_merged_entities_are_words(with_components, text):
    doc = with_components({"merge_entities": {}} | PHRASES)(text)
    assert all_brackets(doc)[1].endswith("(PP (IN in) (NP (NNP New_York))))))) (. .))")


def test_an_unparsed_doc_passes_with_a_warning():
    nlp = spacy.blank("en")
    nlp.add_pipe("treewright_phrases")
    with pytest.warns(TreewrightWarning, match="no parse"):
        assert list(nlp(TEXT).spans["phrases"]) == []


@pytest.mark.parametrize(
    "copied",
    [
        lambda doc: next(DocBin().from_bytes(DocBin(store_user_data=True, docs=[doc]).to_bytes()).get_docs(doc.vocab)),
        lambda doc: Doc(doc.vocab).from_bytes(doc.to_bytes()),
        lambda doc: Doc.from_docs([doc]),
    ],
)
def test_phrases_survive_storing(doc, copied):
    twin = copied(doc)
    assert described(twin.spans["phrases"]) == described(doc.spans["phrases"])
    assert all_brackets(twin) == all_brackets(doc)


@pytest.mark.slow
def test_two_processes_give_the_same(with_components):
    nlp = with_components(PHRASES | UD)
    docs = list(nlp.pipe([TEXT] * 4, n_process=2, batch_size=1))
    assert [all_brackets(doc) for doc in docs] == [all_brackets(nlp(TEXT))] * 4


@pytest.mark.slow
def test_a_saved_pipeline_carries_its_model_and_can_be_told_another(english_model, tmp_path):
    nlp = spacy.load(english_model)
    commands.learn(FIXTURES / "rrg-treebank.discbracket", tmp_path / "rrg.json", phrases=True, model=nlp)
    nlp.add_pipe("treewright_phrases", config={"phrases": str(tmp_path / "rrg.json")})
    nlp.to_disk(tmp_path / "pipeline")
    (tmp_path / "rrg.json").unlink()
    loaded = spacy.load(tmp_path / "pipeline")
    expected = all_brackets(nlp("The ferry has left."))
    assert all_brackets(loaded("The ferry has left.")) == expected != [FERRY]
    assert all_brackets(pickle.loads(pickle.dumps(loaded))("The ferry has left.")) == expected
    overridden = spacy.load(tmp_path / "pipeline", config={"components.treewright_phrases.phrases": "penn"})
    assert all_brackets(overridden(TEXT))[0] == FERRY


@pytest.mark.parametrize("phrases", ["flat", "nonesuch"])
def test_a_bad_setting_fails_in_add_pipe(phrases):
    with pytest.raises(OptionError):
        spacy.blank("en").add_pipe("treewright_phrases", config={"phrases": phrases})


@pytest.mark.parametrize("components", [UD, PHRASES | UD])
def test_the_doc_becomes_what_to_ud_gives(stock, with_components, components):
    expected = [to_ud(parse) for parse in sentences(stock(TEXT))]
    assert sentences(with_components(components)(TEXT)) == expected


def test_the_head_marks_of_a_tree_follow_the_ud_parse(with_components):
    doc = with_components(PHRASES | UD)("The ferry is in port. The crew ran out of bread and tea, so they are hungry.")
    assert "(VP:head (VBZ is) (PP:head (IN in) (NP:head (NN:head port))))" in all_brackets(doc)[0]
    for phrase in doc.spans["phrases"]:
        assert treewright.head_word(phrase._.tw_tree) == phrase._.tw_head.text


def test_with_ud_a_phrase_of_traces_gets_a_head_too():
    nlp = spacy.blank("en")
    nlp.add_pipe("treewright_heads", config=UD["treewright_heads"])
    [tree] = trees(
        nlp(doc_from_trees(nlp.vocab, penn("(S (NP-SBJ (-NONE- *)) (VP (VB Be) (PP (IN on) (NP (NN deck)))))")))
    )
    assert is_headed_tree(tree)
    assert treewright.head_word(tree) == "deck"


def test_without_set_deps_ud_shows_only_in_the_heads_of_spans(with_components):
    doc = with_components({"treewright_heads": {"relations": "ud"}})(TEXT)
    assert (doc[9:12]._.tw_head.pos_, doc[11].dep_) == ("PROPN", "pobj")


def test_the_pipeline_tells_whose_parse_a_short_sentence_is(with_components):
    assert [token.dep_ for token in with_components(UD)("Barack Obama")] == ["ROOT", "flat"]


@pytest.mark.parametrize("additions", [{}, {"enhanced": True, "multiword_tokens": True}])
def test_the_sentences_of_many_docs_are_valid_ud(with_components, tmp_path, additions):
    nlp = with_components({"treewright_heads": UD["treewright_heads"] | additions})
    texts = [TEXT, "He left.She didn't  stay (why?)\n\nfor the 3rd race...", "Thanks"]
    treewright.write(sentences(nlp.pipe(texts)), tmp_path / "parsed.conllu")
    done = tool("udvalidate", "--lang", "en", "--level", "4", tmp_path / "parsed.conllu")
    assert done.returncode == 0, done.stderr
    assert ("\tdidn't\t" in (tmp_path / "parsed.conllu").read_text(encoding="utf-8")) == bool(additions)


def test_a_doc_in_ud_is_left_as_it_is():
    nlp = spacy.blank("en")
    nlp.add_pipe("treewright_heads", config=UD["treewright_heads"])
    gold = list(treewright.read(FIXTURES / "sentences.conllu"))
    assert sentences(nlp(doc_from_sentences(nlp.vocab, gold))) == gold


def test_another_parse_is_refused_by_name():
    nlp = spacy.blank("de")
    nlp.add_pipe("treewright_heads", config=UD["treewright_heads"])
    with pytest.raises(StructureError, match=r"token 0, .*it has sb"):
        nlp(doc_from_sentences(nlp.vocab, parse_from("Möwen/NN/2/sb fliegen/VVFIN/0/root")))


def test_the_component_and_the_command_agree(stock, with_components):
    commands.parse(io.StringIO(TEXT), written := io.StringIO(), model=stock, text=True, phrases="penn")
    assert written.getvalue().splitlines() == all_brackets(with_components(PHRASES)(TEXT))
