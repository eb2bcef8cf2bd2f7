import pytest

from solver import Route, verify
from solver.formats import parse_plan
from tests.support.format_samples import (
    CORDEAU,
    DEPOTS,
    MATRIX,
    PLANS,
    SOLOMON,
    VRP,
    load,
    refusal,
    routes_of,
)

TWO_ROUTES = [("1", "1", ("2", "3")), ("1", "2", ("4",))]


def plan_for(source, text):
    return parse_plan(text.encode(), load(source))


@pytest.mark.parametrize(
    ("name", "cost"), [("sol", 32), ("sol-depots", 20), ("tour", 6), ("res", 20), ("json", 32), ("csv", 32)]
)
def test_each_format_gives_its_plan(name, cost):
    source, text = PLANS[name]
    checked = verify(load(source), plan_for(source, text))
    assert (checked.feasible, checked.cost) == (True, cost)


def test_a_solution_counts_nodes_from_0_whatever_their_ids():
    assert routes_of(plan_for(VRP, "Route #1: 1 2\nRoute #2: 3")) == TWO_ROUTES
    assert routes_of(plan_for(SOLOMON, "Authors : x\nRoute 1 : 2 1")) == [("0", "1", ("2", "1"))]


def test_a_solution_may_put_the_depot_at_both_ends():
    assert routes_of(plan_for(VRP, "Route #1: 0 1 2 0\nRoute #2: 0 3 0\nRoute #3: 0 0")) == TWO_ROUTES


def test_route_k_leaves_from_the_depot_of_vehicle_k():
    plan = plan_for(DEPOTS, "Route #1: 0\nRoute #2:\nRoute #3: 2")
    assert routes_of(plan) == [("2", "1", ("1",)), ("4", "3", ("3",))]


def test_a_tour_begins_a_route_each_time_it_passes_the_depot():
    plan = plan_for(VRP, "TOUR_SECTION\n3 1 4 1 2\n-1")
    assert [route.stops for route in plan.routes] == [("4",), ("2", "3")]


def test_cordeaus_start_times_are_passed_over():
    assert routes_of(plan_for(CORDEAU, "10.0\n2 3 13 8 0 2(30.5) 0")) == [("4", "3", ("2",))]


@pytest.mark.parametrize(
    "table",
    [
        "stop,order,route,vehicle\n4,1,2,2\n3,2,1,1\n2,1,1,1\n",
        'Monday\n"Route";"Vehicle";"Stop"\n1;1;2\n1;1;3\n;;\n2;2;4\n',
        "route,vehicle,depot,order,stop\n1.0,1.0,1.0,1.0,2.0\n1,1,1,2,3\n2.0,2.0,1.0,1.0,4.0\n",
    ],
    ids=["sorted", "titled, with semicolons", "ids as decimals"],
)
def test_a_table_survives_a_spreadsheet(table):
    assert routes_of(plan_for(VRP, table)) == TWO_ROUTES


@pytest.mark.parametrize(
    "route",
    [
        '{"stops": ["2", "3", "4"], "trips": [["2", "3"], ["4"]]}',
        '{"trips": [[], [2, 3], [], [4], []]}',
    ],
    ids=["beside the stops", "alone, with empty trips"],
)
def test_trips_in_json_are_read_as_reloads(route):
    assert plan_for(VRP, f'{{"routes": [{route}]}}').routes == (Route("1", ("2", "3", "4"), None, (2,)),)


FAULTS = [
    (VRP, "Route #1: 1\nRoute #2: 9", 2, "no stop 9"),
    (VRP, "Route #1: 1 two", 1, 'stop must be a number, not "two"'),
    (VRP, "Route #1: 1\n2 3", 2, 'Expected "Route #k: stops"'),
    (CORDEAU, "Route #1: 1", 1, "which of the 2 depots"),
    (CORDEAU, "Route #1: 1\nDepot_ids: 3 4", 2, "one id for each of the 1 routes"),
    (CORDEAU, "20\n3 1 12 7 0 1 0", 2, "depot must be at most 2"),
    (CORDEAU, "20\n1 1 12 7 0 1 2", 2, "begin and end with 0"),
    (CORDEAU, "TOUR_SECTION\n1 2 3", None, "A tour has one depot"),
    (MATRIX, "TOUR_SECTION\n2 3", 1, "does not pass the depot"),
    (VRP, '{"plans": [\n{"routes": [}', 2, "JSON is broken"),
    (VRP, '{"format": 2, "plans": []}', None, "Upgrade Routefront"),
    (VRP, '{"plans": []}', None, "holds no plan"),
    (VRP, '{"routes": [{"stops": [null]}]}', None, 'Route 1 needs each of its "stops"'),
    (CORDEAU, '{"routes": [{"stops": ["1"]}]}', None, 'Route 1 needs its "depot"'),
    (VRP, '{"routes": [{"stops": [2, 3], "trips": [[3], [2]]}]}', None, 'is "2" in "stops", but "3" in'),
    (VRP, '{"routes": [{"stops": [2, 3], "trips": [[2]]}]}', None, 'but missing in "trips"'),
    (VRP, '{"routes": [{"stops": [2, 3], "trips": 2}]}', None, '"trips" as lists of stops'),
    (VRP, "[" * 100_000, None, "nested too deeply"),
    (VRP, "route,order,stop\n1,first,2", 2, "order must be a number"),
    (VRP, "route,vehicle,stop\n1,1,2\n1,2,3", 3, "another depot or vehicle"),
    (CORDEAU, "route,stop\n1,2", 2, "names no depot"),
    (VRP, "route,stop\n", None, "no row with a route"),
    (VRP, VRP, None, "holds an instance, not a plan"),
]


@pytest.mark.parametrize(("source", "text", "line", "says"), FAULTS, ids=[fault[3] for fault in FAULTS])
def test_a_fault_is_named_with_its_line(source, text, line, says):
    error = refusal(plan_for, source, text)
    assert says in str(error)
    assert error.line == line
