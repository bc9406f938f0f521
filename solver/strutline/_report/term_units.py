"""The unit of each term of a member or a cross-check. F is the case's force unit."""

_BY_UNIT = {
    "m": (
        "length compact_length spacing span reach fixity_depth eccentricity depth thickness needed_thickness "
        "bending_depth shear_depth least_steel_depth effective_depth bond_length needed_bond length_in_wedge "
        "clearance needed_free_length free_length block_length block_depth dig_depth support_height "
        "pit_width block_width perimeter shaft_length"
    ),
    "mm": "greatest_settlement",
    "°": "angle plane_angle plane_phi anchor_angle",
    "m²": "tip_area",
    "cm²": "area web_area",
    "cm³": "section_modulus",
    "cm²/m": "tension_steel most_steel least_area lighter_face left_steel right_steel steel_at_shear",
    "cm²/m²": "needed_stirrups stirrups_given",
    "F": (
        "analysis_force temperature_load peck_force axial_force member_shear strut_weight live_force "
        "post_weight strut_share bearing_force shaft_resistance tip_resistance uplift_force allowable_uplift "
        "breaking_force design_force envelope_force added_force tributary_force"
    ),
    "F·m": "member_moment allowable_moment",
    "F/m": (
        "self_weight live_load line_load factored_shear concrete_shear stirrup_shear shear_without_stirrups "
        "shear_with_stirrups transfer block_weight block_load wall_thrust back_thrust kranz_force block_pull "
        "side_shear"
    ),
    "F·m/m": "factored_moment nominal_moment left_moment right_moment",
    "F·m²/m": "wall_stiffness",
    "F/m²": (
        "earth_pressure_behind net_water design_pressure plane_cohesion overburden surcharge Su "
        "apparent_pressure shaft_friction tip_pressure pressure_cap"
    ),
    "F/cm²": (
        "yield_stress axial_stress allowable_axial bending_stress allowable_bending euler_stress "
        "shear_stress allowable_shear"
    ),
}
_UNITS = {name: unit for unit, names in _BY_UNIT.items() for name in names.split()}
_FOR_A_PILE = ("area", "section_modulus", "axial_force", "member_moment", "allowable_moment")


def unit_of(term: str, force: str, kind: str = "") -> str:
    """Empty for a ratio. A sheet pile's terms are for a metre of wall."""
    unit = _UNITS.get(term, "").replace("F", force)
    return f"{unit}/m" if kind == "sheet_pile" and term in _FOR_A_PILE else unit
