"""What the chapters of one book share."""

from collections.abc import Collection
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple

from .._derivation import prepare
from .._drawing.result_figures import ResultFigures
from .._drawing.section import Sections
from .._formats import format_case
from .._report.extent import chosen_phases
from .._report.words import Words
from .._result import Result
from .._workings import Workings, workings_of

_FIGURE_HEIGHT = 162.0
"""mm. It leaves a phase's page room for its steps, its forces and its checks."""


class Options(NamedTuple):
    """What the reader asks of one copy."""

    lang: str = "en"
    phases: Collection[int] | None = None
    nodes: bool = False
    firm: str | None = None
    revision: str | None = None


class Book:
    def __init__(self, result: Result, options: Options, source: bytes | None) -> None:
        self.result, self.options = result, options
        self.case, staging, _ = prepare(result.case)
        self.sites = staging.sites
        self.words = Words(options.lang, self.case)
        self.sections = Sections(self.case, self.sites, self.words)
        self.figures = ResultFigures(self.sections, result, _FIGURE_HEIGHT)
        self.phases = chosen_phases(result, options.phases)
        self.is_from_file = bool(source)
        text = source or format_case(self.case, "json")[0].encode(errors="replace")
        self.fingerprint = sha256(text).hexdigest()

    @cached_property
    def workings(self) -> Workings:
        return workings_of(self.result, self.words)
