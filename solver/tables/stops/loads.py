"""The dimensions of the load, and which capacity limits each."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solver.model import VehicleType
from solver.tables.columns.detection import is_numeric
from solver.tables.columns.numbers import convertible
from solver.tables.columns.unused import NONE
from solver.tables.headers.matching import is_period, meanings
from solver.tables.headers.vocabulary import folded
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.units import UNITS, WEIGHTS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.wording import counted


class LoadDimension(NamedTuple):
    """A kind of load, such as weight. Its `key` is empty if the demand has no name."""

    key: str
    unit: str

    @property
    def label(self) -> str:
        unit = UNITS["load"][self.unit].label if self.unit else ""
        return f"{self.key} ({unit})" if self.key and unit else self.key or unit


def choose_demand(tables: Sequence[InputTable], log: ReadingLog) -> None:
    """Where no header names the demand, it may be one of several days, or any number in a joined table."""
    for table in tables:
        has_demand = any(other.having("demand") for other in tables)
        is_bare = table.role == "joined" and not table.having(
            "service", "earliest", "latest", "window", "lat", "x"
        )
        options = [
            at
            for at in table.having("ignored")
            if at not in table.recipe.columns
            and (is_period(table.header_cells[at]) or (is_bare and not has_demand))
            and is_numeric(table, at)
        ]
        if not options or table.having("demand", "pickup"):
            continue
        by_key = {table.titles[at].replace(" ", "-"): at for at in reversed(options)}
        choices = {key: table.titles[at] for key, at in reversed(by_key.items())}
        answer = log.ask(
            "demand" if "demand" not in log.questions else f"{table.key}-demand",
            f"Which column of {table.name} holds the demand to plan for?",
            choices | {NONE: "None of them"},
            next(iter(choices)) if len(choices) == 1 and not has_demand else None,
            table.name,
        )
        log.asked_columns |= {(table.name, at) for at in options}
        if answer in by_key:
            named = [
                found
                for found in meanings(table.header_cells[by_key[answer]], "stops")
                if found.field == "demand"
            ]
            table.columns[by_key[answer]] = ColumnMeaning(field="demand", unit=named[0].unit if named else "")


def name_dimensions(table: InputTable) -> None:
    """Give each load column of a table its own dimension. A second column of one name goes by its title."""
    taken = set()
    for at in table.having("demand", "capacity"):
        column = table.columns[at]
        if column.dimension in taken:
            title = folded(table.titles[at])
            column.dimension = title if title not in taken else f"{title} {at + 1}"
        taken.add(column.dimension)


def dimensions_of(
    tables: Sequence[InputTable], places: Sequence[PlaceRow], log: ReadingLog
) -> list[LoadDimension]:
    """The load dimensions, of which there is at least one. Those that no stop needs are left out."""
    found: dict[str, tuple[InputTable, int]] = {}
    for table in tables:
        for at in [*table.having("demand"), *table.having("pickup")]:
            key, unit = table.columns[at].dimension, table.columns[at].unit
            other, first = found.setdefault(key, (table, at))
            if unit != other.columns[first].unit and unit and other.columns[first].unit:
                log.fault(
                    f"{table.title(at)} is in a different unit from {other.title(first)} of {other.name}. "
                    "Use the same unit in both.",
                    table.name,
                )
    needed = [
        key
        for key in found
        if any(place.demand.get(key) or place.pickup.get(key) for place in places if not place.depot)
    ]
    for key, (table, at) in found.items():
        if key not in needed and table.sample(at):
            log.note(f"{table.name}: {table.title(at)} is 0 for every stop, so it has no effect.")
    kept = {key: found[key] for key in needed or list(found)[:1]}
    return [LoadDimension(key, table.columns[at].unit) for key, (table, at) in kept.items()] or [
        LoadDimension("", "")
    ]


def exceeds_fleet(
    places: Sequence[PlaceRow], dimensions: Sequence[LoadDimension], fleet: Sequence[VehicleType]
) -> bool:
    """Whether the stops need more of some load than all vehicles together carry."""
    stops = [place for place in places if not place.depot]
    return any(
        max(sum(stop.demand.get(key, 0) for stop in stops), sum(stop.pickup.get(key, 0) for stop in stops))
        > sum(
            vehicle_type.capacity[at] * vehicle_type.count if vehicle_type.count else math.inf
            for vehicle_type in fleet
        )
        for at, (key, _) in enumerate(dimensions)
    )


def capacity_columns(
    table: InputTable, dimensions: Sequence[LoadDimension], log: ReadingLog, *, is_plain: bool
) -> list[int | None]:
    """For each dimension, the column of the fleet that limits it.

    With `is_plain`, the demand without a name is headed "demand", and so goes with a plain "capacity".
    """
    columns = {table.columns[at].dimension: at for at in table.having("capacity")}
    keys = [dimension.key for dimension in dimensions]
    if len(keys) > 1 and "" in columns and (free := [key for key in keys if key not in columns or not key]):
        at = columns.pop("")
        choices = {(key or "demand").replace(" ", "-"): key for key in free}
        answer = log.ask(
            "capacity",
            f"The stops have {counted(len(keys), 'kind')} of demand. "
            f"Which kind does {table.title(at)} limit?",
            {choice: key or "The demand without a name" for choice, key in choices.items()},
            next(iter(choices)) if len(free) == 1 else "demand" if "" in free and is_plain else None,
            table.name,
        )
        columns |= {choices[answer]: at} if answer else {}
    elif len(keys) == 1 and columns and keys[0] not in columns:
        columns = _lone_capacity(table, dimensions[0], columns, log)
    for dimension in dimensions if len(keys) > 1 else ():
        if (
            dimension.key not in columns
            and (spare := _spare_capacity(table, dimension, keys, columns, log)) is not None
        ):
            columns = {key: other for key, other in columns.items() if other != spare} | {
                dimension.key: spare
            }
    unlimited = [dimension.label or "demand" for dimension in dimensions if dimension.key not in columns]
    if unlimited and columns:
        log.note(f"{table.name} gives no capacity for {listed(unlimited)}, which is therefore unlimited.")
    return [columns.get(key) for key in keys]


def conversion(table: InputTable, at: int, dimension: LoadDimension, log: ReadingLog) -> float:
    """The factor from the unit of a capacity to the unit of its demand."""
    unit, units = table.columns[at].unit, UNITS["load"]
    if not unit or not dimension.unit:
        if unit and unit not in ("kg", "m3") and f"{table.key}-load-unit" not in log.questions:
            log.note(
                f"The demand has no unit, so it is assumed to be in {units[unit].label}, like the capacity."
            )
        return 1
    if not convertible(unit, dimension.unit):
        log.fault(
            f"{table.title(at)} is a {'weight' if unit in WEIGHTS else 'volume'}, but the demand is in "
            f"{units[dimension.unit].label}. Give a capacity of the same kind.",
            table.name,
        )
    return units[unit].factor / units[dimension.unit].factor


def _spare_capacity(
    table: InputTable, dimension: LoadDimension, keys: list[str], columns: dict[str, int], log: ReadingLog
) -> int | None:
    """A demand without a capacity and a capacity without a demand may be one load under two names."""
    spare = {
        key.replace(" ", "-"): at
        for key, at in columns.items()
        if key not in keys and not {key, dimension.key} <= {"weight", "volume", "pallets"}
    }
    if not spare:
        return None
    answer = log.ask(
        f"capacity-{dimension.key or 'demand'}".replace(" ", "-"),
        f"Which column of {table.name} limits the stops' {dimension.label or 'demand'}?",
        {key: table.titles[at] for key, at in spare.items()} | {NONE: "None of them"},
        sheet=table.name,
    )
    return spare.get(answer or "")


def _lone_capacity(
    table: InputTable, dimension: LoadDimension, columns: dict[str, int], log: ReadingLog
) -> dict[str, int]:
    if "" in columns or (len(columns) == 1 and not dimension.key):
        return {dimension.key: columns.get("", next(iter(columns.values())))}
    choices = {key.replace(" ", "-"): at for key, at in columns.items()}
    answer = log.ask(
        "capacity",
        f"Which column of {table.name} limits the stops' {dimension.label or 'demand'}?",
        {key: table.titles[at] for key, at in choices.items()} | {NONE: "None of them"},
        sheet=table.name,
    )
    return {dimension.key: choices[answer]} if answer in choices else {}
