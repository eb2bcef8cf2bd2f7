"""Match a plan's ids to the instance's stops and vehicles, and hold the plan to the size of the fleet."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from solver.checks.vehicles import DepotFleet, depot_fleets
from solver.model import CheckedPlan, Finding, Instance, Plan, Route, VehicleType
from solver.rules.base import AssignedRoute
from solver.text.wording import counted


class MatchedPlan:
    """A plan whose ids have been looked up in the instance, with the violations that this shows.

    A faulty route is kept where it can be, so that its figures are still shown.
    """

    def __init__(self, instance: Instance, plan: Plan, *, use_all: bool) -> None:
        self._instance = instance
        self._depot_fleets = depot_fleets(instance)
        self._free = {
            index: depot_fleet.ids(index)
            for depot_fleet in self._depot_fleets.values()
            for index in depot_fleet.types
        }
        self._named = {(route.depot, route.vehicle) for route in plan.routes if route.stops}
        self._route_of_stop: dict[int, int] = {}
        self._route_of_vehicle: dict[tuple[int, str], int] = {}
        self._used: Counter[int] = Counter()
        self.routes: list[AssignedRoute] = []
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
    def unserved(self) -> list[int]:
        stops = range(self._instance.depots, self._instance.size)
        return [stop for stop in stops if stop not in self._route_of_stop]

    def _add(self, number: int, route: Route) -> None:
        depot = self._instance.node_of.get(route.depot)
        if depot is None or depot >= self._instance.depots:
            self._fault(f'Route {number} leaves from "{route.depot}", which is not a depot of this instance.')
        elif stops := list(self._stops(number, route)):
            vehicle_type, vehicle = self._vehicle(number, route, depot)
            reloads = reloads_kept(self._instance, route)
            self.routes.append(AssignedRoute(number, vehicle_type, vehicle, stops, reloads))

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
        vehicle, depot_fleet = route.vehicle, self._depot_fleets.get(depot)
        if depot_fleet is None:
            self._fault(f'Route {number} leaves from depot "{route.depot}", which has no vehicles.')
            return VehicleType(depot=depot), vehicle
        index = depot_fleet.type_of(vehicle)
        if index is None:
            self._fault(f"Route {number} {self._lacks(route, depot_fleet)}.")
            # The largest stands in, so that the route is not also blamed for a load that it could carry.
            return max(depot_fleet.types.values(), key=lambda vehicle_type: vehicle_type.capacity), vehicle
        if vehicle is None:
            vehicle = next(name for name in self._free[index] if (route.depot, name) not in self._named)
        if (first := self._route_of_vehicle.setdefault((depot, vehicle), number)) != number:
            self._fault(f'Vehicle "{vehicle}" of depot "{route.depot}" drives routes {first} and {number}.')
        self._used[index] += 1
        return depot_fleet.types[index], vehicle

    def _lacks(self, route: Route, depot_fleet: DepotFleet) -> str:
        depot = f'depot "{route.depot}"'
        if route.vehicle is not None:
            return f'uses vehicle "{route.vehicle}", which {depot} does not have'
        taken = Counter(depot_fleet.type_of(vehicle) for home, vehicle in self._named if home == route.depot)
        if all(
            vehicle_type.count is not None and taken[at] >= vehicle_type.count
            for at, vehicle_type in depot_fleet.types.items()
        ):
            return f"has no vehicle, since all those of {depot} drive other routes"
        return f"names no vehicle, but {depot} has several types"

    def _fleet_violations(self, use_all: bool) -> Iterator[Finding]:
        for index, vehicle_type in enumerate(self._instance.fleet):
            used, depot_fleet = self._used[index], self._depot_fleets[vehicle_type.depot]
            if (
                vehicle_type.count is None
                or used == vehicle_type.count
                or (used < vehicle_type.count and not use_all)
            ):
                continue
            like = f' like "{next(depot_fleet.ids(index))}"' if len(depot_fleet.types) > 1 else ""
            depot = self._instance.ids[vehicle_type.depot]
            has = f'Depot "{depot}" has {counted(vehicle_type.count, "vehicle")}{like}'
            rule = " Every vehicle must serve a stop." if used < vehicle_type.count else ""
            yield Finding(f"{has}, but the plan uses {used:,}.{rule}")

    def _fault(self, message: str, stop: str | None = None) -> None:
        self.violations.append(Finding(message, stop))


def reloads_kept(instance: Instance, route: Route) -> tuple[int, ...]:
    """The route's reloads, once every id that is not a stop and every empty trip is dropped."""
    if not route.reloads:
        return ()
    before = list(
        accumulate((instance.node_of.get(stop, -1) >= instance.depots for stop in route.stops), initial=0)
    )
    return tuple(sorted({before[at] for at in route.reloads if 0 < at < len(before)} - {0, before[-1]}))


def vehicle_types_of(instance: Instance, plan: CheckedPlan) -> list[VehicleType]:
    """The type of each route's vehicle."""
    return [assigned.vehicle_type for assigned in MatchedPlan(instance, plan, use_all=False).routes]


def vehicle_name(vehicle_type: VehicleType, vehicle: str | None) -> str:
    """A vehicle's id, with its type where that says more: "van 2", "AB-123 (van)"."""
    if vehicle is None or vehicle_type.name in vehicle:
        return vehicle or ""
    return (
        f"{vehicle} ({vehicle_type.name})"
        if vehicle in vehicle_type.ids
        else f"{vehicle_type.name} {vehicle}"
    )
