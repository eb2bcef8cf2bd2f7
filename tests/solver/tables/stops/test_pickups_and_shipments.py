"""Goods that are picked up, and goods that go from one stop to another."""

import math

import pytest

from tests.support.sheets import asked, faults, instance, remarks

TWO_ROWS = "id,type,x,y,demand,pickup,shipment\nD,depot,0,0,,,\n"
ENDS = "pickup_x,pickup_y,delivery_x,delivery_y"
DEPOTS = "depot,x,y\nD,0,0"


def two_stops(headers, first, second):
    return f"id,type,x,y,{headers}\nD,depot,0,0\nA,,3,4,{first}\nB,,6,8,{second}"


def loads(read):
    """What each stop receives from the depot, and what it hands over for it."""
    picked = [[0.0] * read.demand.shape[1]] * read.size if read.pickup is None else read.pickup.tolist()
    return read.demand.tolist()[1:], picked[1:]


def moves(read):
    return [(read.ids[each.pickup], read.ids[each.delivery], *each.amount) for each in read.shipments]


@pytest.mark.parametrize(
    ("headers", "first", "second"),
    [
        ("delivery,pickup", "5,0", "0,8"),
        ("DELIVERY,PICKUP", "5,0", "0,8"),
        ("DeliveryQty,PickUpQty", "5,0", "0,8"),
        ("demand,demand_pickup", "5,", ",8"),
        ("Weight (kg),Pick-up", "5,", ",8"),
        ("Liefermenge,Abholmenge", "5,", ",8"),
        ("Cantidad entrega,Cantidad recogida", "5,", ",8"),
        ("demand", "5", "-8"),
        ("demand,Action", "5,Delivery", "8,Pick up"),
        ("demand,Order type", "5,drop-off", "-8,collection"),
    ],
)
def test_pickups_stand_beside_deliveries(headers, first, second):
    assert loads(instance(stops=two_stops(headers, first, second))) == ([[5], [0]], [[0], [8]])


def test_the_type_of_a_row_may_say_that_it_is_a_pickup():
    read = instance(stops="id,type,x,y,demand\nD,depot,0,0\nA,delivery,3,4,5\nB,pickup,6,8,8")

    assert loads(read) == ([[5], [0]], [[0], [8]])
    assert 'The goods of "B" are picked up' in remarks(read)


@pytest.mark.parametrize(
    ("title", "cells", "answer"),
    [
        ("Kind of stop", ("D", "P"), {"pickups": "use"}),
        ("Is pickup", ("no", "yes"), {"pickups": "use"}),
        ("pickup", (0, 1), {"pickup-flag": "flag"}),
    ],
)
def test_a_mark_that_may_mean_a_pickup_is_asked_about(title, cells, answer):
    table = two_stops(f"demand,{title}", f"5,{cells[0]}", f"8,{cells[1]}")

    assert asked(stops=table) == list(answer)
    assert loads(instance({"answers": answer}, stops=table)) == ([[5], [0]], [[0], [8]])


def test_each_pickup_shares_the_capacity_of_its_load():
    table = two_stops("demand_cold,demand_weight,pickup_weight,pickup_cold", "1,2,3,4", "5,6,,")

    read = instance(stops=table, fleet="id,capacity_weight,capacity_cold\nV1,50,9")

    assert (loads(read), read.fleet[0].capacity) == (([[1, 2], [5, 6]], [[4, 3], [0, 0]]), (9, 50))


def test_a_pickup_without_a_name_beside_several_loads_is_asked_about():
    table = two_stops("weight,volume,pickup", "1,2,3", "5,6,")

    assert asked(stops=table) == ["load-of-pickup"]
    assert loads(instance({"answers": {"load-of-pickup": "volume"}}, stops=table))[1] == [[0, 3], [0, 0]]


def test_pickups_alone_are_a_plain_demand_unless_the_user_wants_them_shown_as_pickups():
    table = two_stops("pickup", 5, 8)

    assert loads(instance(stops=table)) == ([[5], [8]], [[0], [0]])
    assert loads(instance({"answers": {"only-pickups": "pickups"}}, stops=table)) == ([[0], [0]], [[5], [8]])


def test_a_column_of_pickups_that_are_all_0_sets_no_rule():
    assert instance(stops=two_stops("demand,pickup", "5,0", "8,0")).pickup is None


