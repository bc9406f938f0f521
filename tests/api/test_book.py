"""The calculation book, the workings and the section, over HTTP and on the command line."""

import io
import sqlite3
import zipfile
from contextlib import closing
from hashlib import sha256

import pytest
from click.testing import CliRunner

import strutline
from harness.cases import SMALL
from strutline_api._cli import main
from strutline_worker._store.compression import compress
from tests.pdf import pages_of
from tests.samples import BAD, COLLAPSING, GOOD, restore_release_1_0

KEY = {"Authorization": "Bearer sl_611c1555_not-a-secret"}


def solved(service, data=GOOD, query=""):
    link = service.http.post(f"/v1/jobs{query}", data={"file": (io.BytesIO(data), "wall 1.RIO")}).location
    service.work()
    return service.http.get(link).json["links"]


def built(service, link, **options):
    assert service.http.get(link, **options).status_code == 202
    assert {message.kind for message in service.work()} == {"report"}
    return service.http.get(link, **options)


def test_a_worker_builds_the_book_on_request_and_it_is_kept(service):
    link = solved(service)["report_pdf"]
    response = built(service, link)
    assert (response.mimetype, response.headers["Content-Disposition"][-5:]) == ("application/pdf", '.pdf"')
    assert response.data == strutline.build_pdf(strutline.analyse(strutline.parse_case(GOOD)), source=GOOD)
    assert (service.http.get(link).data, service.work()) == (response.data, [])


def test_the_request_chooses_the_cover_the_language_and_the_appendix(service):
    link = solved(service, query="?lang=zh-TW&off=embedment")["report_pdf"]
    query = {"firm": '甲乙."工程"', "revision": "B.2", "nodes": "true", "phases": "5"}
    pages = [page.replace(" ", "") for page in pages_of(built(service, link, query_string=query).data)]
    assert all(words in pages[0] for words in ('甲乙."工程"', "B.2", sha256(GOOD).hexdigest()[:16]))
    assert "已關閉:貫入深度" in pages[2]
    assert "附錄" in pages[-1]
    assert service.http.get(link, query_string={"firm": "x" * 121}).status_code == 422


def test_a_collapsed_job_has_a_book_and_a_section_of_the_phase_that_failed(service):
    links = solved(service, COLLAPSING)
    assert "collapses in phase" in pages_of(built(service, links["report_pdf"]).data)[0]
    phase = service.http.get(links["self"]).json["error"]["phase"]
    assert "Floor 14.00" in service.http.get(f"{links['section_svg']}?phase={phase}").text


def test_a_book_of_too_many_phases_is_refused_with_those_that_fit(service):
    link = solved(service, SMALL.replace(b"END", b"CAL(0)\n" * 60 + b"END"))["report_pdf"]
    response = built(service, link)
    assert (response.status_code, response.json["phases"]) == (422, "1-60")


def test_the_workings(service):
    document = built(service, solved(service)["workings"]).json
    assert (document["notice"], document["checks"][0]["steps"][-1]["formula"]) == (
        None,
        "(Mp + Ms) / (Ma + Mq)",
    )


def test_a_section_is_the_library_s_by_either_route(http):
    expected = strutline.draw_section(strutline.parse_case(GOOD), 2, lang="zh-TW")
    link = http.post("/v1/jobs", data=GOOD).json["links"]["section_svg"]
    for response in (
        http.get(f"{link}?phase=2&lang=zh-TW"),
        http.post("/v1/cases/section.svg?phase=2&lang=zh-TW", data=GOOD),
    ):
        assert (response.mimetype, response.text) == ("image/svg+xml", expected)
    assert http.get(f"{link}?phase=6").json["detail"] == "The case has phases 1 to 5."
    assert http.post("/v1/cases/section.svg", data=BAD).json["errors"][0]["line"] == 16


def test_a_batch_s_zip_holds_the_formats_that_are_asked_for(service):
    files = [(io.BytesIO(SMALL), "a.RIO"), (io.BytesIO(BAD), "b.RIO")]
    link = service.http.post("/v1/batches", data={"file": files}).json["links"]["reports_zip"]
    service.work()
    response = built(
        service, f"{link}?format=pdf&format=xlsx&revision=R7", headers={"Prefer": "respond-async"}
    )
    archive = zipfile.ZipFile(io.BytesIO(response.data))
    assert archive.namelist() == ["a.pdf", "a.xlsx", "MISSING.txt"]
    assert "R7" in pages_of(archive.read("a.pdf"))[0]
    assert archive.read("MISSING.txt").count(b"b.RIO") == 1


@pytest.fixture
def old_job(make_service, tmp_path):
    restore_release_1_0(tmp_path)
    service = make_service(max_wait_seconds=0.01)
    service.work()
    (batch,) = service.http.get("/v1/batches?reference=night", headers=KEY).json["items"]
    return service, service.http.get(batch["links"]["jobs"], headers=KEY).json["items"][1]


def test_a_job_of_release_1_0_gets_a_book_that_says_it_was_analysed_again(old_job):
    service, job = old_job
    assert (
        "first run by an earlier release"
        in pages_of(built(service, job["links"]["report_pdf"], headers=KEY).data)[2]
    )


def test_or_a_message_to_run_it_again(old_job, tmp_path):
    service, job = old_job
    with closing(sqlite3.connect(tmp_path / "strutline.db")) as connection, connection:
        connection.execute("UPDATE files SET zstd = ? WHERE name = 'input'", [compress(BAD)])
    response = built(service, job["links"]["report_pdf"], headers=KEY)
    assert (response.status_code, response.json["code"], response.json["errors"][0]["line"]) == (
        409,
        "run_again",
        16,
    )
    assert "run the job again" in response.json["detail"]


def test_run_writes_either_report_by_its_name_and_section_draws(tmp_path):
    case, book, workbook, picture = (str(tmp_path / name) for name in ("a.RIO", "a.PDF", "a.xlsx", "a.svg"))
    (tmp_path / "a.RIO").write_bytes(COLLAPSING)
    run = CliRunner().invoke
    assert (
        run(main, ["run", case, "--report", book, "--report", workbook, "--firm", "Test Ltd"]).exit_code == 3
    )
    assert "Test Ltd" in pages_of((tmp_path / "a.PDF").read_bytes())[0]
    assert (tmp_path / "a.xlsx").read_bytes().startswith(b"PK")
    assert [run(main, ["section", case, picture, "--phase", n]).exit_code for n in "19"] == [0, 2]
    assert (tmp_path / "a.svg").read_text("utf-8") == strutline.draw_section(strutline.read_case(case), 1)
    assert run(main, ["study", case, "--report", book]).exit_code == 2
