"""`moead` as a whole: what it accepts, its front, and the evolution that finds it."""

import math
from dataclasses import replace

import numpy as np
import pytest

import solver
from solver.algorithms.base import NodeRoute
from solver.algorithms.moead.population import Population
from solver.algorithms.moead.search import search
from solver.checks import plan_of
from solver.model.front import nondominated
from solver.run.incumbent import checked
from tests.solver.algorithms.moead.populations import populated, task_for
from tests.support.random_instances import plain, scattered


def verified(task, node_routes):
    return checked(task.instance, plan_of(task.instance, node_routes), task.options)


def solved(instance, iterations, **options):
    return solver.solve(instance, solver.Options(algorithm="moead", iterations=iterations, **options))


def two_depots(seed, **vehicle):
    rng = np.random.default_rng(seed)
    demand = rng.integers(0, 10, 40).tolist()
    return plain(rng.uniform(0, 100, (42, 2)), depots=2, demand=demand, capacity=(30,), **vehicle)


def one_way(seed):
    matrix = np.random.default_rng(seed).uniform(5, 100, (42, 42)) * (1 - np.eye(42))
    return replace(two_depots(seed), metric="explicit", distances=matrix, coordinates=None)


@pytest.mark.parametrize(
    ("instance", "vehicles"),
    [
        (scattered(1, 40), None),
        (scattered(2, 40), 12),  # Idle vehicles count.
        (replace(two_depots(3), rounding="nearest"), None),
        (two_depots(4, open=True), 4),
        (one_way(5), None),
    ],
)
def test_the_kernels_figures_are_the_verifiers(instance, vehicles):
    task = task_for(instance, vehicles=vehicles, population=10)
    population = populated(task)
    population.breed(5000)
    for row in [*range(10), *population.store.archive[: population.front]]:
        plan, score = verified(task, population.plan(row)), population.store.scores[row]
        assert plan.feasible
        assert (score.distance, score.variance) == pytest.approx((plan.distance, plan.balance))


def test_the_weights_spread_the_members_from_shortest_to_fairest():
    population = populated(task_for(scattered(1, 60)))
    population.breed(20_000)
    first, middle, last = (population.store.scores[member] for member in (0, 25, 49))
    assert first.distance < middle.distance < last.distance
    assert first.variance > middle.variance > last.variance


def test_a_child_replaces_the_neighbours_of_its_parent_and_no_others():
    population = populated(task_for(scattered(1, 100), neighbours=10))
    most = 0
    for parent in range(50):
        before = population.store.scores[:50].copy()
        population.breed(1)
        replaced = np.flatnonzero(population.store.scores[:50] != before)
        assert all(abs(member - parent) < 10 for member in replaced)
        most = max(most, len(replaced))
    assert most > 1


def test_crossover_hands_on_the_routes_of_the_mate():
    # Both members drive good routes in one half of the map and shuffled ones in the other. Mutation
    # cannot sort 20 stops in 100 tries, but a child that takes over its mate's good route has them all.
    arc = [(50 + stop, (stop - 10) ** 2 / 10) for stop in range(20)]
    instance = plain([(0, 0), *arc, *((-x, y) for x, y in arc)], demand=[1] * 40, capacity=(20,))
    east, west = np.arange(1, 21), np.arange(21, 41)
    shuffled = np.random.default_rng(1).permutation
    population = Population(task_for(instance, population=2, crossover=1))
    for routes in ([east, shuffled(west)], [shuffled(east), west]):
        population.add_member([[stop] for stop in range(40)], [NodeRoute(0, route) for route in routes])
    population.breed(100)
    good = verified(task_for(instance), [NodeRoute(0, east), NodeRoute(0, west)])
    assert population.best()[1] <= good.distance + 1e-9


def test_mutation_alone_finds_the_way_round_a_circle():
    # The points are in convex position, so the shortest tour is the polygon.
    points = [(math.cos(turn), math.sin(turn)) for turn in np.arange(30) * 2 * math.pi / 30]
    start = [NodeRoute(0, np.random.default_rng(1).permutation(np.arange(1, 30)).tolist())]
    task = task_for(plain(points, count=1), 10_000, start=start, variant="normal", crossover=0)
    *_, last = search(task)
    assert verified(task, next(last.plans())).distance == pytest.approx(60 * math.sin(math.pi / 30))


def test_repair_packs_a_fleet_that_has_no_room_to_spare():
    # Each of six vehicles must take exactly 20, as 9 + 7 + 4 does.
    points = np.random.default_rng(1).uniform(0, 100, (19, 2))
    instance = plain(points, demand=[9, 7, 4] * 6, capacity=(20,), count=6)
    assert solved(instance, 1).status == "not-found"
    assert solved(instance, 5000).status == "feasible"


def test_the_front_is_reported_ends_first_and_holds_at_most_200():
    task = task_for(scattered(1, 150), 100_000, variant="normal")
    *_, last = search(task)
    points = [
        (plan.distance, plan.balance)
        for plan in (verified(task, node_routes) for node_routes in last.plans())
    ]
    assert last.front == len(points) == len(nondominated(points)) == 200
    assert points[:2] == [min(points), max(points)]


def test_a_lone_route_does_not_pass_as_the_fairest_plan():
    # Two far depots with stops around each: one route could serve all, with a variance of 0.
    points = np.random.default_rng(1).uniform(0, 100, (22, 2))
    points[1::2] += 500
    population = populated(task_for(plain(points, depots=2)))
    population.breed(20_000)
    assert min(map(len, population.plans())) > 1


def test_a_starting_plan_is_kept_where_it_fits():
    instance = plain([(0, 0), (10, 0), (0, 10), (11, 0), (0, 11)], demand=[1] * 4, capacity=(2,))
    (first,) = search(task_for(instance, start=[NodeRoute(0, [1, 2, 3])]))
    assert [sorted(node_route.stops) for node_route in next(first.plans())] == [[1, 2], [3, 4]]


def test_the_variance_is_implied():
    result = solved(scattered(1, 30), 2000)
    assert (result.options.balance, result.iterations) == ("variance", 2000)
    assert len(result.plans) > 1


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"balance": "longest"}, "only the variance"),
        ({"balance": "variance", "balance_of": "load"}, "only the variance"),
        ({"objective": "vehicles"}, 'cannot minimise "vehicles"'),
        ({"max_duration": 500}, "limits on duration"),
    ],
)
def test_what_the_paper_does_not_cover_is_declined(options, reason):
    with pytest.raises(solver.InputError, match=reason):
        solved(scattered(1, 5), 1, **options)
