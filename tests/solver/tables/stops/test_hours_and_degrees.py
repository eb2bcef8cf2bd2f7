"""Times and coordinates whose numbers alone do not say what they are."""

import math

import pytest

from tests.support.sheets import asked, instance, reading

DAY = 24 * 60
EIGHT = 1_715_673_600  # 8:00 UTC on 14 May 2024.


def table(*windows):
    """The first window is the depot's."""
    rows = [f"P{rank},{'' if rank else 'depot'},48.{rank},16,{hours}" for rank, hours in enumerate(windows)]
    return "\n".join(["id,type,lat,lon,earliest,latest", *rows])


def hours(read):
    return (read.windows / 60).tolist()


@pytest.mark.parametrize(
    ("window", "expected"),
    [
        ("22:00,23:00", [22, 23]),
        ("23:00,1:00", [23, 25]),
        ("1:00,2:00", [25, 26]),
        ("0:00,2:00", [24, 26]),
        (",2:00", [0, 26]),
        ("3:00,", [27, math.inf]),
        ("0:00,24:00", [0, 30]),
        ("10:00,12:00", [10, 12]),
    ],
)
@pytest.mark.parametrize("by", ["depot", "shift"])
def test_in_a_night_from_20_to_6_early_windows_are_the_next_morning(by, window, expected):
    files = {"stops": table("20:00,6:00", window)}
    if by == "shift":
        files = {"stops": table(",", window), "fleet": "vehicle,shift\nvan,20:00-06:00"}

    assert hours(instance(**files))[1] == expected


def test_a_shift_after_midnight_lies_within_the_night_of_its_depot():
    (van,) = instance(stops=table("20:00,6:00", "2:00,3:00"), fleet="vehicle,shift\nvan,1:00-5:00").fleet

    assert (van.earliest, van.latest) == (DAY + 60, DAY + 300)


def test_a_bar_that_closes_after_midnight_does_not_move_a_morning_delivery():
    assert hours(instance(stops=table("6:00,20:00", "18:00,2:00", "0:00,8:00")))[1:] == [[18, 26], [0, 8]]


@pytest.mark.parametrize(("answer", "end"), [("afternoon", 14), ("next-day", 26)])
def test_six_to_two_is_eight_hours_or_twenty(answer, end):
    stops = table("6:00,2:00", "9:00,10:00")

    assert asked(stops=stops) == ["stops-ends"]
    assert hours(instance({"answers": {"stops-ends": answer}}, stops=stops))[0] == [6, end]


def test_swapped_office_hours_are_no_night():
    assert [fault.row for fault in reading(stops=table("6:00,20:00", "17:00,9:00")).faults] == [3]


def test_whole_hours_hold_for_the_fleet_too():
    read = instance(stops=table("8,18", "9,12"), fleet="vehicle,earliest,latest\nvan,7,15")

    assert (hours(read), read.fleet[0].latest) == ([[8, 18], [9, 12]], 900)


def test_standard_headers_do_not_make_clock_times_minutes():
    assert asked(stops=table("800,1800", "900,1200")) == ["times"]


def test_one_table_in_minutes_settles_another_that_could_be_clock_times():
    read = instance(stops=table("600,1200", "600,900"), fleet="vehicle,earliest,latest\nvan,480,1080")

    assert hours(read)[1] == [10, 15]


@pytest.mark.parametrize("scale", [1, 1000])
def test_beside_unix_times_a_service_may_be_in_seconds(scale):
    stops = (
        f"id,lat,lon,earliest,latest,service\nD,48,16,{EIGHT * scale},{9_999_999_999 * scale},0\n"
        f"A,48.1,16,{(EIGHT + 3600) * scale},{(EIGHT + 7200) * scale},{{}}"
    ).format
    read = instance(stops=stops(300))

    assert (hours(read), read.service[1]) == ([[8, math.inf], [9, 10]], 5)
    assert asked(stops=stops(90)) == ["service-unit"]


