"""Routes from one depot as linked lists, with the times that test an insertion in constant time.

A stop's visit has the number of its place. Each route then has a start and an end of its own.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem, distance, travel_time
from solver.kernels.records import Index, RecordArray, record_array


class Visit:
    place: Index
    next: Index
    previous: Index
    leaves: float  # The earliest departure.
    latest: float  # The last start of service that obeys every later window.


class Route:
    start: Index  # The end is the next number.
    size: int
    load: float


class Routes(NamedTuple):
    visits: RecordArray[Visit]
    routes: RecordArray[Route]


def empty_routes(problem: Problem) -> Routes:
    """One empty route per stop, which is as many as can be needed."""
    stops, vehicle = problem.features.stops, problem.fleet[0]
    starts = stops + 2 * np.arange(stops)
    ends_of_routes = np.repeat(starts, 2)
    visits = record_array(
        Visit,
        3 * stops,
        place=np.concatenate([np.arange(stops), np.tile([vehicle.start, vehicle.end], stops)]),
        next=np.concatenate([np.arange(stops), ends_of_routes + 1]),
        previous=np.concatenate([np.arange(stops), ends_of_routes]),
        leaves=problem.places[vehicle.start].opens,
        latest=problem.places[vehicle.end].closes,
    )
    return Routes(visits, record_array(Route, stops, start=starts))


@inlined
def service_start(problem: Problem, before: Visit, place: int) -> float:
    """When service can begin at a place that comes right after `before`."""
    return max(before.leaves + drive(problem, before.place, place), problem.places[place].opens)


@inlined
def drive(problem: Problem, origin: int, destination: int) -> float:
    return travel_time(problem, problem.fleet[0], origin, destination, distance(problem, origin, destination))


@inlined
def has_room(problem: Problem, route: Route, stop: int) -> bool:
    return route.load + problem.places[stop].demand <= problem.fleet[0].capacity


@inlined
def in_time(problem: Problem, before: Visit, stop: int, after: Visit) -> bool:
    """Whether every window is kept with the stop between these two."""
    place, begins = problem.places[stop], service_start(problem, before, stop)
    return (
        begins <= place.closes and begins + place.service + drive(problem, stop, after.place) <= after.latest
    )


@inlined
def link(problem: Problem, state: Routes, route: Route, stop: int, before: int) -> None:
    visit, after = state.visits[stop], state.visits[before].next
    visit.previous, visit.next = before, after
    state.visits[before].next = state.visits[after].previous = stop
    visit.leaves = service_start(problem, state.visits[before], stop) + problem.places[stop].service
    route.size += 1
    route.load += problem.places[stop].demand


@inlined
def unlink(problem: Problem, state: Routes, route: Route, stop: int) -> None:
    visit = state.visits[stop]
    state.visits[visit.previous].next, state.visits[visit.next].previous = visit.next, visit.previous
    route.size -= 1
    route.load -= problem.places[stop].demand


@kernel
def retime(problem: Problem, state: Routes, route: Route) -> bool:
    """Bring the route's times up to date, and say whether it obeys every window."""
    punctual, at = True, route.start
    for _ in range(route.size + 1):
        before, at = state.visits[at], state.visits[at].next
        visit = state.visits[at]
        begins = service_start(problem, before, visit.place)
        punctual &= begins <= problem.places[visit.place].closes
        visit.leaves = begins + problem.places[visit.place].service
    for _ in range(route.size):
        after, at = state.visits[at], state.visits[at].previous
        place = problem.places[at]
        state.visits[at].latest = min(
            place.closes, after.latest - drive(problem, at, after.place) - place.service
        )
    return punctual


@entry
def write_route(state: Routes, number: int, stops: np.ndarray) -> None:
    at = state.routes[number].start
    for position in range(state.routes[number].size):
        stops[position] = at = state.visits[at].next
