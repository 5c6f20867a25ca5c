"""Learning the model from phrase-structure trees and the gold dependencies of the same sentences.

    python -m treewright.convert.ud._training train.ptb.xz train.conllu.xz

Each tree is converted as usual, but with an oracle in the model's place. The oracle knows the gold arcs, and each
choice that it makes becomes an example. The same files always give the same bytes.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from treewright._learning import write_model
from treewright.convert.ud._attaching import LEFT_ARC, RIGHT_ARC, SHIFT, Configuration
from treewright.convert.ud._constituents import Constituent
from treewright.convert.ud._conversion import attach_words
from treewright.convert.ud._model import MODEL_PATH, ModelData
from treewright.convert.ud._model_features import punctuation_features, transition_features, word_features
from treewright.convert.ud._morphology import AMBIGUOUS_TAGS, usual_features
from treewright.convert.ud._perceptron import Example, learn_classifier
from treewright.convert.ud._punctuation import attach_punctuation
from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token, subtree, tokens_of
from treewright.dep import Sentence, Word, dependents, top_down, tree_arcs
from treewright.formats import read
from treewright.tree import UPOS_OF_PENN_TAG, Tree, word_nodes

_FEATURES_NOT_LEARNED = ("Typo", "Style", "ExtPos")  # A tree does not show the first two, and a rule gives the third.
_RELATIONS_NOT_LEARNED = set_of("root punct goeswith fixed")
# For these tags, the UPOS and the features depend on the word and not on its context.
_LEXICAL_TAGS = set_of("NN NNS NNP NNPS JJ RB CD FW UH SYM DT PDT PRP CC")


def train(trees: Iterable[Tree], sentences: Sequence[Sentence]) -> ModelData:
    """Learn a model from trees and their gold sentences, which must be in the same order."""
    transition_examples = []
    feature_examples = []
    punctuation_examples = []
    for tree, gold in zip(trees, sentences, strict=True):
        words = word_nodes(tree)
        forms = gold.column("form")[1:]
        oracle = Oracle(gold)
        attach_words(tree, words, tokens_of(words, forms), oracle.choose_transition)
        transition_examples += oracle.examples

        tokens = tokens_of(words, forms)
        if _copy_gold_arcs(gold, tokens):
            feature_examples += _feature_examples(gold, tokens)
            punctuation_examples += _punctuation_examples(gold, tokens)
    return ModelData(
        source="Learned from the GUM corpus (Zeldes 2017, and its annotators), CC BY 4.0.",
        arcs=learn_classifier(transition_examples),
        features=learn_classifier(feature_examples),
        marks=learn_classifier(punctuation_examples),
        words=_exceptional_words(sentences),
    )


class Oracle:
    """Chooses the transitions that come closest to a sentence's gold arcs, and keeps each as an example."""

    def __init__(self, gold: Sentence) -> None:
        self.examples: list[Example] = []
        # These lists are indexed by `Token.number`.
        self._heads, self._relations = tree_arcs(gold)
        self._depths = [0] * len(self._heads)
        for word in top_down(dependents(self._heads))[1:]:
            self._depths[word] = self._depths[self._heads[word]] + 1
        # The phrase that is being parsed, and the sibling that should govern each of its children.
        self._phrase: Constituent | None = None
        self._governors: dict[Constituent, Constituent | None] = {}

    def choose_transition(self, configuration: Configuration) -> str:
        phrase, stack, buffer = configuration
        if phrase is not self._phrase:
            self._phrase = phrase
            self._governors = self._gold_governors(stack + buffer[::-1])
        left, right = stack[-2:]
        right_is_complete = all(self._governors[child] is not right for child in buffer)

        if self._governors[left] is right:
            transition = LEFT_ARC + self._relation(left)
        elif self._governors[right] is left and right_is_complete:
            transition = RIGHT_ARC + self._relation(right)
        elif buffer:
            transition = SHIFT
        # Otherwise the gold arcs cross, so no transition is right, and there is nothing to learn.
        elif self._governors[right] is None:
            return LEFT_ARC + "dep"
        else:
            return RIGHT_ARC + "dep"
        self.examples.append(Example(transition_features(configuration), transition))
        return transition

    def _relation(self, child: Constituent) -> str:
        relation = self._relations[child.head.number]
        if relation in _RELATIONS_NOT_LEARNED:
            return "dep"
        return relation

    def _gold_governors(self, children: list[Constituent]) -> dict[Constituent, Constituent | None]:
        """For each child, find the sibling that holds its gold governor, or else the closest word above that."""
        child_with_word: dict[int, Constituent] = {}
        for child in children:
            for token in subtree(child.head):
                child_with_word[token.number] = child
        depths = {child: self._depths[child.head.number] for child in children}
        sizes = Counter(child_with_word.values())
        # The highest child is the head. Of several that are equally high, it is the largest.
        head_child = min(children, key=lambda child: (depths[child], -sizes[child]))

        governors: dict[Constituent, Constituent | None] = {}
        for child in children:
            word = self._heads[child.head.number]
            while word and (word not in child_with_word or depths[child_with_word[word]] >= depths[child]):
                word = self._heads[word]
            governors[child] = child_with_word.get(word, head_child)
        governors[head_child] = None
        return governors


