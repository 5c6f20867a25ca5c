"""What a run promises to the step of a command."""

import io
from enum import Enum

import pytest

from treewright import Tree
from treewright.errors import OptionError, StructureError
from treewright.pipeline import BatchStep, Options, Run

TREES = "(S (N a))\n(S (N bad))\n(S (N c))\n"
Seen = Enum("Seen", "TREE")


def run_over(text, target=None, **options):
    return Run(io.StringIO(text), target, Options(notify=lambda _: None, **options), Tree)


def word_of(tree):
    return tree.children[0].word


def count_and_then_check(tree, context):
    context.report["trees"] += 1
    context.evidence[Seen.TREE] += 1
    if word_of(tree) == "bad":
        raise StructureError("no good")
    return tree


def test_an_item_that_fails_counts_nothing():
    run = run_over(TREES, io.StringIO(), on_error="skip")
    assert run.write(count_and_then_check) == {"trees": 2, "bad items skipped": 1}
    assert run.evidence == {Seen.TREE: 2}


def test_a_steps_error_gets_the_items_line_after_the_items_before_it_are_written():
    target = io.StringIO()
    with pytest.raises(StructureError, match="line 2: no good"):
        run_over(TREES, target).write(count_and_then_check)
    assert target.getvalue() == "(S (N a))\n"


def test_wrong_usage_is_never_skipped():
    def step(_tree, _context):
        raise OptionError("no such thing")

    with pytest.raises(OptionError):
        run_over(TREES, io.StringIO(), on_error="skip").write(step)


def test_collect_gives_nothing_for_an_item_that_is_skipped():
    values = run_over(TREES, on_error="skip").collect(count_and_then_check)
    assert [word_of(tree) for _, tree in values] == ["a", "c"]


def test_collect_gives_nothing_for_an_item_that_the_step_leaves_out():
    def odd_numbers(_tree, context):
        return context.number if context.number % 2 else None

    assert list(run_over(TREES).collect(odd_numbers)) == [(0, 1), (0, 3)]


def test_what_a_shortcut_counts_before_it_gives_up_is_forgotten():
    def shortcut(_chunk, context):
        context.report["tries"] += 1

    assert run_over("(S (N a))", io.StringIO()).write(count_and_then_check, shortcut=shortcut) == {"trees": 1}


def test_a_batch_step_gets_each_items_own_value_past_a_bad_item():
    class Capitals(BatchStep):
        def prepare(self, items):
            return [word_of(tree).upper() for tree in items]

        def __call__(self, prepared, context):
            return context.number, prepared

    values = run_over("(S (N a))\n(S (N b)\n(S (N c))\n", on_error="skip").collect(Capitals())
    assert [value for _, value in values] == [(1, "A"), (3, "C")]
