"""Real fleets: vehicle types, several load dimensions, and stops that do not all fit."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from solver import Options, solve
from solver.kernels import packing
from solver.model import Units, VehicleType
from solver.model.front import nondominated
from tests.solver.algorithms.anneal.annealing import annealed
from tests.support.enumeration import assert_the_best_is_found, every_plan
from tests.support.random_instances import plain, real_fleet, scattered


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("objective", ["cost", "duration"])
def test_the_saved_plan_keeps_every_rule_and_costs_what_was_counted(objective, seed):
    annealer, plan = annealed(real_fleet(seed, stops=30), objective)

    assert plan.violations == ()
    expected = plan.cost if objective == "cost" else plan.duration + packing.TIE_BREAK * plan.distance
    assert annealer.state.best.cost == pytest.approx(expected, rel=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("objective", ["cost", "duration", "vehicles"])
def test_the_best_of_all_plans_is_found(objective, seed):
    assert_the_best_is_found(real_fleet(seed, stops=5), objective)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_the_whole_front_is_found(seed):
    instance = real_fleet(seed, stops=5)
    points = [(plan.cost, plan.longest) for plan in every_plan(instance, "distance")]

    result = solve(instance, Options(balance="longest", iterations=100_000))

    found = sorted((plan.cost, plan.longest) for plan in result.plans if plan.feasible)
    assert np.reshape(found, -1) == pytest.approx(np.reshape([points[at] for at in nondominated(points)], -1))


def test_one_dear_lorry_replaces_many_vans_that_are_each_cheaper():
    # Each van costs 100 and the trip. No stop alone is worth the lorry's 400, but all twenty are.
    vans = VehicleType(depot=0, capacity=(2,), fixed_cost=100)
    lorry = VehicleType(depot=0, capacity=(20,), fixed_cost=400, count=1)
    instance = plain([(0, 0), *((50, y) for y in range(20))], demand=[1] * 20)

    assert solve(replace(instance, fleet=(vans, lorry)), Options(iterations=20_000)).plans[0].vehicles == 1


def test_any_number_of_load_dimensions_may_bind():
    instance = replace(scattered(1, 10, capacity=1), demand=np.tile([[0], *[[1.0]] * 10], 6))

    def carrying(*capacity):
        return replace(instance, fleet=(VehicleType(depot=0, capacity=capacity),))

    assert solve(carrying(10, 10, 5, 4, 3, 2), Options(iterations=2000)).plans[0].vehicles == 5
    assert solve(carrying(10, 6, 5, 4, 3, 1), Options(iterations=2000)).plans[0].vehicles == 10


def only(instance, stops):
    nodes = np.array([*range(instance.depots), *stops])
    rows = {name: getattr(instance, name)[nodes] for name in ("demand", "service", "windows", "coordinates")}
    matrix = None if instance.distances is None else instance.distances[np.ix_(nodes, nodes)]
    return replace(instance, ids=tuple(instance.ids[node] for node in nodes), distances=matrix, **rows)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15))
def test_what_fits_is_the_most_stops_at_the_least_cost(seed):
    instance = real_fleet(seed, stops=6)
    instance = replace(
        instance,
        fleet=tuple(replace(vehicle_type, count=1) for vehicle_type in instance.fleet[: 1 + seed % 2]),
    )
    for served in range(6, -1, -1):
        groups = combinations(range(instance.depots, instance.size), served)
        if costs := [plan.cost for group in groups for plan in every_plan(only(instance, group), "distance")]:
            break

    result = solve(instance, Options(serve_what_fits=True, iterations=20_000))

    (plan,) = result.plans
    assert (6 - len(plan.unserved), plan.cost) == (served, pytest.approx(min(costs)))
    assert (result.status == "feasible") == (served == 6)
    assert tuple(finding.stop for finding in result.findings if finding.stop) == plan.unserved


def test_light_stops_are_preferred_so_that_as_many_fit_as_can():
    instance = scattered(3, 200, capacity=40, count=10)
    most = np.searchsorted(np.cumsum(np.sort(instance.demand[1:, 0])), 400, side="right")

    result = solve(instance, Options(serve_what_fits=True, iterations=100_000))

    assert 200 - len(result.plans[0].unserved) == most


def left_out(instance, **options):
    result = solve(instance, Options(serve_what_fits=True, iterations=2000, **options))
    return {finding.stop: finding.message for finding in reversed(result.findings)}


def test_each_stop_left_out_has_its_own_reason_and_remedy():
    instance = plain(
        [(0, 0), (10, 0), (-11, 0), (1, 0), (2, 0)], demand=[2, 2, 99, 9], capacity=(10,), count=1
    )
    windows = np.array([(480, 1000), (490, 495), (490, 495), (0, math.inf), (0, math.inf)])
    instance = replace(instance, windows=windows, units=Units(minutes=True))

    reasons = left_out(instance)

    assert reasons[None] == "The plan serves 1 of the 4 stops."
    assert reasons["3"].endswith(
        "needs 99, but the largest vehicle carries 10. Split the order or add a larger vehicle."
    )
    assert (
        "needs 2, but every vehicle that could serve it is in use, and the emptiest has room for 1"
        in reasons["1"]
    )
    assert "Widen its window (8:10 to 8:15)" in left_out(replace(instance, demand=np.zeros((5, 1))))["2"]


def test_a_reason_names_the_load_dimension_in_the_users_words():
    instance = plain([(0, 0), (1, 0)], capacity=(5, 5))
    instance = replace(
        instance, demand=np.array([[0, 0], [1, 6.0]]), units=Units(loads=("weight", "{volume}"))
    )

    assert "needs 6 in {volume}, but" in left_out(instance)["1"]


def test_a_front_that_cannot_serve_every_stop_is_one_plan_and_says_so():
    assert "only this plan" in left_out(scattered(1, 20, count=1), balance="longest")[None]


def test_where_everything_fits_the_option_changes_nothing():
    instance = scattered(1, 50)

    assert (
        solve(instance, Options(iterations=5000, serve_what_fits=True)).plans
        == solve(instance, Options(iterations=5000)).plans
    )
