"""A study's document as a workbook."""

from typing import Any

from .._report.charts import COLOURS, Line, bars, place, scatter
from .._report.sheet import Book, Sheet
from .._wording import translator
from ._display import Shown

_TONES: dict[str | None, str] = {"bad": "alarm", "doubtful": "doubt", "good": "passed"}


def build(document: dict[str, Any], lang: str) -> bytes:
    book, shown = Book(lang, document["title"], translator(lang)(document["kind"])), Shown(document, lang)
    display = document["display"]
    tables, leading = display["tables"], display.get("tables_first", 0)
    sheet = Sheet(
        book,
        "monitoring" if document["kind"] == "monitoring" else "Study",
        [24] + [13] * max([7, *(len(table["columns"]) - 1 for table in tables)]),
        landscape=True,
    )
    sheet.text(shown.sentence(document, "answer"), _TONES.get(display.get("tone"), "section"), height=20)
    for warning in document["warnings"]:
        sheet.text(f"• {shown.sentence(warning, 'detail')}")
    for table in tables[:leading]:
        _write_table(sheet, table, shown)
    if display["charts"]:
        data = Sheet(book, "Value", [24, 24])
        charts = [_chart(data, chart, shown) for chart in display["charts"]]
        for start in range(0, len(charts), 3):
            place(sheet, charts[start : start + 3], 26)
    for table in tables[leading:]:
        _write_table(sheet, table, shown)
    return book.to_bytes()


def _chart(data: Sheet, chart: dict[str, Any], shown: Shown) -> Any:
    """Its numbers are written on `data`."""
    lines = []
    title = " · ".join(filter(None, (shown(chart["x"]), shown(chart["title"]))))
    for index, series in enumerate(chart["series"]):
        colour = COLOURS.index(series["colour"][1:]) if "colour" in series else index
        data.section(f"{shown(series['name'])} · {title}")
        data.head([shown(chart["y"]), shown(chart["x"])])
        rows = data.numbers(zip(map(shown, series["y"]), series["x"], strict=True), ["General", "General"])
        lines.append(Line(shown(series["name"]), data, rows, 2, 1, colour, series["style"]))
    if chart["kind"] == "bars":
        return bars(lines, title)
    depth = max(max(series["y"]) for series in chart["series"]) if chart["kind"] == "depth" else None
    return scatter(lines, title, shown(chart["y"]), depth=depth)


def _write_table(sheet: Sheet, table: dict[str, Any], shown: Shown) -> None:
    sheet.section(shown(table["title"]))
    if table.get("prose"):
        for name, text in table["rows"]:
            sheet.pair(shown(name), shown(text), 1)
        return
    sheet.head([shown(column) for column in table["columns"]])
    for row in table["rows"]:
        for column, cell in enumerate(row, 1):
            tone = _TONES.get(cell.get("tone")) if isinstance(cell, dict) else None
            style = tone or ("number 0.000" if isinstance(cell, float) else "number General")
            sheet.put(column, shown(cell), style)
        sheet.advance()
