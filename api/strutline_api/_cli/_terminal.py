"""Text for the terminal, in either language."""

import re
from collections.abc import Iterable, Sequence

import click

from strutline import Problem
from strutline._wording import Phrase, printed_width

_LABEL_COLUMNS, _FIGURE_COLUMNS = 26, 12


def echo_lines(lines: Iterable[str], *, err: bool = False) -> None:
    """A title or a name is the user's text: it must not drive the terminal."""
    click.echo("\n".join(re.sub("[\x00-\x1f\x7f-\x9f]", " ", line).rstrip() for line in lines), err=err)


def echo_warnings(warnings: Iterable[Problem], lang: str) -> None:
    for warning in warnings:
        key = "phrase.warning" if warning.line is None else "phrase.warning_at"
        echo_lines([Phrase(key, line=warning.line, text=_detail(warning, lang)).say(lang)], err=True)


def echo_errors(errors: Iterable[Problem], lang: str) -> None:
    for error in errors:
        text = _detail(error, lang)
        if error.line is not None:
            text = Phrase("phrase.at_line", line=error.line, text=text).say(lang)
        elif error.pointer:
            text = f"{error.pointer}: {text}"
        echo_lines([text], err=True)


def _detail(problem: Problem, lang: str) -> str:
    return problem.detail if lang == "en" else problem.detail_zh or problem.detail


def figure(value: float | None, spec: str = "z.2f") -> str:
    return "-" if value is None else format(value, spec)


def row(label: str, figures: Sequence[str], *notes: str) -> str:
    """Its figures end in fixed columns."""
    columns = "".join(" " + padding(text, _FIGURE_COLUMNS - 1) + text for text in figures)
    return f"{label}{padding(label, _LABEL_COLUMNS)}{columns}  {'; '.join(filter(None, notes))}"


def padding(text: str, width: int) -> str:
    return " " * (width - printed_width(text))
