"""The best plan of a tiny instance, by trying every route. The verifier alone says which are feasible."""

import math
from collections import Counter, defaultdict
from operator import add

import numpy as np
import pytest

from solver import Options, solve
from solver.checks import check, plan_of
from solver.checks.verifier import check_routes
from solver.model import CheckedPlan
from solver.model.objective import score
from solver.rules.base import AssignedRoute

# A route is dropped without asking the verifier only if it is past a limit by more than this.
SLACK = 1e-6


def assert_the_best_is_found(instance, objective, *, start_from=None, iterations=20_000, **options):
    options = Options(objective=objective, iterations=iterations, **options)
    best = best_plan(instance, objective, use_all=options.use_all)
    is_possible = best is not None and best.feasible

    result = solve(instance, options, start_from=start_from)

    assert (result.status == "feasible") == is_possible, (result.findings, best)
    if is_possible or (best and options.serve_what_fits):
        found = score(result.plans[0], objective)
        assert found[:3] == pytest.approx(score(best, objective)[:3]), f"{result.plans[0]} is not {best}"


def best_plan(instance, objective="cost", *, use_all=False):
    """The plan with the best score among those that break no rule. It may have missing stops.

    With `use_all` there may be no such plan, and the answer is None.
    """
    figure = objective if objective in ("cost", "duration", "driving") else "distance"
    combine = max if objective == "longest" else add
    routes = best_routes(instance, figure)
    best = {frozenset(): (0.0, 0.0, ())}  # By the stops served.
    for kind, vehicle_type in enumerate(instance.fleet):
        own = [(group, *found) for (index, group), found in routes.items() if index == kind]
        for _ in range(instance.stops if vehicle_type.count is None else vehicle_type.count):
            before, best = best, {} if use_all else dict(best)
            for served, (value, distance, chosen) in before.items():
                for group, nodes, route in own:
                    if served.isdisjoint(group):
                        share = 1 if objective == "vehicles" else getattr(route, figure)
                        longer = (combine(value, share), distance + route.distance, (*chosen, (kind, nodes)))
                        best[served | group] = min(longer, best.get(served | group, longer))

    def rank(served):
        left = np.array([stop for stop in range(instance.depots, instance.size) if stop not in served], int)
        skipped, missing = left[instance.is_optional[left]], left[~instance.is_optional[left]]
        priority = 0 if instance.priority is None else instance.priority[missing].sum()
        prizes = instance.prize[skipped].sum() if len(skipped) else 0
        return priority, len(missing), best[served][0] + prizes, best[served][1]

    return check(instance, plan_of(instance, best[min(best, key=rank)][2]), use_all=use_all) if best else None


def every_plan(instance, figure):
    """The plans that serve every stop, with each route's stops in the order that has the lowest figure."""
    routes = best_routes(instance, figure)
    for chosen in _partitions(frozenset(range(instance.depots, instance.size)), routes):
        used = Counter(kind for kind, _ in chosen)
        if all(count <= (instance.fleet[kind].count or count) for kind, count in used.items()):
            yield CheckedPlan(routes=tuple(routes[part][1] for part in chosen), unserved=(), violations=())


def best_routes(instance, figure):
    """For each vehicle type and set of stops that it can serve: the nodes and figures of its best route."""
    routes = {}
    for kind, vehicle_type in enumerate(instance.fleet):
        for group, candidates in _candidates(instance, vehicle_type, figure).items():
            lowest = math.inf
            for floor, nodes in sorted(candidates):
                if floor > lowest - 1e-9:
                    break
                route, broken = verdict(instance, vehicle_type, nodes)
                if not broken and getattr(route, figure) < lowest:
                    routes[kind, group], lowest = (nodes, route), getattr(route, figure)
    return routes


def verdict(instance, vehicle_type, nodes):
    """The figures and violations of a route, in which the depot's node is a reload."""
    stops = [node for node in nodes if node >= instance.depots]
    depots = [at for at, node in enumerate(nodes) if node < instance.depots]
    reloads = tuple(at - before for before, at in enumerate(depots))
    return next(check_routes(instance, [AssignedRoute(1, vehicle_type, None, stops, reloads)]))


