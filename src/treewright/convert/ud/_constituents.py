"""Constituents: the working copy of a phrase-structure tree. The user's own tree is never changed.

The copy is first built as the tree stands, with its traces and its punctuation. Once the traces have been followed,
it is pruned to the shape of the parser output that the model learned from:

    (S (NP-SBJ (-NONE- *)) (VP (VB Row) (, ,) (ADVP (RB now))))   ->   (S (VP (VB Row) (ADVP (RB now))))

A pruned mark leaves its note on the next constituent, so here the ADVP has a comma as its ``punct_before``.
"""

import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from treewright.convert.ud._tags import NOUN_TAGS, set_of
from treewright.convert.ud._tokens import NO_TOKEN, Token, subtree, word_order
from treewright.tree import TRACE, Tree, bare_category, function_tags, label_text

# It is empty outside a clause. The model's features hold these strings, so they must not change.
SubjectType: TypeAlias = Literal["", "none", "there", "it", "other"]

_KNOWN_PHRASES = set_of(
    """ROOT S SBAR SBARQ SINV SQ ADJP ADVP CONJP FRAG INTJ LST NAC NP NX NML PP PRN PRT QP RRC UCP VP WHADJP WHADVP
    WHNP WHPP X EDITED META CIT"""
)
_STANDARD_CATEGORIES = {"": "ROOT", "TOP": "ROOT", "S1": "ROOT", "VROOT": "ROOT", "JJP": "ADJP"}
_COINDEX = re.compile(r"-([0-9]+)(?:=[0-9]+)?$")
_GAPPING_INDEX = re.compile(r"=[0-9]")
_TRACE_WORD = re.compile(r"(?P<type>.*?)(?:-(?P<coindex>[0-9]+))?", re.DOTALL)
_NO_FUNCTION_TAGS: frozenset[str] = frozenset()


class Constituent:
    """A phrase, a word or a trace.

    Attributes:
        cat: The bare category of a phrase, or the tag of a word.
        head: Its head word. That of a phrase is `NO_TOKEN` until its children have been attached.
        coindex: The number that links a trace to its antecedent: the 1 of ``NP-1`` and of ``*T*-1``.
        trace_type: For a trace, what it is without its number, such as ``*T*``.
        is_remnant: It is a remnant of gapping, as ``NP=1`` is.
        has_empty_np: One of its children was a noun phrase without words, which has been pruned.
        first_word: Its first word that is not punctuation, before anything was moved.
        first_cat: The category of its first child, likewise.
        punct_before: The punctuation that stood between it and the sibling before it, if any.
        subject_type: For a clause and the verb phrases in it, what kind of subject the clause has.
        wh_cat: For a clause and the verb phrases in it, the category of the clause's fronted wh-phrase.
        head_child: The child that a rule has chosen as the head. The model then cannot choose another.
        relation: Its relation to the head of its parent, once a rule has decided on that.
        rule: The name of that rule.
    """

    __slots__ = (
        "cat", "children", "coindex", "first_cat", "first_word", "function_tags", "has_empty_np", "head", "head_child",
        "is_remnant", "is_word", "parent", "punct_before", "relation", "rule", "subject_type", "trace_type", "wh_cat",
    )  # fmt: skip

    def __init__(self, cat: str, parent: "Constituent | None", word: Token = NO_TOKEN) -> None:
        self.cat = cat
        self.parent = parent
        self.children: list[Constituent] = []
        self.head = word
        self.is_word = word is not NO_TOKEN
        self.function_tags = _NO_FUNCTION_TAGS
        self.coindex = ""
        self.trace_type = ""
        self.is_remnant = False
        self.has_empty_np = False
        self.first_word = word
        self.first_cat = ""
        self.punct_before = ""
        self.subject_type: SubjectType = ""
        self.wh_cat = ""
        self.head_child: Constituent | None = None
        self.relation = ""
        self.rule = ""

    def attach_to_head(self, relation: str, rule: str) -> None:
        """Make it a dependent of its parent's head, whichever that turns out to be. The first rule to do so wins."""
        if not self.relation:
            self.relation = relation
            self.rule = rule

    def attach_to(self, sibling: "Constituent", relation: str, rule: str) -> None:
        """Make it a dependent of a sibling. From then on, the sibling stands for both."""
        self.head.attach(sibling.head, relation, rule)
        if self.first_word.index < sibling.first_word.index:
            sibling.first_word = self.first_word
            sibling.punct_before = self.punct_before

    def set_children(self, children: Iterable["Constituent"]) -> None:
        self.children = list(children)
        for child in self.children:
            child.parent = self

    def replace_child(self, old: "Constituent", new: "Constituent") -> None:
        self.children[self.children.index(old)] = new
        new.parent = self

    @property
    def has_words(self) -> bool:
        return self.first_word is not NO_TOKEN

    @property
    def is_attached(self) -> bool:
        """Its head word has a governor already."""
        return self.head.governor is not None

    @property
    def is_non_finite(self) -> bool:
        """It has no subject, and starts with *to* or a participle, as *to reach port* and *leaving port* do."""
        return self.subject_type == "none" and self.first_word.tag in ("TO", "VBG", "VBN")

    def is_under(self, other: "Constituent") -> bool:
        """Tell whether this constituent is the other one, or lies inside it."""
        constituent: Constituent | None = self
        while constituent is not None and constituent is not other:
            constituent = constituent.parent
        return constituent is other


