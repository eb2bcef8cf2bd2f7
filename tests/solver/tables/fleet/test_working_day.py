"""A fleet table states each vehicle's trips, breaks, ends and hourly costs."""

import math

import pytest

from solver.model import Break
from tests.solver.tables.one_column import LOADED, fleet
from tests.support.sheets import asked, faults, instance, reading, remarks

VISITS = "id,type,lat,lon\nD,depot,48,16\nHome,depot,48.3,16\nA,,48.1,16\n"


def vehicle(headers, cells, recipe=None, stops=LOADED):
    (only,) = instance(recipe, stops=stops, fleet=f"id,capacity,{headers}\nV1,500,{cells}").fleet
    return only


def rest(length, earliest=0, latest=math.inf):
    return Break(duration=length, windows=((earliest, latest),))


@pytest.mark.parametrize(
    ("title", "cell", "attribute", "value"),
    [
        *((title, 3, "max_trips", 3) for title in ("trips", "Max. Touren", "Viajes por día", "No. of trips")),
        ("trips", "unlimited", "max_trips", math.inf),
        *(
            (title, 30, "duration_cost", 0.5)
            for title in ("hour_cost", "Hourly rate", "Stundensatz", "€/h cost")
        ),
        *((title, 30, "duration_cost", 0.5) for title in ("Costo por hora", "Coût horaire", "Wage per hour")),
        ("Cost per minute", 0.5, "duration_cost", 0.5),
        ("Driving cost per hour", 30, "driving_cost", 0.5),
        ("Max. Lenkzeit (h)", 4.5, "max_driving", 270),
        ("Max drive time", "4:30", "max_driving", 270),
        ("Driving cost per km", 2, "driving_cost", 0),
    ],
)
def test_a_limit_or_cost_is_read_under_the_headers_that_people_use(title, cell, attribute, value):
    said = {"answers": {"fleet-column-driving-cost-per-km": "distance-cost"}}

    assert getattr(vehicle(title, cell, said), attribute) == value


def test_a_cost_of_time_must_say_per_what():
    assert asked(stops=LOADED, fleet=fleet("Time cost", 2, 3)) == ["duration-cost-unit"]
    assert vehicle("Time cost", 2, {"answers": {"duration-cost-unit": "min"}}).duration_cost == 2


@pytest.mark.parametrize(
    ("headers", "cells", "breaks"),
    [
        ("break", "30", [rest(30)]),
        ("break", "0", []),
        ("break,break_earliest,break_latest", "30,11:30,13:00", [rest(30, 690, 780)]),
        ("break,break_earliest,break_latest", ",,", []),
        ("Pausendauer (h),Pause frühestens", "0.75,11:30", [rest(45, 690)]),
        ("Break start,Break end", "12:00,12:45", [rest(45, 720, 720)]),
        ("Lunch", "12:00-12:45", [rest(45, 720, 720)]),
        ("Lunch time,Lunch duration", "12:00,0:45", [rest(45, 720, 720)]),
        # To be over by 14:00, it must start by 13:30.
        ("Break length,Break from,Break to", "30,12:00,14:00", [rest(30, 720, 810)]),
        ("Descanso (min),Inicio descanso,Fin descanso", "30,12:00,12:10", [rest(30, 720, 730)]),
        (
            "break_2,break_2_earliest,break,break_earliest,break_latest",
            "15,15:00,30,12:00,13:00",
            [rest(30, 720, 780), rest(15, 900)],
        ),
        (
            "break1,break1_start,break2,break2_start",
            "30,12:00,15,9:00",
            [rest(15, 540, 540), rest(30, 720, 720)],
        ),
        (
            "earliest,latest,break,break_earliest,break_latest",
            "22:00,6:00,30,23:30,1:00",
            [rest(30, 1410, 1500)],
        ),
        ("earliest,latest,break,break_start", "7,17,30,12", [rest(30, 720, 720)]),
    ],
)
def test_breaks_are_read_in_each_way_to_write_them(headers, cells, breaks):
    assert list(vehicle(headers, cells).breaks) == breaks


