"""The members that a case's design names."""

from collections.abc import Mapping

from .._places import FieldName
from .._problems import Messages, Problem
from .._result.design import Member
from .._wording import Listed
from ..case import Design
from .anchors import anchor
from .bracing import Bracing
from .diaphragm import diaphragm
from .king_posts import king_post
from .piles import exposed_segments, lagging, pile
from .works import Works

_message = Messages("design")
_SECTION_TYPES = {
    "struts": {"steel"},
    "anchors": {"anchor"},
    "piles": {"sheet_pile", "h_pile", "rail"},
    "diaphragm": {"diaphragm"},
}


def check_members(
    works: Works, bracing: Bracing, design_forces: Mapping[int, float]
) -> tuple[list[Member], list[Problem]]:
    """And a warning for each kind that is named but not found. `design_forces` are by support."""
    design, named = works.design._as_checked(), not works.design._names_nothing
    groups: dict[str, list[Member]] = {}
    anchors = [level for level in works.levels if level.kind == "anchor"]
    if design.struts:
        # A support with no section may be anything, so it is never left out.
        unknown = [] if design.anchors else [level for level in anchors if not level.action.section]
        groups["struts"] = [
            bracing.strut(level)
            for level in sorted((*bracing.struts, *unknown), key=lambda level: level.number)
        ]
    if design.wales:
        groups["wales"] = [bracing.wale(level, design.wales) for level in bracing.waled]
    if design.knee_braces:
        groups["knee_braces"] = [bracing.knee_brace(level, design.knee_braces) for level in bracing.struts]
    if design.king_posts:
        groups["king_posts"] = [king_post(works, bracing, design.king_posts)] if bracing.struts else []
    if design.anchors:
        unknown = [] if design.struts else [level for level in bracing.struts if not level.action.section]
        groups["anchors"] = [
            anchor(works, level, design.anchors, design_forces.get(level.number))
            for level in sorted((*anchors, *unknown), key=lambda level: level.number)
        ]

    kinds = [segment.section and segment.section.type for segment in works.case.wall.segments]
    if design.piles:
        groups["piles"] = [
            pile(works, index, design.piles) for index, kind in enumerate(kinds) if kind != "diaphragm"
        ]
    if design.lagging:
        groups["lagging"] = [lagging(works, index, design.lagging) for index in exposed_segments(works)]
    if design.diaphragm:
        wanted = ("diaphragm",) if design.piles else ("diaphragm", None)
        groups["diaphragm"] = [
            diaphragm(works, index, design.diaphragm) for index, kind in enumerate(kinds) if kind in wanted
        ]

    absent = [name for name, found in groups.items() if named and not found]
    warnings = [
        _message("nothing_to_design", pointer=f"/design/{name}", name=FieldName(name)) for name in absent
    ]
    if groups and (left_out := _left_out(works, design)):
        warnings.append(_message("left_out", pointer="/design", names=Listed(*map(FieldName, left_out))))
    return [found for group in groups.values() for found in group], warnings


def _left_out(works: Works, design: Design) -> list[str]:
    """The kinds that the case shows to be there, and that its design does not name."""
    sections = [level.action.section for level in works.levels]
    types = {
        section.type for section in (*sections, *(s.section for s in works.case.wall.segments)) if section
    }
    return [name for name, own in _SECTION_TYPES.items() if types & own and not getattr(design, name)]
