"""A batch's comparison table: a row for each case."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator
from typing import Any

from sqlalchemy import Row

from strutline._report.sheet import VERDICT_STYLES, Book, Sheet
from strutline._report.verdict import title_of, verdict_word
from strutline._result import QUANTITIES
from strutline.case._criteria import CHECKS

from .shortening import shorten
from .verdicts import stored_verdict

_FIGURES = {
    "displacement": "Displacement (mm)",
    "moment": "Moment",
    "shear": "Shear",
    "support_force": "Support force",
    "settlement": "Settlement (mm)",
    "utilisation": "Utilisation",
} | {name: name for name in CHECKS}
_HEADS = (
    {"name": "File", "verdict": "Verdict", "title": "Title", "status": "Status", "units": "Unit"}
    | {
        key: head
        for name, title in _FIGURES.items()
        for key, head in ((name, title), (f"{name}_phase", "Phase"))
    }
    | {
        "failed_checks": "Failed checks",
        "unchecked": "Unchecked",
        "switched_off": "off",
        "warnings": "Warnings",
        "error": "Error",
        "error_detail": "Meaning",
        "id": "Job",
        "member": "Member",
        "member_utilisation": "Member utilisation",
        "member_utilisation_phase": "Phase",
        "situation": "Governing situation",
        "design_moment": "Design moment",
    }
)
_WIDE = {
    "name": 30,
    "title": 24,
    "failed_checks": 20,
    "unchecked": 20,
    "error": 14,
    "error_detail": 50,
    "id": 34,
    "member": 26,
}


def table_row(job: Row[Any]) -> dict[str, Any]:
    """Figures are magnitudes. A failed job shows none, lest part of an analysis pass for all of it."""
    outcome = job.outcome or {}
    error = outcome.get("error") or {}
    row: dict[str, Any] = dict.fromkeys(_HEADS) | {
        "id": job.id,
        "name": job.name,
        "status": job.status,
        "title": shorten(outcome.get("title")),
        "units": outcome.get("units", {}).get("force"),
        "warnings": len(outcome.get("warnings", ())),
        "error": error.get("code"),
        "error_detail": shorten(error.get("detail")),
        "has_result": "summary" in outcome,
    }
    if verdict := stored_verdict(job):
        row["verdict"] = verdict_word(verdict)
        for column, key in (("failed_checks", "failed"), ("unchecked", "unchecked"), ("switched_off", "off")):
            row[column] = ", ".join(verdict.get(key, ()))
    if job.status != "succeeded":
        return row
    summary = outcome["summary"]
    found = {name: [(end["value"], end["phase"]) for end in summary[name].values()] for name in QUANTITIES}
    found["support_force"] = [(support["extreme_force"], support["phase"]) for support in summary["supports"]]
    found["settlement"] = [
        (trough["maximum"], trough["phase"]) for trough in [summary["settlement"]] if trough
    ]
    found["utilisation"] = [(use["utilisation"], use["phase"]) for use in summary["utilisation"].values()]
    found |= {
        name: [(c["factor"], c["phase"])] for name, c in summary["checks"].items() if c["factor"] is not None
    }
    for name, pairs in found.items():
        row[name], row[f"{name}_phase"] = max(
            ((abs(value), phase) for value, phase in pairs), default=(None, None)
        )
    return row | _of_design(summary["design"]) if summary.get("design") else row


def _of_design(design: dict[str, Any]) -> dict[str, Any]:
    """The member that is most used, and the situation that governs."""
    found: dict[str, Any] = {}
    if members := [member for member in design["members"] if member["utilisation"] is not None]:
        most = max(members, key=lambda member: member["utilisation"])
        found |= {
            "member": most["id"],
            "member_utilisation": most["utilisation"],
            "member_utilisation_phase": most["phase"],
        }
    for situation in design["situations"]:
        if situation["governs"]:
            found |= {"situation": shorten(situation["name"]), "design_moment": situation["moment"]}
    return found


def as_csv(rows: Iterable[dict[str, Any]]) -> Iterator[bytes]:
    def inert(cell: Any) -> Any:
        return (
            f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@＝＋－＠")) else cell
        )

    def line(cells: Iterable[Any]) -> bytes:
        stream = io.StringIO()
        csv.writer(stream).writerow(cells)
        return stream.getvalue().encode()

    yield codecs.BOM_UTF8 + line(_HEADS)  # the mark tells Excel that it is UTF-8
    yield from (line(inert(row[key]) for key in _HEADS) for row in rows)


def as_workbook(rows: Iterable[dict[str, Any]], lang: str) -> bytes:
    book = Book(lang)
    sheet = Sheet(
        book,
        "Comparison",
        [_WIDE.get(key, 7 if key.endswith("_phase") else 13) for key in _HEADS],
        landscape=True,
    )
    sheet.head([book.t(head) for head in _HEADS.values()])
    sheet.repeat_rows(2)
    for row in rows:
        for column, key in enumerate(_HEADS, 1):
            value = row[key]
            if key == "verdict" and value:
                sheet.put(column, book.t(value), VERDICT_STYLES[value])
            elif key == "member" and value:
                sheet.put(column, title_of(value, book.lang), "cell")
            elif value is not None:
                style = {str: "cell", int: "number 0"}.get(type(value), "number 0.00")
                sheet.put(column, book.t(value) if key == "status" else value, style)
        sheet.advance()
    sheet.cells.freeze_panes = "B3"
    sheet.cells.auto_filter.ref = f"A2:{sheet.cells.cell(sheet.row - 1, len(_HEADS)).coordinate}"
    return book.to_bytes()
