"""The solver against release 1.0, which is taken from git. The two take turns, each in its own process."""

import io
import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from harness.cases import EXAMPLES, ROOT
from harness.processes import program

from .timing import Figure

RELEASE = "b7c7f79"

# It reads the name of a task and of its file, and writes the time of one run, ms.
_TIMER = """
import json, sys, time
from pathlib import Path
from statistics import median
import strutline
from strutline.studies import run_study

def timed(call, *arguments, **named):
    started = time.perf_counter()
    call(*arguments, **named)
    return 1000 * (time.perf_counter() - started)

def solved(data):
    return strutline.analyse(strutline.parse_case(data))

for seed, line in enumerate(sys.stdin):
    task, path = json.loads(line)
    data = Path(path).read_bytes()
    if task == "analyse":
        cases = [strutline.parse_case(data) for _ in range(20)]
        taken = median(timed(strutline.analyse, case) for case in cases)
    elif task == "both":
        taken = median(timed(solved, data) for _ in range(20))
    elif task == "report":
        result = solved(data)
        taken = timed(strutline.build_report, result, source=data)
    elif task == "job":
        taken = median(timed(lambda: solved(data).to_json()) for _ in range(20))
    else:
        spec = json.loads(data) | {"seed": seed}
        taken = timed(run_study, spec, folder=Path(path).parent) / spec["samples"]
    print(taken, flush=True)
"""

_TASKS = (
    ("analyse, 3 phases", "analyse", "anchored-clay-peat.RIO", 40, "at least 1.25"),
    ("analyse, 14 phases", "analyse", "top-down-buttresses.RIO", 15, "at least 1.25"),
    ("read and analyse, 3 phases", "both", "anchored-clay-peat.RIO", 20, ""),
    ("read, analyse and write JSON, 3 phases", "job", "anchored-clay-peat.RIO", 20, ""),
    ("a Monte Carlo run", "study", "studies/monte-carlo.json", 7, "at least 3"),
    ("the 14-phase workbook", "report", "top-down-buttresses.RIO", 9, "at least 1.6"),
)


@contextmanager
def _timer(source: Path) -> Iterator[subprocess.Popen[str]]:
    environment = os.environ | {"PYTHONPATH": str(source)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", _TIMER], env=environment, text=True, **pipes) as process:
        yield process


def _time(timer: subprocess.Popen[str], task: str, name: str) -> float:
    print(json.dumps([task, str(EXAMPLES / name)]), file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def measure(short: bool) -> Iterator[Figure]:
    export = subprocess.run([program("git"), "archive", RELEASE, "solver"], cwd=ROOT, capture_output=True)
    if not (archive := export.stdout):
        print(f"Release is left out: this copy's history lacks commit {RELEASE}.")
        return
    with TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        with _timer(Path(folder) / "solver") as old, _timer(ROOT / "solver") as new:
            for label, task, name, rounds, target in _TASKS[: 1 if short else None]:
                _, *pairs = [(_time(old, task, name), _time(new, task, name)) for _ in range(rounds + 1)]
                yield f"Release: {label}, ms", median(now for _, now in pairs), ""
                yield "Release: times as fast as 1.0", median(then / now for then, now in pairs), target
