"""The list of formats, and telling them apart."""

import re

from treewright._chunks import AnyFormat, Limits
from treewright._files import OVERSIZE, extension
from treewright.errors import FormatError, TreewrightError, check_choice
from treewright.formats._conll import CONLLU, CONLLX
from treewright.formats._discbracket import DISCBRACKET, LEAF
from treewright.formats._export import EXPORT
from treewright.formats._ptb import PTB
from treewright.tree import HEADER, NATIVE, QUOTED, TABULAR

TABLE: dict[str, AnyFormat] = {
    format.name: format for format in (CONLLU, CONLLX, PTB, NATIVE, TABULAR, DISCBRACKET, EXPORT)
}

# The first line that has one of these shapes tells the family.
_FAMILY = re.compile(
    r"""^[^\S\n]*(?:
        (?P<export>\#(?:BOS|BOT|FORMAT)[ \t])
      | (?P<conllu>[0-9]+(?:[-.][0-9]+)?(?:\t[^(\n].*\t|\t\(\t|(?:\ +\S+){6}\ +\S))
      | (?P<tabular>[\[+](?:\t|\ [^ ]+(?:\ [^ ]+)?\ *$|$))
      | (?P<ptb>\((?![cC]\)\ +\w))
    )""",
    re.VERBOSE | re.MULTILINE,
)
_ONLY_CONLLU = re.compile(r"^(?:#|[0-9]+[-.][0-9]+\s)|\t[0-9.]+:\S+\t\S+$|\t\S+=\S*$", re.MULTILINE)
_ONLY_CONLLX = re.compile(r"^(?:[^\t\n]*\t){8}[0-9]+\t", re.MULTILINE)
_ONLY_NATIVE = re.compile(
    rf"""\([^\s()]*:(?!head[\s()])[a-z] | \([^\s()]+\ ?&\w+\s+[^\s)] | \s&\w+\)(?<!;\))
       | [(\s](?=(?:'[^'()\n]*|"[^"()\n]*)[ :])(?:{QUOTED})[\s)]""",
    re.VERBOSE,
)
_PREAMBLE = re.compile(r"(?:\s*+(?:#|%%|\*x\*).*)*+\s*")
_TAGGED_WORD = re.compile(r"\([^\s()]+\s+([^\s()][^()]*)\)")


def by_name(name: str) -> AnyFormat:
    check_choice("format", name, TABLE)
    return TABLE[name]


def by_extension(file: str | None) -> AnyFormat | None:
    return next((format for format in TABLE.values() if extension(file) in format.extensions), None)


def recognize(sample: str, file: str | None) -> AnyFormat | None:
    """The format that the start of a text shows. The file's extension only settles what the text leaves open."""
    named = by_extension(file)
    if sample.lstrip().startswith(HEADER.strip()):
        return NATIVE
    family = _FAMILY.search(sample)
    if family is None:
        return None
    if family.lastgroup == "conllu":
        if named is not CONLLU and _ONLY_CONLLX.search(sample):
            return CONLLX
        return CONLLX if named is CONLLX and not _ONLY_CONLLU.search(sample) else CONLLU
    if family.lastgroup != "ptb":
        return TABLE[family.lastgroup or ""]
    text = sample[family.start() :]
    words = _TAGGED_WORD.findall(text, 0, 4000)
    if words and all(LEAF.match(word) for word in words[:5]) and (len(words) > 1 or named is not PTB):
        return DISCBRACKET
    if named in (NATIVE, DISCBRACKET):
        return named if named is NATIVE or not words else PTB
    return NATIVE if named is not PTB and _ONLY_NATIVE.search(text) and _reads_as_native(sample) else PTB


def _reads_as_native(sample: str) -> bool:
    chunks = list(NATIVE.chunks(iter([sample]), None, Limits()))
    try:
        for chunk in chunks[:-1] or chunks:  # The sample may end inside the last.
            NATIVE.item(chunk, Limits())
    except TreewrightError:
        return False
    return True


def detect(sample: str, file: str | None, limits: Limits) -> AnyFormat:
    """As `recognize`, but falling back on the extension, and else an error."""
    format = recognize(sample, file) or by_extension(file)
    if format is not None:
        return format
    preamble = _PREAMBLE.match(sample)
    start = preamble.end() if preamble else 0
    if start == len(sample):
        return EXPORT if sample.lstrip().startswith("%%") else CONLLU if "#" in sample else PTB
    line = sample.count("\n", 0, start) + 1
    if sample[start] == OVERSIZE:
        error: TreewrightError = limits.too_long()
    else:
        shown = sample[start : start + 40].partition("\n")[0]
        error = FormatError(f"{shown!a} is in none of the formats {', '.join(TABLE)}; check --from and --encoding")
    error.file, error.line = file, line
    raise error
