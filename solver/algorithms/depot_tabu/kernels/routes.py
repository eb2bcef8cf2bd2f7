"""The routes of the savings method, which start with one stop each and are joined only at their ends.

Only a route's two end stops hold its totals, so testing and making a join take constant time.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.depot_tabu.kernels.segments import Segment, begin, concatenate, keeps_rules
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem, VehicleRecord, distance, travel_time
from solver.kernels.records import Index, RecordArray, record, record_array


class Weights:
    alpha: float
    beta: float


class Depot:
    reversible: bool  # A route is as long in either direction.
    routes: int


class Link:
    """A stop's position in its route, and its distances and times when it is served alone."""

    around: Index  # The XOR of its two neighbours, so that a route can be read from either end.
    is_end: bool
    is_first: bool
    out: float
    back: float
    waits: float
    leaves: float


class Outcome:
    cost: float
    surplus_stops: int  # The stops on the smallest routes, for which the depot has no vehicles.
    known: bool


class SavingsState(NamedTuple):
    weights: Weights
    depots: RecordArray[Depot]
    links: RecordArray[Link]
    segments: RecordArray[Segment]  # By place. At an end of a route: the whole route, as read from that end.
    trial: Segment
    sizes: np.ndarray  # A buffer for counting routes by their number of stops.


def new_savings_state(problem: Problem, alpha: float, beta: float) -> SavingsState:
    stops, fleet = problem.features.stops, [problem.fleet[depot] for depot in range(len(problem.fleet))]
    reversible = [problem.features.reversible and _same_way_back(problem, vehicle) for vehicle in fleet]
    return SavingsState(
        record(Weights, alpha=alpha, beta=beta),
        record_array(Depot, len(fleet), reversible=reversible),
        record_array(Link, stops),
        record_array(Segment, len(problem.places)),
        record(Segment),
        np.zeros(stops + 1, np.int64),
    )


def _same_way_back(problem: Problem, vehicle: VehicleRecord) -> bool:
    if not problem.outbound.size:
        return not problem.places[vehicle.end].anywhere
    stops = problem.features.stops
    return np.array_equal(problem.outbound[vehicle.start, :stops], problem.outbound[:stops, vehicle.end])


@entry
def separate(problem: Problem, state: SavingsState, depot: int, stops: np.ndarray) -> None:
    """Give each stop a route of its own from this depot."""
    vehicle = problem.fleet[depot]
    state.depots[depot].routes = len(stops)
    begin(problem, vehicle.start, state.segments[vehicle.start])
    begin(problem, vehicle.end, state.segments[vehicle.end])
    for stop in stops:
        begin(problem, stop, state.segments[stop])
        link, place = state.links[stop], problem.places[stop]
        link.around, link.is_end, link.is_first = 0, True, True
        link.out, link.back = (distance(problem, vehicle.start, stop), distance(problem, stop, vehicle.end))
        arrives = problem.places[vehicle.start].opens + travel_time(
            problem, vehicle, vehicle.start, stop, link.out
        )
        link.waits = max(place.opens - arrives, 0.0)
        link.leaves = arrives + link.waits + place.service


@entry
def measure_reach(problem: Problem, state: SavingsState, stops: np.ndarray, reach: np.ndarray) -> None:
    """The distance from each depot to each stop, or infinity if a route to that stop alone breaks a rule."""
    for depot in range(len(problem.fleet)):
        vehicle = problem.fleet[depot]
        separate(problem, state, depot, stops)
        for stop in stops:
            concatenate(problem, vehicle, state.segments[vehicle.start], state.segments[stop], state.trial)
            concatenate(problem, vehicle, state.trial, state.segments[vehicle.end], state.trial)
            serves = vehicle.count > 0 and keeps_rules(vehicle, state.trial)
            reach[depot, stop] = state.links[stop].out if serves else math.inf


@inlined
def can_join(problem: Problem, state: SavingsState, depot: int, tail: int, head: int) -> bool:
    """Whether the route that ends at `tail` may be followed by the route that begins at `head`."""
    vehicle, segments, trial = problem.fleet[depot], state.segments, state.trial
    first = segments[tail].last
    if head in (first, tail) or segments[tail].load + segments[head].load > vehicle.capacity:
        return False
    if not (state.depots[depot].reversible or (state.links[first].is_first and state.links[head].is_first)):
        return False
    if segments[first].ready > segments[head].latest:  # Late even without the drive between them.
        return False
    concatenate(problem, vehicle, segments[vehicle.start], segments[first], trial)
    concatenate(problem, vehicle, trial, segments[head], trial)
    concatenate(problem, vehicle, trial, segments[vehicle.end], trial)
    return keeps_rules(vehicle, trial)


@inlined
def join(problem: Problem, state: SavingsState, depot: int, tail: int, head: int) -> None:
    vehicle, segments, links = problem.fleet[depot], state.segments, state.links
    first, last = segments[tail].last, segments[head].last
    concatenate(problem, vehicle, segments[first], segments[head], state.trial)
    concatenate(problem, vehicle, segments[last], segments[tail], segments[last])
    segments[first] = state.trial
    links[tail].around ^= head
    links[head].around ^= tail
    links[tail].is_end, links[head].is_end = tail == first, head == last
    links[tail].is_first = links[head].is_first = links[last].is_first = False
    links[first].is_first = True
    state.depots[depot].routes -= 1


@kernel
def evaluate(problem: Problem, state: SavingsState, depot: int, stops: np.ndarray, outcome: Outcome) -> None:
    """Write the cost of the depot's routes into `outcome`, and count the stops that lack a vehicle."""
    vehicle = problem.fleet[depot]
    outcome.cost, outcome.surplus_stops, outcome.known = 0.0, 0, True
    state.sizes[: len(stops) + 1] = 0
    for stop in stops:
        if state.links[stop].is_first:
            route = state.segments[stop]
            length = state.links[stop].out + route.length + state.links[route.last].back
            outcome.cost += vehicle.fixed_cost + vehicle.distance_cost * length
            state.sizes[route.places] += 1
    surplus, size = state.depots[depot].routes - vehicle.count, 1
    while surplus > 0:
        outcome.surplus_stops += size * min(surplus, state.sizes[size])
        surplus -= state.sizes[size]
        size += 1


@entry
def write_routes(
    problem: Problem, state: SavingsState, depot: int, stops: np.ndarray, plan: np.ndarray
) -> int:
    """Write the routes of these stops as `coding` reads them, and return how many places that took."""
    written = 0
    for stop in stops:
        if state.links[stop].is_first:
            plan[written] = problem.fleet[depot].start
            before, at = 0, int(stop)
            for position in range(state.segments[stop].places):
                plan[written + 1 + position] = at
                before, at = at, before ^ int(state.links[at].around)
            written += 1 + state.segments[stop].places
    return written
