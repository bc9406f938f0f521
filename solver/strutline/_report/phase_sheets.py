"""The Phases and Springs sheets."""

from typing import Any

import numpy as np

from .._result import PhaseResult, Result, SideResult
from .charts import Line, place, scatter
from .mechanics import notes_on
from .sheet import Book, Sheet

_SPRING_COLUMNS = (
    ("state", "State", "0"),
    ("pressure", "σ\n({F}/m²)", "0.00"),
    ("soil_pressure", "σs\n({F}/m²)", "0.00"),
    ("surcharge_pressure", "σq\n({F}/m²)", "0.00"),
    ("active_displacement", "Xa\n(mm)", "0.00"),
    ("passive_displacement", "Xp\n(mm)", "0.00"),
    ("active", "σa\n({F}/m²)", "0.00"),
    ("passive", "σp\n({F}/m²)", "0.00"),
    ("kh", "kh\n({F}/m³)", "0"),
)
_NODE_COLUMNS = (*_SPRING_COLUMNS[:2], ("water", "u\n({F}/m²)", "0.00"), _SPRING_COLUMNS[-1])
_SUPPORT_HEADS = (
    "No.|Depth\n(m)|Pushes|S\n(m)|θ\n(°)|Ppr\n({F})|R\n({F}/m)|xo\n(mm)|"
    "xpr\n(mm)|xi\n(mm)|xf\n(mm)|ps\n({F}/m)|Ps\n({F})"
)
_MORE_HEADS = ["pv\n({F}/m)", "M\n({F}·m/m)", "Yielded"]
_CHART_ROWS = 30
_STATES = "State: 0 no soil, 1 active, 2 elastic, 3 passive, −1 separated"


def phase_title(sheet: Sheet, phase: PhaseResult) -> str:
    return sheet.t("Phase {number}", number=phase.number) + (f"  {phase.name[:80]}" if phase.name else "")


def _side(side: SideResult, columns: tuple[tuple[str, str, str], ...]) -> list[list[Any]]:
    """Blank where there is no soil, but for the state and the water."""
    absent = side.state == 0
    return [
        (
            getattr(side, name)
            if name in ("state", "water")
            else np.where(absent, np.array(None), getattr(side, name))
        ).tolist()
        for name, _, _ in columns
    ]


def _heads(sheet: Sheet, titles: list[str], force: str) -> None:
    sheet.head([sheet.t(title, F=force) for title in titles])


