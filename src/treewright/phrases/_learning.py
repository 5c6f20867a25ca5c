"""Learning a phrase model from a treebank, and measuring it."""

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
from treewright.phrases._inventory import Classes
from treewright.phrases._model import PhraseModel, model_of
from treewright.phrases._network import in_one_thread
from treewright.phrases._parse import MOST_WORDS, Parse, Subtrees, part_of
from treewright.phrases._prediction import Encoder
from treewright.phrases._training import NO_ANSWER, Example, fit
from treewright.phrases._treebank import Lesson, lesson_of, without_last_word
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
    lesson: Lesson
    parse: Parse


def learn_phrases(trees: Iterable[Tree], sentences: Iterable[Sentence], *, report: Report | None = None) -> PhraseModel:
    """Learn how a treebank's phrases follow from dependencies. Neither the trees nor the sentences are changed.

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
        return _learned(pairs)

    _count_reach(pairs, report)
    is_large = len(pairs) >= _LARGE_TREEBANK
    one_in = _HELD_OUT_OF_LARGE if is_large else _HELD_OUT_OF_SMALL
    held_out = [pair for pair in pairs if _lot(pair) % one_in == 0]
    taught = [pair for pair in pairs if _lot(pair) % one_in != 0]
    if not held_out or not taught:
        report["trees learned from, too few to hold any out for measuring"] = len(pairs)
        return _learned(pairs)
    model = _learned(taught)
    report[f"held-out trees ({_score(model, held_out)}, by a model learned from the other trees)"] = len(held_out)
    report["trees learned from"] = len(taught if is_large else pairs)
    return model if is_large else _learned(pairs)


def _pairs(trees: Iterable[Tree], sentences: Iterable[Sentence], report: Report) -> Iterator[_Pair]:
    """Each tree with the parse of its words. Words are compared by their letters, as treebanks respell the rest."""
    check_many(trees, "trees")
    check_many(sentences, "sentences")
    waiting: dict[tuple[str, ...], deque[Parse]] = defaultdict(deque)
    for sentence in sentences:
        check_sentence(sentence)
        if len(sentence) == 1 or checked_arcs(sentence)[0] is None:
            report["sentences without arcs, which teach nothing"] += 1
            continue
        parse = Parse.of(sentence)
        waiting[tuple(map(letters_of, parse.forms))].append(parse)

    for tree in trees:
        check_tree(tree)
        words = real_words(tree)
        if any(word.children for word in words):
            raise located(StructureError("a dependency tree has no phrases to learn"), tree.origin)
        parses = waiting.get(tuple(letters_of(word.word or "") for word in words))
        if not parses:
            report["trees with no sentence of the same words, which teach nothing"] += 1
            continue
        parse = parses.popleft()
        if len(words) > MOST_WORDS:
            report[f"trees of more than {MOST_WORDS} words, which teach nothing"] += 1
        elif not tree.children:
            report["trees of one word and no phrase, which teach nothing"] += 1
        else:
            yield _Pair(tree, lesson_of(tree), parse)
    if unused := sum(map(len, waiting.values())):
        report["sentences with no tree of the same words"] += unused


def _lot(pair: _Pair) -> int:
    """A number drawn from the words, so that a sentence that occurs twice is never both learned and scored."""
    return zlib.crc32(" ".join(pair.parse.forms).encode("utf-8", "surrogatepass"))


def _learned(pairs: Sequence[_Pair]) -> PhraseModel:
    classes = Classes([pair.lesson for pair in pairs], [pair.parse for pair in pairs])
    encoder = Encoder(classes.inventory)
    examples = []
    for number, (_, lesson, parse) in enumerate(pairs, 1):
        if number % _WITHOUT_FINAL_MARK == 0 and Subtrees(parse).is_punctuation[-1]:
            lesson = without_last_word(lesson)
            parse = part_of(parse, 0, len(lesson.tags))
        encoded = encoder(parse)
        chains = [lesson.chains.get(span) for span in encoded.candidates.spans()]
        labels = [0 if chain is None else classes.chain_numbers.get(chain, NO_ANSWER) for chain in chains]
        tags = [classes.tag_numbers.get(tag, NO_ANSWER) for tag in lesson.tags]
        examples.append(Example(encoded.inputs, np.array(labels), np.array([*tags, NO_ANSWER])))
    with in_one_thread():
        weights = fit(examples, classes.inventory.weight_shapes())
    return model_of(classes.inventory, weights)


def _count_reach(pairs: Sequence[_Pair], report: Report) -> None:
    """Count the phrases that no model could find from these parses."""
    with_gaps = sum(pair.lesson.phrases_with_gaps for pair in pairs)
    total = with_gaps
    against_parse = 0
    for _, lesson, parse in pairs:
        within_reach = set(find_candidates(Subtrees(parse)).spans())
        for span, chain in lesson.chains.items():
            total += len(chain)
            if span not in within_reach:
                against_parse += len(chain)
    report["phrases in the trees"] = total
    report[f"phrases out of reach, as they conflict with the parse ({against_parse / total:.1%})"] = against_parse
    report[f"phrases out of reach, as they have a gap ({with_gaps / total:.1%})"] = with_gaps


def _score(model: PhraseModel, pairs: Sequence[_Pair]) -> str:
    found = []
    right_tags = 0
    for tree, lesson, parse in pairs:
        bracketing = model._predictor.bracketing(parse)
        found.append(build_tree(bracketing, [Tree(word=word.word) for word in real_words(tree)]))
        right_tags += sum(guess.cat == tag.cat for guess, tag in zip(bracketing.tags, lesson.tags))
    f1 = compare([pair.tree for pair in pairs], found)["f1"] or 0
    return f"bracket F1 {f1:.2f}, tags {right_tags / sum(len(pair.lesson.tags) for pair in pairs):.2%} right"