def test_unix_times_beside_a_shift_on_the_clock_need_the_time_zone():
    files = {"stops": table(",", f"{EIGHT},{EIGHT + 3600}"), "fleet": "vehicle,shift\nvan,8:00-16:00"}

    assert asked(**files) == ["time-zone"]
    assert hours(instance({"answers": {"time-zone": "+2"}}, **files))[1] == [10, 11]
    assert hours(instance({"answers": {"time-zone": "-10"}}, **files))[1] == [22, 23]


@pytest.mark.parametrize(
    "rows",
    [
        "10.012345,60.012345\n10.212345,60.012345",
        "16.37,48.21\n16.35,48.25",
        "-0.1969,5.5560\n-0.2101,5.6037",
        "2.159,41.3888\n20.4651,44.804\n13.4105,52.5244",
        "-122.4194,37.7749\n-87.6298,41.8781",
    ],
    ids=["a town", "two decimals", "near the origin", "Europe", "America"],
)
def test_degrees_under_x_and_y_are_not_planned_in_the_plane(rows):
    assert asked(stops=f"x,y\n{rows}") == ["axes"]
    assert instance({"answers": {"axes": "lon-lat"}}, stops=f"x,y\n{rows}").coordinates[0, 1] == float(
        rows.split(",")[0]
    )


@pytest.mark.parametrize(
    "rows", ["40,50\n45,68\n42,66", "0.1234,0.9876\n0.5432,0.2345", "3.1415,92.653\n58.979,3.2384\n99.5,50.1"]
)
def test_points_in_a_plane_get_no_question(rows):
    assert not instance(stops=f"x,y\n{rows}").geographic


def timed(columns, *cells):
    rows = (f"S{rank},48.{rank},16,{cell}" for rank, cell in enumerate(cells))
    return "\n".join([f"id,lat,lon,{columns}", *rows])


@pytest.mark.parametrize(
    ("cells", "answers", "window"),
    [
        (("0,9999", "9,12", "13,17"), {"times": "h"}, [780, 1020]),
        (("18,30", "20,23", "22,26"), {"times": "h"}, [1320, 1560]),
        (("0,7200", "600,3600", "1800,5400"), {"times": "s"}, [30, 90]),
        (("8,18", "9,12", "1,5"), {"stops-early": "afternoon"}, [780, 1020]),
    ],
)
def test_times_that_would_be_odd_as_they_stand_are_asked_about(cells, answers, window):
    table = timed("earliest,latest", *cells)

    assert asked(stops=table) == list(answers)
    assert instance({"answers": answers}, stops=table).windows[2].tolist() == window


@pytest.mark.parametrize("cell", ["01:00,05:00", "1 am,5 am", "60,300"])
def test_the_early_morning_needs_no_question_where_it_is_clear(cell):
    read = instance(stops=timed("earliest,latest", ",", "9:00,12:00", cell))

    assert read.windows[2].tolist() == [60, 300]


@pytest.mark.parametrize(
    ("cell", "unit", "minutes"), [("9,12,2", "h", 120), ("1773734400000,1773741600000,300000", "ms", 5)]
)
def test_a_service_may_be_in_the_unit_of_the_windows(cell, unit, minutes):
    table = timed("earliest,latest,service", ",,", cell)

    assert asked(stops=table) == ["service-unit"]
    assert instance({"answers": {"service-unit": unit}}, stops=table).service[1] == pytest.approx(minutes)


def test_a_zero_among_unix_times_is_no_limit():
    read = instance(stops=timed("earliest,latest", "0,0", "1773734400,1773741600"))

    assert read.windows.tolist() == [[0, math.inf], [480, 600]]


def test_towns_with_two_decimals_look_like_degrees():
    assert asked(stops="id,x,y\nParis,2.35,48.85\nLyon,4.83,45.76\nBordeaux,-0.58,44.84") == ["axes"]
