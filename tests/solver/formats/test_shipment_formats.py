"""Li and Lim's format, and Sartori and Buriol's."""

import pytest

from solver import Plan, Route, verify
from solver.formats import parse_plan
from solver.model import Shipment
from solver.reading.screening import screen
from solver.tables import looks_like_table
from tests.support.format_samples import (
    INSTANCES,
    LI_LIM,
    PLANS,
    SARTORI_BURIOL,
    VRP,
    contents,
    edited,
    load,
    refusal,
)


def test_li_and_lims_rows_make_shipments_whichever_end_comes_first():
    instance = load(LI_LIM)

    assert (instance.ids, instance.depots) == (("0", "1", "2", "3", "4"), 1)
    assert instance.shipments == (
        Shipment(pickup=2, delivery=1, amount=(10,)),
        Shipment(pickup=3, delivery=4, amount=(7,)),
    )
    assert (instance.windows[2].tolist(), instance.service.tolist()) == ([20, 100], [0, 5, 4, 3, 2])
    assert [(each.count, each.capacity) for each in instance.fleet] == [(2, (15,))]
    assert (instance.demand.any(), instance.pickup, instance.findings) == (False, None, ())
    assert (instance.is_benchmark, instance.rounding, instance.objective) == (True, "none", "cost")


def test_a_record_of_sintefs_numbers_the_stops_as_the_instance_does():
    instance = load(LI_LIM)

    plan = verify(instance, parse_plan(PLANS["sintef"][1].encode(), instance))

    assert (plan.feasible, plan.routes[0].stops, plan.cost) == (True, ("2", "1", "3", "4"), 24)


@pytest.mark.parametrize(("fleet", "warns"), [("2 15 0", False), ("2 15", False), ("2 15 40", True)])
def test_a_speed_changes_nothing(fleet, warns):
    instance = load(edited(LI_LIM, "2\t15\t1", fleet))

    assert instance.fleet == load(LI_LIM).fleet
    assert ["speed of 40 is ignored" in each.message for each in instance.findings] == [True] * warns


def test_sartori_and_buriols_matrix_counts_and_their_coordinates_draw_the_map():
    instance = load(SARTORI_BURIOL)

    plan = verify(instance, Plan((Route("0", ("1", "2")),)))

    assert (plan.feasible, plan.distance) == (True, 2 + 12 + 15)
    assert (instance.geographic, instance.coordinates[2].tolist()) == (True, [41.38, 2.19])
    assert instance.shipments == (Shipment(pickup=1, delivery=2, amount=(22,)),)
    assert [(each.count, each.capacity) for each in instance.fleet] == [(None, (30,))]
    assert (instance.name, instance.objective, instance.findings) == ("harbour", "vehicles", ())
    assert instance.is_benchmark


def test_the_matrix_is_in_order_of_id_however_the_nodes_are_sorted():
    depot = "0 41.39 2.12 0 0 240 0 0 0\n"
    depot_last = edited(edited(SARTORI_BURIOL, depot, ""), "EDGES", f"{depot}EDGES")

    assert contents(load(depot_last)) == contents(load(SARTORI_BURIOL))


def test_a_route_time_before_the_depot_closes_ends_the_shift():
    # Stop 2 opens at 60, takes 5 and is 15 from the depot.
    plan = Plan((Route("0", ("1", "2")),))
    feasible = [
        verify(load(edited(SARTORI_BURIOL, "TIME: 240", f"TIME: {end}")), plan).feasible for end in (79, 80)
    ]

    assert feasible == [False, True]


