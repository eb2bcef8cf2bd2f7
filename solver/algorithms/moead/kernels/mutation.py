"""Mutation: one random relocation, swap, 2-opt move or route split at a stop. No block is cut."""

import math

from solver.algorithms.moead.kernels.crossover import lock
from solver.algorithms.moead.kernels.plans import (
    NOWHERE,
    POOL,
    LinkedPlan,
    beside,
    block,
    depot_visit,
    leg_at,
    lift,
    load_of,
    move,
    open_route,
    put,
    signed,
)
from solver.algorithms.moead.kernels.repair import nearest_vehicle, placement_at
from solver.algorithms.moead.kernels.state import Scope
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import random_below, uniform

# Cumulative probabilities of the mutations. The remainder is for splitting a route.
RELOCATE, SWAP, RECONNECT = 0.35, 0.55, 0.97
SKIP_RATE = 0.85  # The chance that a possible partner is skipped for the next nearest.


@kernel
def mutate(problem: Problem, scope: Scope, plan: LinkedPlan, anchor: int) -> None:
    """Mutate the plan at the anchor, which is an end of its block."""
    draw, waits = uniform(scope.rng), plan.visits[anchor].route == POOL
    partner = _partner(problem, scope, plan, anchor)
    scope.counters.operations += 1
    lock(scope, plan, anchor)
    if partner == NOWHERE or (draw >= RECONNECT and not waits):
        if not waits:
            _split(problem, scope, plan, anchor)
    elif draw < RELOCATE or waits:
        _relocate(problem, scope, plan, anchor, partner)
    elif draw < SWAP:
        _swap(problem, plan, anchor, partner)
    else:
        _reconnect(problem, scope, plan, anchor, partner)


@inlined
def is_block_end(plan: LinkedPlan, stop: int) -> bool:
    return not (plan.visits[stop].tied and plan.visits[beside(plan, stop, False)].tied)


@inlined
def _partner(problem: Problem, scope: Scope, plan: LinkedPlan, anchor: int) -> int:
    """An end of another block, near by and in the search sector."""
    first, last = block(plan, anchor)
    chosen, seen = NOWHERE, 0
    for rank in range(1, problem.adjacent.shape[1]):
        stop = signed(problem.adjacent[anchor, rank])
        served = plan.visits[stop].route != POOL
        if served and scope.searched[stop] and is_block_end(plan, stop) and stop not in (first, last):
            if uniform(scope.rng) >= SKIP_RATE:
                return stop
            seen += 1
            if random_below(scope.rng, seen) == 0:  # If all are skipped, each has the same chance.
                chosen = stop
    return chosen


@inlined
def _free_side(scope: Scope, plan: LinkedPlan, stop: int) -> bool:
    """Whether to cut after this end of a block, and not before it."""
    if plan.visits[stop].tied:
        return False
    return plan.visits[beside(plan, stop, False)].tied or uniform(scope.rng) < 0.5


@inlined
def _relocate(problem: Problem, scope: Scope, plan: LinkedPlan, anchor: int, partner: int) -> None:
    first, last = block(plan, anchor)
    lift(problem, plan, first, last)
    forwards = _free_side(scope, plan, partner)
    put(problem, plan, first, last, leg_at(plan, partner, forwards), forwards == (anchor == last))


@inlined
def _swap(problem: Problem, plan: LinkedPlan, anchor: int, partner: int) -> None:
    ours, theirs = block(plan, anchor), block(plan, partner)
    if beside(plan, ours[1], True) == theirs[0]:
        ours, theirs = theirs, ours
    our_leg, their_leg = beside(plan, ours[0], False), beside(plan, theirs[0], False)
    _move_best_way_round(problem, plan, ours, their_leg)
    if our_leg != theirs[1]:  # Blocks that were side by side have now changed places.
        _move_best_way_round(problem, plan, theirs, our_leg)


@kernel
def _move_best_way_round(problem: Problem, plan: LinkedPlan, ends: tuple[int, int], leg: int) -> None:
    first, last = ends
    move(problem, plan, first, last, leg, placement_at(problem, plan, first, last, leg)[2])


@inlined
def _reconnect(problem: Problem, scope: Scope, plan: LinkedPlan, anchor: int, partner: int) -> None:
    """Cut a leg at each, and join the two: 2-opt within a route, an exchange of ends between routes."""
    our_side, their_side = _free_side(scope, plan, anchor), _free_side(scope, plan, partner)
    ours, theirs = leg_at(plan, anchor, our_side), leg_at(plan, partner, their_side)
    if plan.visits[anchor].route == plan.visits[partner].route:
        _reverse_between(problem, plan, ours, theirs)
        return
    # Our tail is exchanged with their tail, or with their head if both are reversed.
    turned = our_side == their_side
    our_first, our_last = _part(plan, ours, True)
    their_first, their_last = _part(plan, theirs, not turned)
    gap = depot_visit(plan, plan.visits[partner].route) if turned else theirs
    if our_first != NOWHERE:
        move(problem, plan, our_first, our_last, gap, turned)
    if their_first != NOWHERE:
        move(problem, plan, their_first, their_last, ours, turned)


@inlined
def _reverse_between(problem: Problem, plan: LinkedPlan, one: int, other: int) -> None:
    early = depot_visit(plan, plan.visits[one].route)
    while early not in (one, other):
        early = beside(plan, early, True)
    if one != other:
        move(problem, plan, beside(plan, early, True), one + other - early, early, True)


@inlined
def _part(plan: LinkedPlan, leg: int, tail: bool) -> tuple[int, int]:
    """The first and last of a route's stops after a leg, or before it."""
    depot = depot_visit(plan, plan.visits[leg].route)
    first = beside(plan, leg if tail else depot, True)
    last = beside(plan, depot, False) if tail else leg
    return (NOWHERE, NOWHERE) if depot in (first, last) else (first, last)


@inlined
def _split(problem: Problem, scope: Scope, plan: LinkedPlan, anchor: int) -> None:
    """Hand the stops on one side of the anchor to an idle vehicle, which may be another depot's."""
    leg = leg_at(plan, anchor, _free_side(scope, plan, anchor))
    first, last = _part(plan, leg, uniform(scope.rng) < 0.5)
    if first != NOWHERE:
        vehicle_type = nearest_vehicle(
            problem, plan, first, last, load_of(problem, plan, first, last), math.inf
        )
        if vehicle_type != NOWHERE:
            move(problem, plan, first, last, open_route(plan, vehicle_type), False)
