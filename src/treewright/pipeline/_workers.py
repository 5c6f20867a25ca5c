"""Doing batches in several processes, with the outcomes in order.

The standard pools share their queues among their workers, so one that dies can leave the rest waiting for ever. They
also outlive a parent that is killed. Here each worker has a pipe of its own and holds one batch at a time, so it can
be ended at any moment.

A worker is either *forked*, as a copy of this process, or *spawned*, as a new Python that first imports the user's
script. Python forks only on Linux, and only before version 3.14.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait

from treewright.errors import TreewrightError
from treewright.pipeline._batches import Batch, Outcome, Work

_DIED = "a worker process ended abruptly, perhaps for lack of memory"
_NEEDS_GUARD = 'a script that uses jobs= must do its work under `if __name__ == "__main__":`, as each worker imports it'


def stop_unguarded_script() -> None:
    """End this process if it is a spawned worker that is still importing the user's script.

    The script then has no ``__main__`` guard, and is about to run the command a second time.
    """
    if getattr(multiprocessing.current_process(), "_inheriting", False):  # This is how `multiprocessing` itself tells.
        raise SystemExit(_NEEDS_GUARD)


def outcomes_in_parallel(work: Work, batches: Iterator[Batch], jobs: int) -> Generator[Outcome, None, None]:
    """The outcome of each batch, in order. Workers are started as they are needed, up to ``jobs`` of them."""
    workers: list[_Worker] = []
    busy: deque[_Worker] = deque()  # In the order of their batches.
    try:
        while True:
            try:
                batch = next(batches, None)
            except (TreewrightError, OSError):
                # What was read before the fault comes first, as it does with one job.
                for worker in busy:
                    yield worker.receive()
                raise
            if batch is None:
                break

            message = pickle.dumps(batch)  # Done now, so that no worker waits for it.
            finished = None
            if len(workers) < jobs:
                with _signals_held():
                    worker = _Worker(work)
                    workers.append(worker)
                worker.wait_until_ready()
            else:
                worker = busy.popleft()
                finished = worker.receive()
            worker.send(message)
            busy.append(worker)
            if finished is not None:
                yield finished
        for worker in busy:
            yield worker.receive()
    finally:
        for worker in workers:
            worker.end()


class _Worker:
    """The main process's end of one worker."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._is_forked = multiprocessing.get_start_method() == "fork"
        self._pipe, workers_pipe = multiprocessing.Pipe()
        self._process: multiprocessing.process.BaseProcess
        if self._is_forked:
            self._process = multiprocessing.Process(target=_serve, args=(workers_pipe, work), daemon=True)
        else:
            # A fork server is not used, as it would pass our blocked signals on to the user's own later processes.
            # The work is sent later: `start` would wait for ever to hand much data to a worker that has died.
            spawning = multiprocessing.get_context("spawn")
            self._process = spawning.Process(target=_serve, args=(workers_pipe, None), daemon=True)
        self._process.start()
        workers_pipe.close()

    def wait_until_ready(self) -> None:
        """Wait for a spawned worker to start, and send it the work. A forked one has that already."""
        if self._is_forked:
            return
        # On Windows, the pipe stays open if the worker dies before it has taken its end.
        if self._pipe in wait([self._pipe, self._process.sentinel]):
            with suppress(EOFError, OSError):
                self._pipe.recv_bytes()
                self._pipe.send(gc.get_threshold())  # The command raises it, for speed.
                self._pipe.send(self._work)
                return
        self._process.join()
        was_killed = self._process.exitcode is not None and self._process.exitcode < 0
        if was_killed:
            raise TreewrightError(_DIED)
        raise TreewrightError(f"a worker process could not start; {_NEEDS_GUARD}")

    def send(self, message: bytes) -> None:
        with suppress(OSError):  # If the worker has died, `receive` says so.
            self._pipe.send_bytes(message)

    def receive(self) -> Outcome:
        try:
            answer: Outcome | Exception = self._pipe.recv()
        except (EOFError, OSError):
            raise TreewrightError(_DIED) from None
        if isinstance(answer, Exception):
            raise answer
        return answer

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


@contextmanager
def _signals_held() -> Iterator[None]:
    """Put off signals. One that came during a fork would be swallowed by a hook, or would hit the unready worker."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM, signal.SIGHUP))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection, work: Work | None) -> None:
    """The life of a worker. It takes no notice of signals, since it is for the main process to end the run."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(RuntimeError):  # If there is no memory for a thread, the worker does without.
        threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # The main process has gone.
        if work is None:
            pipe.send_bytes(b"ready")
            gc.set_threshold(*pipe.recv())
            work = pipe.recv()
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
