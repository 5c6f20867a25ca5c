"""Things that stand side by side with no conjunction: clauses, and the items of a signature or a form."""

from itertools import pairwise

from treewright.convert.ud._constituents import Constituent, all_of
from treewright.convert.ud._tags import set_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation

_SENTENCES = set_of("S SQ SBARQ SINV FRAG")
_VERBAL_PREDICATES = set_of("VP MD VB VBD VBP VBZ")
_TAGS_OF_DEPENDENT_CLAUSES = set_of("ADV PRP TMP SBJ")
_DISCOURSE_MARKERS = (("you", "know"), ("i", "mean"))
_FIELD_NAMES = set_of("phone tel tel. telephone fax cell mobile email e-mail")


def attach_juxtaposed_clauses(phrase: Constituent, children: list[Constituent]) -> None:
    """Of clauses side by side, the first heads, unless it is a mere discourse marker.

    it rained; then we left     parataxis(rained, left)  advmod(left, then)
    you know, we sank           parataxis(sank, know)
    """
    for child in children:
        if child.cat in _VERBAL_PREDICATES or "PRD" in child.function_tags or child.cat.startswith("WH"):
            return
    clauses = [child for child in all_of(children, _SENTENCES) if not _is_dependent_clause(child)]
    if not clauses:
        return
    if phrase.cat == "FRAG" and children[0].cat in ("NP", "ADJP") and len(children) == len(clauses) + 1:
        clauses.insert(0, children[0])  # As in "good boat, she never leaks".

    head = _main_clause(clauses)
    for clause in clauses:
        if clause is not head:
            clause.head.attach(head.head, "parataxis", "parataxis")
    for child, following in pairwise(children):
        if child.cat in ("RB", "ADVP", "CC") and following in clauses[1:] and not following.punct_before:
            relation = adverbial_relation(child)
            if relation:
                child.attach_to(following, relation, "adjunct")
    if len(clauses) > 1 or phrase.cat != "FRAG":
        phrase.head_child = head


def _is_dependent_clause(clause: Constituent) -> bool:
    return bool(clause.function_tags & _TAGS_OF_DEPENDENT_CLAUSES) or clause.is_non_finite


def _main_clause(clauses: list[Constituent]) -> Constituent:
    for clause in clauses:
        words = (clause.first_word.lower, clause.head.lower)
        is_discourse_marker = words in _DISCOURSE_MARKERS and len(clause.head.dependents) == 1
        if not is_discourse_marker:
            return clause
    return clauses[0]


def attach_list_items(phrase: Constituent, children: list[Constituent]) -> None:
    """In a row of noun phrases, the first heads the later items, and a field's name heads its value.

    Ann Lee  Phone: 555-0100     list(Ann, Phone)  appos(Phone, 555-0100)
    """
    if not _is_list(phrase, children):
        return
    first = children[0]
    item = first
    for previous, child in pairwise(children):
        if child.punct_before == "-LRB-" and child.head.xpos != "ADD":
            child.attach_to(previous, "appos", "list")
        elif child.punct_before == ":" or (item.head.lower in _FIELD_NAMES and _is_field_value(child)):
            child.attach_to(item, "appos", "list")
        else:
            child.attach_to(first, "list", "list")
            item = child


def _is_list(phrase: Constituent, children: list[Constituent]) -> bool:
    for child in children:
        if child.cat != "NP" or child.function_tags:
            return False
    if phrase.cat == "NP":  # There, noun phrases side by side are mostly appositions.
        for child in children[1:]:
            if not _is_field_value(child) or child.punct_before == ",":
                return False
    has_comma = any(child.punct_before == "," for child in children)
    if has_comma and not any(_is_field_value(child) for child in children):
        return False
    is_pair_with_dash = len(children) == 2 and children[1].punct_before in ("-", "--")
    return not is_pair_with_dash


def _is_field_value(item: Constituent) -> bool:
    """Tell whether it is an internet address, or a number with signs in it, such as a time or a telephone number."""
    word = item.head
    if word.xpos == "ADD":
        return True
    return word.tag == "CD" and any(sign in word.form.strip("-") for sign in ":/-")
