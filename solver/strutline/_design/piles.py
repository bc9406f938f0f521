"""Sheet piles, soldier piles and their lagging."""

from collections.abc import Iterator
from math import sqrt

import numpy as np

from .._result.design import Member
from .._staging.ground import Ground
from .._wording import Phrase
from ..aids._catalogue import Section, find_section
from ..aids._common import PER_TF
from ..case import Lagging, Piles, WallSection
from .bracing import is_as_listed
from .member import Part, lacking, member, ratio, unchecked, worst
from .works import Works

_FAMILIES = {"sheet_pile": "sheet_pile", "h_pile": "h", "rail": "rail"}
_BENDING_SHARE, _SHEAR_SHARE = 0.6, 0.4
"""Of Fy."""
_PRESSURE_CAP = 19 / PER_TF["kN"]


def pile(works: Works, segment: int, settings: Piles) -> Member:
    """Of one segment, from 0."""
    given = works.case.wall.segments[segment].section
    kind = (
        "wall"
        if not given or given.type not in _FAMILIES
        else "sheet_pile"
        if given.type == "sheet_pile"
        else "soldier_pile"
    )
    listed: Section = {}
    if not given:
        parts = [lacking("bending", "section")]
    elif kind == "wall":
        parts = [unchecked("bending", "no_method")]
    else:
        listed = find_section(_FAMILIES[given.type], given.name) or {}
        listed = listed if is_as_listed(given.inertia, listed.get("inertia")) else {}
        parts = worst(_pile_parts(works, segment, settings, given, listed))
    name = listed.get("name", given.name if given else "")
    return member(kind, name, parts, complete=works.complete, segment=segment + 1)


def _pile_parts(
    works: Works, segment: int, settings: Piles, given: WallSection, listed: Section
) -> Iterator[Part]:
    sheet = given.type == "sheet_pile"
    modulus = 1e6 * listed.get("section_modulus", 0.0) or settings.section_modulus
    spacing = 1.0 if sheet else given.spacing
    if not (modulus and spacing):
        yield lacking("bending", "spacing" if modulus else "section_modulus")
        return
    steel = works.design.steel
    Fy = works.stress(settings.yield_strength or steel.yield_strength)
    reduced = modulus * (settings.interlock if sheet else 1.0)
    fixed = {"section_modulus": modulus} | (
        {"interlock": settings.interlock} if sheet else {"spacing": spacing}
    )
    fixed |= {"yield_stress": Fy, "allowable_bending": _BENDING_SHARE * Fy, "overstress": steel.overstress}
    fixed["allowable_moment"] = reduced * _BENDING_SHARE * Fy * steel.overstress / 100
    for phase in works.phases:
        number, (depth, moments, shears) = phase.site.number, works.wall_forces(phase, segment)
        row = int(np.abs(moments).argmax())
        moment = abs(moments[row]) * spacing
        terms = {"depth": depth[row], "member_moment": moment, "bending_stress": 100 * moment / reduced}
        if axial := max(map(abs, works.axial_range(phase, segment))) * spacing:
            if "area" not in listed:
                yield unchecked("bending", "not_covered", feature=Phrase("phrase.axial_force"))
                continue
            terms |= {"axial_force": axial, "axial_stress": axial / (1e4 * listed["area"])}
        stress = terms["bending_stress"] + terms.get("axial_stress", 0.0)
        yield Part("bending", ratio(stress, _BENDING_SHARE * Fy * steel.overstress), number, terms | fixed)
        if "web" in listed:
            shear, web = np.abs(shears).max() * spacing, 1e4 * listed["height"] * listed["web"]
            terms = {"member_shear": shear, "shear_stress": shear / web, "allowable_shear": _SHEAR_SHARE * Fy}
            terms["web_area"] = web
            yield Part("shear", ratio(shear / web, _SHEAR_SHARE * Fy * steel.overstress), number, terms)


def lagging_thickness(span: float, pressure: float, strength: float) -> float:
    """Of a plank that spans simply. The pressure and the strength are in one unit."""
    return span * sqrt(0.75 * pressure / strength)


def lagging(works: Works, segment: int, settings: Lagging) -> Member:
    given = works.case.wall.segments[segment].section
    span = settings.span or (given.spacing if given else None)
    parts = worst(_lagging_parts(works, segment, settings, span)) if span else [lacking("bending", "span")]
    if span and not parts:
        parts = [unchecked("bending", "not_dug")]
    elif span and not settings.thickness:
        parts = [lacking("bending", "thickness", terms=parts[0].terms)]
    return member("lagging", "", parts, complete=works.complete, segment=segment + 1)


def exposed_segments(works: Works) -> list[int]:
    """Those of soldier piles, or with no section, that stand above a floor."""
    segments = works.case.wall.segments
    floor = max((pit.dug.depth for _, pit in works.pits), default=works.case.wall.toe)
    tops = [0.0, *(segment.bottom for segment in segments)]
    return [
        index
        for index, segment in enumerate(segments)
        if tops[index] < floor and (not segment.section or segment.section.type in ("h_pile", "rail"))
    ]


def _is_loaded(ground: Ground) -> bool:
    rises = min(ground.outline[1]) < ground.depth
    return bool(ground.surcharge or ground.strips or ground.spreads or ground.surface_loads or rises)


def _lagging_parts(works: Works, segment: int, settings: Lagging, span: float) -> Iterator[Part]:
    strength = 1e4 * works.stress(settings.timber_strength)
    for phase, pit in works.pits:
        ends = works.wall_forces(phase, segment)[0][[0, -1]]
        depth, behind, inside = phase.depth, works.retained(phase, pit), works.side(phase, pit.side)
        rows = np.flatnonzero((depth >= ends[0]) & (depth <= min(ends[1], pit.dug.depth)))
        if not len(rows):
            continue
        earth, cap = behind.pressure[rows], {}
        if not settings.beside_buildings:
            earth = settings.arching * earth
            if not _is_loaded(pit.retained):
                cap = {"pressure_cap": works.force(settings.pressure_cap, _PRESSURE_CAP)}
                earth = np.minimum(earth, cap["pressure_cap"])
        water = np.maximum(behind.water - inside.water, 0.0)[rows]
        row = int((earth + water).argmax())
        needed = lagging_thickness(span, earth[row] + water[row], strength)
        terms = {
            "depth": depth[rows[row]],
            "earth_pressure_behind": behind.pressure[rows[row]],
            **cap,
            "net_water": water[row],
            "design_pressure": earth[row] + water[row],
            "span": span,
            "allowable_bending": strength / 1e4,
            "needed_thickness": needed,
        } | ({"thickness": settings.thickness} if settings.thickness else {})
        yield Part("bending", (needed / (settings.thickness or 1.0)) ** 2, phase.site.number, terms)
