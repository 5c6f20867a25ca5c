"""The components that lift and lower the arcs of a Doc."""

from spacy.tokens import Doc

from treewright.adapters.spacy._arrays import arcs_in_doc, quick_arcs
from treewright.adapters.spacy._base import UNPARSED, Component
from treewright.adapters.spacy._docs import write_arcs
from treewright.adapters.spacy._sentences import arcs_of, sentence_of, store_sentence
from treewright.errors import Report
from treewright.projective import FIT, FIT_SWAPPED, Lifter, Lowerer

_ENOUGH_MARKS = 50


class _ArcRewriter(Component):
    def _rewrite(self, doc: Doc, transform: Lifter | Lowerer, counts: Report) -> None:
        arcs: dict[int, tuple[int, str]] = {}
        changed = []
        for places, quick in quick_arcs(doc):
            changes = None if quick is None else transform.changes(*quick, counts)
            if changes is not None:
                arcs |= arcs_in_doc(places[0], changes)
                continue
            tokens = [doc[at] for at in places]
            if not any(token.dep for token in tokens):
                counts[UNPARSED] += 1
                continue
            before = sentence_of(tokens)
            after = transform(before, counts)
            if after != before:
                arcs |= arcs_of(tokens, after).items() - arcs_of(tokens, before).items()
                if after.column("misc") != before.column("misc"):
                    changed.append((tokens, after))
        for tokens, after in changed:
            store_sentence(tokens, after)
        write_arcs(doc, arcs)


class Projectivizer(_ArcRewriter):
    """``treewright_projectivize``."""

    def __init__(self, scheme: str, notation: str, max_words: int) -> None:
        super().__init__()
        self._lifter = Lifter(scheme, notation, max_words=max_words)

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        self._rewrite(doc, self._lifter, counts)
        self._note(counts)
        return doc


class Deprojectivizer(_ArcRewriter):
    """``treewright_deprojectivize``."""

    def __init__(self, notation: str, search: str, max_words: int) -> None:
        super().__init__()
        self._lowerer = Lowerer(notation, search, max_words)
        self._evidence = Report()

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        self._rewrite(doc, self._lowerer, counts)
        # One Doc has too few marks to tell whether they are in the wrong notation.
        if FIT in counts:
            self._evidence.update({key: counts.pop(key) for key in (FIT, FIT_SWAPPED)})
        if self._evidence.total() >= _ENOUGH_MARKS:
            self._lowerer.settle(self._evidence)
            counts.update(self._evidence)
            self._evidence.clear()
        self._note(counts)
        return doc
