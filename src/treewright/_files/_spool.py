"""Going through a stream twice."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from treewright._files._names import naming

_Item = TypeVar("_Item")


@contextmanager
def spooled(items: Iterable[_Item]) -> Iterator[Callable[[], Iterator[_Item]]]:
    """Put a stream in a private temporary file, and give a function that replays it."""
    import pickle
    import tempfile  # Few runs need these two, and all would pay for them at start-up.

    file = tempfile.TemporaryFile()  # noqa: SIM115 (closing a full file would raise again, with no name)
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
