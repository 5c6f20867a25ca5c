"""Short ways to make items and to run the command, and generators of random ones."""

import itertools
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings, strategies as st

import treewright
from tests.corpora import lacking
from treewright import Sentence, Tree, Word
from treewright.formats import TABLE
from treewright.tree import leaves

COMMAND = [sys.executable, "-m", "treewright"]
# Marks a test that runs head rules on tags that they were not written for.
with_unknown_tags = pytest.mark.filterwarnings("ignore:heads may be wrong")


def run(*arguments, stdin=b"", status=0, **options):
    """Run the command. Whatever happens, the user must not see a traceback."""
    data = stdin.encode() if isinstance(stdin, str) else stdin
    done = subprocess.run([*COMMAND, *map(str, arguments)], input=data, capture_output=True, **options)
    done.out = done.stdout.decode(errors="replace")
    done.err = done.stderr.decode().replace("\r\n", "\n")  # Messages are text, so on Windows they end in CRLF.
    assert "Traceback" not in done.err, done.err
    assert done.returncode == status, done.err
    return done


def more_examples(factor):
    """Decorates a property test that needs that many times the usual number of examples."""
    return settings(max_examples=factor * settings.default.max_examples)


def program(name):
    return shutil.which(name) or lacking(f"{name} is not installed (see docs/architecture.md)")


def penn(text):
    [tree] = treewright.loads(text, "ptb")
    return tree


def brackets(tree, format="ptb"):
    return treewright.dumps(tree, format, report=treewright.Report()).strip()


def sentence(heads, labels=None):
    labels = labels.split() if isinstance(labels, str) else labels or ["dep"] * len(heads)
    return Sentence(Word(f"w{n}", govr=h, role=r) for n, (h, r) in enumerate(zip(heads, labels, strict=True), 1))


def parse_from(text):
    """A sentence from words written as ``form/XPOS/HEAD/DEPREL``."""
    rows = [word.split("/") for word in text.split()]
    return Sentence(Word(form, xpos=xpos, govr=int(head), role=role) for form, xpos, head, role in rows)


def conll(*rows):
    """A sentence's text from comment lines and rows shortened to ``ID FORM HEAD DEPREL``."""
    full = [row if row[0] == "#" else "{}\t{}\t_\t_\t_\t_\t{}\t{}\t_\t_".format(*row.split()) for row in rows]
    return "\n".join(full) + "\n\n"


def is_tree(heads):
    for word in range(1, len(heads) + 1):
        for _ in heads:
            word = word and heads[word - 1]
        if word:
            return False
    return True


def all_trees(size):
    """Every list of heads over that many words, several roots included."""
    return filter(is_tree, itertools.product(range(size + 1), repeat=size))


def scrambled(size, random):
    """Heads of a random tree whose words are in random order."""
    order = random.sample(range(1, size + 1), size)
    heads = {order[0]: 0} | {word: random.choice(order[:at]) for at, word in enumerate(order) if at}
    return [heads[word] for word in sorted(heads)]


@st.composite
def head_lists(draw, longest=12):
    order = draw(st.permutations(range(1, draw(st.integers(1, longest)) + 1)))
    heads = {word: draw(st.sampled_from([*order[:at][::-1], 0])) for at, word in enumerate(order)}
    return [heads[word] for word in sorted(heads)]


def phrase_trees(tags, labels, words, widest=4):
    leaf = st.builds(lambda tag, word: Tree(tag, word=word), tags, words)
    return st.recursive(
        leaf, lambda below: st.builds(Tree, labels, st.lists(below, min_size=1, max_size=widest)), max_leaves=14
    )


@st.composite
def shuffled(draw, trees):
    """Trees whose words have positions in any order."""
    tree = draw(trees)
    for leaf, position in zip(leaves(tree), draw(st.permutations(range(len(leaves(tree)))))):
        leaf.position = position
    return tree


def chain(depth, cat="NP"):
    tree = Tree("NN", word="end")
    for _ in range(depth):
        tree = Tree(cat, [Tree("DT", word="a"), tree])
    return tree


def tool(name, *arguments):
    """Run another package's command, such as the official UD validator."""
    if sys.platform == "win32":
        pytest.skip("the UD tools' commands are not installed on Windows")
    command = [Path(sys.executable).with_name(name), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def assert_same_items(ours, expected):
    """Compare two streams, and name the first item that differs."""
    missing = object()
    for number, (our_item, expected_item) in enumerate(itertools.zip_longest(ours, expected, fillvalue=missing), 1):
        assert our_item is not missing, f"item {number} is missing"
        assert expected_item is not missing, f"item {number} is one too many"
        assert our_item == expected_item, f"item {number} differs:\n{our_item}\n{expected_item}"


def udeval(gold, system):
    """The official scorer's F1 for each metric."""
    done = tool("udeval", "-v", gold, system)
    assert done.returncode == 0, done.stderr
    return {row[0].strip(): float(row[3]) for row in (line.split("|") for line in done.stdout.splitlines()[2:])}


def written_as(format):
    """The format itself, unless it is only read."""
    return TABLE[format].written_as or format
