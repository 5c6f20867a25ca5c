"""UPOS and features, from a word's tag, the word lists and its place in the finished tree."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from treewright.convert.ud._lists import closed_words, permitted_features
from treewright.convert.ud._parts import AUXILIARY, NOTHING, PASSIVE, SUBJECT, Token, words_of
from treewright.tree import UPOS_OF_PENN_TAG

# The tags whose features turn on more than the guidelines can say in a line, so that the model chooses.
UNCLEAR_TAGS = words_of("VB VBG VBN WDT WP WRB")
Choose: TypeAlias = Callable[[Token, Sequence[Token]], str]

_SUBJECTS = ("nsubj", "nsubj:pass", "nsubj:outer", "csubj", "csubj:pass", "csubj:outer")
_CLAUSAL = SUBJECT | AUXILIARY | PASSIVE
_FUNCTION_VERBS = ("aux", "aux:pass", "cop")
_BY_TAG = {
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
_PLURAL_PRONOUNS = words_of("we they these those both many few several some others all")


def upos_of(token: Token, learned: Mapping[str, str]) -> str:
    """``learned`` has "UPOS features" for the words of the corpus that differ from the others with their tag."""
    tag, relation = _own_tag(token), token.relation
    if token.is_punctuation:
        return "PUNCT"
    if relation == "goeswith":
        return "X"
    if tag[:2] == "VB":
        return "AUX" if relation in _FUNCTION_VERBS or _is_stranded_auxiliary(token) else "VERB"
    if tag == "NNP" and relation == "amod":
        return "VERB" if token.lower.endswith("ed") else "ADJ"
    if tag in ("DT", "WDT"):
        is_determiner = relation in ("det", "det:predet", "cc:preconj")
        if tag == "WDT" or token.lemma in ("this", "that"):
            return "DET" if is_determiner else "PRON"
    if tag == "IN" and (relation == "mark" or (relation == "fixed" and token.lower in ("that", "if", "though"))):
        return "SCONJ"
    known = closed_words().get((tag, token.lower))
    if known:
        return known[0]
    upos = learned.get(f"{tag} {token.lower}", "").partition(" ")[0] or UPOS_OF_PENN_TAG.get(tag, "X")
    return "SYM" if upos == "PUNCT" else upos


def _is_stranded_auxiliary(verb: Token) -> bool:
    """As in "yes, it is" and "they didn't", whose predicates are left out."""
    if verb.lemma == "be":
        return not verb.dependent("expl", "fixed") and verb.relation != "fixed"
    is_bare = not verb.dependent("obj", "xcomp", "ccomp", "obl", "aux") and verb.tag in ("VBD", "VBP", "VBZ")
    return verb.lemma == "do" and is_bare


def _own_tag(token: Token) -> str:
    """That of the word itself, where ``tag`` is that of the fixed expression that it starts."""
    if token.xpos == "GW" and token.dependent("goeswith"):
        return token.tag
    if token.ext_pos or token.xpos in ("AFX", "GW", "XX"):
        return "IN" if token.xpos == "TO" else token.xpos
    return "IN" if token.tag == "TO" and token.relation in ("fixed", "case") else token.tag


def features_of(token: Token, tokens: Sequence[Token], learned: Mapping[str, str], choose: Choose) -> str:
    tag = _own_tag(token)
    if token.is_punctuation or token.relation == "goeswith":
        return ""
    if known := closed_words().get((tag, token.lower)):
        features = known[1]
        if tag == "PRP" and token.lower in ("it", "you"):
            features = f"Case={_case(token)}|{features}"
        elif "Reflex" in features and token.relation.endswith(":unmarked"):
            features = features.replace("=Prs", "=Emp")
    elif tag in UNCLEAR_TAGS:
        is_passive = tag == "VBN" and token.profile & PASSIVE
        features = "Tense=Past|VerbForm=Part|Voice=Pass" if is_passive else choose(token, tokens)
    elif tag == "NNP" and token.upos in ("ADJ", "VERB"):
        features = "Degree=Pos" if token.upos == "ADJ" else "Tense=Past|VerbForm=Part"
    elif tag in ("VBD", "VBP"):
        number, person = _agreement(token)
        features = f"Mood=Ind|Number={number}|Person={person}|Tense={'Past' if tag == 'VBD' else 'Pres'}|VerbForm=Fin"
    elif (entry := learned.get(f"{tag} {token.lower}")) is not None:
        features = entry.partition(" ")[2]
    else:
        features = usual_features(tag, token.form)
    if token.ext_pos:
        features += f"|ExtPos={token.ext_pos}"
    if token.dependents and token.dependent("goeswith"):
        features += "|Typo=Yes"
    return _permitted(features, token.upos)


@cache
def _permitted(features: str, upos: str) -> str:
    """The features come from the tag, and may not suit a UPOS that the word got from its relation."""
    permitted = permitted_features()[upos]
    return "|".join(sorted(permitted.intersection(features.split("|")), key=str.lower))


def usual_features(tag: str, form: str) -> str:
    """Those of a word that no list has."""
    if tag == "CD":
        if re.fullmatch("[IVXLC]+", form):
            return "NumForm=Roman|NumType=Card"
        if not any(map(str.isdigit, form)):
            return "NumForm=Word|NumType=Card"
        return "NumForm=Digit|NumType=" + ("Frac" if re.fullmatch(r"[0-9,]*\.[0-9]+", form) else "Card")
    if tag == "JJ" and re.fullmatch("[0-9]+(st|nd|rd|th)", form):
        return "Degree=Pos|NumForm=Combi|NumType=Ord"
    if tag == "RB":
        return "Degree=Pos" if form.lower().endswith("ly") else ""
    if tag == "NNP" and form.isupper() and 1 < len(form) < 6:
        return "Abbr=Yes|Number=Sing"
    return _BY_TAG.get(tag, "")


def _case(pronoun: Token) -> str:
    while pronoun.relation == "conj" and pronoun.governor is not None:
        pronoun = pronoun.governor
    is_subject = pronoun.relation in _SUBJECTS or pronoun.relation in ("expl", "reparandum")
    return "Nom" if is_subject else "Acc"


def subject_of(verb: Token) -> Token | None:
    """The subject that a verb agrees with. Conjoined verbs share the first one's."""
    predicate = verb.governor if verb.relation in _FUNCTION_VERBS and verb.governor is not None else verb
    while True:
        subjects = [word for word in predicate.dependents if word.relation in _SUBJECTS]
        if subjects:
            before = [word for word in subjects if word.index < verb.index]
            subject = max(before, key=lambda word: word.index) if before else subjects[0]
            is_relative = subject.tag in ("WDT", "WP") and predicate.relation == "acl:relcl"
            return predicate.governor if is_relative else subject
        if predicate.relation not in ("conj", "parataxis") or predicate.governor is None:
            return None
        predicate = predicate.governor


