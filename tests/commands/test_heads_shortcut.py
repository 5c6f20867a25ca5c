"""The shortcut of `heads` gives what the plain path gives on sound and damaged input: bytes, counts and messages."""

import io
import random

import pytest

from tests.corpora import FIXTURES
from treewright import TreewrightError, commands, dumps, read
from treewright.commands import _heads
from treewright.tree import copy_tree

DAMAGE = [
    *"(())  \n\t=0*%#$\u00a0\u2003\r",
    *(":head", "-HD", "|<A>", "+VP", "-LRB-", "#LRB#", "##a##", "(-NONE- *)", "(ID 1)", "(X *T*-1)", "(lemma a)", "()"),
    *("\n(", "\n; a\n", "\udce9", "(Z (Y 3=z))", "(Z !)", "( ", " )", "x" * 200),
]


def damaged(text, chance):
    """A piece is put in, a stretch is cut out, or one takes the other's place. Some texts stay sound."""
    for _ in range(chance.choice([0, 1, 1, 1, 2])):
        start = chance.randrange(len(text))
        end = start + chance.choice([0, 1, 1, 2, 9])
        text = text[:start] + chance.choice([*DAMAGE, "", "", ""]) + text[end:]
    return text


def relabelled_trees(chance):
    fixtures = list(read(FIXTURES / "trees.ptb"))
    for _ in range(600):
        tree = copy_tree(chance.choice(fixtures))
        for node in chance.sample(list(tree), 2):
            node.cat = chance.choice([other.cat for other in tree if bool(other.word) == bool(node.word)])
        yield tree


def outcome(text, options):
    source = io.BytesIO(text.encode("utf-8", "surrogateescape"))
    target = io.BytesIO()
    messages = []
    try:
        report = commands.heads(source, target, from_="ptb", on_error="skip", notify=messages.append, **options)
    except TreewrightError as error:
        report = str(error)
    return {"lines": target.getvalue().splitlines(), "report": report, "messages": messages}


@pytest.mark.parametrize("options", [{}, {"rules": "collins", "strict": True, "max_depth": 30}])
def test_the_shortcut_agrees_with_the_plain_path(monkeypatch, options):
    chance = random.Random(str(options))
    layouts = [" (", "\n  (", "("]
    texts = [dumps(tree, "ptb").replace(" (", chance.choice(layouts)) for tree in relabelled_trees(chance)]
    text = texts[0] + "".join(damaged(text, chance) for text in texts[1:])
    shortcut = _heads._marked_in_text
    answers = []

    def watched_shortcut(*arguments):
        answers.append(shortcut(*arguments))
        return answers[-1]

    monkeypatch.setattr(_heads, "_marked_in_text", watched_shortcut)
    quick = outcome(text, options)
    monkeypatch.setattr(_heads, "_marked_in_text", lambda *_: None)
    assert quick == outcome(text, options)
    assert len(quick["messages"]) > 50, "too little of the damage was refused"
    assert sum(answer is not None for answer in answers) > 50, "the shortcut was hardly taken"
