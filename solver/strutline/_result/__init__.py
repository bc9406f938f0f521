"""What an analysis gives: frozen values, each whole when it is made. None of this loads compiled code."""

from .phase import QUANTITIES, Array, PhaseResult, Reaction, RigidReaction, SideResult, SupportResult
from .result import Failure, Mechanism, Result

__all__ = [
    "QUANTITIES",
    "Array",
    "Failure",
    "Mechanism",
    "PhaseResult",
    "Reaction",
    "Result",
    "RigidReaction",
    "SideResult",
    "SupportResult",
]
