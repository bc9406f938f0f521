"""Send a webhook, as Standard Webhooks describes."""

import logging
import random
import ssl
import time
from datetime import UTC, datetime
from email.utils import mktime_tz, parsedate_tz
from functools import cache
from typing import Any

import httpx
import orjson
from sqlalchemy import Row
from standardwebhooks import Webhook

from .._settings import Settings
from .._store.database import Database
from .._store.ledger import Outcome
from .._store.webhooks import is_gone, secret_of

log = logging.getLogger(__name__)

ATTEMPTS = 14
_SILENT_SECONDS = 5
LONGEST_PAUSE = 86_400.0


def deliver(task: Row[Any], database: Database, settings: Settings) -> Outcome:
    message = orjson.loads(task.argument)
    url, about = message["url"], {"job_id": message["payload"]["data"]["id"]}
    if not settings.allows_webhook(url) or is_gone(database, task.client, url):
        log.warning("Webhook dropped: its host is no longer allowed, or has answered 410", extra=about)
        return Outcome(task)
    body = orjson.dumps(message["payload"]).decode()
    headers = _signed(task.subject, body, secret_of(database, task.client), settings.webhook_secret)
    try:
        # Streamed, so that the answer's body is never read.
        with httpx.stream(
            "POST",
            url,
            content=body,
            headers=headers,
            verify=_trust(settings.webhook_ca_file),
            timeout=_SILENT_SECONDS,
            follow_redirects=False,
            trust_env=False,
        ) as response:
            status, asked_pause = response.status_code, _seconds(response.headers.get("Retry-After", ""))
    except httpx.HTTPError as error:
        log.warning("Webhook attempt %d failed: %r", task.attempts, error, extra=about)
        return try_again(task, settings)
    if httpx.codes.is_success(status):
        return Outcome(task)
    log.warning("Webhook attempt %d failed: status %d", task.attempts, status, extra=about)
    return Outcome(task, gone=url) if status == httpx.codes.GONE else try_again(task, settings, asked_pause)


def try_again(task: Row[Any], settings: Settings, asked_pause: float = 0.0) -> Outcome:
    """The pauses are spread, so that a receiver that comes back does not get all its messages at once."""
    if task.attempts >= ATTEMPTS:
        return Outcome(task)
    pause = max(settings.webhook_retry_seconds * 2 ** (task.attempts - 1), asked_pause)
    return Outcome(task, retry_in=min(pause * random.uniform(1, 1.3), LONGEST_PAUSE))


def _signed(message_id: str, body: str, *secrets: str) -> dict[str, str]:
    now = datetime.now(UTC)
    return {
        "content-type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(
            Webhook(secret).sign(message_id, now, body) for secret in secrets if secret
        ),
    }


@cache
def _trust(ca_file: str) -> ssl.SSLContext:
    """The public authorities, this machine's own, and the operator's."""
    context = httpx.create_ssl_context(trust_env=False)
    context.load_default_certs()
    if ca_file:
        context.load_verify_locations(ca_file)
    return context


def _seconds(retry_after: str) -> float:
    """From a number of seconds, or a date."""
    if retry_after.isascii() and retry_after.isdecimal():
        return float(retry_after)
    try:
        return mktime_tz(parsedate_tz(retry_after)) - time.time()  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return 0.0
