"""``treewright.Corpus.v1``: training straight from CoNLL-U, lifted with any scheme."""

from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from treewright.adapters.spacy._sentences import doc_from_sentences
from treewright.dep import Sentence
from treewright.errors import OptionError
from treewright.formats import conll_sents
from treewright.projective import Lifter, projectivize


def make_corpus(
    path: Path | None, scheme: str | None = "head", min_count: int = 1, sentences_per_doc: int = 1
) -> Callable[[Language], Iterator[Example]]:
    """Read a file or folder. With ``scheme = null`` nothing is lifted, as suits the data to score on."""
    if path is None:
        raise OptionError("treewright.Corpus.v1 needs a path; give it as --paths.train or --paths.dev")
    if sentences_per_doc < 1:
        raise OptionError(f"sentences_per_doc must be at least 1, not {sentences_per_doc}")
    if scheme is not None:
        Lifter(scheme, min_count=min_count)  # Bad settings fail now, not in the first epoch.
    elif min_count != 1:
        raise OptionError("min_count needs a scheme")

    def examples(nlp: Language) -> Iterator[Example]:
        sentences = conll_sents(path)
        if scheme is not None:
            sentences = projectivize(sentences, scheme, min_count=min_count)
        sentences = (_with_spacy_roots(sentence) for sentence in sentences if len(sentence) > 1)
        while group := list(islice(sentences, sentences_per_doc)):
            gold = doc_from_sentences(nlp.vocab, group)
            for token in gold:  # As `spacy convert` has it: no features is an annotation, and UPOS stands in for XPOS.
                token.tag_ = token.tag_ or token.pos_
                if not token.has_morph():
                    token.set_morph("")  # type: ignore[attr-defined]
            words, spaces = [token.text for token in gold], [bool(token.whitespace_) for token in gold]
            yield Example(Doc(nlp.vocab, words=words, spaces=spaces), gold)

    return examples


def _with_spacy_roots(sentence: Sentence) -> Sentence:
    """spaCy's parser calls every root ``ROOT``, and takes any other label there for a relation to learn."""
    for word in sentence.words:
        if word.govr == 0:
            word.role = "ROOT"
    return sentence
