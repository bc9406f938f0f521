"""What a task's failure means for its subject."""

from typing import Any

from sqlalchemy import Row

from .._settings import Settings
from .._store.compression import compress_json
from .._store.ledger import Outcome
from .webhooks import try_again


def failure(task: Row[Any], settings: Settings, code: str, detail: str, **more: Any) -> Outcome:
    """A failed report or webhook leaves its job as it is."""
    error = {"code": code, "detail": detail, **more}
    if task.kind == "webhook":
        return try_again(task, settings)
    if task.kind in ("report", "table"):
        return Outcome(task, files={f"error.{task.argument}": compress_json(error)})
    return Outcome(task, fields={"error": error})


def out_of_time(task: Row[Any], settings: Settings) -> Outcome:
    detail = f"The work took longer than the limit of {settings.time_limit_seconds:g} s."
    if task.kind == "report":
        detail += " Ask for fewer phases, such as with ?phases=1-10."
    return failure(task, settings, "time_limit", detail)
