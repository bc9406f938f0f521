"""`strutline study`: run a study with no server."""

from pathlib import Path
from typing import Any

import click
import orjson
from tqdm import tqdm

from strutline import Problem
from strutline._formats.text import load_json, read_text
from strutline._limits import MAX_SPEC_BYTES
from strutline.studies import build_study_report, run_study

from ._options import CASE_FILE, OUT_FILE, json_option, lang_option
from ._summary import describe_warning

_LONGEST_TABLE = 40


@click.command("study")
@click.argument("spec_file", metavar="SPEC", type=CASE_FILE)
@json_option
@click.option("--report", type=OUT_FILE, help="Write the Excel report here.")
@lang_option
@click.option(
    "--save-case",
    type=OUT_FILE,
    help="Write the case that lightest_design finds, as JSON.",
)
def command(spec_file: Path, as_json: bool, report: Path | None, lang: str, save_case: Path | None) -> None:
    """Run the study that a JSON spec describes. Files that it names lie beside it."""
    if report and report.suffix.lower() == ".pdf":
        raise click.BadParameter(
            "a study's report is a workbook: end its name in .xlsx", param_hint="--report"
        )
    text, doubts = read_text(spec_file.read_bytes(), limit=MAX_SPEC_BYTES)
    for doubt in doubts:
        click.echo(describe_warning(doubt, lang), err=True)
    spec = load_json(text)
    with tqdm(unit="step", disable=None, leave=False) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        document = run_study(spec, folder=spec_file.parent, progress=advance)
    if report:
        report.write_bytes(build_study_report(document, lang=lang))
    click.echo(orjson.dumps(document) if as_json else _describe(document))
    for warning in document["warnings"]:
        click.echo(describe_warning(Problem(**warning), lang), err=True)
    if save_case:
        if not document.get("case"):
            raise click.UsageError("--save-case: this study gave no case.")
        save_case.write_bytes(
            orjson.dumps(document["case"], option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
        )


def _describe(document: dict[str, Any]) -> str:
    def shown(cell: Any) -> str:
        return (
            cell["en"]
            if isinstance(cell, dict)
            else f"{cell:.4g}"
            if isinstance(cell, float)
            else str(cell or 0)
        )

    lines = [document["answer"]]
    for table in document["display"]["tables"]:
        if table.get("prose"):
            lines += ["", table["title"]["en"], *(f"{name}: {text['en']}" for name, text in table["rows"])]
        elif len(table["rows"]) <= _LONGEST_TABLE:
            rows = [
                ["-" if cell is None else shown(cell) for cell in row]
                for row in (table["columns"], *table["rows"])
            ]
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            lines += ["", table["title"]["en"]]
            lines += ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join(lines)
