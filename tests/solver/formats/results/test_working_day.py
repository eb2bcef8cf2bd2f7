"""Shipments, pickups, breaks, trips and prizes in the exports for programs."""

import csv
import io
import json

import pytest

from solver import Plan, Route, verify
from solver.cli.summary import describe_plan
from solver.formats import exports, parse_plan
from tests.support.commands import routefront
from tests.support.courier_day import PLAN, courier_day
from tests.support.format_samples import VRP, edited, refusal, result_of

DAY = {"trips": [["A", "P", "Q"], ["B"]], "end": "Home", "breaks": [{"start": 540, "end": 570}]}


def export(extension, instance=None, plan=PLAN):
    return exports()[extension].render(result_of(instance or courier_day(), plan)).decode("utf-8-sig")


def test_the_result_has_a_routes_trips_end_and_breaks_and_the_missed_prizes():
    [plan] = json.loads(export("json"))["plans"]
    [route] = plan["routes"]

    assert route | DAY | {"stops": ["A", "P", "Q", "B"], "driving": 60, "load": [80, 3]} == route
    assert plan | {"distance": 30, "cost": 34, "unserved": ["X", "Y"], "skipped": ["X"]} == plan
    assert (plan["missed_prizes"], plan["missed_priority"]) == (4, 7)


def test_the_result_does_not_count_a_drivers_home_as_a_depot():
    assert courier_day().depots == 2
    assert json.loads(export("json"))["instance"]["depots"] == 1


def test_the_table_of_visits_has_the_columns_of_the_rules():
    rows = list(csv.DictReader(io.StringIO(export("csv"))))

    def columns(*headings):
        return [",".join(row[heading] for heading in headings) for row in rows]

    loads = (f"{word}_weight (kg)" for word in ("load", "pickup", "aboard"))
    assert columns("stop", "trip", *loads, "shipment", "shipment_from", "shipment_to") == [
        "A,1,60,20,20,,,",
        "P,1,0,30,50,Posters,,Q",
        "Q,1,30,0,20,Posters,P,",
        "B,2,80,0,0,,,",
        "X,,5,0,,,,",
        "Y,,500,0,,,,",
    ]
    assert columns("start", "setup", "earliest", "latest", "route_end", "break_start", "break_end")[3] == (
        "625,5,600,720,Home,540,570"
    )
    assert columns("priority", "prize", "skipped")[4:] == [",4,yes", "7,,"]


def test_geojson_passes_the_depot_between_trips_and_links_the_ends_of_a_shipment():
    line, *points = json.loads(export("geojson"))["features"]
    places = {point["properties"]["id"]: point["properties"] for point in points}
    at = {tuple(point["geometry"]["coordinates"]): point["properties"]["id"] for point in points}

    passed = [at[tuple(position)] for position in line["geometry"]["coordinates"]]
    assert passed == ["Depot", "A", "P", "Q", "Depot", "B", "Home"]
    assert line["properties"] | DAY == line["properties"]
    assert [places[name]["kind"] for name in ("Depot", "Home", "X", "Y")] == [
        "depot",
        "end",
        "skipped",
        "unserved",
    ]
    assert (places["P"]["shipment_to"], places["Q"]["shipment_from"], places["B"]["trip"]) == ("Q", "P", 2)


def test_a_lone_stop_without_a_start_or_an_end_is_still_a_line_of_two_positions():
    instance = courier_day(open_start=True, open=True, end=None)
    line = json.loads(export("geojson", instance, Plan((Route("Depot", ("A",), "Ann"),))))["features"][0]

    assert line["geometry"]["coordinates"] == [[16, 48.2], [16, 48.2]]


def test_the_summary_of_the_commands_counts_trips_breaks_and_skipped_stops():
    lines = describe_plan(verify(courier_day(), PLAN), courier_day(), "cost")

    assert [" ".join(line.split()) for line in lines[3:]] == [
        "Vehicles 1",
        "Trips 2",
        "Breaks 1",
        "Longest route 30 km",
        "Skipped 1 optional stop, adding 4 in missed prizes to the cost",
        "Stops left out 1",
        "Missed priority 7",
    ]


def test_check_finds_no_fault_in_a_skipped_stop(tmp_path):
    prizes = "PRIZE_SECTION\n1 0\n2 50\n3 50\n4 3\nDEPOT_SECTION"
    (tmp_path / "a.vrp").write_text(edited(VRP, "DEPOT_SECTION", prizes))
    (tmp_path / "a.csv").write_text("route,stop\n1,2\n1,3\n")

    outcome = routefront("check", tmp_path / "a.vrp", tmp_path / "a.csv")

    assert outcome.status == 0
    assert "1 optional stop, adding 3" in outcome.out
    assert "not served" not in outcome.err


def read(header, rows):
    table = [f"route,depot,vehicle,{header}", *(f"1,Depot,Ann,{row}" for row in rows.split())]
    return parse_plan("\n".join(table).encode(), courier_day())


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("trip,order,stop", "2,4,B \uff11,1,A 1,3,Q 1.0,2,P"),
        ("trip,order,stop", "morning,1,A Morning,3,Q noon,1,B morning,2,P"),
        ("trip,order,stop", "10,1,B 9,1,A 9,3,Q 9,2,P"),
        ("trip,stop", "morning,A ,P ,Q afternoon,B"),
        ("stop", "Depot A P Q Depot Depot B Depot"),
    ],
    ids=[
        "sorted",
        "named, and counting anew",
        "counting anew in each trip",
        "named on its first row",
        "with rows for the depot",
    ],
)
def test_a_table_tells_its_trips_in_any_usual_way(header, rows):
    assert read(header, rows) == PLAN


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ("1,1,A 2,2,B 1,3,P", 'Line 4: The row belongs to trip "1", but comes after a stop of trip "2"'),
        ("1,1,A ,2,P 2,1,B", "Line 3: The row names no trip"),
    ],
)
def test_a_table_whose_trips_are_unclear_is_refused(rows, says):
    assert says in str(refusal(read, "trip,order,stop", rows))
