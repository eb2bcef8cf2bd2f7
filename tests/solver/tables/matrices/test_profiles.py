"""Each profile of the fleet travels by its own matrices."""

import pytest

from solver import read
from tests.support.sheets import as_workbook, asked, faults, instance

STOPS = "id,type\nD,depot\nA,\nB,"
PLACED = "id,type,lat,lon\nD,depot,48,16\nA,,48.05,16\nB,,48,16.05"
FLEET = "vehicle,profile\nV1,Van\nB1,cargo bike"


def rows(leg):
    return [["", "D", "A", "B"], ["D", 0, leg, leg + 1], ["A", leg, 0, leg + 2], ["B", leg + 1, leg + 2, 0]]


def grid(leg):
    return "\n".join(",".join(map(str, row)) for row in rows(leg))


def first_legs(read, matrix):
    return [getattr(read.seen_by(each), matrix)[0, 1] for each in read.fleet]


@pytest.mark.parametrize("general", ["van_minutes", "minutes"])
def test_a_matrix_belongs_to_the_profile_in_its_name(general):
    found = instance(stops=STOPS, fleet=FLEET, cargo_bike_minutes=grid(20), **{general: grid(10)})

    assert first_legs(found, "durations") == first_legs(found, "distances") == [10, 20]


def test_profiles_may_share_the_distances_but_not_their_closed_legs():
    closed = grid(20).replace("22", "no road")

    found = instance(stops=STOPS, fleet=FLEET, km=grid(5), van_minutes=grid(10), cargo_bike_minutes=closed)

    assert [float(found.seen_by(each).legs(1, 2)) for each in found.fleet] == [7, float("inf")]


def test_a_list_of_legs_may_name_the_profile_of_each():
    legs = [
        f"{ends},{name},{km},{km * pace}"
        for name, pace in (("van", 2), ("Cargo bike", 4))
        for ends, km in (("D,A", 6), ("D,B", 4), ("A,B", 7))
    ]

    found = instance(stops=PLACED, fleet=FLEET, legs="\n".join(["from,to,profile,km,minutes", *legs]))

    assert first_legs(found, "durations") == [12, 24]


def test_without_profiles_the_types_of_the_vehicles_name_their_matrices():
    found = instance(
        stops=PLACED, fleet="vehicle,type\nV1,Van\nB1,Bike", van_time=grid(10), bike_time=grid(20)
    )

    assert (first_legs(found, "durations"), found.metric) == ([10, 20], "explicit")


def test_the_unit_of_each_matrix_is_found_by_itself():
    found = instance(stops=PLACED, fleet=FLEET, van_time=grid(600), cargo_bike_time=grid(20))

    assert first_legs(found, "durations") == [10, 20]


def test_a_workbook_of_matrices_has_a_sheet_for_each_profile(tmp_path):
    (stops := tmp_path / "stops.csv").write_text(STOPS)
    (fleet := tmp_path / "fleet.csv").write_text(FLEET)
    (times := tmp_path / "times.xlsx").write_bytes(as_workbook(**{"Van": rows(10), "Cargo bike": rows(20)}))

    assert first_legs(read(stops, fleet=fleet, durations=times), "durations") == [10, 20]


def test_a_profile_without_a_matrix_is_a_fault_of_its_row():
    ((row, message),) = faults(stops=STOPS, fleet=FLEET, van_minutes=grid(10))

    assert (row, 'no time matrix for the profile "cargo bike"' in message) == (3, True)


def test_profiles_that_no_matrix_names_are_ignored_only_by_consent():
    assert asked(stops=PLACED, fleet=FLEET) == ["fleet-no-profile"]
    found = instance({"answers": {"fleet-no-profile": "ignore"}}, stops=PLACED, fleet=FLEET)
    assert [(each.count, each.profile) for each in found.fleet] == [(2, "")]


def test_times_that_change_with_the_hour_are_refused_by_name():
    legs = "from,to,departure,minutes\nD,A,8:00,10\nD,A,9:00,14\nD,B,8:00,9\nA,B,8:00,7"

    ((row, message),) = faults(stops=STOPS, legs=legs)

    assert (row, "change with the hour" in message) == (3, True)
