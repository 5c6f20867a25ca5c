"""Loading a pipeline, and parsing the gold tokens of sentences with it."""

import os
from collections.abc import Iterable, Iterator
from itertools import tee
from typing import TYPE_CHECKING, Any, Self

import spacy
from spacy.language import Language
from spacy.pipeline import DependencyParser
from spacy.tokens import Doc

from treewright.adapters._foreign import is_stream
from treewright.adapters.spacy._annotation import with_annotation_of
from treewright.adapters.spacy._sentences import bare_doc, given_sentences, without_arcs
from treewright.dep import Sentence, Word, frame_of, require_columns, word_error
from treewright.errors import Report, TreewrightError, reporting
from treewright.projective import Lowerer

if TYPE_CHECKING:
    from treewright.phrases import Scheme

_SENTENCES_PER_BATCH = 256
_LONGEST_CAUSE = 300


def load_parser(model: str | os.PathLike[str]) -> Language:
    """Load the pipeline in a folder, or an installed one by its name. Any failure is one line that names it."""
    name = os.fspath(model)
    if not _is_pipeline_folder(name) and not spacy.util.is_package(name):
        cause = "there is no spaCy pipeline here, nor is one of this name installed"
        best_of_training = os.path.join(name, "model-best")
        if _is_pipeline_folder(best_of_training):
            cause += f"; try {best_of_training}"
        raise TreewrightError(cause, file=name)
    try:
        return spacy.load(name)
    except Exception as error:  # A pipeline runs code of its own as it loads, so this can be anything.
        cause = " ".join(str(error).split())[:_LONGEST_CAUSE]
        raise TreewrightError(f"spaCy cannot load this pipeline: {cause}", file=name) from error


def _is_pipeline_folder(path: str) -> bool:
    return os.path.isfile(os.path.join(path, "config.cfg"))


def parse(
    nlp: Language, sentences: Sentence | Iterable[Sentence], *, report: Report | None = None
) -> Sentence | Iterator[Sentence]:
    """New sentences with the heads and relations that a trained pipeline finds for their words.

    The pipeline sees only the words and the spaces between them. Lifted arcs are lowered, and each sentence has
    one root, labelled ``root``. Comments, ranges and the other columns stay. The old arcs go: so do DEPS and the
    empty nodes, which exist only in DEPS.

    Args:
        nlp: A pipeline that parses, and leaves the tokens as they are.
        sentences: One sentence, which gives one, or any iterable of them, which gives an iterator.
        report: Counts the empty nodes left out and the arcs mended. Without it, they end in a warning.
    """
    given = given_sentences(sentences)

    def parsed() -> Iterator[Sentence]:
        with reporting(report) as counts:
            for sentence, doc in parsed_docs(nlp, given):
                yield with_parse(sentence, doc, counts)

    if is_stream(sentences):
        return parsed()
    [result] = parsed()
    return result


def parsed_docs(nlp: Language, sentences: Iterable[Sentence]) -> Iterator[tuple[Sentence, Doc]]:
    """Each sentence, with the Doc that the pipeline makes of its bare words."""
    for_docs, originals = tee(sentences)
    docs = (bare_doc(nlp.vocab, [sentence]) for sentence in for_docs)
    return zip(originals, nlp.pipe(docs, batch_size=_SENTENCES_PER_BATCH), strict=True)


def with_parse(sentence: Sentence, doc: Doc, report: Report, *, takes_tags: bool = False) -> Sentence:
    """The sentence with the Doc's arcs in place of its own; and if it ``takes_tags``, its lemmas, tags and features."""
    if len(sentence) == 1:
        return sentence.copy()
    require_columns(sentence, "FORM", "HEAD", "DEPREL")
    if len(doc) != len(sentence) - 1:
        raise word_error(sentence, 1, "the pipeline has merged or split tokens, so its arcs do not fit the words")
    if not doc.has_annotation("DEP"):
        raise word_error(sentence, 1, "the pipeline has no parser: it gave this sentence no arcs")
    parsed = without_arcs(sentence)
    left_out = len(frame_of(sentence).others) - len(frame_of(parsed).others)
    if left_out:
        report["empty nodes left out, with the gold DEPS that they belong to"] += left_out
    if takes_tags and (doc.has_annotation("TAG") or doc.has_annotation("POS")):
        parsed = with_annotation_of(list(doc), parsed)
    elif takes_tags:
        report["sentences that keep their own tags, as the pipeline has no tagger"] += 1
    for word, token in zip(parsed.words, doc):
        word.govr = 0 if token.head.i == token.i else token.head.i + 1
        word.role = token.dep_ or None
    return as_tree_with_one_root(parsed, report)


def as_tree_with_one_root(parse: Sentence, report: Report) -> Sentence:
    """Lower any lifted arcs. Should the parser have made several roots, the first stays. The parse may be changed."""
    words = parse.words
    root = next((word for word in words if word.govr == 0), None)
    if root is not None:
        _attach_further_roots(parse, root, report)
    return Lowerer(max_words=len(words))(parse, report)


def _attach_further_roots(parse: Sentence, root: Word, report: Report) -> None:
    """No other word may be a root, nor have a root's label or none."""
    root.role = "root"
    for word in parse.words:
        if word.index == root.index:
            continue
        has_root_label = not word.role or word.role.lower() == "root"
        if word.govr == 0 or has_root_label:
            word.govr = word.govr or root.index
            word.role = "dep"
            report["further roots, attached as dep"] += 1


class Parsers:
    """A pipeline's parsers. Their labels tell whose relations a sentence has, where the sentence itself does not."""

    def __init__(self, components: Iterable[Any] = ()) -> None:
        self._components = list(components)

    @classmethod
    def of(cls, nlp: Language) -> Self:
        return cls(component for _, component in nlp.components if isinstance(component, DependencyParser))

    def scheme(self) -> "Scheme":
        """The scheme of their labels. It is worked out on use, since a pipeline that is being loaded has none yet."""
        from treewright.phrases import Scheme, schemes_of_relations

        labels = [label for component in self._components for label in component.labels]
        if schemes_of_relations(labels) == {Scheme.SPACY}:
            return Scheme.SPACY
        return Scheme.UD
