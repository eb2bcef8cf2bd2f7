"""The reasons for which a plan leaves stops out, under the rules of a working day."""

from dataclasses import replace

import numpy as np
import pytest

from solver.checks import check, reasons
from solver.model import Break, VehicleType
from tests.support.enumeration import best_plan
from tests.support.small_instances import having, plan, road
from tests.support.working_days import working_day

ONE = {"count": 1, "capacity": (10,)}
WELDER = VehicleType(depot=0, ids=("W",), skills=frozenset({"welding"}), **ONE)
CASES = [
    (
        having(road(0, 1, 50), prize={"b": 30}),
        "Da",
        "no way was found to serve it for less than its prize of 30",
    ),
    (having(road(0, 1, 2), prize={"b": 30}, skills={"b": ["gas"]}), "Da", "No vehicle has the skill gas"),
    (having(road(0, 1, 2, **ONE), pickup={"a": 8, "b": 3}), "Da", "hands over 3, but"),
    # The van is full on its way home, but that is no obstacle to a delivery before the pickup.
    (having(road(0, 1, -2, demand=[0, 9], max_duration=4, **ONE), pickup={"a": 10}), "Da", "has room in 1"),
    (
        road(0, 1, 1, 2, demand=[8] * 3, max_trips=2, **ONE),
        "Da|b",
        "has no trip left, and the emptiest has room for 2",
    ),
    (road(0, 1, 2, demand=[2e9 - 5, 6], count=1, capacity=(2e9,)), "Da", "the emptiest has room for 5."),
    (road(0, 1, 2, demand=[0.2, 0.1], count=1, capacity=(0.3,), max_duration=4), "Da", "has room in 1 veh"),
    (road(0, 1, 2, demand=[8] * 2, max_trips=2, max_duration=4, **ONE), "Da", "has room in 1 vehicle"),
    (having(road(0, 1, 2, demand=[8, 8], **ONE), priority={"a": 5, "b": 1}), "Da", "Its priority is 1, and"),
    (
        having(road(0, 1, 2, demand=[8, 8], fleet=[WELDER, VehicleType(depot=0)]), skills={"b": ["welding"]}),
        "Da W",
        "Only 1 vehicle has the skill welding.",
    ),
    (having(road(0, 1, 2, 3, max_stops=2, **ONE), shipments={"bc": 1}), "Da", "its limit on stops"),
    (
        having(road(0, 1, -2, max_distance=4, **ONE), several_windows={"b": [(0, 5), (8, 9)]}),
        "Da",
        "Widen its windows (0 to 5 and 8 to 9)",
    ),
    (
        road(
            0,
            0,
            10,
            max_duration=30,
            windows={"b": (0, 10)},
            breaks=(Break(duration=1, windows=((50, 60),)),),
        ),
        "Da",
        "obeys every window, shift, break and limit",
    ),
]


@pytest.mark.parametrize(("instance", "route", "words"), CASES, ids=[case[2] for case in CASES])
def test_a_reason_is_given_in_the_terms_of_its_rule(instance, route, words):
    assert words in reasons(instance, check(instance, plan(route)))[0].message


def test_a_shipment_is_explained_once_and_its_other_end_points_there():
    instance = having(road(0, 1, 2, 3, windows={"c": (0, 2)}), shipments={"bc": 1})

    pickup, delivery = reasons(instance, check(instance, plan("Da")))

    assert pickup.message == 'Stop "b" is left out with "c", the other end of its shipment.'
    assert delivery.message.startswith('Stop "c", the delivery from "b", cannot be reached before 3')


def test_an_idle_vehicle_is_said_to_fit_only_if_it_does():
    lunch = Break(duration=1, windows=((50, 60),))
    instance = road(0, 10, max_duration=30, windows={"a": (0, 10)}, breaks=(lunch,))
    roomy = replace(instance, fleet=(replace(instance.fleet[0], max_duration=51),))

    assert "Such a route has a duration of 51" in reasons(instance, check(instance, plan()))[0].message
    assert "would fit an idle vehicle" in reasons(roomy, check(roomy, plan()))[0].message


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ("max_driving", "a driving time of 20, but the limit is 9"),
        ("max_distance", "a distance of 20, but the limit is 9"),
        ("max_duration", "a duration of 20, but the limit is 9"),
    ],
)
def test_a_stop_that_only_a_detour_could_reach_is_explained_by_the_limit_of_a_vehicle_that_may(limit, words):
    fleet = [VehicleType(depot=0), VehicleType(depot=0, skills=frozenset({"gas"}), **{limit: 9})]
    legs = np.array([[0, 1, 10], [1, 0, 1], [10, 1, 0]], float)
    instance = having(road(0, 1, 10, fleet=fleet), skills={"b": ["gas"]})
    instance = replace(instance, metric="explicit", distances=legs)

    (reason,) = reasons(instance, check(instance, plan("Da")))

    assert reason.message == f'Stop "b" does not fit even a route of its own. Such a route has {words}.'


def test_every_stop_that_the_best_plan_leaves_out_has_a_reason_other_than_a_short_search():
    for seed in range(150):
        instance = working_day(seed, 4)
        best = best_plan(instance)

        found = reasons(instance, best)

        assert tuple(reason.stop for reason in found) == best.unserved
        assert not any("search ended first" in reason.message for reason in found), seed
