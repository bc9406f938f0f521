"""Raw readings of a probe's two faces, as RST and Geokon readouts write them.

A row at a depth stands for the interval above it. Its deviation is half the difference of its faces, and
their sum, the checksum, is about the same in every row. The deviations are summed from the foot upward.
"""

import numpy as np

from .finding import Found
from .messages import message, refuse
from .survey import Survey, rows_text
from .values import Array, Options, Values

_CHECKSUM_SPREADS = 6
_CHECKSUM_TILT = 0.001
"""A checksum this near the others, as a sine, is sound however alike they are: 20 counts of 20,000."""
_SPREAD_OF_A_MEDIAN = 1.4826


def deviations(found: Found, options: Options) -> Survey:
    """Its displacements are each row's sine of tilt, in mm/m. Rows with a bad checksum are left out."""
    values = Values(found, options)
    survey, interval = values.survey, interval_of(values.survey)
    if survey.facts["unit"]:
        tilts = values.faces / interval
    elif constant := options.get("constant") or found.remarks.constant:
        tilts, survey.facts["unit"] = 1000 * values.faces / constant, f"{constant:g}·sin θ"
    else:
        refuse("bad_readings.constant", "constant")
    survey.displacement = (tilts[:, 0] - tilts[:, 1]) / 2
    misses = np.abs(tilts.sum(axis=1) - np.median(tilts.sum(axis=1)))
    is_sound = misses <= max(
        _CHECKSUM_SPREADS * _SPREAD_OF_A_MEDIAN * np.median(misses), 1000 * _CHECKSUM_TILT
    )
    with_extent(survey)
    if not is_sound.all():
        survey.notes.append(message("bad_checksum", rows=rows_text(survey.rows[~is_sound].tolist())))
        survey.keep(is_sound, "bad_checksum")
    return survey


def interval_of(survey: Survey) -> float:
    if len(survey.depth) < 2:
        refuse("bad_readings.none")
    steps = np.sort(np.diff(survey.depth))
    return float(steps[(len(steps) - 1) // 2].round(9))


def with_extent(survey: Survey) -> Survey:
    """Notes what `summed` needs to know, before any row is left out."""
    survey.facts |= {
        "interval": interval_of(survey),
        "top": float(survey.depth[0]),
        "foot": float(survey.depth[-1]),
    }
    return survey


def summed(survey: Survey) -> Survey:
    """From tilts to displacements. Where a row is missing, its tilt is that of its neighbours."""
    interval, top, foot = survey.facts["interval"], survey.facts.pop("top"), survey.facts.pop("foot")
    places = np.rint((foot - survey.depth) / interval)
    count = round((foot - top) / interval) + 1
    is_even = np.abs(foot - places * interval - survey.depth).max() < 0.05 * interval
    if not is_even or count > 2 * len(survey.depth) + 2:
        refuse("bad_readings.interval", value=interval)
    bottoms: Array = foot - interval * np.arange(count)[::-1]
    rows = np.zeros(count + 1, np.int64)
    rows[count - 1 - places.astype(int)] = survey.rows
    if count > len(survey.depth):
        survey.notes.append(message("bridged", count=count - len(survey.depth)))
    shifts = interval * np.interp(bottoms, survey.depth, survey.displacement)
    survey.depth = np.append(bottoms - interval, foot).round(9) + 0.0
    survey.displacement, survey.rows = np.append(shifts[::-1].cumsum()[::-1], 0.0), rows
    return survey
