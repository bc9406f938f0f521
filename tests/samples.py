"""Files that many tests send."""

import json
import sqlite3
from contextlib import closing

from harness.cases import SMALL
from tests.paths import DATA, EXAMPLES

GOOD = (EXAMPLES / "sheet-pile-two-struts.RIO").read_bytes()
BAD = SMALL.replace(b"EXC(1) 7", b"EXC(1) 7x")
COLLAPSING = SMALL.replace(b"EXC(1) 7", b"EXC(1) 14").replace(b"WAT(1) 7", b"WAT(1) 14")
# Its solve takes far longer than a few milliseconds.
LARGE = SMALL.replace(b"2 0.25", b"2 0.02").replace(b"END", b"CAL(0)\n" * 60 + b"END")


def document(path):
    """A JSON case, to change."""
    return json.loads(path.read_text(encoding="utf-8"))


def logged():
    """The appendix case, from its boring log."""
    return document(EXAMPLES / "sheet-pile-two-struts.json")


def restore_release_1_0(folder):
    """The database that it stored, as a data folder's."""
    with closing(sqlite3.connect(folder / "strutline.db")) as connection:
        connection.executescript((DATA / "release-1.0/database.sql").read_text(encoding="utf-8"))
