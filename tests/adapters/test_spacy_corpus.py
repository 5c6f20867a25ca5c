"""What the reader ``treewright.Corpus.v1`` does with bad input."""

import pytest
import spacy

from tests.corpora import FIXTURES
from tests.helpers import conll
from treewright import TreewrightError, TreewrightWarning

BAD_SENTENCES = {
    "a cycle": conll("1 x 2 a", "2 y 1 b"),
    "a head out of range": conll("1 x 7 a"),
    "a label with a bar": conll("1 x 2 a|b", "2 y 0 root"),
    "some heads missing": conll("1 x _ _", "2 y 0 root"),
}


def reader(path, **settings):
    return spacy.registry.readers.get("treewright.Corpus.v1")(path, **settings)


@pytest.fixture(params=BAD_SENTENCES)
def damaged_file(request, tmp_path):
    text = conll("1 first 0 root") + BAD_SENTENCES[request.param] + conll("1 last 0 root")
    (tmp_path / "train.conllu").write_text(text, encoding="utf-8")
    return tmp_path / "train.conllu"


def test_a_bad_sentence_stops_training(damaged_file):
    with pytest.raises(TreewrightError, match=r"train\.conllu:[34]"):
        list(reader(damaged_file)(spacy.blank("xx")))


@pytest.mark.parametrize("min_count", [1, 2])
def test_a_bad_sentence_can_be_skipped(damaged_file, min_count):
    corpus = reader(damaged_file, on_error="skip", min_count=min_count)
    with pytest.warns(TreewrightWarning) as caught:
        texts = [example.text for example in corpus(spacy.blank("xx"))]
    assert texts == ["first ", "last "]
    assert corpus.report == {"bad items skipped": 1}
    place, count = (str(warning.message) for warning in caught)
    assert "train.conllu:" in place
    assert count.endswith("bad items skipped: 1")


def test_bad_sentences_cannot_be_kept():
    with pytest.raises(TreewrightError, match="choose from stop, skip"):
        reader(FIXTURES / "sentences.conllu", on_error="keep")


def test_trees_are_refused_even_when_skipping():
    with pytest.raises(TreewrightError, match=r"trees\.ptb:\d+: .* dependency sentences"):
        list(reader(FIXTURES / "trees.ptb", on_error="skip")(spacy.blank("xx")))
