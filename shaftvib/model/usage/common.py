"""Conditions that several tables share."""

from dataclasses import replace

from ..hubs import hubs
from .table import Site, When


def takes_in_ice(s: Site) -> bool:
    """Whether the ice rule takes this key of the propeller: it reads the deck's own, whatever an operation sets."""
    own = s.deck.unoperated.propeller
    return bool(s.deck.ice_class) and getattr(s.part, s.key) == getattr(own, s.key, None)


def is_of_hub(s: Site) -> bool:
    """Whether this material is that of a shrunk hub."""
    return any(hub.fit.material == s.path[-1] for hub in hubs(s.deck))


SEGMENTS = When(lambda s: s.deck.segments, "the deck has no segments", "add them", "segments")
SUPPORTED = [
    SEGMENTS,
    When(lambda s: s.deck.has_supports, "no bearing carries the shaft", "add bearings", "bearings"),
]
AFT_LENGTH = When(
    lambda s: s.facts.aft_seat and s.facts.aft_seat.spec.length,
    "the aft bearing has no length",
    "give it one",
    "{aft}.length",
)
RATED = When(lambda s: s.deck.speed.rated, "the deck has no rated speed", "give speed.rated", "speed.rated")

SHAFT_TURNS = When(
    lambda s: s.facts.shaft_turns,
    "an open clutch keeps the propeller shaft at rest",
    "add an operation in which it turns",
    "operations",
)
AXIAL_TABLE = When(
    lambda s: s.facts.axial_table,
    "there is no axial model, since no link of the table has an axial stiffness",
    "give the rows mass and axial_stiffness",
    "mass_elastic.rows.axial_stiffness",
)
AXIAL = [
    AXIAL_TABLE,
    SHAFT_TURNS,
    When(lambda s: s.facts.axial, "there is no axial model", "give thrust.stiffness", "thrust.stiffness"),
]
TWISTING = When(
    lambda s: s.facts.twisting,
    "there is no torsional model, since no row has an inertia",
    "give the rows Ip",
    "mass_elastic.rows.Ip",
)
EXCITED = When(
    lambda s: s.facts.excited,
    "nothing excites the drive line",
    "give excitations, propeller.excitation or an engine that fires",
    "excitations",
)
VIBRATES = replace(EXCITED, holds=lambda s: s.facts.excited or s.facts.disturbed)
"""Damping acts in an event and in ice too, while the limits on vibration need a steady excitation."""
VIBRATES_AXIALLY = replace(EXCITED, holds=lambda s: s.facts.excited or s.facts.disturbed_axially)
TWIST_RESPONSE = [TWISTING, VIBRATES]
AXIAL_RESPONSE = [*AXIAL, EXCITED]
TWIST_JUDGED = [TWISTING, EXCITED, RATED]
AXIAL_JUDGED = [*AXIAL_RESPONSE, RATED]

JOINED = When(
    lambda s: s.deck.drive_end is not None,
    "the mass_elastic table is used alone for axial and torsional vibration, without the segments",
    "fix one row to the shaft with `at`",
    "mass_elastic.rows.at",
)
RUNS = When(
    lambda s: s.engine in s.facts.running,
    "the engine does not run",
    "name it in an operation's `running`",
    "operations",
)
HAS_LINK = When(
    lambda s: s.index in s.facts.plant.whole.links,
    "it belongs to the row's link, and this row has none",
    "move it to the row that has the link's stiffness",
    "{part}.stiffness",
)
ICE_CLASS = When(
    lambda s: s.deck.ice_class,
    "only the ice rule uses it, and the deck has no ice class",
    "give ice_class",
    "ice_class",
)
CRANKS = When(
    lambda s: s.facts.has_cranks(s.engine),
    "no cylinder is in the drive line",
    "give the rows their `cylinder`, or add throws to the segments",
    "mass_elastic.rows.cylinder",
)
GAS = When(
    lambda s: s.facts.fires(s.engine),
    "the cylinders have no gas pressure, so they excite nothing",
    "give engine.mean_indicated_pressure, harmonics or pressure_curves",
    "{engine}.mean_indicated_pressure",
)
