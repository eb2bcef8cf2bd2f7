"""What `savings` and `depot-tabu` share: the first assignment of stops to depots, and their reports."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from solver.algorithms.base import NodeRoute, Report
from solver.algorithms.depot_tabu.kernels.routes import measure_reach, new_savings_state
from solver.algorithms.depot_tabu.kernels.territories import NONE
from solver.algorithms.depot_tabu.parameters import SavingsParameters
from solver.kernels.coding import decode, encode, split, vehicle_type_of
from solver.kernels.packing import pack
from solver.kernels.records import column
from solver.model import Instance
from solver.model.objective import Objective
from solver.model.sketch import Regions, Sketch


class Depots:
    """An instance with one vehicle type per depot, and which stops each depot can serve."""

    def __init__(self, instance: Instance, objective: Objective, parameters: SavingsParameters) -> None:
        self._fleet = instance.fleet
        self.problem = pack(instance, objective, with_neighbours=False)
        self.state = new_savings_state(self.problem, parameters.alpha, parameters.beta)
        self.reach = np.zeros((len(instance.fleet), instance.stops))
        measure_reach(self.problem, self.state, np.arange(instance.stops, dtype=np.uint32), self.reach)

    def assignment(self, start: Sequence[NodeRoute] = ()) -> np.ndarray:
        """For each stop, a depot that can serve it: its depot in `start`, or else the nearest."""
        serves = np.isfinite(self.reach)
        depot_of = np.where(serves.any(axis=0), self.reach.argmin(axis=0), NONE).astype(np.int64)
        for route in split(self.problem, encode(self.problem, start)):
            depot, stops = int(vehicle_type_of(self.problem, route[0])), route[1:]
            depot_of[stops[serves[depot, stops]]] = depot
        return depot_of

    def average_trip(self) -> float:
        """The mean cost of a round trip to one stop from its nearest depot."""
        depot_of = self.assignment()
        stops = np.flatnonzero(depot_of != NONE)
        fixed, rate = (column(self.problem.fleet, name) for name in ("fixed_cost", "distance_cost"))
        depots = depot_of[stops]
        return float(
            (fixed[depots] + 2 * rate[depots] * self.reach[depots, stops]).sum() / max(len(stops), 1)
        )

    def report(self, phase: str, plan: Callable[[], np.ndarray]) -> Report:
        def node_routes() -> list[NodeRoute]:
            return [NodeRoute(*node_route) for node_route in decode(self.problem, plan())]

        return Report(phase, lambda: [node_routes()], sketch=lambda: self._territories(node_routes()))

    def _territories(self, node_routes: Sequence[NodeRoute]) -> Sketch:
        served: defaultdict[int, list[int]] = defaultdict(list)
        for vehicle_type, stops in node_routes:
            served[self._fleet[vehicle_type].depot] += stops
        return (Regions("Depot territories", [[depot, *stops] for depot, stops in served.items()]),)
