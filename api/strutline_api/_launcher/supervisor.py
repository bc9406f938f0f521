"""Keep processes running, and sweep."""

import logging
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress

from strutline_worker._queue.broker import Broker
from strutline_worker._queue.sweeper import Sweeper
from strutline_worker._settings import Settings
from strutline_worker._store.database import Database

from .part import Part
from .workers import Worker, watch

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.25


def supervise(
    parts: Sequence[Part],
    environment: dict[str, str],
    *,
    held: Sequence[int] = (),
    on_ready: Callable[[], bool] | None = None,
) -> None:
    """Run until Ctrl-C or SIGTERM. The parts' tethers keep the `held` descriptors open.

    `on_ready` is called while every worker answers, until it gives True.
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
    workers = [part for part in parts if isinstance(part, Worker)]
    try:
        while not signals:
            for part in parts:
                part.keep_running(environment, held)
            time.sleep(_TICK_SECONDS)
            # Counted in ticks, so that a host that was itself frozen does not blame its workers.
            if watch(workers, broker, _TICK_SECONDS) and on_ready and on_ready():
                on_ready = None
    finally:
        stopping.set()
        _stop([part for part in parts if part.name != "broker"])
        _stop(parts)


def _stop(parts: Sequence[Part]) -> None:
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
    sweeper = Sweeper(Database(settings.database), broker, settings)
    while not stopping.is_set():
        try:
            sweeper.sweep()
        except Exception as error:  # the sweeper must outlive any outage
            log.warning("The sweep failed: %s", error)
        stopping.wait(1)
