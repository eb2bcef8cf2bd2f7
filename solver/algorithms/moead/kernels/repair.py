"""Repair a child: remove blocks from overloaded routes, and insert them where they add least distance."""

import math

from solver.algorithms.moead.kernels.plans import (
    NOWHERE,
    POOL,
    LinkedPlan,
    beside,
    between,
    block_end,
    depot_visit,
    eject,
    has_vehicle,
    load_of,
    move,
    open_route,
    room,
    signed,
)
from solver.algorithms.moead.kernels.state import Scope
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, distance
from solver.kernels.rng import uniform

NEAR = 40  # A block is tried beside at most this many of the stops nearest to each of its ends,
ENOUGH = 8  # and at no more than this many legs there.

Placement = tuple[float, int, bool]  # The distance that a block adds, at which leg, and whether turned.


@kernel
def shed_overloads(problem: Problem, scope: Scope, plan: LinkedPlan) -> bool:
    """Move blocks from overloaded routes to the pool. Returns whether every load now fits."""
    for number in range(1, plan.score[0].slots):
        route = plan.routes[number]
        while route.changed and room(problem, route) < 0:
            first = _block_to_shed(problem, scope, plan, number)
            if first == NOWHERE:
                return False
            eject(problem, plan, first, block_end(plan, first, True))
    return True


@inlined
def _block_to_shed(problem: Problem, scope: Scope, plan: LinkedPlan, route: int) -> int:
    """A random block that is not locked. Blocks whose load is close to the excess are likelier."""
    excess, chosen, highest = -room(problem, plan.routes[route]), NOWHERE, -1.0
    first = beside(plan, depot_visit(plan, route), True)
    while first < plan.stops:
        last = block_end(plan, first, True)
        if scope.searched[first] and scope.locked[first] != scope.counters.operations:
            load = load_of(problem, plan, first, last)
            draw = uniform(scope.rng) * min(load, excess) / max(load, excess)
            if draw > highest:
                chosen, highest = first, draw
        first = beside(plan, last, True)
    return chosen


@kernel
def serve_pool(problem: Problem, scope: Scope, plan: LinkedPlan, most: int) -> None:
    """Insert up to `most` unserved blocks, in their order. A block that fits nowhere stays in the pool."""
    first = beside(plan, depot_visit(plan, POOL), True)
    while first < plan.stops and most:
        last = block_end(plan, first, True)
        following, load = beside(plan, last, True), load_of(problem, plan, first, last)
        added, leg, turned = _placement_nearby(problem, scope, plan, first, last, load)
        if leg == NOWHERE:
            added, leg, turned = _placement_anywhere(problem, scope, plan, first, last, load)
        vehicle_type = nearest_vehicle(problem, plan, first, last, load, added)
        if vehicle_type != NOWHERE:
            leg, turned = open_route(plan, vehicle_type), False
        if leg != NOWHERE:
            move(problem, plan, first, last, leg, turned)
        first, most = following, most - 1


@kernel
def nearest_vehicle(
    problem: Problem, plan: LinkedPlan, first: int, last: int, load: float, limit: float
) -> int:
    """The type of idle vehicle that serves a run with least travel, if that is under the limit."""
    chosen = NOWHERE
    for number in range(len(problem.fleet)):
        vehicle = problem.fleet[number]
        travel = distance(problem, vehicle.start, first) + distance(problem, last, vehicle.end)
        if travel < limit and load <= vehicle.capacity and has_vehicle(problem, plan, number):
            chosen, limit = number, travel
    return chosen


@inlined
def _placement_nearby(
    problem: Problem, scope: Scope, plan: LinkedPlan, first: int, last: int, load: float
) -> Placement:
    best = (math.inf, NOWHERE, False)
    for side in range(1 + (first != last)):
        tried = 0
        for rank in range(1, min(NEAR, problem.adjacent.shape[1])):
            near = signed(problem.adjacent[last if side else first, rank])
            route = plan.visits[near].route
            if route == POOL or room(problem, plan.routes[route]) < load:
                continue
            for leg in (near, beside(plan, near, False)):
                if _may_cut(scope, plan, leg):
                    best = _cheaper(best, placement_at(problem, plan, first, last, leg))
                    tried += 1
            if tried >= ENOUGH:
                break
    return best


@inlined
def _placement_anywhere(
    problem: Problem, scope: Scope, plan: LinkedPlan, first: int, last: int, load: float
) -> Placement:
    best = (math.inf, NOWHERE, False)
    for number in range(1, plan.score[0].slots):
        route, leg = plan.routes[number], depot_visit(plan, number)
        if route.size and load <= room(problem, route):
            for _ in range(route.size + 1):
                if _may_cut(scope, plan, leg):
                    best = _cheaper(best, placement_at(problem, plan, first, last, leg))
                leg = beside(plan, leg, True)
    return best


@inlined
def _may_cut(scope: Scope, plan: LinkedPlan, leg: int) -> bool:
    after = beside(plan, leg, True)
    in_sector = max(leg, after) >= plan.stops or scope.searched[leg] or scope.searched[after]
    return bool(in_sector) and not plan.visits[leg].tied


@inlined
def placement_at(problem: Problem, plan: LinkedPlan, first: int, last: int, leg: int) -> Placement:
    """The distance that a run of stops adds in this leg, in its better direction."""
    after = beside(plan, leg, True)
    ahead = turned = between(problem, plan, leg, first) + between(problem, plan, last, after)
    if first != last:
        turned = between(problem, plan, leg, last) + between(problem, plan, first, after)
    return min(ahead, turned) - between(problem, plan, leg, after), leg, turned < ahead


@inlined
def _cheaper(one: Placement, other: Placement) -> Placement:
    return other if other[0] < one[0] else one
