"""The Celery workers of one host."""

import logging
import secrets
import socket
import sys
import time
from collections.abc import Collection, Sequence

from strutline_worker._queue.broker import Broker
from strutline_worker._settings import Settings

from .part import Part

log = logging.getLogger(__name__)

_WEBHOOK_PROCESSES = 8
_PROBE_SECONDS = 2
_DEAF_SECONDS = 15
"""A Celery worker can reconnect and then consume nothing, so each is judged by its own pulse."""
_START_SECONDS = 180
"""Allowed until its first pulse, as it may have to compile the solver."""


class Worker(Part):
    def __init__(self, role: str, processes: int, queues: Sequence[str]) -> None:
        self.celery_name = f"{role}-{secrets.token_hex(3)}@{socket.gethostname()}"
        module = [sys.executable, "-P", "-m", "strutline_worker._queue.celery_app"]
        super().__init__(f"{role} worker", [*module, self.celery_name, str(processes), *queues])
        self._patience = float(_START_SECONDS)
        self._judged_start = self.started

    def judge(self, pulse_age: float | None, seconds: float) -> None:
        """Stop it if it has no pulse for too long. `seconds` have passed since it was last judged."""
        if self._judged_start != self.started:
            self._judged_start, self._patience = self.started, _START_SECONDS
        elif pulse_age is None:
            self._patience -= seconds
        elif pulse_age < time.monotonic() - self.started:  # not that of the process before it
            self._patience = _DEAF_SECONDS
        if self._patience < 0:
            log.warning("The %s is taking no messages; starting it again", self.name)
            self.kill()


def workers_for(queues: Collection[str], processes: int, settings: Settings) -> list[Worker]:
    """Webhooks have processes of their own, which wait on strangers. So do single jobs, to wait for none."""
    workers = []
    # With no host allowed a webhook is only dropped, which needs no process of its own.
    has_receivers = "webhooks" in queues and bool(settings.webhook_hosts or len(queues) == 1)
    if general := [queue for queue in queues if queue != "webhooks" or not has_receivers]:
        workers.append(Worker("general", processes, general))
    if "single" in general and len(general) > 1:
        workers.append(Worker("express", 1, ["single"]))
    if has_receivers:
        workers.append(Worker("webhook", _WEBHOOK_PROCESSES, ["webhooks"]))
    return workers


def watch(workers: Sequence[Worker], broker: Broker, seconds: float) -> bool:
    """Gives whether each has a pulse. While the broker is out of reach, none is to blame."""
    if (pulses := broker.pulses([worker.celery_name for worker in workers])) is None:
        return False
    for worker in workers:
        age = pulses[worker.celery_name]
        if age is None or age > _PROBE_SECONDS:
            broker.probe(worker.celery_name)
        worker.judge(age, seconds)
    return None not in pulses.values()
