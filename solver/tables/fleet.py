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
from solver.tables.keys import Index, loose
from solver.tables.loads import Dimension, capacity_columns, conversion
from solver.tables.numerals import is_blank
from solver.tables.places import Place, ids_of
from solver.tables.quantities import BadCellError, Values, each_cell, read_numbers
from solver.tables.reading import ENTERED
from solver.tables.recipe import Column
from solver.tables.report import Report, listed, rows_named
from solver.tables.table import Table
from solver.tables.vocabulary import NO, YES, folded
from solver.tables.windows import Timetable

NUMBERS = ("count", "fixed_cost", "distance_cost", "speed", "max_duration", "max_distance")
MOST_NAMED_VEHICLES = 1000
EVERY = "each"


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
        dimensions: Sequence[Dimension],
        units: Units,
        usual: VehicleType,
        timetable: Timetable,
        report: Report,
    ) -> None:
        self._depots, self._dimensions, self._units = depots, dimensions, units
        self._usual, self._timetable, self._report = usual, timetable, report

    def read(self, tables: Sequence[Table]) -> tuple[VehicleType, ...]:
        """Vehicles that are alike make one type. Without any table, each depot has as many as it needs."""
        if not tables:
            return tuple(replace(self._usual, depot=node) for node in range(len(self._depots)))
        rows = [row for table in tables for row in self._without_duplicates(table, list(self._rows(table)))]
        if not rows and not self._report.faults:
            self._report.fault("The fleet has no vehicles. Add some, or leave the table out.", tables[0].name)
        fleet = _types(rows)
        homes = {kind.depot for kind in fleet}
        if fleet and (idle := [quoted(depot.id) for at, depot in enumerate(self._depots) if at not in homes]):
            self._report.note(f"No vehicle starts from the depot {listed(idle)}.")
        return fleet

    def _rows(self, table: Table) -> Iterator[Row]:
        report = self._report
        values = {
            field: read_numbers(table, at, report, timed=self._timetable.timed and table.name != ENTERED)
            for field in NUMBERS
            for at in table.having(field)[:1]
        }
        flags = {
            field: each_cell(table, at, report, _flag)
            for field in ("open", "returns")
            for at in table.having(field)
        }
        self._note_gaps(table)
        _refuse_remarks(table, report)
        columns = ids_of(table), self._capacities(table), self._timetable.windows(table), self._homes(table)
        for at, (name, capacity, shift, homes) in enumerate(zip(*columns, strict=True)):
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
                earliest=shift[0],
                latest=shift[1],
                open=any(cells[at] == (field == "open") for field, cells in flags.items()),
                **stated,
            )
            if count and (table.name, number) not in report.bad_rows:
                yield Row(number, name, kind, homes)

    def _note_gaps(self, table: Table) -> None:
        meanings = {"count": "one vehicle", "distance_cost": "1", "capacity": "no limit"}
        for at in table.having(*meanings):
            rows = [
                number for number, cell in zip(table.numbers, table.cells(at), strict=True) if is_blank(cell)
            ]
            if 0 < len(rows) < len(table.rows):
                self._report.note(
                    f"{table.name}: {table.title(at)} is empty in {rows_named(rows)}, "
                    f"which means {meanings[table.columns[at].field]}."
                )

    def _capacities(self, table: Table) -> list[tuple[float, ...]]:
        columns = capacity_columns(table, self._dimensions, self._report)
        limits = []
        for dimension, at in zip(self._dimensions, columns, strict=True):
            if at is None:
                limits.append([math.inf] * len(table.rows))
                continue
            values: Values = read_numbers(table, at, self._report)
            factor = conversion(table, at, dimension, self._report)
            limits.append([math.inf if value is None else value * factor for value in values])
        for at in set(table.having("capacity")).difference(columns):
            self._report.understood[table.name][at] = "No stop has such a demand"
            self._report.note(
                f"{table.name}: {table.title(at)} limits nothing, as no stop has such a demand."
            )
        return list(zip(*limits, strict=True))

    def _homes(self, table: Table) -> list[tuple[int, ...]]:
        depots, at = self._depots, table.column("depot")
        names = [
            Index(depot.id for depot in depots),
            Index(depot.cell(depot.table.column("id")) for depot in depots),
            Index(depot.name for depot in depots),
        ]
        homes = []
        for number, cell in zip(table.numbers, table.texts("depot"), strict=True):
            found = [node for index in names if (node := index.find(cell)) is not None]
            if not found and is_blank(cell):
                homes.append(self._usual_homes(table))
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

    def _usual_homes(self, table: Table) -> tuple[int, ...]:
        nodes = tuple(range(len(self._depots)))
        if len(nodes) < 2 or table.name == ENTERED:
            return nodes
        choices = {EVERY: "Each depot has all of them"} | {
            depot.id: f"At {depot.id}" for depot in self._depots
        }
        text = f"{table.name} has vehicles without a depot. Where are they?"
        answer = self._report.ask("home", text, choices, EVERY, table.name)
        return tuple(node for node in nodes if self._depots[node].id == answer) or nodes

    def _without_duplicates(self, table: Table, rows: list[Row]) -> list[Row]:
        """A row repeats another at its depot that has its id or, without ids, is the same throughout."""
        groups: dict[object, list[Row]] = {}
        for row in rows:
            groups.setdefault((loose(row.id) or row.kind, row.homes), []).append(row)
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
