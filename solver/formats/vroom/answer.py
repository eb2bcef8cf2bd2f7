"""A plan in VROOM's answer format: whole seconds and metres, and the request's own ids and locations."""

import re
import time
from collections.abc import Iterable
from dataclasses import replace
from enum import IntEnum
from typing import Any

import numpy as np

from solver.checks import itinerary, vehicle_types_of
from solver.formats.vroom.document import Location, Task, VroomVehicle
from solver.formats.vroom.fleet import vehicle_ids
from solver.formats.vroom.geometry import Legs, kilometres, polyline, straight_legs
from solver.formats.vroom.request import VroomRequest
from solver.formats.vroom.time_origin import whole
from solver.model import CheckedRoute, Floats, Step, VehicleType
from solver.result import Result

Json = dict[str, Any]
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,19}")
TIMES = ("setup", "service", "duration", "waiting_time")


class VroomCode(IntEnum):
    """VROOM's status codes, which are its exit statuses too. Only vroom-express has the last."""

    OK = 0
    INTERNAL = 1
    INPUT = 2
    ROUTING = 3
    TOO_LARGE = 4


def vroom_error(code: VroomCode, message: str) -> Json:
    return {"code": int(code), "error": message}


def vroom_answer(request: VroomRequest, result: Result, loading: float, legs: Legs | None = None) -> Json:
    """VROOM's answer, for the result's first plan.

    A run that serves what fits always has a plan, if only an empty one. Without any, the answer is an error.

    Args:
        request: What was asked.
        result: Of a run on the request's instance, with road distances or without.
        loading: The seconds that passed before the search.
        legs: Gives the roads that a route's geometry follows. Without it, legs are straight.
    """
    if not result.plans:
        return vroom_error(VroomCode.INTERNAL, "The search ended before it had a valid plan.")
    return _Answer(request, result, legs or straight_legs).document(loading)


