"""Numbers in a fleet under a header that says nothing. Nearly all such columns are limits or costs."""

from collections.abc import Sequence

from solver.tables.cells import clocks
from solver.tables.columns.detection import share
from solver.tables.columns.unused import NONE, VAGUE, UnusedColumn, choice_for, unused_columns
from solver.tables.headers.vocabulary import folded
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.fields import VEHICLE_FIELDS, vehicle_limits
from solver.tables.sheets.input_table import InputTable

UNINFORMATIVE = (VAGUE - {"stop", "order", "tare", "gross"}) | {"vehicle", "max", "variable", "place", "name"}
OF_TIME = frozenset(("time", "driving", "shift", "driver"))
MOST_OF_A_TYPE = 500
SPEEDS = (5, 130)
HOURS_IN_DAY = 24
LEAST_SERIAL = 10_000


def unnamed_figures(
    fleet: InputTable, stops: Sequence[InputTable], log: ReadingLog, *, needs_capacity: bool
) -> list[tuple[UnusedColumn, list[str]]]:
    """Each such column, with the fields that its values fit. A missing capacity is asked about first."""
    capacity = NONE
    if needs_capacity and not any(map(fleet.sample, fleet.having("capacity"))):
        capacity = log.given(f"{fleet.key}-capacity")
    shared = {
        folded(column.header) for table in stops for column in unused_columns(table, log) if column.numbers
    }
    return [
        (column, fields)
        for column in (unused_columns(fleet, log) if capacity else ())
        if choice_for(fleet, column.at) != capacity
        and (fields := _fitting(column, is_shared=folded(column.header) in shared))
    ]


def _fitting(column: UnusedColumn, *, is_shared: bool) -> list[str]:
    marks, numbers, table = column.marks, column.numbers, column.table
    if marks <= UNINFORMATIVE | OF_TIME and share(column.cells, clocks.span) > 0.5:
        return vehicle_limits("duration")
    if not column.is_quantity or column.is_years or set(numbers) == {1} or _are_serials(numbers):
        return []
    if is_shared and marks - {"filler", "max"} == {"extent"}:
        return ["capacity"]
    if column.unit or not marks <= UNINFORMATIVE | OF_TIME:
        return []
    most, is_whole = max(numbers), not any(number % 1 for number in numbers)
    fits_kind = {"whole": is_whole, "speed": SPEEDS[0] <= min(numbers) and most <= SPEEDS[1]}
    fits = {
        "count": most <= MOST_OF_A_TYPE and is_whole,
        **{name: fits_kind.get(spec.kind, True) for name, spec in VEHICLE_FIELDS.items()},
        "earliest": most <= HOURS_IN_DAY and not table.having("window"),
        "latest": most <= HOURS_IN_DAY and not table.having("window"),
    }
    fields = [field for field, is_fit in fits.items() if is_fit and not table.having(field)]
    if "name" in marks:  # "Nombre" is a name in Spanish and a number in French.
        return ["count", "id"] if "count" in fields else []
    if marks & {"time", "driving", "shift"}:
        return [field for field in fields if field in (*vehicle_limits("duration"), "earliest", "latest")]
    return ["capacity", *fields]


def _are_serials(numbers: list[float]) -> bool:
    """Whether these are inventory numbers or odometer readings. Large limits and costs are round numbers."""
    return min(numbers) >= LEAST_SERIAL and any(number % 10 for number in numbers)
