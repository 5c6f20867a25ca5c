import copy
import io
import pickle
import re

import pytest

import treewright
from tests.helpers import chain, penn
from treewright import TreewrightError, tree as t
from treewright.tree import Category, Tree, TreeBuilder, atomset, parse_tree, same_tree, set_parents

HEADED = "(S (NP (Det the) (N:head dog)) (VP:head (V:head barked)) (Adv loudly))"
DEPENDENCY = "(V (N (Det the) dog) barked (Adv loudly))"


ACCESSORS = [t.getcat, t.getword, t.getnld, t.getrole, t.getid, t.getsem, t.getparent]


def test_accessors_give_a_nodes_attributes():
    node = Tree("N", ["x"], word="w", nld=1, role="r", id=2, sem="s")
    assert [get(node) for get in ACCESSORS] == ["N", "w", 1, "r", 2, "s", None]
    assert t.getchildren(node)[0].word == "x"


@pytest.mark.parametrize("get", [*ACCESSORS, t.getchildren])
def test_accessors_give_none_for_what_is_no_node(get):
    assert get(42) is None


@pytest.mark.parametrize(
    ("text", "true"),
    [
        ("(N)", "is_leaf is_empty_leaf is_empty"),
        ("(N dog)", "is_leaf is_leaf_word"),
        ("(NP (N dog))", "is_interior is_phrase is_unheaded_phrase is_unary"),
        ("(NP (D a) (N:head dog))", "is_interior is_phrase is_headed_phrase"),
        ("(V (N:head dog) ran)", "is_interior is_governor"),
    ],
)
def test_a_node_passes_only_the_predicates_of_its_kind(text, true):
    names = "leaf empty_leaf leaf_word empty interior phrase headed_phrase unheaded_phrase governor unary"
    tree = parse_tree(text)
    assert {f"is_{name}" for name in names.split() if getattr(t, f"is_{name}")(tree)} == set(true.split())


def test_none_is_no_leaf():
    assert not t.is_leaf(None)


HYBRID = "(S (V (N a) b))"
WITH_EMPTY_LEAF = "(S (N a) (V))"


@pytest.mark.parametrize(("text", "kind"), [(HYBRID, None), ("(N a)", "leaf"), (WITH_EMPTY_LEAF, "unheaded phrase")])
def test_a_tree_has_a_type_unless_it_mixes_phrases_and_governors(text, kind):
    assert t.treetype(parse_tree(text)) == kind


@pytest.mark.parametrize("is_of_kind", [t.is_headed_tree, t.is_unheaded_tree, t.is_dependency_tree])
def test_a_leaf_is_a_tree_of_every_kind(is_of_kind):
    assert is_of_kind(parse_tree("(N a)"))


@pytest.mark.parametrize("is_of_kind", [t.is_headed_tree, t.is_unheaded_tree, t.is_dependency_tree])
def test_a_hybrid_is_a_tree_of_no_kind(is_of_kind):
    assert not is_of_kind(parse_tree(HYBRID))


def test_an_efree_tree_has_no_empty_leaf():
    assert t.is_efree_tree(parse_tree(WITH_EMPTY_LEAF)) is False
    assert t.is_efree_tree(parse_tree(HYBRID)) is True


def test_a_unaryfree_tree_has_no_only_child():
    assert t.is_unaryfree_tree(parse_tree(WITH_EMPTY_LEAF)) is True
    assert t.is_unaryfree_tree(parse_tree(HYBRID)) is False


def test_an_index_counts_nodes_in_preorder():
    tree = parse_tree(HEADED)
    assert [tree[at].cat for at in (0, 3, -1, -7)] == ["S", "N", "Adv", "S"]


def test_a_slice_gives_nodes_in_preorder():
    assert [node.cat for node in parse_tree(HEADED)[1:3]] == ["NP", "Det"]


