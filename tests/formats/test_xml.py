"""TIGER-XML and Alpino."""

import io
import json
import lzma
import os
import pickle
import re
import shutil
import sys
import tracemalloc
from xml.etree import ElementTree

import pytest
from treetools import treeinput, trees

from tests.corpora import ALPINO_EXPORT, FIXTURES, corpus
from tests.helpers import chain
from treewright import Report, Tree, TreewrightError, TreewrightWarning, commands, dumps, loads, read, write
from treewright.tree import extras, same_tree, set_extras, subtree, word_nodes, words

TIGER = (FIXTURES / "sample.tigerxml").read_text(encoding="utf-8")
ALPINO = (FIXTURES / "sample.alpino").read_text(encoding="utf-8")
SENTENCE = TIGER[TIGER.index("<s ") : TIGER.index("</body>")]
FRAMES = '<sem><frame id="s1_f1" name="Building"><fenode idref="s1_500"/><fenode idref="s1_4"/></frame></sem>'
SALSA = TIGER.replace("</graph>", f"</graph>\n  {FRAMES}")
MARKUP_LOST = "other XML elements, attributes and comments left out, which {} cannot hold"
RENAMED = "sentences given new XML ids, as theirs were already in the file"


def numbered(number):
    return SENTENCE.replace('"s1', f'"s{number}')


def with_body(*parts):
    return TIGER.replace(SENTENCE, "".join(parts))


def through(items, format):
    return loads(dumps(items, format, report=Report()))


def converted(*texts, **options):
    """The output and the report of the command."""
    output = io.StringIO()
    report = commands.convert([io.StringIO(text) for text in texts], output, notify=lambda message: None, **options)
    return output.getvalue(), report


def canonical(text):
    return ElementTree.canonicalize(text, with_comments=True, strip_text=True)


def ids_in(text):
    return [element.get("id") for element in ElementTree.fromstring(text).iter() if "id" in element.attrib]


def test_export_and_tiger_hold_the_same_tree():
    assert same_tree(loads(TIGER)[0], next(read(FIXTURES / "sample.export")))


def test_tiger_comes_back_through_export():
    assert dumps(through(loads(TIGER), "export"), "tigerxml", report=Report()) == TIGER


def test_words_outside_the_root_hang_from_a_virtual_one():
    text = """<corpus><body><s id="a"><graph root="p"><terminals><t id="1" word="a" pos="N"/>
    <t id="2" word="." pos="$."/></terminals><nonterminals><nt id="p" cat="NP"><edge label="HD" idref="1"/></nt>
    </nonterminals></graph></s></body></corpus>"""
    assert [node.cat for node in loads(text)[0]] == ["VROOT", "NP", "N", "$."]


def test_words_that_look_like_markup_stay_text():
    awkward = ['<s id="x">', "&amp;", "a\tb\n", "'\"", "]]>", "--"]
    assert words(through(Tree("S", [Tree("N", word=word) for word in awkward]), "tigerxml")[0]) == awkward


def test_a_control_character_is_refused():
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


def test_a_head_may_use_the_entities_of_its_document_type():
    text = TIGER.replace("?>\n", '?>\n<!DOCTYPE corpus [<!ENTITY u "ü">]>\n').replace("<head>", "<head>&u;")
    assert converted(text) == (text, {})


# What is not understood


UNKNOWN = [
    '<note by="me">a &amp; <b>b</b><![CDATA[</s><s id="x">]]></note>',
    "<empty a='/>'/>",
    "<note><s>a quoted sentence</s></note>",
    '<!-- <s id="x"> </s> -->',
    "<?check later?>",
    "a &lt; b",
]
PLACES = ["<graph ", "<terminals>", '<t id="s1_2"', "<secedge", "</t>", "</terminals>", "<nonterminals>"]
PLACES += ['<nt id="s1_501"', '<edge label="HD"', "</nt>", "</nonterminals>", "</graph>", "</s>"]


