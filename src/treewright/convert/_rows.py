"""The rows and the comments of a sentence that is made from a tree."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from treewright.convert._arcs import Arcs
from treewright.convert._source_sentence import COLUMNS
from treewright.dep import (
    FORM,
    ID,
    MISC,
    STANDARD_COLUMNS,
    UPOS,
    Frame,
    Sentence,
    cell,
    from_rows,
    from_trusted_text,
    numerals,
)
from treewright.errors import Advice, Report
from treewright.head import HeadRules, upos_table
from treewright.tree import UPOS_OF_PENN_TAG, Tree, bare_category, label_text, without_features

MULTIWORD_ID = re.compile(r"(?P<first>[0-9]+)-(?P<last>[0-9]+)")

_TABS_IN_A_ROW = len(STANDARD_COLUMNS) - 1
_UNTAGGED = "_\t_"
_PLAIN_PENN_CELLS = frozenset(f"{upos}\t{tag}" for tag, upos in UPOS_OF_PENN_TAG.items())
_NO_UPOS = Advice("trees that get no UPOS, as their tags are not Penn's; give --rules for their treebank")

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPED_BRACKET = re.compile("|".join(_BRACKETS))
_SEVERAL_SPACES = re.compile(r"\s{2,}")
_TAB_OR_LINE_BREAK = re.compile(r"[\t\n\r]")

_QUOTES = {"``": '"', "''": '"', "`": "'"}
_ESCAPED_SIGN = re.compile(r"\\([/*])")
_ESCAPED_STOPS = ("/.", "/?", "/!", "/-")  # OntoNotes marks the ends of spoken sentences so.


def column_forms(words: Sequence[Tree], report: Report | None) -> list[str]:
    """The words with the treebank's escapes for brackets undone, and without the spaces that CoNLL-U does not allow."""
    forms = [word.word or "" for word in words]
    text = "".join(forms)  # One look at all the words spares a look at each.
    if "B-" in text:
        forms = [_ESCAPED_BRACKET.sub(lambda match: _BRACKETS[match[0]], form) for form in forms]
    if " " not in text and text.isprintable():
        return forms
    trimmed = [_trimmed(form) for form in forms]
    changed = sum(old != new for old, new in zip(forms, trimmed))
    if changed and report is not None:
        report["words with spaces at their ends or in a row, which were trimmed"] += changed
    return trimmed


def _trimmed(form: str) -> str:
    if _TAB_OR_LINE_BREAK.search(form):  # It is refused later, as it was written.
        return form
    return _SEVERAL_SPACES.sub(" ", form.strip()) or "_"


def natural_form(form: str) -> str:
    """The word as a text would have it, without the Penn Treebank's spelling of quotes, slashes and stars."""
    if "\\" in form:
        return _ESCAPED_SIGN.sub(r"\1", form)
    if form in _ESCAPED_STOPS:
        return form[1]
    return _QUOTES.get(form, form)


def upos_of(word: Tree, upos_by_tag: Mapping[str, str] = UPOS_OF_PENN_TAG) -> str:
    """The UPOS that conversion gives a word, or ``_``."""
    old_cells = COLUMNS.of(word)
    if old_cells:
        return old_cells[UPOS]
    return _upos_of_tag(label_text(word.cat), upos_by_tag)


def _upos_of_tag(tag: str, upos_by_tag: Mapping[str, str]) -> str:
    tag = without_features(tag)
    if tag not in upos_by_tag:
        tag = bare_category(tag)
    return upos_by_tag.get(tag, "_")


