"""Other treebanks' ways with Penn's brackets, and what is refused by name."""

import re

import pytest

from tests.corpora import corpus
from tests.helpers import assert_same_items, brackets, conll, penn, run, with_unknown_tags
from treewright import (
    Report,
    Tree,
    TreewrightError,
    TreewrightWarning,
    compare,
    dumps,
    head_word,
    loads,
    read,
    to_sentence,
)
from treewright.adapters import nltk as for_nltk
from treewright.head import remove_function_tags, remove_traces
from treewright.tree import function_tags, words

WORDS = {
    "( (IP-MAT (CODE <p_3>) (NP-SBJ (PRO We)) (VBD rowed)) (ID LOG,1.2))": "We rowed",
    "( (META (ID-LOCAL a.1) (URL x)) (S0 (no_kk Bátur (lemma bátur))))": "Bátur",
    "( (META (ID-LOCAL a.1) (COMMENT)) (fs Þvert á (lemma þvert á) (exp_seg a-b)))": "Þvert á",
    "(S (NP-SBJ *pro*) (NP *T*-1) (NP *-2) (VB go))": "go",
    "( (CP (C 0) (NUM 0) (N *x) (V go)) (ID a))": "0 go",
    "(S (NN *sigh*) (SYM *) (CD 0) (NUM 0) (NN ID) (NN CODE))": "*sigh* * 0 0 ID CODE",
    "(S (META (NP (NN applause))))": "applause",
    "(S (VB go) (-DFL- E_S))": "go",
    "(S (NP (NNS Gulls)) (VP (VBP dive)) (X) (.))": "Gulls dive .",
    "(S (N #LRB#a#RRB#) (V b))\ta comment (with brackets)": "(a) b",
    "7\t(S (N a) (V b))": "a b",
    "(S ($-LRB- -LRB-) (ART-NK##lem=der|case=nom## Der))": "( Der",
}


def forms(tree):
    return " ".join(to_sentence(tree).column("form")[1:])


@pytest.mark.parametrize("text", WORDS)
def test_a_dialect_is_written_back_as_it_was(text):
    [tree] = loads(text)
    assert dumps(tree, "ptb") == text + "\n"


@pytest.mark.parametrize("text", WORDS)
@with_unknown_tags
def test_a_sentence_gets_only_the_words(text):
    [tree] = loads(text)
    assert forms(tree) == WORDS[text]


@pytest.mark.parametrize("text", WORDS)
@with_unknown_tags
def test_the_head_word_is_one_of_the_words(text):
    [tree] = loads(text)
    assert head_word(tree) in WORDS[text]


@pytest.mark.parametrize("text", WORDS)
def test_removing_traces_leaves_only_the_words(text):
    [tree] = loads(text)
    remove_traces(tree)
    assert " ".join(words(tree)) == WORDS[text]


@pytest.mark.parametrize("text", WORDS)
@with_unknown_tags
def test_scoring_sees_only_the_words(text):
    [tree] = loads(text)
    [bare] = loads(text)
    remove_traces(bare)
    assert compare(tree, bare)["exact_match"] == 100


CORPUS_SEARCH, GREYNIR = list(WORDS)[:2]


@with_unknown_tags
def test_codes_and_ids_are_still_no_words_after_a_trip_through_nltk():
    [tree] = loads(CORPUS_SEARCH)
    theirs = for_nltk.to_nltk(tree, report=Report())
    assert forms(for_nltk.from_nltk(theirs)) == "We rowed"


@pytest.mark.parametrize("format", ["native", "tabular", "discbracket"])
@with_unknown_tags
def test_codes_and_ids_are_still_no_words_in_another_format(format):
    [tree] = loads(CORPUS_SEARCH)
    [read_back] = loads(dumps(tree, format, report=Report()))
    assert forms(read_back) == "We rowed"


def to_conllu(text, *options):
    return run("convert", "--to", "conllu", *options, stdin=text)


def test_an_id_node_becomes_the_sentences_id():
    assert to_conllu(CORPUS_SEARCH).out.startswith("# sent_id = LOG,1.2\n")


def test_codes_and_ids_are_counted_as_no_words():
    assert "codes, ids and metadata left out, as they are no words: 2" in to_conllu(CORPUS_SEARCH).err