NO_CONSTITUENT = Constituent("", None)


def first_of(constituents: Iterable[Constituent], categories: Container[str]) -> Constituent | None:
    """Find the first constituent that has one of the categories."""
    for constituent in constituents:
        if constituent.cat in categories:
            return constituent
    return None


def all_of(constituents: Iterable[Constituent], categories: Container[str]) -> list[Constituent]:
    """Find all the constituents that have one of the categories."""
    return [constituent for constituent in constituents if constituent.cat in categories]


def phrases_of(top: Constituent) -> list[Constituent]:
    """List the phrases level by level, from the top down."""
    phrases = [top]
    for phrase in phrases:
        for child in phrase.children:
            if child.children:
                phrases.append(child)
    return phrases


def is_restart(left: Constituent, right: Constituent) -> bool:
    """Tell whether the right constituent says the left one again, as in "*in the*, *in the* harbour".

    After a dash it is enough that the two have the same first word and the same head.
    """
    if left.first_word.lower != right.first_word.lower:
        return False
    if right.punct_before in ("--", "—", "–") and left.head.lexeme == right.head.lexeme:
        return True
    if left.head.tag in NOUN_TAGS:
        return False
    said = _spelling(left.head)
    said_again = _spelling(right.head)
    return said_again[: len(said)] == said


def _spelling(head: Token) -> list[str]:
    return [word.lower for word in sorted(subtree(head), key=word_order)]


@dataclass(slots=True)
class ConstituentTree:
    """A tree as `copy_tree` gives it."""

    phrases: list[Constituent]  # Level by level. The first is a ROOT over the whole tree.
    words: list[Constituent]  # In the order of the sentence.
    traces: list[Constituent]


def copy_tree(tree: Tree, words: Sequence[Tree], tokens: Sequence[Token]) -> ConstituentTree:
    """Copy a tree, whose ``words`` have those ``tokens``. Any other leaf counts as a trace."""
    token_of = dict(zip(words, tokens))
    top = Constituent("ROOT", None)
    copy = ConstituentTree([top], [NO_CONSTITUENT] * len(tokens), [])
    # Both lists grow as the walk goes on: each phrase, and the nodes that are to become its children.
    nodes_under: list[Sequence[Tree]] = [[tree]]
    for parent, nodes in zip(copy.phrases, nodes_under):
        for node in nodes:
            token = token_of.get(node)
            if token is not None and not node.children:
                child = Constituent(token.tag, parent, token)
                copy.words[token.index] = child
            elif not node.children:
                child = _trace(node, parent)
                copy.traces.append(child)
            elif token is None:
                child = _phrase(node, parent)
                copy.phrases.append(child)
                nodes_under.append(node.children)
            else:
                # In a dependency tree a word has children. It becomes a phrase that holds both them and the word.
                child = Constituent("X", parent)
                copy.phrases.append(child)
                leaf = node.copy(children=None)
                token_of[leaf] = token
                left_dependents = node.nld or 0
                nodes_under.append([*node.children[:left_dependents], leaf, *node.children[left_dependents:]])
            parent.children.append(child)
    return copy


