"""Whatever is done to CoNLL-U text, it is either refused with its line or read as it stands."""

import io
import random
import re

import pytest

from tests.corpora import FIXTURES
from tests.helpers import is_tree, scrambled, sentence
from treewright import Report, TreewrightError, commands, deprojectivize, dumps, loads, projectivize, read

DAMAGE = [
    *"\t\t\t\n #|%_-.0129x\u00a0",
    *("", "", "", "\t\t", " \n", "\t_", "||", "#1|", "Lifted=obj", "LiftPath=Yes", "600", "\n1-2", "\n# a\n"),
]


def damaged_texts(seed, **lifting):
    """Single sentences in which a piece is put in, a stretch is cut out, or one takes the other's place."""
    chance = random.Random(seed)
    fixtures = list(read(FIXTURES / "sentences.conllu"))
    for _ in range(600):
        heads = scrambled(chance.randint(1, 10), chance)
        original = chance.choice([chance.choice(fixtures), sentence(heads, chance.choices("abc", k=len(heads)))])
        text = dumps(projectivize(original, **lifting) if lifting else original, "conllu")
        at = chance.randrange(len(text))
        yield text[:at] + chance.choice(DAMAGE) + text[at + chance.choice([0, 1, 1, 2, 9]) :]


def readable(texts):
    found = []
    for text in texts:
        try:
            loads(text, "conllu")
        except TreewrightError:
            continue
        found.append(text)
    assert len(found) > 150
    return found


def written(sentences):
    return dumps(sentences, "conllu", report=Report())


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except TreewrightError as error:
        return error.line, error.cause


def test_a_refusal_names_a_line_of_the_text():
    refusals = 0
    for text in damaged_texts("refusals"):
        try:
            loads(text, "conllu")
        except TreewrightError as error:
            line = error.line
        else:
            continue
        refusals += 1
        assert 1 <= line <= text.count("\n") + 1, text
    assert refusals > 150


def test_reading_and_writing_changes_nothing_but_the_layout():
    for text in readable(damaged_texts("layout")):
        assert re.sub(r"[\s_]", "", written(loads(text, "conllu"))) == re.sub(r"[\s_]", "", text)


def test_what_is_written_has_ten_full_cells_in_each_row():
    for text in readable(damaged_texts("cells")):
        lines = written(loads(text, "conllu")).split("\n")
        rows = [line.split("\t") for line in lines if line and not line.startswith("#")]
        assert all(len(cells) == 10 and all(cells) for cells in rows), text


def test_the_heads_that_are_read_form_a_tree():
    for text in readable(damaged_texts("trees")):
        for one in loads(text, "conllu"):
            heads = one.column("govr")[1:]
            assert None in heads or is_tree(heads), text


@pytest.mark.parametrize(
    ("transform", "options", "lifting"),
    [
        (projectivize, {"scheme": "head+path"}, {}),
        (projectivize, {"scheme": "exact", "notation": "misc"}, {}),
        (deprojectivize, {}, {"scheme": "head"}),
        (deprojectivize, {"notation": "misc"}, {"scheme": "path", "notation": "misc"}),
    ],
)
def test_looking_at_the_words_first_makes_no_difference(transform, options, lifting):
    def transformed(sentences):
        return written(transform(sentences, report=Report(), **options))

    for text in readable(damaged_texts(str(options), **lifting)):
        looked_at = loads(text, "conllu")
        for word in looked_at[0].words:
            word.form = word.form or None
        assert outcome(transformed, looked_at) == outcome(transformed, loads(text, "conllu")), text


@pytest.mark.parametrize(("name", "lifting"), [("projectivize", {}), ("deprojectivize", {"scheme": "head"})])
def test_the_command_gives_what_the_function_gives(name, lifting):
    function = {"projectivize": projectivize, "deprojectivize": deprojectivize}[name]

    def by_command(text):
        target = io.BytesIO()
        getattr(commands, name)(io.StringIO(text), target, from_="conllu")
        return target.getvalue().decode()

    def by_function(text):
        return written(function(loads(text, "conllu"), report=Report()))

    for text in readable(damaged_texts(name, **lifting)):
        assert outcome(by_command, text) == outcome(by_function, text), text


@pytest.mark.parametrize("length", [499, 500, 501])
def test_long_sentences_come_back(length):
    text = dumps(sentence([length] * (length - 1) + [0]), "conllu")
    assert dumps(loads(text), "conllu") == text
    assert loads(text)[0][1].govr == length
