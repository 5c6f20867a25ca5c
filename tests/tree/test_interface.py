"""What each function of `treewright.tree` gives and prints for the three kinds of tree."""

import io

import pytest

from treewright import tree as t
from treewright.tree import Tree, TreeBuilder, parse_tree


@pytest.fixture
def headed():
    return parse_tree("(S (NP:subj&7 (D a) (N:head gale)) (VP:head (V:head rose)) (Adv early))")


@pytest.fixture
def governed():
    return parse_tree("(V (N (D a) gale) bent (N masts))")


def categories(nodes):
    return " ".join(node.cat for node in nodes)


def test_a_node_shows_its_category_word_and_whether_it_has_children(governed):
    assert repr(t.nodes(governed)) == "[<Tree V bent ...>, <Tree N gale ...>, <Tree D a>, <Tree N masts>]"
    assert repr(Tree("NP", [governed])) == "<Tree NP ...>"


def test_a_copy_has_its_own_list_of_the_same_children(headed):
    twin = headed.copy()
    assert twin.children is not headed.children
    assert [one is other for one, other in zip(twin.children, headed.children)] == [True] * 3
    assert str(headed[1].copy(children=[], cat="X")) == "0   (X:subj &7)"
    assert len(headed[1].children) == 2


def test_a_string_is_a_leaf_without_a_category():
    assert (t.getword("fog"), t.getcat("fog"), t.nodetype("fog")) == ("fog", None, "leaf")
    assert (t.is_leaf("fog"), t.is_interior("fog"), t.head_index("fog")) == (True, False, -1)


def test_kinds_of_node_and_of_tree(headed, governed):
    plain = parse_tree("(NP (D a) (N gale))")
    trees = [headed, plain, governed]
    for kind_of in (t.nodetype, t.treetype):
        assert list(map(kind_of, [*trees, plain[1]])) == ["headed phrase", "unheaded phrase", "governor", "leaf"]
    assert list(filter(t.is_headed_tree, trees)) == [headed]
    assert list(filter(t.is_unheaded_tree, trees)) == [plain]
    assert list(filter(t.is_dependency_tree, trees)) == [governed]
    assert [t.is_empty(tree) for tree in (Tree(), parse_tree("(S (NP (N)))"), plain)] == [True, True, False]


def test_the_head_parts_the_dependents(headed):
    subject, predicate, adverb = headed.children
    assert (t.head_child(headed), t.head_index(headed)) == (predicate, 1)
    assert (t.left_dependents(headed), t.right_dependents(headed)) == ([subject], [adverb])
    assert (t.child_index(headed, adverb), t.child_index(headed, "early")) == (2, -1)
    assert t.expansion(headed) == ("S", "NP", "VP", "Adv")


def test_deleting_a_left_dependent_leaves_the_others_on_their_side(governed):
    gale, masts = governed.children
    assert (t.left_dependents(governed), t.right_dependents(governed)) == ([gale], [masts])
    assert t.delete_child(governed, 0) is None
    assert (t.left_dependents(governed), t.right_dependents(governed)) == ([], [masts])


def test_text_order_differs_from_preorder_only_at_governors(headed, governed):
    assert list(t.textorder(headed)) == list(t.preorder(headed)) == list(headed) == t.nodes(headed)
    assert [node.word for node in t.preorder(governed)] == ["bent", "gale", "a", "masts"]
    assert [node.word for node in t.textorder(governed)] == ["a", "gale", "bent", "masts"]


def test_subtrees_stop_at_the_highest_match(headed, governed):
    assert categories(t.subtrees(headed, lambda node: t.is_leaf(t.head_child(node)))) == "NP VP"
    assert t.subtrees(governed, lambda node: node is not governed) == governed.children
    assert list(t.iter_subtrees(headed, "Adv")) == [headed[-1]]
    assert [categories(edge) for edge in t.iter_edges(governed)] == ["V N", "V N", "N D"]


def test_words_and_paths(headed, governed):
    assert t.paths(headed) == ["S/NP/D", "S/NP/N", "S/VP/V", "S/Adv"]
    assert t.tagged_words(governed) == [("a", "D"), ("gale", "N"), ("bent", "V"), ("masts", "N")]
    assert t.terminal_string(governed) == "a gale bent masts"


def test_empty_nodes_go_to_any_depth_and_heads_with_them():
    tree = parse_tree("(S (NP (NP (N))) (VP (V:head) (Adv aft)))")
    assert t.eliminate_epsilons(tree) is None
    assert t.tree_string(tree, numerate=False) == "(S\n   (VP\n      (Adv aft)))"


def test_printing_numbers_the_nodes_and_gives_a_governors_word_a_line(governed):
    governed[1].role, governed[1].id = "subj", 3
    lines = ["(V", "   (N:subj &3", "      (D a)", "      gale)", "   bent", "   (N masts))"]
    margins = ["0   ", "1   ", "2   ", "    ", "    ", "3   "]
    assert str(governed) == t.tree_string(governed) == "\n".join(map(str.__add__, margins, lines))
    assert t.save_trees([governed]) == t.tree_string(governed, numerate=False) + "\n" == "\n".join(lines) + "\n"


def test_only_what_would_not_read_back_is_quoted():
    assert str(Tree("Proper N", word="o'clock", id="x/1")) == """0   ('Proper N' "o'clock" &x/1)"""
    assert str(parse_tree("(X (',' ','))")) == "0   (X\n1      (, ,))"


def test_comments_are_passed_over_and_an_id_may_touch_its_label():
    one, two = t.iter_trees(io.StringIO("# two spellings\n(NP:obj &4 (N rope))\n(NP:obj&4 (N rope))"))
    assert t.same_tree(one, two)
    assert (one.cat, one.role, one.id) == ("NP", "obj", "4")


def test_the_tabular_form(governed):
    governed.role, governed.id = "top", "9"
    text = t.save_tabular_trees([governed])
    assert text == "[\tV\tbent\ttop\t1\t9\n[\tN\tgale\t\t1\t\n+\tD\ta\t\t\t\n]\n+\tN\tmasts\t\t\t\n]\n"
    assert t.same_tree(next(t.iter_tabular_trees(io.StringIO(text))), governed)


def test_the_builder_returns_each_node_and_places_the_governor(governed):
    builder = TreeBuilder()
    bent, gale, article = builder.start("V", word="bent"), builder.start("N", "gale"), builder.leaf("D", "a")
    builder.middle()
    assert builder.end() is gale
    builder.middle()
    masts = builder.leaf("N", "masts")
    assert builder.end() is builder.tree() is bent
    assert list(bent) == [bent, gale, article, masts]
    assert t.same_tree(bent, governed)
