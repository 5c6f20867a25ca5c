"""Where the public corpora and pipelines are."""

import importlib.util
import os
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).parent.parent
FIXTURES = REPOSITORY / "fixtures"
CORPORA = Path(os.environ.get("TREEWRIGHT_CORPORA", REPOSITORY.parent / "shared" / "corpora"))
DANISH = "conllx/danish_ddt_test.conll"
ALPINO_EXPORT = "export/alpinosample.export"


def lacking(reason):
    """Skip the test. CI has everything, so there it fails."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def corpus(name):
    """A file or folder of the corpora. A test asks for its own, so it runs even if others are missing."""
    if not (CORPORA / name).exists():
        lacking(f"no {name} in {CORPORA}; set TREEWRIGHT_CORPORA (see docs/corpora.md)")
    return CORPORA / name


def ud_files():
    return sorted(corpus("ud").glob("*.conllu"))


def ptb_files():
    return sorted([*corpus("ptb/craft").glob("*.tree"), *corpus("ptb/gum").glob("*.ptb")])


def rrg_files():
    return [corpus("rrg/en-gold.discbracket"), corpus("rrg/en-rebuilt.discbracket")]


def find_pipeline(name):
    """The folder of a spaCy pipeline: under TREEWRIGHT_MODELS, or else an installed package's. None without one."""
    installed = importlib.util.find_spec(name)
    folders = [
        *filter(None, [os.environ.get("TREEWRIGHT_MODELS")]),
        *(installed.submodule_search_locations if installed else ()),
    ]
    return next((config.parent for folder in folders for config in Path(folder).glob(f"**/{name}-*/config.cfg")), None)
