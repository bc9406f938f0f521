"""One check's entry in the result document."""

from typing import Any

Entry = dict[str, Any]

CHECKS = ("embedment", "heave", "boiling", "piping", "uplift", "strength_reduction")

_PRINTED = 0.005
"""Factors are compared as they are printed, to two decimals."""

_REASONS = {
    "not_dug": ("The ground is level on both sides.", "兩側地表同高。"),
    "not_driven": ("No pressure drives the wall.", "沒有驅動壁體的壓力。"),
    "no_clay": ("There is no clay on the circle.", "滑動圓弧未通過黏土層。"),
    "missing_su": ("A clay layer on the circle lacks Su.", "滑動圓弧上的黏土層缺少 Su。"),
    "missing_drainage": (
        "The layers under the floor are not marked as drained or undrained.",
        "開挖面下的地層未註明排水或不排水。",
    ),
    "no_head": ("There is no head difference across the wall.", "壁體兩側沒有水頭差。"),
    "sealed": ("Clay between the floor and the toe stops the seepage.", "開挖面與壁底之間有黏土層阻隔滲流。"),
    "no_aquifer": ("No covered aquifer under the floor holds pressure.", "開挖面下沒有具水壓的受壓含水層。"),
    "not_requested": ("No strength-reduction factor was required.", "未要求強度折減安全係數。"),
}


def outcome(factor: float, required: float, **terms: float) -> Entry:
    return {"factor": factor, "required": required, "passed": factor >= required - _PRINTED, "terms": terms}


def not_applicable(code: str, required: float | None) -> Entry:
    reason, chinese = _REASONS[code]
    return {
        "factor": None,
        "required": required,
        "passed": None,
        "code": code,
        "reason": reason,
        "reason_zh": chinese,
    }


def lacks_data(entry: Entry) -> bool:
    return entry.get("code") in ("missing_su", "missing_drainage")
