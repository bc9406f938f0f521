"""A survey, and the statement of how it was read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._problems import Problem
from .._wording import Listed, Phrase
from .cells import as_text
from .messages import shown

_MOST_RANGES = 20


@dataclass
class Survey:
    """Depths in m below the wall top, going down; displacements in mm, with the file's sign."""

    depth: NDArray[np.float64]
    displacement: NDArray[np.float64]
    rows: NDArray[np.int64]
    """Where each stands in the file; 0 for a point that none gives."""
    date: datetime | None = None
    casing: str | None = None
    facts: dict[str, Any] = field(default_factory=dict)
    """Its sheet, column, units and so on."""
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """Rows, by the reason."""
    notes: list[Problem] = field(default_factory=list)

    def keep(self, wanted: NDArray[np.bool_], reason: str) -> None:
        self.leave_out(self.rows[~wanted].tolist(), reason)
        self.depth, self.displacement, self.rows = (
            self.depth[wanted],
            self.displacement[wanted],
            self.rows[wanted],
        )

    def leave_out(self, rows: Iterable[int], reason: str) -> None:
        if numbers := [row for row in rows if row]:
            self.left_out.setdefault(reason, []).extend(numbers)

    @property
    def label(self) -> str:
        """Enough to tell it from the other surveys of a study."""
        date = as_text(self.date) if self.date else self.facts.get("date_as_written")
        return " ".join(map(shown, filter(None, (self.casing, date)))) or shown(
            self.facts.get("column") or "–"
        )

    def statement(self) -> dict[str, Any]:
        used = [row for row in self.rows.tolist() if row]
        said = self._in_words(used)
        return {
            "casing": self.casing,
            "date": self.date and as_text(self.date),
            **self.facts,
            "rows_used": len(used),
            "rows": _ranges(used),
            "left_out": [{"reason": reason, "rows": _ranges(rows)} for reason, rows in self.left_out.items()],
            "notes": [note.to_dict() for note in self.notes],
            "detail": " ".join([said.say("en"), *(note.detail for note in self.notes)]),
            "detail_zh": "".join([said.say("zh-TW"), *(note.detail_zh or "" for note in self.notes)]),
        }

    def _in_words(self, used: list[int]) -> Phrase:
        facts = self.facts | {"casing": self.casing, "date": as_text(self.date) if self.date else None}
        facts["date"] = facts["date"] or facts.get("date_as_written")
        facts["column"] = facts.get("column") or facts.get("column_number")
        names = ("sheet", "casing", "date", "column", "axis", "unit", "depth_column", "depth_unit")
        parts = [Phrase(f"read.{name}", value=shown(facts[name])) for name in names if facts.get(name)]
        parts.append(Phrase("read.rows", count=len(used), rows=rows_text(used)))
        reasons = [Phrase(f"read.{reason}", rows=rows_text(rows)) for reason, rows in self.left_out.items()]
        left_out = Phrase("read.left_out", reasons=Listed(*reasons)) if reasons else ""
        return Phrase("read.whole", parts=Listed(*parts), left_out=left_out)


def _ranges(rows: Iterable[int]) -> list[list[int]]:
    """Each with its first row and its last."""
    ranges: list[list[int]] = []
    for row in sorted(set(rows)):
        if ranges and ranges[-1][1] == row - 1:
            ranges[-1][1] = row
        else:
            ranges.append([row, row])
    return ranges


def rows_text(rows: Iterable[int]) -> str:
    texts = [f"{first}–{last}" if last > first else str(first) for first, last in _ranges(rows)]
    return ", ".join(texts[:_MOST_RANGES] + ["…"] * (len(texts) > _MOST_RANGES))
