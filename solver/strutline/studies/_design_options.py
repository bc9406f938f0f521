"""What the lightest design may be chosen from. Quantities are for one metre of wall."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise, product
from math import pi
from typing import Any, NamedTuple

from .._derivation.records import changed
from .._problems import CaseError
from ..aids._catalogue import STEEL_DENSITY, Section, catalogue, find_section, section_named
from ..case import Case, InstallSupport, WallSection
from ._messages import refuse
from ._toe import with_toe

Spec = Mapping[str, Any]

_PILE_FAMILIES = {"sheet_pile": "sheet_pile", "h_pile": "h"}
_SQUARE = 0.9
"""The least width of a usual strut, over its height."""
_MOST_WALLS = 2000


class Option(NamedTuple):
    cost: float
    """With no prices, the same as `steel`."""
    steel: float
    """kg."""
    section: str
    members: int = 1
    thickness: float | None = None
    toe: float | None = None


def _price(spec: Spec, name: str) -> float:
    """Of a kilogram."""
    return prices.get(name, prices["struts"]) / 1000 if (prices := spec.get("prices")) else 1.0


def _named(spec: Spec, field: str, family: str) -> list[Section]:
    found = {}
    for index, name in enumerate(spec.get(field, ())):
        try:
            section = section_named(family, name)
        except CaseError as error:
            raise CaseError([replace(error.problems[0], pointer=f"/{field}/{index}")]) from None
        if not section.keys() >= {"mass", "inertia", "section_modulus"}:
            refuse("bad_spec.no_mass", f"/{field}/{index}", name=section["name"])
        found[section["name"]] = section
    return list(found.values())


def strut_options(spec: Spec, support: InstallSupport) -> list[Option]:
    """Cheapest first. This wall's share of a strut is its `length`, half of the span."""
    assert support.section
    square = [row for row in catalogue()["h"].values() if row["width"] >= _SQUARE * row["height"]]
    counts = set(spec.get("strut_counts", [support.section.count]))
    options = []
    for section, count in product(_named(spec, "strut_sections", "h") or square, counts):
        steel = count * section["mass"] * support.section.length / support.spacing
        options.append(Option(steel * _price(spec, "struts"), steel, section["name"], count))
    return sorted(options)


def wale_options(spec: Spec, count: int) -> list[Option]:
    return sorted(
        Option(
            count * section["mass"] * _price(spec, "wales"), count * section["mass"], section["name"], count
        )
        for section in _named(spec, "wale_sections", "h") or catalogue()["h"].values()
    )


def wall_options(spec: Spec, case: Case) -> list[Option]:
    """Cheapest first. If nothing of the wall is to be chosen, its one option costs nothing."""
    asked = [field for field in ("wall_sections", "wall_thicknesses", "toe_depths") if field in spec]
    if not asked:
        return [Option(0.0, 0.0, "")]
    kinds = {segment.section.type if segment.section else "" for segment in case.wall.segments}
    kind = kinds.pop() if len(kinds) == 1 else ""
    suits = {
        "wall_sections": kind in _PILE_FAMILIES,
        "wall_thicknesses": kind == "diaphragm",
        "toe_depths": kind not in ("", "rail"),
    }
    for field in asked:
        if not suits[field]:
            refuse("bad_spec.wall_kind", f"/{field}", name=field)
    if kind not in _PILE_FAMILIES and "concrete" not in spec.get("prices", ()):
        refuse("bad_spec.needs", "/prices", what=asked[0], names="`prices.concrete`")

    names = [section["name"] for section in _named(spec, "wall_sections", _PILE_FAMILIES.get(kind, ""))]
    sizes = names or [""], *(set(spec.get(field, [None])) for field in ("wall_thicknesses", "toe_depths"))
    if (count := len(sizes[0]) * len(sizes[1]) * len(sizes[2])) > _MOST_WALLS:
        refuse("too_large", "", count=count, limit=_MOST_WALLS)
    options = []
    for name, thickness, toe in product(*sizes):
        option = Option(0.0, 0.0, name, thickness=thickness, toe=toe)
        steel, concrete = _wall_quantities(with_wall(case, option))
        cost = steel * _price(spec, "wall_steel") + concrete * spec.get("prices", {}).get("concrete", 0.0)
        options.append(option._replace(cost=cost, steel=steel))
    return sorted(options)


def with_wall(case: Case, option: Option) -> Case:
    """Its stiffness is left to be derived."""
    if option.toe:
        case = with_toe(case, option.toe)
    if not (option.section or option.thickness):
        return case
    size = {"name": option.section, "inertia": None} if option.section else {"thickness": option.thickness}
    segments = tuple(
        changed(segment, stiffness=None, section=changed(segment.section, **size))
        for segment in case.wall.segments
    )
    return changed(case, wall=changed(case.wall, segments=segments))


def _wall_quantities(case: Case) -> tuple[float, float]:
    """Of steel, kg, and of concrete, m³."""
    steel, concrete, top = sum(_cage_steel(case)), 0.0, 0.0
    for segment in case.wall.segments:
        assert segment.section
        mass, area = _a_metre_down(segment.section)
        steel, concrete = steel + mass * (segment.bottom - top), concrete + area * (segment.bottom - top)
        top = segment.bottom
    return steel, concrete


def _a_metre_down(section: WallSection) -> tuple[float, float]:
    if section.type == "diaphragm":
        return 0.0, section.thickness or 0.0
    if section.type == "bored_pile":
        return 0.0, pi * (section.diameter or 0.0) ** 2 / 4 / (section.spacing or 1.0)
    listed = find_section(_PILE_FAMILIES[section.type], section.name) or {}
    if "mass" not in listed:
        refuse("bad_spec.no_mass", "/toe_depths", name=repr(section.name[:60]))
    return listed["mass"] / (section.spacing or 1.0 if section.type == "h_pile" else 1.0), 0.0


def _cage_steel(case: Case) -> Iterator[float]:
    """The upright bars and the stirrups' legs of each zone, kg. Laps and horizontal bars are not counted."""
    if not (settings := case.design and case.design.diaphragm):
        return
    thickness = max(segment.section.thickness or 0.0 for segment in case.wall.segments if segment.section)
    leg = max(thickness - 2 * settings.cover, 0.0)
    depths = [0.0, *(min(zone.bottom, case.wall.toe) for zone in settings.cage)]
    for zone, (top, bottom) in zip(settings.cage, pairwise(depths), strict=True):
        stirrups = zone.stirrup_steel * leg / zone.stirrup_spacing if zone.stirrup_spacing else 0.0
        yield (zone.left_steel + zone.right_steel + stirrups) * 1e-4 * (bottom - top) * STEEL_DENSITY
