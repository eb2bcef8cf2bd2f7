"""The rows of a table of stops or depots, each as a place."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.tables.cells.numerals import is_blank
from solver.tables.columns.numbers import read_numbers
from solver.tables.columns.skills import read_skills
from solver.tables.columns.unused import key_for
from solver.tables.headers.vocabulary import DEPOT, folded
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.schema.fields import DETAILS, FIELDS, LOAD_FIELDS, STOP_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.coordinates import Pair, read_coordinates
from solver.tables.stops.overnight import Window
from solver.tables.stops.priorities import read_priorities, read_prizes
from solver.tables.stops.windows import ALWAYS, WindowReader
from solver.text.lines import quoted

# Pandas saves the id 12 as 12.0 once the column has a gap.
WHOLE_WITH_POINT = re.compile(r"\d+[.,]0")


class VehicleWish(NamedTuple):
    """A cell that names the vehicles which may serve a stop."""

    table: InputTable
    row: int
    at: int


@dataclass(slots=True, eq=False)
class PlaceRow:
    """A stop or a depot, with the row that it was read from."""

    table: InputTable
    row: int
    """Its position among the table's rows."""
    id: str
    coordinates: Pair | None = None
    window: Window = ALWAYS
    values: dict[str, float] = field(default_factory=dict)
    """By the name of one of `STOP_FIELDS`, or "priority". An empty cell gives 0."""
    demand: dict[str, float] = field(default_factory=dict)
    pickup: dict[str, float] = field(default_factory=dict)
    further_windows: tuple[Window, ...] = ()
    release: float = 0.0
    prize: float | None = None
    """Infinite if the stop must be served, and None if no column speaks of that."""
    collects: bool = False
    """A cell says that the row is a pickup."""
    shipment: str = ""
    """The label that both ends of a shipment have."""
    is_split: bool = False
    """Its row holds both ends of a shipment."""
    vehicles: list[VehicleWish] = field(default_factory=list)
    details: dict[str, str] = field(default_factory=dict)
    skills: frozenset[str] = frozenset()
    type: str = ""
    depot: bool = False

    @property
    def where(self) -> tuple[str, int]:
        """The sheet and the row's number in it."""
        return self.table.name, self.table.numbers[self.row]

    @property
    def name(self) -> str:
        return self.details.get("Name", "")

    @property
    def service(self) -> float:
        return self.values.get("service", 0.0)

    @property
    def has_load(self) -> bool:
        return any(self.demand.values()) or any(self.pickup.values())

    @property
    def windows(self) -> list[Window]:
        """All that are given, or else one that is always open."""
        return [each for each in (self.window, *self.further_windows) if each != ALWAYS] or [ALWAYS]

    def cell(self, at: int | None) -> str:
        return "" if at is None else self.table.cells(at)[self.row]


def read_places(table: InputTable, window_reader: WindowReader, log: ReadingLog) -> list[PlaceRow]:
    columns = ids_of(table), read_coordinates(table, log), window_reader.windows(table)
    places = [PlaceRow(table, row, *values) for row, values in enumerate(zip(*columns, strict=True))]
    for place, text, skills in zip(places, table.texts("type"), read_skills(table), strict=True):
        place.type, place.skills = text, skills
    for name in STOP_FIELDS:
        if (at := table.column(name)) is not None:
            for place, value in zip(places, window_reader.numbers(table, at), strict=True):
                place.values[name] = value or 0.0
    _read_loads(table, places, log)
    _read_rules(table, places, window_reader, log)
    for at in table.having(*DETAILS):
        label = FIELDS[table.columns[at].field].label
        for place, text in zip(places, table.cells(at), strict=True):
            if text:
                before = place.details.get(label)
                place.details[label] = f"{before}, {text}" if before else str(text)
    return places


def _read_loads(table: InputTable, places: list[PlaceRow], log: ReadingLog) -> None:
    """A negative demand is a pickup."""
    negative: dict[PlaceRow, dict[str, float]] = {}
    for at in table.having(*LOAD_FIELDS):
        column = table.columns[at]
        for place, amount in zip(places, read_numbers(table, at, log), strict=True):
            if column.field == "demand":
                place.demand[column.dimension] = max(amount or 0.0, 0.0)
            if amount and (column.field == "pickup" or amount < 0):
                place.pickup[column.dimension] = place.pickup.get(column.dimension, 0.0) + abs(amount)
            if amount and amount < 0 and column.field == "demand":
                negative.setdefault(place, {})[column.dimension] = -amount
    _settle_mixed_signs(table, negative, log)


