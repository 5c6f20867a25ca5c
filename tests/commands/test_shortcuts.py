"""A shortcut gives what the plain path gives, on sound and on damaged input: bytes, counts and messages."""

import io
import random
from dataclasses import replace

import pytest

from tests.corpora import FIXTURES
from tests.helpers import scrambled, sentence
from treewright import TreewrightError, commands, dumps, projectivize, read
from treewright.pipeline import _batches
from treewright.rrg import restructure
from treewright.tree import copy_tree

CONLL_DAMAGE = [
    *"\t\t\t\n\n #|%_-.0129x\u00a0\r",
    *("\t\t", "\n\n", " \n", "\t_", "||", "#1|", "Lifted=obj", "LiftPath=Yes", "600", "\n1-2", "\n# a\n", "\udce9"),
    "\n# global.columns = ID FORM\n",
]


def damaged(text, pieces, chance):
    """A piece is put in, a stretch is cut out, or one takes the other's place. Some texts stay sound."""
    for _ in range(chance.choice([0, 1, 1, 1, 2])):
        at = chance.randrange(len(text))
        text = text[:at] + chance.choice([*pieces, "", "", ""]) + text[at + chance.choice([0, 1, 1, 2, 9]) :]
    return text


def outcome(command, text, options):
    target, messages = io.BytesIO(), []
    source = io.BytesIO(text.encode("utf-8", "surrogateescape"))
    try:
        result = command(source, target, on_error="skip", notify=messages.append, **options)
    except TreewrightError as error:
        result = str(error)
    return target.getvalue(), result, messages


def check_agreement(monkeypatch, command, text, options):
    answers = []
    call = _batches.Work.__call__

    def watched(work, batch):
        def shortcut(chunk, context):
            answers.append(work.shortcut(chunk, context))
            return answers[-1]

        return call(replace(work, shortcut=work.shortcut and shortcut), batch)

    monkeypatch.setattr(_batches.Work, "__call__", watched)
    quick = outcome(command, text, options)
    monkeypatch.setattr(_batches.Work, "__call__", lambda work, batch: call(replace(work, shortcut=None), batch))
    assert quick == outcome(command, text, options)
    assert len(quick[2]) > 50, "too little of the damage was refused"
    assert sum(answer is not None for answer in answers) > 50, "the shortcut was hardly taken"


def sentences(chance):
    own = list(read(FIXTURES / "sentences.conllu"))
    for _ in range(500):
        heads = scrambled(chance.randint(1, 12), chance)
        yield chance.choice([*own, *[sentence(heads, chance.choices("abc", k=len(heads)))] * 3])


@pytest.mark.filterwarnings("ignore::treewright.TreewrightWarning")
@pytest.mark.parametrize(
    ("name", "options", "lifted"),
    [
        ("projectivize", {"max_words": 10}, None),
        ("projectivize", {"scheme": "head+path", "notation": "malt", "min_count": 3}, None),
        ("projectivize", {"scheme": "exact", "from_": "conllx", "max_bytes": 800}, None),
        ("deprojectivize", {"max_words": 10}, {"scheme": "head"}),
        ("deprojectivize", {"search": "classic"}, {"scheme": "path"}),
        ("deprojectivize", {}, {"scheme": "exact"}),
        ("deprojectivize", {"notation": "spacy"}, {"notation": "spacy"}),
        ("stats", {"max_words": 8}, None),
    ],
)
def test_on_sentences(monkeypatch, name, options, lifted):
    chance = random.Random(name + str(options))
    texts = (dumps(projectivize(one, **lifted) if lifted else one, "conllu") for one in sentences(chance))
    text = next(texts) + "".join(damaged(text, CONLL_DAMAGE, chance) for text in texts)
    check_agreement(monkeypatch, getattr(commands, name), text, {"from_": "conllu", **options})


@pytest.mark.parametrize("length", [99, 100, 101, 600])
def test_around_the_longest_sentence_that_takes_the_shortcut(length):
    long = sentence(scrambled(length, random.Random(length)))
    text, report, messages = outcome(commands.projectivize, dumps(long, "conllu"), {"from_": "conllu"})
    assert (text.decode(), messages) == (dumps(projectivize(long), "conllu"), [])
    assert report["arcs lifted"]


BRACKET_DAMAGE = [
    *"(())  \n\t=0*%#$\u00a0\u2003\r",
    *(":head", "-H", "|<A>", "+VP", "-LRB-", "#LRB#", "##a##", "(-NONE- *)", "(ID 1)", "(X *T*-1)", "(lemma a)", "()"),
    *("\n(", "\n; a\n", "\udce9", "OP_", "-PERI", "[PS=CORE]", "[was=a%20b]", "[n=2]", "(Z (Y 3=z))", "( ", "x" * 200),
]


def trees(path, chance):
    own = list(read(path))
    for _ in range(600):
        tree = copy_tree(chance.choice(own))
        for node in chance.sample(list(tree), 2):
            node.cat = chance.choice([other.cat for other in tree if bool(other.word) == bool(node.word)])
        yield tree


@pytest.mark.parametrize(
    ("name", "options", "format"),
    [
        ("heads", {}, "ptb"),
        ("heads", {"rules": "collins", "strict": True, "max_depth": 30}, "ptb"),
        ("rrg", {}, "discbracket"),
        ("rrg", {"only": "operators", "top": "CORE", "no_features": True}, "discbracket"),
        ("rrg", {"undo": True}, "discbracket"),
    ],
)
def test_on_trees(monkeypatch, name, options, format):
    chance = random.Random(name + str(options))
    found = trees(FIXTURES / ("trees.ptb" if name == "heads" else "rrg.discbracket"), chance)
    found = map(restructure, found) if "undo" in options else found
    texts = (dumps(tree, format).replace(" (", chance.choice([" (", "\n  (", "("])) for tree in found)
    text = next(texts) + "".join(damaged(text, BRACKET_DAMAGE, chance) for text in texts)
    check_agreement(monkeypatch, getattr(commands, name), text, {"from_": format, **options})