class PhaseSheets:
    """Writes both sheets. `rows` then gives each phase's table on `nodes`, by its number."""

    def __init__(self, book: Book, result: Result, phases: list[PhaseResult]) -> None:
        self._force = result.case.units
        self._wall = result.case.wall
        self._attached = any(phase.attached_moment is not None for phase in result.phases)
        self.nodes = Sheet(book, "Phases", [8.3] * (19 if self._attached else 15))
        self._springs = Sheet(book, "Springs", [7.2] * 20)
        self.rows: dict[int, range] = {}
        self._write_heads()
        for phase in phases:
            if self.rows:
                self.nodes.new_page()
                self._springs.new_page()
            self.rows[phase.number] = self._node_table(phase)
            self._charts(phase, self.rows[phase.number], self._spring_table(phase))

    def _width_at(self, depth: float) -> float:
        segments = self._wall.segments
        return next((s for s in segments if s.bottom >= depth), segments[-1]).acting_width or 1.0

    def _write_heads(self) -> None:
        t = self.nodes.t
        soils = [t("Soil 1 (left)"), t("Soil 2 (right)")]
        groups = [(t("Wall"), 5), *((soil, 4) for soil in soils), (t("Point forces"), 2)]
        titles = ["Depth\n(m)", "X\n(mm)", "M\n({F}·m/m)", "V\n({F}/m)", "q\n({F}/m²)"]
        titles += [title for _, title, _ in _NODE_COLUMNS] * 2 + ["Ps\n({F})", "P\n({F}/m)"]
        if self._attached:
            groups += [(t("Main wall"), 2), (t("Attached wall"), 2)]
            titles += ["M\n({F}·m/m)", "V\n({F}/m)"] * 2
        spring_titles = titles[:2] + [title for _, title, _ in _SPRING_COLUMNS] * 2
        for sheet, spans, heads in (
            (self.nodes, groups, titles),
            (self._springs, [(t("Wall"), 2), *((soil, 9) for soil in soils)], spring_titles),
        ):
            sheet.spans([(title, span, "head") for title, span in spans])
            _heads(sheet, heads, self._force)
            sheet.repeat_rows(2)
            sheet.cells.freeze_panes = "A4"

    def _node_table(self, phase: PhaseResult) -> range:
        sheet, site = self.nodes, phase._site
        sheet.text(phase_title(sheet, phase), "section", height=18)
        levels = "Ground, left {:.2f} m, right {:.2f} m. Water level, left {:.2f} m, right {:.2f} m."
        depths = site.left.depth, site.right.depth, site.left.water.level, site.right.water.level
        sheet.text(f"{sheet.t(levels, *depths)}  {sheet.t(_STATES)}")
        for note in notes_on(phase, self._force, sheet.t):
            sheet.text(note)
        forces = [(s.depth, s.force_per_metre) for s in phase.supports] + [
            (f.depth, f.force * self._width_at(f.depth)) for f in site.loads
        ]
        forces += [(0.0 if r.end == "top" else site.toe, r.force) for r in phase.reactions]
        forces += [(r.depth, r.force) for r in phase.rigid_supports]
        columns = [
            c.tolist()
            for c in (phase.depth, phase.displacement, phase.moment, phase.shear, phase.applied_pressure)
        ]
        columns += _side(phase.left, _NODE_COLUMNS) + _side(phase.right, _NODE_COLUMNS)
        columns += [_at_rows(phase, [(s.depth, s.force) for s in phase.supports]), _at_rows(phase, forces)]
        if self._attached:
            shares = [
                0 * phase.depth if s is None else s for s in (phase.attached_moment, phase.attached_shear)
            ]
            columns += [c.tolist() for c in (phase.moment - shares[0], phase.shear - shares[1], *shares)]
        formats = [
            "0.000",
            *["0.00"] * 4,
            *[f for _, _, f in _NODE_COLUMNS] * 2,
            *["0.00"] * (len(columns) - 13),
        ]
        rows = sheet.numbers(zip(*columns, strict=True), formats)
        for label, pick in (("Max", max), ("Min", min)):
            sheet.spans([(sheet.t(label), 1, "head"), *((pick(c), 1, "number 0.00") for c in columns[1:4])])
        return rows

    def _spring_table(self, phase: PhaseResult) -> range:
        sheet = self._springs
        sheet.text(phase_title(sheet, phase), "section", height=18)
        if phase.supports:
            more = any(s.vertical_force or s.moment or s.yielded for s in phase.supports)
            _heads(sheet, _SUPPORT_HEADS.split("|") + _MORE_HEADS * more, self._force)
            sheet.numbers(
                (
                    (
                        *(s.number, s.depth, sheet.t(s.pushes), s.spacing, s.angle, s.preload, s.stiffness),
                        *(s.slack_position, s.locked_position, s.start_position, s.end_position),
                        *(s.force_per_metre, s.force),
                        *(s.vertical_force, s.moment, sheet.t("Yes" if s.yielded else "No")) * more,
                    )
                    for s in phase.supports
                ),
                ["0", "0.000", "General", "0.00", "0.00", "0.00", "0", *["0.00"] * (6 + 3 * more)],
            )
            sheet.advance()
            titles = ["Depth\n(m)", "X\n(mm)"] + [title for _, title, _ in _SPRING_COLUMNS] * 2
            _heads(sheet, titles, self._force)
        columns = [phase.depth.tolist(), phase.displacement.tolist()]
        columns += _side(phase.left, _SPRING_COLUMNS) + _side(phase.right, _SPRING_COLUMNS)
        return sheet.numbers(
            zip(*columns, strict=True), ["0.000", "0.00", *[f for _, _, f in _SPRING_COLUMNS] * 2]
        )

    def _charts(self, phase: PhaseResult, rows: range, spring_rows: range) -> None:
        sheet, t = self.nodes, self.nodes.t

        def line(name: str, column: int, colour: int = 0, style: str = "solid") -> Line:
            return Line(t(name), sheet, rows, column, colour=colour, style=style)

        def shared(column: int, main: int) -> list[Line]:
            if phase.attached_moment is None:
                return [line("Wall", column)]
            return [
                line("Both walls", column),
                line("Main wall", main, 1, "dash"),
                line("Attached wall", main + 2, 2, "dash"),
            ]

        def soil(name: str, column: int, colour: int) -> list[Line]:
            return [
                Line(f"{t(name)} σ", self._springs, spring_rows, column, colour=colour),
                Line(f"{t(name)} σs", self._springs, spring_rows, column + 1, colour=colour, style="dash"),
            ]

        charts = [
            scatter(lines, t(title, F=self._force), t("Depth (m)"), depth=phase._site.toe)
            for title, lines in (
                ("Displacement (mm)", [line("Wall", 2)]),
                ("Moment ({F}·m/m)", shared(3, 16)),
                ("Shear ({F}/m)", shared(4, 17)),
                ("Soil pressure ({F}/m²)", soil("left", 4, 0) + soil("right", 13, 1)),
                ("Water pressure ({F}/m²)", [line("left", 8), line("right", 12, 1)]),
                (
                    "Loads: P ({F}/m), q ({F}/m²)",
                    [line("Applied pressure", 5), line("Point forces", 15, 1, "points")],
                ),
            )
        ]
        sheet.new_page()
        sheet.section(f"{phase_title(sheet, phase)}: {t('charts')}", rows_to_follow=2 * _CHART_ROWS)
        place(sheet, charts[:3], _CHART_ROWS)
        place(sheet, charts[3:], _CHART_ROWS)


def _at_rows(phase: PhaseResult, forces: list[tuple[float, float]]) -> list[float | None]:
    column: list[float | None] = [None] * len(phase.depth)
    for depth, force in forces:
        row = int(np.abs(phase.depth - depth).argmin())
        column[row] = (column[row] or 0.0) + force
    return column
