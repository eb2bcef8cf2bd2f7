"""Fronts of cost against balance."""

import statistics
from dataclasses import replace
from itertools import combinations, pairwise
from operator import attrgetter

import pytest

from solver import InputError, Options, Plan, Route, read_plan, solve, verify, write
from solver.model.front import hypervolume, knee, nondominated, thinned
from tests.support.enumeration import every_plan
from tests.support.random_instances import mixed, plain, scattered

MEASURES = {"longest": max, "variance": statistics.pvariance, "range": lambda work: max(work) - min(work)}
WORKLOADS = {
    "distance": attrgetter("distance"),
    "duration": attrgetter("duration"),
    "load": lambda route: route.load[0],
    "stops": lambda route: len(route.stops),
}


def points(result):
    return [(plan.cost, plan.balance) for plan in result.plans]


def exact_front(instance):
    front = []
    for cost, longest in sorted(
        (round(plan.cost, 7), round(plan.longest, 7)) for plan in every_plan(instance, "distance")
    ):
        if not front or longest < front[-1][1]:
            front.append((cost, longest))
    return front


def reorderings(stops):
    """Every reversal of a stretch, and every move of one stop."""
    for first, last in combinations(range(len(stops)), 2):
        head, stretch, tail = stops[:first], stops[first : last + 1], stops[last + 1 :]
        for changed in (stretch[::-1], stretch[1:] + stretch[:1], stretch[-1:] + stretch[:-1]):
            yield head + changed + tail


def seven_stops(seed):
    return [scattered(seed, 7, capacity=20), scattered(seed, 7, capacity=25, count=3), mixed(seed, 7)][
        seed % 3
    ]


# The fronts of the later seeds have plans that pay much for a very small gain, deep in a hollow.
@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(12), 24, 78, 85, 95, 110, 177])
def test_the_front_of_seven_stops_is_the_exact_one(seed):
    instance = seven_stops(seed)

    result = solve(instance, Options(balance="longest", iterations=100_000))

    found = sorted(points(result)) if result.status == "feasible" else []
    assert found == [pytest.approx(point) for point in exact_front(instance)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1, 3, 5, 8])
@pytest.mark.parametrize("workload", WORKLOADS)
@pytest.mark.parametrize("measure", MEASURES)
def test_every_plan_is_feasible_unbeaten_and_free_of_detours(measure, workload, seed):
    instance = mixed(seed, 16)
    options = Options(balance=measure, balance_of=workload, iterations=8000, vehicles=8 if seed % 2 else None)

    result = solve(instance, options)

    assert result.status == "feasible"
    assert [plan.distance for plan in result.plans] == sorted(plan.distance for plan in result.plans)
    assert all(a[0] < b[0] and a[1] > b[1] for a, b in pairwise(sorted(points(result))))
    for plan in result.plans:
        assert verify(instance, plan, options).feasible
        work = [WORKLOADS[workload](route) for route in plan.routes]
        idle = 8 * instance.depots - len(work) if options.vehicles else 0
        assert plan.balance == pytest.approx(MEASURES[measure](work + [0] * idle), abs=1e-9)
    for route in {
        route.stops: route for plan in result.plans[::4] + result.plans[-1:] for route in plan.routes
    }.values():
        for stops in reorderings(route.stops):
            other = verify(instance, Plan((replace(route, stops=stops),)), options)
            if not other.violations and other.distance < route.distance - 1e-6:
                assert workload == "duration"
                assert other.duration > route.duration, "only a detour that saves time has a point"


@pytest.mark.slow
@pytest.mark.parametrize("workload", WORKLOADS)
@pytest.mark.parametrize("measure", MEASURES)
def test_the_fairest_plan_is_much_fairer_than_the_cheapest(measure, workload):
    options = Options(balance=measure, balance_of=workload, vehicles=6, iterations=60_000)

    plans = solve(scattered(1, 40, capacity=80), options).plans

    assert plans[-1].balance < (0.8 if measure == "longest" else 0.2) * plans[0].balance


@pytest.mark.slow
@pytest.mark.parametrize("threads", [1, 2])
def test_a_front_is_repeatable_whether_it_is_watched_or_not(threads):
    instance, options = scattered(1, 80), Options(balance="variance", iterations=30_000, threads=threads)

    watched = solve(instance, options, on_progress=lambda progress: None)

    assert len(watched.plans) > 5
    assert watched.plans == solve(instance, options).plans


