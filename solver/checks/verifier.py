"""Recompute a plan from the instance alone, and list every rule that it breaks."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from solver.checks.roster import Duty, Roster
from solver.checks.schedule import Call, schedule
from solver.checks.vehicles import hours
from solver.model import CheckedPlan, CheckedRoute, Finding, Instance, Plan
from solver.text.wording import apart, in_dimension, stated

# Relative, as coordinates may be of any scale. It forgives floating-point error and nothing more.
TOLERANCE = 1e-10
# A proof must pass a limit by this factor, so that it never rules out a plan that would be accepted here.
MARGIN = 1 + 10 * TOLERANCE


def check(instance: Instance, plan: Plan, *, use_all: bool = False) -> CheckedPlan:
    roster = Roster(instance, plan, use_all=use_all)
    assessed = list(assess(instance, roster.duties))
    return CheckedPlan(
        routes=tuple(route for route, _ in assessed),
        unserved=roster.unserved,
        violations=(*roster.violations, *(violation for _, broken in assessed for violation in broken)),
    )


def assess(instance: Instance, duties: Sequence[Duty]) -> Iterator[tuple[CheckedRoute, list[Finding]]]:
    """Each route's figures, and the rules that it breaks by itself."""
    for duty, route in zip(duties, _routes(instance, duties), strict=True):
        broken = list(_closed_legs(instance, duty)) if instance.has_closed_legs else []
        broken += _over_limits(instance, duty, route)
        if instance.has_windows:
            broken += _late_stops(instance, duty, route)
            broken += _out_of_hours(instance, duty, route)
        yield route, broken


def _routes(instance: Instance, duties: Sequence[Duty]) -> Iterator[CheckedRoute]:
    """Every route's figures. The legs of the whole plan, each route's way home included, are read at once."""
    origins = np.array([node for duty in duties for node in (duty.kind.depot, *duty.stops)], dtype=np.intp)
    ends = np.array([node for duty in duties for node in (*duty.stops, duty.kind.depot)], dtype=np.intp)
    legs = instance.legs(origins, ends)
    times = legs if instance.durations is None else instance.travel_times(origins, ends)
    if instance.has_closed_legs:
        # Driving one is a violation. It adds nothing to the figures, which must stay finite.
        legs, times = np.nan_to_num(legs, posinf=0), np.nan_to_num(times, posinf=0)
    times = times / np.repeat([duty.kind.speed for duty in duties], [len(duty.stops) + 1 for duty in duties])
    columns = (times, instance.windows[ends, 0], instance.latest_start[ends], instance.service[ends])
    calls = list(map(Call, *(column.tolist() for column in columns)))
    lengths, demands = legs.tolist(), instance.demand[ends].T.tolist()

    first = 0
    for _, kind, vehicle, stops in duties:
        home = first + len(stops)
        distance = math.fsum(lengths[first : home if kind.open else home + 1])
        depot_closes = float(instance.windows[kind.depot, 1])
        leaves, visits = schedule(calls[first:home], hours(instance, kind)[0], depot_closes)
        yield CheckedRoute(
            depot=instance.ids[kind.depot],
            stops=tuple(instance.ids[stop] for stop in stops),
            vehicle=vehicle,
            distance=distance,
            cost=kind.fixed_cost + kind.distance_cost * distance,
            load=tuple(math.fsum(dimension[first:home]) for dimension in demands),
            leaves=leaves,
            returns=visits[-1].leave + (0.0 if kind.open else calls[home].travel),
            visits=visits,
        )
        first = home + 1


def _over(value: float, limit: float) -> bool:
    return value > limit * (1 + TOLERANCE)


def _closed_legs(instance: Instance, duty: Duty) -> Iterator[Finding]:
    path = np.array([duty.kind.depot, *duty.stops, *([] if duty.kind.open else [duty.kind.depot])])
    for at in np.flatnonzero(np.isinf(instance.legs(path[:-1], path[1:]))):
        origin, end = instance.ids[path[at]], instance.ids[path[at + 1]]
        yield Finding(
            f'Route {duty.number} drives from "{origin}" to "{end}", but the matrix has no road that way. '
            "The route's distance and times leave that leg out.",
            end if path[at + 1] >= instance.depots else origin,
        )


def _over_limits(instance: Instance, duty: Duty, route: CheckedRoute) -> Iterator[Finding]:
    kind, name = duty.kind, f"Route {duty.number}"
    for dimension, (load, capacity) in enumerate(zip(route.load, kind.capacity, strict=False)):
        if _over(load, capacity):
            value, limit = apart(load, capacity)
            where = in_dimension(instance, dimension)
            yield Finding(f"{name} carries {value}{where}, but its vehicle's capacity is {limit}.")
    if _over(route.distance, kind.max_distance):
        value, limit = stated(instance, "distance", route.distance, kind.max_distance)
        yield Finding(f"{name} has a distance of {value}, but the limit is {limit}.")
    # A duration is a difference of two times, so its error grows with them.
    if route.duration > kind.max_duration + TOLERANCE * max(kind.max_duration, route.returns):
        value, limit = stated(instance, "duration", route.duration, kind.max_duration)
        yield Finding(f"{name} has a duration of {value}, but the limit is {limit}.")


def _late_stops(instance: Instance, duty: Duty, route: CheckedRoute) -> Iterator[Finding]:
    must_finish = instance.window_rule == "finish"
    closings = instance.windows[duty.stops, 1].tolist()
    for stop, visit, closes in zip(route.stops, route.visits, closings, strict=True):
        if _over(moment := visit.leave if must_finish else visit.start, closes):
            value, limit = stated(instance, "moment", moment, closes)
            event = "finishes serving" if must_finish else "starts serving"
            yield Finding(
                f'Route {duty.number} {event} stop "{stop}" at {value}, but its window closes at {limit}.',
                stop,
            )


def _out_of_hours(instance: Instance, duty: Duty, route: CheckedRoute) -> Iterator[Finding]:
    kind, name = duty.kind, f"Route {duty.number}"
    depot_closes = float(instance.windows[kind.depot, 1])
    if _over(route.returns, end := hours(instance, kind)[1]):
        value, limit = stated(instance, "moment", route.returns, end)
        rule = "its vehicle's shift ends" if end == kind.latest else f'depot "{route.depot}" closes'
        yield Finding(f"{name} {'ends' if kind.open else 'returns'} at {value}, but {rule} at {limit}.")
    elif _over(route.leaves, depot_closes):
        value, limit = stated(instance, "moment", route.leaves, depot_closes)
        yield Finding(f'{name} leaves at {value}, but depot "{route.depot}" closes at {limit}.')
