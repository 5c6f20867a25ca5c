"""Where the public corpora and pipelines are."""

import importlib.util
import os
from pathlib import Path

REPOSITORY = Path(__file__).parent.parent
FIXTURES = REPOSITORY / "fixtures"
CORPORA = Path(os.environ.get("TREEWRIGHT_CORPORA", REPOSITORY.parent / "shared" / "corpora"))
DANISH = CORPORA / "conllx" / "danish_ddt_test.conll"
EXPORT = CORPORA / "export" / "alpinosample.export"


def ud_files():
    return sorted(CORPORA.glob("ud/*.conllu"))


def ptb_files():
    return sorted([*CORPORA.glob("ptb/*/*.tree"), *CORPORA.glob("ptb/*/*.ptb")])


def rrg_files():
    return sorted(CORPORA.glob("rrg/*.discbracket"))


def find_pipeline(name):
    """The folder of a spaCy pipeline: under TREEWRIGHT_MODELS, or else an installed package's. None without one."""
    installed = importlib.util.find_spec(name)
    folders = [
        *filter(None, [os.environ.get("TREEWRIGHT_MODELS")]),
        *(installed.submodule_search_locations if installed else ()),
    ]
    return next((config.parent for folder in folders for config in Path(folder).glob(f"**/{name}-*/config.cfg")), None)
