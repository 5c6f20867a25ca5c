"""Formats that look like ours, and that would be misread. They are refused by name."""

import re

from treewright.errors import FormatError

_BY_LINE = {
    "the Sinica Treebank's format": re.compile(r"^#[0-9]+:\S*\[[0-9]+\] *\S+\(", re.MULTILINE),
    "CCG derivations": re.compile(r"^[^\S\n]*\(<[TL] \S+ ", re.MULTILINE),
    "CGEL trees": re.compile(r"^[^\S\n]*\([\w/]+(?: / \w+)?\s+:[A-Z][\w-]*\s+\(", re.MULTILINE),
}
_ROW = re.compile(r"^[0-9]+\t.*", re.MULTILINE)


def refuse_unread_formats(text: str, file: str | None, declares_columns: bool) -> None:
    for name, look in _BY_LINE.items():
        if found := look.search(text, 0, 20_000):
            raise _refusal(name, text, found.start(), file)
    first = None if declares_columns else _ROW.search(text)
    if first is None or first[0].count("\t") == 9:
        return
    widths = {row.rstrip().count("\t") + 1 for row in _ROW.findall(text, 0, text.rfind("\n", 0, 20_000))}
    if widths and min(widths) > 10:
        raise _refusal("CoNLL-2008 or CoNLL-2009, with more than ten columns", text, first.start(), file)
    if widths == {7} and "#BOS" not in text:
        raise _refusal("CoreNLP's seven columns (ask it for conllu)", text, first.start(), file)


def _refusal(name: str, text: str, at: int, file: str | None) -> FormatError:
    return FormatError(f"Treewright does not read {name}", file=file, line=text.count("\n", 0, at) + 1)