class _Answer:
    def __init__(self, request: VroomRequest, result: Result, legs: Legs) -> None:
        self._problem = problem = request.reading.problem
        self._origin = request.reading.origin
        self._result = result
        self._instance = instance = result.instance
        self._legs = legs if request.wants_geometry else None
        self._routing = 0.0
        self._tasks = dict(enumerate(problem.tasks, instance.depots))
        self._vehicles = dict(zip(vehicle_ids(problem), problem.vehicles, strict=True))
        self._reports_distances = (
            request.wants_geometry
            or problem.has_distances
            or any(vehicle.costs.per_km or vehicle.max_distance is not None for vehicle in problem.vehicles)
        )

    def document(self, loading: float) -> Json:
        plan = self._result.plans[0]
        types = vehicle_types_of(self._instance, plan)
        driven = {route.vehicle: (route, own) for route, own in zip(plan.routes, types, strict=True)}
        routes = [
            self._route(vehicle, *driven[name]) for name, vehicle in self._vehicles.items() if name in driven
        ]
        unassigned = [self._tasks[self._instance.node_of[stop]] for stop in plan.unserved]
        totals = (*TIMES, "priority", *(["distance"] if self._reports_distances else []))
        seconds = {"loading": loading, "solving": self._result.seconds, "routing": self._routing}
        summary = {
            "cost": sum(route["cost"] for route in routes),
            "routes": len(routes),
            "unassigned": len(unassigned),
            **self._amounts(
                [each["delivery"] for each in routes if "delivery" in each],
                [each["pickup"] for each in routes if "pickup" in each],
            ),
            **{key: sum(route[key] for route in routes) for key in totals},
            "violations": [],
            "computing_times": {key: whole(1000 * value) for key, value in seconds.items()},
        }
        listed = [{"id": _id(task.part.id), "type": task.type, **_about(task)} for task in unassigned]
        return {"code": int(VroomCode.OK), "summary": summary, "unassigned": listed, "routes": routes}

    def _route(self, vehicle: VroomVehicle, route: CheckedRoute, vehicle_type: VehicleType) -> Json:
        day = _start_first(itinerary(self._instance, vehicle_type, route))
        tasks = [self._tasks[step.node] for step in day if step.kind == "stop" and step.node is not None]
        places = {
            "start": _place(vehicle.start, vehicle.start_index)
            if day[0].node is not None
            else _where(tasks[0]),
            "end": _place(vehicle.end, vehicle.end_index) if day[-1].node is not None else _where(tasks[-1]),
        }
        drawing = {}
        if self._legs and (coordinates := self._instance.coordinates) is not None:
            began = time.perf_counter()
            points = coordinates[[step.node for step in day if step.node is not None]]
            courses = self._legs(points) if len(points) > 1 else [points[[0, 0]]]
            drawing = {"geometry": polyline(np.concatenate(courses))}
            day = day if self._instance.units.kilometres else _measured(day, courses)
            self._routing += time.perf_counter() - began
        steps = self._steps(vehicle, day, tasks, places)
        cost = route.cost if self._problem.has_costs else vehicle.costs.per_hour * route.driving / 60
        return {
            "vehicle": _id(vehicle.id),
            "cost": whole(cost),
            **_described(vehicle.description),
            **self._amounts([task.delivered for task in tasks], [task.collected for task in tasks]),
            **{
                key: steps[-1][key] if key == "duration" else sum(step[key] for step in steps)
                for key in TIMES
            },
            "priority": _number(sum(task.order.priority for task in tasks)),
            **({"distance": steps[-1]["distance"]} if self._reports_distances else {}),
            "steps": steps,
            "violations": [],
            **drawing,
        }

    def _steps(
        self, vehicle: VroomVehicle, day: list[Step], tasks: list[Task], places: dict[str, Json]
    ) -> list[Json]:
        """Loads come from the request, since the instance may hold pickups as deliveries: see `plain`."""
        problem, breaks = self._problem, iter(vehicle.breaks)
        load = self._total(task.delivered for task in tasks if task.type == "job")
        steps = []
        for before, step in zip([day[0], *day], day, strict=False):
            if step.kind == "break":
                rest = next(breaks)
                named = {"type": "break", "id": _id(rest.id), **_described(rest.description)}
            elif step.kind == "stop" and step.node is not None:
                task = self._tasks[step.node]
                named = {"type": task.type, "id": _id(task.part.id), "job": _id(task.part.id), **_about(task)}
                load = load - problem.load(task.delivered) + problem.load(task.collected)
            else:
                named = {"type": step.kind, **places[step.kind]}
            # VROOM's vehicles never wait before they drive, but only when they arrive.
            arrival = self._origin.seconds(min(before.leave + step.driving - before.driving, step.start))
            steps.append(
                {
                    **named,
                    "setup": whole(60 * step.setup),
                    "service": whole(60 * (step.leave - step.start - step.setup)),
                    "waiting_time": self._origin.seconds(step.start) - arrival,
                    **({"load": _numbers(load)} if problem.dimensions else {}),
                    "arrival": arrival,
                    "duration": whole(60 * step.driving),
                    "violations": [],
                    **({"distance": whole(1000 * step.distance)} if self._reports_distances else {}),
                }
            )
        return steps

    def _amounts(self, deliveries: list[list[float]], pickups: list[list[float]]) -> Json:
        delivery, pickup = _numbers(self._total(deliveries)), _numbers(self._total(pickups))
        return {"delivery": delivery, "amount": delivery, "pickup": pickup} if delivery else {}

    def _total(self, amounts: Iterable[list[float]]) -> Floats:
        total: Floats = np.sum([self._problem.load(amount) for amount in ([], *amounts)], axis=0)
        return total


def _start_first(day: list[Step]) -> list[Step]:
    """To VROOM, a break at the depot comes after the start."""
    start = next(step for step in day if step.kind == "start")
    moment = day[0].start
    return [
        replace(start, arrive=moment, start=moment, leave=moment),
        *(step for step in day if step is not start),
    ]


def _measured(day: list[Step], courses: list[Floats]) -> list[Step]:
    """The steps with their distances along the courses, for a request whose matrices have only times."""
    placed = [at for at, step in enumerate(day) if step.node is not None]
    reached = dict(zip(placed, np.cumsum([0, *map(kilometres, courses)]).tolist(), strict=False))
    drivings = [day[at].driving for at in placed]
    return [
        replace(
            step, distance=reached.get(at, float(np.interp(step.driving, drivings, list(reached.values()))))
        )
        for at, step in enumerate(day)
    ]


def _about(task: Task) -> Json:
    return _described(task.part.description) | _where(task)


def _where(task: Task) -> Json:
    return _place(task.part.location, task.part.location_index)


def _place(location: Location | None, index: int | None) -> Json:
    known = {"location": location and list(location), "location_index": index}
    return {key: value for key, value in known.items() if value is not None}


def _described(description: str) -> Json:
    return {"description": description} if description else {}


def _id(text: str) -> int | str:
    return int(text) if INTEGER.fullmatch(text) else text


def _number(value: float) -> float:
    """VROOM's numbers are whole, and typed clients would refuse 3.0 for 3."""
    value = round(value, 9)
    return int(value) if value % 1 == 0 else value


def _numbers(values: Floats) -> list[float]:
    return list(map(_number, values.tolist()))
