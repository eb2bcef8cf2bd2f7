"""Frog leaping as a whole: its phases, what it accepts, and what it reports."""

import math
from dataclasses import replace
from itertools import groupby, islice, pairwise

import numpy as np
import pytest

import solver
from solver.algorithms.base import NodeRoute, Task
from solver.algorithms.budget import Budget
from solver.algorithms.frog_leaping import FROG_LEAPING, phases
from solver.algorithms.frog_leaping.clusters import clusters_of
from solver.algorithms.frog_leaping.kernels.area import whole_area
from solver.algorithms.frog_leaping.parameters import FrogLeapingParameters, Sizes
from solver.algorithms.frog_leaping.subproblem import Subproblem
from solver.checks import plan_of
from solver.kernels.coding import encode
from solver.kernels.packing import pack
from solver.kernels.rng import seeded
from solver.model import VehicleType
from tests.support.random_instances import mixed, plain, scattered

FEW = {"memeplexes": 3, "frogs": 4, "generations": 3}
both_ways = pytest.mark.parametrize("way", ["multi", "single"])


def solved(instance, iterations, start=None, **params):
    options = solver.Options(algorithm="frog-leaping", iterations=iterations, params=params)
    return solver.solve(instance, options, start_from=start)


def reports(instance, iterations, start=(), **params):
    budget = Budget(math.inf, iterations, lambda: False)
    parameters = FrogLeapingParameters(**params)
    task = Task(
        instance=instance, options=solver.Options(), parameters=parameters, budget=budget, start=start
    )
    return list(FROG_LEAPING.search(task))


def subproblem_for(instance):
    problem = pack(instance, with_neighbours=False)
    return problem, Subproblem(whole_area(problem), seeded(1))


def several_depots(seed, stops, depots=3, **vehicle):
    rng = np.random.default_rng(seed)
    points, demand = rng.uniform(0, 100, (depots + stops, 2)), rng.integers(1, 10, stops).tolist()
    return plain(points, depots=depots, demand=demand, **{"capacity": (40,)} | vehicle)


def crowded():
    """All four stops are nearest to the first depot, whose one vehicle can carry two of them."""
    points = [(0, 0), (100, 0), (10, 0), (20, 0), (30, 0), (40, 0)]
    return plain(points, depots=2, demand=[1] * 4, capacity=(2,), count=1)


def nodes_of(cluster):
    return sorted(set(cluster.area.places["node"].tolist()))


def test_sizes_are_divided_by_the_depots_as_in_the_papers_example():
    assert FrogLeapingParameters().sizes(4) == Sizes(8, 5, 3, 3)
    assert FrogLeapingParameters().sizes(500) == Sizes(1, 2, 2, 1)


def test_each_cluster_gets_the_divided_population(monkeypatch):
    counts, make = [], phases.new_frogs
    monkeypatch.setattr(phases, "new_frogs", lambda *given: counts.append(given[2]) or make(*given))
    reports(several_depots(1, 60, depots=4), 5)
    assert counts == [8 * 5] * 4


def test_every_shuffle_deals_the_frogs_out_by_rank(monkeypatch):
    hands, evolve = [], phases.evolve

    def spy(area, state, frogs, memeplex, sample, leader):
        hands.append((memeplex.tolist(), np.argsort(frogs.scores["length"], kind="stable").tolist()))
        return evolve(area, state, frogs, memeplex, sample, leader)

    monkeypatch.setattr(phases, "evolve", spy)
    _, subproblem = subproblem_for(
        scattered(1, 150, capacity=math.inf)
    )  # Without limits, a price is a length.
    list(islice(phases.single_phase(subproblem, Sizes(3, 4, 4, 1), 50), 12 + 9))
    for shuffle in (0, 3, 6):
        ranking = hands[shuffle][1]
        assert [hand for hand, _ in hands[shuffle : shuffle + 3]] == [ranking[at::3] for at in range(3)]


def test_the_first_clusters_are_the_stops_nearest_to_each_depot():
    instance = plain([(0, 0), (100, 0), (10, 0), (90, 0), (49, 0), (51, 0)], depots=2)
    problem, subproblem = subproblem_for(instance)
    assert list(map(nodes_of, clusters_of(problem, subproblem, subproblem.best))) == [[0, 2, 4], [1, 3, 5]]


def test_later_clusters_follow_the_best_plan_and_inherit_its_routes():
    problem, subproblem = subproblem_for(crowded())
    subproblem.load(encode(problem, [(0, [3, 2]), (1, [4, 5])]))
    clusters = clusters_of(problem, subproblem, subproblem.best)
    assert list(map(nodes_of, clusters)) == [[0, 2, 3], [1, 4, 5]]
    assert np.array_equal(np.concatenate([cluster.best for cluster in clusters]), subproblem.best)


def test_a_round_starts_from_a_new_best_plan_or_else_from_where_the_readjustment_ended(monkeypatch):
    rounds = []

    def spy(problem, subproblem, plan):
        rounds.append(
            (subproblem.score, plan.tolist(), subproblem.best.tolist(), subproblem.current.tolist())
        )
        return clusters_of(problem, subproblem, plan)

    monkeypatch.setattr(phases, "clusters_of", spy)
    reports(several_depots(1, 40), 300, restart=False, **FEW)
    gained = {
        (score < before, "best" if plan == best else "current" if plan == current else None)
        for (before, *_), (score, plan, best, current) in pairwise(rounds)
        if best != current
    }
    assert gained == {(True, "best"), (False, "current")}


