"""Grouted ground anchors: the tendon, the bond, the free length, and the block of soil that they hold to."""

from collections.abc import Iterator
from math import cos, radians, sin, tan

from .._result.design import Member
from .._staging.pit import Pit
from .._wall.wall import Equilibrium
from .._wording import Phrase
from ..aids._common import PER_TF
from ..case import Anchors, SupportSection
from .kranz import block_terms
from .member import Part, lacking, member, ratio, unchecked, worst
from .works import Level, Works

_TRANSFER = ((31, 190.0), (11, 145.0), (4, 100.0))
"""In sand of at least each N, kN a metre of bond."""
_TENDON_FACTORS, _BOND_FACTORS = (1.6, 2.0), (2.0, 3.0)
"""Temporary, and permanent."""
_LEAST_CLEARANCE = 1.5


def anchor(works: Works, level: Level, settings: Anchors, design_force: float | None) -> Member:
    """`design_force` is its greatest in any design situation, F."""
    section = level.action.section
    if section is None:
        parts = [lacking("tendon", "section")]
    else:
        parts = _Anchor(works, level, section, settings).parts(design_force)
    return member(
        "anchor", section.name if section else "", parts, complete=works.complete, support=level.number
    )


def _point(level: Level, along: float) -> tuple[float, float]:
    """The distance and the depth of a point of an anchor."""
    angle = radians(level.action.angle)
    return along * cos(angle), level.action.depth + along * sin(angle)


def _bond_middle(level: Level, settings: Anchors) -> tuple[float, float] | None:
    bond, section = level.own.bond_length or settings.bond_length, level.action.section
    return _point(level, section.length + bond / 2) if bond and section else None


class _Anchor:
    def __init__(self, works: Works, level: Level, section: SupportSection, settings: Anchors) -> None:
        self._works, self._level, self._section, self._settings = works, level, section, settings
        self._force, self._phase = level.peak()
        self._bond = level.own.bond_length or settings.bond_length
        self._pits = [(phase, pit) for phase, pit in works.pits if phase.site.number in level.forces]

    def parts(self, design_force: float | None) -> list[Part]:
        if not self._pits:
            return [self._tendon(), unchecked("free_length", "not_dug")]
        stability = [
            part
            for phase, pit in self._pits
            for part in (self._free_length(phase, pit), self._kranz(phase, pit))
        ]
        return [self._tendon(), *self._bonding(design_force), *worst(stability)]

    def _tendon(self) -> Part:
        settings, section = self._settings, self._section
        terms = {"analysis_force": self._force}
        if not (settings.tendon_strength and section.area):
            return lacking("tendon", "tendon_strength" if section.area else "area", terms=terms)
        factor = settings.tendon_factor or _TENDON_FACTORS[settings.permanent]
        area = 1e4 * section.area * section.count
        strength = area * self._works.stress(settings.tendon_strength)
        terms |= {"area": area, "breaking_force": strength, "tendon_factor": factor}
        return Part("tendon", ratio(factor * self._force, strength), self._phase, terms)

    def _transfer(self) -> float | None:
        """By the loosest sand on the bond, or on the shortest that it could be."""
        if given := self._level.own.transfer or self._settings.transfer:
            return given
        free = self._section.length
        ends = (free, free + (self._bond or self._settings.shortest_bond))
        upper, lower = sorted(_point(self._level, along)[1] for along in ends)
        pieces = list(self._works.slices(self._pits[-1][1].retained, upper - 1e-6, lower + 1e-6))
        if not pieces or pieces[-1].bottom < lower or any(piece.is_clay for piece in pieces):
            return None
        blows = min(piece.soil.N or 0.0 for piece in pieces)
        return next(
            (load * self._works.per_tf / PER_TF["kN"] for least, load in _TRANSFER if blows >= least), None
        )

    def _bonding(self, design_force: float | None) -> Iterator[Part]:
        settings, transfer = self._settings, self._transfer()
        if not transfer:
            yield lacking("bond", "transfer")
            return
        factor = settings.bond_factor or _BOND_FACTORS[settings.permanent]
        needed = max(factor * self._force / transfer, settings.shortest_bond)
        terms = {"transfer": transfer, "bond_factor": factor, "needed_bond": needed}
        if not self._bond:
            yield lacking("bond", "bond_length", terms=terms)
            return
        counted = min(self._bond, settings.longest_bond)
        yield Part("bond", ratio(needed, counted), self._phase, terms | {"bond_length": counted})
        if design_force is not None:
            terms = {"design_force": design_force, "pull_out_factor": settings.pull_out_factor}
            yield Part(
                "pull_out",
                ratio(settings.pull_out_factor * design_force, transfer * counted),
                self._phase,
                terms,
            )

    def _free_length(self, phase: Equilibrium, pit: Pit) -> Part:
        settings = self._settings
        dig = pit.dug.depth - pit.retained.depth
        clearance = max(dig / 5, _LEAST_CLEARANCE) if settings.clearance is None else settings.clearance
        within = self._within_wedge(pit, pit.toe if settings.wedge_from == "toe" else pit.dug.depth)
        needed = max(within + clearance, settings.shortest_free_length)
        terms = {
            "length_in_wedge": within,
            "clearance": clearance,
            "needed_free_length": needed,
            "free_length": self._section.length,
        }
        return Part("free_length", ratio(needed, self._section.length), phase.site.number, terms)

    def _within_wedge(self, pit: Pit, foot: float) -> float:
        """Along the anchor, to the plane that rises from the wall at 45° + φ/2 through each soil."""
        head, angle = self._level.action.depth, radians(self._level.action.angle)
        distance = along = 0.0
        for piece in reversed(list(self._works.slices(pit.retained, -1e4, foot if foot > head else -1e4))):
            lean = tan(radians(45 - piece.soil.phi / 2))
            closing = cos(angle) + lean * sin(angle)
            along = (distance + lean * (piece.bottom - head)) / closing if closing > 0 else 1e4
            if _point(self._level, along)[1] >= piece.top:
                break
            distance += lean * piece.thickness
        return along

    def _kranz(self, phase: Equilibrium, pit: Pit) -> Part:
        works, settings, number = self._works, self._settings, phase.site.number
        if not (foot := _bond_middle(self._level, settings)):
            return lacking("kranz", "bond_length")
        if len(pit.retained.outline[0]) > 1:
            return unchecked("kranz", "not_covered", feature=Phrase("phrase.uneven_ground"))
        if not pit.retained.depth < foot[1] <= works.case.layers[-1].bottom:
            return unchecked("kranz", "below_layers", depth=foot[1])
        terms = block_terms(works, phase, pit, foot, self._level.action.angle)
        # Each anchor whose bond lies in the block pulls on it too.
        pull = 0.0
        for other in works.levels:
            if other.kind == "anchor" and number in other.forces:
                x, z = _bond_middle(other, settings) or (0.0, 0.0)
                if other is self._level or (
                    x <= foot[0] and z <= pit.toe + (foot[1] - pit.toe) * x / foot[0]
                ):
                    pull += other.forces[number] / other.action.spacing
        terms |= {"block_pull": pull, "kranz_factor": settings.kranz_factor}
        return Part(
            "kranz", ratio(settings.kranz_factor * pull, terms["kranz_force"]) if pull else 0.0, number, terms
        )
