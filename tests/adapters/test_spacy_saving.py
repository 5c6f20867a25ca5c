"""A saved component brings a copy of its file, and follows a setting that is overridden."""

import json
import pickle
from pathlib import Path

import pytest
import spacy

from treewright import TreewrightWarning, loads
from treewright.adapters.spacy import doc_from_trees
from treewright.errors import OptionError
from treewright.head import HeadRules

OWN_RULES = "* left"
# The own rules choose "The", the default ones "has", and UD's "left".
[TREE] = loads("(S (NP (DT The) (NN ferry)) (VP (VBZ has) (VP (VBN left))))")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pipeline(**config):
    nlp = spacy.blank("xx")
    nlp.add_pipe("treewright_heads", config=config)
    return nlp


def pipeline_whose_file_is_gone(name="own.rules"):
    Path(name).write_text(OWN_RULES, encoding="utf-8")
    nlp = pipeline(rules=name)
    Path(name).unlink()
    return nlp


def root(nlp):
    return nlp(doc_from_trees(nlp.vocab, TREE))[:]._.tw_head.text


def save(nlp, as_released=False):
    nlp.to_disk("saved")
    if as_released:  # The first two releases saved the table alone.
        Path("saved/treewright_heads/head.rules").write_bytes(str(nlp.get_pipe("treewright_heads").rules).encode())


def load_with(**overrides):
    return spacy.load("saved", config={"components": {"treewright_heads": overrides}})


@pytest.mark.parametrize("as_released", [False, True])
@pytest.mark.parametrize("name", ["own.rules", "own"])
def test_a_pipeline_loads_when_its_rule_file_is_gone(name, as_released):
    save(pipeline_whose_file_is_gone(name), as_released)
    assert root(spacy.load("saved")) == "The"


def test_a_pipeline_loads_when_its_rule_file_has_been_spoilt():
    save(pipeline_whose_file_is_gone())
    Path("own.rules").write_text("* sideways", encoding="utf-8")
    assert root(spacy.load("saved")) == "The"


def test_a_pipeline_loads_from_its_config_and_bytes():
    nlp = pipeline_whose_file_is_gone()
    assert root(type(nlp).from_config(nlp.config).from_bytes(nlp.to_bytes())) == "The"


def test_a_component_brings_its_rules_into_another_pipeline():
    other = spacy.blank("xx")
    other.add_pipe("treewright_heads", source=pipeline_whose_file_is_gone("own"))
    save(other)
    assert root(spacy.load("saved")) == "The"


def test_a_pickled_pipeline_has_its_rules():
    assert root(pickle.loads(pickle.dumps(pipeline_whose_file_is_gone()))) == "The"


def test_a_component_that_the_first_release_pickled_can_be_saved_and_loaded():
    nlp = pipeline_whose_file_is_gone()
    component = nlp.get_pipe("treewright_heads")
    component.__setstate__({"rules": component.rules, "set_deps": False, "report": component.report, "_warned": set()})
    save(nlp)
    assert root(spacy.load("saved")) == "The"


def test_the_saved_copy_is_a_rule_file():
    save(pipeline_whose_file_is_gone())
    assert HeadRules.load("saved/treewright_heads/head.rules") == HeadRules(OWN_RULES)


@pytest.mark.parametrize("as_released", [False, True])
@pytest.mark.parametrize(
    ("overrides", "expected"),
    [({"rules": "ud"}, "left"), ({"rules": "default"}, "has"), ({"set_deps": True}, "The")],
)
def test_an_override_is_honoured(overrides, expected, as_released):
    save(pipeline_whose_file_is_gone(), as_released)
    assert root(load_with(**overrides)) == expected


@pytest.mark.parametrize("as_released", [False, True])
def test_an_override_of_the_relations_brings_their_rules(as_released):
    save(pipeline(), as_released)
    assert load_with(relations="ud").get_pipe("treewright_heads").rules == HeadRules.load("ud")


def test_an_override_is_what_is_saved_next():
    save(pipeline())
    load_with(rules="ud").to_disk("again")
    assert root(spacy.load("again")) == "left"


def test_an_edited_config_file_is_honoured():
    save(pipeline())
    config = Path("saved/config.cfg")
    config.write_text(config.read_text(encoding="utf-8").replace('"default"', '"ud"'), encoding="utf-8")
    assert root(spacy.load("saved")) == "left"


@pytest.mark.parametrize("as_released", [False, True])
@pytest.mark.parametrize("rules", ["nonesuch", "none/such.rules"])
def test_an_override_that_names_nothing_is_refused(rules, as_released):
    save(pipeline(), as_released)
    with pytest.raises(OptionError, match="unknown rules"):
        load_with(rules=rules)


def test_a_setting_of_its_own_wins_over_a_components_saved_bytes():
    assert root(pipeline(rules="ud").from_bytes(pipeline_whose_file_is_gone().to_bytes())) == "left"


def test_a_component_with_default_settings_takes_any_saved_state():
    pipeline_whose_file_is_gone().get_pipe("treewright_heads").to_disk("component")
    assert pipeline().get_pipe("treewright_heads").from_disk("component").rules == HeadRules(OWN_RULES)


def test_released_bytes_that_differ_from_the_setting_get_a_warning():
    with pytest.warns(TreewrightWarning, match="differs from 'ud'"):
        component = pipeline(rules="ud").get_pipe("treewright_heads").from_bytes(OWN_RULES.encode())
    assert component.rules == HeadRules(OWN_RULES)


@pytest.mark.parametrize("use", [lambda nlp: nlp.initialize(), lambda nlp: nlp(""), lambda nlp: nlp.to_bytes()])
def test_a_missing_file_for_which_no_copy_comes_fails_at_first_use(use):
    nlp = pipeline(rules="gone.rules")
    with pytest.raises(OptionError, match="unknown rules"):
        use(nlp)


def test_a_missing_file_fails_in_add_pipe_once_the_pipeline_is_loaded():
    spacy.blank("xx").to_disk("saved")
    with pytest.raises(OptionError, match="unknown rules"):
        spacy.load("saved").add_pipe("treewright_heads", config={"rules": "gone.rules"})


def test_an_override_that_names_no_phrase_model_is_refused():
    nlp = spacy.blank("xx")
    nlp.add_pipe("treewright_phrases")
    nlp.to_disk("saved")
    with pytest.raises(OptionError, match="unknown phrases"):
        spacy.load("saved", config={"components.treewright_phrases.phrases": "nonesuch"})


def test_a_record_of_a_later_release_is_refused():
    doc = doc_from_trees(spacy.blank("xx").vocab, TREE)
    doc[0]._.tw_stored_tree = json.dumps({"version": 3})
    with pytest.raises(ValueError, match="later release"):
        doc[:]._.tw_tree  # noqa: B018
