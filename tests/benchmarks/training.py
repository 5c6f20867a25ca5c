"""Train spaCy's parser on Ancient Greek, with its own lifting and with each of our schemes.

Every fifth sentence is held out. The model after the last epoch is scored, so the held-out sentences
choose nothing. Tokens are gold, punctuation counts, and a non-projective arc is recalled if its head is right.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import spacy
from spacy.tokens import Doc

import treewright
from tests.corpora import REPOSITORY, corpus
from treewright.projective import nonproj_arcs

# Each row is a scheme and a min_count. Without a scheme, the parser lifts and lowers by itself.
CONDITIONS = {
    "spaCy's own": (None, 1),
    "`head`": ("head", 1),
    "`head+path`": ("head+path", 1),
    "`exact`": ("exact", 1),
}


def train(folder, scheme, min_count, seed, epochs):
    config = spacy.util.load_config(REPOSITORY / "docs" / "parser.cfg")
    config["paths"] = {"train": str(folder / "train.conllu"), "dev": str(folder / "few.conllu")}
    config["corpora"]["train"].update(scheme=scheme, min_count=min_count)
    config["training"].update(seed=seed, max_epochs=epochs, patience=0)
    config.to_disk(folder / "run.cfg")
    command = [sys.executable, "-m", "spacy", "train", folder / "run.cfg", "--output", folder / "model"]
    subprocess.run(command, check=True, capture_output=True)
    return spacy.load(folder / "model" / "model-last")


def score(nlp, sentences):
    words = right = crossing = recalled = 0
    for sentence in sentences:
        forms = sentence.column("form")[1:]
        doc = nlp(Doc(nlp.vocab, words=forms, sent_starts=[at == 0 for at in range(len(forms))]))
        heads = [None, *(0 if token.head.i == token.i else token.head.i + 1 for token in doc)]
        for word, token in zip(sentence.words, doc, strict=True):
            words += 1
            right += heads[word.index] == word.govr and token.dep_.lower() == word.role.lower()
        for governor, dependent in nonproj_arcs(sentence):
            crossing += 1
            recalled += heads[dependent] == governor
    return 100 * right / words, 100 * recalled / crossing


def summary(values):
    return f"{statistics.mean(values):.1f} ({', '.join(f'{value:.1f}' for value in values)})"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--epochs", type=int, default=20)
    epochs = parser.parse_args().epochs
    sentences = list(treewright.read(corpus("ud/grc_perseus-ud-dev.conllu")))
    held_out = sentences[4::5]
    training = [sentence for at, sentence in enumerate(sentences) if at % 5 != 4]
    arcs = sum(len(list(nonproj_arcs(sentence))) for sentence in held_out)
    print(f"{len(training)} sentences to train on; {len(held_out)} to score, with {arcs} non-projective arcs\n")
    print("| Lifting | LAS: mean (seeds) | Recall of non-projective arcs: mean (seeds) |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        treewright.write(training, folder / "train.conllu")
        treewright.write(training[:10], folder / "few.conllu")
        for title, (scheme, min_count) in CONDITIONS.items():
            runs = [score(train(folder, scheme, min_count, seed, epochs), held_out) for seed in range(3)]
            las, recall = zip(*runs)
            print(f"| {title} | {summary(las)} | {summary(recall)} |", flush=True)


if __name__ == "__main__":
    main()
