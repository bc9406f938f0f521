"""The compiled code and its cache."""

import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from strutline._wall import banded
from tests.paths import ROOT

# A compiled function that calls one from another file: the passive pressure 2·c·sqrt(Kp) at the surface.
PASSIVE = """
import strutline
from strutline._soil import bands, limits
from strutline._staging import stage

lines = ["*XDO SaSpCode:Padfield&Mair", "0", "4 900", "0", "9 2 1 1 1 1 1 0 0 0 900", "9 1", "CAL(0)"]
case = strutline.parse_case(chr(10).join(lines).encode())
staging = stage(case)
found = limits.Limits(case, staging, bands.SoilTables(case, staging.sites))
found.set(staging.sites[0])
print(found.soil["passive"][0, 0], len(limits._set_limits.stats.cache_hits))
"""


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    shutil.copytree(
        ROOT / "solver/strutline", tmp_path / "strutline", ignore=shutil.ignore_patterns("__pycache__")
    )
    return tmp_path


def pressure_and_cache_hits(folder, **environment):
    command = [sys.executable, "-c", PASSIVE]
    return subprocess.check_output(command, cwd=folder, env=os.environ | environment, text=True).split()


def test_the_cache_is_used_until_any_of_the_code_changes(package):
    assert pressure_and_cache_hits(package) == ["2.0", "0"]
    assert pressure_and_cache_hits(package) == ["2.0", "1"]
    formulas = package / "strutline/_earth_pressure.py"
    formulas.write_text(formulas.read_text().replace("return 2 * sqrt", "return 6 * sqrt"))
    assert pressure_and_cache_hits(package) == ["6.0", "0"]


def test_a_damaged_cache_is_compiled_again(package):
    assert pressure_and_cache_hits(package) == ["2.0", "0"]
    for ending, kept in (("nbi", 0), ("nbc", 100)):
        for path in package.rglob(f"*.{ending}"):
            path.write_bytes(path.read_bytes()[:kept])
        assert pressure_and_cache_hits(package) == ["2.0", "0"]
    assert pressure_and_cache_hits(package) == ["2.0", "1"]


def test_it_runs_where_no_cache_can_be_kept(package):
    assert pressure_and_cache_hits(package, NUMBA_CACHE_LOCATOR_CLASSES="IPythonCacheLocator") == ["2.0", "0"]
    assert not list(package.rglob("*.nbi"))


@pytest.mark.parametrize("size", [4, 6, 40])
def test_the_band_solver_agrees_with_lapack(size):
    rng = np.random.default_rng(size)
    matrix = np.triu(np.tril(rng.uniform(-1, 1, (size, size)), 3), -3) + 6 * np.eye(size)
    band = np.array([np.pad(row, 3)[index : index + banded.WIDTH] for index, row in enumerate(matrix)])
    loads = rng.uniform(-1, 1, size)
    loads[1] = 0
    free = np.arange(size) != 1
    expected = np.linalg.solve(matrix[free][:, free], loads[free])
    banded.hold(band, 1)
    assert banded.solve(band, loads)
    assert loads[1] == 0
    np.testing.assert_allclose(loads[free], expected, rtol=1e-12)


def test_the_band_solver_refuses_a_singular_matrix():
    assert not banded.solve(np.zeros((4, banded.WIDTH)), np.ones(4))
