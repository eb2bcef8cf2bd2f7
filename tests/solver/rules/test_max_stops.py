"""A limit on the stops of a route, from a fleet's column to the engine."""

import math
from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Options, solve
from solver.algorithms import ALGORITHMS
from solver.checks import check, impossibilities
from solver.model import VehicleType
from tests.support.enumeration import assert_the_best_is_found
from tests.support.random_instances import mixed, real_fleet, scattered
from tests.support.sheets import asked, instance
from tests.support.small_instances import plan, road

STOPS = "id,type,x,y,weight\nD,depot,0,0,0\na,,3,4,5\nb,,6,8,7\n"


def fleet(header):
    return f"vehicle,fixed cost,max weight,{header}\nvan,5,20,12\ncar,5,20,\n"


def limits(read):
    return [vehicle_type.max_stops for vehicle_type in read.fleet]


def limited(problem, *most):
    types = zip(problem.fleet, most, strict=False)
    return replace(problem, fleet=tuple(replace(each, max_stops=limit) for each, limit in types))


@pytest.mark.parametrize(
    "header",
    ["max_stops", "Maximum number of stops", "MaxOrderCount", "max drops", "Stop limit", "Max. Stopps"],
)
def test_the_column_is_read_and_an_empty_cell_is_no_limit(header):
    assert limits(instance(stops=STOPS, fleet=fleet(header))) == [12, math.inf]


def test_a_bare_number_of_drops_is_asked_about():
    files = {"stops": STOPS, "fleet": fleet("Drops")}

    assert asked(**files) == ["fleet-column-drops"]
    assert limits(instance({"answers": {"fleet-column-drops": "max-stops"}}, **files)) == [12, math.inf]


@pytest.mark.parametrize("word", ["deliveries", "orders", "drops", "jobs"])
def test_a_limit_on_something_that_each_stop_has_several_of_is_asked_about(word):
    stops = f"id,type,x,y,weight,{word}\nD,depot,0,0,0,0\na,,3,4,5,4\nb,,6,8,7,9\n"

    assert f"fleet-column-max-{word}" in asked(stops=stops, fleet=fleet(f"max {word}"))


def test_a_limit_on_orders_is_asked_about_when_orders_are_added_up_into_one_stop():
    said, stops = {"answers": {"stops-repeats": "add"}}, STOPS.replace("id,", "order no,") + "b,,6,8,2\n"

    assert asked(said, stops=stops, fleet=fleet("max orders")) == ["fleet-column-max-orders"]
    assert asked(said, stops=stops, fleet=fleet("max stops")) == []


def test_numbered_stops_and_customers_raise_no_question():
    stops = "id,type,x,y,weight,Stop,Customer\nD,depot,0,0,0,0,0\na,,3,4,5,1,1041\nb,,6,8,7,2,2210\n"

    assert asked(stops=stops, fleet=fleet("Max stops")) == []


def test_an_answer_to_plan_without_the_limit_still_holds():
    read = instance({"answers": {"fleet-max-stops": "ignore"}}, stops=STOPS, fleet=fleet("max_stops"))

    assert limits(read) == [math.inf]


def test_a_route_may_reach_the_limit_but_not_pass_it():
    three = road(0, 1, 2, 3, max_stops=2)

    assert check(three, plan("Dab", "Dc")).feasible
    assert [each.message for each in check(three, plan("Dabc")).violations] == [
        "Route 1 has 3 stops, but the limit is 2."
    ]


def test_a_fleet_that_may_not_serve_so_many_stops_is_proved_too_small():
    assert not impossibilities(road(0, 1, 2, 3, 4, max_stops=2, count=2))
    assert [each.message for each in impossibilities(road(0, 1, 2, 3, 4, 5, max_stops=2, count=2))] == [
        "There are 5 stops, but the fleet of 2 vehicles may serve only 4. "
        "Add vehicles or raise their limit on stops."
    ]


def test_a_stop_that_is_left_out_is_explained_by_the_limit():
    result = solve(road(0, 1, 2, 50, max_stops=2, count=1), Options(iterations=2000, serve_what_fits=True))

    assert result.plans[0].unserved == ("c",)
    assert "has reached its limit on stops" in result.findings[1].message


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("draw", [mixed, real_fleet])
def test_the_engine_finds_the_best_plan_within_the_limits(draw, seed):
    assert_the_best_is_found(limited(draw(seed, stops=5), 2, 3, math.inf), "cost")


@pytest.mark.parametrize(
    "options", [{}, {"balance": "range", "balance_of": "load"}, {"objective": "vehicles"}]
)
def test_the_limit_holds_on_a_larger_instance_and_adds_no_load(options):
    # The capacity would allow routes of about 20 stops.
    result = solve(scattered(1, 300, capacity=100, max_stops=7), Options(iterations=20_000, **options))

    assert result.status == "feasible"
    routes = [route for found in result.plans for route in found.routes]
    assert max(len(route.stops) for route in routes) == 7
    assert {len(route.load) for route in routes} == {1}


@pytest.mark.parametrize("name", [name for name in ALGORITHMS if name != "anneal"])
def test_a_published_method_declines_the_limit_by_name(name):
    with pytest.raises(InputError, match="does not handle limits on stops"):
        solve(road(0, 1, 2, 3, max_stops=2, count=2), Options(algorithm=name))


def test_a_limit_that_no_route_can_reach_is_not_declined():
    assert solve(road(0, 1, 2, 3, max_stops=3), Options(algorithm="savings")).status == "feasible"


def test_the_limit_holds_beside_four_load_dimensions():
    fleet = [VehicleType(depot=0, capacity=(3,) * 4)]
    crowded = road(0, 1, 2, 3, 4, 5, 6, demand=np.ones((6, 4)).tolist(), fleet=fleet)

    assert solve(limited(crowded, 2), Options(iterations=500)).plans[0].vehicles == 3
