"""Things side by side with no conjunction: clauses, and the items of a signature or a form."""

from itertools import pairwise

from treewright.convert.ud._parts import Part, words_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation

_SENTENCES = words_of("S SQ SBARQ SINV FRAG")
_PREDICATES = words_of("VP MD VB VBD VBP VBZ")
_LABELS = words_of("phone tel tel. telephone fax cell mobile email e-mail")


def join_clauses(phrase: Part, children: list[Part]) -> None:
    """The first clause heads, and the later ones are parataxis."""
    if phrase.cat == "SBAR" or any(child.cat in _PREDICATES or "PRD" in child.functions for child in children):
        return
    clauses = [child for child in children if child.cat in _SENTENCES and not _is_dependent(child)]
    if not clauses or any(child.cat.startswith("WH") for child in children):
        return
    if phrase.cat == "FRAG" and children[0].cat in ("NP", "ADJP") and len(children) == len(clauses) + 1:
        clauses.insert(0, children[0])
    head = next((clause for clause in clauses if not _is_filler(clause)), clauses[0])
    for clause in clauses:
        if clause is not head:
            clause.head.attach(head.head, "parataxis", "parataxis")
    for child, following in pairwise(children):
        opens_clause = child.cat in ("RB", "ADVP", "CC") and following in clauses[1:] and not following.before
        if opens_clause and (relation := adverbial_relation(child)):
            child.depend_on(following, relation, "adjunct")
    if len(clauses) > 1 or phrase.cat != "FRAG":
        phrase.head_child = head


def _is_filler(clause: Part) -> bool:
    is_bare = len(clause.head.dependents) == 1
    return is_bare and (clause.first.lower, clause.head.lower) in (("you", "know"), ("i", "mean"))


def _is_dependent(clause: Part) -> bool:
    if clause.functions & {"ADV", "PRP", "TMP", "SBJ"}:
        return True
    return clause.subject == "none" and clause.first.tag in ("TO", "VBG", "VBN")


def join_list_items(phrase: Part, children: list[Part]) -> None:
    """In "Ann Lee  Phone: 555-0100", the label is a list item, and its value an apposition."""
    if any(child.cat != "NP" or child.functions for child in children):
        return
    if phrase.cat == "NP" and not all(_is_datum(child) and child.before != "," for child in children[1:]):
        return
    if any(child.before == "," for child in children) and not any(map(_is_datum, children)):
        return
    if len(children) == 2 and children[1].before in ("-", "--"):
        return
    first = item = children[0]
    for previous, child in pairwise(children):
        if child.before == "-LRB-" and child.head.xpos != "ADD":
            child.depend_on(previous, "appos", "list")
        elif child.before == ":" or (item.head.lower in _LABELS and _is_datum(child)):
            child.depend_on(item, "appos", "list")
        else:
            child.depend_on(first, "list", "list")
            item = child


def _is_datum(item: Part) -> bool:
    """Is it an address on the net, or a number with signs in it, such as a time or a telephone number?"""
    word = item.head
    return word.xpos == "ADD" or (word.tag == "CD" and any(sign in word.form.strip("-") for sign in ":/-"))
