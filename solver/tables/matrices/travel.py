"""How travel is measured: by which matrices, and in which units."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from solver.model import Floats, Profile, Units
from solver.tables.headers.matching import unit_in
from solver.tables.matrices.evidence import MatrixEvidence, is_ordinary
from solver.tables.matrices.labels import IN_ORDER, Labelling
from solver.tables.matrices.leg_lists import value_columns
from solver.tables.matrices.reader import MatrixReader
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.roles import MATRICES, ROLES, Role
from solver.tables.schema.units import MILE, UNITS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted
from solver.text.wording import figure

USUAL: dict[Role, str] = {"distances": "km", "durations": "min"}
ENOUGH_LEGS, LEAST_CORRELATION = 30, 0.5
LONGEST_DETOUR = 8
# Without coordinates to compare with, a usual leg beyond these may well be in metres or seconds.
LONG_LEG: dict[Role, float] = {"distances": 1000, "durations": 240}


class TravelData(NamedTuple):
    distances: Floats | None
    durations: Floats | None
    units: Units
    profiles: Mapping[str, Profile] = MappingProxyType({})
    """By their folded names."""
    profile_field: str = ""
    """The field of the fleet that names them."""


def caption(table: InputTable) -> str:
    """All that describes a matrix: its name, whatever stands above it, and its corner."""
    sheet = table.sheet
    first = table.header or next(iter(table.numbers), 0)
    above = [cell for number in sheet.numbers[:5] if number < first for cell in sheet.row(number)]
    return " ".join([sheet.title, *above, table.header_cells[0]])


def stated_unit(table: InputTable, role: Role, column: int | None) -> str:
    """The unit that the user chose or the title names. A single letter in a file's name does not count."""
    units = set(UNITS[MATRICES[role]]) - {"day"}
    if role == table.role and table.recipe.unit in UNITS[MATRICES[role]]:
        return table.recipe.unit
    if column is not None:
        return unit_in(table.header_cells[column], units)
    words = [word for word in caption(table).replace("_", " ").split() if len(word) > 1]
    return unit_in(" ".join(words), units)


def read_travel(
    tables: Sequence[InputTable],
    places: Sequence[PlaceRow],
    log: ReadingLog,
    *,
    geographic: bool,
    timed: bool,
    closes_both: bool = True,
) -> TravelData:
    """Read the matrices in kilometres and minutes.

    A leg that one matrix closes is closed in both, unless one of them may be shared with another profile.
    """
    found: dict[Role, Floats | None] = {}
    kilometres = geographic
    is_planar = not geographic and any(place.coordinates for place in places)
    for table in tables:
        for role, column in value_columns(table, log).items():
            if role in found:
                log.fault(
                    f"This is a second {ROLES[role].lower()}. Remove one of the two, or put the profile of "
                    "the vehicles that use it in its name and in the fleet.",
                    table.name,
                )
                continue
            stated = stated_unit(table, role, column)
            reader = MatrixReader(table, role, places, log, geographic=geographic, stated=stated)
            found[role] = matrix = reader.read(column)
            if matrix is None:
                continue
            evidence = MatrixEvidence(matrix, places, geographic=geographic)
            if reader.labels != "own":
                _check_order(table, role, reader.labels, evidence, log)
            if reader.clock:
                matrix /= _clock_scale(table, reader.clock, matrix, evidence if geographic else None, log)
            unit = reader.unit or stated
            if timed and not (is_planar and role == "distances") and not (reader.unit or table.recipe.unit):
                unit = _unit(table, role, matrix, unit, evidence if geographic else None, log)
            if unit:
                matrix *= UNITS[MATRICES[role]][unit].factor
                kilometres, timed = kilometres or role == "distances", True
            if role == table.role:
                table.unit = unit
    distances, durations = found.get("distances"), found.get("durations")
    if closes_both and distances is not None and durations is not None:
        closed = np.isinf(distances) | np.isinf(durations)
        distances[closed] = durations[closed] = np.inf
    return TravelData(distances, durations, Units(kilometres=kilometres, minutes=timed))


