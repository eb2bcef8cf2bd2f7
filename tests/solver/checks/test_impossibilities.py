from dataclasses import replace

import numpy as np
import pytest

from solver.checks import check, impossibilities, plan_of, reach
from solver.model import VehicleType
from tests.support.small_instances import plan, random_instance, random_node_routes, road

SIZES = [VehicleType(depot=0, capacity=(20,)), VehicleType(depot=0, capacity=(30,))]


def must_finish(instance):
    return replace(instance, window_rule="finish")


CAUSES = [
    (
        road(0, 1, 2, demand=[1, 60], fleet=SIZES),
        "b",
        "needs 60, but the largest vehicle carries 30",
        "Split",
    ),
    (road(0, 1, demand=[(1, 3)], capacity=(9, 2)), "a", "needs 3 in load dimension 2", "Split"),
    (road(0, 50, windows={"a": (0, 30)}), "a", "reached before 50, but its window closes at 30", "later"),
    (road(0, 90, 50, depots=2, windows={"a": (0, 30)}), "a", "reached before 40", "later"),
    (must_finish(road(0, 1, service=9, windows={"a": (20, 25)})), "a", "takes 9 to serve", "Widen"),
    (must_finish(road(0, 8, service=5, windows={"a": (0, 10)})), "a", "finished before 13", "later"),
    (
        road(0, 10, windows={"D": (0, 99), "a": (95, 98)}),
        "a",
        "ends at 105 or later, but routes must end by 99",
        "extend",
    ),
    (road(0, 10, service=5, max_duration=24), "a", "duration of at least 25, but the limit is 24", "Raise"),
    (road(0, 10, max_distance=19), "a", "distance of at least 20, but the limit is 19", "Raise"),
    (
        road(0, 1, 2, 3, demand=[8] * 3, count=2, capacity=(10,)),
        None,
        "24 in all, but the fleet of 2 vehicles carries 20",
        "Add",
    ),
    (road(0, 1, 2, 3, demand=[6] * 3, count=2, capacity=(10,)), None, "3 stops each need 6 or more", "Add"),
    (road(0, 1, 1, 1, service=10, count=1, max_duration=25), None, "Service alone takes 30", "Add"),
    (road(0, 1, count=0), None, "no vehicles", "Add"),
]


@pytest.mark.parametrize(("instance", "stop", "numbers", "remedy"), CAUSES, ids=[row[2] for row in CAUSES])
def test_a_cause_gives_the_stop_the_numbers_and_a_remedy(instance, stop, numbers, remedy):
    [cause] = impossibilities(instance)
    fact, _, advice = cause.message.partition(". ")
    assert cause.stop == stop
    assert stop is None or fact.startswith(f'Stop "{stop}"')
    assert numbers in fact
    assert remedy in advice


def test_more_vehicles_than_stops_cannot_all_be_used():
    instance = road(0, 1, 2, count=3)
    assert impossibilities(instance) == []
    [cause] = impossibilities(instance, use_all=True)
    assert "3 vehicles and only 2 stops" in cause.message


@pytest.mark.filterwarnings("error")
def test_a_vanishingly_small_load_fits():
    assert impossibilities(road(0, 1, demand=[1e-320], count=1, capacity=(10,))) == []


def test_a_long_list_of_causes_is_cut_short():
    *named, rest = impossibilities(road(*range(26), demand=[2] * 25, capacity=(1,)))
    assert "".join(cause.stop for cause in named) == "abcdefghij"
    assert "15 more stops" in rest.message


def test_a_stop_that_only_a_detour_reaches_in_time_is_possible():
    # Directly, 0.8 rounds to 1. By way of the other stop, both legs of 0.4 round to 0.
    instance = replace(road(0, 0.4, 0.8, windows={"b": (0, 0.5)}), rounding="nearest")
    assert not check(instance, plan("Dba")).feasible
    assert check(instance, plan("Dab")).feasible
    assert impossibilities(instance) == []


def test_an_instance_too_large_for_shortest_paths_is_still_explained(monkeypatch):
    monkeypatch.setattr(reach, "MOST_LEGS", 0)
    [cause] = impossibilities(replace(road(0, 50, windows={"a": (0, 30)}), rounding="nearest"))
    # Rounding could take a half off the leg to each stop on the way, and off the last one.
    assert "cannot be reached before 49," in cause.message


def fitted(instance, node_routes, random):
    """The instance with every window, limit and count drawn as tight as the trips allow."""
    windows = instance.windows.copy()
    windows[:, 0] = random.choice([0, 0, 0.7, 20], instance.size) + random.choice([0, 0, 1e9])
    routes = check(replace(instance, windows=windows), plan_of(instance, node_routes)).routes
    for route, (_, stops) in zip(routes, node_routes, strict=True):
        for stop, visit in zip(stops, route.visits, strict=True):
            windows[stop, 1] = visit.leave if instance.window_rule == "finish" else visit.start
    fleet = []
    for index, kind in enumerate(instance.fleet):
        own = [route for route, (driver, _) in zip(routes, node_routes, strict=True) if driver == index]
        limits = {}
        if own:
            limits = {
                "capacity": tuple(np.max([route.load for route in own], axis=0).tolist()),
                "max_duration": max(route.duration for route in own),
                "max_distance": max(route.distance for route in own),
                "earliest": min(route.leaves for route in own),
                "latest": max(route.returns for route in own),
            }
        fleet.append(replace(kind, count=len(own), **limits))
    return replace(instance, windows=windows, fleet=tuple(fleet))


@pytest.mark.slow
@pytest.mark.parametrize("most_legs", [reach.MOST_LEGS, 0], ids=["shortest paths", "margins"])
def test_an_instance_with_a_feasible_plan_is_never_called_impossible(monkeypatch, most_legs):
    monkeypatch.setattr(reach, "MOST_LEGS", most_legs)
    for seed in range(1500):
        random = np.random.default_rng(seed)
        loose = random_instance(random, stops=int(random.integers(1, 7)))
        node_routes = random_node_routes(random, loose)
        tight = fitted(loose, node_routes, random)
        assert check(tight, plan_of(tight, node_routes), use_all=True).violations == (), seed
        assert impossibilities(tight, use_all=True) == [], seed
