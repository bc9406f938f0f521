"""`strutline study`: run a study with no server."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
import orjson
from tqdm import tqdm

from strutline import Problem
from strutline._formats.text import load_json, read_text
from strutline._limits import MAX_SPEC_BYTES
from strutline._report.table import figures
from strutline._wording import printed_width
from strutline.studies import build_study_report, run_study
from strutline.studies._display import Shown
from strutline.studies._edits import answered_case

from ._options import CASE_FILE, OUT_FILE, json_option, lang_option
from ._terminal import echo_lines, echo_warnings, padding

_LONGEST_TABLE = 40


@click.command("study")
@click.argument("spec_file", metavar="SPEC", type=CASE_FILE)
@json_option
@click.option("--report", type=OUT_FILE, help="Write the Excel report here.")
@lang_option
@click.option(
    "--save-case",
    type=OUT_FILE,
    help="Write the case as JSON, with the toe, preloads, sections or fitted values that were found.",
)
def command(spec_file: Path, as_json: bool, report: Path | None, lang: str, save_case: Path | None) -> None:
    """Run the study that a JSON spec describes. Files that it names lie beside it."""
    if report and report.suffix.lower() == ".pdf":
        raise click.BadParameter(
            "a study's report is a workbook: end its name in .xlsx", param_hint="--report"
        )
    text, doubts = read_text(spec_file.read_bytes(), limit=MAX_SPEC_BYTES)
    echo_warnings(doubts, lang)
    spec = load_json(text)
    with tqdm(unit="step", disable=None, leave=False) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        document = run_study(spec, folder=spec_file.parent, progress=advance)
    if report:
        report.write_bytes(build_study_report(document, lang=lang))
    if as_json:
        click.echo(orjson.dumps(document))
    else:
        echo_lines(_lines(document, Shown(document, lang)))
    echo_warnings((Problem(**warning) for warning in document["warnings"]), lang)
    if save_case:
        if not document["edits"]:
            raise click.UsageError("--save-case: this study found nothing to put into its case.")
        case = answered_case(spec["case"], spec_file.parent, document["edits"])
        save_case.write_bytes(orjson.dumps(case, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE))


def _lines(document: dict[str, Any], shown: Shown) -> Iterator[str]:
    yield shown.sentence(document, "answer")
    for table in document["display"]["tables"]:
        if table.get("prose"):
            yield from ("", shown(table["title"]))
            yield from (f"{shown(name)}: {shown(text)}" for name, text in table["rows"])
        elif len(table["rows"]) <= _LONGEST_TABLE:
            yield from ("", shown(table["title"]))
            yield from _aligned(
                [[_text(shown(c)) for c in row] for row in (table["columns"], *table["rows"])]
            )


def _text(cell: object) -> str:
    return "-" if cell is None else figures(cell) if isinstance(cell, float) else str(cell)


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(printed_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(text + padding(text, width) for text, width in zip(row, widths, strict=True))
