"""Each request is held to a stated bound. What that costs is in the benchmarks."""

import base64
import io
import json
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import strutline
from harness import large
from harness.cases import SMALL, many, zipped
from strutline_api._http import json_list
from strutline_api._http.routes import common
from strutline_worker._store.compression import compress
from tests.samples import logged, restore_release_1_0


class Counted(io.BytesIO):
    def readinto(self, buffer):
        self.taken = self.tell() + len(buffer)
        return super().readinto(buffer)


def test_a_json_batch_is_refused_at_the_first_case_too_many(make_service):
    body = Counted(b"[" + b"{}," * 3_000_000 + b"{}]")
    response = make_service(max_batch_jobs=100).http.post("/v1/batches", input_stream=body)
    assert (response.status_code, "100 cases" in response.json["detail"], body.taken < 200_000) == (
        413,
        True,
        True,
    )


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (b'[{}, {"title": "' + b"x" * 2_200_000 + b'"}]', 413, "at case 2"),
        (b"[" * 100_000, 422, "nests deeper"),
        (b"[" + b",".join([b"[" + b"0," * 400_000 + b"0]"] * 3) + b"]", 413, "commas and opening brackets"),
        (b'[{},\n{},\n{"a": }]', 422, "line 3"),
        (b"[{}, {}", 422, "line 1"),
        (b"[{},]", 422, "line 1"),
        (b"[{}] {}", 422, "line 1"),
        (b"[]", 422, "no case"),
        (b"{}", 422, "JSON list"),
        (b"", 422, "JSON list"),
    ],
    ids=range(10),
)
def test_a_list_that_cannot_be_split_makes_no_job(make_service, body, status, words):
    http = make_service(max_upload_bytes=10_000_000).http
    response = http.post("/v1/batches", data=body)
    assert (response.status_code, words in response.json["detail"]) == (status, True)
    assert http.get("/v1/jobs").json["items"] == []


VALUES = st.recursive(
    st.none() | st.integers() | st.floats(allow_nan=False) | st.text('[]{},:"\\ a功蓋許é😀', max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text("a]", max_size=2), inner, max_size=3),
    max_leaves=8,
)


def test_a_list_splits_alike_wherever_its_blocks_end(http):
    @settings(max_examples=150)
    @given(
        st.lists(VALUES, max_size=5),
        st.integers(1, 40),
        st.sampled_from([None, 2]),
        st.sampled_from(["utf-8-sig", "utf-16"]),
    )
    def check(values, size, indent, encoding):
        data = json.dumps(values, indent=indent, ensure_ascii=encoding == "utf-8-sig" and not indent).encode(
            encoding
        )
        data = data if indent or encoding == "utf-16" else data[3:]
        with http.application.test_request_context():
            blocks = (data[start : start + size] for start in range(0, len(data), size))
            assert [json.loads(case) for case in json_list.cases_in(blocks, None)] == values

    check()


@pytest.mark.parametrize(
    ("title", "encoding", "query", "warnings"),
    [
        ("許功蓋大樓地下室開挖", "cp950", "", []),
        ("許功蓋大樓地下室開挖", "utf-16", "", []),
        ("许功盖大楼地下室开挖", "gbk", "", ["encoding_doubt"]),
        ("지하 굴착 공사", "cp949", "?encoding=cp949", []),
        ("許功蓋大樓地下室開挖", "utf-8", "?encoding=cp950", []),
    ],
)
def test_a_list_in_any_encoding(make_service, title, encoding, query, warnings):
    service, cases = make_service(), [logged()] * 40 + [logged() | {"title": title}]
    service.http.post(f"/v1/batches{query}", data=json.dumps(cases, ensure_ascii=False).encode(encoding))
    service.work()
    job = service.http.get("/v1/jobs").json["items"][0]
    assert (job["title"], [w["code"] for w in job["warnings"] if "encoding" in w["code"]]) == (
        title,
        warnings,
    )


