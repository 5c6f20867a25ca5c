"""What can be added to basic Universal Dependencies, whether they come from a tree, a parse or a file."""

from typing import NamedTuple

from treewright.dep import Sentence
from treewright.errors import Report


class UdOptions(NamedTuple):
    """What a conversion to UD can add."""

    explain: bool = False
    enhanced: bool = False
    multiword_tokens: bool = False


def enhance(sentence: Sentence, *, report: Report | None = None) -> Sentence:
    """A copy of an English sentence in basic Universal Dependencies, with enhanced dependencies in DEPS.

    Relations get their case markers and conjunctions, conjuncts share governors and dependents, controlled and raised
    predicates get subjects, and relative words get ``ref``. Comments, ranges and the other columns stay as they are.

    Args:
        sentence: The sentence, which is not changed. A relation that is not one of UD v2 is a `StructureError`.
        report: Counts the DEPS and empty nodes that were replaced, and the sentences that do not seem to be English.
            Those keep their DEPS, or get a copy of their basic arcs. Without a report, each of these is a warning.

    >>> words = ["Gulls", "tried", "to", "land", "on", "deck"]
    >>> roles = ["nsubj", "root", "mark", "xcomp", "case", "obl"]
    >>> enhance(Sentence.from_governors([None, 2, 0, 4, 2, 6, 4], words, roles=roles)).column("deps")[1:]
    ['2:nsubj|4:nsubj:xsubj', '0:root', '4:mark', '2:xcomp', '6:case', '4:obl:on']
    """
    from treewright.convert import ud  # Only those who ask for it pay for loading it.

    return ud.enhance(sentence, report=report)


def with_additions(sentence: Sentence, ud_options: UdOptions, report: Report) -> Sentence:
    """For a sentence that is UD already."""
    if not ud_options.enhanced and not ud_options.multiword_tokens:
        return sentence
    from treewright.convert import ud

    if ud_options.enhanced:
        sentence = ud.enhance(sentence, report=report)
    if ud_options.multiword_tokens:
        sentence = ud.with_multiword_tokens(sentence)
    return sentence