def test_greynirs_id_and_lemmas_are_kept():
    assert "# sent_id = a.1\n# text = Bátur\n1\tBátur\tbátur\t_\tno_kk\t" in to_conllu(GREYNIR).out


def test_a_number_before_a_tree_is_its_id():
    assert loads("7\t(S (N a))")[0].sent_id == "7"


def test_a_node_with_nothing_in_it_is_counted():
    assert "nodes with nothing in them" in to_conllu("(S (X) (N a))").err


@pytest.mark.parametrize("command", ["convert --to conllu", "heads --remove-traces"])
def test_a_tree_without_words_is_counted_and_the_run_goes_on(command):
    done = run(*command.split(), stdin="( (CODE <p_4>))\n( (CODE (SYM B2) (. .)))\n(TOP (-NONE- *))\n(NP (NN a))")
    assert len(loads(done.out)) == 1
    assert done.err == "trees with no words, left out: 3\n"


def test_a_psd_file_is_corpus_search_without_ids(tmp_path):
    (tmp_path / "a.psd").write_text("( (CP (C 0) (V go)))", encoding="utf-8")
    assert forms(next(read(tmp_path))) == "go"


COMMENTED = [
    "/*\nPREFACE (x\n*/\n/~*\nWe (a)\n(LOG,1)\n*~/\n(S (N a))\n/~* b ( *~/\n/*\n  (\n*/\n(S (N b))\n",
    "2\tfirst\n-41.5\n(S (N a))\n-4.2e-3\n(S (N b))\n",
]


@pytest.mark.parametrize("text", COMMENTED)
def test_comment_blocks_and_scores_are_no_trees(text):
    assert [words(tree) for tree in loads(text)] == [["a"], ["b"]]


@pytest.mark.parametrize("text", COMMENTED)
def test_comment_blocks_and_scores_are_written_back(text):
    assert dumps(loads(text), "ptb") == text


LEMMAS = {"second": "(S (da0 La el) (nc0 barcas barca))", "hyphen": "( (NP (N-D bátum-bátur) (N-A a-b-a-c)) (ID x))"}


@pytest.mark.parametrize("style", LEMMAS)
def test_lemmas_in_words_get_a_notice_that_names_the_option(style):
    assert f"--lemmas {style}" in to_conllu(LEMMAS[style]).err


@pytest.mark.parametrize(
    ("style", "row"), [("second", "1\tLa\tel\t_\tda0\t_\t0\troot"), ("hyphen", "1\tbátum\tbátur\t_\tN-D\t_\t2\tdep")]
)
def test_the_lemmas_option_parts_words_from_lemmas_without_a_notice(style, row):
    done = to_conllu(LEMMAS[style], "--lemmas", style)
    assert row in done.out
    assert "--lemmas" not in done.err


WITH_FEATURES = "(NP (ART-NK##lem=der|case=nom|x=a-b## Der) (NN Kahn))"


@with_unknown_tags
def test_a_block_of_features_in_a_label_fills_the_words_columns():
    word = to_sentence(penn(WITH_FEATURES))[1]
    assert word.xpos == "ART"
    assert word.role == "NK"
    assert word.lemma == "der"
    assert word.feats == "case=nom|x=a-b"


def test_removing_function_tags_keeps_a_block_of_features():
    tree = penn(WITH_FEATURES)
    remove_function_tags(tree)
    assert tree[1].cat == "ART##lem=der|case=nom|x=a-b##"


EXPORT = "#BOS 1\n(\t$(\t--\t-\t0\na\tNN\t--\t--\t0\n#EOS 1\n"


def test_a_single_hyphen_in_export_is_no_edge_label():
    [tree] = loads(EXPORT)
    assert tree[1].edge is None


def test_a_single_hyphen_in_export_is_written_back():
    [tree] = loads(EXPORT)
    assert dumps(tree, "export") == EXPORT


def test_exports_bracket_tag_comes_back_from_discbracket_without_a_function_tag():
    [tree] = loads(EXPORT)
    [back] = loads(brackets(tree, "discbracket"))
    assert back[1].cat == "$("
    assert function_tags(back[1].cat) == ""


def test_more_phrases_than_other_export_tools_take_get_a_warning():
    tree = Tree("S", [Tree("NP", [Tree("N", word="a")]) for _ in range(499)])
    with pytest.warns(TreewrightWarning, match="other tools stop at #999"):
        dumps(tree, "export")


