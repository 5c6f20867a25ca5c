import json

import conllu
import pytest
from hypothesis import assume, given

from tests.corpora import FIXTURES, corpus
from tests.helpers import brackets, chain, conll, head_lists, penn, run, sentence
from treewright import (
    Report,
    Tree,
    TreewrightError,
    dumps,
    loads,
    read,
    to_dependency_tree,
    to_phrase_tree,
    to_sentence,
)
from treewright.projective import has_nonproj_arcs
from treewright.tree import is_dependency_tree, is_discontinuous, is_headed_tree, parse_tree, words


def arcs(result):
    return [(word.form, word.govr, word.role) for word in result.words]


IMPERATIVE = "( (S-IMP (NP-SBJ-1 (-NONE- *PRO*)) (VP (VB See) (NP-TMP-CLR (NN f-LRB-s-RRB-) (-LSB- -LSB-)))))"


def test_a_penn_tree_becomes_a_whole_conllu_sentence():
    assert dumps(to_sentence(penn(IMPERATIVE)), "conllu") == (
        "# sent_id = 1\n# text = See f(s) [\n"
        "1\tSee\t_\tVERB\tVB\t_\t0\troot\t_\t_\n"
        "2\tf(s)\t_\tNOUN\tNN\t_\t1\tTMP-CLR\t_\t_\n"
        "3\t[\t_\tPUNCT\t-LSB-\t_\t2\tdep\t_\t_\n\n"
    )


def test_conversion_leaves_the_tree_unchanged():
    tree = penn(IMPERATIVE)
    to_sentence(tree)
    assert brackets(tree) == IMPERATIVE


def test_a_triple_names_the_phrase_the_head_and_the_dependent():
    converted = to_sentence(penn(IMPERATIVE), relations="triple")
    assert converted.column("role") == [None, "root", "VP/VB/NP", "NP/NN/-LSB-"]


@pytest.mark.parametrize(
    "text", ["(SBAR (WHNP (-NONE- 0)) (S (NN a) (VP (VB b))))", "(S (VP:head (-NONE- *)) (NN a) (NP (NN b)))"]
)
def test_traces_go_before_heads_are_found(text):
    assert to_sentence(penn(text), "collins").column("govr") == [None, 2, 0]


def test_relations_come_from_role_then_edge_then_function_tag():
    children = [Tree("N-T", word="a", role="r", edge="e"), Tree("N-T", word="b", edge="e"), Tree("N-T", word="c")]
    tree = Tree("S", [*children, Tree("V", word="d", role="head")])
    assert to_sentence(tree).column("role") == [None, "r", "e", "T", "root"]


@pytest.fixture
def from_export():
    return to_sentence(next(read(FIXTURES / "sample.export")), FIXTURES / "german.rules")


def test_a_discontinuous_tree_gives_crossing_arcs(from_export):
    assert arcs(from_export) == [
        ("Fähren", 4, "OA"),
        ("hat", 0, "root"),
        ("sie", 2, "SB"),
        ("gebaut", 2, "OC"),
        (".", 2, "dep"),
    ]


def test_a_word_keeps_its_lemma_and_features(from_export):
    assert from_export[1].lemma == "Fähre"
    assert from_export[1].feats == "Acc.Pl"


def test_a_dependency_tree_keeps_its_arcs():
    assert arcs(to_sentence(parse_tree("(V (N:subj (D a) b) c (A d))"))) == [
        ("a", 2, "dep"),
        ("b", 3, "subj"),
        ("c", 0, "root"),
        ("d", 3, "dep"),
    ]


def test_untagged_words_get_governors():
    assert to_sentence(penn("(S (NP Ada Byron) (VP ran))")).column("govr") == [None, 2, 3, 0]


def test_a_tree_without_words_is_refused():
    with pytest.raises(TreewrightError, match="line 1: tree 1 has no words"):
        to_sentence(penn("(S (-NONE- *))"))


def test_a_word_with_a_tab_is_refused():
    with pytest.raises(TreewrightError, match="tab"):
        to_sentence(Tree("N", word="a\tb"))


def test_a_sentence_without_heads_is_refused():
    with pytest.raises(TreewrightError, match="no heads"):
        to_phrase_tree(loads(conll("1 a _ _"))[0])


