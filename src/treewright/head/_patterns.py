"""What a category in a rule matches.

NP         any NP                        N*       any category that starts with N
ADJP-PRD   an ADJP that has PRD among its function tags
    NP^S       an NP that is annotated with that parent
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from treewright.tree import bare_category, function_tags


def _fits(pattern: str, name: str) -> bool:
    return name.startswith(pattern[:-1]) if pattern.endswith("*") else name == pattern


def _is_specific(pattern: str) -> bool:
    return "^" in pattern[1:] or bool(function_tags(pattern))


def matches(pattern: str, label: str, alias: str | None = None) -> bool:
    """Does the label match? ``alias`` is another category that it counts as."""
    if "^" in pattern[1:]:
        return _fits(pattern, re.split(r"(?<=.)[-=|\[]", label)[0])
    wanted_tags = function_tags(pattern)
    cat = bare_category(pattern) if wanted_tags else pattern
    if not _fits(cat, bare_category(label)) and alias not in (cat, pattern):
        return False
    tags = function_tags(label).split("-")
    return not wanted_tags or all(any(_fits(wanted, tag) for tag in tags if tag) for wanted in wanted_tags.split("-"))


@lru_cache(maxsize=1 << 14)
def rank(patterns: tuple[str, ...], label: str, alias: str | None) -> int | None:
    """The place of the first pattern that the label matches."""
    if not any(map(_is_specific, patterns)):
        return _rank_of_category(patterns, bare_category(label), alias)
    return next((place for place, pattern in enumerate(patterns) if matches(pattern, label, alias)), None)


@lru_cache(maxsize=1 << 14)
def _rank_of_category(patterns: tuple[str, ...], cat: str, alias: str | None) -> int | None:
    return next((place for place, pattern in enumerate(patterns) if pattern == alias or _fits(pattern, cat)), None)


def with_tags(names: Iterable[str]) -> list[str]:
    """Those that ask for more than a category, the most specific first."""
    return sorted(dict.fromkeys(filter(_is_specific, names)), key=lambda name: -function_tags(name).count("-"))
