"""Claims, groups and stored results, with no broker."""

import time

import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from sqlalchemy import func, select, update

import strutline
from harness.cases import SMALL, many
from strutline._result.phase import COLUMNS
from strutline_worker._store import results
from strutline_worker._store.tables import counters, tasks
from strutline_worker._work import performing
from tests.paths import DATA, EXAMPLES, FAULTS
from tests.samples import COLLAPSING

CASES = [
    *sorted(EXAMPLES.glob("*.RIO")),
    DATA / "release-1.0/every-action.json",
    FAULTS / "three-struts.json",
]


@pytest.mark.parametrize(
    "data", [*(path.read_bytes() for path in CASES), COLLAPSING], ids=range(len(CASES) + 1)
)
def test_a_stored_result_comes_back_to_the_last_bit(make_service, data):
    service = make_service()
    link = service.http.post("/v1/jobs", data=data).location
    service.work(["single"])
    expected = orjson.loads(strutline.analyse(strutline.parse_case(data)).to_json())
    as_text = [
        orjson.dumps(d, option=orjson.OPT_SORT_KEYS)
        for d in (service.http.get(f"{link}/result").json, expected)
    ]
    assert as_text[0] == as_text[1]


@settings(max_examples=40)
@given(arrays(float, st.tuples(st.just(len(COLUMNS)), st.integers(1, 9)), elements=st.floats(-1e100, 1e100)))
def test_and_so_does_any_table(table):
    assert results._unpack_table(results._pack_table(table, COLUMNS), COLUMNS).tobytes() == table.tobytes()


def test_the_stored_form_has_not_changed():
    stored, expected = (
        (DATA / "stored-result" / name).read_bytes() for name in ("packed.bin", "result.json")
    )
    document = orjson.loads(expected)
    assert orjson.loads(b"".join(results.result_json(stored, document | {"error": None}))) == document


def test_a_message_that_comes_twice_is_claimed_once(service):
    service.http.post("/v1/jobs", data=SMALL)
    message = service.release("single")
    assert [len(service.ledger.claim(message.id)) for _ in range(2)] == [1, 0]


def test_slow_cases_are_shared_out(make_service, monkeypatch):
    service = make_service()
    link = service.http.post("/v1/batches", data=many(12)).location
    monkeypatch.setattr(performing, "_GROUP_SECONDS", 0)
    assert [len(message.subjects) for message in service.work()][:6] == [6, 1, 1, 1, 1, 1]
    assert service.http.get(link).json["counts"]["succeeded"] == 12


def test_a_lost_group_goes_on_in_smaller_ones_and_then_one_by_one(make_service):
    service, sizes = make_service(lease_seconds=1e-6, max_attempts=2), []
    link = service.http.post("/v1/batches", data=many(200)).location
    for _ in range(3):
        sizes.append(len(service.claim("batch")))
        service.sweep()
    assert (sizes, service.http.get(link).json["counts"]["failed"]) == ([100, 5, 1], 1)


def test_work_stops_though_the_broker_loses_the_revoke(make_service, monkeypatch):
    service = make_service(lease_seconds=0.2)
    link = service.http.post("/v1/jobs", data=SMALL).location

    def endless(case):
        service.http.delete(link)
        time.sleep(60)
        pytest.fail("It ran on")

    monkeypatch.setattr(strutline, "analyse", endless)
    assert len(service.work()) == 1


def test_a_task_that_celery_killed_at_its_hard_limit_fails_for_its_time(service):
    link = service.http.post("/v1/jobs", data=SMALL).location
    service.claim("single")
    with service.database.write() as connection:
        connection.execute(update(tasks).values(started_at=time.time() - 700, due_at=time.time() - 1))
    service.sweep()
    assert service.http.get(link).json["error"]["code"] == "time_limit"


def test_counts_are_folded_and_keep_their_sum(service):
    service.http.post("/v1/batches", data=many(110))
    with service.database.write() as connection:
        connection.execute(update(tasks).values(together=1))
    service.work()
    before = service.http.get("/metrics").text
    service.sweep()
    with service.database.read() as connection:
        assert connection.scalar(select(func.count()).select_from(counters)) < 20
    for text in (before, service.http.get("/metrics").text):
        assert 'strutline_jobs_ended_total{error="",status="succeeded"} 110.0' in text
