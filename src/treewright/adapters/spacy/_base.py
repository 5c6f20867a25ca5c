"""What all the pipeline components share: they count what they notice, and warn of it once."""

from treewright.errors import Report, warn

UNPARSED = "sentences with no parse, passed through unchanged"


class Component:
    """``report`` adds up what was counted in all the Docs that this process has seen."""

    def __init__(self) -> None:
        self.report = Report()
        self._warned: set[str] = set()

    def _note(self, counts: Report) -> None:
        """Warn once about each kind of problem, since a pipeline sees Docs without end."""
        if not counts:
            return
        self.report.update(counts)
        for note in sorted(set(+counts) - self._warned):
            self._warned.add(note)
            warn(f"{note}: {counts[note]} (said once; the component's .report keeps count)")
