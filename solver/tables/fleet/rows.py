"""Remove duplicate rows from a fleet, and group identical vehicles into types."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from solver.model import VehicleType
from solver.tables.cells.keys import loose
from solver.tables.headers.matching import concepts_of
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.sheets.input_table import InputTable
from solver.tables.table_reading import ENTERED
from solver.text.lines import quoted
from solver.text.wording import counted

MOST_NAMED_VEHICLES = 1000


class FleetRow(NamedTuple):
    number: int
    id: str
    vehicle_type: VehicleType
    """Its depot is not yet set."""
    depots: tuple[int, ...]


def without_duplicates(table: InputTable, rows: list[FleetRow], log: ReadingLog) -> list[FleetRow]:
    """A row repeats another that has its id or, without ids, is the same in every cell.

    A name such as "van" may head rows that differ, and a number may start again at each depot.
    """
    at = table.column("id")
    is_id = at is not None and not concepts_of(table.header_cells[at]).isdisjoint(("id", "code", "number"))
    cells = dict(zip(table.numbers, table.rows, strict=True))
    groups: dict[object, list[FleetRow]] = {}
    for row in rows:
        if row.id and (is_id or not row.id.replace(" ", "").isalpha()):
            is_one = row.vehicle_type.count == 1 and not table.having("count") and not row.id.isdecimal()
            key: object = (loose(row.id), () if is_one else row.depots)
        else:
            key = tuple(map(loose, cells[row.number]))
        groups.setdefault(key, []).append(row)
    if len(groups) == len(rows) or table.name == ENTERED:
        return rows
    repeated = next(group for group in groups.values() if len(group) > 1)
    firsts = [group[0] for group in groups.values()]
    differ = any(row.vehicle_type != group[0].vehicle_type for group in groups.values() for row in group)
    example = rows_named([row.number for row in repeated])
    if repeated[0].id:
        example = f"{quoted(repeated[0].id)} in {example}"
    remark = " Some of the repeats have different values." if differ else ""
    answer = log.ask(
        "repeats" if table.key == "fleet" else f"{table.key}-repeats",
        f"{table.name} repeats vehicles, such as {example}.{remark} "
        "Are the repeats more vehicles, or duplicates?",
        {
            "more": f"More vehicles: keep all {len(rows):,} rows",
            "duplicates": f"Duplicates: keep the first of each, {counted(len(firsts), 'row')} in all",
        },
        sheet=table.name,
    )
    return firsts if answer == "duplicates" else rows


def vehicle_types(rows: list[FleetRow]) -> tuple[VehicleType, ...]:
    """Rows make one type if their `VehicleType`s are equal in everything but the count and the ids."""
    alike: dict[tuple[VehicleType, bool], list[FleetRow]] = {}
    for row in rows:
        for node in row.depots:
            end = None if row.vehicle_type.end == node else row.vehicle_type.end
            kind = replace(row.vehicle_type, depot=node, end=end, count=None)
            alike.setdefault((kind, bool(_names(row))), []).append(row)
    uses: Counter[tuple[int, str]] = Counter()
    types = []
    for (vehicle_type, _), group in alike.items():
        counts = [row.vehicle_type.count for row in group]
        ids = tuple(_distinct(name, vehicle_type.depot, uses) for row in group for name in _names(row))
        types.append(
            replace(vehicle_type, count=None if None in counts else sum(filter(None, counts)), ids=ids)
        )
    return tuple(sorted(types, key=lambda vehicle_type: vehicle_type.depot))


def _names(row: FleetRow) -> list[str]:
    """Two of "van" are "van 1" and "van 2". Vehicles without an id or a count are numbered later."""
    count = row.vehicle_type.count
    if not row.id or not count or count > MOST_NAMED_VEHICLES:
        return []
    return [row.id] if count == 1 else [f"{row.id} {rank}" for rank in range(1, count + 1)]


def _distinct(name: str, depot: int, uses: Counter[tuple[int, str]]) -> str:
    uses[depot, name] += 1
    return name if uses[depot, name] == 1 else _distinct(f"{name} ({uses[depot, name]})", depot, uses)
