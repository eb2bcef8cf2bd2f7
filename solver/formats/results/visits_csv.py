"""Plans as a table, with a row for each visit."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from solver.errors import InputError
from solver.formats.base import Export, Format, InputFile
from solver.formats.results.trips import route_of
from solver.formats.results.visits import PLACE_COLUMNS, VisitTable
from solver.model import Instance, Plan
from solver.result import Result
from solver.text.cells import SpreadsheetIds, guarded, unguarded, without_point
from solver.text.delimited import sample, sniff_separator
from solver.text.lines import Line, quoted
from solver.text.values import number

SEPARATORS = ",;\t"
HEADER_LINES = 10
NEEDED = {"route", "stop"}

Record = tuple[int, dict[str, str]]
"""A row's number, and its cells by their headings in lower case."""


class StatedVisit(NamedTuple):
    line: int
    trip: str
    order: float
    stop: str


def render(result: Result) -> bytes:
    instance, table = result.instance, VisitTable(result.instance, result.plans)
    header, several = table.header, len(result.plans) > 1
    places, vehicles = ids_of(instance)
    spellings = {"vehicle": vehicles.cell} | dict.fromkeys(PLACE_COLUMNS, places.cell)

    def cell(heading: str, value: str | float | None) -> str:
        if isinstance(value, str):
            return spellings.get(heading, guarded)(value)
        return "" if value is None else _figure(value)

    out = io.StringIO()
    writer = csv.writer(out)
    headings = [*header, *(guarded(name.lower()) for name in instance.details)]
    writer.writerow(headings + (["plan", "plan_distance", "plan_balance"] if several else []))
    for rank, plan in enumerate(result.plans, 1):
        which = [rank, _figure(plan.distance), _figure(plan.balance or 0)] if several else []
        for node, row in table.rows(plan):
            details = [guarded(entries[node]) for entries in instance.details.values()]
            writer.writerow([*(cell(heading, row.get(heading)) for heading in header), *details, *which])
    # Excel needs a byte-order mark to read anything but ASCII, and other programs prefer none.
    return out.getvalue().encode("ascii" if out.getvalue().isascii() else "utf-8-sig")


def ids_of(instance: Instance) -> tuple[SpreadsheetIds, SpreadsheetIds]:
    """The ids of the instance's places, and those of its vehicles."""
    vehicles = [name for vehicle_type in instance.fleet for name in vehicle_type.ids]
    if vehicles and not all(vehicle_type.ids for vehicle_type in instance.fleet):
        # Vehicles without ids are numbered, and number 1 must not be taken for a vehicle named "001".
        vehicles += map(str, range(1, instance.stops + 1))
    return SpreadsheetIds(instance.ids), SpreadsheetIds(vehicles)


def _figure(value: float) -> str:
    return f"{value:.12g}"


def recognises(file: InputFile) -> bool:
    return _header(file.lines) is not None


def _header(lines: Sequence[Line]) -> tuple[int, str] | None:
    """The header's line, and the separator that it uses."""
    for line in lines[:HEADER_LINES]:
        text = line.text.replace('"', "")
        separator = sniff_separator(text, SEPARATORS, _needed_headers)
        if any(_needed_headers(row) == len(NEEDED) for row in sample(text, separator)):
            return line.number, separator
    return None


def _needed_headers(row: list[str]) -> int:
    return len(NEEDED.intersection(cell.lower() for cell in row))


def read_plan(file: InputFile, instance: Instance) -> Plan:
    return plan_of(list(_records(file.text, file.lines)), instance)


