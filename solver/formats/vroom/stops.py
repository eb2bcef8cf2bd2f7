"""A VROOM problem's tasks, as the fields of an instance. A rule that would change nothing is left unset."""

import math
from typing import Any

import numpy as np

from solver.formats.vroom.document import VroomProblem
from solver.formats.vroom.fleet import folded, skills_that_matter
from solver.formats.vroom.places import Places
from solver.formats.vroom.time_origin import TimeOrigin
from solver.model import Floats, Shipment
from solver.text.lines import printable


def stop_fields(problem: VroomProblem, places: Places, origin: TimeOrigin) -> dict[str, Any]:
    depots, tasks = places.depots, problem.tasks
    names = ("",) * depots + tuple(printable(task.part.description) for task in tasks)
    windows = [((0.0, math.inf),)] * depots + [origin.windows(task.part.time_windows) for task in tasks]
    fields = {
        "details": {"Name": names} if any(names) else {},
        "windows": np.array([(own[0][0], own[-1][1]) for own in windows]),
    }
    extra: dict[str, Any] = {}
    if any(own[1:] for own in windows):
        extra["several_windows"] = tuple(own if own[1:] else () for own in windows)
    if skills := skills_that_matter(problem):
        extra["skills"] = (frozenset(),) * depots + tuple(
            folded(task.order.skills) & skills for task in tasks
        )
    if len({task.order.priority for task in tasks}) > 1:
        extra["priority"] = np.array([0.0] * depots + [task.order.priority for task in tasks])
    return fields | extra | _loads(problem, depots) | _times(problem, places)


def _loads(problem: VroomProblem, depots: int) -> dict[str, Any]:
    def by_node(amounts: list[list[float]]) -> Floats:
        table = np.zeros((depots + len(problem.tasks), max(problem.dimensions, 1)))
        for node, amount in enumerate(amounts, depots):
            table[node, : problem.dimensions] = problem.load(amount)
        return table

    jobs = problem.tasks[: len(problem.jobs)]
    pickup = by_node([job.collected for job in jobs])
    first = depots + len(jobs)
    shipments = tuple(
        Shipment(
            pickup=first + 2 * rank,
            delivery=first + 2 * rank + 1,
            amount=tuple(problem.load(shipment.amount)) or (0.0,),
        )
        for rank, shipment in enumerate(problem.shipments)
    )
    demand = by_node([job.delivered for job in jobs])
    return {"demand": demand, "pickup": pickup if pickup.any() else None, "shipments": shipments}


def _times(problem: VroomProblem, places: Places) -> dict[str, Any]:
    service, service_by_type = _minutes(problem, places.depots, "service")
    setup, setup_by_type = _minutes(problem, places.depots, "setup")
    fields: dict[str, Any] = {"service": np.array(service), "service_by_type": service_by_type}
    if any(setup) or setup_by_type:
        address = places.addresses(indexed=problem.has_durations)
        fields |= {"setup": np.array(setup), "setup_by_type": setup_by_type, "address": address}
    return fields


def _minutes(
    problem: VroomProblem, depots: int, key: str
) -> tuple[tuple[float, ...], dict[str, tuple[float, ...]]]:
    """The usual "setup" or "service" time of each node, and the times of each type that has others."""
    stated = [(getattr(task.part, key), getattr(task.part, f"{key}_per_type")) for task in problem.tasks]

    def of_type(name: str) -> tuple[float, ...]:
        seconds = (per_type.get(name, usual) if name else usual for usual, per_type in stated)
        return (0.0,) * depots + tuple(each / 60 for each in seconds)

    by_type = {name: of_type(name) for name in dict.fromkeys(vehicle.type for vehicle in problem.vehicles)}
    if len(alike := set(by_type.values())) == 1:
        return alike.pop(), {}
    usual = of_type("")
    return usual, {name: times for name, times in by_type.items() if times != usual}
