"""Lifting and lowering one arc at a time, to watch the algorithm at work."""

from treewright.dep import Sentence, aligned, check_sentence, is_projective, tree_arcs
from treewright.errors import Report, StructureError, reporting
from treewright.projective._arcs import Arc, checked_heads
from treewright.projective._classic import ClassicSearch
from treewright.projective._dominance import Dominance, is_above
from treewright.projective._lifting import Lifting, lift_all
from treewright.projective._lowering import UNRESOLVED, count_unresolved, lower_all
from treewright.projective._marks import (
    NO_MARK,
    Mark,
    Rewrite,
    check_notation,
    decorate,
    marks_of,
    read_marks,
    rewritten,
    spell_marks,
)
from treewright.projective._transform import MAX_WORDS, Lowerer, check_length, check_unmarked


class Projectivizer:
    """Lifts the arcs of one sentence, a step at a time or all at once. The arguments are those of `projectivize`.

    Attributes:
        orig: The sentence, which is never changed.
        govrs: The present governor list.
        roles: The present labels, with their marks.
        lifted: For each word, whether it has been lifted.
        nlifts: The number of steps so far.
    """

    def __init__(self, scheme: str = "head", notation: str = "treewright", *, max_words: int = MAX_WORDS) -> None:
        check_notation(notation, scheme)
        self._scheme = scheme
        self._notation = notation
        self._max_words = max_words
        self.set_sent(Sentence())

    def set_sent(self, sentence: Sentence) -> None:
        """Start on a sentence, which is never changed."""
        check_sentence(sentence)
        heads, labels = tree_arcs(sentence)
        check_unmarked(sentence, labels, self._notation)
        self.orig = sentence
        self.govrs: list[int | None] = [None, *heads[1:]]
        self.roles: list[str | None] = sentence.column("role")
        self.lifted = [False] * len(heads)
        self.nlifts = 0
        self._passed: set[int] = set()

    def lift(self, arc: Arc) -> None:
        """Attach the dependent of the arc ``(governor, dependent)`` to its governor's governor."""
        governor, dependent = arc
        if not governor or not 0 < dependent < len(self.govrs) or self.govrs[dependent] != governor:
            raise StructureError(f"{arc} is not an arc between two words of the sentence")
        heads = checked_heads(self.govrs)
        heads[dependent] = heads[governor]
        self._record(Lifting(heads, passed={governor}, steps=1))

    def run(self) -> list[int | None]:
        """Lift until the sentence is projective, and return the governors."""
        heads = checked_heads(self.govrs)
        if not is_projective(heads):
            check_length(self.orig, heads, self._max_words)
            self._record(lift_all(heads))
        return self.govrs

    def _record(self, lifting: Lifting) -> None:
        original_heads, _ = tree_arcs(self.orig)
        self.govrs = [None, *lifting.heads[1:]]
        self.nlifts += lifting.steps
        self._passed |= lifting.passed
        self.lifted = [new != old for new, old in zip(lifting.heads, original_heads)]
        self.roles = self.sentence().column("role")

    def sentence(self) -> Sentence:
        """A new sentence with the present governors, and marks for the lifts so far."""
        original_heads, labels = tree_arcs(self.orig)
        lifting = Lifting(checked_heads(self.govrs), self._passed, self.nlifts)
        marks = marks_of(original_heads, labels, lifting, self._scheme)
        return rewritten(self.orig, spell_marks(self.orig, lifting.heads, labels, marks, self._notation))

    def __call__(self, sentence: Sentence) -> tuple[Sentence, bool, int | None]:
        """Lift a whole sentence, and give ``(new sentence, False, number of lifts)``.

        A sentence that has p-governors (CoNLL-X's PHEAD) is not lifted, and gives ``(sentence, True, None)``.
        """
        check_sentence(sentence)
        if any(word.pgovr is not None for word in sentence):
            return sentence, True, None
        self.set_sent(sentence)
        self.run()
        return self.sentence(), False, self.nlifts

    def __str__(self) -> str:
        return " ".join(f"({govr}, {word})" for word, govr in enumerate(self.govrs) if word)


