"""A request's body, a block at a time, so that its size costs no memory."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from flask import Response, request
from werkzeug.exceptions import ClientDisconnected, RequestEntityTooLarge
from werkzeug.sansio import multipart

from .context import service
from .errors import Refusal
from .names import safe_path

_BLOCK_BYTES = 1 << 16
_ENVELOPE = 10_000
"""Room for the multipart headers round one file, bytes."""


class Part(NamedTuple):
    name: str
    blocks: Iterator[bytes]
    """Gone once the next part is asked for."""


def too_large(what: str) -> Refusal:
    return Refusal(413, "too_large", f"The upload is over the limit of {what}.")


def is_multipart() -> bool:
    return request.mimetype == "multipart/form-data"


def parts(limit: int, what: str) -> Iterator[Part]:
    """The multipart `file`s, or else the body. Only when this ends is the upload known to be whole."""
    blocks = _blocks(limit + _ENVELOPE * is_multipart(), f"{limit:,} bytes for {what}")
    if is_multipart():
        yield from _files(blocks)
    else:
        yield Part("case.json" if request.is_json else "", blocks)
    for _ in blocks:
        pass


def first_bytes(blocks: Iterable[bytes], count: int) -> bytes:
    """At least this many, if there are. The rest stay unread."""
    found = bytearray()
    for block in blocks:
        found += block
        if len(found) >= count:
            break
    return bytes(found)


def _blocks(room: int, limit: str) -> Iterator[bytes]:
    if (request.content_length or 0) > room:
        raise too_large(limit)
    request.max_content_length = room + 1
    if request.content_length is not None:
        # gunicorn says that it ends the body itself, but hands over one that was cut short as if whole.
        # Without that word, Werkzeug counts the bytes.
        request.environ.pop("wsgi.input_terminated", None)
    try:
        yield from iter(lambda: request.stream.read(_BLOCK_BYTES), b"")
    except ClientDisconnected:
        detail = "The upload ended, or stalled, short of its length. Send it again."
        raise Refusal(400, "incomplete_upload", detail) from None
    except RequestEntityTooLarge:
        raise too_large(limit) from None


def _bad_form() -> Refusal:
    detail = (
        "Send each file in a multipart field named file (curl -F file=@NAME), "
        "and options in the query string."
    )
    return Refusal(422, "bad_upload", detail)


def _events(blocks: Iterator[bytes]) -> Iterator[multipart.Event]:
    boundary = request.mimetype_params.get("boundary", "").encode(errors="replace")
    decoder = multipart.MultipartDecoder(boundary, max_form_memory_size=4 * _BLOCK_BYTES)
    try:
        while not isinstance(event := decoder.next_event(), multipart.Epilogue):
            if isinstance(event, multipart.NeedData):
                decoder.receive_data(next(blocks, None))
            else:
                yield event
    except (ValueError, RequestEntityTooLarge):
        raise _bad_form() from None


def _files(blocks: Iterator[bytes]) -> Iterator[Part]:
    def content() -> Iterator[bytes]:
        for event in events:
            assert isinstance(event, multipart.Data)
            yield event.data
            if not event.more_data:
                return

    events, count, most = _events(blocks), 0, service().settings.max_batch_jobs
    for event in events:
        if isinstance(event, multipart.File) and event.name == "file":
            if (count := count + 1) > most:
                raise too_large(f"{most:,} files")
            yield Part(safe_path(event.filename or ""), content())
        elif isinstance(event, multipart.File | multipart.Field):
            raise _bad_form()
    if not count:
        raise _bad_form()


def limit_stalls() -> None:
    """A client that stops sending, or reading, would hold its thread for ever."""
    if connection := request.environ.get("gunicorn.socket"):
        connection.settimeout(service().settings.client_timeout_seconds)


def read_on_after(response: Response) -> Response:
    """Most clients send all their body before they read, and would see a reset rather than the refusal."""
    # Not after an upload that has ended or stalled (400), nor for a stranger (401).
    if response.status_code <= 401 or "gunicorn.socket" not in request.environ:
        return response
    body, room = request.environ["wsgi.input"], 2 * service().settings.max_upload_bytes

    def discard() -> None:
        with suppress(OSError):
            for _ in range(room // _BLOCK_BYTES):
                if not body.read(_BLOCK_BYTES):
                    return

    response.call_on_close(discard)
    return response
