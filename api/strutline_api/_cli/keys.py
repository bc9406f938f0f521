"""`strutline keys`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from strutline_worker._store import keys, webhooks
from strutline_worker._store.database import Database
from strutline_worker._store.transitions import timestamp

from ._options import data_dir_option
from ._service import service_settings


@contextmanager
def _database(data_dir: Path | None) -> Iterator[Database]:
    with service_settings(data_dir) as settings:
        database = Database(settings.database)
        database.migrate()
        yield database


@click.group("keys")
def command() -> None:
    """Make, list and revoke API keys."""


@command.command("create")
@click.argument("client")
@data_dir_option
def create(client: str, data_dir: Path | None) -> None:
    """Print a new key, once. Keys made for the same CLIENT see the same work."""
    if not re.fullmatch(r"[\w.@ -]{1,80}", client):
        raise click.BadParameter("use up to 80 letters, digits, spaces and . @ - _", param_hint="CLIENT")
    with _database(data_dir) as database:
        click.echo(keys.create(database, client))


@command.command("list")
@data_dir_option
def list_keys(data_dir: Path | None) -> None:
    """List each key's id, date, state and client."""
    with _database(data_dir) as database:
        for key in keys.every(database):
            click.echo(
                f"{key.id}  {timestamp(key.created_at)}  "
                f"{'revoked' if key.revoked_at else 'active '}  {key.client}"
            )


@command.command("revoke")
@click.argument("key_id", metavar="ID")
@data_dir_option
def revoke(key_id: str, data_dir: Path | None) -> None:
    """Revoke the key with this id. Its client's work is kept."""
    with _database(data_dir) as database:
        if not keys.revoke(database, key_id):
            raise click.BadParameter("no key has this id; `strutline keys list` shows them", param_hint="ID")


@command.command("webhook-secret")
@click.argument("client")
@click.option("--renew", is_flag=True, help="Make a new one. The old one signs nothing more.")
@data_dir_option
def webhook_secret(client: str, renew: bool, data_dir: Path | None) -> None:
    """Print the secret that CLIENT's webhooks are signed with."""
    with _database(data_dir) as database:
        if client not in {keys.OPEN_CLIENT, *(key.client for key in keys.every(database))}:
            raise click.BadParameter("no key was made for this client", param_hint="CLIENT")
        click.echo(webhooks.secret_of(database, client, renew=renew))
