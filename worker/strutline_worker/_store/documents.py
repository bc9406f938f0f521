"""Documents that workers build on request: a job's reports, and a batch's table.

Each is known by a `which`: for a report, that of its `Edition`. Where one could not be built, a file holds
the reason. That stays if trying again cannot help, and otherwise only until a client has been told.
"""

from typing import Any, NamedTuple

from sqlalchemy import delete, exists, select, update

from . import states
from .compression import decompress_json
from .database import Database
from .tables import batch_files, files, jobs, tasks
from .transitions import add_tasks, add_tasks_for, task_row, within

TOO_LARGE = "report_too_large"
RUN_AGAIN = "run_again"


class NotBuilt(Exception):
    def __init__(self, code: str, detail: str, **more: Any) -> None:
        self.fields = {"code": code, "detail": detail, **more}


class Document(NamedTuple):
    kind: str
    """Either report or table."""
    subject: str
    which: str

    def stored(self, database: Database) -> bytes | None:
        """Compressed; None while a worker has yet to build it. Raises `NotBuilt`."""
        of_batch = self.kind == "table"
        if book := database.stored(self.subject, f"{self.kind}.{self.which}", of_batch=of_batch):
            return book
        if stored := database.stored(self.subject, f"error.{self.which}", of_batch=of_batch):
            error = NotBuilt(**decompress_json(stored))
            if error.fields["code"] != TOO_LARGE:
                self.discard(database)
            raise error
        return None

    def discard(self, database: Database) -> None:
        table, owner = (batch_files, "batch_id") if self.kind == "table" else (files, "job_id")
        names = f"{self.kind}.{self.which}", f"error.{self.which}"
        with database.write() as connection:
            connection.execute(
                delete(table).filter_by(**{owner: self.subject}).where(table.c.name.in_(names))
            )

    def ask(self, database: Database, client: str) -> None:
        """Have it built ahead of bulk work."""
        row = task_row(self.subject, self.kind, client, states.PROMPT, self.which)
        same = update(tasks).filter_by(subject=self.subject, kind=self.kind, argument=self.which)
        with database.write() as connection:
            add_tasks(database, connection, [row])
            connection.execute(same.filter_by(state="queued").values(lane=states.PROMPT))


def ask_for_reports(database: Database, client: str, batch_id: str, which: str) -> bool:
    """Have each report built that a batch lacks. Gives whether it lacks any."""

    def has(*names: str) -> Any:
        return exists().where(files.c.job_id == jobs.c.id, files.c.name.in_(names))

    lacking = within(batch_id), has("result"), ~has(f"report.{which}", f"error.{which}")
    asked = exists().where(tasks.c.subject == jobs.c.id, tasks.c.kind == "report", tasks.c.argument == which)
    with database.read() as connection:
        if connection.scalar(select(jobs.c.id).where(*lacking).limit(1)) is None:
            return False
    row = task_row("", "report", client, states.BULK, which)
    with database.write() as connection:
        add_tasks_for(database, connection, row, *lacking, ~asked)
    return True
