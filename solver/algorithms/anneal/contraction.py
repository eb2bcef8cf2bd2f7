"""Search a contracted copy of the plan, in which each chain of stops is one stop.

A step moves about ten stops, among their neighbours. Where stops cluster, that can neither carry a village
to another route nor change the order of the villages. Among a few dozen chains, the same steps do both,
and join or split whole routes, since every chain is then a neighbour of the others.
"""

from collections.abc import Generator

import numpy as np

from solver.algorithms.anneal.chains import Chains, clusters
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.schedule import Work, cycle, round_of
from solver.algorithms.base import Report
from solver.kernels.coding import encode

# At which share of a cooling, and with how many chains. The number varies, since clusters come in any size.
SEARCHES = ((0.0, 60), (0.08, 120), (0.24, 30), (0.56, 60))
CHAINS_A_ROUTE = 4  # The fewest.
FEWEST_CHAINS, MOST_CHAINS = 20, 1500
# Searching more than so many chains pays only if they have this many stops on average.
CHEAP, LONG_CHAIN = 150, 8
STEPS_A_CHAIN = 120
MOST_SHARE = 0.1  # Of the budget, for one search.


class Contraction:
    """The searches that interrupt one cooling."""

    def __init__(self, crew: Crew, until: float, work: Work | None = None) -> None:
        self._crew, self._until, self._work = crew, until, work
        self._searches = list(SEARCHES)

    def is_due(self, progress: float) -> bool:
        return bool(self._searches) and self._searches[0][0] <= progress

    def improve(self, plan: np.ndarray, report: Report) -> Generator[Report, None, np.ndarray | None]:
        """A better plan with the same stops, if one is found. `report` is yielded meanwhile."""
        chains = self._cut(plan, self._searches.pop(0)[1])
        if chains is None:
            return None
        crew = self._crew.working_on(chains.contracted())
        crew.load(encode(crew.problem, chains.trips()))
        if not crew.leader.whole:  # A fast vehicle's route may not fit the times of the slowest.
            return None
        before = crew.leader.standing
        until = min(self._until, crew.budget.share + MOST_SHARE)
        for progress, heat in cycle(crew, until, STEPS_A_CHAIN * len(chains), crew.heat):
            crew.round(round_of(self._work, heat, progress))
            yield report
        if crew.leader.standing >= before:
            if len(chains) > CHEAP:
                self._searches.clear()
            return None
        return encode(self._crew.problem, chains.expanded(crew.trips(crew.leader.best_plan())))

    def _cut(self, plan: np.ndarray, count: int) -> Chains | None:
        """None if the chains would be so short that ordinary steps move as much."""
        crew = self._crew
        trips = crew.trips(plan)
        stops = len(plan) - len(trips)
        most = min(max(CHEAP, stops // LONG_CHAIN), MOST_CHAINS)
        if not trips or max(FEWEST_CHAINS, CHAINS_A_ROUTE * len(trips)) > min(most, stops // 2):
            return None
        if (needed := 2 * clusters(crew.instance, trips)) > CHEAP:  # Only half the cuts part clusters.
            count = needed
        count = max(min(count, most, stops // 2), CHAINS_A_ROUTE * len(trips))
        chains = Chains(crew.instance, trips, count, crew.random())
        return chains if len(chains) <= max(most, 1.25 * count) else None
