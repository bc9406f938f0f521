"""Celery stops a task with a signal, at its time limit or when it is revoked.

Raised at any moment, that could break a transaction, or be swallowed as an error of the input.
So it is held back until the task is at work on something that may be dropped.
"""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupted(BaseException):
    pass


class Interruption:
    """Of the task that this process's main thread is running."""

    def __init__(self) -> None:
        self._is_pending = self._is_allowed = False
        signal.signal(signal.SIGUSR1, self._on_signal)

    def _on_signal(self, *_: object) -> None:
        self._is_pending = True
        if self._is_allowed:
            self._is_allowed = False
            raise Interrupted

    def request(self) -> None:
        """From another thread. One that comes after the next task has begun is dropped."""
        if signal.getsignal(signal.SIGUSR1) == self._on_signal:
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGUSR1)

    @contextmanager
    def allowed(self) -> Iterator[None]:
        try:
            self._is_allowed = True
            if self._is_pending:
                raise Interrupted
            yield
        finally:
            self._is_allowed = False
