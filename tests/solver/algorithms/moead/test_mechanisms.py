"""The four mechanisms of `moead`: merging, dissolving, fixing and unfixing."""

import math
from itertools import groupby, pairwise

import numpy as np
import pytest

from solver.algorithms.base import NodeRoute
from solver.algorithms.moead.clusters import merged
from solver.algorithms.moead.mechanisms import Dissolution, Fixing
from solver.algorithms.moead.population import Population
from solver.algorithms.moead.search import search
from tests.solver.algorithms.moead.populations import legs_of, populated, task_for
from tests.support.random_instances import plain

POINTS = np.vstack([(0, 0), np.random.default_rng(1).uniform(-50, 50, (120, 2))])
AROUND = plain(POINTS, demand=[1] * 120, capacity=(12,))


def clusters_of(task):
    population = Population(task)
    clusters = merged(task.instance, population.problem, population.polar, task.parameters)
    return clusters, population.in_nodes(clusters)


def angle(nodes):
    x, y = POINTS[list(nodes)].mean(axis=0)
    return math.degrees(math.atan2(y, x)) % 360


def layers(sketch):
    return {layer.label: layer for layer in sketch}


def tied(population):
    return set(map(frozenset, population.in_nodes(population.ties())))


def pairs_in(clusters):
    return legs_of(NodeRoute(0, cluster) for cluster in clusters)


@pytest.mark.parametrize(
    ("capacity", "parameters", "expected"),
    [
        # A quarter of the way out, a cluster may hold a quarter of the 4 stops that the farthest may.
        (9, {"cluster_size": 4}, [[1], [2], [3], [4, 5, 6]]),
        (9, {}, [[1], [2, 3], [4, 5, 6]]),  # Now it is 2 of 8.
        (2, {}, [[1], [2, 3], [4], [5, 6]]),
        (9, {"cluster_share": 0.9}, [[1], [2], [3], [4], [5, 6]]),  # One merger is enough: the farthest.
        (9, {"cluster_gap": 1}, [[1], [2, 3], [4], [5, 6]]),  # The mean gap is 4/3, and stop 4 is 2 away.
        (9, {"cluster_size": 30}, [[1, 2, 3], [4, 5, 6]]),
    ],
)
def test_merging_starts_far_out_and_keeps_its_limits(capacity, parameters, expected):
    instance = plain([(x, 0) for x in (0, 21, 23, 24, 97, 99, 100)], demand=[1] * 6, capacity=(capacity,))
    _, clusters = clusters_of(task_for(instance, **{"cluster_share": 0.1} | parameters))
    assert sorted(min(cluster, cluster[::-1]) for cluster in clusters) == expected


def test_every_plan_serves_a_cluster_in_one_piece_until_it_is_dissolved():
    task = task_for(AROUND, 10_000, variant="simplify", grace=1000, dissolve_by=1)
    pairs = pairs_in(clusters_of(task)[1])
    assert len(pairs) == 72  # 120 stops became 0.4 x 120 clusters.
    *_, last = search(task)
    assert all(pairs <= legs_of(plan) for plan in last.plans())


def test_a_dissolution_frees_one_sector_and_the_search_keeps_to_twice_that():
    task = task_for(AROUND, population=10)
    places, clusters = clusters_of(task)
    population = populated(task, places)
    dissolution = Dissolution(population, places, 60)
    dissolution.step()
    assert tied(population) == pairs_in(cluster for cluster in clusters if angle(cluster) >= 60)

    outside = {stop for cluster in clusters if 90 <= angle(cluster) < 330 for stop in cluster}
    (searched,) = population.in_nodes([np.flatnonzero(population.scope.searched)])
    assert set(searched) == set(range(1, 121)) - outside
    founders = [{leg for leg in legs_of(population.plan(row)) if leg <= outside} for row in range(10)]

    def as_founded_outside(plan):
        return any(legs <= legs_of(plan) for legs in founders)

    population.breed(20_000)
    assert all(map(as_founded_outside, population.plans()))
    assert not all(pairs_in(clusters) <= legs_of(plan) for plan in population.plans())

    dissolution.finish()
    population.breed(20_000)
    assert not any(map(as_founded_outside, population.plans()))


def test_sectors_are_dissolved_in_turn_and_only_on_stagnation():
    task = task_for(AROUND, 30_000, variant="simplify", sector=90, grace=0, dissolve_after=8, dissolve_by=1)
    course = [(layers(report.sketch()).get("Dissolved"), next(report.plans())) for report in search(task)]
    assert [sector.start for sector, _ in groupby(sector for sector, _ in course) if sector] == [
        0,
        90,
        180,
        270,
    ]
    for generation, (before, after) in enumerate(pairwise(sector for sector, _ in course), 1):
        if before != after:
            assert all(plan == course[generation][1] for _, plan in course[generation - 8 : generation])


def test_clusters_that_outlast_their_share_of_the_budget_are_dissolved_at_once():
    task = task_for(AROUND, 10_000, variant="simplify", grace=1000, dissolve_by=0.3)
    reports = [(task.budget.iterations, report) for report in search(task)]
    assert max(at for at, report in reports if "clusters" in report.phase) == 3000
    assert not pairs_in(clusters_of(task)[1]) <= legs_of(next(reports[-1][1].plans()))


def test_pairs_are_fixed_by_bond_and_not_by_length():
    # Bonds: 1-2 is 1 / 21, 2-3 is 89 / 111, 3-4 is 4 / 204. The longer leg far out comes first.
    instance = plain([(x, 0) for x in (0, 10, 11, 100, 104)])
    population = populated(task_for(instance, start=[NodeRoute(0, [1, 2, 3, 4])]))
    fixing = Fixing(population, 0.8, 30)
    fixing.step()
    assert tied(population) == {frozenset({3, 4})}
    fixing.step()
    assert tied(population) == {frozenset({3, 4}), frozenset({1, 2})}


def test_no_child_parts_a_fixed_pair():
    population = populated(task_for(AROUND, population=2, neighbours=1))
    for _ in range(70):
        population.fix_pair()
    before = legs_of(population.plan(0))
    visits = population.store.visits[0][:120]
    pairs = [(stop, visit["next"]) for stop, visit in enumerate(visits) if visit["tied"]]
    fixed = set(map(frozenset, population.in_nodes(pairs)))
    population.breed(10_000)
    assert len(fixed) == 70
    assert fixed <= legs_of(population.plan(0)) != before


def test_past_the_share_one_sector_is_unfixed():
    population = populated(task_for(AROUND))
    fixing = Fixing(population, 0.8, 90)
    while len(set().union(*tied(population))) < 96:
        before = tied(population)
        fixing.step()
        assert tied(population) > before
    before = tied(population)
    fixing.step()
    assert (
        tied(population) == {pair for pair in before if all(angle([stop]) >= 90 for stop in pair)} != before
    )


@pytest.mark.parametrize(
    ("variant", "shown"),
    [
        ("normal", []),
        ("simplify", ["Clusters", "Searched", "Dissolved", "Clusters, now dissolved"]),
        ("fix", ["Fixed pairs", "Last unfixed"]),
        (
            "both",
            ["Clusters", "Searched", "Dissolved", "Clusters, now dissolved", "Fixed pairs", "Last unfixed"],
        ),
    ],
)
def test_each_variant_goes_through_its_own_mechanisms(variant, shown):
    task = task_for(AROUND, 10_000, variant=variant, population=5, grace=5)
    labels = dict.fromkeys(layer.label for report in search(task) for layer in report.sketch())
    assert list(labels) == shown
