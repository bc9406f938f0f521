"""`strutline worker`."""

import os

import click

from strutline_worker._logs import log_as_json

from .._launcher.supervisor import supervise, worker_parts
from ._service import service_settings, workers_option


@click.command("worker")
@workers_option
def command(workers: int) -> None:
    """Run workers for a database and a broker that are elsewhere."""
    log_as_json()
    with service_settings() as settings:
        if not (settings.broker_url and settings.database_url):
            raise click.UsageError("Set STRUTLINE_DATABASE_URL and STRUTLINE_BROKER_URL.")
        supervise(worker_parts(workers), dict(os.environ))
