"""The engine that runs every table of head rules."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Self, TypeAlias

from treewright._files import read_blocks
from treewright.errors import OptionError, Report, RuleError
from treewright.head._conjuncts import first_conjunct
from treewright.head._table import ANY_PARENT, Step, read_table
from treewright.tree import TRACE, bare_category, function_tags, label_text

BUILT_IN = ("default", "collins", "magerman", "yamada")

# All that the rules see of a child: a word is its label, a phrase is (label,), and a child with no
# word in it, or only traces, is (label, is it a leaf?).
Shape: TypeAlias = str | tuple[str] | tuple[str, bool]

_WRAPPERS = ("", "ROOT", "TOP", "VROOT")
_REMEMBERED = 20_000
_LONGEST_LINE = 16 << 20


@dataclass(slots=True)
class Choice:
    at: int
    why: str
    unlisted: str | None = None  # The parent's category, if it has no rule.
    # What conversion wants as often as the head: the phrase's own shape, and each other child's function tags.
    shape: Shape = ""
    dependents: Sequence[tuple[int, str]] = ()


class HeadRules:
    """A table of head rules, from text in our format or in Penn2Malt's. Printing it shows the table.

    >>> print(HeadRules("VP  l VB VBD;l"))
    @skip , . : `` '' -LRB- -RRB-
    VP      left-any VB VBD; left
    """

    def __init__(self, text: str, *, name: str | None = None) -> None:
        self.name = name
        self._table = read_table(text, name)
        self._choices: dict[tuple[Shape, ...], Choice] = {}
        avoided = {cat: number for number, tier in enumerate(self._table.avoid, 1) for cat in tier}
        # How strongly each category is avoided, under the parents that allow some and under all others.
        self._tiers: dict[str | None, dict[str, int]] = {None: avoided}
        for parent, allowed in self._table.allow.items():
            self._tiers[parent] = avoided | dict.fromkeys(allowed, 0)

    @classmethod
    def load(cls, source: str | os.PathLike[str]) -> Self:
        """Read a rule file, or one of ``default``, ``collins``, ``magerman`` and ``yamada``."""
        name = path = os.fspath(source)
        if source in BUILT_IN:
            path = os.path.join(os.path.dirname(__file__), "rules", f"{name}.rules")
        elif not os.path.exists(path) or os.path.isdir(path):
            raise OptionError(f"unknown rules {name!r}: give a rule file, or one of {', '.join(BUILT_IN)}")
        return cls("".join(read_blocks(path, None, _LONGEST_LINE)), name=name)

    def __str__(self) -> str:
        return str(self._table)

    def __repr__(self) -> str:
        return f"<HeadRules {self.name or 'from text'}: {len(self._table.rows)} rows>"

    def __eq__(self, other: object) -> bool:
        return self._table == other._table if isinstance(other, HeadRules) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self._table.rows.items()))

    def __getstate__(self) -> tuple[str, str | None]:
        return str(self), self.name

    def __setstate__(self, state: tuple[str, str | None]) -> None:
        HeadRules.__init__(self, state[0], name=state[1])

    def _choose(self, expansion: tuple[Shape, ...], strict: bool, report: Report | None) -> Choice:
        """The head, given the parent's label followed by the shapes of its children."""
        choice = self._choices.get(expansion)
        if choice is None:
            if len(self._choices) >= _REMEMBERED:
                self._choices.clear()
            choice = self._choices[expansion] = self._work_out(label_text(expansion[0]), expansion[1:])
        if choice.unlisted is not None:
            if strict:
                raise RuleError(f"there is no head rule for the category {choice.unlisted}")
            if report is not None:
                report[f"phrases with no head rule for their category, {choice.unlisted}"] += 1
        return choice

    def _work_out(self, label: str, shapes: Sequence[Shape]) -> Choice:
        table = self._table
        parent = bare_category(label)
        row = table.same.get(parent or "ROOT", parent or "ROOT")
        row = row if row in table.rows else ANY_PARENT
        labels = [shape if isinstance(shape, str) else shape[0] for shape in shapes]
        cats = list(map(bare_category, labels))
        eligible = self._eligible(parent, cats, shapes)
        steps = table.rows.get(row, (Step(True, "each"),))
        for step in (*steps, Step(steps[-1].leftward, "each")):
            at = self._search(step, cats, shapes, eligible[::-1] if step.leftward else eligible)
            if at is not None:
                break
        assert at is not None
        rule = f"Rule <Rule {row} {step.leftward:d}>" if row in table.rows else f"No rule for {parent or '()'}"
        why = (
            f"{rule}, found {cats[at]}" if step.cats else f"{rule}, took the {'right' if step.leftward else 'left'}most"
        )
        moved = self._coordinated(cats, at)
        if moved != at and moved in eligible:
            at, why = moved, f"{why}, moved to the conjunct {cats[moved]}"
        is_unlisted = row not in table.rows and not (len(cats) == 1 and parent in _WRAPPERS)
        dependents = [(other, function_tags(own)) for other, own in enumerate(labels) if other != at]
        return Choice(at, why, (parent or "()") if is_unlisted else None, (label,), dependents)

    def _eligible(self, parent: str, cats: Sequence[str], shapes: Sequence[Shape]) -> list[int]:
        """The children that are least to be avoided."""
        tier = self._tiers.get(parent, self._tiers[None])
        penalties = [
            max(tier.get(cat, 0), 0 if isinstance(shape, str) or len(shape) == 1 else tier.get(TRACE, 0))
            for cat, shape in zip(cats, shapes)
        ]
        least = min(penalties)
        return [at for at, penalty in enumerate(penalties) if penalty == least]

    def _search(self, step: Step, cats: Sequence[str], shapes: Sequence[Shape], order: list[int]) -> int | None:
        if step.mode == "word":
            order = [at for at in order if isinstance(shapes[at], str) or shapes[at][-1] is True][:1]
        if not step.cats:
            return next((at for at in order if cats[at] not in self._table.skip), order[0] if order else None)
        same = self._table.same
        best: tuple[int, int] | None = None
        for at in order:
            rank = _rank(step.cats, cats[at], same.get(cats[at]))
            if rank is not None and step.mode != "each":
                return at
            if rank is not None and (best is None or rank < best[0]):
                best = rank, at
        return best[1] if best else None

    def _coordinated(self, cats: Sequence[str], at: int) -> int:
        if self._table.coordination == "first":
            return first_conjunct(cats, at)
        return at - 2 if self._table.coordination == "collins" and at >= 2 and cats[at - 1] == "CC" else at


@lru_cache(maxsize=1 << 14)
def _rank(patterns: tuple[str, ...], cat: str, alias: str | None) -> int | None:
    """The place of the first pattern that the category matches."""
    for rank, pattern in enumerate(patterns):
        if cat.startswith(pattern[:-1]) if pattern.endswith("*") else pattern in (cat, alias):
            return rank
    return None


def choose(rules: HeadRules, expansion: tuple[Shape, ...], strict: bool, report: Report | None) -> Choice:
    return rules._choose(expansion, strict, report)


Rules: TypeAlias = HeadRules | str | os.PathLike[str]


@cache
def _built_in(name: str) -> HeadRules:
    return HeadRules.load(name)


def resolve(rules: Rules) -> HeadRules:
    if isinstance(rules, HeadRules):
        return rules
    if not isinstance(rules, str | os.PathLike):
        raise OptionError(f"rules are a HeadRules, a path or one of {', '.join(BUILT_IN)}, not {rules!r}")
    return _built_in(rules) if isinstance(rules, str) and rules in BUILT_IN else HeadRules.load(rules)


DefaultHeadRules = resolve("default")
CollinsMagermanRules = resolve("collins")
