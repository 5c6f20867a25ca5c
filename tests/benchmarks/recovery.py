"""The share of lifted arcs that each scheme restores, beside spaCy, Udapi and MaltParser."""

import json

import spacy
from spacy.pipeline._parser_internals import nonproj
from udapi.block.transform.deproj import Deproj
from udapi.block.transform.proj import Proj
from udapi.core.document import Document

import treewright
from tests.corpora import corpus, ud_files
from tests.helpers import sentence
from treewright.adapters.spacy import doc_from_sentences

SCHEMES = ("head", "path", "head+path", "exact")


def heads(sentences):
    return [word.govr for one in sentences for word in one.words]


def label_count(sentences):
    return len({word.role for one in sentences for word in one.words})


def share(gold, lifted, lowered):
    moved = [true == back for true, up, back in zip(gold, lifted, lowered, strict=True) if true != up]
    return f"{sum(moved) / len(moved):.2%} ({sum(moved)} of {len(moved)})"


def lowered(sentences, notation="treewright", search="guided"):
    return heads(treewright.revert(sentences, notation, search=search, report=treewright.Report()))


def with_spacy(sentences):
    vocab, up, down = spacy.blank("xx").vocab, [], []
    for one in sentences:
        own = [word.govr - 1 if word.govr else word.index - 1 for word in one.words]
        lifted, labels = nonproj.projectivize(own, one.column("role")[1:])
        lifted = [0 if head == at else head + 1 for at, head in enumerate(lifted)]
        doc = nonproj.deprojectivize(doc_from_sentences(vocab, sentence(lifted, labels)))
        up += lifted
        down += [0 if token.head.i == token.i else token.head.i + 1 for token in doc]
    return up, down


def with_udapi():
    up, down = [], []
    for path in ud_files():
        document = Document(str(path))
        for block, result in ((Proj(), up), (Deproj(), down)):
            block.apply_on_document(document)
            result += [node.parent.ord for node in document.nodes]
    return up, down


def main():
    sentences = list(treewright.read(ud_files()))
    gold = heads(sentences)
    print(f"| Method | `guided` | `classic` | Labels ({label_count(sentences)} before) |\n|---|---|---|---|")
    for scheme in SCHEMES:
        lifted = list(treewright.projectivize(sentences, scheme))
        shares = [share(gold, heads(lifted), lowered(lifted, search=search)) for search in ("guided", "classic")]
        print(f"| `{scheme}` | {' | '.join(shares)} | {label_count(lifted)} |")
    print(f"\nspaCy: {share(gold, *with_spacy(sentences))}\nUdapi: {share(gold, *with_udapi())}\n")

    print("| MaltParser's lifting | Its own lowering | `guided` | `classic` |\n|---|---|---|---|")
    for language in ("danish", "dutch"):
        records = [json.loads(line) for line in corpus(f"malt/{language}.jsonl").read_text().splitlines()]
        gold = [head for record in records for head in record["heads"]]
        for scheme in SCHEMES[:3]:
            lifted = [sentence(record[scheme]["proj_heads"], record[scheme]["proj_labels"]) for record in records]
            theirs = [head for record in records for head in record[scheme]["deproj_heads"]]
            results = [theirs, lowered(lifted, "malt"), lowered(lifted, "malt", "classic")]
            print(f"| {language.title()}, `{scheme}` | {' | '.join(share(gold, heads(lifted), r) for r in results)} |")


if __name__ == "__main__":
    main()
