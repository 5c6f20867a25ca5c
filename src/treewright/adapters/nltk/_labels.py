"""Roles in NLTK labels. NLTK loses a node's attributes when it copies, so a role is part of the label."""

import re
from typing import Any

from nltk.featstruct import FeatDict

from treewright.errors import Report
from treewright.tree import HEAD, label_text, split_head

# A feature structure has no text to add to, so it gets a feature.
_ROLE_FEATURE = "tw_role"
_ROLE = {
    "head": re.compile(r"(CO):(co)"),  # Ours too, from `decoordinate`.
    "all": re.compile(r"(.[^:]*|):([^\W\d_][^<>]*)", re.DOTALL),
    "lower": re.compile(r"(.[^:]*|):([a-z][^<>]*)", re.DOTALL),
}


def split_label(label: Any, roles: str) -> tuple[Any, str | None]:
    """A label's category and role. ``roles`` is ``head``, ``lower`` (any in lower case) or ``all``."""
    if isinstance(label, FeatDict) and _ROLE_FEATURE in label:
        cat = label.copy()
        role = cat.pop(_ROLE_FEATURE)
        return _frozen_like(cat, label), role
    if not isinstance(label, str):
        return label, None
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
    if role not in (None, HEAD) and split_label(label, roles) != (cat, role):
        report["roles that from_nltk will read as part of the category"] += 1
    return label


def _frozen_like(features: Any, model: Any) -> Any:
    if model.frozen():
        features.freeze()
    return features