@pytest.mark.parametrize("unknown", UNKNOWN)
@pytest.mark.parametrize("place", PLACES)
def test_what_is_unknown_in_a_sentence_stays_where_it_stood(place, unknown):
    text = TIGER.replace(place, unknown + place, 1)
    assert canonical(dumps(loads(text), "tigerxml")) == canonical(text)


@pytest.mark.parametrize("unknown", [one for one in UNKNOWN if "quoted" not in one])
@pytest.mark.parametrize("place", ["<head>", "</head>", "<body>", '<s id="s1"', '<s id="s2"', "</body>", "</corpus>"])
def test_what_is_unknown_around_the_sentences_stays_where_it_stood(place, unknown):
    text = with_body(numbered(1), numbered(2)).replace(place, unknown + place, 1)
    output, report = converted(text)
    assert (canonical(output), report) == (canonical(text), {})


@pytest.mark.parametrize("name", ["corpus", "head", "body", "s", "graph", "terminals", "t", "nt", "edge", "secedge"])
def test_an_unknown_attribute_is_kept(name):
    text = re.sub(rf"<{name}\b", f'<{name} art_id="7 &lt; 8"', TIGER)
    assert canonical(dumps(loads(text), "tigerxml")) == canonical(text)


def test_attributes_that_belong_to_the_other_kind_of_node_are_kept():
    text = TIGER.replace("<t ", '<t cat="X" ').replace("<nt ", '<nt pos="Y" word="z" ')
    assert canonical(dumps(loads(text), "tigerxml")) == canonical(text)


def test_a_comment_above_the_root_stays_there():
    text = TIGER.replace("<corpus", "<!--\n(C) a licence\n(S (N a))\n-->\n<corpus")
    assert converted(text) == (text, {})


def test_a_comment_below_the_root_is_kept():
    assert converted(TIGER + "<!-- end -->\n") == (TIGER.replace("</corpus>", "<!-- end -->\n</corpus>"), {})


@pytest.mark.parametrize("jobs", [1, 2])
def test_frames_survive_marking_heads_in_place(jobs, tmp_path):
    path = tmp_path / "salsa.xml"
    path.write_text(SALSA, encoding="utf-8")
    commands.heads(path, path, rules="german", jobs=jobs)
    assert FRAMES in path.read_text(encoding="utf-8")


def test_nodes_keep_the_ids_that_other_layers_point_at():
    text = SALSA.replace("s1_500", "verb-phrase").replace("s1_4", "w4")
    assert dumps(loads(text), "tigerxml") == text


def test_a_new_node_takes_no_id_that_is_still_pointed_at():
    [tree] = loads(SALSA)
    clause = subtree(tree, "S")
    clause.children[0] = Tree("NEW", clause.children[0].children)
    report = Report()
    assert "s1_500" not in ids_in(dumps(tree, "tigerxml", report=report))
    assert report["deleted nodes that other XML elements still point at"] == 1


def test_the_markup_of_a_sentence_is_found_under_a_new_top_node():
    assert FRAMES in dumps(Tree("TOP", loads(SALSA)), "tigerxml")


def test_the_markup_of_an_edge_that_is_gone_is_counted():
    [tree] = loads(TIGER.replace('<edge label="OC"', '<edge sure="no" label="OC"'))
    report = Report()
    dumps(subtree(tree, "VP"), "tigerxml", report=report)
    assert report[MARKUP_LOST.format("tigerxml")] == 1


@pytest.mark.parametrize("format", ["export", "discbracket", "conllu"])
def test_another_format_counts_what_is_unknown(format):
    _, report = converted(SALSA.replace("<s ", '<s art_id="7" '), to=format)
    assert report[MARKUP_LOST.format(format)] == 2


def test_another_format_counts_the_unknown_attributes_of_nodes():
    with pytest.warns(TreewrightWarning, match="nodes' other XML attributes left out, which export cannot hold: 5"):
        dumps(loads(TIGER.replace("<t ", '<t case="nom" ')), "export")


def test_markup_survives_pickling():
    assert dumps(pickle.loads(pickle.dumps(loads(SALSA))), "tigerxml") == SALSA


