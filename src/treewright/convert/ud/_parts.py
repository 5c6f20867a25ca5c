"""The words and phrases that the conversion works on. The user's tree is never changed."""

from collections.abc import Iterable

# The dependents that tell what kind of phrase a word heads, each with a bit of `Token.profile`.
SUBJECT, COPULA, AUXILIARY, PASSIVE, OBJECT, _CONJUNCT, _DETERMINER = (1 << bit for bit in range(7))
_PROFILE = dict.fromkeys(["nsubj", "nsubj:pass", "nsubj:outer", "csubj", "expl"], SUBJECT) | {
    "cop": COPULA,
    "aux": AUXILIARY,
    "aux:pass": PASSIVE,
    "obj": OBJECT,
    "conj": _CONJUNCT,
    "det": _DETERMINER,
    "nmod:poss": _DETERMINER,
}


class Token:
    """A word. ``tag`` and ``key`` are its tag and its lemma as the model knows them."""

    __slots__ = (
        "dependents", "ext_pos", "features", "form", "governor", "index", "is_punctuation", "key", "kind", "last",
        "lemma", "lower", "marker", "profile", "relation", "rule", "sense", "tag", "upos", "xpos",
    )  # fmt: skip

    def __init__(self, index: int, form: str, xpos: str) -> None:
        self.index, self.form, self.xpos = index, form, xpos
        self.lower = self.key = self.lemma = form.lower().replace("’", "'")
        self.tag = xpos
        self.kind = ""  # Its class in the word lists, or else its shape.
        self.sense = ""  # Its semantic class in the lexicon.
        self.is_punctuation = False
        self.governor: Token | None = None
        self.relation, self.rule = "root", "root"
        self.dependents: list[Token] = []
        self.profile = 0
        self.marker = ""  # Its preposition or complementizer.
        self.last = ""  # The relation of the dependent that was attached last.
        self.ext_pos = self.upos = self.features = ""

    def attach(self, governor: "Token", relation: str, rule: str) -> None:
        """Make it a dependent of the governor, in place of any that it had."""
        if self.governor is not None:
            self.governor.dependents.remove(self)
        self.governor, self.relation, self.rule = governor, relation, rule
        governor.dependents.append(self)
        governor.profile |= _PROFILE.get(relation, 0)
        governor.last = relation
        if relation in ("case", "mark"):
            governor.marker = self.key

    def relabel(self, relation: str, rule: str) -> None:
        if relation != self.relation:
            self.relation, self.rule = relation, rule

    def dependent(self, *relations: str) -> "Token | None":
        """Its first dependent with one of those relations."""
        for dependent in self.dependents:
            if dependent.relation in relations:
                return dependent
        return None

    @property
    def base_relation(self) -> str:
        return self.relation.partition(":")[0]

    def is_under(self, other: "Token") -> bool:
        token: Token | None = self
        while token is not None and token is not other:
            token = token.governor
        return token is other


NOTHING = Token(-1, "", "")
_NO_FUNCTIONS: frozenset[str] = frozenset()


class Part:
    """A phrase, or a word as the child of one. A trace is a word without a ``head``."""

    __slots__ = (
        "before", "cat", "children", "first", "functions", "has_gap", "head", "head_child", "index", "is_gapped",
        "is_word", "lead", "parent", "relation", "rule", "subject", "trace", "wh_phrase",
    )  # fmt: skip

    def __init__(self, cat: str, parent: "Part | None", head: Token = NOTHING) -> None:
        self.cat = cat
        self.parent = parent
        self.head = head
        self.is_word = head is not NOTHING
        self.children: list[Part] = []
        self.functions = _NO_FUNCTIONS
        self.index = ""  # That of NP-1, or of the trace *T*-1.
        self.is_gapped = False  # As NP=1.
        self.has_gap = False  # One of its children was a noun phrase without words.
        self.trace = ""  # The kind of a trace, such as *T*.
        self.first = head  # Its first word, and the category of its first child, before anything was moved.
        self.lead = ""
        self.before = ""  # The punctuation between it and the sibling before it.
        # For a clause and the verb phrases in it: the kind of its subject, and the category of its fronted wh-phrase.
        self.subject = ""
        self.wh_phrase = ""
        self.head_child: Part | None = None  # Set by a rule that knows the head, but not every relation.
        # Set by a rule that settles the part's relation to its phrase's head.
        self.relation = self.rule = ""

    def settle(self, relation: str, rule: str) -> None:
        """Make it a dependent of its phrase's head, whichever that turns out to be. The first rule to say so wins."""
        if not self.relation:
            self.relation = relation
            self.rule = rule

    def depend_on(self, sibling: "Part", relation: str, rule: str) -> None:
        """Attach it now. From then on the sibling stands for both."""
        self.head.attach(sibling.head, relation, rule)
        if self.first.index < sibling.first.index:
            sibling.first = self.first
            sibling.before = self.before

    def adopt(self, children: Iterable["Part"]) -> None:
        self.children = list(children)
        for child in self.children:
            child.parent = self

    def is_under(self, other: "Part") -> bool:
        part: Part | None = self
        while part is not None and part is not other:
            part = part.parent
        return part is other


NO_PART = Part("", None)


def phrases_of(top: Part) -> list[Part]:
    """The phrases, each before those under it."""
    phrases = [top]
    for phrase in phrases:
        phrases += [child for child in phrase.children if child.children]
    return phrases


def subtree(word: Token) -> list[Token]:
    """The word and all that depends on it, each before its own dependents."""
    words = [word]
    for governor in words:
        words += governor.dependents
    return words


def is_repeated(left: Part, right: Part) -> bool:
    """Does the right part start with all the words of the left one, or after a dash, say the same in other words?"""
    if left.first.lower != right.first.lower:
        return False
    if right.before in ("--", "—", "–") and left.head.key == right.head.key:
        return True
    said, said_again = (sorted(subtree(part.head), key=lambda word: word.index) for part in (left, right))
    if left.head.tag in NOUN_TAGS or len(said) > len(said_again):
        return False
    return all(word.lower == again.lower for word, again in zip(said, said_again))


def words_of(text: str) -> frozenset[str]:
    return frozenset(text.split())


CLAUSES = words_of("S SBAR SBARQ SINV SQ")
VERB_TAGS = words_of("VB VBD VBG VBN VBP VBZ MD")
NOUN_TAGS = words_of("NN NNS NNP NNPS")
NAME_TAGS = words_of("NNP NNPS")
ADJECTIVE_TAGS = words_of("JJ JJR JJS")
ADVERB_TAGS = words_of("RB RBR RBS")
CONJUNCTIONS = words_of("CC CONJP")
NOUN_PHRASES = words_of("NP NML NX NAC WHNP")
