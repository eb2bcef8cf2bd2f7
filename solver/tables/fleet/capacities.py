"""Each vehicle's capacities. A missing capacity never counts as unlimited without a question."""

import math
from collections.abc import Sequence
from statistics import median

from solver.tables.cells.numerals import is_blank
from solver.tables.columns.numbers import read_numbers
from solver.tables.columns.unused import NONE, assign, choice_for, unused_columns
from solver.tables.headers.matching import concepts_of
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.loads import LoadDimension, capacity_columns, conversion
from solver.tables.stops.places import PlaceRow
from solver.tables.table_reading import ENTERED
from solver.text.wording import figure

Capacity = tuple[float, ...]
HEAVIEST_TONNES = 100


class CapacityReader:
    """Reads capacities in the units of the demands. `is_set` means that an option overrides them all."""

    def __init__(
        self, stops: Sequence[PlaceRow], dimensions: Sequence[LoadDimension], log: ReadingLog, *, is_set: bool
    ) -> None:
        self._dimensions, self._log = dimensions, log
        self._demands = [
            [amount for stop in stops if (amount := stop.demand.get(key) or stop.pickup.get(key))]
            for key, _ in dimensions
        ]
        self._is_plain = not any(
            "amount" in concepts_of(table.header_cells[at])
            for table in {stop.table for stop in stops}
            for at in table.having("demand")
        )
        self._matters = any(self._demands) and not is_set

    def read(self, table: InputTable) -> list[Capacity | None]:
        """Each row's capacity in every dimension, or None for a vehicle that is left out."""
        log = self._log
        # The form for entered vehicles says that an empty field is no limit.
        asks = self._matters and bool(table.rows) and table.name != ENTERED
        if asks and not any(map(table.sample, table.having("capacity"))):
            self._find(table)
        columns = capacity_columns(table, self._dimensions, log, is_plain=self._is_plain)
        limits = []
        for dimension, demands, at in zip(self._dimensions, self._demands, columns, strict=True):
            values = [None] * len(table.rows) if at is None else read_numbers(table, at, log)
            factor = 1.0
            if at is not None:
                known = [value for value in values if value and value < math.inf]
                if asks and known and demands:
                    factor = self._scale(table, at, dimension, median(demands), max(known))
                factor *= conversion(table, at, dimension, log)
            limits.append([math.inf if value is None else value * factor for value in values])
        for at in set(table.having("capacity")).difference(columns):
            log.understood[table.name][at] = "No stop has such a demand"
            log.note(f"{table.name}: {table.title(at)} has no effect, because no stop has such a demand.")
        unknown = self._unknown(table, [at for at in columns if at is not None]) if asks else set()
        return [
            None if number in unknown else capacity
            for number, capacity in zip(table.numbers, zip(*limits, strict=True), strict=True)
        ]

    def _find(self, table: InputTable) -> None:
        """Ask which column is the capacity, since no header names it."""
        options = [
            column
            for column in unused_columns(table, self._log)
            if column.is_quantity and not column.marks & {"cost", "money", "fuel", "time", "speed", "break"}
        ]
        by_key = {
            choice_for(table, column.at): column for column in sorted(options, key=lambda c: not c.is_load)
        }
        way_out = (
            "Which column holds the capacity?"
            if options
            else 'Add a column named "capacity", or continue without a capacity.'
        )
        answer = self._log.ask(
            f"{table.key}-capacity",
            f"The stops have demands, but {table.name} has no column named as the capacity. {way_out}",
            {key: table.titles[column.at] for key, column in by_key.items()}
            | {NONE: "The vehicles can carry any amount"},
            sheet=table.name,
        )
        self._log.asked_columns |= {(table.name, column.at) for column in options if column.is_load}
        if answer in by_key:
            assign(by_key[answer], "capacity")

    def _scale(
        self, table: InputTable, at: int, dimension: LoadDimension, usual: float, largest: float
    ) -> float:
        """A factor for the capacities, if only one side states its unit and the sizes do not fit."""
        own, theirs = table.columns[at].unit, dimension.unit
        if bool(own) == bool(theirs):
            return 1
        unit = own or theirs
        other = {"t": "kg", "kg": "t", "m3": "l", "l": "m3"}.get(unit)
        if other is None:
            return 1
        units = UNITS["load"]
        ratio = units[unit].factor / units[other].factor if own else units[other].factor / units[unit].factor
        is_too_small = ratio > 1 and largest < usual <= largest * ratio
        is_too_large = ratio < 1 and theirs and largest > 3 * HEAVIEST_TONNES and usual < largest * ratio
        if not (is_too_small or is_too_large):
            return 1
        unnamed = "the demand" if own else table.title(at)
        answer = self._log.ask(
            f"{table.key}-load-unit",
            f"A typical stop needs {figure(usual)}, and the largest vehicle of {table.name} carries "
            f"{figure(largest)}. In which unit is {unnamed}?",
            {key: units[key].label for key in (other, unit)},
            sheet=table.name,
        )
        return ratio if answer == other else 1

    def _unknown(self, table: InputTable, columns: list[int]) -> set[int]:
        """The rows that are left out, since they lack a capacity that other rows have."""
        gaps = {
            at: rows
            for at in columns
            if table.sample(at)
            and (
                rows := [
                    n
                    for n, cell in zip(table.numbers, table.cells(at), strict=True)
                    if is_blank(cell) and (table.name, n) not in self._log.bad_rows
                ]
            )
        }
        if not (rows := sorted({number for each in gaps.values() for number in each})):
            return set()
        answer = self._log.ask(
            f"{table.key}-unknown-capacity",
            f"{table.name} gives no {listed(map(table.title, gaps))} in {rows_named(rows)}. "
            "Fill in the capacity, or choose what to do with such a vehicle.",
            {"skip": "Leave the vehicle out", "unlimited": "Let it carry any amount"},
            sheet=table.name,
        )
        return set(rows) if answer == "skip" else set()
