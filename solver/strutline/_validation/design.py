"""Whether a case's design makes sense. A value that it merely lacks is no error: the member is unchecked."""

from collections.abc import Iterator
from dataclasses import replace

from .._places import FieldName, with_place
from .._problems import CaseError, Messages, Problem
from ..aids._catalogue import section_named
from ..case import Case, Design, InstallSupport, SupportDesign
from .messages import message

_BUILT_IN = ("DA1-1", "DA1-2", "DA2", "DA2*", "DA3")
_READ_FOR = {
    "unbraced_length": ("struts", "king_posts"),
    "temperature_load": ("struts", "wales", "knee_braces", "king_posts"),
    **dict.fromkeys(("wale", "wale_count", "wale_span"), ("wales",)),
    "knee_brace": ("knee_braces",),
    **dict.fromkeys(("bond_length", "transfer"), ("anchors",)),
}
"""The kinds of member that each of a support's own settings bears on."""
_warning = Messages("slip")


def design_problems(case: Case, design: Design) -> Iterator[Problem]:
    for name in ("wales", "knee_braces", "king_posts"):
        if group := getattr(design, name):
            yield from _section(group.section, f"/design/{name}/section")
    for pointer, own in _own_designs(case):
        for name in ("wale", "knee_brace"):
            yield from _section(getattr(own, name), f"{pointer}/{name}")
    yield from _situations(design)
    if design.diaphragm:
        yield from _cage(case, design)


def unused_settings(case: Case) -> Iterator[Problem]:
    """Warnings of what a support sets for a kind of member that is not checked."""
    design = case.design._as_checked() if case.design else Design()
    for pointer, own in _own_designs(case):
        for name, kinds in _READ_FOR.items():
            if getattr(own, name) not in (None, "") and not any(getattr(design, kind) for kind in kinds):
                unused = _warning("not_designed", pointer=f"{pointer}/{name}", kind=FieldName(kinds[0]))
                yield with_place(unused, case)


def _own_designs(case: Case) -> list[tuple[str, SupportDesign]]:
    return [(f"{pointer}/design", one.design) for pointer, one in case._actions(InstallSupport) if one.design]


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
