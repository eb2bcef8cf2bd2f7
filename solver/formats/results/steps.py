"""A route's itinerary, with the numbers by which exports refer to its steps."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.checks import itinerary
from solver.checks.matching import vehicle_types_of
from solver.model import CheckedPlan, CheckedRoute, Instance, Step, VehicleType
from solver.model.fleet import Window
from solver.rules.tolerance import exceeds


class NumberedStep(NamedTuple):
    step: Step
    trip: int
    """From 1. A reload belongs to the trip that it begins."""
    order: int
    """A stop's position among the stops of the whole route, from 1. It is 0 for any other step."""
    leg: float | None
    """The distance from the place before, if there is one. It is infinite if the leg is closed."""


class RouteSteps(NamedTuple):
    number: int
    route: CheckedRoute
    vehicle_type: VehicleType
    steps: list[NumberedStep]

    @property
    def stops(self) -> dict[int, NumberedStep]:
        """By node. Of a stop that the route visits twice, this has the later visit."""
        return {each.step.node: each for each in self.steps if each.order and each.step.node is not None}


def steps_by_route(instance: Instance, plan: CheckedPlan) -> list[RouteSteps]:
    driven = zip(plan.routes, vehicle_types_of(instance, plan), strict=True)
    return [
        RouteSteps(number, route, vehicle_type, list(_numbered(instance, vehicle_type, route)))
        for number, (route, vehicle_type) in enumerate(driven, 1)
    ]


def window_of(instance: Instance, step: Step) -> Window:
    """The window that applies to a stop or a break, which is the last to open before it begins."""
    if step.rest:
        windows = step.rest.windows
    else:
        assert step.node is not None
        windows = instance.windows_of(step.node)
    return max((each for each in windows if not exceeds(each[0], step.start)), default=windows[0])


def _numbered(instance: Instance, vehicle_type: VehicleType, route: CheckedRoute) -> Iterator[NumberedStep]:
    steps = itinerary(instance, vehicle_type, route)
    path = np.array([step.node for step in steps if step.node is not None])
    legs = iter([None, *instance.seen_by(vehicle_type).legs(path[:-1], path[1:]).tolist()])
    trip, order = 1, 0
    for step in steps:
        trip += step.kind == "reload"
        order += step.kind == "stop"
        leg = None if step.node is None else next(legs)
        yield NumberedStep(step, trip, order if step.kind == "stop" else 0, leg)
