"""Choosing the head among one phrase's children, by a table of head rules.

1. A child that is already marked is the head.
2. Otherwise only the children that the table avoids least are candidates.
3. The steps of the parent's row search those, until one finds a head.
4. If that is a later conjunct, the head may move to an earlier one.

Traces take part, since Collins's rules may choose one. But they never decide which of the other children wins, so
marking a tree's heads does not change the dependencies that it converts to.
"""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from treewright.errors import Advice, Case
from treewright.head._children import Child, HeadMark, index_of_strongest, phrase_child
from treewright.head._conjuncts import first_conjunct
from treewright.head._matching import TableIndex, first_match
from treewright.head._seeing_through import is_added_label
from treewright.head._table import ANY_PARENT, Search, Table
from treewright.tree import WRAPPER_LABELS, bare_category, function_tags, has_head_tag

_MARKED = "Already marked"
_UNKNOWN_TAGS = "words whose tags these rules do not know"
_UNTAGGED_WORDS = "words without a tag beside phrases, which head rules cannot see"
_RIGHTMOST = Search(from_right=True)
# How many children all remembered choices may have between them. The limit keeps the memory flat.
_MOST_REMEMBERED_CHILDREN = 60_000

# A phrase's label, followed by a `Child` for each of its children.
Expansion: TypeAlias = tuple[Any, ...]


@dataclass(slots=True)
class Choice:
    """The head of one phrase. Phrases that look alike share a choice, so it must not be changed."""

    index: int  # Of the head child, which may have no words.
    index_with_words: int  # The head among the children that have words. It differs only if the head has none.
    reason: str
    phrase: Child  # What the rules see of this phrase when they come to its parent.
    dependents: tuple[int, ...]  # The indices of the other children that have words.
    function_tags: tuple[str, ...]  # Those of each child.
    has_added_child: bool  # One that binarization added.
    category_without_rule: str | None = None
    notes: tuple[str, ...] = ()  # What a report should count for this phrase.
    note_on_tags: str | None = None  # The one among them, if any, about unknown or missing tags.


@dataclass(slots=True)
class _Candidate:
    """A child, with all that one table says about it."""

    label: str
    category: str
    alias: str | None
    is_leaf: bool
    is_skipped: bool
    penalties: dict[str | None, int]
    mark: HeadMark
    function_tags: str
    tag: str | None  # None unless it is a word.
    has_unknown_tag: bool
    is_added: bool


class _Parent(NamedTuple):
    """A phrase's label, with all that one table says about it."""

    category: str
    row: str | None  # The name of the row that applies, if any does.
    searches: tuple[Search, ...]
    allow_entry: str | None


class _Found(NamedTuple):
    head: int
    reason: str


