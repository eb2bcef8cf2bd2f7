"""The rows of fleet tables, as vehicle types."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from solver.model import Units, VehicleType
from solver.tables.cells.errors import BadCellError
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.numbers import Values, each_cell
from solver.tables.columns.skills import read_skills
from solver.tables.fleet.breaks import read_breaks
from solver.tables.fleet.capacities import CapacityReader
from solver.tables.fleet.depots import DepotIndex, depots_of, ends_of
from solver.tables.fleet.own_places import OwnPlaces
from solver.tables.fleet.rows import FleetRow, vehicle_types, without_duplicates
from solver.tables.headers.vocabulary import NO, YES, folded
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import FIELDS, VEHICLE_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.overnight import OvernightPeriod, Window
from solver.tables.stops.places import PlaceRow, ids_of
from solver.tables.stops.windows import WindowReader
from solver.tables.table_reading import ENTERED
from solver.text.lines import quoted
from solver.text.values import MOST_VEHICLES

NUMBERS = ("count", *VEHICLE_FIELDS)


class UsedRules(NamedTuple):
    """What the rest of the tables make use of. Vehicles that differ in anything else are still alike."""

    skills: bool
    profiles: Container[str]
    profile_field: str


class FleetReader:
    """Reads fleet tables. `usual` is the vehicle type that supplies whatever a row leaves out."""

    def __init__(
        self,
        depots: Sequence[PlaceRow],
        own_places: OwnPlaces,
        capacities: CapacityReader,
        units: Units,
        usual: VehicleType,
        window_reader: WindowReader,
        night: OvernightPeriod,
        log: ReadingLog,
    ) -> None:
        self._depots, self._capacities, self._units = depots, capacities, units
        self._usual, self._window_reader, self._night, self._log = usual, window_reader, night, log
        self._own_places = own_places

    def read(self, tables: Sequence[InputTable], used: UsedRules) -> tuple[VehicleType, ...]:
        """Identical vehicles make one type. Without a table, each depot has unlimited vehicles."""
        if not tables:
            return tuple(replace(self._usual, depot=node) for node in range(len(self._depots)))
        rows = [
            row
            for table in tables
            for row in without_duplicates(table, list(self._rows(table, used)), self._log)
        ]
        if not rows and not self._log.faults:
            self._log.fault(
                "The fleet has no vehicle that can be used. Add a vehicle, or remove the table.",
                tables[0].name,
            )
        fleet = vehicle_types(rows)
        visited = {node for vehicle_type in fleet for node in (vehicle_type.depot, vehicle_type.end)}
        if fleet and (
            idle := [quoted(depot.id) for at, depot in enumerate(self._depots) if at not in visited]
        ):
            self._log.note(f"No vehicle starts from the depot {listed(idle)}.")
        return fleet

    def _rows(self, table: InputTable, used: UsedRules) -> Iterator[FleetRow]:
        log = self._log
        values = {
            field: self._window_reader.numbers(table, at)
            for field in NUMBERS
            for at in table.having(field)[:1]
        }
        _refuse_remarks(table, log)
        self._fill_gaps(table, values)
        shifts = list(map(self._night.placed, self._window_reader.windows(table)))
        rules = self._rules(table, shifts, used)
        bases = depots_of(
            table,
            self._depots,
            self._own_places.of(table, "start"),
            log,
            is_counted=set(values.get("count", [1])) != {math.inf},
            open_starts=rules["open_start"],
        )
        columns = ids_of(table), self._capacities.read(table), shifts, bases
        for at, (name, capacity, shift, starts) in enumerate(zip(*columns, strict=True)):
            if capacity is None:
                continue
            number = table.numbers[at]
            stated = {field: value for field, cells in values.items() if (value := cells[at]) is not None}
            count = stated.pop("count", 1)
            if count != math.inf and (count % 1 or count > MOST_VEHICLES):
                message = (
                    f"The number of vehicles must be a whole number up to {MOST_VEHICLES:,}, "
                    f"not {count:.15g}."
                )
                log.fault(message, table.name, number, table.column("count"))
            vehicle_type = replace(
                self._usual,
                name=str(table.texts("type")[at]) or (name if count != 1 else ""),
                count=None if count == math.inf else int(count),
                capacity=capacity,
                earliest=max(shift[0], 0.0),
                latest=shift[1],
                **{attribute: cells[at] for attribute, cells in rules.items()},
                **self._attributes(stated),
            )
            _refuse_contradictions(vehicle_type, table, number, log)
            if count and (table.name, number) not in log.bad_rows:
                yield FleetRow(number, name, vehicle_type, starts)

    def _rules(self, table: InputTable, shifts: list[Window], used: UsedRules) -> dict[str, Sequence[Any]]:
        """By an attribute of `VehicleType` that is no plain number: its value in each row."""
        log, index = self._log, DepotIndex(self._depots, self._log)
        ticks = {
            field: [None] * len(table.rows)
            if (at := table.column(field)) is None
            else each_cell(table, at, log, _flag)
            for field in ("open", "returns", "open_start")
        }
        ends = ends_of(table, self._depots, self._own_places.of(table, "end"), log)
        return {
            "end": ends,
            # A vehicle that ends elsewhere does not return, and yet its route is not open.
            "open": [
                bool(is_open) or (returns == 0 and end is None) or index.is_anywhere(cell)
                for is_open, returns, end, cell in zip(
                    ticks["open"], ticks["returns"], ends, table.texts("end"), strict=True
                )
            ],
            "open_start": [
                bool(tick) or index.is_anywhere(cell)
                for tick, cell in zip(ticks["open_start"], table.texts("depot"), strict=True)
            ],
            "skills": read_skills(table)
            if used.skills or table.name == ENTERED
            else [frozenset()] * len(ends),
            "breaks": read_breaks(table, shifts, self._window_reader, log),
            "profile": [
                name if name in used.profiles else "" for name in map(folded, table.texts(used.profile_field))
            ],
        }

    def _attributes(self, stated: dict[str, float]) -> dict[str, Any]:
        """A row's numbers as attributes of `VehicleType`."""
        attributes: dict[str, Any] = {
            field: int(value)
            if FIELDS[field].kind == "whole" and value < math.inf
            else value / FIELDS[field].scale
            for field, value in stated.items()
        }
        if "speed" in stated:
            attributes |= {"speed": self._units.speed(stated["speed"]), "own_speed": True}
        return attributes

    def _fill_gaps(self, table: InputTable, values: dict[str, Values]) -> None:
        """Report or fill empty cells. A missing cost would silently make a vehicle the cheapest."""
        for at in table.having(*NUMBERS) if table.name != ENTERED else ():
            field = table.columns[at].field
            if (treatment := FIELDS[field].if_partly_empty) == "accept":
                continue
            rows = [n for n, cell in zip(table.numbers, table.cells(at), strict=True) if is_blank(cell)]
            if not rows or not (known := [value for value in values[field] if value is not None]):
                continue
            said = f"{table.name}: {table.title(at)} is empty in {rows_named(rows)}"
            if treatment == "note":
                self._log.note(f"{said}, which means {FIELDS[field].default_hint}.")
                continue
            costs = {"highest": max(known), "zero": 0.0}
            subject = "cost" if field == "distance_cost" else field.replace("_", "-")
            answer = self._log.ask(
                f"{table.key}-unknown-{subject}",
                f"{said}. Fill in the cost, or choose what such a vehicle costs.",
                {"highest": "As much as the most expensive of the other vehicles", "zero": "Nothing"},
                sheet=table.name,
            )
            values[field] = [costs[answer or "zero"] if value is None else value for value in values[field]]


