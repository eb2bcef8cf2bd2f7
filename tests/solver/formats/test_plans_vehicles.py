"""Who drives the routes of a plan that does not say."""

from dataclasses import replace

import pytest

from solver import Options, Plan, Route, read, read_plan, solve, verify
from solver.formats import parse_plan
from solver.model import VehicleType
from tests.support.small_instances import plan, road

VAN = VehicleType(depot=0, name="van", count=2, capacity=(5,), fixed_cost=10)
LORRY = VehicleType(depot=0, name="lorry", count=1, capacity=(20,), distance_cost=0.5)
# The vans are vehicles 1 and 2, and the lorry is 3. It is the cheapest for any route, and only it can take b.
STREET = road(0, 30, 1, 2, 3, demand=[4, 15, 4, 1], fleet=[VAN, LORRY])
NUMBERED = replace(STREET, fleet=(replace(VAN, ids=("1", "2")), replace(LORRY, ids=("3",))))


def vehicles(checked):
    return [route.vehicle for route in checked.routes]


def messages(checked):
    return [violation.message for violation in checked.violations]


def test_the_lorry_is_kept_for_the_route_that_needs_it():
    checked = verify(STREET, plan("Da", "Db", "Dcd"))

    assert (vehicles(checked), checked.feasible) == (["1", "3", "2"], True)


def test_the_cheap_vehicle_goes_where_it_saves_most():
    assert vehicles(verify(STREET, plan("Dc", "Da"))) == ["1", "3"]


def test_named_vehicles_stay_and_a_type_stands_for_any_of_its_vehicles():
    checked = verify(STREET, plan("Da van", "Db lorry", "Dcd 1"))

    assert (vehicles(checked), checked.feasible) == (["2", "3", "1"], True)


def test_a_route_that_fits_no_vehicle_is_measured_against_the_one_that_comes_closest():
    instance = replace(STREET, fleet=(VAN, replace(LORRY, fixed_cost=500)))

    assert messages(verify(instance, plan("Dabcd"))) == [
        "Route 1 carries 24, but its vehicle's capacity is 20."
    ]


def test_a_route_too_many_is_told_so():
    assert messages(verify(STREET, plan("Da 1", "Db 3", "Dc 2", "Dd"))) == [
        'Route 4 has no vehicle, since all those of depot "D" drive other routes.'
    ]


@pytest.mark.parametrize(
    ("instance", "text", "drivers"),
    [
        (STREET, "Route #1: 2\nRoute #2: 1\nRoute #3: 3 4", ["3", "1", "2"]),
        (NUMBERED, "Route #1: 2 3\nRoute #2: 1 4", ["3", "1"]),
        (NUMBERED, "Route #1:\nRoute #2: 1 4\nRoute #3: 2 3", ["2", "3"]),
        (NUMBERED, "Route #2: 1 4\nRoute #3: 2 3", ["2", "3"]),
        (NUMBERED, "Route #1: 2\nRoute #2: 1\nRoute #3: 3 4", ["1", "2", "3"]),
    ],
    ids=["no numbers", "counting", "an empty route", "a gap", "a line for every vehicle"],
)
def test_route_k_is_vehicle_k_only_where_a_solution_file_shows_that(instance, text, drivers):
    assert vehicles(verify(instance, parse_plan(text.encode(), instance))) == drivers


def test_published_plans_cost_no_more_without_their_vehicles(public_data):
    paths = sorted((public_data / "mixed-fleet").glob("*.vrp"))
    assert paths
    for path in paths:
        instance = read(path)
        published = read_plan(path.with_suffix(".sol"), instance)
        bare = Plan(tuple(Route(route.depot, route.stops) for route in reversed(published.routes)))
        checked = verify(instance, bare, unrounded := Options(rounding="none"))
        assert checked.feasible, path.name
        assert checked.cost == pytest.approx(verify(instance, published, unrounded).cost), path.name


@pytest.mark.parametrize("named", [False, True], ids=["no vehicles", "the wrong vehicles"])
def test_a_search_keeps_the_routes_that_it_starts_from(public_data, named):
    instance = read(public_data / "mixed-fleet/X148-HVRP.vrp")
    published = read_plan(public_data / "mixed-fleet/X148-HVRP.sol", instance)
    wrong = [route.vehicle if named else None for route in reversed(published.routes)]
    start = Plan(tuple(replace(r, vehicle=v) for r, v in zip(published.routes, wrong, strict=True)))
    options = Options(iterations=1, rounding="none")

    result = solve(instance, options, start_from=start)

    assert result.status == "feasible"
    assert result.plans[0].cost <= verify(instance, published, options).cost * (1 + 1e-12)
    assert any("breaks a rule" in finding.message for finding in result.findings) == named
