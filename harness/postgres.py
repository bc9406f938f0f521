"""A PostgreSQL server of our own. It will not run as root, so root runs it as its usual user."""

import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from .processes import Program, free_port, program, until


class Postgres(Program):
    def __init__(self) -> None:
        self._programs = program("initdb").resolve().parent
        self.folder = Path(tempfile.mkdtemp(prefix="strutline-postgres-"))
        self.as_its_user = {"cwd": self.folder} | ({"user": "postgres"} if os.geteuid() == 0 else {})
        if os.geteuid() == 0:
            shutil.chown(self.folder, "postgres")
        self.port, self._count = free_port(), 0
        create = [
            self._programs / "initdb",
            "--pgdata=data",
            "-U",
            "test",
            "--auth=trust",
            "-E",
            "UTF8",
            "-N",
        ]
        subprocess.run(create, check=True, capture_output=True, **self.as_its_user)
        command = [
            self._programs / "postgres",
            "-D",
            "data",
            "-h",
            "127.0.0.1",
            "-p",
            str(self.port),
            "-k",
            "",
        ]
        super().__init__(command, self.folder / "postgres.log", **self.as_its_user)

    def _client(self, name: str, *arguments: str) -> bool:
        address = ["--host=127.0.0.1", f"--port={self.port}", "--username=test"]
        return (
            subprocess.run([self._programs / name, *address, *arguments], capture_output=True).returncode == 0
        )

    def start(self) -> None:
        def is_ready() -> bool:
            if self.process.poll() is not None:  # the memory of a killed server was not yet free
                Program.start(self)
            return self._client("pg_isready")

        super().start()
        until(is_ready)

    def stop(self) -> None:
        self.thaw()
        self.process.send_signal(signal.SIGINT)
        self.process.wait(60)

    def close(self) -> None:
        self.stop()
        shutil.rmtree(self.folder)

    def new_database(self, *options: str) -> str:
        self._count += 1
        if not self._client("createdb", *options, f"test{self._count}"):
            raise RuntimeError(self.log.read_text())
        return f"postgresql://test@127.0.0.1:{self.port}/test{self._count}"

    def dump(self, url: str) -> str:
        """As plain statements, without the commands that only psql knows."""
        command = [self._programs / "pg_dump", "--no-owner", "--inserts", "--encoding=UTF8", url]
        lines = subprocess.check_output(command, encoding="utf-8").splitlines(keepends=True)
        return "".join(line for line in lines if not line.startswith("\\"))
