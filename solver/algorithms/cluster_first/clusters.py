"""The plan under construction: one cluster per vehicle, each with a search for its tour."""

import numpy as np

from solver.algorithms.base import NodeRoute, Report, Task
from solver.algorithms.cluster_first.kernels.tour import draw_order
from solver.algorithms.cluster_first.kernels.transfers import Tours, Transfer, choose_transfer
from solver.algorithms.cluster_first.kmeans import kmeans
from solver.algorithms.cluster_first.parameters import ClusterFirstParameters
from solver.algorithms.cluster_first.tour_searches import TOUR_SEARCHES, TourSearch
from solver.kernels.coding import encode, split
from solver.kernels.packing import pack
from solver.kernels.records import column, record
from solver.kernels.rng import seeded
from solver.model import Floats
from solver.model.layout import layout_of
from solver.model.sketch import Regions


class Clusters:
    def __init__(self, task: Task[ClusterFirstParameters]) -> None:
        self._task = task
        self._problem = pack(task.instance, with_neighbours=False)
        self._nodes = column(self._problem.places, "node")
        self._rng = seeded(task.options.seed)
        self._count = min(self._problem.fleet[0].count, task.instance.stops)
        self._rebalanced = False
        self.searches = [self._search_from(order) for order in self._given() or self._by_kmeans()]

    def _given(self) -> list[np.ndarray]:
        """The starting plan's tours, if it has one for each cluster and serves every stop once."""
        routes = [route[1:] for route in split(self._problem, encode(self._problem, self._task.start))]
        if len(routes) != self._count:
            return []
        whole = np.array_equal(np.sort(np.concatenate(routes)), np.arange(self._task.instance.stops))
        return [self._order_of(stops) for stops in routes] if whole else []

    def _by_kmeans(self) -> list[np.ndarray]:
        task = self._task
        points = layout_of(task.instance).points[self._nodes[: task.instance.stops]]
        labels = kmeans(points, self._count, np.random.default_rng(task.options.seed))
        orders = [self._order_of(np.flatnonzero(labels == cluster)) for cluster in range(self._count)]
        for order in orders:
            draw_order(self._problem, order, self._rng, task.parameters.first_tours == "nearest")
        return orders

    def _order_of(self, stops: np.ndarray) -> np.ndarray:
        vehicle_type = self._problem.fleet[0]
        return np.concatenate([[vehicle_type.start], stops, [vehicle_type.end]]).astype(np.uint32)

    def _search_from(self, order: np.ndarray) -> TourSearch:
        parameters = self._task.parameters
        return TOUR_SEARCHES[parameters.tour](self._problem, order, parameters, self._rng)

    @property
    def lengths(self) -> Floats:
        return np.array([search.tour.lengths.best for search in self.searches])

    @property
    def uneven(self) -> bool:
        lengths = self.lengths
        return bool(lengths.std() > self._task.parameters.tolerance * lengths.mean())

    def transfer(self) -> bool:
        """Move one stop to a shorter tour, and return whether any stop could move."""
        orders, lengths = [search.tour.best for search in self.searches], self.lengths
        tours = Tours(
            np.concatenate(orders), np.cumsum([0, *map(len, orders)]), lengths, float(lengths.mean())
        )
        chosen = record(Transfer)
        choose_transfer(self._problem, tours, chosen)
        self._task.budget.take(chosen.evaluations)
        if chosen.price == np.inf:
            return False
        donor, receiver = orders[chosen.donor], orders[chosen.receiver]
        self.searches[chosen.donor] = self._search_from(np.delete(donor, chosen.source))
        self.searches[chosen.receiver] = self._search_from(
            np.insert(receiver, chosen.target, donor[chosen.source])
        )
        self._rebalanced = True
        return True

    def report(self, phase: str) -> Report:
        return Report(
            phase,
            lambda: [[NodeRoute(0, stops) for stops in self._stops()]],
            sketch=lambda: (Regions("Clusters", self._stops()),),
            overrules=self._rebalanced,
        )

    def _stops(self) -> list[list[int]]:
        return [self._nodes[search.tour.best[1:-1]].tolist() for search in self.searches]
