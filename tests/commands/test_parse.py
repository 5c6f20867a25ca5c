"""``parse`` on plain text, and to phrases and UD; ``learn --phrases`` with a pipeline."""

import io

import pytest
import spacy

import treewright
from tests.corpora import FIXTURES, corpus
from tests.helpers import run, tool, udeval
from treewright import commands
from treewright.adapters.spacy import _text
from treewright.errors import FormatError, OptionError, StructureError


@pytest.fixture(scope="module")
def nlp(english_model):
    return spacy.load(english_model, exclude=["ner"])


def parsed(nlp, text, **options):
    source = io.BytesIO(text) if isinstance(text, bytes) else io.StringIO(text)
    commands.parse(source, target := io.StringIO(), model=nlp, text=True, **options)
    return target.getvalue()


def texts(conllu):
    return [one.metadata["text"] for one in treewright.loads(conllu)]


def test_the_pipeline_finds_sentences_and_tags(nlp):
    first, second = treewright.loads(parsed(nlp, "The ferry has left. We didn't mind."))
    assert first.column("xpos")[1:] == ["DT", "NN", "VBZ", "VBN", "."]
    assert (second.metadata["sent_id"], second.column("form")[1:4]) == ("2", ["We", "did", "n't"])


def test_a_blank_line_ends_a_sentence_and_a_line_break_does_not(nlp):
    assert texts(parsed(nlp, "We saw the\r\n \r\nferry  that\n\thad left")) == ["We saw the", "ferry that had left"]


def test_a_long_paragraph_is_cut_between_its_sentences(nlp, monkeypatch):
    monkeypatch.setattr(_text, "_BATCH_SIZE", 100)
    lines = [f"The ferry has left the harbour {number} times." for number in range(2, 22)]
    assert texts(parsed(nlp, " ".join(lines))) == lines


def test_text_is_parsed_before_all_of_it_has_been_read(nlp):
    def lines():
        yield from (_text.Line(number, "The ferry has left. " * 50) for number in range(100))
        pytest.fail("all the text was read")

    assert next(_text.parse_lines(nlp, lines(), treewright.Report())).starts_paragraph


def test_an_undecodable_line_stops_the_run_with_its_number(nlp):
    with pytest.raises(FormatError, match="--encoding") as raised:
        parsed(nlp, b"We left.\n\nIt was na\xefve.\n")
    assert raised.value.line == 3


def test_an_undecodable_line_can_be_skipped(nlp):
    messages = []
    text = parsed(nlp, b"We left.\nIt was na\xefve.\nThey stayed.", on_error="skip", notify=messages.append)
    assert (texts(text), len(messages)) == (["We left.", "They stayed."], 1)


def test_plain_text_without_the_flag_gets_advice(nlp):
    with pytest.raises(FormatError, match="add --text"):
        commands.parse(io.StringIO("We left."), io.StringIO(), model=nlp)


def test_a_pipeline_without_a_parser_is_an_error():
    with pytest.raises(StructureError, match="no parser"):
        parsed(spacy.blank("en"), "We left.")


def test_an_output_folder_gets_new_extensions_and_ids_that_run_on(nlp, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text("We left.", encoding="utf-8")
    commands.parse([tmp_path / "a.txt", tmp_path / "b.txt"], tmp_path, model=nlp, text=True)
    assert next(treewright.read(tmp_path / "b.conllu")).metadata["sent_id"] == "2"
    assert (tmp_path / "b.txt").read_text(encoding="utf-8") == "We left."


def test_gold_tokens_get_the_pipelines_tags_only_for_a_conversion(nlp):
    gold = "1\tGulls\tgull\tX\tGOLD\t_\t_\t_\t_\t_\n2\tfly\tfly\tX\tGOLD\t_\t_\t_\t_\t_\n\n"
    for options in ({}, {"relations": "ud"}, {"phrases": "penn"}):
        commands.parse(io.StringIO(gold), target := io.StringIO(), model=nlp, **options)
        assert ("GOLD" in target.getvalue()) == (not options)


@pytest.mark.parametrize(
    "options",
    [
        {"enhanced": True},
        {"replace": True},
        {"from_": "conllu"},
        {"to": "ptb"},
        {"phrases": "flat"},
        {"phrases": "penn", "to": "conllu"},
        {"phrases": "penn", "relations": "ud"},
        {"relations": "triple"},
    ],
)
def test_options_that_do_not_go_together_are_refused(nlp, options):
    with pytest.raises(OptionError):
        parsed(nlp, "We left.", **options)


@pytest.mark.parametrize(
    "options",
    [
        {"phrases": True},
        {"model": "x"},
        {"phrases": True, "model": "x", "dependencies": "y"},
        {"phrases": True, "model": "x", "head_edge": "HD"},
    ],
)
def test_learn_refuses_options_that_do_not_go_together(options):
    with pytest.raises(OptionError):
        commands.learn(FIXTURES / "trees.ptb", io.StringIO(), **options)


@pytest.mark.slow
def test_text_to_brackets_in_two_processes_reports_nothing(english_model):
    done = run("parse", "--model", english_model, "--text", "--phrases", "penn", "-j", 2, stdin="The ferry has left.")
    assert (done.out, done.err) == ("(S (NP (DT The) (NN ferry)) (VP (VBZ has) (VP (VBN left))) (. .))\n", "")


@pytest.mark.slow
def test_raw_web_text_gives_valid_ud(nlp, tmp_path):
    text = "\n\n".join(one.metadata["text"] for one in treewright.read(corpus("ewt/dev.conllu.xz")))
    (tmp_path / "parsed.conllu").write_text(
        parsed(nlp, text, relations="ud", enhanced=True, multiword_tokens=True), encoding="utf-8"
    )
    done = tool("udvalidate", "--lang", "en", "--level", "3", tmp_path / "parsed.conllu")
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_the_stock_pipeline_gives_the_treebanks_phrases_and_arcs(nlp, tmp_path):
    treewright.write(treewright.read(corpus("gum-ud/dev.conllu.xz")), tmp_path / "gold.conllu")
    commands.parse(tmp_path / "gold.conllu", tmp_path / "found.ptb", model=nlp, phrases="penn")
    commands.parse(tmp_path / "gold.conllu", tmp_path / "found.conllu", model=nlp, relations="ud")
    assert treewright.compare(corpus("gum-ud/dev.ptb.xz"), tmp_path / "found.ptb")["f1"] > 85
    assert udeval(tmp_path / "gold.conllu", tmp_path / "found.conllu")["LAS"] > 82
