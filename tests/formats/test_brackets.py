import nltk
import pytest

from tests.corpora import ptb_files
from tests.helpers import brackets, penn
from treewright import Report, Tree, TreewrightError, TreewrightWarning, dumps, loads
from treewright.tree import tagged_words, words


@pytest.mark.parametrize(
    "text",
    [
        "(S (SYM \\) (N a))",
        "( (S (N a)) (. .))",
        "(S (NP Ada Byron) (VP ran))",
        "(S Ada (VP (V ran) far) away)",
        "(S (: ;) ('' '') (POS 's) (CC &) (CD 3:30) (# #))",
        "(S (NP-SBJ-1=2 (-NONE- *T*-1)) (-LRB- -LRB-) (X))",
        "(S:head (::head ;) (NP Ada (:head Byron)))",
        "(S (LS \xa0A) (NN a\u200ab) (. .\xa0) (SYM \xa0))",
    ],
)
def test_penn_text_comes_back_as_it_was(text):
    assert brackets(penn(text)) == text


def test_several_words_may_share_a_bracket():
    assert words(penn("(S (NP Ada Byron) (NN file))")) == ["Ada", "Byron", "file"]


def test_escaped_brackets_in_a_word_are_read_as_brackets():
    assert words(penn("(S (NP Ada Byron) (NN file-LRB-s-RRB-))")) == ["Ada", "Byron", "file(s)"]


def test_a_label_is_read_as_a_category_and_a_role():
    tree = penn("( (-LRB-:head -LRB-))")
    assert [(node.cat, node.role) for node in tree] == [(None, None), ("-LRB-", "head")]


def test_unicode_spaces_are_layout_outside_words():
    assert brackets(penn("\xa0(S\n\xa0\xa0(NP\xa0(N\xa0a))\u2003(V b\xa0)\n\xa0)")) == "(S (NP (N a)) (V b\xa0))"


@pytest.mark.parametrize(
    "text",
    [
        "   (S (N a))\n   (S\n      (N b))\n",
        "(S (N a)) (S (N b))",
        "(S (N a))(S\n(N b))",
        "(S\n(N a)\n)\n\n\n(S\n(N b)\n)",
        "*x* Copyright (C) 1995 *x*\n\n(S (N a))\n(S (N b))",
        "Copyright 2020, Example Ltd (all rights reserved)\n(c) 2020 again\n(S (N a))\n# between\n(S (N b))\n# end",
    ],
)
def test_any_layout_gives_the_same_trees(text):
    assert [tagged_words(tree) for tree in loads(text)] == [[("a", "N")], [("b", "N")]]


COMMENTED = "Copyright 2020\n(S (N a))\n# end\n"


def test_headers_and_comments_are_written_back():
    assert dumps(loads(COMMENTED), "ptb") == COMMENTED


def test_headers_and_comments_are_counted_where_they_cannot_be_written():
    with pytest.warns(TreewrightWarning, match="comment lines left out, which native cannot hold: 2"):
        dumps(loads(COMMENTED), "native")


DAMAGE = [
    ("(S (N a) (V b)", 2),
    ("(X (N a) (V b)", 2),
    ("(S\n  (N a\n  (V b))", 2),
    ("(S (N a)))", 2),
    ("(S (N a))\n  (V b))", 3),
    ("S (N a))", 2),
    ("(S (N a)) stray", 2),
]


def among_sound_trees(bad):
    return f"(S (N first))\n{bad}\n(S (N c))\n(S (N last))\n"


@pytest.mark.parametrize("format", ["ptb", "native"])
@pytest.mark.parametrize(("bad", "line"), DAMAGE)
def test_damage_is_reported_by_line(format, bad, line):
    with pytest.raises(TreewrightError, match=r"unbalanced|stray") as caught:
        loads(among_sound_trees(bad), format)
    assert caught.value.line == line


@pytest.mark.parametrize("format", ["ptb", "native"])
@pytest.mark.parametrize(("bad", "line"), DAMAGE)
def test_skipping_damage_costs_only_the_damaged_tree(format, bad, line):
    with pytest.warns(TreewrightWarning, match=f"line {line}"):
        trees = loads(among_sound_trees(bad), format, on_error="skip")
    assert [words(tree) for tree in trees] == [["first"], ["c"], ["last"]]


def test_a_missing_and_a_spare_bracket_do_not_cancel_out():
    with pytest.raises(TreewrightError, match=r"line 1: .*lacks 1"):
        loads("(S (N a) (V b)\n(S (N c)))\n")


