"""Plain text as the input of a run. The pipeline finds the sentences, so it does the work of a format's reader."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count
from typing import TYPE_CHECKING, NamedTuple

from treewright._files import Source, read_blocks, source_name
from treewright.dep import lines_of
from treewright.errors import Origin, Report, TreewrightError
from treewright.formats import Chunk, Input, check_text, numbered_lines
from treewright.formats.conll import CONLLU
from treewright.pipeline import Options

if TYPE_CHECKING:
    from spacy.language import Language

    from treewright.adapters.spacy import Line

# The sentences travel as CoNLL-U. This is a copy, so that no output file takes a text's extension for its own.
_PARSED_TEXT = replace(CONLLU)


class _Item(NamedTuple):
    text: str
    line: int  # The line of the plain text that an error should name.


class TextOpener:
    """Opens the files of one run, whose sentences are numbered through all of them."""

    def __init__(self, nlp: "Language") -> None:
        self._nlp = nlp
        self._sentence_numbers = count(1)

    def __call__(self, source: Source, options: Options, report: Report) -> Input:
        chunks = self._chunks(source, options, report)
        first = next(chunks, None)
        if first is not None:
            chunks = chain([first], chunks)
        return Input(source_name(source), _PARSED_TEXT, is_empty=first is None, header="", chunks=chunks)

    def _chunks(self, source: Source, options: Options, report: Report) -> Iterator[Chunk]:
        file = source_name(source)
        for number, item in enumerate(self._items(source, options, report), 1):
            yield Chunk(item.text, Origin(file, item.line, number))

    def _items(self, source: Source, options: Options, report: Report) -> Iterator[_Item]:
        """The sentences as CoNLL-U. A line that cannot be read is passed on as it is, and fails in its turn."""
        from treewright.adapters.spacy import parse_lines

        bad_lines: deque[_Item] = deque()
        for parsed in parse_lines(self._nlp, _readable_lines(source, options, bad_lines), report):
            while bad_lines and bad_lines[0].line < parsed.paragraph_line:
                yield bad_lines.popleft()
            comments = ["# newpar"] if parsed.starts_paragraph else []
            comments.append(f"# sent_id = {next(self._sentence_numbers)}")
            text = "\n".join([*comments, *lines_of(parsed.sentence), ""])
            yield _Item(text, parsed.paragraph_line)
        yield from bad_lines


def _readable_lines(source: Source, options: Options, bad_lines: deque[_Item]) -> Iterator["Line"]:
    """The lines of the text. One that cannot be read goes to ``bad_lines``, and a blank line stands in for it."""
    from treewright.adapters.spacy import Line

    for number, text in numbered_lines(read_blocks(source, options.encoding, options.max_bytes)):
        try:
            check_text(text, number, options.limits)
        except TreewrightError:
            bad_lines.append(_Item(text, number))
            yield Line(number, "")
        else:
            yield Line(number, text)
