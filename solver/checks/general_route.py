"""The figures of a route under any rules: its legs, loads, times and cost."""

import math
from itertools import compress

import numpy as np

from solver.model import CheckedRoute, Floats, Goods, Instance, Window
from solver.rules.base import AssignedRoute
from solver.rules.route.loads import loads_along
from solver.rules.route.schedule import Place, general_schedule
from solver.rules.time_windows import depot_hours, hours
from solver.rules.tolerance import exceeds


class GeneralRoute:
    """A route as a list of places: its first loading, its stops and reloads, and its end.

    Each list and array has a row for each place, and a leg is the one that leads to the place. A start or an
    end that the vehicle lacks is still a place, at the depot's node, but its leg is empty.
    """

    def __init__(self, instance: Instance, route: AssignedRoute) -> None:
        self._route = route
        self._vehicle_type = vehicle_type = route.vehicle_type
        self._instance = view = instance.seen_by(vehicle_type)
        last = vehicle_type.depot if vehicle_type.last_node is None else vehicle_type.last_node
        self.nodes = nodes = np.array([vehicle_type.depot, *route.nodes, last], np.intp)
        self.is_stop = nodes >= instance.depots
        self.distances = self._by_leg(view.legs(nodes[:-1], nodes[1:]))
        has_times = view.durations is not None
        times = self._by_leg(view.travel_times(nodes[:-1], nodes[1:])) if has_times else self.distances
        self.travel = times / vehicle_type.speed
        profile = instance.profiles.get(vehicle_type.profile)
        costs = profile.costs if profile else None
        self._leg_costs = [] if costs is None else self._by_leg(costs[nodes[:-1], nodes[1:]]).tolist()
        self.setup = self._setups()
        self.loads = loads_along(instance, route)

    def figures(self) -> CheckedRoute:
        instance, route, vehicle_type = self._instance, self._route, self._vehicle_type
        places, is_stop = self._places(), self.is_stop.tolist()
        visits, breaks = general_schedule(places, vehicle_type.breaks, hours(instance, vehicle_type)[0])
        leaves = min(visits[0].start, breaks[0].start) if breaks else visits[0].start
        distance, driving = math.fsum(self.distances.tolist()), math.fsum(self.travel.tolist())
        cost = (
            vehicle_type.fixed_cost
            + vehicle_type.distance_cost * distance
            + vehicle_type.driving_cost * driving
            + vehicle_type.service_cost * math.fsum(place.work for place in compress(places, is_stop))
            + vehicle_type.duration_cost * (visits[-1].start - leaves)
            + math.fsum(self._leg_costs)
        )
        load = tuple(self.loads.aboard.max(axis=0).tolist())
        carried = tuple(map(math.fsum, self.loads.loaded.T.tolist()))
        collected, delivered, aboard = (map(tuple, rows[self.is_stop].T.tolist()) for rows in self.loads)
        return CheckedRoute(
            depot=instance.ids[vehicle_type.depot],
            stops=tuple(instance.ids[stop] for stop in route.stops),
            vehicle=route.vehicle,
            reloads=route.reloads,
            end=None if self.nodes[-1] == vehicle_type.depot else instance.ids[self.nodes[-1]],
            distance=distance,
            cost=cost,
            load=load,
            carried=carried if any(map(exceeds, carried, load)) else (),
            leaves=leaves,
            returns=visits[-1].start,
            visits=tuple(compress(visits, is_stop)),
            loadings=tuple(visit for visit, stop in zip(visits[:-1], is_stop, strict=False) if not stop),
            breaks=breaks,
            travel=driving,
            goods=tuple(map(Goods, delivered, collected, aboard)),
        )

    def _by_leg(self, values: Floats) -> Floats:
        """A closed leg is a violation. It adds nothing to the figures, which must stay finite."""
        legs = np.concatenate([[0.0], values])
        legs[legs == math.inf] = 0
        if self._vehicle_type.open_start:
            legs[1] = 0
        if self._vehicle_type.open:
            legs[-1] = 0
        return legs

    def _setups(self) -> Floats:
        instance, nodes = self._instance, self.nodes
        if instance.setup is None:
            return np.zeros(len(nodes))
        is_due = self.is_stop.copy()
        if instance.address is not None:
            first = 2 if self._vehicle_type.open_start else 1
            is_due[first:] &= instance.address[nodes[first:]] != instance.address[nodes[first - 1 : -1]]
        return instance.setup[nodes] * is_due

    def _places(self) -> list[Place]:
        instance, vehicle_type, nodes = self._instance, self._vehicle_type, self.nodes
        work = (self.setup + instance.service[nodes]).tolist()
        work[-1] = 0.0
        if vehicle_type.open_start:
            work[0] = 0.0
        opens, ends = hours(instance, vehicle_type)
        closes = depot_hours(instance, vehicle_type)[1]
        spans, several = iter(instance.windows[self._route.stops].tolist()), instance.several_windows
        windows: list[tuple[Window, ...]] = []
        for trip in self._route.trips:
            ready = opens if instance.release is None else max(opens, float(instance.release[trip].max()))
            windows.append(((ready, closes),))
            for stop, span in zip(trip, spans, strict=False):
                own = (several and several[stop]) or (span,)
                if instance.window_rule == "finish":
                    own = tuple((first, last - work[len(windows)]) for first, last in own)
                windows.append(own)
        windows.append(((0.0, ends),))
        return list(map(Place, self.travel.tolist(), windows, work, self._barred()))

    def _barred(self) -> list[tuple[int, ...]]:
        """For each leg, the breaks for which too much is aboard."""
        barred: list[tuple[int, ...]] = [()] * len(self.nodes)
        for index, rest in enumerate(self._vehicle_type.breaks):
            if rest.max_load:
                for leg, load in enumerate(self.loads.on_legs.tolist()):
                    if any(map(exceeds, load, rest.max_load)):
                        barred[leg] += (index,)
        return barred
