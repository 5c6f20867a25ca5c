"""What the model sees when it decides on an arc. A change here needs the model to be learned again."""

from treewright.convert.ud._parts import COPULA, NO_PART, SUBJECT, Part

# The distinctions that seldom matter to an arc. The features that name a word's tag still have them.
_COARSE = dict.fromkeys(["VB", "VBD", "VBP", "VBZ", "VBG", "VBN"], "V") | {"NNS": "NN", "NNPS": "NNP", "NML": "NP"}


def arc_features(phrase: Part, stack: list[Part], waiting: list[Part]) -> list[str]:
    """Of the two children on top of the stack, their neighbours, and their phrase. The first letter names each."""
    left, right = stack[-2], stack[-1]
    earlier = stack[-3] if len(stack) > 2 else NO_PART
    following = waiting[-1] if waiting else NO_PART
    last = waiting[0] if waiting else NO_PART
    a, b, c = left.head, right.head, following.head
    coarse = _COARSE.get
    cat, next_cat = coarse(phrase.cat, phrase.cat), coarse(following.cat, following.cat)
    left_cat, right_cat = coarse(left.cat, left.cat), coarse(right.cat, right.cat)
    above = phrase.parent or NO_PART
    gap = right.before
    pair = f"{left_cat} {right_cat}"
    here = f"{cat} {pair}"
    ahead = f"{following.before} {next_cat}"
    tags = f"{a.tag} {b.tag}"
    distance = min(b.index - a.index, 4)
    return [
        f"a {pair}",
        f"b {here} {gap}",
        f"c {here} {gap} {ahead}",
        f"d {here} {ahead} {waiting[-2].cat if len(waiting) > 1 else ''}",
        f"e {here} {earlier.cat} {left.before}",
        f"f {here} {above.cat} {not waiting}",
        f"g {pair} {tags} {gap}",
        f"h {cat} {tags} {c.tag} {earlier.head.tag}",
        f"i {cat} {left_cat} {a.key}",
        f"j {cat} {right_cat} {b.key}",
        f"k {pair} {a.key}",
        f"l {pair} {b.key}",
        f"m {a.key} {b.key}",
        f"n {a.key} {b.tag} {right_cat}",
        f"o {a.tag} {b.key}",
        f"p {here} {right.lead} {b.marker} {b.profile}",
        f"q {here} {left.lead} {a.marker} {a.profile}",
        f"r {pair} {a.key} {b.marker} {b.profile & SUBJECT}",
        f"s {pair} {right.first.key} {gap}",
        f"t {pair} {left.first.key} {gap}",
        f"u {pair} {a.kind} {b.kind}",
        f"v {here} {b.kind}",
        f"w {here} {a.kind}",
        f"x {here} {a.last} {b.last}",
        f"y {here} {a.profile} {b.profile} {gap}",
        f"z {pair} {phrase.subject} {a.key}",
        f"A {right_cat} {ahead} {c.key}",
        f"B {pair} {next_cat} {c.marker} {following.lead}",
        f"C {pair} {a.key} {next_cat}",
        f"D {pair} {a.tag} {b.marker}",
        f"E {pair} {a.key == b.key} {left.first.key == right.first.key} {gap}",
        f"F {cat} {gap} {left.before} {following.before}",
        f"G {pair} {earlier.head.key}",
        f"H {here} {a.last} {a.kind} {next_cat}",
        f"I {right_cat} {b.tag} {right.first.tag} {b.profile} {gap}",
        f"J {left_cat} {a.tag} {left.first.tag} {a.profile} {right_cat}",
        f"K {here} {last.cat} {len(stack) > 2 and stack[0].cat}",
        f"L {cat} {left_cat}",
        f"M {cat} {right_cat} {not waiting}",
        f"N {pair} {a.key} {b.last}",
        f"O {here} {distance} {gap}",
        f"P {pair} {a.kind} {b.marker}",
        f"Q {here} {b.kind} {c.kind} {gap}",
        f"R {here} {above.cat} {above.lead} {above.first.key if above.first is not phrase.first else ''}",
        f"S {here} {a.profile & COPULA} {a.tag[:2]} {b.marker != ''}",
        f"T {b.key} {c.key}",
        f"U {here} {a.sense} {b.sense} {gap}",
        f"V {pair} {a.sense} {b.marker}",
        f"W {pair} {b.sense} {not waiting}",
        f"X {pair} {a.sense} {b.sense} {c.sense}",
    ]
