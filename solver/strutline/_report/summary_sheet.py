"""The Summary sheet."""

from .._result import QUANTITIES, Result
from .charts import COLOURS, Line, place, scatter
from .extent import format_phases
from .mechanics import settings_of, write_rigid_supports
from .phase_sheets import PhaseSheets
from .sheet import VERDICT_STYLES, Book, Sheet
from .verdict import findings, headline, verdict_word
from .words import TITLES

WIDTHS = [11.5] * 9
_MOST_LINES = 250
"""Excel draws no more in one chart."""


def write_summary(book: Book, sheet: Sheet, result: Result, phases: PhaseSheets) -> None:
    t = book.t
    for label, text in zip(("Project", "Subject"), book.heading, strict=True):
        if text:
            sheet.text(f"{t(label)}: {text}")
    write_verdict(book, sheet, result)
    _warnings(book, sheet, result)
    if result.phases:
        if len(phases.rows) < len(result.phases):
            partial = "Charts and node tables show only phases {phases}. All else covers every phase."
            sheet.text(t(partial, phases=format_phases(phases.rows) or "–"), "doubt", height=16)
        sheet.advance()
        if phases.rows:
            _charts(sheet, result, phases)
        _extremes(sheet, result)
        _supports(sheet, result)
        write_rigid_supports(sheet, result)
    _settings(sheet, result)
    if result.phases:
        _envelope(sheet, result)


def write_verdict(book: Book, sheet: Sheet, result: Result) -> None:
    verdict = result.summary.verdict
    said = headline(verdict).say(book.lang)
    if result.failure:
        said += f"\n{book.either(result.failure.detail, result.failure.detail_zh)}"
    sheet.text(said, VERDICT_STYLES[verdict_word(verdict)], height=22)
    if result.failure:
        stood = "This report holds only the {stood} of {all} phases that stood."
        sheet.text(book.t(stood, stood=len(result.phases), all=len(result.case.phases)), "alarm", height=16)
    for finding in findings(result.summary, verdict):
        sheet.text(f"• {finding.say(book.lang).strip()}")


def _warnings(book: Book, sheet: Sheet, result: Result) -> None:
    t = book.t
    sheet.section(t("Warnings"))
    for warning in result.warnings:
        where = f"{t('Line')} {warning.line}: " if warning.line else ""
        sheet.text(f"• {where}{book.either(warning.detail, warning.detail_zh)}")
    if not result.warnings:
        sheet.text(t("None." if result.summary.verdict.passed else "None, besides the verdict above."))


def _charts(sheet: Sheet, result: Result, phases: PhaseSheets) -> None:
    charts = []
    for column, title in enumerate(TITLES.values(), 2):
        lines = [
            Line(
                f"#{number}",
                phases.nodes,
                rows,
                column,
                colour=i,
                style="dash" if i // len(COLOURS) % 2 else "solid",
            )
            for i, (number, rows) in enumerate(phases.rows.items())
        ]
        title = sheet.t(title, F=result.case.units)
        charts.append(scatter(lines[-_MOST_LINES:], title, sheet.t("Depth (m)"), depth=result.case.wall.toe))
    place(sheet, charts, min(22 + len(phases.rows), 40))


def _extremes(sheet: Sheet, result: Result) -> None:
    t = sheet.t
    sheet.section(t("Extremes"), 4)
    heads = ("Min", "Depth (m)", "Phase", "Max", "Depth (m)", "Phase")
    sheet.spans([("", 3, "head"), *((t(head), 1, "head") for head in heads)])
    formats = {"value": "number 0.00", "depth": "number 0.000", "phase": "number 0"}
    for quantity, title in TITLES.items():
        ends = result.summary[quantity].values()
        cells = [(end[key], 1, style) for end in ends for key, style in formats.items()]
        sheet.spans([(t(title, F=result.case.units), 3, "cell"), *cells])


def _supports(sheet: Sheet, result: Result) -> None:
    t, supports, across = sheet.t, result.summary["supports"], len(WIDTHS) - 1
    forces = [{support.number: support.force for support in phase.supports} for phase in result.phases]
    for start in range(0, len(supports), across):
        block = supports[start : start + across]
        sheet.section(t("Support forces ({F} a support)", F=result.case.units), len(forces) + 6)
        sheet.head([t("Phase"), *(f"S{s['number']} {s['name'][:40]}".strip() for s in block)])
        rows = [("Depth (m)", [s["depth"] for s in block], "0.000")]
        rows += [
            (f"#{i}", [force.get(s["number"]) for s in block], "0.00") for i, force in enumerate(forces, 1)
        ]
        rows += [
            ("Extreme", [s["extreme_force"] for s in block], "0.00"),
            ("Preload", [s["preload"] for s in block], "0.00"),
            ("Preload ratio", [s["preload_ratio"] for s in block], "0.0%"),
        ]
        for label, values, number_format in rows:
            name = (label, 1, "cell") if label[0] == "#" else (t(label), 1, "head")
            sheet.spans([name, *((value, 1, f"number {number_format}") for value in values)])


def _settings(sheet: Sheet, result: Result) -> None:
    t, case = sheet.t, result.case
    stress = "Undrained layers in total stress, drained layers in effective stress"
    strips = {
        "horizontal": "Sh adds to the side pressure (*A*)",
        "vertical": "2·Sh adds to the vertical stress",
    }
    segments = "; ".join(
        f"{s.bottom:g} m, EI = {s.stiffness:.0f} {case.units}·m²/m" for s in case.wall.segments
    )
    sheet.section(t("Analysis settings"), 6)
    for label, value in (
        ("Stress", t(stress if case.undrained == "total" else "All layers in effective stress")),
        ("Active and passive pressure", "RIDO" if case.earth_pressure == "rido" else "Padfield & Mair"),
        ("Strip surcharges (SUB)", t(strips[case.strip_loads]) if case.strip_loads else "–"),
        ("Wall", segments),
        ("heave_sand", t(case.checks.heave_sand)),
        ("Longest element", f"{case.element_length:g} m"),
        ("Weight of water", f"{case.water.unit_weight:g} {case.units}/m³"),
    ):
        sheet.pair(t(label), value, 3)
    for label, value in settings_of(case, t):
        sheet.pair(label, value, 3)


def _envelope(sheet: Sheet, result: Result) -> None:
    t, envelope = sheet.t, result.envelope
    sheet.new_page()
    sheet.section(t("Envelope of all phases"))
    first = sheet.row
    sheet.spans([("", 1, "head"), *((t(title, F=result.case.units), 2, "head") for title in TITLES.values())])
    sheet.head([t("Depth (m)"), *[t("Min"), t("Max")] * 3])
    sheet.repeat_rows(first)
    columns = [
        envelope["depth"],
        *(envelope[quantity][end] for quantity in QUANTITIES for end in ("min", "max")),
    ]
    sheet.numbers(zip(*columns, strict=True), ["0.000", *["0.00"] * 6])
