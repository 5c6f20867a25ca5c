import json
import subprocess
import sys
import textwrap

import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc, DocBin, Span

from tests.corpora import FIXTURES, REPOSITORY, ud_files
from tests.formats.test_conll import AWKWARD
from tests.helpers import assert_same_items, brackets, chain, penn, sentence
from treewright import Tree, TreewrightError, TreewrightWarning, dumps, loads, projectivize, read, to_phrase_tree
from treewright.adapters.spacy import doc_from_sentences, doc_from_trees, sentences, trees
from treewright.tree import Category, atomset, is_headed_tree, same_tree

TREES = list(read(FIXTURES / "trees.ptb"))
SENTENCES = list(read(FIXTURES / "sentences.conllu"))


def pipeline(**components):
    nlp = spacy.blank("en")
    for name, config in components.items():
        nlp.add_pipe(f"treewright_{name}", config=config)
    return nlp


def python(code, *arguments, tmp_path):
    """Run code in a fresh process."""
    (tmp_path / "script.py").write_text(textwrap.dedent(code), encoding="utf-8")
    done = subprocess.run(
        [sys.executable, tmp_path / "script.py", *arguments], capture_output=True, encoding="utf-8", timeout=300
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_tree_corpora_come_back(ptb, rrg):
    vocab = spacy.blank("xx").vocab
    for start in range(0, len(ptb + rrg), 500):
        part = (ptb + rrg)[start : start + 500]
        for back, tree in zip(trees(doc_from_trees(vocab, part)), part, strict=True):
            assert same_tree(back, tree), tree.origin


def test_exact_in_a_pipeline_restores_the_corpus():
    nlp = pipeline(projectivize={"scheme": "exact"}, deprojectivize={})
    for path in ud_files():
        gold = list(read(path))
        doc = doc_from_sentences(nlp.vocab, gold)
        assert_same_items(sentences(doc), gold)
        doc = nlp.get_pipe("treewright_projectivize")(doc)
        assert_same_items(sentences(doc), projectivize(gold, "exact"))
        doc = nlp.get_pipe("treewright_deprojectivize")(doc)
        for span, original in zip(doc.sents, gold, strict=True):
            for token, word in zip(span, original.words, strict=True):
                assert (token.head.i - span.start + 1, token.dep_) == (
                    word.govr or word.index,
                    word.role if word.govr else "ROOT",
                ), original.origin
                dependents = [at for at, govr in enumerate(original.column("govr")) if govr == word.index]
                assert [child.i - span.start + 1 for child in token.children] == dependents, original.origin


@pytest.mark.parametrize("notation", ["treewright", "malt", "spacy", "misc"])
def test_odd_sentences_survive_lifting_saving_and_lowering(notation):
    given = [*loads(AWKWARD), sentence([3, 0, 0, 1], "a root root b"), *read(FIXTURES / "sentences.conllx"), *SENTENCES]
    given[0][1].upos = "not UD"
    up, down = pipeline(projectivize={"notation": notation}), pipeline(deprojectivize={"notation": notation})
    doc = Doc(down.vocab).from_bytes(up(doc_from_sentences(up.vocab, given)).to_bytes())
    assert sentences(doc) == list(projectivize(given, notation=notation))
    assert sentences(down(doc)) == given


def test_sentences_show_what_the_doc_now_says():
    doc = doc_from_sentences(spacy.blank("en").vocab, SENTENCES[0])
    assert doc.text.strip() == SENTENCES[0].metadata["text"]
    doc[0].lemma_, doc[0].tag_, doc[0].dep_ = "an", "X", "other"
    doc[0].set_morph("A=b")
    word = sentences(doc)[0][1]
    assert (word.lemma, word.xpos, word.role, word.feats) == ("an", "X", "other", "A=b")


def test_white_space_tokens_are_not_rows():
    nlp = pipeline(heads={"set_deps": True})
    words = [token.text for token in nlp.make_doc("Go  home\nnow")]
    doc = Doc(nlp.vocab, words, heads=[0, 0, 0, 2, 3], deps=["ROOT", "dep", "advmod", "dep", "npadvmod"])
    for one in (doc, nlp(doc.copy())):
        [result] = loads(dumps(sentences(one), "conllu"))
        assert [(word.form, word.govr) for word in result.words] == [("Go", 0), ("home", 1), ("now", 2)]
    assert one[:]._.tw_head.text == "Go"
    assert [token.head.i for token in one] == [0, 0, 0, 2, 2]


def test_unparsed_stretches_keep_their_sentence_starts():
    nlp = pipeline(projectivize={})
    given = [SENTENCES[0], *loads("1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n2\tb\t_\t_\t_\t_\t_\t_\t_\t_\n"), SENTENCES[2]]
    with pytest.warns(TreewrightWarning, match="no parse"):
        doc = nlp(doc_from_sentences(nlp.vocab, given))
    assert [len(span) for span in doc.sents] == [8, 2, 8]
    assert sentences(doc)[1] == given[1]


@pytest.mark.parametrize("name", ["heads", "projectivize", "deprojectivize"])
def test_docs_without_a_parse_pass_through_with_one_warning(name):
    nlp = pipeline(**{name: {}})
    assert len(nlp("")) == 0
    with pytest.warns(TreewrightWarning, match="no parse") as caught:
        docs = list(nlp.pipe(["One text.", "Another."]))
    assert len(caught) == 1
    assert docs[0].to_bytes() == nlp.make_doc("One text.").to_bytes()
    assert (docs[0][:]._.tw_tree, docs[0][:]._.tw_head) == (None, None)


@pytest.fixture
def with_deps():
    nlp = pipeline(heads={"set_deps": True})
    return nlp(doc_from_trees(nlp.vocab, TREES))


def test_each_sentence_gets_a_headed_tree(with_deps):
    assert [span._.tw_head.text for span in with_deps.sents] == ["left", "tried", "said"]
    assert all(is_headed_tree(span._.tw_tree) for span in with_deps.sents)


def test_a_phrase_has_its_tree_and_its_head(with_deps):
    assert (with_deps[0:2]._.tw_tree.cat, with_deps[0:2]._.tw_head.text) == ("NP-SBJ", "ferry")


def test_a_span_that_is_no_phrase_has_only_a_head(with_deps):
    assert (with_deps[1:3]._.tw_tree, with_deps[1:3]._.tw_head.text) == (None, "left")


def test_a_span_across_sentences_has_no_head(with_deps):
    assert with_deps[6:10]._.tw_head is None


def test_spacys_matcher_and_displacy_see_the_arcs(with_deps):
    doc = with_deps
    matcher = DependencyMatcher(doc.vocab)
    subject = {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "subject", "RIGHT_ATTRS": {"DEP": "SBJ"}}
    matcher.add("m", [[{"RIGHT_ID": "verb", "RIGHT_ATTRS": {"DEP": "ROOT"}}, subject]])
    assert [doc[found[1]].text for _, found in matcher(doc)] == ["ferry", "Gulls", "clock"]
    assert "SBJ" in displacy.render(doc, jupyter=False)


def test_without_set_deps_the_doc_gets_no_arcs():
    nlp = pipeline(heads={})
    assert not nlp(doc_from_trees(nlp.vocab, TREES)).has_annotation("DEP")


def test_heads_from_a_dependency_parse():
    nlp = pipeline(heads={})
    doc = nlp(doc_from_sentences(nlp.vocab, SENTENCES))
    assert [span._.tw_head.text for span in doc.sents] == ["arrived", "open", "try"]
    assert doc[8:10]._.tw_tree.role == "nsubj"


def test_heads_from_benepars_extension():
    nlp = pipeline(heads={"set_deps": True})
    doc = Doc(nlp.vocab, ["[", "Dogs", "\n", "bark", "Yes"], sent_starts=[1, 0, 0, 0, 1])
    strings = {0: "(S (-LRB- -LSB-) (NP (NNS Dogs) (_SP \n)) (VP (VBP bark)))", 4: "(INTJ (UH Yes))"}

    def parse_string(span):
        if span.doc is not doc:
            raise Exception("No constituency parse available for current document.")
        return strings[span.start]

    Span.set_extension("parse_string", getter=parse_string)
    try:
        nlp(doc)
        assert nlp(doc_from_sentences(nlp.vocab, SENTENCES[0]))[:]._.tw_head.text == "arrived"
    finally:
        Span.remove_extension("parse_string")
    assert brackets(trees(doc)[0]) == "(S (-LRB- [) (NP (NNS:head Dogs)) (VP:head (VBP:head bark)))"
    assert [token.head.i for token in doc] == [3, 3, 1, 3, 4]


@pytest.mark.slow
def test_results_survive_saving_copying_and_merging():
    nlp = pipeline(heads={})
    given = [
        *TREES,
        chain(3000),
        *read(FIXTURES / "sample.export"),
        Tree(Category(["n", atomset("ab")]), word="x", id=1),
    ]
    doc = nlp(doc_from_trees(nlp.vocab, given))
    saved = DocBin(store_user_data=True, docs=[doc]).to_bytes()
    for twin in (
        Doc(nlp.vocab).from_bytes(doc.to_bytes()),
        next(DocBin().from_bytes(saved).get_docs(nlp.vocab)),
        Doc.from_docs([span.as_doc(copy_user_data=True) for span in doc.sents]),
    ):
        assert all(same_tree(*pair) for pair in zip(trees(twin), trees(doc), strict=True))
    assert dumps(trees(doc)[4], "export").replace(":head", "") == (FIXTURES / "sample.export").read_text(
        encoding="utf-8"
    )
    assert trees(doc)[5].cat == given[5].cat


def test_a_doc_stored_in_the_first_layout_opens():
    """Users' saved Docs hold records like this one."""
    doc = Doc(spacy.blank("xx").vocab, ["a", "b"])
    nodes = [[{"cat": "S"}, 2], [{"word": "a", "cat": "N"}, None], [{"word": "b", "role": "head", "cat": "V"}, None]]
    record = {"version": 1, "texts": ["a", "b"], "nodes": nodes, "governors": [1, 1]}
    doc[0]._.tw_stored_tree = json.dumps(record)
    assert (brackets(trees(doc)[0]), doc[:]._.tw_head.i) == ("(S (N a) (V:head b))", 1)
    assert json.loads(doc_from_trees(doc.vocab, penn("(S (N a) (V:head b))"))[0]._.tw_stored_tree) == record


def test_retokenizing_never_gives_a_stale_tree():
    doc = doc_from_trees(spacy.blank("en").vocab, TREES[0])
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[3:5])
    with pytest.warns(TreewrightWarning, match="have changed"):
        assert doc[:]._.tw_tree is None


