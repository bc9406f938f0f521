"""What the report says of the mechanics that only some cases use."""

from collections.abc import Iterable, Iterator

from .._result import PhaseResult, Result
from .._wording import Translator
from ..case import Case, Rules
from .sheet import Sheet


def settings_of(case: Case, t: Translator) -> Iterator[tuple[str, str]]:
    """Labels and values, of what differs from the defaults."""
    if widths := case.wall._widths():
        yield t("acting_width"), "; ".join(f"{width:g} m" for width in widths)
    for name, default in vars(Rules()).items():
        if case.rules and (value := getattr(case.rules, name)) != default:
            yield t(name), _word(value, t)
    if wedges := case.wedges:
        for name in ("tension_crack", "surface_pressure", "limited_friction"):
            yield t(name), _word(getattr(wedges, name), t)
        if wedges.steps:
            yield t("steps"), ", ".join(f"{depth:.2f}" for depth in wedges.steps) + " m"


def _word(value: bool | str, t: Translator) -> str:
    return t(value if isinstance(value, str) else "Yes" if value else "No")


def notes_on(phase: PhaseResult, force: str, t: Translator) -> Iterator[str]:
    site = phase._site
    for side, ground in (("left", site.left), ("right", site.right)):
        if ground.wedges:
            corners = _pairs(zip(*ground.outline, strict=True))
            yield t(
                "Culmann's wedges, {side}. Ground (distance, depth): {points}", side=t(side), points=corners
            )
        for load in ground.surface_loads:
            points = _pairs((point.distance, point.pressure) for point in load.points)
            yield t("Surcharge, {side} (distance, {F}/m²): {points}", side=t(side), F=force, points=points)
        if ground.excess:
            points = _pairs((point.depth, point.pressure) for point in ground.excess)
            yield t(
                "Excess pore pressure, {side} (depth, {F}/m²): {points}", side=t(side), F=force, points=points
            )
    if site.axial:
        points = _pairs((point.depth, point.force) for point in site.axial)
        yield t("Axial load (depth, {F}/m): {points}", F=force, points=points)


def _pairs(pairs: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"({first:g}, {second:g})" for first, second in pairs)


def write_rigid_supports(sheet: Sheet, result: Result) -> None:
    rows = [(phase.number, *reaction) for phase in result.phases for reaction in phase.rigid_supports]
    if rows:
        sheet.section(sheet.t("Reactions of rigid supports"), min(len(rows), 20) + 1)
        heads = ("Phase", "Depth\n(m)", "P\n({F}/m)", "M\n({F}·m/m)")
        sheet.head([sheet.t(head, F=result.case.units) for head in heads])
        sheet.numbers(rows, ["0", "0.000", "0.00", "0.00"])
