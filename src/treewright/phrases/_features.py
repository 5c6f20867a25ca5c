"""What the network is told about each word. A change here needs a new version of the model format."""

from bisect import bisect_left
from functools import lru_cache
from itertools import groupby

from treewright.phrases._parse import NO_HEAD, NO_VALUE, Parse, Subtrees

# The places of some features in a word's list.
WORD = 0
XPOS = 1
UPOS = 2
FEATS = 3

WORD_PREFIX = "word="
XPOS_PREFIX = "xpos="
MISSING = XPOS_PREFIX + NO_VALUE  # No model has this feature, so it counts as an unknown one.
_LONGEST_DISTANCE = 3  # A head that is farther away counts as this far.


def word_features(parse: Parse, subtrees: Subtrees) -> list[list[str]]:
    """List the features of each word. Every word has the same number of them, in the same order."""
    relations = list(parse.relations)
    for root in subtrees.dependents[NO_HEAD]:
        relations[root] = "root"
    # The relations of the largest subtrees that start and that end at each word.
    starting = [""] * len(relations)
    ending = [""] * len(relations)
    for word in reversed(subtrees.top_down):
        starting[subtrees.first_words[word]] = relations[word]
        ending[subtrees.last_words[word]] = relations[word]

    has_feats = any(feats != NO_VALUE for feats in parse.feats)  # Otherwise the column is missing, and not just empty.
    features = []
    for word, form in enumerate(parse.forms):
        lower = form.lower()
        feats = f"feats={parse.feats[word]}" if has_feats else MISSING
        distance = _distance_to_head(word, parse.heads[word])
        direction = "leftward" if distance < 0 else "rightward"
        features.append(
            [
                WORD_PREFIX + lower,
                XPOS_PREFIX + parse.xpos[word],
                f"upos={parse.upos[word]}",
                feats,
                f"suffix={lower[-3:]}",
                f"shape={_shape(form)}",
                f"{direction}={relations[word]}",
                f"distance={distance}",
                *_dependent_features(word, subtrees.dependents[word], relations),
                f"starts={starting[word]}",
                f"ends={ending[word]}",
            ]
        )
    return features


def _distance_to_head(word: int, head: int) -> int:
    """It is negative if the head is on the left."""
    if head == NO_HEAD:
        return 0
    return max(-_LONGEST_DISTANCE, min(_LONGEST_DISTANCE, head - word))


def _dependent_features(word: int, dependents: list[int], relations: list[str]) -> list[str]:
    """Name the relations of the word's outermost and innermost dependents, on the left and on the right."""
    first = before = after = last = ""
    on_left = bisect_left(dependents, word)
    if on_left > 0:
        first = relations[dependents[0]]
        before = relations[dependents[on_left - 1]]
    if on_left < len(dependents):
        after = relations[dependents[on_left]]
        last = relations[dependents[-1]]
    return [f"first={first}", f"before={before}", f"after={after}", f"last={last}"]


@lru_cache(maxsize=1 << 14)
def _shape(form: str) -> str:
    """Name the first three runs of like characters, so that *Ferry* gives ``Xx`` and *3,000* gives ``d,d``."""
    kinds = [kind for kind, _ in groupby(map(_character_class, form))]
    return "".join(kinds[:3])


def _character_class(char: str) -> str:
    if char.isupper():
        return "X"
    if char.isalpha():
        return "x"
    if char.isdigit():
        return "d"
    return char
