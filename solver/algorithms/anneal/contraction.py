"""Search a contracted copy of the plan, in which each chain of stops is one stop.

A step moves about ten stops, among their neighbours. Where stops cluster, that can neither carry a village
to another route nor change the order of the villages. Among a few dozen chains, the same steps do both,
and join or split whole routes, since every chain is then a neighbour of the others.
"""

import math
from collections.abc import Generator

import numpy as np

from solver.algorithms.anneal.chains import Chains
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.schedule import Work, cycle, round_of
from solver.algorithms.base import Report
from solver.kernels.coding import encode

CHAINS = (20, 120)  # Their number is drawn from this range, since clusters come in every size.
FIRST_CHAINS = 60
CHAINS_A_ROUTE = 4  # The fewest.
MOST_CHAINS = 1500  # Their matrix takes time to fill.
STEPS_A_CHAIN = 120
MOST_SHARE = 0.1  # Of the budget, for one search.
PAUSE = 0.08  # Of a cooling, between two searches. It doubles after each that finds nothing.


class Contraction:
    """The searches that interrupt one cooling."""

    def __init__(self, crew: Crew, until: float, work: Work | None = None) -> None:
        self._crew, self._until, self._work = crew, until, work
        self._random = crew.random()
        self._due, self._pause = 0.0, PAUSE

    def is_due(self, progress: float) -> bool:
        return self._due <= progress < 1 - PAUSE

    def improve(
        self, plan: np.ndarray, progress: float, report: Report
    ) -> Generator[Report, None, np.ndarray | None]:
        """A better plan with the same stops, if one is found. `report` is yielded meanwhile."""
        chains = self._cut(plan)
        better = (yield from self._search(chains, report)) if chains else None
        self._pause = 2 * self._pause if better is None else PAUSE
        self._due = progress + self._pause
        return better

    def _cut(self, plan: np.ndarray) -> Chains | None:
        """None where routes are so short that ordinary steps move as much as a chain."""
        trips = self._crew.trips(plan)
        most = min((len(plan) - len(trips)) // 2, MOST_CHAINS)
        count = min(
            round(math.exp(self._random.uniform(*np.log(CHAINS)))) if self._due else FIRST_CHAINS, most
        )
        count = max(count, CHAINS_A_ROUTE * len(trips))
        if not trips or not CHAINS[0] <= count <= most:
            return None
        chains = Chains(self._crew.instance, trips, count, self._random)
        return chains if len(chains) <= most + len(trips) else None

    def _search(self, chains: Chains, report: Report) -> Generator[Report, None, np.ndarray | None]:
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
            return None
        return encode(self._crew.problem, chains.expanded(crew.trips(crew.leader.best_plan())))
