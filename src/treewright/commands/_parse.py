"""``parse``."""

import dataclasses
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Unpack

from treewright._files import Source
from treewright.commands._options import SentenceWriting, Sources, checked, refuse, refuse_picture
from treewright.commands._plain_text import TextOpener
from treewright.convert import FLAT, UD, UdOptions, bracketed_tree, parse_as_ud
from treewright.dep import Sentence
from treewright.errors import FormatError, OptionError, Report, TreewrightError, check_choice
from treewright.formats import PTB, AnyFormat, as_folder, listed
from treewright.pipeline import BatchStep, Context, Run
from treewright.tree import Tree, set_extras

if TYPE_CHECKING:
    from spacy.language import Language

    from treewright.phrases import PhraseFinder, Phrases, Scheme


def parse(
    source: Sources,
    target: Source,
    *,
    model: Any,
    text: bool = False,
    phrases: "Phrases | None" = None,
    relations: str | None = None,
    enhanced: bool = False,
    multiword_tokens: bool = False,
    replace: bool = False,
    **options: Unpack[SentenceWriting],
) -> Report:
    """Parse plain text, or the tokens of a treebank, with a spaCy pipeline.

    A treebank keeps its own lemmas, tags and features, unless ``phrases`` or ``relations`` is given.

    Args:
        source: The sentences, whose own arcs reach neither the parser nor the output; or the text.
        target: Where to write the parses.
        model: A trained spaCy pipeline: its folder, the name of an installed one, or the ``Language`` itself.
        text: The source is plain text. The pipeline finds its sentences and tokens; a blank line ends a sentence.
        phrases: Write phrase trees: ``"penn"``, or a `PhraseModel` or its path.
        relations: ``"ud"`` converts the parses to Universal Dependencies, as `treewright.convert.to_ud` does.
        enhanced: With ``"ud"``, also fill DEPS with enhanced dependencies.
        multiword_tokens: With ``"ud"``, also add range lines for words such as *don't*.
        replace: With ``phrases``, respell what the tree format cannot spell.
        **options: The shared keywords of `treewright.commands`.
    """
    settings = dataclasses.replace(checked(options, SentenceWriting), replace=replace)
    if settings.on_error == "keep":
        raise OptionError("--on-error keep would pass gold arcs through into the output; use skip")
    refuse_picture(target)
    if text:
        source = listed(source)
        _check_text_source(source, settings.from_)
    if relations is None:
        refuse("without --relations ud", enhanced=enhanced, multiword_tokens=multiword_tokens)
    else:
        check_choice("relations", relations, [UD])
        refuse("with --relations ud, which gives dependencies", phrases=phrases)
    if phrases is None:
        refuse("without --phrases", replace=replace)
    finder = None if phrases is None else _finder(phrases)
    ud_options = None if relations is None else UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens)

    nlp = load_pipeline(model, "parse")
    conversion = None
    if finder or ud_options:
        from treewright.adapters.spacy import Parsers

        conversion = _Conversion(finder, ud_options, Parsers.of(nlp).scheme())
    try:
        run = Run(source, target, settings, Sentence, opener=TextOpener(nlp) if text else None)
    except FormatError as error:
        if not text:
            error.cause += "; for plain text, add --text"
        raise

    def tree_format(_own: AnyFormat) -> AnyFormat:
        chosen = run.output_format(PTB)
        if chosen.model is not Tree:
            raise OptionError(f"--phrases gives trees, which {chosen.name} cannot hold; try --to ptb")
        return chosen

    def sentence_format(own: AnyFormat) -> AnyFormat:
        chosen = run.output_format(own)
        if chosen.model is not Sentence:
            raise OptionError(f"parse writes dependency sentences, which {chosen.name} cannot hold; add --phrases")
        return chosen

    step = _FromText(conversion) if text else _Parsing(nlp, conversion)
    return run.write(step, tree_format if finder else sentence_format)


def load_pipeline(model: Any, command: str) -> "Language":
    try:
        from treewright.adapters.spacy import load_parser
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != "spacy":
            raise
        raise TreewrightError(f"{command} needs spaCy: install it, or Treewright with its 'spacy' extra") from None
    return load_parser(model) if isinstance(model, str | os.PathLike) else model


def _check_text_source(source: Sources, from_: str | None) -> None:
    if from_ is not None:
        raise OptionError("--from has no effect with --text")
    for folder in filter(None, map(as_folder, listed(source))):
        raise OptionError(f"--text reads files, not folders; try {os.path.join(folder, '*.txt')}")


def _finder(phrases: "Phrases") -> "PhraseFinder":
    from treewright.phrases import phrase_finder

    if phrases == FLAT:
        raise OptionError("parse makes no flat phrases; convert makes those of its output")
    return phrase_finder(phrases)


@dataclass(frozen=True)
class _Conversion:
    """From a parse to its phrases, or else to UD."""

    finder: "PhraseFinder | None"
    ud_options: UdOptions | None
    scheme: "Scheme"

    def __call__(self, sentence: Sentence, context: Context) -> Tree | Sentence:
        if self.ud_options is not None:
            return parse_as_ud(sentence, self.ud_options, context.report, str(context.number), self.scheme)
        assert self.finder is not None
        return bracketed_tree(sentence, self.finder, context.report, self.scheme)


@dataclass(frozen=True)
class _FromText:
    conversion: _Conversion | None

    def __call__(self, sentence: Sentence, context: Context) -> Tree | Sentence:
        sentence.origin = None  # Its lines are not the text's. An error then names the paragraph's first line.
        result = self.conversion(sentence, context) if self.conversion else sentence
        # All but the words is our own making, so what the format cannot hold of it is no loss to report.
        holds = context.target.holds
        if isinstance(result, Tree):
            for node in result:
                set_extras(node, None)
                for name in {"lemma", "morph"} - holds:
                    vars(node).pop(name, None)
            result.sent_id = None  # It is only a count, and formats that need one count for themselves.
        elif "comments" not in holds:
            result.comments.clear()
        return result


class _Parsing(BatchStep):
    def __init__(self, nlp: Any, conversion: _Conversion | None) -> None:
        self._nlp = nlp
        self._conversion = conversion

    def prepare(self, items: Sequence[Sentence]) -> Sequence[Any]:
        from treewright.adapters.spacy import parsed_docs

        return list(parsed_docs(self._nlp, items))

    def __call__(self, prepared: Any, context: Context) -> Tree | Sentence:
        from treewright.adapters.spacy import with_parse

        sentence, doc = prepared
        parsed = with_parse(sentence, doc, context.report, takes_tags=self._conversion is not None)
        return self._conversion(parsed, context) if self._conversion else parsed
