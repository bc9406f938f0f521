"""Files that many tests send."""

import json

from harness.cases import SMALL
from tests.paths import EXAMPLES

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