@pytest.mark.parametrize("at", [7, -8])
def test_an_index_past_either_end_is_refused(at):
    tree = parse_tree(HEADED)
    with pytest.raises(IndexError):
        tree[at]


def test_an_unknown_attribute_is_refused():
    with pytest.raises(TypeError, match="wrod"):
        Tree("N", wrod="dog")


@pytest.mark.parametrize("dependents", [t.left_dependents, t.right_dependents])
def test_a_head_in_the_middle_has_a_dependent_on_each_side(dependents):
    assert len(dependents(parse_tree(HEADED))) == 1


def test_a_leaf_has_no_dependents():
    assert t.left_dependents(Tree("N", word="a")) == []


def test_dependents_need_a_head_or_nld():
    with pytest.raises(TreewrightError, match="neither nld nor a head"):
        t.right_dependents(parse_tree("(S (N a))"))


def test_child_index_goes_by_identity():
    tree = parse_tree("(S (N a) (N a))")
    assert t.child_index(tree, tree[2]) == 1
    assert t.child_index(tree, tree[2].copy()) == -1


@pytest.fixture
def nested():
    return parse_tree("(S (NP (NP (N a))) (V))")


def test_edges_come_parent_by_parent(nested):
    edges = [(parent.cat, child.cat) for parent, child in t.edges(nested)]
    assert edges == [("S", "NP"), ("S", "V"), ("NP", "NP"), ("NP", "N")]


def test_leaves_include_empty_ones(nested):
    assert t.leaves(nested) == [nested[3], nested[4]]


def test_iter_nodes_gives_what_iterating_gives(nested):
    assert list(t.iter_nodes(nested)) == list(nested)


def test_subtree_gives_the_highest_match(nested):
    assert t.subtree(nested, "NP") is nested[1]


def test_subtree_refuses_two_matches(nested):
    with pytest.raises(TreewrightError, match="found 2"):
        t.subtree(nested, t.is_leaf)


@pytest.fixture
def crossing():
    [tree] = treewright.loads("(S (VP (V 0=picked) (P 2=up)) (N 1=it))")
    return tree


def test_words_follow_positions(crossing):
    assert t.terminal_string(crossing) == "picked it up"


def test_crossing_branches_make_a_tree_discontinuous(crossing):
    assert t.is_discontinuous(crossing)


def test_printing_shows_positions(crossing):
    assert "(P up [2])" in str(crossing)


def test_words_are_refused_when_only_some_have_positions(crossing):
    crossing[2].position = None
    with pytest.raises(TreewrightError, match="order of the words is unclear"):
        t.words(crossing)


def test_edits_keep_a_governor_in_place():
    tree = parse_tree("(V (X) (D a) (N b) saw (D c) (N d))")
    t.delete_nodes(tree, ["D", "V"])
    t.eliminate_epsilons(tree)
    assert t.words(tree) == ["b", "saw", "d"]
    t.delete_child(tree, -1)
    assert t.words(tree) == ["b", "saw"]


def test_delete_nodes_takes_one_category():
    tree = parse_tree("(S (NP (N a)) (N b) (P c))")
    t.delete_nodes(tree, "NP")
    assert t.words(tree) == ["b", "c"]


def through_pickle(tree):
    return pickle.loads(pickle.dumps(tree))


each_way_to_copy = pytest.mark.parametrize("duplicate", [t.copy_tree, copy.deepcopy, through_pickle])


@pytest.fixture
def annotated():
    tree = parse_tree(HEADED)
    tree[3].sem = ["dog"]
    tree[1].cat = Category(["np", atomset(["du", "pl"])])
    t.set_parents(tree)
    return tree


@each_way_to_copy
def test_a_copy_is_the_same_tree(duplicate, annotated):
    assert same_tree(annotated, duplicate(annotated))


@each_way_to_copy
def test_a_copy_shares_no_node(duplicate, annotated):
    assert not set(annotated) & set(duplicate(annotated))


