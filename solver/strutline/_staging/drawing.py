"""What a drawing of a phase's section needs, as part of the result document."""

from dataclasses import asdict
from typing import Any

from .ground import Ground
from .site import Site

Drawn = dict[int, dict[str, Any]]
"""The drawings so far of one case's grounds, by their ids. A phase shares the ground that it leaves alone."""


def draw_site(site: Site, drawn: Drawn) -> dict[str, Any]:
    for ground in (site.left, site.right):
        if id(ground) not in drawn:
            drawn[id(ground)] = _draw_ground(ground, site.toe)
    section = {
        "phase": site.number,
        "toe": site.toe,
        "stiffness": list(site.stiffness),
        "attached_stiffness": list(site.attached_stiffness),
        "left": drawn[id(site.left)],
        "right": drawn[id(site.right)],
        "supports": [
            {"number": support.number, "preload": support.preload, "jacked": support.jacked}
            | _fields(support.action, "name", "depth", "pushes", "angle", "spacing")
            for support in site.supports
        ],
        "pressures": [
            _fields(pressure, "top", "bottom", "top_pressure", "bottom_pressure")
            for pressure in site.pressures
        ],
        "loads": [_fields(load, "depth", "force", "moment") for load in site.loads],
        "restraints": [
            {"end": end, "displacement": held[0], "rotation": held[1]}
            for end, held in (("top", site.top_restraint), ("toe", site.toe_restraint))
            if any(held)
        ],
    }
    if site.rigid_supports:
        section["rigid_supports"] = [asdict(support) for support in site.rigid_supports]
    if site.axial:
        section["axial_load"] = [asdict(point) for point in site.axial]
    return section


def _fields(record: object, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _draw_ground(ground: Ground, toe: float) -> dict[str, Any]:
    drawing: dict[str, Any] = {
        "ground": ground.depth,
        "slope": ground.slope and asdict(ground.slope),
        "strata": [
            {
                "top": stratum.top,
                "bottom": stratum.bottom,
                "total_stress": stratum.total_stress,
                "buttress": stratum.layer is not stratum.natural,
                "name": stratum.natural.name,
                "drainage": stratum.natural.drainage,
                "cohesion": stratum.natural.cohesion,
                "phi": stratum.natural.phi,
            }
            for stratum in ground.strata
        ],
        "water_level": ground.water.level,
        "water": ground.water_outline(toe),
        "surcharge": ground.surcharge,
        "strips": [_fields(strip, "depth", "near", "far", "pressure") for strip in ground.strips],
        "spreads": [_fields(load, "depth", "near", "alpha", "beta", "pressure") for load in ground.spreads],
    }
    if ground.wedges:
        drawing["limit_method"] = "culmann"
        drawing["surface"] = [list(corner) for corner in zip(*ground.outline, strict=True)]
        drawing["surface_surcharges"] = [
            [[point.distance, point.pressure] for point in load.points] for load in ground.surface_loads
        ]
    if ground.excess:
        drawing["excess_pressure"] = [[point.depth, point.pressure] for point in ground.excess]
    return drawing
