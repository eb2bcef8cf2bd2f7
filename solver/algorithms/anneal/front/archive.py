"""The Pareto front of a run: the kernels' archive, with the plans prepared for reporting."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.kernels.front.archive import Archive, merge, new_archive, offer_current, plan_at
from solver.algorithms.anneal.kernels.front.straightening import straighten
from solver.algorithms.base import NodeRoute
from solver.kernels.coding import decode, split
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.model.front import MOST_PLANS, Point

# The most stops in all archived plans together. Every plan must be straightened and verified when the run
# ends, so a huge instance keeps fewer plans.
MOST_VISITS = 300_000
LONG_ROUTE = 100  # Straightening takes time with the square of a route's stops, which matters above this.
FEWEST_PLANS = 10
REMEMBERED_ROUTES = 50_000  # The most straightened routes that are cached.


class FrontArchive:
    """The non-dominated plans of all threads. A plan's rank is its position, counted from the cheapest."""

    def __init__(self, problem: Problem, evaluator: Annealer, route_size: float) -> None:
        """`evaluator` is a spare annealer, which measures the plans given to `add`."""
        self._problem = problem
        self._evaluator = evaluator
        self.route_size = route_size
        self.effort = max(1.0, route_size / LONG_ROUTE)
        self._archive = self.new_archive()
        self._straight: dict[bytes, np.ndarray] = {}
        self._reported: dict[bytes, Sequence[NodeRoute]] = {}

    def new_archive(self) -> Archive:
        stops = self._problem.features.stops
        return new_archive(stops, min(MOST_PLANS, max(FEWEST_PLANS, int(MOST_VISITS / stops / self.effort))))

    def __len__(self) -> int:
        return int(self._archive.size.held)

    @property
    def points(self) -> list[Point]:
        costs, balances = (column(self._archive.points, name)[: len(self)] for name in ("cost", "balance"))
        return list(zip(costs.tolist(), balances.tolist(), strict=True))

    def plan(self, rank: int) -> np.ndarray:
        return plan_at(self._archive, rank)

    def add(self, plan: np.ndarray) -> None:
        self._evaluator.load(self.straightened(plan))
        offer_current(self._problem, self._evaluator.state, self._archive)

    def absorb(self, archive: Archive) -> None:
        """Merge a thread's archive both ways, so that it then rejects what the whole front would."""
        merge(self._archive, archive)
        merge(archive, self._archive)

    def straightened(self, plan: np.ndarray) -> np.ndarray:
        if len(self._straight) > REMEMBERED_ROUTES:
            self._straight.clear()
        return np.concatenate([plan[:0], *map(self._straight_route, split(self._problem, plan))])

    def _straight_route(self, route: np.ndarray) -> np.ndarray:
        if (key := route.tobytes()) not in self._straight:
            closed = np.append(route, route[:1] + 1)
            straighten(self._problem, self._evaluator.state, closed)
            self._straight[key] = closed[:-1]
        return self._straight[key]

    def node_routes(self) -> Iterator[Sequence[NodeRoute]]:
        """Every plan, straightened. The ends come first, so a caller in a hurry may stop early."""
        plans = {plan.tobytes(): plan for plan in map(self.plan, _coarse_to_fine(len(self)))}
        self._reported = {key: node_routes for key, node_routes in self._reported.items() if key in plans}
        for key, plan in plans.items():
            if key not in self._reported:
                routes = decode(self._problem, self.straightened(plan))
                self._reported[key] = tuple(
                    NodeRoute(vehicle_type, tuple(stops)) for vehicle_type, stops in routes
                )
            yield self._reported[key]


def _coarse_to_fine(count: int) -> list[int]:
    """0 and the last, then the multiples of ever smaller powers of two."""
    return sorted(range(count), key=lambda rank: (rank not in (0, count - 1), -(rank & -rank)))
