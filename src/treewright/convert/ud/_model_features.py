"""What the model sees when it chooses a transition, a word's features, or the governor of a punctuation mark.

Each feature is a string: a letter that names its template, and then the template's values. The weights in
``model.json.gz`` are stored under these strings, so after any change here the model must be learned again.
"""

from collections.abc import Sequence

from treewright.convert.ud._attaching import Configuration
from treewright.convert.ud._constituents import NO_CONSTITUENT, Constituent
from treewright.convert.ud._tokens import AUXILIARY, COPULA, NO_TOKEN, PASSIVE, SUBJECT, Token

# These distinctions seldom matter to an arc. The features that name a word's tag still have them.
_COARSE_CATEGORIES = {
    "NNS": "NN",
    "NNPS": "NNP",
    "NML": "NP",
    **dict.fromkeys(["VB", "VBD", "VBP", "VBZ", "VBG", "VBN"], "V"),
}
_CLAUSE_FLAGS = SUBJECT | AUXILIARY | PASSIVE


def transition_features(configuration: Configuration) -> list[str]:
    """Describe the two children on top of the stack, their neighbours, and the phrase that they are in."""
    phrase, stack, buffer = configuration
    parent = phrase.parent or NO_CONSTITUENT
    left, right = stack[-2:]
    previous = _nth_last(stack, 3)
    following = _nth_last(buffer, 1)
    second_following = _nth_last(buffer, 2)
    last_child = buffer[0] if buffer else NO_CONSTITUENT
    bottom_cat = stack[0].cat if len(stack) > 2 else "False"
    parent_opener = "" if parent.first_word is phrase.first_word else parent.first_word.lexeme

    # As is usual for a transition parser, s0 is the word on top of the stack, s1 the one under it, and b0 the next.
    s1 = left.head
    s0 = right.head
    b0 = following.head
    cat = _coarse(phrase)
    left_cat = _coarse(left)
    right_cat = _coarse(right)
    next_cat = _coarse(following)
    punct = right.punct_before
    is_at_end = not buffer
    distance = min(s0.index - s1.index, 4)

    pair = f"{left_cat} {right_cat}"
    triple = f"{cat} {pair}"
    lookahead = f"{following.punct_before} {next_cat}"
    tags = f"{s1.tag} {s0.tag}"
    return [
        f"a {pair}",
        f"b {triple} {punct}",
        f"c {triple} {punct} {lookahead}",
        f"d {triple} {lookahead} {second_following.cat}",
        f"e {triple} {previous.cat} {left.punct_before}",
        f"f {triple} {parent.cat} {is_at_end}",
        f"g {pair} {tags} {punct}",
        f"h {cat} {tags} {b0.tag} {previous.head.tag}",
        f"i {cat} {left_cat} {s1.lexeme}",
        f"j {cat} {right_cat} {s0.lexeme}",
        f"k {pair} {s1.lexeme}",
        f"l {pair} {s0.lexeme}",
        f"m {s1.lexeme} {s0.lexeme}",
        f"n {s1.lexeme} {s0.tag} {right_cat}",
        f"o {s1.tag} {s0.lexeme}",
        f"p {triple} {right.first_cat} {s0.marker} {s0.dependent_flags}",
        f"q {triple} {left.first_cat} {s1.marker} {s1.dependent_flags}",
        f"r {pair} {s1.lexeme} {s0.marker} {s0.dependent_flags & SUBJECT}",
        f"s {pair} {right.first_word.lexeme} {punct}",
        f"t {pair} {left.first_word.lexeme} {punct}",
        f"u {pair} {s1.word_class} {s0.word_class}",
        f"v {triple} {s0.word_class}",
        f"w {triple} {s1.word_class}",
        f"x {triple} {s1.last_relation} {s0.last_relation}",
        f"y {triple} {s1.dependent_flags} {s0.dependent_flags} {punct}",
        f"z {pair} {phrase.subject_type} {s1.lexeme}",
        f"A {right_cat} {lookahead} {b0.lexeme}",
        f"B {pair} {next_cat} {b0.marker} {following.first_cat}",
        f"C {pair} {s1.lexeme} {next_cat}",
        f"D {pair} {s1.tag} {s0.marker}",
        f"E {pair} {s1.lexeme == s0.lexeme} {left.first_word.lexeme == right.first_word.lexeme} {punct}",
        f"F {cat} {punct} {left.punct_before} {following.punct_before}",
        f"G {pair} {previous.head.lexeme}",
        f"H {triple} {s1.last_relation} {s1.word_class} {next_cat}",
        f"I {right_cat} {s0.tag} {right.first_word.tag} {s0.dependent_flags} {punct}",
        f"J {left_cat} {s1.tag} {left.first_word.tag} {s1.dependent_flags} {right_cat}",
        f"K {triple} {last_child.cat} {bottom_cat}",
        f"L {cat} {left_cat}",
        f"M {cat} {right_cat} {is_at_end}",
        f"N {pair} {s1.lexeme} {s0.last_relation}",
        f"O {triple} {distance} {punct}",
        f"P {pair} {s1.word_class} {s0.marker}",
        f"Q {triple} {s0.word_class} {b0.word_class} {punct}",
        f"R {triple} {parent.cat} {parent.first_cat} {parent_opener}",
        f"S {triple} {s1.dependent_flags & COPULA} {s1.tag[:2]} {bool(s0.marker)}",
        f"T {s0.lexeme} {b0.lexeme}",
        f"U {triple} {s1.supersense} {s0.supersense} {punct}",
        f"V {pair} {s1.supersense} {s0.marker}",
        f"W {pair} {s0.supersense} {is_at_end}",
        f"X {pair} {s1.supersense} {s0.supersense} {b0.supersense}",
    ]


