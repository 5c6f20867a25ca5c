"""The engine that runs every table of head rules."""

from collections.abc import Callable, Container, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from treewright.errors import Report, RuleError
from treewright.head._conjuncts import first_conjunct
from treewright.head._patterns import matches, rank, with_tags
from treewright.head._seeing_through import chain
from treewright.head._table import ANY_PARENT, Step, Table
from treewright.tree import TRACE, Tree, bare_category, function_tags, has_head_tag, is_punctuation_word, label_text

# All that the rules see of a child: a word is its label, a phrase is (label,), and a child with no
# word in it, or only traces, is (label, is it a leaf?).
Shape: TypeAlias = str | tuple[str] | tuple[str, bool]
# A parent's label, followed by the shapes of its children.
Expansion: TypeAlias = tuple[Shape, ...]

MARKED = "Already marked"

_WRAPPERS = ("", "ROOT", "TOP", "VROOT")
_RIGHTMOST = (Step(True, "each"),)
# The labels that all remembered expansions may add up to, which keeps the memory flat.
_REMEMBERED_LABELS = 80_000


class Choice(NamedTuple):
    at: int
    why: str
    unlisted: str | None = None  # The parent's category, if it has no rule.
    functions: Sequence[str] = ()  # Each child's function tags, which conversion wants as often as the head.
    notes: Sequence[str] = ()  # For the report: one for each word that the rules cannot judge.
    strangers: Sequence[int] = ()  # The words whose tags the table does not know.


class _Children(NamedTuple):
    labels: list[str]
    shapes: Sequence[Shape]
    aliases: list[str | None]  # The other category that each counts as.


