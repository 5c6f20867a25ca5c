"""Where the public corpora are."""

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