@pytest.mark.parametrize(
    ("headers", "first", "second"),
    [
        ("demand,pickup,shipment", "6,,S1", ",6,s1"),
        ("demand,shipment", "6,7", "-6,7"),
        ("Weight,Task,Shipment no.", "6,delivery,7", "6,pickup,7"),
        ("demand,pickup,Paired with", "6,,B", ",6,A"),
        ("demand,pickup,predecessor", "6,,B", ",6,"),
        # As in the files of Li and Lim, where what goes aboard is positive.
        ("demand,pickup,delivery", "-6,B,0", "6,0,A"),
    ],
)
def test_two_rows_make_a_shipment(headers, first, second):
    read = instance(stops=two_stops(headers, first, second))

    assert (moves(read), read.demand.any(), read.pickup) == ([("B", "A", 6)], False, None)


def test_an_order_number_that_a_pickup_and_a_delivery_share_is_asked_about():
    table = "Order no.,type,x,y,kg\n0,depot,0,0\n17,pickup,3,4,6\n17,delivery,6,8,6"

    assert asked(stops=table) == ["shipments"]
    assert moves(instance({"answers": {"shipments": "use"}}, stops=table)) == [("17", "17 (2)", 6)]


def test_the_meaning_of_a_negative_demand_is_asked_where_the_header_is_not_the_documented_one():
    table = two_stops("demand,pair", "6,7", "-6,7")

    assert asked(stops=table) == ["negative"]
    assert moves(instance({"answers": {"negative": "delivery"}}, stops=table)) == [("A", "B", 6)]


@pytest.mark.parametrize(
    ("rows", "row", "words"),
    [
        ("A,,3,4,6,,S1", 3, '"S1" has a delivery but no pickup'),
        ("A,,3,4,,6,S1\nB,,6,8,2,,", 3, '"S1" has a pickup but no delivery'),
        ("A,,3,4,,6,S1\nB,,6,8,5,,S1", 4, "picks up 6 in row 3, but delivers 5"),
        ("A,,3,4,,6,S1\nB,,6,8,3,,S1\nC,,6,9,3,,S1", 5, "is in rows 3, 4 and 5"),
        ("A,,3,4,6,,S1\nB,,6,8,6,,S1", 4, "one row with a pickup"),
        ("A,,3,4,2,6,S1\nB,,6,8,6,,S1", 3, "both a pickup and a demand"),
    ],
)
def test_ends_that_do_not_agree_are_a_fault_of_a_row(rows, row, words):
    ((number, message),) = faults(stops=TWO_ROWS + rows)

    assert number == row
    assert words in message


def test_both_ends_have_what_either_needs():
    headers = "demand,pickup,shipment,skills,priority,prize,release"
    table = two_stops(headers, "6,,S1,crane,5,40,9:00", ",6,S1,,,,") + "\nC,,1,1,2"

    read = instance(stops=table, fleet="id,capacity,skills\nV1,9,crane")

    assert read.skills[1:3] == ({"crane"}, {"crane"})
    assert (read.priority.tolist(), read.prize.tolist()) == ([0, 5, 5, 0], [math.inf, 0, 40, math.inf])
    assert (read.release, read.windows[2, 0]) == (None, 540)


@pytest.mark.parametrize(
    "headers",
    [
        "pickup_lat,pickup_lon,delivery_lat,delivery_lon",
        "Pick Up Latitude,Pick Up Longitude,Drop-off Latitude,Drop-off Longitude",
        "lat_recogida,lon_recogida,lat_entrega,lon_entrega",
        "PickupLat,PickupLng,lat,lng",
    ],
)
def test_one_row_makes_a_shipment(headers):
    read = instance(stops=f"id,{headers},kg\nS1,48.1,16.1,48.2,16.2,6", depots="depot,lat,lon\nD,48,16")

    assert moves(read) == [("S1 pickup", "S1 delivery", 6)]
    assert (read.coordinates.tolist(), read.demand.any()) == ([[48, 16], [48.1, 16.1], [48.2, 16.2]], False)


def test_each_end_has_its_own_columns_and_the_others_serve_both():
    headers = "pickup_id,delivery_id,pickup_earliest,pickup_latest,delivery_window,service,delivery_service"
    cells = "Mill,Cafe,8:00,9:00,10:00-11:00; 14:00-15:00,5,12,1 Low Rd,2 High St,6,6"
    table = f"id,{ENDS},{headers},pickup_address,delivery_address,pickup_kg,delivery_kg\nS1,3,4,6,8,{cells}"

    read = instance(stops=table, depots=DEPOTS)

    assert (moves(read), read.shipments[0].name) == ([("Mill", "Cafe", 6)], "S1")
    assert [read.windows_of(node) for node in (1, 2)] == [((480, 540),), ((600, 660), (840, 900))]
    assert (read.service.tolist(), read.details["Address"]) == ([0, 5, 12], ("", "1 Low Rd", "2 High St"))


