"""Whether a fit misses its readings by far more than their error, and the likely cause.

A cause is named only if the fit is good once the readings are mended in that way.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._result import Array
from ._sources import Laid

_POOR_RMS = 3.0
_WILD = 6.0
"""Standard deviations: of all the misses, as their root mean square; and of any one."""
_FACTORS = tuple(
    sign * size for size in (1, 10, 0.1, 25.4, 1 / 25.4, 1000, 0.001, 100, 0.01) for sign in (1, -1)
)[1:]
_SAMPLES = 24
_TRIED_IN_FULL = 3
_FAR_BETTER = 5
"""A mend also counts if it leaves this many times less misfit, since a real site never fits to its sd."""


class Mend(NamedTuple):
    """Readings times a factor, in one survey or all; or one measurement left out."""

    factor: float = 1.0
    reading: int | None = None
    without: int | None = None


class Fit(NamedTuple):
    misfit: Callable[[Array, Mend], Array]
    """At some shares of the ranges, in standard deviations."""
    refit: Callable[[Array, Mend], Array]
    """The best shares, from a start."""
    shares: Array
    readings: Sequence[Laid]
    sd: float


def is_poor(misfit: Array) -> bool:
    return _rms(misfit) > _POOR_RMS or float(np.abs(misfit).max()) > _WILD


def _rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def likely_mend(fit: Fit) -> Mend | None:
    from scipy.stats import qmc  # slow to import

    starts = [fit.shares, *qmc.LatinHypercube(len(fit.shares), rng=0).random(_SAMPLES)]
    before = fit.misfit(fit.shares, Mend())
    wild = [_screened(fit, Mend(without=index), starts) for index in _wildest(before)]
    scaled = sorted((_screened(fit, mend, starts) for mend in _scalings(fit)), key=lambda found: found[0])
    for _, mend, start in (*wild, *scaled[:_TRIED_IN_FULL]):
        after = fit.misfit(fit.refit(start, mend), mend)
        shares = _share_missed(fit, after, mend), _share_missed(fit, before, Mend())
        if shares[0] < 0.25 and (not is_poor(after) or _FAR_BETTER * shares[0] < min(shares[1], 1.0)):
            return mend
    return None


def _wildest(misfit: Array) -> list[int]:
    """The largest miss, and the one that stands out most from its neighbours."""
    padded = np.pad(misfit, 1, "reflect" if len(misfit) > 1 else "edge")
    spikes = np.abs(misfit - np.median([padded[:-2], misfit, padded[2:]], axis=0))
    return (
        list(dict.fromkeys((int(np.abs(misfit).argmax()), int(spikes.argmax())))) if len(misfit) > 3 else []
    )


def _scalings(fit: Fit) -> Iterator[Mend]:
    for reading in (None, *range(len(fit.readings) if len(fit.readings) > 1 else 0)):
        yield from (Mend(factor, reading) for factor in _FACTORS)


def _screened(fit: Fit, mend: Mend, starts: list[Array]) -> tuple[float, Mend, Array]:
    """With its best start, which takes no run that another mend has not made."""
    missed = [_share_missed(fit, fit.misfit(start, mend), mend) for start in starts]
    return min(missed), mend, starts[int(np.argmin(missed))]


def _share_missed(fit: Fit, misfit: Array, mend: Mend) -> float:
    """Of the readings' own size, so that making them small does not pass for fitting them."""
    return _rms(misfit) * fit.sd / max(_rms(mended(fit.readings, mend)), 1e-9)


def mended(readings: Sequence[Laid], mend: Mend) -> Array:
    """All the readings, each less its value at its tie."""
    values = np.concatenate(
        [
            (mend.factor if mend.reading in (None, i) else 1) * (r.values - r.at_tie)
            for i, r in enumerate(readings)
        ]
    )
    if mend.without is not None and mend.without < len(values):
        values[mend.without] = 0
    return values


def cause_of(mend: Mend | None, readings: Sequence[Laid], at_bounds: list[str]) -> dict[str, Any]:
    if mend is None:
        return {"cause": "bound", "variables": at_bounds} if at_bounds else {"cause": None}
    if (index := mend.without) is None:
        pointer = "/readings" if mend.reading is None else readings[mend.reading].pointer
        return {"cause": "sign" if mend.factor == -1 else "unit", "pointer": pointer, "factor": mend.factor}
    for reading in readings:
        if index < len(reading.values):
            place = {"depth": float(reading.depths[index]), "row": int(reading.survey.rows[index]) or None}
            return {"cause": "wild_reading", "pointer": reading.pointer} | place
        index -= len(reading.values)
    return {"cause": "wild_load", "pointer": f"/strut_loads/{index}"}
