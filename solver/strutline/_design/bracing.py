"""Struts, with their wales and knee braces."""

from collections.abc import Mapping
from math import cos, radians, sin

from .._result.design import Member
from .._wording import Phrase
from ..aids._catalogue import Section, find_section
from ..case import KneeBraces, Struts, SupportSection, Wales
from . import steel
from .member import MOST_UTILISATION, Part, Terms, lacking, member, unchecked
from .works import Level, Works

_TEMPERATURE_LOADS = (30.0, 15.0)
_LIVE_LOAD = 0.2
_OTHER_SECTION = 0.03
"""A case's own area or inertia that is further than this from the catalogue's is another section's."""


def is_as_listed(given: float | None, listed: float | None) -> bool:
    return given is None or listed is None or abs(given / listed - 1) <= _OTHER_SECTION


def listed_strut(section: SupportSection | None) -> Section | None:
    found = find_section("h", section.name) if section else None
    return found if section and found and is_as_listed(section.area, found["area"]) else None


def column_part(works: Works, section: Section, length: float, force: float, moment: float) -> Part:
    """Of a member in compression, in m and the case's units. The caller names its phase."""
    per_tf = works.per_tf
    found, terms = steel.beam_column(
        steel.Shape.of(section), 100 * length, force / per_tf, 100 * moment / per_tf, works.design.steel
    )
    loads = {"axial_force": force, "length": length, "member_moment": moment}
    note = Phrase("member.past_euler") if found == MOST_UTILISATION else None
    return Part("compression", found, None, loads | steel.in_units(terms, per_tf), note)


class Bracing:
    """`floors` holds a least force for some supports, F, by their numbers."""

    def __init__(self, works: Works, floors: Mapping[int, tuple[float, int]]) -> None:
        self._works = works
        self._floors = floors
        self._settings = works.design.struts or Struts()
        self.struts = [level for level in works.levels if level.kind == "steel"]
        self.waled = [level for level in works.levels if level.kind != "slab"]
        self._top = min((level.action.depth for level in self.struts), default=0.0)

    def temperature_load(self, level: Level) -> float:
        """F on each member."""
        if level.own.temperature_load is not None or level.kind != "steel":
            return level.own.temperature_load or 0.0
        if level.action.depth == self._top:
            return self._works.force(self._settings.first_temperature_load, _TEMPERATURE_LOADS[0])
        return self._works.force(self._settings.temperature_load, _TEMPERATURE_LOADS[1])

    def unbraced_length(self, level: Level) -> float | None:
        return level.own.unbraced_length or self._settings.unbraced_length

    def line_loads(self, section: Section) -> Terms:
        """F/m along one member."""
        weight = section["mass"] / 1000 * self._works.per_tf
        return {"self_weight": weight, "live_load": self._works.force(self._settings.live_load, _LIVE_LOAD)}

    def _load(self, level: Level) -> tuple[float, int | None, Terms]:
        """On one whole support, with the temperature load, F."""
        force, phase = level.peak()
        terms = {
            "analysis_force": force,
            "count": level.members,
            "temperature_load": self.temperature_load(level),
        }
        if level.number in self._floors:
            terms["peck_force"] = self._floors[level.number][0]
            force, phase = self._floors[level.number] if terms["peck_force"] > force else (force, phase)
        return force + level.members * terms["temperature_load"], phase, terms

    def _member(self, kind: str, level: Level, name: str, parts: list[Part]) -> Member:
        return member(kind, name, parts, complete=self._works.complete, support=level.number)

    def _spanning(
        self, section: Section, length: float, force: float, phase: int | None, terms: Terms
    ) -> Part:
        loads = self.line_loads(section)
        part = column_part(self._works, section, length, force, sum(loads.values()) * length**2 / 8)
        return part._replace(phase=phase, terms=terms | loads | part.terms)

    def strut(self, level: Level) -> Member:
        given, length = level.action.section, self.unbraced_length(level)
        section = listed_strut(given)
        force, phase, terms = self._load(level)
        if section and length:
            part = self._spanning(section, length, force / level.members, phase, terms)
        elif given and given.name and not section:
            part = unchecked("compression", "unknown_section", name=given.name[:60])
        else:
            missing = [
                name for name, value in (("section", section), ("unbraced_length", length)) if not value
            ]
            part = lacking("compression", *missing, terms=terms)
        return self._member("strut", level, section["name"] if section else "", [part])

    def _wale_load(self, level: Level) -> tuple[float, int | None, Terms]:
        """w, F/m on each wale. An inclined support's wale is set square to it, and takes its whole force."""
        force, phase, terms = self._load(level)
        count = level.own.wale_count or (self._works.design.wales or Wales()).count
        load = force / level.action.spacing / count
        return load, phase, terms | {"spacing": level.action.spacing, "wale_count": count, "line_load": load}

    def wale(self, level: Level, settings: Wales) -> Member:
        if section := find_section("h", level.own.wale or settings.section):
            return self._member("wale", level, section["name"], self._wale_parts(level, settings, section))
        return self._member(
            "wale", level, "", [lacking("bending", "section", terms=self._wale_load(level)[2])]
        )

    def _wale_parts(self, level: Level, settings: Wales, section: Section) -> list[Part]:
        load, phase, terms = self._wale_load(level)
        span, per_tf = level.own.wale_span or settings.span or level.action.spacing, self._works.per_tf
        moment, shear = load * span**2 / settings.moment_divisor, load * span / 2
        bending, shearing, stresses = steel.beam(
            steel.Shape.of(section),
            100 * span,
            100 * moment / per_tf,
            shear / per_tf,
            self._works.design.steel,
        )
        terms |= {"span": span, "member_moment": moment, "member_shear": shear}
        terms |= steel.in_units(stresses, per_tf)
        return [Part("bending", bending, phase, terms), Part("shear", shearing, phase, {})]

    def knee_brace(self, level: Level, settings: KneeBraces) -> Member:
        load, phase, terms = self._wale_load(level)
        section, reach = find_section("h", level.own.knee_brace or settings.section), settings.reach
        if not (section and reach):
            missing = [name for name, value in (("section", section), ("reach", reach)) if not value]
            return self._member("knee_brace", level, "", [lacking("compression", *missing, terms=terms)])
        span, angle = settings.span or max(level.action.spacing - 2 * reach, 0.0), radians(settings.angle)
        force = load * (reach + span) / (2 * sin(angle))
        terms |= {"reach": reach, "span": span, "angle": settings.angle}
        part = self._spanning(section, reach / cos(angle), force, phase, terms)
        return self._member("knee_brace", level, section["name"], [part])

    def _level(self, number: int) -> Level:
        return next(level for level in self._works.levels if level.number == number)

    def strut_carries(self, number: int, section: Section, members: int) -> bool:
        """Whether other members would pass under the same force."""
        level = self._level(number)
        temperature, length = self.temperature_load(level), self.unbraced_length(level)
        assert length
        force = (self._load(level)[0] - level.members * temperature) / members + temperature
        return _passes(self._spanning(section, length, force, None, {}))

    def wale_carries(self, number: int, section: Section) -> bool:
        return all(
            map(_passes, self._wale_parts(self._level(number), self._works.design.wales or Wales(), section))
        )


def _passes(part: Part) -> bool:
    return part.utilisation is not None and part.utilisation <= 1
