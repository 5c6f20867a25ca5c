"""The time of the spaCy components, as a share of the time that `de_core_news_sm` takes for the same text."""

import statistics
import time

import spacy

import treewright
from tests.corpora import corpus, find_pipeline
from treewright.adapters.spacy import doc_from_sentences

ROUNDS = 7
NAMES = ("treewright_projectivize", "treewright_deprojectivize", "treewright_heads")


def timed(function, docs):
    start = time.perf_counter()
    results = list(function(docs))
    return time.perf_counter() - start, results


def shares(nlp, groups, from_gold):
    """One round: the model, and then each component on what the one before it gave."""
    whole, docs = timed(nlp.pipe, [" ".join(one.metadata["text"] for one in group) for group in groups])
    if from_gold:
        docs = [doc_from_sentences(nlp.vocab, group) for group in groups]
    for component in map(nlp.create_pipe, NAMES):
        yield timed(lambda docs, component=component: map(component, docs), docs)[0] / whole


def main():
    nlp = spacy.load(find_pipeline("de_core_news_sm"))
    gold = list(treewright.read(corpus("ud/de_gsd-ud-dev.conllu")))
    print(f"| Docs | Sentences in each | {' | '.join(f'`{name}`' for name in NAMES)} |\n|---|---|---|---|---|")
    for title, from_gold in (("Parsed by the model", False), ("From `doc_from_sentences`", True)):
        for size in (1, 20):
            groups = [gold[start : start + size] for start in range(0, len(gold), size)]
            rounds = [list(shares(nlp, groups, from_gold)) for _ in range(ROUNDS)]
            print(f"| {title} | {size} | {' | '.join(f'{statistics.median(one):.1%}' for one in zip(*rounds))} |")


if __name__ == "__main__":
    main()
