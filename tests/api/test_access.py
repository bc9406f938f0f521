import pytest
from click.testing import CliRunner

from harness.cases import SMALL, many
from strutline_api._cli import main


def test_keys_close_the_service_and_keep_clients_apart(make_service, tmp_path):
    http = make_service().http

    def keys(*words):
        return CliRunner().invoke(main, ["keys", *words, "--data-dir", str(tmp_path)]).stdout.strip()

    assert http.get("/v1/jobs").status_code == 200
    secrets = keys("create", "one"), keys("create", "two")
    one, two = ({"Authorization": f"Bearer {secret}"} for secret in secrets)
    assert [http.get(path).status_code for path in ("/v1/jobs", "/metrics", "/healthz")] == [401, 401, 200]
    job, batch = (
        http.post("/v1/jobs", data=SMALL, headers=one),
        http.post("/v1/batches", data=many(1), headers=one),
    )
    for link in (job.location, f"{job.location}/input", batch.location, f"{batch.location}/table"):
        assert [http.get(link, headers=who).status_code for who in (one, two)] == [200, 404]
    assert http.delete(job.location, headers=two).status_code == 404
    assert http.get(f"/v1/jobs?batch={batch.json['id']}", headers=two).json["items"] == []
    assert all(secrets[0].encode() not in path.read_bytes() for path in tmp_path.iterdir())
    for line in keys("list").splitlines():
        keys("revoke", line.split()[0])
    assert [http.get("/v1/jobs", headers=who).status_code for who in (one, {})] == [401, 401]


def test_the_production_app_demands_keys_from_the_start(make_service):
    assert make_service(open_without_keys=False).http.get("/v1/jobs").status_code == 401


@pytest.mark.parametrize(
    "headers", [{"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}]
)
def test_an_open_service_refuses_foreigners(http, headers):
    assert http.post("/v1/jobs", data=SMALL, headers=headers).status_code == 403


def test_cors_is_for_named_origins(make_service):
    http = make_service(cors_origins=("https://app.example",)).http
    for origin, allowed in (("https://app.example", True), ("https://app.example.org", False)):
        response = http.options(
            "/v1/jobs", headers={"Origin": origin, "Access-Control-Request-Method": "POST"}
        )
        assert ("Access-Control-Allow-Origin" in response.headers) == allowed
        assert (http.get("/v1/jobs", headers={"Origin": origin}).status_code == 200) == allowed


def test_limits_on_size_and_queue(make_service):
    http = make_service(max_queued_jobs=2).http
    assert http.post("/v1/jobs", data=b" " * 1_000_001).status_code == 413
    assert http.post("/v1/batches", data=many(2)).status_code == 202
    full = http.post("/v1/batches", data=many(1))
    assert (full.status_code, full.headers["Retry-After"]) == (429, "30")
    assert len(http.get("/v1/batches").json["items"]) == 1
    assert http.post("/v1/jobs", data=SMALL).status_code == 202


def test_a_webhook_needs_an_allowed_host(make_service):
    http = make_service(webhook_hosts=("127.0.0.1:9",)).http
    for url in ("http://127.0.0.1:10/", "http://127.0.0.1:9@127.0.0.2:9/", "ftp://127.0.0.1:9/"):
        assert (
            http.post("/v1/jobs", data=SMALL, query_string={"webhook": url}).json["code"]
            == "webhook_not_allowed"
        )
