"""Conversion to Universal Dependencies: scores on GUM and EWT, validity, time and memory."""

import lzma
import re
import statistics
import tempfile
from pathlib import Path

import treewright
from tests.benchmarks.speed import measure, ours
from tests.corpora import CORPORA
from tests.helpers import tool, udeval
from treewright.convert import enhance
from treewright.convert.ud._conversion import attach_words
from treewright.convert.ud._tokens import tokens_of
from treewright.convert.ud._training import Oracle
from treewright.tree import word_nodes

GUM = CORPORA / "gum-ud"
EWT = CORPORA / "ewt"
CRAFT = CORPORA / "ptb" / "craft"
BASIC = ["LAS", "UAS", "UPOS", "UFeats", "Lemmas"]
BOTH_FLAGS = ["--relations", "ud", "--enhanced", "--multiword-tokens"]


def unpacked(path, folder):
    copy = folder / f"{path.parent.name}.{path.stem}"
    copy.write_bytes(lzma.decompress(path.read_bytes()))
    return copy


def print_scores(title, gold, system, metrics):
    scores = udeval(gold, system)
    print(title, {metric: scores[metric] for metric in metrics})


def print_validity(title, path):
    said = tool("udvalidate", "--lang", "en", "--level", 4, "--max-err", 0, path).stderr
    invalid = set(re.findall(r"Sent (\S+)\]: \[L\d (?!WARNING)", said))
    total = path.read_text(encoding="utf-8").count("# sent_id")
    print(f"{title}: {total - len(invalid)} of {total} sentences are valid")


def out_of_reach():
    """The share of the words, punctuation aside, that are wrong even if every choice of the model is the best one."""
    wrong = total = 0
    for tree, gold in zip(treewright.read(GUM / "dev.ptb.xz"), treewright.read(GUM / "dev.conllu.xz"), strict=True):
        nodes = word_nodes(tree)
        tokens = tokens_of(nodes, gold.column("form")[1:])
        for token in attach_words(tree, nodes, tokens, Oracle(gold).choose_transition).words:
            wrong += (token.governor.index + 1 if token.governor else 0) != gold[token.index + 1].govr
        total += len(tokens)
    return 100 * wrong / total


def on_gum(folder, out):
    gold = unpacked(GUM / "dev.conllu.xz", folder)
    measure(ours("convert", GUM / "dev.ptb.xz", "--relations", "ud", "-o", out))
    print_scores("GUM", gold, out, BASIC)
    print_scores("GUM, by CoreNLP", gold, unpacked(GUM / "dev.corenlp.conllu.xz", folder), BASIC)
    print(f"GUM's words whose gold head is out of the model's reach: {out_of_reach():.1f}% of all")


def on_ewt(folder, out):
    gold = unpacked(EWT / "dev.conllu.xz", folder)
    measure(ours("convert", EWT / "dev.ptb.xz", *BOTH_FLAGS, "-o", out))
    print_scores("EWT", gold, out, [*BASIC, "ELAS", "Tokens"])
    print_validity("EWT", out)
    replaced = treewright.Report()
    treewright.write((enhance(sentence, report=replaced) for sentence in treewright.read(gold)), out)
    print_scores("EWT, from the gold basic trees", gold, out, ["ELAS"])


def on_craft(out):
    settings = {"default relations": [], "UD": ["--relations", "ud"], "UD with both flags": BOTH_FLAGS}
    for title, flags in settings.items():
        runs = [measure(ours("convert", CRAFT, *flags, "-o", out)) for _ in range(3)]
        seconds, peak = map(statistics.median, zip(*runs))
        print(f"CRAFT, {title}: {seconds:.1f} s, {peak:.0f} MB")
    print_validity("CRAFT", out)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        out = folder / "out.conllu"
        on_gum(folder, out)
        on_ewt(folder, out)
        on_craft(out)


if __name__ == "__main__":
    main()
