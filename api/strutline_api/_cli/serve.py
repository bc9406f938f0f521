"""`strutline serve`."""

from pathlib import Path

import click

from strutline_worker._logs import log_as_json

from .._launcher.local import serve
from ._options import data_dir_option
from ._service import service_settings, workers_option


@click.command("serve")
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="Any but a loopback address demands API keys."
)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one."
)
@data_dir_option
@workers_option
def command(host: str, port: int, data_dir: Path | None, workers: int) -> None:
    """Run the API, the broker and the workers on this machine."""
    log_as_json()
    with service_settings(data_dir) as settings:
        serve(settings, host, port, workers)
