"""A body that ends short of its length, sent to the real server."""

import json
import socket
from urllib.parse import urlsplit

import pytest

from harness.cases import SMALL, many
from tests.samples import GOOD

WHOLE_PHASES = GOOD[: GOOD.index(b"*PHASE 4")]
"""What is left is a valid case."""
FORM = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.RIO"\r\n\r\n%s\r\n--x--\r\n' % GOOD
STUDY = json.dumps({"kind": "shortest_wall", "case": SMALL.decode(), "step": 5}).encode()
MULTIPART = "multipart/form-data; boundary=x"


def cut_short(server, path, headers, body):
    """The first line of the answer, and the rest."""
    address = urlsplit(server.url)
    with socket.create_connection((address.hostname, address.port), timeout=60) as connection:
        connection.sendall(
            f"POST {path} HTTP/1.1\r\nHost: {address.netloc}\r\n{headers}\r\n\r\n".encode() + body
        )
        connection.shutdown(socket.SHUT_WR)
        with connection.makefile("rb") as answer:
            return answer.readline(), answer.read()


def newest_work(server):
    listings = (server.http.get(f"/v1/{kind}?limit=1").json() for kind in ("jobs", "batches", "studies"))
    return [item["id"] for listing in listings for item in listing["items"]]


@pytest.mark.parametrize(
    ("path", "kind", "body"),
    [
        ("/v1/jobs", "text/plain", WHOLE_PHASES),
        ("/v1/jobs", MULTIPART, FORM),
        ("/v1/batches", MULTIPART, FORM),
        ("/v1/batches", "application/zip", many(2)),
        ("/v1/studies", "application/json", STUDY),
        ("/v1/cases/validate", "text/plain", WHOLE_PHASES),
        ("/v1/cases/convert", "text/plain", WHOLE_PHASES),
        ("/v1/cases/edit", "application/json", b"{}"),
        ("/v1/aids/coefficients", "application/json", b'{"method": "coulomb", "phi": 30}'),
    ],
    ids=range(9),
)
def test_it_makes_no_job(server, path, kind, body):
    before = newest_work(server)
    status, rest = cut_short(server, path, f"Content-Type: {kind}\r\nContent-Length: {len(body) + 50}", body)
    assert (b" 400 " in status, b"incomplete_upload" in rest, newest_work(server)) == (True, True, before)


@pytest.mark.parametrize("missing", [0, 50], ids=["after a chunk", "within one"])
def test_nor_does_a_chunked_body_with_no_end(server, missing):
    body = b"%x\r\n%s\r\n" % (len(WHOLE_PHASES) + missing, WHOLE_PHASES)
    before = newest_work(server)
    status, _ = cut_short(server, "/v1/jobs", "Transfer-Encoding: chunked", body)
    assert (b" 400 " in status, newest_work(server)) == (True, before)
