"""From the parses of spaCy's English pipelines to Universal Dependencies."""

import pytest
from hypothesis import given, strategies as st

import treewright
from tests.corpora import FIXTURES, ud_files
from tests.helpers import brackets, head_lists, parse_from, penn, run, sentence, tool
from treewright import Report, TreewrightWarning, to_dependency_tree, to_phrase_tree, to_sentence
from treewright.adapters.conllu import to_conllu
from treewright.adapters.nltk import to_dependency_graph
from treewright.convert import to_ud
from treewright.errors import StructureError

PARSE = "It/PRP/2/nsubj 's/VBZ/0/root cold/JJ/2/acomp on/IN/2/prep deck/NN/4/pobj ././2/punct"
ARCS = [(3, "nsubj"), (3, "cop"), (0, "root"), (5, "case"), (3, "obl"), (3, "punct")]


def arcs(one):
    return [(word.govr, word.role) for word in one.words]


def as_text(one):
    return treewright.dumps(one, "conllu")


def test_heads_move_to_the_content_words():
    assert arcs(to_ud(parse_from(PARSE))) == ARCS


def test_words_get_uds_tags_and_lemmas():
    copula = to_ud(parse_from(PARSE))[2]
    assert (copula.lemma, copula.upos, copula.xpos) == ("be", "AUX", "VBZ")


def test_words_get_uds_features():
    assert "Mood=Ind" in to_ud(parse_from(PARSE))[2].feats


def test_comments_and_misc_stay():
    parse = parse_from(PARSE)
    parse.comments += ["# sent_id = deck", "# text = It's cold on deck .", "# note = kept"]
    parse[1].misc = "SpaceAfter=No"
    converted = to_ud(parse)
    assert (converted.comments, converted.column("misc")) == (parse.comments, parse.column("misc"))


def test_the_parse_is_not_changed():
    parse = parse_from(PARSE)
    to_ud(parse, enhanced=True, explain=True)
    assert parse == parse_from(PARSE)


def test_deps_of_the_old_parse_are_counted():
    parse = parse_from(PARSE)
    parse[5].deps = "4:pobj"
    with pytest.warns(TreewrightWarning, match="belong to the old parse"):
        assert "pobj" not in as_text(to_ud(parse))


def test_enhanced_dependencies_can_be_added():
    assert to_ud(parse_from(PARSE), enhanced=True)[5].deps == "3:obl:on"


def test_multiword_tokens_can_be_added():
    parse = parse_from(PARSE)
    parse[1].misc = "SpaceAfter=No"
    assert "\n1-2\tIt's\t" in as_text(to_ud(parse, multiword_tokens=True))


def test_another_scheme_is_refused_by_name():
    text = as_text(parse_from("Die/ART/2/nk Möwen/NN/3/sb fliegen/VVFIN/0/root"))
    with pytest.raises(StructureError, match=r"neither UD nor from spaCy's English.*nk, sb") as raised:
        to_ud(treewright.loads(text)[0])
    assert raised.value.line == 1


def test_ud_treebanks_are_left_as_they_are():
    for file in ud_files():
        changed = [one.metadata["sent_id"] for one in treewright.read(file) if to_ud(one) != one]
        assert changed == [], file.name


@pytest.mark.parametrize(
    "shaped",
    [
        to_phrase_tree,
        to_dependency_tree,
        lambda parse: penn(brackets(to_phrase_tree(parse, "tag"))),
        lambda parse: to_phrase_tree(parse, phrases="penn"),
    ],
)
def test_a_tree_that_was_made_from_the_parse_goes_the_same_way(shaped):
    assert arcs(to_sentence(shaped(parse_from(PARSE)), relations="ud")) == ARCS


def test_the_conllu_adapter_converts_a_parse_too():
    assert [token["deprel"] for token in to_conllu(parse_from(PARSE), relations="ud")] == [role for _, role in ARCS]


def test_the_nltk_adapter_converts_a_parse_too():
    assert to_dependency_graph(parse_from(PARSE), relations="ud").root["word"] == "cold"


def test_the_command_gives_what_the_function_gives():
    parse = parse_from(PARSE)
    done = run("convert", "--relations", "ud", "--enhanced", "--explain", stdin=as_text(parse))
    assert done.out == as_text(to_ud(parse, enhanced=True, explain=True))


def test_the_command_enhances_a_file_that_is_ud_already():
    assert "\t3:obl:on\t" in run("convert", "--enhanced", stdin=as_text(to_ud(parse_from(PARSE)))).out


@pytest.mark.parametrize("flag", ["--enhanced", "--multiword-tokens"])
@pytest.mark.parametrize("others", [["--to", "conllu"], ["--to", "ptb"]])
def test_on_trees_the_additions_need_ud(flag, others):
    assert f"{flag} has no effect" in run("convert", flag, *others, FIXTURES / "trees.ptb", status=2).err


@pytest.mark.slow
def test_any_parse_becomes_valid_ud(tmp_path):
    tokens = "the/DT crew/NN is/VBZ sailing/VBG to/TO in/IN and/CC not/RB who/WP ,/, x/XX"
    relations = ["nsubj", "dobj", "prep", "pobj", "aux", "cc", "conj", "det", "punct", "attr", "relcl", "neg"]
    converted = []

    @given(head_lists(), st.data())
    def convert(heads, data):
        parse = sentence(heads, ["pobj", *(data.draw(st.sampled_from(relations)) for _ in heads[1:])])
        for word in parse.words:
            word.form, word.xpos = data.draw(st.sampled_from(tokens.split())).split("/")
        parse.comments.append(f"# sent_id = {len(converted)}")
        converted.append(to_ud(parse, report=Report()))

    convert()
    treewright.write(converted, tmp_path / "random.conllu")
    done = tool("udvalidate", "--lang", "en", "--level", "3", tmp_path / "random.conllu")
    assert done.returncode == 0, done.stderr
