"""The extended saving method."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

import solver
from solver.algorithms.depot_tabu import savings
from solver.checks import check, plan_of
from solver.model import VehicleType
from tests.support.random_instances import mixed, plain, scattered


def solved(instance, **params):
    return solver.solve(instance, solver.Options(algorithm="savings", params=params))


def routes(instance, **params):
    """Each route as its depot and the set of its stops."""
    plan = solved(instance, **params).plans[0]
    return {(int(route.depot), frozenset(map(int, route.stops))) for route in plan.routes}


def groups(instance, **params):
    return sorted(sorted(stops) for _, stops in routes(instance, **params))


def by_the_book(instance, alpha, beta):
    """The method on plain lists for one depot, with the verifier as the only judge of a route."""
    vehicle_type, stops = instance.fleet[0], range(1, instance.size)
    leg, opens = instance.legs, instance.windows[:, 0]
    reversible = instance.distances is None and not vehicle_type.open

    def allowed(route):
        return not check(instance, plan_of(instance, [(0, route)])).violations

    def distance_saved(i, j):
        return (0 if vehicle_type.open else leg(i, 0)) + leg(0, j) - leg(i, j)

    def value(pair):
        i, j = pair
        leaves = max(leg(0, i), opens[i]) + instance.service[i]
        waiting_saved = max(opens[j] - leg(0, j), 0) - max(opens[j] - leaves - leg(i, j), 0)
        return alpha * distance_saved(i, j) + beta * waiting_saved

    plan = [[stop] for stop in stops if allowed([stop])]
    pairs = [pair for pair in itertools.permutations(itertools.chain(*plan), 2) if allowed(pair)]
    for i, j in sorted(pairs, key=value, reverse=True):
        one, other = (next(route for route in plan if stop in route) for stop in (i, j))
        front = one[::-1] if reversible and one[-1] != i else one
        back = other[::-1] if reversible and other[0] != j else other
        wanted = vehicle_type.fixed_cost + distance_saved(i, j) >= 0 or len(plan) > (
            vehicle_type.count or math.inf
        )
        if one is not other and (front[-1], back[0]) == (i, j) and wanted and allowed(front + back):
            plan = [route for route in plan if route not in (one, other)] + [front + back]
    return sorted(map(sorted, plan))


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["start", "finish"])
def test_the_plans_are_those_of_the_method_done_by_the_book(rule):
    compared = 0
    for seed in range(50):
        instance = replace(mixed(seed, 12), rounding="none", window_rule=rule)  # Rounding would make ties.
        if instance.depots == 1 and solved(instance, alpha=0.7, beta=0.2).status == "feasible":
            assert groups(instance, alpha=0.7, beta=0.2) == by_the_book(instance, 0.7, 0.2), seed
            compared += 1
    assert compared >= 20


def test_the_greatest_saving_is_taken_first():
    # A vehicle carries two. The far pair saves 190, the nearer pair only 100, though it is closer together.
    instance = plain([(0, 0), (50, 0), (95, 0), (150, 0)], demand=[1, 1, 1], capacity=(2,))
    assert groups(instance) == [[1], [2, 3]]


@pytest.mark.parametrize(("alpha", "beta", "expected"), [(1, 0, [1, 3]), (1, 1, [2, 3]), (100, 1, [1, 3])])
def test_waiting_saved_is_weighed_against_distance_saved(alpha, beta, expected):
    # Stop 3 opens late and has room for one companion. Stop 1 is beside it, and saves 12 more in distance.
    # The long service at stop 2 saves over 200 more in waiting. Stops 1 and 2 are too heavy to share.
    instance = replace(
        plain([(0, 0), (50, 1), (40, 10), (50, 0)], demand=[2, 2, 1], capacity=(3,)),
        service=np.array([0, 0, 200, 0.0]),
        windows=np.array([(0, 999), (0, 60), (0, 60), (300, 400.0)]),
    )
    assert expected in groups(instance, alpha=alpha, beta=beta)


@pytest.mark.parametrize(("limit", "expected"), [(110, [[1, 2]]), (109, [[1], [2]])])
def test_waiting_between_stops_counts_towards_the_duration(limit, expected):
    # Leaving at 100 just makes the first window. The second opens at 190, and home is 20 from there.
    windows = np.array([(0, 999), (50, 110), (190, 200.0)])
    instance = replace(plain([(0, 0), (10, 0), (20, 0)], max_duration=limit), windows=windows)
    assert groups(instance) == expected


def test_a_join_that_lengthens_the_plan_is_made_only_for_want_of_vehicles():
    # Open routes to opposite sides take 20 apart and 30 together.
    points = [(0, 0), (10, 0), (-10, 0)]
    assert groups(plain(points, open=True)) == [[1], [2]]
    assert groups(plain(points, open=True, count=1)) == [[1, 2]]
    assert groups(plain(points, open=True, fixed_cost=11)) == [[1, 2]]


@pytest.mark.parametrize("unfit", [{"count": 0}, {"capacity": (1,)}, {"max_distance": 30}, {"latest": 30}])
def test_a_stop_goes_to_the_nearest_depot_that_can_serve_it(unfit):
    instance = plain([(100, 0), (0, 0), (50, 0), (20, 0)], depots=3, demand=[2])
    assert routes(instance) == {(1, frozenset({3}))}
    fleet = (VehicleType(depot=0), VehicleType(depot=1, **unfit), VehicleType(depot=2))
    assert routes(replace(instance, fleet=fleet)) == {(2, frozenset({3}))}


@pytest.mark.parametrize(
    "instance",
    [scattered(1, 80), scattered(2, 80, math.inf, count=1), plain([(0, 0)] + [(3, 4)] * 30)],
    ids=["capacities", "one tour", "one address"],
)
def test_joins_listed_in_bands_give_the_plan_of_one_long_list(instance, monkeypatch):
    whole = solved(instance)
    monkeypatch.setattr(savings, "BATCH", 20)
    assert whole.status == "feasible"
    assert solved(instance).plans == whole.plans


def test_stopping_early_leaves_a_plan_with_fewer_joins(monkeypatch):
    instance = scattered(3, 80)
    monkeypatch.setattr(savings, "ROUND", 1)
    stopped = solver.solve(instance, solver.Options(algorithm="savings"), should_stop=lambda: True)
    assert stopped.status == "feasible"
    assert stopped.plans[0].vehicles > solved(instance).plans[0].vehicles


@pytest.mark.parametrize("open_routes", [False, True])
def test_computed_distances_give_the_plan_of_stored_ones(open_routes, monkeypatch):
    instance = scattered(4, 60, open=open_routes)
    stored = groups(instance)
    monkeypatch.setattr("solver.kernels.packing.MATRIX_LIMIT", 0)
    assert groups(instance) == stored
