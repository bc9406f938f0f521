"""The Checks sheet: stability, utilisations and settlement."""

from typing import Any

from .._result import Result
from .charts import Line, place, scatter
from .phase_sheets import phase_title
from .sheet import Book, Sheet
from .summary_sheet import TITLES
from .words import CHECK_NAMES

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
}
_COLUMNS = 14


def write_checks(book: Book, result: Result) -> None:
    sheet, t = Sheet(book, "Checks", [11.0] * _COLUMNS, landscape=True), book.t
    sheet.text(t("Each check is named by its formula. No compliance with a design code is claimed."))
    if result.failure:
        sheet.text(book.either(result.failure.detail, result.failure.detail_zh), "alarm", height=18)
    if not result.phases:
        return
    sheet.section(t("Governing values"))
    sheet.spans(
        [("", 2, "head"), *((t(head), 1, "head") for head in ("Phase", "Factor", "Required", "Verdict"))]
    )
    for name, check in result.summary["checks"].items():
        sheet.spans([(t(CHECK_NAMES[name]), 2, "cell"), *_verdict(book, check, check["phase"], 2)])
    _limits(sheet, result)
    for name in CHECK_NAMES:
        _by_phase(book, sheet, result, name)
    _settlement(sheet, result)


def _verdict(book: Book, check: dict[str, Any], phase: int, used: int) -> list[tuple[Any, int, str]]:
    if check["factor"] is None:
        reason = f"{book.t('Not checked')}: {book.either(check['reason'], check['reason_zh'])}"
        return [(phase, 1, "number 0"), (reason, _COLUMNS - used - 1, "cell")]
    numbers = [(check[key], 1, "number 0.00") for key in ("factor", "required")]
    verdict = (book.t("Pass"), 1, "cell") if check["passed"] else (book.t("Fail"), 1, "alarm")
    return [(phase, 1, "number 0"), *numbers, verdict]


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
        verdict = (t("Pass"), 1, "cell") if use["passed"] else (t("Fail"), 1, "alarm")
        sheet.spans(
            [(label, 2, "cell"), *((use[key], 1, f"number {f}") for key, f in formats.items()), verdict]
        )


def _by_phase(book: Book, sheet: Sheet, result: Result, name: str) -> None:
    checks = [phase.checks[name] for phase in result.phases]
    terms = next((list(check["terms"]) for check in checks if check["factor"] is not None), None)
    if terms is None:
        return
    sheet.section(book.t(CHECK_NAMES[name]), len(checks) + 3)
    heads = ["Phase", "Factor", "Required", "Verdict", *(_TERMS[term] for term in terms)]
    sheet.spans([(book.t(head, F=result.case.units), 1, "head") for head in heads], 52 if terms else 13)
    for number, check in enumerate(checks, 1):
        sheet.spans(
            [
                *_verdict(book, check, number, 0),
                *((v, 1, "number 0.00") for v in check.get("terms", {}).values()),
            ]
        )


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
    sheet.section(f"{title}, {phase_title(sheet, phase)}", 32)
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
