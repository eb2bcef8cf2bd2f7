"""Plans as a table, with a row for each visit."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solver.errors import InputError
from solver.formats.base import Export, Format, InputFile
from solver.model import CheckedPlan, Instance, Plan, Route
from solver.model.units import clock
from solver.result import Result
from solver.text.cells import SpreadsheetIds, guarded, unguarded, without_point
from solver.text.delimited import sample, sniff_separator
from solver.text.lines import Line
from solver.text.values import number

SEPARATORS = ",;\t"
HEADER_LINES = 10
NEEDED = {"route", "stop"}

Record = tuple[int, dict[str, str]]
"""A row's number, and its cells by their headings in lower case."""


def render(result: Result) -> bytes:
    instance = result.instance
    dimensions = instance.demand.shape[1]
    names = instance.units.loads or range(1, dimensions + 1)
    loads = ["load"] if dimensions == 1 else [f"load_{name}" for name in names]
    header = ["route", "vehicle", "depot", "order", "stop", *loads, "distance"]
    header += ["arrive", "wait", "start", "leave", "route_distance", "route_duration"]
    if instance.units.minutes:
        header.append("start_time")
    header += [guarded(name.lower()) for name in instance.details]
    out = io.StringIO()
    writer = csv.writer(out)
    several = len(result.plans) > 1
    writer.writerow(header + (["plan", "plan_distance", "plan_balance"] if several else []))
    ids = ids_of(instance)
    for rank, plan in enumerate(result.plans, 1):
        which = [rank, _figure(plan.distance), _figure(plan.balance or 0)] if several else []
        for node, row in _rows(instance, plan, *ids):
            details = [guarded(entries[node]) for entries in instance.details.values()]
            writer.writerow([*row, *[""] * (len(header) - len(row) - len(details)), *details, *which])
    # Excel needs a byte-order mark to read anything but ASCII, and other programs prefer none.
    return out.getvalue().encode("ascii" if out.getvalue().isascii() else "utf-8-sig")


def ids_of(instance: Instance) -> tuple[SpreadsheetIds, SpreadsheetIds]:
    """The ids of the instance's places, and those of its vehicles."""
    vehicles = [name for vehicle_type in instance.fleet for name in vehicle_type.ids]
    if vehicles and not all(vehicle_type.ids for vehicle_type in instance.fleet):
        # Vehicles without ids are numbered, and number 1 must not be taken for a vehicle named "001".
        vehicles += map(str, range(1, instance.stops + 1))
    return SpreadsheetIds(instance.ids), SpreadsheetIds(vehicles)


def _rows(
    instance: Instance, plan: CheckedPlan, places: SpreadsheetIds, vehicles: SpreadsheetIds
) -> Iterator[tuple[int, list[str | int]]]:
    """Each stop's node and its row, as far as it has figures."""
    for label, route in enumerate(plan.routes, 1):
        path = np.array([instance.node_of[name] for name in (route.depot, *route.stops)])
        legs, loads = instance.legs_along(path).tolist(), instance.demand[path[1:]].tolist()
        driver = (vehicles.cell(route.vehicle or ""), places.cell(route.depot))
        for at, (stop, visit) in enumerate(zip(route.stops, route.visits, strict=True)):
            times = (visit.arrive, visit.start - visit.arrive, visit.start, visit.leave)
            figures = list(map(_figure, (*loads[at], legs[at], *times, route.distance, route.duration)))
            figures += [clock(visit.start)] if instance.units.minutes else []
            yield instance.node_of[stop], [label, *driver, at + 1, places.cell(stop), *figures]
    for stop in plan.unserved:
        node = instance.node_of[stop]
        yield node, ["", "", "", "", places.cell(stop), *map(_figure, instance.demand[node])]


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
    visits: dict[str, list[tuple[float, str]]] = {}
    places, vehicles = ids_of(instance)
    plans = {cells["plan"] for _, cells in records if cells.get("plan") and "plan_balance" in cells}
    first = min(plans, key=lambda plan: (len(plan), plan), default=None)
    for line, row in records:
        if (first and row["plan"] != first) or not (label := without_point(row.get("route", ""))):
            continue
        depot = places.find(row.get("depot", "")) or (instance.ids[0] if instance.depots == 1 else "")
        if not (depot and row.get("stop")):
            raise InputError(f"The row names no {'stop' if depot else 'depot'}. Fill it in.", line=line)
        driver = (depot, vehicles.find(row.get("vehicle", "")))
        if drivers.setdefault(label, driver) != driver:
            raise InputError(
                "An earlier row gives this route another depot or vehicle. Make all its rows agree.",
                line=line,
            )
        order = number(row["order"].replace(",", "."), "order", line) if "order" in row else line
        visits.setdefault(label, []).append((order, places.find(row["stop"])))
    if not visits:
        raise InputError("The table has no row with a route, so it holds no plan.")
    routes = []
    for label in sorted(visits, key=lambda label: (len(label), label)):
        stops = tuple(stop for _, stop in sorted(visits[label], key=lambda visit: visit[0]))
        routes.append(Route(drivers[label][0], stops, drivers[label][1] or None))
    return Plan(tuple(routes))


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