class Chooser:
    """Chooses heads by one table, and remembers its choices."""

    def __init__(self, table: Table, advice: Callable[[str, Sequence[str]], str]) -> None:
        """``advice`` says what to do about a parent whose words have tags that the table does not know."""
        self._table, self._advice, self._tags = table, advice, table.known_tags()
        self._choices: dict[Expansion, Choice] = {}
        self._ordinary: set[Shape] = set()  # Children that were found to be neither marked, untagged nor strangers.
        self._room = _REMEMBERED_LABELS
        # Each row ends in a step that cannot fail.
        self._steps = {row: (*steps, Step(steps[-1].leftward, "each")) for row, steps in table.rows.items()}
        avoided = {cat: number for number, tier in enumerate(table.avoid, 1) for cat in tier}
        # How strongly each category is avoided, under the parents that allow some and under all others.
        self._tiers = {parent: avoided | dict.fromkeys(allowed, 0) for parent, allowed in table.allow.items()}
        self._usual_tiers = avoided
        allowed_anywhere = [cat for allowed in table.allow.values() for cat in allowed]
        listed = [*table.rows, *table.same, *avoided, *table.allow, *allowed_anywhere, *table.skip]
        self._tagged = with_tags(listed)
        searched = (cat for steps in table.rows.values() for step in steps for cat in step.cats)
        self._named_chains = {name for name in [*listed, *searched] if "+" in name}

    def choose(self, expansion: Expansion, strict: bool = False, report: Report | None = None) -> Choice:
        """The head. A parent with no rule is counted in ``report``, or with ``strict`` is an error."""
        choice = self._choices.get(expansion)
        if choice is None:
            if self._room < len(expansion):
                self._choices.clear()
                self._ordinary.clear()
                self._room = _REMEMBERED_LABELS
            self._room -= len(expansion)
            choice = self._choices[expansion] = self._marked_or_worked_out(label_text(expansion[0]), expansion[1:])
        if choice.notes and report is not None:
            report.update(choice.notes)
        if choice.unlisted is not None:
            if strict:
                raise RuleError(f"there is no head rule for the category {choice.unlisted}")
            if report is not None:
                report[f"phrases with no head rule for their category, {choice.unlisted}"] += 1
        return choice

    def past_punctuation(self, choice: Choice, expansion: Expansion, children: Sequence[Tree]) -> Choice:
        """Choose again, taking the choice's strangers for full stops where they are made of punctuation."""
        shapes = list(expansion)
        for at in choice.strangers:
            if is_punctuation_word(children[at].word or ""):
                shapes[at + 1] = "."
        second = self.choose(tuple(shapes))
        return choice._replace(at=second.at, why=second.why)

    def _marked_or_worked_out(self, label: str, shapes: Sequence[Shape]) -> Choice:
        if self._ordinary.issuperset(shapes):
            return self._work_out(label, shapes)
        labels = [shape if isinstance(shape, str) else shape[0] for shape in shapes]
        if (marked := next((at for at, child in enumerate(labels) if has_head_tag(child)), None)) is not None:
            return Choice(marked, MARKED, None, tuple(map(function_tags, labels)))
        words = {at: shape for at, shape in enumerate(map(self._top_of_chain, shapes)) if isinstance(shape, str)}
        strangers = [at for at, tag in words.items() if tag and self._tags and not self._knows(tag)]
        notes = []
        if strangers:
            advice = self._advice(bare_category(label), [bare_category(tag) for tag in words.values() if tag])
            notes += [f"words whose tags these rules do not know{advice}"] * len(strangers)
        if len(words) < len(shapes):
            notes += [
                "words without a tag beside phrases, which head rules cannot see" for tag in words.values() if not tag
            ]
        if not strangers and "" not in shapes:
            self._ordinary.update(shapes)
        return self._work_out(label, shapes)._replace(notes=notes, strangers=strangers)

    def _knows(self, tag: str) -> bool:
        return bare_category(tag) in self._tags or self._row(tag) != ANY_PARENT

    def _entry(self, label: str, entries: Container[str]) -> str:
        """The name under which a row or directive would list the label: one with its tags, else its category."""
        for name in self._tagged:
            if name in entries and matches(name, label):
                return name
        return bare_category(label)

    def _entries(self, labels: Sequence[str], entries: Container[str]) -> Iterable[str]:
        return [self._entry(label, entries) for label in labels] if self._tagged else map(bare_category, labels)

    def _row(self, label: str) -> str:
        table = self._table
        name = self._entry(label, table.rows)
        if name == bare_category(label):
            name = self._entry(label, table.same) or "ROOT"
            name = table.same.get(name, name)
        return name if name in table.rows else ANY_PARENT

    def _top_of_chain(self, shape: Shape) -> Shape:
        """A collapsed chain as its top phrase. A tag such as French ``P+D`` is no chain, as P is no phrase."""
        label = shape if isinstance(shape, str) else shape[0]
        if "+" not in label or bare_category(label) in self._named_chains:
            return shape
        top = chain(label)[0]
        if isinstance(shape, str):
            return (top,) if top != label and self._row(top) != ANY_PARENT else shape
        return (top,) if len(shape) == 1 else (top, False)

    def _work_out(self, label: str, shapes: Sequence[Shape]) -> Choice:
        if "+" in label and bare_category(label) not in self._named_chains:
            label = chain(label)[-1]
        shapes = [self._top_of_chain(shape) for shape in shapes]
        parent, row = bare_category(label), self._row(label)
        has_rule = row in self._table.rows
        labels = [shape if isinstance(shape, str) else shape[0] for shape in shapes]
        cats = list(map(bare_category, labels))
        eligible = self._eligible(label, labels, shapes)
        same = self._table.same
        children = _Children(labels, shapes, list(map(same.get, self._entries(labels, same))))
        for step in self._steps.get(row, _RIGHTMOST):
            at = self._search(step, children, eligible[::-1] if step.leftward else eligible)
            if at is not None:
                break
        assert at is not None
        why = f"Rule <Rule {row} {step.leftward:d}>" if has_rule else f"No rule for {parent or '()'}"
        why += f", found {cats[at]}" if step.cats else f", took the {'right' if step.leftward else 'left'}most"
        moved = self._coordinated(cats, at)
        if moved != at and moved in eligible:
            at, why = moved, f"{why}, moved to the conjunct {cats[moved]}"
        needs_no_rule = len(cats) == 1 and parent in _WRAPPERS
        unlisted = None if has_rule or needs_no_rule else parent or "()"
        return Choice(at, why, unlisted, tuple(map(function_tags, labels)))

    def _eligible(self, parent: str, labels: Sequence[str], shapes: Sequence[Shape]) -> list[int]:
        """The children that are least to be avoided."""
        tiers = self._tiers.get(self._entry(parent, self._tiers), self._usual_tiers)
        penalties = [tiers.get(name, 0) for name in self._entries(labels, tiers)]
        for at, shape in enumerate(shapes):
            if type(shape) is tuple and len(shape) == 2:  # It has no words.
                penalties[at] = max(penalties[at], tiers.get(TRACE, 0))
        least = min(penalties)
        return [at for at, penalty in enumerate(penalties) if penalty == least]

    def _search(self, step: Step, children: _Children, order: list[int]) -> int | None:
        labels, shapes, aliases = children
        if step.mode == "word":
            order = [at for at in order if isinstance(shapes[at], str) or shapes[at][-1] is True][:1]
        if not step.cats:
            skip = self._table.skip
            return next((at for at in order if self._entry(labels[at], skip) not in skip), order[0] if order else None)
        best: tuple[int, int] | None = None
        for at in order:
            place = rank(step.cats, labels[at], aliases[at])
            if place is not None and step.mode != "each":
                return at
            if place is not None and (best is None or place < best[0]):
                best = place, at
        return best[1] if best else None

    def _coordinated(self, cats: Sequence[str], at: int) -> int:
        if self._table.coordination == "first":
            return first_conjunct(cats, at)
        return at - 2 if self._table.coordination == "collins" and at >= 2 and cats[at - 1] == "CC" else at
