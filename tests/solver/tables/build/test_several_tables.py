"""Depots, a fleet, matrices and joined columns, beside the stops."""

import math

import pytest

from solver.tables import template
from tests.support.sheets import as_workbook, essence, instance, reading, remarks

STOPS = "id,name,x,y\nD,Yard,0,0\n007,Cafe,3,4\n010,Mill,6,8\n"
LOADED = "id,type,lat,lon,weight (kg),volume (m3)\nD,depot,48,16,,\nA,,48.1,16,500,2\nB,,48,16.1,40,0.5\n"
LEGS = [[0, 1, 2], [3, 0, 4], [5, 6, 0]]


def counts(read):
    return [kind.count for kind in read.fleet]


def test_files_and_sheets_find_their_roles_by_content():
    tables = {
        "a": "customer,lat,lon,demand\nA,48.1,16,5\nB,48,16.1,3",
        "b": "depot id,lat,lon\nNorth,48.2,16\nSouth,47.9,16",
        "c": "vehicle,depot,capacity\nvan,South,9",
    }
    book = as_workbook(
        **{name: [row.split(",") for row in text.split("\n")] for name, text in tables.items()}
    )
    read = instance(**tables)

    assert (read.ids, read.depots) == (("North", "South", "A", "B"), 2)
    assert [(kind.depot, kind.capacity, kind.ids) for kind in read.fleet] == [(1, (9,), ("van",))]
    assert (essence(instance(book=book)), instance(book=book).fleet) == (essence(read), read.fleet)


@pytest.mark.parametrize(
    "orders", ["id,demand\n010,2\n007,1", "id,demand\n10,2\n7,1", "name,qty\nMILL,2\ncafe,1"]
)
def test_a_second_table_joins_by_any_shared_key_however_it_is_spelt(orders):
    assert instance(stops=STOPS, orders=orders).demand.ravel().tolist() == [0, 1, 2]


def test_an_order_for_an_unknown_stop_is_not_lost_in_silence():
    (fault,) = reading(stops=STOPS, orders="id,demand\n007,1\n010,2\n011,3").faults

    assert (fault.sheet, fault.row) == ("orders.csv", 4)


@pytest.mark.parametrize(("answer", "demand"), [("add", 5), ("first", 1)])
def test_several_orders_for_one_stop_get_a_question(answer, demand):
    files = {"stops": STOPS, "orders": "id,demand\n007,1\n010,2\n007,4"}

    assert reading(**files).instance is None
    assert instance({"answers": {"joined-repeats": answer}}, **files).demand[1, 0] == demand


def test_stops_without_an_order_can_be_left_out():
    files = {"stops": STOPS, "orders": "id,demand\n007,1\n010,0"}

    assert (instance(**files).stops, instance({"answers": {"idle": "skip"}}, **files).stops) == (2, 1)


@pytest.mark.parametrize(("answer", "vehicles"), [("more", [2, 1]), ("duplicates", [1, 1])])
def test_repeated_fleet_rows_get_a_question(answer, vehicles):
    files = {"stops": STOPS, "fleet": "id,capacity\nvan,5\nlorry,9\nvan,5"}
    (question,) = reading(**files).open_questions

    assert "rows 2 and 4" in question.text
    assert counts(instance({"answers": {"repeats": answer}}, **files)) == vehicles


def test_every_column_of_a_fleet_is_read_in_its_unit():
    fleet = (
        "id,count,capacity (t),capacity (l),shift,fixed cost,cost per mile,speed (mph),"
        "max hours,range (km),returns\n"
        "van,2,1.5,4000,8:00-16:30,40,1.609344,50,7,300,no"
    )
    (van,) = instance(stops=LOADED, fleet=fleet).fleet

    assert (van.ids, van.earliest, van.latest, van.open) == (("van 1", "van 2"), 480, 990, True)
    assert van.capacity == pytest.approx((1500, 4))
    assert (van.fixed_cost, van.distance_cost, van.max_duration, van.max_distance) == pytest.approx(
        (40, 1, 420, 300)
    )
    assert van.speed * 60 == pytest.approx(80.4672)


def test_a_load_without_a_capacity_is_said_to_be_unlimited():
    read = instance(stops=LOADED, fleet="id,capacity_weight\nvan,900")

    assert read.fleet[0].capacity == (900, math.inf)
    assert "no capacity for volume" in remarks(read)


def test_a_fleet_can_be_entered_and_a_depot_picked():
    read = instance({"depots": ["Mill"], "fleet": [{"count": "3"}, {"fixed_cost": "9"}]}, stops=STOPS)

    assert (read.ids[0], read.depots, counts(read)) == ("010", 1, [3, None])


@pytest.mark.parametrize(
    "matrix",
    [
        ",D,007,010\nD,0,1,2\n007,3,0,4\n010,5,6,0",
        "km;Mill;Yard;Cafe\nCafe;4;3;0\nMill;0;5;6\nYard;2;0;1",
        "0,1,2\n3,0,4\n5,6,0",
        "from,to,distance\nD,7,1\nD,10,2\n7,D,3\n7,10,4\n10,D,5\n10,7,6",
    ],
    ids=["by id", "by name in any order", "bare", "a list of legs"],
)
def test_a_matrix_runs_from_row_to_column(matrix):
    assert instance(stops=STOPS, distances=matrix).distances.tolist() == LEGS


def test_half_a_matrix_is_mirrored_and_says_so():
    read = instance(stops=STOPS, distances=",D,007,010\nD,0,1,2\n007,,0,4\n010,,,0")

    assert (read.distances[2].tolist(), "the way back" in remarks(read)) == ([2, 4, 0], True)


def test_a_time_matrix_in_seconds_is_told_by_its_pace_and_sets_the_objective():
    read = instance(stops=LOADED, durations=",D,A,B\nD,0,1200,900\nA,1260,0,1500\nB,900,1440,0")

    assert (read.durations[1].tolist(), read.objective) == ([21, 0, 25], "duration")
    assert "Assumed: seconds" in remarks(read)


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"distances": ",D,007,X\nD,0,1,2\n007,1,0,2\nX,1,2,0"}, 'has no column for "010"'),
        ({"distances": ",D,007,010\nD,0,1,2\n007,3,0,far\n010,5,6,0"}, "row 3"),
        ({"fleet": "id,depot,capacity\nvan,Quay,5"}, "does not exist"),
        ({"fleet": "id,count,capacity\nvan,1.5,5"}, "whole number"),
    ],
)
def test_tables_that_disagree_name_the_cause(files, words):
    assert words in " ".join(map(str, reading(stops=STOPS, **files).faults))


def test_the_template_reads_without_a_remark():
    read = instance(template=template())

    assert (read.stops, read.ids[1], counts(read), read.findings) == (6, "001", [2, 1], ())
