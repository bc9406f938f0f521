"""JSON cases for the mechanics that a .RIO file cannot hold."""

import strutline

SAND = {
    **{
        "bottom": 40,
        "unit_weight": 18,
        "submerged_unit_weight": 10,
        "Ka": 1 / 3,
        "K0": 0.5,
        "Kp": 3,
        "kh": 20000,
    },
    **{"cohesion": 0, "phi": 30, "active_friction_ratio": 0, "passive_friction_ratio": 0},
}


def wall(*phases, toe=10, stiffness=50000, layers=(SAND,), **fields):
    """Each phase is a list of actions."""
    document = {
        "version": 1,
        "units": "kN",
        "earth_pressure": "padfield-mair",
        "element_length": 0.25,
        "nodes": list(range(1, toe)),
        "wall": {"segments": [{"bottom": toe, "stiffness": stiffness}]},
        "layers": list(layers),
        "water": {"level": 40, "unit_weight": 10},
        "phases": [{"actions": list(actions)} for actions in phases],
    }
    return strutline.case_from_dict(document | fields)


def run(*phases, **fields):
    return strutline.analyse(wall(*phases, **fields))


def standing(*phases, **fields):
    result = run(*phases, **fields)
    assert result.failure is None, result.failure
    return result.phases


def act(kind, **fields):
    return {"type": kind, **fields}


def dig(depth, side="left", **fields):
    return act("excavate", side=side, depth=depth, **fields)


def load(depth, force=0, moment=0):
    return act("apply_load", depth=depth, force=force, moment=moment)


def rigid(depth, displacement=True, **fields):
    return act("rigid_support", depth=depth, displacement=displacement, **fields)


def prop(depth, stiffness, pushes="both", **fields):
    return act("install_support", depth=depth, pushes=pushes, spacing=1, stiffness=stiffness, **fields)


def axial(force):
    return act("set_axial_load", points=[{"depth": 0, "force": force}])


def surface(side, *points):
    return act("set_surface", side=side, points=[{"distance": x, "depth": depth} for x, depth in points])


def surcharge(side, *points):
    return act("surface_surcharge", side=side, points=[{"distance": x, "pressure": q} for x, q in points])


def excess(side, *points):
    return act("set_excess_pressure", side=side, points=[{"depth": z, "pressure": u} for z, u in points])


WEDGES = [act("set_limit_method", side=side, method="culmann") for side in ("left", "right")]
NO_SOIL = [dig(10), dig(10, "right")]
CLAMPED = [rigid(0, rotation=True), rigid(10, rotation=True)]
