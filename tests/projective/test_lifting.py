import itertools
import json
import random

import pytest
from hypothesis import given

from tests.corpora import DANISH, corpus
from tests.helpers import all_trees, conll, head_lists, scrambled, sentence
from treewright import Report, TreewrightError, TreewrightWarning, dumps, loads, projective as p, read

DANISH_TABLE = """\
Projective:       280 / 322 (86.956522%)
Not projective:   42 / 322 (13.043478%)

Not projective:
  Revertible:     39 / 42 (92.857143%)
  Not revertible: 3 / 42 (7.142857%)

Revertible:
   1 lifts:    33
   2 lifts:     3
   3 lifts:     1
   4 lifts:     2

Not revertible:
   1 lifts:     1
   2 lifts:     2
"""
WHAT = sentence([3, 0, 2], "d root h")


def test_the_danish_table(capsys):
    p.print_stats(read(corpus(DANISH)))
    assert capsys.readouterr().out == DANISH_TABLE


def test_stats_names_the_danish_sentences_that_are_not_revertible():
    table = p.stats(read(corpus(DANISH)))
    assert (table["not-revertible", 2], table["not-revertible", 1]) == ([131, 198], [188])


def test_measures_agree_with_their_definitions():
    for heads in all_trees(5):
        govrs, words = [None, *heads], range(1, 6)
        under = {g: {d for d in words if p.dominates(g, d, govrs)} for g in range(6)}
        crossing = [
            (govrs[d], d) for d in words if set(range(min(d, govrs[d]) + 1, max(d, govrs[d]))) - under[govrs[d]]
        ]
        assert list(p.nonproj_arcs(govrs)) == crossing == [a for a in zip(heads, words) if p.is_nonproj(a, govrs)]
        assert p.has_nonproj_arcs(govrs) == bool(crossing)
        assert p.gap_degree(govrs) == max(sum(w + 1 not in own for w in own) - 1 for own in under.values())
        interleaved = any(
            {a, c} <= one and {b, d} <= other and not one & other
            for one, other in itertools.permutations(under.values(), 2)
            for a, b, c, d in itertools.combinations(words, 4)
        )
        assert p.is_well_nested(govrs) != interleaved


@pytest.mark.parametrize("govrs", [[None, 2, 1], [None, 5], [None, None, 0], [2, 0], []])
def test_a_governor_list_must_be_a_tree(govrs):
    with pytest.raises(TreewrightError):
        p.has_nonproj_arcs(govrs)


@given(head_lists(16))
def test_lifting_all_at_once_equals_lifting_step_by_step(heads):
    stepwise = p.Projectivizer("head+path")
    stepwise.set_sent(sentence(heads))
    while arc := p.next_nonproj_arc(stepwise.govrs):
        stepwise.lift(arc)
    assert p.Projectivizer("head+path")(sentence(heads)) == (stepwise.sentence(), False, stepwise.nlifts)
    assert p.projectivize(sentence(heads), "head+path") == stepwise.sentence()


def test_lifting_the_corpora_changes_two_columns_only(ud):
    def other_columns(one):
        return [line.split("\t")[:6] + line.split("\t")[8:] for line in dumps(one, "conllu").split("\n")]

    for original in ud:
        assert other_columns(p.projectivize(original)) == other_columns(original), original.origin


def test_the_corpora_lift_as_in_spacy(ud):
    nonproj = pytest.importorskip("spacy.pipeline._parser_internals.nonproj")
    for original in [*ud, *read(corpus(DANISH))]:
        lifted = p.projectivize(original)
        assert not p.has_nonproj_arcs(lifted), original.origin
        if original.column("govr").count(0) == 1:
            heads = [(word.govr or word.index) - 1 for word in original.words]
            theirs, _ = nonproj.projectivize(heads, ["x"] * len(heads))
            assert [(word.govr or word.index) - 1 for word in lifted.words] == theirs, original.origin


@pytest.mark.parametrize("scheme", ["head", "path", "head+path"])
@pytest.mark.parametrize("language", ["danish", "dutch"])
def test_lifting_equals_maltparsers(language, scheme):
    for record in map(json.loads, corpus(f"malt/{language}.jsonl").read_text(encoding="utf-8").splitlines()):
        theirs = sentence(record[scheme]["proj_heads"], record[scheme]["proj_labels"])
        assert p.projectivize(sentence(record["heads"], record["labels"]), scheme, notation="malt") == theirs
        assert p.revert(theirs, "malt").column("role")[1:] == record["labels"]