@pytest.mark.parametrize(
    ("headers", "cells", "words"),
    [
        (
            "earliest,latest,break,break_earliest",
            "8:00,12:00,30,11:45",
            "outside the shift. It lasts until 12:15",
        ),
        (
            "earliest,break,break_latest",
            "14:00,30,13:00",
            "It starts by 13:00, and the shift begins at 14:00",
        ),
        ("break,break_earliest,break_latest", ",12:00,13:00", "no length"),
        ("break,break_earliest,break_latest", "30,13:00,12:00", "wrong order"),
        ("break,break_start,break_2,break_2_start", "30,12:00,15,12:10", "one after another"),
        ("end", "Mill", 'The end depot "Mill" does not exist'),
        ("depot,trips", "anywhere,2", "no depot at which to reload"),
        ("end_lat,end_lon,open", "48.5,16,yes", "Remove one of the two"),
        ("end_lat,end_lon", "48.5,", '"end_lon" is empty'),
    ],
)
def test_a_day_that_cannot_be_is_a_fault_of_its_row(headers, cells, words):
    ((row, message),) = faults(stops=LOADED, fleet=f"id,capacity,{headers}\nV1,500,{cells}")

    assert row == 2
    assert words in message


@pytest.mark.parametrize(
    ("headers", "cells", "ends"),
    [
        ("depot,end", "D,Home", (0, 1, False)),
        ("Start depot,End depot", "D,home", (0, 1, False)),
        ("depot,end", "D,D", (0, 0, False)),
        ("depot,end,returns", "D,Home,no", (0, 1, False)),
        ("depot,end", "D,anywhere", (0, None, False)),
        ("depot,end", "anywhere,Home", (0, 1, True)),
        ("depot,open_start", "Home,yes", (1, 1, True)),
        ("depot,end_lat,end_lon", "D,48.3,16", (0, 1, False)),
    ],
)
def test_a_route_may_start_and_end_at_any_depot_or_at_none(headers, cells, ends):
    van = vehicle(headers, cells, stops=VISITS)

    assert (van.depot, van.last_node, van.open_start) == ends


def test_numbers_under_end_are_depots_only_if_they_cannot_be_the_end_of_a_shift():
    stops = VISITS.replace("D,", "1,").replace("Home,", "17,")

    assert vehicle("depot,end", "1,17", stops=stops).end == 1
    assert vehicle("depot,start,end", "1,8,17", stops=stops).latest == 17 * 60


def test_an_end_with_coordinates_becomes_a_depot_at_which_nobody_starts():
    read = instance(
        stops=LOADED, fleet="id,capacity,end_lat,end_lon\nV1,500,48.5,16\nV2,500,48.5,16\nV3,500,,"
    )

    assert (read.ids, read.depots) == (("D", "End of V1", "A", "B"), 2)
    assert [(each.ids, each.depot, each.end) for each in read.fleet] == [
        (("V1", "V2"), 0, 1),
        (("V3",), 0, None),
    ]
    assert "No vehicle starts" not in remarks(read)


def test_vehicles_that_start_from_home_need_no_depot():
    read = instance(
        stops="id,lat,lon\nA,48.1,16\nB,48.2,16", fleet="driver,home_lat,home_lon\nAnn,48,16\nBo,48.3,16"
    )

    assert (read.ids, read.depots) == (("Start of Ann", "Start of Bo", "A", "B"), 2)
    assert [each.depot for each in read.fleet] == [0, 1]


def test_a_start_away_from_the_goods_is_asked_about():
    files = {"stops": LOADED, "fleet": "id,capacity,start_lat,start_lon\nV1,500,48.5,16"}

    assert asked(**files) == ["fleet-starts"]
    assert [instance({"answers": {"fleet-starts": each}}, **files).depots for each in ("use", "ignore")] == [
        2,
        1,
    ]


