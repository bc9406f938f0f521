"""The unit of each field of a case. F is the case's force unit."""

from ..case import InstallSupport

_UNITS = {
    "m below the wall top": (
        "depth top bottom ground level aquifer_levels left_levels right_levels steps nodes tip"
    ),
    "m": (
        "element_length spacing near far thickness diameter length "
        "width pit_width drawdown settlement_distances wall_top distance acting_width "
        "unbraced_length span wale_span reach carried_length offset stirrup_spacing cover height pit_length "
        "bond_length shortest_bond longest_bond shortest_free_length clearance overdig_limit"
    ),
    "F/m³": "unit_weight submerged_unit_weight kh kh_bottom",
    "F/m²": (
        "cohesion effective_cohesion Su pressure pressure_below top_pressure bottom_pressure modulus "
        "shaft_per_blow tip_per_blow pressure_cap"
    ),
    "F": "first_temperature_load temperature_load platform_load",
    "degrees": "phi effective_phi angle alpha beta",
    "F a support": "preload capacity yield_force",
    "F·m a radian, a support": "rotational_stiffness",
    "F/m": "force shear live_load transfer",
    "F·m/m": "moment embedment_moment",
    "F·m²/m for a wall, F/m for a support": "stiffness",
    "1/m": "khp",
    "mm": "displacement position",
    "kgf/cm²": (
        "concrete_strength yield_strength elastic_modulus timber_strength bar_strength stirrup_strength "
        "tendon_strength"
    ),
    "kgf/cm³": "ground_modulus",
    "cm² a metre of wall": "left_steel right_steel stirrup_steel",
    "cm³ a pile, or a metre of wall": "section_modulus",
    "m²": "area",
    "m⁴ a pile, or m⁴/m": "inertia",
}
UNIT_OF = {name: unit for unit, names in _UNITS.items() for name in names.split()}
"""In words, for the JSON schema."""

_SYMBOLS = {
    "m below the wall top": "m",
    "degrees": "°",
    "F a support": "F",
    "F·m a radian, a support": "F·m/rad",
    "F·m²/m for a wall, F/m for a support": "F·m²/m",
    "cm² a metre of wall": "cm²/m",
    "cm³ a pile, or a metre of wall": "cm³",
    "m⁴ a pile, or m⁴/m": "m⁴",
}


def unit_symbol(record: type, name: str) -> str:
    """As it stands after a number; empty for a ratio."""
    if record is InstallSupport and name == "stiffness":
        return "F/m"
    unit = UNIT_OF.get(name, "")
    return _SYMBOLS.get(unit, unit)
