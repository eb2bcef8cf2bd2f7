"""Crossover: around one stop, the anchor, the child copies the route that its second parent drives there."""

from solver.algorithms.moead.kernels.plans import (
    POOL,
    LinkedPlan,
    beside,
    block,
    block_end,
    eject,
    leg_at,
    lift,
    put,
)
from solver.algorithms.moead.kernels.state import Scope
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem

REACH = 20  # The most stops that are inherited on each side.


@kernel
def cross(problem: Problem, scope: Scope, child: LinkedPlan, mate: LinkedPlan, anchor: int) -> bool:
    """Reorder the child like the mate on both sides of the anchor. Returns whether the child changed."""
    if child.visits[anchor].route == POOL or mate.visits[anchor].route == POOL:
        return False
    ours, theirs = child.visits[anchor], mate.visits[anchor]
    opposed = ours.next == theirs.previous or ours.previous == theirs.next
    scope.counters.operations += 1
    lock(scope, child, anchor)
    changed = False
    for forwards in (True, False):
        changed |= _inherit(problem, scope, child, mate, anchor, forwards, forwards != opposed)
    return changed


@inlined
def _inherit(
    problem: Problem,
    scope: Scope,
    child: LinkedPlan,
    mate: LinkedPlan,
    anchor: int,
    forwards: bool,
    mate_forwards: bool,
) -> bool:
    """On one side of the anchor, line up the child's blocks in the order in which the mate meets them."""
    edge, stop, changed = block_end(child, anchor, forwards), anchor, False
    for _ in range(REACH):
        stop = beside(mate, stop, mate_forwards)
        if stop >= mate.stops:
            return _end_route(problem, scope, child, edge, forwards) or changed
        if not scope.searched[stop]:
            break
        if scope.locked[stop] == scope.counters.operations:
            continue
        if beside(child, edge, forwards) != stop:
            first, last = block(child, stop)
            lift(problem, child, first, last)
            turned = stop == (last if forwards else first)
            put(problem, child, first, last, leg_at(child, edge, forwards), turned)
            changed = True
        lock(scope, child, stop)
        edge = block_end(child, stop, forwards)
    return changed


@inlined
def _end_route(problem: Problem, scope: Scope, child: LinkedPlan, edge: int, forwards: bool) -> bool:
    """The mate's route ends here, so move the child's blocks beyond this point to the pool."""
    for ejected in range(REACH):
        stop = beside(child, edge, forwards)
        if stop >= child.stops or not scope.searched[stop]:
            return ejected > 0
        first, last = block(child, stop)
        eject(problem, child, first, last)
    return True


@kernel
def lock(scope: Scope, plan: LinkedPlan, stop: int) -> None:
    """Keep the repair from moving this stop's block during the current operation."""
    stop = block_end(plan, stop, False)
    scope.locked[stop] = scope.counters.operations
    while plan.visits[stop].tied:
        stop = beside(plan, stop, True)
        scope.locked[stop] = scope.counters.operations
