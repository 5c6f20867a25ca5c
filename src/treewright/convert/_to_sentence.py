"""From a tree to a dependency sentence."""

from treewright.convert._arcs import FOREST, FUNCTION, TRIPLE, Arcs, find_arcs, written_relation
from treewright.convert._parse_to_ud import parse_as_ud
from treewright.convert._restoring import has_source_sentence, restored_sentence
from treewright.convert._rows import column_forms, fresh_frame, fresh_sentence, rows_for, tag_columns_for
from treewright.convert._source_sentence import FRAME, HAS_PHRASES
from treewright.convert._ud_options import UdOptions, with_additions
from treewright.convert._universal import universal_sentence
from treewright.dep import Sentence
from treewright.errors import Advice, OptionError, Report, TreewrightError, check_choice, located, reporting
from treewright.formats import count_comment_lines, count_losses, count_non_words
from treewright.formats.brackets import DIALECT_OF_TREE, Dialect
from treewright.formats.conll import CONLLU
from treewright.head import HeadRules, Rules, resolve
from treewright.tree import Tree, check_tree, function_tags, label_text

UD = "ud"
RELATIONS = (FUNCTION, TRIPLE, UD)
_HELD_WITH_UD = frozenset(["lemma", "sent_id"])
_HELD = _HELD_WITH_UD | {"role", "morph", "edge", "columns", "frame"}
_NO_UD_OPTIONS = UdOptions()


def is_projection(tree: Tree) -> bool:
    """Is the tree just a dependency parse in another shape, as the flat trees of `to_phrase_tree` are?"""
    frame = FRAME.of(tree)
    if frame:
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
    if relations == UD:
        if resolve(rules) not in (resolve("default"), resolve(UD)):
            raise OptionError("--rules has no effect with --relations ud, which finds its own heads")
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

    UPOS comes from the rules' ``@upos``, or else from Penn's tags if most of the sentence's distinct tags are Penn's.
    Escapes such as ``-LSB-`` become their characters.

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
    dialect = DIALECT_OF_TREE.of(tree)
    if dialect and report is not None:
        _count_what_dialect_loses(tree, dialect, report)
    try:
        if relations != UD:
            return _by_head_rules(tree, resolve(rules), relations, sent_id, strict, report)
        if not is_projection(tree):
            return universal_sentence(tree, sent_id, strict, ud_options, report)
        parse = _by_head_rules(tree, resolve("default"), FUNCTION, sent_id, False, report)
        return parse_with_relations(parse, UD, ud_options, report, sent_id)
    except TreewrightError as error:
        raise located(error, tree.origin) from None


def _count_what_dialect_loses(tree: Tree, dialect: Dialect, report: Report) -> None:
    count_non_words(tree, report)
    style = dialect["lemmas"]
    if style and not any(node.lemma for node in tree):
        report[Advice(f"trees whose words seem to hold their lemmas too; --lemmas {style} parts them")] += 1


def _by_head_rules(
    tree: Tree, rules: HeadRules, relations: str, sent_id: str | None, strict: bool, report: Report | None
) -> Sentence:
    arcs = find_arcs(tree, rules, relations, strict, report)
    dialect = DIALECT_OF_TREE.of(tree)
    if dialect and dialect["is_corpus_search"]:
        _drop_cases_from_relations(arcs)
    tag_columns = tag_columns_for(rules)
    if has_source_sentence(tree, arcs.words):
        with reporting(report) as counts:
            # Its words have their own UPOS, so there is nothing to advise.
            return restored_sentence(tree, arcs, tag_columns.for_words(arcs.words, None), sent_id, counts)
    forms = column_forms(arcs.words, report)
    rows = rows_for(arcs, forms, tag_columns.for_words(arcs.words, report))
    return fresh_sentence(rows, fresh_frame(tree, " ".join(forms), sent_id), arcs)


def _drop_cases_from_relations(arcs: Arcs) -> None:
    """In CorpusSearch's treebanks, what follows a tag's hyphen is the word's case, and not its function."""
    for index, word in enumerate(arcs.words):
        if arcs.relations[index] == function_tags(label_text(word.cat)):
            arcs.relations[index] = "dep"
