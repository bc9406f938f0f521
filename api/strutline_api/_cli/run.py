"""`strutline run`: analyse one case with no server."""

import sys
from pathlib import Path

import click

import strutline
from strutline._derivation import switch_off
from strutline._report.extent import chosen_phases, format_phases, parse_phases, phases_that_fit
from strutline._report.verdict import headline
from strutline._wording import Phrase
from strutline.case._criteria import CheckName

from . import COLLAPSE, NOT_PASSED
from ._options import (
    CASE_FILE,
    json_option,
    lang_option,
    off_option,
    reading_options,
    report_option,
    strict_option,
)
from ._summary import describe, describe_warning


@click.command("run")
@click.argument("case_file", metavar="CASE", type=CASE_FILE)
@json_option
@report_option
@click.option(
    "--phases",
    type=parse_phases,
    metavar="LIST",
    help="Give the report's node tables and charts for these phases alone, such as 1-3,8.",
)
@lang_option
@strict_option
@off_option
@reading_options
def command(
    case_file: Path,
    as_json: bool,
    report: Path | None,
    phases: list[int] | None,
    lang: str,
    strict: bool,
    off: tuple[CheckName, ...],
    units: str | None,
    encoding: str | None,
) -> None:
    """Analyse a .RIO, JSON or .shi case, with no server."""
    if report and report.exists() and report.samefile(case_file):
        raise click.BadParameter("the report would overwrite the case", param_hint="--report")
    case = strutline.read_case(case_file, units=units, encoding=encoding)
    result = strutline.analyse(switch_off(case, off))
    if report:
        chosen = chosen_phases(result, phases)
        if len(fit := phases_that_fit(chosen)) < len(chosen):
            click.echo(Phrase("phrase.large_report", phases=format_phases(fit)).say(lang), err=True)
        book = strutline.build_report(result, source=case_file.read_bytes(), lang=lang, phases=phases)
        report.write_bytes(book)
    click.echo(result.to_json() if as_json else describe(result, lang))
    for warning in result.warnings:
        click.echo(describe_warning(warning, lang), err=True)
    if result.failure:
        click.echo(result.failure.detail if lang == "en" else result.failure.detail_zh, err=True)
        sys.exit(COLLAPSE if result.failure.code == "wall_collapse" else 1)
    if strict and not result.summary.verdict.passed:
        click.echo(headline(result.summary.verdict).say(lang), err=True)
        sys.exit(NOT_PASSED)
