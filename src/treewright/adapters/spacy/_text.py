"""Parsing running text with a pipeline, a little at a time."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from treewright.adapters.spacy._docs import sentence_tokens
from treewright.adapters.spacy._parsing import as_tree_with_one_root
from treewright.adapters.spacy._sentences import sentence_of
from treewright.dep import Sentence
from treewright.errors import Report, StructureError

# So many characters go through the pipeline at once. Its memory grows with that.
_BATCH_SIZE = 20_000
_SPACES = re.compile(r"\s+")


class Line(NamedTuple):
    number: int
    text: str


class ParsedSentence(NamedTuple):
    sentence: Sentence
    paragraph_line: int  # The number of the first line of its paragraph.
    starts_paragraph: bool


class _Passage(NamedTuple):
    """A paragraph, or a part of a long one."""

    text: str
    paragraph_line: int
    ends_paragraph: bool


def parse_lines(nlp: Language, lines: Iterable[Line], report: Report) -> Iterator[ParsedSentence]:
    """The pipeline's sentences, tokens, tags and arcs. A blank line ends a paragraph, and so a sentence.

    Other white space counts as one space, since a parser takes a line break for a word.
    """
    unfinished = ""  # The last sentence of a part, which may go on in the next.
    previous_line = None
    for batch in _batches(_passages(lines)):
        texts = [passage.text for passage in batch]
        texts[0] = unfinished + texts[0]
        unfinished = ""
        for passage, doc in zip(batch, nlp.pipe(texts), strict=True):
            found = sentence_tokens(doc)
            if not passage.ends_paragraph and len(found) > 1:
                unfinished = doc.text[found.pop()[0].idx :]
            for tokens in found:
                _require_parse(doc, passage)
                sentence = as_tree_with_one_root(sentence_of(tokens), report)
                yield ParsedSentence(sentence, passage.paragraph_line, passage.paragraph_line != previous_line)
                previous_line = passage.paragraph_line


def _require_parse(doc: Doc, passage: _Passage) -> None:
    if not doc[0].dep:
        raise StructureError("the pipeline has no parser: it gave this text no arcs", line=passage.paragraph_line)


def _passages(lines: Iterable[Line]) -> Iterator[_Passage]:
    """A long paragraph is cut at a space. The text of a part that does not end its paragraph ends in that space."""
    text = ""
    first_line = 0
    for line in lines:
        words = _SPACES.sub(" ", line.text).strip()
        if not words:
            if text:
                yield _Passage(text, first_line, ends_paragraph=True)
            text = ""
            continue
        if text:
            text += " "
        else:
            first_line = line.number
        text += words
        start = 0
        while len(text) - start > _BATCH_SIZE:
            end = text.rfind(" ", start, start + _BATCH_SIZE) + 1 or start + _BATCH_SIZE
            yield _Passage(text[start:end], first_line, ends_paragraph=False)
            start = end
        text = text[start:]
    if text:
        yield _Passage(text, first_line, ends_paragraph=True)


def _batches(passages: Iterable[_Passage]) -> Iterator[list[_Passage]]:
    """Only the last passage of a batch can leave its paragraph unfinished."""
    batch = []
    size = 0
    for passage in passages:
        batch.append(passage)
        size += len(passage.text)
        if size >= _BATCH_SIZE or not passage.ends_paragraph:
            yield batch
            batch = []
            size = 0
    if batch:
        yield batch
