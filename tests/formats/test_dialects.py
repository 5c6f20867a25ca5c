"""Other treebanks' ways with Penn's brackets, and what is refused by name."""

import re

import pytest

from tests.corpora import corpus
from tests.helpers import brackets, conll, penn, run, with_unknown_tags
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
@with_unknown_tags
def test_everything_finds_the_same_words_and_the_text_is_written_back(text):
    [tree] = loads(text)
    assert dumps(tree, "ptb") == text + "\n"
    assert forms(tree) == WORDS[text]
    assert head_word(tree) in WORDS[text]
    [bare] = loads(text)
    remove_traces(bare)
    assert " ".join(words(bare)) == WORDS[text]
    assert compare(tree, bare)["exact_match"] == 100


@with_unknown_tags
def test_nltks_trees_and_other_formats_get_the_same_answer():
    [tree] = loads(next(iter(WORDS)))
    assert forms(for_nltk.from_nltk(for_nltk.to_nltk(tree, report=Report()))) == "We rowed"
    for format in ("native", "tabular", "discbracket"):
        assert forms(loads(dumps(tree, format, report=Report()))[0]) == "We rowed"


def test_ids_and_lemmas_are_kept_and_the_rest_counted():
    first, greynir = (run("convert", "--to", "conllu", stdin=text) for text in list(WORDS)[:2])
    assert first.out.startswith("# sent_id = LOG,1.2\n")
    assert "codes, ids and metadata left out, as they are no words: 2" in first.err
    assert "# sent_id = a.1\n# text = Bátur\n1\tBátur\tbátur\t_\tno_kk\t" in greynir.out
    assert loads("7\t(S (N a))")[0].sent_id == "7"
    assert "nodes with nothing in them" in run("convert", "--to", "conllu", stdin="(S (X) (N a))").err


@pytest.mark.parametrize("command", ["convert --to conllu", "heads --remove-traces"])
def test_a_tree_without_words_is_counted_and_the_run_goes_on(command):
    done = run(*command.split(), stdin="( (CODE <p_4>))\n( (CODE (SYM B2) (. .)))\n(TOP (-NONE- *))\n(NP (NN a))")
    assert (len(loads(done.out)), done.err) == (1, "trees with no words, left out: 3\n")


def test_a_psd_file_is_corpus_search_without_ids(tmp_path):
    (tmp_path / "a.psd").write_text("( (CP (C 0) (V go)))")
    assert forms(next(read(tmp_path))) == "go"


@pytest.mark.parametrize(
    "text",
    [
        "/*\nPREFACE (x\n*/\n/~*\nWe (a)\n(LOG,1)\n*~/\n(S (N a))\n/~* b ( *~/\n/*\n  (\n*/\n(S (N b))\n",
        "2\tfirst\n-41.5\n(S (N a))\n-4.2e-3\n(S (N b))\n",
    ],
)
def test_comment_blocks_and_scores_are_comments(text):
    assert (list(map(words, loads(text))), dumps(loads(text), "ptb")) == ([["a"], ["b"]], text)


@pytest.mark.parametrize(
    ("text", "style", "row"),
    [
        ("(S (da0 La el) (nc0 barcas barca))", "second", "1\tLa\tel\t_\tda0\t_\t0\troot"),
        ("( (NP (N-D bátum-bátur) (N-A a-b-a-c)) (ID x))", "hyphen", "1\tbátum\tbátur\t_\tN-D\t_\t2\tdep"),
    ],
)
def test_lemmas_in_words_get_a_notice_and_an_option(text, style, row):
    assert f"--lemmas {style}" in run("convert", "--to", "conllu", stdin=text).err
    done = run("convert", "--to", "conllu", "--lemmas", style, stdin=text)
    assert (row in done.out, "--lemmas" in done.err) == (True, False)


@with_unknown_tags
def test_a_block_of_features_in_a_label():
    tree = penn("(NP (ART-NK##lem=der|case=nom|x=a-b## Der) (NN Kahn))")
    word = to_sentence(tree)[1]
    assert (word.xpos, word.role, word.lemma, word.feats) == ("ART", "NK", "der", "case=nom|x=a-b")
    remove_function_tags(tree)
    assert tree[1].cat == "ART##lem=der|case=nom|x=a-b##"


def test_exports_own_habits():
    text = "#BOS 1\n(\t$(\t--\t-\t0\na\tNN\t--\t--\t0\n#EOS 1\n"
    [tree] = loads(text)
    [back] = loads(brackets(tree, "discbracket"))
    assert (tree[1].edge, dumps(tree, "export"), back[1].cat, function_tags(back[1].cat)) == (None, text, "$(", "")
    with pytest.warns(TreewrightWarning, match="other tools stop at #999"):
        dumps(Tree("S", [Tree("NP", [Tree("N", word="a")]) for _ in range(499)]), "export")


def test_an_unclosed_tree_before_a_comment_costs_only_itself():
    with pytest.warns(TreewrightWarning, match="line 1") as caught:
        assert list(map(words, loads("(S (N a)\n# c\n  (S (N b))\n  (S (N c))\n", on_error="skip"))) == [["b"], ["c"]]
    assert len(caught) == 1


def test_empty_cells_are_filled_and_counted():
    done = run("convert", stdin="1\t\t\t_\t_\t\t0\troot\t_\t_\n")
    assert (done.out, done.err) == (conll("1 _ 0 root"), "empty cells, written as _: 3\n")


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


def test_the_corpora_have_the_words_that_a_simple_count_finds():
    icepahc, greynir = (next(corpus("dialects").glob(name)) for name in ("*.psd", "*.gld"))
    leaves = re.findall(r"\(([^\s()]+) ([^\s()]+)\)", icepahc.read_text(encoding="utf-8"))
    counts = {
        icepahc: [word for tag, word in leaves if tag not in ("ID", "CODE") and word != "0" and word[0] != "*"],
        greynir: [
            a or b
            for a, b in re.findall(r"\(\S+ ([^()]+?)\s+\(lemma|\(grm (\S+?)\)", greynir.read_text(encoding="utf-8"))
        ],
    }
    for path, wanted in counts.items():
        found = loads(run("convert", "--to", "conllu", path).out)
        assert [word.form for sentence in found for word in sentence.words] == wanted
        assert re.sub(r"\s", "", dumps(read(path), "ptb")) == re.sub(r"\s", "", path.read_text(encoding="utf-8"))
