"""The wall as it goes through the phases: its position, and what it remembers."""

from dataclasses import dataclass

import numpy as np

from .._compiled import Table, Vector, compiled
from .._result import Mechanism, Reaction, RigidReaction, SupportResult
from .._soil.bands import SoilTables
from .._soil.history import History
from .._soil.limits import Change, Limits, per_metre
from .._soil.points import Soil
from .._staging import Site, Staging
from ..case import Case
from .beam import element_matrices
from .collapse import to_mechanism
from .loading import Loading, loading_of
from .phase import (
    BUCKLES,
    COLLAPSES,
    INCREMENT,
    POINT_LOADS,
    POSITION,
    PRESSURE,
    REACTIONS,
    STANDS,
    new_state,
    solve_phase,
)
from .rows import DEPTH, DISPLACEMENT, MOMENT_COLUMN, Peaks, tabulate
from .section_forces import Walls, integrate
from .supports import SupportLaws, Supports

_NO_COLUMNS = np.empty((0, 0))


class NotConverged(ArithmeticError):
    pass


class Collapse(Exception):
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism


@dataclass(slots=True)
class Equilibrium:
    """A phase that stands."""

    site: Site
    columns: Table
    """As `tabulate` gives them."""
    peaks: tuple[Peaks, Peaks, Peaks]
    """Of displacement, moment and shear."""
    supports: tuple[SupportResult, ...]
    reactions: tuple[Reaction, ...]
    leftover_shear: float
    leftover_moment: float
    changes: list[Change]
    flexibility: tuple[float, float]
    """The greatest k/(4·EI) of any element, and the greatest l⁴·k/(4·EI)."""
    loading: Loading
    support_laws: SupportLaws
    rigid_supports: tuple[RigidReaction, ...]

    @property
    def depth(self) -> Vector:
        return self.columns[DEPTH]

    @property
    def displacement(self) -> Vector:
        return self.columns[DISPLACEMENT]

    @property
    def moment(self) -> Vector:
        return self.columns[MOMENT_COLUMN]

    def largest(self) -> list[float]:
        """The displacement, the moment and the shear that are greatest in size."""
        x, M, V = self.peaks
        return [max(x[2], -x[0]), max(M[2], -M[0]), max(V[2], -V[0])]


class StagedWall:
    """`soil` is that of the last phase solved. Without `with_soil`, the columns leave it out."""

    def __init__(self, case: Case, staging: Staging, *, with_soil: bool) -> None:
        self.mesh = mesh = staging.mesh
        self.tables = SoilTables(case, staging.sites)
        self.limits = Limits(case, staging, self.tables)
        self.soil = self.limits.soil
        self._history = History(case, mesh, self.limits)
        self._with_soil = with_soil
        self._elements = element_matrices(mesh.lengths)
        self._walls = Walls(mesh, self._elements, staging.sites)
        self._supports = Supports(mesh, keep_gaps=not case.rules or case.rules.support_gap)
        self._state = new_state(len(mesh.nodes))
        self._rows = tuple(self._state)
        """Views, each made once."""
        self._loading = loading_of(staging.sites[0], mesh)
        self._site = staging.sites[0]

    @property
    def position(self) -> Vector:
        """The vector of unknowns."""
        return self._rows[POSITION]

    def advance(self, site: Site) -> Equilibrium:
        """Solve the next phase. Raises `Collapse` or `NotConverged`."""
        mesh, soil, state = self.mesh, self.soil, self._rows
        changes = self._history.advance(site)
        if site is not self._site and site.loading != self._site.loading:
            self._loading = loading_of(site, mesh)
        self._site, loading, position = site, self._loading, state[POSITION]
        laws = self._supports.begin(site.supports, position)
        stiffness, released = self._walls.begin(site)

        beam = mesh.nodes, mesh.lengths, self._elements, stiffness, released
        outcome, pivot, rightwards = solve_phase(
            self._state, *beam, soil, self.limits.moduli.curves, laws, *loading
        )
        if outcome == BUCKLES:
            raise Collapse(Mechanism("buckling", None, "right" if rightwards else "left"))
        if outcome != STANDS:
            raise Collapse(to_mechanism(pivot, rightwards)) if outcome == COLLAPSES else NotConverged

        forces, leftover_moment, leftover_shear = integrate(
            mesh.points, state[PRESSURE], soil, state[POINT_LOADS], loading.axial, position
        )
        attached = self._walls.end(state[INCREMENT], forces)
        shares = _NO_COLUMNS if attached is None else attached
        applied, reported = loading.applied, soil
        if mesh.widths is not None:
            applied, reported = applied / mesh.widths.repeat(2), per_metre(soil, mesh.widths)
        columns, finite, peaks = tabulate(
            mesh.points, position, forces, applied, reported, shares, self._with_soil
        )
        if not finite:
            raise NotConverged
        return Equilibrium(
            site,
            columns,
            peaks,
            self._supports.end(laws, position, state[INCREMENT]),
            self._reactions(site) if len(loading.held) else (),
            leftover_shear,
            leftover_moment,
            changes,
            _flexibility(mesh.lengths, self._walls.main_stiffness, soil),
            loading,
            laws,
            self._rigid_reactions(site) if site.rigid_supports else (),
        )

    def _rigid_reactions(self, site: Site) -> tuple[RigidReaction, ...]:
        """What an end's restraint holds too is counted with the restraint."""
        reactions, found = self._state[REACTIONS].copy(), []
        reactions[:2] *= np.logical_not(site.top_restraint)
        reactions[-2:] *= np.logical_not(site.toe_restraint)
        for depth in sorted(support.depth for support in site.rigid_supports):
            unknown = 2 * self.mesh.node_at(depth)
            found.append(
                RigidReaction(depth, reactions.item(unknown) + 0.0, 0.0 - reactions.item(unknown + 1))
            )
            reactions[unknown : unknown + 2] = 0.0
        return tuple(found)

    def _reactions(self, site: Site) -> tuple[Reaction, ...]:
        reactions = self._state[REACTIONS]
        return tuple(
            Reaction(
                end, reactions.item(unknown) * held[0] + 0.0, 0.0 - reactions.item(unknown + 1) * held[1]
            )
            for end, unknown, held in (("top", 0, site.top_restraint), ("toe", -2, site.toe_restraint))
            if any(held)
        )


@compiled
def _flexibility(lengths: Vector, stiffness: Vector, soil: Soil) -> tuple[float, float]:
    greatest = coarsest = 0.0
    for element, length in enumerate(lengths):
        lower = 2 * element + 1
        flexibility = (soil[0, lower].base_kh + soil[1, lower].base_kh) / (4 * stiffness[element])
        greatest, coarsest = max(greatest, flexibility), max(coarsest, flexibility * length**4)
    return greatest, coarsest
