"""A study's document as a workbook."""

from collections.abc import Callable
from typing import Any

from .._report.charts import COLOURS, Line, bars, place, scatter
from .._report.sheet import Book, Sheet
from .._wording import translator

_TONES: dict[str | None, str] = {"bad": "alarm", "doubtful": "doubt", "good": "passed"}


def build(document: dict[str, Any], lang: str) -> bytes:
    book = Book(lang, document["title"], translator(lang)(document["kind"]))
    tables, charts = document["display"]["tables"], document["display"]["charts"]

    def said(label: Any) -> Any:
        return book.either(label["en"], label["zh-TW"]) if isinstance(label, dict) else label

    sheet = Sheet(
        book,
        "monitoring" if document["kind"] == "monitoring" else "Study",
        [24] + [13] * max([7, *(len(table["columns"]) - 1 for table in tables)]),
        landscape=True,
    )
    data = Sheet(book, "Value", [24, 24])
    tone = _TONES.get(document["display"].get("tone"), "section")
    sheet.text(book.either(document["answer"], document["answer_zh"]), tone, height=20)
    for warning in document["warnings"]:
        sheet.text(f"• {book.either(warning['detail'], warning.get('detail_zh'))}")
    drawn: list[Any] = []
    for chart in charts:
        lines = []
        title = " · ".join(filter(None, (said(chart["x"]), said(chart["title"]))))
        for index, series in enumerate(chart["series"]):
            colour = COLOURS.index(series["colour"][1:]) if "colour" in series else index
            data.section(f"{said(series['name'])} · {title}")
            data.head([said(chart["y"]), said(chart["x"])])
            rows = data.numbers(zip(series["y"], series["x"], strict=True), ["General", "General"])
            lines.append(Line(said(series["name"]), data, rows, 2, 1, colour, series["style"]))
        depth = max(max(series["y"]) for series in chart["series"]) if chart["kind"] == "depth" else None
        drawn.append(
            bars(lines, title)
            if chart["kind"] == "bars"
            else scatter(lines, title, said(chart["y"]), depth=depth)
        )
    leading = document["display"].get("tables_first", 0)
    for table in tables[:leading]:
        _write_table(sheet, table, said)
    for start in range(0, len(drawn), 3):
        place(sheet, drawn[start : start + 3], 26)
    for table in tables[leading:]:
        _write_table(sheet, table, said)
    return book.to_bytes()


def _write_table(sheet: Sheet, table: dict[str, Any], said: Callable[[Any], Any]) -> None:
    sheet.section(said(table["title"]))
    if table.get("prose"):
        for name, text in table["rows"]:
            sheet.pair(name, said(text), 1)
        return
    sheet.head([said(column) for column in table["columns"]])
    for row in table["rows"]:
        for column, cell in enumerate(row, 1):
            tone = _TONES.get(cell.get("tone")) if isinstance(cell, dict) else None
            sheet.put(
                column, said(cell), tone or ("number 0.000" if isinstance(cell, float) else "number General")
            )
        sheet.advance()
