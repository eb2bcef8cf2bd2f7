"""The rules that tables may state and the solver does not support, and how a column shows each.

When a rule gains support, give its key to the new field as `was_refused_as`. Remove the rule here, or move it
to `OTHER_FORMS` if some of its columns still cannot be read.
"""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.tables.cells import clocks, degrees
from solver.tables.cells.keys import loose
from solver.tables.columns.detection import share
from solver.tables.columns.unused import DESCRIBING, OF_A_TYPE, UnusedColumn, is_further_window
from solver.tables.headers.matching import LOADS, rules_of, signs_of
from solver.tables.headers.vocabulary import CONCEPT_OF, NO, PARTS_OF_DAY, UNIT_OF, WEEKDAYS, folded
from solver.tables.headers.words import words_of
from solver.tables.schema.fields import DIMENSIONS
from solver.tables.schema.units import TIMES, UNITS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow

OTHER_FORMS = {
    "pickups": ("pickups", 'To plan with them, put their amounts in a column named "pickup".'),
    "shipments": (
        "goods that go from one stop to another",
        'To plan with them, give the two rows of each the same label in a column named "shipment".',
    ),
    "skills": (
        "skills or equipment that a stop needs",
        'To plan with them, name them in a column "skills" of both the stops and the fleet.',
    ),
    "vehicle": ("which vehicle serves a stop", 'To plan with it, put its id in a column named "vehicle".'),
    "second-window": (
        "a second time window",
        'A stop can have the columns "earliest_2" and "latest_2". A depot or a vehicle has only one window.',
    ),
    "release": ("when goods are ready", 'To plan with it, put times of day in a column named "release".'),
    "priority": ("priorities", 'To plan with them, write whole numbers in a column named "priority".'),
    "prizes": (
        "stops that may be left out",
        'To allow that, put the cost of leaving each one out in a column named "prize".',
    ),
    "loading": ("the loading time at a depot", 'To plan with it, put it in the depot\'s column "service".'),
    "breaks": (
        "breaks",
        'To plan with them, use the columns "break" for the length, "break_earliest" and "break_latest".',
    ),
    "trips": ("several trips", 'To plan with them, put the most trips in a column named "trips".'),
    "hour-cost": (
        "a cost per hour",
        'A vehicle can have an "hour_cost", a "driving_cost" and a "service_cost".',
    ),
    "start": (
        "where a vehicle starts or ends",
        'To plan with it, name a depot under "depot" or "end", or give "end_lat" and "end_lon".',
    ),
    "profile": ("a road profile for each vehicle", 'To plan with it, name the column "profile".'),
}
"""The rules that are supported, but not in every form in which a table may state them."""

UNSUPPORTED = OTHER_FORMS | {
    "soft-windows": ("soft time windows, which may be missed at a cost", "No window would be missed."),
    "groups": ("groups of stops of which only one is to be served", "Every stop would be served."),
    "unloading": (
        "places away from the depot where vehicles unload, such as a landfill",
        "Each would be an ordinary stop, visited once, and the load would stay aboard.",
    ),
    "own-depot": ("which depot serves a stop", "Any depot could serve any stop."),
    "part-of-day": ("times of day in words", "To use them, write them as clock times, such as 8:00-12:00."),
    "days": (
        "the days on which a row applies",
        "Every row would be in one day's plan, unless you skip the row.",
    ),
    "sequence": ("which stop comes first or last", "The stops could be visited in any order."),
    "piece-load": ("the load per piece", "To count that load, add a column with each stop's total."),
    "sizes": ("the sizes of goods", "To count them, add a column with each stop's volume."),
    "units": ("loads in several units", "The numbers would be added up as they are."),
    "vehicle-limit": ("a limit on the vehicles", "Give the vehicles' limits in a fleet table."),
    "depot-limit": ("a depot's capacity, vehicles or cost", "Give each depot's vehicles in a fleet table."),
    "latest-start": ("the latest start of a shift", "A vehicle could leave later than that."),
}
"""By the key of its question: what the column specifies, and what to do or expect."""

