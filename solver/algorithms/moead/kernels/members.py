"""Create a member of the population, and read a plan out of the store."""

import numpy as np

from solver.algorithms.moead.kernels.archive import offer
from solver.algorithms.moead.kernels.objectives import evaluate
from solver.algorithms.moead.kernels.plans import (
    NOWHERE,
    POOL,
    LinkedPlan,
    beside,
    depot_visit,
    has_vehicle,
    link,
    move,
    open_route,
    room,
    signed,
)
from solver.algorithms.moead.kernels.repair import serve_pool
from solver.algorithms.moead.kernels.state import PlanStore, Scope, plan_in
from solver.kernels.jit import entry, inlined
from solver.kernels.problem import Problem


@entry
def create_member(
    problem: Problem,
    scope: Scope,
    store: PlanStore,
    member: int,
    order: np.ndarray,
    tied: np.ndarray,
    start: np.ndarray,
) -> None:
    """Make a member from what fits of a starting plan, then insert the other blocks in the order given."""
    plan = plan_in(store, member)
    last = open_route(plan, 0)  # The first route of an unused row is its pool.
    for stop in order:
        link(plan, last, stop)
        plan.visits[stop].tied, last = tied[stop], stop
    link(plan, last, depot_visit(plan, POOL))
    plan.routes[POOL].size = plan.stops
    _follow(problem, plan, start)
    serve_pool(problem, scope, plan, plan.stops)
    evaluate(problem, plan)
    offer(store, scope.counters, member)


@inlined
def _follow(problem: Problem, plan: LinkedPlan, start: np.ndarray) -> None:
    leg = NOWHERE
    for position in range(len(start)):
        place = signed(start[position])
        if place >= plan.stops:
            vehicle_type = (place - plan.stops) // 2
            leg = open_route(plan, vehicle_type) if has_vehicle(problem, plan, vehicle_type) else NOWHERE
        elif (
            leg != NOWHERE
            and plan.visits[place].route == POOL
            and problem.places[place].demand <= room(problem, plan.routes[plan.visits[leg].route])
        ):
            move(problem, plan, place, place, leg, False)
            leg = place


@entry
def write(problem: Problem, store: PlanStore, row: int, places: np.ndarray) -> int:
    """Write a plan as `coding` reads it, and return its length."""
    plan, length = plan_in(store, row), 0
    for number in range(1, plan.score[0].slots):
        route, visit = plan.routes[number], depot_visit(plan, number)
        if route.size:
            places[length] = problem.fleet[route.vehicle_type].start
            for position in range(1, route.size + 1):
                visit = beside(plan, visit, True)
                places[length + position] = visit
            length += route.size + 1
    return length
