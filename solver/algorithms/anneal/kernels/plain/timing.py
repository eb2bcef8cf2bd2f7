"""Time windows and durations: keep each visit's times up to date, and test an insertion in constant time.

Each visit stores its earliest departure, computed forwards, and its latest start of service, computed
backwards. A stop fits between two visits if it can start within both bounds and its own window.

A route's duration assumes that the vehicle leaves as late as is useful. It is then the longer of two spans:
the travel and service alone, and the time from the latest departure to the earliest return.
"""

import math

from solver.algorithms.anneal.kernels.journal import edit_visit
from solver.algorithms.anneal.kernels.state import Route, State, Visit
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, VehicleRecord, travel_time


@kernel
def retime(problem: Problem, state: State, route: Route, first: int, last: int) -> bool:
    """Update the times after a change between two visits, and say whether every window is still met."""
    return _forwards(problem, state, route, first, last) and _backwards(problem, state, route, first, last)


@inlined
def _forwards(problem: Problem, state: State, route: Route, first: int, last: int) -> bool:
    visit, beyond = state.visits[first], False
    while visit.id != route.start + 1:
        following = state.visits[visit.next]
        place = problem.places[following.place]
        begins = max(visit.ready + visit.drive, place.opens)
        if begins > place.closes:
            return False
        beyond |= following.id == last
        if beyond and following.ready == begins + place.service and not problem.features.durations:
            break  # Waiting has absorbed the change.
        edit_visit(state, following.id)
        following.ready = begins + place.service
        following.busy = visit.busy + visit.drive + place.service
        visit = following
    return True


@inlined
def _backwards(problem: Problem, state: State, route: Route, first: int, last: int) -> bool:
    visit, beyond = state.visits[last], False
    while visit.id != route.start:
        earlier = state.visits[visit.previous]
        place = problem.places[earlier.place]
        latest = min(visit.latest - earlier.drive - place.service, place.closes)
        beyond |= earlier.id == first
        if beyond and earlier.latest == latest:
            break
        edit_visit(state, earlier.id).latest = latest
        visit = earlier
    return True


@inlined
def duration_of(problem: Problem, state: State, route: Route) -> float:
    if not problem.features.windows:
        return route.busy
    return max(route.busy, state.visits[route.start + 1].ready - state.visits[route.start].latest)


@inlined
def start_times(
    problem: Problem,
    vehicle: VehicleRecord,
    stop: int,
    before: Visit,
    after: Visit,
    there: float,
    onward: float,
) -> tuple[float, float]:
    """The earliest and the latest start of the stop's service between two visits, given the two new legs."""
    place = problem.places[stop]
    arrives = before.ready + travel_time(problem, vehicle, before.place, stop, there)
    stay_and_go = place.service + travel_time(problem, vehicle, stop, after.place, onward)
    return max(arrives, place.opens), min(after.latest - stay_and_go, place.closes)


@inlined
def added_time(
    problem: Problem,
    state: State,
    vehicle: VehicleRecord,
    stop: int,
    before: Visit,
    there: float,
    onward: float,
) -> float:
    """The travel and service that the stop adds after `before`, given the two new legs."""
    travel = travel_time(problem, vehicle, before.place, stop, there)
    travel += travel_time(problem, vehicle, stop, state.visits[before.next].place, onward)
    return travel + problem.places[stop].service - before.drive


@inlined
def duration_with(
    problem: Problem, state: State, route: Route, stop: int, before: Visit, there: float, onward: float
) -> float:
    """The route's duration with the stop after `before`, given the two new legs; infinite if it is late."""
    vehicle_type, place, after = (
        problem.fleet[route.vehicle_type],
        problem.places[stop],
        state.visits[before.next],
    )
    drive_there = travel_time(problem, vehicle_type, before.place, stop, there)
    stay_and_go = place.service + travel_time(problem, vehicle_type, stop, after.place, onward)
    busy = route.busy + drive_there + stay_and_go - before.drive
    if not problem.features.windows:
        return busy
    begins, latest = start_times(problem, vehicle_type, stop, before, after, there, onward)
    if begins > latest:
        return math.inf
    if not problem.features.durations:
        return 0.0
    # An insertion can only delay the earliest return and advance the latest departure.
    rest = route.busy - before.busy - before.drive
    returns = max(state.visits[route.start + 1].ready, begins + stay_and_go + rest)
    leaves = min(state.visits[route.start].latest, latest - drive_there - before.busy)
    return max(busy, returns - leaves)
