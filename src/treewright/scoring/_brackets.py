"""Labelled brackets, as EVALB (Sekine and Collins) counts them with ``COLLINS.prm``.

A bracket is a label and a set of word positions, so discontinuous trees are scored too. A set is an integer,
with one bit for each word.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any, TypeAlias

from treewright.errors import StructureError, located
from treewright.head import marked_head
from treewright.scoring._figures import Tally, check_words, percent
from treewright.tree import Tree, bare_category, label_text, real_words

_Bracket: TypeAlias = tuple[str, int]

_PUNCTUATION = (",", ":", ".", "``", "''")
_NO_BRACKETS = ("", "ROOT", "TOP", "VROOT")


class BracketScores:
    model = Tree

    def __init__(self, whole_labels: bool, differences: list[dict[str, Any]] | None) -> None:
        self._whole_labels, self._differences = whole_labels, differences
        self._all, self._discontinuous = Tally(), Tally()
        self._trees = self._exact = self._headed = self._same_heads = 0

    def add(self, gold: Tree, system: Tree, number: int) -> None:
        gold_words, words = real_words(gold), real_words(system)
        forms = [word.word or "" for word in gold_words]
        check_words(forms, [word.word or "" for word in words], number, gold.origin, system.origin)
        # The gold tags say what is punctuation, so that a tagger's error cannot shift the positions.
        scored = [at for at, word in enumerate(gold_words) if bare_category(label_text(word.cat)) not in _PUNCTUATION]
        wanted, gold_heads = self._brackets(gold, gold_words, scored)
        found, heads = self._brackets(system, words, scored)
        self._trees += 1
        self._exact += wanted == found
        for bracket in wanted.keys() | found.keys():
            for tally in (self._all, self._discontinuous) if _has_gap(bracket[1]) else (self._all,):
                tally.gold += wanted[bracket]
                tally.system += found[bracket]
                tally.matched += min(wanted[bracket], found[bracket])
        for bracket in gold_heads.keys() & heads.keys():
            for gold_head, head in zip(gold_heads[bracket], heads[bracket]):
                self._headed += 1
                self._same_heads += gold_head == head
        if self._differences is not None:
            for only_in, brackets in (("gold", wanted - found), ("system", found - wanted)):
                for label, bits in sorted(brackets.elements(), key=lambda one: (one[1] & -one[1], -one[1])):
                    places = [at for bit, at in enumerate(scored) if bits >> bit & 1]
                    self._differences.append(
                        {
                            "item": number,
                            "id": gold.sent_id,
                            "only_in": only_in,
                            "label": label,
                            "words": [at + 1 for at in places],
                            "text": " ".join(forms[at] for at in places),
                        }
                    )

    def _brackets(
        self, tree: Tree, words: list[Tree], scored: list[int]
    ) -> tuple[Counter[_Bracket], Mapping[_Bracket, list[int]]]:
        """The brackets, and for those whose chain of heads is marked, the places of their head words."""
        bits = {words[at]: 1 << bit for bit, at in enumerate(scored)}
        head_of = {word: at for at, word in enumerate(words)}
        brackets: Counter[_Bracket] = Counter()
        heads: dict[_Bracket, list[int]] = {}
        for node in reversed(list(tree)):
            if not node.children:
                continue
            if node.word:
                cause = "a dependency tree has no brackets to score; convert it to a sentence"
                raise located(StructureError(cause), tree.origin)
            bits[node] = sum(bits.get(child, 0) for child in node.children)
            marked = marked_head(node.children)
            if marked >= 0 and node.children[marked] in head_of:
                head_of[node] = head_of[node.children[marked]]
            label = label_text(node.cat)
            if bits[node] and bare_category(label) not in _NO_BRACKETS:
                bracket = self._label(label), bits[node]
                brackets[bracket] += 1
                if node in head_of:
                    heads.setdefault(bracket, []).append(head_of[node])
        return brackets, heads

    def _label(self, label: str) -> str:
        label = label if self._whole_labels else bare_category(label)
        return "ADVP" if label == "PRT" else label

    def figures(self) -> dict[str, Any]:
        return {
            "trees": self._trees,
            **self._all.figures(),
            "exact_match": percent(self._exact, self._trees),
            "discontinuous": self._discontinuous.figures(),
            "headed_brackets": self._headed,
            "head_agreement": percent(self._same_heads, self._headed),
        }


def _has_gap(bits: int) -> bool:
    return bool((bits + (bits & -bits)) & bits)
