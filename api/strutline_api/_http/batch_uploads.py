"""The cases of a batch: many files, a zip or a JSON list, with one of them in memory at a time."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import chain
from tempfile import TemporaryFile
from typing import Any

from strutline._formats.encoding import guess_encoding
from strutline._limits import MAX_BYTES
from strutline_worker._store.submissions import Upload

from .bodies import Part, first_bytes, is_multipart, parts, too_large
from .context import service
from .errors import Refusal
from .json_list import cases_in
from .names import safe_path

_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|Thumbs\.db$|desktop\.ini$)|/$")
_LIST = re.compile(rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*\[")
_DIRECTORY_BYTES = 12_000_000
_NAMES_SAMPLED = 500


def many_files(encoding: str | None) -> Iterator[Upload]:
    """Refuses the batch at the first case too many."""
    settings = service().settings
    most = min(settings.max_batch_jobs, settings.max_queued_jobs)
    count, room = 0, settings.max_upload_bytes
    for part in parts(settings.max_upload_bytes, "a batch"):
        for upload in _unpack(part, encoding, most, room):
            count, room = count + 1, room - len(upload.data)
            if count > most:
                raise _too_many(most)
            if room < 0:
                raise too_large(f"{settings.max_upload_bytes:,} bytes unpacked")
            yield upload
    if not count:
        raise Refusal(422, "bad_upload", "The batch holds no case.")


def _too_many(most: int) -> Refusal:
    return too_large(f"{most:,} cases a batch: send them as several batches")


def _unpack(part: Part, encoding: str | None, most: int, room: int) -> Iterator[Upload]:
    start, name = first_bytes(part.blocks, 100), part.name.lower()
    blocks = chain([start], part.blocks)
    if start.startswith(b"PK") and (name.endswith(".zip") or not is_multipart()):
        with TemporaryFile() as spool:
            spool.writelines(blocks)
            spool.flush()
            yield from _unzip(_Archive(spool.fileno(), most), room)
    elif not is_multipart() or (name.endswith(".json") and _LIST.match(start)):
        cases = enumerate(cases_in(blocks, encoding), 1)
        yield from (Upload(f"case-{number}.json", case) for number, case in cases)
    else:
        yield Upload(part.name, first_bytes(blocks, MAX_BYTES + 1)[: MAX_BYTES + 1])


class _Archive(io.BufferedReader):
    """Bounds a zip's directory, which is read at once and becomes an object for each entry."""

    def __init__(self, descriptor: int, most: int) -> None:
        super().__init__(io.FileIO(descriptor, closefd=False))
        self._most = most
        self.is_opened = False

    def read(self, size: int | None = -1, /) -> bytes:
        if self.is_opened:
            return super().read(size)
        if (size or 0) > _DIRECTORY_BYTES:
            raise too_large(f"{_DIRECTORY_BYTES:,} bytes for a zip's list of names")
        data = super().read(size)
        if data.count(b"PK\x01\x02") > 3 * self._most + 100:  # folders and clutter are entries too
            raise _too_many(self._most)
        return data


def _unzip(file: _Archive, room: int) -> Iterator[Upload]:
    try:
        archive = zipfile.ZipFile(file)
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError) as error:
        raise Refusal(422, "bad_upload", f"The zip cannot be opened: {error}.") from None
    file.is_opened = True
    entries = archive.infolist()
    if sum(entry.file_size for entry in entries) > room:
        raise too_large(f"{service().settings.max_upload_bytes:,} bytes unpacked")
    # Without the UTF-8 flag, names are in the maker's code page, which zipfile takes for cp437.
    legacy = [entry.orig_filename for entry in entries if not entry.flag_bits & 0x800]
    sample = [name for name in legacy if not name.isascii() and len(name) < 1000][:_NAMES_SAMPLED]
    encoding = guess_encoding(" ".join(sample).encode("cp437")).encoding
    for entry in entries:
        name = entry.filename
        if not entry.flag_bits & 0x800:
            name = entry.orig_filename.encode("cp437").decode(encoding, "replace")
        if not _CLUTTER.search(name := name.replace("\\", "/")):
            yield Upload(safe_path(name), *_read_entry(archive, entry))


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> tuple[bytes, dict[str, Any] | None]:
    try:
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise NotImplementedError("only deflate is read")  # the others unpack without a bound
        with archive.open(entry) as file:
            return file.read(min(entry.file_size, MAX_BYTES) + 1), None
    except Exception as error:  # encrypted or damaged, in any of many ways
        problem = {"code": "bad_archive_entry", "detail": f"The file cannot be unpacked: {str(error)[:200]}"}
        return b"", {"code": "invalid_case", "detail": problem["detail"], "errors": [problem]}
