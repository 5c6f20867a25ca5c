"""The word lists in ``data/``. A list has tab-separated fields, and ``#`` comments."""

import os
from functools import cache
from itertools import product

DATA = os.path.join(os.path.dirname(__file__), "data")


def rows(name: str) -> list[list[str]]:
    with open(os.path.join(DATA, name), encoding="utf-8") as file:
        return [line.rstrip("\n").split("\t") for line in file if line.strip() and not line.startswith("# ")]


@cache
def word_classes() -> dict[str, str]:
    return {word: kind for kind, words in rows("classes.tsv") for word in words.split()}


@cache
def irregular_lemmas() -> dict[tuple[str, str], str]:
    """By tag and form in lower case."""
    lemmas = {}
    for tags, entries in rows("lemmas.tsv"):
        for entry in entries.split():
            forms, _, lemma = entry.partition(">")
            for tag, form in product(tags.split(), forms.split(",")):
                lemmas[tag, form] = lemma or form
    return lemmas


@cache
def closed_words() -> dict[tuple[str, str], tuple[str, str]]:
    """The UPOS and features of function words, by tag and form in lower case."""
    return {
        (tag, word): (upos, features.strip("_"))
        for tags, words, upos, features in rows("features.tsv")
        for tag in tags.split()
        for word in words.split()
    }


@cache
def permitted_features() -> dict[str, frozenset[str]]:
    """For each UPOS, features such as ``Number=Sing``."""
    permitted = {}
    for upos, entries in rows("permitted.tsv"):
        features = {"Abbr=Yes", "Foreign=Yes", "Typo=Yes"}
        for entry in entries.split():
            name, _, values = entry.partition("=")
            features.update(f"{name}={value}" for value in values.split(","))
        permitted[upos] = frozenset(features)
    return permitted


@cache
def marked_relations() -> frozenset[str]:
    """The enhanced relations with a marker that are valid in English, such as ``obl:from``."""
    return frozenset(f"{relation}:{marker}" for relation, markers in rows("markers.tsv") for marker in markers.split())
