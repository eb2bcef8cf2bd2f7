"""Find the cheapest place for one stop."""

import math
from typing import NamedTuple, cast

import numpy as np

from solver.kernels.anneal.links import insert, open_route, settle
from solver.kernels.anneal.pricing import overload_charge, rebate, unfairness, workload
from solver.kernels.anneal.state import Route, State, Visit
from solver.kernels.anneal.timing import duration_with
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, distance, distance_into
from solver.kernels.rng import uniform

SHORT_ROUTE = 20
NOWHERE = cast(int, np.uint32(2**32 - 1))  # Of the same type as a visit's id.


class Offer(NamedTuple):
    price: float
    after: int  # The visit that the stop would follow, or NOWHERE.


@inlined
def no_offer(limit: float) -> Offer:
    """Only places cheaper than `limit` will beat this."""
    return Offer(limit, NOWHERE)


@kernel
def in_new_route(problem: Problem, state: State, stop: int, best: Offer) -> Offer:
    if state.tally.used < state.controls.route_limit:
        for number in range(len(problem.kinds)):
            kind, blank = problem.kinds[number], state.routes[1 + number]
            if state.used[number] < kind.count and problem.places[stop].demand <= kind.capacity:
                start = state.visits[blank.start]
                there, back = distance_into(problem, stop, kind.start), distance(problem, stop, kind.end)
                price = kind.fixed_cost + kind.distance_cost * (there + back)
                if price - state.controls.idle_charge < best.price:
                    for_time, for_balance = _surcharges(problem, state, blank, stop, start, there, back)
                    price += for_time + for_balance
                    if price < best.price:
                        best = Offer(price, blank.start)
    return best


@kernel
def nearby(problem: Problem, state: State, stop: int, best: Offer) -> Offer:
    """Try the routes that this step has changed, and those of the stop's companions.

    A short route is tried from end to end; a long one only at its gaps and beside the companions.
    """
    tally, demand = state.tally, problem.places[stop].demand
    tally.insertions += 1
    companions = problem.companions[stop]
    for position in range(tally.gaps + len(companions)):
        anchor = state.gaps[position] if position < tally.gaps else companions[position - tally.gaps]
        visit = state.visits[anchor]
        route = state.routes[visit.route]
        if route.scanned == tally.insertions or route.size == 0:
            continue
        charge = _load_charge(state, route, demand)
        first, last = route.start, state.visits[route.start + 1].previous
        hopeful = charge - rebate(state.controls, route) < best.price
        if route.size <= SHORT_ROUTE or state.controls.straight or not hopeful:
            route.scanned = tally.insertions
        else:
            first, last = (anchor if anchor == route.start else visit.previous), anchor
        if hopeful:
            best = _along(problem, state, route, stop, first, last, charge, best)
    return best


@kernel
def anywhere(problem: Problem, state: State, stop: int, best: Offer) -> Offer:
    """Try every place in every route."""
    for index in range(state.tally.slots):
        route = state.routes[index]
        charge = _load_charge(state, route, problem.places[stop].demand)
        if route.size > 0 and charge < best.price:
            last = state.visits[route.start + 1].previous
            best = _along(problem, state, route, stop, route.start, last, charge, best)
    return best


@kernel
def take(problem: Problem, state: State, stop: int, offer: Offer) -> bool:
    """Put the stop where it was offered. False if the route then breaks a limit."""
    route, after = state.routes[state.visits[offer.after].route], offer.after
    if route.id <= len(problem.kinds):
        route = open_route(problem, state, route.kind)
        after = route.start
    insert(problem, state, stop, after)
    return settle(problem, state, route, state.visits[stop].previous, state.visits[stop].next)


@inlined
def _load_charge(state: State, route: Route, demand: float) -> float:
    if route.room >= demand:
        return 0.0
    return overload_charge(state.controls, max(route.room - demand, -demand))


@inlined
def _along(
    problem: Problem, state: State, route: Route, stop: int, first: int, last: int, charge: float, best: Offer
) -> Offer:
    """Try the places after each visit from `first` to `last`.

    Where more work lowers a route's price, its cheapest place is the only one on offer: others are detours.
    """
    rate, place = problem.kinds[route.kind].distance_cost, problem.places[stop]
    rewarded = state.controls.floor > 0
    found, bar = best, best.price + rebate(state.controls, route)
    before = state.visits[first]
    while before.ready <= place.closes:
        after = state.visits[before.next]
        if after.latest >= place.opens:
            there, onward = distance_into(problem, stop, before.place), distance(problem, stop, after.place)
            price = charge + rate * (there + onward - before.leg)
            if price < bar:  # The surcharges cost more to work out.
                for_time, for_balance = _surcharges(problem, state, route, stop, before, there, onward)
                judged = price + for_time + (0.0 if rewarded else for_balance)
                if judged < bar and uniform(state.rng) >= state.controls.blink:
                    found, bar = Offer(price + for_time + for_balance, before.id), judged
        if before.id == last:
            break
        before = after
    return found if found.price < best.price else best


@inlined
def _surcharges(
    problem: Problem, state: State, route: Route, stop: int, before: Visit, there: float, onward: float
) -> tuple[float, float]:
    """What an insertion costs in time, which is infinite if it breaks a hard limit, and in balance."""
    kind = problem.kinds[route.kind]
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