@each_way_to_copy
def test_a_copy_has_its_own_parents(duplicate, annotated):
    twin = duplicate(annotated)
    assert t.getroot(twin[3]) is twin


@each_way_to_copy
def test_a_copy_of_a_subtree_has_no_parent(duplicate, annotated):
    assert duplicate(annotated[1]).parent is None


@pytest.mark.parametrize(
    "other", ["(S (N a) (V c))", "(S (N:r a) (V b))", "(S &1 (N a) (V b))", "(S (N a (V b)))", "(T (N a) (V b))"]
)
def test_same_tree_sees_each_difference(other):
    assert not same_tree(parse_tree("(S (N a) (V b))"), parse_tree(other))


@pytest.fixture
def reordered():
    return treewright.loads("(S (N 0=a) (V 1=b)) (S (V 1=b) (N 0=a))")


def test_same_tree_sees_sibling_order(reordered):
    assert not same_tree(*reordered)


def test_same_tree_can_ignore_sibling_order(reordered):
    assert same_tree(*reordered, ordered=False)


def test_same_tree_never_ignores_word_order():
    one, other = treewright.loads("(S (N 0=a) (V 1=b)) (S (V 0=b) (N 1=a))")
    assert not same_tree(one, other, ordered=False)


@pytest.mark.parametrize("method", [TreeBuilder.end, TreeBuilder.middle, TreeBuilder.tree])
def test_an_empty_builder_refuses_what_needs_a_node(method):
    with pytest.raises(TreewrightError):
        method(TreeBuilder())


@pytest.fixture
def open_builder():
    builder = TreeBuilder()
    builder.leaf("N", "a", "r", 1)
    builder.start("S")
    return builder


def test_a_builder_keeps_its_trees_until_the_open_node_is_ended(open_builder):
    with pytest.raises(TreewrightError, match="still open"):
        open_builder.trees()
    open_builder.end()
    assert [tree.cat for tree in open_builder.trees()] == ["N", "S"]


def test_a_builder_gives_its_trees_only_once(open_builder):
    open_builder.end()
    open_builder.trees()
    assert open_builder.trees() == []


@pytest.fixture
def category():
    return Category(["np", "fem", atomset(["pl", "du"])])


def test_a_category_prints_its_features_in_brackets(category):
    assert str(category) == "np[fem,du/pl]"


def test_a_category_is_a_sequence(category):
    assert category[1] == "fem"
    assert len(category) == 3


def test_equal_categories_are_one_key(category):
    equal = Category(["np", "fem", atomset(["du", "pl"])])
    assert {category: 1}[equal] == 1


def test_a_category_reads_back(category):
    text = t.save_trees(Tree(category, word="x"))
    assert parse_tree(text).cat == category


def test_a_string_that_looks_like_a_category_reads_back_as_a_string():
    text = t.save_trees(Tree("np[fem]", word="x"))
    assert parse_tree(text).cat == "np[fem]"


@pytest.mark.parametrize("save", [t.save_trees, t.save_tabular_trees])
def test_saving_to_a_path_writes_the_text_that_is_otherwise_returned(save, tmp_path):
    trees = t.parse_trees(HEADED + DEPENDENCY)
    save(trees, tmp_path / "f")
    assert (tmp_path / "f").read_text(encoding="utf-8") == save(trees)


@pytest.mark.parametrize(("save", "load"), [(t.save_trees, t.load_trees), (t.save_tabular_trees, t.load_tabular_trees)])
def test_loading_takes_paths_and_open_files(save, load, tmp_path):
    trees = t.parse_trees(HEADED + DEPENDENCY)
    save(trees, tmp_path / "f")
    for source in (tmp_path / "f", io.StringIO(save(trees))):
        assert list(map(same_tree, load(source), trees)) == [True, True], source


def test_print_tree_prints_the_trees_string(capsys):
    tree = parse_tree(HEADED)
    t.print_tree(tree)
    assert capsys.readouterr().out == f"{tree}\n"


