"""Roles in NLTK's labels.

NLTK loses a node's attributes when it copies a tree, so a role is part of the label, behind a colon: ``NP:subj``.
But tags and relations may hold colons too, as ``subst:sg`` and ``obl:tmod`` do. `Roles` says which suffixes count.
"""

import re
from enum import Enum
from typing import Any

from nltk.featstruct import FeatDict

from treewright.errors import Report
from treewright.tree import HEAD, label_text, split_head

# A feature structure has no text to add to, so it gets a feature.
_ROLE_FEATURE = "tw_role"
_WORD_CLASSES = """adjective adposition adverb article auxiliary cconj conjunction determiner interjection
    intj nn noun np numeral particle preposition pronoun propn punctuation root sconj symbol vb verb vp x"""


class Roles(Enum):
    """Which suffixes are roles, besides ``:head``. Each value matches a label's category and role."""

    # Only what our own transforms write, so that marking a head cannot replace part of a user's label.
    OURS = re.compile(r"(CO):(co)")
    # Those that start with a lower-case letter.
    LOWER_CASE = re.compile(r"(.[^:]*|):([a-z][^<>]*)", re.DOTALL)
    # The relations of a dependency tree, which may be in capitals or start with the bar of a lifted arc.
    RELATIONS = re.compile(r"(.*?):((?:[^\W\d]|\|)[^<>]*)", re.DOTALL)


class _SplitLabel(str):
    """A dependency label whose text does not show where its tag ends, as with ``subst:sg:nsubj``.

    Stored pickles name this class, so it must not move.
    """

    parts: tuple[str, str | None]


def may_be_a_word(label: object) -> bool:
    """Whether a label is a word such as ``dive``, and not a tag such as ``VBP`` or ``Verb``, nor one that we wrote."""
    if isinstance(label, _SplitLabel) or not isinstance(label, str):
        return False
    if not label.isalpha() or label.isupper():
        return False
    return not any(name.startswith(label.lower()) for name in _WORD_CLASSES.split())


def split_label(label: Any, roles: Roles) -> tuple[Any, str | None]:
    """A label's category and role."""
    if isinstance(label, FeatDict) and _ROLE_FEATURE in label:
        category = label.copy()
        role = category.pop(_ROLE_FEATURE)
        return _frozen_like(category, label), role
    if not isinstance(label, str):
        return label, None
    if isinstance(label, _SplitLabel) and roles is Roles.RELATIONS:
        return label.parts
    category, role = split_head(label)
    if role is not None:
        return category, role
    match = roles.value.fullmatch(label)
    if match is None:
        return category, None
    return match[1], match[2]


def join_label(category: Any, role: str | None, roles: Roles, report: Report) -> Any:
    """The inverse of `split_label`. ``report`` counts the labels for which it is not."""
    if role and isinstance(category, FeatDict):
        features = category.copy()
        features[_ROLE_FEATURE] = role
        return _frozen_like(features, category)
    if role and not isinstance(category, str):
        report["labels turned into text, so that they can carry a role"] += 1
        category = label_text(category)

    label = f"{category}:{role}" if role else category
    if roles is Roles.RELATIONS and isinstance(label, str):
        if split_label(label, roles) != (category, role) or may_be_a_word(label):
            label = _SplitLabel(label)
            label.parts = (category, role)
    elif role not in (None, HEAD) and split_label(label, roles) != (category, role):
        report["roles that from_nltk will read as part of the category"] += 1
    return label


def _frozen_like(features: Any, original: Any) -> Any:
    if original.frozen():
        features.freeze()
    return features
