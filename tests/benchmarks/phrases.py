"""The figures of docs/phrases.md: accuracy, validity and cost of phrases and UD from an English parse."""

import io
import re
import statistics
import tempfile
import time
from pathlib import Path

import spacy

import treewright
from tests.corpora import corpus, find_pipeline
from tests.helpers import tool, udeval
from treewright import commands

TREEBANKS = ("gum-ud", "ewt")
ROUNDS = 5


def bracket_f1(name, found):
    return treewright.compare(corpus(f"{name}/dev.ptb.xz"), found)["f1"]


def from_pipeline(nlp, name, folder):
    gold = folder / "gold.conllu"
    treewright.write(treewright.read(corpus(f"{name}/dev.conllu.xz")), gold)
    commands.parse(gold, folder / "found.ptb", model=nlp, phrases="penn", replace=True)
    commands.parse(gold, folder / "found.conllu", model=nlp, relations="ud")
    return bracket_f1(name, folder / "found.ptb"), udeval(gold, folder / "found.conllu")["LAS"]


def from_gold_ud(name, folder):
    commands.convert(corpus(f"{name}/dev.conllu.xz"), folder / "found.ptb", phrases="penn", replace=True)
    return bracket_f1(name, folder / "found.ptb")


def invalid_sentences(nlp, texts, folder, level):
    parsed = folder / "text.conllu"
    commands.parse(io.StringIO("\n\n".join(texts)), parsed, model=nlp, text=True, relations="ud")
    done = tool("udvalidate", "--lang", "en", "--level", level, "--max-err", 0, "--no-warnings", parsed)
    invalid = set(re.findall(r"Sent (\S+?)[\] ]", done.stderr))
    assert bool(invalid) == bool(done.returncode), done.stderr
    return f"{len(invalid)} of {len(list(treewright.read(parsed)))}"


def time_share(nlp, component, texts):
    start = time.process_time()
    docs = list(nlp.pipe(texts))
    parsed = time.process_time()
    for doc in docs:
        component(doc)
    return (time.process_time() - parsed) / (parsed - start)


def main(folder):
    for name in TREEBANKS:
        print(f"Gold UD, {name}: bracket F1 {from_gold_ud(name, folder):.2f}")
    for model in ("en_core_web_sm", "en_core_web_md"):
        if path := find_pipeline(model):
            nlp = spacy.load(path)
            for name in TREEBANKS:
                print("{}, {}: bracket F1 {:.2f}, LAS {:.2f}".format(model, name, *from_pipeline(nlp, name, folder)))

    nlp = spacy.load(find_pipeline("en_core_web_sm"))
    texts = [one.metadata["text"] for one in treewright.read(corpus("ewt/dev.conllu.xz"))]
    for level in (3, 4):
        print(
            f"Sentences of raw text that are invalid at level {level}: {invalid_sentences(nlp, texts, folder, level)}"
        )
    paragraphs = [" ".join(texts[start : start + 10]) for start in range(0, len(texts), 10)]
    for name, config in (("treewright_phrases", {}), ("treewright_heads", {"relations": "ud", "set_deps": True})):
        component = nlp.create_pipe(name, config=config)
        share = statistics.median(time_share(nlp, component, paragraphs) for _ in range(ROUNDS))
        print(f"{name} {config}: {share:.0%} of the pipeline's processor time")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
