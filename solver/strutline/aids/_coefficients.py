"""Earth-pressure coefficients for a vertical wall under level ground."""

from collections.abc import Callable
from functools import lru_cache
from math import atan, cos, log10, pi, radians, sin, sqrt, tan
from typing import Any, NamedTuple

from .._earth_pressure import coulomb_active, coulomb_passive, kotter
from ._common import look_up, require

# Caquot and Kerisel's (1948) reduction of Kp: a row for each φ from 10° to 60°, δ/φ from 1 down to 0.
_PASSIVE_REDUCTION = (
    (1, 0.991, 0.989, 0.978, 0.962, 0.946, 0.929, 0.912, 0.898, 0.881, 0.864),
    (1, 0.986, 0.979, 0.961, 0.934, 0.907, 0.881, 0.854, 0.830, 0.803, 0.775),
    (1, 0.983, 0.968, 0.939, 0.901, 0.862, 0.824, 0.787, 0.752, 0.716, 0.678),
    (1, 0.980, 0.954, 0.912, 0.860, 0.808, 0.759, 0.711, 0.666, 0.620, 0.574),
    (1, 0.980, 0.937, 0.878, 0.811, 0.746, 0.686, 0.627, 0.574, 0.520, 0.467),
    (1, 0.980, 0.916, 0.836, 0.752, 0.674, 0.603, 0.536, 0.475, 0.417, 0.362),
    (1, 0.980, 0.886, 0.783, 0.682, 0.592, 0.512, 0.439, 0.375, 0.316, 0.262),
    (1, 0.979, 0.848, 0.718, 0.600, 0.500, 0.414, 0.339, 0.276, 0.221, 0.174),
    (1, 0.975, 0.797, 0.638, 0.506, 0.399, 0.313, 0.242, 0.185, 0.138, 0.102),
    (1, 0.966, 0.731, 0.543, 0.401, 0.295, 0.215, 0.153, 0.108, 0.0737, 0.0492),
    (1, 0.948, 0.647, 0.434, 0.290, 0.193, 0.127, 0.0809, 0.0505, 0.0301, 0.0178),
)


class Coefficients(NamedTuple):
    Ka: float
    K0: float
    Kp: float


def coefficients(
    method: str,
    phi: float,
    wall_friction_ratio: float = 0.0,
    *,
    passive_friction_ratio: float | None = None,
    horizontal: bool = False,
) -> Coefficients:
    """Ka, Jaky's K0 and Kp by "coulomb", "caquot-kerisel", "muller-breslau" or "kotter".

    All are Rankine's on a smooth wall. φ is in degrees. δ/φ serves both limits unless the passive one is
    given its own. Padfield & Mair's pressures need the `horizontal` components, K·cos δ, which is the form
    in which Müller-Breslau's and Kötter's are usually printed.
    """
    active, passive = look_up(_METHODS, method, "method")
    if passive_friction_ratio is None:
        passive_friction_ratio = wall_friction_ratio
    ratios = {"wall_friction_ratio": wall_friction_ratio, "passive_friction_ratio": passive_friction_ratio}
    for name, ratio in ratios.items():
        require(abs(ratio) <= 1, name, ratio, method, "0 ≤ δ/φ ≤ 1")
    if method == "kotter":
        require(0 <= phi <= 60, "phi", phi, method, "0° ≤ φ ≤ 60°")
    elif method != "caquot-kerisel":
        wedge = phi * (1 + abs(passive_friction_ratio))
        require(0 <= phi <= 60 and wedge < 89, "phi", phi, method, "0° ≤ φ ≤ 60°, φ + δ < 89°")
    else:
        require(10 <= phi < 60, "phi", phi, method, "10° ≤ φ < 60°")
    phi = radians(phi)
    delta_a, delta_p = abs(wall_friction_ratio) * phi, abs(passive_friction_ratio) * phi
    Ka = active(phi, delta_a) if delta_a else coulomb_active(phi, 0.0)
    Kp = passive(phi, delta_p) if delta_p else coulomb_passive(phi, 0.0)
    if horizontal:
        Ka, Kp = Ka * cos(delta_a), Kp * cos(delta_p)
    return Coefficients(Ka, 1 - sin(phi), Kp)


def _caquot_active(phi: float, delta: float) -> float:
    """Poncelet's coefficient, which is Coulomb's here, with Caquot and Kerisel's correction."""
    # cot δ − sqrt(cot²δ − cot²φ), rearranged to keep its digits at a small δ.
    ratio = tan(delta) / tan(phi)
    theta = atan(ratio / tan(phi) / (1 + sqrt(max(1 - ratio**2, 0.0))) / (1 + 1 / sin(phi)))
    lam = -theta / (theta + pi - 2 * phi)
    n = (2 - ratio**2 / 2) * sqrt(sin(phi))
    return coulomb_active(phi, delta) * ((1 - 0.9 * lam**2 - 0.1 * lam**4) * (1 - 0.3 * lam**3)) ** -n


@lru_cache(maxsize=64)
def _reduction_curve(friction_ratio: float) -> Callable[[float], Any]:
    """The table's reduction as a function of φ. Fitting it costs as much as an analysis."""
    from scipy.interpolate import PchipInterpolator  # slow to import, and seldom needed

    ratios = [tenth / 10 for tenth in range(11)]
    column = PchipInterpolator(ratios, [row[::-1] for row in _PASSIVE_REDUCTION], axis=1)(friction_ratio)
    return PchipInterpolator([radians(angle) for angle in range(10, 61, 5)], column)


@lru_cache(maxsize=256)
def _caquot_passive(phi: float, delta: float) -> float:
    reduction = float(_reduction_curve(round(delta / phi, 14))(phi))
    rough = 1.10 * tan(phi) + 0.275 * tan(phi) ** (5 / 3) + 2.5e-6 * sin(2 * phi)
    return reduction * 10 ** (rough - log10(cos(phi)))


_METHODS: dict[str, tuple[Callable[[float, float], float], Callable[[float, float], float]]] = {
    "coulomb": (coulomb_active, coulomb_passive),
    "caquot-kerisel": (_caquot_active, _caquot_passive),
    "muller-breslau": (
        coulomb_active,
        coulomb_passive,
    ),  # his plane wedge, on a vertical wall under level ground
    "kotter": (
        lambda phi, delta: kotter(phi, delta, -1) / cos(delta),
        lambda phi, delta: kotter(phi, delta, 1) / cos(delta),
    ),
}
