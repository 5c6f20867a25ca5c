"""What function tags settle: subjects, predicates, adverbials and vocatives, and by their absence, complements."""

from treewright.convert.ud._parts import CLAUSES, VERB_TAGS, Part, words_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation, is_free_relative
from treewright.convert.ud.rules._clauses import subject_relation
from treewright.convert.ud.rules._subjects import leading_verb

ADVERBIAL_FUNCTIONS = words_of("ADV BNF DIR EXT LOC MNR PRP TMP")
_OBLIQUE = words_of("CLR DTV PUT LGS")
# A tree with one of these has been given function tags, so that to have none also means something.
TELLING_FUNCTIONS = ADVERBIAL_FUNCTIONS | _OBLIQUE | {"SBJ", "PRD", "VOC"}
_VERBAL = CLAUSES | {"VP"}
# The order in which a remnant of gapping is promoted to the missing verb's place.
_PROMOTION = ("NP", "PP", "ADVP", "ADJP", "SBAR", "S")


def settle_by_function(phrase: Part, children: list[Part]) -> None:
    verb = _verb_of(children)
    for child in children:
        if child.functions and (relation := _tagged_relation(child, phrase, verb)):
            child.settle(relation, "function:" + "-".join(sorted(child.functions)))


def _verb_of(children: list[Part]) -> Part | None:
    return next((child for child in children if child.cat in VERB_TAGS), None)


def _tagged_relation(child: Part, phrase: Part, verb: Part | None) -> str | None:
    functions = child.functions
    if "VOC" in functions:
        return "vocative"
    if "SBJ" in functions and phrase.cat != "VP":  # There it is the subject of a lower verb, and this one's object.
        return "expl" if "CLF" in phrase.functions else subject_relation(child)
    if "PRD" in functions:
        return _relation_of_predicate(child, phrase, verb)
    if functions & ADVERBIAL_FUNCTIONS or (child.cat == "PP" and functions & _OBLIQUE):
        if child.cat in _VERBAL:
            return "advcl"
        if child.cat == "NP":
            return "obl:unmarked"
        return adverbial_relation(child)
    return None


def _relation_of_predicate(child: Part, phrase: Part, verb: Part | None) -> str | None:
    """None if it heads the phrase."""
    if verb is None:
        return None
    if verb.head.key != "be":
        return adverbial_relation(child) if child.cat == "PP" else "xcomp"
    if phrase.subject == "there" and child.cat == "NP":
        return "nsubj"
    return None


def settle_complements(phrase: Part, children: list[Part]) -> None:
    """A noun phrase or clause after the verb that has no tag, and is not set off, is a complement."""
    verb = _verb_of(children)
    if verb is None or verb.head.key == "be" or any(child.cat == "VP" for child in children):
        return
    complements = list(filter(_is_complement, children[children.index(verb) + 1 :]))
    for child, following in zip(complements, [*complements[1:], None]):
        if _is_nominal(child):
            is_recipient = following is not None and _is_nominal(following)
            child.settle("iobj" if is_recipient else "obj", "function:none")
        elif child.cat == "S" and child.subject == "none":
            child.settle("xcomp", "function:none")
        else:
            child.settle("ccomp", "function:none")


def _is_complement(child: Part) -> bool:
    is_set_off = child.before not in ("", "``")
    return child.cat in ("NP", "S", "SBAR") and not is_set_off and child.functions <= {"CLR", "NOM", "TTL", "SBJ"}


def _is_nominal(child: Part) -> bool:
    return child.cat == "NP" or (child.cat == "SBAR" and is_free_relative(child))


def settle_gapping(phrase: Part, children: list[Part]) -> None:
    """In "and terns shrimp", the remnant that ranks highest stands in for the verb, and the others are its orphans."""
    remnants = [child for child in children if child.is_gapped]
    if not remnants:
        return
    if any(leading_verb(child).cat in VERB_TAGS for child in children if child.is_word or child.cat == "VP"):
        return
    promoted = min(remnants, key=_rank)
    promoted.functions = frozenset()
    for child in children:
        if child is promoted:
            continue
        if child.cat == "CC":
            child.settle("cc", "gapping")
        else:
            child.settle("advmod" if child.head.key == "not" else "orphan", "gapping")


def _rank(remnant: Part) -> int:
    if "SBJ" in remnant.functions:
        return -1
    return _PROMOTION.index(remnant.cat) if remnant.cat in _PROMOTION else len(_PROMOTION)
