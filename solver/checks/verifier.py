"""Recompute a plan from the instance alone, and list every rule that it breaks.

The verifier is the judge of every plan that is shown, so it must not repeat a mistake of the search. It
shares none of the search's loads, schedules, limits or running totals. The two do share the instance, and
so `Instance.legs`, from which the search fills its distance matrix.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from solver.checks.general_route import GeneralRoute
from solver.checks.matching import MatchedPlan
from solver.checks.schedule import StopTimes, schedule
from solver.model import CheckedPlan, CheckedRoute, Finding, Goods, Instance, Plan
from solver.rules import PLAIN_RULES, RULES, is_plain
from solver.rules.base import AssignedRoute
from solver.rules.time_windows import hours


def check(instance: Instance, plan: Plan, *, use_all: bool = False) -> CheckedPlan:
    """A plan's figures and violations. With `use_all`, a vehicle that serves no stop is a violation too."""
    matched = MatchedPlan(instance, plan, use_all=use_all)
    checked = list(check_routes(instance, matched.routes))
    left = np.array(matched.unserved, np.intp)
    skipped, missing = left[instance.is_optional[left]], left[~instance.is_optional[left]]
    return CheckedPlan(
        routes=tuple(route for route, _ in checked),
        unserved=tuple(instance.ids[stop] for stop in left.tolist()),
        skipped=tuple(instance.ids[stop] for stop in skipped.tolist()),
        load_names=instance.units.loads,
        missed_prizes=0.0 if instance.prize is None else math.fsum(instance.prize[skipped].tolist()),
        missed_priority=0.0 if instance.priority is None else float(instance.priority[missing].sum()),
        violations=(*matched.violations, *(violation for _, broken in checked for violation in broken)),
    )


def check_routes(
    instance: Instance, routes: Sequence[AssignedRoute]
) -> Iterator[tuple[CheckedRoute, list[Finding]]]:
    """Each route's figures, and the rules that the route breaks by itself."""
    plain = is_plain(instance) and not any(route.reloads for route in routes)
    tests = [rule.violations for rule in RULES if rule.violations and (rule in PLAIN_RULES or not plain)]
    general = (GeneralRoute(instance, route).figures() for route in routes)
    for route, figures in zip(routes, _plain_figures(instance, routes) if plain else general, strict=True):
        yield figures, [violation for test in tests for violation in test(instance, route, figures)]


def _plain_figures(instance: Instance, routes: Sequence[AssignedRoute]) -> Iterator[CheckedRoute]:
    """For speed, the legs of the whole plan are read at once, with each route's way back to its depot."""
    origins = np.array(
        [node for route in routes for node in (route.vehicle_type.depot, *route.stops)], np.intp
    )
    ends = np.array([node for route in routes for node in (*route.stops, route.vehicle_type.depot)], np.intp)
    legs = instance.legs(origins, ends)
    times = legs if instance.durations is None else instance.travel_times(origins, ends)
    if instance.has_closed_legs:
        # Driving a closed leg is a violation. The leg adds nothing to the figures, which must stay finite.
        legs, times = np.nan_to_num(legs, posinf=0), np.nan_to_num(times, posinf=0)
    speeds = np.repeat(
        [route.vehicle_type.speed for route in routes], [len(route.stops) + 1 for route in routes]
    )
    columns = (times / speeds, instance.windows[ends, 0], instance.latest_start[ends], instance.service[ends])
    stop_times = list(map(StopTimes, *(column.tolist() for column in columns)))
    lengths, demands = legs.tolist(), instance.demand[ends].T.tolist()

    first = 0
    for _, vehicle_type, vehicle, stops, _ in routes:
        way_back, end = first + len(stops), vehicle_type.last_node
        distance = math.fsum(lengths[first : way_back if vehicle_type.open else way_back + 1])
        depot_closes = float(instance.windows[vehicle_type.depot, 1])
        leaves, visits = schedule(stop_times[first:way_back], hours(instance, vehicle_type)[0], depot_closes)
        yield CheckedRoute(
            depot=instance.ids[vehicle_type.depot],
            stops=tuple(instance.ids[stop] for stop in stops),
            vehicle=vehicle,
            end=None if end is None or end == vehicle_type.depot else instance.ids[end],
            distance=distance,
            cost=vehicle_type.fixed_cost + vehicle_type.distance_cost * distance,
            load=tuple(math.fsum(dimension[first:way_back]) for dimension in demands),
            leaves=leaves,
            returns=visits[-1].leave + (0.0 if vehicle_type.open else stop_times[way_back].travel),
            visits=visits,
            goods=tuple(_falling(dimension[first:way_back]) for dimension in demands),
        )
        first = way_back + 1


def _falling(demands: list[float]) -> Goods:
    still_to_deliver = tuple(accumulate(demands[:0:-1], initial=0.0))[::-1]
    return Goods(tuple(demands), (0.0,) * len(demands), still_to_deliver)
