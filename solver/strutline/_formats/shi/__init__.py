"""D-Sheet Piling's .shi input: from `blocks` of text to the `project` that they describe, to a case."""

from .reader import read_shi

__all__ = ["read_shi"]
