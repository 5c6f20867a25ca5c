"""Working through chunks in batches, in this process or in several, with the results in order."""

import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from treewright._files import encode
from treewright.errors import OptionError, Origin, Report, TreewrightError, located
from treewright.formats import TABLE, Chunk, Limits, Writing

# Gets an item and what the writer will know; gives an item, finished text, or a value to collect.
Step: TypeAlias = Callable[[Any, Writing], Any]


def on_item(function: Callable[[Any], Any], item: object, writing: Writing) -> Any:
    """With its first argument bound, a step that needs nothing but the item."""
    return function(item)


class Batch(NamedTuple):
    format: str
    first_number: int  # Of its first item, counted through all the input.
    chunks: list[Chunk]

    def __reduce__(self) -> tuple[Any, ...]:
        # Plain tuples are much quicker to send to a worker.
        plain = [(text, (*origin,), *remarks) for text, origin, *remarks in self.chunks]
        return _received, (self.format, self.first_number, plain)


def _received(format: str, first_number: int, plain: list[tuple[Any, ...]]) -> Batch:
    return Batch(format, first_number, [Chunk(text, Origin(*origin), *remarks) for text, origin, *remarks in plain])


@dataclass
class Outcome:
    items: int = 0
    output: bytes = b""
    values: list[Any] = field(default_factory=list)
    report: Report = field(default_factory=Report)
    errors: list[TreewrightError] = field(default_factory=list)
    fatal: TreewrightError | None = None


@dataclass(frozen=True)
class Work:
    """What to do with each item. Without a target format, what the step gives is collected."""

    step: Step
    target: str | None
    limits: Limits
    on_error: str
    replace: bool

    def __call__(self, batch: Batch) -> Outcome:
        outcome = Outcome(len(batch.chunks))
        source, texts = TABLE[batch.format], []
        counts = Report()  # One item's, so that an item that fails counts nothing.
        for number, chunk in enumerate(batch.chunks, batch.first_number):
            try:
                writing = Writing(TABLE[self.target or batch.format], number, counts, self.replace)
                result = self.step(source.item(chunk, self.limits), writing)
                if self.target is None:
                    outcome.values.append(result)
                else:
                    texts.append(result if isinstance(result, str) else TABLE[self.target].text(result, writing))
            except TreewrightError as error:
                counts.clear()
                error = located(error, chunk.origin).with_traceback(None)
                kept = source.raw_text(chunk) if self.on_error == "keep" else ""
                if self.on_error == "stop" or kept is None or isinstance(error, OptionError):
                    outcome.fatal = error
                    break
                texts.append(kept)
                outcome.errors.append(error)
            if counts:
                outcome.report.update(counts)
                counts.clear()
        outcome.output = encode("".join(texts))
        return outcome


_work: Work


@contextmanager
def _signals_held() -> Iterator[None]:
    """Put off signals. One that came during a fork would be swallowed by a hook, or hit the unready worker."""
    try:
        _mask_signals(blocked=True)
        yield
    finally:
        _mask_signals(blocked=False)


def _mask_signals(*, blocked: bool) -> None:
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK if blocked else signal.SIG_UNBLOCK, (signal.SIGINT, signal.SIGTERM))


def _start_worker(work: Work) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The main process ends the run.
    # Dying halfway through sending a result would hang the pool, so the main process gets time to close it.
    signal.signal(signal.SIGTERM, lambda *_: signal.alarm(3))
    _mask_signals(blocked=False)


def _do(batch: Batch) -> Outcome:
    return _work(batch)


def outcomes(work: Work, batches: Iterator[Batch], jobs: int) -> Generator[Outcome, None, None]:
    if jobs == 1:
        yield from map(work, batches)
        return
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(work,))
    running: deque[Future[Outcome]] = deque()
    try:
        try:
            for batch in batches:
                with _signals_held():
                    running.append(pool.submit(_do, batch))
                if len(running) > 3 * jobs:  # Bounds the memory, whatever the input's size.
                    yield running.popleft().result()
        except (TreewrightError, OSError):
            # What was read before the fault comes first, as it does with one job.
            yield from (future.result() for future in running)
            raise
        yield from (future.result() for future in running)
    except BrokenExecutor:
        raise TreewrightError("a worker process ended abruptly, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)