def test_an_unclosed_tree_before_a_comment_costs_only_itself():
    with pytest.warns(TreewrightWarning, match="line 1") as caught:
        assert list(map(words, loads("(S (N a)\n# c\n  (S (N b))\n  (S (N c))\n", on_error="skip"))) == [["b"], ["c"]]
    assert len(caught) == 1


def test_empty_cells_are_filled_and_counted():
    done = run("convert", stdin="1\t\t\t_\t_\t\t0\troot\t_\t_\n")
    assert done.out == conll("1 _ 0 root")
    assert done.err == "empty cells, written as _: 3\n"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("(NP (NN (kapal)) (NN (ikan asin)))", "brackets of their own"),
        ("(NP (NN ticket(s)))", "parenthesis"),
        ("(NP (PRP (s)he))", "parenthesis"),
        ("(S (-LRB- () (NN a) (-RRB- )))", "parenthesis"),
        ("(S (-LRB- \\() (NN a) (-RRB- \\)))", "parenthesis"),
        ("(S (N 0) (V 1))\tGulls dive", "old disco-dop"),
        ("/* never closed\n(S (N a))", "comment block"),
        ('<?xml version="1.0"?>\n<text>\n<w>a</w>\n</text>', "XML"),
        ("<text><w>a</w></text>", "XML"),
        ("\t".join(["1", "a", *"_" * 6, "0", "0", "ROOT", "ROOT", "_", "_"]), "CoNLL-2009"),
        ("1\tGo\tgo\tVB\tO\t0\tROOT", "CoreNLP"),
    ],
)
@pytest.mark.parametrize("format", [None, "ptb"])
def test_what_would_be_misread_is_refused(text, said, format):
    with pytest.raises(TreewrightError, match=rf"(?s)line \d: .*{said}"):
        loads(text, format)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("#1:1.[1] NP(Head:Nab:船)#", "Sinica"),
        ("ID=1\n(<T S 1 2> (<L NP NNP NNP a NP>) (<L S VB VB b S>) )", "CCG"),
        ('(Clause\n  :Subj (NP :Head (N :t "a")))', "CGEL"),
    ],
)
def test_other_brackets_are_refused_by_name_unless_a_format_is_given(text, name):
    with pytest.raises(TreewrightError, match=rf"(?s)line \d: .*{name}"):
        loads(text)


@pytest.mark.parametrize("text", WORDS)
def test_a_doc_gets_only_the_words(text):
    spacy = pytest.importorskip("spacy")
    from treewright.adapters.spacy import doc_from_trees

    assert doc_from_trees(spacy.blank("xx").vocab, penn(text)).text.strip() == WORDS[text]


def test_brackets_without_spaces_are_still_phrases():
    assert words(penn("(NP(NN a)(NN b))")) == ["a", "b"]


def converted_forms(path):
    converted = loads(run("convert", "--to", "conllu", path).out)
    return [word.form for sentence in converted for word in sentence.words]


def test_icepahc_has_the_words_that_a_simple_search_finds():
    path = next(corpus("dialects").glob("*.psd"))
    leaves = re.findall(r"\(([^\s()]+) ([^\s()]+)\)", path.read_text(encoding="utf-8"))
    wanted = [word for tag, word in leaves if tag not in ("ID", "CODE") and word != "0" and word[0] != "*"]
    assert_same_items(converted_forms(path), wanted)


def test_greynir_has_the_words_that_a_simple_search_finds():
    path = next(corpus("dialects").glob("*.gld"))
    leaves = re.findall(r"\(\S+ ([^()]+?)\s+\(lemma|\(grm (\S+?)\)", path.read_text(encoding="utf-8"))
    wanted = [word or punctuation for word, punctuation in leaves]
    assert_same_items(converted_forms(path), wanted)


def pieces(text):
    """The text without its layout, cut at each opening bracket."""
    return re.sub(r"\s", "", text).split("(")


@pytest.mark.parametrize("pattern", ["*.psd", "*.gld"])
def test_a_dialects_corpus_is_written_back_but_for_its_layout(pattern):
    path = next(corpus("dialects").glob(pattern))
    written = dumps(read(path), "ptb")
    assert_same_items(pieces(written), pieces(path.read_text(encoding="utf-8")))
