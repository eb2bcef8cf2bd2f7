"""Who serves what: match a plan's ids to the instance, and hold it to the size of the fleet."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from solver.checks.vehicles import Garage, garages
from solver.model import CheckedPlan, Finding, Instance, Plan, Route, VehicleType
from solver.text.wording import counted


class Duty(NamedTuple):
    """A route with at least one known stop, and the vehicle that drives it."""

    number: int
    """Its place in the plan, from 1."""
    kind: VehicleType
    vehicle: str | None
    stops: list[int]


class Roster:
    """A faulty route stays on the roster where it can, so that its figures are still shown."""

    def __init__(self, instance: Instance, plan: Plan, *, use_all: bool) -> None:
        self._instance = instance
        self._garages = garages(instance)
        self._free = {index: garage.ids(index) for garage in self._garages.values() for index in garage.types}
        self._named = {(route.depot, route.vehicle) for route in plan.routes if route.stops}
        self._route_of_stop: dict[int, int] = {}
        self._route_of_vehicle: dict[tuple[int, str], int] = {}
        self._used: Counter[int] = Counter()
        self.duties: list[Duty] = []
        self.violations: list[Finding] = []
        self.blamed: dict[Finding, int] = {}
        """The number of the route that a violation is about."""
        for number, route in enumerate(plan.routes, 1):
            before = len(self.violations)
            if route.stops:
                self._add(number, route)
            self.blamed |= dict.fromkeys(self.violations[before:], number)
        self.violations += self._fleet_violations(use_all)

    @property
    def unserved(self) -> tuple[str, ...]:
        instance = self._instance
        stops = range(instance.depots, instance.size)
        return tuple(instance.ids[stop] for stop in stops if stop not in self._route_of_stop)

    def _add(self, number: int, route: Route) -> None:
        depot = self._instance.node_of.get(route.depot)
        if depot is None or depot >= self._instance.depots:
            self._fault(f'Route {number} leaves from "{route.depot}", which is not a depot of this instance.')
        elif stops := list(self._stops(number, route)):
            self.duties.append(Duty(number, *self._vehicle(number, route, depot), stops))

    def _stops(self, number: int, route: Route) -> Iterator[int]:
        for name in route.stops:
            node = self._instance.node_of.get(name)
            if node is None:
                self._fault(f'Route {number} visits "{name}", which is not a stop of this instance.', name)
            elif node < self._instance.depots:
                self._fault(f'Route {number} lists depot "{name}" as a stop. Split the route there.', name)
            else:
                if first := self._route_of_stop.get(node):
                    self._fault(
                        f'Stop "{name}" is served on route {first} and again on route {number}.', name
                    )
                self._route_of_stop.setdefault(node, number)
                yield node

    def _vehicle(self, number: int, route: Route, depot: int) -> tuple[VehicleType, str | None]:
        vehicle, garage = route.vehicle, self._garages.get(depot)
        if garage is None:
            self._fault(f'Route {number} leaves from depot "{route.depot}", which has no vehicles.')
            return VehicleType(depot=depot), vehicle
        index = garage.type_of(vehicle)
        if index is None:
            self._fault(f"Route {number} {self._lacks(route, garage)}.")
            # The largest stands in, so that the route is not also blamed for a load that it could carry.
            return max(garage.types.values(), key=lambda kind: kind.capacity), vehicle
        if vehicle is None:
            vehicle = next(name for name in self._free[index] if (route.depot, name) not in self._named)
        if (first := self._route_of_vehicle.setdefault((depot, vehicle), number)) != number:
            self._fault(f'Vehicle "{vehicle}" of depot "{route.depot}" drives routes {first} and {number}.')
        self._used[index] += 1
        return garage.types[index], vehicle

    def _lacks(self, route: Route, garage: Garage) -> str:
        depot = f'depot "{route.depot}"'
        if route.vehicle is not None:
            return f'uses vehicle "{route.vehicle}", which {depot} does not have'
        taken = Counter(garage.type_of(vehicle) for home, vehicle in self._named if home == route.depot)
        if all(kind.count is not None and taken[at] >= kind.count for at, kind in garage.types.items()):
            return f"has no vehicle, since all those of {depot} drive other routes"
        return f"names no vehicle, but {depot} has several types"

    def _fleet_violations(self, use_all: bool) -> Iterator[Finding]:
        for index, kind in enumerate(self._instance.fleet):
            used, garage = self._used[index], self._garages[kind.depot]
            if kind.count is None or used == kind.count or (used < kind.count and not use_all):
                continue
            like = f' like "{next(garage.ids(index))}"' if len(garage.types) > 1 else ""
            has = f'Depot "{self._instance.ids[kind.depot]}" has {counted(kind.count, "vehicle")}{like}'
            rule = " Every vehicle must serve a stop." if used < kind.count else ""
            yield Finding(f"{has}, but the plan uses {used:,}.{rule}")

    def _fault(self, message: str, stop: str | None = None) -> None:
        self.violations.append(Finding(message, stop))


def kinds_of(instance: Instance, plan: CheckedPlan) -> list[VehicleType]:
    """The type of each route's vehicle."""
    return [duty.kind for duty in Roster(instance, plan, use_all=False).duties]


def vehicle_name(kind: VehicleType, vehicle: str | None) -> str:
    """A vehicle's id, with its type where that says more: "van 2", "AB-123 (van)"."""
    if vehicle is None or kind.name in vehicle:
        return vehicle or ""
    return f"{vehicle} ({kind.name})" if vehicle in kind.ids else f"{kind.name} {vehicle}"
