"""The sections that LKH-3 and PyVRP add to VRPLIB, and the plans of such files."""

import math

import pytest

from solver import Plan, Route, rules, verify
from solver.formats import exports, parse_plan
from solver.model import Shipment
from tests.support.format_samples import (
    ALLOWED_CLIENTS,
    DEPOTS,
    MATRIX,
    PDPTW,
    PLANS,
    PRIZES,
    RELOADS,
    VRP,
    VRPSPD,
    edited,
    load,
    refusal,
    result_of,
)

RELOAD_ROWS = "RELOAD_DEPOT_SECTION\n1 1\n2 1\n"


def with_section(text, section):
    return edited(text, "\nDEPOT_SECTION", f"\n{section}\nDEPOT_SECTION")


def rules_of(instance):
    return {rule for rule in rules.RULES if rule.is_used(instance)}


def checked(text, plan):
    instance = load(text)
    return verify(instance, parse_plan(plan.encode(), instance))


def test_vrpspd_gives_both_amounts_and_its_placeholders_set_no_limit():
    instance = load(VRPSPD)

    assert (instance.pickup[:, 0].tolist(), instance.demand[:, 0].tolist()) == ([0, 1, 8, 5], [0, 6, 2, 5])
    assert rules_of(instance) == {rules.CAPACITY, rules.PICKUPS}
    assert (instance.rounding, instance.findings) == ("none", ())


def test_real_limits_in_a_vrpspd_file_hold():
    instance = load(edited(edited(VRPSPD, "999999", "90"), "2 0 0 10000000 0", "2 0 10 20 3"))

    assert (instance.fleet[0].max_duration, instance.windows[1].tolist(), instance.service[1]) == (
        90,
        [10, 20],
        3,
    )


def test_the_unused_amount_of_a_vrpspd_file_is_reported():
    (finding,) = load(edited(VRPSPD, "2 0 0 1", "2 7 0 1")).findings

    assert "second column was ignored" in finding.message


def test_in_pdptw_the_same_columns_are_partners():
    instance = load(PDPTW)

    assert instance.shipments == (Shipment(pickup=2, delivery=1, amount=(6,)),)
    assert (instance.windows[1].tolist(), instance.service.tolist()) == ([30, 60], [0, 2, 1])
    assert (instance.demand.any(), instance.pickup) == (False, None)


def test_backhauls_are_pickups_beside_the_linehauls():
    instance = load(with_section(edited(VRP, "DEMAND", "LINEHAUL"), "BACKHAUL_SECTION\n1 0\n2 3\n3 0\n4 2"))

    assert (instance.demand[:, 0].tolist(), instance.pickup[:, 0].tolist()) == ([0, 4, 5, 7], [0, 3, 0, 2])


@pytest.mark.parametrize("name", ["BACKHAUL", "RELEASE_TIME", "PRIZE"])
def test_a_section_of_zeros_sets_no_rule(name):
    instance = load(with_section(VRP, f"{name}_SECTION\n1 0\n2 0\n3 0\n4 0"))

    assert (instance.pickup, instance.release, instance.prize) == (None, None, None)


def test_several_capacities_make_several_load_dimensions():
    text = edited(ALLOWED_CLIENTS, "1 10\n2 10\n3 10", "1 10 3\n2 10 2\n3 10 3")
    instance = load(edited(text, "1 0\n2 4\n3 5\n4 7", "1 0 0\n2 4 1\n3 5 2\n4 7 0"))

    assert instance.demand.tolist() == [[0, 0], [4, 1], [5, 2], [7, 0]]
    assert [each.capacity for each in instance.fleet] == [(10, 3), (10, 2)]
    assert instance.units.loads == ("load 1", "load 2")


