"""The geometry of a tree's picture, in each convention."""

from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given

from tests.corpora import FIXTURES
from tests.draw.pictures import RRG_TREES, TREES, faults, lines, only_text, scene, texts, words
from tests.helpers import penn, sentence, shuffled
from treewright import loads, read, restructure, to_dependency_tree
from treewright.draw import to_dot, to_latex, to_svg, to_text
from treewright.draw._svg import marked_svg
from treewright.tree import leaves

TIGER = next(read(FIXTURES / "sample.export"))  # Fähren hat sie gebaut .
FERRY = restructure(next(read(FIXTURES / "rrg.discbracket")))  # The ferry did not sail today


@given(TREES | shuffled(TREES))
def test_trees_are_readable(tree):
    assert faults(scene(tree)) == []


@pytest.mark.parametrize("tree", [TIGER, *loads("(S (VP (V 0=pick) (P 2=up)) (N 1=it))")])
def test_crossing_branches_have_right_angles(tree):
    segments = [segment for line in lines(scene(tree)) for segment in pairwise(line.points)]
    assert segments
    assert [(start, end) for start, end in segments if start[0] != end[0] and start[1] != end[1]] == []


def framed_labels(picture, is_oval):
    return sorted(
        text.text
        for figure in picture.figures
        for outline in figure.outlines
        for text in figure.texts
        if abs(outline.y - text.y) < outline.height / 2 and (outline.corner > 0) == is_oval
    )


def test_phrases_of_a_tiger_tree_are_in_ovals():
    assert framed_labels(scene(TIGER), is_oval=True) == ["S", "VP", "VROOT"]


def test_edge_labels_are_in_boxes():
    assert framed_labels(scene(TIGER), is_oval=False) == ["HD", "HD", "OA", "OC", "SB"]


def test_an_edge_label_is_on_the_edge_to_its_node():
    picture = scene(TIGER)
    label = only_text(picture, "SB")
    assert label.x == only_text(picture, "sie").x
    assert only_text(picture, "S").y < label.y < only_text(picture, "sie").y


def test_the_top_node_keeps_its_relation():
    tree = to_dependency_tree(sentence([3, 0, 2], "obj root xcomp"))
    assert framed_labels(scene(tree), is_oval=False) == ["obj", "root", "xcomp"]


def column_at(picture, word):
    """The texts over and under a word, from the top down."""
    x = only_text(picture, word).x
    column = sorted((text for text in picture.texts if text.x == x), key=lambda text: text.y)
    return " ".join(text.text + text.subscript.lower() for text in column)


def arrows(picture):
    """The labels at the start and at the end of each arrow."""

    def label_at(point):
        x, y = point
        on_level = [text for text in picture.texts if abs(text.y - y) < 8]
        return min(on_level, key=lambda text: abs(text.x - x) - text.width / 2).text

    return sorted((label_at(line.points[0]), label_at(line.points[-1])) for line in lines(picture) if line.is_arrow)


def test_the_operator_projection_mirrors_the_layers():
    assert column_at(scene(FERRY), "sail") == "CLAUSE CORE NUC V sail V NUC CORE CLAUSE"


def test_layers_of_a_noun_phrase_have_subscripts():
    assert column_at(scene(FERRY), "ferry") == "NP COREn NUCn N ferry N NUCn COREn NP"


def test_a_subscript_is_lowered_in_svg_and_latex():
    tree = penn("(CORE_N-PERI (N a))")
    assert '>CORE<tspan dy="3" font-size="9.8">N</tspan><tspan dy="-3">-PERI</tspan>' in to_svg(tree)
    assert r"CORE\textsubscript{N}-PERI" in to_latex(tree)


def test_operators_and_peripheries_point_at_their_layers():
    assert arrows(scene(FERRY)) == [("DEF", "NP"), ("NEG", "CORE"), ("PERIPHERY", "CORE"), ("TNS", "CLAUSE")]


def test_an_operator_is_below_its_word_and_a_periphery_above():
    picture = scene(FERRY)
    assert column_at(picture, "did") == "did TNS"
    assert column_at(picture, "today") == "PERIPHERY ADVP ADV today"


def test_a_layer_is_repeated_for_each_operator_on_one_side():
    picture = scene(restructure(penn("(CLAUSE (CORE (OP-MOD must) (OP-NEG not) (NUC (V go))))")))
    assert column_at(picture, "go") == "CLAUSE CORE NUC V go V NUC CORE CORE CLAUSE"
    assert only_text(picture, "NEG").y < only_text(picture, "MOD").y


def test_a_phrase_in_the_nucleus_is_not_mirrored():
    picture = scene(restructure(penn("(CLAUSE (OP-TNS is) (CORE (NUC (AP (CORE_A (NUC_A (A red)))))))")))
    assert column_at(picture, "red").endswith("red A NUC CORE CLAUSE")


def test_the_terminal_has_the_textbooks_labels():
    assert to_text(restructure(penn("(CLAUSE (CORE (OP-NEG not) (NUC (V go)) (ADV-PERI now)))"))).split("\n") == [
        "         CLAUSE",
        "           │",
        "         CORE ◄─── PERIPHERY",
        "           │           │",
        "          NUC          │",
        "           │           │",
        "           V          ADV",
        "  not     go          now",
        "   ┊       V",
        "   ┊       │",
        "   ┊      NUC",
        "   ┊       │",
        "  NEG ─► CORE",
        "           │",
        "         CLAUSE",
    ]


@given(RRG_TREES | shuffled(RRG_TREES))
def test_restructured_trees_are_readable(tree):
    assert faults(scene(restructure(tree))) == []


@given(RRG_TREES | shuffled(RRG_TREES))
def test_no_word_or_operator_is_lost(tree):
    picture = scene(restructure(tree))
    assert len(words(picture)) == len(leaves(tree))
    for operator in ("TNS", "NEG"):
        drawn = sum(text.text.endswith(operator) for text in picture.texts)
        assert drawn >= sum(node.cat.endswith(operator) for node in tree)


@pytest.mark.parametrize("draw", [to_text, to_svg, to_dot, to_latex])
def test_a_projection_that_matches_no_layer_is_drawn_without_its_features(draw):
    tree = penn("(CLAUSE (CORE (V row)) (OP_NOTHING (OP_CORE[was=CORE_N,n=2] (OP-NEG not))))")
    picture = draw(tree).replace("\\_", "_")
    assert "OP_CORE" in picture
    assert "was=" not in picture


def marked_texts(svg):
    groups = [group for group in ElementTree.fromstring(svg) if group.get("data-mark")]
    return {group.get("data-mark"): texts(ElementTree.tostring(group)) for group in groups}


def test_a_marked_node_is_a_group_with_its_mark():
    tree = penn("( (S (NP (N a)) (VP (V b))))")
    assert marked_texts(marked_svg(tree, {tree[2]: '"wrong"'})) == {'"wrong"': ["NP"]}


def test_a_marked_word_is_a_group_with_its_arc():
    assert marked_texts(marked_svg(sentence([2, 0], "obj root"), {1: "wrong"})) == {"wrong": ["w1", "obj"]}


@pytest.mark.slow
def test_real_trees_are_readable(ptb, rrg):
    for tree in [*ptb[::100], *rrg[::100], *map(restructure, rrg[::25])]:
        assert faults(scene(tree)) == [], tree.origin
