import collections
import hashlib
import random
import re

import pytest
from hypothesis import given, strategies as st

import treewright
from tests.corpora import ud_files
from tests.helpers import all_trees, head_lists, is_tree, more_examples, scrambled, sentence, tool
from treewright import Report, TreewrightError, TreewrightWarning, dumps, projectivize, revert


def restored(sentences, scheme, search):
    right = total = 0
    for original in sentences:
        lifted = projectivize(original, scheme)
        if lifted != original:
            lowered = revert(lifted, search=search, report=Report())
            for gold, up, down in zip(*(one.column("govr") for one in (original, lifted, lowered))):
                total += gold != up
                right += gold != up and gold == down
    assert total == 3298
    return right / total


@pytest.mark.parametrize(("scheme", "least"), [("head", 0.97), ("path", 0.95), ("head+path", 0.998)])
def test_guided_recovery(ud, scheme, least):
    assert restored(ud, scheme, "guided") >= least > restored(ud, scheme, "classic") > 0.84


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_exact_gives_byte_identical_files(notation):
    for path in ud_files():
        lifted = dumps(projectivize(treewright.read(path), "exact", notation=notation), "conllu")
        lowered = dumps(revert(treewright.loads(lifted), notation), "conllu").split("\n\n")
        original = path.read_text(encoding="utf-8").split("\n\n")
        for number, (ours, theirs) in enumerate(zip(lowered, original, strict=True), 1):
            assert ours == theirs, f"sentence {number} of {path.name}"


@pytest.mark.slow
@pytest.mark.parametrize("labels", ["aaaaaa", "abcdef"])
def test_exact_on_every_small_tree(labels):
    for size in range(1, 7):
        for heads in all_trees(size):
            original = sentence(heads, list(labels[:size]))
            assert revert(projectivize(original, "exact")) == original


def test_the_order_behind_exact_ranks_is_pinned():
    """Stored files depend on these ranks. If this fails, the change breaks them."""
    lifted = projectivize(sentence([5, 0, 2, 2, 4, 2, 3], "d root h h h h d"), "exact")
    assert lifted.column("role")[1::6] == ["h#4|d", "h#2|d"]
    rng = random.Random(1)
    many = [sentence(scrambled(14, rng), rng.choices("ab", k=14)) for _ in range(300)]
    text = dumps(projectivize(many, "exact"), "conllu")
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "a385c79ecb89b74f"


def test_guided_knows_no_particular_label(ud):
    for original in ud[::10]:
        renamed = original.copy()
        for word in renamed.words:
            word.role = word.role[::-1] + "x"
        assert revert(projectivize(renamed)).column("govr") == revert(projectivize(original)).column("govr")


MARKED = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "", "a|", "b|", "z|", "|", "a#1|", "a#2|", "b#0|", "b#9|", "a|b|", "a%|"]),
    st.sampled_from("ab"),
    st.sampled_from(["", "", "%", "%%"]),
)


@pytest.mark.parametrize("search", ["guided", "classic"])
@more_examples(4)
@given(head_lists(), st.data())
def test_any_marks_on_any_tree_give_a_tree_without_marks(search, heads, data):
    labels = [data.draw(MARKED) for _ in heads]
    report = Report()
    lowered = revert(sentence(heads, labels), search=search, report=report)
    new_heads = lowered.column("govr")[1:]
    assert is_tree(new_heads)
    assert set(lowered.column("role")[1:]) <= {"a", "b"}
    assert all(old == new for old, new, label in zip(heads, new_heads, labels) if "|" not in label)
    stayed = sum(old == new for old, new, label in zip(heads, new_heads, labels) if "|" in label)
    assert report["arcs that could not be lowered"] == stayed


def test_without_a_report_an_unresolved_arc_is_a_warning():
    with pytest.warns(TreewrightWarning, match="could not be lowered: 1"):
        assert revert(sentence([2, 0], "z|d root")) == sentence([2, 0], "d root")


@pytest.mark.parametrize(
    ("label", "notation", "other"),
    [
        ("d|", "treewright", "malt"),
        ("d||h", "treewright", "spacy"),
        ("d||h", "malt", "spacy"),
        ("|d", "malt", "treewright"),
        ("h#1|d", "malt", "treewright"),
        ("h|d", "spacy", "treewright or malt"),
    ],
)
def test_another_notations_marks_are_refused(label, notation, other):
    with pytest.raises(TreewrightError, match=f"try --notation {other}"):
        revert(sentence([2, 0, 2], [label, "root", "h"]), notation)


def test_misc_marks_are_refused_in_other_notations():
    with pytest.raises(TreewrightError, match="--notation misc"):
        revert(projectivize(sentence([3, 0, 2]), notation="misc"))


def test_the_wrong_order_gets_a_warning_and_the_right_one_none():
    for path in ud_files():
        for written, other in [("malt", "treewright"), ("treewright", "malt")]:
            lifted = list(projectivize(treewright.read(path), notation=written))
            right, wrong = Report(), Report()
            list(revert(lifted, written, report=right))
            list(revert(lifted, other, report=wrong))
            assert "--notation" not in str(right)
            assert f"try --notation {written}" in str(wrong)


def test_the_evidence_for_the_notation_never_enters_a_report():
    report = Report()
    lowered = revert([projectivize(sentence([3, 0, 2], "d root h"))] * 2, report=report)
    next(lowered)
    assert report == {}
    next(lowered)
    assert (list(lowered), report) == ([], {})


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_command_warns_of_the_wrong_order(tmp_path, jobs):
    lifted = projectivize([sentence([3, 0, 2], "d root h")] * 300, notation="malt")
    treewright.write(lifted, tmp_path / "in.conllu")
    report = treewright.commands.deprojectivize(tmp_path / "in.conllu", tmp_path / "out.conllu", jobs=jobs)
    [alert] = [note for note in report if "try --notation malt" in note]
    assert report == {alert: 300, "arcs that could not be lowered": 300}


def test_spacy_lowers_our_spacy_notation(ud):
    nonproj = pytest.importorskip("spacy.pipeline._parser_internals.nonproj")
    from spacy.vocab import Vocab

    from treewright.adapters.spacy import doc_from_sentences

    vocab = Vocab()
    right = total = 0
    for original in ud[::5]:
        lifted = projectivize(original, notation="spacy")
        doc = nonproj.deprojectivize(doc_from_sentences(vocab, lifted))
        assert [token.dep_.replace("ROOT", "root") for token in doc] == original.column("role")[1:]
        for token, gold, up in zip(doc, original.words, lifted.words):
            total += gold.govr != up.govr
            right += gold.govr != up.govr and token.head.i + 1 == gold.govr
    assert right / total > 0.8


def test_the_ud_validator_finds_nothing_new_in_misc_output(ud, tmp_path):
    def findings(sentences):
        treewright.write(sentences, tmp_path / "file.conllu")
        said = tool("udvalidate", "--lang", "ud", "--level", 2, "--max-err", 0, tmp_path / "file.conllu").stderr
        assert "PASSED" in said or "FAILED" in said
        return collections.Counter(re.findall(r"\[L\d \w+ [\w-]+\]", said))

    crossing = [one for one in ud if treewright.projective.has_nonproj_arcs(one)]
    before = findings(crossing)
    for scheme in ("head+path", "exact"):
        assert not findings(projectivize(crossing, scheme, notation="misc")) - before
    assert findings(projectivize(crossing[:50])) - before
