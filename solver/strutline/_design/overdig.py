"""The ground of the pit, dug deeper than planned."""

from dataclasses import replace

from .._staging import Site
from .._staging.ground import Ground, WaterProfile
from .._staging.pit import dug_side, find_pit
from ..case import Design, Side


def overdigs(sites: list[Site], design: Design) -> list[dict[Side, float]]:
    """How far each side is lowered in each phase, m. A lasting one stays until that side is filled."""
    found: list[dict[Side, float]] = []
    for index, site in enumerate(sites):
        lowered: dict[Side, float] = {}
        for side, before in found[-1].items() if found and design.overdig_rule == "lasting" else ():
            deeper = site.side(side).depth - sites[index - 1].side(side).depth
            if 0 <= deeper < before:
                lowered[side] = before - deeper
        if dug_side(site) and (pit := find_pit(site)):
            height = pit.dug.depth - (pit.retained.depth if pit.prop is None else pit.prop)
            planned = min(design.overdig_ratio * max(height, 0.0), design.overdig_limit)
            room = max(site.toe - site.side(pit.side).depth, 0.0)
            lowered[pit.side] = min(max(planned, lowered.get(pit.side, 0.0)), room)
        found.append({side: round(depth, 9) for side, depth in lowered.items()})
    return found


def lowered_by(ground: Ground, overdig: float, *, drains: bool) -> Ground:
    """All of its surface goes down; and if it `drains`, so does water that was kept under the floor."""
    if not overdig:
        return ground
    slope, surface, water = ground.slope, ground.surface, ground.water
    floor = ground.floor + overdig
    if drains and ground.floor - 1e-6 <= water.surface < floor:
        deeper = [pair for pair in zip(water.depths, water.pressures, strict=True) if pair[0] > floor]
        depths, pressures = zip((floor, 0.0), *deeper, strict=True)
        water = WaterProfile(depths, pressures, water.unit_weight)
    return ground._replace(
        depth=ground.depth + overdig,
        slope=slope and replace(slope, depth=slope.depth + overdig),
        surface=surface and surface._replace(depths=tuple(depth + overdig for depth in surface.depths)),
        water=water,
    )
