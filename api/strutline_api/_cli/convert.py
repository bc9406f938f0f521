"""`strutline convert`: .RIO to JSON or back."""

from pathlib import Path

import click

import strutline

from ._options import CASE_FILE, reading_options


@click.command("convert")
@click.argument("source", metavar="IN", type=CASE_FILE)
@click.argument("target", metavar="OUT", type=click.Path(dir_okay=False, path_type=Path))
@reading_options
def command(source: Path, target: Path, units: str | None, encoding: str | None) -> None:
    """Convert a case between .RIO and JSON, by the file names."""
    file_format = target.suffix.lower().removeprefix(".")
    if file_format not in ("rio", "json"):
        raise click.BadParameter("the name must end in .RIO or .json", param_hint="OUT")
    if target.exists() and target.samefile(source):
        raise click.BadParameter("it would overwrite IN", param_hint="OUT")
    case = strutline.read_case(source, units=units, encoding=encoding)
    text, losses = strutline.format_case(case, file_format)
    target.write_bytes(text.encode())
    for warning in (*case.notes, *losses):
        click.echo(f"Warning: {warning}", err=True)
