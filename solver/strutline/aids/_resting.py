"""Which of a layer's derived numbers rest on which of its data.

A number that is given governs, so studies and the web page clear these when they change the data.
"""

COEFFICIENTS = ("Ka", "K0", "Kp")

RESTING: dict[str, dict[str, tuple[str, ...]]] = {
    "always": {"unit_weight": ("submerged_unit_weight",)},
    "effective_stress": {"effective_phi": ("phi", *COEFFICIENTS), "effective_cohesion": ("cohesion",)},
    "total_stress": {"Su": ("cohesion",)},
    "coefficients_aid": {
        "phi": COEFFICIENTS,
        "active_friction_ratio": ("Ka",),
        "passive_friction_ratio": ("Kp",),
    },
    "kh_from_Su": {"Su": ("kh",)},
    "kh_from_N": {"N": ("kh",)},
}
"""By a condition that the layer meets, then by the field that changes."""