@pytest.mark.parametrize(
    ("components", "cause"),
    [
        ({"heads": {"rules": "colins"}}, "unknown rules"),
        ({"projectivize": {"scheme": "path", "notation": "spacy"}}, "does not offer"),
        ({"deprojectivize": {"search": "best"}}, "unknown search"),
    ],
)
def test_bad_settings_fail_in_add_pipe(components, cause):
    with pytest.raises(TreewrightError, match=cause):
        pipeline(**components)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_saved_pipeline_carries_its_rules_into_fresh_and_parallel_processes(tmp_path, method):
    (tmp_path / "own.rules").write_text("* left", encoding="utf-8")
    nlp = pipeline(heads={"rules": str(tmp_path / "own.rules"), "set_deps": True}, projectivize={}, deprojectivize={})
    nlp.to_disk(tmp_path / "pipeline")
    DocBin(store_user_data=True, docs=[doc_from_trees(nlp.vocab, tree) for tree in TREES]).to_disk(tmp_path / "docs")
    (tmp_path / "own.rules").unlink()
    code = """
        import multiprocessing, sys, spacy
        if __name__ == "__main__":
            multiprocessing.set_start_method(sys.argv[1])
            nlp = spacy.load(sys.argv[2])
            docs = spacy.tokens.DocBin().from_disk(sys.argv[3]).get_docs(nlp.vocab)
            for doc in nlp.pipe(docs, n_process=2, batch_size=1):
                print(doc[:]._.tw_head, doc[1].head, doc[:]._.tw_tree[2].role)
    """
    said = python(code, method, tmp_path / "pipeline", tmp_path / "docs", tmp_path=tmp_path)
    assert said == "The The head\nGulls Gulls head\nThe The head\n"