def test_markup_survives_json():
    text = SALSA.replace('<s id="s1"', '<!-- one -->\n<s id="s1" art_id="7"')
    [tree] = loads(text)
    for node in tree:
        set_extras(node, json.loads(json.dumps(extras(node))))
    assert dumps(tree, "tigerxml") == text


# Namespaces


def with_sense(namespace):
    return TIGER.replace('"corpus"', f'"corpus" xmlns:x="{namespace}"').replace('id="s1_1"', 'id="s1_1" x:sense="1"')


def test_a_namespace_stays_declared_on_the_corpus():
    assert converted(with_sense("urn:a")) == (with_sense("urn:a"), {})


@pytest.mark.parametrize(("first", "senses"), [(TIGER, []), (with_sense("urn:a"), ["{urn:a}sense"])])
def test_a_later_file_brings_its_own_namespaces(first, senses):
    output, _ = converted(first, with_sense("urn:b"))
    names = [name for word in ElementTree.fromstring(output).iter("t") for name in word.attrib if "sense" in name]
    assert names == [*senses, "{urn:b}sense"]


def test_a_phrase_that_is_written_alone_is_still_well_formed():
    report = Report()
    text = dumps(subtree(loads(with_sense("urn:a"))[0], "VP"), "tigerxml", report=report)
    assert ElementTree.fromstring(text).find(".//t").get("{urn:unknown:x}sense") == "1"
    assert report["XML prefixes given a made-up namespace, as theirs is not known"] == 1


# Subcorpora


SUBCORPORA = with_body(
    '<subcorpus name="a">\n',
    numbered(1),
    '</subcorpus>\n<subcorpus name="b">\n',
    numbered(2),
    numbered(3),
    "</subcorpus>\n",
)


def subcorpora_in(text):
    return {one.get("name"): [s.get("id") for s in one] for one in ElementTree.fromstring(text).iter("subcorpus")}


def test_subcorpora_are_kept():
    assert converted(SUBCORPORA) == (SUBCORPORA, {})


def test_an_unknown_element_around_sentences_is_kept():
    text = SUBCORPORA.replace("subcorpus", "paragraph")
    assert converted(text) == (text, {})


def test_a_subcorpus_outlives_its_skipped_first_sentence_in_a_command():
    output, _ = converted(SUBCORPORA.replace('idref="s2_1"', ""), on_error="skip")
    assert subcorpora_in(output) == {"a": ["s1"], "b": ["s3"]}


def test_a_subcorpus_outlives_its_skipped_first_sentence_in_python():
    with pytest.warns(TreewrightWarning, match="no idref"):
        found = loads(SUBCORPORA.replace('idref="s2_1"', ""), on_error="skip")
    assert subcorpora_in(dumps(found, "tigerxml")) == {"a": ["s1"], "b": ["s3"]}


@pytest.mark.parametrize("order", [[0], [1], [2], [2, 1, 0]])
def test_any_choice_of_sentences_is_well_formed(order):
    found = loads(SUBCORPORA)
    text = dumps([found[index] for index in order], "tigerxml", report=Report())
    assert [s.get("id") for s in ElementTree.fromstring(text).iter("s")] == [f"s{index + 1}" for index in order]


def test_an_external_subcorpus_is_refused():
    with pytest.raises(TreewrightError, match="line 15: external subcorpora are not fetched"):
        loads(with_body('<subcorpus name="a" external="file:a.xml"/>'))


# Ids


@pytest.mark.parametrize("jobs", [1, 2])
def test_files_with_the_same_ids_get_unique_ones(jobs):
    output, report = converted(SALSA, SALSA, SALSA, jobs=jobs)
    assert [tree.sent_id for tree in loads(output)] == ["s1", "s1-2", "s1-3"]
    assert len(ids_in(output)) == len(set(ids_in(output)))
    assert report == {RENAMED: 2}


