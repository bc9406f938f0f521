"""`strutline migrate`."""

from pathlib import Path

import click

from strutline_worker._store.database import Database

from ._options import data_dir_option
from ._service import service_settings


@click.command("migrate")
@data_dir_option
def command(data_dir: Path | None) -> None:
    """Create the database's tables, or bring them up to date."""
    with service_settings(data_dir) as settings:
        Database(settings.database).migrate()
    click.echo("The database is up to date.", err=True)
