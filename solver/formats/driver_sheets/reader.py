"""Plans out of workbooks: from the drivers' sheets, or from a table of visits saved as a workbook."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from solver.errors import InputError
from solver.formats.base import InputFile
from solver.formats.driver_sheets.cells import (
    BREAK,
    DEPOT,
    END,
    ORDER,
    RELOAD,
    START,
    STOP,
    VEHICLE,
    VEHICLES,
)
from solver.formats.results import visits_csv
from solver.formats.results.trips import route_of
from solver.formats.workbooks import tabs_of
from solver.model import Instance, Plan, Route
from solver.text.cells import SpreadsheetIds
from solver.text.lines import quoted
from solver.text.values import number

HEADER_ROWS = 30


class PlanSheet(NamedTuple):
    name: str
    above: list[list[str]]
    """The rows above the header, or the first rows if there is no header."""
    header: list[str]
    """In lower case. Empty if no row has a heading for stops."""
    rows: list[tuple[int, list[str]]]

    @property
    def facts(self) -> dict[str, str]:
        """The value beside each label above the table."""
        return {cells[0].strip(): cells[1] for row in self.above if (cells := [c for c in row if c])[1:]}


def read_plan(file: InputFile, instance: Instance) -> Plan:
    """A plan is changed by moving rows between the drivers' sheets.

    The summary only serves to tell a plan without routes from a workbook without a plan.
    """
    sheets = [_sheet(tab.title, tab.rows) for tab in tabs_of(file.data, "This file")]
    for sheet in sheets:
        if visits_csv.NEEDED.issubset(sheet.header) and not _is_driver_sheet(sheet):
            records = [(row, visits_csv.record(sheet.header, cells)) for row, cells in sheet.rows]
            with _naming(sheet):
                return visits_csv.plan_of(records, instance)
    places, vehicles = visits_csv.ids_of(instance)
    routes = []
    for sheet in sheets:
        if ORDER.lower() in sheet.header:
            with _naming(sheet):
                routes.append(_route(sheet, instance, places, vehicles))
    if not routes and not any(sheet.facts.get(VEHICLES) == "0" for sheet in sheets):
        raise InputError(
            f"No sheet of this workbook holds a plan. A driver's sheet has the headings {ORDER} and {STOP}. "
            "A table of visits has the headings route and stop."
        )
    return Plan(tuple(routes))


def _is_driver_sheet(sheet: PlanSheet) -> bool:
    return ORDER.lower() in sheet.header and any(VEHICLE in row or DEPOT in row for row in sheet.above)


def _sheet(name: str, grid: Mapping[int, Sequence[object]]) -> PlanSheet:
    rows = [
        [f"{cell:.15g}" if isinstance(cell, float) else str(cell) for cell in row] for row in grid.values()
    ]
    for at, row in enumerate(rows[:HEADER_ROWS]):
        header = [cell.strip().lower() for cell in row]
        if STOP.lower() in header and {"route", ORDER.lower()}.intersection(header):
            return PlanSheet(name, rows[:at], header, list(zip(grid, rows, strict=True))[at + 1 :])
    return PlanSheet(name, rows[:HEADER_ROWS], [], [])


@contextmanager
def _naming(sheet: PlanSheet) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        message = str(error).removeprefix(f"Line {error.line}: ")
        row = f", row {error.line}" if error.line else ""
        raise InputError(f"Sheet {quoted(sheet.name)}{row}: {message}") from None


def _route(sheet: PlanSheet, instance: Instance, places: SpreadsheetIds, vehicles: SpreadsheetIds) -> Route:
    facts = sheet.facts
    depot = facts.get(DEPOT) or instance.only_depot
    if depot is None:
        raise InputError(f'The sheet names no depot. Above the table, add a row with "{DEPOT}" and its id.')
    vehicle = vehicles.find(facts[VEHICLE]) if VEHICLE in facts else None
    return route_of(places.find(depot), [list(map(places.find, trip)) for trip in _trips(sheet)], vehicle)


def _trips(sheet: PlanSheet) -> list[list[str]]:
    """The rows must be in the order of their numbers, or it is unclear which of the two was changed."""
    order_at, stop_at = (sheet.header.index(heading.lower()) for heading in (ORDER, STOP))
    trips: list[list[str]] = [[]]
    last, first_reload = -1.0, None
    for row, cells in sheet.rows:
        order, stop = cells[order_at].strip(), cells[stop_at]
        kind = order.capitalize()
        if kind == RELOAD:
            trips.append([])
            first_reload = first_reload or row
        elif kind == START and first_reload:
            # Sorting by the order puts all the words after the numbers, and this one last.
            raise InputError(
                f"{RELOAD} comes before {START}, so it is unclear where each trip begins. "
                f"Move {START} to the top, and each {RELOAD} to the place between its two trips.",
                line=first_reload,
            )
        elif stop and kind not in (START, BREAK, END):
            if order and (place := number(order, "order", row)) < last:
                raise InputError(
                    f"{ORDER} {order} follows {last:g}, so the order of the stops is unclear. "
                    "Move the rows into that order, or clear the number of each row that was moved.",
                    line=row,
                )
            last = place if order else last
            trips[-1].append(stop)
    return trips