GROUPS = re.compile(r"\b(alternatives?$|alternative (group|id|of)|exclusive group|one of\b|mutually)")
OF_AN_END = frozenset(("pu", "do", "loading", "unloading", "unload", "sender", "shipper", "receiver"))
SEVERAL_TRIPS = re.compile(r"\b(re ?load|multi(ple)? ?trip)")
ENDS = frozenset(("from", "to", "returns"))
DISPOSAL = re.compile(
    r"(waste )?(landfill|tip|tipping|dump|disposal|incinerator|transfer station|deponie|mulldeponie|"
    r"vertedero|relleno sanitario|decheterie|dechetterie|discarica|aterro)"
    r"( (site|facility|point|station|plant))?"
)
TERMS = re.compile(r"[,;|/]")


class RuleContext(NamedTuple):
    """What decides whether a rule could change the plan."""

    depots: Sequence[PlaceRow]
    has_capacity: bool
    has_demand: bool
    lacks_volume: bool
    """The vehicles have a volume, and the stops have none."""
    is_short: bool
    """The vehicles together cannot carry all the demand, or an option lets orders be left out."""


def rule_in(column: UnusedColumn, of_fleets: Sequence[UnusedColumn], context: RuleContext) -> str:
    """The key of the rule that the column states, if it states one."""
    if "record" in column.marks or all(folded(cell) in NO or cell == "0.0" for cell in column.cells):
        return ""
    if rule := _of_calendar(column):
        return rule
    if column.table.role == "fleet":
        return _of_vehicles(column, context)
    if column.table.role == "depots":
        return _of_depots(column, context)
    if unloads_away(column, context):
        return "unloading"
    is_shared = any(_is_shared(column, other) for other in of_fleets)
    return _of_stops(column, context) or ("skills" if is_shared else "")


def _of_calendar(column: UnusedColumn) -> str:
    marks, cells, table = column.marks, column.cells, column.table
    varies = len(set(map(folded, cells))) > 1
    is_shift = table.role == "fleet" and marks - {"filler", "name", "type"} == {"shift"} and varies
    in_words = is_shift or share(cells, lambda cell: folded(cell) in PARTS_OF_DAY) > 0.5
    if in_words and not (column.is_yes_or_no or table.having("earliest", "latest", "window")):
        return "part-of-day"
    is_weekly = varies and share(cells, lambda cell: set(words_of(cell)) <= WEEKDAYS) > 0.8
    is_ticked = not WEEKDAYS.isdisjoint(words_of(column.header)) and column.is_yes_or_no
    is_until = marks & {"available", "unavailable"} and marks & {"from", "to"}
    return "days" if is_weekly or is_ticked or (is_until and share(cells, clocks.moment) > 0.5) else ""


def _is_shared(column: UnusedColumn, of_fleet: UnusedColumn) -> bool:
    """Whether stops and vehicles use the same terms, such as zones, and so are meant to be matched."""
    if "status" in column.marks | of_fleet.marks or len(set(of_fleet.table.cells(of_fleet.at))) < 2:
        return False
    if column.numbers or column.is_yes_or_no:
        is_same = folded(column.header) == folded(of_fleet.header)
        return is_same and (column.is_yes_or_no or "detail" in column.marks)
    own, theirs = (
        {folded(term) for cell in each.cells for term in TERMS.split(cell)} for each in (column, of_fleet)
    )
    is_named = "skill" in of_fleet.marks and any("skill" in signs_of(term) for term in own)
    return is_named or any(term[:1].isalpha() for term in own & theirs)


