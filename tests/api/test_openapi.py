import subprocess
import sys

import pytest

from harness.processes import environment
from harness.service import serve
from strutline_worker._store import keys
from strutline_worker._store.database import Database

SETTINGS = """
seed = 1
suppress-health-check = ["all"]
generation.max-examples = 10
phases.stateful.enabled = false

[checks]
# A case that fits the schema may still be impossible.
positive_data_acceptance.enabled = false
negative_data_rejection.expected-statuses = [400, 401, 404, 405, 409, 413, 414, 422]
"""


@pytest.mark.slow
def test_the_document_is_true(tmp_path):
    (tmp_path / "schemathesis.toml").write_text(SETTINGS)
    with serve(tmp_path, max_wait_seconds=1) as server:
        key = keys.create(Database(f"sqlite:///{tmp_path}/data/strutline.db"), "test")
        arguments = ["run", f"{server.url}/openapi.json", "--header", f"Authorization: Bearer {key}"]
        run = subprocess.run(
            [sys.executable, "-m", "schemathesis.cli", *arguments],
            capture_output=True,
            text=True,
            cwd=tmp_path,
            env=environment() | {"NO_PROXY": "127.0.0.1"},
        )
    assert run.returncode == 0, run.stdout[-8000:] + run.stderr[-2000:]


def test_a_route_lists_both_its_query_and_its_headers(http):
    paths = http.get("/openapi.json").json["paths"]
    for operation in (paths["/v1/jobs"]["post"], paths["/v1/jobs/{id}/report.pdf"]["get"]):
        assert {"lang", "Prefer"} <= {parameter["name"] for parameter in operation["parameters"]}
