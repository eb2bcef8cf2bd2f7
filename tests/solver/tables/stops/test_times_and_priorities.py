"""Several windows, release, setup and loading times, priorities and prizes."""

import math

import pytest

from tests.solver.tables.one_column import stops
from tests.support.sheets import asked, faults, instance


def one_stop(headers, cells):
    return f"id,type,lat,lon,{headers}\nD,depot,48,16\nA,,48.1,16,{cells}"


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("earliest,latest,earliest_2,latest_2", "9:00,12:00,14:00,17:00"),
        ("earliest,latest,earliest_2,latest_2", "14,17,9,12"),
        ("tw_start_1,tw_end_1,tw_start_2,tw_end_2,tw_start_3,tw_end_3", "9:00,12:00,14:00,17:00,0,0"),
        ("Von,Bis,Von2,Bis2", "9:00,12:00,14:00,17:00"),
        ("Open,Close,Open,Close", "9:00,12:00,14:00,17:00"),
        ("window,window 2,window 3", "9:00-10:00,10:00-12:00,14:00-17:00"),
        ("window", "9:00-12:00; 14:00-17:00"),
        ("window", "9-12;14-17"),
        ("Horario", '"9:00-12:00, 14:00-17:00"'),
        ("Opening hours", "9 am - 12 pm and 2 pm - 5 pm"),
    ],
)
def test_a_stop_may_have_several_windows(headers, cells):
    read = instance(stops=one_stop(headers, cells))

    assert (read.several_windows, read.windows[1].tolist()) == (((), ((540, 720), (840, 1020))), [540, 1020])


def test_a_second_window_alone_is_the_only_one():
    read = instance(stops=one_stop("earliest,latest,earliest_2,latest_2", ",,14:00,17:00"))

    assert (read.several_windows, read.windows[1].tolist()) == ((), [840, 1020])


def test_a_second_window_may_be_on_a_twelve_hour_clock():
    table = one_stop("window", "9:00-12:00; 2:00-5:00")

    assert asked(stops=table) == ["stops-early"]
    assert instance({"answers": {"stops-early": "afternoon"}}, stops=table).windows_of(1)[1] == (840, 1020)


def test_in_a_night_shift_early_windows_and_releases_are_on_the_next_day():
    table = one_stop("window,release", "22:00-23:00; 02:00-03:00,00:30")

    read = instance(stops=table, fleet="vehicle,earliest,latest\nV1,21:00,6:00")

    assert (read.windows_of(1), read.release[1]) == (((1320, 1380), (1560, 1620)), 1470)


@pytest.mark.parametrize(
    ("table", "row", "words"),
    [
        (one_stop("window", "9:00-12:00; 11:00-17:00"), 3, "9:00 to 12:00 and 11:00 to 17:00 overlap"),
        (one_stop("earliest,latest,earliest_2,latest_2", "9:00,10:00,12:00,11:00"), 3, "before it begins"),
        ("id,type,x,y,window\nD,depot,0,0,8:00-12:00;13:00-18:00\nA,,3,4,", 2, "only one window"),
    ],
)
def test_windows_that_cannot_be_are_a_fault_of_their_row(table, row, words):
    ((number, message),) = faults(stops=table)

    assert number == row
    assert words in message


def test_one_visit_for_several_orders_keeps_the_times_that_suit_them_all():
    orders = "customer,demand,pickup,window\nA,1,2,8:00-10:00; 14:00-16:00\nA,3,4,9:00-15:00"

    read = instance(
        {"answers": {"joined-repeats": "add"}}, stops="customer,x,y\ndepot,0,0\nA,3,4", orders=orders
    )

    assert (read.windows_of(1), read.demand[1, 0], read.pickup[1, 0]) == (((540, 600), (840, 900)), 4, 6)


@pytest.mark.parametrize(
    ("headers", "cells", "release"),
    [
        ("release", "9:30", 570),
        ("earliest,latest,Release time", "10,12,9", 540),
        ("latest,release", "2026-05-02 12:00,2026-05-02 09:00", 540),
    ],
)
def test_a_release_is_a_time_like_those_of_the_windows(headers, cells, release):
    assert instance(stops=one_stop(headers, cells)).release.tolist() == [0, release]


def test_goods_that_were_ready_yesterday_do_not_move_the_plan():
    read = instance(stops=one_stop("latest,release", "2026-05-02 12:00,2026-05-01 09:00"))

    assert (read.release, read.windows[1, 1]) == (None, 720)


def test_stops_at_one_place_share_their_setup():
    table = "id,type,x,y,{}\nD,depot,0,0,\nA,,3,4,5\nB,,3,4,5\nC,,0,0,5".format

    assert instance(stops=table("Rüstzeit")).address.tolist() == [0, 1, 1, 0]
    assert instance(stops=table("service")).address is None


def test_without_coordinates_the_matrix_shows_which_stops_share_an_address():
    table = "id,type,postcode,setup\nD,depot,P0,\nA,,P1,5\nB,,P1,5"

    assert instance(stops=table, km=",P0,P1\nP0,0,12\nP1,13,0").address.tolist() == [0, 1, 1]


