"""``parse``, which runs a spaCy pipeline over plain text or over the words of a treebank.

    text      -> parsed as it is read (see `_plain_text`) -> conversion -> output
    treebank  -> parsed in batches by the step            -> conversion -> output

The conversion is to phrases, to Universal Dependencies, or none.
"""

import dataclasses
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias, Unpack, cast

from treewright._files import Source, as_folder, listed
from treewright.commands._options import SentenceWriting, Sources, checked, refuse, refuse_picture
from treewright.commands._plain_text import TextOpener
from treewright.convert import FLAT, UD, UdOptions, bracketed_tree, parse_as_ud
from treewright.dep import Sentence
from treewright.errors import FormatError, OptionError, Report, TreewrightError, check_choice
from treewright.formats import AnyFormat
from treewright.formats.brackets import PTB
from treewright.pipeline import BatchStep, Context, Run
from treewright.tree import Tree

if TYPE_CHECKING:
    from spacy.language import Language

    from treewright.phrases import PhraseFinder, Phrases, Scheme

_Conversion: TypeAlias = Callable[[Sentence, Context], Tree | Sentence]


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

    Plain text is read a little at a time, whatever its size. ``jobs`` spreads the conversion to phrases or UD, but not
    the parsing.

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

    nlp = load_pipeline(model, "parse")
    conversion: _Conversion | None = None
    if finder is not None and text:
        conversion = _TextToPhrases(finder, _scheme_of(nlp))
    elif finder is not None:
        conversion = _ToPhrases(finder, _scheme_of(nlp))
    elif relations is not None:
        conversion = _ToUd(UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens), _scheme_of(nlp))

    try:
        run = Run(source, target, settings, Sentence, opener=TextOpener(nlp) if text else None)
    except FormatError as error:
        if not text:
            error.cause += "; for plain text, add --text"
        raise
    step = _FromText(conversion) if text else _FromTreebank(nlp, conversion)
    choose_format = _sentence_format if finder is None else _tree_format
    return run.write(step, partial(choose_format, run))


def _tree_format(run: Run, _input_format: AnyFormat) -> AnyFormat:
    chosen = run.output_format(PTB)
    if chosen.model is not Tree:
        raise OptionError(f"--phrases gives trees, which {chosen.name} cannot hold; try --to ptb")
    return chosen


def _sentence_format(run: Run, input_format: AnyFormat) -> AnyFormat:
    chosen = run.output_format(input_format)
    if chosen.model is not Sentence:
        raise OptionError(f"parse writes dependency sentences, which {chosen.name} cannot hold; add --phrases")
    return chosen


def load_pipeline(model: Any, command: str) -> "Language":
    """The pipeline that ``model`` names, or is. ``command`` is for the message should spaCy be missing."""
    try:
        from treewright.adapters.spacy import load_parser
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != "spacy":
            raise
        raise TreewrightError(f"{command} needs spaCy: install it, or Treewright with its 'spacy' extra") from None
    if isinstance(model, str | os.PathLike):
        return load_parser(model)
    return cast("Language", model)


def _scheme_of(nlp: "Language") -> "Scheme":
    """Whose relations the pipeline's parser gives: spaCy's English ones, or UD's."""
    from treewright.adapters.spacy import Parsers

    return Parsers.of(nlp).scheme()


def _check_text_source(source: Sources, from_: str | None) -> None:
    if from_ is not None:
        raise OptionError("--from has no effect with --text")
    for one in listed(source):
        folder = as_folder(one)
        if folder:
            raise OptionError(f"--text reads files, not folders; try {os.path.join(folder, '*.txt')}")


def _finder(phrases: "Phrases") -> "PhraseFinder":
    from treewright.phrases import phrase_finder

    if phrases == FLAT:
        raise OptionError("parse makes no flat phrases; convert makes those of its output")
    return phrase_finder(phrases)


@dataclass(frozen=True)
class _ToUd:
    options: UdOptions
    scheme: "Scheme"

    def __call__(self, sentence: Sentence, context: Context) -> Sentence:
        return parse_as_ud(sentence, self.options, context.report, str(context.number), self.scheme)


@dataclass(frozen=True)
class _ToPhrases:
    """The rest of a treebank's sentence rides along on the tree, so that what the output cannot hold is counted."""

    finder: "PhraseFinder"
    scheme: "Scheme"

    def __call__(self, sentence: Sentence, context: Context) -> Tree:
        return bracketed_tree(sentence, self.finder, context.report, self.scheme)


@dataclass(frozen=True)
class _TextToPhrases:
    """Of a text the user gave only the words. So the tree gets just what the output holds, and no loss is reported."""

    finder: "PhraseFinder"
    scheme: "Scheme"

    def __call__(self, sentence: Sentence, context: Context) -> Tree:
        from treewright.phrases import Parse, build_tree

        leaves = []
        for word in sentence.words:
            leaf = Tree(word=word.form)
            if "lemma" in context.target.holds:
                leaf.lemma = word.lemma
            if "morph" in context.target.holds:
                leaf.morph = word.feats
            leaves.append(leaf)
        bracketing = self.finder(Parse.of(sentence), context.report, self.scheme)
        return build_tree(bracketing, leaves)


@dataclass(frozen=True)
class _FromText:
    """The step for plain text, whose sentences arrive parsed."""

    conversion: _Conversion | None

    def __call__(self, sentence: Sentence, context: Context) -> Tree | Sentence:
        sentence.origin = None  # Its lines are not the text's. An error then names the paragraph's first line.
        result = sentence if self.conversion is None else self.conversion(sentence, context)
        if isinstance(result, Sentence) and "comments" not in context.target.holds:
            result.comments.clear()  # They are our own making, so they are no loss to report.
        return result


class _FromTreebank(BatchStep):
    """The step for a treebank. A pipeline is much quicker on many sentences at once."""

    def __init__(self, nlp: "Language", conversion: _Conversion | None) -> None:
        self._nlp = nlp
        self._conversion = conversion

    def prepare(self, items: Sequence[Sentence]) -> Sequence[Any]:
        from treewright.adapters.spacy import parsed_docs

        return list(parsed_docs(self._nlp, items))

    def __call__(self, prepared: Any, context: Context) -> Tree | Sentence:
        from treewright.adapters.spacy import with_parse

        sentence, doc = prepared
        if self._conversion is None:
            return with_parse(sentence, doc, context.report)
        # The models behind a conversion have learned from the pipeline's tags, and not from the treebank's.
        parsed = with_parse(sentence, doc, context.report, takes_tags=True)
        return self._conversion(parsed, context)
