"""A plan as people read it: a summary, and a page for each driver. Workbooks and printouts lay these out."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.checks.left_out import reasons
from solver.checks.matching import vehicle_name, vehicle_types_of
from solver.model import CheckedPlan, CheckedRoute, Instance, VehicleType
from solver.model.objective import Objective
from solver.model.units import clock
from solver.result import Result
from solver.text.wording import figure, moment

# A workbook is read back by these words.
VEHICLE, DEPOT, ORDER, STOP, START, END = "Vehicle", "Depot", "Order", "Stop", "Start", "End"
# The columns that hold our sentences, where the others hold the user's own text.
SENTENCES = REASON, RULE = "Reason", "Rule"


class ClockTime(float):
    """Minutes after the first midnight."""


class Minutes(float):
    """A duration in minutes."""


PageCell = str | float | None


class PageTable(NamedTuple):
    title: str
    columns: dict[str, Sequence[PageCell]]
    """By heading."""

    @property
    def rows(self) -> list[tuple[PageCell, ...]]:
        return list(zip(*self.columns.values(), strict=True))


class PlanPage(NamedTuple):
    title: str
    facts: dict[str, PageCell]
    tables: list[PageTable]


def is_timed(instance: Instance) -> bool:
    """Whether times say anything that distances do not."""
    stated = instance.has_windows or instance.durations is not None or instance.units.minutes
    return stated or bool(instance.service.any())


def is_numeric(cells: Sequence[PageCell]) -> bool:
    return not any(isinstance(cell, str) for cell in cells)


def text_of(cell: PageCell) -> str:
    if isinstance(cell, ClockTime):
        return clock(cell)
    if isinstance(cell, Minutes):
        hours, minutes = divmod(round(cell), 60)
        return f"{hours:,} h {minutes:02} min" if hours else f"{minutes} min"
    return figure(cell) if isinstance(cell, int | float) else cell or ""


def pages(result: Result) -> list[PlanPage]:
    """The summary, then one page per route. Only the first plan is shown."""
    instance = result.instance
    if not result.plans:
        return [PlanPage(instance.name, {"Status": "No plan was found"}, [])]
    plan = result.plans[0]
    vehicle_types = vehicle_types_of(instance, plan)
    driven = enumerate(zip(plan.routes, vehicle_types, strict=True), 1)
    summary = _summary(instance, plan, vehicle_types, result.options.objective)
    return [summary, *(_driver(instance, number, *duty) for number, duty in driven)]


def _summary(
    instance: Instance, plan: CheckedPlan, vehicle_types: list[VehicleType], objective: Objective
) -> PlanPage:
    routes, priced = plan.routes, plan.cost != plan.distance
    facts: dict[str, PageCell] = {
        "Stops served": f"{instance.stops - len(plan.unserved):,} of {instance.stops:,}",
        "Vehicles": plan.vehicles,
        _distance(instance): plan.distance,
        "Duration": _span(instance, plan.duration) if is_timed(instance) else None,
        "Driving time": _span(instance, plan.driving) if objective == "driving" else None,
        "Cost": plan.cost if priced else None,
    }
    columns: dict[str, Sequence[PageCell]] = {
        "Route": range(1, len(routes) + 1),
        VEHICLE: [
            vehicle_name(vehicle_type, route.vehicle)
            for route, vehicle_type in zip(routes, vehicle_types, strict=True)
        ],
        DEPOT: [route.depot for route in routes],
        "Stops": [len(route.stops) for route in routes],
    }
    for at, name in _loads(instance):
        columns[f"Load {name}".strip()] = [route.load[at] for route in routes]
        columns[f"Capacity {name}".strip()] = [
            _finite(vehicle_type.capacity_in(at)) for vehicle_type in vehicle_types
        ]
    if is_timed(instance):
        columns[START] = [_clock(instance, route.leaves) for route in routes]
        columns[END] = [_clock(instance, route.returns) for route in routes]
        columns["Duration"] = [_span(instance, route.duration) for route in routes]
    columns[_distance(instance)] = [route.distance for route in routes]
    columns["Cost"] = [route.cost if priced else None for route in routes]
    tables = [_table("Routes", columns), *_problem_tables(instance, plan)]
    return PlanPage(
        instance.name, _given(facts | _source(instance)), [table for table in tables if table.columns]
    )


def _problem_tables(instance: Instance, plan: CheckedPlan) -> list[PageTable]:
    nodes = [instance.node_of[stop] for stop in plan.unserved]
    why = reasons(instance, plan) if nodes and not plan.violations else []
    left_out = {STOP: plan.unserved, **_details(instance, nodes), REASON: [each.message for each in why]}
    return [
        _table("Stops left out", left_out),
        _table("Broken rules", {RULE: [violation.message for violation in plan.violations]}),
    ]


def _driver(instance: Instance, number: int, route: CheckedRoute, vehicle_type: VehicleType) -> PlanPage:
    facts: dict[str, PageCell] = {
        VEHICLE: route.vehicle,
        "Type": None if vehicle_type.name == route.vehicle else vehicle_type.name,
        DEPOT: route.depot,
        "Stops": len(route.stops),
        _distance(instance): route.distance,
        "Duration": _span(instance, route.duration) if is_timed(instance) else None,
    }
    for at, name in _loads(instance):
        limit = vehicle_type.capacity_in(at)
        load = figure(route.load[at])
        facts[f"Load {name}".strip()] = f"{load} of {figure(limit)}" if limit < math.inf else load
    name = vehicle_name(vehicle_type, route.vehicle)
    title = f"Route {number}" + ("" if name.isdecimal() or not name else f": {name}")
    return PlanPage(
        title, _given(facts | _source(instance)), [_table("", _visits(instance, route, vehicle_type))]
    )


def _visits(
    instance: Instance, route: CheckedRoute, vehicle_type: VehicleType
) -> dict[str, Sequence[PageCell]]:
    """A row for leaving the depot, one per stop, and one for the return unless the route is open."""
    ids = (route.depot, *route.stops, *(() if vehicle_type.open else (route.depot,)))
    nodes, visits = [instance.node_of[name] for name in ids], route.visits

    def column(first: PageCell, at_stops: Sequence[PageCell], last: PageCell = None) -> list[PageCell]:
        return [first, *at_stops, last][: len(ids)]

    def times(first: float | None, moments: list[float], last: float | None) -> list[PageCell]:
        each = [first, *moments, last][: len(ids)]
        return [None if time is None else _clock(instance, time) for time in each]

    stops = nodes[1 : len(visits) + 1]
    columns: dict[str, Sequence[PageCell]] = {ORDER: column(START, range(1, len(visits) + 1), END), STOP: ids}
    columns |= _details(instance, nodes)
    if is_timed(instance):
        columns["Arrive"] = times(None, [visit.arrive for visit in visits], route.returns)
        if any(visit.start > visit.arrive for visit in visits):
            columns["Serve"] = times(None, [visit.start for visit in visits], None)
        columns["Leave"] = times(route.leaves, [visit.leave for visit in visits], None)
        columns["Window"] = column(None, [_window(instance, stop) for stop in stops])
    for at, name in _loads(instance):
        columns[f"Load {name}".strip()] = column(None, instance.demand[stops, at].tolist())
    legs = instance.legs(np.array(nodes[:-1]), np.array(nodes[1:])).tolist()
    columns[_distance(instance)] = [None, *(leg if np.isfinite(leg) else "No road" for leg in legs)]
    if instance.geographic and instance.coordinates is not None:
        columns["Location"] = [f"{north:.5f}, {east:.5f}" for north, east in instance.coordinates[nodes]]
    return columns


def _table(title: str, columns: dict[str, Sequence[PageCell]]) -> PageTable:
    """Without the columns that are empty."""
    return PageTable(title, {name: cells for name, cells in columns.items() if set(cells) - {None, ""}})


def _given(facts: dict[str, PageCell]) -> dict[str, PageCell]:
    return {label: value for label, value in facts.items() if value not in (None, "")}


def _details(instance: Instance, nodes: Sequence[int]) -> dict[str, Sequence[PageCell]]:
    return {
        f"{heading} " if heading in (ORDER, STOP) else heading: [entries[node] for node in nodes]
        for heading, entries in instance.details.items()
    }


def _loads(instance: Instance) -> list[tuple[int, str]]:
    """Each dimension that some stop has a load in, with its name."""
    count = instance.demand.shape[1]
    names = instance.units.loads or [str(rank) if count > 1 else "" for rank in range(1, count + 1)]
    return [(at, name) for at, name in enumerate(names) if instance.demand[:, at].any()]


def _distance(instance: Instance) -> str:
    if instance.distances_are_times:
        return "Travel time (min)" if instance.units.minutes else "Travel time"
    return "Distance (km)" if instance.units.kilometres or instance.metric == "geo" else "Distance"


def _source(instance: Instance) -> dict[str, PageCell]:
    estimated = "Estimated, not by road" if instance.metric == "sphere" else None
    return {"Distances": "By road" if instance.by_road else estimated}


def _window(instance: Instance, stop: int) -> str:
    opens, closes = instance.windows[stop].tolist()
    if closes == math.inf:
        return f"from {moment(instance, opens)}" if opens else ""
    return f"{moment(instance, opens)}\N{EN DASH}{moment(instance, closes)}"


def _clock(instance: Instance, value: float) -> float:
    return ClockTime(value) if instance.units.minutes else value


def _span(instance: Instance, value: float) -> float:
    return Minutes(value) if instance.units.minutes else value


def _finite(limit: float) -> float | None:
    return limit if limit < math.inf else None
