"""What the commands that reach the database share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import click
from alembic.util import CommandError

from strutline_worker._settings import Settings, SettingsError
from strutline_worker._store.errors import UNAVAILABLE, Unusable

workers_option = click.option(
    "--workers",
    type=click.IntRange(1, 256),
    default=os.cpu_count() or 1,
    help="Worker processes.  [default: one a core]",
)


@contextmanager
def service_settings(data_dir: Path | None = None) -> Iterator[Settings]:
    try:
        settings = Settings.from_environment()
        yield replace(settings, data_dir=str(data_dir)) if data_dir else settings
    except SettingsError as error:
        raise click.UsageError(str(error)) from None
    except Unusable as error:
        raise click.ClickException(str(error)) from None
    except UNAVAILABLE as error:
        raise click.ClickException(f"The database is out of reach: {getattr(error, 'orig', error)}") from None
    except CommandError as error:
        raise click.ClickException(f"The database was made by a newer Strutline: {error}") from None
