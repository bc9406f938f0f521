"""`strutline run`: analyse one case with no server."""

import sys
from pathlib import Path

import click

import strutline

from . import COLLAPSE
from ._options import CASE_FILE, json_option, lang_option, reading_options, report_option
from ._summary import describe


@click.command("run")
@click.argument("case_file", metavar="CASE", type=CASE_FILE)
@json_option
@report_option
@lang_option
@reading_options
def command(
    case_file: Path, as_json: bool, report: Path | None, lang: str, units: str | None, encoding: str | None
) -> None:
    """Analyse a .RIO or JSON case, with no server."""
    if report and report.exists() and report.samefile(case_file):
        raise click.BadParameter("the report would overwrite the case", param_hint="--report")
    case = strutline.read_case(case_file, units=units, encoding=encoding)
    result = strutline.analyse(case)
    if report:
        report.write_bytes(strutline.build_report(result, source=case_file.read_bytes(), lang=lang))
    click.echo(result.to_json() if as_json else describe(result))
    for warning in result.warnings:
        click.echo(f"Warning: {warning}", err=True)
    if result.failure:
        click.echo(result.failure.detail, err=True)
        sys.exit(COLLAPSE if result.failure.code == "wall_collapse" else 1)