def test_references_follow_the_new_ids():
    text = with_body(numbered(1), numbered(2))
    text = text.replace('<t id="s1_3"', '<t id="s1_3" next="#s2_3"').replace('<t id="s2_3"', '<t id="s2_3" last="s1_3"')
    output, _ = converted(
        text.replace("</graph>", f"</graph>{FRAMES}", 1), text.replace("</graph>", f"</graph>{FRAMES}", 1)
    )
    assert '<t id="s1_3-2" next="#s2_3-2"' in output
    assert '<t id="s2_3-2" last="s1_3-2"' in output
    assert '<fenode idref="s1_500-2"/><fenode idref="s1_4-2"/>' in output


def test_a_word_that_looks_like_an_id_is_not_renamed():
    text = TIGER.replace('word="hat"', 'word="s1_1"')
    assert [words(tree)[1] for tree in loads(converted(text, text)[0])] == ["s1_1", "s1_1"]


def test_a_new_id_is_not_one_that_is_taken():
    found = [Tree("N", word="a", sent_id=sent_id) for sent_id in ("a", "a-2", "a", "a_1")]
    ids = ids_in(dumps(found, "tigerxml", report=Report()))
    assert len(ids) == len(set(ids))


def test_documents_that_were_joined_into_one_file_get_one_head():
    output, report = converted(TIGER + with_body(numbered(2)).replace("<head>", "<head>\n<meta/>"))
    assert output == with_body(numbered(1), numbered(2))
    assert report == {"lines of later files' headers left out, as a file has one header": 1}


def test_a_later_corpus_tag_in_a_skipped_sentence_leaves_the_tags_balanced():
    text = SUBCORPORA.replace("subcorpus", "p").replace("</graph>", '<corpus id="x">', 1)
    output, _ = converted(text, on_error="skip")
    assert [len(one) for one in ElementTree.fromstring(output).iterfind(".//p[s]")] == [2]


@pytest.mark.slow
def test_memory_does_not_grow_with_the_number_of_ids(tmp_path):
    def peak(count):
        tracemalloc.start()
        write((Tree("N", word="a", sent_id=f"s{number}") for number in range(count)), tmp_path / "out.xml")
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    # Now and then Python rebuilds a table of its own, such as that of interned strings. Real growth shows in both runs.
    assert min(peak(5000), peak(5000)) < peak(500) + 200_000


# Damage


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('idref="s1_1"', 'idref="s1_9"', "dangling"),
        ('idref="s1_1"', 'idref="s1_2"', "two parents"),
        ('idref="s1_1"', 'idref="s1_502"', "cycle"),
        ('word="hat"', "word=hat", "faulty XML"),
        ('<s id="s1">', "<s id=s1>", "faulty XML"),
        ('<s id="s1">', "", "<graph> stands outside any sentence"),
        ("</s>", "", "faulty XML"),
        ("</s>", "<sem>", "faulty XML"),
        ("</terminals>", "<!-- </s> -->", "mismatched tag"),
        (SENTENCE, '<s id="s2"/>', "is empty"),
        (SENTENCE, "</s>", "this </s> closes nothing"),
        (SENTENCE, "this & that", "faulty XML"),
    ],
    ids=lambda value: "sentence" if value == SENTENCE else None,
)
@pytest.mark.parametrize("is_last", [False, True])
def test_a_bad_sentence_costs_only_itself(old, new, said, is_last):
    bad = SENTENCE.replace(old, new)
    text = with_body(SENTENCE, bad) if is_last else with_body(bad, SENTENCE)
    with pytest.raises(TreewrightError, match=said):
        loads(text)
    assert converted(text, on_error="skip") == (TIGER, {"bad items skipped": 1})


def test_a_fault_names_its_line():
    with pytest.raises(TreewrightError, match="line 19: faulty XML"):
        loads(TIGER.replace('word="hat"', "word=hat"))


@pytest.mark.parametrize("on_error", ["skip", "keep"])
def test_a_bad_sentence_is_passed_over_by_workers_too(on_error):
    bad = numbered(2).replace('word="hat"', "word=hat")
    output, _ = converted(with_body(bad, SENTENCE), on_error=on_error, jobs=2)
    assert output == with_body(bad if on_error == "keep" else "", SENTENCE)


