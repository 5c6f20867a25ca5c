"""From a tree to parts, in the shape of the parser output that the model learned from."""

import re
from collections.abc import Sequence
from functools import lru_cache

from treewright.convert.ud._parts import NOTHING, Part, Token, phrases_of, words_of
from treewright.tree import TRACE, Tree, bare_category, function_tags, label_text

PHRASE_CATEGORIES = words_of(
    """ROOT S SBAR SBARQ SINV SQ ADJP ADVP CONJP FRAG INTJ LST NAC NP NX NML PP PRN PRT QP RRC UCP VP WHADJP WHADVP
    WHNP WHPP X EDITED META CIT"""
)

_CATEGORIES = {"": "ROOT", "TOP": "ROOT", "S1": "ROOT", "VROOT": "ROOT", "JJP": "ADJP"}
_INDEX = re.compile(r"-([0-9]+)(?:=[0-9]+)?$")
_TRACE = re.compile(r"(.*?)(?:-([0-9]+))?", re.DOTALL)


@lru_cache(maxsize=4096)
def _analysis(label: str) -> tuple[str, frozenset[str], str, bool]:
    """The category, the function tags, the index, and whether it is a remnant of gapping."""
    cat, index = bare_category(label), _INDEX.search(label)
    functions = frozenset(filter(None, function_tags(label).split("-")))
    return _CATEGORIES.get(cat, cat), functions, index[1] if index else "", bool(re.search("=[0-9]", label))


def parts_of(tree: Tree, tokens: dict[Tree, Token]) -> Part:
    """The tree under a ROOT, traces included. A word with dependents becomes a phrase around that word."""
    top = Part("ROOT", None)
    pairs: list[tuple[Sequence[Tree], Part]] = [([tree], top)]
    for nodes, parent in pairs:
        for node in nodes:
            token = tokens.get(node)
            if node.children:
                part = Part("X", parent)
                if token is None:
                    label = node.cat if type(node.cat) is str else label_text(node.cat)
                    part.cat, part.functions, part.index, part.is_gapped = _analysis(label)
                    pairs.append((node.children, part))
                else:
                    own, at = node.copy(children=None), node.nld or 0
                    tokens[own] = token
                    pairs.append(([*node.children[:at], own, *node.children[at:]], part))
            elif token is not None:
                part = Part(token.tag, parent, token)
            else:
                part = Part(TRACE, parent)
                trace = _TRACE.fullmatch(node.word or "*?*")
                assert trace is not None
                part.trace, part.index = trace[1], trace[2] or ""
            parent.children.append(part)
    return top


def note_openings(phrases: Sequence[Part]) -> None:
    """Record how each phrase begins, before traces move anything."""
    for phrase in reversed(phrases):
        for child in phrase.children:
            is_null_wh_word = child.cat.startswith("WH")
            if not phrase.lead and (is_null_wh_word or (child.first is not NOTHING and not child.first.is_punctuation)):
                phrase.lead = child.cat
            if child.first is not NOTHING and not child.first.is_punctuation:
                phrase.first = child.first
                break


def tidy(top: Part) -> list[Part]:
    """Take out punctuation and all that has no words, and give the phrases that are left, from the top down."""
    for phrase in reversed(phrases_of(top)):
        kept: list[Part] = []
        before = ""
        for child in phrase.children:
            if child.is_word and child.head.is_punctuation:
                before = child.head.key if child.cat in (":", "HYPH", ".") else child.cat
            elif child.children or (child.is_word and child.head.governor is None):
                child.before, before = before or child.before, ""
                kept.append(child)
            elif child.cat == "NP":
                phrase.has_gap = True
        if kept and kept[0].before and (phrase.cat == "PRN" or kept[0].before == "-LRB-"):
            phrase.before = kept[0].before
        phrase.children = kept
        if phrase.cat not in PHRASE_CATEGORIES:  # Such as a caption or a heading.
            phrase.cat = "ROOT" if len(kept) == 1 else "FRAG"
        elif phrase.cat == "SBAR" and len(kept) > 1 and kept[0].cat == "NP" and kept[0].first.tag in ("WDT", "WP"):
            phrase.lead = kept[0].cat = "WHNP"  # A parser may take a relative pronoun for a plain noun phrase.
        elif phrase.cat in ("PP", "WHPP"):
            for child in kept:
                if child.cat == "TO":  # The old tag set has the preposition under this tag too.
                    child.cat = child.head.tag = "IN"
    return phrases_of(top)