def test_a_key_gives_every_vehicle_or_stop_the_same_value():
    keys = (
        "VEHICLES_MAX_DISTANCE: 70\nVEHICLES_FIXED_COST: 9\nVEHICLES_UNIT_DISTANCE_COST: 2\nRELEASE_TIME: 4\n"
    )
    instance = load(keys + VRP)

    assert [(each.max_distance, each.fixed_cost, each.distance_cost) for each in instance.fleet] == [
        (70, 9, 2)
    ]
    assert instance.release.tolist() == [0, 4, 4, 4]


@pytest.mark.parametrize(
    ("key", "sections", "trips"),
    [
        ("VEHICLES_MAX_RELOADS: 2\n", RELOAD_ROWS, {("1", "2"): 3}),
        ("", RELOAD_ROWS, {("1", "2"): math.inf}),
        ("", "RELOAD_DEPOT_SECTION\n1\n2 1\n", {("1",): 1, ("2",): math.inf}),
        ("", f"{RELOAD_ROWS}VEHICLES_MAX_RELOADS_SECTION\n1 0\n2 4\n", {("1",): 1, ("2",): 5}),
    ],
)
def test_a_vehicle_makes_one_trip_more_than_it_reloads(key, sections, trips):
    instance = load(edited(edited(RELOADS, "VEHICLES_MAX_RELOADS: 2\n", key), RELOAD_ROWS, sections))

    assert {each.ids: each.max_trips for each in instance.fleet} == trips


def test_without_a_reload_depot_no_vehicle_reloads_as_in_pyvrp():
    instance = load(f"VEHICLES_MAX_RELOADS: 2\n{VRP}")

    assert instance.fleet[0].max_trips == 1
    assert "no vehicle reloads" in instance.findings[0].message


def test_the_second_trip_waits_for_its_goods_and_is_then_loaded():
    plan = checked(*PLANS["sol-reloads"])

    # Released at 50, loaded in 6, and 10 away.
    assert (plan.feasible, plan.cost, plan.routes[0].visits[2].start) == (True, 32, 66)


def test_a_solution_file_keeps_reloads_and_drops_empty_trips():
    instance = load(RELOADS)
    plan = parse_plan(b"Route #1: 0 1 2 0 0 3\nRoute #2: 0\n", instance)

    assert plan == Plan((Route("1", ("2", "3", "4"), "1", reloads=(2,)),))
    assert exports()["sol"].render(result_of(instance, plan)) == b"Route #1: 1 2 0 3\nRoute #2:\nCost 32\n"


def test_a_reload_of_a_vehicle_that_may_not_reload_is_a_violation():
    assert checked(VRP, "Route #1: 1 2 0 3").violations


def test_a_prize_of_zero_means_that_the_stop_is_required():
    without_prized, without_required = checked(PRIZES, "Route #1: 1"), checked(PRIZES, "Route #1: 2")

    assert (without_prized.feasible, without_prized.cost) == (True, 10 + 9 + 15)
    assert without_required.missing == ("2",)


def test_a_shipments_prize_is_the_sum_over_its_ends():
    instance = load(with_section(PDPTW, "PRIZE_SECTION\n1 0\n2 3\n3 4"))

    assert instance.prize.tolist() == [math.inf, 0, 7]


def test_a_plan_that_serves_nothing_reads_back():
    instance = load(edited(PRIZES, "2 0\n3 9", "2 1\n3 9"))

    assert parse_plan(exports()["sol"].render(result_of(instance, Plan(()))), instance) == Plan(())


def test_vehicles_that_may_serve_the_same_stops_make_one_type():
    instance = load(ALLOWED_CLIENTS)

    assert [each.ids for each in instance.fleet] == [("1", "3"), ("2",)]
    assert instance.allowed_vehicles == (None, {"1", "3"}, None, {"2"})


def test_route_k_is_driven_by_vehicle_k():
    assert checked(ALLOWED_CLIENTS, "Route #1:\nRoute #2: 3\nRoute #3: 1 2").feasible
    assert checked(ALLOWED_CLIENTS, "Route #1: 3\nRoute #2: 1 2\nRoute #3:").violations


