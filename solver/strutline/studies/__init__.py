"""Studies: many runs of one case, to search a design or to learn from the site."""

import os
from collections.abc import Callable
from math import inf
from pathlib import Path
from typing import Any

from .._formats.fields import OneOf, load
from . import _schemas
from ._back_analysis import BackAnalysis
from ._lightest_design import LightestDesign
from ._monitoring import Monitoring
from ._monte_carlo import MonteCarlo
from ._preloads import Preloads
from ._shortest_wall import ShortestWall
from ._sources import open_file
from ._study import Study
from ._sweep import Sweep

__all__ = ["build_study_report", "describe_readings", "run_study"]

_KINDS: dict[str, type[Study]] = {
    "sweep": Sweep,
    "shortest_wall": ShortestWall,
    "preloads": Preloads,
    "monte_carlo": MonteCarlo,
    "back_analysis": BackAnalysis,
    "monitoring": Monitoring,
    "lightest_design": LightestDesign,
}
_SPEC = OneOf("kind", _schemas.KINDS)


def _load_study(spec: Any, folder: Path | None = None, most_read: float = inf) -> Study:
    loaded = load(_SPEC, spec)
    return _KINDS[loaded["kind"]](loaded, folder, most_read)


def run_study(
    spec: dict[str, Any],
    *,
    folder: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, Any]:
    """The study's document. Raises `strutline.CaseError` for a bad spec.

    The spec may name files, relative to `folder`, only if a folder is given.
    `progress` is called with the number of steps done and the number in all.
    """
    study = _load_study(spec, None if folder is None else Path(folder))
    steps = []
    for index in range(study.step_count):
        steps.append(study.run_step(index))
        if progress:
            progress(index + 1, study.step_count)
    return study.finish(steps)


def build_study_report(document: dict[str, Any], *, lang: str = "en") -> bytes:
    """A study's document as an Excel workbook, in "en" or "zh-TW"."""
    from ._workbook import build  # openpyxl is slow to import

    return build(document, lang)


def describe_readings(
    reading: dict[str, Any], *, folder: str | os.PathLike[str] | None = None
) -> dict[str, Any]:
    """What would be read from a study's reading, which needs no `phase` here. Raises `strutline.CaseError`.

    It gives the `surveys` that the reading leaves, the file's `others`, and if there are several
    the `choice` that a back-analysis would ask for.
    """
    file = open_file(load(_schemas.ReadingFile(), reading), None if folder is None else Path(folder))
    return file.describe()
