"""A table of head rules, and reading one in our format, Penn2Malt's or Collins's. docs/heads.md describes them."""

import re
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from treewright.errors import RuleError
from treewright.tree import UPOS_OF_PENN_TAG, bare_category

ANY_PARENT = "*"
COORDINATIONS = ("none", "collins", "first")

_UNIVERSAL_TAGS = sorted({*UPOS_OF_PENN_TAG.values(), "SCONJ"})
_STEP_NAME = re.compile(r"(left|right)(?:-(any|word))?")
_TOKEN = re.compile(r"#.*|;|(?:\\[^\r]|[^\s;])+")
_PENN2MALT_ROW = re.compile(r"(?!@(?:avoid|allow|coordination|same|skip|tags|upos)\s)\S*[^\s\\]\s+[lr](?:[\s;]|$)")
_COLLINS_ROW = re.compile(r"[0-9]+\s+\S+\s+[01](?:\s|$)")
_DISCO_DOP_ROW = re.compile(r"(?!%)\S+\s+(?:left-to-right|right-to-left|leftdis|rightdis|like)\s", re.IGNORECASE)
_PENN2MALT_SKIP = (",", ".", ":", "``", "''", "-LRB-", "-RRB-")


class Step(NamedTuple):
    """One search through the children."""

    leftward: bool  # Starts from the right.
    mode: str  # "each" category in turn, "any" of them at once, or the outermost "word".
    cats: tuple[str, ...] = ()

    def __str__(self) -> str:
        name = ("right" if self.leftward else "left") + ("" if self.mode == "each" else f"-{self.mode}")
        return " ".join([name, *map(spell, self.cats)])


@dataclass
class Table:
    rows: dict[str, tuple[Step, ...]] = field(default_factory=dict)
    same: dict[str, str] = field(default_factory=dict)
    avoid: list[tuple[str, ...]] = field(default_factory=list)
    allow: dict[str, tuple[str, ...]] = field(default_factory=dict)
    skip: tuple[str, ...] = ()
    coordination: str = "none"
    tags: tuple[str, ...] = ()  # Those that the table was written for, if it says.
    upos: dict[str, str] = field(default_factory=dict)  # By tag.

    def known_tags(self) -> frozenset[str]:
        return frozenset([*self.tags, *map(bare_category, self.upos)])

    def __str__(self) -> str:
        """The table in our format."""
        groups = {main: [cat for cat in self.same if self.same[cat] == main] for main in self.same.values()}
        directives = [
            *[("coordination", self.coordination)] * (self.coordination != "none"),
            *(("same", main, *others) for main, others in groups.items()),
            *(("avoid", *cats) for cats in self.avoid),
            *(("allow", parent, *cats) for parent, cats in self.allow.items()),
            *[("skip", *self.skip)] * bool(self.skip),
            *[("tags", *self.tags)] * bool(self.tags),
            *(("upos", upos, *(tag for tag, _ in pairs)) for upos, pairs in groupby(self.upos.items(), itemgetter(1))),
        ]
        lines = ["@" + " ".join(map(spell, words)) for words in directives]
        lines += [f"{spell(parent):7} {'; '.join(map(str, steps))}" for parent, steps in self.rows.items()]
        return "\n".join(lines)


def spell(cat: str) -> str:
    return re.sub(rf"[\\;\s]|^[#@]|^(?={_STEP_NAME.pattern}$).", r"\\\g<0>", cat)


def read_table(text: str, file: str | None) -> Table:
    table = Table()
    lines = [(n, line.lstrip()) for n, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in ("", "#")]
    is_penn2malt = bool(lines and _PENN2MALT_ROW.match(lines[0][1]))
    read_line = _read_line
    if is_penn2malt:
        table.skip, read_line = _PENN2MALT_SKIP, _read_penn2malt_line
    elif lines and _COLLINS_ROW.match(lines[0][1]):
        read_line = _read_collins_line
    elif number := next((number for number, line in lines if line[0] != "@" and _DISCO_DOP_ROW.match(line)), None):
        cause = "disco-dop's rule files are not read; write left for left-to-right, right for right-to-left, # for %"
        raise RuleError(cause, file=file, line=number)
    for number, line in lines:
        try:
            if re.search("[\ud800-\udfff]", line):
                raise RuleError("this line is not valid UTF-8")
            read_line(line, table)
        except RuleError as error:
            raise RuleError(error.cause, file=file, line=number) from None
    if not table.rows:
        raise RuleError("there are no head rules here", file=file, line=1)
    return table


