"""Ask about each unused column that looks like a load, a capacity, a time, a cost or a limit.

Ignoring such a column could give a plan that breaks a rule without anyone noticing. So there is no instance
until the user says what the column is, or that it can be ignored.
"""

from collections.abc import Sequence

from solver.tables.cells import clocks
from solver.tables.columns.detection import share
from solver.tables.columns.former_rules import RECENT_FIELDS, keep_former_answers
from solver.tables.columns.pickups import find_pickups, match_loads
from solver.tables.columns.possible_rules import (
    ask_about_trip_limits,
    find_further_windows,
    find_skills,
    find_vehicles,
    offer_costs,
)
from solver.tables.columns.shipment_ends import has_ends
from solver.tables.columns.unnamed_figures import unnamed_figures
from solver.tables.columns.unnamed_loads import dimensions_in, find_counterparts, find_demand, pair_by_name
from solver.tables.columns.unnamed_windows import find_window, other_end
from solver.tables.columns.unused import (
    HOURS,
    IGNORE,
    RULE_CONCEPTS,
    VAGUE,
    UnusedColumn,
    assign,
    is_further_window,
    rivals,
    unused_columns,
)
from solver.tables.headers.matching import LOADS, is_label, signs_of
from solver.tables.headers.shipment_ends import SIDE_OF, end_words
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import (
    END_FIELDS,
    FIELDS,
    FURTHER_WINDOW_FIELDS,
    LOAD_FIELDS,
    fields_of,
    vehicle_limits,
)
from solver.tables.schema.roles import STOPS
from solver.tables.schema.units import TIMES, UNITS
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted

OF_HOURS = HOURS | {
    "filler",
    "time",
    "from",
    "to",
    "order",
    "stop",
    "available",
    "service",
    "driver",
    "vehicle",
}
OF_RELEASE = frozenset(("ready", "available", "dispatch", "despatch", "loading", "packed", "picked"))
FEW = frozenset(range(4))  # These count something, such as open orders, and are not hours.
LONGEST_DAY_KM = 1500  # A larger figure is an odometer reading.


def settle_unused(
    places: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog, *, limited: bool
) -> None:
    """Ask about the unused columns. `limited` means that vehicles have a capacity that no table shows."""
    stops = [table for table in places if table.role in STOPS]
    for table in (*places, *fleets):
        _keep_answers_about_columns(table, log, RECENT_FIELDS)
        keep_former_answers(table, log)
    find_pickups(stops, fleets, log)
    match_loads(stops, fleets, log)
    _ask_what_limits_count(stops, fleets, log)
    for table in fleets:
        ask_about_trip_limits(table, log)
    pair_by_name(stops, fleets, log)
    for table in places:
        find_window(table, log)
    _find_loads(stops, fleets, log, limited=limited)
    capacities = dimensions_in(fleets, "capacity")
    is_open = _is_open(stops, fleets, capacities or ({""} if limited else set()), log)
    for table in (*places, *fleets):
        lacks_capacity = len(dimensions_in(stops, "demand")) > len(dimensions_in(fleets, "capacity"))
        for column in unused_columns(table, log):
            if similar := column.similar_fields:
                fields = similar
            elif has_ends(table) and (words := end_words(column.header)) and not column.is_load:
                own = _of_stops(column, open_capacity=False) or _times(column)
                fields = [f"{SIDE_OF[words[0]]}_{field}" for field in own if field in END_FIELDS]
            elif column.marks & RULE_CONCEPTS and not (column.has_clocks and "pickup" in column.marks):
                continue
            elif table.role == "fleet":
                fields = _of_vehicles(column, lacks_capacity=lacks_capacity)
            else:
                fields = _of_stops(column, open_capacity=is_open) or _times(column)
            if fields := [field for field in fields if table.role in FIELDS[field].roles]:
                _ask(column, fields, log)
    has_demand = any(
        any(UnusedColumn(table, at).numbers) for table in stops for at in table.having(*LOAD_FIELDS)
    )
    for table in fleets:
        for column, fields in unnamed_figures(table, stops, log, needs_capacity=has_demand and not limited):
            _ask(column, fields, log)
    if dimensions_in(fleets, "capacity") != capacities:  # An answer has named one, which needs its demand.
        pair_by_name(stops, fleets, log)
        _find_loads(stops, fleets, log, limited=limited)
    match_loads(stops, fleets, log)
    for table in stops:
        find_further_windows(table, log)
        _keep_answers_about_columns(table, log, FURTHER_WINDOW_FIELDS)
    for table in (*stops, *fleets):
        offer_costs(table, log)
    find_skills(stops, fleets, log)
    find_vehicles(stops, fleets, log)


