"""`two-phase`: each criterion, and each rule of the vehicle reduction."""

import math
import threading
from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Options, Plan, Route, read, solve
from solver.algorithms.base import NodeRoute
from solver.algorithms.two_phase import construction as construction
from solver.formats import parse
from tests.support.random_instances import plain
from tests.support.reports import last_report
from tests.support.uploads import solomon


def solved(instance, start=None, threads=1, **params):
    start = start and Plan(tuple(Route("0", tuple(stops)) for stops in start))
    return solve(instance, Options(algorithm="two-phase", threads=threads, params=params), start_from=start)


def routes(result):
    return ["".join(route.stops) for route in result.plans[0].routes]


def reduced(instance, start):
    """The method's own routes: a run would give back its start unless they are better."""
    node_routes = [NodeRoute(0, stops) for stops in start]
    (plan,) = last_report(instance, Options(algorithm="two-phase"), node_routes).plans()
    return [node_route.stops for node_route in plan]


def timed(instance, *windows):
    return replace(instance, windows=np.array([(0, math.inf), *windows], float))


# Seen from the depot, each stop is the best by one criterion.
CHOICES = timed(
    plain([(0, 0), (1, 0), (50, 0), (20, 0), (10, 0), (30, 0), (4, 0)]),
    (100, 500),  # The nearest.
    (0, 500),  # The first to open.
    (25, 26),  # The first to close.
    (5, 500),  # Can be served at 10, before any other.
    (200, 200.5),  # The narrowest.
    (14, 60),  # 0.8 * 4 + 0.4 * 10 + 0.1 * 46 = 11.8, where the next best, stop 3, has 18.1.
)


@pytest.mark.parametrize(
    ("criterion", "first"),
    [("distance", "1"), ("ready", "2"), ("due", "3"), ("visited", "4"), ("window", "5"), ("fun1", "6")],
)
def test_each_criterion_begins_with_its_own_stop(criterion, first):
    assert routes(solved(CHOICES, criterion=criterion, reduce=False))[0][0] == first


@pytest.mark.parametrize(
    ("weights", "first"),
    [((1, 0, 0), "1"), ((0, 1, 0), "2"), ((0, 0, 1), "5")],  # Stops 2 and 4 both wait for nothing.
)
def test_fun1_weighs_distance_waiting_and_the_time_left(weights, first):
    assert routes(solved(CHOICES, reduce=False, **dict(zip("xyz", weights, strict=True))))[0][0] == first


def test_a_vehicle_is_filled_with_whatever_still_fits_before_the_next_starts():
    instance = plain([(0, 0), (1, 0), (2, 0), (3, 0)], demand=[6, 6, 4], capacity=(10,))

    assert routes(solved(instance, criterion="distance", reduce=False)) == ["13", "2"]


def test_reduction_inserts_a_stop_that_the_greedy_phase_had_passed():
    # Stop 1 is nearer, but after waiting for it, stop 2 has closed. It fits in before.
    instance = timed(plain([(0, 0), (1, 0), (2, 0)]), (50, 60), (0, 10))

    assert routes(solved(instance, criterion="distance", reduce=False)) == ["1", "2"]
    assert routes(solved(instance, criterion="distance")) == ["21"]


LOADED = plain([(0, 0), *((x, 1) for x in range(1, 8))], demand=[1, 2, 2, 4, 4, 5, 5], capacity=(10,))


def test_the_route_with_the_least_spare_capacity_accepts_a_stop():
    # Route 2-3 is nearer and has more room. Route 6-7 is fuller still, but has no room.
    result = solved(LOADED, ["1", "23", "45", "67"], share=0.25)

    assert sorted(map(sorted, routes(result))) == [["1", "4", "5"], ["2", "3"], ["6", "7"]]
    assert [(layer.label, layer.groups) for layer in result._sketch] == [("Routes removed", [[1]])]


def test_a_stop_goes_where_it_adds_least_distance():
    instance = plain([(0, 0), (10, 0), (11, 5), (10, 10), (0, 10)])

    assert routes(solved(instance, ["134", "2"])) == ["1234"]


def test_stops_that_fit_nowhere_stay_together_and_the_others_still_move():
    instance = plain([(0, 0), *((x, 1) for x in range(1, 6))], demand=[1, 8, 2, 2, 2], capacity=(10,))

    assert list(map(sorted, reduced(instance, [[1, 2], [3, 4, 5]]))) == [[2], [1, 3, 4, 5]]


def test_only_the_smaller_half_of_the_routes_is_tried():
    result = solved(plain([(0, 0), *((x, 1) for x in range(1, 8))]), ["123", "4", "56", "7"])

    assert result.iterations == 2
    assert result._sketch[0].groups[0] == [4]


def test_a_removal_is_undone_if_the_rest_would_be_late_without_a_short_cut():
    # Stop 2 is reached in time only by way of stop 1, which the other route would gladly take.
    matrix = np.full((6, 6), 1.0) - np.eye(6)
    matrix[[0, 3, 4, 5], 2] = 50
    instance = plain(np.zeros((6, 2)), demand=[1, 5, 2, 2, 2], capacity=(7,))
    instance = timed(replace(instance, metric="explicit", distances=matrix), *[(0, 10)] * 5)

    assert reduced(instance, [[1, 2], [3, 4, 5]]) == [[1, 2], [3, 4, 5]]


WINDOWS = parse(solomon(200), "windows.txt")


@pytest.mark.parametrize("criterion", ["window", "fun1"])
def test_threads_and_batches_do_not_change_the_plan(criterion, monkeypatch):
    together = solved(WINDOWS, criterion=criterion, threads=3)
    monkeypatch.setattr(construction, "BATCH", 1)

    assert together.plans == solved(WINDOWS, criterion=criterion).plans


def test_insertions_run_on_the_threads_asked_for(monkeypatch):
    seen, offer = set(), construction.reduction.offer
    monkeypatch.setattr(
        construction.reduction, "offer", lambda *given: seen.add(threading.get_ident()) or offer(*given)
    )

    solved(WINDOWS, threads=2)

    assert len(seen) == 2


def test_routes_beyond_the_fleet_are_left_out_and_the_reason_is_given():
    result = solved(
        plain([(0, 0), (1, 0), (2, 0), (3, 0), (4, 0)], demand=[4, 4, 6, 6], capacity=(10,), count=2)
    )

    assert result.status == "not-found"
    assert result.plans[0].vehicles == 2
    assert result.findings[0].message.startswith('The plan needs 3 vehicles at depot "0", which has 2.')


def test_it_counts_vehicles_and_declines_another_objective():
    assert solved(LOADED).options.objective == "vehicles"
    with pytest.raises(InputError, match='cannot minimise "longest"'):
        solve(LOADED, Options(algorithm="two-phase", objective="longest"))


def test_the_papers_vehicle_counts_are_met_on_its_largest_clustered_instances(public_data):
    instances = [read(path) for path in (public_data / "homberger").glob("c1_10_*.txt")]

    built, reduced = (
        sum(solved(each, reduce=on).plans[0].vehicles for each in instances) for on in (False, True)
    )

    assert (built, reduced) == pytest.approx((987, 985), rel=0.01)  # Table III, group C1.