def test_a_window_that_names_no_end_holds_for_both():
    read = instance(stops=f"id,{ENDS},earliest,latest\nS1,3,4,6,8,8:00,12:00", depots=DEPOTS)

    assert read.windows[1:].tolist() == [[480, 720]] * 2


def test_shipments_share_a_table_with_the_depot_and_plain_stops():
    rows = "D,depot,0,0,,,,,\nA,,1,1,,,,,2\nB,,,,,,5,5,3\nS1,,,,3,4,6,8,6"

    read = instance(stops=f"id,type,x,y,{ENDS},demand\n{rows}")

    assert (read.ids[:3], moves(read)) == (("D", "A", "B"), [("S1 pickup", "S1 delivery", 6)])
    assert (read.demand.ravel().tolist(), read.coordinates[2].tolist()) == ([0, 2, 3, 0, 0], [5, 5])


def test_shipments_may_have_a_sheet_of_their_own():
    read = instance(stops=two_stops("demand", 5, 8), shipments=f"id,{ENDS},demand\nS1,3,4,6,8,6")

    assert (read.stops, moves(read)) == (4, [("S1 pickup", "S1 delivery", 6)])


def test_a_row_without_its_delivery_is_half_a_shipment():
    ((row, message),) = faults(stops=f"id,{ENDS},demand\nS1,3,4,6,8,6\nS2,3,4,,,6", depots=DEPOTS)

    assert (row, "no place to deliver" in message) == (3, True)


def test_goods_that_all_start_at_the_depot_are_plain_deliveries():
    read = instance(stops=f"id,{ENDS},demand\nS1,0,0,6,8,6\nS2,0,0,3,4,2", depots=DEPOTS)

    assert (read.ids, read.shipments) == (("D", "S1", "S2"), ())


def test_origins_may_be_depots_and_the_end_of_a_shipment_is_never_taken_for_one():
    table = "id,origin_lat,origin_lon,dest_lat,dest_lon\nS1,48.1,16.1,48.2,16.2\nS2,48.3,16.1,48.2,16.4"

    assert asked(stops=table) == ["shipments", "no-depot"]
    read = instance({"answers": {"shipments": "use", "no-depot": "first-pickup"}}, stops=table)
    assert (read.stops, len(read.shipments), read.coordinates[0].tolist()) == (4, 2, [48.1, 16.1])


def test_the_ends_may_be_places_of_a_matrix():
    table = "id,pickup_location,delivery_location,demand\nS1,Mill,Cafe,6\nS2,Mill,Yard,2"

    read = instance(
        stops=table, depots="depot\nYard", km=",Yard,Cafe,Mill\nYard,0,12,15\nCafe,13,0,7\nMill,14,8,0"
    )

    assert [read.distances[each.pickup, each.delivery] for each in read.shipments] == [8, 14]


def orders(header, *rows):
    """Each row has an id, a type and a demand, and lies at a place of its own."""
    lines = (f"{row},{at},{at * at}" for at, row in enumerate(rows, 1))
    return "\n".join([f"{header},Job type,demand,x,y", *lines])


def planned(table, **answers):
    answers = {key.replace("_", "-"): answer for key, answer in answers.items()}
    return instance({"answers": answers}, stops=table, depots=DEPOTS)


@pytest.mark.parametrize(
    ("pickup", "delivery"),
    [
        *(("PU", "DO"), ("P/U", "Del"), ("C", "D"), ("P", "T"), ("Load", "Unload")),
        *(("Return", "Delivery"), ("Bin collection", "Bin delivery"), ("Pickup order", "Drop-off")),
    ],
)
def test_a_type_that_stands_in_contrast_to_deliveries_is_asked_about(pickup, delivery):
    table = orders("id", f"A,{delivery},5", f"B,{pickup},8")

    assert asked(stops=table, depots=DEPOTS) == ["pickups"]
    assert loads(planned(table, pickups="use")) == ([[5], [0]], [[0], [8]])
    assert loads(planned(table, pickups="ignore")) == ([[5], [8]], [[0], [0]])