def _of_stops(column: UnusedColumn, context: RuleContext) -> str:
    marks, varies = column.marks, len(set(column.cells)) > 1
    if marks & {"lat", "lon", "x", "y"}:
        is_other_end = marks & {"pickup", "depot", "from", "to", "order", "stop"} or "2" in column.header
        words = words_of(column.header)  # In Portuguese, "do" within a header means "of the".
        is_other_end = (
            is_other_end or "pickup" in rules_of(column.header) or {words[0], words[-1]} & OF_AN_END
        )
        return "shipments" if is_other_end and not _is_at_a_depot(column, context) else ""
    has_pickups = any("pickup" in signs_of(title) for title in column.table.header_cells)
    if "pair" in marks or (has_pickups and words_of(column.header) == ["shipment"]):
        return "shipments"
    if marks & {"pickup", "returns"} and column.numbers:
        return "shipments" if marks & {"id", "row"} else "pickups"
    if column.is_about_lateness:
        return "soft-windows"
    if (
        GROUPS.search(" ".join(words_of(column.header)))
        and len(set(column.cells)) < len(column.cells)
        and not marks & DESCRIBING
    ):
        return "groups"
    if is_further_window(column):
        return "second-window"
    if column.is_quantity and marks & {"max", "capacity"} and (marks & {"vehicle", *LOADS} or not varies):
        return "vehicle-limit" if varies or not context.has_capacity else ""
    is_restricted = "max" in marks and ("extent" in marks or column.unit in ("t", "m"))
    if "skill" in marks or {"vehicle", "type"} <= marks or is_restricted:
        return "skills"
    if marks & {"vehicle", "driver"} and not marks & {"notes", "phone", "cost", "speed", "time"}:
        return "vehicle"
    if "depot" in marks and len(context.depots) > 1 and not marks & {"distance", "time", "duration"}:
        return "own-depot"
    if "depot" in marks and marks & {"service", "duration", "delay"} and column.is_quantity:
        return "loading"
    if not {"first", "last"}.isdisjoint(map(folded, column.cells)):
        return "sequence"
    if "priority" in marks:
        return "priority" if context.is_short and len(set(column.table.cells(column.at))) > 1 else ""
    if "extent" in marks and column.is_quantity and context.lacks_volume:
        return "sizes"
    if "each" in marks and column.is_load and context.has_capacity and _counts_pieces(column.table):
        return "piece-load"
    if context.has_demand and _mixes_units(column.cells):
        return "units"
    if "break" in marks and (column.has_clocks or column.has_windows):
        return "second-window"
    return "release" if "release" in marks else "prizes" if "prize" in marks else ""


def _of_depots(column: UnusedColumn, context: RuleContext) -> str:
    marks = column.marks
    if is_further_window(column):
        return "second-window"
    if not column.is_quantity:
        return ""
    if marks & {"service", "duration", "delay"} or ("time" in marks and column.unit in TIMES):
        return "loading"
    if "vehicle" in marks and not context.has_capacity:
        return "depot-limit"
    return "depot-limit" if len(context.depots) > 1 and (column.is_load or "cost" in marks) else ""


def _of_vehicles(column: UnusedColumn, context: RuleContext) -> str:
    marks = column.marks
    if "break" in marks:
        return "breaks"
    if column.is_latest_start:
        return "latest-start"
    if is_further_window(column):
        return "second-window"
    if SEVERAL_TRIPS.search(" ".join(words_of(column.header))) and (column.is_yes_or_no or "trips" in marks):
        return "" if column.is_yes_or_no and column.table.having("max_trips") else "trips"
    if "trips" in marks:
        return "trips" if set(column.numbers) != {1} and "cost" not in marks else ""
    is_timed = column.unit in TIMES or marks & {"time", "duration"}
    if is_timed and (marks & {"cost", "money"} or "per" in words_of(column.header)):
        return "hour-cost"
    if is_timed and column.is_quantity and marks & {"delay", "service"}:
        return "loading"
    if marks & {"lat", "lon", "x", "y"}:
        return "" if _is_at_a_depot(column, context) else "start"
    if marks & {"from", "to"} and "coordinates" in marks and all(map(degrees.pair, column.cells)):
        return "" if _is_at_a_depot(column, context) else "start"
    said = marks - {"filler", "id", "name", "code"}
    is_address = said - {"depot", "from", "to"} in ({"address"}, {"town"}, {"coordinates"})
    is_start = (
        is_address and len(set(column.cells)) > 1 and not (column.is_yes_or_no or _depot_cells(column.table))
    )
    if said & ENDS and _is_address(column) and _is_elsewhere(column, context):
        return "start"
    is_place = is_start or said - {"depot", "place"} == {"to"}
    if is_place and not (any(map(clocks.moment, column.cells)) or column.cells == _depot_cells(column.table)):
        names = {folded(name) for depot in context.depots for name in (depot.id, depot.name)}
        return "start" if len(context.depots) > 1 or not set(map(folded, column.cells)) <= names else ""
    return "profile" if "profile" in marks and len(set(column.cells)) > 1 else ""


