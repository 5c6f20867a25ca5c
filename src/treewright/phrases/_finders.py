"""What ``phrases=`` can name, and the checks that keep a model from a parse that it was not made for."""

import os
from functools import cache, lru_cache
from importlib.resources import files
from typing import Protocol, TypeAlias

from treewright.errors import Alert, OptionError, Report
from treewright.phrases._brackets import Bracket, Bracketing, Label
from treewright.phrases._model import PhraseModel
from treewright.phrases._parse import MOST_WORDS, NO_HEAD, NO_VALUE, Parse
from treewright.phrases._prediction import Predictor
from treewright.phrases._schemes import Scheme, scheme_of

PENN = "penn"
Phrases: TypeAlias = str | os.PathLike[str] | PhraseModel

_OTHER_RELATIONS = Alert(
    "sentences left as one phrase X, as their relations are neither spaCy's for English nor UD; "
    "learn --phrases makes a model for others"
)
_OTHER_LANGUAGE = Alert(
    "sentences left as one phrase X, as they do not seem to be English; "
    "learn --phrases makes a model for another language"
)
_NEW_RELATIONS = Alert("sentences with mostly other relations than the phrase model learned from; expect bad phrases")
_IN_PARTS = Alert(f"sentences of more than {MOST_WORDS} words, whose phrases were found in parts")
_FUNCTION_WORDS = frozenset(["ADP", "AUX", "CCONJ", "DET", "PRON", "SCONJ"])
_FEWEST_UNKNOWN_DESPITE_PENN_TAGS = 6


class PhraseFinder(Protocol):
    def __call__(self, parse: Parse, report: Report, expected: Scheme | None) -> Bracketing:
        """Find the phrases of a parse. ``expected`` is the scheme to assume if its relations could be of either."""


def phrase_finder(phrases: Phrases) -> PhraseFinder:
    """Give the finder for a model, for the path of one, or for "penn"."""
    if isinstance(phrases, PhraseModel):
        return _ModelFinder(phrases)
    if phrases == PENN:
        return _penn_bracketing
    return _ModelFinder(model_at(phrases))


def model_at(path: object) -> PhraseModel:
    """Load the model in a file. Callers name it for each sentence, so it is read again only if it has changed."""
    if not isinstance(path, str | os.PathLike) or not os.path.isfile(path):
        raise OptionError(f"unknown phrases {path!r}; choose flat or {PENN}, or name a file from learn --phrases")
    status = os.stat(path)
    return _load_once(os.path.abspath(path), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=4)
def _load_once(path: str, _modified: int, _size: int) -> PhraseModel:
    return PhraseModel.load(path)


class _ModelFinder:
    """Finds phrases with a user's model, and warns of a parse whose relations that model does not know."""

    def __init__(self, model: PhraseModel) -> None:
        self._predictor = model._predictor

    def __call__(self, parse: Parse, report: Report, expected: Scheme | None) -> Bracketing:
        # Nearly every scheme has a root and "punct", so those tell nothing.
        relations = [name for name, head in zip(parse.relations, parse.heads) if head != NO_HEAD and name != "punct"]
        known = sum(self._predictor.knows_relation(name) for name in relations)
        if len(relations) > 2 and 2 * known <= len(relations):
            report[_NEW_RELATIONS] += 1
        return _bracketing(self._predictor, parse, report)


def _penn_bracketing(parse: Parse, report: Report, expected: Scheme | None) -> Bracketing:
    scheme = scheme_of(parse, expected)
    if scheme is None:
        report[_OTHER_RELATIONS] += 1
        return _one_phrase(parse)
    if not seems_english(parse, scheme):
        report[_OTHER_LANGUAGE] += 1
        return _one_phrase(parse)
    return _bracketing(_penn_predictor(scheme), parse, report)


def bracketing_for_ud(parse: Parse, report: Report) -> Bracketing:
    """Find the Penn phrases of one of spaCy's English parses, in the way that suits a conversion to UD."""
    return _bracketing(_penn_predictor(Scheme.SPACY), parse, report, for_arcs=True)


@cache
def _penn_predictor(scheme: Scheme) -> Predictor:
    file = files("treewright.phrases") / "data" / f"penn-from-{scheme.value}.json.xz"
    with file.open("rb") as stream:
        return PhraseModel.load(stream)._predictor


def _bracketing(predictor: Predictor, parse: Parse, report: Report, *, for_arcs: bool = False) -> Bracketing:
    if len(parse.forms) > MOST_WORDS:
        report[_IN_PARTS] += 1
    return predictor.bracketing(parse, for_arcs=for_arcs)


def _one_phrase(parse: Parse) -> Bracketing:
    tags = [Label(upos if xpos == NO_VALUE else xpos) for upos, xpos in zip(parse.upos, parse.xpos)]
    return Bracketing(tags, [Bracket(0, len(tags), (Label("X"),))])


def seems_english(parse: Parse, scheme: Scheme) -> bool:
    """Tell by how many of the words the shipped model knows. A sentence that is too short to tell passes.

    Penn tags prove little here, since an English pipeline gives them to text in any language.
    """
    predictor = _penn_predictor(scheme)
    words = 0
    unknown = 0
    has_unknown_function_word = False
    for form, upos in zip(parse.forms, parse.upos):
        # A name is unknown in any language, and a single letter is a word in many.
        may_be_name = form[:1].isupper() and upos not in _FUNCTION_WORDS
        if may_be_name or len(form) < 2 or not form.isalpha():
            continue
        words += 1
        if not predictor.knows_word(form):
            unknown += 1
            if upos in _FUNCTION_WORDS:
                has_unknown_function_word = True

    if 2 * unknown <= words:
        return True
    # Terms and typing errors are unknown too, so a sentence with Penn tags needs more evidence against it.
    if predictor.knows_tag_set(parse):
        return unknown < _FEWEST_UNKNOWN_DESPITE_PENN_TAGS or 5 * unknown < 4 * words
    if has_unknown_function_word:
        return unknown < 2
    return unknown < 3 or 3 * unknown <= 2 * words
