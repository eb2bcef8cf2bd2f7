"""A routing problem: its depots, stops and fleet."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.distances import Floats, Metric, Nodes, Rounding, between, geo_radians, rounded
from solver.model.fleet import Profile, VehicleType, Window
from solver.model.objective import Objective
from solver.model.plan import Finding, Plan
from solver.model.units import Units

WindowRule = Literal["start", "finish"]
_MATRICES = ("distances", "durations", "costs")
_TUPLES_BY_NODE = ("ids", "several_windows", "skills", "allowed_vehicles")
_MAPPINGS_BY_NODE = ("details", "service_by_type", "setup_by_type")


@dataclass(frozen=True, kw_only=True)
class Shipment:
    """Goods that go from one stop to another, on the same trip of one vehicle.

    Neither stop has a `demand` or a `pickup` of its own, and no stop is in two shipments.
    """

    pickup: int
    delivery: int
    amount: tuple[float, ...]
    """One value per load dimension."""
    name: str = ""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Instance:
    """A routing problem, as `read` gives it.

    Its places are nodes, numbered from 0 with the depots first. Every array has one row per node,
    and so has every tuple of per-node values, unless it is empty because no node uses the rule.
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
    """One row per node and one column per load dimension: what it receives from the depot. Zero at depots."""
    service: Floats
    """At a depot, this is the loading time of each trip that starts there."""
    windows: Floats
    """When each node opens and closes; (0, inf) where it has no window. See also `several_windows`."""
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
    pickup: Floats | None = None
    """Like `demand`, but what each stop hands over, to be carried to the end of the trip."""
    shipments: tuple[Shipment, ...] = ()
    several_windows: tuple[tuple[Window, ...], ...] = ()
    """For a stop with more than one window: all of them, in order. Its row of `windows` spans them."""
    skills: tuple[frozenset[str], ...] = ()
    """The skills that each node needs of its vehicle, in lower case."""
    allowed_vehicles: tuple[frozenset[str] | None, ...] = ()
    """The ids of the only vehicles that may serve each node, or None if any may.

    Readers split vehicle types so that a stop allows either all of a type's `ids` or none.
    """
    release: Floats | None = None
    """When each stop's goods are ready at the depot. Loading for its trip cannot begin earlier."""
    priority: Floats | None = None
    """Whole numbers from 0. Both ends of a shipment have its priority, so it counts twice, as in VROOM."""
    prize: Floats | None = None
    """What leaving each stop out adds to the cost, or infinity if it must be served.

    An optional shipment has its prize at the pickup, and 0 at the delivery.
    """
    setup: Floats | None = None
    """Time before service, unless the vehicle comes from the same address. A window limits its start."""
    address: Nodes | None = None
    """A number that is equal for nodes at one address, depots included. None if they all differ."""
    service_by_type: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    """Under the name of a vehicle type: the whole of `service`, as it is for that type."""
    setup_by_type: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    profiles: Mapping[str, Profile] = field(default_factory=dict)
    """Only with the metric `explicit`."""
    starting_plan: Plan | None = None
    """The file's own plan, from which a run starts unless it is given another."""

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
    def mere_ends(self) -> frozenset[int]:
        """The depots at which some routes end, but that no plan names as a route's depot."""
        ends = frozenset(each.end for each in self.fleet if each.end is not None)
        return ends - {each.depot for each in self.fleet}

    @property
    def only_depot(self) -> str | None:
        """The id of the depot that a plan need not name, because routes could start at no other."""
        ids = [self.ids[node] for node in range(self.depots) if node not in self.mere_ends]
        return None if ids[1:] else ids[0]

    @cached_property
    def has_windows(self) -> bool:
        shifts = any(
            vehicle_type.earliest > 0 or vehicle_type.latest < math.inf for vehicle_type in self.fleet
        )
        if shifts or any(self.several_windows):
            return True
        return bool((self.windows[:, 0] > 0).any() or np.isfinite(self.windows[:, 1]).any())

    @property
    def is_benchmark(self) -> bool:
        """It comes from a format in which ids are numbers and travel time equals distance."""
        return self.format in ("TSPLIB", "VRPLIB", "Solomon", "Cordeau", "Li & Lim", "Sartori & Buriol")

    @cached_property
    def total_demand(self) -> tuple[float, ...]:
        """One value for each load dimension."""
        return tuple(self.demand.sum(axis=0).tolist())

    @cached_property
    def total_carried(self) -> tuple[float, ...]:
        """Like `total_demand`, but with the pickups and shipments."""
        return tuple((self.demand + self.collected).sum(axis=0).tolist())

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
        travel: list[Instance | Profile] = [self, *self.profiles.values()]
        matrices = (matrix for each in travel for matrix in (each.distances, each.durations))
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
    def last_opening(self) -> float:
        """The latest moment at which a window opens or goods are released."""
        later = [windows[-1][0] for windows in self.several_windows if windows]
        release = 0.0 if self.release is None else self.release.max()
        return float(max(self.windows[:, 0].max(), release, *later))

    @cached_property
    def radians(self) -> Floats | None:
        """Each node's latitude and longitude, if it lies on a globe."""
        if self.coordinates is None or not (self.geographic or self.metric == "geo"):
            return None
        return np.radians(self.coordinates) if self.geographic else geo_radians(self.coordinates)

    @cached_property
    def shipment_of(self) -> dict[int, Shipment]:
        """By the node of either end."""
        return {node: each for each in self.shipments for node in (each.pickup, each.delivery)}

    @cached_property
    def collected(self) -> Floats:
        """What goes aboard at each stop: its pickup, or the shipment that starts there."""
        goods = np.zeros_like(self.demand) if self.pickup is None else self.pickup.copy()
        for shipment in self.shipments:
            goods[shipment.pickup] = shipment.amount
        return goods

    @cached_property
    def delivered(self) -> Floats:
        """What comes off at each stop: its demand, or the shipment that ends there."""
        goods = self.demand.copy()
        for shipment in self.shipments:
            goods[shipment.delivery] = shipment.amount
        return goods

    @cached_property
    def is_optional(self) -> NDArray[np.bool_]:
        """For each node, whether it is a stop with a prize."""
        prizes = np.full(self.size, math.inf) if self.prize is None else self.prize
        return np.isfinite(prizes) & (np.arange(self.size) >= self.depots)

    @cached_property
    def required_stops(self) -> Nodes:
        """The stops that a feasible plan serves: all but those with a prize."""
        return self.depots + np.flatnonzero(~self.is_optional[self.depots :])

    def windows_of(self, node: int) -> tuple[Window, ...]:
        several = self.several_windows[node] if self.several_windows else ()
        return several or ((float(self.windows[node, 0]), float(self.windows[node, 1])),)

    def loading_time(self, vehicle_type: VehicleType) -> float:
        """For each of its trips."""
        service = self.service_by_type.get(vehicle_type.name, self.service)
        return 0.0 if vehicle_type.open_start else float(service[vehicle_type.depot])

    def path_of(self, vehicle_type: VehicleType, nodes: Sequence[int]) -> Nodes:
        """These nodes with the vehicle's start before them and its end after them, if it has those."""
        start = [] if vehicle_type.open_start else [vehicle_type.depot]
        end = [] if vehicle_type.last_node is None else [vehicle_type.last_node]
        return np.array([*start, *nodes, *end], np.intp)

    def seen_by(self, vehicle_type: VehicleType) -> "Instance":
        """The instance with this type's own matrices, service times and setup times in the usual fields."""
        name, profile = vehicle_type.name, self.profiles.get(vehicle_type.profile)
        if profile is None and name not in self.service_by_type and name not in self.setup_by_type:
            return self
        if (key := (vehicle_type.profile, name)) not in self._views:
            own: dict[str, Any] = {
                "distances": profile and profile.distances,
                "durations": profile and profile.durations,
                "service": self.service_by_type.get(name),
                "setup": self.setup_by_type.get(name),
            }
            arrays: dict[str, Any] = {
                field: np.asarray(values, float) for field, values in own.items() if values is not None
            }
            self._views[key] = replace(self, profiles={}, service_by_type={}, setup_by_type={}, **arrays)
        return self._views[key]

    @cached_property
    def _views(self) -> dict[tuple[str, str], "Instance"]:
        return {}

    def take(self, nodes: Nodes) -> Self:
        """The instance with only these nodes, in this order, of which the depots must come first.

        Every array is indexed anew, so an array that is added later needs no change here. Vehicle types
        follow their depot, and are dropped with it. So is a shipment with either of its ends.
        """
        order = nodes.tolist()
        new = {node: rank for rank, node in enumerate(order)}
        taken = _arrays_taken(self, nodes)
        for name in _TUPLES_BY_NODE:
            if values := getattr(self, name):
                taken[name] = tuple(values[node] for node in order)
        for name in _MAPPINGS_BY_NODE:
            taken[name] = {
                key: tuple(row[node] for node in order) for key, row in getattr(self, name).items()
            }
        return replace(
            self,
            depots=sum(node < self.depots for node in order),
            fleet=tuple(
                replace(each, depot=new[each.depot], end=None if each.end is None else new[each.end])
                for each in self.fleet
                if each.depot in new
            ),
            shipments=tuple(
                replace(each, pickup=new[each.pickup], delivery=new[each.delivery])
                for each in self.shipments
                if each.pickup in new and each.delivery in new
            ),
            profiles={name: Profile(**_arrays_taken(each, nodes)) for name, each in self.profiles.items()},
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


def _arrays_taken(holder: Instance | Profile, nodes: Nodes) -> dict[str, Any]:
    arrays = {each.name: getattr(holder, each.name) for each in fields(holder)}
    return {
        name: values[np.ix_(nodes, nodes)] if name in _MATRICES else values[nodes]
        for name, values in arrays.items()
        if isinstance(values, np.ndarray)
    }
