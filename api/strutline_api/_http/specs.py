"""A study's spec out of a request, checked as far as a little work allows. A worker does the rest."""

from typing import Any

import orjson

from strutline._limits import MAX_BYTES, MAX_SPEC_BYTES
from strutline._problems import at
from strutline._validation.lengths import check_lengths
from strutline.studies import _load_study

from .bodies import too_large
from .uploads import json_body

_READ_HERE = 200_000
"""Bytes of readings, unpacked. With more, a fault in them fails the study rather than its submission."""


def checked_spec() -> tuple[dict[str, Any], int]:
    """The spec, and the number of its steps."""
    spec = json_body(MAX_SPEC_BYTES, "a study's spec")
    if isinstance(spec, dict):
        bound_case(spec.get("case"))
    study = _load_study(spec, most_read=_READ_HERE)
    with at("/case"):
        check_lengths(study.case)
    return spec, study.step_count


def bound_case(case: Any) -> None:
    """A case within a larger document has the limit of a file."""
    try:
        size = 0 if isinstance(case, str) else len(orjson.dumps(case))
    except orjson.JSONEncodeError:  # a huge number or a broken character, which the reader will name
        size = len(repr(case)) // 2
    if size > MAX_BYTES:
        raise too_large(f"{MAX_BYTES:,} bytes for a case")
