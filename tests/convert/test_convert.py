import json

import conllu
import pytest
from hypothesis import given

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


def test_a_converted_sentence():
    text = "( (S-IMP (NP-SBJ-1 (-NONE- *PRO*)) (VP (VB See) (NP-TMP-CLR (NN f-LRB-s-RRB-) (-LSB- -LSB-)))))"
    tree = penn(text)
    assert dumps(to_sentence(tree), "conllu") == (
        "# sent_id = 1\n# text = See f(s) [\n"
        "1\tSee\t_\tVERB\tVB\t_\t0\troot\t_\t_\n"
        "2\tf(s)\t_\tNOUN\tNN\t_\t1\tTMP-CLR\t_\t_\n"
        "3\t[\t_\tPUNCT\t-LSB-\t_\t2\tdep\t_\t_\n\n"
    )
    assert brackets(tree) == text
    assert to_sentence(tree, relations="triple").column("role") == [None, "root", "VP/VB/NP", "NP/NN/-LSB-"]


def test_traces_go_before_heads_are_found():
    for text in ["(SBAR (WHNP (-NONE- 0)) (S (NN a) (VP (VB b))))", "(S (VP:head (-NONE- *)) (NN a) (NP (NN b)))"]:
        assert to_sentence(penn(text), "collins").column("govr") == [None, 2, 0]


def test_relations_come_from_role_then_edge_then_function_tag():
    children = [Tree("N-T", word="a", role="r", edge="e"), Tree("N-T", word="b", edge="e"), Tree("N-T", word="c")]
    tree = Tree("S", [*children, Tree("V", word="d", role="head")])
    assert to_sentence(tree).column("role") == [None, "r", "e", "T", "root"]


def test_a_discontinuous_tree():
    result = to_sentence(next(read(FIXTURES / "sample.export")), FIXTURES / "german.rules")
    assert arcs(result) == [
        ("Fähren", 4, "OA"),
        ("hat", 0, "root"),
        ("sie", 2, "SB"),
        ("gebaut", 2, "OC"),
        (".", 2, "dep"),
    ]
    assert (result[1].lemma, result[1].feats) == ("Fähre", "Acc.Pl")


def test_a_dependency_tree_and_untagged_words():
    assert arcs(to_sentence(parse_tree("(V (N:subj (D a) b) c (A d))"))) == [
        ("a", 2, "dep"),
        ("b", 3, "subj"),
        ("c", 0, "root"),
        ("d", 3, "dep"),
    ]
    assert to_sentence(penn("(S (NP Ada Byron) (VP ran))")).column("govr") == [None, 2, 3, 0]


def test_what_cannot_be_converted():
    with pytest.raises(TreewrightError, match="line 1: tree 1 has no words"):
        to_sentence(penn("(S (-NONE- *))"))
    with pytest.raises(TreewrightError, match="tab"):
        to_sentence(Tree("N", word="a\tb"))
    with pytest.raises(TreewrightError, match="no heads"):
        to_phrase_tree(loads(conll("1 a _ _"))[0])


def test_every_corpus_tree_becomes_a_single_rooted_sentence(ptb):
    parsed = conllu.parse(dumps((to_sentence(tree, "collins") for tree in ptb), "conllu"))
    for tree, tokens in zip(ptb, parsed, strict=True):
        assert [token["head"] for token in tokens].count(0) == 1
        assert len(tokens) == sum(bool(node.word) and node.cat != "-NONE-" for node in tree)


def test_words_get_corenlps_heads():
    records = map(json.loads, corpus("heads/corenlp-collins.jsonl").read_text(encoding="utf-8").splitlines())
    pairs = [
        pair for r in records for pair in zip(to_sentence(penn(r["tree"]), "collins").column("govr")[1:], r["heads"])
    ]
    assert sum(ours == theirs for ours, theirs in pairs) / len(pairs) > 0.985


def test_the_corpus_comes_back_from_both_kinds_of_tree(ud):
    for original in ud:
        assert to_sentence(to_phrase_tree(original)) == original
        assert to_sentence(to_dependency_tree(original)) == original


@given(head_lists())
def test_generated_sentences_come_back(heads):
    original = sentence(heads, [["head", "obl:tmod", "hd", "a-1"][at % 4] for at in range(len(heads))])
    phrases, governors = to_phrase_tree(original), to_dependency_tree(original)
    assert is_discontinuous(phrases) == is_discontinuous(governors) == has_nonproj_arcs(original)
    assert heads.count(0) > 1 or (is_headed_tree(phrases) and is_dependency_tree(governors))
    for tree in (phrases, governors, to_phrase_tree(original, "tag")):
        assert words(tree) == original.column("form")[1:]
        assert arcs(to_sentence(tree)) == arcs(original)


def test_relations_pass_through_bracket_files_as_function_tags():
    for original in [*read(FIXTURES / "sentences.conllu"), *read(FIXTURES / "sentences.conllx")]:
        [tree] = loads(brackets(to_phrase_tree(original, "tag"), "discbracket"))
        assert [arc for arc in arcs(to_sentence(tree)) if arc[1]] == [arc for arc in arcs(original) if arc[1]]


@pytest.mark.parametrize(("name", "has_comments"), [("sentences.conllu", True), ("sentences.conllx", False)])
def test_comments_count_as_lost_only_where_there_are_some(name, has_comments):
    report = Report()
    dumps(to_phrase_tree(next(read(FIXTURES / name))), "discbracket", report=report)
    assert ("comments" in str(report)) == has_comments


def test_deep_trees():
    assert len(to_sentence(chain(5000))) == 5002
    deep = sentence(range(5000))
    assert to_sentence(to_phrase_tree(deep)) == to_sentence(to_dependency_tree(deep)) == deep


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


def edited(edit):
    tree, report = to_phrase_tree(loads(EDITABLE)[0]), Report()
    edit(tree, {node.word: node for node in tree})
    return dumps(to_sentence(tree, report=report), "conllu"), report


def test_editing_one_word_keeps_all_else():
    assert edited(lambda _, nodes: setattr(nodes["Bo"], "word", "Al")) == (EDITABLE.replace("Bo", "Al"), {})


def test_a_range_goes_when_one_of_its_words_changes():
    text, report = edited(lambda _, nodes: setattr(nodes["n't"], "word", "not"))
    assert ("2-3" in text, "# newdoc" in text, "# text = Sue ca not , Bo can.\n" in text) == (False, True, True)
    assert report == {"ranges and empty nodes left out, as the words that they refer to have changed": 1}


def test_deleting_a_word_renumbers_what_refers_to_the_others():
    text, report = edited(lambda tree, nodes: tree.children.remove(nodes["Sue"]))
    assert [" ".join(line.split("\t")[::8]) for line in text.strip().split("\n")[2:]] == [
        "# text = can't, Bo can.",
        *("1-2 _", "1 0:root", "2 1:advmod", "3 5.1:punct", "4 5.1:nsubj", "5 5.1:aux", "5.1 1:conj", "6 1:punct"),
    ]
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