@pytest.mark.parametrize("empty", ["(())", "()", "(ROOT ())"])
def test_a_failed_parse_is_reported_by_its_number(empty):
    with pytest.raises(TreewrightError, match="line 2: tree 2 is empty"):
        loads(f"(S (N a))\n{empty}\n(S (N b))\n")


def test_text_without_trees_is_an_error():
    with pytest.raises(TreewrightError, match="outside any tree"):
        loads("just some words\n", "ptb")


@pytest.mark.slow
def test_many_trees_may_share_one_line():
    assert len(loads("(S (N a)) " * 20_000)) == 20_000


@pytest.mark.slow
def test_a_tree_may_be_longer_than_a_block():
    trees = loads(("(S\n" + "  (N a)\n" * 20_000 + ")\n") * 2)
    assert [(len(words(tree)), tree.origin.line) for tree in trees] == [(20_000, 1), (20_000, 20_003)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("(S (N 0=a) (V b))", "no position"), ("(S (N 0=a) (V 0=b))", "position 1"), ("(S (N 1=a))", "position 0")],
)
def test_faulty_positions_are_refused_with_their_cause(text, cause):
    with pytest.raises(TreewrightError, match=cause):
        loads(text, "discbracket")


@pytest.mark.parametrize("format", ["ptb", "native", "tabular"])
def test_a_format_without_positions_writes_the_words_in_their_order(format):
    [tree] = loads("(S (V 1=b) (N 0=a))")
    [read_back] = loads(dumps(tree, format))
    assert words(read_back) == ["a", "b"]


@pytest.mark.parametrize("format", ["ptb", "native", "tabular"])
def test_a_format_without_positions_refuses_a_discontinuous_tree(format):
    trees = loads("(S (V 1=b) (N 0=a))\n(S (VP (V 0=picked) (P 2=up)) (N 1=it))")
    with pytest.raises(TreewrightError, match=r"line 2: tree 2 .*discontinuous.*discbracket"):
        dumps(trees, format)


@pytest.fixture
def unspellable():
    return Tree("NP", [Tree("X(", word="New York")])


def test_what_ptb_cannot_spell_is_refused_by_name(unspellable):
    with pytest.raises(TreewrightError, match=r"label 'X\('"):
        dumps(unspellable, "ptb")


def test_what_ptb_cannot_spell_is_replaced_on_request(unspellable):
    with pytest.warns(TreewrightWarning, match="words replaced"):
        assert dumps(unspellable, "ptb", replace=True) == "(NP (X-LRB- New_York))\n"


def test_the_corpus_reads_as_in_nltk():
    compared = 0
    for path in ptb_files():
        if path.suffix != ".tree":
            continue
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line and line.isprintable():  # NLTK splits words at Unicode spaces.
                theirs = nltk.Tree.fromstring(line).pformat(margin=10**9)
                assert brackets(penn(line)).split() == theirs.split(), f"{path.name}, line {number}"
                compared += 1
    assert compared > 5000


HEADED_FILE = "Copyright 2020\n(S (N a))\n(S (N b))\n"


def test_a_free_text_header_stays_on_top_when_trees_are_reordered():
    trees = loads(HEADED_FILE)
    assert dumps(trees[::-1], "ptb") == "Copyright 2020\n(S (N b))\n(S (N a))\n"


def test_a_later_files_header_never_stands_between_trees():
    trees = loads(HEADED_FILE) + loads("Copyright 2021\n(S (N c))\n")
    with pytest.warns(TreewrightWarning, match="later files' headers"):
        text = dumps(trees, "ptb")
    assert len(loads(text)) == 3


@pytest.mark.parametrize("comment", ["# note", "% note", "; note", "// note", "<note>"])
def test_native_comments_go_to_tabular_and_back(comment):
    text = f"# format: native\n{comment}\n(N a)\n"
    assert dumps(loads(dumps(loads(text), "tabular")), "native") == text


FURTHER_FIELDS = "[\tNP\t\t\t\t\tgold\n+\tN\tdog\t\t\t\tcanine\tsg\n]\n"


def test_tabular_fields_past_the_sixth_are_written_back():
    assert dumps(loads(FURTHER_FIELDS, "tabular"), "tabular") == FURTHER_FIELDS


def test_another_format_counts_the_tabular_fields_past_the_sixth():
    report = Report()
    dumps(loads(FURTHER_FIELDS, "tabular"), "ptb", report=report)
    assert report == {"records' further fields left out, which ptb cannot hold": 2}
