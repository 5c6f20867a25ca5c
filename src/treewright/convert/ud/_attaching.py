"""Attaching the children of each phrase to each other, from the bottom up.

The rules go first. The children that they leave are parsed like a tiny sentence, by arc-standard transitions (Nivre
2004). At each step the model looks at the two children on top of a stack, and chooses one of these:

    <amod    the left one depends on the right one, with that relation, and leaves the stack
    >obj     the right one depends on the left one, and leaves the stack
    shift    the next child moves from the buffer onto the stack
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from treewright.convert.ud._constituents import Constituent, is_restart
from treewright.convert.ud._tags import CLAUSES, NOUN_PHRASES, NOUN_TAGS, VERB_TAGS, set_of
from treewright.convert.ud.rules import AnnotationStyle, apply_rules

SHIFT = "shift"
LEFT_ARC = "<"
RIGHT_ARC = ">"


class Configuration(NamedTuple):
    """The state of the parse of one phrase's children."""

    phrase: Constituent
    stack: list[Constituent]  # The top is last. There are always two or more when a transition is chosen.
    buffer: list[Constituent]  # The children that are still to come, with the next one last.


ChooseTransition: TypeAlias = Callable[[Configuration], str]

_HEAD_FIRST_RELATIONS = set_of("conj flat appos list")
_NOMINAL_TAGS = NOUN_TAGS | set_of("PRP CD $")
# What some relations ask of the dependent's head word.
_REQUIRED_TAGS = {
    "cc:preconj": set_of("CC DT RB"),
    "det": set_of("DT PDT WDT WP"),
    "det:predet": set_of("DT PDT WDT WP"),
    "nummod": set_of("CD $ NN NNS LS SYM"),
    "expl": set_of("EX PRP"),
    "compound:prt": set_of("RP RB IN"),
}
_FORBIDDEN_TAGS = {
    "advmod": _NOMINAL_TAGS | VERB_TAGS | {"UH"},
    "case": _NOMINAL_TAGS | {"DT"},
    "mark": _NOMINAL_TAGS,
}
_REQUIRED_LEMMAS = {"aux": set_of("be have do"), "aux:pass": set_of("be get"), "cop": set_of("be")}
_CORE_ARGUMENTS = set_of("nsubj nsubj:pass nsubj:outer csubj obj iobj")
_NEVER_FLAT = set_of("PP SBAR S VP")


def attach_phrases(phrases: Sequence[Constituent], style: AnnotationStyle, choose: ChooseTransition) -> None:
    """Find the head of each phrase, and attach its other children. The phrases are given from the top down."""
    for phrase in reversed(phrases):
        if len(phrase.children) == 1:
            phrase.head = phrase.children[0].head
        else:
            _attach_children(phrase, style, choose)
        if phrase.cat == "NML":
            # The model learned from flat noun phrases, in which there would be a word here.
            phrase.cat = phrase.head.tag
            phrase.first_cat = ""


def _attach_children(phrase: Constituent, style: AnnotationStyle, choose: ChooseTransition) -> None:
    open_children = apply_rules(phrase, style)
    if len(open_children) == 1:
        head = open_children[0].head
    elif open_children:
        head = _parse(phrase, open_children, choose).head
    else:
        # The rules have made every child a dependent of the head, so the last must be that head after all.
        unattached = [child for child in phrase.children if not child.is_attached]
        head = unattached[-1].head

    for child in phrase.children:
        word = child.head
        if word.governor is None and word is not head:
            word.attach(head, child.relation, child.rule)
    phrase.head = head


def _parse(phrase: Constituent, children: list[Constituent], choose: ChooseTransition) -> Constituent:
    """Attach two or more children to each other, and give the one that ends as their head."""
    stack = children[:2]
    buffer = list(reversed(children[2:]))
    configuration = Configuration(phrase, stack, buffer)
    while len(stack) > 1:
        transition = choose(configuration)
        if transition == SHIFT:
            stack.append(buffer.pop())
            continue
        right = stack.pop()
        left = stack.pop()
        relation = transition[1:]
        if transition.startswith(LEFT_ARC):
            left.head.attach(right.head, relation, "model")
            stack.append(right)
        else:
            right.head.attach(left.head, relation, "model")
            stack.append(left)
        if len(stack) == 1 and buffer:
            stack.append(buffer.pop())
    return stack[0]


def is_allowed(transition: str, configuration: Configuration) -> bool:
    """Tell whether the model may take a transition. It may never make an arc that the guidelines or a rule exclude."""
    if transition == SHIFT:
        return bool(configuration.buffer)
    phrase = configuration.phrase
    left, right = configuration.stack[-2:]
    is_left_arc = transition.startswith(LEFT_ARC)
    relation = transition[1:]
    dependent = left if is_left_arc else right
    word = dependent.head
    if dependent is phrase.head_child:
        return False

    if relation == "flat" and dependent.cat in _NEVER_FLAT:
        return False
    if relation in _HEAD_FIRST_RELATIONS:
        return not is_left_arc
    if relation == "reparandum":
        return is_left_arc and is_restart(left, right)
    if relation == "cc":
        return word.tag == "CC" or (is_left_arc and word.form == "/")
    if relation in _REQUIRED_TAGS:
        return word.tag in _REQUIRED_TAGS[relation]
    if relation in _FORBIDDEN_TAGS:
        return word.tag not in _FORBIDDEN_TAGS[relation]
    if relation in _REQUIRED_LEMMAS:
        is_modal = relation == "aux" and word.tag == "MD"
        return (is_modal or word.lexeme in _REQUIRED_LEMMAS[relation]) and dependent.cat not in CLAUSES
    if relation == "vocative":
        return phrase.cat not in NOUN_PHRASES
    if relation in _CORE_ARGUMENTS:
        return _has_room_for_argument(phrase, relation, left, right)
    return True


def _has_room_for_argument(phrase: Constituent, relation: str, left: Constituent, right: Constituent) -> bool:
    if relation in ("obj", "nsubj") and any(child.relation == relation for child in phrase.children):
        return False
    if relation in ("nsubj", "csubj") and phrase.cat == "VP" and phrase.subject_type == "other":
        return False
    if phrase.cat in NOUN_PHRASES:
        return left.head.tag in VERB_TAGS or right.head.tag in VERB_TAGS
    return True