def test_the_whole_day_can_be_entered_by_hand():
    day = {
        "skills": "Crane; ladder",
        "end_lat": "48.5",
        "end_lon": "16",
        "max_trips": "2",
        "duration_cost": "30",
    }
    day |= {"break_duration": "30", "break_earliest": "12:00", "break_latest": "13:00"}

    van, plain = instance({"fleet": [day, {"open_start": True}]}, stops=LOADED).fleet

    assert (van.skills, van.end, van.max_trips, van.duration_cost) == ({"crane", "ladder"}, 1, 2, 0.5)
    assert (van.breaks, plain.breaks, plain.open_start) == ((rest(30, 720, 780),), (), True)


def test_an_end_by_coordinates_has_no_place_in_a_matrix():
    files = {"stops": LOADED, "km": ",D,A,B\nD,0,12,9\nA,12,0,14\nB,9,14,0"}

    fault, *_ = reading(**files, fleet="id,capacity,depot,end_lat,end_lon\nV1,500,D,48.5,16").faults

    assert (fault.sheet, fault.row, '"End of V1"' in fault.message) == ("fleet.csv", 2, True)


def test_a_depot_at_which_vehicles_end_is_not_assumed_to_be_their_start():
    van = vehicle("end", "Home", stops=VISITS)

    assert (van.depot, van.end) == (0, 1)


@pytest.mark.parametrize("title", ["break", "trips", "hour_cost", "break_earliest"])
def test_a_documented_column_is_not_dropped_because_all_its_cells_are_bad(title):
    assert [row for row, _ in faults(stops=LOADED, fleet=fleet(title, "lots", "more"))] == [2, 3]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [("Break,Lunch,Lunch start", "15,30,12:00"), ("Lunch break start,Break,Lunch break", "12:00,15,30")],
)
def test_each_named_break_keeps_its_own_time(headers, cells):
    assert set(vehicle(headers, cells).breaks) == {rest(15), rest(30, 720, 720)}


def test_a_narrow_fleet_with_a_start_an_end_and_a_duration_is_no_list_of_legs():
    assert vehicle("Break start,Break end,Break duration", "11:00,14:00,30").breaks == (rest(30, 660, 810),)


@pytest.mark.parametrize(
    ("title", "cell", "key"),
    [
        ("Rest time (h)", 11, "fleet-breaks"),
        ("Min trips", 2, "fleet-trips"),
        ("Max reloads", 1, "fleet-trips"),
        ("Multi-trip", "yes", "fleet-trips"),
        ("Can reload", "yes", "fleet-trips"),
        ("End coordinates", '"48.3,16.2"', "fleet-start"),
    ],
)
def test_a_rule_in_another_form_is_neither_misread_nor_dropped(title, cell, key):
    assert asked(stops=LOADED, fleet=fleet(title, cell, cell)) == [key]


def test_a_short_rest_and_an_end_at_the_depot_need_no_question():
    assert vehicle("Rest time (h),End coordinates", '0.5,"48.0,16.0"').breaks == (rest(30),)


def test_a_limit_per_trip_applies_to_a_day_of_several_trips_only_if_the_user_agrees():
    headers, key = "trips,Max stops per trip", "fleet-column-max-stops-per-trip"

    assert vehicle(headers, "1,5").max_stops == 5
    assert asked(stops=LOADED, fleet=f"id,capacity,{headers}\nV1,500,3,5") == [key]
    assert vehicle(headers, "3,5", {"answers": {key: "use"}}).max_stops == 5
    assert vehicle(headers, "3,5", {"answers": {key: "ignore"}}).max_stops == math.inf


def test_an_unreadable_coordinate_of_an_end_names_its_row():
    ((row, message),) = faults(
        stops=LOADED, fleet="id,capacity,End latitude,End longitude\nV1,500,48.3,(16.2)"
    )

    assert row == 2
    assert '"End longitude" is "(16.2)"' in message
