"""Parsing running text with a pipeline, a little at a time, so that memory stays flat.

    lines -> passages -> batches -> Docs -> sentences

A passage is a paragraph, or a part of a long one. A part may end in the middle of a sentence, so its last sentence is
parsed again at the start of the next part.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from spacy.language import Language

from treewright.adapters.spacy._docs import doc_sentences
from treewright.adapters.spacy._parsing import as_tree_with_one_root
from treewright.adapters.spacy._sentences import read_sentence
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
            sentences = doc_sentences(doc)
            if not passage.ends_paragraph and len(sentences) > 1:
                last = sentences.pop()
                unfinished = doc.text[last.tokens[0].idx :]
            if sentences and not doc[0].dep:
                cause = "the pipeline has no parser: it gave this text no arcs"
                raise StructureError(cause, line=passage.paragraph_line)
            for in_doc in sentences:
                sentence = as_tree_with_one_root(read_sentence(in_doc), report)
                starts_paragraph = passage.paragraph_line != previous_line
                yield ParsedSentence(sentence, passage.paragraph_line, starts_paragraph)
                previous_line = passage.paragraph_line


def _passages(lines: Iterable[Line]) -> Iterator[_Passage]:
    text = ""  # Of the paragraph so far, what has not been passed on yet.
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
            end = _end_of_part(text, start)
            yield _Passage(text[start:end], first_line, ends_paragraph=False)
            start = end
        text = text[start:]
    if text:
        yield _Passage(text, first_line, ends_paragraph=True)


def _end_of_part(text: str, start: int) -> int:
    """Where to cut a long paragraph: behind the last space that fits into a batch, if there is one."""
    limit = start + _BATCH_SIZE
    last_space = text.rfind(" ", start, limit)
    if last_space < 0:
        return limit
    return last_space + 1


def _batches(passages: Iterable[_Passage]) -> Iterator[list[_Passage]]:
    """Group the passages. Only the last of a batch can leave its paragraph unfinished."""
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
