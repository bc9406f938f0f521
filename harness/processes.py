"""Start programs, wait for them, and do them harm."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import httpx
import psutil

T = TypeVar("T")

STRUTLINE = [sys.executable, "-m", "strutline_api"]
FIRST_START_SECONDS = 240
"""A service's workers may have to compile the solver, while other work holds the cores."""


class NotInstalled(Exception):
    pass


def program(*names: str) -> Path:
    """The first of these that is installed. Debian keeps servers outside the usual path."""
    folders = [os.environ["PATH"], "/usr/sbin", *map(str, Path("/usr/lib/postgresql").glob("*/bin"))]
    for name in names:
        if found := shutil.which(name, path=os.pathsep.join(folders)):
            return Path(found)
    raise NotInstalled(f"{names[0]} is not installed")


def until(condition: Callable[[], T], seconds: float = 90) -> T:
    """The first true value of a condition."""
    started = time.monotonic()
    while (waited := time.monotonic() - started) < seconds:
        with suppress(httpx.TransportError):
            if value := condition():
                return value
        time.sleep(min(0.05 + waited / 20, 0.3))
    raise TimeoutError(f"{condition} stayed false")


def environment(**settings: object) -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("STRUTLINE_")}
    return inherited | {f"STRUTLINE_{name.upper()}": str(value) for name, value in settings.items()}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def each(processes: Iterable[psutil.Process], act: Callable[[psutil.Process], None]) -> None:
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            act(process)


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Program:
    """A command, with all the processes that it starts."""

    def __init__(self, command: Sequence[Any], log: Path, **options: Any) -> None:
        self.command, self.log, self._options = command, log, options
        self._frozen: list[psutil.Process] = []
        log.write_text("")
        self.start()

    def start(self) -> None:
        with self.log.open("a") as file:
            self.process = subprocess.Popen(self.command, stdout=file, stderr=file, **self._options)

    def family(self) -> list[psutil.Process]:
        parent = psutil.Process(self.process.pid)
        return [parent, *parent.children(recursive=True)]

    def parts(self, word: str) -> list[psutil.Process]:
        """Its processes whose command holds a word: the parent first."""
        found = {}
        for child in self.family()[1:]:
            with suppress(psutil.Error):
                if word in (command := " ".join(child.cmdline())) and "tether" not in command:
                    found[child] = child.ppid()
        pids = {child.pid for child in found}
        return sorted(found, key=lambda child: found[child] in pids)

    def freeze(self) -> None:
        while awake := set(self.family()) - set(self._frozen):  # until none has forked meanwhile
            each(awake, psutil.Process.suspend)
            self._frozen += awake

    def thaw(self) -> None:
        each(self._frozen, psutil.Process.resume)
        self._frozen = []

    def kill(self) -> None:
        self.freeze()
        killed, self._frozen = self._frozen, []
        each(killed, psutil.Process.kill)
        self.process.wait()
        until(lambda: not any(map(is_alive, killed)))

    def stop(self) -> None:
        self.thaw()
        self.process.terminate()
        try:
            self.process.wait(30)
        finally:
            self.process.kill()


@contextmanager
def running(command: Sequence[Any], log: Path, **options: Any) -> Iterator[Program]:
    started = Program(command, log, **options)
    try:
        yield started
    finally:
        started.stop()
