"""The worked examples for connections, computed by hand from invented inputs. They test the code, not the rule."""

from helpers import sample

import shaftvib

KEYLESS = {"segments.cone.feature": "propeller keyless", "segments.aft.feature": "propeller keyless"}
GEARED = """
speed: {rated: 750 rpm}
engine: {power: 1500 kW}
materials: {steel: {tensile_strength: 700 MPa}}
mass_elastic:
  rows:
    - {name: coupling, Ip: 100, stiffness: 2e5, loss_factor: 0.18, permissible_torque: 60 kN m}
    - {name: quill, Ip: 10, stiffness: 1e6, diameter: 108.5 mm, feature: plain, gear_shaft: quill}
    - {name: propeller, Ip: 50}
"""


def sized(settings=None):
    return shaftvib.strength(sample("connections", settings))


def limits(result, name):
    """Of one size among the fittings, by part."""
    demands = next(own for fitting, own in result.fittings.items() if fitting.id == name)
    return {each.part: each.limit for each in demands}


def least_diameter(result, name):
    return next(each.limit for each in result.diameters if each.part == name)


def flange(**settings):
    rules = {"rules": settings.pop("rules", "IACS")}
    return sized(KEYLESS | rules | {f"flanges.F.{key}": value for key, value in settings.items()}).flanges[0]


def lengths():
    """Name, the values by hand in mm, and ours in m."""
    plain = flange()
    yield (
        "Flange: fitted bolt, thickness, fillet",
        [61.66, 80.95, 33.6],
        [each.limit for each in plain.named().values()],
    )
    yield (
        "Flange: a bolt of the shaft's steel",
        [71.20],
        [flange(bolt_strength="600 MPa").bolt_diameter.limit],
    )
    yield "KR: recessed fillet", [52.5], [flange(rules="KR", recessed="true").fillet.limit]
    aft = flange(rules="KR", shaft="aft", propeller="true")
    yield (
        "KR: thickness and fillet of the propeller's flange",
        [98.76, 61.73],
        [aft.thickness.limit, aft.fillet.limit],
    )
    keyed = sized()
    yield (
        "KR: the propeller's keyway, fillet and distance",
        [6.5, 104],
        [limits(keyed, name)["K"] for name in ("keyway.fillet", "keyway.distance")],
    )
    for kind, theirs in (("bronze", [22.31, 16.74]), ("stainless", [11.16, 8.37])):
        lined = sized(KEYLESS | {f"segments.{name}.liner.kind": kind for name in ("aft", "fore")})
        yield (
            f"KR: {kind} liner, in a bearing and elsewhere",
            theirs,
            list(limits(lined, "liner.thickness").values()),
        )
    wheels = [sized({"segments.line.gear_shaft": kind}) for kind in ("wheel", "wheel with opposed pinions")]
    yield "KR: a gear wheel's shaft", [469.53, 445.24], [least_diameter(each, "line") for each in wheels]
    yield (
        "KR: quill shaft",
        [107.93],
        [least_diameter(shaftvib.strength(shaftvib.parse_deck(GEARED)), "quill")],
    )


def cases():
    """The fields of each case, but for its kind."""
    for name, theirs, ours in lengths():
        yield name, "mm", theirs, [1e3 * each for each in ours], 0.006
    yield "KR: a key's shear area", "mm²", [46_440], [1e6 * limits(sized(), "key.shear-area")["K"]], "0.01%"
    geared = shaftvib.strength(shaftvib.parse_deck(GEARED))
    torque = limits(geared, "coupling.permissible-torque")["coupling"]
    yield "KR: an elastic coupling's permissible torque", "N m", [58_660], [torque], "0.01%"
