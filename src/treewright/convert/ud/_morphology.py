"""UPOS tags and features, from a word's Penn tag, the word lists and its place in the finished tree."""

import re
from collections.abc import Sequence
from functools import cache

from treewright.convert.ud._lexicon import function_words, permitted_features
from treewright.convert.ud._model import Model
from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import NO_TOKEN, PASSIVE, Token, word_order
from treewright.tree import UPOS_OF_PENN_TAG

# The features of these tags depend on more than a short rule can say, so the model chooses them.
AMBIGUOUS_TAGS = set_of("VB VBG VBN WDT WP WRB")

_SUBJECTS = ("nsubj", "nsubj:pass", "nsubj:outer", "csubj", "csubj:pass", "csubj:outer")
_AUXILIARIES = ("aux", "aux:pass", "cop")
_FEATURES_OF_TAG = {
    "NN": "Number=Sing",
    "NNP": "Number=Sing",
    "NNS": "Number=Plur",
    "NNPS": "Number=Plur",
    "JJ": "Degree=Pos",
    "JJR": "Degree=Cmp",
    "JJS": "Degree=Sup",
    "RBR": "Degree=Cmp",
    "RBS": "Degree=Sup",
    "MD": "VerbForm=Fin",
    "EX": "PronType=Dem",
    "WP$": "Poss=Yes|PronType=Rel",
    "VBZ": "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin",
}
_TENSE_OF_TAG = {"VBD": "Past", "VBP": "Pres"}
_PLURAL_PRONOUNS = set_of("we they these those both many few several some others all")
_TAGS_FOR_PIECES_OF_WORDS = set_of("AFX GW XX")
_ROMAN_NUMERAL = re.compile("[IVXLC]+")
_DECIMAL = re.compile(r"[0-9,]*\.[0-9]+")
_ORDINAL = re.compile("[0-9]+(st|nd|rd|th)")


def set_upos(tokens: Sequence[Token], model: Model) -> None:
    """Give each token its UPOS tag. Its relation decides first, then the word lists, and last its Penn tag."""
    listed_words = function_words()
    for token in tokens:
        if token.is_punctuation:
            token.upos = "PUNCT"
            continue
        tag = _own_tag(token)
        upos = _upos_by_relation(token, tag)
        if upos is None:
            word = (tag, token.lower)
            if word in listed_words:
                upos = listed_words[word].upos
            elif word in model.exceptions:
                upos = model.exceptions[word].upos
            else:
                upos = _usual_upos(tag)
        token.upos = upos


def _usual_upos(tag: str) -> str:
    upos = UPOS_OF_PENN_TAG.get(tag, "X")
    if upos == "PUNCT":  # The word has a relation other than punct, which PUNCT may not have.
        return "SYM"
    return upos


def _upos_by_relation(token: Token, tag: str) -> str | None:
    relation = token.relation
    if relation == "goeswith":
        return "X"
    if tag == "IN":
        if relation == "mark" or (relation == "fixed" and token.lower in ("that", "if", "though")):
            return "SCONJ"
    elif tag == "NNP":
        if relation == "amod":  # As in "United Nations" and "National Park".
            return "VERB" if token.lower.endswith("ed") else "ADJ"
    elif tag == "WDT" or (tag == "DT" and token.lemma in ("this", "that")):
        return "DET" if relation in ("det", "det:predet", "cc:preconj") else "PRON"
    elif tag[:2] == "VB":
        return "AUX" if relation in _AUXILIARIES or _is_stranded_auxiliary(token) else "VERB"
    return None


def _is_stranded_auxiliary(verb: Token) -> bool:
    """Tell whether the verb's predicate is left out, as in "yes, it is" and "they didn't"."""
    if verb.lemma == "be":
        return not verb.dependent("expl", "fixed") and verb.relation != "fixed"
    if verb.lemma == "do":
        return verb.tag in ("VBD", "VBP", "VBZ") and not verb.dependent("obj", "xcomp", "ccomp", "obl", "aux")
    return False


def _own_tag(token: Token) -> str:
    """Give the tag of the word itself, since ``token.tag`` may be that of a fixed expression that it starts."""
    if token.ext_pos or token.xpos in _TAGS_FOR_PIECES_OF_WORDS:
        if token.xpos == "GW" and token.dependent("goeswith"):
            return token.tag
        if token.xpos == "TO":
            return "IN"
        return token.xpos
    if token.tag == "TO" and token.relation in ("fixed", "case"):
        return "IN"
    return token.tag


def set_features(tokens: Sequence[Token], model: Model) -> None:
    """Give each token its features. The tokens must have their UPOS tags already."""
    for token in tokens:
        if token.is_punctuation or token.relation == "goeswith":
            continue
        features = _inflectional_features(token, tokens, model)
        if token.ext_pos:
            features += f"|ExtPos={token.ext_pos}"
        if token.xpos == "GW" and token.dependent("goeswith"):
            features += "|Typo=Yes"
        token.features = _permitted(features, token.upos)


