"""Settings, from STRUTLINE_* environment variables. docs/operations.md describes each."""

import base64
import os
import ssl
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit


class SettingsError(Exception):
    pass


@dataclass(frozen=True)
class Settings:
    data_dir: str = "strutline-data"
    database_url: str = ""
    broker_url: str = ""
    max_upload_bytes: int = 200_000_000
    max_batch_jobs: int = 20_000
    max_queued_jobs: int = 100_000
    requests_per_minute: int = 30_000
    max_wait_seconds: float = 30
    client_timeout_seconds: float = 30
    time_limit_seconds: float = 600
    lease_seconds: float = 15
    max_attempts: int = 4
    retention_days: float = 0
    cors_origins: tuple[str, ...] = ()
    webhook_hosts: tuple[str, ...] = ()
    webhook_secret: str = ""
    webhook_ca_file: str = ""
    webhook_retry_seconds: float = 5

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        values: dict[str, Any] = {}
        for field in fields(cls):
            name = f"STRUTLINE_{field.name.upper()}"
            if text := environment.get(name, "").strip():
                values[field.name] = _parse(name, text, field.type)
        settings = cls(**values)
        settings._check()
        return settings

    def _check(self) -> None:
        if self.webhook_hosts and self.webhook_secret and not _is_secret(self.webhook_secret):
            raise SettingsError(
                "STRUTLINE_WEBHOOK_SECRET must be whsec_ and then at least 24 bytes in base64"
            )
        if self.webhook_ca_file:
            try:
                ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(self.webhook_ca_file)
            except OSError as error:
                raise SettingsError(f"STRUTLINE_WEBHOOK_CA_FILE cannot be used: {error}") from None
        scheme, has_scheme, _ = self.broker_url.partition("://")
        if self.broker_url and scheme not in ("redis", "rediss", "redis+socket"):
            refused = f"{scheme}:// is not supported. " if has_scheme else ""
            advice = " For Sentinel, give an address that follows the primary." * ("sentinel" in scheme)
            raise SettingsError(
                f"STRUTLINE_BROKER_URL: {refused}Use redis://, rediss:// or redis+socket://.{advice}"
            )

    @property
    def database(self) -> str:
        if not self.database_url:
            return f"sqlite:///{Path(self.data_dir).resolve() / 'strutline.db'}"
        scheme, _, rest = self.database_url.partition("://")
        return f"postgresql+psycopg://{rest}" if scheme in ("postgres", "postgresql") else self.database_url

    def allows_webhook(self, url: str) -> bool:
        """An entry of `webhook_hosts` is host:port, or a host alone for ports 80 and 443."""
        try:
            parts = urlsplit(url)
            names = {f"{parts.hostname}:{parts.port or (443 if parts.scheme == 'https' else 80)}"}
        except ValueError:
            return False
        names |= {str(parts.hostname)} if parts.port in (None, 80, 443) else set()
        plain = url.isascii() and url.isprintable() and not set(parts.netloc) & set("@\\ ")
        return (
            plain
            and parts.scheme in ("http", "https")
            and bool(names & {h.lower() for h in self.webhook_hosts})
        )


def _parse(name: str, text: str, kind: Any) -> Any:
    if kind is str:
        return text
    if kind not in (int, float):
        return tuple(part.strip() for part in text.split(",") if part.strip())
    try:
        value = kind(text)
    except ValueError:
        value = -1
    if not (0 < value < 1e15 or (value == 0 and name.endswith("_DAYS"))):
        raise SettingsError(f"{name} must be a positive {'whole ' * (kind is int)}number, not {text!r}")
    return value


def _is_secret(secret: str) -> bool:
    try:
        return len(base64.b64decode(secret.removeprefix("whsec_"), validate=True)) >= 24
    except ValueError:
        return False
