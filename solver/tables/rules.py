"""Columns that state a rule which no plan can keep yet. The user must agree to plan without it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solver.formats.text import quoted
from solver.tables import degrees
from solver.tables.catalogue import TIMES, UNITS
from solver.tables.headings import DIMENSIONS, LOADS, concepts_of
from solver.tables.places import Place
from solver.tables.report import Report, listed
from solver.tables.table import Table
from solver.tables.unused import IGNORE, Unused, is_further_window, key_for, unused_columns
from solver.tables.vocabulary import CONCEPT_OF, NO, PICKUP, UNIT_OF, folded

RULES = {
    "pickups": ("pickups beside deliveries", "To be sure of room, add them to the demand."),
    "shipments": ("goods that go from one stop to another", "All goods would start at the depot."),
    "skills": ("what a stop needs of its vehicle", "Any vehicle could be sent to any stop."),
    "vehicle": ("which vehicle or driver serves a stop", "Any vehicle could be sent to any stop."),
    "own-depot": ("which depot serves a stop", "Any depot could serve any stop."),
    "second-window": ("a further window", "Only the first would be used."),
    "release": ("when goods are ready at the depot", "A vehicle could leave before then."),
    "prizes": ("stops that may be left out", "Every stop would be served."),
    "units": ("loads in several units", "The numbers would be added up as they are."),
    "vehicle-limit": ("a limit on the vehicles", "Give the vehicles' limits in a fleet table."),
    "depot-limit": ("a depot's capacity, vehicles or cost", "Give each depot's vehicles in a fleet table."),
    "loading": ("the loading time at a depot", "To allow for it, open the depot that much later."),
    "breaks": ("breaks", "The routes would have none."),
    "trips": ("several trips", "Each vehicle would make one."),
    "max-stops": (
        "a limit on the stops of a route",
        "A demand of 1 per stop, with that capacity, does the same.",
    ),
    "hour-cost": ("a cost per hour", "Time would cost nothing."),
    "start": ("where a vehicle starts or ends", "It would start and end at its depot."),
    "profile": ("each vehicle's own roads", "All would travel alike."),
}
"""By the key of its question: what the column gives, and what follows if it is ignored."""
SAME_PLACE = 1e-3


class Setting(NamedTuple):
    """What decides whether a rule could change the plan."""

    depots: Sequence[Place]
    has_capacity: bool
    has_demand: bool


def ask_about_rules(tables: Sequence[Table], setting: Setting, report: Report) -> None:
    for table in tables:
        found: dict[str, list[Unused]] = {}
        for column in unused_columns(table, report):
            if any(folded(cell) not in NO and cell != "0.0" for cell in column.cells):
                reader = (
                    _of_vehicles
                    if table.role == "fleet"
                    else _of_depots
                    if table.role == "depots"
                    else _of_stops
                )
                found.setdefault(reader(column, setting), []).append(column)
        found.pop("", None)
        for rule, columns in found.items():
            ask_to_ignore(rule, table, listed(column.title for column in columns), report)
            report.asked_columns |= {(table.name, column.at) for column in columns}
        if (at := table.column("type")) is not None and _mixes_pickups(table.cells(at), len(setting.depots)):
            ask_to_ignore("pickups", table, table.title(at), report)


def ask_to_ignore(rule: str, table: Table, where: str, report: Report) -> None:
    what, outcome = RULES[rule]
    if rule == "pickups" and where in map(table.title, table.having("type")):
        outcome = "All loads of a route would count together, and no stop would have to come before another."
    report.ask(
        key_for(table, rule),
        f"{table.name} seems to give {what} in {where}, which Routefront cannot plan for. {outcome} Go on?",
        {IGNORE: "Plan without this rule"},
        sheet=table.name,
    )


def _of_stops(column: Unused, setting: Setting) -> str:
    marks, varies = column.marks, len(set(column.cells)) > 1
    if "record" in marks:
        return ""
    if marks & {"lat", "lon", "x", "y"}:
        is_other_end = marks & {"pickup", "depot", "from", "to", "order", "stop"} or "2" in column.header
        return "shipments" if is_other_end and not _is_at_a_depot(column, setting) else ""
    if "pair" in marks:
        return "shipments"
    if "pickup" in marks and column.numbers:
        return "shipments" if marks & {"id", "row"} else "pickups"
    if _mixes_pickups(column.cells, len(setting.depots)):
        return "pickups"
    if is_further_window(column):
        return "second-window"
    if column.is_quantity and marks & {"max", "capacity"} and (marks & {"vehicle", *LOADS} or not varies):
        return "vehicle-limit" if varies or not setting.has_capacity else ""
    if "skill" in marks or {"vehicle", "type"} <= marks:
        return "skills"
    if marks & {"vehicle", "driver"} and not marks & {"notes", "phone", "cost", "speed", "time"}:
        return "vehicle"
    if "depot" in marks and len(setting.depots) > 1 and not marks & {"distance", "time", "duration"}:
        return "own-depot"
    if setting.has_demand and _mixes_units(column.cells):
        return "units"
    if "break" in marks and (column.has_clocks or column.has_windows):
        return "second-window"
    return "release" if "release" in marks else "prizes" if "prize" in marks else ""


def _of_depots(column: Unused, setting: Setting) -> str:
    marks = column.marks
    if is_further_window(column):
        return "second-window"
    if not column.is_quantity:
        return ""
    if marks & {"service", "duration", "delay"} or ("time" in marks and column.unit in TIMES):
        return "loading"
    if "vehicle" in marks and not setting.has_capacity:
        return "depot-limit"
    return "depot-limit" if len(setting.depots) > 1 and (column.is_load or "cost" in marks) else ""


def _of_vehicles(column: Unused, setting: Setting) -> str:
    marks = column.marks
    if "break" in marks:
        return "breaks"
    if is_further_window(column):
        return "second-window"
    if "trips" in marks:
        return "trips" if set(column.numbers) != {1} and "cost" not in marks else ""
    if marks & {"cost", "money"} and (column.unit in TIMES or "time" in marks):
        return "hour-cost"
    if column.is_quantity and marks & {"stop", "order"} and marks & {"max", "count", "number"}:
        return "max-stops"
    if marks & {"lat", "lon", "x", "y"}:
        return "" if _is_at_a_depot(column, setting) else "start"
    is_place = marks - {"filler", "id", "name", "code"} in ({"to"}, {"to", "depot"}, {"to", "place"})
    if is_place and not (column.has_clocks or column.cells == _homes(column.table)):
        names = {folded(name) for depot in setting.depots for name in (depot.id, depot.name)}
        return "start" if len(setting.depots) > 1 or not set(map(folded, column.cells)) <= names else ""
    return "profile" if "profile" in marks and len(set(column.cells)) > 1 else ""


def _homes(table: Table) -> list[str]:
    return [cell for at in table.having("depot") for cell in table.sample(at)]


def _is_at_a_depot(column: Unused, setting: Setting) -> bool:
    """Every cell is a coordinate of the only depot."""
    if len(setting.depots) != 1 or not (place := setting.depots[0].coordinates):
        return False
    values = map(degrees.angle, column.cells)
    return all(
        value is not None and any(math.isclose(value, side, abs_tol=SAME_PLACE) for side in place)
        for value in values
    )


def _mixes_pickups(cells: Sequence[str], depots: int) -> bool:
    pickups = sum(folded(cell) in PICKUP for cell in cells)
    return 0 < pickups < len(cells) - sum("depot" in concepts_of(cell) for cell in cells[: 50 * depots])


def _mixes_units(cells: Sequence[str]) -> bool:
    words = set(map(folded, cells))
    units = {UNIT_OF.get(word) or CONCEPT_OF.get(word) for word in words}
    return (
        len(units) > 1
        and units <= {*UNITS["load"], *DIMENSIONS, "amount"}
        and not units.isdisjoint(UNITS["load"])
    )


def ask_about_loading(depots: Sequence[Place], report: Report) -> None:
    for depot in depots:
        if depot.service:
            ask_to_ignore("loading", depot.table, f"the service time of {quoted(depot.id)}", report)