def test_a_key_that_release_1_0_took_for_a_json_list_still_gives_its_batch(make_service):
    http, headers = make_service().http, {"Idempotency-Key": "night"}
    as_it_stored, as_sent = json.dumps([logged()]), json.dumps([logged()], indent=2)
    ids = {
        http.post("/v1/batches", data=body, headers=headers).json["id"] for body in (as_it_stored, as_sent)
    }
    assert len(ids) == 1


def texts_in(node, pointer=""):
    if isinstance(node, str):
        yield pointer
    for key, child in (
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        yield from texts_in(child, f"{pointer}/{key}")


def with_text(case, pointer, text):
    case = json.loads(json.dumps(case))
    *path, last = (int(key) if key.isdigit() else key for key in pointer.split("/")[1:])
    node = case
    for key in path:
        node = node[key]
    node[last] = text
    return case


def test_every_text_has_a_limit(http):
    project = dict.fromkeys(
        ("name", "number", "designer", "remark", "heading_project", "heading_subject", "file_name"), "a"
    )
    case = logged() | {"project": project, "xdo": ["a"]}
    case["phases"][1]["actions"][0]["name"] = "S1"
    assert http.post("/v1/cases/validate", json=case).status_code == 200
    for pointer in texts_in(case):
        response = http.post("/v1/cases/validate", json=with_text(case, pointer, "x" * 10_001))
        assert (response.status_code, len(response.data) < 5000) == (422, True), pointer


def test_a_long_title_is_refused_at_every_door_but_opens_in_the_library(make_service):
    service, case = make_service(), logged() | {"title": "x" * 501}
    retitle = [{"op": "replace", "path": "/title", "value": case["title"]}]
    for path, body, pointer in (
        ("jobs", case, "/title"),
        ("studies", {"kind": "shortest_wall", "case": case}, "/case/title"),
        ("cases/edit", {"case": logged(), "edits": retitle}, "/title"),
    ):
        (error,) = service.http.post(f"/v1/{path}", json=body).json["errors"]
        assert (error["code"], error["pointer"]) == ("too_long", pointer)
    link = service.http.post("/v1/batches", json=[case, logged() | {"title": "x" * 500}]).location
    service.work()
    assert [row["error"] for row in service.http.get(f"{link}/table").json["rows"]] == ["invalid_case", None]
    assert strutline.case_from_dict(case).title == case["title"]


def test_a_long_title_that_release_1_0_stored_runs_and_is_shortened_in_listings(make_service, tmp_path):
    title = "x" * 900_000
    restore_release_1_0(tmp_path)
    with closing(sqlite3.connect(tmp_path / "strutline.db")) as connection, connection:
        waiting = compress(json.dumps(logged() | {"title": title}).encode())
        connection.execute(
            "UPDATE files SET zstd = ? WHERE job_id = (SELECT id FROM jobs WHERE seq = 3)", [waiting]
        )
        connection.execute("UPDATE jobs SET outcome = json_set(outcome, '$.title', ?) WHERE seq = 1", [title])
        connection.execute("DELETE FROM keys")
    service = make_service()
    service.work(["single"])
    listing = service.http.get("/v1/jobs?status=succeeded")
    assert (len(listing.data) < 30_000, [job["title"] for job in listing.json["items"]]) == (
        True,
        ["x" * 499 + "…"] * 2,
    )
    assert {service.http.get(job["links"]["self"]).json["title"] for job in listing.json["items"]} == {title}
    table = service.http.get("/v1/batches").json["items"][0]["links"]["table"]
    assert len(service.http.get(table).data) < 5000


def test_a_page_ends_early_when_it_is_large_and_loses_no_job(http, monkeypatch):
    http.post("/v1/batches", data=many(30))
    monkeypatch.setattr(common, "_PAGE_BYTES", 5000)
    pages = [http.get("/v1/jobs").json]
    while cursor := pages[-1]["next_cursor"]:
        pages.append(http.get(f"/v1/jobs?cursor={cursor}").json)
    assert len(pages) > 2
    assert [job["name"] for page in pages for job in page["items"]] == [
        f"{n}.RIO" for n in reversed(range(30))
    ]


def test_what_can_never_fit_is_not_told_to_try_later(make_service):
    response = make_service(max_queued_jobs=2).http.post("/v1/batches", data=many(3))
    assert (response.status_code, "Retry-After" in response.headers) == (413, False)
    assert "several batches" in response.json["detail"]


def test_nor_is_a_retry_that_can_never_fit(make_service):
    service = make_service()
    link = service.http.post("/v1/batches", json=[{}] * 3).location
    service.work()
    assert make_service(max_queued_jobs=2).http.post(f"{link}/retry").status_code == 413
    assert service.http.get(link).json["counts"]["failed"] == 3


def test_a_spec_has_stated_limits(http):
    spec = {"kind": "shortest_wall", "case": logged()}
    response = http.post("/v1/studies", json=spec | {"step": "x" * 8_000_000})
    assert (response.status_code, "8,000,000 bytes for a study's spec" in response.json["detail"]) == (
        413,
        True,
    )
    assert http.post("/v1/studies", json=spec | {"case": {"layers": [{}] * 400_000}}).status_code == 413
    assert "brackets" in http.post("/v1/studies", json=spec | {"step": [[]] * 600_000}).json["detail"]


def test_heavy_readings_are_left_to_a_worker(make_service):
    service = make_service()
    spec = {"kind": "back_analysis", "case": SMALL.decode(), "relative_to_toe": False, "positive": "left"}
    spec["variables"] = [{"pointer": "/layers/0/kh", "min": 100, "max": 300}]

    def submit(styles):
        workbook = base64.b64encode(zipped({"xl/styles.xml": b"<xf/>" * styles})).decode()
        return service.http.post("/v1/studies", json=spec | {"readings": [{"phase": 1, "base64": workbook}]})

    assert submit(10).status_code == 422
    link = submit(1_200_000).location
    service.work()
    error = service.http.get(link).json["error"]
    assert (error["code"], error["errors"][0]["pointer"]) == ("invalid_case", "/readings/0")


def test_edits_of_a_large_case_are_bounded(http):
    edits = [{"op": "replace", "path": "/layers/0/N", "value": 9}] * 1000
    response = http.post("/v1/cases/edit", json={"case": large.many_phases(), "edits": edits})
    assert (response.status_code, "Send fewer" in response.json["detail"]) == (422, True)


def test_a_large_report_is_not_built_unasked_and_says_how_to_ask_for_less(make_service):
    service = make_service(max_wait_seconds=0.01)
    link = service.http.post("/v1/jobs", json=large.many_phases()).location
    assert [message.kind for message in service.work()] == ["solve"]

    def report(query=""):
        service.http.get(f"{link}/report.xlsx{query}")
        service.work()
        return service.http.get(f"{link}/report.xlsx{query}")

    refusal = report().json
    assert (refusal["status"], refusal["code"]) == (422, "report_too_large")
    assert f"?phases={refusal['phases']}" in refusal["detail"]
    assert (service.http.get(f"{link}/report.xlsx").json, service.work()) == (refusal, [])
    assert report("?phases=3-1").json["code"] == "bad_parameter"
    book = load_workbook(io.BytesIO(report("?phases=300,2").data), read_only=True)
    titles = [row[0] for row in book["Springs"].values if row and str(row[0]).startswith("Phase ")]
    assert titles == ["Phase 2", "Phase 300"]
    assert any("only phases 2,300" in str(row[:1]) for row in book["Summary"].values)


def test_a_failed_report_is_told_once_and_then_tried_again(make_service, monkeypatch):
    service = make_service(max_wait_seconds=0.01)
    link = service.http.post("/v1/jobs", data=SMALL).location
    with monkeypatch.context() as patch:
        patch.setattr(strutline, "build_report", None)
        service.work()
    assert [service.http.get(f"{link}/report.xlsx").status_code for _ in range(2)] == [500, 202]
    service.work()
    assert service.http.get(f"{link}/report.xlsx").status_code == 200