@pytest.fixture(scope="module")
def converted_corpus(ptb):
    """Each tree with its converted sentence, as the conllu package reads it."""
    text = dumps((to_sentence(tree, "collins") for tree in ptb), "conllu")
    return list(zip(ptb, conllu.parse(text), strict=True))


def test_every_corpus_tree_becomes_a_single_rooted_sentence(converted_corpus):
    for tree, tokens in converted_corpus:
        assert [token["head"] for token in tokens].count(0) == 1, tree.origin


def test_every_corpus_word_but_a_trace_becomes_a_token(converted_corpus):
    for tree, tokens in converted_corpus:
        assert len(tokens) == sum(bool(node.word) and node.cat != "-NONE-" for node in tree), tree.origin


def test_words_get_corenlps_heads():
    total = 0
    misses = []
    lines = corpus("heads/corenlp-collins.jsonl").read_text(encoding="utf-8").splitlines()
    for number, line in enumerate(lines, 1):
        record = json.loads(line)
        converted = to_sentence(penn(record["tree"]), "collins")
        for word, theirs in zip(converted.words, record["heads"]):
            total += 1
            if word.govr != theirs:
                misses.append(f"{word.form!r} on line {number}")
    assert (total - len(misses)) / total > 0.985, f"the first to differ is {misses[0]}"


@pytest.mark.parametrize("to_tree", [to_phrase_tree, to_dependency_tree])
def test_the_corpus_comes_back_from_a_tree(ud, to_tree):
    for original in ud:
        assert to_sentence(to_tree(original)) == original, original.origin


def with_awkward_relations(heads):
    relations = ["head", "obl:tmod", "hd", "a-1"]
    return sentence(heads, [relations[at % 4] for at in range(len(heads))])


def to_tagged_phrase_tree(original):
    return to_phrase_tree(original, "tag")


@pytest.mark.parametrize("to_tree", [to_phrase_tree, to_dependency_tree])
@given(head_lists())
def test_a_tree_is_discontinuous_just_when_its_sentence_is_nonprojective(to_tree, heads):
    original = with_awkward_relations(heads)
    assert is_discontinuous(to_tree(original)) == has_nonproj_arcs(original)


@given(head_lists())
def test_a_single_rooted_sentence_gives_the_kind_of_tree_asked_for(heads):
    assume(heads.count(0) == 1)
    original = with_awkward_relations(heads)
    assert is_headed_tree(to_phrase_tree(original))
    assert is_dependency_tree(to_dependency_tree(original))


@pytest.mark.parametrize("to_tree", [to_phrase_tree, to_dependency_tree, to_tagged_phrase_tree])
@given(head_lists())
def test_a_tree_has_its_sentences_words_in_order(to_tree, heads):
    original = with_awkward_relations(heads)
    assert words(to_tree(original)) == original.column("form")[1:]


@pytest.mark.parametrize("to_tree", [to_phrase_tree, to_dependency_tree, to_tagged_phrase_tree])
@given(head_lists())
def test_generated_arcs_come_back_from_a_tree(to_tree, heads):
    original = with_awkward_relations(heads)
    assert arcs(to_sentence(to_tree(original))) == arcs(original)


def arcs_below_the_root(result):
    return [(form, govr, role) for form, govr, role in arcs(result) if govr]


def test_relations_pass_through_bracket_files_as_function_tags():
    for original in [*read(FIXTURES / "sentences.conllu"), *read(FIXTURES / "sentences.conllx")]:
        [tree] = loads(brackets(to_tagged_phrase_tree(original), "discbracket"))
        assert arcs_below_the_root(to_sentence(tree)) == arcs_below_the_root(original), original.origin


@pytest.mark.parametrize(("name", "has_comments"), [("sentences.conllu", True), ("sentences.conllx", False)])
def test_comments_count_as_lost_only_where_there_are_some(name, has_comments):
    report = Report()
    dumps(to_phrase_tree(next(read(FIXTURES / name))), "discbracket", report=report)
    assert ("comments" in str(report)) == has_comments


def test_a_deep_tree_becomes_a_sentence():
    assert len(to_sentence(chain(5000))) == 5002


@pytest.mark.parametrize("to_tree", [to_phrase_tree, to_dependency_tree])
def test_a_deep_sentence_comes_back_from_a_tree(to_tree):
    deep = sentence(range(5000))
    assert to_sentence(to_tree(deep)) == deep


