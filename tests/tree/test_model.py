import copy
import io
import pickle

import pytest

import treewright
from tests.helpers import chain, penn
from treewright import TreewrightError, tree as t
from treewright.tree import Category, Tree, TreeBuilder, atomset, parse_tree, same_tree, set_parents

HEADED = "(S (NP (Det the) (N:head dog)) (VP:head (V:head barked)) (Adv loudly))"
DEPENDENCY = "(V (N (Det the) dog) barked (Adv loudly))"


def test_accessors_take_any_object():
    node = Tree("N", ["x"], word="w", nld=1, role="r", id=2, sem="s")
    accessors = [t.getcat, t.getword, t.getnld, t.getrole, t.getid, t.getsem, t.getparent]
    assert [get(node) for get in accessors] == ["N", "w", 1, "r", 2, "s", None]
    assert [get(42) for get in [*accessors, t.getchildren]] == [None] * 8
    assert t.getchildren(node)[0].word == "x"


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
def test_predicates(text, true):
    names = "leaf empty_leaf leaf_word empty interior phrase headed_phrase unheaded_phrase governor unary"
    tree = parse_tree(text)
    assert {f"is_{name}" for name in names.split() if getattr(t, f"is_{name}")(tree)} == set(true.split())
    assert not t.is_leaf(None)


def test_tree_types():
    hybrid, leaf, plain = parse_tree("(S (V (N a) b))"), parse_tree("(N a)"), parse_tree("(S (N a) (V))")
    assert [t.treetype(x) for x in (hybrid, leaf, plain)] == [None, "leaf", "unheaded phrase"]
    for test in (t.is_headed_tree, t.is_unheaded_tree, t.is_dependency_tree):
        assert test(leaf)
        assert not test(hybrid)
    assert (t.is_efree_tree(plain), t.is_efree_tree(hybrid)) == (False, True)
    assert (t.is_unaryfree_tree(plain), t.is_unaryfree_tree(hybrid)) == (True, False)


def test_indexing():
    tree = parse_tree(HEADED)
    assert [tree[at].cat for at in (0, 3, -1, -7)] == ["S", "N", "Adv", "S"]
    assert [node.cat for node in tree[1:3]] == ["NP", "Det"]
    for at in (7, -8):
        with pytest.raises(IndexError):
            tree[at]


def test_an_unknown_attribute_is_refused():
    with pytest.raises(TypeError, match="wrod"):
        Tree("N", wrod="dog")


def test_dependents_need_a_head_or_nld():
    assert [len(side(parse_tree(HEADED))) for side in (t.left_dependents, t.right_dependents)] == [1, 1]
    assert t.left_dependents(Tree("N", word="a")) == []
    with pytest.raises(TreewrightError, match="neither nld nor a head"):
        t.right_dependents(parse_tree("(S (N a))"))


def test_child_index_goes_by_identity():
    tree = parse_tree("(S (N a) (N a))")
    assert (t.child_index(tree, tree[2]), t.child_index(tree, tree[2].copy())) == (1, -1)


def test_edges_leaves_and_subtrees():
    tree = parse_tree("(S (NP (NP (N a))) (V))")
    assert [(a.cat, b.cat) for a, b in t.edges(tree)] == [("S", "NP"), ("S", "V"), ("NP", "NP"), ("NP", "N")]
    assert t.leaves(tree) == [tree[3], tree[4]]
    assert t.subtree(tree, "NP") is tree[1]
    assert list(t.iter_nodes(tree)) == list(tree)
    with pytest.raises(TreewrightError, match="found 2"):
        t.subtree(tree, t.is_leaf)


def test_words_follow_positions():
    [tree] = treewright.loads("(S (VP (V 0=picked) (P 2=up)) (N 1=it))")
    assert t.terminal_string(tree) == "picked it up"
    assert t.is_discontinuous(tree)
    assert "(P up [2])" in str(tree)
    tree[2].position = None
    with pytest.raises(TreewrightError, match="order of the words is unclear"):
        t.words(tree)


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


