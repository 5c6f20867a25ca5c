"""An argument of the wrong kind gets an error that says what to do, and nothing is changed."""

import io
import shutil

import conllu
import nltk
import pytest

import treewright
from tests.corpora import FIXTURES
from tests.helpers import conll
from treewright import (
    TreewrightError,
    TreewrightWarning,
    convert,
    draw,
    dumps,
    formats,
    head,
    loads,
    projective,
    read,
    rrg,
)

TRANSFORMS = [
    *(getattr(head, name) for name in head.__all__ if name.islower() and name not in ("split_lemmas", "learn_rules")),
    *(getattr(convert, name) for name in convert.__all__),
    rrg.restructure,
    rrg.restore,
    draw.to_svg,
    draw.to_text,
    draw.to_dot,
    draw.to_latex,
]
NLTK_TREE = nltk.Tree.fromstring("(S (NN rain) (VBZ falls))")
[TOKENS] = conllu.parse(conll("1 a 0 root"))


@pytest.mark.parametrize("transform", TRANSFORMS)
@pytest.mark.parametrize("many", [list, iter])
def test_transforms_refuse_many_trees(transform, many):
    trees = list(read(FIXTURES / "trees.ptb"))
    with pytest.raises(TreewrightError, match="one at a time"):
        transform(many(trees))
    assert dumps(trees, "ptb") == dumps(read(FIXTURES / "trees.ptb"), "ptb")


def test_a_file_survives_a_transform_of_its_whole_stream(tmp_path):
    path = shutil.copy(FIXTURES / "trees.ptb", tmp_path)
    for transform in (treewright.binarize, lambda trees: map(treewright.mark_heads, trees), lambda _: None):
        with pytest.raises(TreewrightError):
            treewright.write(transform(read(path)), path)
    assert (tmp_path / "trees.ptb").read_text(encoding="utf-8") == (FIXTURES / "trees.ptb").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "function",
    [
        *(transform for transform in TRANSFORMS if not transform.__module__.startswith("treewright.draw")),
        projective.stats,
        projective.gap_degree,
        projective.Projectivizer(),
        projective.Reverter(),
        projective.projectivize,
        projective.revert,
        lambda item: formats.write(item, io.StringIO()),
        lambda item: formats.dumps([item], "ptb"),
        lambda item: projective.stats([item]),
    ],
)
@pytest.mark.parametrize(("item", "library"), [(NLTK_TREE, "nltk"), (TOKENS, "conllu")])
def test_other_libraries_objects_are_pointed_to_their_adapter(function, item, library):
    with pytest.raises(TreewrightError, match=rf"treewright\.adapters\.{library}"):
        function(item)


def test_stats_passes_over_a_kept_item():
    with pytest.warns(TreewrightWarning):
        items = loads(conll("1 a 9 x") + conll("1 a 0 root"), on_error="keep")
    assert projective.stats(items) == {("revertible", 0): [1]}
