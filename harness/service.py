"""The service on one machine."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import httpx

from .processes import FIRST_START_SECONDS, STRUTLINE, Program, environment, running, until


class Api:
    def __init__(self, host: Program, url: str) -> None:
        self.host, self.url, self.log, self.parts = host, url, host.log, host.parts
        limits = httpx.Limits(max_keepalive_connections=0)
        self.http = httpx.Client(base_url=url, timeout=90, trust_env=False, limits=limits)

    def ended(self, link: str) -> Any:
        def look() -> Any:
            document = self.http.get(link).json()
            return document["status"] in ("succeeded", "failed", "cancelled") and document

        return until(look)

    def jobs_ended(self) -> float:
        """Each stored outcome adds one to this, in the same transaction."""
        metrics = self.http.get("/metrics").text
        return sum(map(float, re.findall(r"^strutline_jobs_ended_total\S* (\S+)", metrics, re.MULTILINE)))


@contextmanager
def serve(folder: Path, *options: str, workers: int = 2, **settings: object) -> Iterator[Api]:
    """`strutline serve`, with its data in a folder and STRUTLINE_* settings by their lower-case names."""
    log = folder / "serve.log"
    arguments = ["serve", "--port=0", f"--data-dir={folder / 'data'}", f"--workers={workers}", *options]
    with running([*STRUTLINE, *arguments], log, env=environment(**settings), cwd=folder) as host:
        until(
            lambda: "listening on" in log.read_text() or host.process.poll() is not None, FIRST_START_SECONDS
        )
        if not (announced := re.search(r"listening on (\S+)", log.read_text())):
            raise RuntimeError(log.read_text())
        api = Api(host, announced[1])
        with closing(api.http):
            until(lambda: api.http.get("/readyz").is_success)
            yield api
