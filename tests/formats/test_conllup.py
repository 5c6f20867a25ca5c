import pickle

import pytest

from tests.corpora import FIXTURES, corpus
from tests.helpers import run
from treewright import (
    Report,
    TreewrightError,
    deprojectivize,
    dumps,
    loads,
    projectivize,
    read,
    to_phrase_tree,
    to_sentence,
)
from treewright.projective import stats

TEXT = (FIXTURES / "sentences.conllup").read_text()
HEADER = TEXT.partition("\n")[0] + "\n"


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT + TEXT,
        "# global.columns = DEPREL X HEAD FORM\n# c\nroot\t\t0\ta b\n\n",
        "# global.columns = FORM NER\n#\tO\nb\tB-X\n\n",
    ],
)
def test_any_columns_come_back(text):
    sentences = loads(text)
    assert dumps(sentences, "conllup") == dumps(pickle.loads(pickle.dumps(sentences)), "conllup") == text
    assert run("convert", stdin=text).out == text


def test_the_header_belongs_to_the_file():
    assert dumps(loads(TEXT)[1:], "conllup") == HEADER + "# sent_id = plus-2\n1\tCafé\t*\t0\troot\n\n"
    with pytest.raises(TreewrightError, match="two headers"):
        dumps([*loads(TEXT), *read(FIXTURES / "sentences.conllu")], "conllup")


def test_transforms_keep_the_other_columns():
    lifted = dumps(projectivize(loads(TEXT)), "conllup")
    assert "1\tWhat\t*\t2\txcomp|obj\n" in lifted
    assert dumps(deprojectivize(loads(lifted)), "conllup") == TEXT
    assert dumps((to_sentence(to_phrase_tree(sentence)) for sentence in loads(TEXT)), "conllup") == TEXT


def test_to_and_from_the_standard_columns():
    report = Report()
    [first, _] = loads(dumps(loads(TEXT), "conllu", report=report), "conllu")
    assert (first[4].role, report) == ("xcomp", {"PARSEME:MWE values left out, which conllu cannot hold": 6})
    plus = run("convert", "--to", "conllup", FIXTURES / "sentences.conllu").out
    assert plus.partition("\n")[2] == (FIXTURES / "sentences.conllu").read_text()


@pytest.mark.parametrize("function", [projectivize, deprojectivize, stats])
def test_a_missing_column_is_named(function):
    with pytest.raises(TreewrightError, match="line 2: there is no HEAD column"):
        list(function(loads("# global.columns = ID FORM\n1\ta\n")))
    with pytest.raises(TreewrightError, match="no MISC column"):
        projectivize(loads(TEXT)[0], notation="misc")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("\t4\tmark", "\tmark", "line 6: expected 5 tab-separated columns"),
        ("\t2\txcomp", "\t5\txcomp", "line 7: .*cycle"),
        ("# sent_id = plus-2", "# global.columns = ID FORM A B C", "line 10: these columns are not those"),
        ("PARSEME:MWE", "FORM", "declared twice"),
    ],
)
def test_faults(old, new, said):
    with pytest.raises(TreewrightError, match=said):
        loads(TEXT.replace(old, new))


def test_the_corpus_comes_back():
    for path in corpus("conllup").iterdir():
        assert dumps(read(path), "conllup") == path.read_text()
        rows = [line for line in path.read_text().splitlines() if line.partition("\t")[0].isdecimal()]
        assert sum(len(sentence) - 1 for sentence in read(path)) == len(rows)