def _agreement(verb: Token) -> tuple[str, int]:
    subject = subject_of(verb) or NOTHING
    if subject.lower in ("i", "you") and not subject.dependent("conj"):
        return "Sing", 1 if subject.lower == "i" else 2
    if subject.lower == "we":
        return "Plur", 1
    if verb.lower in ("am", "'m"):
        return "Sing", 1
    if verb.lower == "was":
        return "Sing", 3
    is_plural = subject.tag in ("NNS", "NNPS") or subject.lower in _PLURAL_PRONOUNS or bool(subject.dependent("conj"))
    is_plural = is_plural or (subject.tag == "CD" and subject.lower not in ("one", "1"))
    return "Plur" if is_plural or verb.tag == "VBP" or verb.lower == "were" else "Sing", 3


def word_features(token: Token, tokens: Sequence[Token]) -> list[str]:
    """What the model sees of a word with one of the `UNCLEAR_TAGS`."""
    is_function_word = token.base_relation in ("aux", "cop") or token.tag[0] == "W"
    clause = token.governor if is_function_word and token.governor is not None else token
    above = clause.governor or NOTHING
    helpers = " ".join(word.key for word in clause.dependents if word.relation in ("aux", "aux:pass", "mark"))
    before = tokens[token.index - 1].key if token.index else ""
    tag, relation = token.tag, token.relation
    return [
        f"a {tag}",
        f"b {tag} {token.lower}",
        f"c {tag} {relation}",
        f"d {tag} {relation} {clause.relation} {clause.profile & _CLAUSAL}",
        f"e {tag} {helpers}",
        f"f {tag} {helpers} {clause.relation}",
        f"g {tag} {before}",
        f"h {tag} {clause.relation} {above.key}",
        f"i {tag} {clause.relation} {above.profile & _CLAUSAL} {above.marker} {above.relation}",
        f"j {tag} {token.lower} {relation} {clause.relation}",
        f"k {tag} {clause.profile} {bool(clause.marker)}",
        f"l {tag} {token.last} {tokens[-1].lower == '?'}",
        f"m {tag} {clause.relation} {above.features}",
    ]
