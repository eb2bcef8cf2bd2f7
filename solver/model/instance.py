"""A routing problem: its depots, stops and fleet."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from solver.model.distances import Floats, Metric, Nodes, Rounding, between, rounded
from solver.model.plan import Finding

WindowRule = Literal["start", "finish"]


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """Vehicles that are alike and share a depot. A limit that does not apply is infinite."""

    depot: int
    """The depot's node."""
    count: int | None = None
    """None is as many as are needed."""
    ids: tuple[str, ...] = ()
    """The file's names for them. Without any, they are numbered from 1 at each depot."""
    capacity: tuple[float, ...] = (math.inf,)
    """One value a load dimension."""
    max_duration: float = math.inf
    max_distance: float = math.inf
    earliest: float = 0.0
    latest: float = math.inf
    """The shift, which applies on top of the depot's own window."""
    fixed_cost: float = 0.0
    distance_cost: float = 1.0
    speed: float = 1.0
    """Travel takes the instance's travel time divided by this."""
    open: bool = False
    """An open route ends at its last stop."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Instance:
    """A routing problem. Its places are nodes, numbered from 0 with the depots first."""

    name: str
    format: str
    """The file format's name, as people know it."""
    ids: tuple[str, ...]
    """The file's own name for each node."""
    depots: int
    fleet: tuple[VehicleType, ...]
    demand: Floats
    """A row a node and a column a load dimension. Zero at depots."""
    service: Floats
    """Zero at depots."""
    windows: Floats
    """When each node opens and closes; (0, inf) where it has no window."""
    metric: Metric = "euclidean"
    rounding: Rounding = "none"
    coordinates: Floats | None = None
    """As the file gives them. With an `explicit` metric they serve only to draw the map."""
    distances: Floats | None = None
    """The `explicit` matrix, from row to column, with a zero diagonal."""
    durations: Floats | None = None
    """Travel times, where they are not the distances."""
    window_rule: WindowRule = "start"
    findings: tuple[Finding, ...] = ()
    """What the reader assumed or passed over."""

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: stops={self.stops}, depots={self.depots}>"

    @property
    def size(self) -> int:
        return len(self.ids)

    @property
    def stops(self) -> int:
        return self.size - self.depots

    @cached_property
    def node_of(self) -> dict[str, int]:
        return {name: node for node, name in enumerate(self.ids)}

    @cached_property
    def has_windows(self) -> bool:
        shifts = any(kind.earliest > 0 or kind.latest < math.inf for kind in self.fleet)
        return shifts or bool((self.windows[:, 0] > 0).any() or np.isfinite(self.windows[:, 1]).any())

    @cached_property
    def latest_start(self) -> Floats:
        """The last moment at which service may begin at each node, under the window rule."""
        return self.windows[:, 1] - (self.service if self.window_rule == "finish" else 0)

    def legs(self, origins: Nodes | int, destinations: Nodes | int) -> Floats:
        """The rounded distance from each origin to its destination. The two broadcast."""
        if self.distances is not None:
            return rounded(self.distances[origins, destinations], self.rounding)
        assert self.coordinates is not None
        lengths = between(self.coordinates[origins], self.coordinates[destinations], self.metric)
        return rounded(lengths, self.rounding)

    def travel_times(self, origins: Nodes | int, destinations: Nodes | int) -> Floats:
        """The time of each leg for a vehicle of speed 1."""
        if self.durations is None:
            return self.legs(origins, destinations)
        return np.asarray(self.durations[origins, destinations])
