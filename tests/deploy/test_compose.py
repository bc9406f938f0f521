"""There is no Docker here: the file's shape is checked, and its commands are run as they stand."""

import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import yaml

from harness.cases import many
from harness.cluster import outside_broker
from harness.processes import environment, free_port, running, until
from tests.paths import ROOT

FILE = ROOT / "docker-compose.yml"


def test_the_schema():
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", FILE]
    assert subprocess.run(command).returncode == 0


def test_its_commands_make_a_service_with_two_workers(tmp_path, postgres):
    services, address = yaml.safe_load(FILE.read_text())["services"], f"127.0.0.1:{free_port()}"
    with ExitStack() as stack:
        _, broker_url = stack.enter_context(outside_broker(tmp_path))
        settings = environment(database_url=postgres.new_database(), broker_url=broker_url, bind=address)
        settings["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{settings['PATH']}"
        options = {"env": settings, "cwd": ROOT}
        subprocess.run(services["migrate"]["command"], check=True, **options)
        for index, name in enumerate(("api", "worker", "worker")):
            stack.enter_context(running(services[name]["command"], tmp_path / f"{index}.log", **options))
        http = httpx.Client(base_url=f"http://{address}", trust_env=False, timeout=60)
        until(lambda: http.get("/readyz").is_success)
        probe = [
            word.replace("127.0.0.1:8000", address) for word in services["api"]["healthcheck"]["test"][1:]
        ]
        subprocess.run(probe, check=True, cwd=ROOT, env=settings | {"no_proxy": "127.0.0.1"})
        assert http.get("/v1/jobs").status_code == 401
        key = subprocess.check_output(["strutline", "keys", "create", "test"], text=True, **options).strip()
        http.headers["Authorization"] = f"Bearer {key}"
        link = http.post("/v1/batches", content=many(100)).headers["Location"]
        assert until(lambda: http.get(link).json()["counts"]["succeeded"] == 100)


def test_the_image_is_built_once():
    services = yaml.safe_load(FILE.read_text())["services"]
    assert [name for name, service in services.items() if "build" in service] == ["migrate"]
    assert all("migrate" in services[name]["depends_on"] for name in ("api", "worker"))
