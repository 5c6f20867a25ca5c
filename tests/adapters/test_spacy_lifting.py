"""The lifting and lowering components do to a Doc what the functions do to its sentences."""

import pickle
import random
import warnings
from collections import Counter

import pytest

from tests.helpers import scrambled, sentence
from treewright import Report, TreewrightError, deprojectivize, projectivize

spacy = pytest.importorskip("spacy")

from spacy.attrs import DEP, HEAD, SENT_START  # noqa: E402
from spacy.tokens import Doc  # noqa: E402

from treewright.adapters.spacy import doc_from_sentences, sentences  # noqa: E402

NLP = spacy.blank("xx")
ODD_LABELS = ["_", "ROOT", "head", "a|b", "|a", "a||b", "a%", "a#1|b", "a\tb", "a-b"]
WHAT = sentence([3, 0, 2], "d root h")


def random_sentence(chance, lifting):
    heads = scrambled(chance.randint(1, 9), chance)
    one = sentence(heads, [chance.choice("abc") if head else "root" for head in heads])
    return projectivize(one, **lifting) if lifting else one


def random_doc(chance, lifting):
    """With stored sentences or without, and often with something odd about it."""
    given = [random_sentence(chance, lifting) for _ in range(chance.randint(1, 3))]
    word = chance.choice(chance.choice(given).words)
    if chance.random() < 0.3:
        name, value = chance.choice([("misc", "Lifted=a"), ("role", "ROOT"), ("form", " ")])
        setattr(word, name, value)
    doc = doc_from_sentences(NLP.vocab, given)
    starts = doc.to_array([SENT_START])
    arcs = doc.to_array([HEAD, DEP])
    if chance.random() < 0.5:
        doc = Doc(NLP.vocab, [token.text for token in doc])
    at = chance.randrange(len(doc))
    if chance.random() < 0.3:
        arcs[at, 1] = NLP.vocab.strings.add(chance.choice(ODD_LABELS))
    elif chance.random() < 0.5 and not doc.user_data:  # A second root, an arc between sentences, or a cycle.
        arcs.view("int64")[at, 0] = chance.choice([at, chance.randrange(len(doc))]) - at
    return doc.from_array([HEAD, DEP], arcs).from_array([SENT_START], starts)


def arcs_or_refusal(get_sentences):
    try:
        found = list(get_sentences())
    except TreewrightError:
        return "refused"
    # Lifting can remove the arc that joined two of spaCy's sentences, so heads are given as distances.
    words = [word for one in found for word in one.words]
    return [(word.govr and word.govr - word.index, (word.role or "_").lower(), word.misc) for word in words]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "config", "lifting"),
    [
        (projectivize, {"max_words": 8}, None),
        (projectivize, {"scheme": "head+path", "notation": "malt"}, None),
        (projectivize, {"scheme": "exact", "notation": "misc"}, None),
        (deprojectivize, {"max_words": 8}, {"scheme": "exact"}),
        (deprojectivize, {"notation": "spacy", "search": "classic"}, {"notation": "spacy"}),
        (deprojectivize, {"notation": "misc"}, {"notation": "misc"}),
    ],
)
def test_a_damaged_doc_fares_as_its_sentences_do(function, config, lifting):
    name = "treewright_projectivize" if function is projectivize else "treewright_deprojectivize"
    component = NLP.create_pipe(name, config=config)
    chance = random.Random(name + str(config))
    seen = Counter()
    for _ in range(500):
        doc = random_doc(chance, lifting)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            before = arcs_or_refusal(lambda doc=doc: sentences(doc))
            expected = arcs_or_refusal(lambda doc=doc: function(sentences(doc), report=Report(), **config))
            assert arcs_or_refusal(lambda doc=doc: sentences(component(doc))) == expected, before
        seen["refused" if expected == "refused" else "changed" if expected != before else "same"] += 1
    assert seen["refused"] > 10
    assert seen["changed"] > 50


def test_arcs_are_followed_through_white_space():
    doc = Doc(NLP.vocab, ["a", "b", "\n", "c"], heads=[2, 1, 3, 1], deps=["d", "ROOT", "dep", "h"])
    NLP.create_pipe("treewright_projectivize")(doc)
    assert [(token.head.i, token.dep_) for token in doc] == [(1, "h|d"), (1, "ROOT"), (3, "dep"), (1, "h")]


@pytest.mark.parametrize("root", ["root", "ROOT"])
def test_a_mark_calls_the_root_what_the_sentence_did(root):
    doc = doc_from_sentences(NLP.vocab, sentence([3, 0, 0], ["d", root, root]))
    assert NLP.create_pipe("treewright_projectivize")(doc)[0].dep_ == f"{root}|d"


def test_an_error_leaves_the_doc_as_it_was():
    doc = doc_from_sentences(NLP.vocab, [WHAT, projectivize(WHAT)])
    with pytest.raises(TreewrightError, match="looks lifted already"):
        NLP.create_pipe("treewright_projectivize")(doc)
    assert (doc[0].head.i, doc[0].dep_) == (2, "d")


def test_the_wrong_notation_shows_over_many_docs_and_a_pickle():
    component = NLP.create_pipe("treewright_deprojectivize")
    lifted = projectivize(WHAT, notation="malt")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for _ in range(49):
            component(doc_from_sentences(NLP.vocab, lifted))
        assert component.report == {"arcs that could not be lowered": 49}
        component = pickle.loads(pickle.dumps(component))
        component(doc_from_sentences(NLP.vocab, lifted))
    assert "try --notation malt" in str(component.report)
