"""Whether a case's design makes sense. A value that it merely lacks is no error: the member is unchecked."""

from collections.abc import Iterator
from dataclasses import replace

from .._problems import CaseError, Problem
from ..aids._catalogue import section_named
from ..case import Case, Design, InstallSupport
from .messages import message

_BUILT_IN = ("DA1-1", "DA1-2", "DA2", "DA2*", "DA3")


def design_problems(case: Case, design: Design) -> Iterator[Problem]:
    for name in ("wales", "knee_braces", "king_posts"):
        if group := getattr(design, name):
            yield from _section(group.section, f"/design/{name}/section")
    for index, phase in enumerate(case.phases):
        for position, action in enumerate(phase.actions):
            if isinstance(action, InstallSupport) and action.design:
                for name in ("wale", "knee_brace"):
                    yield from _section(
                        getattr(action.design, name), f"/phases/{index}/actions/{position}/design/{name}"
                    )
    yield from _situations(design)
    if design.diaphragm:
        yield from _cage(case, design)


def _section(name: str, pointer: str) -> Iterator[Problem]:
    try:
        if name:
            section_named("h", name)
    except CaseError as error:
        yield replace(error.problems[0], pointer=pointer)


def _situations(design: Design) -> Iterator[Problem]:
    if design.approach == "custom" and not design.situations:
        yield message("missing_value", pointer="/design/situations", name="situations")
    taken = set(_BUILT_IN) if design.approach not in (None, "custom") else set()
    for index, situation in enumerate(design.situations):
        if not situation.name.strip() or situation.name in taken:
            yield message("situation_name", pointer=f"/design/situations/{index}/name")
        taken.add(situation.name)


def _cage(case: Case, design: Design) -> Iterator[Problem]:
    assert design.diaphragm
    previous = 0.0
    for index, zone in enumerate(design.diaphragm.cage):
        pointer = f"/design/diaphragm/cage/{index}"
        if zone.bottom <= previous:
            yield message(
                "out_of_order.list", pointer=f"{pointer}/bottom", value=zone.bottom, previous=previous
            )
        if zone.stirrup_steel and not zone.stirrup_spacing:
            yield message("missing_value", pointer=f"{pointer}/stirrup_spacing", name="stirrup_spacing")
        previous = zone.bottom
    sections = [segment.section for segment in case.wall.segments if segment.section]
    thinnest = min(
        (section.thickness or 1e4 for section in sections if section.type == "diaphragm"), default=1e4
    )
    if (cover := design.diaphragm.cover) >= thinnest / 2:
        yield message(
            "out_of_range",
            pointer="/design/diaphragm/cover",
            name="cover",
            value=cover,
            low=0.01,
            high=thinnest / 2,
        )
