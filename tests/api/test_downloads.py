import io
import socket
import struct
import zipfile
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from openpyxl import load_workbook

from harness.cases import SMALL, many
from harness.cluster import Cluster, until_served
from harness.processes import until
from strutline_api._http.downloads import disposition
from strutline_api._http.routes import batches

POLLING = {"Prefer": "respond-async"}


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("wall 1.xlsx", 'filename="wall 1.xlsx"'),
        ("牆.xlsx", "filename=\"download.xlsx\"; filename*=UTF-8''%E7%89%86.xlsx"),
        ("A區é;%.RIO", "filename=\"A_e.RIO\"; filename*=UTF-8''A%E5%8D%80%C3%A9%3B%25.RIO"),
        ("牆", "filename=\"download\"; filename*=UTF-8''%E7%89%86"),
    ],
)
def test_a_name_has_an_ascii_form(name, header):
    assert disposition(name) == f"attachment; {header}"


def read_as_a_stream(data):
    """As Java's ZipInputStream does: by each entry's own header, with no look at the directory."""
    stream, entries = io.BytesIO(data), {}
    while stream.read(4) == b"PK\x03\x04":
        flags, size, name, extra = struct.unpack("<2xH10xI4xHH", stream.read(26))
        assert not flags & 8, "its size comes after its data"
        entry = stream.read(name + extra)[:name].decode()
        entries[entry] = stream.read(size)
    return entries


def test_the_zip_can_be_polled_for_and_read_as_a_stream(service):
    link = service.http.post("/v1/batches", data=many(2)).location
    service.work()
    waiting = [service.http.get(f"{link}/reports.zip", headers=POLLING) for _ in range(2)]
    assert [(r.status_code, r.headers["Retry-After"]) for r in waiting] == [(202, "2")] * 2
    assert [message.kind for message in service.work()] == ["report"] * 2
    data = service.http.get(f"{link}/reports.zip", headers=POLLING).data
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert read_as_a_stream(data) == {name: archive.read(name) for name in ("0.xlsx", "1.xlsx")}


def test_a_long_table_is_built_by_a_worker_and_is_never_stale(service, monkeypatch):
    monkeypatch.setattr(batches, "_ROWS_BUILT_HERE", 1)
    link = service.http.post("/v1/batches", data=many(3)).location

    def statuses():
        assert service.http.get(f"{link}/table.xlsx", headers=POLLING).status_code == 202
        service.work(["reports"])
        sheet = load_workbook(io.BytesIO(service.http.get(f"{link}/table.xlsx").data)).active
        return [cell.value.lower() for cell in sheet["D"][2:]]

    assert statuses() == statuses() == ["queued"] * 3
    service.work()
    assert statuses() == ["succeeded"] * 3
    service.http.delete(service.http.get("/v1/jobs").json["items"][0]["links"]["self"])
    assert statuses() == ["succeeded"] * 2


@pytest.mark.slow
def test_many_zips_at_once_and_stalled_uploads_leave_threads_for_polls(tmp_path, postgres):
    with Cluster(tmp_path, postgres.new_database(), client_timeout_seconds=2) as cluster:
        api = cluster.add_api()
        cluster.add_worker("--queues=batch")
        until_served(api)
        batch = api.ended(api.http.post("/v1/batches", content=many(2)).headers["Location"])
        with ThreadPoolExecutor(40) as pool:
            zips = [pool.submit(api.http.get, batch["links"]["reports_zip"]) for _ in range(40)]
            until(lambda: sum(future.done() for future in zips) == 32)
            assert api.http.get(batch["links"]["self"]).status_code == 200
            cluster.add_worker("--queues=reports")
            assert sorted(future.result().status_code for future in zips) == [200] * 8 + [202] * 32

        address = urlsplit(api.url)
        with socket.create_connection((address.hostname, address.port), timeout=60) as stalled:
            head = f"POST /v1/jobs HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {cluster.key}"
            stalled.sendall(head.encode() + b"\r\nContent-Length: 9999\r\n\r\n" + SMALL)
            assert b" 400 " in stalled.recv(100)
        # A client that sends all before it reads still gets its refusal.
        assert api.http.post("/v1/batches", content=b"[" + b"{}," * 10_000_000).json()["code"] == "too_large"