@pytest.mark.parametrize("duplicate", [t.copy_tree, copy.deepcopy, lambda tree: pickle.loads(pickle.dumps(tree))])
def test_copies_share_no_node_and_have_their_own_parents(duplicate):
    tree = parse_tree(HEADED)
    tree[3].sem, tree[1].cat = ["dog"], Category(["np", atomset(["du", "pl"])])
    t.set_parents(tree)
    twin = duplicate(tree)
    assert same_tree(tree, twin)
    assert not set(tree) & set(twin)
    assert t.getroot(twin[3]) is twin
    assert duplicate(tree[1]).parent is None


@pytest.mark.parametrize(
    "other", ["(S (N a) (V c))", "(S (N:r a) (V b))", "(S &1 (N a) (V b))", "(S (N a (V b)))", "(T (N a) (V b))"]
)
def test_same_tree_sees_each_difference(other):
    assert not same_tree(parse_tree("(S (N a) (V b))"), parse_tree(other))


def test_same_tree_up_to_sibling_order():
    one, two, three = treewright.loads("(S (N 0=a) (V 1=b)) (S (V 1=b) (N 0=a)) (S (V 0=b) (N 1=a))")
    assert not same_tree(one, two)
    assert same_tree(one, two, ordered=False)
    assert not same_tree(one, three, ordered=False)


def test_builder():
    builder = TreeBuilder()
    for method in (builder.end, builder.middle, builder.tree):
        with pytest.raises(TreewrightError):
            method()
    builder.leaf("N", "a", "r", 1)
    builder.start("S")
    with pytest.raises(TreewrightError, match="still open"):
        builder.trees()
    builder.end()
    assert [tree.cat for tree in builder.trees()] == ["N", "S"]
    assert builder.trees() == []


def test_categories():
    category = Category(["np", "fem", atomset(["pl", "du"])])
    assert (str(category), category[1], len(category)) == ("np[fem,du/pl]", "fem", 3)
    assert {category: 1}[Category(["np", "fem", atomset(["du", "pl"])])] == 1
    assert parse_tree(t.save_trees(Tree(category, word="x"))).cat == category
    assert parse_tree(t.save_trees(Tree("np[fem]", word="x"))).cat == "np[fem]"


def test_loading_and_saving_take_paths_and_open_files(tmp_path, capsys):
    trees = t.parse_trees(HEADED + DEPENDENCY)
    for save, load in [(t.save_trees, t.load_trees), (t.save_tabular_trees, t.load_tabular_trees)]:
        save(trees, tmp_path / "f")
        assert (tmp_path / "f").read_text(encoding="utf-8") == save(trees)
        for source in (tmp_path / "f", io.StringIO(save(trees))):
            assert list(map(same_tree, load(source), trees)) == [True, True]
    t.print_tree(trees[0])
    assert capsys.readouterr().out == f"{trees[0]}\n"


@pytest.mark.slow
def test_nothing_recurses_on_depth():
    tree = chain(4999)
    t.set_parents(tree)
    for twin in (copy.deepcopy(tree), pickle.loads(pickle.dumps(tree)), t.copy_tree(tree)):
        assert same_tree(twin, tree, ordered=False)
    assert len(t.words(tree)) == len(t.paths(tree)) == len(t.leaves(tree)) == 5000
    assert t.getroot(tree[-1]) is tree
    assert same_tree(parse_tree(t.save_trees(tree)), tree)
    t.eliminate_epsilons(tree)
    t.delete_nodes(tree, "DT")
    assert t.words(tree) == ["end"]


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


def test_no_corpus_tree_is_misread_as_native(ptb):
    assert all(is_right_or_refused(treewright.dumps(tree, "ptb")) for tree in ptb)


def test_a_lone_string_or_tree_is_one_child():
    noun = Tree("NN", "dog")
    assert ([child.word for child in noun.children], Tree("ROOT", noun).children) == (["dog"], [noun])


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_links_between_nodes_survive(clone):
    tree, other = chain(3000), Tree("X", word="x")
    set_parents(tree)
    nodes = list(tree)
    for node, following in zip(nodes, [*nodes[1:], tree]):
        node.sem = {"next": [following]}
    tree.id, other.sem = other, tree
    twin = clone(tree)
    nodes = list(twin)
    assert [node.sem["next"][0] for node in nodes] == [*nodes[1:], twin]
    assert (twin.id.sem, twin.id.word, nodes[1].parent) == (twin, "x", twin)
