"""Plans as a table, with a row for each visit."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

import numpy as np

from solver.errors import InputError
from solver.formats.text import Line
from solver.formats.values import number
from solver.model import CheckedRoute, Instance, Plan, Route
from solver.result import Result

SEPARATORS = ",;\t"
HEADER_LINES = 10
# A spreadsheet would compute text that begins like this. An apostrophe in front keeps it text, and text
# that begins with an apostrophe gets another, so that reading can always take one off.
NEEDS_APOSTROPHE = re.compile(r"[=+\-@'\s\uff1d\uff0b\uff0d\uff20]")
# Pandas and spreadsheets may save the id 12 as 12.0.
WHOLE_WITH_POINT = re.compile(r"(\d+)[.,]0+")


def render(result: Result) -> bytes:
    instance = result.instance
    dimensions = instance.demand.shape[1]
    loads = ["load"] if dimensions == 1 else [f"load_{at + 1}" for at in range(dimensions)]
    header = ["route", "vehicle", "depot", "order", "stop", *loads, "distance"]
    header += ["arrive", "wait", "start", "leave", "route_distance", "route_duration"]
    out = io.StringIO()
    writer = csv.writer(out)
    several = len(result.plans) > 1
    writer.writerow(header + (["plan", "plan_distance", "plan_balance"] if several else []))
    for rank, plan in enumerate(result.plans, 1):
        which = [rank, _figure(plan.distance), _figure(plan.balance or 0)] if several else []
        for label, route in enumerate(plan.routes, 1):
            writer.writerows([*row, *which] for row in _rows(instance, label, route))
        for stop in plan.unserved:
            row = ["", "", "", "", _cell(stop), *map(_figure, instance.demand[instance.node_of[stop]])]
            writer.writerow(row + [""] * (len(header) - len(row)))
    # Excel needs a byte-order mark to read anything but ASCII, and other programs prefer none.
    return out.getvalue().encode("ascii" if out.getvalue().isascii() else "utf-8-sig")


def _rows(instance: Instance, label: int, route: CheckedRoute) -> Iterator[list[str | int]]:
    path = np.array([instance.node_of[name] for name in (route.depot, *route.stops)])
    legs, loads = instance.legs(path[:-1], path[1:]).tolist(), instance.demand[path[1:]].tolist()
    for at, (stop, visit) in enumerate(zip(route.stops, route.visits, strict=True)):
        times = (visit.arrive, visit.start - visit.arrive, visit.start, visit.leave)
        figures = map(_figure, (*loads[at], legs[at], *times, route.distance, route.duration))
        yield [label, _cell(route.vehicle or ""), _cell(route.depot), at + 1, _cell(stop), *figures]


def _figure(value: float) -> str:
    return f"{value:.12g}"


def _cell(text: str) -> str:
    return f"'{text}" if NEEDS_APOSTROPHE.match(text) or text != text.strip() else text


def recognises_plan(lines: Sequence[Line]) -> bool:
    return _header(lines) is not None


def _header(lines: Sequence[Line]) -> tuple[int, str] | None:
    """The header's line, and the separator that it uses."""
    for line in lines[:HEADER_LINES]:
        for separator in SEPARATORS:
            if {"route", "stop"} <= {cell.strip('" ').lower() for cell in line.text.split(separator)}:
                return line.number, separator
    return None


def parse_plan(text: str, lines: Sequence[Line], instance: Instance) -> Plan:
    """Of a front, its first plan. Rows that keep their `order` may be sorted in any way."""
    drivers: dict[str, tuple[str, str]] = {}
    visits: dict[str, list[tuple[float, str]]] = {}
    known = {*instance.ids, *(name for kind in instance.fleet for name in kind.ids)}
    records = list(_records(text, lines))
    plans = {cells["plan"] for _, cells in records if cells.get("plan") and "plan_balance" in cells}
    first = min(plans, key=lambda plan: (len(plan), plan), default=None)
    for line, cells in records:
        if first and cells["plan"] != first:
            continue
        row = {column: cell if cell in known else _without_point(cell) for column, cell in cells.items()}
        if not (label := row.get("route")):
            continue
        depot = row.get("depot") or (instance.ids[0] if instance.depots == 1 else "")
        if not (depot and row.get("stop")):
            raise InputError(f"The row names no {'stop' if depot else 'depot'}. Fill it in.", line=line)
        driver = (depot, row.get("vehicle", ""))
        if drivers.setdefault(label, driver) != driver:
            raise InputError(
                "The route has another depot or vehicle on an earlier row. Give all its rows the same.",
                line=line,
            )
        order = number(row["order"], "order", line) if "order" in row else line
        visits.setdefault(label, []).append((order, row["stop"]))
    if not visits:
        raise InputError("The table has no row with a route, so it holds no plan.")
    routes = []
    for label in sorted(visits, key=lambda label: (len(label), label)):
        stops = tuple(stop for _, stop in sorted(visits[label], key=lambda visit: visit[0]))
        routes.append(Route(drivers[label][0], stops, drivers[label][1] or None))
    return Plan(tuple(routes))


def _without_point(cell: str) -> str:
    return match[1] if (match := WHOLE_WITH_POINT.fullmatch(cell)) else cell


def _records(text: str, lines: Sequence[Line]) -> Iterator[tuple[int, dict[str, str]]]:
    first, separator = _header(lines) or (1, ",")
    rows = io.StringIO(text, newline="").readlines()[first - 1 :]
    reader = csv.reader(rows, delimiter=separator, skipinitialspace=True)
    try:
        header = [name.strip().lower() for name in next(reader)]
        for row in reader:
            cells = [cell[1:] if cell.startswith("'") else cell.strip() for cell in row]
            yield first - 1 + reader.line_num, dict(zip(header, cells + [""] * len(header), strict=False))
    except csv.Error as error:
        raise InputError(f"The table cannot be read: {error}.", line=first - 1 + reader.line_num) from None
