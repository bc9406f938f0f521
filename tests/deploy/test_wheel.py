import shutil
import subprocess
import sys
import zipfile

from harness.processes import until
from harness.service import serve
from tests.paths import ROOT
from tests.samples import GOOD


def share_compiled_code(package):
    """Saves half a minute. Numba takes its cache for a source of the same size and time."""
    checkout = ROOT / "solver/strutline"
    for source in package.rglob("*.py"):
        shutil.copystat(checkout / source.relative_to(package), source)
    for cached in checkout.rglob("*.nb[ic]"):
        copy = package / cached.relative_to(checkout)
        copy.parent.mkdir(exist_ok=True)
        shutil.copy(cached, copy)


def test_the_wheel_s_own_files_run_the_main_job(tmp_path, monkeypatch):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    share_compiled_code(tmp_path / "site/strutline")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"))
    where = subprocess.check_output(
        [sys.executable, "-c", "import strutline; print(strutline.__file__)"], cwd=tmp_path, text=True
    )
    assert where.startswith(str(tmp_path))
    with serve(tmp_path) as server:
        link = server.http.post("/v1/jobs", content=GOOD).headers["Location"]
        assert server.ended(link)["status"] == "succeeded"
        page = ("/", "/static/setup.json", "/static/case/session.js", "/static/examples/flooded-pit.RIO")
        assert {server.http.get(path).status_code for path in (f"{link}/report.xlsx", *page)} == {200}
        until(lambda: server.http.get(f"{link}/report.pdf").content.startswith(b"%PDF"))
