"""Which rows belong together: joins, repeated ids, and the depots of stops and vehicles."""

import pytest

from solver.tables import Recipe, Source, interpret, sheets_of
from tests.support.sheets import asked, instance, reading, remarks

CUSTOMERS = "id,type,x,y\n0,depot,0,0\n1,,1,0\n2,,2,0\n3,,3,0\n"
TWO_DEPOTS = "id,type,x,y\nNorth,depot,0,0\nSouth,depot,100,0\nA,,1,0\nB,,99,0\n"


def homes(read):
    return [(kind.depot, kind.count) for kind in read.fleet]


@pytest.mark.parametrize("counter", ["id", "order_id", "No", "Unnamed: 0", ""])
def test_orders_join_by_their_customer_and_not_by_their_own_number(counter):
    read = instance(customers=CUSTOMERS, orders=f"{counter},customer_id,demand\n1,3,30\n2,1,10\n3,2,20")

    assert read.demand.ravel().tolist() == [0, 10, 20, 30]
    assert 'joined to the stops by "customer_id", which matches "id"' in remarks(read)


def test_places_join_by_the_key_whose_name_agrees():
    read = instance(
        {"sheets": {"orders.csv": {"role": "stops"}, "places.csv": {"role": "joined"}}},
        orders="ORDERID,TOZIP,CUBE\n1,7003,5\n2,7002,5\n3,7003,5",
        places="ZIP,x,y,ZIPID\n7001.0,1,0,1.0\n7002.0,2,0,2.0\n7003.0,3,0,3.0",
        depots="depot,x,y\nYard,0,0",
    )

    assert read.coordinates[1:, 0].tolist() == [3, 2, 3]


@pytest.mark.parametrize("counter", ["Row", "order_id", "#"])
def test_a_row_counter_is_no_key_without_a_question(counter):
    files = {"customers": CUSTOMERS, "orders": f"{counter},demand\n1,10\n2,20\n3,30"}
    (question,) = reading(**files).open_questions

    assert question.key == "joined-key"
    assert instance({"answers": {"joined-key": next(iter(question.choices))}}, **files).demand.sum() == 60


def test_two_keys_that_disagree_get_a_question():
    files = {"stops": "id,x,y\nD,0,0\nA,1,0\nB,2,0", "orders": "payer,receiver,demand\nA,B,10\nB,A,20"}

    assert asked(**files) == ["joined-key"]
    assert instance({"answers": {"joined-key": "receiver:id"}}, **files).demand[1, 0] == 20


def test_a_table_of_loads_that_matches_nothing_is_not_passed_by():
    assert asked(stops=CUSTOMERS, orders="ref,weight\nX7,10\nX9,20") == ["table2"]


def test_stops_that_share_an_order_number_are_all_served():
    read = instance(stops="Order no,type,x,y\n,depot,0,0\n51,,3,4\n51,,6,8\n51 (2),,1,1")

    assert read.ids == ("Row 2", "51", "51 (3)", "51 (2)")


@pytest.mark.parametrize(("answer", "demands"), [("add", [0, 7]), ("separate", [0, 5, 2]), ("first", [0, 5])])
def test_the_lines_of_one_order_at_one_place_get_a_question(answer, demands):
    table = "order_id,type,x,y,qty\n0,depot,0,0,\n51,,3,4,5\n51,,3,4,2"

    assert asked(stops=table) == ["stops-repeats"]
    assert instance({"answers": {"stops-repeats": answer}}, stops=table).demand.ravel().tolist() == demands


@pytest.mark.parametrize(
    "fleet",
    [
        "référence véhicule,nom véhicule,capacités[ton]\n,Fourgon,1\n,Camion,3",
        "vehicle,capacity\nvan,1\nvan,3",
        "vehicle type,capacity,colour\nvan,1,red\nvan,1,blue",
    ],
)
def test_fleet_rows_that_differ_are_no_repeats(fleet):
    assert sum(kind.count for kind in instance(stops=CUSTOMERS, fleet=fleet).fleet) == 2


@pytest.mark.parametrize(
    ("answer", "expected"), [("South", [(1, 2)]), ("in-turn", [(0, 1), (1, 1)]), ("each", [(0, 2), (1, 2)])]
)
def test_a_named_vehicle_is_not_put_at_each_depot_without_a_question(answer, expected):
    files = {"stops": TWO_DEPOTS, "fleet": "vehicle,capacity\nVan7,10\nVan8,10"}

    assert asked(**files) == ["home"]
    assert homes(instance({"answers": {"home": answer}}, **files)) == expected


def test_one_plate_at_two_depots_is_a_repeat():
    assert asked(stops=TWO_DEPOTS, fleet="plate,depot,capacity\nAB-12,North,9\nAB-12,South,9") == ["repeats"]


def test_a_column_that_names_depots_gives_the_vehicles_homes_whatever_its_header():
    assert homes(instance(stops=TWO_DEPOTS, fleet="vehicle,capacity,Garage\nVan7,10,South")) == [(1, 1)]


def test_a_lone_stop_lacks_a_depot():
    (fault,) = reading(stops="id,lat,lon,demand\nA,50.1,8,3").faults

    assert "there is no depot" in fault.message


def test_an_order_becomes_the_depot_unasked_only_where_nobody_can_be_asked():
    sheets = sheets_of([Source("stops.csv", b"id,x,y,demand\nA,0,0,4\nB,1,0,3\nZ,2,0,0")])
    (question,) = interpret(sheets, attended=True).open_questions
    answered = interpret(sheets, Recipe(answers={"depot": "Z"}), attended=True)

    assert list(question.choices) == ["Z", "A"]
    assert (answered.instance.ids, interpret(sheets).instance.ids[0]) == (("Z", "A", "B"), "A")


def test_warehouses_that_order_goods_are_not_assumed_to_be_depots():
    assert asked(stops="id,type,x,y,demand\nD,,0,0,\nA,warehouse,1,0,4\nB,shop,2,0,3") == ["depot-type"]


def test_orders_that_are_numbered_like_the_stops_may_name_their_stop_in_another_column():
    files = {
        "stops": "id,type,x,y\n1,depot,0,0\n2,,3,4\n3,,6,8",
        "orders": "id,ship_to,demand\n1,3,4\n2,2,7",
    }

    assert asked(**files) == ["joined-key"]
    assert instance({"answers": {"joined-key": "ship-to:id"}}, **files).demand.ravel().tolist() == [0, 7, 4]


@pytest.mark.parametrize("form", ["{0}\n-,kg,$/km\n{1}", "```csv\n{0}\n{1}\n```"])
def test_a_row_of_units_or_the_end_of_a_code_block_is_no_vehicle(form):
    fleet = form.format("id,capacity,distance_cost", "V1,20,0.5")
    (kind,) = instance(stops="id,x,y,demand\nD,0,0,0\nA,3,4,5", fleet=fleet).fleet

    assert (kind.ids, kind.capacity, kind.distance_cost) == (("V1",), (20,), 0.5)


def test_orders_are_not_taken_for_depots_because_they_name_depot_1():
    table = "id,x,y,demand,depot\nD,0,0,0,0\nA,3,4,5,1\nB,6,8,5,1\nC,1,1,5,0"

    assert asked(stops=table) == ["depot-column"]
    assert instance({"answers": {"depot-column": "no"}}, stops=table).ids == ("D", "A", "B", "C")
