import os
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from itertools import pairwise
from multiprocessing import Pool
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

import psutil
import psycopg
from sqlalchemy import insert, select

from harness.cases import SMALL, many, variant, zipped
from harness.postgres import Postgres
from harness.service import Api, serve
from strutline import analyse, parse_case
from strutline_worker._store.database import Database
from strutline_worker._store.tables import jobs

from .timing import Figure, medians

ROUNDS = 5
CORES = os.cpu_count() or 1


def _read_and_solve(data: bytes) -> None:
    analyse(parse_case(data))


def _bare_pool(files: dict[str, bytes]) -> float:
    started = time.perf_counter()
    with Pool(CORES) as pool:
        pool.map(_read_and_solve, files.values(), 50)
    return time.perf_counter() - started


def _single(server: Api) -> float:
    """From upload to summary, ms."""
    started = time.perf_counter()
    assert server.http.post("/v1/jobs", content=SMALL, headers={"Prefer": "wait=30"}).json()["summary"]
    return 1000 * (time.perf_counter() - started)


def _memory(processes: list[psutil.Process]) -> float:
    return max(process.memory_info().rss for process in processes) / 1e6


def _run_batch(server: Api, archive: bytes, watch: Callable[[], float]) -> tuple[float, list[float]]:
    """The seconds from upload to the last stored result, and what `watch` saw every second."""
    started, seen = time.perf_counter(), []
    link = server.http.post("/v1/batches", content=archive).headers["Location"]
    while not seen or server.http.get(link, headers={"Prefer": "wait=1"}).json()["status"] != "succeeded":
        seen.append(watch())
    return time.perf_counter() - started, seen


def _batch_rate(server: Api, cases: int) -> tuple[float, float, list[float]]:
    """Cases a second, that as a share of a bare pool's, and the workers' memory on the way."""
    files = {f"{number}.RIO": variant(number) for number in range(cases)}
    bare, served, memory = [_bare_pool(files)], [], []
    for _ in range(ROUNDS):
        seconds, seen = _run_batch(server, zipped(files), partial(_memory, server.parts("general")[1:]))
        served.append(seconds)
        memory += seen
        bare.append(_bare_pool(files))  # before and after, as the machine's own speed drifts
    shares = [mean(around) / seconds for around, seconds in zip(pairwise(bare), served, strict=True)]
    return cases / median(served), median(shares), memory


def _on_sqlite(folder: Path, cases: int) -> Iterator[Figure]:
    with serve(folder, workers=CORES) as server:
        rate, share, memory = _batch_rate(server, cases)
        disk = sum(file.stat().st_size for file in folder.glob("data/*.db*"))
        idle = median(time.sleep(0.7) or _single(server) for _ in range(min(15, cases // 200)))
        busy = [
            seen for _ in range(2) for seen in _run_batch(server, many(cases), partial(_single, server))[1]
        ]
    yield "Batch: cases a second", rate, ""
    yield "Batch: share of a bare process pool's rate", share, "at least 0.6"
    yield "Batch: worker memory at the end against a quarter in", memory[-1] / memory[len(memory) // 4], "1"
    yield "Batch: disk for each job, kB", disk / (ROUNDS * cases) / 1000, "at most 15"
    yield "Single job when idle, ms", idle, ""
    yield "Single job during the batch, against idle", median(busy) / idle, "at most 3"


def _on_postgres(folder: Path, cases: int) -> Iterator[Figure]:
    with closing(Postgres()) as postgres:
        url = postgres.new_database()
        with serve(folder, workers=CORES, database_url=url) as server:
            rate, share, _ = _batch_rate(server, cases)
        with psycopg.connect(url) as connection:
            (disk,) = connection.execute("SELECT pg_database_size(current_database())").fetchone()
    yield "Batch on PostgreSQL: cases a second", rate, ""
    yield "Batch on PostgreSQL: share of a bare process pool's rate", share, ""
    yield "Batch on PostgreSQL: disk for each job, without its log, kB", disk / (ROUNDS * cases) / 1000, ""


def _stored(folder: Path, cases: int) -> Iterator[Figure]:
    with serve(folder) as server:
        server.ended(server.http.post("/v1/batches", content=many(100)).headers["Location"])
        link = server.http.get("/v1/jobs").json()["items"][0]["links"]["self"]
        calls = [
            lambda path=path: server.http.get(path) for path in (link, "/v1/jobs", "/v1/jobs?status=failed")
        ]
        few = medians(200, *calls)
        with Database(f"sqlite:///{folder}/data/strutline.db").write() as connection:
            job = connection.execute(select(jobs).limit(1)).one()._asdict()
            connection.execute(
                insert(jobs), [job | {"seq": 101 + n, "id": f"{n:032x}"} for n in range(10 * cases - 100)]
            )
        for name, before, after in zip(
            ("Polling", "Listing", "Filtered listing"), few, medians(200, *calls), strict=True
        ):
            yield f"{name} at {10 * cases:,} jobs against 100", after / before, "at most 2"


def measure(short: bool) -> Iterator[Figure]:
    for part in (_on_sqlite, _stored, _on_postgres):
        with TemporaryDirectory() as folder:
            yield from part(Path(folder), 600 if short else 10_000)
