import csv
import io
import json
import zipfile

import pytest
from openpyxl import load_workbook

from harness.cases import SMALL, many, zipped
from strutline_worker._store import keys
from strutline_worker._store.transitions import GROUP
from tests.paths import EXAMPLES
from tests.samples import BAD, COLLAPSING, GOOD


def counts(service, link):
    return {status: count for status, count in service.http.get(link).json["counts"].items() if count}


def test_a_bad_file_fails_alone_and_the_table_has_a_row_for_each(service):
    files = {"=1+1.RIO": GOOD, "bad.RIO": BAD, "falls.RIO": COLLAPSING}
    link = service.http.post(
        "/v1/batches?reports=now", data={"file": [(io.BytesIO(d), n) for n, d in files.items()]}
    ).location
    service.work()
    assert counts(service, link) == {"succeeded": 1, "failed": 2}
    rows = list(csv.DictReader(io.StringIO(service.http.get(f"{link}/table.csv").data.decode("utf-8-sig"))))
    assert [(row["name"], row["error"]) for row in rows] == [
        ("'=1+1.RIO", ""),
        ("bad.RIO", "invalid_case"),
        ("falls.RIO", "wall_collapse"),
    ]
    assert (round(float(rows[0]["moment"]), 2), rows[0]["uplift_phase"], rows[2]["moment"]) == (
        32.21,
        "5",
        "",
    )
    cell = load_workbook(io.BytesIO(service.http.get(f"{link}/table.xlsx").data)).active["A3"]
    assert (cell.value, cell.data_type) == ("=1+1.RIO", "s")
    assert service.http.get(f"/v1/jobs/{rows[1]['id']}").json["error"]["errors"][0]["line"] == 16
    archive = zipfile.ZipFile(io.BytesIO(service.http.get(f"{link}/reports.zip").data))
    assert archive.namelist() == ["=1+1.xlsx", "falls.xlsx", "MISSING.txt"]


def test_a_zip_keeps_its_folders_and_its_big5_or_utf8_names(service):
    big5 = "工地/功能.RIO".encode("cp950")
    placeholder = "x" * len(big5)
    archive = zipped(
        {placeholder: SMALL, "甲/乙.RIO": SMALL, "../up.RIO": SMALL, "__MACOSX/._a": b"", "empty/": b""}
    )
    link = service.http.post("/v1/batches", data=archive.replace(placeholder.encode(), big5)).location
    assert [row["name"] for row in service.http.get(f"{link}/table").json["rows"]] == [
        "工地/功能.RIO",
        "甲/乙.RIO",
        "up.RIO",
    ]


def test_an_entry_that_cannot_be_unpacked_fails_alone_and_keeps_its_place(service):
    archive = bytearray(zipped({"a.RIO": SMALL, "b.RIO": GOOD, "c.RIO": SMALL}))
    archive[archive.index(b"b.RIO") + 50] ^= 0xFF
    link = service.http.post("/v1/batches", data=bytes(archive)).location
    service.work()
    rows = service.http.get(f"{link}/table").json["rows"]
    assert [(row["name"], row["error"]) for row in rows] == [
        ("a.RIO", None),
        ("b.RIO", "invalid_case"),
        ("c.RIO", None),
    ]


def test_a_json_list(service):
    case = json.loads((EXAMPLES / "cantilever-berm.json").read_text())
    link = service.http.post("/v1/batches", json=[case, {"version": 1}]).location
    service.work()
    assert counts(service, link) == {"succeeded": 1, "failed": 1}


@pytest.mark.parametrize("archive", [many(4), zipped({"big.RIO": b" " * 200_000})], ids=["entries", "size"])
def test_a_zip_is_bounded(make_service, archive):
    assert (
        make_service(max_batch_jobs=3, max_upload_bytes=100_000)
        .http.post("/v1/batches", data=archive)
        .status_code
        == 413
    )


def test_cancel_retry_and_delete(service):
    link = service.http.post("/v1/batches", data=zipped({"a.RIO": SMALL, "b.RIO": BAD})).location
    service.work()
    assert service.http.post(f"{link}/retry").json["status"] == "running"
    assert counts(service, link) == {"succeeded": 1, "queued": 1}
    batch = service.http.post(f"{link}/cancel").json
    assert (batch["status"], counts(service, link)) == ("cancelled", {"succeeded": 1, "cancelled": 1})
    assert batch["finished_at"]
    service.http.delete(link)
    assert service.http.get("/v1/jobs").json["items"] == []


def test_clients_take_turns_and_single_jobs_have_their_own_queue(service):
    first, second = (
        {"Authorization": f"Bearer {keys.create(service.database, name)}"} for name in ("one", "two")
    )
    service.http.post("/v1/batches", data=many(3 * GROUP), headers=first)
    service.http.post("/v1/batches", data=many(2 * GROUP), headers=second)
    job = service.http.post("/v1/jobs", data=SMALL, headers=first).json
    assert service.release("single").subjects == [job["id"]]
    assert [service.release("batch").party for _ in range(5)] == ["one", "two", "one", "two", "one"]


def test_the_table_gives_each_verdict_first(service):
    sound = (EXAMPLES / "cantilever-berm.RIO").read_bytes()
    files = {"a.RIO": sound, "b.RIO": GOOD, "c.RIO": SMALL, "d.RIO": COLLAPSING, "e.RIO": BAD}
    link = service.http.post("/v1/batches?off=piping", data=zipped(files)).location
    service.work()
    rows = service.http.get(f"{link}/table").json["rows"]
    assert [row["verdict"] for row in rows] == ["pass", "fail", "undecided", "fail", None]
    assert (rows[1]["failed_checks"], rows[2]["unchecked"], rows[0]["switched_off"]) == (
        "embedment, heave",
        "heave",
        "piping",
    )
    sheet = load_workbook(io.BytesIO(service.http.get(f"{link}/table.xlsx").data)).active
    assert [cell.value for cell in sheet["B"][1:5]] == ["Verdict", "Pass", "Fail", "Undecided"]
