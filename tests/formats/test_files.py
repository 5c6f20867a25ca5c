import bz2
import gzip
import io
import lzma
import os
import sys
import tarfile
import zipfile

import pytest

import treewright
from tests.corpora import FIXTURES
from tests.helpers import conll, penn, written_as
from treewright import Report, TreewrightError, TreewrightWarning, dumps, loads, read, write
from treewright.formats import FORMATS
from treewright.tree import words

SAMPLES = sorted(path for path in FIXTURES.iterdir() if path.suffix[1:] in FORMATS)
SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-16-le without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: f"\n \n{text}\n\t\n".encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "gz": lambda text: gzip.compress(text.encode("utf-16")),
    "bz2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


def text_of(items, format):
    return dumps(items, written_as(format), report=Report())


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
@pytest.mark.parametrize("how", SAVED_AS)
def test_however_a_file_was_saved_it_gives_the_clean_result(sample, how, tmp_path):
    format, data = sample.suffix[1:], SAVED_AS[how](sample.read_text(encoding="utf-8"))
    path = tmp_path / sample.name.upper()
    path.write_bytes(data)
    assert text_of(read(path), format) == text_of(read(sample), format)
    assert text_of(read(io.BytesIO(data)), format) == text_of(read(sample), format)


@pytest.mark.parametrize(
    "sample",
    [path for path in SAMPLES if "\x7f" < max(path.read_text(encoding="utf-8")) <= "\xff"],
    ids=lambda p: p.name,
)
def test_a_legacy_code_page_is_named_with_its_line(sample, tmp_path):
    text, path = sample.read_text(encoding="utf-8"), tmp_path / sample.name
    path.write_bytes(text.encode("cp1252"))
    with pytest.raises(TreewrightError, match="--encoding") as caught:
        list(read(path))
    assert caught.value.line == next(n for n, line in enumerate(text.split("\n"), 1) if not line.isascii())
    assert text_of(read(path, encoding="cp1252"), sample.suffix[1:]) == text_of(read(sample), sample.suffix[1:])


@pytest.mark.parametrize("name", ["sentences.conllu", "trees.native", "sample.export"])
def test_colour_codes_are_named_as_a_cause(name):
    coloured = "".join(
        f"\x1b[32m{line}\x1b[0m\n" for line in (FIXTURES / name).read_text(encoding="utf-8").splitlines()[:2]
    )
    with pytest.raises(TreewrightError, match="colour codes"):
        loads(coloured + (FIXTURES / name).read_text(encoding="utf-8"), name.partition(".")[2])


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_damaged_compression(compress):
    data = compress(b"(S (N a))\n" * 50)
    for damaged in (data[:-12], data[:12] + bytes(20) + data[32:]):
        with pytest.raises(TreewrightError, match="damaged"):
            list(read(io.BytesIO(damaged)))


def test_files_joined_with_their_byte_order_marks():
    assert len(loads(("\ufeff" + conll("1 a 0 root")) * 3)) == 3


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("(S (NP:subj (N a)))", ("NP", "subj")),
        ("(S (NP &1 (N a)))", ("NP", None)),
        ("(S ('N P' a))", ("N P", None)),
        ("# format: native\n(S ('NP' a))", ("NP", None)),
        ("(S ('NP' a))", ("'NP'", None)),
        ("(S ('' '') (: ;) (CC &) (CD 3:30))", ("''", None)),
    ],
)
def test_native_is_detected_only_by_its_own_marks(text, first):
    [tree] = loads(text)
    assert (tree[1].cat, tree[1].role) == first


def test_text_in_no_format_is_refused_with_its_line():
    with pytest.raises(TreewrightError, match="line 2: 'hello' is in none of the formats conllu"):
        loads("\nhello")


def test_an_unknown_format_name_gets_the_known_ones():
    with pytest.raises(TreewrightError, match="choose from conllu, conllx, ptb"):
        read("anything", "penn")


def test_trees_are_not_read_as_sentences():
    with pytest.raises(TreewrightError, match=r"holds trees \(ptb\), and cannot be read as conllu"):
        loads("(S (N a))", "conllu")


def test_trees_are_not_written_as_sentences():
    with pytest.raises(TreewrightError, match="item 1 is a Tree"):
        dumps(penn("(N a)"), "conllu")


@pytest.mark.parametrize("text", ["", " \n"])
def test_an_empty_text_has_no_items(text):
    assert loads(text) == []


def test_a_guess_at_a_foreign_format_only_warns_if_the_format_is_named():
    text = "#1:1.[1] NP(a comment that looks like Sinica)\n(S (N a))\n"
    with pytest.warns(TreewrightWarning, match="line 1: this looks like the Sinica .* taken as ptb"):
        assert list(map(words, loads(text, "ptb"))) == [["a"]]


def test_columns_are_not_guessed_at_if_the_format_is_named():
    wide = "\t".join(["1", "a", *"_" * 12]) + "\n\n"
    with pytest.warns(TreewrightWarning, match="line 1: expected 10 tab-separated columns, found 14"):
        assert loads(wide, "conllu", on_error="skip") == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.cupt", "1\ta\t_\t_\t_\t_\t0\troot\t_\t_\t_\n"),
        ("a.conllup", "1\ta\t0\troot\n"),
        ("a.txt", "1\ta\t_\t_\t_\t_\t0\troot\t_\t_\t*\n"),
        ("a.txt", "# text = a\n1\ta\t_\t_\t_\t_\t0\troot\t_\t_\t1:VID\n"),
    ],
)
def test_conllu_plus_without_its_first_line_is_named_as_such(name, text, tmp_path):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(TreewrightError, match=r"CoNLL-U Plus without its first line, '# global.columns"):
        list(read(tmp_path / name))


