"""Verb phrases: auxiliaries, copulas, and the complements of a verb where no function tag has told them."""

from treewright.convert.ud._constituents import Constituent, all_of, first_of
from treewright.convert.ud._tags import VERB_TAGS, set_of
from treewright.convert.ud._tokens import Token
from treewright.convert.ud.rules._adjuncts import adverbial_relation, heads_clause, is_temporal, may_be_adverbial
from treewright.convert.ud.rules._clauses import first_verb
from treewright.convert.ud.rules._copulas import find_predicate, relation_of_be
from treewright.convert.ud.rules._wh_clauses import VERBS_TAKING_QUESTIONS, is_free_relative

VERBS_AND_TO = VERB_TAGS | {"TO"}

_INTRANSITIVE_VERBS = set_of(
    """go come happen occur arrive die fall rise remain stay appear exist emerge live lie sit stand sleep rain snow
    disappear vanish belong last wait work talk speak travel walk swim look return retire resign grow climb jump slip"""
)
_SELDOM_PASSIVE_VERBS = _INTRANSITIVE_VERBS | set_of(
    "be get become seem have try begin manage fail decide tend want leave quit learn agree change"
)
_DITRANSITIVE_VERBS = set_of("give call name tell pay owe offer consider send grant award allow deny show teach charge")
_VERBS_TAKING_TIMES = set_of("spend take have need waste enjoy love like remember celebrate mark choose pick")
# These are in addition to the class "control" of the word list, which the model sees too.
_CONTROL_VERBS = set_of(
    """go have get use seem appear agree decline threaten offer promise vow claim mean suppose prove deserve afford
    bother dare hesitate opt prepare strive struggle arrange proceed cease keep"""
)
_OPENERS_OF_COMPLEMENT_CLAUSES = set_of("that whether how why what which who whom whose")
_CONTRACTED_AUXILIARIES = set_of("'d d 's s")


def attach_in_verb_phrase(phrase: Constituent, children: list[Constituent]) -> None:
    """A lexical verb heads its phrase, while an auxiliary or a copula depends on what follows it.

    This also applies to a clause that has the verb among its own children, as a question does.
    """
    verbs = all_of(children, VERBS_AND_TO)
    if len(verbs) != 1:
        return
    verb = verbs[0]
    after_verb = children[children.index(verb) + 1 :]
    verb_phrase = first_of(children, ["VP"])
    is_be = verb.head.lexeme == "be"
    if is_be and phrase.subject_type == "there":
        head = _attach_existential(phrase, verb, after_verb)
    elif verb_phrase is not None and verb_phrase in after_verb:
        head = _attach_auxiliary(verb, verb_phrase)
    elif is_be:
        head = _attach_copula(phrase, verb, after_verb)
    else:
        head = verb
        _attach_complements(phrase, verb.head, after_verb)

    phrase.head_child = head
    for child in children:
        if child is head or child.relation:
            continue
        relation = _relation_of_adjunct(child, head.head)
        if relation:
            child.attach_to_head(relation, "adjunct")


def _relation_of_adjunct(child: Constituent, predicate: Token) -> str | None:
    relation = adverbial_relation(child)
    if relation:
        return relation
    if child.cat == "SBAR":
        opener = child.first_word.lower
        if child.first_cat == "IN" and opener not in ("that", "whether", "if", "for"):  # left because it rained
            return "advcl"
        is_question = predicate.lexeme in VERBS_TAKING_QUESTIONS and not child.punct_before  # asked if it rained
        if opener in ("if", "when") and not is_question:
            return "advcl"
    if child.cat == "S" and child.is_non_finite and child.punct_before == ",":  # left, waving
        return "advcl"
    return None


def _attach_existential(phrase: Constituent, verb: Constituent, after_verb: list[Constituent]) -> Constituent:
    """Existential *be* heads its clause, and the noun phrase after it is the subject. Give the head.

    there is fog                  nsubj(is, fog)
    there is going to be rain     aux(going, is)
    """
    if any(child.relation == "nsubj" for child in phrase.children):
        return verb
    noun_phrase = first_of(after_verb, ["NP"])
    if noun_phrase is not None:
        noun_phrase.attach_to_head("nsubj", "existential")
        return verb
    verb_phrase = first_of(after_verb, ["VP"])
    if verb_phrase is not None:
        return _attach_auxiliary(verb, verb_phrase)
    return verb


