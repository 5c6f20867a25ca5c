"""The reader ``treewright.Corpus.v1``, which feeds ``spacy train`` straight from CoNLL-U, lifted with any scheme.

Tags and morphology are as ``spacy convert`` gives them: ``_`` is "no features", and UPOS stands in for a missing XPOS.
The words of a multiword token have no space between them if together they spell it, as in *can't* but not in *zu dem*.
Marks are in the ``treewright`` notation, since spaCy's parser would itself consume labels with ``||``.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from treewright.adapters.spacy._sentences import doc_from_sentences
from treewright.dep import Sentence, checked_arcs
from treewright.errors import OptionError, Report, StructureError, TreewrightError, check_choice, located, warn
from treewright.formats import BAD_ITEMS, read
from treewright.projective import Lifter, projectivize


def make_corpus(
    path: Path | None,
    scheme: str | None = "head",
    min_count: int = 1,
    sentences_per_doc: int = 1,
    on_error: str = "stop",
) -> "Corpus":
    """Make a reader of training examples. Bad settings fail here, and not in the first epoch.

    Args:
        path: A file or a folder of dependency sentences.
        scheme: How arcs are lifted, as in `treewright.projectivize`. None lifts nothing, as suits the data to score on.
        min_count: Decorated labels that are rarer than this fall back to the plain label.
        sentences_per_doc: More than one lets the parser learn sentence boundaries.
        on_error: ``"stop"`` raises at a sentence that cannot be read or lifted. ``"skip"`` warns of it and goes on.
    """
    if path is None:
        raise OptionError("treewright.Corpus.v1 needs a path; give it as --paths.train or --paths.dev")
    if sentences_per_doc < 1:
        raise OptionError(f"sentences_per_doc must be at least 1, not {sentences_per_doc}")
    if scheme is None and min_count != 1:
        raise OptionError("min_count needs a scheme")
    check_choice("on_error", on_error, ("stop", "skip"))
    return Corpus(path, scheme, min_count, sentences_per_doc, on_error)


class Corpus:
    """spaCy calls it once for each pass over the data. Its ``report`` has the counts of the latest pass."""

    def __init__(self, path: Path, scheme: str | None, min_count: int, sentences_per_doc: int, on_error: str) -> None:
        self._path = path
        self._scheme = scheme
        self._min_count = min_count
        self._sentences_per_doc = sentences_per_doc
        self._on_error = on_error
        self._lifter = None if scheme is None else Lifter(scheme, min_count=min_count)
        self.report = Report()

    def __call__(self, nlp: Language) -> Iterator[Example]:
        report = Report()
        self.report = report
        sentences = self._sentences(report)
        if self._scheme is not None:
            sentences = projectivize(sentences, self._scheme, min_count=self._min_count, report=report)
        while group := list(islice(sentences, self._sentences_per_doc)):
            yield _example(nlp, group)
        if report.total():
            warn(f"{self._path}: {report}")

    def _sentences(self, report: Report) -> Iterator[Sentence]:
        for item in read(self._path, on_error=self._on_error, report=report):
            if not isinstance(item, Sentence):
                cause = "treewright.Corpus.v1 reads dependency sentences, but this is a tree; convert it to conllu"
                raise located(StructureError(cause), item.origin)
            if self._on_error == "skip" and not self._is_usable(item):
                report[BAD_ITEMS["skip"]] += 1
            elif len(item) > 1:
                yield item

    def _is_usable(self, sentence: Sentence) -> bool:
        """Try a sentence that reads well but may fail later, as when a label holds a bar. If it fails, warn of it."""
        try:
            checked_arcs(sentence)
            if self._lifter is not None:
                self._lifter.count(sentence)
        except TreewrightError as error:
            warn(str(error))
            return False
        return True


def _example(nlp: Language, sentences: Sequence[Sentence]) -> Example:
    """The words to parse, with their gold annotation as ``spacy convert`` would give it."""
    # spaCy's parser calls every root ROOT, and takes any other label there for a relation to learn.
    for sentence in sentences:
        for word in sentence.words:
            if word.govr == 0:
                word.role = "ROOT"
    gold = doc_from_sentences(nlp.vocab, sentences)
    for token in gold:
        if not token.tag_:
            token.tag_ = token.pos_
        if not token.has_morph():
            token.set_morph("")  # type: ignore[attr-defined]  # To have no features is an annotation too.
    words = [token.text for token in gold]
    spaces = [bool(token.whitespace_) for token in gold]
    return Example(Doc(nlp.vocab, words=words, spaces=spaces), gold)
