"""What the first release pickled still opens, also where its classes have moved or changed."""

import pickle

import pytest

from tests.corpora import FIXTURES
from treewright import dumps, to_sentence
from treewright.formats import BadItem
from treewright.head import HeadRules


@pytest.fixture(scope="module")
def stored():
    return pickle.loads((FIXTURES / "release-1.pickle").read_bytes())


def test_sentences_and_words_keep_their_columns(stored):
    assert (stored["sentence"][1].pgovr, stored["word"].prole) == (0, "ROOT")
    assert dumps(to_sentence(stored["phrases"]), "conllx") == "1\ta\t_\t_\t_\t_\t0\troot\t0\tROOT\n\n"


def test_names_in_modules_that_have_moved(stored):
    assert isinstance(stored["bad"], BadItem)
    assert dumps(stored["bad"], "ptb") == "(S (N a)\n"
    assert stored["function"]("(N a)").word == "a"


def test_an_export_tree_keeps_its_one_header(stored):
    assert dumps(stored["export"], "export") == "%% h\n#FORMAT 3\n#BOS 1\na\tN\t--\t--\t0\n#EOS 1\n"


def test_rules_that_look_like_penn2malts(stored):
    assert stored["rules"] == HeadRules("S left v\n@avoid r")
