"""The trees and sentences of NLTK, conllu and spaCy are drawn as ours are."""

import conllu
import nltk
import pytest

from tests.draw.pictures import texts
from tests.helpers import conll, penn
from treewright import TreewrightError, loads
from treewright.draw import draw_tree, to_dot, to_html, to_latex, to_svg, to_text

FORMATS = [to_text, to_svg, to_dot, to_latex, to_html]
BRACKETS = "(S (NN rain) (VBZ falls))"
ROWS = conll("1 rain 2 nsubj", "2 falls 0 root")


@pytest.fixture
def doc():
    spacy = pytest.importorskip("spacy")
    words = ["Rain", "falls", "Gulls", "cry"]
    return spacy.tokens.Doc(spacy.vocab.Vocab(), words, heads=[1, 1, 3, 3], deps=["nsubj", "ROOT"] * 2)


@pytest.mark.parametrize("draw", FORMATS)
def test_an_nltk_tree(draw):
    assert draw(nltk.Tree.fromstring(BRACKETS)) == draw(penn(BRACKETS))


@pytest.mark.parametrize("draw", FORMATS)
def test_a_token_list(draw):
    assert draw(conllu.parse(ROWS)[0]) == draw(loads(ROWS)[0])


def test_a_dependency_graph():
    graph = nltk.parse.DependencyGraph(ROWS, top_relation_label="root")
    assert to_svg(graph) == to_svg(loads(ROWS)[0])


def test_a_file_of_an_nltk_tree(tmp_path):
    draw_tree(nltk.Tree.fromstring(BRACKETS), tmp_path / "t.svg")
    assert (tmp_path / "t.svg").read_text(encoding="utf-8") == to_svg(penn(BRACKETS))


def test_a_sentence_of_a_doc(doc):
    assert texts(to_svg(list(doc.sents)[1]))[:3] == ["Gulls", "nsubj", "cry"]


def test_a_page_has_every_sentence_of_a_doc(doc):
    assert to_html(doc).count("<section") == 2


def test_one_picture_refuses_a_doc_of_several_sentences(doc):
    with pytest.raises(TreewrightError, match="one at a time"):
        to_svg(doc)
