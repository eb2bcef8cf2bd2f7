"""The paper's two stages, clusters and then tours, and the rebalancing that it leaves as future work."""

import itertools
from collections.abc import Iterator

import numpy as np

from solver.algorithms.base import Report, Task
from solver.algorithms.budget import Budget
from solver.algorithms.cluster_first.clusters import Clusters
from solver.algorithms.cluster_first.parameters import ClusterFirstParameters

TURNS = 100  # With a budget in iterations, each tour gets at least this many turns.
# The shares of the budget at which to rebalance. It is repeated because the tours shorten unevenly
# afterwards.
REBALANCE_AT = np.linspace(0.3, 0.9, 7).tolist()
LAST_TRANSFER = 0.95  # The rest is kept for searching the tours that have changed.


def search(task: Task[ClusterFirstParameters]) -> Iterator[Report]:
    budget = task.budget
    clusters = Clusters(task)
    yield clusters.report("Clustering the stops")
    if task.parameters.rebalance and len(clusters.searches) > 1:
        for share in REBALANCE_AT:
            yield from shorten_tours(clusters, budget, until=share)
            while not budget.reached(LAST_TRANSFER) and clusters.uneven and clusters.transfer():
                yield clusters.report("Moving stops between clusters")
    yield from shorten_tours(clusters, budget, until=1.0)


def shorten_tours(clusters: Clusters, budget: Budget, until: float) -> Iterator[Report]:
    """Search the tours in equal turns until the share `until` of the budget, except tours of one stop."""
    searches = [search for search in clusters.searches if len(search.tour.order) > 3]
    began = budget.share
    for search in itertools.cycle(searches):
        if budget.reached(until):
            return
        turn = max(1, min(search.stride, budget.iteration_limit / (TURNS * len(searches))))
        progress = (budget.share - began) / (until - began)
        search.advance(budget.take(int(turn)), progress)
        yield clusters.report("Shortening each cluster's tour")