def _inflectional_features(token: Token, tokens: Sequence[Token], model: Model) -> str:
    tag = _own_tag(token)
    word = (tag, token.lower)
    listed = function_words().get(word)
    if listed is not None:
        if tag == "PRP" and token.lower in ("it", "you"):
            return f"Case={_case(token)}|{listed.features}"
        if "Reflex" in listed.features and token.relation.endswith(":unmarked"):  # As in "I rowed it myself".
            return listed.features.replace("=Prs", "=Emp")
        return listed.features

    if tag in AMBIGUOUS_TAGS:
        if tag == "VBN" and token.dependent_flags & PASSIVE:
            return "Tense=Past|VerbForm=Part|Voice=Pass"
        return model.choose_features(token, tokens)
    if tag == "NNP":
        if token.upos == "ADJ":
            return "Degree=Pos"
        if token.upos == "VERB":
            return "Tense=Past|VerbForm=Part"
    if tag in _TENSE_OF_TAG:
        return f"Mood=Ind|{_agreement(token)}|Tense={_TENSE_OF_TAG[tag]}|VerbForm=Fin"
    if word in model.exceptions:
        return model.exceptions[word].features
    return usual_features(tag, token.form)


@cache
def _permitted(features: str, upos: str) -> str:
    """Sort the features, and drop those that do not suit the UPOS, which the word may have from its relation."""
    permitted = permitted_features()[upos].intersection(features.split("|"))
    return "|".join(sorted(permitted, key=str.lower))


def usual_features(tag: str, form: str) -> str:
    """Give the features of a word that is in no list."""
    if tag == "CD":
        return _features_of_numeral(form)
    if tag == "JJ" and _ORDINAL.fullmatch(form):
        return "Degree=Pos|NumForm=Combi|NumType=Ord"
    if tag == "RB" and form.lower().endswith("ly"):
        return "Degree=Pos"
    if tag == "NNP" and form.isupper() and 1 < len(form) < 6:
        return "Abbr=Yes|Number=Sing"
    return _FEATURES_OF_TAG.get(tag, "")


def _features_of_numeral(form: str) -> str:
    if _ROMAN_NUMERAL.fullmatch(form):
        return "NumForm=Roman|NumType=Card"
    if not any(char.isdigit() for char in form):
        return "NumForm=Word|NumType=Card"
    if _DECIMAL.fullmatch(form):
        return "NumForm=Digit|NumType=Frac"
    return "NumForm=Digit|NumType=Card"


def _case(pronoun: Token) -> str:
    """Give the case of *it* or *you*, which only the relation shows. A conjunct has the case of the first conjunct."""
    while pronoun.relation == "conj" and pronoun.governor is not None:
        pronoun = pronoun.governor
    if pronoun.relation in _SUBJECTS or pronoun.relation in ("expl", "reparandum"):
        return "Nom"
    return "Acc"


def _agreement(verb: Token) -> str:
    """Give the number and the person of a finite verb, from its own form and from its subject."""
    subject = _subject_of(verb) or NO_TOKEN
    is_conjoined = subject.dependent("conj") is not None
    if subject.lower == "i" and not is_conjoined:
        return "Number=Sing|Person=1"
    if subject.lower == "you" and not is_conjoined:
        return "Number=Sing|Person=2"
    if subject.lower == "we":
        return "Number=Plur|Person=1"
    if verb.lower in ("am", "'m"):
        return "Number=Sing|Person=1"
    if verb.lower == "was":
        return "Number=Sing|Person=3"
    if verb.tag == "VBP" or verb.lower == "were" or is_conjoined or _is_plural(subject):
        return "Number=Plur|Person=3"
    return "Number=Sing|Person=3"


def _is_plural(word: Token) -> bool:
    if word.tag in ("NNS", "NNPS") or word.lower in _PLURAL_PRONOUNS:
        return True
    return word.tag == "CD" and word.lower not in ("one", "1")


def _subject_of(verb: Token) -> Token | None:
    """Find the word that a verb agrees with. Conjoined verbs share the subject of the first."""
    predicate = verb
    if verb.relation in _AUXILIARIES and verb.governor is not None:
        predicate = verb.governor
    subjects = predicate.dependents_with(*_SUBJECTS)
    while not subjects:
        if predicate.relation not in ("conj", "parataxis") or predicate.governor is None:
            return None
        predicate = predicate.governor
        subjects = predicate.dependents_with(*_SUBJECTS)

    before_verb = [word for word in subjects if word.index < verb.index]
    subject = max(before_verb, key=word_order, default=subjects[0])
    if subject.tag in ("WDT", "WP") and predicate.relation == "acl:relcl":  # As in "the boats that sank".
        return predicate.governor
    return subject
