"""Counts, and the percentages that are made from them."""

from dataclasses import dataclass
from typing import Any, TypeAlias

# Scores by name, as ``--json`` prints them.
Figures: TypeAlias = dict[str, Any]


def percent(part: int, whole: int) -> float | None:
    """The part as a percentage of the whole, or None if the whole is nothing."""
    if not whole:
        return None
    return 100 * part / whole


@dataclass
class MatchCounts:
    """How many things of one kind the gold standard has, how many the system has, and how many of those match."""

    gold: int = 0
    system: int = 0
    matched: int = 0

    def add(self, gold: int, system: int, matched: int) -> None:
        self.gold += gold
        self.system += system
        self.matched += matched

    def figures(self) -> Figures:
        return {
            "gold": self.gold,
            "system": self.system,
            "matched": self.matched,
            "precision": percent(self.matched, self.system),
            "recall": percent(self.matched, self.gold),
            "f1": percent(2 * self.matched, self.gold + self.system),
        }
