import operator
import random
import re

import pytest
from hypothesis import given, strategies as st

from tests.corpora import FIXTURES
from tests.helpers import chain, head_lists, more_examples, phrase_trees, sentence, shuffled, written_as
from treewright import Report, TreewrightError, TreewrightWarning, dumps, loads, to_dependency_tree
from treewright.errors import UnwritableError
from treewright.formats import FORMATS
from treewright.tree import parse_tree, same_tree, words

TREE_FORMATS = ["ptb", "native", "tabular", "discbracket", "export", "tigerxml"]
PIECES = [*"()[]'\":&#\\ =%ab\xa0é", "NN", ":head", "''"]
AWKWARD = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join)
ANYTHING = st.one_of(AWKWARD, st.text(st.characters(exclude_categories=["Cs"]), min_size=1, max_size=3))
PLAIN = st.sampled_from(["S", "NP", "a", "b"])


@pytest.mark.parametrize("format", ["ptb", "native", "tabular", "discbracket"])
def test_the_corpus_comes_back(ptb, format):
    for back, tree in zip(loads(dumps(ptb, format)), ptb, strict=True):
        assert same_tree(back, tree), tree.origin


@pytest.mark.parametrize("format", TREE_FORMATS)
@more_examples(3)
@given(st.one_of(phrase_trees(PLAIN, PLAIN, ANYTHING), phrase_trees(ANYTHING, ANYTHING, ANYTHING, 2)))
def test_a_tree_comes_back_or_is_refused_by_name(format, tree):
    try:
        text = dumps(tree, format)
    except UnwritableError as error:
        assert format != "native"
        assert any(repr(part) in str(error) for node in tree for part in (node.cat, node.word))  # noqa: PT017
        [replaced] = loads(dumps(tree, format, replace=True, report=Report()), format)
        assert len(list(replaced)) == len(list(tree))
    else:
        [back] = loads(text, format)
        assert same_tree(back, tree)


@pytest.mark.parametrize("format", ["native", "tabular"])
@more_examples(2)
@given(phrase_trees(AWKWARD, AWKWARD, AWKWARD), st.data())
def test_roles_ids_governors_and_empty_nodes(format, tree, data):
    maybe = st.one_of(st.none(), AWKWARD)
    for node in tree:
        node.cat, node.word, node.role = data.draw(maybe), data.draw(maybe), data.draw(maybe)
        node.id = (data.draw(maybe) or "").strip(" ") or None
        node.nld = data.draw(st.integers(0, len(node.children or ())))
    [back] = loads(dumps(tree, format), format)
    assert same_tree(back, tree)


@pytest.mark.parametrize("format", ["discbracket", "export"])
@given(shuffled(phrase_trees(PLAIN, PLAIN, PLAIN)))
def test_discontinuous_trees(format, tree):
    assert same_tree(loads(dumps(tree, format))[0], tree, ordered=False)


@pytest.mark.slow
@pytest.mark.parametrize("format", TREE_FORMATS)
def test_the_deepest_tree_allowed(format):
    assert same_tree(loads(dumps(chain(5000), format, report=Report()))[0], chain(5000))
    text = dumps(chain(5001), format, report=Report())
    with pytest.raises(TreewrightError, match="more than 5000 levels; --max-depth"):
        loads(text)
    assert len(loads(text, max_depth=5001)) == 1


@pytest.mark.parametrize("format", ["ptb", "discbracket", "export"])
def test_dependency_trees_are_refused_where_words_would_be_lost(format):
    with pytest.raises(TreewrightError, match="'saw' has dependents"):
        dumps(parse_tree("(V (N I) saw)"), format)


@given(head_lists())
def test_a_dependency_tree_keeps_its_word_order_or_is_refused(heads):
    tree = to_dependency_tree(sentence(heads))
    try:
        assert words(loads(dumps(tree, "native", report=Report()))[0]) == words(tree)
    except UnwritableError:
        assert tree[-1].position is not None


def test_tabular_fields_may_be_parted_by_spaces_or_run_over():
    [tree] = loads("[\tS\t\t\t1\n+ N dog\n+\tV\tran\t\t\t\tignored\n]\n")
    assert same_tree(tree, parse_tree("(S (N dog) (V:head ran))"))


@pytest.mark.parametrize(
    ("text", "cause"), [("[\tS\n+\tN\ta\n", "lacks 1"), ("]\n", "closes nothing"), ("[\tS\t\t\t1\n+\tN\n]", "range")]
)
def test_a_fault_in_a_tabular_tree_is_named(text, cause):
    with pytest.raises(TreewrightError, match=f"line 1: .*{cause}"):
        loads(text, "tabular")


SAMPLES = {
    path.suffix[1:]: path.read_text(encoding="utf-8")
    for path in sorted(FIXTURES.iterdir())
    if path.suffix[1:] in FORMATS
}


def damaged(format, count):
    """The format's sample with a few random edits, in that many ways."""
    rng = random.Random(format)
    noise = [*"()[]'\"#&:=\\|%-_.0159+ \t\n\r\0\xa0\ufeff\u2028²", "#BOS", "#EOS", "#500", "\n\n", "%%", "9" * 5000]
    for _ in range(count):
        text = SAMPLES[format]
        for _ in range(rng.randint(1, 4)):
            at, other = rng.randrange(len(text) + 1), rng.randrange(len(text) + 1)
            insert = rng.choice([rng.choice(noise), text[other : other + 30], ""])
            text = text[:at] + insert + text[at + rng.choice([0, 1, 1, 5, 60]) :]
        yield text


@pytest.mark.slow
@pytest.mark.parametrize("format", FORMATS)
def test_fuzzing_brings_out_only_our_errors(format, recwarn):
    rng, refused = random.Random(format), 0
    for text in damaged(format, 1500):
        try:
            items = loads(text, rng.choice([format, format, None]), on_error=rng.choice(["stop", "skip"]))
            dumps(items, written_as(format), report=Report())
        except TreewrightError as error:
            refused += 1
            assert isinstance(error, UnwritableError) or error.line >= 1  # noqa: PT017
    assert 100 < refused < 1400
    assert all(warning.category is TreewrightWarning for warning in recwarn)


@pytest.mark.slow
@pytest.mark.parametrize("format", [format for format in FORMATS if written_as(format) == format])
def test_whatever_is_read_is_written_back_and_reads_the_same(format):
    read = 0
    for text in damaged(format, 1000):
        try:
            items = loads(text, format)
        except TreewrightError:
            continue
        read += 1
        if format not in TREE_FORMATS and re.search(r"[\t\n]\t|\t\n", f"\n{text}\n"):  # Empty cells are filled.
            continue
        again = loads(dumps(items, format, report=Report()), format)
        assert len(again) == len(items), text
        assert all(map(same_tree if format in TREE_FORMATS else operator.eq, again, items)), text
    assert read > 30