@pytest.mark.parametrize(
    "types", [("Home delivery", "Pickup point"), ("Delivery", "Return visit"), ("B", "C", "D"), ("P", "S")]
)
def test_other_kinds_of_stop_are_no_pickups(types):
    assert planned(orders("id", *(f"S{at},{kind},5" for at, kind in enumerate(types)))).pickup is None


def test_a_return_beside_plain_pickups_has_its_own_question():
    table = orders("id", "A,Delivery,5", "B,Pickup,8", "C,Return,2")

    assert asked(stops=table, depots=DEPOTS) == ["other-pickups"]
    assert loads(planned(table, other_pickups="use"))[1] == [[0], [8], [2]]
    assert loads(planned(table, other_pickups="ignore"))[1] == [[0], [8], [0]]


def test_a_row_that_says_delivery_is_not_picked_up_for_its_sign():
    signed = orders("id", "A,Delivery,-5", "B,Pickup,8")
    mixed = orders("id", "A,Delivery,-5", "B,Pickup,8", "C,Delivery,2")

    assert loads(planned(signed)) == ([[5], [0]], [[0], [8]])
    assert asked(stops=mixed, depots=DEPOTS) == ["negative"]
    assert loads(planned(mixed, negative="pickup")) == ([[0], [0], [2]], [[5], [8], [0]])


def test_one_shipment_is_found_among_orders_for_the_depot():
    table = orders("Order no.", "X1,Pickup,5", "X1,Delivery,5", "X2,Pickup,2", "X3,Pickup,3", "X4,Delivery,4")
    read = planned(table, shipments="pairs")

    assert asked(stops=table, depots=DEPOTS) == ["shipments"]
    assert moves(read) == [("X1", "X1 (2)", 5)]
    assert loads(read) == ([[0], [0], [0], [0], [4]], [[0], [0], [2], [3], [0]])
    assert [row for row, _ in faults({"answers": {"shipments": "use"}}, stops=table, depots=DEPOTS)] == [
        4,
        5,
        6,
    ]


def test_an_order_with_one_pickup_and_two_deliveries_is_not_passed_over():
    table = orders("Order no.", "X1,Pickup,5", "X1,Delivery,3", "X1,Delivery,2")

    assert asked(stops=table, depots=DEPOTS) == ["shipments"]


@pytest.mark.parametrize("ids", [("17-P", "17-D"), ("PU17", "DO17"), ("Job 4 pickup", "Job 4 delivery")])
def test_ids_that_differ_only_in_their_end_may_be_a_shipment(ids):
    table = orders("id", f"{ids[0]},Pickup,5", f"{ids[1]},Delivery,5")

    assert asked(stops=table, depots=DEPOTS) == ["shipments"]
    assert moves(planned(table, shipments="use")) == [(*ids, 5)]
    assert not planned(table.replace("Delivery,5", "Delivery,4")).shipments


def test_a_pickup_whose_address_was_not_found_is_no_delivery_from_the_depot():
    table = f"id,pickup_address,{ENDS},demand\nS1,1 High St,1,2,3,4,5\nS2,{{}},,,6,8,2".format

    ((row, message),) = faults(stops=table("5 Mill Rd"), depots=DEPOTS)
    assert row == 3
    assert 'The pickup at "5 Mill Rd" has no coordinates' in message
    assert [planned(table(cell)).demand[3, 0] for cell in ("", "Main warehouse")] == [2, 2]


@pytest.mark.parametrize(
    "table",
    [
        "id,Loading lat,Loading lon,Unloading lat,Unloading lon\nA,48.1,16,48.2,16\nB,48.3,16,48.4,16",
        "id,PU lat,PU lon,DO lat,DO lon\nA,48.1,16,48.2,16\nB,48.3,16,48.4,16",
        "id,Pickup address,Delivery address,lat,lon\nA,High St,Low St,48.2,16\nB,Mill Rd,Elm St,48.4,16",
    ],
)
def test_a_second_place_that_cannot_be_read_is_not_dropped(table):
    assert asked(stops=table, depots="depot,lat,lon\nD,48,16") == ["shipments"]


def test_an_end_whose_longitudes_are_all_unreadable_is_a_fault_of_each_row():
    table = "id,Pickup latitude,Pickup longitude,Drop latitude,Drop longitude\nA,48.1,(1.25),48.2,-1.3"

    ((row, message),) = faults(stops=table, depots="depot,lat,lon\nD,48,-1.2")
    assert row == 2
    assert '"Pickup longitude" is "(1.25)"' in message