def drop_speeds(table: InputTable, log: ReadingLog) -> None:
    for at in table.having("speed"):
        if table.sample(at):
            log.note(
                f"{table.name}: {table.title(at)} has no effect, because travel times come from a matrix."
            )
        table.columns[at] = ColumnMeaning()


def _refuse_contradictions(
    vehicle_type: VehicleType, table: InputTable, number: int, log: ReadingLog
) -> None:
    if vehicle_type.open and vehicle_type.end is not None:
        message = "This vehicle ends at its last stop, and also has an end of its own. Remove one of the two."
        log.fault(message, table.name, number, table.column("open"))
    if vehicle_type.open_start and vehicle_type.max_trips > 1:
        message = (
            "This vehicle starts at its first stop, so it has no depot at which to reload. "
            "Give it a start, or allow only one trip."
        )
        log.fault(message, table.name, number, table.column("max_trips"))


def _refuse_remarks(table: InputTable, log: ReadingLog) -> None:
    """A line of remarks among the vehicles would otherwise become a vehicle with no limits."""
    if table.name == ENTERED or not any(map(table.sample, table.having("capacity"))):
        return
    for number, row in zip(table.numbers, table.rows, strict=True):
        filled = [at for at, cell in enumerate(row) if cell]
        if len(filled) == 1 and filled[0] in table.having("id", "type"):
            message = (
                f"This row holds only {quoted(row[filled[0]])}. "
                "Give this vehicle a capacity, or skip the row."
            )
            log.fault(message, table.name, number, table.column("capacity"))


def _flag(cell: str) -> float:
    if folded(cell) not in YES | NO:
        raise BadCellError("but must be yes or no.")
    return folded(cell) in YES
