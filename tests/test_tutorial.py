"""The tutorial's commands, as they are printed. Its steps on the page are in web/test_tutorial.py."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.docs import blocks
from tests.paths import EXAMPLES
from tests.pdf import pages_of

PRINTED = [line for block in blocks("tutorial.md", "text") for line in block.splitlines()]


def run(command, folder):
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    settings = os.environ | {"PATH": path, "NO_PROXY": "127.0.0.1"}
    return subprocess.check_output(command, cwd=folder, env=settings, encoding="utf-8")


def is_ready_to_sign(book):
    cover, _, verdict, *_ = pages_of(book.read_bytes())
    return "Your firm" in cover and "passes every required check" in verdict


def test_on_the_command_line(tmp_path):
    shutil.copytree(EXAMPLES / "tutorial", tmp_path / "examples/tutorial")
    said = run(["sh", "-ec", "".join(blocks("tutorial.md", "sh"))], tmp_path)
    assert [line for line in PRINTED if line not in said] == []
    assert is_ready_to_sign(tmp_path / "my-wall/book.pdf")
    assert (tmp_path / "my-wall/monitoring.xlsx").stat().st_size


def test_over_http(server, tmp_path):
    folder = shutil.copytree(EXAMPLES / "tutorial", tmp_path / "my-wall")
    (script,) = blocks("tutorial.md", "python")
    assert script.count("http://") == 1
    said = run([sys.executable, "-c", script.replace("http://127.0.0.1:8000", server.url)], folder)
    assert said.splitlines() == [PRINTED[0], *PRINTED[-2:]]
    assert is_ready_to_sign(folder / "book.pdf")
