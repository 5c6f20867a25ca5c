"""Ending on a signal: by unwinding, which ends the workers and removes the drafts of output files."""

import signal
import sys
from typing import NoReturn

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_SECONDS_TO_UNWIND = 5


class Stopped(BaseException):
    def __init__(self, number: int) -> None:
        self.status = 128 + number


def stop_on_signals() -> None:
    for number in _SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # As under nohup.
            signal.signal(number, _stop)


def _stop(number: int, _frame: object) -> NoReturn:
    for other in _SIGNALS:  # A second signal would cut the unwinding short.
        signal.signal(other, lambda *_: None)
    if sys.platform != "win32":
        signal.alarm(_SECONDS_TO_UNWIND)  # Closing a pipe that nobody reads would never end.
    raise Stopped(number)