def _copy_gold_arcs(gold: Sentence, tokens: list[Token]) -> bool:
    """Attach all tokens but the punctuation as the gold sentence has them. That fails if a mark governs a word."""
    if any(word.govr and tokens[word.govr - 1].is_punctuation for word in gold.words):
        return False
    for token, word in zip(tokens, gold.words):
        if word.govr and not token.is_punctuation:
            token.attach(tokens[word.govr - 1], word.role or "dep", rule="")
    return True


def _feature_examples(gold: Sentence, tokens: list[Token]) -> list[Example]:
    examples = []
    # The tokens get their features from left to right, as in a conversion, so a word sees only those before it.
    for token, word in zip(tokens, gold.words):
        token.features = _learned_features(word)
        if token.tag in AMBIGUOUS_TAGS and token.features:
            examples.append(Example(word_features(token, tokens), f"{token.tag} {token.features}"))
    return examples


def _punctuation_examples(gold: Sentence, tokens: list[Token]) -> list[Example]:
    examples = []

    def prefers_left(mark: Token, left: Token, right: Token) -> bool:
        governor = gold[mark.number].govr
        if governor == left.number:
            examples.append(Example(punctuation_features(mark, left, right), "left"))
        elif governor == right.number:
            examples.append(Example(punctuation_features(mark, left, right), "right"))
        return governor == left.number

    attach_punctuation(tokens, prefers_left)
    return examples


def _learned_features(word: Word) -> str:
    features = (word.feats or "").split("|")
    return "|".join(feature for feature in features if not feature.startswith(_FEATURES_NOT_LEARNED))


def _exceptional_words(sentences: Sequence[Sentence]) -> dict[str, str]:
    """Find the words whose commonest UPOS and features are not those that their tag would give."""
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    usual = {}
    for sentence in sentences:
        for word in filter(_has_lexical_morphology, sentence.words):
            tag = word.xpos or ""
            key = f"{tag} {word.form.lower()}"
            seen[key][f"{word.upos} {_learned_features(word)}"] += 1
            usual[key] = f"{UPOS_OF_PENN_TAG[tag]} {usual_features(tag, word.form)}"

    exceptions = {}
    for key, counts in seen.items():
        [(commonest, _)] = counts.most_common(1)
        if commonest != usual[key]:
            exceptions[key] = commonest
    return exceptions


def _has_lexical_morphology(word: Word) -> bool:
    features = word.feats or ""
    if word.xpos not in _LEXICAL_TAGS or "Typo" in features or "ExtPos" in features:
        return False
    if word.xpos == "NNP":
        return word.upos == "PROPN"  # Any other UPOS of a name follows from its arc.
    return word.upos != "PUNCT"  # Only the tag says what is punctuation.


def main(tree_file: str, sentence_file: str, path: str = MODEL_PATH) -> None:
    write_model(train(read(tree_file), list(read(sentence_file))), path)


if __name__ == "__main__":
    main(*sys.argv[1:])
