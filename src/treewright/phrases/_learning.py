"""Learning a phrase model from a treebank, and measuring it.

Each tree is paired with the parse of its words. The parse is the network's input, and the tree gives the answers.
"""

import zlib
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from treewright.dep import Sentence, check_sentence, checked_arcs
from treewright.errors import Report, StructureError, check_many, located, reporting
from treewright.head import letters_of
from treewright.phrases._brackets import build_tree
from treewright.phrases._candidates import find_candidates
from treewright.phrases._gold import GoldSpans, gold_spans, without_last_word
from treewright.phrases._inventory import Classes, choose_classes
from treewright.phrases._model import PhraseModel, model_of
from treewright.phrases._network import in_one_thread
from treewright.phrases._parse import MOST_WORDS, Parse, Subtrees, part_of
from treewright.phrases._prediction import NO_PHRASE, Encoder
from treewright.phrases._training import NO_ANSWER, Example, fit
from treewright.scoring import compare
from treewright.tree import Tree, check_tree, real_words

# A small treebank cannot spare any trees, so it is learned twice: without a tenth to measure on, and then whole.
# A large one is learned once, without a twentieth.
_LARGE_TREEBANK = 2000
_HELD_OUT_OF_SMALL = 10
_HELD_OUT_OF_LARGE = 20
# In a treebank, what lacks a full stop is mostly a heading. People leave it off whole sentences too, so one sentence in
# so many is learned without its last mark.
_WITHOUT_FINAL_MARK = 4


class _Pair(NamedTuple):
    tree: Tree
    gold: GoldSpans
    parse: Parse


def learn_phrases(trees: Iterable[Tree], sentences: Iterable[Sentence], *, report: Report | None = None) -> PhraseModel:
    """Learn how a treebank's phrases follow from dependencies. Neither the trees nor the sentences are changed.

    A tree and a sentence belong together if they have the same words, cut in the same places. The words' tags are
    learned too, unless the parses have the treebank's tags in XPOS.

    From 2,000 trees on, one in twenty is held out for the score, and the model never learns from those. With fewer
    trees it is one in ten, and the model is then learned again from all. The last digits of the weights depend on the
    processor and on NumPy.

    Args:
        trees: Phrase-structure trees.
        sentences: Dependency parses of the same words, in any order. They should be like the parses that the model
            will be given: from the same parser, or at least with the same relations.
        report: Gets the F1 on trees that were held out, and counts the phrases that are out of reach and the trees
            that teach nothing. Without it, the model learns from all trees, and such trees end in a warning.
    """
    with reporting(report) as counts:
        pairs = list(_pairs(trees, sentences, counts))
        if not pairs:
            raise StructureError(
                "there are no phrases to learn from: no tree has the words of a parsed sentence. "
                "If the trees' words hold their lemmas too, convert --lemmas parts them"
            )
    if report is None:
        return _learn(pairs)
    _count_phrases_out_of_reach(pairs, report)
    return _learn_and_measure(pairs, report)


def _learn_and_measure(pairs: Sequence[_Pair], report: Report) -> PhraseModel:
    is_large = len(pairs) >= _LARGE_TREEBANK
    one_in = _HELD_OUT_OF_LARGE if is_large else _HELD_OUT_OF_SMALL
    held_out = [pair for pair in pairs if _is_held_out(pair, one_in)]
    training = [pair for pair in pairs if not _is_held_out(pair, one_in)]
    if not held_out or not training:
        report["trees learned from, too few to hold any out for measuring"] = len(pairs)
        return _learn(pairs)

    model = _learn(training)
    report[f"held-out trees ({_score(model, held_out)}, by a model learned from the other trees)"] = len(held_out)
    if is_large:
        report["trees learned from"] = len(training)
        return model
    report["trees learned from"] = len(pairs)
    return _learn(pairs)


def _is_held_out(pair: _Pair, one_in: int) -> bool:
    """Decide by a checksum of the words, so that a sentence that occurs twice is never both learned and scored."""
    text = " ".join(pair.parse.forms)
    return zlib.crc32(text.encode("utf-8", "surrogatepass")) % one_in == 0