FAULTS = [
    (LI_LIM, "3\t0\t4\n", "3\t0\t0\n", 5, "Node 3 has the amount 7, but is only half a shipment"),
    (LI_LIM, "3\t0\t4\n", "3\t0\t9\n", 5, "Node 3 names 9 as its delivery, but there is no such node"),
    (LI_LIM, "3\t0\t4\n", "3\t0\t0.5\n", 5, "Node 3 names 0.5 as its delivery, but there is no such node"),
    (LI_LIM, "3\t0\t4\n", "3\t0\t1\n", 5, "but node 1 (line 3) does not name 3 as its pickup"),
    (LI_LIM, "3\t0\t4\n", "3\t0\t3\n", 5, "but node 3 (line 5) does not name 3 as its pickup"),
    (LI_LIM, "3\t0\t4\n", "3\t2\t4\n", 5, "Node 3 names both a pickup and a delivery"),
    (LI_LIM, "\t-7\t", "\t-6\t", 5, "so its delivery, node 4 (line 6), must have -7, not -6"),
    (LI_LIM, "\t-7\t", "\t7\t", 6, "it is a delivery, and its amount must be 0 or less, not 7"),
    (LI_LIM, "\t7\t", "\t-7\t", 5, "it is a pickup, and its amount must be 0 or more, not -7"),
    (LI_LIM, "500\t0\t0\t0", "500\t0\t0\t1", 2, "Node 0 is a depot"),
    (LI_LIM, "\t500\t0\t0\t0", "\t500\t0\t0", 2, "Expected 9 values"),
    (LI_LIM, "2\t15\t1", "2\t0\t1", 1, "capacity must be above 0"),
    (SARTORI_BURIOL, "SIZE: 3", "SIZE: 1000000000", 11, "SIZE is 1,000,000,000, but NODES has 3 rows"),
    (SARTORI_BURIOL, "SIZE: 3\n", "", None, "no SIZE"),
    (SARTORI_BURIOL, "CAPACITY: 30\n", "", None, "no CAPACITY"),
    (SARTORI_BURIOL, "CAPACITY: 30", "CAPACITY: 30\nVEHICLES: 2", 11, "VEHICLES is not supported"),
    (SARTORI_BURIOL, "PDPTW", "CVRP", 4, 'TYPE "CVRP" is not supported'),
    (SARTORI_BURIOL, "41.40", "141.40", 13, "Node 1 is not on the globe"),
    (SARTORI_BURIOL, "-22", "-21", 13, "must have -22, not -21"),
    (SARTORI_BURIOL, "15 13 0\n", "", 15, "SIZE 3 needs 9 values, but EDGES has 6"),
    (SARTORI_BURIOL, SARTORI_BURIOL[SARTORI_BURIOL.index("EDGES") :], "", 14, "ends without its EDGES"),
]


@pytest.mark.parametrize(("text", "old", "new", "line", "says"), FAULTS, ids=[fault[4] for fault in FAULTS])
def test_a_fault_is_named_with_its_line(text, old, new, line, says):
    error = refusal(load, edited(text, old, new))

    assert says in str(error)
    assert error.line == line


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("li-lim", "Li & Lim"),
        ("sartori-buriol", "Sartori & Buriol"),
        ("pdptw", "VRPLIB"),
        ("solomon", "Solomon"),
        ("cordeau", "Cordeau"),
    ],
)
def test_formats_that_look_alike_are_told_apart(name, format):
    assert not looks_like_table(INSTANCES[name].encode())
    assert load(INSTANCES[name]).format == format


@pytest.mark.parametrize("text", ["1\t52\t4\n2\t53\t5\n3\t51\t6\n", LI_LIM.partition("\n")[2]])
def test_a_bare_table_of_numbers_is_still_a_table(text):
    assert looks_like_table(text.encode())


def test_a_vrplib_file_with_a_key_called_size_is_still_vrplib():
    assert load(edited(VRP, "TYPE : CVRP", "TYPE : CVRP\nSIZE : small")).format == "VRPLIB"


def test_files_over_a_limit_are_refused_before_they_are_read(monkeypatch):
    huge = edited(SARTORI_BURIOL, "SIZE: 3", "SIZE: 5001").encode()
    assert "The SIZE, 5,001, is over the limit of 4,000 places" in str(refusal(screen, huge))

    monkeypatch.setenv("ROUTEFRONT_MAX_STOPS", "10")
    long = (LI_LIM + "5 0 0 0 0 9 0 0 0\n" * 2000).encode()
    assert "The number of rows in this file is over" in str(refusal(screen, long))
