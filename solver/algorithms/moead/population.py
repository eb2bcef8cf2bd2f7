"""The evolving plans, and the front that they have found."""

from collections.abc import Iterable, Iterator, Sequence
from typing import cast

import numpy as np

from solver.algorithms.base import NodeRoute, Task
from solver.algorithms.moead.clusters import Cluster
from solver.algorithms.moead.kernels.evolution import breed
from solver.algorithms.moead.kernels.fixing import fix_lowest_bond
from solver.algorithms.moead.kernels.members import create_member, write
from solver.algorithms.moead.kernels.state import new_scope, new_store
from solver.algorithms.moead.parameters import MoeadParameters
from solver.algorithms.moead.sectors import PolarCoordinates
from solver.kernels.coding import decode, encode
from solver.kernels.packing import pack
from solver.kernels.records import column
from solver.kernels.rng import seeded
from solver.model.front import MOST_PLANS
from solver.options import balance_of

# The most stops in all plans of the front, since each is verified within the budget.
ARCHIVED_STOPS = 300_000


class Population:
    def __init__(self, task: Task[MoeadParameters]) -> None:
        instance, settings, seed = task.instance, task.parameters, task.options.seed
        self.problem = pack(instance, "distance", balance_of(instance, task.options))
        self.polar = PolarCoordinates(instance, self.problem)
        self.size = 0
        self._stops = stops = instance.stops
        self.scope = new_scope(
            stops, settings.population, settings.neighbours, settings.crossover, seeded(seed)
        )
        self.store = new_store(stops, settings.population, min(MOST_PLANS, ARCHIVED_STOPS // stops))
        self._visits = cast(np.ndarray, self.store.visits)[: settings.population, :stops]
        self._random = np.random.default_rng(seed)

    def add_member(self, clusters: Sequence[Cluster], start: Sequence[NodeRoute]) -> None:
        """Keep what fits of `start`, and insert the rest depot by depot, in a sweep from a random angle."""
        stops = np.array([stop for cluster in clusters for stop in cluster])
        sizes = np.array([len(cluster) for cluster in clusters])
        lasts = stops[sizes.cumsum() - 1]
        tied = np.ones(self._stops, np.bool_)
        tied[lasts] = False
        swept = (self.polar.angles[lasts] - self._random.uniform(0, 360)) % 360
        order = stops[
            np.argsort((360 * self.polar.vehicle_types[lasts] + swept).repeat(sizes), kind="stable")
        ]
        create_member(
            self.problem, self.scope, self.store, self.size, order, tied, encode(self.problem, start)
        )
        self.size += 1

    def breed(self, children: int) -> None:
        breed(self.problem, self.scope, self.store, children)

    def search_only(self, stops: np.ndarray) -> None:
        """Restrict the operators to the stops marked, of which there must be at least one."""
        anchors = np.flatnonzero(stops)
        self.scope.searched[:] = stops
        self.scope.anchors[: len(anchors)] = anchors
        self.scope.counters.anchors = len(anchors)

    def fix_pair(self) -> bool:
        """Fix each member's free pair of lowest bond. Returns whether any had one."""
        return fix_lowest_bond(self.problem, self.store, self.size, self.polar.points) > 0

    def untie(self, stops: np.ndarray) -> None:
        """Free the stops marked from both their neighbours, in every member."""
        tied = self._visits["tied"]
        tied &= ~(stops | stops.take(self._visits["next"], mode="clip"))

    def ties(self) -> np.ndarray:
        """The pairs of places that are tied in the shortest member, one to a row."""
        visits = self._visits[self._leader()]
        stops = np.flatnonzero(visits["tied"])
        return np.column_stack([stops, visits["next"][stops]])

    def best(self) -> tuple[float, float]:
        """The paper's F_best: the unserved load and the distance of the best member."""
        score = self.store.scores[self._leader()]
        return score.unserved, score.distance

    def _leader(self) -> int:
        keys = [column(self.store.scores, name)[: self.size] for name in ("distance", "unserved")]
        return int(np.lexsort(keys)[0])

    def in_nodes(self, groups: Iterable[Iterable[int]]) -> list[list[int]]:
        nodes = column(self.problem.places, "node").tolist()
        return [[nodes[place] for place in group] for group in groups]

    @property
    def front(self) -> int:
        return int(self.scope.counters.archived)

    def plans(self) -> Iterator[list[NodeRoute]]:
        """The front's ends, then the plans between them, coarse to fine. Without a front, the best."""
        rows = self.store.archive[: self.front].tolist() or [self._leader()]
        inner = sorted(range(1, len(rows) - 1), key=lambda rank: -(rank & -rank))  # Powers of two first.
        return (self.plan(rows[rank]) for rank in [*sorted({0, len(rows) - 1}), *inner])

    def plan(self, row: int) -> list[NodeRoute]:
        places = np.zeros(2 * self._stops, np.uint32)
        length = write(self.problem, self.store, row, places)
        return [NodeRoute(*route) for route in decode(self.problem, places[:length])]
