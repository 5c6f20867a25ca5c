"""What both kinds of score share."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from treewright.errors import Origin, StructureError, located


def percent(part: int, whole: int) -> float | None:
    """None where there is nothing to take a share of."""
    return 100 * part / whole if whole else None


@dataclass
class Tally:
    gold: int = 0
    system: int = 0
    matched: int = 0

    def figures(self) -> dict[str, Any]:
        return {
            "gold": self.gold,
            "system": self.system,
            "matched": self.matched,
            "precision": percent(self.matched, self.system),
            "recall": percent(self.matched, self.gold),
            "f1": percent(2 * self.matched, self.gold + self.system),
        }


def check_words(
    gold: Sequence[str], system: Sequence[str], number: int, gold_origin: Origin | None, system_origin: Origin | None
) -> None:
    """Refuse two items whose words differ, and name the first place. Unicode spaces around a word do not count."""
    for place, (wanted, found) in enumerate(zip_longest(gold, system), 1):
        if wanted is None or found is None or wanted.strip() != found.strip():
            there = f" ({gold_origin.file or 'line'}:{gold_origin.line})" if gold_origin else ""
            ours, theirs = ("missing" if word is None else repr(word) for word in (found, wanted))
            cause = f"the words differ: word {place} of item {number} is {ours}, but in the gold{there} it is {theirs}"
            raise located(StructureError(cause), system_origin)
