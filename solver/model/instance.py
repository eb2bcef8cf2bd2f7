"""A routing problem: its depots, stops and fleet."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np

from solver.model.distances import Floats, Metric, Nodes, Rounding, between, geo_radians, rounded
from solver.model.objective import Objective
from solver.model.plan import Finding
from solver.model.units import Units

WindowRule = Literal["start", "finish"]
_MATRICES = ("distances", "durations")


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """Vehicles that are alike and share a depot. A limit that does not apply is infinite."""

    depot: int
    """The depot's node."""
    name: str = ""
    """What people call the type, such as "van"."""
    count: int | None = None
    """None is as many as are needed."""
    ids: tuple[str, ...] = ()
    """The file's names for them. Without any, they are numbered from 1 at each depot."""
    capacity: tuple[float, ...] = (math.inf,)
    """One value per load dimension."""
    max_duration: float = math.inf
    max_distance: float = math.inf
    max_stops: float = math.inf
    earliest: float = 0.0
    latest: float = math.inf
    """The shift, which applies on top of the depot's own window."""
    fixed_cost: float = 0.0
    distance_cost: float = 1.0
    speed: float = 1.0
    """Travel takes the instance's travel time divided by this: see `Units.speed`."""
    own_speed: bool = False
    """The fleet states its speed, so the option `speed` leaves it alone."""
    open: bool = False
    """An open route ends at its last stop."""

    def capacity_in(self, dimension: int) -> float:
        """A load dimension for which the type gives no capacity is unlimited."""
        return self.capacity[dimension] if dimension < len(self.capacity) else math.inf


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Instance:
    """A routing problem, as `read` gives it.

    Its places are nodes, numbered from 0 with the depots first. Every array has one row per node.
    Only `name`, `format`, `ids`, `depots`, `stops` and `rounding` are public. Snapshots store the names
    of all fields, so a field is never renamed, and a new field needs a default.
    """

    name: str
    format: str
    """The file format's name, as people know it."""
    ids: tuple[str, ...]
    """The file's own name for each node."""
    depots: int
    fleet: tuple[VehicleType, ...]
    demand: Floats
    """One row per node and one column per load dimension. Zero at depots."""
    service: Floats
    """Zero at depots."""
    windows: Floats
    """When each node opens and closes; (0, inf) where it has no window."""
    metric: Metric = "euclidean"
    rounding: Rounding = "none"
    coordinates: Floats | None = None
    """As the file gives them. With an `explicit` metric they serve only to draw the map."""
    geographic: bool = False
    """The coordinates are latitude and longitude in decimal degrees, as they are with the metric `sphere`."""
    detour: float = 1.0
    """With the metric `sphere`: how much longer a leg is taken to be than the great circle."""
    distances: Floats | None = None
    """The `explicit` matrix, from row to column, with a zero diagonal. A closed leg is infinite."""
    durations: Floats | None = None
    """Travel times, where they are not the distances. A leg that is infinite in either matrix is closed."""
    by_road: bool = False
    """Both matrices came from a road server."""
    window_rule: WindowRule = "start"
    objective: Objective = "cost"
    """What a run minimises unless it is told otherwise."""
    units: Units = field(default_factory=Units)
    details: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Text for drivers, such as "Name" or "Address": under each heading, one entry per node."""
    findings: tuple[Finding, ...] = ()
    """What the reader assumed or ignored."""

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
        shifts = any(
            vehicle_type.earliest > 0 or vehicle_type.latest < math.inf for vehicle_type in self.fleet
        )
        return shifts or bool((self.windows[:, 0] > 0).any() or np.isfinite(self.windows[:, 1]).any())

    @property
    def is_benchmark(self) -> bool:
        """It comes from a format in which ids are numbers and travel time equals distance."""
        return self.format in ("TSPLIB", "VRPLIB", "Solomon", "Cordeau")

    @cached_property
    def total_demand(self) -> tuple[float, ...]:
        """One value for each load dimension."""
        return tuple(self.demand.sum(axis=0).tolist())

    @cached_property
    def is_asymmetric(self) -> bool:
        """Whether some leg is longer in one direction than in the other."""
        return self.distances is not None and not np.array_equal(self.distances, self.distances.T)

    @cached_property
    def has_mixed_fleet(self) -> bool:
        """Whether some depot has vehicles of several types."""
        return len({vehicle_type.depot for vehicle_type in self.fleet}) < len(self.fleet)

    @cached_property
    def has_closed_legs(self) -> bool:
        """Whether there is some leg that no route may drive, since it has no road."""
        matrices = (self.distances, self.durations)
        return any(matrix is not None and matrix.max() == math.inf for matrix in matrices)

    @cached_property
    def distances_are_times(self) -> bool:
        """There is only a time matrix, so minutes of travel stand in for distance."""
        if self.units.kilometres or self.distances is None or self.durations is None:
            return False
        return np.array_equal(self.distances, self.durations)

    @cached_property
    def latest_start(self) -> Floats:
        """The last moment at which service may begin at each node, under the window rule."""
        return self.windows[:, 1] - (self.service if self.window_rule == "finish" else 0)

    @cached_property
    def radians(self) -> Floats | None:
        """Each node's latitude and longitude, if it lies on a globe."""
        if self.coordinates is None or not (self.geographic or self.metric == "geo"):
            return None
        return np.radians(self.coordinates) if self.geographic else geo_radians(self.coordinates)

    def take(self, nodes: Nodes) -> Self:
        """The instance with only these nodes, in this order, of which the depots must come first.

        Every array is indexed anew, so a field that is added later needs no change here. Vehicle types
        follow their depot, and are dropped with it.
        """
        taken: dict[str, Any] = {}
        for name in (each.name for each in fields(self)):
            if isinstance(values := getattr(self, name), np.ndarray):
                taken[name] = values[np.ix_(nodes, nodes)] if name in _MATRICES else values[nodes]
        order = nodes.tolist()
        depots = [node for node in order if node < self.depots]
        return replace(
            self,
            ids=tuple(self.ids[node] for node in order),
            depots=len(depots),
            fleet=tuple(
                replace(vehicle_type, depot=depots.index(vehicle_type.depot))
                for vehicle_type in self.fleet
                if vehicle_type.depot in depots
            ),
            details={name: tuple(texts[node] for node in order) for name, texts in self.details.items()},
            **taken,
        )

    def legs(self, origins: Nodes | int, destinations: Nodes | int) -> Floats:
        """The rounded distance from each origin to its destination, or infinity if the leg is closed.

        The two broadcast.
        """
        if self.distances is not None:
            lengths = self.distances[origins, destinations]
        else:
            assert self.coordinates is not None
            lengths = between(self.coordinates[origins], self.coordinates[destinations], self.metric)
            lengths = lengths if self.detour == 1 else lengths * self.detour
        if self.durations is not None and self.has_closed_legs:
            lengths = np.where(np.isinf(self.durations[origins, destinations]), math.inf, lengths)
        return rounded(lengths, self.rounding)

    def legs_along(self, path: Nodes) -> Floats:
        """The legs from each node to the next, as a plan's figures count them: a closed leg adds nothing."""
        return np.nan_to_num(self.legs(path[:-1], path[1:]), posinf=0)

    def travel_times(self, origins: Nodes | int, destinations: Nodes | int) -> Floats:
        """The time of each leg for a vehicle of speed 1, or infinity if the leg is closed."""
        if self.durations is None:
            return self.legs(origins, destinations)
        times = np.asarray(self.durations[origins, destinations])
        if self.distances is not None and self.has_closed_legs:
            return np.where(np.isinf(self.distances[origins, destinations]), math.inf, times)
        return times
