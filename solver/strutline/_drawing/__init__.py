"""Figures, as SVG. All that shows a section comes through `section.py`. None of this loads compiled code."""

from .._derivation import prepare
from .._report.words import Words
from ..case import Case
from .section import Sections, section_figure

_SIZE = (100.0, 125.0)
"""mm; it is less tall where its scale is rounded."""


def draw_section(case: Case, phase: int | None = None, *, lang: str = "en") -> str:
    """The section to scale in a phase, counted from 1, as SVG. By default, the phase of the deepest dig.

    Every phase of a case is drawn at one scale. An invalid case raises `CaseError`, and a phase that
    the case lacks raises `ValueError`.
    """
    case, staging, _ = prepare(case)
    if phase is not None and not 1 <= phase <= len(staging.sites):
        raise ValueError(f"The case has phases 1 to {len(staging.sites)}, and no phase {phase}.")
    sections = Sections(case, staging.sites, Words(lang, case))
    site = sections.deepest() if phase is None else staging.sites[phase - 1]
    return section_figure(sections, site, *_SIZE)
