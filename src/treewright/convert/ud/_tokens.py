"""Tokens: the words of the sentence that is being converted, which are also the nodes of its dependency tree.

A token starts with all that can be known of a word out of context, such as its lemma. The later steps give it a
governor, a relation, a UPOS tag and features.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter

from treewright.convert.ud._lemmas import lemma_of
from treewright.convert.ud._lexicon import lexicon, word_classes
from treewright.convert.ud._tags import NAME_TAGS, set_of
from treewright.tree import UPOS_OF_PENN_TAG, Tree, bare_category, category_of, label_text

# The bits of `Token.dependent_flags`. The model's features hold these numbers, so they must not change.
SUBJECT = 1
COPULA = 2
AUXILIARY = 4
PASSIVE = 8
OBJECT = 16
_CONJUNCT = 32
_DETERMINER = 64
_FLAG_OF_RELATION = {
    "nsubj": SUBJECT,
    "nsubj:pass": SUBJECT,
    "nsubj:outer": SUBJECT,
    "csubj": SUBJECT,
    "expl": SUBJECT,
    "cop": COPULA,
    "aux": AUXILIARY,
    "aux:pass": PASSIVE,
    "obj": OBJECT,
    "conj": _CONJUNCT,
    "det": _DETERMINER,
    "nmod:poss": _DETERMINER,
}

_END_OF_UNIT = "SU"  # The tag of MASC's mark for the end of an utterance.
_PUNCTUATION_TAGS = set_of(", . : `` '' -LRB- -RRB- HYPH NFP")
# The tags that only some variants of the Penn tag set have, each with the tag that the rules know it by.
_STANDARD_TAGS = {
    "ADD": "NNP",
    "AFX": "NN",
    "GW": "FW",
    "XX": "FW",
    "#": "$",
    "BES": "VBZ",
    "HVS": "VBZ",
    "AUXG": "VBG",
    '"': "''",
    _END_OF_UNIT: ".",
    **dict.fromkeys(["-LCB-", "-LSB-", "("], "-LRB-"),
    **dict.fromkeys(["-RCB-", "-RSB-", ")"], "-RRB-"),
}
# Some parsers tag every auxiliary as AUX.
_TAG_OF_AUXILIARY = {
    "be": "VB",
    **dict.fromkeys(["is", "'s", "has", "does"], "VBZ"),
    **dict.fromkeys(["was", "were", "had", "did", "'d"], "VBD"),
    **dict.fromkeys(["been", "done"], "VBN"),
}
_EMOTICON = re.compile(r"\w|[:;=][-']?[()]")


@dataclass(slots=True)
class Analysis:
    """What is known of a word out of context. `Token` describes the fields."""

    lower: str
    tag: str
    lemma: str
    lexeme: str
    word_class: str = ""
    supersense: str = ""


class Token:
    """A word, with its place in the dependency tree.

    Attributes:
        index: Its place in the sentence, from 0.
        lower: Its form in lower case, with a plain apostrophe.
        xpos: Its tag as the tree has it, which is also what is written.
        tag: Its tag as the rules and the model see it. A rule may correct it.
        lexeme: The lemma that the rules and the model go by, in lower case. It ignores a lemma that the tree gives.
            On the first word of a fixed expression it names the whole, as ``because_of`` does.
        word_class: Its class in ``classes.tsv``, such as "month". A word in no class has its shape here.
        supersense: Its semantic class in WordNet, such as "person". That of a name has a capital, as in "Person".
        base_relation: Its relation without the subtype.
        rule: The name of the rule that gave its arc, which ``--explain`` shows.
        dependent_flags: A bit, such as `SUBJECT`, for each kind of dependent that has ever been attached to it.
        marker: The lexeme of the preposition or complementizer that was attached to it last.
        last_relation: The relation of the dependent that was attached to it last.
        ext_pos: The part of speech of the fixed expression that it starts, if it starts one.
    """

    __slots__ = (
        "base_relation", "dependent_flags", "dependents", "ext_pos", "features", "form", "governor", "index",
        "is_punctuation", "last_relation", "lemma", "lexeme", "lower", "marker", "relation", "rule", "supersense",
        "tag", "upos", "word_class", "xpos",
    )  # fmt: skip

    def __init__(self, index: int, form: str, xpos: str, analysis: Analysis) -> None:
        self.index = index
        self.form = form
        self.xpos = xpos
        self.lower = analysis.lower
        self.tag = analysis.tag
        self.lemma = analysis.lemma
        self.lexeme = analysis.lexeme
        self.word_class = analysis.word_class
        self.supersense = analysis.supersense
        self.is_punctuation = analysis.tag in _PUNCTUATION_TAGS

        self.governor: Token | None = None
        self.relation = "root"
        self.base_relation = "root"
        self.rule = "root"
        self.dependents: list[Token] = []
        self.dependent_flags = 0
        self.marker = ""
        self.last_relation = ""

        self.ext_pos = ""
        self.upos = ""
        self.features = ""

    def attach(self, governor: "Token", relation: str, rule: str) -> None:
        """Make this word a dependent of the governor, in place of any governor that it had."""
        if self.governor is not None:
            self.governor.dependents.remove(self)
        self.governor = governor
        self.relation = relation
        self.base_relation = relation
        if ":" in relation:
            self.base_relation = base_of(relation)
        self.rule = rule

        governor.dependents.append(self)
        governor.last_relation = relation
        if relation in _FLAG_OF_RELATION:
            governor.dependent_flags |= _FLAG_OF_RELATION[relation]
        elif relation == "case" or relation == "mark":
            governor.marker = self.lexeme

    def relabel(self, relation: str, rule: str) -> None:
        """Change the relation, and keep the governor."""
        if relation != self.relation:
            self.relation = relation
            self.base_relation = base_of(relation)
            self.rule = rule

    def dependent(self, *relations: str) -> "Token | None":
        """Find the first dependent that has one of the relations."""
        for dependent in self.dependents:
            if dependent.relation in relations:
                return dependent
        return None

    def dependents_with(self, *relations: str) -> "list[Token]":
        """Find all the dependents that have one of the relations."""
        return [dependent for dependent in self.dependents if dependent.relation in relations]

    @property
    def has_subject(self) -> bool:
        return bool(self.dependent_flags & SUBJECT)

    @property
    def number(self) -> int:
        """Its ID in CoNLL-U, which counts from 1."""
        return self.index + 1

    def is_under(self, other: "Token") -> bool:
        """Tell whether this word is the other one, or depends on it through any number of arcs."""
        token: Token | None = self
        while token is not None and token is not other:
            token = token.governor
        return token is other


def base_of(relation: str) -> str:
    """Take the subtype off a relation, so that ``nsubj:pass`` gives ``nsubj``."""
    return relation.partition(":")[0]


def normalized(form: str) -> str:
    """Spell a word as the word lists do: in lower case, and with a plain apostrophe."""
    return form.lower().replace("’", "'")


def unanalysed_token(index: int, form: str, xpos: str) -> Token:
    """Make a token without consulting the lexicon. Its form stands in for its lemma."""
    lower = normalized(form)
    return Token(index, form, xpos, Analysis(lower, tag=xpos, lemma=lower, lexeme=lower))


# Stands for a word that is not there, such as the head of a phrase that has none yet.
NO_TOKEN = unanalysed_token(-1, "", "")

word_order = attrgetter("index")  # The key that sorts tokens as they stand in the sentence.


def subtree(word: Token) -> list[Token]:
    """List the word and all that depends on it, each word before its own dependents."""
    words = [word]
    for governor in words:
        words += governor.dependents
    return words


def is_penn_english(words: Sequence[Tree]) -> bool:
    """Tell whether at least two thirds of the words' tags, punctuation aside, are those of the Penn Treebank."""
    known = 0
    unknown = 0
    for word in words:
        tag = category_of(word)
        if tag in UPOS_OF_PENN_TAG:
            if UPOS_OF_PENN_TAG[tag] != "PUNCT":
                known += 1
        elif tag != _END_OF_UNIT:
            unknown += 1
    return known >= 2 * unknown


