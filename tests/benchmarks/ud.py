"""Conversion to Universal Dependencies beside CoreNLP's: scores on GUM, validity on CRAFT, time and memory."""

import lzma
import re
import statistics
import tempfile
from pathlib import Path

import treewright
from tests.benchmarks.speed import measure, ours
from tests.corpora import CORPORA
from tests.helpers import tool, udeval
from treewright.convert.ud._conversion import attach_words
from treewright.convert.ud._tokens import tokens_of
from treewright.convert.ud._training import _Oracle
from treewright.tree import word_nodes

GUM, CRAFT = CORPORA / "gum-ud", CORPORA / "ptb" / "craft"


def unpacked(name, folder):
    path = folder / name
    path.write_bytes(lzma.decompress((GUM / f"{name}.xz").read_bytes()))
    return path


def valid_share(path):
    said = tool("udvalidate", "--lang", "en", "--level", 3, "--max-err", 0, path).stderr
    invalid = set(re.findall(r"Sent (\S+)\]: \[L\d (?!WARNING)", said))
    return 100 - 100 * len(invalid) / path.read_text().count("# sent_id")


def out_of_reach():
    """The share of the words, punctuation aside, that are wrong even if every choice of the model is the best one."""
    wrong = total = 0
    for tree, gold in zip(treewright.read(GUM / "dev.ptb.xz"), treewright.read(GUM / "dev.conllu.xz"), strict=True):
        nodes = word_nodes(tree)
        tokens = tokens_of(nodes, gold.column("form")[1:])
        for token in attach_words(tree, nodes, tokens, _Oracle(gold, [])).words:
            wrong += (token.governor.index + 1 if token.governor else 0) != gold[token.index + 1].govr
        total += len(tokens)
    return 100 * wrong / total


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        gold, out = unpacked("dev.conllu", folder), folder / "out.conllu"
        treewright.commands.convert(GUM / "dev.ptb.xz", out, relations="ud")
        for title, path in (("Treewright", out), ("CoreNLP", unpacked("dev.corenlp.conllu", folder))):
            scores = udeval(gold, path)
            print(title, {key: scores[key] for key in ("LAS", "UAS", "UPOS", "UFeats", "Lemmas")})
        print(f"Words whose gold head the trees put out of reach: {out_of_reach():.1f}% of all")
        runs = [
            [measure(ours("convert", CRAFT, "--relations", relations, "-o", out)) for relations in ("function", "ud")]
            for _ in range(3)
        ]
        for title, side in zip(("Plain", "UD"), zip(*runs)):
            seconds, peak = map(statistics.median, zip(*side))
            print(f"{title} conversion of CRAFT: {seconds:.1f} s, {peak:.0f} MB")
        print(f"Valid CRAFT sentences: {valid_share(out):.2f}%")


if __name__ == "__main__":
    main()
