"""Making a discontinuous tree continuous, as a context-free parser needs it.

A phrase is discontinuous if it has a gap: some word between its first and its last belongs to another phrase. German
treebanks have such phrases for two reasons, and there is one function for each. Neither changes the order of the words.

    attach_punctuation    (VROOT (S Ja ... gern) ,)           ->   (VROOT (S Ja , gern))
    uncross               (S (VP Das ... gebaut) hat sie)     ->   (S Das hat sie (VP gebaut))
"""

from bisect import bisect
from collections.abc import Mapping

from treewright.errors import Report, StructureError, located
from treewright.head._choosing import Choice
from treewright.head._marking import choices_for
from treewright.head._rules import Rules, resolve
from treewright.tree import (
    HEAD,
    Tree,
    WordSpan,
    adopt,
    category_of,
    check_tree,
    is_discontinuous,
    is_governor,
    is_punctuation_in_tree,
    is_word,
    sort_children,
    spans,
)

_ATTACHED = "punctuation marks moved from the root into a phrase"
_RAISED = "nodes raised, so that no branches cross"


def attach_punctuation(tree: Tree, *, report: Report | None = None) -> Tree:
    """Move each punctuation mark that hangs from the root to the lowest phrase that has words on both sides of it.

    TIGER and NEGRA hang all punctuation from the root, so that any phrase with a comma inside has a gap. A mark before
    or after all phrases stays where it is. The tree is changed in place, and returned.

    Args:
        tree: The tree to change.
        report: Counts the marks that have moved.

    >>> from treewright import dumps, loads
    >>> [tree] = loads("(VROOT (S (PTKANT 0=Ja) (ADV 2=gern)) ($, 1=,) ($. 3=.))")
    >>> dumps(attach_punctuation(tree), "ptb")
    '(VROOT (S (PTKANT Ja) ($, ,) (ADV gern)) ($. .))\\n'
    """
    check_tree(tree)
    marks = [child for child in tree.children or () if _is_punctuation_mark(child)]
    if not marks or tree.word:
        return tree
    finder = _HostFinder(tree, marks)
    hosts = {mark: finder.host_of(mark) for mark in marks}
    moved = {mark: host for mark, host in hosts.items() if host is not tree}
    if not moved:
        return tree

    tree.children = [child for child in tree.children or () if child not in moved]
    for mark, host in moved.items():
        if mark.role == HEAD:  # It was the root's head, and is not its host's.
            mark.role = None
        host.children = [*(host.children or ()), mark]
        adopt(host)
    sort_children(tree)
    if report is not None:
        report[_ATTACHED] += len(moved)
    return tree


def _is_punctuation_mark(node: Tree) -> bool:
    return not node.children and is_word(node) and is_punctuation_in_tree(node.word or "", category_of(node))


class _HostFinder:
    """Finds the phrase for each of the punctuation marks at a tree's root."""

    def __init__(self, tree: Tree, marks: list[Tree]) -> None:
        self._tree = tree
        self._spans = spans(tree)
        self._parents = {child: node for node in tree for child in node.children or ()}
        other_words = {node for node in tree if node.word and not node.children}.difference(marks)
        self._words = sorted(other_words, key=self._first_rank)

    def _first_rank(self, node: Tree) -> int:
        return self._spans[node].first

    def host_of(self, mark: Tree) -> Tree:
        """Where several phrases side by side have words on both sides of the mark, it goes with its neighbours."""
        rank = self._first_rank(mark)
        following = bisect(self._words, rank, key=self._first_rank)
        if following in (0, len(self._words)):
            return self._tree
        above_previous_word = self._ancestors(self._words[following - 1])
        above_next_word = self._ancestors(self._words[following])

        def closeness(phrase: Tree) -> tuple[bool, bool, int]:
            span = self._spans[phrase]
            return phrase in above_next_word, phrase in above_previous_word, span.first - span.last

        host = self._tree
        while True:
            around = [child for child in host.children or () if self._is_phrase_around(child, rank)]
            if not around:
                return host
            host = max(around, key=closeness)

    def _is_phrase_around(self, node: Tree, rank: int) -> bool:
        span = self._spans.get(node)
        return span is not None and not node.word and span.first < rank < span.last

    def _ancestors(self, node: Tree) -> set[Tree]:
        found = set()
        while node in self._parents:
            node = self._parents[node]
            found.add(node)
        return found


