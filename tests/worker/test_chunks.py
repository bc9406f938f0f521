"""A study's chunks are sized by time, and give the library's answer however they fall."""

from types import SimpleNamespace

import pytest

from harness.cases import SMALL
from strutline.studies import run_study
from strutline.studies._study import Study
from tests.paths import EXAMPLES
from tests.samples import document


@pytest.fixture
def pace(monkeypatch):
    """A clock on which each run takes `seconds`, and nothing else takes any."""
    clock, solve = SimpleNamespace(now=0.0, seconds=0.0), Study.solve
    clock.monotonic = lambda: clock.now

    def timed(self, make_case):
        clock.now += clock.seconds
        return solve(self, make_case)

    monkeypatch.setattr(Study, "solve", timed)
    for module in ("strutline_worker._work.studies", "strutline.studies._memo"):
        monkeypatch.setattr(f"{module}.time", clock)
    return clock


def run_timed(service, pace, spec):
    """The study's link, and the time of each of its tasks."""
    link, times = service.http.post("/v1/studies", json=spec).location, []
    while message := service.release("studies"):
        started = pace.now
        service.runner.run(message.id)
        times.append(pace.now - started)
    return link, times


@pytest.mark.parametrize(("seconds", "tasks"), [(1 / 1024, 2), (1 / 8, 8), (14, 62)])
def test_a_slower_case_gets_smaller_chunks(make_service, pace, seconds, tasks):
    variable = {"pointer": "/layers/0/kh", "min": 100, "max": 300, "count": 60}
    spec, service, pace.seconds = (
        {"kind": "sweep", "case": SMALL.decode(), "variables": [variable]},
        make_service(),
        seconds,
    )
    link, times = run_timed(service, pace, spec)
    assert (len(times), max(times) <= max(1.5, seconds)) == (tasks, True)
    assert service.http.get(link).json["progress"] == {"done": 60, "total": 60}
    assert service.http.get(f"{link}/result").json == run_study(spec)


@pytest.mark.parametrize("name", ["preloads", "back-analysis"])
def test_a_long_search_is_put_by_and_taken_up_again(make_service, pace, name):
    spec = document(EXAMPLES / f"studies/{name}.json")
    spec["case"] = (EXAMPLES / "studies" / spec["case"]).read_text(encoding="utf-8")
    for reading in spec.get("readings", ()):
        reading["text"] = (EXAMPLES / "studies" / reading.pop("file")).read_text(encoding="utf-8")
    service, pace.seconds = make_service(), 0.5
    link, times = run_timed(service, pace, spec)
    assert (len(times) > 8, max(times) < 8) == (True, True)
    assert service.http.get(f"{link}/result").json == run_study(spec)
