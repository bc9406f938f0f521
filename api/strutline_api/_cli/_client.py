"""The service, as `submit` talks to it. Whenever it waits, it says why."""

import sys
import time
from contextlib import suppress
from typing import Any

import click
import httpx
from tqdm import tqdm

_PATIENCE_SECONDS = 120
QUIET_SECONDS = 5
"""Work that shows no progress for this long is explained."""
_REPEAT_SECONDS = 60


class Refused(click.ClickException):
    def __init__(self, response: httpx.Response) -> None:
        self.code = _problem(response).get("code")
        super().__init__(
            f"The service answered {response.status_code}: {_problem(response).get('detail', '')}"
        )


def _problem(response: httpx.Response) -> dict[str, Any]:
    return response.json() if "problem+json" in response.headers.get("Content-Type", "") else {}


class Client:
    def __init__(self, http: httpx.Client) -> None:
        self._http = http
        self._said: dict[str, float] = {}

    def _say_waiting(self, reason: str) -> None:
        if time.monotonic() - self._said.get(reason, -1e9) > _REPEAT_SECONDS:
            self._said[reason] = time.monotonic()
            tqdm.write(f"Waiting: {reason}", file=sys.stderr)

    def explain_wait(self, queue: str, otherwise: str) -> None:
        with suppress(httpx.TransportError, ValueError):
            health = self._http.get("/readyz").json()
            if health.get("queues", {}).get(queue) is False:
                otherwise = f"no worker is taking the {queue} queue."
            elif "queues" not in health:
                otherwise = health.get("detail", otherwise)
        self._say_waiting(otherwise)

    def call(self, method: str, path: str, **options: Any) -> httpx.Response:
        """Waits out a busy, restarting or unreachable service."""
        started = answered = time.monotonic()
        while True:
            is_patient = time.monotonic() - answered < _PATIENCE_SECONDS
            try:
                response = self._http.request(method, path, **options)
            except httpx.TransportError as error:
                trouble = f"Cannot reach {self._http.base_url}: {error}."
                # A service that was never reached is more likely a wrong address than an outage.
                if method == "POST" or not is_patient:
                    raise click.ClickException(f"{trouble} Run this again to resume.") from None
                self._say_waiting(trouble)
                time.sleep(1)
                continue
            status = response.status_code
            if (status, method) == (202, "GET"):
                if time.monotonic() - started > QUIET_SECONDS:
                    self.explain_wait("reports", "a report is being built.")
            elif status == 429 or (status in (502, 503, 504) and is_patient):
                self._say_waiting(_problem(response).get("detail", f"the service answered {status}."))
            elif response.is_success:
                return response
            else:
                raise Refused(response)
            answered = answered if status > 500 else time.monotonic()
            pause = response.headers.get("Retry-After", "")
            time.sleep(int(pause) if pause.isdecimal() else 1)
