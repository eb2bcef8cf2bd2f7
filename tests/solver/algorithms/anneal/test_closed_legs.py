"""The engine never drives a closed leg, and still finds the best way round them."""

import numpy as np
import pytest

from solver import Options, solve
from tests.solver.algorithms.closed_legs import closing
from tests.support.enumeration import assert_the_best_is_found
from tests.support.random_instances import mixed, plain, scattered


def at_random(instance, share, seed=0):
    return closing(instance, np.random.default_rng(seed).random((instance.size, instance.size)) < share)


def one_way_ring(stops):
    """Each stop can be left only for the next, so no stop can be served without all the others."""
    order = np.r_[0, 1 + np.random.default_rng(1).permutation(stops)]
    closed = np.ones((stops + 1, stops + 1), bool)
    closed[order, np.roll(order, -1)] = False
    points = np.random.default_rng(2).uniform(0, 100, (stops + 1, 2))
    return closing(plain(points), closed), [str(node) for node in order[1:]]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("objective", ["cost", "duration"])
def test_the_best_of_all_plans_is_found(objective, seed):
    assert_the_best_is_found(at_random(mixed(seed, stops=5), 0.3, seed), objective)


def test_a_one_way_ring_is_driven_in_its_only_order():
    instance, order = one_way_ring(25)

    result = solve(instance, Options(iterations=100_000))

    assert [list(route.stops) for route in result.plans[0].routes] == [order]


@pytest.mark.slow
@pytest.mark.parametrize("closure", ["at random", "all but the nearest"])
def test_closing_legs_that_a_good_plan_does_not_use_costs_little(closure):
    instance = scattered(3, 120, capacity=100)
    good = solve(instance, Options(iterations=60_000)).plans[0]
    nodes = np.arange(instance.size)
    if closure == "at random":
        closed = np.random.default_rng(0).random((instance.size,) * 2) < 0.1
    else:
        closed = instance.legs(nodes[:, None], nodes).argsort().argsort() > 20
        closed[0] = closed[:, 0] = False
    for route in good.routes:
        path = [0, *map(int, route.stops), 0]
        closed[path[:-1], path[1:]] = False

    result = solve(closing(instance, closed), Options(iterations=150_000))

    assert result.status == "feasible"
    assert result.plans[0].distance < 1.02 * good.distance


def test_two_banks_of_a_river_are_planned_as_well_as_each_alone():
    points = np.random.default_rng(4).uniform(-50, 50, (120, 2))
    banks = [points[points[:, 0] < 0], points[points[:, 0] >= 0]]
    alone = [solve(plain([(0, 0), *bank]), Options(iterations=30_000)).plans[0].distance for bank in banks]
    side = np.r_[0, np.sign(points[:, 0])]  # The depot is on the bridge.

    result = solve(closing(plain([(0, 0), *points]), side[:, None] * side < 0), Options(iterations=60_000))

    assert result.plans[0].distance == pytest.approx(sum(alone), rel=0.005)


def test_serving_what_fits_leaves_out_only_the_stop_without_a_road():
    instance = scattered(1, 40)
    closed = np.zeros((41, 41), bool)
    closed[:, 7] = closed[0, 8] = closed[9, 0] = True

    result = solve(closing(instance, closed), Options(serve_what_fits=True, iterations=20_000))

    assert result.plans[0].unserved == ("7",)


@pytest.mark.parametrize(
    "options",
    [{"objective": "vehicles"}, {"objective": "longest"}, {"balance": "variance"}, {"threads": 2}],
    ids=str,
)
def test_every_kind_of_search_serves_all_stops(options):
    result = solve(at_random(scattered(2, 60), 0.3), Options(iterations=20_000, **options))

    assert result.status == "feasible"