class Chooser(dict[Expansion, Choice]):
    """Chooses heads by one table, and remembers its choices: ``chooser["NP", determiner, noun]``.

    It is a dict so that looking up a choice that was made before, as most were, runs no Python code.

    Args:
        table: The head rules.
        assumed_tags: For a table that lists no tags, those that it was written for. Others are noted, and no more.
        fitting_rule_set: Gets a phrase's category and its words' tags, if the table does not know them all. It gives
            the name of a rule set that does, if there is one.
    """

    def __init__(
        self, table: Table, assumed_tags: Set[str], fitting_rule_set: Callable[[str, Sequence[str]], str | None]
    ) -> None:
        self._table = table
        self._index = TableIndex(table, assumed_tags)
        self._fitting_rule_set = fitting_rule_set
        self._candidates: dict[Child, _Candidate] = {}
        self._parents: dict[str, _Parent] = {}
        self._remembered_children = 0
        self.looks_into_children = bool(table.inherit)  # Otherwise their labels are enough.

    def __missing__(self, expansion: Expansion) -> Choice:
        label, *children = expansion
        self._make_room_for(children)
        choice = self._new_choice(label, children)
        self[expansion] = choice
        return choice

    def _make_room_for(self, children: Sequence[Child]) -> None:
        self._remembered_children += len(children)
        if self._remembered_children > _MOST_REMEMBERED_CHILDREN:
            self.clear()
            self._candidates.clear()
            self._parents.clear()
            self._remembered_children = len(children)

    def _new_choice(self, label: str, children: Sequence[Child]) -> Choice:
        parent = self._parents.get(label) or self._new_parent(label)
        candidates = []
        tags = []
        with_words = []
        has_added_child = False
        for index, child in enumerate(children):
            candidate = self._candidates.get(child) or self._new_candidate(child)
            candidates.append(candidate)
            tags.append(candidate.function_tags)
            if child.has_words:
                with_words.append(index)
            if candidate.is_added:
                has_added_child = True

        found = self._find(parent, candidates)
        head, reason = found
        head_with_words = head
        if 0 < len(with_words) < len(children):
            candidates = [candidates[index] for index in with_words]
            found = self._find(parent, candidates)
            head_with_words = with_words[found.head]
            if children[head].has_words:
                head = head_with_words
                reason = found.reason

        has_words = bool(with_words)
        dependents = [index for index in with_words if index != head_with_words]
        inherited_penalty = 0
        if parent.row in self._table.inherit:
            inherited_penalty = candidates[found.head].penalties[None]
        choice = Choice(
            index=head,
            index_with_words=head_with_words,
            reason=reason,
            phrase=phrase_child(label, has_words, inherited_penalty),
            dependents=tuple(dependents),
            function_tags=tuple(tags),
            has_added_child=has_added_child,
        )
        if found.reason != _MARKED:
            self._add_notes(choice, parent, candidates)
        return choice

    def _new_parent(self, label: str) -> _Parent:
        bottom = self._index.chain_of(label)[-1]  # To its children, a collapsed chain is its bottom phrase.
        row: str | None = self._index.row_for(bottom)
        if row in self._table.rows:
            searches = self._table.rows[row]
            searches += (Search(searches[-1].from_right),)  # A search without names cannot fail.
        else:
            row = None
            searches = (_RIGHTMOST,)
        parent = _Parent(bare_category(bottom), row, searches, self._index.allow_entry_for(bottom))
        self._parents[label] = parent
        return parent

    def _new_candidate(self, child: Child) -> _Candidate:
        top = self._top_of_chain(child)
        has_unknown_tag = top.is_word and self._index.is_unknown_tag(top.label)
        label = top.label
        if has_unknown_tag and child.is_punctuation and self._table.known_tags():
            label = "."  # The table cannot know it by its tag, and would take it for a word.
        mark = child.mark
        if mark is HeadMark.NONE and has_head_tag(child.label):
            mark = HeadMark.FUNCTION_TAG
        candidate = _Candidate(
            label=label,
            category=bare_category(label),
            alias=self._index.alias_of(label),
            is_leaf=top.is_leaf,
            is_skipped=self._index.is_skipped(label),
            penalties=self._index.penalties_of(label, child.has_words, child.inherited_penalty),
            mark=mark,
            function_tags=function_tags(top.label),
            tag=top.label if top.is_word else None,
            has_unknown_tag=has_unknown_tag,
            is_added=not child.is_leaf and is_added_label(child.label),
        )
        self._candidates[child] = candidate
        return candidate

    def _top_of_chain(self, child: Child) -> Child:
        """To its parent, a collapsed chain such as ``S+VP`` is its top phrase."""
        labels = self._index.chain_of(child.label)
        if len(labels) == 1:
            return child
        if child.is_word and self._index.row_for(labels[0]) == ANY_PARENT:
            return child  # It is a tag, such as French P+D, since P is no phrase.
        return Child(labels[0], is_leaf=False, has_words=child.has_words)

    def _find(self, parent: _Parent, candidates: Sequence[_Candidate]) -> _Found:
        marks = []
        penalties = []
        categories = []
        for candidate in candidates:
            marks.append(candidate.mark)
            penalties.append(candidate.penalties[parent.allow_entry])
            categories.append(candidate.category)
        if any(marks):
            return _Found(index_of_strongest(marks), _MARKED)

        lowest_penalty = min(penalties)
        eligible = [index for index, penalty in enumerate(penalties) if penalty == lowest_penalty]
        for search in parent.searches:
            head = _run_search(search, candidates, eligible)
            if head is not None:
                break
        assert head is not None
        reason = _reason(parent.row, parent.category, search.from_right, categories[head] if search.names else None)

        conjunct = self._conjunct_for(categories, head)
        if conjunct != head and conjunct in eligible:
            return _Found(conjunct, f"{reason}, moved to the conjunct {categories[conjunct]}")
        return _Found(head, reason)

    def _conjunct_for(self, categories: Sequence[str], head: int) -> int:
        if self._table.coordination == "first":
            return first_conjunct(categories, head)
        if self._table.coordination == "collins" and head >= 2 and categories[head - 1] == "CC":
            return head - 2
        return head

    def _add_notes(self, choice: Choice, parent: _Parent, candidates: Sequence[_Candidate]) -> None:
        """Note what the rules could not judge."""
        tags = []
        unknown_tags = 0
        for candidate in candidates:
            if candidate.tag is not None:
                tags.append(candidate.tag)
                unknown_tags += candidate.has_unknown_tag
        if unknown_tags:
            rule_set = self._fitting_rule_set(parent.category, [bare_category(tag) for tag in tags if tag])
            note = Advice(f"{_UNKNOWN_TAGS}; the rule set {rule_set} does") if rule_set else _UNKNOWN_TAGS
            choice.note_on_tags = note
            choice.notes += (note,) * unknown_tags
        if "" in tags and any(candidate.label for candidate in candidates):
            choice.note_on_tags = choice.note_on_tags or _UNTAGGED_WORDS
            choice.notes += (_UNTAGGED_WORDS,) * tags.count("")
        needs_no_rule = len(candidates) == 1 and parent.category in WRAPPER_LABELS
        if parent.row is None and not needs_no_rule:
            choice.category_without_rule = parent.category or "()"
            choice.notes += (Case("phrases with no head rule for their category", choice.category_without_rule),)


def _run_search(search: Search, candidates: Sequence[_Candidate], eligible: list[int]) -> int | None:
    """The index of the candidate that the search finds, if it finds one."""
    order = eligible[::-1] if search.from_right else eligible
    if search.mode == "word":
        leaves = [index for index in order if candidates[index].is_leaf]
        order = leaves[:1]
    if not order:
        return None
    if not search.names:
        not_skipped = (index for index in order if not candidates[index].is_skipped)
        return next(not_skipped, order[0])

    best = None
    best_rank = len(search.names)
    for index in order:
        rank = first_match(search.names, candidates[index].label, candidates[index].alias)
        if rank is None:
            continue
        if search.mode != "each":  # Then all names are equally good.
            return index
        if rank < best_rank:
            best = index
            best_rank = rank
    return best


@lru_cache(maxsize=1024)  # Many choices then share one text.
def _reason(row: str | None, parent: str, from_right: bool, found: str | None) -> str:
    """``found`` is the head's category, if the search looked for that."""
    if row is None:
        rule = f"No rule for {parent or '()'}"
    else:
        rule = f"Rule <Rule {row} {from_right:d}>"
    if found is not None:
        return f"{rule}, found {found}"
    if from_right:
        return f"{rule}, took the rightmost"
    return f"{rule}, took the leftmost"