def _candidates(instance, vehicle_type, figure):
    """By its set of stops, each route that is not plainly infeasible, with a lower bound on its figure.

    The verifier is too slow to ask about every order. So this walk drops a route as soon as its beginning is
    overloaded, or is late or too long even without breaks and setup.
    """
    view, depot, last = instance.seen_by(vehicle_type), vehicle_type.depot, vehicle_type.last_node
    everywhere = np.arange(instance.size)
    lengths = view.legs(everywhere[:, None], everywhere).tolist()
    times = (view.travel_times(everywhere[:, None], everywhere) / vehicle_type.speed).tolist()
    profile = instance.profiles.get(vehicle_type.profile)
    tolls = (np.zeros_like(lengths) if profile is None or profile.costs is None else profile.costs).tolist()
    service, (opens, closes) = view.service.tolist(), view.windows.T.tolist()
    releases = [0] * instance.size if instance.release is None else instance.release.tolist()
    demands, changes = instance.demand[:, 0].tolist(), (view.collected - view.delivered)[:, 0].tolist()
    ends = min(vehicle_type.latest, math.inf if last is None else closes[last])
    rest = sum(each.duration for each in vehicle_type.breaks)
    partners = {each.pickup: each.delivery for each in instance.shipments}
    allowed = [
        stop for stop in range(instance.depots, instance.size) if _may_serve(instance, vehicle_type, stop)
    ]
    found = defaultdict(list)

    def driven(totals, origin, node):
        """Distance, driving, tolls, work and the clock on leaving the node, or None if past a limit."""
        distance, driving, toll, work, clock = totals
        if origin is not None and node is not None:
            distance, driving = distance + lengths[origin][node], driving + times[origin][node]
            toll, clock = toll + tolls[origin][node], clock + times[origin][node]
        is_past = (
            distance == math.inf
            or distance > vehicle_type.max_distance + SLACK
            or driving > vehicle_type.max_driving + SLACK
            or driving + work + rest > vehicle_type.max_duration + SLACK
            or clock > min(ends, math.inf if node is None else closes[node]) + SLACK
        )
        return None if is_past else (distance, driving, toll, work, clock)

    def served(totals, node):
        distance, driving, toll, work, clock = totals
        return (
            distance,
            driving,
            toll,
            work + service[node],
            max(clock, opens[node], releases[node]) + service[node],
        )

    def floor(totals, group):
        distance, driving, toll, work, _ = totals
        duration = driving + work + rest
        cost = vehicle_type.fixed_cost + toll + vehicle_type.distance_cost * distance
        cost += vehicle_type.driving_cost * driving + vehicle_type.duration_cost * duration
        cost += vehicle_type.service_cost * sum(service[stop] for stop in group)
        return {"distance": distance, "driving": driving, "duration": duration, "cost": cost}[figure]

    def walk(nodes, group, due, totals, load, peak, trips):
        here = nodes[-1] if nodes else None if vehicle_type.open_start else depot
        if nodes and here != depot and not due:
            if whole := driven(totals, here, last):
                found[group].append((floor(whole, group), nodes))
            if trips < vehicle_type.most_trips and (back := driven(totals, here, depot)):
                walk((*nodes, depot), group, due, served(back, depot), 0, 0, trips + 1)
        for stop in allowed if len(group) < vehicle_type.max_stops else ():
            if stop in group or (stop in instance.shipment_of and stop not in partners and stop not in due):
                continue
            aboard = load + demands[stop] + changes[stop]
            highest = max(peak + demands[stop], aboard)
            if highest <= vehicle_type.capacity[0] + SLACK and (there := driven(totals, here, stop)):
                still_due = due | {partners[stop]} if stop in partners else due - {stop}
                walk((*nodes, stop), group | {stop}, still_due, served(there, stop), aboard, highest, trips)

    start = (0, 0, 0, 0, vehicle_type.earliest)
    walk((), frozenset(), frozenset(), start if vehicle_type.open_start else served(start, depot), 0, 0, 1)
    return found


def _may_serve(instance, vehicle_type, stop):
    named = instance.allowed_vehicles[stop] if instance.allowed_vehicles else None
    has_skills = not instance.skills or instance.skills[stop] <= vehicle_type.skills
    return has_skills and (named is None or not named.isdisjoint(vehicle_type.ids))


def _partitions(stops, routes):
    if not stops:
        yield ()
        return
    for kind, group in routes:
        if min(stops) in group and group <= stops:
            for rest in _partitions(stops - group, routes):
                yield ((kind, group), *rest)
