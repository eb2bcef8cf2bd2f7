"""How travel is measured: by which matrices, and in which units."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.checks.wording import figure
from solver.model import Floats, Units
from solver.model.distances import between
from solver.tables.catalogue import MATRICES, ROLES, UNITS, Role
from solver.tables.headings import unit_in
from solver.tables.matrices import MatrixReader, value_columns
from solver.tables.places import Place
from solver.tables.report import Report
from solver.tables.roles import caption
from solver.tables.table import Table

USUAL: dict[Role, str] = {"distances": "km", "durations": "min"}
SAMPLE = 60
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
        for role, column in value_columns(table).items():
            if role in found:
                report.fault(f"This is a second {ROLES[role].lower()}. Leave one of the two out.", table.name)
                continue
            reader = MatrixReader(table, places, report)
            found[role] = matrix = reader.read(column)
            if matrix is None:
                continue
            unit = "min" if reader.has_clocks else stated_unit(table, role, column)
            if not unit and timed and not (is_planar and role == "distances"):
                unit = _unit(table, role, matrix, places if geographic else (), report)
            if unit:
                matrix *= UNITS[MATRICES[role]][unit].factor
                kilometres, timed = kilometres or role == "distances", True
            if role == table.role:
                table.unit = unit
    return Travel(found.get("distances"), found.get("durations"), Units(kilometres=kilometres, minutes=timed))


def _unit(table: Table, role: Role, matrix: Floats, places: Sequence[Place], report: Report) -> str:
    if not matrix.any():
        return USUAL[role]
    usual = float(np.median(matrix[matrix > 0]))
    default: str | None = USUAL[role]
    if len(ratios := _per_kilometre(matrix, places)):
        default = _by_length(ratios) if role == "distances" else _by_pace(float(np.median(ratios)))
    elif usual > LONG_LEG[role] and not places:
        default = None
    choices = {key: unit.label for key, unit in UNITS[MATRICES[role]].items()}
    text = f"A usual leg in {table.name} is {figure(usual)}. In which unit?"
    return report.ask(f"{role}-unit", text, choices, default, table.name) or USUAL[role]


def _per_kilometre(matrix: Floats, places: Sequence[Place]) -> Floats:
    """The values of some legs, over their lengths as the crow flies."""
    nodes = [node for node, place in enumerate(places) if place.coordinates][:SAMPLE]
    points = np.array([places[node].coordinates for node in nodes]).reshape(-1, 2)
    lengths, values = between(points[:, None], points[None], "sphere"), matrix[np.ix_(nodes, nodes)]
    usable = (lengths > 0.05) & (values > 0)
    return values[usable] / lengths[usable]


def _by_length(ratios: Floats) -> str:
    """No road is shorter than the great circle, so a smaller number is in miles."""
    usual = np.median(ratios)
    return "m" if usual > 500 else "mi" if usual < 0.97 and ratios.min() > 0.6 else "km"


def _by_pace(pace: float) -> str:
    """Minutes, unless they would mean an absurd speed and another unit a likely one."""
    speeds = {key: 60 / (pace * unit.factor) for key, unit in UNITS["duration"].items()}
    if 2.5 <= speeds["min"] <= 300:
        return "min"
    return next((key for key, speed in speeds.items() if 5 <= speed <= 150), "min")
