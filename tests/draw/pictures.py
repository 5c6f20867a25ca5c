"""Items to draw, and ways to read a picture back."""

from itertools import combinations, pairwise
from typing import NamedTuple
from xml.etree import ElementTree

from hypothesis import strategies as st

from tests.corpora import FIXTURES
from tests.helpers import phrase_trees
from treewright import Report, Sentence, Tree, Word, loads, read
from treewright.draw._items import Style
from treewright.draw._scene import WHITE
from treewright.draw._svg import scene_of

HOSTILE = ["<b>", '"', "&", "&amp;", "\\N", "a\\", "</text>", "<script>alert(1)</script>", "<!--"]
GERMAN, ARABIC, HEBREW, CHINESE = read(FIXTURES / "scripts.conllu")

TREES = phrase_trees(st.sampled_from(["T", "LONG-TAG"]), st.sampled_from(["S", "A-VERY-LONG-LABEL"]), st.just("a"))
RRG_TREES = phrase_trees(
    st.sampled_from(["V", "OP-TNS", "ADV-PERI"]),
    st.sampled_from(["CLAUSE", "CORE", "NUC", "NP", "CORE_N", "PP-PERI", "OP-NEG"]),
    st.just("a"),
)


def with_deps(*rows):
    """A sentence from rows shortened to ``ID FORM HEAD DEPREL DEPS``."""
    lines = ["{}\t{}\t_\t_\t_\t_\t{}\t{}\t{}\t_\n".format(*row.split()) for row in rows]
    [sentence] = loads("".join(lines) + "\n", "conllu")
    return sentence


GAPPING = with_deps(
    "1 Ann 2 nsubj 2:nsubj",
    "2 rows 0 root 0:root",
    "3 Bo 2 conj 3.1:nsubj",
    "3.1 steers _ _ 2:conj:and",
    "4 too 3 orphan 3.1:advmod",
)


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


def scene(item, **options):
    return scene_of(item, Style(**options), Report())


def lines(scene):
    return [line for figure in scene.figures for line in figure.lines if line.colour != WHITE]


def words(scene):
    return [text for text in scene.texts if text.is_word]


def only_text(scene, string):
    [text] = [text for text in scene.texts if text.text == string]
    return text


class Bounds(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def of(cls, text):
        half = text.width / 2.2  # Without the estimate's spare tenth.
        return cls(text.x - half, text.y - 0.72 * text.font.size, text.x + half, text.y + 0.1 * text.font.size)

    def overlaps(self, other):
        is_beside = self.right <= other.left or other.right <= self.left
        is_over_or_under = self.bottom <= other.top or other.bottom <= self.top
        return not is_beside and not is_over_or_under

    def is_crossed(self, start, end):
        enters = 0
        leaves = 1
        for axis in (0, 1):
            low = self[axis] - start[axis]
            high = self[axis + 2] - start[axis]
            step = end[axis] - start[axis]
            if step:
                enters = max(enters, min(low / step, high / step))
                leaves = min(leaves, max(low / step, high / step))
            elif not low < 0 < high:
                return False
        return enters < leaves


def faults(scene):
    """The texts that are outside the picture, on another text, or crossed by a line."""
    bounds = [(text, Bounds.of(text)) for text in scene.texts if text.text]
    found = [
        f"{text.text} is outside"
        for text, box in bounds
        if min(box) < 0 or box.right > scene.width or box.bottom > scene.height
    ]
    found += [f"{a.text} is on {b.text}" for (a, one), (b, other) in combinations(bounds, 2) if one.overlaps(other)]
    for figure in scene.figures:
        others = [line for one in scene.figures if one is not figure for line in one.lines if line.colour != WHITE]
        for text in filter(lambda text: text.text, figure.texts):
            box = Bounds.of(text)
            # An outline hides the lines of its own figure.
            is_framed = any(one.x == text.x and abs(one.y - text.y) < one.height / 2 for one in figure.outlines)
            visible = others if is_framed else others + [line for line in figure.lines if line.colour != WHITE]
            if any(box.is_crossed(*segment) for line in visible for segment in pairwise(line.points)):
                found.append(f"{text.text} is crossed")
    return found
