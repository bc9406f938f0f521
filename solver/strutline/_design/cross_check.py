"""How a cross-check's finding is recorded."""

from typing import Any

from .._result.design import CrossCheck
from .._result.record import FrozenDict
from .._wording import Phrase
from .member import Terms, reason_fields


def cross_check(
    kind: str, terms: Terms | None = None, note: Phrase | None = None, **fields: Any
) -> CrossCheck:
    fields |= reason_fields(note)
    blank: dict[str, Any] = dict.fromkeys(("phase", "value", "ours", "required", "passed"))
    known = FrozenDict({name: float(value) for name, value in (terms or {}).items()})
    return CrossCheck(**{"id": kind, "kind": kind, "name": "", **blank, "terms": known} | fields)
