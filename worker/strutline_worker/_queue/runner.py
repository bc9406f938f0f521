"""One Celery task's course: claim its rows, do them under a lease, and store what comes of them."""

import logging
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from sqlalchemy import Row

from .._settings import Settings
from .._store import states
from .._store.database import Database
from .._store.errors import UNAVAILABLE
from .._store.ledger import Ledger, Outcome
from .._work.failures import out_of_time
from .._work.performing import perform
from .broker import Broker
from .configuration import time_limit
from .dispatcher import dispatch
from .interruption import Interrupted, Interruption

log = logging.getLogger(__name__)


class Runner:
    def __init__(self, settings: Settings, broker: Broker, pulse_names: Sequence[str] = ()) -> None:
        self._settings = settings
        self._database = Database(settings.database)
        self._ledger = Ledger(self._database, settings.lease_seconds)
        self._broker = broker
        self._pulse_names = pulse_names

    def pulse(self) -> None:
        self._broker.pulse(self._pulse_names)

    def run(self, task_id: str) -> float | None:
        """Gives the seconds after which Celery is to retry the task, if it is."""
        interruption, started = Interruption(), time.monotonic()
        self.pulse()
        if not (claimed := self._ledger.claim(task_id)):
            return None
        with self._leased(task_id, len(claimed), interruption):
            dispatch(self._database, self._broker, claimed[0].queue)
            outcomes = self._attempt_each(claimed, interruption, started)
            self._settle(claimed, outcomes)
        following = [row["queue"] for outcome in outcomes for row in outcome.following]
        hooks = ["webhooks"] if self._settings.webhook_hosts else []
        dispatch(self._database, self._broker, *dict.fromkeys([claimed[0].queue, *following, *hooks]))
        return outcomes[0].retry_in if outcomes else None

    def _attempt_each(
        self, claimed: list[Row[Any]], interruption: Interruption, started: float
    ) -> list[Outcome]:
        first, outcomes = claimed[0], list[Outcome]()
        inputs = self._ledger.inputs(claimed)
        try:
            with interruption.allowed():
                for outcome in perform(claimed, inputs, self._database, self._settings):
                    outcomes.append(outcome)  # those before an interruption are kept
        except Interrupted:
            # Only the first of a group has had the whole time. Any other is handed back, to be a first.
            seconds = time.monotonic() - started
            if not outcomes and seconds > 0.9 * time_limit(first.kind, self._settings) - 0.1:
                outcomes.append(out_of_time(first, self._settings))
                outcomes[0].seconds = seconds
        return outcomes

    def _settle(self, claimed: list[Row[Any]], outcomes: list[Outcome]) -> None:
        # Waiting out a short outage saves doing the work again, and an attempt.
        for pause in (0.1, 1, 2, 5, 10, None):
            try:
                self._ledger.settle(claimed, outcomes)
                break
            except UNAVAILABLE:
                if pause is None:
                    raise
                time.sleep(pause)
        for outcome in outcomes:
            if outcome.fields is not None:
                error = outcome.fields.get("error")
                if error or outcome.task.lane != states.BULK:
                    said = error["code"] if error else "succeeded"
                    log.info("Job ended: %s", said, extra={"job_id": outcome.task.subject})

    @contextmanager
    def _leased(self, claim: str, rows: int, interruption: Interruption) -> Iterator[None]:
        """Renew the claim while this process lives. If it dies, the sweeper hands the work on."""
        finished = threading.Event()

        def renew() -> None:
            while not finished.wait(min(self._settings.lease_seconds / 4, 2)):
                self.pulse()
                with suppress(*UNAVAILABLE):
                    if self._ledger.renew(claim) < rows:  # cancelled, and the broker lost the revoke
                        interruption.request()

        threading.Thread(target=renew, daemon=True).start()
        try:
            yield
        finally:
            finished.set()