def _keep_answers_about_columns(table: InputTable, log: ReadingLog, recent: Sequence[str]) -> None:
    """A header that is recognised today may have been asked about by an earlier release. The answer holds."""
    for at in sorted(set(table.having(*recent)) - table.recipe.columns.keys()):
        answer = log.given(UnusedColumn(table, at).key).replace("-", "_")
        if answer and (answer == IGNORE or answer in fields_of(table.role)) and table.sample(at):
            fields = dict.fromkeys([table.columns[at].field, answer])
            table.columns[at] = ColumnMeaning()
            column = UnusedColumn(table, at)
            log.asked_columns |= (
                {(table.name, other) for other in rivals(column, answer)} if answer != IGNORE else set()
            )
            _ask(column, [field for field in fields if field != IGNORE], log)


def _ask_what_limits_count(
    stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog
) -> None:
    """Where a stop may have several deliveries, "Max deliveries" may limit their sum and not the stops."""
    if not any(table.having("max_stops") for table in fleets):
        return
    columns = [UnusedColumn(table, at) for table in stops for at in table.having("demand", "name", "ignored")]
    counts = [
        each for each in columns if each.cells and any(each.numbers) and each.marks <= VAGUE | {"demand"}
    ]
    adds_up_orders = any(log.given(f"{table.key}-repeats") == "add" for table in stops)
    has_several_orders = adds_up_orders or any("order" in each.marks for each in counts)
    counted_words = {word for each in counts for word in words_of(each.header)}
    for table in fleets:
        for at in set(table.having("max_stops")) - table.recipe.columns.keys():
            limit = UnusedColumn(table, at)
            if ("order" in limit.marks and has_several_orders) or counted_words & set(words_of(limit.header)):
                table.columns[at] = ColumnMeaning()
                _ask(limit, ["max_stops", "capacity"], log)


def _find_loads(
    stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog, *, limited: bool
) -> None:
    find_demand(stops, log, limited=limited or bool(dimensions_in(fleets, "capacity")))
    find_counterparts(stops, fleets, log)


def _is_open(
    stops: Sequence[InputTable], fleets: Sequence[InputTable], capacities: set[str], log: ReadingLog
) -> bool:
    """Whether some capacity could be meant for another load than the demands that are known."""
    demands = dimensions_in(stops, "demand")
    if any("carried" in column.marks for table in fleets for column in unused_columns(table, log)):
        return True
    return bool(capacities - demands and demands - {""})


def _of_stops(column: UnusedColumn, *, open_capacity: bool) -> list[str]:
    """The fields that an unused column of the stops may have.

    A weight or a volume may always be a demand. A count of pieces or bags may be one only with
    `open_capacity`, which means that some capacity has no demand yet.
    """
    marks, table = column.marks, column.table
    if column.is_load and not marks & {"vehicle", "max", "capacity"}:
        is_part = marks & {"net", "each"} and any(
            "each" not in signs_of(table.header_cells[at]) for at in table.having("demand")
        )
        is_plain = marks & {"demand", "weight", "volume"} or column.unit in UNITS["load"]
        is_counted = open_capacity and not (is_label(column.header) or marks & LOADS == {"load"})
        return ["demand"] if not is_part and (is_plain or is_counted) else []
    if marks & {"record", "driving", "distance", "cost", "money", "priority", "depot"} or marks & HOURS:
        return []
    takes_time = (
        marks & {"service", "duration", "delay"} or column.unit in TIMES or marks == {"stop", "extent"}
    )
    if takes_time and (column.is_quantity or share(column.cells, clocks.span) > 0.5):
        if "delay" in marks:
            return ["service", "setup"]
        return ["service", "latest"] if marks.isdisjoint(("service", "duration")) else ["service"]
    if "time" in marks and column.is_quantity:
        return ["service", "setup", "earliest", "latest"]
    return []


