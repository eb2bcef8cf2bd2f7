"""What the paper does when the search stagnates: dissolve clusters (3.3), and fix or unfix pairs (3.4)."""

from collections.abc import Sequence

import numpy as np

from solver.algorithms.moead.clusters import Cluster
from solver.algorithms.moead.population import Population
from solver.algorithms.moead.sectors import Sector, sectors
from solver.model.sketch import Paths, Regions, Sketch


class Dissolution:
    """Restores the simplified problem, a sector at a time."""

    def __init__(self, population: Population, clusters: Sequence[Cluster], sweep: int) -> None:
        self._population = population
        self._sectors = sectors(sweep)
        self._clusters = [cluster for cluster in clusters if len(cluster) > 1]
        # The stops of a cluster share a number, and so an angle, until it is dissolved.
        self._groups = np.arange(len(population.polar.angles))
        self._clustered = np.zeros(len(self._groups), np.bool_)
        for cluster in self._clusters:
            self._groups[cluster], self._clustered[cluster] = cluster[0], True
        self._sector: Sector | None = None
        self.done = not self._clusters

    @property
    def phase(self) -> str:
        return "Dissolving clusters" if self._sector else "Evolving routes of clusters"

    def step(self) -> None:
        """Dissolve the next sector that has clusters, and search around it. After the last, search all."""
        if not self._clustered.any():
            self.finish()
            return
        angles = self._population.polar.angles_of(self._groups)
        self._sector = next(sector for sector in self._sectors if sector.holds(angles[self._clustered]).any())
        self._dissolve(self._sector.holds(angles))
        self._population.search_only(self._sector.doubled().holds(angles))

    def finish(self) -> None:
        everywhere = np.ones_like(self._clustered)
        self._dissolve(everywhere)
        self._population.search_only(everywhere)
        self._sector, self.done = None, True

    def _dissolve(self, stops: np.ndarray) -> None:
        self._population.untie(stops)
        self._clustered[stops] = False
        self._groups[stops] = np.flatnonzero(stops)

    def sketch(self) -> Sketch:
        in_nodes, wedges = self._population.in_nodes, self._population.polar.wedges
        shown = in_nodes(cluster for cluster in self._clusters if self.done or self._clustered[cluster[0]])
        regions = (Regions("Clusters, now dissolved" if self.done else "Clusters", shown),) if shown else ()
        if self._sector is None:
            return regions
        return *regions, wedges("Searched", self._sector.doubled()), wedges("Dissolved", self._sector)


class Fixing:
    """Fixes pairs until a share of the stops is in one, then frees the next sector."""

    def __init__(self, population: Population, share: float, sweep: int) -> None:
        self._population = population
        self._share = share
        self._sectors = sectors(sweep)
        self._unfixed: Sector | None = None

    @property
    def phase(self) -> str:
        return "Fixing and unfixing pairs" if self._unfixed else "Fixing pairs of stops"

    def step(self) -> None:
        population, angles = self._population, self._population.polar.angles
        fixed = np.count_nonzero(np.bincount(population.ties().ravel()))
        # Where many routes have one stop, the pairs run out before the share is reached.
        if fixed >= self._share * len(angles) or not population.fix_pair():
            self._unfixed = next(self._sectors)
            population.untie(self._unfixed.holds(angles))

    def sketch(self) -> Sketch:
        pairs = self._population.in_nodes(self._population.ties().tolist())
        paths = (Paths("Fixed pairs", pairs),) if pairs else ()
        if self._unfixed is None:
            return paths
        return *paths, self._population.polar.wedges("Last unfixed", self._unfixed)
