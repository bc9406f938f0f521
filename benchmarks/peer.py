"""A staged wall in OpenSeesPy: 64 beam elements, with one nonlinear spring at each node.

OpenSees cannot move a spring's limits, so each phase is a new model whose springs carry the slip
so far. The limit pressures are worked out beforehand, outside the peer's time.
"""

import ctypes
from contextlib import suppress
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from strutline._soil.bands import SoilTables
from strutline._soil.limits import Limits
from strutline._staging import Mesh, stage
from strutline.case import ApplyLoad, Case, Phase

ELEMENTS = 64

if spec := find_spec("openseespylinux"):  # its wheel does not find its own libraries
    for library in sorted((Path(spec.origin or "").parent / "lib").iterdir()) * 4:
        with suppress(OSError):
            ctypes.CDLL(str(library))

import openseespy.opensees as ops  # noqa: E402


def _by_node(values: np.ndarray) -> np.ndarray:
    """From (2 sides, points) to the four springs of each node."""
    padded = np.zeros((2, 2, ELEMENTS + 1))
    padded[:, 0, :-1], padded[:, 1, 1:] = values[:, ::2], values[:, 1::2]
    return padded.reshape(4, -1).T


class Peer:
    def __init__(self, case: Case) -> None:
        self._depths = np.linspace(0, case.wall.toe, ELEMENTS + 1)
        marks = Phase(actions=tuple(ApplyLoad(depth=depth) for depth in self._depths))
        mesh = Mesh(replace(case, phases=(marks,), element_length=case.wall.toe))
        self._half = case.wall.toe / ELEMENTS / 2
        self._stiffness = case.wall.segments[0].stiffness
        staging = stage(case)._replace(mesh=mesh)
        limits = Limits(case, staging, SoilTables(case, staging.sites))
        self._signs = _by_node(limits.soil["side"])
        self._phases = []
        for site in staging.sites:
            limits.set(site)
            soil = [
                _by_node(limits.soil[name]) for name in ("active", "at_rest", "passive", "base_kh", "water")
            ]
            self._phases.append((soil, site.supports))

    def solve(self) -> tuple[float, float]:
        """The last phase's largest displacement, mm, and moment."""
        signs, x = self._signs, np.zeros((ELEMENTS + 1, 1))
        slip, locked = np.zeros_like(signs), {}
        for (active, at_rest, passive, kh, water), supports in self._phases:
            give = signs / np.where(kh > 0, kh, np.inf)
            slip = x - give * (np.clip(at_rest + signs * kh * (x - slip), active, passive) - at_rest)
            floor = np.maximum(active, 0)
            corners = np.sort(
                np.c_[slip + give * (floor - at_rest), slip + give * (passive - at_rest)], axis=1
            )
            strains = np.c_[corners[:, :1] - 9, corners, corners[:, -1:] + 9] + 1e-12 * np.arange(10)
            trial = at_rest[:, None] + (signs * kh)[:, None] * (strains[..., None] - slip[:, None])
            pressure = np.clip(trial, floor[:, None], passive[:, None]) + water[:, None]
            self._build(strains.tolist(), (self._half * (pressure * signs[:, None]).sum(axis=2)).tolist())
            for support in supports:
                self._support(support, locked)
            if ops.analyze(1):
                raise ArithmeticError("the peer did not converge")
            x = np.array([[ops.nodeDisp(node, 1)] for node in range(ELEMENTS + 1)])
            locked |= {s.number: x[self._node(s), 0] for s in supports if s.jacked}
        return 1000 * float(np.abs(x).max()), max(
            abs(ops.eleForce(element, 3)) for element in range(ELEMENTS)
        )

    def _node(self, support) -> int:
        return round(support.action.depth / (2 * self._half))

    def _build(self, strains: list[list[float]], forces: list[list[float]]) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        for node, depth in enumerate(self._depths.tolist()):
            ops.node(node, 0.0, -depth)
            ops.node(100 + node, 0.0, -depth)
            ops.fix(100 + node, 1, 1, 1)
            ops.uniaxialMaterial(
                "ElasticMultiLinear", node, "-strain", *strains[node], "-stress", *forces[node]
            )
            ops.element("zeroLength", 100 + node, 100 + node, node, "-mat", node, "-dir", 1)
        ops.fix(ELEMENTS, 0, 1, 0)
        for element in range(ELEMENTS):
            ops.element("elasticBeamColumn", element, element, element + 1, 100.0, self._stiffness, 1.0, 1)
        ops.constraints("Plain")
        ops.numberer("Plain")
        ops.system("BandSPD")
        ops.test("NormDispIncr", 1e-8, 100)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def _support(self, support, locked: dict[int, float]) -> None:
        tag, node = 200 + support.number, self._node(support)
        stiffness = 0.0 if support.jacked else support.action.stiffness
        ops.timeSeries("Constant", tag)
        ops.pattern("Plain", tag, tag)
        ops.load(node, support.preload + stiffness * locked.get(support.number, 0.0), 0.0, 0.0)
        ops.uniaxialMaterial("Elastic", tag, stiffness)
        ops.element("zeroLength", tag, 100 + node, node, "-mat", tag, "-dir", 1)
