"""Lifting and lowering one arc at a time, to watch the algorithm at work."""

from treewright.dep import Sentence, aligned, check_sentence, is_projective, tree_arcs
from treewright.errors import Report, StructureError, reporting
from treewright.projective._arcs import Arc, Dominance, checked_heads, is_above
from treewright.projective._classic import ClassicSearch
from treewright.projective._lifting import Lifting, lift_all
from treewright.projective._marks import (
    Mark,
    check_notation,
    check_unmarked,
    decorate,
    read_marks,
    write_marks,
)
from treewright.projective._transform import MAX_WORDS, UNRESOLVED, Lowerer, check_length, lower_all, marks_of


class Projectivizer:
    """Holds one sentence (``orig``) with its present ``govrs`` and ``roles``, ``lifted`` flags and ``nlifts``.

    The arguments are those of `projectivize`.
    """

    def __init__(self, scheme: str = "head", notation: str = "treewright", *, max_words: int = MAX_WORDS) -> None:
        check_notation(notation, scheme)
        self._scheme, self._notation, self._max_words = scheme, notation, max_words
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
        """Attach the arc's dependent to its governor's governor."""
        governor, dependent = arc
        if not governor or not 0 < dependent < len(self.govrs) or self.govrs[dependent] != governor:
            raise StructureError(f"{arc} is not an arc between two words of the sentence")
        heads = checked_heads(self.govrs)
        heads[dependent] = heads[governor]
        self._record(Lifting(heads, {governor}, 1))

    def run(self) -> list[int | None]:
        """Lift until the sentence is projective, and return the governors."""
        heads = checked_heads(self.govrs)
        if not is_projective(heads):
            check_length(self.orig, self._max_words)
            self._record(lift_all(heads))
        return self.govrs

    def _record(self, lifting: Lifting) -> None:
        self.govrs = [None, *lifting.heads[1:]]
        self.nlifts += lifting.steps
        self._passed |= lifting.passed
        self.lifted = [new != old for new, old in zip(lifting.heads, tree_arcs(self.orig)[0])]
        self.roles = self.sentence().column("role")

    def sentence(self) -> Sentence:
        """A new sentence with the present governors, and marks for the lifts so far."""
        heads, labels = tree_arcs(self.orig)
        lifting = Lifting(checked_heads(self.govrs), self._passed, self.nlifts)
        return write_marks(self.orig, lifting.heads, marks_of(heads, labels, lifting, self._scheme), self._notation)

    def __call__(self, sentence: Sentence) -> tuple[Sentence, bool, int | None]:
        """``(new sentence, False, lifts)``, or ``(sentence, True, None)`` if it already has p-governors."""
        check_sentence(sentence)
        if any(word.pgovr is not None for word in sentence):
            return sentence, True, None
        self.set_sent(sentence)
        self.run()
        return self.sentence(), False, self.nlifts

    def __str__(self) -> str:
        return " ".join(f"({govr}, {word})" for word, govr in enumerate(self.govrs) if word)


class Reverter:
    """Holds one lifted sentence with its present ``govrs`` and ``roles``. The arguments are those of `revert`."""

    def __init__(self, notation: str = "treewright", search: str = "classic", *, report: Report | None = None) -> None:
        self._options = Lowerer(notation, search)
        self._report = report
        self.set_sent(Sentence())

    def set_sent(self, sentence: Sentence) -> None:
        """Start on a sentence, which is never changed."""
        check_sentence(sentence)
        self._plain, self._marks = read_marks(sentence, self._options.notation)
        self._heads, self._labels = tree_arcs(self._plain)
        self._start = self._heads, dict(self._marks)

    @property
    def govrs(self) -> list[int | None]:
        """The present governor list."""
        return [None, *self._heads[1:]]

    @property
    def roles(self) -> list[str | None]:
        """The present labels, with the marks that have not been dealt with."""
        notation = self._options.notation
        marks = {} if notation == "misc" else self._marks
        return [
            None,
            *(decorate(label, marks.get(word, Mark()), notation) for word, label in enumerate(self._labels) if word),
        ]

    def find_govr(self, root: int, role: str) -> int | None:
        """The first word under ``root`` with that role, breadth-first and left to right, or None."""
        return ClassicSearch(Dominance(self._heads), self._labels, self._marks).find(root, role)

    def lower(self, word: int) -> None:
        """Lower one lifted word."""
        mark = self._marks.get(word, Mark())
        if not mark.lifted:
            raise StructureError(f"word {word} is not marked as lifted")
        if mark.rank is None and self._options.search == "classic":
            search = ClassicSearch(Dominance(self._heads), self._labels, self._marks)
            search.lower(word)
            governor = search.heads[word]
        else:  # These decide all arcs together, from the tree as it was given.
            governor = self._lower_all()[0][word]
        with reporting(self._report) as report:
            if governor == self._heads[word] or is_above(self._heads, word, governor):
                report[UNRESOLVED] += 1
            else:
                self._heads = [*self._heads[:word], governor, *self._heads[word + 1 :]]
        self._marks[word] = Mark(on_path=mark.on_path)

    def _lower_all(self) -> tuple[list[int], int]:
        return lower_all(Dominance(self._start[0]), self._labels, self._start[1], self._options.search)

    def run(self) -> None:
        """Lower all the words that are still lifted."""
        if self._options.search == "classic" and all(mark.rank is None for mark in self._marks.values()):
            self._start = self._heads, self._marks
        heads, unresolved = self._lower_all()
        self._heads, self._marks = heads, {}
        self._start = heads, {}
        with reporting(self._report) as report:
            report.update({UNRESOLVED: unresolved} if unresolved else {})

    def sentence(self) -> Sentence:
        """A new sentence with the present governors and roles, and without p-governors."""
        result = write_marks(self._plain, self._heads, self._marks, self._options.notation)
        for word in result:
            if word.pgovr is not None:
                word.deps = word.misc = None
        return result

    def __call__(self, sentence: Sentence) -> Sentence:
        """Lower a whole sentence."""
        self.set_sent(sentence)
        self.run()
        return self.sentence()

    def __str__(self) -> str:
        return aligned(
            [str(word), str(govr), str(role)] for word, (govr, role) in enumerate(zip(self.govrs, self.roles))
        )
