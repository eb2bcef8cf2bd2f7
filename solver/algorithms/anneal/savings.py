"""A first plan by Clarke and Wright's savings, for the plainest fleets."""

from collections.abc import Iterable

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.model import Instance

PARTNERS = 30  # How many of a stop's nearest it may be joined to.
LEAST_STOPS = 200


def suits(problem: Problem) -> bool:
    traits = problem.traits
    plain = traits.reversible and not (traits.limited or traits.further or traits.use_all)
    returns = not problem.places[problem.kinds[0].end].anywhere
    return bool(plain and returns and len(problem.kinds) == 1 and traits.stops >= LEAST_STOPS)


def by_savings(problem: Problem, instance: Instance) -> np.ndarray:
    """Empty if it needs more vehicles than there are."""
    stops, kind = int(problem.traits.stops), problem.kinds[0]
    capacity = float(kind.capacity)
    links: list[list[int]] = [[] for _ in range(stops)]
    # These two hold for a route's two ends.
    other_end, load = list(range(stops)), column(problem.places, "demand")[:stops].tolist()
    for a, b in _pairs(problem, instance):
        if len(links[a]) < 2 and len(links[b]) < 2 and other_end[a] != b and load[a] + load[b] <= capacity:
            first, last = other_end[a], other_end[b]
            other_end[first], other_end[last] = last, first
            load[first] = load[last] = load[a] + load[b]
            links[a].append(b)
            links[b].append(a)
    firsts = [stop for stop in range(stops) if len(links[stop]) < 2 and stop <= other_end[stop]]
    plan = []
    for stop in firsts if len(firsts) <= kind.count else ():
        plan += [int(kind.start), stop]
        while plan[-1] != other_end[stop]:
            plan.append(next(onward for onward in links[plan[-1]] if onward != plan[-2]))
    return np.array(plan, np.uint32)


def _pairs(problem: Problem, instance: Instance) -> Iterable[tuple[int, int]]:
    """Near stops, by falling saving."""
    nodes, remoteness = column(problem.places, "node"), column(problem.places, "remoteness")
    near = problem.adjacent[:, 1 : PARTNERS + 1]
    here, there = np.repeat(np.arange(len(near)), near.shape[1]), near.ravel()
    saving = remoteness[here] + remoteness[there] - instance.legs(nodes[here], nodes[there])
    order = np.argsort(-saving, kind="stable")
    return zip(here[order].tolist(), there[order].tolist(), strict=True)
