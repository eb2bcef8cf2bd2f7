"""A driver's page: the facts of the route, and a row for each step of the day."""

import math
from collections.abc import Sequence

from solver.checks.matching import vehicle_name
from solver.formats.driver_sheets.cells import (
    ARRIVE,
    BEGIN,
    BREAK,
    COLLECT,
    DELIVER,
    DEPOT,
    END,
    INSTRUCTIONS,
    LOAD,
    ORDER,
    RELOAD,
    START,
    STOP,
    UNLOAD,
    VEHICLE,
    Columns,
    Measures,
    PageCell,
    PlanPage,
    details_of,
    given,
    table_of,
)
from solver.formats.driver_sheets.instructions import Instructions
from solver.formats.results.steps import NumberedStep, RouteSteps, window_of
from solver.model import Instance, Step
from solver.rules.tolerance import exceeds
from solver.text.wording import figure, moment

STEP_NAMES = {"start": START, "reload": RELOAD, "break": BREAK, "end": END}


def driver_page(instance: Instance, measures: Measures, day: RouteSteps) -> PlanPage:
    number, route, vehicle_type, _ = day
    facts: dict[str, PageCell] = {
        VEHICLE: route.vehicle,
        "Type": None if vehicle_type.name == route.vehicle else vehicle_type.name,
        DEPOT: route.depot,
        "Starts at": "The first stop" if vehicle_type.open_start else None,
        "Ends at": "The last stop" if vehicle_type.open else route.end,
        "Stops": len(route.stops),
        "Trips": len(route.trips) if route.reloads else None,
        measures.distance_heading: route.distance,
        "Duration": measures.span(route.duration),
    }
    for at, name in measures.dimensions.items():
        load, limit = figure(route.load[at]), vehicle_type.capacity_in(at)
        facts[f"Most aboard {name}".strip()] = f"{load} of {figure(limit)}" if limit < math.inf else load
    name = vehicle_name(vehicle_type, route.vehicle)
    title = f"Route {number}" + ("" if name.isdecimal() or not name else f": {name}")
    table = table_of("", _columns(instance, measures, day))
    return PlanPage(title, given(facts | measures.distance_source), [table])


def _columns(instance: Instance, measures: Measures, day: RouteSteps) -> Columns:
    rows = [each for each in day.steps if _has_row(each.step)]
    steps = [each.step for each in rows]
    nodes = [step.node for step in steps]
    columns: Columns = {
        ORDER: [each.order or STEP_NAMES[each.step.kind] for each in rows],
        STOP: [None if node is None else instance.ids[node] for node in nodes],
        **details_of(instance, nodes),
        **_times(instance, measures, steps),
        **_goods(measures, steps),
        INSTRUCTIONS: list(map(Instructions(instance, measures, day).for_step, rows)),
        measures.distance_heading: list(map(_leg, rows)),
    }
    if instance.geographic and (degrees := instance.coordinates) is not None:
        columns["Location"] = [None if at is None else "{:.5f}, {:.5f}".format(*degrees[at]) for at in nodes]
    return columns


def _has_row(step: Step) -> bool:
    """A start or an end without a place has a row only to say what is loaded or unloaded."""
    return step.node is not None or step.kind == "break" or any(step.loaded) or any(step.unloaded)


def _times(instance: Instance, measures: Measures, steps: Sequence[Step]) -> Columns:
    def arrival(step: Step) -> float | None:
        if step.kind == "start" and step.start == step.leave:
            return None
        return step.start if step.kind in ("start", "break") else step.arrive

    def column(times: Sequence[float | None]) -> list[PageCell]:
        return [None if time is None else measures.moment(time) for time in times]

    begins = [step.start if step.kind in ("stop", "reload") else None for step in steps]
    waits = any(begin and exceeds(begin, step.arrive) for begin, step in zip(begins, steps, strict=True))
    return {
        ARRIVE: column(list(map(arrival, steps))),
        BEGIN: column(begins) if waits else [],
        "Leave": column([None if step.kind == "end" else step.leave for step in steps]),
        "Window": [_window(instance, step) for step in steps],
    }


def _window(instance: Instance, step: Step) -> str:
    if step.kind not in ("stop", "break"):
        return ""
    opens, closes = window_of(instance, step)
    if closes == math.inf:
        return f"from {moment(instance, opens)}" if opens else ""
    if opens == closes:
        return f"at {moment(instance, opens)}"
    return f"{moment(instance, opens)}\N{EN DASH}{moment(instance, closes)}"


def _goods(measures: Measures, steps: Sequence[Step]) -> Columns:
    def column(loads: Sequence[Sequence[float]], *, at_stops: bool) -> list[PageCell]:
        return [
            measures.amount(load, omitting=0) if (step.kind == "stop") == at_stops else None
            for step, load in zip(steps, loads, strict=True)
        ]

    loaded, unloaded = [step.loaded for step in steps], [step.unloaded for step in steps]
    return {
        UNLOAD: column(unloaded, at_stops=False),
        LOAD: column(loaded, at_stops=False),
        DELIVER: column(unloaded, at_stops=True),
        COLLECT: column(loaded, at_stops=True),
        "Aboard": [None if step.kind == "end" else measures.amount(step.load) for step in steps],
    }


def _leg(row: NumberedStep) -> PageCell:
    return "No road" if row.leg == math.inf else row.leg
