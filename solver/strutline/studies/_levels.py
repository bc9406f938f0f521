"""Alert and action levels."""

from collections.abc import Iterable
from typing import Any

from ._messages import refuse

Level = dict[str, float]

_STATUSES = (None, "normal", "unchecked", "alert", "action")
"""The gravest last. None is where no level is set."""


def check_level(level: Level, pointer: str) -> None:
    if level.get("alert", 0) > level.get("action", float("inf")):
        refuse("bad_spec.needs", pointer, what="levels", names="alert ≤ action")


def status_of(value: float | None, level: Level) -> str:
    """A level is passed once it is reached. A value that is lacking is never normal."""
    if value is None:
        return "unchecked"
    return next(
        (name for name in ("action", "alert") if name in level and round(value, 9) >= level[name]), "normal"
    )


def gravest(statuses: Iterable[str | None]) -> str | None:
    return max(statuses, key=_STATUSES.index, default=None)


def judged(values: dict[str, float | None], levels: dict[str, Level]) -> dict[str, Any]:
    """The `levels` and the `status` of one survey or load."""
    found: dict[str, dict[str, Any]] = {
        name: {"value": value, **levels[name], "status": status_of(value, levels[name])}
        for name, value in values.items()
        if levels.get(name)
    }
    return {"levels": found, "status": gravest(level["status"] for level in found.values())}
