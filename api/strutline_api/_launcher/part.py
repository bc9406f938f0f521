"""A process that is kept running."""

import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from . import tether

log = logging.getLogger(__name__)


@dataclass
class Part:
    name: str
    command: Sequence[str]
    descriptors: Sequence[int] = ()
    before_start: Callable[[], None] = lambda: None
    process: subprocess.Popen[bytes] | None = None
    started: float = -1e9

    def keep_running(self, environment: dict[str, str], held: Sequence[int]) -> None:
        if self.process and self.process.poll() is None:
            return
        if self.process:
            log.warning("The %s stopped; starting it again", self.name)
            self.kill()
        if time.monotonic() - self.started > 1:
            self.before_start()
            self.started = time.monotonic()
            self.process = subprocess.Popen(
                [sys.executable, "-I", tether.__file__, " ".join(map(str, self.descriptors)), *self.command],
                stdin=subprocess.PIPE,
                stdout=sys.stderr,
                env=environment,
                pass_fds=[*self.descriptors, *held],
                start_new_session=True,
            )

    def kill(self) -> None:
        process, self.process = self.process, None
        if process:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            process.communicate()
