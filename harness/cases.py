"""Cases to send."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
SMALL = (EXAMPLES / "anchored-clay-peat.RIO").read_bytes()


def variant(number: int) -> bytes:
    """The small case, with a stiffness of its own."""
    return SMALL.replace(b"4217.13", b"%d" % (4000 + number))


def zipped(files: Mapping[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def many(count: int) -> bytes:
    """A zip of different cases."""
    return zipped({f"{number}.RIO": variant(number) for number in range(count)})
