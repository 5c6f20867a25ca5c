"""Malt-TAB, which NLTK's ``dependency_treebank`` is in: a word, its tag, its head and perhaps its relation.

A sentence with no relations is written in three columns.
"""

import re

from treewright.dep import (
    DEPREL,
    FORM,
    HEAD,
    ID,
    STANDARD_COLUMNS,
    UPOS,
    XPOS,
    Sentence,
    check_readable,
    columns_of,
    rows_of,
)
from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._contract import Format, Sample, Writing
from treewright.formats.conll._columns import read_columns
from treewright.formats.conll._conllu import (
    EMPTY_CELLS,
    EMPTY_SENTENCES,
    count_lines_without_words,
    count_values,
    in_columns,
)
from treewright.formats.conll._reader import unusual_space_hint
from treewright.formats.conll._splitting import paragraphs

_COLUMNS = ("FORM", "XPOS", "HEAD", "DEPREL")
_ROW_WITH_TABS = r"[^\t]+\t[^\t]+\t(?:[0-9]+|_)(?:\t[^\t]*)?\s*$"
_ROW_WITH_SPACES = r" *[^\s(]\S* +[^\s()]+ +[0-9]+(?: +[^\s()]+)? *$"
_ROW = re.compile(f"{_ROW_WITH_TABS}|{_ROW_WITH_SPACES}")


def _claims(sample: Sample) -> bool:
    """One line of another format can look like a row, so most of the first lines must."""
    if sample.extension in MALTTAB.extensions:
        return True
    whole_lines = sample.text[:10_000].split("\n")[:-1]
    lines = [line for line in whole_lines if line.strip()][:20]
    rows = [line for line in lines if _ROW.match(line)]
    return 2 * len(rows) > len(lines)


def _parse(chunk: Chunk, _limits: Limits) -> Sentence:
    rows = []
    for number, line in enumerate(chunk.text.split("\n"), chunk.origin.line):
        cells = line.rstrip().split("\t") if "\t" in line else line.split()
        if len(cells) < 3:
            raise FormatError(f"expected 3 or 4 columns, found {len(cells)}{unusual_space_hint(line)}", line=number)
        if len(cells) > 4:
            raise FormatError(f"expected 3 or 4 columns, found {len(cells)}", line=number)
        if len(cells) == 3:
            cells.append("_")
        rows.append(cells)
    return read_columns(rows, _COLUMNS, chunk.origin)


def _render(sentence: Sentence, writing: Writing) -> str:
    check_readable(sentence)
    sentence = in_columns(sentence, STANDARD_COLUMNS, writing)
    rows = [row.split("\t") for row in rows_of(sentence)]
    if not rows:
        writing.lose(EMPTY_SENTENCES)
        return ""
    count_lines_without_words(sentence, writing)
    for cells in rows:
        if cells[XPOS] == "_":  # The one column for a tag takes the most specific that there is.
            cells[XPOS] = cells[UPOS]
            cells[UPOS] = "_"
    written = [FORM, XPOS, HEAD]
    if count_values(rows, DEPREL):
        written.append(DEPREL)
    for place, name in enumerate(STANDARD_COLUMNS):
        if place != ID and place not in written:
            writing.lose(f"{name} values", count_values(rows, place))
    lines = []
    for cells in rows:
        values = [cells[place] for place in written]
        if "" in values:
            writing.report[EMPTY_CELLS] += values.count("")
        lines.append("\t".join(value or "_" for value in values))
    return "\n".join(lines) + "\n\n"


MALTTAB: Format[Sentence] = Format(
    name="malttab",
    model=Sentence,
    extensions=(".dp", ".malttab"),
    look=_ROW,
    claims=_claims,
    owns=lambda sentence: columns_of(sentence) == _COLUMNS,
    split=paragraphs,
    parse=_parse,
    render=_render,
    item_end="\n\n",
)
