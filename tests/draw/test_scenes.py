"""The geometry that SVG, PNG, PDF, HTML and TikZ share."""

from itertools import combinations, pairwise

import pytest
from hypothesis import given, strategies as st

from tests.corpora import FIXTURES
from tests.draw.pictures import ARABIC, CHINESE, GERMAN, HEBREW, places, texts
from tests.helpers import head_lists, penn, phrase_trees, sentence, shuffled
from treewright import read, restructure, to_phrase_tree
from treewright.draw import to_dot, to_latex, to_svg, to_text
from treewright.draw._scene import WHITE
from treewright.draw._svg import scene_of
from treewright.rrg import is_operator, is_periphery
from treewright.tree import words

TREES = phrase_trees(st.sampled_from(["T", "LONG-TAG"]), st.sampled_from(["S", "A-VERY-LONG-LABEL"]), st.just("a"))
RRG_TREES = phrase_trees(
    st.sampled_from(["V", "OP-TNS", "ADV-PERI"]),
    st.sampled_from(["CLAUSE", "CORE", "NUC", "NP", "CORE_N", "PP-PERI", "OP-NEG"]),
    st.just("a"),
)


def outline(text):
    half = text.font.width(text.text) / 2.2  # Without the estimate's spare tenth.
    return text.x - half, text.y - 0.72 * text.font.size, text.x + half, text.y + 0.1 * text.font.size


def passes_through(start, end, box):
    enters, leaves = 0, 1
    for axis in (0, 1):
        low, high, step = box[axis] - start[axis], box[axis + 2] - start[axis], end[axis] - start[axis]
        if step:
            enters, leaves = max(enters, min(low / step, high / step)), min(leaves, max(low / step, high / step))
        elif not low < 0 < high:
            return False
    return enters < leaves


def check_readable(item):
    """Every text is within the picture, clear of the others, and crossed by no line."""
    scene = scene_of(item, "upos")
    boxes = [outline(text) for part in scene.parts for text in part.texts if text.text]
    lines = [line for part in scene.parts for line in part.lines if line.colour != WHITE]
    segments = [segment for line in lines for segment in pairwise(line.points)]
    assert all(box[0] >= 0 and box[1] >= 0 and box[2] <= scene.width and box[3] <= scene.height for box in boxes)
    assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes, 2))
    assert not any(passes_through(*segment, box) for box in boxes for segment in segments)
    return scene


@given(head_lists(), st.sampled_from(["x", "a-long:relation"]))
def test_arcs_are_distinct_and_their_labels_readable(heads, label):
    scene = check_readable(sentence(heads, [label] * len(heads)))
    arcs = [part.lines[0].points for part in scene.parts]
    feet = sorted(x for points in arcs for x, y in points if y == points[-1][1])
    assert all(right - left >= 7 for left, right in pairwise(feet))
    nearby = [(part.texts[0].x - 4 * len(heads), part.texts[0].x + 4 * len(heads)) for part in scene.parts]
    for word, (head, points) in enumerate(zip(heads, arcs), 1):
        for (x, _), (left, right) in ((points[0], nearby[(head or word) - 1]), (points[-1], nearby[word - 1])):
            assert left <= x <= right


@given(TREES | shuffled(TREES))
def test_trees_are_readable(tree):
    check_readable(tree)


@given(RRG_TREES | shuffled(RRG_TREES))
def test_restructured_trees_are_readable_and_whole(tree):
    projected = restructure(tree)
    check_readable(projected)
    shown = texts(to_svg(projected))
    assert shown.count("a") == len(words(tree))
    for cat in ("V", "OP-TNS", "ADV-PERI", "PP-PERI", "OP-NEG"):
        assert shown.count(cat) == sum(node.cat == cat for node in tree)


@pytest.mark.parametrize(("item", "is_backward"), [(GERMAN, False), (CHINESE, False), (ARABIC, True), (HEBREW, True)])
def test_words_run_as_their_script_does(item, is_backward):
    for drawn in (item, to_phrase_tree(item)):
        where = places(to_svg(drawn))
        xs = [where[word.form][0] for word in item.words]
        assert xs == sorted(xs, reverse=is_backward)


def test_rrg_is_drawn_as_its_authors_draw_it():
    where = places(to_svg(restructure(next(read(FIXTURES / "rrg.discbracket")))))
    spine = ["CLAUSE", "CORE", "NUC", "sail", "OP_CORE", "OP_CLAUSE"]
    assert len({where[label][0] for label in spine}) == 1
    assert sorted(spine, key=lambda label: where[label][1]) == spine
    assert where["OP-TNS"][1] > where["did"][1]
    assert where["PERI_CORE"] == (where["today"][0], where["CORE"][1])


@pytest.mark.parametrize("draw", [to_text, to_svg, to_dot, to_latex])
@pytest.mark.parametrize("top", ["OP_CLAUSE", "OP_NOTHING"])
def test_features_for_the_inverse_are_hidden(draw, top):
    picture = draw(penn(f"(CLAUSE (CORE (V row)) ({top} (OP_CORE[was=CORE_N,n=2] (OP-NEG not))))")).replace("\\_", "_")
    assert top in picture
    assert "OP_CORE" in picture
    assert "was=" not in picture


def test_real_items_are_readable(ud, ptb, rrg):
    for item in [*ud[::200], *ptb[::100], *rrg[::100]]:
        check_readable(item)
    for tree in rrg[::25]:
        scene = check_readable(restructure(tree))
        labels = [text.text for part in scene.parts for text in part.texts]
        assert all(node.cat in labels for node in tree if is_operator(node) or is_periphery(node))
