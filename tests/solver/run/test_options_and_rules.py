"""Options that meet the rules of a working day."""

from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Options, solve, verify
from solver.model import Profile, VehicleType
from solver.options import apply_options
from tests.support.small_instances import having, plan, road

OPTIONAL = having(road(0, 10, 50), prize={"a": 25, "b": 30})


def test_prizes_refuse_any_objective_but_cost():
    with pytest.raises(InputError, match="prizes") as refused:
        solve(OPTIONAL, Options(objective="distance"))

    assert refused.value.option == "objective"


def test_an_algorithm_with_an_objective_of_its_own_declines_prizes_by_name():
    with pytest.raises(InputError, match="does not handle optional stops with prizes"):
        solve(OPTIONAL, Options(algorithm="two-phase"))


def test_a_number_of_vehicles_cannot_replace_vehicles_that_stops_name():
    instance = having(road(0, 1, count=2, ids=("A", "B")), allowed_vehicles={"a": ["A", "B"]})

    assert apply_options(instance, Options(vehicles=2)).fleet == instance.fleet
    with pytest.raises(InputError, match="name their vehicles"):
        apply_options(instance, Options(vehicles=3))


def test_open_routes_end_at_their_last_stop_even_if_the_vehicle_has_an_end():
    [route] = verify(road(0, 50, 10, depots=2, end=1), plan("Da"), Options(open=True)).routes

    assert (route.distance, route.end) == (10, None)


def test_a_speed_leaves_the_times_of_a_profile_alone():
    fleet = [VehicleType(depot=0, ids=(name,), count=1, profile=name) for name in ("van", "bike")]
    legs = 1 - np.eye(2)
    instance = replace(
        road(0, 1, fleet=fleet),
        metric="explicit",
        distances=8 * legs,
        profiles={"bike": Profile(durations=legs)},
    )

    assert [verify(instance, plan(f"Da {name}"), Options(speed=2)).driving for name in ("van", "bike")] == [
        8,
        2,
    ]
    with pytest.raises(InputError, match="come from a matrix"):
        apply_options(replace(instance, fleet=instance.fleet[1:]), Options(speed=2))


def test_pickups_and_shipments_are_loads_to_balance():
    instance = having(road(0, 1, 2, 3), pickup={"a": 2}, shipments={"bc": 5})

    assert verify(instance, plan("Dbca"), Options(balance="longest", balance_of="load")).balance == 7


def test_a_run_starts_from_the_files_own_plan_unless_it_is_given_another():
    instance, options = replace(road(0, 1, 2, 3), starting_plan=plan("Dab")), Options(iterations=1)

    assert "leaves out 1 of" in solve(instance, options).findings[0].message
    assert "leaves out 2 of" in solve(instance, options, start_from=plan("Da")).findings[0].message


def test_a_plan_that_skips_a_stop_for_its_prize_is_feasible_and_says_so():
    result = solve(OPTIONAL, Options(iterations=500, serve_what_fits=True))

    assert (result.status, result.plans[0].cost) == ("feasible", 50)
    assert [each.message for each in result.findings] == [
        'The plan leaves out 1 optional stop: "b". Its cost includes 30 for its prize.'
    ]


@pytest.mark.parametrize("count", [0, 1])
def test_the_best_plan_may_have_no_route(count):
    result = solve(having(road(0, 10, 50, count=count), prize={"a": 1, "b": 2}), Options(iterations=500))

    assert (result.status, result.plans[0].routes, result.plans[0].cost) == ("feasible", (), 3)


def test_a_front_may_skip_optional_stops():
    instance = having(road(0, 10, -10, 50), prize={"c": 5})

    result = solve(instance, Options(balance="longest", iterations=5_000))

    assert [(each.cost, each.longest, each.skipped) for each in result.plans] == [(45, 20, ("c",))]


def test_only_the_stops_that_had_to_be_served_are_explained_as_missing():
    instance = having(
        road(0, 1, 2, 50, demand=[8, 8, 1], count=1, capacity=(10,)), prize={"c": 5}, priority={"b": 1}
    )

    result = solve(instance, Options(iterations=500, serve_what_fits=True))

    assert (result.status, [each.stop for each in result.findings if each.stop]) == ("impossible", ["a"])
