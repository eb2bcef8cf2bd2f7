"""Find the cheapest place for one stop."""

import math
from typing import NamedTuple, cast

import numpy as np

from solver.kernels.jit import inlined, kernel
from solver.kernels.links import insert, open_route, settle
from solver.kernels.pricing import length_charge, overload_charge
from solver.kernels.problem import Problem, distance, distance_into
from solver.kernels.rng import uniform
from solver.kernels.state import Route, State, Visit
from solver.kernels.timing import duration_with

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
                if price < best.price:
                    price += _surcharge(problem, state, blank, stop, start, there, back)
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
        if route.size <= SHORT_ROUTE or charge >= best.price:
            route.scanned = tally.insertions
        else:
            first, last = (anchor if anchor == route.start else visit.previous), anchor
        if charge < best.price:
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
    """Try the places after each visit from `first` to `last`."""
    rate, place = problem.kinds[route.kind].distance_cost, problem.places[stop]
    before = state.visits[first]
    while before.ready <= place.closes:
        after = state.visits[before.next]
        if after.latest >= place.opens:
            there, onward = distance_into(problem, stop, before.place), distance(problem, stop, after.place)
            price = charge + rate * (there + onward - before.leg)
            if price < best.price:  # The surcharge only adds to it, and costs more to work out.
                price += _surcharge(problem, state, route, stop, before, there, onward)
                if price < best.price and uniform(state.rng) >= state.controls.blink:
                    best = Offer(price, before.id)
        if before.id == last:
            break
        before = after
    return best


@inlined
def _surcharge(
    problem: Problem, state: State, route: Route, stop: int, before: Visit, there: float, onward: float
) -> float:
    """What an insertion costs beyond its distance and load; infinite if it breaks a hard limit."""
    length = route.distance + there + onward - before.leg
    charge = length_charge(state.controls, length) - length_charge(state.controls, route.distance)
    if not problem.traits.limited:
        return charge
    kind = problem.kinds[route.kind]
    duration = duration_with(problem, state, route, stop, before, there, onward)
    if duration == math.inf or duration > kind.max_duration or length > kind.max_distance:
        return math.inf
    return charge + kind.duration_cost * (duration - route.duration)
