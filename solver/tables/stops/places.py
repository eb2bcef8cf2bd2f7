"""The rows of a table of stops or depots, each as a place."""

import re
from dataclasses import dataclass, field

from solver.tables.cells.numerals import is_blank
from solver.tables.columns.numbers import read_numbers
from solver.tables.columns.skills import read_skills
from solver.tables.columns.unused import key_for
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.schema.fields import DETAILS, FIELDS, STOP_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.coordinates import Pair, read_coordinates
from solver.tables.stops.overnight import Window
from solver.tables.stops.windows import ALWAYS, WindowReader
from solver.text.lines import quoted

# Pandas saves the id 12 as 12.0 once the column has a gap.
WHOLE_WITH_POINT = re.compile(r"\d+[.,]0")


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
    """By the name of one of `STOP_FIELDS`. An empty cell gives 0."""
    demand: dict[str, float] = field(default_factory=dict)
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
    for at in table.having("demand"):
        for place, amount in zip(places, read_numbers(table, at, log), strict=True):
            place.demand[table.columns[at].dimension] = amount or 0.0
    for at in table.having(*DETAILS):
        label = FIELDS[table.columns[at].field].label
        for place, text in zip(places, table.cells(at), strict=True):
            if text:
                before = place.details.get(label)
                place.details[label] = f"{before}, {text}" if before else str(text)
    return places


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
        rows = [p.where[1] for p in places if p.table is table and not p.depot and is_blank(p.cell(at))]
        if rows and len(rows) < len(table.rows):
            log.note(f"{table.name}: {table.title(at)} is empty in {rows_named(rows)}, and counts as 0.")


def ask_about_unknown_demands(places: list[PlaceRow], log: ReadingLog) -> None:
    """An empty cell or a dash means no demand. "n/a" is unknown, and may overload a vehicle."""
    idle = [place for place in places if not (place.depot or any(place.demand.values()))]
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
