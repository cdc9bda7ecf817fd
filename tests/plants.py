"""A small invented plant: two diesels and a shaft generator on one gear."""

from helpers import RPM, deck

RATED = 750 * RPM
POWER, TAKEN = 600e3, 200e3
RATIO = 0.2


def diesel(name, **keys):
    sizes = {"cycle": 4, "bore": 0.26, "stroke": 0.32, "rod_ratio": 0.25, "reciprocating_mass": 80}
    gas = {"mean_indicated_pressure": 21e5, "peak_pressure": 160e5, "firing_order": "1-3-2"}
    return {"name": name, "power": POWER, "max_stress": 9e7} | sizes | gas | keys


def engine_rows(name, coupling=None):
    cranks = [
        {
            "name": f"{name}{n}",
            "engine": name,
            "cylinder": n,
            "Ip": 8,
            "damping": 40,
            "stiffness": 2e7,
            "diameter": 0.22,
        }
        for n in (1, 2, 3)
    ]
    flywheel = {
        "name": f"{name} flywheel",
        "Ip": 500,
        "stiffness": 2e4,
        "loss_factor": 0.2,
        "max_torque": 9e3,
        "max_power_loss": 9e3,
    }
    if coupling and "stiffness_curve" in coupling:
        del flywheel["stiffness"]
    clutch = {"name": f"{name} clutch", "Ip": 4, "stiffness": 5e6, "diameter": 0.12, "feature": "plain"}
    return [
        *cranks,
        flywheel | (coupling or {}),
        clutch,
        {"name": f"{name} pinion", "Ip": 2, "flexibility": 0, "to": "wheel"},
    ]


GENERATOR = [
    {"name": "generator", "Ip": 12, "speed_ratio": 2, "power": TAKEN, "stiffness": 6e3, "loss_factor": 0.2}
    | {"max_torque": 3e3, "max_power_loss": 9e3},
    {"name": "PTO", "Ip": 0.4, "speed_ratio": 2, "stiffness": 6e5, "diameter": 0.07, "feature": "plain"},
    {"name": "PTO pinion", "Ip": 0.3, "speed_ratio": 2, "flexibility": 0, "to": "wheel"},
]
LINE = [
    {
        "name": "wheel",
        "Ip": 200,
        "speed_ratio": RATIO,
        "stiffness": 3e6,
        "diameter": 0.23,
        "feature": "propeller flanged",
    },
    {"name": "propeller", "Ip": 1100, "speed_ratio": RATIO},
]


def plant(rows=None, engines="AB", coupling=None, **keys):
    if rows is None:
        rows = [row for name in engines for row in engine_rows(name, coupling)] + GENERATOR + LINE
    values = {
        "speed": {"rated": RATED, "min": 0.6 * RATED},
        "materials": {"steel": {"tensile_strength": 6e8}},
        "engines": [diesel(name) for name in engines],
        "propeller": {"blades": 4, "damping": "archer", "excitation": [{"torque": 0.04}]},
        "mass_elastic": {"rows": rows},
        "modal_damping": 0.01,
    }
    return deck(**values | keys)
