"""How the native form spells one word, category, role or id."""

import re

from treewright.tree import Category, atomset

QUOTED = r"""'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+\""""
# A stretch of Penn text between two quote marks looks like a quoted atom with these brackets in it.
SPANS_NODES = re.compile(r"^[^)]*+\).*\(", re.DOTALL)

_SPECIAL = re.compile(r"""[\s()\[\]:'"]|^[&#]""")
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_UNESCAPES = {"\\": "\\", "n": "\n", "r": "\r", "t": "\t", "'": "'", '"': '"', "x29": ")"}
_NAME = r"""[^\s()\[\]:'"&#,/]+"""
_CATEGORY = re.compile(rf"({_NAME})\[({_NAME}(?:[,/]{_NAME})*)\]")


def is_quoted(atom: str) -> bool:
    return atom.startswith(("'", '"'))


def needs_quotes(text: str) -> bool:
    return not text or bool(_SPECIAL.search(text))


def spell(text: str, force: bool = False) -> str:
    """The text, quoted if it would not read back otherwise."""
    if not force and not needs_quotes(text):
        return text
    mark = "'"
    if not text or ("'" in text and '"' not in text):
        mark = '"'
    body = "".join(_ESCAPES.get(char, char) for char in text).replace(mark, "\\" + mark)
    if SPANS_NODES.match(body):
        body = body.replace(")", "\\x29")
    return mark + body + mark


def unquote(atom: str) -> str:
    """The text of a quoted atom. A backslash that starts no escape is itself."""
    return re.sub(r"\\(x29|.)", lambda match: _UNESCAPES.get(match[1], match[0]), atom[1:-1])


def read_category(text: str) -> Category | str:
    """An unquoted label: a `Category` if it has the form ``np[fem,du/pl]``."""
    match = _CATEGORY.fullmatch(text)
    if match is None:
        return text
    values = [atomset(value.split("/")) if "/" in value else value for value in match[2].split(",")]
    return Category([match[1], *values])