class Reverter:
    """Lowers the arcs of one lifted sentence, a word at a time or all at once. The arguments are those of `revert`."""

    def __init__(self, notation: str = "treewright", search: str = "classic", *, report: Report | None = None) -> None:
        self._options = Lowerer(notation, search)
        self._report = report
        self.set_sent(Sentence())

    def set_sent(self, sentence: Sentence) -> None:
        """Start on a sentence, which is never changed."""
        check_sentence(sentence)
        heads, decorated_labels = tree_arcs(sentence)
        labels, marks = read_marks(sentence, decorated_labels, self._options.notation)
        self._plain = rewritten(sentence, Rewrite(heads, labels, self._misc_marks_to_remove(marks)))
        self._heads = heads
        self._labels = labels
        self._marks = marks  # Those that have not been dealt with.
        self._start = (heads, marks.copy())  # Ranks and the guided search go by the tree as it was given.

    def _misc_marks_to_remove(self, marks: dict[int, Mark]) -> dict[int, Mark]:
        if self._options.notation != "misc":
            return {}
        return dict.fromkeys(marks, NO_MARK)

    @property
    def govrs(self) -> list[int | None]:
        """The present governor list."""
        return [None, *self._heads[1:]]

    @property
    def roles(self) -> list[str | None]:
        """The present labels, with the marks that have not been dealt with."""
        roles: list[str | None] = [None, *self._labels[1:]]
        if self._options.notation != "misc":
            for word, mark in self._marks.items():
                roles[word] = decorate(self._labels[word], mark, self._options.notation)
        return roles

    def find_govr(self, root: int, role: str) -> int | None:
        """The first word under ``root`` with that role, breadth-first and left to right, or None."""
        return self._classic_search().find(root, role)

    def lower(self, word: int) -> None:
        """Lower one lifted word, given by its number."""
        mark = self._marks.get(word, NO_MARK)
        if not mark.lifted:
            raise StructureError(f"word {word} is not marked as lifted")
        if mark.rank is None and self._options.search == "classic":
            search = self._classic_search()
            search.lower(word)
            governor = search.heads[word]
        else:
            governor = self._lower_together(*self._start)[word]
        if governor == self._heads[word] or is_above(self._heads, word, governor):
            self._count_unresolved(1)
        else:
            self._heads = self._heads.copy()
            self._heads[word] = governor
        self._marks[word] = Mark(on_path=mark.on_path)

    def run(self) -> None:
        """Lower all the words that are still lifted."""
        old_heads, marks = self._start
        has_ranks = any(mark.rank is not None for mark in self._marks.values())
        if self._options.search == "classic" and not has_ranks:
            old_heads = self._heads
            marks = self._marks
        self._heads = self._lower_together(old_heads, marks)
        self._marks = {}
        self._start = (self._heads, {})
        self._count_unresolved(count_unresolved(old_heads, self._heads, marks))

    def _classic_search(self) -> ClassicSearch:
        return ClassicSearch(Dominance(self._heads), self._labels, self._marks)

    def _lower_together(self, heads: list[int], marks: dict[int, Mark]) -> list[int]:
        return lower_all(Dominance(heads), self._labels, marks, self._options.search)

    def _count_unresolved(self, arcs: int) -> None:
        if arcs:
            with reporting(self._report) as report:
                report[UNRESOLVED] += arcs

    def sentence(self) -> Sentence:
        """A new sentence with the present governors and roles, and without p-governors."""
        rewrite = spell_marks(self._plain, self._heads, self._labels, self._marks, self._options.notation)
        result = rewritten(self._plain, rewrite)
        for word in result:
            if word.pgovr is not None:
                word.deps = None
                word.misc = None
        return result

    def __call__(self, sentence: Sentence) -> Sentence:
        """Lower a whole sentence, and give the result as a new one."""
        self.set_sent(sentence)
        self.run()
        return self.sentence()

    def __str__(self) -> str:
        arcs = enumerate(zip(self.govrs, self.roles))
        return aligned([str(word), str(govr), str(role)] for word, (govr, role) in arcs)