def _attach_auxiliary(verb: Constituent, verb_phrase: Constituent) -> Constituent:
    """A verb before a verb phrase depends on it, unless it is a lexical verb. Give the head.

    to row       mark(row, to)             will row      aux(row, will)
    was sold     aux:pass(sold, was)       help row      xcomp(help, row)
    """
    word = verb.head
    next_verb = first_verb(verb_phrase)
    if word.lower in _CONTRACTED_AUXILIARIES:
        _expand_contraction(word, next_verb)
    # Taggers often take a past participle for a past tense.
    is_passive_participle = next_verb.cat in ("VBN", "VBD") and next_verb.head.lexeme != "be"
    if word.tag == "TO":
        verb.attach_to_head("mark", "infinitive")
    elif word.lexeme in ("be", "get") and is_passive_participle:
        verb.attach_to_head("aux:pass", "passive")
    elif word.tag == "MD" or word.lexeme in ("be", "have", "do"):
        verb.attach_to_head("aux", "auxiliary")
    else:
        verb_phrase.attach_to_head("xcomp", "complement")
        return verb
    return verb_phrase


def _expand_contraction(word: Token, next_verb: Constituent) -> None:
    """The verb after *'s* or *'d* tells what that is short for, and so its lemma."""
    if word.lower in ("'d", "d") and next_verb.cat == "VBN":  # she'd gone
        word.lemma = "have"
    elif word.lower in ("'s", "'d") and word.tag != "MD" and next_verb.cat == "VB":  # what's it mean
        word.lemma = "do"
    elif word.lower in ("'s", "s") and next_verb.cat in ("VBN", "VBD") and _is_active(next_verb):  # she's sold it
        word.lemma = "have"
    else:
        return
    word.lexeme = word.lemma


def _is_active(participle: Constituent) -> bool:
    """Tell whether a past participle is that of a perfect, and not of a passive."""
    verb = participle.head
    verb_phrase = participle.parent
    assert verb_phrase is not None
    if verb_phrase.has_empty_np and verb.lexeme != "be":  # It has the trace of a passive.
        return False
    if verb.lexeme in _SELDOM_PASSIVE_VERBS or verb.dependent("iobj"):
        return True
    if verb.dependent("ccomp") and verb.word_class == "saying":  # "She's said that", but not "it's said that".
        return verb_phrase.subject_type != "it"
    if verb.dependent("obj"):  # The passive of a ditransitive verb keeps one object, as in "she's given a prize".
        return verb.lexeme not in _DITRANSITIVE_VERBS or verb.dependent("xcomp", "obl") is not None
    return False


def _attach_copula(phrase: Constituent, verb: Constituent, after_verb: list[Constituent]) -> Constituent:
    """The copula depends on its predicate, if it has one. Give the head.

    it is hard to row     cop(hard, is)  csubj(hard, row)
    """
    predicate = find_predicate(phrase, after_verb)
    if predicate is None:
        return verb
    verb.attach_to_head(relation_of_be(predicate), "copula")
    if phrase.subject_type == "it":
        for child in after_verb[after_verb.index(predicate) + 1 :]:
            if _may_be_extraposed_subject(child):
                child.attach_to_head("csubj", "extraposition")
                break
    return predicate


def _may_be_extraposed_subject(child: Constituent) -> bool:
    if child.cat not in ("S", "SBAR") or child.first_cat == "WHNP" or not heads_clause(child.head):
        return False
    return child.first_word.lower in ("to", "that", "for", "whether") or child.first_cat == "S"


