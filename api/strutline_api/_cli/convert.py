"""`strutline convert`: .RIO or .shi to JSON, or JSON to .RIO."""

from pathlib import Path

import click

import strutline

from ._options import CASE_FILE, OUT_FILE, lang_option, reading_options, refuse_overwriting
from ._terminal import echo_warnings


@click.command("convert")
@click.argument("source", metavar="IN", type=CASE_FILE)
@click.argument("target", metavar="OUT", type=OUT_FILE)
@click.option(
    "--to-units",
    type=click.Choice(["tf", "kN"], case_sensitive=False),
    help="Write the same wall in this unit.",
)
@lang_option
@reading_options
def command(
    source: Path, target: Path, to_units: str | None, lang: str, units: str | None, encoding: str | None
) -> None:
    """Write a .RIO, JSON or .shi case as .RIO or JSON, by the file names."""
    file_format = target.suffix.lower().removeprefix(".")
    if file_format not in ("rio", "json"):
        raise click.BadParameter("the name must end in .RIO or .json", param_hint="OUT")
    refuse_overwriting(target, source, "OUT")
    case = strutline.read_case(source, units=units, encoding=encoding)
    converted = strutline.convert_units(case, to_units) if to_units else case
    text, losses = strutline.format_case(converted, file_format)
    target.write_bytes(text.encode())
    echo_warnings((*case.notes, *losses), lang)
