"""Installs repeat. `make test-lowest` tries the lower bounds."""

import runpy
import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.paths import ROOT

PINS = (ROOT / "constraints.txt").read_text()


def test_every_dependency_is_pinned_within_its_bounds_and_no_registry_is_named():
    pins = [Requirement(line) for line in PINS.splitlines() if not line.startswith("#")]
    for line in tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]:
        wanted = Requirement(line)
        versions = [
            str(pin.specifier).removeprefix("==")
            for pin in pins
            if pin.name == canonicalize_name(wanted.name)
        ]
        assert versions and all(version in wanted.specifier for version in versions), line
    assert "//" not in PINS and "--" not in PINS


def test_the_image_and_make_use_the_pins():
    assert all("constraints.txt" in (ROOT / name).read_text() for name in ("deploy/Dockerfile", "Makefile"))


def test_an_intel_mac_is_told_why_not():
    obstacle = runpy.run_path(ROOT / "deploy/check_platform.py")["obstacle"]
    assert "Intel Mac" in obstacle((3, 12), "Darwin", "x86_64")
    assert obstacle((3, 12), "Darwin", "arm64") is obstacle((3, 11), "Linux", "x86_64") is None
