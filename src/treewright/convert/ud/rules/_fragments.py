"""Things side by side with no conjunction: clauses, and the items of a signature or a form."""

from treewright.convert.ud._parts import Part, words_of

_SENTENCES = words_of("S SQ SBARQ SINV FRAG")
_PREDICATES = words_of("VP MD VB VBD VBP VBZ")


def join_clauses(phrase: Part, children: list[Part]) -> None:
    """The first clause heads, and the later ones are parataxis."""
    if phrase.cat == "SBAR" or any(child.cat in _PREDICATES or "PRD" in child.functions for child in children):
        return
    clauses = [child for child in children if child.cat in _SENTENCES and not _is_dependent(child)]
    if not clauses or any(child.cat.startswith("WH") for child in children):
        return
    if phrase.cat == "FRAG" and children[0].cat in ("NP", "ADJP") and len(children) == len(clauses) + 1:
        clauses.insert(0, children[0])
    for clause in clauses[1:]:
        clause.depend_on(clauses[0], "parataxis", "parataxis")
    if len(clauses) > 1 or phrase.cat != "FRAG":
        phrase.head_child = clauses[0]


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
    first = label = children[0]
    for child in children[1:]:
        if child.before in (":", "-LRB-") and child.head.xpos != "ADD" or child.before == ":":
            child.depend_on(label, "appos", "list")
        elif child.before in ("-", "--") and len(children) == 2:
            return
        elif label.head.lower in _LABELS and _is_datum(child):
            child.depend_on(label, "appos", "list")
        else:
            child.depend_on(first, "list", "list")
            label = child


_LABELS = words_of("phone tel tel. telephone fax cell mobile email e-mail")


def _is_datum(item: Part) -> bool:
    """Is it an address on the net, or a number with signs in it, such as a time or a telephone number?"""
    word = item.head
    return word.xpos == "ADD" or (word.tag == "CD" and any(sign in word.form.strip("-") for sign in ":/-"))
