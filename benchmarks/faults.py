"""Many jobs through two API hosts and two worker hosts, while parts are killed and frozen at random.

It fails unless each job ends once, with the right answer.
"""

import random
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import cycle, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import psutil
import psycopg

from harness.cases import variant, zipped
from harness.cluster import Cluster, until_served
from harness.postgres import Postgres
from harness.processes import Program, each, until
from harness.service import Api
from strutline import analyse, parse_case

from .timing import Figure

_VARIANTS = 500
_BATCH = 2_000
_SINGLES_A_BATCH = 10
_BATCHES_AHEAD = 3
_GIVE_UP_SECONDS = 300


class _Client:
    """Tries each API host in turn until one answers, as a load balancer would."""

    def __init__(self, apis: list[Api]) -> None:
        self._apis = cycle(apis)

    def call(self, method: str, path: str, **options: Any) -> Any:
        deadline = time.monotonic() + _GIVE_UP_SECONDS
        while time.monotonic() < deadline:
            with suppress(httpx.TransportError):
                response = next(self._apis).http.request(method, path, timeout=10, **options)
                if response.status_code != 503:
                    return response.raise_for_status().json()
            time.sleep(0.2)
        raise TimeoutError(f"{method} {path} got no answer")

    def submit(self, route: str, key: str, content: bytes) -> str:
        return self.call("POST", route, content=content, headers={"Idempotency-Key": key})["links"]["self"]

    def ended(self, link: str) -> Any:
        deadline = time.monotonic() + _GIVE_UP_SECONDS
        while (work := self.call("GET", link))["status"] in ("queued", "running"):
            if time.monotonic() > deadline:
                raise TimeoutError(f"{link} did not end")
            time.sleep(0.3)
        return work


class _Mishaps(threading.Thread):
    """One at a time, each followed by a short calm."""

    def __init__(self, hosts: dict[str, list[Program]], longest_freeze: float) -> None:
        super().__init__(daemon=True)
        self._hosts, self._longest_freeze = hosts, longest_freeze
        self._random = random.Random(1)
        self.stopping = threading.Event()
        self.counts = Counter[str]()
        self.outages: list[tuple[float, float]] = []
        """When the database or the broker was away, so that nothing could go on."""

    def run(self) -> None:
        mishaps = [(kind, harm) for kind in self._hosts for harm in (self._kill, self._freeze)]
        mishaps += [("worker", self._kill_a_process), ("worker", self._freeze)]
        while True:
            self._random.shuffle(mishaps)
            for kind, harm in mishaps:
                if self.stopping.wait(self._random.uniform(1, 5)):
                    return
                started = time.time()
                harm(self._random.choice(self._hosts[kind]))
                self.counts["freezes" if harm == self._freeze else "kills"] += 1
                if kind in ("database", "broker"):
                    self.outages.append((started, time.time()))

    def _kill(self, host: Program) -> None:
        host.kill()
        time.sleep(self._random.uniform(0, 2))
        host.start()

    def _kill_a_process(self, host: Program) -> None:
        each(self._random.choices(host.parts("celery_app") or [host.family()[-1]]), psutil.Process.kill)

    def _freeze(self, host: Program) -> None:
        host.freeze()
        time.sleep(self._random.uniform(1, self._longest_freeze))
        host.thaw()


def _run_jobs(client: _Client, jobs: int) -> tuple[list[str], dict[str, int]]:
    """The batches' links, and each single job's with its variant."""
    size = min(_BATCH, jobs // 2)
    archive = zipped({f"{n}.RIO": variant(n % _VARIANTS) for n in range(size - _SINGLES_A_BATCH)})
    batches: list[str] = []
    singles: dict[str, int] = {}
    for index in range(jobs // size):
        batches.append(client.submit("/v1/batches", f"batch {index}", archive))
        for number in range(index * _SINGLES_A_BATCH, (index + 1) * _SINGLES_A_BATCH):
            singles[client.submit("/v1/jobs", f"job {number}", variant(number % _VARIANTS))] = (
                number % _VARIANTS
            )
        if index >= _BATCHES_AHEAD:
            client.ended(batches[index - _BATCHES_AHEAD])
    for link in (*batches, *singles):
        client.ended(link)
    return batches, singles


def _count_right(client: _Client, batches: list[str], singles: dict[str, int]) -> int:
    """Batch jobs by their largest moment; one in a hundred, and single jobs, by their whole result."""
    results = [analyse(parse_case(variant(number))) for number in range(_VARIANTS)]
    moments = [max(abs(end["value"]) for end in result.summary.moment.values()) for result in results]

    def is_whole(link: str, number: int) -> bool:
        return client.call("GET", f"{link}/result") == results[number].to_dict()

    right = sum(is_whole(*single) for single in singles.items())
    for link in batches:
        for index, row in enumerate(client.call("GET", f"{link}/table")["rows"]):
            number = int(row["name"].removesuffix(".RIO")) % _VARIANTS
            right += row["moment"] == moments[number] and (
                index % 100 > 0 or is_whole(f"/v1/jobs/{row['id']}", number)
            )
    return right


def _longest_stall(ends: list[float], outages: list[tuple[float, float]]) -> float:
    """The longest time in which no job ended, outside the outages."""
    marks = sorted([*ends, *(moment for outage in outages for moment in outage)])
    return max(
        after - before
        for before, after in pairwise(marks)
        if ends[0] <= before < ends[-1] and not any(start <= before < end for start, end in outages)
    )


def measure(short: bool) -> Iterator[Figure]:
    jobs = 6_000 if short else 100_000
    with TemporaryDirectory() as folder, closing(Postgres()) as postgres:
        url = postgres.new_database()
        with Cluster(Path(folder), url) as cluster:
            apis = [cluster.add_api() for _ in range(2)]
            hosts = {"worker": [cluster.add_worker() for _ in range(2)], "api": [api.host for api in apis]}
            until_served(apis[0])
            mishaps = _Mishaps(
                hosts | {"database": [postgres], "broker": [cluster.broker]}, 4 if short else 25
            )
            client, started = _Client(apis), time.monotonic()
            mishaps.start()
            try:
                batches, singles = _run_jobs(client, jobs)
                seconds = time.monotonic() - started
            finally:
                mishaps.stopping.set()
                mishaps.join()
            right, ended = _count_right(client, batches, singles), until(apis[0].jobs_ended)
        with psycopg.connect(url) as connection:
            ends = [end for (end,) in connection.execute("SELECT finished_at FROM jobs ORDER BY 1")]
    yield f"Faults: jobs with the right answer, of {jobs:,}", right, "all"
    yield "Faults: outcomes stored for each job", ended / jobs, "1"
    if not jobs == right == ended == len(ends):
        raise SystemExit(f"{len(ends)} jobs were made, {ended:.0f} outcomes stored, and {right} are right.")
    yield from ((f"Faults: {name}", count, "") for name, count in sorted(mishaps.counts.items()))
    yield "Faults: the whole run, s", seconds, ""
    yield "Faults: longest time in which no job ended, s", _longest_stall(ends, []), ""
    yield (
        "Faults: the same while the database and the broker were up, s",
        _longest_stall(ends, mishaps.outages),
        "at most 30",
    )