def test_an_edited_rule_file_is_read_again(tmp_path):
    nlp = spacy.blank("en")
    for text in ("*       left", "*       right"):
        (tmp_path / "own.rules").write_text(text, encoding="utf-8")
        assert (
            str(nlp.add_pipe("treewright_heads", text[8:], config={"rules": str(tmp_path / "own.rules")}).rules) == text
        )


@pytest.mark.slow
def test_training_a_parser_through_the_documented_config(tmp_path):
    data = FIXTURES / "sentences.conllu"
    command = [sys.executable, "-m", "spacy", "train", REPOSITORY / "docs" / "parser.cfg", "-o", tmp_path]
    options = ["--paths.train", data, "--paths.dev", data, "--training.max_epochs", "80", "--training.dropout", "0.0"]
    subprocess.run([*command, *options], check=True, capture_output=True)
    nlp = spacy.load(tmp_path / "model-last")
    assert "xcomp|obj" in nlp.get_pipe("parser").labels
    for gold in SENTENCES:
        [parsed] = sentences(nlp(Doc(nlp.vocab, gold.column("form")[1:])))
        assert parsed.column("govr") == gold.column("govr")
        assert not any("|" in word.role for word in parsed.words)


def test_a_token_with_the_tag_of_a_trace_is_refused():
    nlp = pipeline(heads={})
    doc = Doc(nlp.vocab, ["*", "go"], tags=["-NONE-", "VB"], heads=[1, 1], deps=["nsubj", "ROOT"])
    with pytest.raises(TreewrightError, match="at token 0, a token has the tag of a trace"):
        nlp(doc)


