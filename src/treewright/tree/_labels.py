"""The parts of a label such as ``NP-SBJ-1:head``, and the Penn Treebank's tags."""

import re
from functools import lru_cache
from unicodedata import category

from treewright.tree._node import HEAD, Tree

HEAD_SUFFIX = ":" + HEAD
HEAD_EDGES = ("HD", "hd")
TRACE = "-NONE-"
WRAPPER_LABELS = ("", "ROOT", "TOP", "VROOT")  # Those of a node that only holds a sentence together.
ESCAPED_GERMAN_TAG = "$-LRB-"  # How brackets spell the tag $(. We read the escape, but NLTK's readers leave it.

_TAGS_OF_UPOS = {
    "ADJ": "JJ JJR JJS AFX",
    "ADP": "IN RP",
    "ADV": "RB RBR RBS WRB",
    "AUX": "MD AUX AUXG BES HVS",
    "CCONJ": "CC",
    "DET": "DT PDT WDT",
    "INTJ": "UH",
    "NOUN": "NN NNS",
    "NUM": "CD",
    "PART": "POS TO",
    "PRON": "EX PRP PRP$ WP WP$",
    "PROPN": "NNP NNPS",
    "PUNCT": ", . : `` '' -LRB- -RRB- -LCB- -RCB- -LSB- -RSB- HYPH NFP",
    "SYM": "SYM $ #",
    "VERB": "VB VBD VBG VBN VBP VBZ",
    "X": "FW LS ADD GW XX",
}
UPOS_OF_PENN_TAG = {tag: upos for upos, tags in _TAGS_OF_UPOS.items() for tag in tags.split()}
PUNCTUATION = frozenset(_TAGS_OF_UPOS["PUNCT"].split())
UNIVERSAL_TAGS = frozenset([*_TAGS_OF_UPOS, "SCONJ"])  # No Penn tag stands for SCONJ alone.

# Those of the Penn Treebank, UD, STTS, and the French, Dutch and Chinese treebanks.
_PUNCTUATION_TAGS = PUNCTUATION | {"PUNCT", "PUNC", "$.", "$,", "$(", ESCAPED_GERMAN_TAG, "PONCT", "LET", "PU"}
# Unicode counts these as punctuation. But they are read aloud as words, or stand for a word that was left out.
_SIGNS_FOR_WORDS = frozenset("%‰&§#@_")

# A label that starts with a hyphen, as -LRB- does, keeps its hyphens. So does the escaped German tag.
# Any other ends at - = | ^ [ or ##.
_BARE = re.compile(re.escape(ESCAPED_GERMAN_TAG) + r"|-(?:(?!##)[^|^])*|.?(?:(?!##)[^-=|^\[])*", re.DOTALL)
_TAGS_AND_INDICES = re.compile(r"^[-=](?:(?!##)[^|^\[])*")
_HEAD_TAG = re.compile(r"-(?:HD|hd)(?![^-=|^\[#])")
_FEATURES = re.compile(r"\[[^\[\]]*\]")


def label_text(cat: object) -> str:
    """Any category as text."""
    if isinstance(cat, str):
        return cat
    if cat is None:
        return ""
    if isinstance(cat, dict):  # One of NLTK's feature structures. Its `str` is a drawing, and its `repr` is NP[...].
        return repr(cat)
    return str(cat)


@lru_cache(maxsize=4096)
def bare_category(label: str) -> str:
    """The label without function tags, indices and features.

    >>> [bare_category(label) for label in ("NP-SBJ=2", "-LRB-", "ADVP|PRT", "NP[sg]", "NP^S")]
    ['NP', '-LRB-', 'ADVP', 'NP', 'NP']
    """
    match = _BARE.match(label)
    if match is None or label.startswith("|"):
        return ""
    return match[0]


def category_of(node: Tree) -> str:
    """The `bare_category` of a node's label."""
    return bare_category(label_text(node.cat))


def without_features(label: str) -> str:
    """The label without what stands in square brackets, which may be nested."""
    while _FEATURES.search(label):
        label = _FEATURES.sub("", label)
    return label


@lru_cache(maxsize=4096)
def function_tags(label: str) -> str:
    """The function tags without indices.

    >>> function_tags("PP-LOC-CLR-1=2"), function_tags("NP-3")
    ('LOC-CLR', '')
    """
    rest = without_features(label.removeprefix(bare_category(label)))
    for annotation in ("|<", "^", "##"):  # From binarization, parent annotation and SPMRL's features.
        rest = rest.partition(annotation)[0]
    parts = re.findall(r"-([^-=|]+)", rest)
    return "-".join(part for part in parts if not part.isdecimal())


def has_head_tag(label: str) -> bool:
    """Is ``HD`` among its function tags? That marks a head, as the edge label does."""
    return "-" in label and any(tag in HEAD_EDGES for tag in function_tags(label).split("-"))


def without_head_tag(label: str) -> str:
    if has_head_tag(label):
        return _HEAD_TAG.sub("", label)
    return label


def is_punctuation_word(word: str) -> bool:
    """Is it made of punctuation, or one of the Penn Treebank's spellings of that?"""
    if word.isalnum():
        return False
    return word in PUNCTUATION or all(category(char)[0] == "P" or char in "`\u00b4" for char in word)


def is_punctuation_tag(tag: str) -> bool:
    return tag.upper() in _PUNCTUATION_TAGS


def is_punctuation_in_tree(word: str, tag: str) -> bool:
    """Decide by the tag if it is a known one, and otherwise by the characters."""
    if is_punctuation_tag(tag):
        return True
    if tag in UPOS_OF_PENN_TAG or tag in UNIVERSAL_TAGS or word in _SIGNS_FOR_WORDS:
        return False
    return is_punctuation_word(word)


@lru_cache(maxsize=4096)
def strip_tags(label: str) -> str:
    """The label without function tags and indices. Features and what follows a bar stay.

    >>> strip_tags("NP-SBJ=2[sg]"), strip_tags("ADVP|PRT"), strip_tags("-LRB-")
    ('NP[sg]', 'ADVP|PRT', '-LRB-')
    """
    bare = bare_category(label)
    return bare + _TAGS_AND_INDICES.sub("", label.removeprefix(bare))


def split_head(label: str) -> tuple[str, str | None]:
    """A written label as its text and the role that its suffix stands for."""
    if label.endswith(HEAD_SUFFIX):
        return label.removesuffix(HEAD_SUFFIX), HEAD
    return label, None