class TagColumns:
    """Gives words their UPOS and XPOS, by the ``@upos`` of the head rules. Without that, tags are taken for Penn's."""

    def __init__(self, rules: HeadRules) -> None:
        self._assumes_penn = not upos_table(rules)
        self._upos_by_tag = upos_table(rules) or UPOS_OF_PENN_TAG
        self._cells_of = lru_cache(maxsize=4096)(self._cells)

    def _cells(self, tag: str) -> str:
        xpos = bare_category(tag) if "##" in tag else tag  # What stands between ## has gone to LEMMA and FEATS.
        return f"{_upos_of_tag(tag, self._upos_by_tag)}\t{cell(xpos)}"

    def for_words(self, words: Sequence[Tree], report: Report | None) -> list[str]:
        """The two cells of each word of a sentence, with a tab between them."""
        tags = [word.cat if type(word.cat) is str else label_text(word.cat) for word in words]
        cells = list(map(self._cells_of, tags))
        if not self._assumes_penn or _PLAIN_PENN_CELLS.issuperset(cells):
            return cells
        # Another tag set may share a few tags with Penn's, as TIGER shares NN. They prove nothing.
        distinct = set(cells) - {_UNTAGGED}
        unknown = sum(pair.startswith("_\t") for pair in distinct)
        known = len(distinct) - unknown
        if not known or known > unknown:
            return cells
        if report is not None:
            report[_NO_UPOS] += 1
        return ["_\t" + pair.partition("\t")[2] for pair in cells]


tag_columns_for = lru_cache(maxsize=16)(TagColumns)


def rows_for(arcs: Arcs, forms: Sequence[str], tag_cells: Sequence[str]) -> list[str]:
    """One CoNLL-U row for each word. ``tag_cells`` come from `TagColumns.for_words`. The rows are not yet checked."""
    numbers = numerals(len(forms))
    columns = zip(numbers[1:], forms, arcs.words, tag_cells, arcs.governors, arcs.relations)
    return [
        f"{number}\t{form}\t{word.lemma or '_'}\t{tags}\t{word.morph or '_'}\t{numbers[governor]}\t{relation}\t_\t_"
        for number, form, word, tags, governor, relation in columns
    ]


def check_rows(rows: Sequence[str], arcs: Arcs) -> None:
    """Refuse a value that has brought a tab or a line break into its row."""
    if not are_well_formed(rows):
        for word, relation in zip(arcs.words, arcs.relations):
            for value in (word.word, word.lemma, word.morph, relation):
                cell(value)  # Raises an error that names the value.


def fresh_sentence(rows: list[str], frame: Frame, arcs: Arcs) -> Sentence:
    """The sentence of those rows. It is kept as text where it can be, since most are only written."""
    text = "\n".join([*frame.comments, *rows])
    line_breaks = len(frame.comments) + len(rows) - 1
    if text.count("\n") == line_breaks and text.count("\t") == _TABS_IN_A_ROW * len(rows) and "\r" not in text:
        return from_trusted_text(text, [0, *arcs.governors], ["_", *arcs.relations])
    check_rows(rows, arcs)
    return from_rows(rows, frame)  # Its id is odd, which the writer will judge.


def are_well_formed(rows: Sequence[str]) -> bool:
    """False if some value has brought a tab or a line break into its row."""
    text = "".join(rows)
    return text.count("\t") == _TABS_IN_A_ROW * len(rows) and "\n" not in text and "\r" not in text


def fresh_frame(tree: Tree, text: str, sent_id: str | None) -> Frame:
    """The two comments that UD requires. Without an id, the tree's number in its file serves."""
    number = tree.origin.number if tree.origin else 1
    return Frame([f"# sent_id = {sent_id or tree.sent_id or number}", f"# text = {text}"])


def with_comment(comments: Sequence[str], key: str, value: str) -> list[str]:
    """The comments with ``# key = value`` in place of any that has this key, or else before them all."""
    with_this_key = re.compile(rf"#\s*{key}\s*=")
    new = f"# {key} = {value}"
    if not any(with_this_key.match(old) for old in comments):
        return [new, *comments]
    return [new if with_this_key.match(old) else old for old in comments]


def text_of(rows: Sequence[list[str]], other_lines: Sequence[tuple[int, str]]) -> str:
    """The running text of the rows. A multiword token among the `Frame`'s other lines takes the place of its words."""
    multiword_tokens = {}  # By the number of their first word.
    for words_above, line in other_lines:
        if MULTIWORD_ID.match(line):
            multiword_tokens[words_above + 1] = line.split("\t")
    parts = []
    number = 1
    while number <= len(rows):
        cells = multiword_tokens.get(number) or rows[number - 1]
        parts.append(cells[FORM])
        parts.append("" if "SpaceAfter=No" in cells[MISC].split("|") else " ")
        if number in multiword_tokens:
            last_word = int(cells[ID].partition("-")[2])
            number = max(number, last_word)
        number += 1
    return "".join(parts[:-1])