def uncross(tree: Tree, rules: Rules = "default", *, strict: bool = False, report: Report | None = None) -> Tree:
    """Make the tree continuous by raising nodes. It is changed in place, and returned. There is no inverse.

    Of a phrase with a gap, the stretch of words that holds the head stays. The other children rise until nothing
    crosses. Call `attach_punctuation` first if the treebank hangs punctuation from the root: otherwise every comma
    tears its phrase apart.

    Args:
        tree: The tree to change.
        rules: Finds the heads that are not marked. A `HeadRules`, the path of a rule file, or a built-in set's name.
        strict: Make a category with no head rule an error, which leaves the tree as it was.
        report: Counts the raised nodes, and the categories with no head rule.

    >>> from treewright import dumps, loads
    >>> [tree] = loads("(S (VP (PDS 0=Das) (VVPP 3=gebaut)) (VAFIN 1=hat) (PPER 2=sie))")
    >>> dumps(uncross(tree, "german"), "ptb")
    '(S (PDS Das) (VAFIN hat) (PPER sie) (VP (VVPP gebaut)))\\n'
    """
    check_tree(tree)
    table = resolve(rules)
    if not is_discontinuous(tree):
        sort_children(tree)
        return tree
    if any(map(is_governor, tree)):
        cause = "a dependency tree has no phrases to uncross; projectivize its sentence instead"
        raise located(StructureError(cause), tree.origin)

    span_of = spans(tree)
    rising: dict[Tree, list[Tree]] = {}  # For each phrase, the nodes that leave it for its parent.
    raised = set()
    for phrase, choice in choices_for(tree, table, strict, report).items():  # From the bottom up.
        if phrase not in span_of:
            continue
        own_children = phrase.children or []
        children = own_children + [node for child in own_children for node in rising.pop(child, ())]
        stretch = _stretch_around(_head_with_span(own_children, choice, span_of), children, span_of)
        leaving = [child for child in children if child in span_of and not _is_within(span_of[child], stretch)]
        raised.update(leaving)
        rising[phrase] = leaving
        gone = set(leaving)
        phrase.children = [child for child in children if child not in gone]
        adopt(phrase)
        span_of[phrase] = stretch
    for node in raised:
        if node.role == HEAD:  # Its phrase had two marks, and it must not become the head of another.
            node.role = None
    sort_children(tree)
    if report is not None:
        report[_RAISED] += len(raised)
    return tree


def _head_with_span(children: list[Tree], choice: Choice, span_of: Mapping[Tree, WordSpan]) -> Tree:
    """The head, unless it is an empty node, which has no place among the words."""
    candidates = [children[choice.index], *children]
    return next(child for child in candidates if child in span_of)


def _stretch_around(head: Tree, children: list[Tree], span_of: Mapping[Tree, WordSpan]) -> WordSpan:
    """The words of the head and of the children that adjoin it without a gap. Each child is continuous by now."""
    child_spans = [span_of[child] for child in children if child in span_of]
    by_first = {span.first: span for span in child_spans}
    by_last = {span.last: span for span in child_spans}
    first, last = span_of[head]
    while first - 1 in by_last:
        first = by_last[first - 1].first
    while last + 1 in by_first:
        last = by_first[last + 1].last
    return WordSpan(first, last)


def _is_within(span: WordSpan, stretch: WordSpan) -> bool:
    return stretch.first <= span.first <= stretch.last