@pytest.fixture
def deep():
    tree = chain(4999)
    t.set_parents(tree)
    return tree


@pytest.mark.slow
@each_way_to_copy
def test_a_deep_tree_can_be_copied_and_compared(duplicate, deep):
    assert same_tree(duplicate(deep), deep, ordered=False)


@pytest.mark.slow
@pytest.mark.parametrize("walk", [t.words, t.paths, t.leaves])
def test_a_deep_tree_can_be_walked(walk, deep):
    assert len(walk(deep)) == 5000


@pytest.mark.slow
def test_the_root_of_a_deep_tree_can_be_reached(deep):
    assert t.getroot(deep[-1]) is deep


@pytest.mark.slow
def test_a_deep_tree_can_be_saved_and_read_back(deep):
    assert same_tree(parse_tree(t.save_trees(deep)), deep)


@pytest.mark.slow
def test_a_deep_tree_can_be_pruned(deep):
    t.eliminate_epsilons(deep)
    t.delete_nodes(deep, "DT")
    assert t.words(deep) == ["end"]


@pytest.mark.parametrize(
    "text",
    [
        "(S (: ;) (N a))",
        "(S ('' '') (N a))",
        "(S ('' \") (N a))",
        "(NP (NN dog) (POS 's) (NN tail))",
        "(NP (NNS dogs) (POS ') (NNS tails) (POS '))",
        '(S (`` ") (NN a) (NN "))',
        "(NP (NN a) (CC &) (NN b))",
        "(NP (NN rock) (CC 'n') (NN roll))",
        "(NP (CC &amp;) (NN b))",
        "(NP (CD 3:30) (NNP AT&T) (RB n't) (# #) (SYM \\) (-LRB- [))",
        "(S (NP Ada Byron) (VP ran))",
        "(S|<:-NN> (NN a\xa0b))",
    ],
)
def test_penn_text_is_read_rightly_or_refused(text):
    assert is_right_or_refused(text)


def is_right_or_refused(text):
    try:
        tree = parse_tree(text)
    except TreewrightError as error:
        return "ptb" in str(error)
    for leaf in t.word_nodes(tree):
        leaf.word = leaf.word.replace("-LRB-", "(").replace("-RRB-", ")")
    return same_tree(tree, penn(text))


def spellings(tree):
    """What might mislead a reader: each label, each word's shape, and the order of quotes, which may pair up."""
    found = set()
    quotes = []
    for node in tree:
        shape = re.sub(r"[A-Za-z0-9]+", "a", node.word or "")
        found.add((node.cat, shape))
        quotes += re.findall(r"""['"`\\]""", f"{node.cat} {shape}")
    found.add("".join(quotes))
    return found


def test_no_corpus_tree_is_misread_as_native(ptb):
    seen = set()
    for tree in ptb:
        new = spellings(tree) - seen
        if new:  # Most trees only repeat the spellings of earlier ones, and reading them all is slow.
            assert is_right_or_refused(treewright.dumps(tree, "ptb")), tree.origin
            seen |= new


def test_a_lone_string_is_one_child():
    assert [child.word for child in Tree("NN", "dog").children] == ["dog"]


def test_a_lone_tree_is_one_child():
    noun = Tree("NN", "dog")
    assert Tree("ROOT", noun).children == [noun]


@pytest.mark.parametrize("clone", [copy.deepcopy, through_pickle])
def test_links_between_nodes_survive_copying(clone):
    tree = chain(3000)
    set_parents(tree)
    nodes = list(tree)
    for node, following in zip(nodes, [*nodes[1:], tree]):
        node.sem = {"next": [following]}
    tree.id = Tree("X", word="x", sem=tree)
    twin = clone(tree)
    nodes = list(twin)
    assert [node.sem["next"][0] for node in nodes] == [*nodes[1:], twin]
    assert twin.id.sem is twin
    assert twin.id.word == "x"
    assert nodes[1].parent is twin
