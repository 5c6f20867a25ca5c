import bz2
import gzip
import io
import lzma
import os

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
    format, data = sample.suffix[1:], SAVED_AS[how](sample.read_text())
    path = tmp_path / sample.name.upper()
    path.write_bytes(data)
    assert text_of(read(path), format) == text_of(read(sample), format)
    assert text_of(read(io.BytesIO(data)), format) == text_of(read(sample), format)


@pytest.mark.parametrize(
    "sample", [path for path in SAMPLES if "\x7f" < max(path.read_text()) <= "\xff"], ids=lambda p: p.name
)
def test_a_legacy_code_page_is_named_with_its_line(sample, tmp_path):
    text, path = sample.read_text(), tmp_path / sample.name
    path.write_bytes(text.encode("cp1252"))
    with pytest.raises(TreewrightError, match="--encoding") as caught:
        list(read(path))
    assert caught.value.line == next(n for n, line in enumerate(text.split("\n"), 1) if not line.isascii())
    assert text_of(read(path, encoding="cp1252"), sample.suffix[1:]) == text_of(read(sample), sample.suffix[1:])


@pytest.mark.parametrize("name", ["sentences.conllu", "trees.native", "sample.export"])
def test_colour_codes_are_named_as_a_cause(name):
    coloured = "".join(f"\x1b[32m{line}\x1b[0m\n" for line in (FIXTURES / name).read_text().splitlines()[:2])
    with pytest.raises(TreewrightError, match="colour codes"):
        loads(coloured + (FIXTURES / name).read_text(), name.partition(".")[2])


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


def test_unknown_text_and_names():
    with pytest.raises(TreewrightError, match="line 2: 'hello' is in none of the formats conllu"):
        loads("\nhello")
    with pytest.raises(TreewrightError, match="choose from conllu, conllx, ptb"):
        read("anything", "penn")
    with pytest.raises(TreewrightError, match=r"holds trees \(ptb\), and cannot be read as conllu"):
        loads("(S (N a))", "conllu")
    with pytest.raises(TreewrightError, match="item 1 is a Tree"):
        dumps(penn("(N a)"), "conllu")
    assert loads("") == loads(" \n") == []


def test_folders_and_lists(tmp_path):
    (tmp_path / "sub").mkdir()
    for name, word in [("b.mrg", "b"), ("a.PTB.gz", "a"), ("sub/c.tree", "c")]:
        write(penn(f"(N {word})"), tmp_path / name)
    (tmp_path / "LICENSE").write_text("text")
    report = Report()
    assert [tree.word for tree in read([tmp_path, tmp_path / "b.mrg"], report=report)] == ["a", "b", "c", "b"]
    assert report == {"files passed over for their extension (none)": 1}
    assert gzip.decompress((tmp_path / "a.PTB.gz").read_bytes()) == b"(N a)\n"


def test_reading_streams():
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"(S (N a))\n" * 1000

    assert words(next(read(Endless()))) == ["a"]


def test_writing_is_atomic_and_keeps_links_and_modes(tmp_path):
    real, link = tmp_path / "real.ptb", tmp_path / "link.ptb"
    real.write_text("(N old)\n")
    real.chmod(0o600)
    link.symlink_to(real)

    def interrupted():
        yield penn("(N new)")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(interrupted(), link)
    assert (real.read_text(), len(os.listdir(tmp_path))) == ("(N old)\n", 2)
    write([*read(link), penn("(N new)")], link)
    assert (real.read_text(), link.is_symlink(), real.stat().st_mode & 0o777) == ("(N old)\n(N new)\n", True, 0o600)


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
    (tmp_path / f"a{extension}").write_text("(S (N a))")
    (tmp_path / f"b{extension}").write_text("(S (N 1=c) (N 0=b))")
    assert list(map(words, read(tmp_path))) == [["a"], ["b", "c"]]


@pytest.mark.parametrize(("on_error", "note"), [("skip", "bad items skipped"), ("keep", "bad items kept")])
def test_bad_items_are_counted(on_error, note):
    report = Report()
    with pytest.warns(TreewrightWarning, match="line 1"):
        list(read(io.StringIO("(S (N a)\n(S (N b))"), on_error=on_error, report=report))
    assert report == {note: 1}
