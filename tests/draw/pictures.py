"""Items to draw, and ways to read a picture back."""

from xml.etree import ElementTree

from tests.corpora import FIXTURES
from treewright import Sentence, Tree, Word, read

HOSTILE = ["<b>", '"', "&", "&amp;", "\\N", "a\\", "</text>", "<script>alert(1)</script>", "<!--"]
GERMAN, ARABIC, HEBREW, CHINESE = read(FIXTURES / "scripts.conllu")


def text_elements(svg):
    return list(ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text"))


def texts(svg):
    return [element.text for element in text_elements(svg)]


def places(svg):
    return {element.text: (float(element.get("x")), float(element.get("y"))) for element in text_elements(svg)}


def flat_sentence(forms):
    """Each form is also its word's tag and label."""
    return Sentence(Word(form, upos=form, govr=min(at, 1), role=form) for at, form in enumerate(forms))


def flat_tree(forms, positions=None):
    positions = positions or range(len(forms))
    leaves = [Tree(form, word=form, position=position) for form, position in zip(forms, positions)]
    return Tree("S", [Tree("X", leaves[:2]), *leaves[2:]])