def test_a_damaged_head_can_be_skipped():
    assert converted(TIGER.replace("<head>", "<head>a & b"), on_error="skip") == (TIGER, {"bad items skipped": 1})


@pytest.mark.parametrize("line_end", ["\n", " "])
def test_an_oversize_sentence_can_be_skipped(line_end):
    big = numbered(2).replace("</s>", f"<a/>{line_end}" * 60_000 + "\n</s>")
    with pytest.warns(TreewrightWarning, match="over 100000 bytes") as caught:
        found = loads(with_body(numbered(1), big, numbered(3)), on_error="skip", max_bytes=100_000)
    assert ([tree.sent_id for tree in found], len(caught)) == (["s1", "s3"], 1)


@pytest.mark.parametrize(
    ("options", "said"),
    [({"max_depth": 29}, "levels"), ({"max_bytes": 2000}, "bytes"), ({"format": "ptb"}, "tigerxml")],
)
def test_limits_and_a_wrong_format_are_named(options, said):
    with pytest.raises(TreewrightError, match=said):
        loads(dumps(chain(30), "tigerxml"), **options)


def test_a_file_that_is_cut_off_is_refused():
    with pytest.raises(TreewrightError, match="cut off"):
        loads(TIGER.removesuffix("</corpus>\n"))


def test_endless_nesting_is_refused():
    with pytest.raises(TreewrightError, match="levels"):
        loads("<alpino_ds>" + "<node>" * 100_000)


# Detection


@pytest.mark.parametrize(
    ("place", "filler"),
    [("<body>", "<head>\n{}</head>\n"), ("<body>", "<other>\n{}</other>\n"), ("<corpus", "<!--\n{}-->\n")],
)
@pytest.mark.parametrize("line_end", ["\n", " "])
def test_much_may_stand_above_the_first_sentence(place, filler, line_end, tmp_path):
    text = re.sub(r"(?s)<head>.*</head>\n", "", TIGER)
    text = text.replace(place, filler.format(f"<history>edited</history>{line_end}" * 12_000) + place)
    (tmp_path / "long.xml").write_text(text, encoding="utf-8")
    assert [tree.sent_id for tree in read(tmp_path)] == ["s1"]


def test_other_xml_in_a_folder_is_passed_over(tmp_path):
    (tmp_path / "stats.xml").write_text('<?xml version="1.0"?>\n<treebank><size/></treebank>', encoding="utf-8")
    shutil.copy(FIXTURES / "sample.alpino", tmp_path / "1.xml")
    report = Report()
    assert (len(list(read(tmp_path, report=report))), report.total()) == (1, 1)


# Alpino


def test_alpino_gives_the_words_in_order_and_the_id():
    [tree] = loads(ALPINO)
    assert (words(tree), tree.sent_id) == (["Zoë", "wil", "varen", "."], "haven-1")


def test_an_empty_alpino_node_becomes_a_secondary_edge():
    [tree] = loads(ALPINO)
    assert word_nodes(tree)[0].secondary == (("su", subtree(tree, "inf").number),)


@pytest.mark.parametrize("text", [ALPINO * 2, f"<all>{ALPINO.partition('?>')[2] * 2}</all>"], ids=["joined", "wrapped"])
def test_many_alpino_sentences_may_share_a_file(text):
    assert len(loads(text)) == 2


def test_commands_write_alpino_trees_as_export():
    assert same_tree(loads(converted(ALPINO)[0], "export")[0], loads(ALPINO)[0])


