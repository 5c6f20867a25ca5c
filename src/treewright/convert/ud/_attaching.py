"""Attaching the children of each phrase to each other, from the bottom up.

After the rules, the children that are left are parsed as a tiny sentence, by arc-standard transitions (Nivre
2004): with the last two on a stack, make one depend on the other, or else shift the next child onto the stack.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from treewright.convert.ud._parts import Part
from treewright.convert.ud.rules import Style, apply_rules

SHIFT = "shift"
# Gets the stack and the children still to come, the next one last. Gives `SHIFT`, or a relation after "<" if the
# left of the two is the dependent, and after ">" if the right one is.
Decide: TypeAlias = Callable[[Part, list[Part], list[Part]], str]


def attach_all(phrases: Sequence[Part], style: Style, decide: Decide) -> None:
    """``phrases`` are from the top down. Each gets its head."""
    for phrase in reversed(phrases):
        children = phrase.children
        if len(children) == 1:
            phrase.head = children[0].head
        else:
            _attach_children(phrase, style, decide)
        if phrase.cat == "NML":  # The model's trees have flat noun phrases, in which this would be a word.
            phrase.cat = phrase.head.tag
            phrase.lead = ""


def _attach_children(phrase: Part, style: Style, decide: Decide) -> None:
    open_children = apply_rules(phrase, style)
    if not open_children:  # Should rules have settled every child, the last is the head after all.
        open_children = [child for child in phrase.children if child.head.governor is None][-1:]
    head = _parse(phrase, open_children, decide).head
    for child in phrase.children:
        if child.head.governor is None and child.head is not head:
            child.head.attach(head, child.relation, child.rule)
    phrase.head = head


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
