"""The classes of Penn Treebank tags and phrase categories that the conversion refers to."""


def set_of(text: str) -> frozenset[str]:
    """Make a set of the items in a text, which white space separates."""
    return frozenset(text.split())


VERB_TAGS = set_of("VB VBD VBG VBN VBP VBZ MD")
NOUN_TAGS = set_of("NN NNS NNP NNPS")
NAME_TAGS = set_of("NNP NNPS")
ADJECTIVE_TAGS = set_of("JJ JJR JJS")
ADVERB_TAGS = set_of("RB RBR RBS")

CLAUSES = set_of("S SBAR SBARQ SINV SQ")
SIMPLE_CLAUSES = set_of("S SINV SQ")  # These hold a subject and a predicate, and no complementizer or wh-phrase.
CLAUSES_AND_VP = CLAUSES | {"VP"}
CONJUNCTIONS = set_of("CC CONJP")
NOUN_PHRASES = set_of("NP NML NX NAC WHNP")
