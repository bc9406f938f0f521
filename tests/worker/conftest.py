import pytest

from tests.samples import logged

STALLING = """
import sys, time
if any("celery_app" in word for word in sys.orig_argv):
    import strutline._staging.mesh as mesh
    build = mesh.Mesh.__init__

    def stalling(self, case):
        while case.title == "endless":
            time.sleep(0.01)
        build(self, case)

    mesh.Mesh.__init__ = stalling
"""


@pytest.fixture
def endless(tmp_path, monkeypatch):
    """A case that the API reads, and on which a worker that starts after this never ends."""
    (tmp_path / "sitecustomize.py").write_text(STALLING)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    return logged() | {"title": "endless"}