def _pairs(trees: Iterable[Tree], sentences: Iterable[Sentence], report: Report) -> Iterator[_Pair]:
    """Pair each tree with the parse of its words, and count what has no partner or cannot be used."""
    check_many(trees, "trees")
    check_many(sentences, "sentences")
    unpaired = _parses_by_words(sentences, report)
    for tree in trees:
        check_tree(tree)
        words = real_words(tree)
        if any(word.children for word in words):
            raise located(StructureError("a dependency tree has no phrases to learn"), tree.origin)
        parses = unpaired.get(_key(word.word or "" for word in words))
        if not parses:
            report["trees with no sentence of the same words, which teach nothing"] += 1
            continue
        parse = parses.popleft()
        if len(words) > MOST_WORDS:
            report[f"trees of more than {MOST_WORDS} words, which teach nothing"] += 1
        elif not tree.children:
            report["trees of one word and no phrase, which teach nothing"] += 1
        else:
            yield _Pair(tree, gold_spans(tree), parse)
    unused = sum(len(parses) for parses in unpaired.values())
    if unused:
        report["sentences with no tree of the same words"] += unused


def _parses_by_words(sentences: Iterable[Sentence], report: Report) -> dict[tuple[str, ...], deque[Parse]]:
    parses: dict[tuple[str, ...], deque[Parse]] = defaultdict(deque)
    for sentence in sentences:
        check_sentence(sentence)
        if len(sentence) == 1 or checked_arcs(sentence)[0] is None:
            report["sentences without arcs, which teach nothing"] += 1
            continue
        parse = Parse.of(sentence)
        parses[_key(parse.forms)].append(parse)
    return parses


def _key(forms: Iterable[str]) -> tuple[str, ...]:
    """Words are compared by their letters alone, since treebanks respell quotes and brackets."""
    return tuple(letters_of(form) for form in forms)


def _learn(pairs: Sequence[_Pair]) -> PhraseModel:
    classes = choose_classes([pair.gold for pair in pairs], [pair.parse for pair in pairs])
    encoder = Encoder(classes.inventory)
    examples = []
    for number, (_, gold, parse) in enumerate(pairs, 1):
        if number % _WITHOUT_FINAL_MARK == 0 and Subtrees(parse).is_punctuation[-1]:
            gold = without_last_word(gold)
            parse = part_of(parse, 0, len(gold.tags))
        examples.append(_example(gold, parse, classes, encoder))
    with in_one_thread():
        weights = fit(examples, classes.inventory.weight_shapes())
    return model_of(classes.inventory, weights)


def _example(gold: GoldSpans, parse: Parse, classes: Classes, encoder: Encoder) -> Example:
    encoded = encoder(parse)
    labels = []
    for span in encoded.candidates.spans():
        if span in gold.chains:
            labels.append(classes.chain_numbers.get(gold.chains[span], NO_ANSWER))
        else:
            labels.append(NO_PHRASE)
    tags = [classes.tag_numbers.get(tag, NO_ANSWER) for tag in gold.tags]
    tags.append(NO_ANSWER)  # For the row that stands for "no such word".
    return Example(encoded.inputs, np.array(labels), np.array(tags))


def _count_phrases_out_of_reach(pairs: Sequence[_Pair], report: Report) -> None:
    """Count the phrases that no model could find from these parses."""
    with_gaps = sum(pair.gold.phrases_with_gaps for pair in pairs)
    total = with_gaps
    against_parse = 0
    for pair in pairs:
        candidates = set(find_candidates(Subtrees(pair.parse)).spans())
        for span, chain in pair.gold.chains.items():
            total += len(chain)
            if span not in candidates:
                against_parse += len(chain)
    report["phrases in the trees"] = total
    report[f"phrases out of reach, as they conflict with the parse ({against_parse / total:.1%})"] = against_parse
    report[f"phrases out of reach, as they have a gap ({with_gaps / total:.1%})"] = with_gaps


def _score(model: PhraseModel, pairs: Sequence[_Pair]) -> str:
    """Measure the model on the pairs, and give its scores as the report words them."""
    predicted_trees = []
    right_tags = 0
    all_tags = 0
    for pair in pairs:
        bracketing = model._predictor.bracketing(pair.parse)
        leaves = [Tree(word=word.word) for word in real_words(pair.tree)]
        predicted_trees.append(build_tree(bracketing, leaves))
        right_tags += sum(guess.cat == tag.cat for guess, tag in zip(bracketing.tags, pair.gold.tags))
        all_tags += len(pair.gold.tags)
    f1 = compare([pair.tree for pair in pairs], predicted_trees)["f1"] or 0
    return f"bracket F1 {f1:.2f}, tags {right_tags / all_tags:.2%} right"
