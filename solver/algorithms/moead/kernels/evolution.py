"""MOEA/D (Zhang and Li, 2007): each member has weights of its own, and breeds with its neighbours."""

from solver.algorithms.moead.kernels.archive import offer
from solver.algorithms.moead.kernels.crossover import cross
from solver.algorithms.moead.kernels.mutation import is_block_end, mutate
from solver.algorithms.moead.kernels.objectives import evaluate
from solver.algorithms.moead.kernels.plans import (
    POOL,
    LinkedPlan,
    Objectives,
    beside,
    block_end,
    depot_visit,
    signed,
)
from solver.algorithms.moead.kernels.repair import serve_pool, shed_overloads
from solver.algorithms.moead.kernels.state import MoeadCounters, PlanStore, Scope, copy, plan_in
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import random_below, uniform

MOST_SERVED = 50  # The most unserved blocks that one repair tries to insert.
AUGMENTATION = 0.05  # The weight of the sum in the augmented Tchebycheff function.
LEAST_SPAN = 0.01  # An objective's scale is at least this share of its best value.
DRAWS = 8  # How often an anchor is drawn in search of one that is the end of a block.


@entry
def breed(problem: Problem, scope: Scope, store: PlanStore, children: int) -> None:
    """One child for each member in turn, which replaces the neighbours that it beats."""
    counters = scope.counters
    child_row = counters.members
    child = plan_in(store, child_row)
    for _ in range(children):
        member = counters.births % counters.members
        nearest = min(max(member - counters.neighbours // 2, 0), counters.members - counters.neighbours)
        mate = plan_in(store, nearest + random_below(scope.rng, counters.neighbours))
        counters.births += 1
        copy(store, member, child_row)
        anchor = _anchor(scope, child)
        if not (uniform(scope.rng) < counters.crossover and cross(problem, scope, child, mate, anchor)):
            mutate(problem, scope, child, anchor)
        if not shed_overloads(problem, scope, child):
            continue
        serve_pool(problem, scope, child, MOST_SERVED)
        evaluate(problem, child)
        offer(store, counters, child_row)
        for neighbour in range(nearest, nearest + counters.neighbours):
            if _beats(store, counters, child.score[0], neighbour):
                copy(store, child_row, neighbour)


@inlined
def _anchor(scope: Scope, plan: LinkedPlan) -> int:
    """The stop around which the child will differ from its parent.

    It is the end of a block in the search sector. If there are unserved blocks, it is one of those half the
    time.
    """
    stop = depot_visit(plan, POOL)
    if plan.routes[POOL].size and uniform(scope.rng) < 0.5:
        for _ in range(1 + random_below(scope.rng, plan.routes[POOL].size)):
            stop = beside(plan, stop, True)
    else:
        for _ in range(DRAWS):
            stop = signed(scope.anchors[random_below(scope.rng, scope.counters.anchors)])
            if is_block_end(plan, stop):
                return stop
    return block_end(plan, stop, uniform(scope.rng) < 0.5)


@kernel
def _beats(store: PlanStore, counters: MoeadCounters, child: Objectives, member: int) -> bool:
    """Whether the child should replace the member.

    Serving more load comes first. While stops are unserved, the child wins a tie, so that the population
    keeps trying other ways to pack the vehicles.
    """
    held = store.scores[member]
    if child.unserved or held.unserved:
        return child.unserved <= held.unserved
    shortest, fairest = store.scores[store.archive[0]], store.scores[store.archive[counters.archived - 1]]
    weight = member / (counters.members - 1)
    return _tchebycheff(child, weight, shortest, fairest) < _tchebycheff(held, weight, shortest, fairest)


@inlined
def _tchebycheff(score: Objectives, weight: float, shortest: Objectives, fairest: Objectives) -> float:
    """The scalarised objective, with `weight` on the variance. The front's ends set the scales."""
    longer = (1 - weight) * _scaled(score.distance, shortest.distance, fairest.distance)
    less_fair = weight * _scaled(score.variance, fairest.variance, shortest.variance)
    return max(longer, less_fair) + AUGMENTATION * (longer + less_fair)


@inlined
def _scaled(value: float, best: float, worst: float) -> float:
    span = max(worst - best, LEAST_SPAN * best)
    return (value - best) / span if span else value
