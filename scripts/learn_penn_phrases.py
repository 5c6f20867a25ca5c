"""Make the two phrase models that ship, with ``treewright learn --phrases``.

    python scripts/learn_penn_phrases.py CORPORA [spacy | ud]

CORPORA is the folder that docs/corpora.md describes. The model for spaCy's relations needs en_core_web_sm.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import treewright
from treewright.head import remove_function_tags, remove_traces
from treewright.tree import bare_category, words

DATA = Path(__file__).parents[1] / "src" / "treewright" / "phrases" / "data"
# CRAFT has twice GUM's words, all from biomedical papers. GUM is given several times, so that its genres prevail.
GUM_WEIGHTS = {"spacy": 2, "ud": 3}
PARTS_OF_PAPERS = ("CAPTION", "CIT", "HEADING", "TITLE")


def is_running_text(tree):
    return not any(bare_category(node.cat or "") in PARTS_OF_PAPERS for node in tree)


def plain_penn(tree):
    """A CRAFT tree without traces, function tags, and the labels for the parts of a paper."""
    remove_traces(tree)
    remove_function_tags(tree)
    for node in tree:
        if node.cat in PARTS_OF_PAPERS:
            node.cat = "TOP" if len(node.children) == 1 else "FRAG"
    return tree


def learn(corpora, scheme, folder):
    craft = [tree for tree in treewright.read(sorted(corpora.glob("ptb/craft/*.tree"))) if words(tree)]
    if scheme == "spacy":
        # spaCy misreads many headings as clauses. From those the model would learn to distrust every short clause.
        craft = list(filter(is_running_text, craft))
        parses = ["--model", "en_core_web_sm"]
    else:
        # CRAFT has no dependencies of its own. The converter uses its traces and function tags.
        sentences = [treewright.to_sentence(tree, relations="ud", report=treewright.Report()) for tree in craft]
        sentences += list(treewright.read(corpora / "gum-ud/train.conllu.xz")) * GUM_WEIGHTS[scheme]
        treewright.write(sentences, folder / "parses.conllu")
        parses = ["--dependencies", folder / "parses.conllu"]
    treewright.write(map(plain_penn, craft), folder / "craft.ptb")
    trees = [folder / "craft.ptb", *[corpora / "gum-ud/train.ptb.xz"] * GUM_WEIGHTS[scheme]]
    output = DATA / f"penn-from-{scheme}.json.xz"
    subprocess.run(
        [sys.executable, "-m", "treewright", "learn", "--phrases", *trees, *parses, "-o", output], check=True
    )


if __name__ == "__main__":
    for scheme in sys.argv[2:] or ["spacy", "ud"]:
        with tempfile.TemporaryDirectory() as folder:
            learn(Path(sys.argv[1]), scheme, Path(folder))
