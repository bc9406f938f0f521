import time
from collections.abc import Callable
from statistics import median

Figure = tuple[str, float, str]
"""What was measured, its value, and its target."""


def medians(rounds: int, *calls: Callable[[], object], repeat: int = 1) -> list[float]:
    """Each call's median time, ms. They take turns, of `repeat` calls, so a busy moment costs all alike."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds + 1):
        for call, record in zip(calls, times, strict=True):
            for _ in range(repeat):
                started = time.perf_counter()
                call()
                record.append(1000 * (time.perf_counter() - started))
    return [median(record[repeat:]) for record in times]
