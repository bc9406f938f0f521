"""`submit` waits aloud."""

import httpx
import pytest

from strutline_api._cli import _client


def problem(status, detail):
    headers = {"Content-Type": "application/problem+json", "Retry-After": "0"}
    return httpx.Response(status, headers=headers, json={"code": "any", "detail": detail})


def client_for(*answers):
    left = list(answers)
    transport = httpx.MockTransport(lambda _: left.pop(0))
    return _client.Client(httpx.Client(base_url="http://127.0.0.1", transport=transport))


def test_it_gives_each_reason_once(capsys):
    full, down = "Too many of your jobs are waiting.", "The database is read-only."
    client = client_for(problem(429, full), problem(429, full), problem(503, down), httpx.Response(202))
    assert client.call("POST", "/v1/batches").status_code == 202
    assert capsys.readouterr().err == f"Waiting: {full}\nWaiting: {down}\n"


def test_it_does_not_wait_for_what_can_never_succeed():
    with pytest.raises(_client.Refused, match="413: Send fewer"):
        client_for(problem(413, "Send fewer")).call("POST", "/v1/batches")
