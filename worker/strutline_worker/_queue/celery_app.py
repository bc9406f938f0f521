"""The Celery application. Run as a module, it is one worker: `... CONCURRENCY express|general`."""

import gc
import logging
import os
import sys
from functools import cache

from celery import Celery, signals

import strutline._analysis.staged
import strutline._formats.json_case
import strutline._report.book  # noqa: F401  (loaded before the pool forks, so that no job waits for it)

from .._logs import log_as_json
from .._settings import Settings
from .._store.database import UNREACHABLE
from .broker import EXPRESS, GENERAL, TASK
from .runner import Runner

app = Celery("strutline")
app.conf.update(
    # With late acknowledgement and no prefetch, only a free process takes a message.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    task_ignore_result=True,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    broker_transport_options={"socket_timeout": 10, "socket_connect_timeout": 5, "socket_keepalive": True},
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_enable_remote_control=False,
)


@signals.setup_logging.connect
def _set_up_logging(**_: object) -> None:
    log_as_json()


@cache
def _runner() -> Runner:
    return Runner(Settings.from_environment(), express=app.conf.get("strutline_express", False))


@app.task(name=TASK)
def work(subject: str | None) -> None:
    try:
        _runner().take_turn()
    except UNREACHABLE as error:
        logging.getLogger(__name__).warning(
            "The database is out of reach: %s", error, extra={"job_id": subject}
        )


def main(concurrency: str, role: str) -> None:
    log_as_json()
    express = role == "express"
    if not express:
        os.nice(10)  # the API and single jobs get the cores first
    app.conf.update(broker_url=Settings.from_environment().broker_url, strutline_express=express)
    options = [
        f"--concurrency={concurrency}",
        f"--queues={EXPRESS if express else GENERAL}",
        f"--hostname={role}.{os.getpid()}@%h",
    ]
    gc.freeze()  # all that is loaded stays, so the collector need never look at it
    app.worker_main(
        ["--quiet", "worker", *options, "--without-gossip", "--without-mingle", "--without-heartbeat"]
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
