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


def test_a_copy_takes_new_attributes_and_leaves_the_original_alone(headed):
    twin = headed[1].copy(children=[], cat="X")
    assert str(twin) == "0   (X:subj &7)"
    assert len(headed[1].children) == 2


def test_a_string_is_a_leaf_without_a_category():
    assert t.getword("fog") == "fog"
    assert t.getcat("fog") is None
    assert t.nodetype("fog") == "leaf"
    assert t.is_leaf("fog") is True
    assert t.is_interior("fog") is False
    assert t.head_index("fog") == -1


@pytest.fixture
def plain():
    return parse_tree("(NP (D a) (N gale))")


@pytest.mark.parametrize("kind_of", [t.nodetype, t.treetype])
def test_each_kind_of_node_and_of_tree_has_its_name(kind_of, headed, plain, governed):
    assert kind_of(headed) == "headed phrase"
    assert kind_of(plain) == "unheaded phrase"
    assert kind_of(governed) == "governor"
    assert kind_of(plain[1]) == "leaf"


def test_each_kind_of_tree_passes_only_its_own_predicate(headed, plain, governed):
    trees = [headed, plain, governed]
    assert list(filter(t.is_headed_tree, trees)) == [headed]
    assert list(filter(t.is_unheaded_tree, trees)) == [plain]
    assert list(filter(t.is_dependency_tree, trees)) == [governed]


def test_a_tree_is_empty_when_it_has_no_word(plain):
    assert t.is_empty(Tree()) is True
    assert t.is_empty(parse_tree("(S (NP (N)))")) is True
    assert t.is_empty(plain) is False


def test_the_head_is_the_child_marked_as_head(headed):
    assert t.head_child(headed) is headed.children[1]
    assert t.head_index(headed) == 1


def test_the_head_parts_the_dependents(headed):
    subject, _, adverb = headed.children
    assert t.left_dependents(headed) == [subject]
    assert t.right_dependents(headed) == [adverb]


def test_child_index_finds_a_child_but_not_its_word(headed):
    assert t.child_index(headed, headed.children[2]) == 2
    assert t.child_index(headed, "early") == -1


def test_an_expansion_is_the_category_and_those_of_the_children(headed):
    assert t.expansion(headed) == ("S", "NP", "VP", "Adv")


def test_deleting_a_left_dependent_leaves_the_others_on_their_side(governed):
    gale, masts = governed.children
    assert t.left_dependents(governed) == [gale]
    assert t.right_dependents(governed) == [masts]
    assert t.delete_child(governed, 0) is None
    assert t.left_dependents(governed) == []
    assert t.right_dependents(governed) == [masts]


def test_text_order_is_preorder_in_a_phrase_tree(headed):
    assert list(t.textorder(headed)) == list(t.preorder(headed)) == list(headed) == t.nodes(headed)


def test_preorder_puts_a_governor_before_its_dependents(governed):
    assert [node.word for node in t.preorder(governed)] == ["bent", "gale", "a", "masts"]


def test_text_order_puts_a_governor_among_its_dependents(governed):
    assert [node.word for node in t.textorder(governed)] == ["a", "gale", "bent", "masts"]


def test_subtrees_stop_at_the_highest_match(headed, governed):
    assert categories(t.subtrees(headed, lambda node: t.is_leaf(t.head_child(node)))) == "NP VP"
    assert t.subtrees(governed, lambda node: node is not governed) == governed.children


def test_subtrees_may_be_chosen_by_category(headed):
    assert list(t.iter_subtrees(headed, "Adv")) == [headed[-1]]


def test_edges_join_each_governor_to_its_dependents(governed):
    assert [categories(edge) for edge in t.iter_edges(governed)] == ["V N", "V N", "N D"]


def test_paths_lead_from_the_root_to_each_leaf(headed):
    assert t.paths(headed) == ["S/NP/D", "S/NP/N", "S/VP/V", "S/Adv"]


def test_the_words_of_a_dependency_tree_are_in_text_order(governed):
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


def test_comments_are_passed_over():
    [tree] = t.iter_trees(io.StringIO("# a comment\n(NP:obj &4 (N rope))"))
    assert tree.cat == "NP"
    assert tree.role == "obj"
    assert tree.id == "4"


def test_an_id_may_touch_its_label():
    apart, touching = t.iter_trees(io.StringIO("# two spellings\n(NP:obj &4 (N rope))\n(NP:obj&4 (N rope))"))
    assert t.same_tree(apart, touching)


TABULAR = "[\tV\tbent\ttop\t1\t9\n[\tN\tgale\t\t1\t\n+\tD\ta\t\t\t\n]\n+\tN\tmasts\t\t\t\n]\n"


def test_the_tabular_form_gives_each_node_a_row(governed):
    governed.role = "top"
    governed.id = "9"
    assert t.save_tabular_trees([governed]) == TABULAR


def test_the_tabular_form_reads_back(governed):
    governed.role = "top"
    governed.id = "9"
    assert t.same_tree(next(t.iter_tabular_trees(io.StringIO(TABULAR))), governed)


def test_the_builder_returns_each_node():
    builder = TreeBuilder()
    bent = builder.start("V", word="bent")
    gale = builder.start("N", "gale")
    article = builder.leaf("D", "a")
    builder.middle()
    assert builder.end() is gale
    builder.middle()
    masts = builder.leaf("N", "masts")
    assert builder.end() is builder.tree() is bent
    assert list(bent) == [bent, gale, article, masts]


def test_the_builder_places_a_governor_where_middle_is_called(governed):
    builder = TreeBuilder()
    builder.start("V", word="bent")
    builder.start("N", "gale")
    builder.leaf("D", "a")
    builder.middle()
    builder.end()
    builder.middle()
    builder.leaf("N", "masts")
    builder.end()
    assert t.same_tree(builder.tree(), governed)
