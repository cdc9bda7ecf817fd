"""Every unit symbol, and every kind of quantity."""

from math import pi

GRAVITY = 9.80665
RPM = pi / 30
OIL_DENSITY = 880.0
"""In kg/m³, that of a warm mineral oil. It turns a kinematic viscosity into a dynamic one."""
_INCH = 0.0254
_POUND = 0.45359237
_LBF = _POUND * GRAVITY

Dimension = tuple[int, int, int, int]
"""Powers of kg, m, s and rad."""

MASS: Dimension = (1, 0, 0, 0)
FORCE: Dimension = (1, 1, -2, 0)
KINEMATIC_VISCOSITY: Dimension = (0, 2, -1, 0)

_SYMBOLS: dict[Dimension, dict[str, float]] = {
    (0, 0, 0, 0): {"1": 1, "%": 0.01, "ppm": 1e-6, "microstrain": 1e-6, "ue": 1e-6, "uε": 1e-6},
    (0, 1, 0, 0): {
        **{"m": 1, "dm": 0.1, "cm": 0.01, "mm": 1e-3, "um": 1e-6},
        **{"in": _INCH, "inch": _INCH, "inches": _INCH, "thou": _INCH / 1000, "mil": _INCH / 1000},
        **{"ft": 12 * _INCH, "foot": 12 * _INCH, "feet": 12 * _INCH},
    },
    MASS: {
        **{"kg": 1, "g": 1e-3, "t": 1e3, "tonne": 1e3},
        **{"lb": _POUND, "lbm": _POUND, "oz": _POUND / 16, "slug": _LBF / (12 * _INCH)},
    },
    (0, 0, 1, 0): {"s": 1, "sec": 1, "ms": 1e-3, "msec": 1e-3, "us": 1e-6, "min": 60},
    (0, 0, 0, 1): {
        **{"rad": 1, "mrad": 1e-3, "urad": 1e-6, "nrad": 1e-9, "rev": 2 * pi},
        **{"deg": pi / 180, "degree": pi / 180, "degrees": pi / 180, "°": pi / 180},
    },
    (0, 0, -1, 1): {"Hz": 2 * pi, "kHz": 2e3 * pi, "rpm": RPM, "cpm": RPM, "vpm": RPM},
    FORCE: {
        **{"N": 1, "mN": 1e-3, "daN": 10, "kN": 1e3, "MN": 1e6, "GN": 1e9},
        **{"kgf": GRAVITY, "kp": GRAVITY, "tf": 1e3 * GRAVITY, "lbf": _LBF, "kip": 1e3 * _LBF},
    },
    (1, -1, -2, 0): {
        **{"Pa": 1, "mPa": 1e-3, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5},
        **{"psi": _LBF / _INCH**2, "ksi": 1e3 * _LBF / _INCH**2},
    },
    (1, 2, -3, 0): {
        **{"W": 1, "kW": 1e3, "MW": 1e6, "PS": 75 * GRAVITY, "hp": 6600 * _LBF * _INCH},
        **{"VA": 1, "kVA": 1e3, "MVA": 1e6},
    },
    (1, -1, -1, 0): {"cP": 1e-3},
    KINEMATIC_VISCOSITY: {"cSt": 1e-6},
}

SYMBOLS: dict[str, tuple[float, Dimension]] = {
    symbol: (float(factor), dimension)
    for dimension, symbols in _SYMBOLS.items()
    for symbol, factor in symbols.items()
}

CYRILLIC = {
    **{
        "м": "m",
        "см": "cm",
        "мм": "mm",
        "мкм": "um",
        "кг": "kg",
        "т": "t",
        "с": "s",
        "мс": "ms",
        "мин": "min",
    },
    **{"Н": "N", "кН": "kN", "МН": "MN", "ГН": "GN", "кгс": "kgf", "тс": "tf", "Нм": "N m", "кНм": "kN m"},
    **{
        "Па": "Pa",
        "кПа": "kPa",
        "МПа": "MPa",
        "ГПа": "GPa",
        "бар": "bar",
        "Вт": "W",
        "кВт": "kW",
        "МВт": "MW",
    },
    **{"рад": "rad", "мрад": "mrad", "град": "deg", "об": "rev", "Гц": "Hz", "сСт": "cSt"},
}
"""Russian symbols, and the ones that they stand for."""

KINDS: dict[str, tuple[str, ...]] = {
    "length": ("m", "mm", "in"),
    "mass": ("kg", "t", "kgf s^2/cm"),
    "force": ("N", "kN", "kgf"),
    "moment": ("N m", "kN m", "kgf cm"),
    "inertia": ("kg m^2", "kgf cm s^2"),
    "stiffness": ("N/m", "kgf/cm"),
    "distributed_load": ("N/m", "kgf/m"),
    "torsional_stiffness": ("N m/rad", "kgf cm/rad"),
    "flexibility": ("rad/N m", "nrad/N m"),
    "force_per_slope": ("N/rad",),
    "moment_per_deflection": ("N m/m",),
    "damping": ("N s/m", "kgf s/cm"),
    "torsional_damping": ("N m s/rad", "kgf cm s/rad"),
    "force_per_slope_rate": ("N s/rad",),
    "moment_per_velocity": ("N m s/m",),
    "foundation": ("N/m^2", "kgf/cm^2"),
    "modulus": ("Pa", "GPa", "kgf/cm^2"),
    "stress": ("Pa", "MPa", "kgf/mm^2"),
    "pressure": ("Pa", "bar", "MPa"),
    "density": ("kg/m^3", "kgf s^2/cm^4"),
    "area": ("m^2", "mm^2"),
    "volume": ("m^3",),
    "speed": ("rad/s", "rpm"),
    "frequency": ("rad/s", "Hz", "cpm"),
    "power": ("W", "kW", "PS"),
    "apparent_power": ("VA", "kVA", "MVA"),
    "angle": ("rad", "deg"),
    "slope": ("rad", "mrad", "mm/m"),
    "viscosity": ("Pa s", "cP", "cSt"),
    "unbalance": ("kg m", "g mm"),
    "temperature": ("degC", "K"),
    "time": ("s", "ms", "min"),
    "ratio": ("1", "%"),
}
"""Kind of quantity -> the unit of a bare number, then other usual ones."""
