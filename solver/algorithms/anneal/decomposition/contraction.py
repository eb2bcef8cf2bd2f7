"""Search a contracted copy of the plan, in which each chain of stops is one stop.

A step moves about ten stops, among their neighbours. Where stops cluster, that can neither carry a village
to another route nor change the order of the villages. Among a few dozen chains, the same steps do both,
and join or split whole routes, since every chain is then a neighbour of the others.
"""

import itertools
from collections.abc import Generator, Iterator
from dataclasses import replace

import numpy as np

from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.chains import Chains, clusters
from solver.algorithms.anneal.schedule import Work, staged_cooling
from solver.algorithms.base import Report
from solver.kernels.coding import encode
from solver.kernels.records import column
from solver.model import Instance

# At which share of a cooling, and with how many chains. The number varies, since clusters come in any size.
# With the fewest, one step can rebuild whole routes, and so move them to another depot.
SEARCHES = ((0.0, 60), (0.08, 120), (0.16, 8), (0.32, 30), (0.56, 60))
CHAINS_PER_ROUTE = 4  # The fewest.
FEWEST_CHAINS, MOST_CHAINS = 6, 1500
# Searching more than so many chains pays only if they have this many stops on average.
CHEAP, LONG_CHAIN = 150, 8
SURPLUS = 1.25  # A cut may give so many times the chains that were asked for.
STEPS_PER_CHAIN = 120
STAGES = 8  # The fewest rounds of a cooling.
FAVOUR = 0.01  # Scales the costs of a vehicle type that is to be used first.
MOST_SHARE = 0.1  # Of the cooling, for one search.


class Contraction:
    """The searches that interrupt one cooling of so many steps, which ends by that share of the budget."""

    def __init__(self, annealers: Annealers, until: float, steps: float, work: Work | None = None) -> None:
        self._annealers, self._until, self._steps, self._work = annealers, until, steps, work
        self._share = MOST_SHARE * (until - annealers.budget.share)
        self._searches = list(SEARCHES)
        self._favourites = itertools.cycle(
            annealers.random().permutation(len(annealers.instance.fleet)).tolist()
        )

    def is_due(self, progress: float) -> bool:
        return bool(self._searches) and self._searches[0][0] <= progress

    def improve(self, plan: np.ndarray, report: Report) -> Generator[Report, None, np.ndarray | None]:
        """A better plan with the same stops, if one is found. `report` is yielded meanwhile."""
        chains = self._cut(plan, self._searches.pop(0)[1])
        if chains is None:
            return None
        annealers = self._annealers.for_instance(chains.contracted())
        annealers.load(encode(annealers.problem, chains.trips()))
        if not annealers.leader.is_complete:  # A fast vehicle's route may not fit the times of the slowest.
            return None
        before = annealers.leader.score
        steps = min(STEPS_PER_CHAIN * len(chains), MOST_SHARE * self._steps)
        share = min(self._until - annealers.budget.share, self._share)
        if _costs_differ(annealers):
            # A lorry may be cheaper than six vans but dearer than two, so no small step leads there.
            other = annealers.for_instance(_favouring(annealers.instance, next(self._favourites)))
            other.load(encode(other.problem, []))
            yield from _cool(other, steps / 4, share / 4, None, report)
            annealers.load(encode(annealers.problem, other.trips(other.leader.best_plan())))
            yield from _cool(annealers, steps / 4, share / 4, self._work, report)
            annealers.load_best()
            steps, share = steps / 2, share / 2
        yield from _cool(annealers, steps, share, self._work, report)
        if annealers.leader.score >= before:
            if len(chains) > CHEAP:
                self._searches.clear()
            return None
        return encode(self._annealers.problem, chains.expanded(annealers.trips(annealers.leader.best_plan())))

    def _cut(self, plan: np.ndarray, count: int) -> Chains | None:
        """None if the chains would be so short that ordinary steps move as much."""
        annealers = self._annealers
        trips = annealers.trips(plan)
        stops = len(plan) - len(trips)
        most = min(max(CHEAP, stops // LONG_CHAIN), MOST_CHAINS)
        fewest = max(FEWEST_CHAINS, min(CHAINS_PER_ROUTE * len(trips), stops))
        # Trying other vehicles is worth while even with one stop in each chain.
        if fewest > min(most, stops if _costs_differ(annealers) else stops // 2):
            return None
        if (needed := 2 * clusters(annealers.instance, trips)) > CHEAP:  # Only half the cuts part clusters.
            count = needed
        count = max(min(count, most, stops // 2), fewest)
        chains = Chains(annealers.instance, trips, count, annealers.random())
        return chains if len(chains) <= max(most, SURPLUS * count) else None


def _cool(
    annealers: Annealers, steps: float, share: float, work: Work | None, report: Report
) -> Iterator[Report]:
    """For so many steps, but for no more than that share of the budget."""
    until = min(annealers.budget.share + share, 1.0)
    for _ in staged_cooling(annealers, until, steps, annealers.temperature_scale, stages=STAGES, work=work):
        yield report


def _costs_differ(annealers: Annealers) -> bool:
    return any(np.ptp(column(annealers.problem.fleet, cost)) for cost in ("fixed_cost", "distance_cost"))


def _favouring(instance: Instance, favourite: int) -> Instance:
    fleet = list(instance.fleet)
    cheapest = min(vehicle_type.distance_cost for vehicle_type in fleet)
    fleet[favourite] = replace(fleet[favourite], fixed_cost=0.0, distance_cost=FAVOUR * cheapest)
    return replace(instance, fleet=tuple(fleet))