def _check_order(
    table: InputTable, role: Role, labels: Labelling, evidence: MatrixEvidence, log: ReadingLog
) -> None:
    """Without real labels, only the coordinates can show that a matrix has the places in another order."""
    values, lines = evidence.legs_and_lines()
    if len(values) < ENOUGH_LEGS or not (values.std() and lines.std()):
        return
    if np.corrcoef(values, lines)[0, 1] < LEAST_CORRELATION:
        text = f"{table.name} has no labels, and its legs do not fit the coordinates. {IN_ORDER}"
        if labels == "counted":
            text = f"The legs of {table.name} do not fit the coordinates. Are its labels the places' ids?"
        answer = log.ask(f"{role}-order", text, {"yes": "Yes", "no": "No"}, sheet=table.name)
        if answer == "no":
            log.fault("Put the places' ids in the matrix's first row and first column.", table.name)


def _clock_scale(
    table: InputTable, cell: str, matrix: Floats, evidence: MatrixEvidence | None, log: ReadingLog
) -> int:
    """60 if a leg of "12:30" takes twelve minutes and a half, and 1 if it takes that many hours."""
    values, lines = evidence.legs_and_lines() if evidence else ((), ())
    unit = _by_pace(float(np.median(np.divide(values, lines)))) if len(values) else None
    legs = matrix[is_ordinary(matrix)]
    if unit == "min" or not len(legs) or (unit is None and np.median(legs) <= LONG_LEG["durations"]):
        return 1
    answer = log.ask(
        "durations-clock",
        f"How long is a leg of {quoted(cell)} in {table.name}?",
        {"h:mm": "hours and minutes", "m:ss": "minutes and seconds"},
        "m:ss" if unit == "s" else None,
        table.name,
    )
    return 60 if answer == "m:ss" else 1


def _unit(
    table: InputTable,
    role: Role,
    matrix: Floats,
    stated: str,
    evidence: MatrixEvidence | None,
    log: ReadingLog,
) -> str:
    """The `stated` unit, unless the coordinates contradict it. Otherwise the unit is guessed or asked for."""
    if not len(legs := matrix[is_ordinary(matrix)]):
        return stated or USUAL[role]
    usual, units = float(np.median(legs)), UNITS[MATRICES[role]]
    default: str | None = USUAL[role]
    values, lines = evidence.legs_and_lines() if evidence else ((), ())
    if evidence and len(values):
        ratios = np.divide(values, lines)
        if role == "distances":
            default = _by_length(ratios, np.divide(np.add(values, evidence.step / 2), lines))
        else:
            default = _by_pace(float(np.median(ratios)))
        is_far_off = stated and default and not 1 / 20 < units[stated].factor / units[default].factor < 20
        is_telling = stated and role == "distances" and len(values) >= ENOUGH_LEGS
        if is_far_off or (is_telling and not 0.9 < np.median(ratios) * units[stated].factor < LONGEST_DETOUR):
            stated, default = "", None
    elif usual > LONG_LEG[role] and not evidence:
        default = None
    if stated:
        return stated
    choices = {key: unit.label for key, unit in units.items()}
    text = f"A typical leg in {table.name} is {figure(usual)}. What unit is that in?"
    return log.ask(f"{role}-unit", text, choices, default, table.name) or USUAL[role]


def _by_length(ratios: Floats, before_rounding: Floats) -> str | None:
    """The unit of distances, from each leg's ratio to its great circle, as given and before rounding.

    No road is shorter than the great circle, so smaller numbers are miles. A few short legs prove nothing,
    since a place's coordinates may lie some way from its road.
    """
    usual, too_short = np.median(ratios), np.mean(before_rounding < 0.97)
    if usual < 0.97 and too_short > 0.5:
        return "mi" if np.median(before_rounding) * MILE >= 0.97 else None
    if usual < LONGEST_DETOUR:
        return "km" if too_short <= 0.2 else None
    return "m" if 900 < usual < 3200 else None


def _by_pace(pace: float) -> str | None:
    """Minutes, unless they would mean an absurd speed and another unit a likely one."""
    speeds = {key: 60 / (pace * unit.factor) for key, unit in UNITS["duration"].items()}
    if 2.5 <= speeds["min"] <= 300:
        return "min"
    return next((key for key, speed in speeds.items() if 3 <= speed <= 150), None)