@pytest.mark.parametrize("format", [None, "conllu"])
@pytest.mark.parametrize("kind", ["zip", "w", "w:gz", "w:bz2", "w:xz"])
def test_an_archive_is_named_as_such(kind, format, tmp_path):
    path = tmp_path / "treebank"
    if kind == "zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.write(FIXTURES / "sentences.conllu", "a.conllu")
    else:
        with tarfile.open(path, kind) as archive:
            archive.add(FIXTURES / "sentences.conllu", "a.conllu")
    with pytest.raises(TreewrightError, match="treebank:1: this is an archive; unpack it"):
        list(read(path, format))


def test_a_word_where_tar_has_its_signature_is_no_archive():
    text = "(N " + "a" * 253 + "mustard)"
    assert text.index("ustar") == 257
    assert len(list(read(io.BytesIO(text.encode())))) == 1


def test_a_folder_is_read_in_name_order_and_its_other_files_are_counted(tmp_path):
    (tmp_path / "sub").mkdir()
    for name, word in [("b.mrg", "b"), ("a.PTB.gz", "a"), ("sub/c.tree", "c"), ("t.ptb", "d")]:
        write(penn(f"(N {word})"), tmp_path / name)
    (tmp_path / "LICENSE").write_text("text", encoding="utf-8")
    report = Report()
    assert [tree.word for tree in read([tmp_path, tmp_path / "b.mrg"], report=report)] == ["a", "b", "c", "d", "b"]
    assert report == {"files passed over for their extension (none)": 1}


def test_output_is_compressed_by_its_name(tmp_path):
    write(penn("(N a)"), tmp_path / "a.PTB.gz")
    assert gzip.decompress((tmp_path / "a.PTB.gz").read_bytes()) == b"(N a)\n"


def test_a_first_line_that_is_too_long_to_detect_is_named_as_such():
    with pytest.raises(TreewrightError, match=r"line 2: .*over 1000 bytes"):
        loads("\n" + "(N a) " * 40_000, max_bytes=1000)


def test_reading_streams():
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"(S (N a))\n" * 1000

    assert words(next(read(Endless()))) == ["a"]


@pytest.mark.skipif(sys.platform == "win32", reason="it needs symbolic links and file modes")
def test_writing_is_atomic_and_keeps_links_and_modes(tmp_path):
    real, link = tmp_path / "real.ptb", tmp_path / "link.ptb"
    real.write_text("(N old)\n", encoding="utf-8")
    real.chmod(0o600)
    link.symlink_to(real)

    def interrupted():
        yield penn("(N new)")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(interrupted(), link)
    assert (real.read_text(encoding="utf-8"), len(os.listdir(tmp_path))) == ("(N old)\n", 2)
    write([*read(link), penn("(N new)")], link)
    assert (real.read_text(encoding="utf-8"), link.is_symlink(), real.stat().st_mode & 0o777) == (
        "(N old)\n(N new)\n",
        True,
        0o600,
    )


@pytest.mark.parametrize("sample", [one for one in SAMPLES if written_as(one.suffix[1:]) == one.suffix[1:]], ids=str)
def test_without_a_format_nothing_is_lost(sample):
    stream = io.StringIO()
    write(read(sample), stream)
    assert list(map(str, loads(stream.getvalue()))) == list(map(str, read(sample)))


@pytest.mark.parametrize("one_line", [True, False])
@pytest.mark.parametrize(
    ("format", "small", "start", "part", "end"),
    [
        ("conllu", conll("1 a 0 root"), "# c\n", "# comment\n", conll("1 a 0 root")),
        ("ptb", "(S (N a))\n", "(S\n", " (N a)\n", ")\n"),
        ("native", "(S (N a))\n", "(S\n", " (N a)\n", ")\n"),
        ("tabular", "+\tN\ta\n", "[\tS\n", "+\tN\ta\n", "]\n"),
        ("export", "#BOS 1\na\tN\t--\t--\t0\n#EOS 1\n", "#BOS 2\n", "a\tN\t--\t--\t0\n", "#EOS 2\n"),
    ],
)
def test_an_oversize_item_is_refused_and_the_next_is_read(format, small, start, part, end, one_line):
    body = (part.replace("\n", " ") if one_line else part) * 40_000 + "\n" * one_line
    text = small + start + body + end + small
    with pytest.warns(TreewrightWarning, match="over 100000 bytes; --max-bytes") as caught:
        assert len(loads(text, format, on_error="skip", max_bytes=100_000)) == 2
    assert len(caught) == 1
    with pytest.raises(TreewrightError, match="--max-bytes"):
        treewright.loads(text, format, on_error="keep", max_bytes=100_000)


@pytest.mark.parametrize("extension", [".bracket", ".bracketed"])
def test_a_folder_of_bracket_files(extension, tmp_path):
    (tmp_path / f"a{extension}").write_text("(S (N a))", encoding="utf-8")
    (tmp_path / f"b{extension}").write_text("(S (N 1=c) (N 0=b))", encoding="utf-8")
    assert list(map(words, read(tmp_path))) == [["a"], ["b", "c"]]


@pytest.mark.parametrize(("on_error", "note"), [("skip", "bad items skipped"), ("keep", "bad items kept")])
def test_bad_items_are_counted(on_error, note):
    report = Report()
    with pytest.warns(TreewrightWarning, match="line 1"):
        list(read(io.StringIO("(S (N a)\n(S (N b))"), on_error=on_error, report=report))
    assert report == {note: 1}
