"""`cluster-first`: its clusters, what it accepts, and rebalancing."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Options, Plan, Route, solve
from solver.algorithms.base import NodeRoute, Task
from solver.algorithms.budget import Budget
from solver.algorithms.cluster_first.clusters import Clusters
from solver.algorithms.cluster_first.kmeans import far_apart, kmeans
from solver.algorithms.cluster_first.parameters import ClusterFirstParameters
from solver.checks import check, plan_of
from solver.examples.generators import random_cities
from tests.support.random_instances import plain, scattered
from tests.support.reports import last_report

every_tour_method = pytest.mark.parametrize("tour", ["ga", "tabu", "annealing"])
CORNERS = np.array([(0, 0), (100, 0), (0, 100), (100, 100)], float)
VILLAGES = (CORNERS[:, None] + np.random.default_rng(0).uniform(0, 5, (4, 6, 2))).reshape(-1, 2)


def options(iterations=2000, seed=1, **params):
    return Options(algorithm="cluster-first", iterations=iterations, seed=seed, params=params)


def groups(plan):
    return {frozenset(map(int, route.stops)) for route in plan.routes}


def clusters_of(instance, *start):
    budget = Budget(np.inf, None, lambda: False)
    node_routes = [NodeRoute(0, stops) for stops in start]
    return Clusters(
        Task(
            instance=instance,
            options=options(),
            parameters=ClusterFirstParameters(),
            budget=budget,
            start=node_routes,
        )
    )


def tours(clusters):
    (plan,) = clusters.report("").plans()
    return [node_route.stops for node_route in plan]


@pytest.mark.parametrize("seed", range(5))
def test_the_first_centroids_are_one_in_each_village(seed):
    centroids = far_apart(VILLAGES, 4, np.random.default_rng(seed))

    assert len({tuple(point > 50) for point in centroids}) == 4


def test_kmeans_ends_with_every_point_nearest_to_the_mean_of_its_own_cluster():
    points = random_cities().coordinates

    labels = kmeans(points, 6, np.random.default_rng(1))

    means = np.array([points[labels == cluster].mean(axis=0) for cluster in range(6)])
    assert (np.linalg.norm(points[:, None] - means, axis=2).argmin(axis=1) == labels).all()


@pytest.mark.parametrize(("vehicles", "used"), [(5, 5), (8, 8), (10**8, 8)])
def test_no_cluster_is_empty_even_with_more_vehicles_than_addresses(vehicles, used):
    instance = plain([(0, 0), *[(0.1, 0.7)] * 5, *[(9, 9)] * 3], count=vehicles)

    result = solve(instance, options().model_copy(update={"use_all": vehicles == used}))

    assert (result.status, result.plans[0].vehicles) == ("feasible", used)


@pytest.mark.parametrize("as_matrix", [False, True])
def test_each_vehicle_gets_a_village_and_the_map_outlines_it(as_matrix):
    instance = plain([(50, 50), *VILLAGES], count=4)
    if as_matrix:
        nodes = np.arange(instance.size)
        matrix = instance.legs(nodes[:, None], nodes)
        instance = replace(instance, metric="explicit", distances=matrix, coordinates=None)

    (regions,) = last_report(instance, options()).sketch()

    villages = {frozenset(range(first, first + 6)) for first in (1, 7, 13, 19)}
    assert groups(solve(instance, options()).plans[0]) == set(map(frozenset, regions.groups)) == villages


def test_stops_either_side_of_the_date_line_share_a_cluster():
    instance = replace(plain([(0, 170), (0, 179), (0, -179), (0, 150), (0, 152)], count=2), metric="geo")

    assert groups(solve(instance, options()).plans[0]) == {frozenset({1, 2}), frozenset({3, 4})}


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (plain(CORNERS), "Give the number of vehicles"),
        (scattered(1, 20, count=9), "does not handle capacities"),
        (plain(CORNERS, depots=2, count=1), "does not handle several depots"),
    ],
)
def test_it_declines_with_the_reason(instance, reason):
    with pytest.raises(InputError, match=reason):
        solve(instance, options())


def test_a_start_with_a_tour_for_each_vehicle_gives_the_clusters():
    across = [list(range(first, 25, 4)) for first in (1, 2, 3, 4)]  # Every tour visits every village.

    assert tours(clusters_of(plain([(50, 50), *VILLAGES], count=4), *across)) == across


def test_a_start_that_leaves_a_stop_out_is_clustered_afresh():
    start = Plan((Route("0", ("1",)), Route("0", ("2",))))

    assert solve(plain(CORNERS, count=2), options(), start_from=start).status == "feasible"


@every_tour_method
def test_a_run_spends_exactly_its_evaluations(tour):
    assert solve(random_cities(), options(12_345, tour=tour)).iterations == 12_345


@every_tour_method
def test_rebalancing_halves_the_deviation_for_little_more_distance(tour):
    before, after = (
        solve(random_cities(), options(1_500_000, tour=tour, rebalance=rebalance)).plans[0]
        for rebalance in (False, True)
    )

    assert after.variance**0.5 < before.variance**0.5 / 2
    assert after.distance < 1.1 * before.distance
    assert after.longest < before.longest
    assert after.vehicles == 6


def test_rebalanced_tours_hold_no_detour_that_a_reversal_would_remove():
    instance = random_cities(seed=2)

    last = last_report(instance, options(3_000_000, tour="tabu", rebalance=True))

    assert last.overrules
    for node_route in last.plans()[0]:
        order = np.array([0, *node_route.stops, 0])
        legs = instance.legs(order[:, None], order)
        for a, b in itertools.combinations(range(len(order) - 1), 2):
            assert legs[a, b] + legs[a + 1, b + 1] > legs[a, a + 1] + legs[b, b + 1] - 1e-9


def test_within_the_tolerance_no_stop_moves():
    plain_run, tolerant = (
        solve(random_cities(), options(100_000, tour="tabu", **params)).plans[0]
        for params in ({}, {"rebalance": True, "tolerance": 1})
    )

    assert groups(tolerant) == groups(plain_run)


@pytest.mark.parametrize("seed", range(6))
def test_a_transfer_is_the_one_that_adds_least_distance_for_the_variance_it_removes(seed):
    instance = random_cities(16, depot=1, vehicles=4, seed=seed)
    start = [[1, 2, 3, 4, 5, 6], [7, 8, 9, 10], [11, 12, 13], [14, 15]]
    clusters = clusters_of(instance, *start)

    def lengths(routes):
        return np.array(
            [instance.legs(np.array([0, *stops]), np.array([*stops, 0])).sum() for stops in routes]
        )

    before, prices = lengths(start), []
    for donor, receiver in itertools.permutations(range(4), 2):
        for stop in start[donor]:
            host, routes = start[receiver], list(start)
            routes[donor] = [other for other in start[donor] if other != stop]
            ways = [[*host[:at], stop, *host[at:]] for at in range(len(host) + 1)]
            routes[receiver] = ways[lengths(ways).argmin()]
            after = lengths(routes)
            if after.var() < before.var() and after[[donor, receiver]].max() < before[donor]:
                prices.append(((after.sum() - before.sum()) / (before.var() - after.var()), routes))

    assert clusters.transfer()
    assert tours(clusters) == min(prices)[1]


@pytest.mark.parametrize(
    ("points", "start"),
    [
        # Stop 1 is on the way to 2. Giving it away would even out 20 and 2 only by lengthening the 2.
        ([(0, 0), (5, 0), (10, 0), (-1, 0)], [[1, 2], [3]]),
        # Either stop would lift the tour of 2 above its donor's 21, though nearer to the third tour's 200.
        ([(0, 0), (10, 0), (10, 1), (-1, 0), (0, 100)], [[1, 2], [3], [4]]),
    ],
)
def test_no_stop_moves_unless_the_longer_of_the_two_tours_gets_shorter(points, start):
    assert not clusters_of(plain(points, count=len(start)), *start).transfer()


def test_a_tour_keeps_its_only_stop():
    # In this matrix stop 1 is far from the depot but next to the others, so they would gladly take it.
    matrix = 1 - np.eye(4)
    matrix[0, 1] = matrix[1, 0] = 10
    instance = replace(plain(CORNERS, count=2), metric="explicit", distances=matrix)

    assert not clusters_of(instance, [1], [2, 3]).transfer()


@pytest.mark.parametrize("open_routes", [False, True])
def test_the_lengths_tallied_through_rebalancing_are_the_verifiers(open_routes):
    instance = plain([(50, 50), *VILLAGES], count=3, open=open_routes)
    matrix = np.random.default_rng(1).uniform(1, 100, (25, 25)) * (1 - np.eye(25))
    instance = replace(instance, metric="explicit", distances=matrix, rounding="nearest")
    clusters = clusters_of(instance)

    assert clusters.transfer()

    plan = check(instance, plan_of(instance, clusters.report("").plans()[0]))
    assert sorted(clusters.lengths) == sorted(route.distance for route in plan.routes)
