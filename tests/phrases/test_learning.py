import io
import json
import pickle
import re

import pytest

import treewright
from tests.corpora import FIXTURES, corpus
from tests.helpers import brackets, parse_from, penn, sentence
from treewright import Report, Sentence, TreewrightWarning, Word, to_phrase_tree, to_sentence
from treewright.errors import FormatError, OptionError, StructureError
from treewright.phrases import PhraseModel, learn_phrases
from treewright.rrg import reattach
from treewright.tree import same_tree

TREEBANK = list(treewright.read(FIXTURES / "rrg-treebank.discbracket"))


def parse_of(tree):
    """With the words' own tags hidden, so that the model must learn those."""
    arcs = to_sentence(tree, "rrg", report=Report())
    return Sentence(Word(word.form, govr=word.govr, role=word.role) for word in arcs.words)


@pytest.fixture(scope="module")
def model():
    return learn_phrases(TREEBANK, [parse_of(tree) for tree in reversed(TREEBANK)])


def saved(model):
    stream = io.BytesIO()
    model.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("tree", TREEBANK[:7])
def test_a_model_rebuilds_its_trees_with_their_tags_and_function_tags(model, tree):
    rebuilt = reattach(to_phrase_tree(parse_of(tree), phrases=model))
    assert brackets(rebuilt, "discbracket") == brackets(tree, "discbracket")


@pytest.mark.parametrize("name", ["model.json", "model.json.xz"])
def test_a_path_gives_the_trees_of_the_model_that_was_saved_there(model, tmp_path, name):
    model.save(tmp_path / name)
    parse = parse_of(TREEBANK[4])
    assert same_tree(to_phrase_tree(parse, phrases=tmp_path / name), to_phrase_tree(parse, phrases=model))


def test_loading_and_saving_changes_nothing(model):
    assert saved(PhraseModel.load(io.BytesIO(saved(model)))) == saved(model)


def test_a_model_pickles(model):
    assert saved(pickle.loads(pickle.dumps(model))) == saved(model)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "another"}, "no phrase model"),
        ({"version": 2}, "later release"),
        ({"weights": {}}, "damaged"),
        ({"tags": [["N", None]]}, "damaged"),
        ({"chains": 3}, "damaged"),
    ],
)
def test_a_bad_model_file_is_refused_by_name(model, tmp_path, change, cause):
    (tmp_path / "bad.json").write_text(json.dumps(json.loads(saved(model)) | change), encoding="utf-8")
    with pytest.raises(FormatError, match=f"bad.json.*{cause}"):
        PhraseModel.load(tmp_path / "bad.json")


def test_a_treebank_is_no_model():
    with pytest.raises(FormatError, match="no phrase model"):
        to_phrase_tree(sentence([0]), phrases=FIXTURES / "trees.ptb")


def test_an_unknown_name_gets_the_known_ones():
    with pytest.raises(OptionError, match="choose flat or penn"):
        to_phrase_tree(sentence([0]), phrases="pen")


def test_other_relations_than_the_model_knows_get_a_warning(model):
    with pytest.warns(TreewrightWarning, match="other relations"):
        to_phrase_tree(sentence([2, 0, 4, 2], "nk root nk oa"), phrases=model)


def test_trees_without_parses_are_an_error():
    with pytest.raises(StructureError, match="no tree has the words"):
        learn_phrases(TREEBANK, [sentence([0])], report=Report())


@pytest.fixture(scope="module")
def tree_with_edges():
    """By a model that has seen w2 only as NN, from a parse that has it as NE."""
    tree = penn("(S (NP (ART w1) (NN w2)) (VVFIN w3))")
    for node, edge in zip(tree[1:], ["SB", "NK", "NK", "HD"]):
        node.edge = edge
    model = learn_phrases([tree], [parse_from("w1/ART/2/nk w2/NN/3/sb w3/VVFIN/0/root")])
    return to_phrase_tree(parse_from("w1/ART/2/nk w2/NE/3/sb w3/VVFIN/0/root"), phrases=model)


def test_edge_labels_are_learned(tree_with_edges):
    assert [node.edge for node in tree_with_edges] == [None, "SB", "NK", None, "HD"]


def test_the_parses_own_tags_are_kept(tree_with_edges):
    assert [node.cat for node in tree_with_edges] == ["S", "NP", "ART", "NE", "VVFIN"]


@pytest.fixture(scope="module")
def report_on_sequoia():
    report = Report()
    files = [corpus(f"headed/fr-sequoia.{kind}.xz") for kind in ("ptb", "conllu")]
    learn_phrases(*map(treewright.read, files), report=report)
    return report


@pytest.mark.slow
def test_the_report_tells_the_score_on_held_out_trees(report_on_sequoia):
    assert float(re.search(r"bracket F1 ([\d.]+)", str(report_on_sequoia))[1]) > 93


@pytest.mark.slow
def test_the_report_counts_the_trees_without_a_parse(report_on_sequoia):
    assert report_on_sequoia["trees with no sentence of the same words, which teach nothing"] == 1256


@pytest.mark.slow
def test_the_report_counts_the_phrases_out_of_reach(report_on_sequoia):
    assert "out of reach" in str(report_on_sequoia)
