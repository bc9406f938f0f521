"""Who is asking, and whether they may."""

import ipaddress
import time
from urllib.parse import urlsplit

from flask import g, request

from strutline_worker._store import keys

from .context import service
from .errors import Refusal


def guard() -> None:
    settings, database, broker, open_without_keys = service()
    protected = request.path.startswith("/v1/") or request.path == "/metrics"
    if request.path in ("/healthz", "/readyz") or request.method == "OPTIONS":
        return
    if open_without_keys and not keys.any_made(database):
        _refuse_foreigners(settings.cors_origins)
        g.client = keys.OPEN_CLIENT
    elif protected:
        scheme, _, key = request.headers.get("Authorization", "").partition(" ")
        g.client = keys.client_of(database, key.strip()) if scheme.lower() == "bearer" else None
        if g.client is None:
            raise Refusal(
                401,
                "key_required",
                "Send an API key as Authorization: Bearer.",
                {"WWW-Authenticate": "Bearer"},
            )
    if protected and broker.count_request(g.client) > settings.requests_per_minute:
        detail = f"The limit is {settings.requests_per_minute} requests a minute."
        raise Refusal(429, "rate_limited", detail, {"Retry-After": str(60 - int(time.time()) % 60)})


def _refuse_foreigners(allowed_origins: tuple[str, ...]) -> None:
    """With no keys, nothing else stops a web page, or a rebound DNS name, from using the service."""
    try:
        host = urlsplit(f"//{request.headers.get('Host', '')}").hostname or ""
        local = host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        local = False
    if not local:
        raise Refusal(
            403, "foreign_host", "With no API key made, the service answers to a loopback name alone."
        )
    if request.origin and request.origin not in (f"http://{request.host}", *allowed_origins):
        raise Refusal(403, "foreign_origin", "This origin is not in STRUTLINE_CORS_ORIGINS.")
