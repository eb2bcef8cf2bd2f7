"""Why each stop that a plan leaves out is not in it, and what would change that."""

import numpy as np

from solver.checks.reach import direct
from solver.checks.stop_bounds import causes_by_stop, servable_alone
from solver.checks.vehicles import garages
from solver.checks.verifier import MARGIN
from solver.model import CheckedPlan, Finding, Floats, Instance
from solver.model.loads import capacities
from solver.text.wording import apart, counted, in_dimension, moment


def reasons(instance: Instance, plan: CheckedPlan) -> list[Finding]:
    """One finding for each of the plan's unserved stops, in their order."""
    stops = np.array([instance.node_of[stop] for stop in plan.unserved], np.intp)
    fleet = [kind for kind in instance.fleet if kind.count != 0]
    proved = causes_by_stop(instance, fleet, stops)
    is_closed = np.all([np.isinf(direct(instance, kind, stops).distance) for kind in fleet], axis=0)
    only_by_others = set(stops[is_closed].tolist())
    by_depot = garages(instance)
    kinds = np.array(
        [by_depot[instance.node_of[route.depot]].type_of(route.vehicle) for route in plan.routes], int
    )
    loads = np.reshape([route.load for route in plan.routes], (len(kinds), instance.demand.shape[1]))
    room = capacities(instance)[kinds] * MARGIN - loads
    counts = np.array([np.inf if kind.count is None else kind.count for kind in instance.fleet])
    idle = np.bincount(kinds, minlength=len(counts)) < counts
    able = np.array([servable_alone(instance, kind, stops) for kind in instance.fleet]).T

    def reason(stop: int, by: np.ndarray) -> Finding:
        if stop in proved:
            return proved[stop]
        if stop in only_by_others:
            sentence = (
                "can be served only by way of other stops, since the matrix has no road straight there and "
                "back, and no such route was found. Search for longer, or fill in its legs in the matrix."
            )
        elif (by & idle).any():
            sentence = "would fit an idle vehicle, but the search ended first. Search for longer."
        else:
            sentence = _crowded_out(instance, stop, room[by[kinds]])
        return Finding(f'Stop "{instance.ids[stop]}" {sentence}', instance.ids[stop])

    return [reason(stop, by) for stop, by in zip(stops.tolist(), able, strict=True)]


def _crowded_out(instance: Instance, stop: int, room: Floats) -> str:
    """`room` is what each route has left, of those whose vehicle could serve the stop alone."""
    demand = instance.demand[stop]
    if not len(room):
        return (
            "is too far for any vehicle to serve directly. Ease its window or a limit, or add a nearer depot."
        )
    if roomy := int((room >= demand).all(axis=1).sum()):
        opens, closes = instance.windows[stop].tolist()
        remedy = "Allow"
        if closes < np.inf:
            remedy = f"Widen its window ({moment(instance, opens)} to {moment(instance, closes)}), allow"
        roads = " and drives no closed leg" if instance.has_closed_legs else ""
        return (
            f"has room in {counted(roomy, 'vehicle')}, but no place was found in their routes that keeps "
            f"every window, shift and limit{roads}. {remedy} longer routes, or add a vehicle."
        )
    # The route that comes closest to taking it, and the dimension in which that falls shortest.
    shares = np.divide(room, demand, out=np.full(room.shape, np.inf), where=demand > 0)
    route = int(shares.min(axis=1).argmax())
    dimension = int(shares[route].argmin())
    needed, left = apart(demand[dimension], max(round(room[route, dimension], 6), 0))
    return (
        f"needs {needed}{in_dimension(instance, dimension)}, but every vehicle that could serve it is in "
        f"use, and the emptiest has room for {left}. Add a vehicle, raise a capacity or split the order."
    )