@pytest.mark.slow
def test_a_rich_front_is_thinned_to_200_plans():
    options = Options(balance="variance", balance_of="load", vehicles=25, iterations=300_000)

    assert 190 < len(solve(scattered(1, 100, capacity=600), options).plans) <= 200


def test_a_front_matches_or_beats_the_plan_that_it_starts_from():
    instance = scattered(2, 100)
    good = solve(instance, Options(iterations=50_000)).plans[0]

    front = solve(instance, Options(balance="longest", iterations=2000), start_from=good).plans

    assert front[0].distance <= good.distance + 1e-6
    assert front[-1].longest < good.longest


@pytest.mark.parametrize("measure", ["variance", "range"])
def test_one_route_that_can_serve_everything_brings_a_request_for_the_fleet(measure):
    instance = scattered(1, 12, capacity=1000)

    unknown, known = (
        solve(instance, Options(balance=measure, vehicles=count, iterations=5000)) for count in (None, 3)
    )

    assert [(plan.vehicles, plan.balance) for plan in unknown.plans] == [(1, 0)]
    assert "number of vehicles" in unknown.findings[0].message
    assert (known.plans[0].vehicles, known.plans[-1].vehicles, known.findings) == (1, 3, ())


def test_a_lone_route_is_never_offered_as_the_fairest_plan():
    # One route from either depot would have a variance of 0, at five times the distance.
    instance = plain([(0, 0), (100, 0), (0, 5), (100, 15)], depots=2)

    plans = solve(instance, Options(balance="variance", iterations=5000)).plans

    assert {plan.vehicles for plan in plans} == {2}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"balance": "longest", "objective": "vehicles"}, "cost, distance or duration"),
        ({"balance_of": "stops"}, "also choose a measure"),
        ({"balance": "range", "balance_of": "load"}, "No stop has a load"),
    ],
)
def test_a_balance_that_makes_no_sense_is_explained(options, words):
    with pytest.raises(InputError, match=words):
        solve(plain([(0, 0), (1, 1)]), Options(**options))


@pytest.mark.parametrize("extension", ["json", "csv", "sol"])
def test_a_saved_front_reads_back_as_its_shortest_plan(tmp_path, extension):
    instance = scattered(1, 30)
    result = solve(instance, Options(balance="variance", iterations=20_000))
    write(result, saved := tmp_path / f"front.{extension}")

    plan = verify(instance, read_plan(saved, instance))

    assert len(result.plans) > 10
    assert (plan.feasible, plan.distance) == (True, result.plans[0].distance)
    if extension == "csv":
        assert len(saved.read_text().splitlines()) == 1 + 30 * len(result.plans)


def test_the_arithmetic_of_fronts():
    found = [(4, 1), (1, 10), (2, 3), (2, 4), (3, 2.9), (1 + 1e-13, 10), (5, 1)]
    front = [found[at] for at in nondominated(found)]

    assert front == [(1, 10), (2, 3), (3, 2.9), (4, 1)]
    assert thinned(front, 3) == [0, 1, 3]  # (3, 2.9) alone dominates an area of only 0.1.
    assert knee(front) == 1
    assert knee([(0, 2), (1.5, 1.5), (2, 0)]) is None
    assert hypervolume(front, (4, 11)) == pytest.approx(1 + 8 + 8.1)


@pytest.mark.parametrize("measure", ["variance", "range"])
def test_a_start_that_is_even_by_detours_is_not_the_fairest_plan(measure):
    # Around the square is 40. Crossing it makes that 48.28, to match the other route's 48.
    instance = plain([(0, 0), (10, 0), (10, 10), (0, 10), (-24, 0)], demand=[1, 1, 1, 3], capacity=(3,))
    padded = Plan((Route("0", ("2", "1", "3")), Route("0", ("4",))))

    plans = solve(instance, Options(balance=measure, iterations=2000), start_from=padded).plans

    assert verify(instance, padded).distance > 96
    assert [plan.distance for plan in plans] == [88]


def test_a_vast_fleet_takes_no_room():
    options = Options(balance="range", vehicles=999_999_999, iterations=500)

    plan = solve(scattered(1, 10), options).plans[0]

    assert plan.balance == plan.longest
