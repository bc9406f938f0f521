"""deploy/nginx.conf in a real nginx, with only its addresses, its files and its size limit changed."""

import os
import ssl

import httpx
import pytest

from harness.cases import SMALL, many
from harness.cluster import Cluster, until_served
from harness.processes import free_port, until
from tests.certificates import Authority
from tests.needs import needed
from tests.paths import ROOT


def start_nginx(cluster, folder, api):
    authority, port, site = Authority(folder), free_port(), (ROOT / "deploy/nginx.conf").read_text()
    for old, new in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "http://127.0.0.1:8000": api.url,
        "/etc/strutline/tls/fullchain.pem": authority.certificate,
        "/etc/strutline/tls/privkey.pem": authority.key,
        "201m": "100k",
    }.items():
        assert old in site
        site = site.replace(old, str(new))
    spools = "".join(
        f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    main = f"daemon off; pid {folder}/nginx.pid;" + " user root;" * (os.geteuid() == 0)
    (folder / "nginx.conf").write_text(f"{main} events {{}} http {{ access_log off; {spools}\n{site} }}")
    cluster.run("nginx", [needed("nginx"), "-e", "stderr", "-c", folder / "nginx.conf"])
    trust = ssl.create_default_context(cafile=authority.ca_file)
    options = {"verify": trust, "headers": api.http.headers, "trust_env": False, "timeout": 60}
    return cluster.enter_context(httpx.Client(base_url=f"https://127.0.0.1:{port}", **options))


def test_through_the_proxy(tmp_path, postgres):
    with Cluster(tmp_path, postgres.new_database()) as cluster:
        api = cluster.add_api()
        cluster.add_worker("--queues=single,batch")
        http = start_nginx(cluster, tmp_path, api)
        until(lambda: http.get("/healthz").is_success)
        until_served(api)
        assert (
            http.post("/v1/jobs", content=SMALL, headers={"Prefer": "wait=30"}).json()["status"]
            == "succeeded"
        )
        assert http.get("/docs", follow_redirects=True).status_code == 200
        assert http.get("/v1//jobs").headers["Location"] == f"{http.base_url}/v1/jobs"

        refusal = http.post("/v1/batches", content=b" " * 200_000)
        assert (refusal.status_code, refusal.headers["Content-Type"]) == (413, "application/problem+json")
        assert refusal.json()["code"] == "too_large"

        # Only the first report is built, so the download stands still until its API host dies.
        batch = api.ended(http.post("/v1/batches", content=many(2)).headers["Location"])
        first = http.get(batch["links"]["jobs"]).json()["items"][-1]
        builder = cluster.add_worker("--queues=reports")
        until(lambda: http.get(first["links"]["report"]).status_code == 200)
        builder.stop()
        with http.stream("GET", batch["links"]["reports_zip"]) as download:
            api.host.kill()
            with pytest.raises(httpx.TransportError):
                download.read()
        assert http.get("/v1/jobs").json()["code"] == "api_unavailable"
