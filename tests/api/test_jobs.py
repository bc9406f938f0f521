import io
import json
import time
from dataclasses import replace

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from openpyxl import load_workbook

import strutline
from harness.cases import SMALL, many
from strutline_worker._store import tables
from strutline_worker._store.ledger import Outcome
from tests.paths import EXAMPLES
from tests.samples import BAD, COLLAPSING, GOOD


def submit(service, data=SMALL, query="", **options):
    return service.http.post(f"/v1/jobs{query}", data=data, **options)


def test_the_migrations_give_the_tables(service):
    with service.database.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


@pytest.mark.parametrize("kind", ["application/x-www-form-urlencoded", "text/plain", "multipart"])
def test_a_job_from_upload_to_result(service, kind):
    options = (
        {"data": {"file": (io.BytesIO(GOOD), "牆.RIO")}}
        if kind == "multipart"
        else {"data": GOOD, "content_type": kind}
    )
    response = service.http.post("/v1/jobs", **options)
    link = response.headers["Location"]
    assert (response.status_code, response.json["status"]) == (202, "queued")
    assert "Retry-After" in service.http.get(link).headers
    assert service.http.get(f"{link}/result").status_code == 409
    service.work()
    expected = strutline.analyse(strutline.parse_case(GOOD)).to_dict()
    assert service.http.get(link).json["summary"] == expected["summary"]
    assert service.http.get(f"{link}/result").json == expected
    assert service.http.get(f"{link}/input").data == GOOD


def test_a_json_case(service):
    link = service.http.post(
        "/v1/jobs", json=json.loads((EXAMPLES / "cantilever-berm.json").read_text())
    ).location
    service.work()
    assert service.http.get(link).json["status"] == "succeeded"


def test_a_bad_file_is_refused_with_its_line(service):
    response = submit(service, BAD)
    assert (response.status_code, response.mimetype) == (422, "application/problem+json")
    assert [(error["code"], error["line"]) for error in response.json["errors"]] == [("bad_number", 16)]
    assert service.http.get("/v1/jobs").json["items"] == []


def test_a_collapse_fails_the_job_and_keeps_the_phases_before_it(service):
    link = submit(service, COLLAPSING).location
    service.work()
    job = service.http.get(link).json
    assert (job["status"], job["error"]["code"], job["error"]["phase"]) == ("failed", "wall_collapse", 3)
    assert len(service.http.get(f"{link}/result").json["phases"]) == 2
    assert service.http.get(f"{link}/report.xlsx").status_code == 200


def test_another_language_is_built_on_request_and_a_chinese_name_survives(service):
    link = submit(service, GOOD.replace(b"XDO_TEST", '計算書"\\'.encode())).location
    service.work()
    assert service.http.get(f"{link}/report.xlsx?lang=zh-TW").status_code == 202
    service.work()
    response = service.http.get(f"{link}/report.xlsx?lang=zh-TW")
    assert "filename*=UTF-8''%E8%A8%88%E7%AE%97%E6%9B%B8__.xlsx" in response.headers["Content-Disposition"]
    assert load_workbook(io.BytesIO(response.data)).sheetnames[0] == "綜合分析結果"


def test_idempotency(service):
    headers = {"Idempotency-Key": "one"}
    assert submit(service, headers=headers).json["id"] == submit(service, headers=headers).json["id"]
    assert submit(service, GOOD, headers=headers).json["code"] == "idempotency_key_reused"
    assert len(service.http.get("/v1/jobs").json["items"]) == 1


def test_a_wait_is_capped(service):
    assert submit(service, headers={"Prefer": "wait=999999"}).status_code == 202


def test_listing_with_filters_and_a_cursor(service):
    ids = [submit(service, query=f"?reference=r{n % 2}").json["id"] for n in range(5)]
    batch = service.http.post("/v1/batches", data=many(2)).json["id"]
    service.http.post(f"/v1/jobs/{ids[0]}/cancel")

    def listed(query):
        page = service.http.get(f"/v1/jobs?{query}").json
        return [job["id"] for job in page["items"]], page["next_cursor"]

    first, cursor = listed("batch=none&limit=3")
    assert (first, listed(f"limit=3&cursor={cursor}")) == (ids[:1:-1], (ids[1::-1], None))
    assert (listed("reference=r1")[0], listed("status=cancelled")[0]) == ([ids[3], ids[1]], [ids[0]])
    assert (len(listed(f"batch={batch}")[0]), len(listed("")[0])) == (2, 7)