def _of_vehicles(column: UnusedColumn, *, lacks_capacity: bool) -> list[str]:
    """The fields that an unused column of the fleet may have. Empty if the column looks harmless."""
    marks, table, durations = column.marks, column.table, vehicle_limits("duration")
    if marks & {"worth", "detail"} and not marks & {"capacity", "max"}:
        return _times(column)
    if column.is_yes_or_no and column.is_about_returning:
        return [] if table.having("open", "returns") else ["returns", "open"]
    if column.is_latest_start or (
        column.numbers and marks & {"service", "delay"} and marks & {"time", "duration"}
    ):
        return []  # These are unsupported rules, which have their own questions.
    if _is_cost(column):
        is_hourly = column.unit in TIMES or "time" in marks
        return (
            [] if is_hourly or ("fuel" in marks and column.unit == "l") else ["fixed_cost", "distance_cost"]
        )
    if marks & {"fuel", "tare", "record"} and "range" not in marks:
        return []
    if column.is_load:
        if "carried" in marks and not (lacks_capacity or "max" in marks):
            return []
        # Without any capacity there is a question anyway. A bare or gross weight is the vehicle's own.
        is_own = "gross" in marks or marks & (LOADS | {"capacity", "max"}) == {"weight"}
        has_weight = any(table.columns[at].dimension == "weight" for at in table.having("capacity"))
        if marks & LOADS == {"amount"} and not table.having("count"):
            return ["capacity", "count"]
        if marks & (LOADS | {"capacity", "max"}) == {"load"} and not column.unit and table.having("capacity"):
            return ["capacity", "fixed_cost", "distance_cost"]  # A "charge" is a load or a cost.
        return (
            ["capacity"]
            if table.having("capacity") and not (is_own and (has_weight or "gross" in marks))
            else []
        )
    if column.is_quantity:
        if "speed" in marks or column.unit in UNITS["speed"]:
            return ["speed"]
        is_distance = "distance" in marks or column.unit in ("km", "mi")
        is_daily = max(column.numbers) <= LONGEST_DAY_KM and marks <= {"distance", "fixed", "day", "filler"}
        if "range" in marks or (is_distance and ("max" in marks or is_daily)):
            return vehicle_limits("distance")
        if (
            marks & {"count", "available"}
            and not marks & {"time", "day", "stop", "order", *HOURS}
            and not column.unit
        ):
            return ["count"]
        if marks & {"duration", "driving", "max", "shift"} and (
            marks & {"duration", "time", "shift"} or column.unit in TIMES
        ):
            return durations
        if column.unit in TIMES and not marks & {"service", "from", "to", *HOURS}:
            return [*durations, "earliest", "latest"] if "time" in marks else durations
        if marks - {"filler"} == {"max"} and not column.unit and table.having("capacity"):
            return ["capacity"]
    if column.has_clocks and marks & {"duration", "max"}:
        return durations
    return _times(column)


def _is_cost(column: UnusedColumn) -> bool:
    """Whether the column looks like a cost. Headers such as "Fixed" and "Per km" omit that word."""
    marks = column.marks
    is_rate = "per" in words_of(column.header) and marks <= {"filler", "day", "distance"}
    is_bare = marks in ({"fixed"}, {"variable"}) and not column.unit
    return column.is_quantity and bool(marks & {"cost", "money"} or is_rate or is_bare)


def _times(column: UnusedColumn) -> list[str]:
    """The time fields that the column may have. A second window has none, since it is an unsupported rule."""
    marks = column.marks
    if marks & {"record", "driving", "phone", "id", "code"} or is_further_window(column):
        return []
    if column.numbers and marks & {"money", "cost", "load"}:
        return []  # An "amount due" is no deadline.
    is_text = not (column.numbers or column.has_clocks) and any(map(str.isdigit, "".join(column.cells)))
    if is_text and marks & {"money", "cost"} and ":" not in column.cells[0]:
        return []  # It is a range of prices.
    is_range = column.has_windows or (column.has_bare_hours and marks <= OF_HOURS)
    if is_range or (marks & {"window", "shift"} and is_text):
        return ["window"]
    is_time = marks & HOURS or (
        marks & {"from", "to", "available"} and (marks & {"time"} or column.unit in TIMES)
    )
    if column.has_clocks and column.table.role == "fleet" and not is_time and not marks & {"from", "to"}:
        return ["earliest", "latest", *vehicle_limits("duration")]
    if column.has_clocks or (is_time and column.is_quantity and not set(column.numbers) <= FEW):
        may_be_release = column.table.role in STOPS and not OF_RELEASE.isdisjoint(words_of(column.header))
        return ["earliest", "latest", *["release"] * may_be_release]
    return other_end(column)


def _ask(column: UnusedColumn, fields: list[str], log: ReadingLog) -> None:
    table = column.table
    choices = {}
    given = log.given(column.key).replace("-", "_")  # An earlier release may have offered other fields.
    for field in [*fields, given] if given in fields_of(table.role) else fields:
        others = [table.title(at) for at in rivals(column, field)]
        choices[field.replace("_", "-")] = FIELDS[field].label + (
            f", instead of {others[0]}" if others else ""
        )
    answer = log.ask(
        column.key,
        f"{column.title} in {table.name} holds values such as {quoted(column.cells[0])}, "
        "and may affect the plan. What does this column mean?",
        choices | {IGNORE: "Ignore this column"},
        sheet=table.name,
    )
    log.asked_columns.add((table.name, column.at))
    if answer and answer != IGNORE:
        assign(column, answer.replace("-", "_"))
