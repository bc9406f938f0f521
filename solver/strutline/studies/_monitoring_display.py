"""A monitoring study's tables and charts."""

from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import groupby
from typing import Any

from ._display import Display, Label, series

Item = dict[str, Any]

_SURVEYS_A_CHART = 4
_AMBER, _RED, _GREY = ({"colour": colour} for colour in ("#B8860B", "#C2185B", "#5D6D7E"))
_STATUS_WORDS = {
    "action": "Status: action",
    "alert": "Status: alert",
    "unchecked": "Status: unchecked",
    "normal": "Status: normal",
    None: "Status: no level set",
}
_TONES = {"action": "bad", "alert": "doubtful", "unchecked": "doubtful", "normal": "good"}


def show(found: dict[str, Any], display: Display) -> None:
    surveys, loads = found["surveys"], found["strut_loads"]
    display.content["tone"] = _TONES.get(found["status"])
    kinds = (
        (_survey_table, surveys, "Latest surveys", "All surveys"),
        (_load_table, loads, "Latest strut loads", "All strut loads"),
    )
    for table, items, title, _ in kinds:
        if items:
            table(display, title, [item for item in items if item["is_latest"]])
    display.content["tables_first"] = len(display.content["tables"])
    for table, items, _, title in kinds:
        if not all(item["is_latest"] for item in items):
            table(display, title, items)
    if surveys:
        display.statements(found["readings"])
    for casing, group in groupby(surveys, lambda survey: survey["casing"]):
        of_casing = list(group)
        _profiles(display, casing or "", of_casing)
        _history(
            display,
            casing or "",
            of_casing,
            "displacement",
            "displacement",
            lambda s: s["displacement"]["value"],
        )
        _history(
            display,
            casing or "",
            of_casing,
            "rate",
            "Rate (mm/day)",
            lambda s: s["rate"] and s["rate"]["value"],
        )
    for number, group in groupby(loads, lambda load: load["support"]):
        name = display.word("Support {n} ({F})", n=number)
        _history(display, name, list(group), "support_force", "support_force", lambda load: load["force"])


def _status(display: Display, item: Item) -> Label:
    status = item["status"]
    return display.word(_STATUS_WORDS[status]) | ({"tone": _TONES[status]} if status else {})


def _percent(share: float | None) -> float | None:
    return None if share is None else 100 * share


def _survey_table(display: Display, title: str, surveys: list[Item]) -> None:
    heads = ["Casing", "Date", "Phase", "Status", "displacement", "Depth (m)"]
    heads += ["Predicted", "Share (%)", "Rate (mm/day)", "Depth (m)"]
    rows = [
        [
            *(s["casing"] or s["pointer"], s["date"], s["phase"], _status(display, s)),
            *(s["displacement"][key] for key in ("value", "depth")),
            *(s["prediction"] and s["prediction"]["value"], _percent(s["share"])),
            *(s["rate"] and s["rate"][key] for key in ("value", "depth")),
        ]
        for s in surveys
    ]
    display.table(title, heads, rows)


def _load_table(display: Display, title: str, loads: list[Item]) -> None:
    heads = ["Support", "Date", "Phase", "Status", "Force ({F})", "Predicted", "Share (%)", "Rate ({F}/day)"]
    rows = [
        [
            *(load["support"], load["date"], load["phase"], _status(display, load), load["force"]),
            *(load["prediction"], _percent(load["share"]), load["rate"]),
        ]
        for load in loads
    ]
    display.table(title, heads, rows)


def _levels(display: Display, item: Item, quantity: str) -> Iterator[tuple[Label, float, dict[str, str]]]:
    level = item["levels"].get(quantity, {})
    for name, label, colour in (("alert", "Alert level", _AMBER), ("action", "Action level", _RED)):
        if name in level:
            yield display.word(label), level[name], colour


def _profiles(display: Display, casing: str, surveys: list[Item]) -> None:
    """The newest first."""
    for phase, group in groupby(reversed(surveys), lambda survey: survey["phase"]):
        of_phase = list(group)
        for start in range(0, len(of_phase), _SURVEYS_A_CHART):
            shown = of_phase[start : start + _SURVEYS_A_CHART]
            newest, depths = shown[0], shown[0]["depth"]
            lines = [series(s["date"] or display.word("Readings"), s["read"], s["depth"]) for s in shown]
            if newest["predicted"]:
                lines.append(series(display.word("Predicted"), newest["predicted"], depths, "dash") | _GREY)
            side = -1 if max(newest["read"], key=abs) < 0 else 1
            for label, level, colour in _levels(display, newest, "displacement"):
                lines.append(series(label, [side * level] * 2, [depths[0], depths[-1]], "dash") | colour)
            title = {
                lang: f"{casing} {text}".strip()
                for lang, text in display.word("Phase {number}", number=phase).items()
            }
            display.chart("depth", title, display.word("displacement"), display.word("Depth (m)"), lines)


def _history(
    display: Display,
    title: str | Label,
    items: list[Item],
    quantity: str,
    axis: str,
    value: Callable[[Item], Any],
) -> None:
    """By the day where all have dates, and else by the phase."""
    if all(item["date"] for item in items):
        moments = [datetime.fromisoformat(item["date"]) for item in items]
        places = [(moment - moments[0]).total_seconds() / 86_400 for moment in moments]
        across = display.word("Days since {date}", date=items[0]["date"])
    else:
        places, across = [item["phase"] for item in items], display.word("Phase")
    values = [value(item) for item in items]
    if all(found is None for found in values) or (len(items) < 2 and quantity != "support_force"):
        return
    lines = [series(display.word("Readings"), places, values, "points")]
    if quantity != "rate":
        peaks = [item["prediction"] for item in items]
        predicted = [peak["value"] if isinstance(peak, dict) else peak for peak in peaks]
        lines.append(
            series(
                display.word("Predicted"), places, predicted, "solid" if len(set(places)) > 1 else "points"
            )
            | _GREY
        )
    ends = [min(places), max(max(places), min(places) + 1)]
    lines += [
        series(label, ends, [level] * 2, "dash") | colour
        for label, level, colour in _levels(display, items[-1], quantity)
    ]
    display.chart("line", title, across, display.word(axis), lines)
