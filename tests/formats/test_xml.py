"""TIGER-XML and Alpino."""

import io
import lzma
import shutil
from xml.etree import ElementTree

import pytest
from treetools import treeinput, trees

from tests.corpora import ALPINO_EXPORT, FIXTURES, corpus
from tests.helpers import chain, run
from treewright import Report, Tree, TreewrightError, TreewrightWarning, dumps, loads, read, write
from treewright.tree import same_tree, subtree, word_nodes, words

TIGER, ALPINO = ((FIXTURES / f"sample.{name}").read_text() for name in ("tigerxml", "alpino"))
SENTENCE = TIGER[TIGER.index("<s ") : TIGER.index("</body>")]


def through(items, format):
    return loads(dumps(items, format, report=Report()))


def test_export_and_tiger_hold_the_same_tree():
    [tree] = loads(TIGER)
    assert same_tree(tree, next(read(FIXTURES / "sample.export")))
    assert dumps(through(tree, "export"), "tigerxml", report=Report()) == TIGER


def test_words_outside_the_root_and_other_attributes():
    text = """<corpus><body><s id="a"><graph root="p"><terminals><t id="1" word="a" pos="N" case="nom"/>
    <t id="2" word="." pos="$."/></terminals><nonterminals><nt id="p" cat="NP"><edge label="HD" idref="1"/></nt>
    </nonterminals></graph></s><!-- <s id="b"> --></body></corpus>"""
    [tree] = loads(text)
    assert [node.cat for node in tree] == ["VROOT", "NP", "N", "$."]
    assert 'case="nom"' in dumps(tree, "tigerxml")
    with pytest.warns(TreewrightWarning, match="other XML attributes"):
        dumps(tree, "export")


def test_words_stay_text():
    awkward = ['<s id="x">', "&amp;", "a\tb\n", "'\"", "]]>", "--"]
    assert words(through(Tree("S", [Tree("N", word=word) for word in awkward]), "tigerxml")[0]) == awkward
    with pytest.raises(TreewrightError, match="cannot spell the word"):
        dumps(Tree("N", word="\0"), "tigerxml")


@pytest.mark.parametrize("text", [TIGER, ALPINO])
def test_the_declared_encoding_and_a_plain_doctype(text):
    data = text.replace('UTF-8"?>', 'ISO-8859-1"?>\n<!DOCTYPE x SYSTEM "absent.dtd">').encode("latin-1")
    assert words(next(read(io.BytesIO(data)))) == words(loads(text)[0])


@pytest.mark.parametrize("entity", ['"long"', 'SYSTEM "secret.txt"'])
def test_no_entity_is_expanded(entity):
    text = TIGER.replace("?>", f"?><!DOCTYPE corpus [<!ENTITY e {entity}>]>").replace('word="hat"', 'word="&e;"')
    with pytest.raises(TreewrightError, match=r"line 19: .*not expanded"):
        loads(text)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('idref="s1_1"', 'idref="s1_9"', "dangling"),
        ('idref="s1_1"', 'idref="s1_2"', "two parents"),
        ('idref="s1_1"', 'idref="s1_502"', "cycle"),
        ('word="hat"', "word=hat", "line 19: faulty XML"),
        ("</s>", "", "faulty XML"),
    ],
)
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_sentence_costs_only_itself(old, new, said, jobs):
    text = TIGER.replace(SENTENCE, SENTENCE.replace(old, new) + SENTENCE)
    with pytest.raises(TreewrightError, match=said):
        loads(text)
    assert run("convert", "--on-error", "skip", "-j", jobs, stdin=text).out == TIGER


def test_limits_and_a_file_that_is_cut_off():
    text = dumps(chain(30), "tigerxml")
    for options, said in [
        ({"max_depth": 29}, "levels"),
        ({"max_bytes": 2000}, "bytes"),
        ({"format": "ptb"}, "tigerxml"),
    ]:
        with pytest.raises(TreewrightError, match=said):
            loads(text, **options)
    with pytest.raises(TreewrightError, match="cut off"):
        loads(TIGER.removesuffix("</corpus>\n"))
    with pytest.raises(TreewrightError, match="levels"):
        loads("<alpino_ds>" + "<node>" * 100_000)


def test_alpino():
    [tree] = loads(ALPINO)
    assert (words(tree), tree.sent_id) == (["Zoë", "wil", "varen", "."], "haven-1")
    assert word_nodes(tree)[0].secondary == (("su", subtree(tree, "inf").number),)
    assert len(loads(ALPINO * 2)) == len(loads(f"<all>{ALPINO.partition('?>')[2] * 2}</all>")) == 2
    assert same_tree(loads(run("convert", stdin=ALPINO).out, "export")[0], tree)
    assert "only read" in run("convert", "--to", "alpino", stdin=ALPINO, status=2).err


def test_other_xml_in_a_folder_is_passed_over(tmp_path):
    (tmp_path / "stats.xml").write_text('<?xml version="1.0"?>\n<treebank><size/></treebank>')
    shutil.copy(FIXTURES / "sample.alpino", tmp_path / "1.xml")
    report = Report()
    assert (len(list(read(tmp_path, report=report))), report.total()) == (1, 1)


def test_the_corpora_have_the_words_that_elementtree_finds():
    for path in corpus("xml").rglob("*.xml*"):
        root = ElementTree.fromstring(lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes())
        nodes = sorted(
            (node for node in root.iter("node") if node.get("word")), key=lambda node: int(node.get("begin"))
        )
        found = list(read(path))
        assert [word for tree in found for word in words(tree)] == [one.get("word") for one in nodes or root.iter("t")]
        for format in ("export", "tigerxml"):
            assert all(map(same_tree, through(found, format), found)), path


def test_treetools_reads_our_output_to_the_same_trees(rrg, tmp_path):
    ours = [*read(sorted(corpus("xml").glob("tiger*"))), *read(corpus(ALPINO_EXPORT)), *rrg[:100]]
    write(ours, tmp_path / "out.xml", report=Report())
    for our, their in zip(ours, treeinput.tigerxml(str(tmp_path / "out.xml"), None, quiet=True), strict=True):
        nodes = list(trees.preorder(their))[our.cat != "VROOT" :]
        assert sorted((n.data["label"], [w.data["word"] for w in trees.terminals(n)]) for n in nodes) == sorted(
            (n.cat or "--", words(n)) for n in our
        )
