"""The extended savings method on its own, with each stop at its nearest depot.

A large depot has too many possible joins to hold in memory. So they are listed in batches: first the best
joins, then the best between the route ends that remain, and so on.
"""

import math
from collections.abc import Generator, Iterator

import numpy as np

from solver.algorithms.base import Report, Task
from solver.algorithms.depot_tabu.depots import Depots
from solver.algorithms.depot_tabu.kernels.joins import Joins, list_joins, make_joins, new_joins, ranked
from solver.algorithms.depot_tabu.kernels.routes import separate, write_routes
from solver.algorithms.depot_tabu.parameters import SavingsParameters
from solver.kernels.records import column

BATCH = 100_000  # The most joins that are ranked and made together.
ROUND = 500_000  # How many pairs of stops are evaluated between two checks of the budget.
PHASE = "Joining routes"


def construct(task: Task[SavingsParameters]) -> Iterator[Report]:
    depots = Depots(task.instance, task.options.objective, task.parameters)
    depot_of = depots.assignment()
    members = [np.flatnonzero(depot_of == depot).astype(np.uint32) for depot in range(len(depots.reach))]
    for depot, stops in enumerate(members):
        separate(depots.problem, depots.state, depot, stops)
    report = depots.report(PHASE, lambda: _plan(depots, members))

    evaluated = 0
    for depot, stops in enumerate(members):
        for pairs in _join_routes(depots, depot, stops):
            if (evaluated := evaluated + pairs) >= ROUND:
                evaluated = 0
                yield report
                if task.budget.reached():
                    return
    task.budget.take(1)
    yield report


def _join_routes(depots: Depots, depot: int, stops: np.ndarray) -> Iterator[int]:
    """Join the depot's routes. Yields the number of pairs evaluated since the last yield."""
    while True:
        ends = stops[column(depots.state.links, "is_end")[stops]]
        batch = yield from _best_joins(depots, depot, ends)
        make_joins(depots.problem, depots.state, depot, batch, batch[:0])
        if len(batch) < BATCH:
            return


def _best_joins(depots: Depots, depot: int, ends: np.ndarray) -> Generator[int, None, Joins]:
    problem, state, routes = depots.problem, depots.state, depots.state.depots[depot].routes
    rows = max(1, BATCH // max(len(ends), 1))
    joins, count, floor = new_joins(2 * BATCH + rows * len(ends)), 0, -math.inf
    for first in range(0, len(ends), rows):
        tails = ends[first : first + rows]
        count += list_joins(problem, state, depot, tails, ends, floor, routes, joins[count:])
        if count > 2 * BATCH:
            joins[:BATCH] = ranked(joins[:count])[:BATCH]
            count, floor = BATCH, float(joins[BATCH - 1].saving)
        yield len(tails) * len(ends)
    return ranked(joins[:count])[:BATCH]


def _plan(depots: Depots, members: list[np.ndarray]) -> np.ndarray:
    plan, length = np.zeros(2 * depots.problem.features.stops, np.uint32), 0
    for depot, stops in enumerate(members):
        length += write_routes(depots.problem, depots.state, depot, stops, plan[length:])
    return plan[:length]
