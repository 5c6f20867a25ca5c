"""``parse``."""

import os
from collections.abc import Sequence
from typing import Any, Unpack

from treewright._files import Source
from treewright.commands._options import SentenceWriting, Sources, checked, refuse_picture
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, TreewrightError
from treewright.pipeline import BatchStep, Context, Run


def parse(source: Sources, target: Source, *, model: Any, **options: Unpack[SentenceWriting]) -> Report:
    """Parse the tokens of a treebank, and write it with new heads and relations.

    Args:
        source: The sentences. Their own arcs, if any, reach neither the parser nor the output.
        target: Where to write them.
        model: A trained spaCy pipeline: its folder, the name of an installed one, or the ``Language`` itself.
        **options: The shared keywords of `treewright.commands`.
    """
    settings = checked(options, SentenceWriting)
    if settings.on_error == "keep":
        raise OptionError("--on-error keep would pass gold arcs through into the output; use skip")
    refuse_picture(target)
    try:
        from treewright.adapters.spacy import load_parser
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != "spacy":
            raise
        raise TreewrightError("parse needs spaCy: install it, or Treewright with its 'spacy' extra") from None
    nlp = load_parser(model) if isinstance(model, str | os.PathLike) else model
    return Run(source, target, settings, Sentence).write(_Parsing(nlp))


class _Parsing(BatchStep):
    def __init__(self, nlp: Any) -> None:
        self._nlp = nlp

    def prepare(self, items: Sequence[Sentence]) -> Sequence[Any]:
        from treewright.adapters.spacy import parsed_docs

        return list(parsed_docs(self._nlp, items))

    def __call__(self, prepared: Any, context: Context) -> Sentence:
        from treewright.adapters.spacy import with_parse

        sentence, doc = prepared
        return with_parse(sentence, doc, context.report)
