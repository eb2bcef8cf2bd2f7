"""A segment sums up consecutive stops, so that two segments can be joined and checked in constant time."""

import math

from solver.kernels.jit import inlined
from solver.kernels.problem import Problem, VehicleRecord, distance, travel_time
from solver.kernels.records import Index


class Segment:
    """A vehicle that arrives at time t, no later than `latest`, is done at max(t + busy, ready)."""

    first: Index
    last: Index
    places: int
    length: float
    load: float
    busy: float  # Travel and service, without waiting.
    ready: float
    latest: float  # Minus infinity if no arrival obeys every window.


@inlined
def begin(problem: Problem, place: int, into: Segment) -> None:
    """Make `into` the segment of this place alone."""
    here = problem.places[place]
    into.first = into.last = place
    into.places, into.length, into.load = 1, 0.0, here.demand
    into.busy, into.ready = here.service, here.opens + here.service
    into.latest = here.closes if here.opens <= here.closes else -math.inf


@inlined
def concatenate(
    problem: Problem, vehicle: VehicleRecord, front: Segment, back: Segment, into: Segment
) -> None:
    """Make `into` the segment of `front` followed by `back`. It may be `front`, but not `back`."""
    leg = distance(problem, front.last, back.first)
    drive = travel_time(problem, vehicle, front.last, back.first, leg)
    in_time = front.ready + drive <= back.latest
    into.latest = min(front.latest, back.latest - drive - front.busy) if in_time else -math.inf
    into.ready = max(front.ready + drive + back.busy, back.ready)
    into.busy = front.busy + drive + back.busy
    into.length = front.length + leg + back.length
    into.load = front.load + back.load
    into.places = front.places + back.places
    into.first, into.last = front.first, back.last


@inlined
def keeps_rules(vehicle: VehicleRecord, route: Segment) -> bool:
    """Whether a segment from depot to depot is feasible, if the vehicle leaves as late as it can."""
    return (
        route.latest > -math.inf
        and route.load <= vehicle.capacity
        and route.length <= vehicle.max_distance
        and max(route.busy, route.ready - route.latest) <= vehicle.max_duration
    )