@pytest.mark.parametrize(
    ("scheme", "notation", "column", "first", "last"),
    [
        ("head", "treewright", "role", "h|d", "h"),
        ("path", "treewright", "role", "|d", "h%"),
        ("head+path", "treewright", "role", "h|d", "h%"),
        ("exact", "treewright", "role", "h#1|d", "h"),
        ("head", "malt", "role", "d|h", "h"),
        ("path", "malt", "role", "d|", "h%"),
        ("head+path", "malt", "role", "d|h", "h%"),
        ("head", "spacy", "role", "d||h", "h"),
        ("head", "misc", "misc", "Lifted=h", None),
        ("path", "misc", "misc", "Lifted=Yes", "LiftPath=Yes"),
        ("head+path", "misc", "misc", "Lifted=h", "LiftPath=Yes"),
        ("exact", "misc", "misc", "Lifted=h|LiftRank=1", None),
    ],
)
def test_marks(scheme, notation, column, first, last):
    lifted = p.projectivize(WHAT, scheme, notation=notation)
    assert lifted.column(column)[1::2] == [first, last]
    for search in ("guided", "classic"):
        assert p.revert(lifted, notation, search=search) == WHAT == p.Reverter(notation, search)(lifted)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"scheme": "path", "notation": "spacy"}, "spacy notation does not offer the path scheme"),
        ({"scheme": "exact", "notation": "malt"}, "malt notation does not offer the exact scheme"),
        ({"scheme": "exact", "min_count": 2}, "would not be exact"),
        ({"scheme": "hed"}, "choose from head, path"),
    ],
)
def test_combinations_that_are_not_offered_fail_before_any_reading(options, cause):
    with pytest.raises(TreewrightError, match=cause):
        p.projectivize(iter([]), **options)


@pytest.mark.parametrize("label", ["a|b", "a%", "a#2", "Yes", "a\\p"])
def test_labels_that_look_like_marks_need_misc(label):
    [original] = loads(conll("1 a 3 d", "2 b 0 root", f"3 c 2 {label}"))
    assert p.revert(p.projectivize(original, notation="misc"), "misc") == original
    if set(label) & set("|%#"):
        with pytest.raises(TreewrightError, match=r"line [13]: .*--notation misc"):
            p.projectivize(original)


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_marks_in_misc_stop_a_second_lifting(notation):
    with pytest.raises(TreewrightError, match="already holds"):
        p.projectivize(p.projectivize(WHAT, notation="misc"), notation=notation)


def test_a_word_that_only_spells_a_mark_is_none():
    [original] = loads(conll("# Lifted=h", "1 Lifted=h 3 d", "2 LiftPath=Yes 0 root", "3 c 2 h"))
    assert p.projectivize(original)[1].role == "h|d"


@pytest.mark.parametrize("notation", ["treewright", "malt", "spacy", "misc"])
def test_a_lifted_sentence_looks_lifted(notation):
    assert (p.looks_lifted(WHAT), p.looks_lifted(p.projectivize(WHAT, notation=notation))) == (False, True)


@pytest.mark.parametrize("function", [p.projectivize, p.revert])
def test_a_sentence_with_nothing_to_do_comes_back_as_a_copy(function):
    original = sentence([2, 0])
    function(original)[1].form = "changed"
    assert original[1].form == "w1"


def test_rare_marks_are_left_off_and_counted():
    report, rare = Report(), sentence([3, 0, 2], "e root h")
    lifted = list(p.projectivize(iter([WHAT, rare, WHAT]), "head+path", min_count=2, report=report))
    assert [one.column("role")[1::2] for one in lifted] == [["h|d", "h%"], ["e", "h%"], ["h|d", "h%"]]
    assert (lifted[1][1].govr, list(report.values())) == (2, [1])


def test_any_iterable_is_lifted_lazily():
    assert next(p.revert(p.projectivize(itertools.repeat(WHAT)))) == WHAT


def test_sentences_without_heads_pass_through_and_are_counted():
    bare = loads(conll("1 a _ _", "2 b _ _") * 2)
    for function in (p.projectivize, p.revert):
        with pytest.warns(TreewrightWarning, match="without heads, passed through unchanged: 2"):
            assert list(function(bare)) == bare


def test_a_sentence_with_only_some_heads_is_refused():
    with pytest.raises(TreewrightError, match="line 2: word 2 has no head"):
        p.projectivize(loads(conll("1 a 0 root", "2 b _ _"))[0])


def test_p_governors_stop_a_projectivizer_but_not_the_function():
    [given_] = loads(dumps(WHAT, "conllx").replace("\t_\t_\n", "\t2\tx\n"))
    assert p.Projectivizer()(given_) == (given_, True, None)
    assert p.projectivize(given_)[1].role == "h|d"
    assert p.Reverter()(given_).column("pgovr") == [None] * 4


@pytest.mark.slow
def test_the_longest_sentence_allowed():
    rng = random.Random(0)
    longest = sentence(scrambled(2000, rng), rng.choices("abcdefghij", k=2000))
    assert p.revert(p.projectivize(longest, "exact")) == longest
    assert p.has_nonproj_arcs(p.revert(p.projectivize(longest, "head+path"), report=Report()))


@pytest.mark.slow
def test_a_longer_sentence_needs_max_words():
    rng = random.Random(0)
    too_long = sentence(scrambled(2001, rng))
    with pytest.raises(TreewrightError, match="2001 words, over the limit of 2000; --max-words"):
        p.projectivize(too_long)
    assert not p.has_nonproj_arcs(p.projectivize(too_long, max_words=2001))


@given(head_lists())
def test_a_bare_list_is_lifted_as_its_sentence_is(heads):
    govrs = [None, *heads]
    assert p.lift_governors(govrs) == p.projectivize(sentence(heads)).column("govr")
    assert govrs == [None, *heads]
