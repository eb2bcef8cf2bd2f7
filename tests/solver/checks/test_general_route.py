"""The verifier's figures and violations under the rules of a working day, worked out by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

from solver import Plan, Route, verify
from solver.checks import check, node_routes_of, plan_of
from solver.checks.assignment import reassigned
from solver.model import Break, Profile, VehicleType
from tests.support.small_instances import having, plan, road

LINE = road(0, 10, 20, 30, max_trips=2)
SHIPPED = having(LINE, shipments={"ab": 4})
VAN, WELDER = (
    VehicleType(depot=0, count=1, ids=("van",)),
    VehicleType(depot=0, count=1, ids=("welder",), skills=frozenset({"welding"}), max_trips=2),
)


def route(instance, path):
    return check(instance, plan(path)).routes[0]


def rest(opens, closes, duration=5, **others):
    return Break(duration=duration, windows=((opens, closes),), **others)


VIOLATIONS = [
    (SHIPPED, "Dba", 'delivers a shipment to "b" before collecting it at "a"'),
    (SHIPPED, "Da|b", 'delivers it to "b" on a later trip'),
    (SHIPPED, "Dac", 'collects a shipment at "a", but does not deliver it to "b"'),
    (SHIPPED, "Dbc", 'delivers a shipment to "b", but does not collect it at "a"'),
    (LINE, "Da|b|c", "makes 3 trips, but the limit is 2"),
    (road(0, 1, 2), "Da|b", "makes 2 trips, but the limit is 1"),
    (road(0, 1, 2, max_trips=2, open_start=True), "Da|b", "makes 2 trips, but the limit is 1"),
    (having(road(0, 1, 2, demand=[0, 8], capacity=(10,)), pickup={"a": 8}), "Dab", "carries 16, but"),
    (having(road(0, 1), skills={"a": ["gas", "crane"]}), "Da", "its vehicle lacks the skills crane and gas"),
    (
        having(road(0, 1, fleet=[VAN, WELDER]), allowed_vehicles={"a": ["welder"]}),
        "Da van",
        'only vehicle "welder" may',
    ),
    (having(LINE, several_windows={"c": [(0, 5), (9, 12)]}), "Dc", "at 30, but its last window closes at 12"),
    (
        having(road(0, 9, windows={"a": (0, 20)}), release={"a": 15}),
        "Da",
        'for stop "a" are not ready until 15',
    ),
    (road(0, 9, windows={"a": (0, 10)}, breaks=(rest(3, 4),)), "Da", "Before that, it takes a break at 3"),
    (road(0, 1, earliest=9, breaks=(rest(3, 4),)), "Da", "starts its break at 9, but it must start by 4"),
    (
        road(0, 9, 10, windows={"D": (0, 15)}, max_trips=2, open=True),
        "Da|b",
        'reloads at 18, but depot "D" closes',
    ),
    (road(0, 5, 9, depots=2, windows={"E": (0, 12)}, end=1), "Da", 'ends at 13, but depot "E" closes at 12'),
    (road(0, 10, speed=2, service=50, max_driving=9), "Da", "driving time of 10, but the limit is 9"),
]


@pytest.mark.parametrize(("instance", "path", "words"), VIOLATIONS, ids=[each[2] for each in VIOLATIONS])
def test_a_violation_is_given_in_the_terms_of_its_rule(instance, path, words):
    [violation] = check(instance, plan(path)).violations

    assert words in violation.message


def test_a_break_waits_until_little_enough_is_aboard():
    light = rest(0, 99, max_load=(0,))
    instance = road(0, 10, 20, demand=[0.1, 0.2], windows={"D": (0, 99), "a": (0, 10)}, breaks=(light,))

    assert route(instance, "Dab").breaks[0].start == 20
    assert not check(instance, plan("Dab")).violations


@pytest.mark.parametrize("ready", [0, 50], ids=["under way", "before loading"])
def test_a_break_with_too_much_aboard_is_a_violation(ready):
    tea = rest(4, 4, max_load=(2,), name="tea")
    instance = having(road(0, 9, demand=[3], breaks=(tea,)), release={"a": ready})

    [violation] = check(instance, plan("Da")).violations

    assert 'carries 3 during break "tea", but the limit during that break is 2' in violation.message


def test_the_load_is_the_most_aboard_and_each_trip_starts_anew():
    instance = having(
        road(0, 1, 2, 3, 4, demand=[5, 0, 0, 6], max_trips=2), shipments={"bc": 3}, pickup={"a": 4}
    )

    assert [(each.load, each.carried) for each in (route(instance, "Dabcd"), route(instance, "Dabc|d"))] == [
        ((13,), (18,)),
        ((7,), (18,)),
    ]
    assert route(instance, "Dd").carried == ()


def test_a_break_uses_time_that_would_be_spent_waiting():
    waits = road(0, 10, 20, windows={"a": (10, 10), "b": (50, 50)}, breaks=(rest(0, 99, 30),))

    assert (route(waits, "Dab").duration, route(waits, "Dab").driving) == (70, 40)


def test_a_vehicle_that_would_finish_early_leaves_later_or_waits_for_its_break():
    free = road(0, 10, breaks=(rest(100, 110),))
    pinned = road(0, 10, breaks=(rest(100, 110),), windows={"a": (0, 10)})

    assert (route(free, "Da").leaves, route(free, "Da").returns) == (80, 105)
    assert (route(pinned, "Da").leaves, route(pinned, "Da").returns) == (0, 105)


def test_the_hours_of_a_depot_hold_back_a_break_but_not_a_route_that_never_comes_there():
    closed = {"D": (50, 60)}

    assert (
        "must start by 4"
        in check(road(0, 1, windows=closed, breaks=(rest(3, 4),)), plan("Da")).violations[0].message
    )
    assert check(road(0, 1, windows=closed | {"a": (0, 9)}, open_start=True), plan("Da")).feasible


def test_later_windows_are_taken_if_they_make_a_shorter_day():
    instance = having(LINE, several_windows={"a": [(10, 10), (100, 100)], "b": [(50, 50), (110, 110)]})

    assert (route(instance, "Dab").leaves, route(instance, "Dab").duration) == (90, 40)


def test_setup_is_spent_once_at_an_address_and_must_fit_a_window_that_service_finishes_in():
    instance = having(road(0, 0, 5, 5, service=1, windows={"c": (0, 9)}), setup={"a": 3, "b": 3, "c": 3})
    instance = replace(instance, address=np.array([0, 0, 1, 1]))

    assert [visit.leave - visit.start for visit in route(instance, "Dabc").visits] == [1, 4, 1]
    assert not check(replace(instance, window_rule="finish"), plan("Dc")).violations
    assert check(replace(instance, window_rule="finish"), plan("Dac")).violations


def test_the_cost_has_all_its_parts_by_the_vehicles_own_times_and_matrices():
    rates = {
        "fixed_cost": 1e5,
        "distance_cost": 1e4,
        "driving_cost": 1e3,
        "service_cost": 100,
        "duration_cost": 1,
    }
    instance = road(0, 50, service=40, name="bike", profile="bicycle", **rates)
    both_ways = 1 - np.eye(2)
    instance = replace(
        instance,
        metric="explicit",
        distances=50 * both_ways,
        profiles={"bicycle": Profile(distances=both_ways, durations=2 * both_ways, costs=both_ways / 4)},
        service_by_type={"bike": (10, 5)},
        setup_by_type={"bike": (0, 1)},
    )

    # A distance of 2, driving for 4, work for 6, and a day of 20 with its loading.
    assert route(instance, "Da").cost == 124_620.5


def test_a_leg_that_is_closed_only_to_one_profile_is_a_violation_only_for_it():
    fleet = [VAN, replace(WELDER, profile="lorry")]
    closed = Profile(durations=np.array([[0, math.inf], [1, 0]]))
    instance = replace(
        road(0, 1, fleet=fleet), metric="explicit", distances=1 - np.eye(2), profiles={"lorry": closed}
    )

    assert check(instance, plan("Da van")).feasible
    assert "has no road" in check(instance, plan("Da welder")).violations[0].message


def test_a_skipped_stop_costs_its_prize_and_only_a_missing_one_its_priority():
    instance = having(LINE, prize={"b": 7}, priority={"b": 5, "c": 2})

    whole, partial = check(instance, plan("Dac")), check(instance, plan("Da"))

    assert (whole.feasible, whole.cost, whole.skipped, whole.missed_priority) == (True, 67, ("b",), 0)
    assert (partial.feasible, partial.missing, partial.missed_priority) == (False, ("c",), 2)


def test_empty_trips_and_unknown_stops_leave_no_reload_behind():
    stated = Plan((Route("D", ("x", "a", "b", "y"), reloads=(0, 1, 2, 2, 3, 9)),))

    assert check(LINE, stated).routes[0].trips == (("a",), ("b",))


def test_reloads_last_through_node_routes_and_the_choice_of_a_vehicle():
    instance = road(0, 1, 2, 3, fleet=[VAN, WELDER])

    assert plan_of(instance, [(1, [0, 1, 0, 0, 2, 3, 0])]) == plan("Da|bc welder")
    assert node_routes_of(instance, plan("Da|b|c welder")) == [(1, [1, 0, 2, 3])]
    assert reassigned(instance, plan("Da|bc van")) == plan("Da|bc welder")
    assert verify(having(instance, skills={"a": ["welding"]}), plan("Dabc")).routes[0].vehicle == "welder"
