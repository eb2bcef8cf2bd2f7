"""Why each stop that a plan leaves out is not in it, and what would change that."""

from functools import cached_property

import numpy as np

from solver.checks.matching import MatchedPlan
from solver.checks.reach import direct
from solver.checks.stop_bounds import causes_by_stop, hopeful_types, servable_alone
from solver.checks.verifier import check_routes
from solver.model import CheckedPlan, Finding, Floats, Instance, VehicleType
from solver.model.loads import capacities
from solver.rules import BREAKS, RULES
from solver.rules.base import AssignedRoute, RoutesInUse
from solver.rules.route.loads import loads_along
from solver.rules.skills import who_may_serve
from solver.text.wording import counted, figure, moment, series


def reasons(instance: Instance, plan: CheckedPlan) -> list[Finding]:
    """One finding for each of the plan's unserved stops, in their order."""
    left_out = _LeftOut(instance, plan)
    return [left_out.reason(instance.node_of[stop]) for stop in plan.unserved]


class _LeftOut:
    """The stops that a plan leaves out, and the routes and idle vehicles that did not take them."""

    def __init__(self, instance: Instance, plan: CheckedPlan) -> None:
        self._instance = instance
        self._stops = stops = np.array([instance.node_of[stop] for stop in plan.unserved], np.intp)
        self._fleet = [vehicle_type for vehicle_type in instance.fleet if vehicle_type.count != 0]
        self._proved = causes_by_stop(instance, self._fleet, stops)
        indices = {id(vehicle_type): index for index, vehicle_type in enumerate(instance.fleet)}
        routes = MatchedPlan(instance, plan, use_all=False).routes
        self._routes = [route for route in routes if id(route.vehicle_type) in indices]
        self._types = np.array([indices[id(route.vehicle_type)] for route in self._routes], np.intp)
        self._sizes = np.array([len(route.stops) for route in self._routes], np.intp)
        counts = np.array([np.inf if each.count is None else each.count for each in instance.fleet])
        self._has_idle = np.bincount(self._types, minlength=len(counts)) < counts

    def reason(self, stop: int) -> Finding:
        instance, name = self._instance, self._instance.ids[stop]
        if (proved := self._proved.get(stop)) and proved.stop == name:
            return proved
        shipment = instance.shipment_of.get(stop)
        if shipment and (proved or stop == shipment.delivery):
            other = instance.ids[shipment.pickup + shipment.delivery - stop]
            sentence = f'is left out with "{other}", the other end of its shipment.'
        elif instance.prize is not None and instance.is_optional[stop]:
            prize = figure(instance.prize[stop])
            sentence = f"is optional, and no way was found to serve it for less than its prize of {prize}."
        elif stop in self._only_by_others:
            sentence = (
                "can be served only by way of other stops, since the matrix has no road straight there and "
                "back, and no such route was found. Search for longer, or fill in its legs in the matrix."
            )
        else:
            sentence = self._not_placed(stop)
        return Finding(f'Stop "{name}" {sentence}', name)

    @cached_property
    def _only_by_others(self) -> set[int]:
        reaches = (direct(self._instance.seen_by(each), each, self._stops) for each in self._fleet)
        is_closed = np.array([np.isinf(reach.distance) for reach in reaches]).reshape(-1, len(self._stops))
        return set(self._stops[is_closed.all(axis=0)].tolist()) if self._fleet else set()

    @cached_property
    def _able_types(self) -> dict[int, np.ndarray]:
        able = np.array([servable_alone(self._instance, each, self._stops) for each in self._instance.fleet])
        return dict(zip(self._stops.tolist(), able.T, strict=True))

    def _not_placed(self, stop: int) -> str:
        instance, able_types = self._instance, self._able_types[stop]
        fault = ""
        for index in np.flatnonzero(able_types & self._has_idle).tolist():
            if not (fault := self._fault_alone(stop, instance.fleet[index])):
                return "would fit an idle vehicle, but the search ended first. Search for longer."
        if (able := able_types[self._types]).any():
            routes = self._routes_for(stop, able)
            sentences = (
                _crowded_out(instance, stop, routes),
                who_may_serve(instance, stop),
                self._rank(stop),
            )
            return " ".join(filter(None, sentences))
        if stop in self._by_detour:
            fault = self._fault_alone(stop, self._by_detour[stop])
        return f"does not fit even a route of its own. {fault}".strip()

    @cached_property
    def _by_detour(self) -> dict[int, VehicleType]:
        """For the stops that no vehicle can serve directly, a type for which a detour is not ruled out."""
        exists = np.array([each.count != 0 for each in self._instance.fleet])
        indirect = {stop for stop, able in self._able_types.items() if not able[exists].any()}
        stops = np.array(sorted(indirect - self._proved.keys()), np.intp)
        return hopeful_types(self._instance, self._fleet, stops)

    def _fault_alone(self, stop: int, vehicle_type: VehicleType) -> str:
        """The first rule that a route breaks if it serves only this stop or its shipment. Empty if none."""
        shipment = self._instance.shipment_of.get(stop)
        stops = [shipment.pickup, shipment.delivery] if shipment else [stop]
        [(_, broken)] = check_routes(self._instance, [AssignedRoute(0, vehicle_type, None, stops)])
        return broken[0].message.replace("Route 0", "Such a route", 1) if broken else ""

    def _routes_for(self, stop: int, able: np.ndarray) -> RoutesInUse:
        """With the room for what the stop needs or, if that fits, for what it hands over."""
        instance, (at_start, at_end, anywhere) = self._instance, self._rooms[:, able]
        routes = RoutesInUse(self._types[able], self._sizes[able], at_start, instance.demand[stop], "needs")
        if instance.collected[stop].any() and routes.have_room.any():
            room = anywhere if stop in instance.shipment_of else at_end
            return routes._replace(room=room, goods=instance.collected[stop], verb="hands over")
        return routes

    @cached_property
    def _rooms(self) -> Floats:
        """For each route, the most spare capacity at the start of a trip, at the end of one, and anywhere."""
        lightest = np.zeros((3, len(self._routes), self._instance.demand.shape[1]))
        for row, route in enumerate(self._routes):
            if len(route.trips) >= route.vehicle_type.most_trips:
                aboard = loads_along(self._instance, route).aboard[:-1]
                starts = np.array([0, *route.reloads]) + np.arange(len(route.trips))
                lightest[:, row] = [
                    loads.min(axis=0) for loads in (aboard[starts], aboard[starts - 1], aboard)
                ]
        return np.maximum(capacities(self._instance)[self._types] - lightest, 0)

    def _rank(self, stop: int) -> str:
        priority = self._instance.priority
        if priority is None or priority[stop] >= self._highest_priority:
            return ""
        return f"Its priority is {figure(priority[stop])}, and stops with a higher one go first."

    @cached_property
    def _highest_priority(self) -> float:
        """Of the stops that are served and had to be."""
        served = np.setdiff1d(self._instance.required_stops, self._stops)
        return 0 if self._instance.priority is None else float(self._instance.priority[served].max(initial=0))


def _crowded_out(instance: Instance, stop: int, routes: RoutesInUse) -> str:
    """For a stop whose every possible vehicle is in use."""
    for rule in RULES:
        if rule.why_left_out and (sentence := rule.why_left_out(instance, stop, routes)):
            return sentence
    remedy, windows = "Allow", instance.windows_of(stop)
    if windows[-1][1] < np.inf:
        spans = series(
            [f"{moment(instance, opens)} to {moment(instance, closes)}" for opens, closes in windows]
        )
        remedy = f"Widen its window{'s' if windows[1:] else ''} ({spans}), allow"
    breaks = ", break" if BREAKS.is_used(instance) else ""
    roads = " and drives no closed leg" if instance.has_closed_legs else ""
    return (
        f"has room in {counted(int(routes.have_room.sum()), 'vehicle')}, but no place was found in their "
        f"routes that obeys every window, shift{breaks} and limit{roads}. "
        f"{remedy} longer routes, or add a vehicle."
    )
