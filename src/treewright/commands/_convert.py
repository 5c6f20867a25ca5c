"""``convert``."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Unpack

from treewright._files import Source, source_name
from treewright.commands._edits import Edits, has_words
from treewright.commands._options import Sources, TreeWriting, checked, refuse, refuse_picture
from treewright.convert import (
    FLAT,
    FUNCTION,
    UD,
    UdOptions,
    bracketed_tree,
    check_relations,
    held_with,
    parse_with_relations,
    sentence_from,
    to_dependency_tree,
    to_phrase_tree,
)
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, check_choice
from treewright.formats import (
    SPELLED,
    AnyFormat,
    by_name,
    count_comment_lines,
    count_losses,
    formats_for_extension,
    formats_of,
)
from treewright.formats.brackets import PTB
from treewright.head import LEMMA_STYLES, HeadRules, Rules, resolve
from treewright.pipeline import Context, Run
from treewright.tree import Tree, extras

if TYPE_CHECKING:
    from treewright.phrases import PhraseFinder, Phrases

_ADVICE_FOR_SENTENCES = "add --to conllu for dependencies"


def convert(
    source: Sources,
    target: Source,
    *,
    rules: Rules = "default",
    relations: str = "function",
    explain: bool = False,
    enhanced: bool = False,
    multiword_tokens: bool = False,
    phrases: "Phrases" = FLAT,
    dependency_tree: bool = False,
    decoordinate: bool = False,
    strict: bool = False,
    remove_traces: bool = False,
    remove_function_tags: bool = False,
    lemmas: str | None = None,
    attach_punctuation: bool = False,
    uncross: bool = False,
    unmark_heads: bool = False,
    **options: Unpack[TreeWriting],
) -> Report:
    """Convert between formats, and between phrases and dependencies.

    Trees without an id of their own are numbered through all the input, so their sentences' ids are unique.

    Args:
        source: The trees or sentences.
        target: Where to write them, in the format ``to``.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        relations: How relations are named, as in `treewright.to_sentence`. On sentences, ``"ud"`` converts the
            parse of one of spaCy's English pipelines.
        explain: With UD relations, name in MISC the rule that gave each arc.
        enhanced: Fill DEPS with enhanced dependencies: with UD relations, or on English sentences that are UD already.
        multiword_tokens: Likewise, add range lines for words such as *don't*.
        phrases: How sentences become trees, as in `treewright.to_phrase_tree`.
        dependency_tree: Write trees of governors, and not of phrases.
        decoordinate: Wrap later conjuncts in a CO node first.
        strict: Make a category with no head rule an error.
        remove_traces: Delete traces, and what they leave empty, first.
        remove_function_tags: Take function tags and indices off the labels first.
        lemmas: Take lemmas out of the words first, in this style of `treewright.head.split_lemmas`.
        attach_punctuation: Move punctuation from the root into the phrases around it first.
        uncross: Then raise nodes until no branches cross, as `treewright.head.uncross` does.
        unmark_heads: Last, take the head marks off, so that brackets have plain labels. Edge labels stay.
        **options: The shared keywords of `treewright.commands`.
    """
    ud_options = UdOptions(explain, enhanced, multiword_tokens)
    check_relations(relations, rules, UdOptions(explain=explain))
    if dependency_tree:
        refuse("with --dependency-tree", phrases=phrases != FLAT, **ud_options._asdict())
    if relations == UD:
        refuse("with --relations ud, which has its own way with coordination", decoordinate=decoordinate)
        refuse("with --relations ud, which follows no head marks", unmark_heads=unmark_heads)
    if lemmas is not None:
        check_choice("lemma style", lemmas, LEMMA_STYLES)
    edits = Edits(
        lemmas=lemmas,
        remove_traces=remove_traces,
        attach_punctuation=attach_punctuation,
        uncross=uncross,
        remove_function_tags=remove_function_tags,
        decoordinate=decoordinate,
        unmark_heads=unmark_heads,
    )
    from_tree = _FromTree(edits, resolve(rules), relations, strict, ud_options, dependency_tree)
    from_sentence = _FromSentence(edits, _finder(phrases), relations, ud_options, dependency_tree)
    settings = checked(options, TreeWriting)
    refuse_picture(target)
    run = Run(source, target, settings, None, _model_of_target(settings.to, target))
    has_own_rules = rules != "default"
    uses_phrase_model = phrases != FLAT

    # Which options make sense depends on the input and on the output, so they are checked once those are known.

    def check_output(chosen: AnyFormat) -> None:
        if dependency_tree and "governors" not in chosen.holds:
            fitting = " or ".join(f"--to {format.name}" for format in formats_of(Tree, "governors"))
            raise OptionError(f"--dependency-tree needs {fitting}")
        if chosen.model is Tree:
            refuse(
                f"when trees are written; {_ADVICE_FOR_SENTENCES}", enhanced=enhanced, multiword_tokens=multiword_tokens
            )
        else:
            refuse("when dependency sentences are written", phrases=uses_phrase_model)

    def check_for_sentences(chosen: AnyFormat) -> None:
        makes_flat_trees = chosen.model is Tree and not uses_phrase_model and not dependency_tree
        unused_edits = edits
        if makes_flat_trees:
            unused_edits = replace(edits, attach_punctuation=False, uncross=False, unmark_heads=False)
        refuse("on dependency sentences", rules=has_own_rules, strict=strict, **unused_edits.asked_for())
        refuse("on dependency sentences, unless it is ud", relations=relations not in (FUNCTION, UD))
        if uses_phrase_model:
            refuse("with --phrases, which gives no dependencies", relations=relations == UD)

    def check_for_trees(chosen: AnyFormat) -> None:
        refuse("on trees, which have their phrases", phrases=uses_phrase_model)
        check_relations(relations, rules, ud_options)
        if chosen.model is Tree and not dependency_tree:
            refuse(f"between tree formats; {_ADVICE_FOR_SENTENCES}", relations=relations != FUNCTION)
            if not uncross:
                when = f"between tree formats; the heads command marks heads, or {_ADVICE_FOR_SENTENCES}"
                refuse(when, rules=has_own_rules, strict=strict)

    def format_for(own: AnyFormat) -> AnyFormat:
        default = PTB if uses_phrase_model and own.model is Sentence else own
        chosen = run.output_format(default)
        check_output(chosen)
        if run.inputs.has_items and own.model is Sentence:
            check_for_sentences(chosen)
        elif run.inputs.has_items:
            check_for_trees(chosen)
        return chosen

    step = from_sentence if run.inputs.model is Sentence else from_tree
    return run.write(step, format_for)


def _model_of_target(to: str | None, target: Source) -> type | None:
    """Whether trees or sentences are to be written, if the options tell."""
    if to:
        return by_name(to).model
    named = formats_for_extension(source_name(target))
    if named:
        return named[0].model
    return None


def _finder(phrases: "Phrases") -> "PhraseFinder | None":
    if phrases == FLAT:
        return None
    from treewright.phrases import phrase_finder

    return phrase_finder(phrases)


@dataclass(frozen=True)
class _FromTree:
    """The step for a tree, which may become another tree or a sentence."""

    edits: Edits
    rules: HeadRules
    relations: str
    strict: bool
    ud_options: UdOptions
    dependency_tree: bool

    def __call__(self, tree: Tree, context: Context) -> Tree | Sentence | None:
        target = context.target
        report = context.report
        if not self.edits.apply(tree, self.rules, self.strict, report):
            return None
        if target.model is Tree and not self.dependency_tree:
            return tree
        if not has_words(tree, report):
            return None
        if self.dependency_tree:
            return to_dependency_tree(tree, self.rules, relations=self.relations, strict=self.strict, report=report)
        # Counting costs a walk, and a tree from plain Penn brackets has nothing to lose.
        if SPELLED not in context.source.holds or extras(tree):
            count_losses(tree, held_with(self.relations, tree), target.name, report)
        count_comment_lines(tree, target.name, report)
        sent_id = tree.sent_id or str(context.number)
        sentence = sentence_from(tree, self.rules, self.relations, sent_id, self.strict, report, self.ud_options)
        if "comments" not in target.holds:  # They are ours, so they are no loss.
            sentence.comments.clear()
        return sentence


@dataclass(frozen=True)
class _FromSentence:
    """The step for a sentence, which may become another sentence or a tree."""

    edits: Edits  # Only those that apply to a flat tree.
    finder: "PhraseFinder | None"
    relations: str
    ud_options: UdOptions
    dependency_tree: bool

    def __call__(self, sentence: Sentence, context: Context) -> Tree | Sentence:
        if self.finder is not None:
            return bracketed_tree(sentence, self.finder, context.report)
        if self.relations == UD or any(self.ud_options):
            sentence = parse_with_relations(
                sentence, self.relations, self.ud_options, context.report, str(context.number)
            )
        if context.target.model is Sentence:
            return sentence
        if self.dependency_tree:
            return to_dependency_tree(sentence)
        relations = "role" if "role" in context.target.holds else "tag"
        tree = to_phrase_tree(sentence, relations)
        self.edits.apply(tree, resolve("default"), False, context.report)  # Its heads are marked.
        return tree
