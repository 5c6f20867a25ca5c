"""What function tags settle: subjects, predicates, adverbials and vocatives, and by their absence, complements."""

from treewright.convert.ud._parts import CLAUSES, VERB_TAGS, Part, words_of

_ADVERBIAL = words_of("ADV BNF DIR EXT LOC MNR PRP TMP")
_OBLIQUE = words_of("CLR DTV PUT LGS")
# A tree with one of these has been given function tags, so that to have none also means something.
TELLING_FUNCTIONS = _ADVERBIAL | _OBLIQUE | {"SBJ", "PRD", "VOC"}
_VERBAL = CLAUSES | {"VP"}


def settle_by_function(phrase: Part) -> None:
    """For the phrases of a tree that has function tags."""
    if phrase.cat not in _VERBAL or phrase.cat == "SBAR":
        return
    children = phrase.children
    verb = next((child for child in children if child.cat in VERB_TAGS), None)
    is_copular = verb is not None and verb.head.key == "be"
    for child in children:
        if relation := _tagged_relation(child, phrase, verb is not None, is_copular):
            child.settle(relation, "function:" + "-".join(sorted(child.functions)))
    if verb is None or any(child.cat in ("CC", "CONJP", "VP") for child in children):
        return
    if not is_copular:
        _settle_complements(children[children.index(verb) + 1 :])
    elif phrase.subject != "there" and any("PRD" in child.functions for child in children):
        verb.settle("cop", "function:PRD")


def _tagged_relation(child: Part, phrase: Part, has_verb: bool, is_copular: bool) -> str | None:
    functions, is_clause = child.functions, child.cat in _VERBAL
    if not functions:
        return None
    if "VOC" in functions:
        return "vocative"
    if "SBJ" in functions:
        if child.head.tag == "EX" or "CLF" in phrase.functions:
            return "expl"
        return "csubj" if is_clause and child.head.tag not in ("WP", "WDT") else "nsubj"
    if "PRD" in functions:
        if is_copular:
            return "nsubj" if phrase.subject == "there" and child.cat == "NP" else None
        return ("obl" if child.cat == "PP" else "xcomp") if has_verb else None
    if functions & _ADVERBIAL or (child.cat == "PP" and functions & _OBLIQUE):
        if is_clause:
            return "advcl"
        if child.cat == "PP":
            return "advcl" if child.head.dependent("mark") else "obl"
        return {"NP": "obl:unmarked", "ADVP": "advmod"}.get(child.cat)
    return None


def _settle_complements(after_verb: list[Part]) -> None:
    """A noun phrase or clause after the verb that has no tag, and is not set off, is a complement."""
    complements = [
        child
        for child in after_verb
        if child.cat in ("NP", "S", "SBAR") and not child.relation and not child.before and child.functions <= {"CLR"}
    ]
    for child, following in zip(complements, [*complements[1:], None]):
        if child.cat == "NP":
            is_recipient = following is not None and following.cat in ("NP", "SBAR")
            if following is None or is_recipient:
                child.settle("iobj" if is_recipient else "obj", "function:none")
        elif child.cat == "S":
            child.settle("ccomp" if child.subject not in ("", "none") else "xcomp", "function:none")
        else:
            child.settle("ccomp", "function:none")
