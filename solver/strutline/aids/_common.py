"""What the design aids share: units and the wording of their errors."""

from typing import Literal, TypeVar

from .._problems import CaseError, Messages
from .._wording import Phrase

Units = Literal["tf", "kN"]
PER_TF = {"tf": 1.0, "kN": 9.80665}
BLOWS_PER_TF = 1.6
"""Su = N/1.6 tf/m²."""

T = TypeVar("T")

message = Messages("aid")


def tidy(value: float) -> float:
    """Nine figures: more than any input has, and few enough to read in a file."""
    return float(f"{value:.9g}")


def needed(value: T | None, name: str, what: Phrase | str) -> T:
    if value is None:
        raise CaseError([message("missing_value", pointer=f"/{name}", name=name, what=what)])
    return value


def require(holds: bool, name: str, value: float, what: Phrase | str, valid: str) -> None:
    if not holds:
        problem = message("out_of_range", pointer=f"/{name}", name=name, value=value, what=what, valid=valid)
        raise CaseError([problem])


def positive(value: float | None, name: str, what: Phrase | str) -> float:
    value = needed(value, name, what)
    require(0 < value < 1e15, name, value, what, f"{name} > 0")
    return value


def look_up(table: dict[str, T], key: str, name: str) -> T:
    if key not in table:
        known = ", ".join(table)
        raise CaseError(
            [message("unknown_name", pointer=f"/{name}", name=name, value=str(key)[:60], known=known)]
        )
    return table[key]
