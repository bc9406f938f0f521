"""The posts that carry the struts: as columns, and as piles."""

from collections.abc import Iterator
from itertools import pairwise
from math import pi

from .._result.design import Member
from .._staging.pit import Pit
from ..aids._catalogue import Section, find_section
from ..case import KingPosts, Steel
from .bracing import Bracing, column_part, listed_strut
from .member import Part, Terms, lacking, member, ratio, unchecked, worst
from .works import Level, Slice, Works

_SHAFT_PER_BLOW = 1 / 3
_TIP_PER_BLOW = {"bored": 7.5, "driven": 30.0}


def fixity_depth(section: Section, ground_modulus: float, steel: Steel) -> float:
    """1/β, m under the floor, for a modulus in kgf/cm³."""
    beta = (
        ground_modulus * 100 * section["width"] / (4 * steel.elastic_modulus * 1e8 * section["weak_inertia"])
    ) ** 0.25
    return 1 / beta / 100


def king_post(works: Works, bracing: Bracing, settings: KingPosts) -> Member:
    section = find_section("h", settings.section)
    if not section or settings.tip is None:
        missing = [
            name for name, absent in (("section", not section), ("tip", settings.tip is None)) if absent
        ]
        parts = [lacking("compression", *missing)]
    elif not all(listed_strut(level.action.section) for level in bracing.struts):
        parts = [unchecked("compression", "unknown_struts")]
    elif not (settings.carried_length or all(map(bracing.unbraced_length, bracing.struts))):
        parts = [lacking("compression", "carried_length")]
    else:
        post = _Post(works, bracing, settings, section, settings.tip)
        parts = worst(part for phase, pit in works.pits for part in post.parts(phase.site.number, pit))
    parts = parts or [unchecked("compression", "not_dug")]
    return member("king_post", section["name"] if section else "", parts, complete=works.complete)


class _Post:
    def __init__(
        self, works: Works, bracing: Bracing, settings: KingPosts, section: Section, tip: float
    ) -> None:
        self._works, self._bracing, self._settings = works, bracing, settings
        self._section, self._tip = section, tip

    def _carried(self, level: Level, name: str) -> float:
        section = listed_strut(level.action.section)
        length = self._settings.carried_length or self._bracing.unbraced_length(level)
        assert section
        assert length
        return level.members * length * self._bracing.line_loads(section)[name]

    def parts(self, phase: int, pit: Pit) -> Iterator[Part]:
        settings, section, bracing = self._settings, self._section, self._bracing
        if not (levels := [level for level in bracing.struts if phase in level.forces]):
            return
        shares = [
            settings.lateral_share * (level.forces[phase] + level.members * bracing.temperature_load(level))
            for level in levels
        ]
        depths = sorted(level.action.depth for level in levels)
        top = min(depths[0], pit.retained.depth)
        loads = {
            "strut_weight": sum(self._carried(level, "self_weight") for level in levels),
            "live_force": sum(self._carried(level, "live_load") for level in levels) + settings.platform_load,
            "post_weight": section["mass"] / 1000 * self._works.per_tf * max(self._tip - top, 0.0),
            "strut_share": sum(shares),
        }
        down = sum(loads.values())
        up = max(loads["strut_share"] - loads["strut_weight"] - loads["post_weight"], 0.0)

        fixity = fixity_depth(section, settings.ground_modulus, self._works.design.steel)
        length = max([max(pit.dug.depth - depths[-1], 0.0) + fixity, *(b - a for a, b in pairwise(depths))])
        arm = section["height"] / 2 + settings.offset
        column = column_part(self._works, section, length, down, max(shares) * arm)
        yield column._replace(
            phase=phase, terms=loads | {"fixity_depth": fixity, "eccentricity": arm} | column.terms
        )

        ground = self._resistance(pit)
        if isinstance(ground, Part):
            yield ground
            return
        allowed = (ground["shaft_resistance"] + ground["tip_resistance"]) / settings.compression_factor
        bearing = {"bearing_force": down, **ground, "compression_factor": settings.compression_factor}
        yield Part("bearing", ratio(down, allowed), phase, bearing)
        held = ground["shaft_resistance"] / settings.tension_factor
        pulling = {"uplift_force": up, "allowable_uplift": held, "tension_factor": settings.tension_factor}
        yield Part("pull_out", ratio(up, held) if up else 0.0, phase, pulling)

    def _resistance(self, pit: Pit) -> Terms | Part:
        """Ultimate, from the soil under the floor."""
        works, settings, tip = self._works, self._settings, self._tip
        if tip <= pit.dug.depth:
            return {"shaft_resistance": 0.0, "tip_resistance": 0.0}
        if not (under_tip := list(works.slices(pit.dug, tip, tip + 1e-6))):
            return unchecked("bearing", "below_layers", depth=tip)
        shaft = list(works.slices(pit.dug, pit.dug.depth, tip))
        for piece in (*shaft, *under_tip):
            if (piece.Su if piece.is_clay else piece.soil.N) is None:
                return lacking("bearing", "Su" if piece.is_clay else "N")

        height, width, diameter = self._section["height"], self._section["width"], settings.diameter
        perimeter, area = (
            (pi * diameter, pi * diameter**2 / 4) if diameter else (2 * (height + width), height * width)
        )
        shaft_per_blow = works.force(settings.shaft_per_blow, _SHAFT_PER_BLOW)
        tip_per_blow = works.force(settings.tip_per_blow, _TIP_PER_BLOW["bored" if diameter else "driven"])

        def unit(piece: Slice, per_Su: float, per_blow: float) -> float:
            return per_Su * (piece.Su or 0.0) if piece.is_clay else per_blow * (piece.soil.N or 0.0)

        friction = sum(
            unit(piece, settings.shaft_per_Su, shaft_per_blow) * piece.thickness for piece in shaft
        )
        length, tip_pressure = tip - pit.dug.depth, unit(under_tip[0], settings.tip_per_Su, tip_per_blow)
        return {
            "perimeter": perimeter,
            "shaft_length": length,
            "shaft_friction": friction / length,
            "shaft_resistance": perimeter * friction,
            "tip_area": area,
            "tip_pressure": tip_pressure,
            "tip_resistance": area * tip_pressure,
        }