def _settle_mixed_signs(
    table: InputTable, negative: dict[PlaceRow, dict[str, float]], log: ReadingLog
) -> None:
    """A weight and a volume are of the same goods, but full and empty crates may go in opposite ways."""
    mixed = [place for place in negative if any(place.demand.values()) and folded(place.type) not in DEPOT]
    if not mixed:
        return
    answer = log.ask(
        key_for(table, "mixed-signs"),
        f"{table.name} has both a negative and a positive demand in "
        f"{rows_named([place.where[1] for place in mixed])}. What happens to the goods of such a row?",
        {
            "pickup": "All are picked up",
            "delivery": "All are delivered",
            "both": "The negative amounts are picked up, and the positive ones are delivered",
        },
        sheet=table.name,
    )
    for place in mixed:
        if answer == "pickup":
            for key, amount in place.demand.items():
                place.pickup[key], place.demand[key] = place.pickup.get(key, 0.0) + amount, 0.0
        elif answer == "delivery":
            for key, amount in negative[place].items():
                place.pickup[key], place.demand[key] = place.pickup[key] - amount, amount
            place.pickup = {key: amount for key, amount in place.pickup.items() if amount}


def _read_rules(
    table: InputTable, places: list[PlaceRow], window_reader: WindowReader, log: ReadingLog
) -> None:
    for place, windows in zip(places, window_reader.further(table), strict=True):
        place.further_windows = windows
    for at in table.having("loading"):
        for place, value in zip(places, window_reader.numbers(table, at), strict=True):
            place.values["service"] = value or 0.0
    for at in table.having("release"):
        for place, (time, _) in zip(places, window_reader.times(table, at), strict=True):
            place.release = max(time, 0.0)
    for at in table.having("priority"):
        for place, level in zip(places, read_priorities(table, at, log), strict=True):
            place.values["priority"] = level
    for at in table.having("prize"):
        for place, prize in zip(places, read_prizes(table, at, log), strict=True):
            place.prize = prize
    for at in table.having("vehicle", "vehicle_type"):
        for place in places:
            if not is_blank(place.cell(at)):
                place.vehicles.append(VehicleWish(table, place.row, at))


def ids_of(table: InputTable) -> list[str]:
    """Each row's id. Places in a table without ids are numbered from 1."""
    if table.column("id") is None and table.role != "fleet":
        prefix = {"stops": "", "depots": "Depot "}.get(table.key, f"{table.sheet.title} ")
        return [f"{prefix}{rank}" for rank in table.ranks]
    ids = [" ".join(cell.split()) for cell in table.texts("id")]
    if all(WHOLE_WITH_POINT.fullmatch(name) for name in ids if name):
        return [name[:-2] for name in ids]
    return ids


def note_empty_demands(table: InputTable, places: list[PlaceRow], log: ReadingLog) -> None:
    for at in table.having("demand"):
        rows = [
            p.where[1]
            for p in places
            if p.table is table and not (p.depot or p.pickup) and is_blank(p.cell(at))
        ]
        if rows and len(rows) < len(table.rows):
            log.note(f"{table.name}: {table.title(at)} is empty in {rows_named(rows)}, and counts as 0.")


def ask_about_unknown_demands(places: list[PlaceRow], log: ReadingLog) -> None:
    """An empty cell or a dash means no demand. "n/a" is unknown, and may overload a vehicle."""
    idle = [place for place in places if not (place.depot or place.has_load)]
    for table in dict.fromkeys(place.table for place in idle):
        for at in table.having("demand"):
            cells = {place.where[1]: place.cell(at) for place in idle if place.table is table}
            if rows := [number for number, cell in cells.items() if is_blank(cell) and cell[-1:].isalpha()]:
                log.ask(
                    key_for(table, "unknown-demand"),
                    f"{table.title(at)} in {table.name} is {quoted(cells[rows[0]])} in {rows_named(rows)}. "
                    "Fill in the demand, or confirm that it is 0.",
                    {"zero": "Count it as 0"},
                    sheet=table.name,
                )
