"""Reading a table of head rules. The first row shows which of three formats it is in:

ours         VP  left VB VBD; right
Penn2Malt    VP  l VB VBD;r
Collins      4 VP 0 VB VBD

Each search of Penn2Malt's works as ``left-any`` or ``right-any``, and its bare direction skips punctuation. In
Collins's format, 0 is ``left`` and 1 is ``right``. disco-dop's ``.headrules`` are recognized and refused.
"""

import re
from collections.abc import Callable

from treewright.errors import RuleError
from treewright.head._table import SEARCH_KEYWORD, Search, Table
from treewright.tree import UNIVERSAL_TAGS

_COORDINATIONS = ("none", "collins", "first")
_DIRECTIVES = ("@avoid", "@allow", "@coordination", "@inherit", "@same", "@skip", "@tags", "@upos")

# A comment, a semicolon, or a word in which a backslash escapes the next character.
_TOKEN = re.compile(r"#.*|;|(?:\\[^\r]|[^\s;])+")
_UNDECODED_BYTE = re.compile("[\ud800-\udfff]")

_PENN2MALT_ROW = re.compile(rf"(?!(?:{'|'.join(_DIRECTIVES)})\s)\S*[^\s\\]\s+[lr](?:[\s;]|$)")
_PENN2MALT_SKIP = (",", ".", ":", "``", "''", "-LRB-", "-RRB-")
_COLLINS_ROW = re.compile(r"[0-9]+\s+\S+\s+[01](?:\s|$)")
_DISCO_DOP_ROW = re.compile(r"(?![%@])\S+\s+(?:left-to-right|right-to-left|leftdis|rightdis|like)\s", re.IGNORECASE)


def read_table(text: str, file: str | None) -> Table:
    """The table in a rule file's text. ``file`` is what errors call it."""
    lines = {}
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            lines[number] = line.lstrip()

    table = Table()
    read_line = _line_reader(lines, file)
    if read_line is _read_penn2malt_line:
        table.skip = _PENN2MALT_SKIP
    for number, line in lines.items():
        try:
            if _UNDECODED_BYTE.search(line):
                raise RuleError("this line is not valid UTF-8")
            read_line(line, table)
        except RuleError as error:
            raise RuleError(error.cause, file=file, line=number) from None
    if not table.rows:
        raise RuleError("there are no head rules here", file=file, line=1)
    return table


def _line_reader(lines: dict[int, str], file: str | None) -> Callable[[str, Table], None]:
    first_line = next(iter(lines.values()), "")
    if _PENN2MALT_ROW.match(first_line):
        return _read_penn2malt_line
    if _COLLINS_ROW.match(first_line):
        return _read_collins_line
    for number, line in lines.items():
        if _DISCO_DOP_ROW.match(line):
            advice = "write left for left-to-right, right for right-to-left, # for %"
            raise RuleError(f"disco-dop's rule files are not read; {advice}", file=file, line=number)
    return _read_our_line


def _add_row(table: Table, parent: str, searches: list[Search]) -> None:
    _check_has_no_rule(table, parent)
    for search in searches[:-1]:
        if not search.names and search.mode != "word":
            raise RuleError("a direction without categories always finds a head, so the steps after it are never tried")
    table.rows[parent] = tuple(searches)


def _check_has_no_rule(table: Table, category: str) -> None:
    if category in table.rows or category in table.same:
        raise RuleError(f"{category} already has a rule")


def _read_penn2malt_line(line: str, table: Table) -> None:
    parent = line.split()[0]
    searches = []
    for part in line.removeprefix(parent).strip().removesuffix(";").split(";"):
        direction, *names = part.split() or [""]
        if direction not in ("l", "r"):
            raise RuleError(f"a step starts with l or r, not with {direction!r}")
        mode = "any" if len(names) > 1 else "each"
        searches.append(Search(direction == "r", mode, tuple(names)))
    _add_row(table, parent, searches)


def _read_collins_line(line: str, table: Table) -> None:
    if not _COLLINS_ROW.match(line):
        raise RuleError("expected a count, a category, and 0 for left or 1 for right")
    _count, parent, direction, *names = line.split()
    _add_row(table, parent, [Search(direction == "1", "each", tuple(names))])


def _read_our_line(line: str, table: Table) -> None:
    parts = _words_between_semicolons(line)
    if not parts[0]:
        raise RuleError("a row starts with a category")
    first_word = parts[0].pop(0)
    if line.startswith("@"):
        if len(parts) > 1 or not parts[0]:
            raise RuleError(f"{first_word} takes one list of values")
        _read_directive(first_word, [_unescaped(word) for word in parts[0]], table)
        return
    if len(parts) > 1 and not parts[-1]:  # A row may end in a semicolon.
        parts.pop()
    _add_row(table, _unescaped(first_word), [_read_search(words) for words in parts])


def _words_between_semicolons(line: str) -> list[list[str]]:
    """The words keep their escapes."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(line):
        if token == ";":
            parts.append([])
        elif not token.startswith("#"):
            parts[-1].append(token)
    return parts


def _unescaped(word: str) -> str:
    return re.sub(r"\\(.)", r"\1", word)


def _read_search(words: list[str]) -> Search:
    expected = "expected left, right, left-any, right-any, left-word or right-word"
    if not words:
        raise RuleError(f"{expected}; found nothing")
    keyword = SEARCH_KEYWORD.fullmatch(words[0])
    if keyword is None:
        raise RuleError(f"{expected}; found {words[0]!r}")
    for word in words[1:]:
        if SEARCH_KEYWORD.fullmatch(word):
            raise RuleError(f"a ';' is missing before {word!r}")
    names = tuple(_unescaped(word) for word in words[1:])
    return Search(keyword["side"] == "right", keyword["mode"] or "each", names)


def _read_directive(directive: str, values: list[str], table: Table) -> None:
    first, *others = values
    if directive in ("@same", "@allow") and not others:
        raise RuleError(f"{directive} takes at least two categories")
    match directive:
        case "@coordination":
            if others or first not in _COORDINATIONS:
                raise RuleError(f"@coordination takes one of {', '.join(_COORDINATIONS)}")
            table.coordination = first
        case "@same":
            for category in others:
                _check_has_no_rule(table, category)
            table.same |= dict.fromkeys(others, first)
        case "@allow":
            table.allow[first] = (*table.allow.get(first, ()), *others)
        case "@avoid":
            table.avoid.append(tuple(values))
        case "@skip":
            table.skip += tuple(values)
        case "@inherit":
            table.inherit += tuple(values)
        case "@upos":
            if not others or first not in UNIVERSAL_TAGS:
                raise RuleError(f"@upos takes one of {' '.join(sorted(UNIVERSAL_TAGS))}, and then the tags that get it")
            table.upos |= dict.fromkeys(others, first)
        case "@tags":
            table.tags += tuple(values)
        case _:
            raise RuleError(f"unknown directive {directive}; choose from {', '.join(_DIRECTIVES)}")
