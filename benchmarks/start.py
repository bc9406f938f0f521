import os
import subprocess
from collections.abc import Iterator
from functools import partial
from tempfile import TemporaryDirectory
from timeit import timeit

from harness.cases import EXAMPLES
from harness.processes import STRUTLINE

from .timing import Figure, medians


def measure(short: bool) -> Iterator[Figure]:
    with TemporaryDirectory() as cache:
        command = [*STRUTLINE, "run", EXAMPLES / "anchored-clay-peat.RIO"]
        environment = os.environ | ({} if short else {"NUMBA_CACHE_DIR": cache})
        run = partial(subprocess.run, command, env=environment, capture_output=True, check=True)
        yield "strutline run: the first time, s", timeit(run, number=1), ""
        yield "strutline run: after that, s", medians(5, run)[0] / 1000, ""
