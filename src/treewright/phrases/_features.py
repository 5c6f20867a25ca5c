"""What the network is told about each word. A change here needs a new version of the model format."""

from bisect import bisect_left
from functools import lru_cache
from itertools import groupby

from treewright.phrases._parse import NO_HEAD, NO_VALUE, Parse, Subtrees

# The places of some features in a word's list.
WORD, XPOS, UPOS, FEATS = range(4)
WORD_PREFIX = "word="
XPOS_PREFIX = "xpos="
MISSING = XPOS_PREFIX + NO_VALUE  # No model has this feature, so it counts as an unknown one.
_FARTHEST = 3


def word_features(parse: Parse, subtrees: Subtrees) -> list[list[str]]:
    """For each word, the same number of features."""
    relations = ["root" if head == NO_HEAD else relation for head, relation in zip(parse.heads, parse.relations)]
    # The relations of the largest subtrees that start and that end at each word.
    starting = [""] * len(relations)
    ending = [""] * len(relations)
    for word in reversed(subtrees.top_down):
        starting[subtrees.first_words[word]] = relations[word]
        ending[subtrees.last_words[word]] = relations[word]

    has_feats = any(feats != NO_VALUE for feats in parse.feats)  # Or else the column is missing, and not just empty.
    features = []
    for word, form in enumerate(parse.forms):
        dependents = subtrees.dependents[word]
        first = before = after = last = ""
        if dependents:
            on_left = bisect_left(dependents, word)
            if on_left:
                first = relations[dependents[0]]
                before = relations[dependents[on_left - 1]]
            if on_left < len(dependents):
                after = relations[dependents[on_left]]
                last = relations[dependents[-1]]
        head = parse.heads[word]
        distance = 0 if head == NO_HEAD else max(-_FARTHEST, min(_FARTHEST, head - word))
        lower = form.lower()
        features.append(
            [
                WORD_PREFIX + lower,
                XPOS_PREFIX + parse.xpos[word],
                "upos=" + parse.upos[word],
                "feats=" + parse.feats[word] if has_feats else MISSING,
                "suffix=" + lower[-3:],
                _shape(form),
                ("leftward=" if distance < 0 else "rightward=") + relations[word],
                f"distance={distance}",
                "first=" + first,
                "before=" + before,
                "after=" + after,
                "last=" + last,
                "starts=" + starting[word],
                "ends=" + ending[word],
            ]
        )
    return features


@lru_cache(maxsize=1 << 14)
def _shape(form: str) -> str:
    """``Xx`` for *Ferry*, and ``d,d`` for *3,000*."""
    kinds = [kind for kind, _ in groupby(map(_kind, form))]
    return "shape=" + "".join(kinds[:3])


def _kind(char: str) -> str:
    if char.isupper():
        return "X"
    if char.isalpha():
        return "x"
    if char.isdigit():
        return "d"
    return char
