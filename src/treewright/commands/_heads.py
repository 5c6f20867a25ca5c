"""``heads`` and ``binarize``."""

from functools import partial
from typing import Literal, Unpack

from treewright import head
from treewright._files import Source
from treewright.commands._edits import Edits
from treewright.commands._options import Sources, TreeWriting, checked, no_effect, refuse, refuse_picture
from treewright.errors import OptionError, Report
from treewright.formats import Chunk
from treewright.formats.brackets import plain_tokens, text_with_head_marks
from treewright.head import HeadRules, Rules, chooser_for, head_tokens, resolve
from treewright.pipeline import Context, Run, on_item
from treewright.tree import Tree, terminal_string


def heads(
    source: Sources,
    target: Source,
    *,
    rules: Rules = "default",
    decoordinate: bool = False,
    explain: bool = False,
    strict: bool = False,
    remove_traces: bool = False,
    remove_function_tags: bool = False,
    **options: Unpack[TreeWriting],
) -> Report:
    """Mark the head of each phrase.

    Args:
        source: The trees.
        target: Where to write them.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        decoordinate: Wrap later conjuncts in a CO node first.
        explain: Instead of the trees, write which rule chose each head.
        strict: Make a category with no rule an error.
        remove_traces: Delete traces, and what they leave empty, first.
        remove_function_tags: Take function tags and indices off the labels first.
        **options: The shared keywords of `treewright.commands`.
    """
    edits = Edits(remove_traces=remove_traces, remove_function_tags=remove_function_tags, decoordinate=decoordinate)
    table = resolve(rules)
    settings = checked(options, TreeWriting)
    if explain:
        refuse("with --explain", to=settings.to, replace=settings.replace)
        if settings.on_error == "keep":
            raise no_effect("--on-error keep", "with --explain")
    refuse_picture(target)
    run = Run(source, target, settings, Tree)
    if explain:
        return run.write_text(partial(_explained, edits, table, strict), ".txt")
    shortcut = None if edits.asked_for() else partial(_marked_in_text, table, strict)
    return run.write(partial(_marked, edits, table, strict), shortcut=shortcut)


def _marked(edits: Edits, rules: HeadRules, strict: bool, tree: Tree, context: Context) -> Tree | None:
    if not edits.apply(tree, rules, strict, context.report):
        return None
    head.mark_heads(tree, rules, strict=strict, report=context.report)
    return tree


def _marked_in_text(rules: HeadRules, strict: bool, chunk: Chunk, context: Context) -> str | None:
    """A shortcut for `_marked`, which leaves any tree that is not plain to that."""
    tokens = plain_tokens(chunk, context.source, context.limits)
    if tokens is None:
        return None
    heads = head_tokens(tokens, chooser_for(rules), strict, context.report)
    if heads is None:
        return None
    return text_with_head_marks(tokens, heads)


def _explained(edits: Edits, rules: HeadRules, strict: bool, tree: Tree, context: Context) -> str:
    if not edits.apply(tree, rules, strict, context.report):
        return ""
    reasons = head.explain_heads(tree, rules)
    head.mark_heads(tree, rules, strict=strict, report=context.report)
    return "\n".join([f"# tree {context.number}: {terminal_string(tree)}", *reasons, "\n"])


def binarize(
    source: Sources,
    target: Source,
    *,
    undo: bool = False,
    rules: Rules = "default",
    horizontal: int | Literal["all"] | None = 2,
    **options: Unpack[TreeWriting],
) -> Report:
    """Binarize each phrase from its head outward.

    Args:
        source: The trees.
        target: Where to write them.
        undo: Take the added nodes out again.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        horizontal: How many siblings a new label remembers. ``"all"`` and None set no limit.
        **options: The shared keywords of `treewright.commands`.
    """
    if undo:
        refuse("with --undo", rules=rules != "default", horizontal=horizontal != 2)
    if isinstance(horizontal, str) and horizontal != "all":
        raise OptionError(f"horizontal is a number or 'all', not {horizontal!r}")
    limit = None if horizontal == "all" else horizontal
    step = partial(_binarized, resolve(rules), limit)
    refuse_picture(target)
    run = Run(source, target, checked(options, TreeWriting), Tree)
    return run.write(partial(on_item, head.unbinarize) if undo else step)


def _binarized(rules: HeadRules, horizontal: int | None, tree: Tree, context: Context) -> Tree:
    return head.binarize(tree, rules, horizontal=horizontal, report=context.report)
