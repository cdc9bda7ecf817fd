"""Our unit table against pint, and quantities as people write them."""

from math import pi

import pint
import pytest
from helpers import G
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from shaftvib.units import KINDS, to_si
from shaftvib.units.series import expand
from shaftvib.units.table import SYMBOLS

IN_PINT = {
    "1": "dimensionless",
    "t": "metric_ton",
    "kp": "kgf",
    "tf": "1000 kgf",
    "lbm": "lb",
    "mil": "thou",
    "PS": "metric_horsepower",
    "°": "deg",
    "rev": "turn",
    "Hz": "turn/s",
    "kHz": "1000 turn/s",
    **dict.fromkeys(("cpm", "vpm"), "rpm"),
    **dict.fromkeys(("microstrain", "ue", "uε"), "ppm"),
}


def test_every_symbol_agrees_with_pint():
    registry = pint.UnitRegistry()
    for symbol, (factor, (kg, m, s, rad)) in SYMBOLS.items():
        theirs = registry.Quantity(IN_PINT.get(symbol, f"1 {symbol}"))
        ours = registry.Quantity(factor, f"kg**{kg} * m**{m} * s**{s} * rad**{rad}")
        assert (theirs / ours).to("dimensionless").magnitude == approx(1, rel=1e-12), symbol
    for kind in KINDS.keys() - {"temperature", "ratio", "frequency"}:
        for unit in set(KINDS[kind]) - {"cSt"}:
            above, _, below = IN_PINT.get(unit, unit).replace(" ", "*").partition("/")
            theirs = registry.Quantity(1, f"({above})/({below})" if below else above)
            assert to_si(f"1 {unit}", kind) == approx(theirs.to_base_units().magnitude, rel=1e-12), unit


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("0.1mm", "length", 1e-4),
        ("7,3", "length", 7.3),
        ("0,520 m", "length", 0.52),
        ("−1.5 µm", "length", -1.5e-6),
        ("2.1e6 kgf/cm^2", "modulus", 2.1e10 * G),
        ("2,1×10^6 kp/cm²", "modulus", 2.1e10 * G),
        ("2.1×10⁶ kgf/cm²", "modulus", 2.1e10 * G),
        ("10⁶ N/m", "stiffness", 1e6),
        ("１５．７ ㎜", "length", 0.0157),
        ("30 min⁻¹", "speed", pi),
        ("0.878 kgf·cm·s²", "inertia", 0.00878 * G),
        ("0.878 kgf-cm-sec2", "inertia", 0.00878 * G),
        ("600 N/mm2", "stress", 6e8),
        ("3 kNm", "moment", 3e3),
        ("3 MNm/rad", "torsional_stiffness", 3e6),
        ("2 lbf in", "moment", 0.2259696580552),
        ("30 RPM", "speed", pi),
        ("30 1/min", "speed", pi),
        ("1 Hz", "frequency", 2 * pi),
        ("60 cpm", "frequency", 2 * pi),
        ("1,200.5 kN", "force", 1200.5e3),
        ("1.200,5 kN", "force", 1200.5e3),
        ("1,200,000 N", "force", 1.2e6),
        ("1\u00a0200 kN", "force", 1.2e6),
        ("0.3 mm/m", "slope", 3e-4),
        ("212 degF", "temperature", 100),
        ("5%", "ratio", 0.05),
    ],
)
def test_spellings(text, kind, value):
    assert to_si(text, kind) == approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "kind", "mend"),
    [
        ("47 kg/cm", "stiffness", "did you mean kgf/cm"),
        ("5 kN", "length", "unit of force, not of length"),
        ("1,200 kN", "force", "write 1200 or 1.200"),
        ("5 furlongs", "length", "unknown unit"),
        ("5 1/s", "frequency", "use rad/s or Hz"),
        ("5 mpa", "stress", "unknown unit"),
        ("1e999", "length", "not finite"),
        (".nan", "length", "not a number"),
        ("5² m", "length", "unknown unit"),
        ("1.2.3", "length", "not a number"),
        (float("nan"), "length", "not finite"),
        (True, "length", "must be one number"),
    ],
)
def test_refusals_name_the_mend(text, kind, mend):
    with pytest.raises(ValueError, match=mend):
        to_si(text, kind)


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.text("0123456789.,e-+ kNmgf/^·%", max_size=14), st.sampled_from(sorted(KINDS)))
def test_any_text_is_a_finite_number_or_a_value_error(text, kind):
    try:
        assert abs(to_si(text, kind)) <= 1e24
    except ValueError as error:
        assert str(error)


def test_lists_and_ranges():
    assert expand("1 kN, 2 kN") == ["1 kN", "2 kN"]
    assert expand("0:100rpm:3") == ["0 rpm", "50 rpm", "100 rpm"]
    assert expand("500mm:1m:2") == ["0.5 m", "1 m"]
    assert expand("1,5 mm;2,5 mm") == ["1,5 mm", "2,5 mm"]
    for text in ("1:2", "1:2:0", "10:100rpm:5", "1m:2kN:2", "1,,2", "0:1:99999999"):
        with pytest.raises(ValueError):
            expand(text)
