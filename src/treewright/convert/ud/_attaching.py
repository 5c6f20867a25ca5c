"""Attaching the children of each phrase to each other, from the bottom up.

After the rules, the children that are left are parsed as a tiny sentence, by arc-standard transitions (Nivre
2004): with the last two on a stack, make one depend on the other, or else shift the next child onto the stack.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from treewright.convert.ud._clauses import settle_auxiliaries, settle_gapping, settle_relative_clauses
from treewright.convert.ud._coordination import coordinate
from treewright.convert.ud._function_tags import settle_by_function
from treewright.convert.ud._nominals import group_amounts, name_parentheticals, settle_nominal
from treewright.convert.ud._parts import Part
from treewright.convert.ud._speech import set_aside

SHIFT = "shift"
# Gets the stack and the children still to come, the next one last. Gives `SHIFT`, or a relation after "<" if the
# left of the two is the dependent, and after ">" if the right one is.
Decide: TypeAlias = Callable[[Part, list[Part], list[Part]], str]

_NOMINAL = ("NP", "NML", "NX", "WHNP", "PP", "WHPP")
_VERBAL = ("VP", "SQ", "SINV")


def attach_all(phrases: Sequence[Part], has_functions: bool, decide: Decide) -> None:
    """``phrases`` are from the top down. Each gets its head."""
    has_inner_nominals = any(phrase.cat == "NML" for phrase in phrases)
    for phrase in reversed(phrases):
        children = phrase.children
        if len(children) == 1:
            phrase.head = children[0].head
        else:
            _attach_children(phrase, has_functions, has_inner_nominals, decide)
        if phrase.cat == "NML":  # The model's trees have flat noun phrases, in which this would be a word.
            phrase.cat, phrase.lead = phrase.head.tag, ""
            phrase.first = phrase.head


def _attach_children(phrase: Part, has_functions: bool, has_inner_nominals: bool, decide: Decide) -> None:
    children = set_aside(phrase, phrase.children)
    if phrase.cat in _NOMINAL:
        settle_nominal(phrase, has_inner_nominals)
    elif phrase.cat in _VERBAL:
        settle_auxiliaries(phrase)
    if phrase.cat in ("NP", "SBAR"):
        settle_relative_clauses(phrase)
    if has_functions:
        settle_gapping(phrase)
        settle_by_function(phrase)
    # Should rules have settled every child, the last is the head after all.
    open_children = [child for child in children if not child.relation] or children[-1:]
    settled = [child for child in children if child.relation and child is not open_children[-1]]
    if len(open_children) > 1:
        if phrase.cat in ("NP", "QP", "NML"):
            open_children = group_amounts(open_children)
        open_children = coordinate(phrase, open_children)
    phrase.head = _parse(phrase, open_children, decide).head
    for child in settled:
        child.head.attach(phrase.head, child.relation, child.rule)
    name_parentheticals(phrase)


def _parse(phrase: Part, children: list[Part], decide: Decide) -> Part:
    """Give the child that ends as the head."""
    stack, waiting = children[:2], children[:1:-1]
    while len(stack) > 1:
        action = decide(phrase, stack, waiting)
        if action != SHIFT:
            dependent = stack.pop(-2 if action[0] == "<" else -1)
            dependent.head.attach(stack[-1].head, action[1:], "model")
        if waiting and (action == SHIFT or len(stack) == 1):
            stack.append(waiting.pop())
    return stack[0]
