"""Contraction: search a smaller copy of the problem, in which each chain of consecutive stops is one stop.

A step moves about ten stops, each to a position near its neighbours. Where stops lie in clusters, such as
villages, a step can neither move a cluster to another route nor change the order of the clusters. So the
cooling pauses a few times, cuts its routes into chains and anneals those. Among a few dozen chains, the same
steps move clusters, and join or split whole routes.
"""

import itertools
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.chains import Chains, clusters
from solver.algorithms.anneal.schedule import Work, staged_cooling
from solver.algorithms.base import Report
from solver.kernels.coding import encode
from solver.kernels.records import column
from solver.model import Instance

# Each search's start, as a share of the cooling, and its number of chains. The number varies because clusters
# come in any size.
# With the fewest chains, one step can rebuild whole routes, and so move them to another depot.
SEARCHES = ((0.0, 60), (0.08, 120), (0.16, 8), (0.32, 30), (0.56, 60))
CHAINS_PER_ROUTE = 4  # The fewest.
FEWEST_CHAINS, MOST_CHAINS = 6, 1500
# A search of more than CHEAP chains pays only if they have LONG_CHAIN stops on average.
CHEAP, LONG_CHAIN = 150, 8
SURPLUS = 1.25  # A cut may give this many times the number of chains that was asked for.
STEPS_PER_CHAIN = 120
STAGES = 8  # The fewest rounds of a cooling.
FAVOUR = 0.01  # Scales the costs of a vehicle type that is to be used first.
MOST_SHARE = 0.1  # The most of the cooling's steps, and of its budget, that one search takes.


class Contraction:
    """The searches of contracted plans that interrupt one cooling.

    The cooling spends `steps` steps on its plan, ends by the share `until` of the budget, and does `work` in
    each round.
    """

    def __init__(self, annealers: Annealers, until: float, steps: float, work: Work | None = None) -> None:
        self._annealers, self._until, self._steps, self._work = annealers, until, steps, work
        self._share = MOST_SHARE * (until - annealers.budget.share)
        # A chain can stand for its stops only under the plain rules.
        self._searches = [] if annealers.problem.rules else list(SEARCHES)
        self._favourites = itertools.cycle(
            annealers.random().permutation(len(annealers.instance.fleet)).tolist()
        )

    def improve_if_due(
        self, progress: float, holders: Sequence[Annealer], report: Report
    ) -> Generator[Report, None, np.ndarray | None]:
        """Run the next search if the cooling has come far enough, and return a better plan if it finds one.

        The current plans of `holders` together make the plan to improve. The search is put off while a
        route is overloaded. `report` is yielded after each round, since a contracted plan cannot be shown.
        """
        if not self._searches or progress < self._searches[0][0]:
            return None
        if any(annealer.is_overloaded for annealer in holders):
            return None
        _, count = self._searches.pop(0)
        chains = self._cut(np.concatenate([annealer.current_plan() for annealer in holders]), count)
        return None if chains is None else (yield from self._search(chains, report))

    def _cut(self, plan: np.ndarray, wanted: int) -> Chains | None:
        """Cut the plan into about `wanted` chains. None if a search of chains would not pay."""
        annealers = self._annealers
        routes = annealers.node_routes(plan)
        stops = len(plan) - len(routes)
        fewest = max(FEWEST_CHAINS, min(CHAINS_PER_ROUTE * len(routes), stops))
        affordable = min(max(CHEAP, stops // LONG_CHAIN), MOST_CHAINS)
        # With under two stops per chain, ordinary steps move as much. It still pays to try other vehicles.
        useful = stops // 2
        if fewest > affordable or fewest > (stops if _costs_differ(annealers) else useful):
            return None
        # Only half the cuts are at the longest legs, so separating all clusters takes twice their number.
        for_clusters = 2 * clusters(annealers.instance, routes)
        if for_clusters > CHEAP:
            wanted = for_clusters
        count = max(fewest, min(wanted, affordable, useful))
        chains = Chains(annealers.instance, routes, count, annealers.random())
        # Waiting forces more cuts, which may give too many chains after all.
        return chains if len(chains) <= max(affordable, SURPLUS * count) else None

    def _search(self, chains: Chains, report: Report) -> Generator[Report, None, np.ndarray | None]:
        contracted = self._annealers.for_instance(chains.contracted())
        contracted.load(encode(contracted.problem, chains.node_routes()))
        if not contracted.leader.is_complete:  # A fast vehicle's route may not fit the times of the slowest.
            return None
        before = contracted.leader.score
        steps = min(STEPS_PER_CHAIN * len(chains), MOST_SHARE * self._steps)
        share = min(self._until - contracted.budget.share, self._share)
        if _costs_differ(contracted):
            yield from self._try_other_vehicles(contracted, steps / 4, share / 4, report)
            steps, share = steps / 2, share / 2
        yield from _cool(contracted, steps, share, self._work, report)
        if contracted.leader.score >= before:
            if len(chains) > CHEAP:  # An expensive search that failed is not repeated in this cooling.
                self._searches.clear()
            return None
        routes = contracted.node_routes(contracted.leader.best_plan())
        return encode(self._annealers.problem, chains.expanded(routes))

    def _try_other_vehicles(
        self, contracted: Annealers, steps: float, share: float, report: Report
    ) -> Iterator[Report]:
        """Solve from scratch with one vehicle type nearly free, then cool that plan at the real costs.

        A lorry may cost less than six vans but more than two, so no series of small steps leads to it.
        """
        favouring = contracted.for_instance(_favouring(contracted.instance, next(self._favourites)))
        favouring.load(encode(favouring.problem, []))
        yield from _cool(favouring, steps, share, None, report)
        contracted.load(encode(contracted.problem, favouring.node_routes(favouring.leader.best_plan())))
        yield from _cool(contracted, steps, share, self._work, report)
        contracted.load_best()


def _cool(
    annealers: Annealers, steps: float, share: float, work: Work | None, report: Report
) -> Iterator[Report]:
    """Cool for `steps` steps, but for no more than this share of the budget."""
    until = min(annealers.budget.share + share, 1.0)
    for _ in staged_cooling(annealers, until, steps, stages=STAGES, work=work):
        yield report


def _costs_differ(annealers: Annealers) -> bool:
    return any(np.ptp(column(annealers.problem.fleet, cost)) for cost in ("fixed_cost", "distance_cost"))


def _favouring(instance: Instance, favourite: int) -> Instance:
    fleet = list(instance.fleet)
    cheapest = min(vehicle_type.distance_cost for vehicle_type in fleet)
    fleet[favourite] = replace(fleet[favourite], fixed_cost=0.0, distance_cost=FAVOUR * cheapest)
    return replace(instance, fleet=tuple(fleet))
