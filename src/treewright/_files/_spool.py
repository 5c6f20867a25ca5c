"""Going twice through a stream that can be read only once, such as standard input."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from treewright._files._names import naming

_Item = TypeVar("_Item")


@contextmanager
def spooled(items: Iterable[_Item]) -> Iterator[Callable[[], Iterator[_Item]]]:
    """Store the items in a private temporary file, and give a function that goes through them from the start."""
    # Few runs need these two modules, and all would pay for them at start-up.
    import pickle
    import tempfile

    # A `with` would close the file of a full disk with a second error, which has no name and hides the first.
    file = tempfile.TemporaryFile()  # noqa: SIM115
    try:
        count = 0
        with naming(f"a temporary file in {tempfile.gettempdir()}"):
            for item in items:
                pickle.dump(item, file)
                count += 1
            file.flush()

        def replay() -> Iterator[_Item]:
            file.seek(0)
            return (pickle.load(file) for _ in range(count))

        yield replay
    finally:
        with suppress(OSError):
            file.close()
