"""Build an instance, whose depots come first, from nodes in the order of a benchmark file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.errors import InputError
from solver.model import Finding, Floats, Instance, Metric, Rounding, VehicleType
from solver.text.lines import printable

LONGEST_NAME = 100


@dataclass(kw_only=True)
class BenchmarkNodes:
    """What a reader found, with one row per node. A field is None if the file does not give it."""

    ids: Sequence[int]
    depots: Sequence[int]
    """The rows that are depots. The first becomes node 0, and so on."""
    coordinates: Floats | None = None
    distances: Floats | None = None
    demand: Floats | None = None
    service: Floats | None = None
    windows: Floats | None = None
    metric: Metric = "euclidean"
    rounding: Rounding = "none"
    findings: list[Finding] = field(default_factory=list)

    def instance(self, name: str, format: str, fleet: Sequence[VehicleType]) -> Instance:
        size, depots = len(self.ids), len(self.depots)
        if size <= depots:
            raise InputError("The file has no stops besides its depots. Add at least one.")
        order = np.concatenate([self.depots, np.delete(np.arange(size), self.depots)])
        ids = tuple(str(self.ids[row]) for row in order.tolist())
        findings = list(self.findings)

        def at_stops(values: Floats | None, what: str) -> Floats:
            column = np.zeros(size) if values is None else values.ravel()[order]
            for depot in np.flatnonzero(column[:depots])[:1]:
                message = f'Depot "{ids[depot]}" has a {what} of {column[depot]:g}, which is ignored.'
                findings.append(Finding(message))
            column[:depots] = 0
            return column

        return Instance(
            name=printable(name)[:LONGEST_NAME] or "Unnamed",
            format=format,
            ids=ids,
            depots=depots,
            fleet=tuple(fleet),
            demand=at_stops(self.demand, "demand").reshape(size, 1),
            service=at_stops(self.service, "service time"),
            windows=np.tile([0.0, math.inf], (size, 1)) if self.windows is None else self.windows[order],
            metric=self.metric,
            rounding=self.rounding,
            coordinates=None if self.coordinates is None else self.coordinates[order],
            distances=None if self.distances is None else self.distances[np.ix_(order, order)],
            findings=tuple(findings),
        )
