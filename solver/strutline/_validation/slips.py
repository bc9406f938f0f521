"""Staging that is legal, but surely not meant. Each warning names the phase and what to change."""

from collections.abc import Iterator
from typing import NamedTuple

from .._problems import Messages, Problem
from .._staging.ground import Ground, WaterProfile
from .._staging.pit import dug_side
from .._staging.site import Site, Support, undisturbed
from .._wording import SIDE, Listed, Phrase
from ..case import Case, InstallSupport, Side
from ..case._soil import SIDES, other_side
from .design import unused_settings
from .plausibility import implausible_values

message = Messages("slip")

_TOLERANCE = 0.011
"""m, of depth or of head: a little more than a file's rounding."""
_LEAST_EMBEDMENT = 0.05
"""As a share of the dig."""


class Slips(NamedTuple):
    warnings: tuple[Problem, ...]
    supports: frozenset[int]
    """Those whose forces a slip explains."""


def find_slips(case: Case, sites: list[Site]) -> Slips:
    """Of a valid case."""
    pointers = [pointer for pointer, _ in case._actions(InstallSupport)]
    lives: dict[int, list[tuple[Site, Support]]] = {}
    for site in sites:
        for support in site.supports:
            lives.setdefault(support.number, []).append((site, support))

    flooded = list(_water_in_pit(case, sites))
    warnings = [*flooded, *_no_embedment(case, sites)]
    doubted = set(lives) if flooded else set()
    # Only a jack in the first phase needs the site from before it.
    before = [undisturbed(case) if sites[0].supports else sites[0], *sites]
    for number, life in lives.items():
        found = [*_wrong_way(life, pointers[number - 1]), *_preload_with_load(life, before)]
        if found:
            doubted.add(number)
        warnings += [*found, *_under_floor(*life[0], pointers[number - 1])]
    return Slips((*warnings, *implausible_values(case), *unused_settings(case)), frozenset(doubted))


def _water_in_pit(case: Case, sites: list[Site]) -> Iterator[Problem]:
    for side in SIDES:
        wet = [site for site in sites if _free_water(case, site.side(side)) > _TOLERANCE]
        if wet:
            ground = wet[0].side(side)
            yield message(
                "water_in_pit",
                pointer=f"/phases/{wet[0].number - 1}",
                phase=wet[0].number,
                side=SIDE[side],
                height=_free_water(case, ground),
                floor=ground.floor,
                phases=Listed(*(str(site.number) for site in wet)),
            )


def _free_water(case: Case, ground: Ground) -> float:
    """How deep it stands over a dug floor, m."""
    if ground.floor <= case.ground:
        return 0.0
    return ground.water.pressure(ground.floor, above=True) / case.water.unit_weight


def _no_embedment(case: Case, sites: list[Site]) -> Iterator[Problem]:
    for site in sites:
        floor = site.floor
        if site.toe - floor < _LEAST_EMBEDMENT * (floor - case.ground) and not (
            any(site.toe_restraint) or site.rigid_supports
        ):
            pointer = f"/wall/segments/{len(case.wall.segments) - 1}/bottom"
            yield message("no_embedment", pointer=pointer, phase=site.number, floor=floor, toe=site.toe)
            return


def _wrong_way(life: list[tuple[Site, Support]], pointer: str) -> Iterator[Problem]:
    """A support that, whenever there is a pit, can only push the wall into it; or that is jacked that way."""
    dug = [(site, support, side) for site, support in life if (side := dug_side(site))]
    if not dug:
        return
    site, support, pit = dug[0]
    other = SIDE[other_side(pit)]
    if all(support.action.pushes == side for _, _, side in dug):
        key, field = "support_direction", "pushes"
    elif support.action.pushes == "both" and all(_jacked_to(state) == side for _, state, side in dug):
        key, field = "support_direction.preload", "preload"
    else:
        return
    yield message(
        key,
        pointer=f"{pointer}/{field}",
        phase=site.number,
        number=support.number,
        pit=SIDE[pit],
        other=other,
    )


def _jacked_to(support: Support) -> Side | None:
    return None if not support.preload else "right" if support.preload > 0 else "left"


def _under_floor(site: Site, support: Support, pointer: str) -> Iterator[Problem]:
    floor, depth = max(site.floor, 0.0), support.action.depth
    if depth > floor + _TOLERANCE:
        yield message(
            "support_under_floor",
            pointer=f"{pointer}/depth",
            phase=site.number,
            number=support.number,
            depth=depth,
            floor=floor,
        )


def _preload_with_load(life: list[tuple[Site, Support]], before: list[Site]) -> Iterator[Problem]:
    for site, support in life:
        if support.jacked and (changes := _changes(before[site.number - 1], site)):
            yield message(
                "preload_with_load",
                pointer=f"/phases/{site.number - 1}",
                phase=site.number,
                number=support.number,
                changes=Listed(*(Phrase(f"phrase.{change}") for change in changes)),
            )


def _changes(before: Site, after: Site) -> list[str]:
    """What loads the wall between two phases, other than jacks."""
    sides = (before.left, after.left), (before.right, after.right)
    removed = {support.number for support in before.supports} - {support.number for support in after.supports}
    changed = {
        "a_dig": any(old.outline != new.outline for old, new in sides),
        "new_water": any(
            _differs(old.water, new.water, after.toe) or old.excess != new.excess for old, new in sides
        ),
        "new_load": (before.pressures, before.loads, before.axial)
        != (after.pressures, after.loads, after.axial)
        or any(_surcharges(old) != _surcharges(new) for old, new in sides),
        "a_removal": bool(removed),
    }
    return [name for name, found in changed.items() if found]


def _surcharges(ground: Ground) -> tuple[object, ...]:
    return ground.surcharge, ground.strips, ground.spreads, ground.surface_loads


def _differs(old: WaterProfile, new: WaterProfile, toe: float) -> bool:
    return old is not new and old.departure(new, toe) > _TOLERANCE * old.unit_weight
