"""Ask about each unused column that looks like a load, a capacity, a time, a cost or a limit.

A column that no header rule claims is harmless only if it looks harmless. Any other would change the plan
if it were read, so it stops the run until the user says what it is, or that it can be ignored.
"""

from collections.abc import Sequence

from solver.formats.text import quoted
from solver.tables import clocks
from solver.tables.catalogue import FIELDS, STOPS, TIMES, UNITS
from solver.tables.guessing import share
from solver.tables.headings import LOADS, signs_of
from solver.tables.report import Report
from solver.tables.table import Table
from solver.tables.unnamed_loads import find_demand, pair_by_name
from solver.tables.unused import (
    HOURS,
    IGNORE,
    RULES,
    Unused,
    assign,
    choice_for,
    is_further_window,
    key_for,
    rivals,
    unused_columns,
)
from solver.tables.words import words_of


def settle_unused(places: Sequence[Table], fleets: Sequence[Table], report: Report, *, limited: bool) -> None:
    """With `limited`, the vehicles have a capacity that no table shows."""
    stops = [table for table in places if table.role in STOPS]
    pair_by_name(stops, fleets, report)
    capacities = {table.columns[at].dimension for table in fleets for at in table.having("capacity")}
    find_demand(stops, report, limited=limited or bool(capacities))
    demands = {table.columns[at].dimension for table in stops for at in table.having("demand")}
    spare = len(capacities) > len(demands) or bool(capacities - demands - {""} and demands - {""})
    for table in (*places, *fleets):
        for column in unused_columns(table, report):
            if column.marks & RULES and not (column.has_clocks and "pickup" in column.marks):
                continue
            if table.role == "fleet":
                fields = _of_vehicles(column)
            else:
                fields = _of_stops(column, spare_capacity=spare) or _times(column)
            if fields := [field for field in fields if table.role in FIELDS[field].roles]:
                _ask(column, fields, report)


def _of_stops(column: Unused, *, spare_capacity: bool) -> list[str]:
    """With `spare_capacity`, the fleet has a capacity for which the stops have no demand."""
    marks, table = column.marks, column.table
    if column.is_load and not marks & {"vehicle", "max", "capacity"}:
        is_part = marks & {"net", "each"} and any(
            "each" not in signs_of(table.top[at]) for at in table.having("demand")
        )
        is_plain = marks & {"demand", "weight", "volume"} or column.unit in UNITS["load"]
        return ["demand"] if not is_part and (is_plain or spare_capacity) else []
    if marks & {"record", "driving", "distance", "cost", "money", "priority"} or marks & HOURS:
        return []
    takes_time = marks & {"service", "duration", "delay"} or column.unit in TIMES
    if takes_time and (column.is_quantity or share(column.cells, clocks.span) > 0.5):
        return ["service", "latest"] if marks.isdisjoint(("service", "duration", "delay")) else ["service"]
    if "time" in marks and column.is_quantity:
        return ["service", "earliest", "latest"]
    return []


def _of_vehicles(column: Unused) -> list[str]:
    marks, table = column.marks, column.table
    if marks & {"cost", "money"} and column.is_quantity:
        is_hourly = column.unit in TIMES or "time" in marks
        return (
            [] if is_hourly or ("fuel" in marks and column.unit == "l") else ["fixed_cost", "distance_cost"]
        )
    if marks & {"fuel", "tare", "record"} and "range" not in marks:
        return []
    if column.is_load:
        # Without any capacity there is a question anyway. A bare or gross weight is the vehicle's own.
        is_own = "gross" in marks or marks & (LOADS | {"capacity", "max"}) == {"weight"}
        has_weight = any(table.columns[at].dimension == "weight" for at in table.having("capacity"))
        if marks & LOADS == {"amount"} and not table.having("count"):
            return ["capacity", "count"]
        return (
            ["capacity"]
            if table.having("capacity") and not (is_own and (has_weight or "gross" in marks))
            else []
        )
    if column.is_quantity:
        if "speed" in marks or column.unit in UNITS["speed"]:
            return ["speed"]
        if "range" in marks or ("max" in marks and ("distance" in marks or column.unit in UNITS["distance"])):
            return ["max_distance"]
        if marks & {"count", "available"} and not marks & {"time", "day", "stop", *HOURS} and not column.unit:
            return ["count"]
        if marks & {"duration", "driving", "max", "shift"} and (
            marks & {"duration", "time", "shift"} or column.unit in TIMES
        ):
            return ["max_duration"]
        if column.unit in TIMES and not marks & {"service", "from", "to", *HOURS}:
            return ["max_duration"]
        if marks - {"filler"} == {"max"} and not column.unit and table.having("capacity"):
            return ["capacity"]
    if column.has_clocks and marks & {"duration", "max"}:
        return ["max_duration"]
    return _times(column)


def _times(column: Unused) -> list[str]:
    """A further window, beside one that is used, is a rule of its own."""
    marks = column.marks
    if marks & {"record", "driving", "phone", "id", "code"} or is_further_window(column):
        return []
    if "order" in marks and "day" in marks and "order" in words_of(column.header):
        return []  # When the order was placed.
    if column.has_windows or (marks & {"window", "shift"} and not column.numbers and not column.has_clocks):
        return ["window"]
    is_time = marks & HOURS or (
        marks & {"from", "to", "available"} and (marks & {"time"} or column.unit in TIMES)
    )
    if column.has_clocks or (is_time and column.is_quantity and not set(column.numbers) <= {0, 1}):
        return ["earliest", "latest"]
    return []


def _ask(column: Unused, fields: list[str], report: Report) -> None:
    table = column.table
    choices = {}
    for field in fields:
        others = [table.title(at) for at in rivals(column, field)]
        choices[field.replace("_", "-")] = FIELDS[field].label + (
            f", in place of {others[0]}" if others else ""
        )
    answer = report.ask(
        key_for(table, f"column-{choice_for(table, column.at)}"),
        f"{column.title} in {table.name} holds values such as {quoted(column.cells[0])}, "
        "and may matter to the plan. What is it?",
        choices | {IGNORE: "Ignore it"},
        sheet=table.name,
    )
    report.asked_columns.add((table.name, column.at))
    if answer and answer != IGNORE:
        assign(column, answer.replace("-", "_"))
