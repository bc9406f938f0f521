"""The elasto-plastic soil springs.

With s = −1 on the left and +1 on the right, and a slip x0 that starts at zero:

    trial = σ0 + s·kh·(x − x0)          σ = max(0, clip(trial, σa, σp))

`position` is the wall's vector of unknowns, so a node's displacement is `position[2 * node]`.
"""

from .._compiled import Vector, helper, inner_helper
from .points import Soil, SoilPoint

_AT_LIMIT = 1e-9
"""A pressure this near a limit, F/m², is on it."""


@helper
def clip(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)


@helper
def _modulus(point: SoilPoint, pressure: float) -> float:
    """kh + khp·(p + Δp), where Δp = mobilised^ω · limit · tan δ is the wall friction in use."""
    if pressure >= point.at_rest:
        limit, stiffening = point.passive, point.passive_stiffening
    else:
        limit, stiffening = point.active, point.active_stiffening
    if stiffening == 0 or limit == point.at_rest:
        return point.base_kh
    mobilised = clip((pressure - point.at_rest) / (limit - point.at_rest), 0.0, 1.0)
    return point.base_kh + stiffening * mobilised**point.stiffening_power * max(limit, 0.0)


@helper
def _stretch(point: SoilPoint, pressure: float, kh: float) -> float:
    """x − x0 at a pressure."""
    return point.side * (pressure - point.at_rest) / kh if kh > 0 else 0.0


@helper
def _set_law(point: SoilPoint) -> None:
    """Put the spring at the phase's start, and work out how it answers a move from there."""
    point.pressure = clip(point.start_trial, point.floor, point.ceiling)
    point.gap = point.side * (point.start_trial - point.pressure)
    point.acting_kh = 0.0 if point.held else point.kh
    to_floor = point.side * (point.floor - point.pressure)
    to_ceiling = point.side * (point.ceiling - point.pressure)
    point.least, point.most = min(to_floor, to_ceiling), max(to_floor, to_ceiling)


@inner_helper
def begin(soil: Soil, position: Vector) -> None:
    """Slip until the last position lies within the phase's limits."""
    for point in soil.flat:
        x = position[2 * point.node]
        point.kh = _modulus(point, point.pressure)
        before = point.at_rest + point.side * point.kh * (x - point.slip)
        trial = point.at_rest + point.carried if point.resumes else before
        if point.restart:
            trial = point.restart * point.vertical + point.horizontal_surcharge
        trial = clip(trial, point.active, point.passive)
        if abs(trial - before) > _AT_LIMIT:
            point.kh = _modulus(point, trial)
        point.slip = x - _stretch(point, trial, point.kh)
        point.start_position, point.start_trial = x, trial
        point.floor = max(trial if point.held else point.active, 0.0)
        point.ceiling = max(trial if point.held else point.passive, 0.0)
        _set_law(point)


@inner_helper
def move_to(soil: Soil, position: Vector) -> bool:
    """Gives whether kh agrees with the new pressure, on which it depends where there is khp."""
    agrees = True
    for point in soil.flat:
        move = position[2 * point.node] - point.start_position
        point.trial = point.start_trial + point.side * point.acting_kh * move
        point.pressure = max(clip(point.trial, point.active, point.passive), 0.0)
        if abs(_modulus(point, point.pressure) - point.kh) > 1e-9 + 1e-6 * point.kh:
            agrees = False
    return agrees


@helper
def restiffen(soil: Soil, share: float) -> None:
    """Move kh a share of the way to that of the present pressure, and go back to the phase's start."""
    for point in soil.flat:
        point.kh += share * (_modulus(point, point.pressure) - point.kh)
        if not point.held:
            point.start_trial = point.at_rest + point.side * point.kh * (point.start_position - point.slip)
        _set_law(point)


@inner_helper
def end(soil: Soil, position: Vector) -> None:
    """Soil whose pressure was held becomes a spring from here."""
    for point in soil.flat:
        if point.held:
            point.slip = position[2 * point.node] - _stretch(point, point.start_trial, point.kh)
        point.restart, point.held, point.resumes = 0.0, False, False


@helper
def describe(point: SoilPoint) -> tuple[float, ...]:
    """The fields of `SideResult`."""
    active = point.trial <= point.active + _AT_LIMIT
    if point.trial >= point.passive - _AT_LIMIT and (not active or point.trial > point.active):
        state, surcharge = 3.0, point.passive_surcharge
    elif active:
        state, surcharge = 1.0, point.active_surcharge
    else:
        state, surcharge = 2.0, point.at_rest_surcharge
    if max(point.trial, point.active) < -_AT_LIMIT:
        state = -1.0
    present = point.layer > 0
    surcharge = min(surcharge, point.pressure)
    to_active = _stretch(point, point.active, _modulus(point, point.active))
    to_passive = _stretch(point, point.passive, _modulus(point, point.passive))
    return (
        state * present,
        point.pressure,
        point.pressure - surcharge,
        surcharge,
        point.water,
        point.active,
        point.passive,
        1000 * (point.slip + to_active + point.active_lag) * present,
        1000 * (point.slip + to_passive + point.passive_lag) * present,
        point.kh,
    )
