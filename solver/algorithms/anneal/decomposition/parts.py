"""What districts and regions share: each thread anneals some of the routes of one plan.

A part is not a smaller instance. Its annealer has the whole `Problem`, so that no distances or neighbour
lists have to be made again, and the stops of all other routes are simply unserved. Its fleet is reduced to
the vehicles that it may use, so that the parts together stay within the real fleet.
"""

import math

import numpy as np

from solver.algorithms.anneal.annealer import NONE_SAVED, Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.kernels import plans
from solver.algorithms.base import Report
from solver.kernels.coding import route_starts, vehicle_type_of
from solver.kernels.records import column

NOISE = 1e-11  # A gain below this share of the cost may be only a rounding error.


def can_be_divided(annealers: Annealers) -> bool:
    """Whether parts can work apart. They could not agree on who takes an optional stop or an idle vehicle."""
    shared = annealers.problem.features.use_all or annealers.instance.is_optional.any()
    return annealers.leader.is_complete and not shared


class PartAnnealer(Annealer):
    """Anneals some routes of a plan, with its own share of the fleet."""

    def adopt(self, routes: np.ndarray, vehicles: np.ndarray) -> None:
        """Start from these routes, with at most `vehicles` of each type, and forget the earlier ones."""
        self.problem = self.problem._replace(fleet=np.array(self.problem.fleet))
        column(self.problem.fleet, "count")[:] = vehicles
        self.controls.overload_price = 1.0  # Any finite price lets `load` take overloaded routes.
        self.forget_best()
        plans.load(self.problem, self.state, routes)

    @property
    def best_cost(self) -> float:
        """The cost of its best routes, or infinity if it has saved none without overload."""
        best = self.state.best
        return math.inf if best.shortfall == NONE_SAVED else best.cost

    def _back_to_best(self) -> None:
        """Do nothing: only the search that made the parts knows the best whole plan."""


class PartSearch:
    """A search with one `PartAnnealer` per thread. It starts from the annealers' best plan."""

    def __init__(self, annealers: Annealers, seed: int) -> None:
        self._annealers, self._problem = annealers, annealers.problem
        self._random = np.random.default_rng(seed)
        self._parts = [annealers.new_annealer(PartAnnealer) for _ in annealers.members]
        self._fleet = column(self._problem.fleet, "count")
        self._best = annealers.leader.best_plan()

    def _report(self, phase: str) -> Report:
        return Report(phase, lambda: [self._annealers.node_routes(self._best)])

    def _serves_all(self, plan: np.ndarray) -> bool:
        stops = self._problem.features.stops
        return bool(np.count_nonzero(plan < stops) == stops)

    def _vehicles_in(self, plan: np.ndarray) -> np.ndarray:
        """How many vehicles of each type these routes use."""
        starts = plan[route_starts(self._problem, plan)]
        return np.bincount(vehicle_type_of(self._problem, starts), minlength=len(self._fleet))
