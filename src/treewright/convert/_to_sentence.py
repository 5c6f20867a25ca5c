"""From a tree to a dependency sentence."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from treewright.convert._arcs import FOREST, Arcs, find_arcs
from treewright.convert._forms import column_forms, fresh_frame
from treewright.convert._frames import Renumbering, with_comment
from treewright.convert._labellers import LABELLERS, relation as written_relation
from treewright.convert._parse_to_ud import parse_as_ud
from treewright.convert._ud_options import UdOptions, with_additions
from treewright.convert._universal import universal_sentence
from treewright.dep import DEPS, UPOS, XPOS, Frame, Sentence, cell, from_rows, numerals, trust_arcs
from treewright.errors import OptionError, Report, TreewrightError, check_choice, located, reporting
from treewright.formats import CONLLU, DIALECT, count_comment_lines, count_losses, count_non_words
from treewright.head import Rules, chooser_for, resolve, upos_table
from treewright.tree import (
    UPOS_OF_PENN_TAG,
    Tree,
    any_has_extra,
    bare_category,
    check_tree,
    extra,
    function_tags,
    label_text,
    without_features,
)

UD = "ud"
RELATIONS = (*LABELLERS, UD)
HAS_PHRASES = "has_phrases"  # In the frame of a tree that a phrase model made of a sentence.
_HELD_WITH_UD = frozenset(["lemma", "sent_id"])
_HELD = _HELD_WITH_UD | {"role", "morph", "edge", "columns", "frame"}
_NO_UD_OPTIONS = UdOptions()


def is_projection(tree: Tree) -> bool:
    """Is the tree just a dependency parse in another shape, as the flat trees of `to_phrase_tree` are?"""
    if frame := extra(tree, "frame"):
        return HAS_PHRASES not in frame
    # One that has been through a file has only its labels to show for it.
    return tree.cat == FOREST or written_relation(tree) in ("root", "ROOT")


def held_with(relations: str, tree: Tree) -> frozenset[str]:
    """What a sentence takes over from the tree."""
    if relations == UD and not is_projection(tree):
        return _HELD_WITH_UD
    return _HELD


def check_relations(relations: str, rules: Rules, ud_options: UdOptions = _NO_UD_OPTIONS) -> None:
    check_choice("relations", relations, RELATIONS)
    if relations == UD and resolve(rules) not in (resolve("default"), resolve(UD)):
        raise OptionError("--rules has no effect with --relations ud, which finds its own heads")
    if relations == UD:
        return
    if ud_options.explain:
        raise OptionError("--explain has no effect without --relations ud; the heads command explains head rules")
    if ud_options.enhanced:
        raise OptionError("--enhanced has no effect without --relations ud")
    if ud_options.multiword_tokens:
        raise OptionError("--multiword-tokens has no effect without --relations ud")


def to_sentence(
    tree: Tree,
    rules: Rules = "default",
    *,
    relations: str = "function",
    sent_id: str | None = None,
    strict: bool = False,
    explain: bool = False,
    enhanced: bool = False,
    multiword_tokens: bool = False,
    report: Report | None = None,
) -> Sentence:
    """Convert a phrase-structure or dependency tree, which is not changed.

    Traces are left out before heads are found, and heads that are already marked are followed.

    Args:
        tree: The tree. One that was made from a sentence gives back all that still holds of that sentence.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        relations: ``"function"`` is the dependent's role, edge label or function tag, else ``dep``.
            ``"triple"`` is ``parent/head/child``. ``"ud"`` gives Universal Dependencies for Penn English trees,
            with tags, features and lemmas; it finds its own heads, whatever is marked. A flat tree that was made
            from a parse is converted as that parse is by `to_ud`.
        sent_id: The sentence's id. By default it is the tree's own, or else its number in its file.
        strict: Make a category with no head rule an error; with ``"ud"``, a tree that is not Penn English.
        explain: With ``"ud"``, name in MISC the rule that gave each arc.
        enhanced: With ``"ud"``, also fill DEPS with enhanced dependencies.
        multiword_tokens: With ``"ud"``, also add range lines for words such as *don't*.
        report: Counts the categories with no head rule, and what a sentence cannot hold of the tree.

    >>> from treewright.tree import parse_tree
    >>> print(to_sentence(parse_tree("(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))")))
    0 *root* _   _ _    _
    1 Dogs   NNS _ SBJ  2
    2 bark   VBP _ root 0
    """
    ud_options = UdOptions(explain, enhanced, multiword_tokens)
    check_relations(relations, rules, ud_options)
    check_tree(tree)
    sentence = sentence_from(tree, rules, relations, sent_id, strict, report, ud_options)
    if report is not None:
        count_losses(tree, held_with(relations, tree), CONLLU.name, report)
        count_comment_lines(tree, CONLLU.name, report)
    return sentence


def parse_with_relations(
    parse: Sentence, relations: str, ud_options: UdOptions, report: Report | None, sent_id: str | None = None
) -> Sentence:
    """What the options of `to_sentence` mean for a parse. It is taken to be UD already unless ``relations`` asks."""
    with reporting(report) as counts:
        if relations == UD:
            return parse_as_ud(parse, ud_options, counts, sent_id)
        return with_additions(parse, ud_options, counts)


def sentence_from(
    tree: Tree,
    rules: Rules,
    relations: str,
    sent_id: str | None,
    strict: bool,
    report: Report | None,
    ud_options: UdOptions,
) -> Sentence:
    """`to_sentence`, but for checking the options and counting what a sentence cannot hold."""
    dialect = extra(tree, DIALECT)
    if dialect and report is not None:
        count_non_words(tree, report)
        if dialect["lemmas"] and not any(node.lemma for node in tree):
            report[f"trees whose words seem to hold their lemmas too; --lemmas {dialect['lemmas']} parts them"] += 1
    try:
        if relations == UD and is_projection(tree):
            parse = sentence_from(tree, "default", "function", sent_id, False, report, _NO_UD_OPTIONS)
            return parse_with_relations(parse, UD, ud_options, report, sent_id)
        if relations == UD:
            return universal_sentence(tree, sent_id, strict, ud_options, report)
        arcs = find_arcs(tree, chooser_for(rules), LABELLERS[relations], strict, report)
        if dialect and dialect["is_corpus_search"]:  # There, what follows a tag's hyphen is the word's case.
            for at, word in enumerate(arcs.words):
                if arcs.relations[at] == function_tags(label_text(word.cat)):
                    arcs.relations[at] = "dep"
        upos = upos_table(rules)
        if extra(tree, "frame") or any_has_extra(arcs.words, "columns"):
            with reporting(report) as counts:
                return _restored(tree, arcs, upos, sent_id, counts)
        forms = column_forms(arcs.words, report)
        sentence = from_rows(_rows(arcs, forms, upos), fresh_frame(tree, " ".join(forms), sent_id))
        trust_arcs(sentence, [0, *arcs.governors], ["_", *arcs.relations])
        return sentence
    except TreewrightError as error:
        raise located(error, tree.origin) from None


@lru_cache(maxsize=1024)
def _tag_columns(tag: str) -> str:
    return f"{UPOS_OF_PENN_TAG.get(bare_category(tag), '_')}\t{cell(bare_category(tag) if '##' in tag else tag)}"


def upos_of(word: Tree, table: Mapping[str, str] = UPOS_OF_PENN_TAG) -> str:
    """The UPOS that conversion gives a word, or ``_``. ``table`` has it by tag."""
    if old := extra(word, "columns"):
        return str(old[UPOS])
    label = without_features(label_text(word.cat))
    return table.get(label if label in table else bare_category(label), "_")


def _any_tag(word: Tree) -> str:
    return _tag_columns(label_text(word.cat))


def _rows(arcs: Arcs, forms: Sequence[str], upos: Mapping[str, str]) -> list[str]:
    words, numbers = arcs.words, numerals(len(arcs.words))
    rows = [
        f"{number}\t{form}\t{word.lemma or '_'}\t{_tag_columns(word.cat) if type(word.cat) is str else _any_tag(word)}"
        f"\t{word.morph or '_'}\t{numbers[governor]}\t{relation}\t_\t_"
        for number, form, word, governor, relation in zip(numbers[1:], forms, words, arcs.governors, arcs.relations)
    ]
    text = "".join(rows)
    if text.count("\t") != 9 * len(rows) or "\n" in text or "\r" in text:
        for word, relation in zip(words, arcs.relations):
            for value in (word.word, word.lemma, word.morph, relation):
                cell(value)  # Names the value that no column can hold.
    if upos:
        split_rows = (row.split("\t") for row in rows)
        rows = ["\t".join([*row[:UPOS], upos_of(word, upos), *row[XPOS:]]) for word, row in zip(words, split_rows)]
    return rows


def _restored(tree: Tree, arcs: Arcs, upos: Mapping[str, str], sent_id: str | None, report: Report) -> Sentence:
    """The sentence of a tree whose words, or some of them, came from a sentence."""
    forms = [word.word or "" if extra(word, "columns") else column_forms([word], report)[0] for word in arcs.words]
    rows = [row.split("\t") for row in _rows(arcs, forms, upos)]
    for word, cells in zip(arcs.words, rows):
        if old := extra(word, "columns"):
            is_retagged = cell(word.cat) != (old[UPOS] if old[XPOS] == "_" else old[XPOS])
            cells[UPOS], cells[XPOS] = old[UPOS], cell(word.cat) if is_retagged else old[XPOS]
            cells[DEPS:] = old[DEPS:]
    stored = extra(tree, "frame") or fresh_frame(tree, "", sent_id).stored() | {"forms": ()}
    old_ids = [(extra(word, "columns") or [None])[0] for word in arcs.words]
    if forms == list(stored["forms"]) and old_ids == numerals(len(forms))[1:]:
        frame = Frame.from_stored(stored)
    else:
        frame = Renumbering(arcs.words, stored, report).frame(rows)
    sentence = from_rows(map("\t".join, rows), frame)
    sent_id = sent_id or tree.sent_id
    if sent_id and sent_id != sentence.metadata.get("sent_id"):
        sentence.comments = with_comment(sentence.comments, "sent_id", sent_id)
    return sentence
