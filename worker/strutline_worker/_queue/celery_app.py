"""The Celery application and its tasks. As a script it is one worker: `... NAME CONCURRENCY QUEUE...`."""

import gc
import os
import sys
from functools import cache
from importlib import import_module
from typing import Any

from celery import Celery, Task, signals

from .._logs import log_as_json
from .._settings import Settings
from .._store import states
from .._store.errors import UNAVAILABLE
from .._work.webhooks import LONGEST_PAUSE
from .broker import Broker
from .configuration import (
    GRACE_SECONDS,
    PROBE,
    TASKS,
    broker_queue,
    celery_settings,
    probe_queue,
    time_limit,
)
from .runner import Runner

_SOLVER = ("strutline._analysis", "strutline._formats.json_case", "strutline._report.workbook")
_FOR_STUDIES = ("scipy.optimize", "scipy.stats")
_settings = Settings.from_environment()
_pulse_names: list[str] = []

app = Celery("strutline")
app.conf.update(
    celery_settings(
        _settings.broker_url,
        socket_timeout=10,
        socket_connect_timeout=5,
        socket_keepalive=True,
        # Longer than a retry may wait, or that would be sent twice. The sweeper recovers what is lost.
        visibility_timeout=2 * LONGEST_PAUSE,
    ),
    # With late acknowledgement and no prefetch, only a free process takes a message.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_max_memory_per_child=600_000,  # kB: a process that has built a large report is replaced
)


def _do_claimed_rows(task: Task, *_: str) -> None:
    if (pause := _runner().run(task.request.id)) is not None:
        raise task.retry(countdown=pause, max_retries=task.request.retries + 1)


for _name in TASKS:
    _limit = time_limit(_name.removeprefix("strutline."), _settings)
    app.task(
        _do_claimed_rows,
        name=_name,
        bind=True,
        soft_time_limit=_limit,
        time_limit=_limit + GRACE_SECONDS,
        autoretry_for=UNAVAILABLE,
        retry_backoff=True,
        max_retries=2,
    )


@app.task(name=PROBE, send_events=False)
def probe() -> None:
    _runner().pulse()


@cache
def _runner() -> Runner:
    return Runner(_settings, Broker(_settings.broker_url), _pulse_names)


@signals.setup_logging.connect
def _set_up_logging(**_: object) -> None:
    log_as_json()


@signals.celeryd_after_setup.connect
def _get_ready(sender: str, instance: Any, **_: object) -> None:
    """Before the pool forks, so that no job waits for an import, and no revoke breaks one off halfway."""
    queues = [
        queue for queue in states.QUEUES if broker_queue(queue) in instance.app.amqp.queues.consume_from
    ]
    _pulse_names.extend([sender, *queues])
    gc.set_threshold(500_000)  # more objects than a group of cases holds at once
    for module in _SOLVER * (queues != ["webhooks"]) + _FOR_STUDIES * ("studies" in queues):
        import_module(module)
    gc.freeze()  # all that is loaded stays, so the collector need never look at it


def main(name: str, concurrency: str, *queues: str) -> None:
    log_as_json()
    if set(queues) - {"single", "webhooks"}:
        os.nice(10)  # the API, single jobs and webhooks get the cores first
    consumed = ",".join([*map(broker_queue, queues), probe_queue(name)])
    options = [f"--hostname={name}", f"--concurrency={concurrency}", f"--queues={consumed}"]
    app.worker_main(["--quiet", "worker", *options, "--without-gossip", "--without-mingle"])


if __name__ == "__main__":
    main(*sys.argv[1:])
