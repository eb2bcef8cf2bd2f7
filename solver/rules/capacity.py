"""What is aboard is never more than the vehicle's capacity, in every load dimension."""

from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Floats, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, LimitedFleet, Reach, RoutesInUse, Rule, StopBound
from solver.rules.tolerance import MARGIN, exceeds
from solver.text.wording import apart, counted, figure, in_dimension


def _binds(instance: Instance, vehicle_type: VehicleType) -> bool:
    """The capacity of a vehicle that could carry everything at once changes no plan."""
    return any(total > vehicle_type.capacity_in(at) for at, total in enumerate(instance.total_carried))


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    for dimension, load in enumerate(figures.load):
        if exceeds(load, capacity := route.vehicle_type.capacity_in(dimension)):
            value, limit = apart(load, capacity)
            where = in_dimension(instance, dimension)
            yield Finding(
                f"Route {route.number} carries {value}{where}, but its vehicle's capacity is {limit}."
            )


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    dimensions = instance.demand.shape[1]
    vehicle = "the largest vehicle" if dimensions == 1 else "the vehicle that comes closest"
    if instance.skills or instance.allowed_vehicles:
        vehicle = f"of those that may serve it, {vehicle}"
    for verb, goods in (("needs", instance.delivered), ("hands over", instance.collected)):
        for dimension in range(dimensions):
            yield StopBound(
                goods[stops, dimension],
                vehicle_type.capacity_in(dimension),
                "load",
                f"{verb} {{}}{{words}}, but {vehicle} carries {{}}. Split the order or add a larger vehicle.",
                words=in_dimension(instance, dimension),
            )


def _depot_goods(instance: Instance, fleet: LimitedFleet) -> Iterator[tuple[str, int, Floats]]:
    """The deliveries and then the pickups, by load dimension. Each kind is all aboard at once on a trip."""
    for verb, goods in (("need", instance.demand), ("hand over", instance.pickup)):
        if goods is not None:
            for dimension, column in enumerate(goods[fleet.stops].T):
                yield verb, dimension, column


def _trips(fleet: LimitedFleet) -> tuple[list[tuple[VehicleType, float]], str]:
    """How many trips each type can make in all, and words that say so if a vehicle makes several."""
    trips = [(each, count * min(each.most_trips, max(len(fleet.stops), 1))) for each, count in fleet.counts]
    if all(vehicle_type.most_trips == 1 for vehicle_type, _ in fleet.counts):
        return trips, ""
    return trips, f" in {counted(int(sum(count for _, count in trips)), 'trip')}"


def _too_much_load(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    trips, in_trips = _trips(fleet)
    for verb, dimension, goods in _depot_goods(instance, fleet):
        room = sum(vehicle_type.capacity_in(dimension) * count for vehicle_type, count in trips)
        if (total := float(goods.sum())) > room * MARGIN:
            needed, carried = apart(total, room)
            remedy = "Add vehicles, allow more trips" if in_trips else "Add vehicles"
            yield Finding(
                f"The stops{fleet.which_stops} {verb} {needed} in all{in_dimension(instance, dimension)}, "
                f"but {fleet} carries {carried}{in_trips}. {remedy} or raise their capacity."
            )


def _too_many_large_loads(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    """A trip takes only so many loads of a given size or more, however much room is left over."""
    trips, in_trips = _trips(fleet)
    for verb, dimension, goods in _depot_goods(instance, fleet):
        loads = np.sort(goods[goods > 0])[::-1]
        places = np.zeros(len(loads))
        for vehicle_type, count in trips:
            with np.errstate(over="ignore"):  # Room for infinitely many tiny loads is a right answer.
                places += count * np.floor(vehicle_type.capacity_in(dimension) * MARGIN / loads)
        if len(short := np.flatnonzero(places < np.arange(1, len(loads) + 1))):
            load = loads[short[0]]
            yield Finding(
                f"{np.count_nonzero(loads >= load):,} stops each {verb} {figure(load)} or more"
                f"{in_dimension(instance, dimension)}, but {fleet} has room for only "
                f"{int(places[short[0]]):,} of them{in_trips}. "
                "Add vehicles, raise their capacity or split an order."
            )


def _why_left_out(instance: Instance, stop: int, routes: RoutesInUse) -> str | None:
    demand, room = routes.goods, routes.room
    if routes.have_room.any():
        return None
    # Name the route that comes closest to taking the stop, and the dimension in which it falls shortest.
    shares = np.divide(room, demand, out=np.full(room.shape, np.inf), where=demand > 0)
    route = int(shares.min(axis=1).argmax())
    dimension = int(shares[route].argmin())
    needed, left = apart(demand[dimension], max(round(room[route, dimension], 6), 0))
    trips = " and has no trip left" if any(each.most_trips > 1 for each in instance.fleet) else ""
    return (
        f"{routes.verb} {needed}{in_dimension(instance, dimension)}, but every vehicle that could serve it "
        f"is in use{trips}, and the emptiest has room for {left}. "
        "Add a vehicle, raise a capacity or split the order."
    )


CAPACITY = Rule(
    label="capacities",
    fields=("demand", "capacity"),
    applies_to=_binds,
    violations=_violations,
    stop_bounds=_stop_bounds,
    fleet_proof=_too_much_load,
    finer_fleet_proof=_too_many_large_loads,
    why_left_out=_why_left_out,
)

SEVERAL_LOAD_DIMENSIONS = Rule(
    label="several load dimensions",
    fields=("demand", "capacity"),
    applies_to=lambda instance, _: instance.demand.shape[1] > 1,
)
