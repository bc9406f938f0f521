"""Requests that wait for a worker. Each holds a thread, so only so many may; the rest must poll."""

import re
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from flask import request

from .context import service

T = TypeVar("T")

# Fewer than a process has threads, so that waiting clients cannot shut out the rest.
_WAITERS = threading.BoundedSemaphore(24)
_LONG_WAITERS = threading.BoundedSemaphore(8)


def preferred_wait() -> float:
    asked = re.search(r'\bwait\s*=\s*"?([0-9]{1,9})', request.headers.get("Prefer", ""), re.IGNORECASE)
    return min(int(asked[1]), service().settings.max_wait_seconds) if asked else 0


def _prefers_to_poll() -> bool:
    return "respond-async" in request.headers.get("Prefer", "").lower()


def wait_for_file() -> float:
    """Seconds. A client that prefers to poll waits only as long as it says."""
    return preferred_wait() if _prefers_to_poll() else service().settings.max_wait_seconds


def poll(look: Callable[[], T | None], seconds: float) -> T | None:
    started = time.monotonic()
    while (seen := look()) is None and (waited := time.monotonic() - started) < seconds:
        time.sleep(min(0.003 + waited / 10, 0.25))
    return seen


def wait_for(look: Callable[[], T | None], seconds: float) -> T | None:
    """Looks only once if too many are waiting."""
    if not _WAITERS.acquire(blocking=False):
        return look()
    try:
        return poll(look, seconds)
    finally:
        _WAITERS.release()


def begin_long_wait() -> Callable[[], None] | None:
    """Leave to wait past the usual limit. Gives what ends it, or None if too many are waiting."""
    if _prefers_to_poll() or not _LONG_WAITERS.acquire(blocking=False):
        return None
    if not _WAITERS.acquire(blocking=False):
        _LONG_WAITERS.release()
        return None

    def end() -> None:
        _WAITERS.release()
        _LONG_WAITERS.release()

    return end
