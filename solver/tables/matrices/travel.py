"""How travel is measured: by which matrices, and in which units."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.model import Floats, Units
from solver.tables.build.sheet_roles import caption
from solver.tables.headers.matching import unit_in
from solver.tables.matrices.evidence import Evidence, is_ordinary
from solver.tables.matrices.labels import IN_ORDER, Labelling
from solver.tables.matrices.leg_lists import value_columns
from solver.tables.matrices.reader import MatrixReader
from solver.tables.reading_log import Report
from solver.tables.schema.fields import MATRICES, MILE, ROLES, UNITS, Role
from solver.tables.sheets.input_table import Table
from solver.tables.stops.places import Place
from solver.text.lines import quoted
from solver.text.wording import figure

USUAL: dict[Role, str] = {"distances": "km", "durations": "min"}
TELLING_LEGS, LEAST_CORRELATION = 30, 0.5
LONGEST_DETOUR = 8
# Without coordinates to compare with, a usual leg beyond these may well be in metres or seconds.
LONG_LEG: dict[Role, float] = {"distances": 1000, "durations": 240}


class Travel(NamedTuple):
    distances: Floats | None
    durations: Floats | None
    units: Units


def stated_unit(table: Table, role: Role, column: int | None) -> str:
    """The user's, or the one that its title names. A lone letter in a file's name could be anything."""
    units = set(UNITS[MATRICES[role]]) - {"day"}
    if role == table.role and table.said.unit in UNITS[MATRICES[role]]:
        return table.said.unit
    if column is not None:
        return unit_in(table.top[column], units)
    words = [word for word in caption(table).replace("_", " ").split() if len(word) > 1]
    return unit_in(" ".join(words), units)


def read_travel(
    tables: Sequence[Table], places: Sequence[Place], report: Report, *, geographic: bool, timed: bool
) -> Travel:
    found: dict[Role, Floats | None] = {}
    kilometres = geographic
    is_planar = not geographic and any(place.coordinates for place in places)
    for table in tables:
        for role, column in value_columns(table, report).items():
            if role in found:
                report.fault(f"This is a second {ROLES[role].lower()}. Leave one of the two out.", table.name)
                continue
            stated = stated_unit(table, role, column)
            reader = MatrixReader(table, role, places, report, geographic=geographic, stated=stated)
            found[role] = matrix = reader.read(column)
            if matrix is None:
                continue
            evidence = Evidence(matrix, places, geographic=geographic)
            if reader.labels != "own":
                _check_order(table, role, reader.labels, evidence, report)
            if reader.clock:
                matrix /= _clock_scale(table, reader.clock, matrix, evidence if geographic else None, report)
            unit = reader.unit or stated
            if timed and not (is_planar and role == "distances") and not (reader.unit or table.said.unit):
                unit = _unit(table, role, matrix, unit, evidence if geographic else None, report)
            if unit:
                matrix *= UNITS[MATRICES[role]][unit].factor
                kilometres, timed = kilometres or role == "distances", True
            if role == table.role:
                table.unit = unit
    distances, durations = found.get("distances"), found.get("durations")
    if distances is not None and durations is not None:
        closed = np.isinf(distances) | np.isinf(durations)
        distances[closed] = durations[closed] = np.inf
    return Travel(distances, durations, Units(kilometres=kilometres, minutes=timed))


def _check_order(table: Table, role: Role, labels: Labelling, evidence: Evidence, report: Report) -> None:
    """Without real labels, only the coordinates can show that a matrix has the places in another order."""
    values, lines = evidence.legs_and_lines()
    if len(values) < TELLING_LEGS or not (values.std() and lines.std()):
        return
    if np.corrcoef(values, lines)[0, 1] < LEAST_CORRELATION:
        text = f"{table.name} has no labels, and its legs do not fit the coordinates. {IN_ORDER}"
        if labels == "counted":
            text = f"The legs of {table.name} do not fit the coordinates. Are its labels the places' ids?"
        answer = report.ask(f"{role}-order", text, {"yes": "Yes", "no": "No"}, sheet=table.name)
        if answer == "no":
            report.fault("Put the places' ids in its first row and its first column.", table.name)


def _clock_scale(table: Table, cell: str, matrix: Floats, evidence: Evidence | None, report: Report) -> int:
    """60 if a leg of "12:30" takes twelve minutes and a half, and 1 if it takes that many hours."""
    values, lines = evidence.legs_and_lines() if evidence else ((), ())
    unit = _by_pace(float(np.median(np.divide(values, lines)))) if len(values) else None
    legs = matrix[is_ordinary(matrix)]
    if unit == "min" or not len(legs) or (unit is None and np.median(legs) <= LONG_LEG["durations"]):
        return 1
    answer = report.ask(
        "durations-clock",
        f"How long is a leg of {quoted(cell)} in {table.name}?",
        {"h:mm": "hours and minutes", "m:ss": "minutes and seconds"},
        "m:ss" if unit == "s" else None,
        table.name,
    )
    return 60 if answer == "m:ss" else 1


def _unit(
    table: Table, role: Role, matrix: Floats, stated: str, evidence: Evidence | None, report: Report
) -> str:
    """The one that its title states, unless the coordinates rule that out."""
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
        is_telling = stated and role == "distances" and len(values) >= TELLING_LEGS
        if is_far_off or (is_telling and not 0.9 < np.median(ratios) * units[stated].factor < LONGEST_DETOUR):
            stated, default = "", None
    elif usual > LONG_LEG[role] and not evidence:
        default = None
    if stated:
        return stated
    choices = {key: unit.label for key, unit in units.items()}
    text = f"A usual leg in {table.name} is {figure(usual)}. In which unit?"
    return report.ask(f"{role}-unit", text, choices, default, table.name) or USUAL[role]


def _by_length(ratios: Floats, before_rounding: Floats) -> str | None:
    """By the legs over their great circles, and the most that those can have been before rounding.

    No road is shorter than the great circle, so smaller numbers are miles. A few legs prove nothing,
    since a place may be pinned some way from its road.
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
