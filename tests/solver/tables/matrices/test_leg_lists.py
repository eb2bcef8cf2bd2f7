"""Lists of legs: how they are recognised, which way they run, and what their further columns say."""

import math

import numpy as np
import pytest

from solver.formats.size_checks import OTHER_ROWS
from solver.limits import STOPS
from solver.reading.screening import screen
from tests.solver.tables.matrices.samples import (
    IDS,
    KM,
    NAMES,
    PAIRS,
    POINTS,
    UPPER,
    asked,
    but,
    grid,
    legs,
    list_of_legs,
    stops,
)
from tests.support.sheets import as_text, instance

CLOSED = but(KM, {(1, 2): math.inf})


def listing(first, second, values=KM, pairs=PAIRS):
    return [[first, second, "km"], *([IDS[a], IDS[b], values[a, b]] for a, b in pairs)]


def with_column(title, cell, pairs=PAIRS):
    header, *rows = listing("from", "to", pairs=pairs)
    return [[*header, title], *([*row, cell(*leg)] for row, leg in zip(rows, pairs, strict=True))]


def marked(title, odd, usual):
    return with_column(title, lambda a, b: odd if (a, b) == (1, 2) else usual)


@pytest.mark.parametrize(
    "ends",
    [
        *("Départ,Arrivée", "Partenza,Arrivo", "Z,Do", "De,Vers", "Van,Naar", "De,A", "Da,A", "De,Para"),
        *("Från,Till", "Откуда,Куда", "出发地,目的地", "Punto de salida,Punto de llegada", "i,j"),
        *("Startort,Zielort", "node_i,node_j", "FromNode,ToNode", "Start,End", "Vertrek,Aankomst"),
    ],
)
def test_the_headers_tell_the_direction_in_either_order(ends):
    start, end = ends.split(",")
    for rows in (listing(start, end), listing(end, start, KM.T)):
        assert legs(rows) == pytest.approx(KM)
        assert instance(stops=stops(), legs=as_text(rows)).distances == pytest.approx(KM)


@pytest.mark.parametrize("ends", ["a,b", "a,z", "id1,id2", "mihin,mista"])
def test_other_headers_are_asked_about_if_the_direction_matters(ends):
    first, second = ends.split(",")
    rows = listing(first, second)
    assert asked(rows) == ["distances-direction"]
    assert legs(rows, direction=first) == pytest.approx(KM)
    assert legs(rows, direction=second) == pytest.approx(KM.T)
    assert legs(listing(first, second, UPPER + UPPER.T)) == pytest.approx(UPPER + UPPER.T)
    half = [(a, b) for a, b in PAIRS if a < b]
    assert legs(listing(first, second, pairs=half)) == pytest.approx(UPPER + UPPER.T)


def test_a_list_without_headers_is_asked_about():
    assert asked(listing("", "")[1:]) == ["distances-direction"]


def test_one_closed_leg_makes_the_direction_matter():
    assert asked(listing("a", "b", but(UPPER + UPPER.T, {(1, 2): math.inf}))) == ["distances-direction"]


def test_one_answer_turns_both_distances_and_times():
    rows = [["a", "b", "km", "minutes"], *([IDS[a], IDS[b], KM[a, b], 2 * KM[a, b]] for a, b in PAIRS)]
    found = instance({"answers": {"distances-direction": "b"}}, stops=stops(), m=as_text(rows))
    assert found.distances == pytest.approx(KM.T)
    assert found.durations == pytest.approx(2 * KM.T)


def test_a_list_too_short_to_show_a_pattern_is_told_by_its_headers():
    recipe = {"sheets": {"m.csv": {"role": "distances"}}}
    found = instance(recipe, stops="id,name\nD,Yard\nA,Mill", m="Naar,Van,km\nA,D,12\nD,A,16")
    assert found.distances.tolist() == [[0, 12], [16, 0]]


def test_a_grid_of_places_called_i_and_j_is_no_list():
    found = instance(stops="id,name\nH,Yard\nI,Mill\nJ,Inn", distances=",H,I,J\nH,0,1,2\nI,3,0,4\nJ,5,6,0")
    assert found.distances.tolist() == [[0, 1, 2], [3, 0, 4], [5, 6, 0]]


def test_a_long_list_is_not_refused_as_too_many_stops():
    screen(("Arrivée,Départ,km\n" + "A,B,1\n" * (STOPS.most + 2 * OTHER_ROWS)).encode())


@pytest.mark.parametrize("corner", ["Arrivée \\ Départ", "Naar/Van", "Do/Z"])
def test_a_corner_that_puts_the_end_first_is_understood_in_the_same_words(corner):
    assert asked([[corner, *IDS], *grid()[1:]]) == ["distances-direction"]