def test_a_job_cancelled_or_deleted_while_it_runs_stays_so(service):
    cancelled, deleted = submit(service).location, submit(service).location
    claims = [service.claim("single")[0] for _ in range(2)]
    service.http.post(f"{cancelled}/cancel")
    assert service.http.delete(deleted).status_code == 204
    for task in claims:
        service.ledger.settle([task], [Outcome(task, fields={"summary": {}})])
    assert service.http.get(cancelled).json["status"] == "cancelled"
    assert service.http.get(deleted).status_code == 404


def test_a_worker_that_lost_its_claim_stores_nothing(make_service, database_url):
    service = make_service(database_url=database_url, lease_seconds=1e-6)
    link = submit(service).location
    (stale,) = service.claim("single")
    service.sweep()
    (fresh,) = service.claim("single")
    service.ledger.settle([stale], [Outcome(stale, fields={"title": "stale"})])
    service.ledger.settle([fresh], [Outcome(fresh, fields={"title": "fresh"})])
    assert service.http.get(link).json["title"] == "fresh"


def test_results_are_kept_until_a_retention_time_passes(service):
    ended = [submit(service).location, service.http.post("/v1/batches", data=many(2)).location]
    service.work()
    waiting = submit(service).location
    time.sleep(0.01)
    service.sweep()
    assert [service.http.get(link).status_code for link in ended] == [200, 200]
    service.sweep(replace(service.settings, retention_days=1e-9))
    assert [service.http.get(link).status_code for link in (*ended, waiting)] == [404, 404, 200]


def test_metrics(service):
    submit(service, COLLAPSING)
    assert 'strutline_queue_depth{lane="single"} 1.0' in service.http.get("/metrics").text
    assert 'strutline_queue_tasks{queue="single"} 1.0' in service.http.get("/metrics").text
    service.work()
    text = service.http.get("/metrics").text
    assert 'strutline_jobs_ended_total{error="wall_collapse",status="failed"} 1.0' in text
    assert 'strutline_task_duration_seconds_count{kind="solve"} 1.0' in text


def test_a_study_gives_the_library_s_answer_and_can_be_cancelled(service):
    spec = {
        "kind": "sweep",
        "case": SMALL.decode(),
        "variables": [{"pointer": "/layers/0/kh", "min": 100, "max": 300, "count": 60}],
    }
    link, other = (service.http.post("/v1/studies", json=spec).location for _ in range(2))
    assert service.http.get(link).json["progress"] == {"done": 0, "total": 60}
    assert service.http.post(f"{other}/cancel").json["status"] == "cancelled"
    service.work()
    assert service.http.get(f"{link}/result").json == strutline.studies.run_study(spec)
    assert service.http.get(f"{other}/result").status_code == 409
    service.http.get(f"{link}/report.xlsx")
    service.work()
    assert service.http.get(f"{link}/report.xlsx").data.startswith(b"PK")


def test_a_study_cannot_name_a_file_on_the_server(http):
    response = http.post(
        "/v1/studies", json={"kind": "shortest_wall", "case": str(EXAMPLES / "flooded-pit.RIO")}
    )
    assert (response.status_code, response.json["errors"][0]["pointer"]) == (422, "/case")


def test_a_job_that_ran_succeeds_and_its_verdict_says_whether_the_wall_does(service):
    failing, excused = (submit(service, GOOD, query).location for query in ("", "?off=heave&off=embedment"))
    assert service.http.get(failing).json["verdict"] is None
    service.work()
    job = service.http.get(failing).json
    assert (list(job)[:2], job["status"], job["summary"]["verdict"]["passed"]) == (
        ["id", "verdict"],
        "succeeded",
        False,
    )
    assert job["verdict"]["detail"] == "The wall does not pass. Failed: embedment, basal heave."
    assert len(job["verdict"]["findings"]) == 2
    verdict = service.http.get(excused).json["verdict"]
    assert (verdict["passed"], verdict["off"]) == (True, ["embedment", "heave"])
    sheet = load_workbook(io.BytesIO(service.http.get(f"{excused}/report.xlsx").data))["Summary"]
    assert "Switched off: embedment, basal heave" in sheet["A4"].value
    assert submit(service, query="?off=haeve").status_code == 422
