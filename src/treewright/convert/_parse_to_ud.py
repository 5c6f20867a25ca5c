"""Universal Dependencies from the parse of one of spaCy's English pipelines.

    parse --phrase model--> Penn tree --the parse's labels as function tags--> tagged tree --UD rules--> UD

The two schemes differ in shape as well as in names: spaCy makes *in* the head of "in port", and UD makes it *port*.
The phrase tree is neutral between them.
"""

from typing import TYPE_CHECKING

from treewright.convert._function_tags import add_function_tags
from treewright.convert._rows import text_of, with_comment
from treewright.convert._ud_options import UdOptions, with_additions
from treewright.dep import (
    DEPS,
    LEMMA,
    MISC,
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    XPOS,
    Frame,
    Sentence,
    check_sentence,
    frame_of,
    from_rows,
    rows_of,
    word_error,
)
from treewright.errors import Alert, Report, StructureError, reporting
from treewright.tree import Tree

if TYPE_CHECKING:
    from treewright.phrases import Parse, Scheme

_MOST_NAMED = 5
_NOT_ENGLISH = Alert("sentences that do not seem to be English, whose parse and UD relations mean little")


def to_ud(
    sentence: Sentence,
    *,
    enhanced: bool = False,
    multiword_tokens: bool = False,
    explain: bool = False,
    report: Report | None = None,
) -> Sentence:
    """Convert the parse of one of spaCy's English pipelines to Universal Dependencies. It is not changed.

    The new sentence has UD's heads, relations, UPOS, features and lemmas. Words, XPOS, MISC and comments stay.
    A parse that is UD already comes back as it is. Any other is a `StructureError` that names its relations.

    A short sentence such as *Barack Obama* can fit both sets of relations, and is then taken for UD. The ``parse``
    command and the spaCy component go by the pipeline's labels instead.

    Args:
        sentence: The parse, as `treewright.adapters.spacy.sentences` gives it.
        enhanced: Also fill DEPS with enhanced dependencies.
        multiword_tokens: Also add range lines for words such as *don't*.
        explain: Name in MISC the rule that gave each arc.
        report: Counts what could not be carried over. Without it, that ends in a warning.

    >>> words = ["Gulls", "sleep", "in", "port"]
    >>> parse = Sentence.from_governors([None, 2, 0, 2, 3], words, roles=["nsubj", "root", "prep", "pobj"])
    >>> [(word.form, word.govr, word.role) for word in to_ud(parse).words]
    [('Gulls', 2, 'nsubj'), ('sleep', 0, 'root'), ('in', 4, 'case'), ('port', 2, 'obl')]
    """
    check_sentence(sentence)
    with reporting(report) as counts:
        return parse_as_ud(sentence, UdOptions(explain, enhanced, multiword_tokens), counts)


def parse_as_ud(
    sentence: Sentence,
    ud_options: UdOptions,
    report: Report,
    sent_id: str | None = None,
    expected: "Scheme | None" = None,
) -> Sentence:
    """`to_ud`. ``sent_id`` is for a sentence that has none, and ``expected`` for one that could be in either scheme."""
    from treewright import phrases

    parse = phrases.Parse.of(sentence)
    scheme = phrases.scheme_of(parse, expected)
    if scheme is None:
        raise _refusal(sentence, parse)
    if scheme is phrases.Scheme.UD:
        if ud_options.explain:
            report["sentences that are UD already, so that no rule explains their arcs"] += 1
        return with_additions(sentence.copy(), ud_options, report)

    if not phrases.seems_english(parse, scheme):
        report[_NOT_ENGLISH] += 1
    converted = _converted_rows(parse, ud_options, report)
    rows = [row.split("\t") for row in rows_of(sentence)]
    frame = _frame_without_old_arcs(sentence, rows, report)
    for cells, new_cells in zip(rows, converted, strict=True):
        own_xpos = cells[XPOS]
        cells[LEMMA:MISC] = new_cells[LEMMA:MISC]
        if own_xpos != "_":
            cells[XPOS] = own_xpos
        if ud_options.explain:
            rule = new_cells[MISC].partition("|")[0]
            cells[MISC] = rule if cells[MISC] == "_" else f"{rule}|{cells[MISC]}"
    result = from_rows(map("\t".join, rows), frame, sentence.origin)
    if "text" not in result.metadata:
        result.comments.append(f"# text = {text_of(rows, frame.others)}")
    if "sent_id" not in result.metadata:
        sent_id = sent_id or str(sentence.origin.number if sentence.origin else 1)
        result.comments = with_comment(result.comments, "sent_id", sent_id)
    return with_additions(result, UdOptions(multiword_tokens=ud_options.multiword_tokens), report)


def _refusal(sentence: Sentence, parse: "Parse") -> StructureError:
    from treewright.phrases import telling_relations

    names = telling_relations(parse)
    shown = ", ".join(names[:_MOST_NAMED]) + (", ..." if len(names) > _MOST_NAMED else "")
    cause = f"this parse is neither UD nor from spaCy's English pipelines, so it cannot be made UD: it has {shown}"
    return word_error(sentence, parse.relations.index(names[0]) + 1, cause)


def _converted_rows(parse: "Parse", ud_options: UdOptions, report: Report) -> list[list[str]]:
    from treewright import phrases
    from treewright.convert import ud

    words = [Tree(word=form) for form in parse.forms]
    tree = phrases.build_tree(phrases.bracketing_for_ud(parse, report), words)
    add_function_tags(tree, words, parse)
    return ud.ud_rows(tree, words, parse.forms, ud_options.explain, enhanced=ud_options.enhanced)


def _frame_without_old_arcs(sentence: Sentence, rows: list[list[str]], report: Report) -> Frame:
    """DEPS and PHEAD, and the empty nodes that DEPS uses, belong to the old parse. PDEPREL is emptied in place."""
    frame = frame_of(sentence)
    if any(cells[DEPS] != "_" for cells in rows):
        report["sentences whose DEPS or PHEAD were left out, as they belong to the old parse"] += 1
    others = frame.without_empty_nodes().others
    if len(others) < len(frame.others):
        report["empty nodes left out, as they belong to the old parse"] += len(frame.others) - len(others)
    if frame.columns == PROJECTIVE_COLUMNS:
        for cells in rows:
            cells[MISC] = "_"
        return Frame(frame.comments, others)
    further_columns = tuple(name for name in frame.columns if name not in STANDARD_COLUMNS)
    if set(frame.columns).issuperset(STANDARD_COLUMNS):
        return frame._replace(others=others)
    return Frame(frame.comments, others, STANDARD_COLUMNS + further_columns)