def parsed_doc():
    """The sentences of the fixture as a parser would give them, with nothing stored."""
    doc = doc_from_sentences(spacy.blank("en").vocab, SENTENCES)
    doc.user_data.clear()
    return doc


def test_a_span_gives_its_sentence_as_its_doc_numbers_it():
    doc = parsed_doc()
    assert [sentences(span) for span in doc.sents] == [[one] for one in sentences(doc)]


def test_a_span_gives_whole_sentences():
    doc = doc_from_sentences(spacy.blank("en").vocab, SENTENCES)
    assert [sentences(doc[1:3]), sentences(doc[7:9]), sentences(doc[2:2])] == [SENTENCES[:1], SENTENCES[:2], []]


def test_the_spans_of_a_sentence_with_two_roots_give_it_once():
    given = [sentence([0, 0], "root root"), SENTENCES[0]]
    doc = doc_from_sentences(spacy.blank("en").vocab, given)
    assert list(sentences([doc[:1], doc[1:2], doc[2:]])) == given


def test_a_span_gives_its_sentences_tree():
    _, second, _ = doc_from_trees(spacy.blank("en").vocab, TREES).sents
    assert list(map(brackets, trees(second))) == [brackets(TREES[1])]


def test_tokens_are_no_sentences():
    with pytest.raises(TreewrightError, match="a Doc or a Span, or many, not a Token"):
        list(sentences(list(parsed_doc())))


@pytest.mark.parametrize("parse", [*SENTENCES, sentence([0, 0, 2], "root root a"), sentence([2, 0], "_ root")])
def test_the_tree_of_a_bare_parse_is_its_flat_tree(parse):
    nlp = pipeline(heads={})
    saved = nlp(doc_from_sentences(nlp.vocab, parse)).to_bytes()
    [tree] = trees(Doc(nlp.vocab).from_bytes(saved))
    assert same_tree(tree, to_phrase_tree(parse))


def test_a_token_without_a_label_is_a_root_as_it_is_for_spacy():
    doc = Doc(spacy.blank("xx").vocab, ["a", "b"], heads=[1, 1], deps=["nsubj", "ROOT"])
    doc[0].dep_ = ""
    assert (doc[0].head.i, sentences(doc)[0].column("govr")) == (0, [None, 0, 0])
