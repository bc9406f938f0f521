"""Each client's signing secret, and the addresses that want no more messages."""

import base64
import secrets

from sqlalchemy import Connection, delete, select

from .database import Database
from .tables import gone_webhooks, webhook_secrets


def secret_of(database: Database, client: str, *, renew: bool = False) -> str:
    """It is made when it is first needed. Unlike a key it is stored as it is, since signing needs it."""
    stored = select(webhook_secrets.c.secret).filter_by(client=client)
    with database.read() as connection:
        if not renew and (secret := connection.scalar(stored)):
            return secret
    row = {"client": client, "secret": f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"}
    with database.write() as connection:
        if renew:
            connection.execute(delete(webhook_secrets).filter_by(client=client))
        connection.execute(database.insert(webhook_secrets).on_conflict_do_nothing(), row)
        return connection.execute(stored).scalar_one()


def is_gone(database: Database, client: str, url: str) -> bool:
    with database.read() as connection:
        return connection.execute(select(gone_webhooks).filter_by(client=client, url=url)).first() is not None


def mark_gone(database: Database, connection: Connection, client: str, url: str) -> None:
    connection.execute(
        database.insert(gone_webhooks).on_conflict_do_nothing(), {"client": client, "url": url}
    )


def revive(connection: Connection, client: str, url: str) -> None:
    """A client that names the address again wants it tried again."""
    connection.execute(delete(gone_webhooks).filter_by(client=client, url=url))