def _nth_last(constituents: list[Constituent], n: int) -> Constituent:
    if len(constituents) < n:
        return NO_CONSTITUENT
    return constituents[-n]


def _coarse(constituent: Constituent) -> str:
    return _COARSE_CATEGORIES.get(constituent.cat, constituent.cat)


def word_features(token: Token, tokens: Sequence[Token]) -> list[str]:
    """Describe a non-finite verb or a wh-word, and the clause that it belongs to. ``tokens`` is the sentence."""
    is_function_word = token.base_relation in ("aux", "cop") or token.tag.startswith("W")
    predicate = token
    if is_function_word and token.governor is not None:
        predicate = token.governor
    governor = predicate.governor or NO_TOKEN
    previous = tokens[token.index - 1] if token.index else NO_TOKEN
    auxiliaries = " ".join([word.lexeme for word in predicate.dependents_with("aux", "aux:pass", "mark")])
    is_question = tokens[-1].lower == "?"
    tag = token.tag
    clause_relation = predicate.relation
    return [
        f"a {tag}",
        f"b {tag} {token.lower}",
        f"c {tag} {token.relation}",
        f"d {tag} {token.relation} {clause_relation} {predicate.dependent_flags & _CLAUSE_FLAGS}",
        f"e {tag} {auxiliaries}",
        f"f {tag} {auxiliaries} {clause_relation}",
        f"g {tag} {previous.lexeme}",
        f"h {tag} {clause_relation} {governor.lexeme}",
        f"i {tag} {clause_relation} {governor.dependent_flags & _CLAUSE_FLAGS} {governor.marker} {governor.relation}",
        f"j {tag} {token.lower} {token.relation} {clause_relation}",
        f"k {tag} {predicate.dependent_flags} {bool(predicate.marker)}",
        f"l {tag} {token.last_relation} {is_question}",
        f"m {tag} {clause_relation} {governor.features}",
    ]


def punctuation_features(mark: Token, left: Token, right: Token) -> list[str]:
    """Describe a punctuation mark, and the heads of the two phrases that it stands between."""
    left_precedes_governor = left.governor is not None and left.index < left.governor.index
    right_follows_governor = right.governor is not None and right.index > right.governor.index
    directions = f"{int(left_precedes_governor)}{int(right_follows_governor)}"
    return [
        f"a {directions} {mark.lemma}",
        f"b {directions} {left.relation}",
        f"c {directions} {right.relation}",
        f"d {directions} {left.relation} {right.relation}",
        f"e {directions} {mark.tag} {left.relation}",
        f"f {directions} {mark.tag} {right.relation}",
    ]
