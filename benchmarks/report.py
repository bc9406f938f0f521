import time
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from statistics import median

from openpyxl import Workbook, load_workbook
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.styles import Font, NamedStyle

from harness.cases import EXAMPLES
from strutline import analyse, build_pdf, build_report, read_case
from strutline._wording import LANGUAGES

from .timing import Figure, medians


def _plain(cells: int, series_counts: list[int]) -> None:
    workbook = Workbook()
    workbook.add_named_style(NamedStyle("number", number_format="0.00", font=Font(size=9)))
    sheet = workbook.active
    for index in range(cells):
        sheet.cell(1 + index // 20, 1 + index % 20, index / 7).style = "number"
    for count in series_counts:
        chart = ScatterChart()
        chart.x_axis.title, chart.y_axis.title = "x", "y"
        for column in range(count):
            chart.series.append(
                Series(Reference(sheet, 1, 1, 1, 60), Reference(sheet, column + 2, 1, column + 2, 60))
            )
        sheet.add_chart(chart)
    workbook.save(BytesIO())


def _book(short: bool) -> Iterator[Figure]:
    """Each is of a case of its own, since Typst remembers what it has set."""
    case = read_case(EXAMPLES / "diaphragm-bottom-up.RIO")
    segment, times = case.wall.segments[0], []
    for index in range(1 if short else 6):
        wall = replace(
            case.wall, segments=(replace(segment, stiffness=segment.stiffness * (1 + index / 10)),)
        )
        started = time.perf_counter()
        build_pdf(analyse(replace(case, wall=wall)), lang=LANGUAGES[index % 2])
        times.append(time.perf_counter() - started)
    yield "Report: the 13-phase PDF, the first in a process, s", times[0], "at most 3"
    yield "Report: later ones, s", median(times[1:] or times), "at most 3"


def measure(short: bool) -> Iterator[Figure]:
    yield from _book(short)
    result = analyse(read_case(EXAMPLES / "top-down-buttresses.RIO"))
    sheets = load_workbook(BytesIO(build_report(result))).worksheets
    cells = sum(cell.has_style for sheet in sheets for row in sheet.iter_rows() for cell in row)
    charts = [len(chart.series) for sheet in sheets for chart in sheet._charts]
    ours, plain = medians(1 if short else 5, lambda: build_report(result), lambda: _plain(cells, charts))
    yield f"Report: {cells:,} cells and {len(charts)} charts, ms", ours, ""
    yield "Report: against a plain openpyxl loop", ours / plain, "at most 1.5"
