"""Keep processes running, and sweep."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from strutline_worker._queue.broker import Broker
from strutline_worker._queue.sweeper import sweep
from strutline_worker._settings import Settings
from strutline_worker._store.database import Database

from . import tether

log = logging.getLogger(__name__)

_DEAF_SECONDS = 30
"""A Celery worker can reconnect and then consume nothing, so it is judged by its progress."""
_FIRST_START_SECONDS = 150
"""Allowed on top of that at the start, when a worker may have to compile the solver."""


@dataclass
class Part:
    name: str
    command: Sequence[str]
    descriptors: Sequence[int] = ()
    before_start: Callable[[], None] = lambda: None
    process: subprocess.Popen[bytes] | None = None
    started: float = -1e9

    def keep_running(self, environment: dict[str, str], held: Sequence[int]) -> None:
        if self.process and self.process.poll() is None:
            return
        if self.process:
            log.warning("The %s stopped; starting it again", self.name)
            self.kill()
        if time.monotonic() - self.started > 1:
            self.before_start()
            self.started = time.monotonic()
            self.process = subprocess.Popen(
                [sys.executable, "-I", tether.__file__, " ".join(map(str, self.descriptors)), *self.command],
                stdin=subprocess.PIPE,
                stdout=sys.stderr,
                env=environment,
                pass_fds=[*self.descriptors, *held],
                start_new_session=True,
            )

    def kill(self) -> None:
        process, self.process = self.process, None
        if process:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            process.communicate()


def worker_parts(processes: int) -> list[Part]:
    """One more process does single jobs alone, so that they never wait behind a batch or a report."""
    command = [sys.executable, "-P", "-m", "strutline_worker._queue.celery_app"]
    return [
        Part("worker", [*command, str(processes), "general"]),
        Part("express worker", [*command, "1", "express"]),
    ]


def supervise(
    parts: list[Part],
    environment: dict[str, str],
    *,
    held: Sequence[int] = (),
    on_ready: Callable[[], bool] | None = None,
) -> None:
    """Run until Ctrl-C or SIGTERM. The parts' tethers keep the `held` descriptors open.

    `on_ready` is called while a worker answers, until it gives True.
    """
    settings = Settings.from_environment(environment)
    broker, stopping = Broker(settings.broker_url), threading.Event()
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # respect nohup
            signal.signal(number, lambda received, _: signals.append(received))
    sweeper = threading.Timer(0.5, _keep_sweeping, (settings, broker, stopping))
    sweeper.daemon = True
    sweeper.start()
    heard = time.monotonic() + _FIRST_START_SECONDS
    try:
        while not signals:
            for part in parts:
                part.keep_running(environment, held)
            time.sleep(0.25)
            pulse = broker.has_pulse()
            if pulse and on_ready and on_ready():
                on_ready = None
            if pulse is not False:
                heard = time.monotonic() if pulse else max(heard, time.monotonic())
            elif time.monotonic() - heard > _DEAF_SECONDS:
                log.warning("No worker has made progress for %d s; starting them again", _DEAF_SECONDS)
                heard = time.monotonic()
                for part in parts:
                    if part.name.endswith("worker"):
                        part.kill()
    finally:
        stopping.set()
        _stop([part for part in parts if part.name != "broker"])
        _stop(parts)


def _stop(parts: list[Part]) -> None:
    running = [part.process for part in parts if part.process]
    for process in running:
        process.terminate()
    deadline = time.monotonic() + 6
    for process in running:
        with suppress(subprocess.TimeoutExpired):
            process.wait(max(deadline - time.monotonic(), 0))
    for part in parts:
        part.kill()


def _keep_sweeping(settings: Settings, broker: Broker, stopping: threading.Event) -> None:
    database = Database(settings.database)
    while not stopping.is_set():
        try:
            sweep(database, settings)
        except Exception as error:  # the sweeper must outlive any outage
            log.warning("The sweep failed: %s", error)
        # This replaces any message that was lost, and its answer is the pulse that /readyz reads.
        broker.wake(None, unless_waiting=True)
        stopping.wait(1)
