"""An unused column is asked about if it could change the plan, and not if it is harmless."""

import pytest

from tests.solver.tables.one_column import LOADED, VANS, fleet, names, stops
from tests.support.sheets import asked, instance


@pytest.mark.parametrize(
    ("title", "cells", "key", "answer", "value", "expected"),
    [
        ("Appointment", ("9:00", "10:30"), "column-appointment", "latest", "windows", [0, 540]),
        ("Time on site", (10, 15), "column-time-on-site", "service", "service", 10),
        ("Waste_kg", (7, 9), "column-waste-kg", "demand", "demand", [5, 7]),
    ],
)
def test_a_column_that_may_matter_is_asked_about(title, cells, key, answer, value, expected):
    table = stops(title, *cells, demand=True)

    assert asked(stops=table) == [key]
    assert getattr(instance({"answers": {key: answer}}, stops=table), value)[1].tolist() == expected
    assert getattr(instance({"answers": {key: "ignore"}}, stops=table), value)[1].tolist() != expected
    assert asked({"sheets": {"stops.csv": {"columns": {5: {"field": "ignored"}}}}}, stops=table) == []


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        *(
            (title, (3, 1))
            for title in ("zone", "priority", "floor", "price", "sequence", "distance_km", "Route")
        ),
        ("created_at", ("2024-05-01 9:12", "2024-05-02 17:40")),
        ("Order date", ("2024-05-01", "2024-05-02")),
        ("Delivery date", ("2024-05-03", "2024-05-03")),
        ("Order time", ("2024-05-01 9:12", "2024-05-02 17:40")),
        ("Invoice date", ("2024-05-01 9:12", "2024-05-02 17:40")),
        ("Amount due", (245.5, 189)),
        ("Weight ticket no", (10234, 55810)),
        ("Shift manager", ("Ann", "Bo")),
        ("Bags", (3, 1)),
        ("Service", ("Express", "Standard")),
        ("Status", ("open", "new")),
        ("Tail lift", ("no", "no")),
        ("pickup", (0, 0)),
        ("depot_lat", (48, 48)),
    ],
)
def test_a_harmless_column_of_the_stops_gets_no_question(title, cells):
    assert instance(stops=stops(title, *cells, demand=True), fleet=VANS).stops == 2


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        *(
            (title, (12, 19))
            for title in ("Year", "odometer_km", "Fuel tank (l)", "co2_per_km", "Length (m)")
        ),
        ("Tail lift", ("yes", "no")),
        ("Status", ("active", "active")),
        ("Service due", ("2025-01-03", "2025-02-04")),
        ("trips", (1, 1)),
        ("Purchase price", (21000, 34000)),
        ("Cost centre", (4100, 4200)),
        ("Mileage", (81000, 124000)),
        ("Seats", (3, 2)),
        ("Lease end", ("2027-01-03", "2028-02-04")),
    ],
)
def test_a_harmless_column_of_the_fleet_gets_no_question(title, cells):
    assert names(instance(stops=LOADED, fleet=fleet(title, *cells))) == ["V1", "V2"]


def test_two_columns_of_any_name_may_be_a_window():
    table = "id,x,y,a,b\nD,0,0,0,1236\nA,3,4,{}\nB,6,8,825,870".format

    assert asked(stops=table("912,967")) == ["window"]
    assert instance({"answers": {"window": "yes"}}, stops=table("912,967")).windows[1].tolist() == [912, 967]
    assert asked(stops=table("912,67")) == []


def test_two_columns_of_unix_times_may_be_a_window():
    table = "id,lat,lon,t0,t1\nD,48,16,,\nA,48.1,16,1773734400,1773741601\nB,48.2,16,1773734407,1773748800"

    assert asked(stops=table) == ["window"]


def test_notes_that_are_all_windows_are_windows():
    assert instance(stops=stops("Notes", "8:00-10:00", "14:00-16:00")).windows[2].tolist() == [840, 960]
