"""Find the cheapest position for one stop. The search spends most of its time here.

Each `best_*` kernel is given the best `Insertion` so far, and returns that one or a cheaper one. Positions
are first compared by distance alone. Only those that pass are priced for time and balance.
"""

import math
from typing import NamedTuple

from solver.algorithms.anneal.kernels.closed_legs import too_long
from solver.algorithms.anneal.kernels.links import insert, open_route
from solver.algorithms.anneal.kernels.plain.candidates import list_near, list_routes
from solver.algorithms.anneal.kernels.plain.routes import holds, update_route
from solver.algorithms.anneal.kernels.plain.timing import added_time, duration_with, start_times
from solver.algorithms.anneal.kernels.plain.vehicles import (
    VehicleChoice,
    change_to_sibling,
    vehicle_for,
)
from solver.algorithms.anneal.kernels.pricing import POOR, balance_charge, rebate, workload
from solver.algorithms.anneal.kernels.state import NOWHERE, Route, State, Visit
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import MATRIX, Problem, VehicleRecord, distance, distance_into
from solver.kernels.rng import random_below, uniform

SHORT_ROUTE = 40  # A route with up to this many stops is tried at every position.


class Insertion(NamedTuple):
    price: float
    after: int  # The visit that the stop would follow, or NOWHERE.
    vehicle_type: int  # The route's vehicle type then.


@inlined
def no_insertion(problem: Problem, state: State, stop: int, limit: float) -> Insertion:
    """A placeholder that only insertions cheaper than `limit` will beat."""
    return Insertion(limit, NOWHERE, NOWHERE)


