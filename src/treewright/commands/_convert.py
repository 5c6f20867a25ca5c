"""``convert``."""

from dataclasses import dataclass
from functools import partial
from typing import Unpack

from treewright._files import Source, source_name
from treewright.commands._edits import Edits, has_words
from treewright.commands._options import Sources, TreeWriting, checked, refuse, refuse_picture
from treewright.convert import check_relations, held_with, sentence_from, to_dependency_tree, to_phrase_tree
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, check_choice
from treewright.formats import SPELLED, AnyFormat, by_name, count_comment_lines, count_losses, formats_of, going_by
from treewright.head import LEMMA_STYLES, HeadRules, Rules, resolve
from treewright.pipeline import Context, Run
from treewright.tree import Tree, extras


def convert(
    source: Sources,
    target: Source,
    *,
    rules: Rules = "default",
    relations: str = "function",
    explain: bool = False,
    dependency_tree: bool = False,
    decoordinate: bool = False,
    strict: bool = False,
    remove_traces: bool = False,
    remove_function_tags: bool = False,
    lemmas: str | None = None,
    **options: Unpack[TreeWriting],
) -> Report:
    """Convert between formats, and between phrases and dependencies.

    Trees without an id of their own are numbered through all the input, so their sentences' ids are unique.

    Args:
        source: The trees or sentences.
        target: Where to write them, in the format ``to``.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        relations: How relations are named, as in `treewright.to_sentence`.
        explain: With UD relations, name in MISC the rule that gave each arc.
        dependency_tree: Write trees of governors, and not of phrases.
        decoordinate: Wrap later conjuncts in a CO node first.
        strict: Make a category with no head rule an error.
        remove_traces: Delete traces, and what they leave empty, first.
        remove_function_tags: Take function tags and indices off the labels first.
        lemmas: Take lemmas out of the words first, in this style of `treewright.head.split_lemmas`.
        **options: The shared keywords of `treewright.commands`.
    """
    check_relations(relations, rules, explain)
    if dependency_tree:
        refuse("with --dependency-tree", explain=explain)
    if relations == "ud":
        refuse("with --relations ud, which has its own way with coordination", decoordinate=decoordinate)
    if lemmas is not None:
        check_choice("lemma style", lemmas, LEMMA_STYLES)
    edits = Edits(remove_traces, remove_function_tags, decoordinate, lemmas)
    from_tree = _FromTree(edits, resolve(rules), relations, strict, explain, dependency_tree)
    settings = checked(options, TreeWriting)
    refuse_picture(target)
    named = [by_name(settings.to)] if settings.to else going_by(source_name(target))
    run = Run(source, target, settings, None, named[0].model if named else None)
    head_options = {"rules": rules != "default", "relations": relations != "function", "strict": strict}

    def format_for(own: AnyFormat) -> AnyFormat:
        chosen = run.output_format(own)
        if dependency_tree and "governors" not in chosen.holds:
            fitting = " or ".join(f"--to {format.name}" for format in formats_of(Tree, "governors"))
            raise OptionError(f"--dependency-tree needs {fitting}")
        if run.inputs.has_items and own.model is Sentence:
            refuse("on dependency sentences", **head_options, **edits._asdict())
        elif chosen.model is Tree and not dependency_tree:
            refuse("between tree formats; the heads command marks heads", **head_options)
        return chosen

    step = partial(_from_sentence, dependency_tree) if run.inputs.model is Sentence else from_tree
    return run.write(step, format_for)


@dataclass(frozen=True)
class _FromTree:
    edits: Edits
    rules: HeadRules
    relations: str
    strict: bool
    explain: bool
    dependency_tree: bool

    def __call__(self, tree: Tree, context: Context) -> Tree | Sentence | None:
        target, report = context.target, context.report
        if not self.edits.apply(tree, report):
            return None
        if target.model is Tree and not self.dependency_tree:
            return tree
        if not has_words(tree, report):
            return None
        if self.dependency_tree:
            return to_dependency_tree(tree, self.rules, relations=self.relations, strict=self.strict, report=report)
        # Looking costs a walk, which plain brackets can do without.
        if SPELLED not in context.source.holds or extras(tree):
            count_losses(tree, held_with(self.relations), target.name, report)
        count_comment_lines(tree, target.name, report)
        sent_id = tree.sent_id or str(context.number)
        sentence = sentence_from(tree, self.rules, self.relations, sent_id, self.strict, report, self.explain)
        if "comments" not in target.holds:  # They are ours, so they are no loss.
            sentence.comments.clear()
        return sentence


def _from_sentence(dependency_tree: bool, sentence: Sentence, context: Context) -> Tree | Sentence:
    if context.target.model is Sentence:
        return sentence
    if dependency_tree:
        return to_dependency_tree(sentence)
    return to_phrase_tree(sentence, "role" if "role" in context.target.holds else "tag")
