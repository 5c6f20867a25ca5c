"""Attachment scores, as the CoNLL 2018 shared task's script counts them on gold tokens."""

import unicodedata
from collections import Counter, defaultdict
from typing import Any

from treewright.dep import Sentence, Word, tree_arcs
from treewright.projective import nonprojective_words
from treewright.scoring._figures import Tally, check_words, percent


class AttachmentScores:
    model = Sentence

    def __init__(self, keep_subtypes: bool, no_punctuation: bool, differences: list[dict[str, Any]] | None) -> None:
        self._keep_subtypes, self._no_punctuation, self._differences = keep_subtypes, no_punctuation, differences
        self._totals: Counter[str] = Counter()
        self._relations: dict[str, Tally] = defaultdict(Tally)

    def add(self, gold: Sentence, system: Sentence, number: int) -> None:
        forms = gold.column("form")
        check_words(forms[1:], system.column("form")[1:], number, gold.origin, system.origin)
        (gold_heads, gold_labels), (heads, labels) = tree_arcs(gold), tree_arcs(system)
        crossing = {"gold": set(nonprojective_words(gold_heads)), "system": set(nonprojective_words(heads))}
        totals = self._totals
        totals["sentences"] += 1
        for word in gold.words:
            at = word.index
            if self._no_punctuation and _is_punctuation(word):
                continue
            wanted, found = self._relation(gold_labels[at]), self._relation(labels[at])
            is_attached = heads[at] == gold_heads[at]
            is_right = is_attached and wanted == found
            totals.update(words=1, attached=is_attached, right=is_right)
            self._relations[wanted].gold += 1
            self._relations[found].system += 1
            self._relations[wanted].matched += is_right
            for side in (side for side, words in crossing.items() if at in words):
                totals.update({f"{side} crossing": 1, f"{side} crossing attached": is_attached})
            if self._differences is not None and not is_right:
                self._differences.append(
                    {
                        "item": number,
                        "id": gold.metadata.get("sent_id"),
                        "word": at,
                        "form": forms[at],
                        "gold": {"head": gold_heads[at], "form": forms[gold_heads[at]], "relation": gold_labels[at]},
                        "system": {"head": heads[at], "form": forms[heads[at]], "relation": labels[at]},
                    }
                )

    def _relation(self, label: str) -> str:
        return label if self._keep_subtypes else label.partition(":")[0]

    def figures(self) -> dict[str, Any]:
        totals = self._totals
        return {
            "sentences": totals["sentences"],
            "words": totals["words"],
            "uas": percent(totals["attached"], totals["words"]),
            "las": percent(totals["right"], totals["words"]),
            "nonprojective": {
                "gold": totals["gold crossing"],
                "system": totals["system crossing"],
                "precision": percent(totals["system crossing attached"], totals["system crossing"]),
                "recall": percent(totals["gold crossing attached"], totals["gold crossing"]),
            },
            "relations": {name: tally.figures() for name, tally in sorted(self._relations.items())},
        }


def _is_punctuation(word: Word) -> bool:
    """By the universal tag or relation; in other schemes, by the characters, as in the CoNLL-X shared task."""
    if word.upos == "PUNCT" or word.role == "punct":
        return True
    is_universal = word.upos in ("ADP", "CCONJ", "NOUN", "PART", "SYM", "X")
    return not is_universal and all(unicodedata.category(char).startswith("P") for char in word.form)