def _add_row(table: Table, parent: str, steps: list[Step]) -> None:
    if parent in table.rows or parent in table.same:
        raise RuleError(f"{parent} already has a rule")
    if any(not step.cats and step.mode != "word" for step in steps[:-1]):
        raise RuleError("a direction without categories always finds a head, so the steps after it are never tried")
    table.rows[parent] = tuple(steps)


def _read_penn2malt_line(line: str, table: Table) -> None:
    parent, *rest = line.rstrip().split(None, 1)
    steps = []
    for part in "".join(rest).removesuffix(";").split(";"):
        direction, *cats = part.split() or [""]
        if direction not in ("l", "r"):
            raise RuleError(f"a step starts with l or r, not with {direction!r}")
        steps.append(Step(direction == "r", "any" if len(cats) > 1 else "each", tuple(cats)))
    _add_row(table, parent, steps)


def _read_collins_line(line: str, table: Table) -> None:
    if not _COLLINS_ROW.match(line):
        raise RuleError("expected a count, a category, and 0 for left or 1 for right")
    _, parent, direction, *cats = line.split()
    _add_row(table, parent, [Step(direction == "1", "each", tuple(cats))])


def _read_line(line: str, table: Table) -> None:
    parts: list[list[str]] = [[]]  # The words between the semicolons, with their escapes.
    for token in _TOKEN.findall(line):
        if token == ";":
            parts.append([])
        elif token[0] != "#":
            parts[-1].append(token)
    if not parts[0]:
        raise RuleError("a row starts with a category")
    first = parts[0].pop(0)
    if line[0] != "@":
        steps = parts[:-1] if parts[1:] and not parts[-1] else parts
        _add_row(table, _plain(first), list(map(_read_step, steps)))
    elif len(parts) > 1 or not parts[0]:
        raise RuleError(f"{first} takes one list of values")
    else:
        _read_directive(first, list(map(_plain, parts[0])), table)


def _plain(word: str) -> str:
    return re.sub(r"\\(.)", r"\1", word)


def _read_step(words: list[str]) -> Step:
    name = _STEP_NAME.fullmatch(words[0]) if words else None
    if name is None:
        found = repr(words[0]) if words else "nothing"
        raise RuleError(f"expected left, right, left-any, right-any, left-word or right-word; found {found}")
    if stray := next(filter(_STEP_NAME.fullmatch, words[1:]), None):
        raise RuleError(f"a ';' is missing before {stray!r}")
    return Step(name[1] == "right", name[2] or "each", tuple(map(_plain, words[1:])))


def _read_directive(name: str, values: list[str], table: Table) -> None:
    if name == "@coordination":
        if len(values) > 1 or values[0] not in COORDINATIONS:
            raise RuleError(f"@coordination takes one of {', '.join(COORDINATIONS)}")
        table.coordination = values[0]
    elif name in ("@same", "@allow") and len(values) < 2:
        raise RuleError(f"{name} takes at least two categories")
    elif name == "@same":
        if taken := [cat for cat in values[1:] if cat in table.rows or cat in table.same]:
            raise RuleError(f"{taken[0]} already has a rule")
        table.same |= dict.fromkeys(values[1:], values[0])
    elif name == "@allow":
        table.allow[values[0]] = (*table.allow.get(values[0], ()), *values[1:])
    elif name == "@avoid":
        table.avoid.append(tuple(values))
    elif name == "@skip":
        table.skip += tuple(values)
    elif name == "@upos":
        if len(values) < 2 or values[0] not in _UNIVERSAL_TAGS:
            raise RuleError(f"@upos takes one of {' '.join(_UNIVERSAL_TAGS)}, and then the tags that get it")
        table.upos |= dict.fromkeys(values[1:], values[0])
    elif name == "@tags":
        table.tags += tuple(values)
    else:
        known = "@avoid, @allow, @coordination, @same, @skip, @tags, @upos"
        raise RuleError(f"unknown directive {name}; choose from {known}")
