"""Fixing: tie the pair of consecutive stops that is most likely to belong together."""

import math

import numpy as np

from solver.algorithms.moead.kernels.plans import NOWHERE, POOL, LinkedPlan, beside, depot_visit, place_of
from solver.algorithms.moead.kernels.state import PlanStore, plan_in
from solver.kernels.jit import entry, inlined
from solver.kernels.problem import Problem


@entry
def fix_lowest_bond(problem: Problem, store: PlanStore, members: int, points: np.ndarray) -> int:
    """Fix one pair in each member, and return how many had a free pair. `points` has a row per place."""
    fixed = 0
    for member in range(members):
        plan, chosen, lowest = plan_in(store, member), NOWHERE, math.inf
        for stop in range(plan.stops):
            visit = plan.visits[stop]
            if not visit.tied and visit.next < plan.stops and visit.route != POOL:
                bond = _squared_bond(problem, plan, points, stop)
                if bond < lowest:
                    chosen, lowest = stop, bond
        if chosen != NOWHERE:
            plan.visits[chosen].tied = True
            fixed += 1
    return fixed


@inlined
def _squared_bond(problem: Problem, plan: LinkedPlan, points: np.ndarray, stop: int) -> float:
    """F_bond is the leg's length over twice the distance from the depot to the leg's middle."""
    following = beside(plan, stop, True)
    depot = place_of(problem, plan, depot_visit(plan, plan.visits[stop].route), False)
    leg = reach = 0.0
    for axis in range(2):
        leg += (points[stop, axis] - points[following, axis]) ** 2
        reach += (points[stop, axis] + points[following, axis] - 2 * points[depot, axis]) ** 2
    return leg / reach if reach else math.inf
