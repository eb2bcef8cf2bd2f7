"""An instance in whole numbers, which is all that most solvers take."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver import rules
from solver.model import Instance, VehicleType


class PeerRoute(NamedTuple):
    """Like `solver.Route`, but with nodes in place of ids."""

    depot: int
    stops: list[int]
    vehicle: str | None = None
    reloads: tuple[int, ...] = ()


Routes = list[PeerRoute]

NEVER = 10**9
MOST_NODES = 5_000  # Every peer needs dense matrices.
SPARE = 1.5  # An unlimited fleet has this many times the vehicles that the load needs.
SUPPORTED = (
    rules.CAPACITY,
    rules.TIME_WINDOWS,
    rules.MAX_DURATION,
    rules.SEVERAL_DEPOTS,
    rules.MIXED_FLEET,
    rules.VEHICLE_COSTS,
    rules.ASYMMETRIC_DISTANCES,
)


@dataclass(frozen=True)
class Problem:
    instance: Instance

    def is_expressible(self, further_rules: Collection[rules.Rule] = ()) -> bool:
        """Whether the instance has only the rules that every adapter passes on, and these further ones."""
        given = self.instance
        ordinary = all(each.speed == 1 and each.distance_cost % 1 == 0 for each in given.fleet)
        is_supported = not rules.unsupported(given, (*SUPPORTED, *further_rules)) and given.durations is None
        return ordinary and is_supported and given.size <= MOST_NODES

    @property
    def limits_duration(self) -> bool:
        return any(vehicle_type.max_duration < math.inf for vehicle_type in self.instance.fleet)

    @property
    def stops(self) -> range:
        return range(self.instance.depots, self.instance.size)

    @cached_property
    def scale(self) -> int:
        given = self.instance
        if given.distances is not None:
            capacities = np.array([vehicle_type.capacity[0] for vehicle_type in given.fleet])
            values = (
                given.distances,
                given.service,
                given.windows,
                given.delivered,
                given.collected,
                capacities,
            )
            if all((each == each.round()).all() for each in values):
                return 1
        return {"none": 1000, "trunc1": 10}.get(self.instance.rounding, 1)

    def whole(self, value: float) -> int:
        return round(min(value * self.scale, NEVER))

    @cached_property
    def _legs(self) -> np.ndarray:
        nodes = np.arange(self.instance.size)
        return self.instance.legs(nodes[:, None], nodes) * self.scale

    @cached_property
    def distances(self) -> np.ndarray:
        return np.asarray(np.rint(self._legs), np.int64)

    @cached_property
    def times(self) -> np.ndarray:
        """Rounded up, so that a plan which is on time here is on time in the instance."""
        return np.asarray(np.ceil(self._legs.round(6)), np.int64)

    def demand(self, node: int) -> int:
        return self.whole(self.instance.demand[node, 0])

    def service(self, node: int) -> int:
        return self.whole(self.instance.service[node])

    def window(self, node: int) -> tuple[int, int]:
        return self.whole(self.instance.windows[node, 0]), self.whole(self.instance.latest_start[node])

    def shift(self, vehicle_type: VehicleType) -> tuple[int, int]:
        opens, closes = self.window(vehicle_type.depot)
        return max(opens, self.whole(vehicle_type.earliest)), min(closes, self.whole(vehicle_type.latest))

    def barred(self, vehicle_type: VehicleType) -> tuple[int, ...]:
        """The stops that allow only other vehicles."""
        allowed = enumerate(self.instance.allowed_vehicles)
        return tuple(
            stop for stop, names in allowed if names is not None and names.isdisjoint(vehicle_type.ids)
        )

    def count(self, vehicle_type: VehicleType) -> int:
        if vehicle_type.count is None and not (self.instance.has_windows or self.limits_duration):
            return math.ceil(SPARE * float(self.instance.demand.sum()) / vehicle_type.capacity[0]) + 1
        return vehicle_type.count or self.instance.stops

    def vehicles(self) -> list[VehicleType]:
        return [vehicle_type for vehicle_type in self.instance.fleet for _ in range(self.count(vehicle_type))]
