"""A whole analysis, and its result document."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import orjson

from .._problems import Problem
from .._staging.drawing import Drawn
from .._version import __version__
from ..case import Case
from .design import CrossCheck, Member, Situation
from .envelope import Envelope, envelope_of
from .phase import PhaseResult
from .record import thaw
from .summary import Summary


class Mechanism(NamedTuple):
    """The rigid motion that nothing resists; or buckling under axial load."""

    kind: Literal["rotation", "translation", "buckling"]
    pivot_depth: float | None
    direction: Literal["left", "right"]
    """Where the wall goes; in a rotation, its longer arm."""


@dataclass(frozen=True)
class Failure:
    """Why the analysis stopped: `wall_collapse`, or `not_converged`."""

    code: str
    phase: int
    detail: str
    detail_zh: str | None
    mechanism: Mechanism | None = None

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"mechanism": self.mechanism and self.mechanism._asdict()}


@dataclass(frozen=True, eq=False)
class Result:
    """The phases that stood, and the failure of the next one if there was one."""

    case: Case = field(repr=False)
    phases: tuple[PhaseResult, ...] = field(repr=False)
    failure: Failure | None
    warnings: tuple[Problem, ...]
    summary: Summary
    members: Sequence[Member] = ()
    """Like the next two, empty unless the case has a `design`."""
    design_situations: Sequence[Situation] = ()
    cross_checks: Sequence[CrossCheck] = ()

    @property
    def title(self) -> str:
        return self.case.title

    @property
    def units(self) -> dict[str, str]:
        force = self.case.units
        run = "" if self.case.wall._widths() else "/m"
        return {
            "force": force,
            "length": "m",
            "displacement": "mm",
            "rotation": "mrad",
            "moment": f"{force}·m{run}",
            "shear": f"{force}{run}",
            "pressure": f"{force}/m²",
            "kh": f"{force}/m³",
        }

    @cached_property
    def envelope(self) -> Envelope:
        """The least and greatest value of any phase at each depth, as in the result document."""
        return envelope_of(self.phases)

    def to_dict(self) -> dict[str, Any]:
        """The result document: plain values, ready for JSON."""
        return thaw(self._document())

    def to_json(self) -> bytes:
        """The result document as UTF-8 JSON. This is quicker than going through `to_dict`."""
        return orjson.dumps(self._document(), option=orjson.OPT_SERIALIZE_NUMPY)

    def _document(self) -> dict[str, Any]:
        drawn: Drawn = {}
        phases = [phase._document(drawn) for phase in self.phases]
        return self._head() | {"envelope": self.envelope, "phases": phases}

    def _head(self) -> dict[str, Any]:
        """The part of the document that has no columns."""
        head = {
            "title": self.title,
            "units": self.units,
            "engine": {"name": "strutline", "version": __version__},
            "warnings": [warning.to_dict() for warning in self.warnings],
            "failure": self.failure and self.failure.to_dict(),
            "derived": [asdict(derivation) for derivation in self.case.derived],
            "summary": self.summary,
        }
        if self.case.design:
            head |= {name: getattr(self, name) for name in ("members", "design_situations", "cross_checks")}
        return head
