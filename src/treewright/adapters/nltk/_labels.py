"""Roles in NLTK labels. NLTK loses a node's attributes when it copies, so a role is part of the label."""

import re
from typing import Any

from nltk.featstruct import FeatDict

from treewright.errors import Report
from treewright.tree import HEAD, label_text, split_head

# A feature structure has no text to add to, so it gets a feature.
_ROLE_FEATURE = "tw_role"
_WORD_CLASSES = """adjective adposition adverb article auxiliary cconj conjunction determiner interjection
    intj nn noun np numeral particle preposition pronoun propn punctuation root sconj symbol vb verb vp x"""
_ROLE = {
    "head": re.compile(r"(CO):(co)"),  # Ours too, from `decoordinate`.
    "all": re.compile(r"(.*?):((?:[^\W\d]|\|)[^<>]*)", re.DOTALL),
    "lower": re.compile(r"(.[^:]*|):([a-z][^<>]*)", re.DOTALL),
}


class _SplitLabel(str):
    """A dependency label whose text does not show where its tag ends, as with ``subst:sg:nsubj``.

    Stored pickles name this class, so it must not move.
    """

    parts: tuple[str, str | None]


def is_split(label: object) -> bool:
    return isinstance(label, _SplitLabel)


def looks_like_a_word(label: object) -> bool:
    """Is it a word such as ``dive``, and no tag such as ``VBP`` or ``Verb``?"""
    if not isinstance(label, str) or not label.isalpha() or label.isupper():
        return False
    return not any(name.startswith(label.lower()) for name in _WORD_CLASSES.split())


def split_label(label: Any, roles: str) -> tuple[Any, str | None]:
    """A label's category and role. ``roles`` is ``head``, ``lower`` (any in lower case) or ``all``."""
    if isinstance(label, FeatDict) and _ROLE_FEATURE in label:
        cat = label.copy()
        role = cat.pop(_ROLE_FEATURE)
        return _frozen_like(cat, label), role
    if not isinstance(label, str):
        return label, None
    if isinstance(label, _SplitLabel) and roles == "all":
        return label.parts
    cat, role = split_head(label)
    if role is None and (match := _ROLE[roles].fullmatch(label)):
        return match[1], match[2]
    return cat, role


def join_label(cat: Any, role: str | None, roles: str, report: Report) -> Any:
    if role and isinstance(cat, FeatDict):
        label = cat.copy()
        label[_ROLE_FEATURE] = role
        return _frozen_like(label, cat)
    if role and not isinstance(cat, str):
        report["labels turned into text, so that they can carry a role"] += 1
        cat = label_text(cat)
    label = f"{cat}:{role}" if role else cat
    if roles == "all" and isinstance(label, str):
        if split_label(label, roles) != (cat, role) or looks_like_a_word(label):
            label = _SplitLabel(label)
            label.parts = cat, role
    elif role not in (None, HEAD) and split_label(label, roles) != (cat, role):
        report["roles that from_nltk will read as part of the category"] += 1
    return label


def _frozen_like(features: Any, model: Any) -> Any:
    if model.frozen():
        features.freeze()
    return features
