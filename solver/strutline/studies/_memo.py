"""Lets a long search stop, and go on later in another process.

A search is repeatable. Begun again with the runs that it has made, it reaches at once where it stopped.
"""

import time
from collections.abc import Callable
from typing import Any


class Paused(Exception):
    """The memo's time has run out."""


class Memo:
    def __init__(self, known: dict[str, Any], seconds: float) -> None:
        self.known = known
        """Plain values and arrays. An array may come back as a list."""
        self._pause_at = time.monotonic() + seconds
        self._has_advanced = False

    def recall(self, key: str, compute: Callable[[], Any]) -> Any:
        if key not in self.known:
            if self._has_advanced and time.monotonic() > self._pause_at:
                raise Paused
            self.known[key] = compute()
            self._has_advanced = True
        return self.known[key]
