"""A checked route's whole day, step by step, for pages, sheets and exports."""

from itertools import accumulate

from solver.checks.general_route import GeneralRoute
from solver.model import CheckedRoute, Instance, Step, StepKind, VehicleType, Visit
from solver.rules.base import AssignedRoute


def itinerary(instance: Instance, vehicle_type: VehicleType, route: CheckedRoute) -> list[Step]:
    """The route's start, stops, reloads, breaks and end, in the order in which they happen.

    The start is the first loading, so a break that is taken before it comes first in the list.
    """
    stops = [instance.node_of[stop] for stop in route.stops]
    places = GeneralRoute(instance, AssignedRoute(0, vehicle_type, route.vehicle, stops, route.reloads))
    loaded, unloaded, aboard = (list(map(tuple, rows.tolist())) for rows in places.loads)
    lengths, times, setups = places.distances.tolist(), places.travel.tolist(), places.setup.tolist()
    distances, drivings = list(accumulate(lengths)), list(accumulate(times))
    nothing = (0.0,) * instance.demand.shape[1]

    steps: list[Step] = []
    for at, (kind, node, visit) in enumerate(_visited(instance, vehicle_type, route, places.nodes.tolist())):
        clock, ahead = steps[-1].leave if steps else route.leaves, times[at]
        for rest, taken in zip(vehicle_type.breaks, route.breaks, strict=True):
            if taken.leg == at:
                driven = min(max(taken.start - clock, 0.0), ahead)
                ahead -= driven
                left = lengths[at] * ahead / times[at] if times[at] else 0.0
                steps.append(
                    Step(
                        kind="break",
                        node=None,
                        arrive=min(clock + driven, taken.start),
                        start=taken.start,
                        leave=taken.end,
                        loaded=nothing,
                        unloaded=nothing,
                        load=aboard[at - 1] if at else nothing,
                        distance=max(distances[at] - left, steps[-1].distance if steps else 0.0),
                        driving=max(drivings[at] - ahead, steps[-1].driving if steps else 0.0),
                        rest=rest,
                    )
                )
                clock = taken.end
        steps.append(
            Step(
                kind=kind,
                node=node,
                arrive=visit.arrive if steps else visit.start,
                start=visit.start,
                leave=visit.leave,
                setup=setups[at],
                loaded=loaded[at],
                unloaded=unloaded[at],
                load=aboard[at],
                distance=distances[at],
                driving=drivings[at],
            )
        )
    return steps


def _visited(
    instance: Instance, vehicle_type: VehicleType, route: CheckedRoute, nodes: list[int]
) -> list[tuple[StepKind, int | None, Visit]]:
    """Every step but the breaks."""
    visits, loadings = iter(route.visits), iter(route.loadings)
    first = next(loadings, Visit(route.leaves, route.leaves, route.leaves))
    visited: list[tuple[StepKind, int | None, Visit]] = [
        ("start", None if vehicle_type.open_start else vehicle_type.depot, first)
    ]
    for node in nodes[1:-1]:
        is_stop = node >= instance.depots
        visited.append(("stop", node, next(visits)) if is_stop else ("reload", node, next(loadings)))
    return [*visited, ("end", vehicle_type.last_node, Visit(route.returns, route.returns, route.returns))]
