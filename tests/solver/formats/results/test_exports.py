import csv
import io
import json
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from solver import Plan, Route, read_plan, write
from solver.formats import exports, parse_plan
from tests.support.format_samples import CORDEAU, DEPOTS, SOLOMON, VRP, load, refusal, result_of, routes_of

RESULTS = {
    "one depot": (VRP, [Route("1", ("3", "2")), Route("1", ("4",))]),
    "an idle first vehicle": (SOLOMON, [Route("0", ("1", "2"), "2")]),
    "vehicles of the file": (DEPOTS, [Route("2", ("1",), "1"), Route("4", ("3",), "3")]),
    "far depots": (CORDEAU, [Route("4", ("1",), "2"), Route("3", ("2",), "2")]),
    "a stop left out": (VRP, [Route("1", ("4",))]),
}
TEXT_EXPORTS = [exports()[extension] for extension in ("json", "csv", "sol")]
names = st.text(
    st.characters(exclude_categories=["Cc", "Cs"]) | st.sampled_from("=+-@'\",; \t\n#"), min_size=1
)


def result(name):
    source, routes = RESULTS[name]
    return result_of(load(source), Plan(tuple(routes)))


def rows(result):
    return list(csv.DictReader(io.StringIO(exports()["csv"].render(result).decode("utf-8-sig"), newline="")))


def named(ids, vehicle):
    instance = load(CORDEAU)
    fleet = (replace(instance.fleet[0], ids=(vehicle,)), instance.fleet[1])
    plan = Plan((Route(ids[0], (ids[2],), vehicle), Route(ids[1], (ids[3],))))
    return result_of(replace(instance, ids=tuple(ids), fleet=fleet), plan)


@pytest.mark.parametrize("extension", ["json", "csv", "sol", "xlsx"])
@pytest.mark.parametrize("name", RESULTS)
def test_a_saved_plan_keeps_its_depots_vehicles_and_order(tmp_path, name, extension):
    saved, path = result(name), tmp_path / f"plan.{extension.upper()}"
    write(saved, path)
    assert routes_of(read_plan(path, saved.instance)) == routes_of(saved.plans[0])


@pytest.mark.slow
@given(st.lists(names, min_size=4, max_size=4, unique=True), names)
@example(["Route #1: 2", "a b", "=1+1", "'x"], "Route 7")
@example(["1.0", "1", "2.0", "02"], "3.0")
@example(["a", "b", "c", "d"], "001")
def test_any_ids_survive_every_text_export(ids, vehicle):
    saved = named(ids, vehicle)
    for export in TEXT_EXPORTS:
        again = parse_plan(export.render(saved), saved.instance)
        assert routes_of(again) == routes_of(saved.plans[0]), export.label


@pytest.mark.parametrize("start", ["=", "+", "-", "@", "\t=", " =", "\uff1d"])
def test_no_cell_is_a_formula(start):
    first, _ = rows(named([f"{start}A1", "b", f"{start}A2", "d"], f"{start}A3"))
    assert [first["depot"], first["stop"], first["vehicle"]] == [f"'{start}A{row}" for row in (1, 2, 3)]


def test_the_table_has_a_row_a_visit_with_its_times():
    # Stop 1 is 5 away and must start by 30; stop 2 is 5 further and opens at 40. So it leaves at 25.
    figures = ["order", "stop", "load", "distance", "arrive", "wait", "start", "leave"]
    assert [[row[column] for column in figures] for row in rows(result("an idle first vehicle"))] == [
        ["1", "1", "10", "5", "30", "0", "30", "35"],
        ["2", "2", "15", "5", "40", "0", "40", "46"],
    ]


def test_every_export_shows_the_stops_left_out():
    partial = result("a stop left out")
    assert [row["stop"] for row in rows(partial) if not row["route"]] == ["2", "3"]
    assert exports()["sol"].render(partial).endswith(b"Unserved: 1 2\n")
    assert json.loads(exports()["json"].render(partial))["plans"][0]["unserved"] == ["2", "3"]


def test_a_solution_for_one_depot_is_plain_cvrplib():
    assert exports()["sol"].render(result("one depot")) == b"Route #1: 2 1\nRoute #2: 3\nCost 32\n"


def test_the_result_has_the_fields_that_other_programs_rely_on():
    document = json.loads(exports()["json"].render(result("one depot")))
    [plan] = document["plans"]
    assert document["instance"] == {"name": "corner", "customers": 3, "depots": 1, "rounding": "nearest"}
    assert document | {"format": 1, "algorithm": "anneal", "seed": 1, "iterations": 5} == document
    assert document | {"seconds": 0.5, "status": "feasible", "findings": []} == document
    assert plan | {"distance": 32, "cost": 32, "vehicles": 2, "longest": 20, "variance": 16} == plan
    route = plan["routes"][0]
    assert route | {"depot": "1", "vehicle": "1", "stops": ["3", "2"], "distance": 12} == route


def test_a_result_without_a_plan_can_be_exported():
    empty = replace(result("one depot"), status="impossible", plans=())
    assert json.loads(exports()["json"].render(empty))["plans"] == []
    assert (rows(empty), exports()["sol"].render(empty)) == ([], b"Status: impossible\n")
    assert b"No plan was found" in exports()["html"].render(empty)


@pytest.mark.parametrize(
    ("name", "says"), [("plan.pdf", ".json, .csv or .sol"), ("no/plan.sol", "Cannot write")]
)
def test_a_destination_that_will_not_do_is_refused(tmp_path, name, says):
    assert says in str(refusal(write, result("one depot"), tmp_path / name))
    assert not list(tmp_path.iterdir())
