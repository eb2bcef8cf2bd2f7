"""Find the cheapest place for one stop."""

import math
from typing import NamedTuple, cast

import numpy as np

from solver.kernels.anneal.links import insert, open_route, settle
from solver.kernels.anneal.pricing import rebate, unfairness, workload
from solver.kernels.anneal.state import Route, State, Visit
from solver.kernels.anneal.timing import duration_with
from solver.kernels.anneal.vehicles import Choice, change_to_sibling, holds, vehicle_for
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Kind, Problem, distance, distance_into
from solver.kernels.rng import uniform

SHORT_ROUTE = 20
NOWHERE = cast(int, np.uint32(2**32 - 1))  # Of the same type as a visit's id.


class Offer(NamedTuple):
    price: float
    after: int  # The visit that the stop would follow, or NOWHERE.
    kind: int  # The route's vehicle type then.


@inlined
def no_offer(limit: float) -> Offer:
    """Only places cheaper than `limit` will beat this."""
    return Offer(limit, NOWHERE, NOWHERE)


@kernel
def in_new_route(problem: Problem, state: State, stop: int, best: Offer) -> Offer:
    if state.tally.used < state.controls.route_limit:
        for number in range(len(problem.kinds)):
            kind, blank = problem.kinds[number], state.routes[1 + number]
            fits = problem.places[stop].demand <= kind.capacity and holds(problem, kind, blank, stop)
            if state.used[number] < kind.count and fits:
                start = state.visits[blank.start]
                there, back = distance_into(problem, stop, kind.start), distance(problem, stop, kind.end)
                price = kind.fixed_cost + kind.distance_cost * (there + back)
                if price - state.controls.idle_charge < best.price:
                    for_time, for_balance = _surcharges(problem, state, blank, kind, stop, start, there, back)
                    price += for_time + for_balance
                    if price < best.price:
                        best = Offer(price, blank.start, kind.id)
    return best


@kernel
def nearby(problem: Problem, state: State, stop: int, best: Offer) -> Offer:
    """Try the routes that this step has changed, and those of the stop's companions.

    A short route is tried from end to end; a long one only at its gaps and beside the companions.
    """
    tally = state.tally
    tally.insertions += 1
    companions = problem.companions[stop]
    for position in range(tally.gaps + len(companions)):
        anchor = state.gaps[position] if position < tally.gaps else companions[position - tally.gaps]
        visit = state.visits[anchor]
        route = state.routes[visit.route]
        if route.scanned == tally.insertions or route.size == 0:
            continue
        vehicle = vehicle_for(problem, state, route, stop)
        first, last = route.start, state.visits[route.start + 1].previous
        hopeful = vehicle.charge - rebate(state.controls, route) < best.price
        if route.size <= SHORT_ROUTE or state.controls.straight or not hopeful:
            route.scanned = tally.insertions
        else:
            first, last = (anchor if anchor == route.start else visit.previous), anchor
        if hopeful:
            best = _along(problem, state, route, stop, first, last, vehicle, best)
    return best


@kernel
def anywhere(problem: Problem, state: State, stop: int, best: Offer) -> Offer:
    """Try every place in every route."""
    for index in range(state.tally.slots):
        route = state.routes[index]
        if route.size == 0:
            continue
        vehicle = vehicle_for(problem, state, route, stop)
        if vehicle.charge < best.price:
            last = state.visits[route.start + 1].previous
            best = _along(problem, state, route, stop, route.start, last, vehicle, best)
    return best


@kernel
def take(problem: Problem, state: State, stop: int, offer: Offer) -> bool:
    """Put the stop where it was offered. False if the route then breaks a limit."""
    route, after = state.routes[state.visits[offer.after].route], offer.after
    if route.id <= len(problem.kinds):
        route = open_route(problem, state, route.kind)
        after = route.start
    insert(problem, state, stop, after)
    if offer.kind != route.kind:
        change_to_sibling(problem, state, route, offer.kind)
    return settle(problem, state, route, state.visits[stop].previous, state.visits[stop].next)


@inlined
def _along(
    problem: Problem,
    state: State,
    route: Route,
    stop: int,
    first: int,
    last: int,
    vehicle: Choice,
    best: Offer,
) -> Offer:
    """Try the places after each visit from `first` to `last`.

    Where more work lowers a route's price, its cheapest place is the only one on offer: others are detours.
    """
    kind, place = problem.kinds[vehicle.kind], problem.places[stop]
    rewarded = state.controls.floor > 0
    found, bar = best, best.price + rebate(state.controls, route)
    before = state.visits[first]
    while before.ready <= place.closes:
        after = state.visits[before.next]
        if after.latest >= place.opens:
            there, onward = distance_into(problem, stop, before.place), distance(problem, stop, after.place)
            price = vehicle.charge + kind.distance_cost * (there + onward - before.leg)
            if price < bar:  # The surcharges cost more to work out.
                for_time, for_balance = _surcharges(problem, state, route, kind, stop, before, there, onward)
                judged = price + for_time + (0.0 if rewarded else for_balance)
                if judged < bar and uniform(state.rng) >= state.controls.blink:
                    found, bar = Offer(price + for_time + for_balance, before.id, kind.id), judged
        if before.id == last:
            break
        before = after
    return found if found.price < best.price else best


@inlined
def _surcharges(
    problem: Problem,
    state: State,
    route: Route,
    kind: Kind,
    stop: int,
    before: Visit,
    there: float,
    onward: float,
) -> tuple[float, float]:
    """What an insertion costs in time, which is infinite if it breaks a hard limit, and in balance."""
    length, duration = route.distance + there + onward - before.leg, 0.0
    if problem.traits.limited:
        duration = duration_with(problem, state, route, stop, before, there, onward)
        if duration == math.inf or duration > kind.max_duration or length > kind.max_distance:
            return math.inf, 0.0
    for_time = kind.duration_cost * (duration - route.duration)
    if not state.controls.band_price:
        return for_time, 0.0
    share = workload(problem, length, duration, route.load + problem.places[stop].demand, route.size + 1)
    return for_time, unfairness(state.controls, share) - route.unfairness
