"""The rows of fleet tables, as vehicle types."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from solver.checks.wording import counted
from solver.formats.text import quoted
from solver.formats.values import MOST_VEHICLES
from solver.model import Units, VehicleType
from solver.tables.capacities import CapacityReader
from solver.tables.headings import concepts_of
from solver.tables.keys import Index, loose
from solver.tables.nights import Night
from solver.tables.numerals import is_blank
from solver.tables.places import Place, ids_of
from solver.tables.quantities import BadCellError, Values, each_cell
from solver.tables.reading import ENTERED
from solver.tables.recipe import Column
from solver.tables.report import Report, listed, rows_named
from solver.tables.table import Table
from solver.tables.unused import assign, unused_columns
from solver.tables.vocabulary import NO, YES, folded
from solver.tables.windows import Timetable

NUMBERS = ("count", "fixed_cost", "distance_cost", "speed", "max_duration", "max_distance")
MOST_NAMED_VEHICLES = 1000
EVERY, IN_TURN = "each", "in-turn"


class Row(NamedTuple):
    number: int
    id: str
    kind: VehicleType
    """Its depot is not yet set."""
    homes: tuple[int, ...]


class FleetReader:
    """`usual` is the vehicle of which a row says nothing."""

    def __init__(
        self,
        depots: Sequence[Place],
        capacities: CapacityReader,
        units: Units,
        usual: VehicleType,
        timetable: Timetable,
        night: Night,
        report: Report,
    ) -> None:
        self._depots, self._capacities, self._units = depots, capacities, units
        self._usual, self._timetable, self._night, self._report = usual, timetable, night, report

    def read(self, tables: Sequence[Table]) -> tuple[VehicleType, ...]:
        """Vehicles that are alike make one type. Without any table, each depot has as many as it needs."""
        if not tables:
            return tuple(replace(self._usual, depot=node) for node in range(len(self._depots)))
        rows = [row for table in tables for row in self._without_duplicates(table, list(self._rows(table)))]
        if not rows and not self._report.faults:
            self._report.fault(
                "The fleet has no vehicle that can be used. Add some, or leave the table out.", tables[0].name
            )
        fleet = _types(rows)
        homes = {kind.depot for kind in fleet}
        if fleet and (idle := [quoted(depot.id) for at, depot in enumerate(self._depots) if at not in homes]):
            self._report.note(f"No vehicle starts from the depot {listed(idle)}.")
        return fleet

    def _rows(self, table: Table) -> Iterator[Row]:
        report = self._report
        values = {
            field: self._timetable.numbers(table, at) for field in NUMBERS for at in table.having(field)[:1]
        }
        flags = {
            field: each_cell(table, at, report, _flag)
            for field in ("open", "returns")
            for at in table.having(field)
        }
        _refuse_remarks(table, report)
        self._fill_gaps(table, values)
        homes_of = self._homes(table, is_counted=set(values.get("count", [1])) != {math.inf})
        shifts = map(self._night.placed, self._timetable.windows(table))
        columns = ids_of(table), self._capacities.read(table), shifts, homes_of
        for at, (name, capacity, shift, homes) in enumerate(zip(*columns, strict=True)):
            if capacity is None:
                continue
            number = table.numbers[at]
            stated: dict[str, Any] = {
                field: cells[at] for field, cells in values.items() if cells[at] is not None
            }
            count = stated.pop("count", 1)
            if count != math.inf and (count % 1 or count > MOST_VEHICLES):
                message = (
                    f"The number of vehicles must be a whole number up to {MOST_VEHICLES:,}, "
                    f"not {count:.15g}."
                )
                report.fault(message, table.name, number, table.column("count"))
            if "speed" in stated:
                stated |= {"speed": self._units.speed(stated["speed"]), "own_speed": True}
            kind = replace(
                self._usual,
                name=str(table.texts("type")[at]) or (name if count != 1 else ""),
                count=None if count == math.inf else int(count),
                capacity=capacity,
                earliest=max(shift[0], 0.0),
                latest=shift[1],
                open=any(cells[at] == (field == "open") for field, cells in flags.items()),
                **stated,
            )
            if count and (table.name, number) not in report.bad_rows:
                yield Row(number, name, kind, homes)

    def _fill_gaps(self, table: Table, values: dict[str, Values]) -> None:
        """A cost that some rows lack would make those vehicles the cheapest, or the dearest."""
        for at in table.having("count", "fixed_cost", "distance_cost") if table.name != ENTERED else ():
            field = table.columns[at].field
            rows = [n for n, cell in zip(table.numbers, table.cells(at), strict=True) if is_blank(cell)]
            if not rows or not (known := [value for value in values[field] if value is not None]):
                continue
            said = f"{table.name}: {table.title(at)} is empty in {rows_named(rows)}"
            if field != "distance_cost":
                self._report.note(f"{said}, which means {'one vehicle' if field == 'count' else '0'}.")
                continue
            costs = {"highest": max(known), "zero": 0.0}
            answer = self._report.ask(
                f"{table.key}-unknown-cost",
                f"{said}. Fill it in, or say what such a vehicle costs.",
                {"highest": "As much as the dearest of the others", "zero": "Nothing"},
                sheet=table.name,
            )
            values[field] = [costs[answer or "zero"] if value is None else value for value in values[field]]

    def _homes(self, table: Table, *, is_counted: bool) -> list[tuple[int, ...]]:
        depots = self._depots
        names = [
            Index(depot.id for depot in depots),
            Index(depot.cell(depot.table.column("id")) for depot in depots),
            Index(depot.name for depot in depots),
        ]
        if not table.having("depot") and len(depots) > 1:
            for column in unused_columns(table, self._report):
                # Numbers could match the depots' ids by chance, and "end" is where a vehicle goes afterwards.
                if (
                    not column.numbers
                    and "to" not in column.marks
                    and all(any(index.find(cell) is not None for index in names) for cell in column.cells)
                ):
                    assign(column, "depot")
                    break
        at = table.column("depot")
        homes: list[tuple[int, ...]] = []
        for number, cell in zip(table.numbers, table.texts("depot"), strict=True):
            found = [node for index in names if (node := index.find(cell)) is not None]
            if not found and is_blank(cell):
                homes.append(self._usual_homes(table, len(homes), is_counted=is_counted))
                continue
            if not found and depots:
                self._report.fault(
                    f"The depot {quoted(cell)} is none of the depots, which are "
                    f"{listed(quoted(depot.id) for depot in depots)}. Correct it, or make that row a depot.",
                    table.name,
                    number,
                    at,
                )
            homes.append(tuple(found[:1]))
        return homes

    def _usual_homes(self, table: Table, turn: int, *, is_counted: bool) -> tuple[int, ...]:
        """A vehicle cannot be at each depot, so only a type of which there are as many as needed is."""
        nodes = tuple(range(len(self._depots)))
        if len(nodes) < 2 or table.name == ENTERED:
            return nodes
        choices = {depot.id: f"At {depot.id}" for depot in self._depots}
        if len(table.rows) > 1:
            choices[IN_TURN] = "Share the rows out among the depots, in turn"
        choices[EVERY] = "Each depot has such vehicles of its own"
        text = f"{table.name} has vehicles without a depot. Where are they?"
        answer = self._report.ask("home", text, choices, None if is_counted else EVERY, table.name)
        if answer == IN_TURN:
            return (turn % len(nodes),)
        return tuple(node for node in nodes if self._depots[node].id == answer) or nodes

    def _without_duplicates(self, table: Table, rows: list[Row]) -> list[Row]:
        """A row repeats another that has its id or, without ids, is the same in every cell.

        A name such as "van" may head rows that differ, and a number may start again at each depot.
        """
        at = table.column("id")
        is_id = at is not None and not concepts_of(table.top[at]).isdisjoint(("id", "code", "number"))
        cells = dict(zip(table.numbers, table.rows, strict=True))
        groups: dict[object, list[Row]] = {}
        for row in rows:
            if row.id and (is_id or not row.id.replace(" ", "").isalpha()):
                is_one = row.kind.count == 1 and not table.having("count") and not row.id.isdecimal()
                key: object = (loose(row.id), () if is_one else row.homes)
            else:
                key = tuple(map(loose, cells[row.number]))
            groups.setdefault(key, []).append(row)
        if len(groups) == len(rows) or table.name == ENTERED:
            return rows
        repeated = next(group for group in groups.values() if len(group) > 1)
        firsts = [group[0] for group in groups.values()]
        differ = any(row.kind != group[0].kind for group in groups.values() for row in group)
        example = f"{quoted(repeated[0].id)} in " * bool(repeated[0].id) + rows_named(
            [row.number for row in repeated]
        )
        answer = self._report.ask(
            "repeats" if table.key == "fleet" else f"{table.key}-repeats",
            f"{table.name} repeats vehicles{', some with other figures' * differ}, such as {example}. "
            "Are they more vehicles, or duplicates?",
            {
                "more": f"More vehicles: keep all {len(rows):,} rows",
                "duplicates": f"Duplicates: keep the first of each, {counted(len(firsts), 'row')} in all",
            },
            sheet=table.name,
        )
        return firsts if answer == "duplicates" else rows


def drop_speeds(table: Table, report: Report) -> None:
    for at in table.having("speed"):
        if table.sample(at):
            report.note(
                f"{table.name}: {table.title(at)} has no effect, since travel times come from a matrix."
            )
        table.columns[at] = Column()


def _refuse_remarks(table: Table, report: Report) -> None:
    """A remark among the vehicles would otherwise become one, with no limits."""
    if table.name == ENTERED or not any(map(table.sample, table.having("capacity"))):
        return
    for number, row in zip(table.numbers, table.rows, strict=True):
        filled = [at for at, cell in enumerate(row) if cell]
        if len(filled) == 1 and filled[0] in table.having("id", "type"):
            message = (
                f"It holds only {quoted(row[filled[0]])}. Give this vehicle a capacity, or skip the row."
            )
            report.fault(message, table.name, number, table.column("capacity"))


def _flag(cell: str) -> float:
    if folded(cell) not in YES | NO:
        raise BadCellError("but must be yes or no.")
    return folded(cell) in YES


def _types(rows: list[Row]) -> tuple[VehicleType, ...]:
    alike: dict[tuple[VehicleType, bool], list[Row]] = {}
    for row in rows:
        for node in row.homes:
            alike.setdefault((replace(row.kind, depot=node, count=None), bool(_names(row))), []).append(row)
    uses: Counter[tuple[int, str]] = Counter()
    types = []
    for (kind, _), group in alike.items():
        counts = [row.kind.count for row in group]
        ids = tuple(_distinct(name, kind.depot, uses) for row in group for name in _names(row))
        types.append(replace(kind, count=None if None in counts else sum(filter(None, counts)), ids=ids))
    return tuple(sorted(types, key=lambda kind: kind.depot))


def _names(row: Row) -> list[str]:
    """Two of "van" are "van 1" and "van 2". Those without an id, or without number, are numbered later."""
    count = row.kind.count
    if not row.id or not count or count > MOST_NAMED_VEHICLES:
        return []
    return [row.id] if count == 1 else [f"{row.id} {rank}" for rank in range(1, count + 1)]


def _distinct(name: str, depot: int, uses: Counter[tuple[int, str]]) -> str:
    uses[depot, name] += 1
    return name if uses[depot, name] == 1 else _distinct(f"{name} ({uses[depot, name]})", depot, uses)
