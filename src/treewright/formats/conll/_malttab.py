"""Malt-TAB, which NLTK's ``dependency_treebank`` is in: a word, its tag, its head and perhaps its relation."""

import re
from itertools import islice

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
    frame_of,
    rows_of,
)
from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._contract import Format, Sample, Writing
from treewright.formats.conll._conllu import in_columns
from treewright.formats.conll._conllup import parse_columns
from treewright.formats.conll._splitting import paragraphs

_COLUMNS = ("FORM", "XPOS", "HEAD", "DEPREL")
_ROW = re.compile(r"[^\t]+\t[^\t]+\t(?:[0-9]+|_)(?:\t[^\t]*)?\s*$| *[^\s(]\S* +[^\s()]+ +[0-9]+(?: +[^\s()]+)? *$")


def _claims(sample: Sample) -> bool:
    lines = list(islice(filter(str.strip, sample.text[:10_000].split("\n")[:-1]), 20))
    return sample.extension in MALTTAB.extensions or 2 * sum(map(bool, map(_ROW.match, lines))) > len(lines)


def _parse(chunk: Chunk, _limits: Limits) -> Sentence:
    rows = [line.rstrip().split("\t") if "\t" in line else line.split() for line in chunk.text.split("\n")]
    for number, cells in enumerate(rows, chunk.origin.line):
        if len(cells) not in (3, 4):
            raise FormatError(f"expected 3 or 4 columns, found {len(cells)}", line=number)
    return parse_columns("\n".join("\t".join([*cells, "_"][:4]) for cells in rows), _COLUMNS, chunk.origin)


def _render(sentence: Sentence, writing: Writing) -> str:
    check_readable(sentence)
    sentence = in_columns(sentence, STANDARD_COLUMNS, writing)
    rows = [row.split("\t") for row in rows_of(sentence)]
    if not rows:
        writing.lose("sentences with nothing in them")
        return ""
    writing.lose("comment lines", len(sentence.comments))
    writing.lose("ranges and empty nodes", len(frame_of(sentence).others))
    for cells in rows:
        if cells[XPOS] == "_":
            cells[XPOS], cells[UPOS] = cells[UPOS], "_"
    places = [FORM, XPOS, HEAD, DEPREL] if any(cells[DEPREL] != "_" for cells in rows) else [FORM, XPOS, HEAD]
    for place, name in enumerate(STANDARD_COLUMNS):
        if place not in (ID, *places):
            writing.lose(f"{name} values", sum(cells[place] != "_" for cells in rows))
    if empty := sum(not cells[place] for cells in rows for place in places):
        writing.report["empty cells, written as _"] += empty
    return "".join("\t".join(cells[place] or "_" for place in places) + "\n" for cells in rows) + "\n"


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
