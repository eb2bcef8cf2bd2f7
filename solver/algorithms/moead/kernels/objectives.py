"""One evaluation: the paper's F_dist and F_var."""

from solver.algorithms.moead.kernels.plans import POOL, LinkedPlan, beside, between, depot_visit
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem

WEIGHTLESS = 1e-6  # Added to each unserved stop's load, so that a stop without a load counts too.


@kernel
def evaluate(problem: Problem, plan: LinkedPlan) -> None:
    total, used = 0.0, 0
    for number in range(plan.score[0].slots):
        route = plan.routes[number]
        if route.changed:
            _measure(problem, plan, number)
        if number != POOL and route.size:
            total += route.length
            used += 1
    # A lone route would pass as perfectly even, so it is compared with an idle vehicle.
    counted = max(used, problem.features.counted_vehicles, 2)
    mean = total / counted
    squares = (counted - used) * mean**2
    for number in range(1, plan.score[0].slots):
        if plan.routes[number].size:
            squares += (plan.routes[number].length - mean) ** 2
    plan.score[0].distance, plan.score[0].variance = total, squares / counted
    plan.score[0].unserved = plan.routes[POOL].load + WEIGHTLESS * plan.routes[POOL].size


@inlined
def _measure(problem: Problem, plan: LinkedPlan, number: int) -> None:
    """The load is summed afresh too, so that rounding errors do not pass down the generations."""
    route, visit = plan.routes[number], depot_visit(plan, number)
    length = load = 0.0
    for _ in range(route.size):
        origin, visit = visit, beside(plan, visit, True)
        length += between(problem, plan, origin, visit)
        load += problem.places[visit].demand
    route.length = length + between(problem, plan, visit, depot_visit(plan, number))
    route.load, route.changed = load, False
