"""The design values of a phase's loads."""

from collections.abc import Iterator
from dataclasses import replace

from .._staging import Site
from .._staging.ground import Ground
from ..case import ApplyLoad, Case, PartialFactors, Side, SurfaceSurcharge
from ..case._actions import Marked


def unmarked_loads(case: Case) -> Iterator[str]:
    """The pointers of those that are neither permanent nor variable."""
    return (pointer for pointer, one in case._actions(Marked) if one.variable is None and _is_load(one))


def _is_load(action: Marked) -> bool:
    """Rather than the clearing of one."""
    return any(
        getattr(action, name, None)
        for name in ("pressure", "points", "top_pressure", "bottom_pressure", "force", "moment")
    )


def _multiplier(load: Marked, factors: PartialFactors, *, helps: bool, structural: bool = False) -> float:
    """`helps` says whether a load that is not marked so is favourable."""
    variable = load.variable is not False
    if helps if load.favourable is None else load.favourable:
        return factors.on_favourable_variable if variable else factors.on_favourable_permanent
    own = factors.on_structural_variable if variable else factors.on_structural_permanent
    return (
        own if structural and own is not None else factors.on_variable if variable else factors.on_permanent
    )


def with_factored_surcharges(ground: Ground, factors: PartialFactors, *, in_pit: bool) -> Ground:
    def times(load: Marked, size: float) -> float:
        return _multiplier(load, factors, helps=size > 0 if in_pit else size < 0)

    def line(load: SurfaceSurcharge) -> SurfaceSurcharge:
        factor = times(load, sum(point.pressure for point in load.points))
        return replace(
            load, points=tuple(replace(point, pressure=factor * point.pressure) for point in load.points)
        )

    return ground._replace(
        surcharge=sum(load.pressure * times(load, load.pressure) for load in ground.uniforms),
        strips=tuple(
            replace(load, pressure=load.pressure * times(load, load.pressure)) for load in ground.strips
        ),
        spreads=tuple(
            replace(load, pressure=load.pressure * times(load, load.pressure)) for load in ground.spreads
        ),
        surface_loads=tuple(map(line, ground.surface_loads)),
    )


def with_factored_wall_loads(site: Site, factors: PartialFactors, pit: Side | None) -> Site:
    inwards = {"left": -1.0, "right": 1.0, None: 0.0}[pit]

    def times(load: Marked, rightwards: float) -> float:
        return _multiplier(load, factors, helps=rightwards * inwards < 0, structural=True)

    pressures = []
    for load in site.pressures:
        factor = times(load, load.top_pressure + load.bottom_pressure)
        pressures.append(
            replace(
                load, top_pressure=factor * load.top_pressure, bottom_pressure=factor * load.bottom_pressure
            )
        )
    # A moment may help at one depth and harm at another, so it is never taken to help.
    loads = [
        replace(load, force=load.force * times(load, load.force), moment=load.moment * times(load, 0.0))
        for load in _netted(site.loads)
    ]
    axial = [replace(point, force=point.force * times(site.axial_marks, 0.0)) for point in site.axial]
    return site._replace(pressures=tuple(pressures), loads=tuple(loads), axial=tuple(axial))


def _netted(loads: tuple[ApplyLoad, ...]) -> list[ApplyLoad]:
    """A load is taken off by adding its opposite, which must not count as a load of its own."""
    net: dict[tuple[object, ...], ApplyLoad] = {}
    for load in loads:
        key = load.depth, load.variable, load.favourable
        before = net.get(key, ApplyLoad(depth=load.depth))
        net[key] = replace(load, force=before.force + load.force, moment=before.moment + load.moment)
    return list(net.values())
