"""Prometheus metrics. They come from the database, so every API host reports the same."""

import time
from collections.abc import Iterator
from itertools import accumulate

from prometheus_client import CollectorRegistry, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector
from prometheus_client.utils import floatToGoString
from sqlalchemy import func, select

from .counters import totals
from .database import Database
from .ledger import DURATION_BUCKETS
from .states import LANE_NAMES, QUEUES
from .tables import tasks


class _Collector(Collector):
    def __init__(self, database: Database) -> None:
        self._database = database

    def collect(self) -> Iterator[Metric]:
        waiting = (
            select(
                tasks.c.queue,
                tasks.c.lane,
                func.count().label("size"),
                func.min(tasks.c.due_at).label("since"),
            )
            .where(tasks.c.state.in_(("queued", "sent")))
            .group_by(tasks.c.queue, tasks.c.lane)
        )
        with self._database.read() as connection:
            groups, values = connection.execute(waiting).all(), totals(connection)
        depth = GaugeMetricFamily("strutline_queue_depth", "Tasks waiting", labels=["lane"])
        wait = GaugeMetricFamily(
            "strutline_oldest_wait_seconds", "Age of the oldest waiting task", labels=["lane"]
        )
        for lane, name in enumerate(LANE_NAMES):
            in_lane = [group for group in groups if group.lane == lane]
            depth.add_metric([name], sum(group.size for group in in_lane))
            wait.add_metric([name], max((time.time() - group.since for group in in_lane), default=0))
        by_queue = GaugeMetricFamily("strutline_queue_tasks", "Tasks waiting, by queue", labels=["queue"])
        for queue in QUEUES:
            by_queue.add_metric([queue], sum(group.size for group in groups if group.queue == queue))
        ended = CounterMetricFamily(
            "strutline_jobs_ended", "Jobs that a worker ended", labels=["status", "error"]
        )
        durations = HistogramMetricFamily(
            "strutline_task_duration_seconds", "Time spent on a task", labels=["kind"]
        )
        for name, value in values.items():
            family, first, second = name.split(":")
            if family == "ended":
                ended.add_metric([first, second], value)
            elif second == "sum":
                below = accumulate(values.get(f"seconds:{first}:{bound}", 0) for bound in DURATION_BUCKETS)
                durations.add_metric(
                    [first], list(zip(map(floatToGoString, DURATION_BUCKETS), below, strict=True)), value
                )
        yield from (depth, wait, by_queue, ended, durations)


def exposition(database: Database) -> bytes:
    registry = CollectorRegistry()
    registry.register(_Collector(database))
    return generate_latest(registry)