def test_the_inherited_routes_are_one_of_the_new_frogs(monkeypatch):
    made, make = [], phases.new_frogs
    monkeypatch.setattr(phases, "new_frogs", lambda *given: made.append(make(*given)) or made[-1])
    problem, subproblem = subproblem_for(scattered(1, 20))
    subproblem.load(encode(problem, [(0, [stop]) for stop in range(1, 21)]))  # No random frog is this bad.
    _, inherited = subproblem.score
    list(phases.single_phase(subproblem, Sizes(2, 2, 2, 0), 1))
    assert made[0].scores["length"].max() == inherited


def test_only_the_readjustment_moves_stops_between_depots():
    def ending(moves):
        problem, subproblem = subproblem_for(crowded())
        list(phases.multi_phase(problem, subproblem, FrogLeapingParameters(moves=moves, patience=3, **FEW)))
        return subproblem.score

    assert ending(moves=0) == pytest.approx((2, 80))
    assert ending(moves=5) == pytest.approx((0, 40 + 140))


@pytest.mark.slow
@both_ways
def test_leaps_beat_as_many_random_frogs(way):
    instance = several_depots(2, 200, depots=2, capacity=(60,))
    params = {"moves": 0, "memeplexes": 4, "frogs": 8, "shuffles": 50}
    leaping, drawing = (
        solved(instance, 300, phases=way, generations=generations, **params) for generations in (10, 0)
    )
    assert leaping.plans[0].distance < 0.997 * drawing.plans[0].distance


def test_a_search_ends_after_so_many_rounds_without_a_better_plan():
    # With one stop, the first round finds the best plan, and no other can improve on it.
    names = [
        report.phase for report in reports(plain([(0, 0), (3, 4)]), 9999, patience=4, restart=False, **FEW)
    ]
    assert [name for name, _ in groupby(names)].count("Readjusting across depots") == 1 + 4


def test_a_converged_search_starts_afresh_and_keeps_the_best_plan():
    instance, params = scattered(4, 80), {"phases": "single", "patience": 1, **FEW}
    once, again = (solved(instance, 600, restart=restart, **params) for restart in (False, True))
    assert once.iterations < again.iterations == 600
    assert again.plans[0].distance < once.plans[0].distance
    plans = [report.plans()[0] for report in reports(instance, 600, **params)[::30]]
    lengths = [solver.verify(instance, plan_of(instance, plan)).distance for plan in plans]
    assert lengths == sorted(lengths, reverse=True)


@both_ways
def test_the_search_goes_on_from_a_starting_plan(way, monkeypatch):
    instance = several_depots(5, 80)
    good = reports(instance, 600)[-1].plans()[0]
    adopted, adopt = [], phases.adopt
    monkeypatch.setattr(
        phases, "adopt", lambda *given: adopted.append(given[1].current.length) or adopt(*given)
    )
    reports(instance, 2, good, phases=way)
    assert 0 < sum(adopted) <= solver.verify(instance, plan_of(instance, good)).distance + 1e-6


def test_a_starting_plan_may_break_limits_and_leave_stops_out():
    start = [NodeRoute(0, [2]), NodeRoute(0, [3]), NodeRoute(0, [5])]
    [plan] = reports(crowded(), 1, start)[-1].plans()
    assert solver.verify(crowded(), plan_of(crowded(), plan)).feasible


def test_stops_that_fit_nowhere_are_left_out_rather_than_break_a_rule():
    # 20 would fit in two vehicles of 10, but not as five loads of 4.
    instance = plain([(x, 0) for x in range(6)], demand=[4] * 5, capacity=(10,), count=2)
    plan = solver.verify(instance, plan_of(instance, reports(instance, 30)[-1].plans()[0]))
    assert (len(plan.unserved), plan.violations) == (1, ())


def test_the_map_shows_each_depot_with_its_stops():
    [regions] = reports(crowded(), 200, **FEW)[-1].sketch()
    assert regions.groups == [[0, 2, 3], [1, 4, 5]]


UNEVEN = (
    VehicleType(depot=0, count=0),
    VehicleType(depot=1, count=1, capacity=(2,)),
    VehicleType(depot=2, capacity=(9,), max_distance=300),
)


@both_ways
@pytest.mark.parametrize(
    "instance",
    [
        plain([(0, 0), (3, 4)]),
        plain([(0, 0), (9, 9), (3, 4), (3, 5)], depots=2),
        plain([(1, 1)] * 30, demand=[1] * 29, capacity=(4,), count=8),
        scattered(1, 30, capacity=math.inf, count=1),
        replace(several_depots(1, 12), fleet=UNEVEN),
    ],
    ids=["one stop", "two stops", "one address", "one vehicle", "uneven depots"],
)
def test_odd_instances_are_solved(instance, way):
    assert solved(instance, 150, phases=way, **FEW).status == "feasible"


@both_ways
def test_no_report_breaks_a_rule_on_any_instance_that_it_accepts(way):
    instances = [mixed(seed, 3 + seed % 12) for seed in range(100)]
    accepted = [instance for instance in instances if not FROG_LEAPING.declines(instance, solver.Options())]
    assert len(accepted) > 20
    for instance in accepted:
        for report in reports(instance, 61, phases=way, **FEW)[::20]:
            assert not solver.verify(instance, plan_of(instance, report.plans()[0])).violations


def test_a_matrix_of_times_is_declined_only_where_durations_are_limited():
    def reason(**vehicle):
        instance = replace(plain([(0, 0), (3, 4)], **vehicle), durations=1 - np.eye(2))
        return FROG_LEAPING.declines(instance, solver.Options())

    assert reason() is None
    assert "matrix" in reason(max_duration=9)


@both_ways
def test_it_comes_within_one_percent_of_the_paper_on_its_first_instance(public_data, way):
    result = solved(solver.read(public_data / "cordeau-mdvrp" / "p01"), 1500, phases=way)
    assert result.status == "feasible"
    assert result.plans[0].distance < 1.01 * 576.87
