"""Learning the model from trees and their gold dependencies.

    python -m treewright.convert.ud._training train.ptb.xz train.conllu.xz

The same files give the same bytes.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from treewright._learning import Example, learn_weights, write_model
from treewright.convert.ud._arc_features import arc_features
from treewright.convert.ud._attaching import SHIFT
from treewright.convert.ud._conversion import attach_words
from treewright.convert.ud._model import PATH
from treewright.convert.ud._morphology import UNCLEAR_TAGS, usual_features, word_features
from treewright.convert.ud._parts import Part, Token, subtree
from treewright.convert.ud._punctuation import attach_punctuation, punctuation_features
from treewright.convert.ud._tokens import tokens_of
from treewright.dep import Sentence, Word, dependents, top_down, tree_arcs
from treewright.formats import read
from treewright.tree import UPOS_OF_PENN_TAG, Tree, word_nodes

_NOT_LEARNED = ("Typo", "Style", "ExtPos")  # A tree does not show the first two, and a rule gives the third.
_LEXICAL_TAGS = ("NN", "NNS", "NNP", "NNPS", "JJ", "RB", "CD", "FW", "UH", "SYM", "DT", "PDT", "PRP", "CC")


def train(pairs: Sequence[tuple[Tree, Sentence]]) -> dict[str, Any]:
    words = [word for _, sentence in pairs for word in sentence.words if "Typo" not in (word.feats or "")]
    examples: dict[str, list[Example]] = {"arcs": [], "features": [], "marks": []}
    for tree, sentence in pairs:
        nodes, forms = word_nodes(tree), sentence.column("form")[1:]
        attach_words(tree, nodes, tokens_of(nodes, forms), _Oracle(sentence, examples["arcs"]))
        _add_word_examples(tokens_of(nodes, forms), sentence, examples)
    return {
        "source": "Learned from the GUM corpus (Zeldes 2017, and its annotators), CC BY 4.0.",
        "words": _learn_words(words),
        **{name: learn_weights(its_examples) for name, its_examples in examples.items()},
    }


class _Oracle:
    """Takes the transitions that come closest to the gold arcs, and records each as an example."""

    def __init__(self, gold: Sentence, examples: list[Example]) -> None:
        self._heads, self._labels = tree_arcs(gold)
        self._depth = [0] * len(self._heads)
        for word in top_down(dependents(self._heads))[1:]:
            self._depth[word] = self._depth[self._heads[word]] + 1
        self._examples = examples
        self._phrase: Part | None = None
        self._governors: dict[Part, Part | None] = {}

    def __call__(self, phrase: Part, stack: list[Part], waiting: list[Part]) -> str:
        if phrase is not self._phrase:
            self._phrase, self._governors = phrase, self._among([*stack, *waiting[::-1]])
        left, right = stack[-2:]
        if self._governors[left] is right:
            action = "<" + self._label(left)
        elif self._governors[right] is left and all(self._governors[other] is not right for other in waiting):
            action = ">" + self._label(right)
        elif waiting:
            action = SHIFT
        else:  # The arcs cross, so there is nothing right to learn.
            return "<dep" if self._governors[right] is None else ">dep"
        self._examples.append(Example(arc_features(phrase, stack, waiting), action))
        return action

    def _label(self, part: Part) -> str:
        label = self._labels[part.head.index + 1]
        return "dep" if label in ("root", "punct", "goeswith", "fixed") else label

    def _among(self, children: list[Part]) -> dict[Part, Part | None]:
        """For each child, the sibling that holds its gold governor, or the closest word above that."""
        holder: dict[int, Part] = {}
        for child in children:
            for token in subtree(child.head):
                holder[token.index + 1] = child
        depth = {child: self._depth[child.head.index + 1] for child in children}
        # Of those that are equally high, the largest heads.
        sizes = Counter(holder.values())
        top = min(children, key=lambda child: (depth[child], -sizes[child]))
        governors: dict[Part, Part | None] = {}
        for child in children:
            word = self._heads[child.head.index + 1]
            while word and (word not in holder or depth[holder[word]] >= depth[child]):
                word = self._heads[word]
            governors[child] = None if child is top else holder.get(word, top)
        return governors


def _learned_features(word: Word) -> str:
    return "|".join(one for one in (word.feats or "").split("|") if not one.startswith(_NOT_LEARNED))


def _add_word_examples(tokens: list[Token], gold: Sentence, examples: dict[str, list[Example]]) -> None:
    """Those for features and punctuation, on the gold tree."""
    pairs = list(zip(tokens, gold.words))
    if any(word.govr and tokens[word.govr - 1].is_punctuation for word in gold.words):
        return
    for token, word in pairs:
        if word.govr and not token.is_punctuation:
            token.attach(tokens[word.govr - 1], word.role or "dep", "")
    for token, word in pairs:
        token.features = _learned_features(word)
        if token.tag in UNCLEAR_TAGS and token.features:
            examples["features"].append(Example(word_features(token, tokens), f"{token.tag} {token.features}"))

    def prefers_left(mark: Token, left: Token, right: Token) -> bool:
        side = {left.index + 1: "left", right.index + 1: "right"}.get(gold[mark.index + 1].govr or 0)
        if side:
            examples["marks"].append(Example(punctuation_features(mark, left, right), side))
        return side == "left"

    attach_punctuation(tokens, prefers_left)


def _commonest(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    counts: dict[str, Counter[Any]] = defaultdict(Counter)
    for key, value in pairs:
        counts[key][value] += 1
    return {key: values.most_common(1)[0][0] for key, values in sorted(counts.items())}


def _learn_words(words: Sequence[Word]) -> dict[str, str]:
    """The UPOS and features of each word that differs from what its tag would give."""
    words = [word for word in words if word.xpos in _LEXICAL_TAGS and "ExtPos" not in (word.feats or "")]
    words = [word for word in words if word.upos != "PUNCT"]  # Only the tag says what is punctuation.
    words = [word for word in words if word.xpos != "NNP" or word.upos == "PROPN"]  # The others go by their arcs.
    found = _commonest((f"{w.xpos} {w.form.lower()}", f"{w.upos} {_learned_features(w)}") for w in words)
    usual = {
        f"{w.xpos} {w.form.lower()}": f"{UPOS_OF_PENN_TAG[w.xpos or '']} {usual_features(w.xpos or '', w.form)}"
        for w in words
    }
    return {key: value for key, value in found.items() if value != usual[key]}


def main(trees: str, sentences: str, path: str = PATH) -> None:
    model = train(list(zip(read(trees), read(sentences), strict=True)))
    write_model(model, path)


if __name__ == "__main__":
    main(*sys.argv[1:])
