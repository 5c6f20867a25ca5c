"""Plain text as the input of a run. The pipeline finds the sentences, so it does the work of a format's reader."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count
from typing import TYPE_CHECKING

from treewright._files import Source, read_blocks, source_name
from treewright.dep import lines_of
from treewright.errors import Origin, Report, TreewrightError
from treewright.formats import CONLLU, Chunk, Input, check_text, numbered_lines
from treewright.pipeline import Options

if TYPE_CHECKING:
    from spacy.language import Language

    from treewright.adapters.spacy import Line

# The sentences travel as CoNLL-U. This is a copy, so that no output file takes a text's extension for its own.
_PARSED_TEXT = replace(CONLLU)


class TextOpener:
    """Opens the files of one run, whose sentences are numbered through all of them."""

    def __init__(self, nlp: "Language") -> None:
        self._nlp = nlp
        self._sentence_numbers = count(1)

    def __call__(self, source: Source, options: Options, report: Report) -> Input:
        file = source_name(source)
        chunks = self._chunks(source, options, report)
        first = next(chunks, None)
        if first is None:
            return Input(file, _PARSED_TEXT, True, "", chunks)
        return Input(file, _PARSED_TEXT, False, "", chain([first], chunks))

    def _chunks(self, source: Source, options: Options, report: Report) -> Iterator[Chunk]:
        """A line that cannot be read is passed on as it is. It fails in its turn, as any bad item does."""
        from treewright.adapters.spacy import parse_lines

        file = source_name(source)
        item_numbers = count(1)
        bad_lines: deque[Line] = deque()

        def chunk(text: str, line: int) -> Chunk:
            return Chunk(text, Origin(file, line, next(item_numbers)))

        for parsed in parse_lines(self._nlp, _lines(source, options, bad_lines), report):
            while bad_lines and bad_lines[0].number < parsed.paragraph_line:
                bad = bad_lines.popleft()
                yield chunk(bad.text, bad.number)
            comments = ["# newpar"] if parsed.starts_paragraph else []
            comments.append(f"# sent_id = {next(self._sentence_numbers)}")
            yield chunk("\n".join([*comments, *lines_of(parsed.sentence), ""]), parsed.paragraph_line)
        for bad in bad_lines:
            yield chunk(bad.text, bad.number)


def _lines(source: Source, options: Options, bad_lines: "deque[Line]") -> Iterator["Line"]:
    """A blank line stands in for each that goes to ``bad_lines``."""
    from treewright.adapters.spacy import Line

    for number, text in numbered_lines(read_blocks(source, options.encoding, options.max_bytes)):
        try:
            check_text(text, number, options.limits)
        except TreewrightError:
            bad_lines.append(Line(number, text))
            yield Line(number, "")
        else:
            yield Line(number, text)
