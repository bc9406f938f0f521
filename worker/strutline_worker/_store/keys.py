"""API keys. A key is 256 random bits, so a plain SHA-256 is enough to store it by."""

import secrets
import time
from collections.abc import Sequence
from hashlib import sha256
from typing import Any

from sqlalchemy import Row, func, insert, select, update

from .database import Database
from .tables import keys

OPEN_CLIENT = "local"
"""Owns the work that is submitted before any key is made."""


def _digest(key: str) -> str:
    return sha256(key.encode(errors="replace")).hexdigest()


def create(database: Database, client: str) -> str:
    key_id = secrets.token_hex(4)
    key = f"sl_{key_id}_{secrets.token_urlsafe(32)}"
    with database.write() as connection:
        connection.execute(
            insert(keys).values(id=key_id, client=client, digest=_digest(key), created_at=time.time())
        )
    return key


def every(database: Database) -> Sequence[Row[Any]]:
    with database.read() as connection:
        return connection.execute(select(keys).order_by(keys.c.created_at)).all()


def revoke(database: Database, key_id: str) -> bool:
    change = (
        update(keys)
        .where(keys.c.id == key_id)
        .values(revoked_at=func.coalesce(keys.c.revoked_at, time.time()))
    )
    with database.write() as connection:
        return connection.execute(change).rowcount > 0


def client_of(database: Database, key: str) -> str | None:
    with database.read() as connection:
        return connection.scalar(
            select(keys.c.client).where(keys.c.digest == _digest(key), keys.c.revoked_at.is_(None))
        )


def any_made(database: Database) -> bool:
    """Revoked ones count: revoking the last key must not open the service."""
    with database.read() as connection:
        return connection.scalar(select(keys.c.id).limit(1)) is not None
