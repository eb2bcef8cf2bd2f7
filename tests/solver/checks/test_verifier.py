from dataclasses import replace

import numpy as np
import pytest

from solver.checks import check
from solver.model import VehicleType
from tests.support.small_instances import plan, road

MIXED = [
    VehicleType(depot=0, count=1, ids=("van",), capacity=(5,)),
    VehicleType(depot=0, count=1, ids=("lorry",), capacity=(20,), fixed_cost=100, distance_cost=2),
]


def test_every_figure_is_recomputed_and_empty_routes_are_dropped():
    checked = check(road(0, 10, 15, -5, demand=[1, 2, 4], service=3), plan("Dab", "D", "Dc"))
    assert [(route.distance, route.duration, route.load) for route in checked.routes] == [
        (30, 36, (3,)),
        (10, 13, (4,)),
    ]
    assert (checked.distance, checked.vehicles, checked.longest, checked.variance) == (40, 2, 30, 100)
    assert checked.feasible


def test_each_route_is_priced_and_limited_by_its_own_vehicle():
    instance = road(0, 10, -5, demand=[15, 5], fleet=MIXED)
    checked = check(instance, plan("Da lorry", "Db van"))
    assert (checked.feasible, checked.distance, checked.cost) == (True, 30, 100 + 2 * 20 + 10)
    assert not check(instance, plan("Da van", "Db lorry")).feasible


def test_an_open_route_ends_at_its_last_stop_even_after_its_depot_has_closed():
    checked = check(road(0, 10, 15, open=True, windows={"D": (0, 5)}), plan("Dab"))
    assert (checked.feasible, checked.distance, checked.duration) == (True, 15, 15)


def test_times_come_from_the_time_matrix_in_the_direction_driven_and_the_speed():
    checked = check(replace(road(0, 10, speed=2), durations=np.array([[0, 8.0], [30, 0]])), plan("Da"))
    assert (checked.distance, checked.routes[0].visits[0].arrive, checked.duration) == (20, 4, 19)


@pytest.mark.parametrize(("routes", "unserved"), [((), ("a", "b")), (("Db",), ("a",))])
def test_stops_left_out_are_listed_apart_from_violations(routes, unserved):
    checked = check(road(0, 1, 2), plan(*routes))
    assert (checked.feasible, checked.unserved, checked.violations) == (False, unserved, ())


VIOLATIONS = [
    (
        road(0, 1, 2, demand=[6, 5], capacity=(10,)),
        ["Dab"],
        "carries 11, but its vehicle's capacity is 10",
        None,
    ),
    (road(0, 1, demand=[(1, 3)], capacity=(9, 2)), ["Da"], "carries 3 in load dimension 2", None),
    (road(0, 1, demand=[10.0001], capacity=(10,)), ["Da"], "carries 10.0001", None),
    (road(0, 10, max_distance=19), ["Da"], "distance of 20, but the limit is 19", None),
    (road(0, 10, service=5, max_duration=24), ["Da"], "duration of 25, but the limit is 24", None),
    (road(0, 10, windows={"a": (0, 9)}), ["Da"], "at 10, but its window closes at 9", "a"),
    (road(0, 10, windows={"D": (5, 99), "a": (0, 12)}), ["Da"], 'starts serving stop "a" at 15', "a"),
    (road(0, 10, earliest=6, windows={"a": (0, 12)}), ["Da"], 'starts serving stop "a" at 16', "a"),
    (
        replace(road(0, 10, service=5, windows={"a": (0, 12)}), window_rule="finish"),
        ["Da"],
        'finishes serving stop "a" at 15',
        "a",
    ),
    (road(0, 10, windows={"D": (0, 19)}), ["Da"], 'returns at 20, but depot "D" closes at 19', None),
    (road(0, 10, latest=19), ["Da"], "shift ends at 19", None),
    (road(0, 1, open=True, earliest=9, windows={"D": (0, 5)}), ["Da"], "leaves at 9", None),
    (road(0, 1), ["Da", "Da"], "served on route 1 and again on route 2", "a"),
    (road(0, 1), ["Daz"], '"z", which is not a stop', "z"),
    (road(0, 1, 2), ["DaDb"], 'lists depot "D" as a stop', "D"),
    (road(0, 1, 2), ["ab"], '"a", which is not a depot', None),
    (road(0, 9, 1, depots=2, fleet=[VehicleType(depot=0)]), ["Ea"], "which has no vehicles", None),
    (road(0, 9, 1, 2, depots=2, count=1), ["Ea", "Eb"], '"E" has 1 vehicle, but the plan uses 2', None),
    (road(0, 1, 2), ["Da 1", "Db 1"], "drives routes 1 and 2", None),
    (road(0, 1, fleet=MIXED), ["Da"], "names no vehicle", None),
    (road(0, 1, fleet=MIXED), ["Da bike"], 'vehicle "bike", which depot "D" does not have', None),
]


@pytest.mark.parametrize(
    ("instance", "routes", "says", "stop"), VIOLATIONS, ids=[row[2] for row in VIOLATIONS]
)
def test_each_kind_of_violation_is_reported_alone(instance, routes, says, stop):
    checked = check(instance, plan(*routes))
    [violation] = checked.violations
    assert says in violation.message
    assert (violation.stop, checked.feasible) == (stop, False)


def test_an_idle_vehicle_is_a_fault_only_when_all_must_be_used():
    instance = road(0, 1, 2, count=2)
    assert check(instance, plan("Dab")).feasible
    assert check(instance, plan("Da", "Db"), use_all=True).feasible
    [violation] = check(instance, plan("Dab", "D"), use_all=True).violations
    assert "Every vehicle must serve a stop" in violation.message


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_floating_point_error_is_forgiven_at_any_scale_and_a_millionth_is_not(scale):
    def faults(share):
        limit = 0.3 * scale * share
        instance = road(
            *(0, 0.1 * scale, -0.1 * scale),
            demand=[0.1 * scale, 0.2 * scale],
            windows={"b": (0, limit)},
            capacity=(limit,),
            max_duration=limit,
            max_distance=limit,
            open=True,
        )
        return len(check(instance, plan("Dab")).violations)

    assert (faults(1), faults(1 - 1e-6)) == (0, 4)
