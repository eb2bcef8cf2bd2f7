"""The three ways to search for one cluster's tour, behind one interface."""

from abc import ABC, abstractmethod

import numpy as np

from solver.algorithms.cluster_first.kernels.annealing import anneal_tour
from solver.algorithms.cluster_first.kernels.genetic import admit, evolve, new_population
from solver.algorithms.cluster_first.kernels.tabu import new_memory, tabu_search
from solver.algorithms.cluster_first.kernels.tour import draw_order, new_tour
from solver.algorithms.cluster_first.parameters import ClusterFirstParameters
from solver.kernels.problem import Problem
from solver.kernels.rng import Rng

COOLING = 0.05  # The last temperature, as a share of the first.


class TourSearch(ABC):
    """A search that begins at `order` and can pause after any evaluation. It needs two stops or more."""

    stride: int
    """The most evaluations to ask for next, so that the longest tour takes well under 0.2 s."""

    def __init__(
        self, problem: Problem, order: np.ndarray, parameters: ClusterFirstParameters, rng: Rng
    ) -> None:
        self._problem, self._parameters, self._rng = problem, parameters, rng
        self.tour = new_tour(problem, order)
        self._prepare()

    @abstractmethod
    def _prepare(self) -> None: ...

    @abstractmethod
    def advance(self, evaluations: int, progress: float) -> None:
        """`progress` rises from 0 to 1 over the part of the budget that the search has."""


class GeneticSearch(TourSearch):
    def _prepare(self) -> None:
        given = self._parameters
        self.population = new_population(
            self._problem, self.tour, given.population, given.parents, given.crossover, given.mutation
        )
        self._undrawn = given.population - 1
        self.stride = 1  # Drawing a member takes far longer than breeding one.

    def advance(self, evaluations: int, progress: float) -> None:
        problem, population = self._problem, self.population
        if not self._undrawn:
            evolve(problem, self.tour, population, self._rng, evaluations)
            return
        draw_order(problem, population.child, self._rng, self._parameters.first_tours == "nearest")
        admit(problem, self.tour, population, self._undrawn, np.inf)
        self._undrawn -= 1
        if not self._undrawn:
            self.stride = 2000


class TabuSearch(TourSearch):
    def _prepare(self) -> None:
        self._memory = new_memory(self._parameters.tenure)
        self.stride = 50_000

    def advance(self, evaluations: int, progress: float) -> None:
        tabu_search(self._problem, self.tour, self._memory, self._rng, evaluations)


class AnnealingSearch(TourSearch):
    def _prepare(self) -> None:
        self.stride = 10_000

    def advance(self, evaluations: int, progress: float) -> None:
        temperature = self._parameters.heat * COOLING**progress
        anneal_tour(self._problem, self.tour, self._rng, temperature, evaluations)


TOUR_SEARCHES: dict[str, type[TourSearch]] = {
    "ga": GeneticSearch,
    "tabu": TabuSearch,
    "annealing": AnnealingSearch,
}