@pytest.mark.parametrize(
    ("title", "odd", "usual"),
    [
        ("open", "no", "yes"),
        ("befahrbar", "0", "1"),
        ("road", "false", "true"),
        ("flag", "x", ""),
        ("note", "bridge is out", ""),
        ("note", "not closed", ""),
        ("huomautus", "suljettu", "auki"),
        ("road type", "gesperrt", "local"),
        ("max weight", "3.5", ""),
    ],
)
def test_a_column_that_may_close_a_leg_is_asked_about(title, odd, usual):
    rows, key = marked(title, odd, usual), f"column-{title.replace(' ', '-')}"
    assert asked(rows) == [f"distances-{key}"]
    assert legs(rows, **{key: odd.replace(" ", "-")}) == pytest.approx(CLOSED)
    assert legs(rows, **{key: "ignore"}) == pytest.approx(KM)


@pytest.mark.parametrize("usual", ["", "nan", "OK"])
def test_a_note_that_leaves_no_doubt_closes_its_leg(usual):
    assert legs(marked("note", "Road closed", usual)) == pytest.approx(CLOSED)


def test_several_values_may_close_legs_among_many_that_do_not():
    notes = {(1, 2): "closed until May", (3, 4): "Vollsperrung"} | {(0, b): f"gate {b}" for b in range(7)}
    rows = with_column("note", lambda a, b: notes.get((a, b), ""))
    assert asked(rows) == ["distances-column-note"]
    assert np.argwhere(np.isinf(legs(rows, column_note="all-of-these"))).tolist() == [[1, 2], [3, 4]]
    assert np.isinf(legs(rows, column_note="all-others")).sum() == 8


HARMLESS = {
    "open": lambda a, b: "yes",
    "note": lambda a, b: "",
    "toll": lambda a, b: "yes" if a > b else "no",
    "cost": lambda a, b: a * b,
    "road type": lambda a, b: "motorway" if a > b else "local",
    "via": lambda a, b: f"B{a}{b}",
    "updated": lambda a, b: f"2024-05-0{a + 1}",
    "to_name": lambda a, b: [*NAMES[:6], "Closed Loop Ltd"][b],
    "asiakas": lambda a, b: NAMES[b],
    "to_lat": lambda a, b: POINTS[b, 0],
    "leg": lambda a, b: 7 * a + b,
}


@pytest.mark.parametrize("title", HARMLESS)
def test_a_harmless_column_raises_no_question(title):
    assert legs(with_column(title, HARMLESS[title])) == pytest.approx(KM)


def test_a_one_way_leg_does_not_give_its_way_back():
    rows = with_column("oneway", lambda a, b: int((a, b) == (1, 2)), [(a, b) for a, b in PAIRS if a < b])
    assert legs(rows) == pytest.approx(but(UPPER + UPPER.T, {(2, 1): math.inf}))


@pytest.mark.parametrize(
    "header", [["source", "target", "km"], ["InputID", "TargetID", "Distance"], ["i", "j", "dist"]]
)
def test_a_list_of_legs_is_told_by_its_values(header):
    rows = list_of_legs(header, lambda a, b: [IDS[a], IDS[b], KM[a, b]])
    assert instance(stops=stops(), legs=as_text(rows)).distances == pytest.approx(KM)


def test_a_list_of_legs_may_begin_with_their_ends_and_hold_coordinates():
    header = ["to", "to_lat", "to_lon", "from", "km"]
    rows = list_of_legs(header, lambda a, b: [IDS[b], *POINTS[b], IDS[a], KM[a, b]])
    assert legs(rows) == pytest.approx(KM)


def test_stops_whose_figures_pair_up_by_chance_are_no_list_of_legs():
    rows = [["id", "demand", "service time"], ["D", 1, 1], ["A", 1, 2], ["B", 2, 1], ["C", 2, 2]]
    matrix = ",D,A,B,C\nD,0,1,2,3\nA,1,0,1,2\nB,2,1,0,1\nC,3,2,1,0"
    assert instance(stops=as_text(rows), distances=matrix).demand.sum() == 5


def test_which_of_two_lengths_counts_is_asked():
    header = ["origin_id", "destination_id", "entry_cost", "network_cost"]
    rows = list_of_legs(header, lambda a, b: [IDS[a], IDS[b], 4 + a, KM[a, b]])
    assert "distances-column" in asked(rows)
    assert legs(rows, column="network-cost") == pytest.approx(KM)


@pytest.mark.parametrize("header", [["distance_text", "distance_value"], ["distance_mi", "distance_m"]])
def test_one_length_in_two_forms_is_not_asked_about(header):
    def row(a, b):
        first = f"{KM[a, b]:.0f} km" if "text" in header[0] else KM[a, b] / 1.609344
        return [IDS[a], IDS[b], first, KM[a, b] * 1000]

    assert legs(list_of_legs(["from", "to", *header], row)) == pytest.approx(KM)


def test_a_column_may_say_which_legs_are_closed():
    def marked(title, closed, usual):
        cells = {leg: closed if leg == (1, 2) else usual for leg in PAIRS}
        return list_of_legs(["from", "to", "km", title], lambda a, b: [IDS[a], IDS[b], KM[a, b], cells[a, b]])

    expected = pytest.approx(but(KM, {(1, 2): math.inf}))
    assert legs(marked("status", "ZERO_RESULTS", "OK")) == expected
    assert asked(marked("closed", "x", "")) == ["distances-column-closed"]
    assert legs(marked("closed", "x", ""), column_closed="x") == expected