@pytest.mark.parametrize("title", ["service", "Loading time (min)", "Beladezeit"])
def test_a_table_of_depots_gives_their_loading_time(title):
    read = instance(stops="id,x,y,service\nA,3,4,5", depots=f"depot,x,y,{title}\nD,0,0,30")

    assert read.service.tolist() == [30, 5]


def test_a_depot_among_the_stops_has_a_loading_time_only_if_it_is_marked():
    table = "id,type,x,y,service\nD,{},0,0,30\nA,,3,4,5".format

    assert [instance(stops=table(mark)).service[0] for mark in ("depot", "")] == [30, 0]
    assert instance({"answers": {"loading": "use"}}, stops=table("")).service[0] == 30


@pytest.mark.parametrize(
    ("title", "cells", "levels"),
    [
        ("priority", (0, 1, 2), [0, 1, 2]),
        ("priority", (1, "", 5), [1, 0, 5]),
        ("Prio", (10, 50, 100), [10, 50, 100]),
        ("Priority", ("Low", "", "High"), [0, 1, 10]),
        ("Prioridad", ("baja", "alta", "urgente"), [0, 10, 100]),
        ("Priority", ("C", "B", "A"), [1, 2, 3]),
        ("Priority level", ("P2", "", "P0"), [1, 0, 3]),
    ],
)
def test_priorities_count_upwards_however_they_are_written(title, cells, levels):
    assert instance(stops=stops(title, *cells)).priority.tolist() == [0, *levels]


def test_priorities_of_1_2_3_are_used_only_once_their_order_is_known():
    table, van = stops("priority", 1, 2, 3, demand=True), "vehicle,capacity\nvan,{}".format

    assert asked(stops=table, fleet=van(14)) == ["priority-order"]
    assert instance(stops=table, fleet=van(15)).priority is None
    assert instance({"answers": {"priority-order": "lowest"}}, stops=table).priority.tolist() == [0, 3, 2, 1]
    assert instance({"answers": {"priority-order": "highest"}}, stops=table).priority.tolist() == [0, 1, 2, 3]


def test_equal_priorities_set_no_rule_and_a_bad_one_is_a_fault():
    assert instance(stops=stops("priority", 5, 5)).priority is None
    assert [row for row, _ in faults(stops=stops("priority", 0, 5, "soon"))] == [5]


def test_only_a_stop_with_a_prize_may_be_left_out():
    table = stops("prize", 25, "", 0)

    assert instance(stops=table).prize.tolist() == [math.inf, 25, math.inf, math.inf]
    assert instance({"answers": {"zero-prize": "optional"}}, stops=table).prize[3] == 0
    assert instance(stops=stops("prize", 0, 0)).prize is None


def test_a_required_stop_is_served_whatever_its_prize():
    table = "id,type,x,y,prize,required\nD,depot,0,0,,\nA,,3,4,25,yes\nB,,6,8,0,no"

    assert instance(stops=table).prize.tolist() == [math.inf, math.inf, 0]


def test_a_penalty_is_a_prize_if_the_user_says_so():
    assert instance({"answers": {"prizes": "use"}}, stops=stops("Drop penalty", 25)).prize[1] == 25


def test_with_prizes_a_time_matrix_does_not_make_duration_the_objective():
    files = {"stops": "id,type,prize\nD,depot,\nA,,25", "minutes": ",D,A\nD,0,12\nA,13,0"}

    assert instance(**files).objective == "cost"


@pytest.mark.parametrize("title", ["pickup", "prize", "release", "setup", "earliest_2"])
def test_a_documented_column_is_not_dropped_because_its_only_cell_is_bad(title):
    assert [row for row, _ in faults(stops=stops(title, "lots", demand=True))] == [3]


def test_a_first_window_needs_no_start_to_have_a_second():
    read = instance(stops=one_stop("latest,earliest_2,latest_2", "10:00,14:00,17:00"))

    assert read.windows_of(1) == ((0, 600), (840, 1020))


@pytest.mark.parametrize(("cells", "levels"), [((1, 3, 3), [3, 1, 1]), ((1, 3, 5), [5, 3, 1])])
def test_a_scale_with_a_gap_may_run_either_way_too(cells, levels):
    table = stops("Priority", *cells, demand=True)

    assert asked(stops=table, fleet="vehicle,capacity\nvan,10") == ["priority-order"]
    assert instance({"answers": {"priority-order": "lowest"}}, stops=table).priority.tolist() == [0, *levels]


@pytest.mark.parametrize(
    "title", ["Closed", "Lunch break", "No delivery between", "Not available", "Cerrado"]
)
def test_the_hours_in_which_a_stop_is_closed_are_not_its_window(title):
    table = stops(title, "12:00-13:00", "12:30-14:00")
    (key,) = asked(stops=table)

    assert not instance({"answers": {key: "ignore"}}, stops=table).has_windows


@pytest.mark.parametrize("title", ["Goods ready", "Ready at depot", "Earliest dispatch"])
def test_the_time_at_which_goods_are_ready_is_offered_as_their_release(title):
    table = stops(title, "9:00", "10:00")
    (key,) = asked(stops=table)
    read = instance({"answers": {key: "release"}}, stops=table)

    assert (read.release.tolist(), read.has_windows) == ([0, 540, 600], False)
