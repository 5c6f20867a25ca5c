"""``learn``, which makes a file of head rules or a phrase model from a treebank."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Unpack

from treewright._files import Source, write_texts
from treewright.commands._options import Sources, TreeReading, checked, refuse, refuse_picture
from treewright.commands._parse import load_pipeline
from treewright.convert import unparsed_sentence
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, StructureError, located
from treewright.formats import BadItem
from treewright.head import learn_rule_file
from treewright.pipeline import items_of, output_folder
from treewright.tree import Tree, real_words

if TYPE_CHECKING:
    from spacy.language import Language

    from treewright.phrases import PhraseModel


def learn(
    source: Sources,
    target: Source,
    *,
    dependencies: Sources | None = None,
    head_edge: str | Iterable[str] = (),
    phrases: bool = False,
    model: Any = None,
    **options: Unpack[TreeReading],
) -> Report:
    """Learn a file of head rules, or a phrase model, and report how well it does on trees that were held out.

    Args:
        source: The trees.
        target: Where to write the rules or the model.
        dependencies: Sentences of the same texts, which tell the heads or serve as parses. Their format is detected.
        head_edge: For head rules: the edge labels that mark a head, the strongest first. By default HD and hd.
        phrases: Learn a phrase model, as `treewright.phrases.learn_phrases` does.
        model: For a phrase model: a spaCy pipeline that parses the trees' words, in place of ``dependencies``.
        **options: The shared keywords of `treewright.commands`.
    """
    settings = checked(options, TreeReading)
    refuse_picture(target)
    if output_folder(target) is not None:
        raise OptionError("learn gives one table of rules or one model, so its output is a file and not a folder")
    if not phrases:
        refuse("without --phrases", model=model is not None)
    elif (dependencies is None) == (model is None):
        raise OptionError("--phrases needs parses of the trees' words: give either --dependencies or --model")
    else:
        refuse("with --phrases", head_edge=head_edge)

    report = Report()
    trees = _items_of_kind(Tree, items_of(source, target, settings, report), report)
    sentences = None
    if dependencies is not None:
        detecting_format = replace(settings, from_=None)  # --from is about the trees.
        sentences = _items_of_kind(Sentence, items_of(dependencies, target, detecting_format, report), report)
    if phrases:
        _learn_phrase_model(list(trees), sentences, model, report).save(target)
    else:
        write_texts([learn_rule_file(trees, sentences, head_edge, report)], target)
    return report


def _learn_phrase_model(
    trees: Sequence[Tree], parses: Iterable[Sentence] | None, model: Any, report: Report
) -> "PhraseModel":
    """Without ``parses``, the spaCy pipeline ``model`` makes them."""
    from treewright.phrases import learn_phrases

    if parses is None:
        parses = _parses_of_words(trees, load_pipeline(model, "learn --model"), report)
    return learn_phrases(trees, parses, report=report)


def _parses_of_words(trees: Iterable[Tree], nlp: "Language", report: Report) -> Iterator[Sentence]:
    from treewright.adapters.spacy import parsed_docs, with_parse

    unparsed = (unparsed_sentence(tree) for tree in trees if real_words(tree))
    for sentence, doc in parsed_docs(nlp, unparsed):
        yield with_parse(sentence, doc, report, takes_tags=True)


def _items_of_kind(kind: type, items: Iterable[Any], report: Report) -> Iterator[Any]:
    """The trees, or the sentences. Bad items are counted, and an item of the other kind is an error."""
    for item in items:
        if isinstance(item, BadItem):
            report["bad items skipped"] += 1
        elif isinstance(item, kind):
            yield item
        else:
            raise located(StructureError("learn reads trees, and sentences only through --dependencies"), item.origin)
