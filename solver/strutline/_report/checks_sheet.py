"""The Checks sheet: stability, utilisations and settlement."""

from collections.abc import Mapping
from typing import Any

from .._result import Result
from .._wording import Translator
from .charts import Line, place, scatter
from .phase_sheets import phase_title
from .sheet import VERDICT_STYLES, Book, Sheet
from .summary_sheet import write_verdict
from .verdict import verdict_word
from .words import TITLES

_TERMS = {
    "pivot_depth": "Pivot depth (m)",
    "radius": "Radius (m)",
    "resisting_force": "Resisting force ({F}/m)",
    "resisting_arm": "Resisting arm (m)",
    "resisting_moment": "Resisting moment ({F}·m/m)",
    "wall_moment": "Wall moment Ms ({F}·m/m)",
    "driving_force": "Driving force ({F}/m)",
    "driving_arm": "Driving arm (m)",
    "driving_moment": "Driving moment ({F}·m/m)",
    "applied_moment": "Applied moment ({F}·m/m)",
    "clay_moment": "Moment of clay ({F}·m/m)",
    "drained_moment": "Moment of drained soil ({F}·m/m)",
    "overburden": "Overburden ({F}/m²)",
    "surcharge": "Surcharge ({F}/m²)",
    "submerged_unit_weight": "γ' ({F}/m³)",
    "water_unit_weight": "γw ({F}/m³)",
    "embedment": "Embedment D (m)",
    "head_difference": "Head difference (m)",
    "aquifer_depth": "Top of aquifer (m)",
    "water": "Water pressure ({F}/m²)",
    "toe_radius": "Radius through the toe (m)",
}
"""A term without a unit has the name of its field."""
_COLUMNS = 16


def write_checks(book: Book, result: Result) -> None:
    sheet, t = Sheet(book, "Checks", [10.0] * _COLUMNS, landscape=True), book.t
    write_verdict(book, sheet, result)
    sheet.text(t("Each check is named by its formula. No compliance with a design code is claimed."))
    if not result.phases:
        return
    sheet.section(t("Governing values"))
    heads = [(t(head), 1, "head") for head in ("Phase", "Factor", "Required", "Verdict")]
    sheet.spans([("", 2, "head"), *heads, (t("Note"), _COLUMNS - 6, "head")])
    for name, check in result.summary.checks.items():
        cells = [(t(name), 2, "cell"), *_verdict(book, check, check["phase"], 2)]
        if check.factor is not None and check.reason:
            cells.append((book.either(check.reason, check.reason_zh), _COLUMNS - 6, "cell"))
        sheet.spans(cells)
    _limits(sheet, result)
    for name in result.summary.checks:
        _by_phase(book, sheet, result, name)
    _settlement(sheet, result)


def _verdict(book: Book, check: dict[str, Any], phase: int, used: int) -> list[tuple[Any, int, str]]:
    if check["factor"] is None:
        reason = f"{book.t('Not checked')}: {book.either(check['reason'], check['reason_zh'])}"
        return [(phase, 1, "number 0"), (reason, _COLUMNS - used - 1, "cell")]
    numbers = [(check[key], 1, "number 0.00") for key in ("factor", "required")]
    return [(phase, 1, "number 0"), *numbers, verdict_cell(book.t, check)]


def verdict_cell(t: Translator, entry: Mapping[str, Any]) -> tuple[str, int, str]:
    word = verdict_word(entry)
    return t(word), 1, "cell" if word == "pass" else VERDICT_STYLES[word]


def _limits(sheet: Sheet, result: Result) -> None:
    t = sheet.t
    if not result.summary["utilisation"]:
        return
    sheet.section(t("Limits"), len(result.summary["utilisation"]))
    sheet.spans(
        [("", 2, "head"), *((t(h), 1, "head") for h in ("Phase", "Value", "Limit", "Utilisation", "Verdict"))]
    )
    for name, use in result.summary["utilisation"].items():
        label = t(TITLES.get(name, "Support {n} ({F})"), F=result.case.units, n=name.rpartition("_")[2])
        formats = {"phase": "0", "value": "0.00", "limit": "0.00", "utilisation": "0.0%"}
        verdict = verdict_cell(t, use)
        sheet.spans(
            [(label, 2, "cell"), *((use[key], 1, f"number {f}") for key, f in formats.items()), verdict]
        )


def _by_phase(book: Book, sheet: Sheet, result: Result, name: str) -> None:
    checks = [phase.checks[name] for phase in result.phases]
    terms = list(dict.fromkeys(term for check in checks for term in check.terms or ()))
    if all(check.factor is None for check in checks):
        return
    sheet.section(book.t(name), len(checks) + 3)
    heads = ["Phase", "Factor", "Required", "Verdict", *(_TERMS.get(term, term) for term in terms)]
    sheet.spans([(book.t(head, F=result.case.units), 1, "head") for head in heads], 52 if terms else 13)
    for number, check in enumerate(checks, 1):
        values = [(check.terms.get(term), 1, "number 0.00") for term in terms] if check.terms else []
        sheet.spans([*_verdict(book, check, number, 0), *values])


def _settlement(sheet: Sheet, result: Result) -> None:
    t = sheet.t
    dug = {phase.number: (phase, trough) for phase in result.phases if (trough := phase.settlement)}
    if not dug:
        return
    sheet.section(t("Passive resistance in use, and settlement"), len(dug) + 2)
    sheet.head([t(head) for head in ("Phase", "Passive in use", "Settlement (mm)", "Trough")])
    rows = ([phase.number, phase.passive_share, s["maximum"], t(s["shape"])] for phase, s in dug.values())
    sheet.numbers(rows, ["0", "0.0%", "0.00", "General"])

    phase, trough = dug[result.summary["settlement"]["phase"]]
    title = t("Settlement behind the wall: an empirical estimate (Hsieh and Ou, 1998)")
    sheet.section(f"{title}, {phase_title(sheet, phase)}", 29)
    sheet.head([t("Distance (m)"), t("Settlement (mm)")])
    cells = sheet.numbers(zip(trough["distance"], trough["settlement"], strict=True), ["0.00", "0.00"])
    line = Line(t("Trough"), sheet, cells, x=1, y=2)
    place(
        sheet,
        [scatter([line], t("Distance (m)"), t("Settlement (mm)"), depth=int(trough["maximum"] * 1.1) + 1)],
        17,
    )
    if trough["points"]:
        sheet.head([t("Distance (m)"), t("Settlement (mm)"), t("Angular distortion")])
        sheet.numbers((list(point.values()) for point in trough["points"]), ["0.00", "0.00", "0.00000"])
