"""Why each stop that a plan leaves out is not in it, and what would change that."""

import numpy as np

from solver.checks.reach import direct
from solver.checks.stop_bounds import causes_by_stop, servable_alone
from solver.checks.vehicles import depot_fleets
from solver.model import CheckedPlan, Finding, Instance
from solver.model.loads import capacities
from solver.rules import RULES
from solver.rules.base import RoutesInUse
from solver.rules.tolerance import MARGIN
from solver.text.wording import counted, moment


def reasons(instance: Instance, plan: CheckedPlan) -> list[Finding]:
    """One finding for each of the plan's unserved stops, in their order."""
    stops = np.array([instance.node_of[stop] for stop in plan.unserved], np.intp)
    fleet = [vehicle_type for vehicle_type in instance.fleet if vehicle_type.count != 0]
    proved = causes_by_stop(instance, fleet, stops)
    is_closed = np.all([np.isinf(direct(instance, each, stops).distance) for each in fleet], axis=0)
    only_by_others = set(stops[is_closed].tolist())
    routes = _routes_in_use(instance, plan)
    counts = np.array([np.inf if each.count is None else each.count for each in instance.fleet])
    has_idle = np.bincount(routes.vehicle_types, minlength=len(counts)) < counts
    can_serve = np.array([servable_alone(instance, each, stops) for each in instance.fleet]).T

    def reason(stop: int, able_types: np.ndarray) -> Finding:
        if stop in proved:
            return proved[stop]
        if stop in only_by_others:
            sentence = (
                "can be served only by way of other stops, since the matrix has no road straight there and "
                "back, and no such route was found. Search for longer, or fill in its legs in the matrix."
            )
        elif (able_types & has_idle).any():
            sentence = "would fit an idle vehicle, but the search ended first. Search for longer."
        else:
            able = able_types[routes.vehicle_types]
            sentence = _crowded_out(instance, stop, RoutesInUse(*(column[able] for column in routes)))
        return Finding(f'Stop "{instance.ids[stop]}" {sentence}', instance.ids[stop])

    return [reason(stop, able_types) for stop, able_types in zip(stops.tolist(), can_serve, strict=True)]


def _routes_in_use(instance: Instance, plan: CheckedPlan) -> RoutesInUse:
    by_depot = depot_fleets(instance)
    types = np.array(
        [by_depot[instance.node_of[route.depot]].type_of(route.vehicle) for route in plan.routes], int
    )
    loads = np.reshape([route.load for route in plan.routes], (len(types), instance.demand.shape[1]))
    sizes = np.array([len(route.stops) for route in plan.routes], np.intp)
    return RoutesInUse(types, sizes, capacities(instance)[types] * MARGIN - loads)


def _crowded_out(instance: Instance, stop: int, routes: RoutesInUse) -> str:
    """For a stop whose every possible vehicle is in use."""
    if not len(routes.room):
        return (
            "is too far for any vehicle to serve directly. Ease its window or a limit, or add a nearer depot."
        )
    for rule in RULES:
        if rule.why_left_out and (sentence := rule.why_left_out(instance, stop, routes)):
            return sentence
    with_room = int(routes.has_room_for(instance.demand[stop]).sum())
    opens, closes = instance.windows[stop].tolist()
    remedy = "Allow"
    if closes < np.inf:
        remedy = f"Widen its window ({moment(instance, opens)} to {moment(instance, closes)}), allow"
    roads = " and drives no closed leg" if instance.has_closed_legs else ""
    return (
        f"has room in {counted(with_room, 'vehicle')}, but no place was found in their routes that obeys "
        f"every window, shift and limit{roads}. {remedy} longer routes, or add a vehicle."
    )
