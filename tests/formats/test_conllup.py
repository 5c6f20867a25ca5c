import pickle

import pytest

from tests.corpora import FIXTURES, corpus
from tests.helpers import run
from treewright import (
    Report,
    TreewrightError,
    deprojectivize,
    dumps,
    loads,
    projectivize,
    read,
    to_phrase_tree,
    to_sentence,
)
from treewright.projective import stats

TEXT = (FIXTURES / "sentences.conllup").read_text(encoding="utf-8")
HEADER = TEXT.partition("\n")[0] + "\n"


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT + TEXT,
        "# global.columns = DEPREL X HEAD FORM\n# c\nroot\t\t0\ta b\n\n",
        "# global.columns = FORM NER\n#\tO\nb\tB-X\n\n",
    ],
)
def test_any_columns_come_back(text):
    sentences = loads(text)
    assert dumps(sentences, "conllup") == dumps(pickle.loads(pickle.dumps(sentences)), "conllup") == text
    assert run("convert", stdin=text).out == text


def test_the_header_belongs_to_the_file():
    assert dumps(loads(TEXT)[1:], "conllup") == HEADER + "# sent_id = plus-2\n1\tCafé\t*\t0\troot\n\n"


def test_sentences_with_different_columns_cannot_share_a_file():
    with pytest.raises(TreewrightError, match="two headers"):
        dumps([*loads(TEXT), *read(FIXTURES / "sentences.conllu")], "conllup")


def test_lifting_and_lowering_keep_the_other_columns():
    lifted = dumps(projectivize(loads(TEXT)), "conllup")
    assert "1\tWhat\t*\t2\txcomp|obj\n" in lifted
    assert dumps(deprojectivize(loads(lifted)), "conllup") == TEXT


def test_a_phrase_tree_keeps_the_other_columns():
    assert dumps((to_sentence(to_phrase_tree(sentence)) for sentence in loads(TEXT)), "conllup") == TEXT


def test_conllu_counts_the_columns_that_it_leaves_out():
    report = Report()
    [first, _] = loads(dumps(loads(TEXT), "conllu", report=report), "conllu")
    assert (first[4].role, report) == ("xcomp", {"PARSEME:MWE values left out, which conllu cannot hold": 6})


def test_conllu_gains_only_a_header():
    plus = run("convert", "--to", "conllup", FIXTURES / "sentences.conllu").out
    assert plus.partition("\n")[2] == (FIXTURES / "sentences.conllu").read_text(encoding="utf-8")


def forms(sentences):
    return [sentence.column("form")[1:] for sentence in sentences]


@pytest.mark.parametrize(
    ("columns", "rows", "expected"),
    [
        ("FORM UPOS", "#fail\tX\n\nSo\tADV\n\n", [["#fail"], ["So"]]),
        ("FORM UPOS", "So\tADV\n\n# text = #a #b\n#a\tX\n#b\tX\n\nSo\tADV\n\n", [["So"], ["#a", "#b"], ["So"]]),
        ("FORM UPOS", "# text = a\tb\na\tX\n\n", [["a"]]),
        ("FORM", "# sent_id = 1\n#fail\n\n# a remark\n#\n\n", [["#fail"], ["#"]]),
    ],
)
def test_a_word_that_starts_with_a_hash_is_no_comment(columns, rows, expected):
    text = f"# global.columns = {columns}\n{rows}"
    assert forms(loads(text)) == expected
    assert dumps(loads(text), "conllup") == text


def test_comments_above_a_blank_line_stay_with_their_sentence():
    [sentence] = loads("# global.columns = FORM UPOS\n\n# sent_id = 1\n\n#fail\tX\n")
    assert (sentence.metadata, sentence[1].form) == ({"sent_id": "1"}, "#fail")


def test_a_word_that_would_read_back_as_a_comment_is_not_written():
    [sentence] = loads("# global.columns = FORM UPOS\na\tX\n")
    sentence[1].form = "# a = b"
    with pytest.raises(TreewrightError, match="would not be read as a word"):
        dumps(sentence, "conllup")


def test_a_comment_that_would_read_back_as_a_word_is_not_written():
    [sentence] = loads("# global.columns = FORM UPOS\na\tX\n")
    sentence.comments.append("#b\tX")
    with pytest.raises(TreewrightError, match="would be read as a word"):
        dumps(sentence, "conllup")


@pytest.mark.parametrize("row", ["{} ", "{}   ", "{}\t", "{} \t ", "{}\xa0", " {}"])
@pytest.mark.parametrize("text", [TEXT, "# global.columns = FORM HEAD DEPREL\n#a\t2\tnsubj\nb\t0\troot\n\n"])
def test_white_space_around_each_row_is_dropped(text, row):
    loose = "\n".join(row.format(line) if "\t" in line else line for line in text.split("\n"))
    assert dumps(loads(loose), "conllup") == text


def test_a_word_that_is_a_space_stays():
    assert forms(loads("# global.columns = ID FORM\n1\t \n2\t\xa0\n")) == [[" ", "\xa0"]]


@pytest.mark.parametrize("function", [projectivize, deprojectivize, stats])
def test_a_missing_column_is_named(function):
    with pytest.raises(TreewrightError, match="line 2: there is no HEAD column"):
        list(function(loads("# global.columns = ID FORM\n1\ta\n")))


def test_the_misc_notation_needs_its_column():
    with pytest.raises(TreewrightError, match="no MISC column"):
        projectivize(loads(TEXT)[0], notation="misc")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("\t4\tmark", "\tmark", "line 6: expected 5 tab-separated columns"),
        ("\t2\txcomp", "\t5\txcomp", "line 7: .*cycle"),
        ("# sent_id = plus-2", "# global.columns = ID FORM A B C", "line 10: these columns are not those"),
        ("\t4\tmark", "\xa04\tmark", r"line 6: .*found 4; the row holds U\+00A0 \(no-break space\)"),
        ("\t", " ", "line 3: the columns are separated by spaces"),
        ("\n\n# sent_id = plus-2", f"\n{HEADER}# sent_id = plus-2", "line 9: .* below a sentence's rows; is a blank"),
        ("\n\n# sent_id = plus-2", f"\n{HEADER}\n# sent_id = plus-2", "line 9: .* below a sentence's rows"),
        ("DEPREL", "DEPREL\0", r"line 1: .* column 'DEPREL\\x00' holds an invisible character"),
        ("HEAD", "\u200bHEAD", "line 1: .* holds an invisible character"),
        ("PARSEME:MWE", "FORM", "declared twice"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, said):
    with pytest.raises(TreewrightError, match=said):
        loads(TEXT.replace(old, new))


def test_an_id_that_looks_like_a_comment_is_refused():
    with pytest.raises(TreewrightError, match="line 3: expected the ID 2, found '#2'"):
        loads("# global.columns = FORM ID\na\t1\nb\t#2\n")


def test_the_corpus_comes_back():
    for path in corpus("conllup").iterdir():
        paragraphs = path.read_text(encoding="utf-8").split("\n\n")
        written = dumps(read(path), "conllup").split("\n\n")
        for number, (ours, theirs) in enumerate(zip(written, paragraphs, strict=True), 1):
            assert ours == theirs, f"sentence {number} of {path.name}"


def test_every_word_of_the_corpus_is_read():
    for path in corpus("conllup").iterdir():
        lines = path.read_text(encoding="utf-8").split("\n")
        rows = [line for line in lines if line.partition("\t")[0].isdecimal()]
        assert sum(len(sentence.words) for sentence in read(path)) == len(rows), path.name
