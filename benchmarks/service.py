import os
import time
from collections.abc import Callable, Iterator
from multiprocessing import Pool
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from sqlalchemy import insert, select

from harness.cases import SMALL, many, zipped
from harness.service import Api, serve
from strutline import analyse, parse_case
from strutline_worker._store.database import Database
from strutline_worker._store.tables import jobs

from .timing import Figure, medians

CASES = 10_000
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


def _memory(server: Api) -> float:
    return max(process.memory_info().rss for process in server.parts("general")[1:]) / 1e6


def _run_batch(server: Api, archive: bytes, watch: Callable[[Api], float]) -> tuple[float, list[float]]:
    """The seconds from upload to the last stored result, and what `watch` saw every two seconds."""
    started, seen = time.perf_counter(), []
    link = server.http.post("/v1/batches", content=archive).headers["Location"]
    while server.http.get(link, headers={"Prefer": "wait=2"}).json()["status"] != "succeeded":
        seen.append(watch(server))
    return time.perf_counter() - started, seen


def _batch(folder: Path) -> Iterator[Figure]:
    files = {f"{n}.RIO": SMALL.replace(b"4217.13", b"%d" % (4000 + n)) for n in range(CASES)}
    archive = zipped(files)
    with serve(folder, workers=CORES) as server:
        before = _bare_pool(files)
        served, memory = _run_batch(server, archive, _memory)
        bare = (before + _bare_pool(files)) / 2  # before and after, as the machine's own speed drifts
        disk = sum(file.stat().st_size for file in folder.glob("data/*.db*"))
        idle = median(time.sleep(0.7) or _single(server) for _ in range(15))
        _, busy = _run_batch(server, archive, _single)
    yield "Batch: cases a second", CASES / served, ""
    yield "Batch: share of a bare process pool's rate", bare / served, "at least 0.33"
    yield "Batch: worker memory at the end against a quarter in", memory[-1] / memory[len(memory) // 4], "1"
    yield "Batch: disk for each job, kB", disk / CASES / 1000, ""
    yield "Single job when idle, ms", idle, ""
    yield "Single job during the batch, against idle", median(busy) / idle, "at most 3"


def _stored(folder: Path) -> Iterator[Figure]:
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
                insert(jobs), [job | {"seq": 101 + n, "id": f"{n:032x}"} for n in range(99_900)]
            )
        for name, before, after in zip(
            ("Polling", "Listing", "Filtered listing"), few, medians(200, *calls), strict=True
        ):
            yield f"{name} at 100,000 jobs against 100", after / before, "at most 2"


def measure() -> Iterator[Figure]:
    for part in (_batch, _stored):
        with TemporaryDirectory() as folder:
            yield from part(Path(folder))