def plan_of(records: Sequence[Record], instance: Instance) -> Plan:
    """The plan in the rows, or the first plan of a front. Rows with an `order` may be sorted in any way."""
    drivers: dict[str, tuple[str, str]] = {}
    visits: dict[str, list[StatedVisit]] = {}
    places, vehicles = ids_of(instance)
    plans = {cells["plan"] for _, cells in records if cells.get("plan") and "plan_balance" in cells}
    first = min(plans, key=_by_number, default=None)
    for line, row in records:
        if (first and row["plan"] != first) or not (label := _label(row.get("route", ""))):
            continue
        depot = places.find(row.get("depot", "")) or instance.only_depot or ""
        if not (depot and row.get("stop")):
            raise InputError(f"The row names no {'stop' if depot else 'depot'}. Fill it in.", line=line)
        driver = (depot, vehicles.find(row.get("vehicle", "")))
        if drivers.setdefault(label, driver) != driver:
            raise InputError(
                "An earlier row gives this route another depot or vehicle. Make all its rows agree.",
                line=line,
            )
        order = number(row["order"].replace(",", "."), "order", line) if "order" in row else line
        trip = _label(row.get("trip", "")).lower()
        visits.setdefault(label, []).append(StatedVisit(line, trip, order, places.find(row["stop"])))
    # The export of a plan without routes lists every stop as left out.
    if not visits and not any(row.get("stop") and "route_distance" in row for _, row in records):
        raise InputError("The table has no row with a route, so it holds no plan.")
    may_reload = any(vehicle_type.most_trips > 1 for vehicle_type in instance.fleet)
    routes = []
    for label in sorted(visits, key=_by_number):
        depot, vehicle = drivers[label]
        trips = _trips(visits[label], depot if may_reload else None)
        routes.append(route_of(depot, trips, vehicle or None))
    return Plan(tuple(routes))


def _label(cell: str) -> str:
    """A route's or trip's name, which is the same whether it is typed as 1, as 1.0 or at full width."""
    return without_point(unicodedata.normalize("NFKC", cell))


def _by_number(label: str) -> tuple[int, str]:
    """A sort key that puts 9 before 10."""
    return len(label), label


def _trips(visits: list[StatedVisit], depot: str | None) -> list[list[str]]:
    """One route's trips. A trip begins where the column `trip` changes, and at a row for this depot.

    The order may count through the whole route, or begin again with each trip. Trips then follow their
    numbers or, if they have none, the order in which the table first names them.
    """
    ordered = sorted(visits, key=attrgetter("order"))
    if len({visit.order for visit in visits}) < len(visits):
        if any(visit.trip for visit in visits) and (blank := [each for each in visits if not each.trip]):
            raise InputError(
                "The row names no trip, but others of its route do. Fill it in.", line=blank[0].line
            )
        listed = list(dict.fromkeys(visit.trip for visit in visits))
        if all(trip[-1:].isdecimal() for trip in listed):
            listed.sort(key=_by_number)
        ranks = {trip: rank for rank, trip in enumerate(listed)}
        ordered.sort(key=lambda visit: ranks[visit.trip])
    trips: list[list[str]] = [[]]
    labels: list[str] = []
    for visit in ordered:
        if visit.trip and visit.trip not in labels[-1:]:
            if visit.trip in labels:
                raise InputError(
                    f"The row belongs to trip {quoted(visit.trip)}, but comes after a stop of trip "
                    f"{quoted(labels[-1])}. Change its trip or its order.",
                    line=visit.line,
                )
            if labels:
                trips.append([])
            labels.append(visit.trip)
        if visit.stop == depot:
            trips.append([])
        else:
            trips[-1].append(visit.stop)
    return trips


def record(header: Sequence[str], cells: Iterable[str]) -> dict[str, str]:
    """A row's cells by their headings. If two columns have the same heading, the first counts."""
    row = [*map(unguarded, cells), *[""] * len(header)]
    return dict(reversed([(name.strip().lower(), cell) for name, cell in zip(header, row, strict=False)]))


def _records(text: str, lines: Sequence[Line]) -> Iterator[Record]:
    first, separator = _header(lines) or (1, ",")
    rows = io.StringIO(text, newline="").readlines()[first - 1 :]
    reader = csv.reader(rows, delimiter=separator, skipinitialspace=True)
    try:
        header = next(reader)
        for row in reader:
            yield first - 1 + reader.line_num, record(header, row)
    except csv.Error as error:
        raise InputError(f"The table cannot be read: {error}.", line=first - 1 + reader.line_num) from None


FORMAT = Format(
    name="Table of visits",
    extension="csv",
    recognises=recognises,
    read_plan=read_plan,
    write=Export(label="CSV", media_type="text/csv; charset=utf-8", render=render, holds_front=True),
)
