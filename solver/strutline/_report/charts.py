"""Native charts that are tied to cells."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun

from .sheet import Sheet, clean

COLOURS = ("1F5FA8", "C8501E", "2E8B57", "8E44AD", "B8860B", "00838F", "C2185B", "5D6D7E")


class Line(NamedTuple):
    name: str
    sheet: Sheet
    rows: range
    x: int
    """Column."""
    y: int = 1
    colour: int = 0
    style: str = "solid"
    """Or "dash", or "points"."""


# Parts that are only ever read are shared between charts, since openpyxl is slow to make them.
@cache
def _font(size: int, bold: bool = False) -> ParagraphProperties:
    return ParagraphProperties(defRPr=CharacterProperties(sz=100 * size, b=bold))


@cache
def _small_text() -> RichText:
    return RichText(p=[Paragraph(pPr=_font(8), endParaRPr=CharacterProperties(sz=800))])


@lru_cache(maxsize=64)
def _title(text: str) -> Title:
    run = RegularTextRun(rPr=CharacterProperties(sz=900, b=True), t=clean(text))
    return Title(tx=Text(rich=RichText(p=[Paragraph(pPr=_font(9, True), r=[run])])), overlay=False)


@cache
def _outline(colour: str | None, width: int | None = None, dash: str | None = None) -> GraphicalProperties:
    return GraphicalProperties(
        ln=LineProperties(solidFill=colour, w=width, prstDash=dash) if colour else LineProperties(noFill=True)
    )


def _column(line: Line, column: int) -> Reference:
    return Reference(line.sheet.cells, min_col=column, min_row=line.rows[0], max_row=line.rows[-1])


def _dress(chart: Any, x_title: str, y_title: str, legend: bool) -> None:
    for axis, title in ((chart.x_axis, x_title), (chart.y_axis, y_title)):
        axis.title = _title(title) if title else None
        axis.delete = False  # Excel hides the axes if this is left out
        axis.tickLblPos = "low"
        axis.number_format = "General"
        axis.txPr = _small_text()
        if axis.majorGridlines:
            axis.majorGridlines.spPr = _outline("E1E6EB", 6350)
    chart.graphical_properties = _outline(None)
    chart.roundedCorners = False
    if legend:
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _small_text()
    else:
        chart.legend = None


def scatter(lines: Sequence[Line], x_title: str, y_title: str, *, depth: float | None = None) -> ScatterChart:
    """With a `depth`, the vertical axis runs down to it."""
    chart = ScatterChart(scatterStyle="lineMarker")
    for line in lines:
        series = Series(_column(line, line.y), _column(line, line.x), title=clean(line.name))
        colour = COLOURS[line.colour % len(COLOURS)]
        series.smooth = False
        series.marker.symbol = "diamond" if line.style == "points" else "none"
        if line.style == "points":
            series.marker.size = 7
            series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
            series.graphicalProperties = GraphicalProperties(solidFill=colour, ln=LineProperties(noFill=True))
        else:
            series.graphicalProperties = _outline(colour, 15000, line.style)
        chart.series.append(series)
    _dress(chart, x_title, y_title, legend=len(lines) > 1)
    chart.x_axis.axPos = "b"
    if depth is not None:
        scaling = chart.y_axis.scaling
        scaling.orientation, scaling.min, scaling.max = "maxMin", 0, depth
        chart.x_axis.crosses, chart.x_axis.tickLblPos = "max", "nextTo"
    return chart


def bars(lines: Sequence[Line], title: str) -> BarChart:
    """Horizontal bars from zero; each line's `y` column names them."""
    chart = BarChart(barDir="bar", overlap=100)
    for line in lines:
        series = Series(_column(line, line.x), title=clean(line.name))
        series.graphicalProperties = GraphicalProperties(solidFill=COLOURS[line.colour])
        series.invertIfNegative = False
        chart.series.append(series)
    chart.set_categories(_column(lines[0], lines[0].y))
    _dress(chart, "", title, legend=True)
    chart.x_axis.scaling.orientation = "maxMin"
    return chart


def place(sheet: Sheet, charts: Sequence[Any], rows: int) -> None:
    """Side by side across the sheet, and whole on one page."""
    sheet.keep_together(rows)
    for index, chart in enumerate(charts):
        left, right = (_marker(sheet, share / len(charts)) for share in (index, index + 1))
        left.row, right.row = sheet.row - 1, sheet.row + rows - 2
        chart.anchor = TwoCellAnchor(_from=left, to=right)
        sheet.cells.add_chart(chart)
    sheet.advance(rows)


def _marker(sheet: Sheet, share: float) -> AnchorMarker:
    remaining = 0.995 * share * sum(sheet.widths)
    column = 0
    while remaining >= sheet.widths[column]:
        remaining -= sheet.widths[column]
        column += 1
    return AnchorMarker(col=column, colOff=int(remaining * 5 * 12700))