@dataclass(slots=True)
class _Label:
    cat: str
    function_tags: frozenset[str]
    coindex: str
    is_remnant: bool


@lru_cache(maxsize=4096)
def _split_label(label: str) -> _Label:
    cat = bare_category(label)
    tags = frozenset(function_tags(label).split("-")) - {""}
    coindex = ""
    match = _COINDEX.search(label)
    if match:
        coindex = match[1]
    is_remnant = _GAPPING_INDEX.search(label) is not None
    return _Label(_STANDARD_CATEGORIES.get(cat, cat), tags, coindex, is_remnant)


def _phrase(node: Tree, parent: Constituent) -> Constituent:
    label = _split_label(label_text(node.cat))
    phrase = Constituent(label.cat, parent)
    phrase.function_tags = label.function_tags
    phrase.coindex = label.coindex
    phrase.is_remnant = label.is_remnant
    return phrase


def _trace(node: Tree, parent: Constituent) -> Constituent:
    match = _TRACE_WORD.fullmatch(node.word or "*?*")
    assert match is not None
    trace = Constituent(TRACE, parent)
    trace.trace_type = match["type"]
    trace.coindex = match["coindex"] or ""
    return trace


def record_first_words(phrases: Sequence[Constituent]) -> None:
    """Set the ``first_word`` and the ``first_cat`` of the phrases, which are given from the top down."""
    for phrase in reversed(phrases):
        for child in phrase.children:
            word = child.first_word
            is_overt = word is not NO_TOKEN and not word.is_punctuation
            # A null relative pronoun has no words, but it still shows what kind of clause it opens.
            if not phrase.first_cat and (is_overt or child.cat.startswith("WH")):
                phrase.first_cat = child.cat
            if is_overt:
                phrase.first_word = word
                break


def prune(phrases: Sequence[Constituent]) -> list[Constituent]:
    """Remove punctuation, words that are attached already, and all that has no words. Give the phrases that are left.

    Both lists of phrases are from the top down.
    """
    for phrase in reversed(phrases):
        _prune_children(phrase)
        if phrase.cat not in _KNOWN_PHRASES or phrase.cat in ("SBAR", "PP", "WHPP"):
            _standardize_categories(phrase)
    return [phrase for phrase in phrases if phrase.children]


def _prune_children(phrase: Constituent) -> None:
    kept = []
    punctuation = ""
    for child in phrase.children:
        if child.head.is_punctuation:
            punctuation = _name_of_mark(child)
        elif child.children or (child.is_word and child.head.governor is None):
            if punctuation:
                child.punct_before = punctuation
                punctuation = ""
            kept.append(child)
        elif child.cat == "NP":
            phrase.has_empty_np = True
    phrase.children = kept

    # The treebank puts the opening mark of a parenthetical inside it, but that mark sets off the whole phrase.
    if kept and kept[0].punct_before:
        opening_mark = kept[0].punct_before
        if phrase.cat == "PRN" or opening_mark == "-LRB-":
            phrase.punct_before = opening_mark


def _name_of_mark(mark: Constituent) -> str:
    """Name a punctuation mark by its tag, or by the mark itself where one tag covers marks that differ in use."""
    if mark.cat in (":", "HYPH", "."):
        return mark.head.lexeme
    return mark.cat


def _standardize_categories(phrase: Constituent) -> None:
    children = phrase.children
    if phrase.cat not in _KNOWN_PHRASES:  # Such as a caption or a heading.
        phrase.cat = "ROOT" if len(children) == 1 else "FRAG"
    elif phrase.cat == "SBAR":
        # A parser may take a relative pronoun for a plain noun phrase.
        if len(children) > 1 and children[0].cat == "NP" and children[0].first_word.tag in ("WDT", "WP"):
            children[0].cat = "WHNP"
            phrase.first_cat = "WHNP"
    else:
        # The old tag set has the preposition "to" under the tag of the infinitive's "to".
        for child in children:
            if child.cat == "TO":
                child.cat = "IN"
                child.head.tag = "IN"