EDITABLE = (
    "# newdoc id = d\n# sent_id = s\n# text = Sue can't, Bo can.\n"
    "1\tSue\t_\tPROPN\t_\t_\t2\tnsubj\t2:nsubj\t_\n"
    "2-3\tcan't\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"
    "2\tca\t_\tAUX\tMD\t_\t0\troot\t0:root\t_\n"
    "3\tn't\t_\tPART\tRB\t_\t2\tadvmod\t2:advmod\t_\n"
    "4\t,\t_\tPUNCT\t_\t_\t6\tpunct\t6.1:punct\t_\n"
    "5\tBo\t_\tPROPN\t_\t_\t6\tnsubj\t1:dep|6.1:nsubj\t_\n"
    "6\tcan\t_\tAUX\tVB\t_\t2\tconj\t6.1:aux\tSpaceAfter=No\n"
    "6.1\tgo\t_\tVERB\t_\t_\t_\t_\t2:conj\t_\n"
    "7\t.\t_\tPUNCT\t_\t_\t2\tpunct\t2:punct\t_\n\n"
)


def with_word_replaced(old, new):
    tree = to_phrase_tree(loads(EDITABLE)[0])
    [leaf] = [node for node in tree if node.word == old]
    leaf.word = new
    return tree


def without_its_subject():
    tree = to_phrase_tree(loads(EDITABLE)[0])
    [subject] = [node for node in tree if node.word == "Sue"]
    tree.children.remove(subject)
    return tree


def text_of(tree):
    return dumps(to_sentence(tree, report=Report()), "conllu")


def report_on(tree):
    report = Report()
    to_sentence(tree, report=report)
    return report


def test_editing_one_word_keeps_all_else():
    tree = with_word_replaced("Bo", "Al")
    assert text_of(tree) == EDITABLE.replace("Bo", "Al")
    assert report_on(tree) == {}


def test_a_range_goes_and_is_counted_when_one_of_its_words_changes():
    tree = with_word_replaced("n't", "not")
    assert "2-3" not in text_of(tree)
    assert report_on(tree) == {"ranges and empty nodes left out, as the words that they refer to have changed": 1}


def test_only_the_text_comment_changes_when_a_range_goes():
    text = text_of(with_word_replaced("n't", "not"))
    assert "# text = Sue ca not , Bo can.\n" in text
    assert "# newdoc" in text


def test_deleting_a_word_renumbers_what_refers_to_the_others():
    lines = text_of(without_its_subject()).strip().split("\n")
    ids_and_deps = [" ".join(line.split("\t")[::8]) for line in lines[3:]]
    assert ids_and_deps == [
        "1-2 _",
        "1 0:root",
        "2 1:advmod",
        "3 5.1:punct",
        "4 5.1:nsubj",
        "5 5.1:aux",
        "5.1 1:conj",
        "6 1:punct",
    ]


def test_a_deleted_word_leaves_the_text_comment():
    lines = text_of(without_its_subject()).split("\n")
    assert lines[2] == "# text = can't, Bo can."


def test_deps_arcs_from_a_deleted_word_are_counted():
    report = report_on(without_its_subject())
    assert report == {"DEPS arcs left out, as the words that they refer to have changed": 1}


def test_a_sentence_survives_both_kinds_of_tree_in_turn():
    [original] = loads(EDITABLE)
    assert to_sentence(to_dependency_tree(to_phrase_tree(original))) == original


def test_a_given_id_replaces_the_sentences_own():
    [original] = loads(EDITABLE)
    assert dumps(to_sentence(to_phrase_tree(original), sent_id="new"), "conllu") == EDITABLE.replace("= s\n", "= new\n")


def test_what_a_sentence_cannot_hold_is_counted_as_by_the_command():
    report = Report()
    to_sentence(next(read(FIXTURES / "sample.export")), report=report)
    assert report["secondary edges left out, which conllu cannot hold"] == 1
    assert f"{report}\n" == run("convert", "--to", "conllu", FIXTURES / "sample.export").err


def test_an_id_with_a_line_break_is_refused_when_it_is_written():
    result = to_sentence(penn("(NP (NN rain))"), sent_id="one\ntwo")
    with pytest.raises(TreewrightError, match="a comment must be one line"):
        dumps(result, "conllu")
