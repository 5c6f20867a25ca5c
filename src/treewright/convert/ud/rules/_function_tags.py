"""What function tags decide: subjects, predicates, adverbials and vocatives, and by their absence, complements.

These rules apply only in a tree that has such tags. Parser output has none.
"""

from treewright.convert.ud._constituents import Constituent, first_of
from treewright.convert.ud._tags import CLAUSES_AND_VP, VERB_TAGS, set_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation
from treewright.convert.ud.rules._clauses import first_verb, subject_relation
from treewright.convert.ud.rules._wh_clauses import is_free_relative

ADVERBIAL_FUNCTIONS = set_of("ADV BNF DIR EXT LOC MNR PRP TMP")
_OBLIQUE_FUNCTIONS = set_of("CLR DTV PUT LGS")
# A tree with one of these has been given function tags throughout, so that to have none also means something.
GRAMMATICAL_FUNCTIONS = ADVERBIAL_FUNCTIONS | _OBLIQUE_FUNCTIONS | {"SBJ", "PRD", "VOC"}

_ALLOWED_ON_COMPLEMENTS = set_of("CLR NOM TTL SBJ")
# After the subject, this is the order in which the remnants of gapping are promoted to the missing verb's place.
_PROMOTION_ORDER = ("NP", "PP", "ADVP", "ADJP", "SBAR", "S")


def attach_by_function_tag(phrase: Constituent, children: list[Constituent]) -> None:
    """A function tag names the relation of a child of a clause or a verb phrase.

    (NP-SBJ we) left (NP-TMP today)     nsubj(left, we)  obl:unmarked(left, today)
    seems (ADJP-PRD calm)               xcomp(seems, calm)
    """
    for child in children:
        if not child.function_tags:
            continue
        relation = _relation_by_function_tag(child, phrase, children)
        if relation:
            child.attach_to_head(relation, "function:" + "-".join(sorted(child.function_tags)))


def _relation_by_function_tag(child: Constituent, phrase: Constituent, children: list[Constituent]) -> str | None:
    tags = child.function_tags
    if "VOC" in tags:
        return "vocative"
    # A subject under a VP has been raised from a small clause, and is this verb's object.
    if "SBJ" in tags and phrase.cat != "VP":
        if "CLF" in phrase.function_tags:  # A cleft, as in "it was Ann who rowed".
            return "expl"
        return subject_relation(child)
    if "PRD" in tags:
        return _relation_of_predicate(child, phrase, first_of(children, VERB_TAGS))

    is_adverbial = tags & ADVERBIAL_FUNCTIONS or (child.cat == "PP" and tags & _OBLIQUE_FUNCTIONS)
    if not is_adverbial:
        return None
    if child.cat in CLAUSES_AND_VP:
        return "advcl"
    if child.cat == "NP":
        return "obl:unmarked"
    return adverbial_relation(child)


def _relation_of_predicate(child: Constituent, phrase: Constituent, verb: Constituent | None) -> str | None:
    """Give None where the predicate heads the phrase, as it does after a copula or with no verb."""
    if verb is None:
        return None
    if verb.head.lexeme == "be":
        is_existential = phrase.subject_type == "there" and child.cat == "NP"
        return "nsubj" if is_existential else None
    if child.cat == "PP":
        return adverbial_relation(child)
    return "xcomp"


def attach_untagged_complements(phrase: Constituent, children: list[Constituent]) -> None:
    """A noun phrase or a clause after the verb is a complement, if it has no adverbial tag and is not set off.

    sold Ann cod          iobj(sold, Ann)  obj(sold, cod)
    tried to row          xcomp(tried, row)
    said that we sank     ccomp(said, sank)
    """
    verb = first_of(children, VERB_TAGS)
    if verb is None or verb.head.lexeme == "be" or first_of(children, ["VP"]) is not None:
        return
    after_verb = children[children.index(verb) + 1 :]
    complements = [child for child in after_verb if _is_complement(child)]
    for child, following in zip(complements, [*complements[1:], None]):
        child.attach_to_head(_relation_of_complement(child, following), "function:none")


def _is_complement(child: Constituent) -> bool:
    is_set_off = child.punct_before not in ("", "``")
    return child.cat in ("NP", "S", "SBAR") and not is_set_off and child.function_tags <= _ALLOWED_ON_COMPLEMENTS


def _relation_of_complement(child: Constituent, next_complement: Constituent | None) -> str:
    if _is_nominal(child):
        if next_complement is not None and _is_nominal(next_complement):
            return "iobj"
        return "obj"
    if child.cat == "S" and child.subject_type == "none":
        return "xcomp"
    return "ccomp"


def _is_nominal(child: Constituent) -> bool:
    return child.cat == "NP" or (child.cat == "SBAR" and is_free_relative(child))


def attach_gapping_remnants(phrase: Constituent, children: list[Constituent]) -> None:
    """Where the verb is left out, the remnant that ranks highest takes its place, and the others are orphans.

    gulls eat cod and terns shrimp     conj(eat, terns)  orphan(terns, shrimp)
    """
    remnants = [child for child in children if child.is_remnant]
    if not remnants or any(_has_verb(child) for child in children):
        return
    promoted = min(remnants, key=_promotion_rank)
    promoted.function_tags = frozenset()  # It is the head now, and no longer a subject or an adverbial.
    for child in children:
        if child is promoted:
            continue
        if child.cat == "CC":
            child.attach_to_head("cc", "gapping")
        elif child.head.lexeme == "not":
            child.attach_to_head("advmod", "gapping")
        else:
            child.attach_to_head("orphan", "gapping")


def _has_verb(child: Constituent) -> bool:
    return (child.is_word or child.cat == "VP") and first_verb(child).cat in VERB_TAGS


def _promotion_rank(remnant: Constituent) -> int:
    if "SBJ" in remnant.function_tags:
        return -1
    if remnant.cat in _PROMOTION_ORDER:
        return _PROMOTION_ORDER.index(remnant.cat)
    return len(_PROMOTION_ORDER)
