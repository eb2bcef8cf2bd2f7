"""Every feasible plan of a tiny instance, judged by the verifier alone."""

from collections import Counter
from itertools import combinations, permutations
from operator import attrgetter

import pytest

from solver import Options, solve
from solver.checks import check, plan_of
from solver.model import CheckedPlan
from solver.model.objective import score


def assert_the_best_is_found(instance, objective):
    plans = every_plan(instance, attrgetter("duration" if objective == "duration" else "distance"))
    best = min((score(plan, objective) for plan in plans), default=None)

    result = solve(instance, Options(objective=objective, iterations=20_000))

    assert (result.status == "feasible") == (best is not None), result.findings
    if best:
        found = score(result.plans[0], objective)
        assert found[:2] == pytest.approx(best[:2]), f"{found} is not {best}"


def every_plan(instance, key):
    """The feasible plans whose routes each have their stops in the order with the lowest `key`."""
    stops = range(instance.depots, instance.size)
    routes = {
        (kind, frozenset(group)): route
        for size in range(1, len(stops) + 1)
        for group in combinations(stops, size)
        for kind in range(len(instance.fleet))
        if (route := min(_feasible_orders(instance, kind, group), key=key, default=None))
    }
    for chosen in _partitions(frozenset(stops), routes):
        used = Counter(kind for kind, _ in chosen)
        if all(count <= (instance.fleet[kind].count or count) for kind, count in used.items()):
            yield CheckedPlan(routes=tuple(routes[part] for part in chosen), unserved=(), violations=())


def _feasible_orders(instance, kind, group):
    if instance.demand[list(group), 0].sum() > instance.fleet[kind].capacity[0] + 1e-6:
        return
    for order in permutations(group):
        plan = check(instance, plan_of(instance, [(kind, order)]))
        if not plan.violations:
            yield plan.routes[0]


def _partitions(stops, routes):
    if not stops:
        yield ()
        return
    for kind, group in routes:
        if min(stops) in group and group <= stops:
            for rest in _partitions(stops - group, routes):
                yield ((kind, group), *rest)