@kernel
def best_in_new_route(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    """Try the stop alone on an idle vehicle of each type."""
    if state.counters.used < state.controls.route_limit:
        for number in range(len(problem.fleet)):
            vehicle, blank = problem.fleet[number], state.routes[1 + number]
            fits = problem.places[stop].demand <= vehicle.capacity and holds(problem, vehicle, blank, stop)
            if state.used[number] < vehicle.count and fits:
                start = state.visits[blank.start]
                there, back = (
                    distance_into(problem, stop, vehicle.start),
                    distance(problem, stop, vehicle.end),
                )
                price = (
                    vehicle.fixed_cost + vehicle.distance_cost * (there + back) + state.controls.route_charge
                )
                if price - state.controls.idle_charge < best.price:
                    for_time, for_balance = _surcharges(
                        problem, state, blank, vehicle, stop, start, there, back
                    )
                    price += for_time + for_balance
                    if price < best.price:
                        best = Insertion(price, blank.start, vehicle.id)
    return best


@kernel
def best_nearby(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    """Try the routes that this step has changed, and the routes of the stop's neighbours.

    A short route is tried at every position, and a long one only at its gaps and beside the neighbours. If
    the result is poor, `Controls.far_routes` other routes are tried too.
    """
    state.counters.insertions += 1
    whole = problem.features.stops if state.controls.straight else SHORT_ROUTE
    list_near(problem, state, stop, best.price, whole)
    far_routes = state.controls.far_routes
    while True:
        # Constant flags give the commonest cases a loop of their own, with fewer tests in it.
        if problem.features.metric != MATRIX:
            best = _around_candidates(problem, state, stop, whole, best, False, problem.features.windows)
        elif problem.features.windows:
            best = _around_candidates(problem, state, stop, whole, best, True, True)
        else:
            best = _around_candidates(problem, state, stop, whole, best, True, False)
        if not (far_routes and _is_poor(problem, stop, best)):
            return best
        list_routes(problem, state, stop, 0.0, random_below(state.rng, state.counters.slots), far_routes)
        far_routes = 0


@kernel
def best_anywhere(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    """Try every position in every route."""
    state.counters.insertions += 1
    list_routes(problem, state, stop, best.price, 0, state.counters.slots)
    return _around_candidates(
        problem, state, stop, problem.features.stops, best, False, problem.features.windows
    )


@kernel
def apply_insertion(problem: Problem, state: State, stop: int, insertion: Insertion) -> bool:
    """Insert the stop. False if the route then breaks a limit."""
    route, after = state.routes[state.visits[insertion.after].route], insertion.after
    if route.id <= len(problem.fleet):
        route = open_route(problem, state, route.vehicle_type)
        after = route.start
    insert(problem, state, stop, after)
    if insertion.vehicle_type != route.vehicle_type:
        change_to_sibling(problem, state, route, insertion.vehicle_type)
    return update_route(problem, state, route, state.visits[stop].previous, state.visits[stop].next)


@inlined
def adds_closed_leg(problem: Problem, state: State, stop: int, insertion: Insertion) -> bool:
    before = state.visits[insertion.after]
    detour = distance(problem, before.place, stop) + distance(problem, stop, state.visits[before.next].place)
    return 2 * (detour - before.leg) > problem.features.closed_length


@inlined
def _is_poor(problem: Problem, stop: int, insertion: Insertion) -> bool:
    """Whether a route that only passes by, on its way from or to the depot, might do better."""
    if insertion.after == NOWHERE:
        return True
    return (
        insertion.price
        > POOR * problem.fleet[insertion.vehicle_type].distance_cost * problem.places[stop].depot_distance
    )


@inlined
def _around_candidates(
    problem: Problem, state: State, stop: int, whole: int, best: Insertion, has_matrix: bool, timed: bool
) -> Insertion:
    """Try each candidate's route: in full if it has up to `whole` stops, else beside the candidate."""
    for position in range(state.counters.candidates):
        candidate = state.visits[state.candidates[position]]
        route = state.routes[candidate.route]
        choice = vehicle_for(problem, state, route, stop)
        if choice.charge - rebate(state.controls, route) >= best.price:
            continue
        if route.size <= whole:
            first, places = route.start, route.size + 1
        else:
            first, places = (candidate.id, 1) if candidate.id == route.start else (candidate.previous, 2)
        best = _along(problem, state, route, stop, first, places, choice, best, has_matrix, timed)
    return best


@inlined
def _along(
    problem: Problem,
    state: State,
    route: Route,
    stop: int,
    first: int,
    places: int,
    choice: VehicleChoice,
    best: Insertion,
    has_matrix: bool,
    timed: bool,
) -> Insertion:
    """Try `places` positions in a row, starting with the one after visit `first`.

    If more work would lower the route's charge for balance, positions within the route are compared without
    that charge. Otherwise the search would prefer detours.
    """
    vehicle, closes = problem.fleet[choice.vehicle_type], problem.places[stop].closes
    rewarded = state.controls.band_min > 0
    found, bar = best, best.price + rebate(state.controls, route)
    before = state.visits[first]
    for _ in range(places):
        after = state.visits[before.next]
        there = (
            problem.inbound[stop, before.place] if has_matrix else distance_into(problem, stop, before.place)
        )
        onward = problem.outbound[stop, after.place] if has_matrix else distance(problem, stop, after.place)
        price = choice.charge + vehicle.distance_cost * (there + onward - before.leg)
        # Positive if too costly or too late. One test that nearly always fails is quicker than two.
        excess = price - bar
        if timed:
            begins, latest = start_times(problem, vehicle, stop, before, after, there, onward)
            excess = max(excess, begins - latest)
        if excess <= 0:
            for_time, for_balance = _surcharges(problem, state, route, vehicle, stop, before, there, onward)
            judged = price + for_time + (0.0 if rewarded else for_balance)
            if judged < bar and uniform(state.rng) >= state.controls.blink:
                found, bar = Insertion(price + for_time + for_balance, before.id, vehicle.id), judged
        if timed and after.ready > closes:
            break
        before = after
    return found if found.price < best.price else best


@inlined
def _surcharges(
    problem: Problem,
    state: State,
    route: Route,
    vehicle: VehicleRecord,
    stop: int,
    before: Visit,
    there: float,
    onward: float,
) -> tuple[float, float]:
    """What an insertion adds for time (infinite if it breaks a hard limit) and for balance."""
    length, duration, for_time = route.distance + there + onward - before.leg, 0.0, 0.0
    if problem.features.limited:
        duration = duration_with(problem, state, route, stop, before, there, onward)
        if duration == math.inf or duration > vehicle.max_duration or too_long(problem, vehicle, length):
            return math.inf, 0.0
        for_time = vehicle.duration_cost * (duration - route.duration)
        if vehicle.driving_cost:
            for_time += vehicle.driving_cost * added_time(
                problem, state, vehicle, stop, before, there, onward
            )
    if not state.controls.band_price:
        return for_time, 0.0
    share = workload(problem, length, duration, route.load + problem.places[stop].demand, route.size + 1)
    return for_time, balance_charge(state.controls, share) - route.balance_charge
