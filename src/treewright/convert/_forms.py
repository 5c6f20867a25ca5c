"""The forms and the comments of a sentence that is made from a tree."""

import re
from collections.abc import Sequence

from treewright.dep import Frame
from treewright.errors import Report
from treewright.tree import Tree

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPE = re.compile("|".join(_BRACKETS))
_SPACES = re.compile(r"[^\S\t\n\r]{2,}")

_QUOTES = {"``": '"', "''": '"', "`": "'"}
_ESCAPED_SIGN = re.compile(r"\\([/*])")
_ESCAPED_STOPS = ("/.", "/?", "/!", "/-")  # OntoNotes marks the ends of spoken sentences so.


def column_forms(words: Sequence[Tree], report: Report | None) -> list[str]:
    """The words with the treebank's escapes undone, and without the spaces that CoNLL-U does not allow."""
    forms = [word.word or "" for word in words]
    text = "".join(forms)
    if "B-" in text:
        forms = [_ESCAPE.sub(lambda match: _BRACKETS[match[0]], form) for form in forms]
    if " " in text or not text.isprintable():
        tidy = [form if re.search(r"[\t\n\r]", form) else _SPACES.sub(" ", form.strip()) or "_" for form in forms]
        if report is not None and tidy != forms:
            report["words with spaces at their ends or in a row, which were trimmed"] += sum(
                map(str.__ne__, tidy, forms)
            )
        return tidy
    return forms


def natural_form(form: str) -> str:
    """The word as a text would have it, without the Penn Treebank's spelling of quotes, slashes and stars."""
    if "\\" in form:
        return _ESCAPED_SIGN.sub(r"\1", form)
    if form in _ESCAPED_STOPS:
        return form[1]
    return _QUOTES.get(form, form)


def fresh_frame(tree: Tree, text: str, sent_id: str | None) -> Frame:
    sent_id = sent_id or tree.sent_id or str(tree.origin.number if tree.origin else 1)
    return Frame([f"# sent_id = {sent_id}", f"# text = {text}"])
