"""Doing batches in several processes, with the outcomes in order.

The standard pools share queues among their workers, so one that dies can leave the rest waiting for ever, and
they outlive a parent that is killed. Here each worker has a pipe of its own and one batch at a time, so it can
be ended at any moment.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection

from treewright.errors import TreewrightError
from treewright.pipeline._batches import Batch, Outcome, Work


def outcomes_in_parallel(work: Work, batches: Iterator[Batch], jobs: int) -> Generator[Outcome, None, None]:
    workers: list[_Worker] = []
    busy: deque[_Worker] = deque()  # In the order of their batches.
    try:
        while True:
            try:
                batch = next(batches, None)
            except (TreewrightError, OSError):
                # What was read before the fault comes first, as it does with one job.
                yield from (worker.receive() for worker in busy)
                raise
            if batch is None:
                break
            message, done = pickle.dumps(batch), None
            if len(workers) < jobs:
                with _signals_held():
                    workers.append(worker := _Worker(work))
            else:
                worker = busy.popleft()
                done = worker.receive()
            worker.send(message)
            busy.append(worker)
            if done is not None:
                yield done
        yield from (worker.receive() for worker in busy)
    finally:
        for worker in workers:
            worker.end()


class _Worker:
    def __init__(self, work: Work) -> None:
        self._pipe, theirs = multiprocessing.Pipe()
        self._process = multiprocessing.Process(target=_serve, args=(work, theirs), daemon=True)
        self._process.start()
        theirs.close()

    def send(self, message: bytes) -> None:
        with suppress(OSError):  # `receive` tells of a worker that has died.
            self._pipe.send_bytes(message)

    def receive(self) -> Outcome:
        try:
            answer: Outcome | Exception = self._pipe.recv()
        except (EOFError, OSError):
            raise TreewrightError("a worker process ended abruptly, perhaps for lack of memory") from None
        if isinstance(answer, Exception):
            raise answer
        return answer

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


@contextmanager
def _signals_held() -> Iterator[None]:
    """Put off signals. One that came during a fork would be swallowed by a hook, or hit the unready worker."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM, signal.SIGHUP))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(work: Work, pipe: Connection) -> None:
    """A worker's life. Signals stay blocked in it, since ending the run is for the main process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(RuntimeError):  # Short of memory for a thread, it still works.
        threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            message = pipe.recv_bytes()
            try:
                pipe.send(work(pickle.loads(message)))
            except Exception as error:
                pipe.send(error)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
