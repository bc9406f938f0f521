"""Where each spring starts a phase, if not from its slip: new soil, and the rules of pressure history."""

from math import radians, sin

import numpy as np

from .._staging import Mesh, Site
from ..case import Backfill, Case, ReplaceSoil, Rules
from .limits import Change, Limits


class History:
    def __init__(self, case: Case, mesh: Mesh, limits: Limits) -> None:
        self._rules = case.rules or _XDO
        self._mesh = mesh
        self._limits = limits
        self._last: Site | None = None

    def advance(self, site: Site) -> list[Change]:
        """Give the soil a phase's limits, and say how each spring takes them up."""
        soil, rules, last = self._limits.soil, self._rules, self._last
        self._last = site
        filled = last is not None and (
            site.left.depth < last.left.depth or site.right.depth < last.right.depth
        )
        if rules.pressure_history == "pressure":
            soil["carried"] = np.clip(soil["trial"], soil["active"], soil["passive"]) - soil["at_rest"]
            soil["resumes"] = True
        elif filled or (site.new_soil and rules.soil_change == "keep"):
            soil["carried"] = soil["trial"] - soil["at_rest"]
            soil["resumes"] = soil["layer"] == 0

        changes = self._limits.set(site)
        if last is None and rules.existing_loads:
            soil["carried"] = self._limits.shared_stress()
            soil["resumes"] = True
        for action in site.new_soil:
            self._place(action)
        return changes

    def _place(self, action: ReplaceSoil | Backfill) -> None:
        layer = action.layer
        points = self._limits.soil[int(action.side == "right"), self._mesh.between(action.top, layer.bottom)]
        own_start = action.Ki or action.OCR or action.hold or isinstance(action, Backfill)
        if self._rules.soil_change == "keep" and not own_start:
            points["resumes"] = True
        else:
            points["restart"] = action.Ki or layer.K0 * (action.OCR or 1.0) ** sin(radians(layer.phi))
            points["held"] = action.hold


_XDO = Rules()
