"""One case or one document out of a request, and the order that comes with a submission."""

import json
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from typing import Any

import orjson
from flask import request

from strutline import Case, parse_case
from strutline._formats import is_shi
from strutline._formats.text import decode, load_json
from strutline._limits import MAX_BYTES
from strutline._validation.lengths import check_lengths
from strutline_worker._store.submissions import Order, Upload, Uploads

from .bodies import parts, too_large
from .context import service
from .errors import Refusal


def one_file(limit: int = MAX_BYTES, what: str = "a case") -> Upload:
    limit, upload = min(limit, service().settings.max_upload_bytes), None
    for part in parts(limit, what):
        if upload:
            raise Refusal(422, "bad_upload", "Send one file here, or many to /v1/batches.")
        upload = Upload(part.name, b"".join(part.blocks))
    assert upload
    if len(upload.data) > limit:
        raise too_large(f"{limit:,} bytes for {what}")
    return upload


def one_case(query: dict[str, Any]) -> tuple[Upload, Case]:
    upload = one_file()
    case = parse_case(upload.data, name=upload.name, units=query.get("units"), encoding=query.get("encoding"))
    check_lengths(case)
    unnamed = (
        "case.shi" if not upload.name and is_shi(decode(upload.data, query.get("encoding"))) else "case.RIO"
    )
    return upload._replace(name=upload.name or unnamed), case


def json_body(limit: int = MAX_BYTES, what: str = "this request") -> Any:
    return load_json(decode(one_file(limit, what).data, limit=limit))


def order_for(uploads: Uploads, query: dict[str, Any], report: str | None) -> Order:
    webhook, key = query.get("webhook"), request.headers.get("Idempotency-Key")
    if webhook is not None and not service().settings.allows_webhook(webhook):
        raise Refusal(
            422,
            "webhook_not_allowed",
            "The webhook must be an http(s) URL on a host in STRUTLINE_WEBHOOK_HOSTS.",
        )
    if key and (len(key) > 255 or not key.isprintable()):
        raise Refusal(422, "bad_parameter", "An Idempotency-Key holds up to 255 printable characters.")
    options: dict[str, Any] = {
        name: query[name] for name in ("units", "encoding", "lang", "off") if name in query
    }
    options |= {"limit_texts": True} | ({"report": report} if report else {})

    def has_fingerprint(stored: str) -> bool:
        return stored == _fingerprint(map(_as_release_1_0_stored, uploads), query)

    fingerprint = _fingerprint(uploads, query) if key else ""
    return Order(options, query.get("reference"), webhook, key, fingerprint, has_fingerprint)


def _fingerprint(uploads: Iterable[Upload], query: dict[str, Any]) -> str:
    digest = sha256(orjson.dumps([request.path, query], option=orjson.OPT_SORT_KEYS))
    for upload in uploads:
        digest.update(orjson.dumps([upload.name, len(upload.data)]) + upload.data)
    return digest.hexdigest()


def _as_release_1_0_stored(upload: Upload) -> Upload:
    """It wrote each case of a JSON list afresh."""
    if upload.name.startswith("case-"):
        with suppress(ValueError, RecursionError):
            return upload._replace(data=json.dumps(json.loads(upload.data)).encode())
    return upload
