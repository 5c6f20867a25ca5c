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
_FOREIGN_DESPITE_TAGS = 6  # So many unknown words it takes.


class PhraseFinder(Protocol):
    def __call__(self, parse: Parse, report: Report, expected: Scheme | None) -> Bracketing:
        """``expected`` is as in `scheme_of`."""


def phrase_finder(phrases: Phrases) -> PhraseFinder:
    if isinstance(phrases, PhraseModel):
        return _ByModel(phrases)
    if phrases == PENN:
        return _penn_bracketing
    return _ByModel(model_at(phrases))


def model_at(path: object) -> PhraseModel:
    """The model in a file. It is read again only if the file has changed, since callers name it for each sentence."""
    if not isinstance(path, str | os.PathLike) or not os.path.isfile(path):
        raise OptionError(f"unknown phrases {path!r}; choose flat or {PENN}, or name a file from learn --phrases")
    status = os.stat(path)
    return _loaded(os.path.abspath(path), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=4)
def _loaded(path: str, _modified: int, _size: int) -> PhraseModel:
    return PhraseModel.load(path)


class _ByModel:
    def __init__(self, model: PhraseModel) -> None:
        self._predictor = model._predictor

    def __call__(self, parse: Parse, report: Report, expected: Scheme | None) -> Bracketing:
        # Nearly every scheme has a root and "punct", so those tell nothing.
        telling = [name for name, head in zip(parse.relations, parse.heads) if head != NO_HEAD and name != "punct"]
        known = sum(map(self._predictor.knows_relation, telling))
        if len(telling) > 2 and 2 * known <= len(telling):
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
    """The Penn phrases of one of spaCy's English parses, as suits a conversion to UD."""
    return _bracketing(_penn_predictor(Scheme.SPACY), parse, report, for_arcs=True)


@cache
def _penn_predictor(scheme: Scheme) -> Predictor:
    with files("treewright.phrases").joinpath("data", f"penn-from-{scheme.value}.json.xz").open("rb") as stream:
        return PhraseModel.load(stream)._predictor


def _bracketing(predictor: Predictor, parse: Parse, report: Report, *, for_arcs: bool = False) -> Bracketing:
    if len(parse.forms) > MOST_WORDS:
        report[_IN_PARTS] += 1
    return predictor.bracketing(parse, for_arcs=for_arcs)


def _one_phrase(parse: Parse) -> Bracketing:
    tags = [Label(upos if xpos == NO_VALUE else xpos) for upos, xpos in zip(parse.upos, parse.xpos)]
    return Bracketing(tags, [Bracket(0, len(tags), (Label("X"),))])


def seems_english(parse: Parse, scheme: Scheme) -> bool:
    """By the words that the shipped model knows. A sentence that is too short to tell passes."""
    predictor = _penn_predictor(scheme)
    # A name is unknown in any language, and a single letter is a word in many.
    words = [place for place, form in enumerate(parse.forms) if len(form) > 1 and form.isalpha()]
    common_words = [
        place for place in words if not parse.forms[place][0].isupper() or parse.upos[place] in _FUNCTION_WORDS
    ]
    unknown = [place for place in common_words if not predictor.knows_word(parse.forms[place])]
    if 2 * len(unknown) <= len(common_words):
        return True
    # Terms and typing errors are unknown too. So Penn tags, which only English has, call for more evidence.
    if predictor.knows_tag_set(parse):
        return len(unknown) < _FOREIGN_DESPITE_TAGS or 5 * len(unknown) < 4 * len(common_words)
    if any(parse.upos[place] in _FUNCTION_WORDS for place in unknown):
        return len(unknown) < 2
    return len(unknown) < 3 or 3 * len(unknown) <= 2 * len(common_words)
