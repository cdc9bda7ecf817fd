"""Sizes past which input is refused at once. All lie well above real use; docs/commands.md lists them."""

from .errors import UsageError

FILE_BYTES = 16 * 2**20
RESULT_BYTES = 256 * 2**20  # a saved result
NESTING = 20
VALUES = 1_000_000  # in one file, with aliases expanded
SHEET_CELLS = 5_000_000  # from A1 to the last row and column of a sheet that hold something
SEGMENTS = 10_000
LIST_ITEMS = 10_000
JOINTS = 100
BEARINGS = 500
CONDITIONS = 100
ENGINES = 8
OPERATIONS = 40
TABLE_ROWS = 500
AXTOR_FREEDOMS = 3_000
WAVE_PIECES = 20_000  # into which a solver may cut the shaft to follow its waves
MODES = 100
OVERHUNG_MODES = 30
SWEEP_POINTS = 20_000
FORCED_VALUES = 20_000_000  # speeds × orders × sections
TWIST_WAVES = 32  # half waves of the highest order along the shafting, where the speeds are searched
VARIANTS = 2_000
SAMPLES = 65_536
SCATTERED_VALUES = 1_000
EVENTS = 100
DURATION = 3600.0  # of an event, in seconds
HISTORY_POINTS = 100_000  # of one given torque
TIME_STEPS = 20_000_000  # of one run
HISTORY_VALUES = 20_000_000  # instants × sections, where every instant is kept
MAGNITUDE = 1e24  # of any quantity in SI; anything below its inverse is zero


def require_count(what: str, count: int, most: int) -> None:
    if not 1 <= count <= most:
        raise UsageError(f"{what} must be from 1 to {most:,}, not {count:,}")
