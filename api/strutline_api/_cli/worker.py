"""`strutline worker`."""

import os

import click

from strutline_worker._logs import log_as_json
from strutline_worker._store.database import Database
from strutline_worker._store.states import QUEUES

from .._launcher.supervisor import supervise
from .._launcher.workers import workers_for
from ._service import service_settings, workers_option


def _queues(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> list[str]:
    names = {name.strip().removeprefix("strutline.") for text in given for name in text.split(",")}
    if unknown := sorted(names - set(QUEUES)):
        raise click.BadParameter(f"{unknown[0]!r} is none of {', '.join(QUEUES)}")
    return [queue for queue in QUEUES if queue in names or not names]


@click.command("worker")
@workers_option
@click.option(
    "--queues",
    multiple=True,
    callback=_queues,
    metavar="LIST",
    help=f"Take work only from these, separated by commas: {', '.join(QUEUES)}.  [default: all]",
)
def command(workers: int, queues: list[str]) -> None:
    """Run workers for a database and a broker that are elsewhere."""
    log_as_json()
    with service_settings() as settings:
        if not (settings.broker_url and settings.database_url):
            raise click.UsageError("Set STRUTLINE_DATABASE_URL and STRUTLINE_BROKER_URL.")
        Database(settings.database)  # refuses one that can never work; it need not be up yet
        supervise(workers_for(queues, workers, settings), dict(os.environ))