def _attach_complements(phrase: Constituent, verb: Token, after_verb: list[Constituent]) -> None:
    """Attach those complements of a lexical verb that their category and the verb's class make clear."""
    _attach_objects(verb, [child for child in after_verb if _may_be_object(child, verb)])
    for child in after_verb:
        if child.relation or child.punct_before == ",":
            continue
        if child.cat == "ADJP":  # looks calm
            child.attach_to_head("xcomp", "complement")
        elif child.cat == "UCP" and child.first_cat == "SBAR":
            child.attach_to_head("ccomp", "complement")
        elif child.cat == "SBAR" and not is_free_relative(child):
            _attach_finite_complement(phrase, child)
        elif child.cat == "S" and _is_open_complement(child, verb, follows_verb=child is after_verb[0]):
            child.attach_to_head("xcomp", "complement")


def _is_open_complement(clause: Constituent, verb: Token, follows_verb: bool) -> bool:
    """Tell whether a clause takes its subject from the verb above, as in "tried *to row*" and "made it *safe*"."""
    if clause.subject_type != "none":
        return False
    if not follows_verb:
        return clause.first_cat in ("ADJP", "NP")
    # In "stopped to rest" and "is used to steer", the infinitive gives a purpose.
    takes_purpose = verb.lexeme == "stop" or (verb.lexeme == "use" and verb.tag == "VBN")
    if takes_purpose and clause.first_word.tag == "TO":
        return False
    return verb.word_class == "control" or verb.lexeme in _CONTROL_VERBS


def _may_be_object(child: Constituent, verb: Token) -> bool:
    if child.punct_before in (",", ":", "--", "-", "-LRB-"):
        return False
    if child.cat == "SBAR":  # ate what she cooked
        return is_free_relative(child) and child.head.lower not in ("where", "when")
    if child.cat == "UCP":
        return child.first_cat == "NP"
    if is_temporal(child):  # spent that week
        return verb.lexeme in _VERBS_TAKING_TIMES and child.head.word_class == "time"
    return child.cat == "NP"


def _attach_objects(verb: Token, objects: list[Constituent]) -> None:
    if len(objects) == 2 and may_be_adverbial(objects[1]) and verb.word_class != "telling":  # rowed it two miles
        objects.pop().attach_to_head("obl:unmarked", "complement")

    if len(objects) == 1:
        relation = _relation_of_only_object(objects[0], verb)
        if relation:
            objects[0].attach_to_head(relation, "complement")
    elif len(objects) == 2:
        first, second = objects
        if verb.word_class == "naming" and verb.lexeme not in ("find", "leave"):  # made Ann skipper
            first.attach_to_head("obj", "complement")
            second.attach_to_head("xcomp", "complement")
        else:  # sold Ann cod
            first.attach_to_head("iobj", "complement")
            second.attach_to_head("obj", "complement")


def _relation_of_only_object(noun_phrase: Constituent, verb: Token) -> str | None:
    if verb.lexeme in ("become", "remain", "seem"):  # became skipper
        return "xcomp"
    if verb.lexeme in ("call", "name") and verb.tag == "VBN":  # a boat called Tern
        return "xcomp"
    if verb.lexeme in _INTRANSITIVE_VERBS and may_be_adverbial(noun_phrase):  # waited two hours
        return "obl:unmarked"
    if noun_phrase.head.word_class in ("time", "measure") and verb.lexeme not in _VERBS_TAKING_TIMES:
        return None
    return "obj"


def _attach_finite_complement(phrase: Constituent, clause: Constituent) -> None:
    """A clause with *that*, with a wh-word or with no complementizer is an argument of the verb.

    said that we won               ccomp(said, won)
    it seems clear that we won     csubj(seems, won)
    """
    opener = clause.first_word.lower
    if opener not in _OPENERS_OF_COMPLEMENT_CLAUSES and clause.first_cat != "S":
        return
    has_predicative_complement = any(child.relation == "xcomp" for child in phrase.children)
    is_relative_clause = clause.first_cat == "WHNP" and opener in ("that", "which")
    if has_predicative_complement:
        if phrase.subject_type == "it":
            clause.attach_to_head("csubj", "extraposition")
    elif not is_relative_clause:
        clause.attach_to_head("ccomp", "complement")