def test_alpino_is_only_read():
    with pytest.raises(TreewrightError, match="only read"):
        converted(ALPINO, to="alpino")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</alpino_ds>", '<conllu status="OK"><![CDATA[1\tZoë]]></conllu></alpino_ds>'),
        ('pt="n"/>', 'pt="n"><ud id="1" head="2"><dep head="2"/></ud></node>'),
        ("<sentence ", '<sentence speaker="A" '),
        ("<alpino_ds ", '<alpino_ds batch="3" '),
        ('index="1"/>', 'index="1" sure="no"/>'),
        ("</alpino_ds>", "<!-- checked --></alpino_ds>"),
    ],
)
@pytest.mark.parametrize("format", ["export", "tigerxml", "conllu"])
def test_what_alpino_has_beyond_the_tree_is_counted(old, new, format):
    _, report = converted(ALPINO.replace(old, new), to=format)
    assert report[MARKUP_LOST.format(format)] == 1


def test_a_comment_between_alpino_sentences_is_counted():
    assert converted(ALPINO + "<!-- checked -->")[1] == {"comment lines left out, which export cannot hold": 1}


def test_alpinos_own_pos_is_counted_where_the_tag_takes_its_place():
    _, report = converted(ALPINO.replace('pt="n"', 'pt="n" pos="name"'), to="tigerxml")
    assert report == {"nodes' other XML attributes left out, which tigerxml cannot hold": 1}


def test_numbers_in_the_names_of_alpino_files_sort_as_numbers(tmp_path):
    names = ["2/1", "2/2", "2/10", "10/p.2.s.10", "10/p.10.s.2"]
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / f"{name}.xml").write_text(ALPINO.replace("haven-1", name), encoding="utf-8")
    assert [tree.sent_id for tree in read(tmp_path)] == names


@pytest.mark.skipif(sys.platform != "linux", reason="only there can a file's name be any bytes")
def test_a_latin_1_file_name_gives_an_id_that_can_be_written(tmp_path):
    path = tmp_path / os.fsdecode(b"zo\xeb.xml")
    path.write_text(ALPINO.replace(' sentid="haven-1"', ""), encoding="utf-8")
    assert next(read(path)).sent_id == f"{tmp_path.name}-zo_EB"


# The corpora


def xml_of(path):
    data = path.read_bytes()
    return ElementTree.fromstring(lzma.decompress(data) if path.suffix == ".xz" else data)


def test_the_corpora_have_the_words_that_elementtree_finds():
    for path in corpus("xml").rglob("*.xml*"):
        root = xml_of(path)
        nodes = [node for node in root.iter("node") if node.get("word")]
        nodes.sort(key=lambda node: int(node.get("begin")))
        wanted = [one.get("word") for one in nodes or root.iter("t")]
        assert [word for tree in read(path) for word in words(tree)] == wanted, path


@pytest.mark.parametrize("format", ["export", "tigerxml"])
def test_the_corpora_come_back(format):
    found = list(read(corpus("xml")))
    for back, tree in zip(through(found, format), found, strict=True):
        assert same_tree(back, tree), tree.origin


def test_treetools_reads_our_output_to_the_same_trees(rrg, tmp_path):
    ours = [*read(sorted(corpus("xml").glob("tiger*"))), *read(corpus(ALPINO_EXPORT)), *rrg[:100]]
    write(ours, tmp_path / "out.xml", report=Report())
    for our, their in zip(ours, treeinput.tigerxml(str(tmp_path / "out.xml"), None, quiet=True), strict=True):
        nodes = list(trees.preorder(their))[our.cat != "VROOT" :]
        assert sorted((n.data["label"], [w.data["word"] for w in trees.terminals(n)]) for n in nodes) == sorted(
            (n.cat or "--", words(n)) for n in our
        ), our.origin


def test_two_graphs_in_one_sentence_are_not_joined():
    second = '<graph root="b"><terminals><t id="b" word="yes" pos="UH"/></terminals></graph>'
    with pytest.raises(TreewrightError, match="second <graph>"):
        loads(TIGER.replace("</graph>", f"</graph>{second}"))


def test_a_sentence_id_that_is_a_number_is_counted_when_it_gets_its_letter():
    report = Report()
    text = dumps(loads(TIGER.replace('"s1', '"7')), "tigerxml", report=report)
    assert '<s id="s7">' in text
    assert report == {"sentence ids respelled, as an XML id must be a name": 1}