def test_vehicles_that_may_serve_every_stop_set_no_rule():
    instance = load(edited(ALLOWED_CLIENTS, "1 2 3\n2 3 4\n3 3 2", "1 2 3 4\n2 1 2 3 4\n3 4 3 2"))

    assert rules_of(instance) == {rules.CAPACITY}


def test_lkhs_copies_of_the_depot_begin_routes():
    plan = checked(*PLANS["lkh-tour"])

    assert (plan.feasible, [route.stops for route in plan.routes]) == (True, [("2", "3"), ("4",)])


def test_in_the_tour_of_a_larger_instance_the_further_nodes_are_unknown_stops():
    plan = parse_plan(b"TOUR_SECTION\n1\n2\n4\n3\n-1\n", load(MATRIX))

    assert [route.stops for route in plan.routes] == [("2", "4", "3")]


ELSEWHERE = "VEHICLES_RELOAD_DEPOT_SECTION\n1 2\n2 4 2\n3 4"
FAULTS = [
    (edited(VRP, "CVRP", "VRPB"), 2, "TYPE VRPB asks for backhauls that come after all deliveries"),
    (with_section(VRP, "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 2 3"), 16, "groups of which only one stop"),
    (with_section(VRP, "SOFT_TIME_WINDOW_SECTION\n1 2 3"), 16, "soft time windows"),
    (with_section(DEPOTS, ELSEWHERE), 34, "Vehicle 2 of depot 4 reloads at depot 2"),
    (edited(RELOADS, "2 1\nDEPOT", "2 3\nDEPOT"), 35, "Vehicle 2 reloads at node 3, which DEPOT_SECTION"),
    (edited(RELOADS, "RELOADS: 2", "RELOADS: 1.5"), 6, "VEHICLES_MAX_RELOADS must be a whole number"),
    (edited(RELOADS, f"VEHICLES_{RELOAD_ROWS}", ""), 35, "without the VEHICLES_RELOAD_DEPOT_SECTION"),
    (edited(RELOADS, "4 50", "4 -50"), 32, "release time must be 0 or more"),
    (edited(ALLOWED_CLIENTS, "3 3 2", "3 3 9"), 23, "vehicle 3 lists node 9, but there is no such node"),
    (edited(ALLOWED_CLIENTS, "3 3 2", "7 3 2"), 20, "only one of them has vehicle 7"),
    (edited(ALLOWED_CLIENTS, "3 3 2\n", ""), 20, "has 2 rows, but needs one for each of the 3 VEHICLES"),
    (edited(ALLOWED_CLIENTS, "1 10\n", "1 10 4\n"), 12, "Expected 3 values (id, demand 1, demand 2)"),
    (edited(VRP, "CVRP", "SDVRP"), 19, "Split deliveries are not supported"),
    (edited(VRP, "CVRP", "PCVRP"), 19, "without the PRIZE_SECTION that TYPE PCVRP requires"),
    (edited(VRP, "CVRP", "PDPTW"), 19, "without the PICKUP_AND_DELIVERY_SECTION that TYPE PDPTW"),
    (edited(PDPTW, "PDPTW", "CVRP"), 11, "needs a TYPE that tells what its last two columns hold"),
    (edited(PDPTW, "1 0 2\n", "1 0 0\n"), 14, "only half a shipment"),
    (with_section(PDPTW, "DEMAND_SECTION\n1 0\n2 1\n3 1"), 15, "are both given"),
    (edited(VRPSPD, "EXACT_2D", "EUC_2D"), 7, "SCALE is not supported"),
    (edited(VRPSPD, "0 8 2", "0 -8 2"), 17, "pickup must be 0 or more"),
]


@pytest.mark.parametrize(("text", "line", "says"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_a_fault_or_an_unsupported_rule_is_named_with_its_line(text, line, says):
    error = refusal(load, text)

    assert says in str(error)
    assert error.line == line
