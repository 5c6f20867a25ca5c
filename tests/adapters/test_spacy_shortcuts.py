"""The components give the same Docs, counts and errors with their shortcuts as without."""

import json
import random
import warnings

import pytest
import spacy
from spacy.attrs import DEP, HEAD, SENT_START
from spacy.tokens import Doc

from tests.helpers import scrambled, sentence
from treewright import TreewrightError, projectivize
from treewright.adapters.spacy import _lifting, doc_from_sentences

NLP = spacy.blank("xx")
ODD_LABELS = ["", "_", "ROOT", "root", "head", "a|b", "|a", "a||b", "a%", "a#1|b", "a\tb", "a-b"]


def random_sentence(chance, lifted):
    heads = scrambled(chance.randint(1, 9), chance)
    one = sentence(heads, [chance.choice("abc") if head else "root" for head in heads])
    return projectivize(one, **lifted) if lifted else one


def random_doc(chance, lifted):
    """With stored sentences or without, and often with something odd about it."""
    given = [random_sentence(chance, lifted) for _ in range(chance.randint(1, 3))]
    word = chance.choice(chance.choice(given).words)
    if chance.random() < 0.3:
        name, value = chance.choice([("misc", "Lifted=a"), ("role", "ROOT"), ("xpos", "-NONE-"), ("form", " ")])
        setattr(word, name, value)
    doc = doc_from_sentences(NLP.vocab, given)
    starts, arcs = doc.to_array([SENT_START]), doc.to_array([HEAD, DEP])
    at = chance.randrange(len(doc))
    if chance.random() < 0.3:
        arcs[at, 1] = NLP.vocab.strings.add(chance.choice(ODD_LABELS))
    elif chance.random() < 0.3:  # A second root, an arc between sentences, or a cycle.
        arcs.view("int64")[at, 0] = chance.choice([at, chance.randrange(len(doc))]) - at
    if chance.random() < 0.5:
        doc = Doc(NLP.vocab, [token.text for token in doc], tags=[token.tag_ for token in doc])
    return doc.from_array([HEAD, DEP], arcs).from_array([SENT_START], starts)


def outcomes(name, config, lifted):
    chance, found = random.Random(name + str(config)), []
    component = NLP.create_pipe(f"treewright_{name}", config=config)
    for _ in range(300):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            doc = random_doc(chance, lifted)
            try:
                component(doc)
            except TreewrightError as error:
                found.append(str(error))
        records = {key: json.loads(text) for key, text in doc.user_data.items() if isinstance(text, str)}
        found.append((doc.to_array([HEAD, DEP, SENT_START]).tolist(), records, dict(+component.report)))
    return found


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "config", "lifted"),
    [
        ("projectivize", {"max_words": 8}, None),
        ("projectivize", {"scheme": "head+path", "notation": "malt"}, None),
        ("deprojectivize", {"max_words": 8}, {"scheme": "exact"}),
        ("deprojectivize", {"notation": "spacy", "search": "classic"}, {"notation": "spacy"}),
    ],
)
def test_lifting_and_lowering(monkeypatch, name, config, lifted):
    taken = []
    arcs_in_doc, quick_arcs = _lifting.arcs_in_doc, _lifting.quick_arcs
    monkeypatch.setattr(_lifting, "arcs_in_doc", lambda *given: taken.append(given[1]) or arcs_in_doc(*given))
    quick = outcomes(name, config, lifted)
    monkeypatch.setattr(_lifting, "quick_arcs", lambda doc: ((places, None) for places, _ in quick_arcs(doc)))
    assert quick == outcomes(name, config, lifted)
    assert sum(isinstance(one, str) for one in quick) > 20, "too little of the damage was refused"
    assert sum(map(bool, taken)) > 50, "the shortcut hardly changed anything"
