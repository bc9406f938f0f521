"""A worker process: take turns of work from the database, under a lease and a time limit."""

import logging
import os
import signal
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from sqlalchemy import Row

from strutline import CaseError

from .._settings import Settings
from .._store import states
from .._store.database import UNREACHABLE, Database
from .._store.ledger import Ledger, Outcome
from . import handlers
from .broker import Broker

log = logging.getLogger(__name__)

_TURN_SECONDS = 1.0
"""After this a turn hands over to a new message, so that a worker can stop promptly."""
_GRACE_SECONDS = 30


class _TimeUp(BaseException):
    """Not an Exception, so that no handler on the way can swallow it."""


class Runner:
    def __init__(self, settings: Settings, *, express: bool = False) -> None:
        self._settings = settings
        self._express = express
        self._database = Database(settings.database)
        self._ledger = Ledger(self._database, settings)
        self._broker = Broker(settings.broker_url)
        self._task_started = time.monotonic()

    def take_turn(self) -> None:
        """Do the most urgent work there is. A message only says that there may be some."""
        deadline, subject = time.monotonic() + _TURN_SECONDS, None
        while (lane := self._ledger.first_lane()) is not None:
            if time.monotonic() > deadline or (self._express and lane != states.SINGLE):
                self._broker.wake(subject, unless_waiting=True)
                break
            if not (claimed := self._ledger.claim(lane)):
                break
            if subject is None and lane == states.BULK:
                self._broker.wake(claimed[0].subject, unless_waiting=True)  # an idle worker joins in
            subject = claimed[0].subject
            self._work(claimed)
        if not self._express:
            self._broker.pulse()

    def _work(self, claimed: Sequence[Row[Any]]) -> None:
        with self._leased(claimed[0].claim):
            inputs = self._ledger.inputs(claimed)
            outcomes = [self._attempt(task, inputs.get(task.subject)) for task in claimed]
            # Waiting out a short outage saves doing the work again, and an attempt.
            for pause in (0.1, 1, 2, 5, 10, None):
                try:
                    self._ledger.settle(outcomes)
                    break
                except UNREACHABLE:
                    if pause is None:
                        raise
                    time.sleep(pause)
        for outcome in outcomes:
            if outcome.fields is not None:
                error = outcome.fields.get("error")
                level = logging.INFO if error or outcome.task.lane != states.BULK else logging.DEBUG
                log.log(
                    level,
                    "Job ended: %s",
                    error["code"] if error else "succeeded",
                    extra={"job_id": outcome.task.subject},
                )

    def _attempt(self, task: Row[Any], source: tuple[Row[Any], bytes] | None) -> Outcome:
        self._task_started = time.monotonic()
        limit = self._settings.time_limit_seconds
        try:
            with _time_limit(limit):
                if task.kind == "webhook":
                    outcome = handlers.deliver(task, self._settings)
                else:
                    outcome = handlers.perform(task, *source, self._database) if source else Outcome(task)
        except _TimeUp:
            outcome = handlers.failure(
                task, "time_limit", f"The work took longer than the limit of {limit:g} s."
            )
        except CaseError as error:
            errors = [problem.to_dict() for problem in error.problems]
            outcome = handlers.failure(task, "invalid_case", str(error.problems[0]), errors=errors)
        except UNREACHABLE:
            raise
        except Exception as error:
            log.exception("The %s task failed", task.kind, extra={"job_id": task.subject})
            outcome = handlers.failure(
                task, "internal_error", f"An unexpected {type(error).__name__} stopped the work."
            )
        outcome.seconds = time.monotonic() - self._task_started
        return outcome

    @contextmanager
    def _leased(self, claim: str) -> Iterator[None]:
        """Renew the claim while this process lives. If it dies, the sweeper hands the work on."""
        finished = threading.Event()
        self._task_started = time.monotonic()

        def renew() -> None:
            while not finished.wait(min(self._settings.lease_seconds / 4, 2)):
                if time.monotonic() - self._task_started > self._settings.time_limit_seconds + _GRACE_SECONDS:
                    os._exit(1)  # stuck where no signal reaches
                with suppress(*UNREACHABLE):
                    self._ledger.renew(claim)
                    self._broker.pulse()

        threading.Thread(target=renew, daemon=True).start()
        try:
            yield
        finally:
            finished.set()


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    def time_up(*_: object) -> None:
        raise _TimeUp

    previous = signal.signal(signal.SIGALRM, time_up)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