def _is_address(column: UnusedColumn) -> bool:
    said = column.marks - {"filler", "id", "name", "code", "depot", "place", "vehicle", "driver", *ENDS}
    return bool(said) and said <= {"address", "town"} and not column.is_yes_or_no


def _is_elsewhere(column: UnusedColumn, context: RuleContext) -> bool:
    """Whether the address of a start or an end may be another than that of the vehicle's depot."""
    table, addresses = column.table, [depot.details.get("Address", "") for depot in context.depots]
    names = {loose(name) for depot in context.depots for name in (depot.id, depot.name)}
    if len(context.depots) == 1 and set(map(loose, column.cells)) <= {*names, *map(loose, addresses)}:
        return False
    if column.marks.isdisjoint(("to", "returns")):  # A start that all vehicles share is usually the depot.
        return any(addresses) and not _depot_cells(table)
    others = (UnusedColumn(table, at) for at in table.columns if at != column.at)
    return not any(
        other.cells == column.cells and other.marks & {"from", "depot"} and "to" not in other.marks
        for other in others
    )


def unloads_away(column: UnusedColumn, context: RuleContext) -> bool:
    """Whether the column gives some stops, but not all, a type such as "landfill"."""
    table = column.table
    said = {CONCEPT_OF.get(word) for word in words_of(column.header)}  # A "waste type" is that of the goods.
    if not (column.at in table.having("type", "action") or ("type" in said and said <= OF_A_TYPE)):
        return False
    depots = {depot.where for depot in context.depots}
    rows = zip(table.numbers, table.cells(column.at), strict=True)
    kinds = {cell for number, cell in rows if (table.name, number) not in depots}
    return {bool(DISPOSAL.fullmatch(folded(kind).replace("_", " "))) for kind in kinds} == {True, False}


def _counts_pieces(table: InputTable) -> bool:
    """Whether none of the table's demands is a weight or a volume."""
    return all(table.columns[at].dimension not in ("weight", "volume") for at in table.having("demand"))


def _depot_cells(table: InputTable) -> list[str]:
    return [cell for at in table.having("depot") for cell in table.sample(at)]


def _is_at_a_depot(column: UnusedColumn, context: RuleContext) -> bool:
    """Whether every cell is a coordinate of the only depot."""
    if len(context.depots) != 1 or not (place := context.depots[0].coordinates):
        return False
    angles = ((cell, degrees.angle(cell)) for cell in column.cells)
    values = (value for cell, angle in angles for value in (angle is None and degrees.pair(cell)) or [angle])
    return all(
        value is not None and any(math.isclose(value, side, abs_tol=degrees.SAME_PLACE) for side in place)
        for value in values
    )


def _mixes_units(cells: Sequence[str]) -> bool:
    words = set(map(folded, cells))
    units = {UNIT_OF.get(word) or CONCEPT_OF.get(word) for word in words}
    return (
        len(units) > 1
        and units <= {*UNITS["load"], *DIMENSIONS, "amount"}
        and not units.isdisjoint(UNITS["load"])
    )
