"""A sentence with Universal Dependencies relations, or an honest stand-in where the tree is not Penn English."""

from collections.abc import Sequence

from treewright.convert._arcs import find_arcs, words_of_tree
from treewright.convert._rows import are_well_formed, column_forms, fresh_frame, natural_form, text_of
from treewright.convert._ud_options import UdOptions
from treewright.dep import DEPREL, FORM, ID, MISC, STANDARD_COLUMNS, Frame, Sentence, cell, from_rows
from treewright.errors import Alert, Report, RuleError, warn
from treewright.tree import Tree, label_text

_NOT_PENN = "trees whose tags are not Penn English, which get no UD relations, tags or features"


def universal_sentence(
    tree: Tree, sent_id: str | None, strict: bool, ud_options: UdOptions, report: Report | None
) -> Sentence:
    from treewright.convert import ud  # Only those who ask for it pay for loading it.

    words = words_of_tree(tree)
    forms = column_forms(words, report)
    if ud.is_penn_english(words):
        natural_forms = list(map(natural_form, forms))
        rows = ud.ud_rows(tree, words, natural_forms, ud_options.explain, enhanced=ud_options.enhanced)
        unknown = sum(cells[DEPREL] == "dep" for cells in rows)
        if report is not None and unknown:
            report["words with the relation dep, as no better one was found"] += unknown
    elif strict:
        raise RuleError("the tags are not Penn English, for which alone there are UD rules")
    else:
        rows = _unlabelled_rows(tree, forms, ud_options.explain, ud_options.enhanced)
        if report is None:
            warn(f"this is one of the {_NOT_PENN}")
        else:
            report[Alert(_NOT_PENN)] += 1
    sentence = from_rows(_lines(rows), fresh_frame(tree, text_of(rows, ()), sent_id))
    if ud_options.multiword_tokens:
        return ud.with_multiword_tokens(sentence)
    return sentence


def unparsed_sentence(tree: Tree) -> Sentence:
    """The tree's words alone, spelled and spaced as a text would have them, since that is what a parser knows."""
    from treewright.convert import ud

    words = words_of_tree(tree)
    forms = list(map(natural_form, column_forms(words, None)))
    rows = []
    spaces_after = ud.spaces_after(ud.tokens_of(words, forms))
    for number, (form, has_space) in enumerate(zip(forms, spaces_after), 1):
        cells = ["_"] * len(STANDARD_COLUMNS)
        cells[ID] = str(number)
        cells[FORM] = form
        if not has_space:
            cells[MISC] = "SpaceAfter=No"
        rows.append(cells)
    return from_rows(_lines(rows), Frame(), tree.origin)


def _lines(rows: Sequence[list[str]]) -> list[str]:
    lines = ["\t".join(cells) for cells in rows]
    if not are_well_formed(lines):
        return ["\t".join(map(cell, cells)) for cells in rows]  # Raises an error that names the value.
    return lines


def _unlabelled_rows(tree: Tree, forms: list[str], explain: bool, enhanced: bool) -> list[list[str]]:
    arcs = find_arcs(tree, "default", report=Report())  # The caller says that the tags are not Penn's.
    root = arcs.governors.index(0) + 1
    misc = "Rule=not-penn" if explain else "_"
    rows = []
    for number, (word, form, governor) in enumerate(zip(arcs.words, forms, arcs.governors), 1):
        head = str(governor or root)  # UD allows only one root.
        relation = "dep"
        if number == root:
            head = "0"
            relation = "root"
        deps = f"{head}:{relation}" if enhanced else "_"
        xpos = label_text(word.cat) or "_"
        rows.append([str(number), form, word.lemma or "_", "X", xpos, "_", head, relation, deps, misc])
    return rows