def tokens_of(words: Sequence[Tree], forms: Sequence[str]) -> list[Token]:
    """Make a token for each of a tree's words. ``forms`` has their spellings, without the treebank's escapes."""
    tokens: list[Token] = []
    opens_sentence = True
    for word, form in zip(words, forms):
        xpos = label_text(word.cat)
        token = Token(len(tokens), form, xpos, _analyse(form, xpos, opens_sentence))
        if word.lemma:
            token.lemma = word.lemma
        tokens.append(token)
        if not token.is_punctuation:
            opens_sentence = False
        elif token.tag in ("``", ":", "."):
            opens_sentence = True

    # Punctuation cannot be the root, so a sentence that has nothing else starts with a symbol.
    if all(token.is_punctuation for token in tokens):
        tokens[0].is_punctuation = False
        tokens[0].tag = "SYM"
    return tokens


@lru_cache(maxsize=1 << 15)
def _analyse(form: str, xpos: str, opens_sentence: bool) -> Analysis:
    tag = _standard_tag(form, xpos)
    if xpos == "HVS":
        lemma = "have"
    elif xpos == "ADD":
        lemma = form
    else:
        lemma = lemma_of(form, tag, opens_sentence)
    lower = _shared(normalized(form), form)
    lemma = _shared(lemma, lower)
    lexeme = _shared(lemma.lower(), lemma)
    word_class = word_classes().get(lexeme) or _shape(form, tag)
    return Analysis(lower, tag, lemma, lexeme, word_class, _supersense(lexeme, tag))


def _shared(text: str, known: str) -> str:
    """Give ``known`` in place of an equal text, so that the cache of analyses holds one string and not two."""
    return known if text == known else text


def _standard_tag(form: str, xpos: str) -> str:
    tag = bare_category(xpos)
    if not tag:
        return "FW"
    if tag == "AUX":
        return _TAG_OF_AUXILIARY.get(form.lower(), "VBP")
    if tag == "NFP" and _EMOTICON.search(form):
        return "SYM"
    return _STANDARD_TAGS.get(tag, tag)


def _shape(form: str, tag: str) -> str:
    """Describe a word that is in no class: a number by its length, a name by its look, any other by its ending."""
    if form.isdigit():
        return f"{min(len(form), 5)} digits"
    if form[0].isdigit():
        return "number"
    if tag not in NAME_TAGS:
        return form[-2:].lower()
    if lexicon().is_mostly_adjective(form):
        return "adjective"
    if form.isupper():
        return "capitals"
    return "name"


def _supersense(lexeme: str, tag: str) -> str:
    if tag.startswith("VB"):
        return lexicon().verbs.supersenses.get(lexeme, "")
    if not tag.startswith("NN"):
        return ""
    nouns = lexicon().nouns
    if tag in NAME_TAGS:
        name = lexeme.capitalize()
        # A word such as "Research" is a common noun far more often, even when it is part of a name.
        if name in nouns and nouns.frequency(lexeme) <= 2 * nouns.frequency(name):
            return nouns.supersenses[name].capitalize()
    return nouns.supersenses.get(lexeme, "")
