"""The unit of a matrix, whether it is stated or judged by the coordinates."""

import math

import numpy as np
import pytest

from tests.solver.tables.matrices.samples import (
    IDS,
    KM,
    LINES,
    POINTS,
    asked,
    but,
    grid,
    legs,
    list_of_legs,
    read,
    stops,
)
from tests.support.sheets import as_text, instance, reading


@pytest.mark.parametrize(
    ("values", "factor"),
    [
        (KM, 1),
        (LINES.round(), 1),
        (KM * 1000, 0.001),
        ((KM / 1.609344).round(), 1.609344),
        (but(KM / 1.609344, {(1, 2): 1, (2, 1): 1}), 1.609344),
        (but(KM, {(1, 2): 1, (2, 1): 1}), 1),
    ],
    ids=["km", "whole straight km", "m", "whole miles", "miles but one", "km but one"],
)
def test_the_unit_is_judged_by_most_legs(values, factor):
    assert legs(grid(values)) == pytest.approx(values * factor)


@pytest.mark.parametrize("factor", [3281, 100, 0.1], ids=["feet", "tens of metres", "tens of km"])
def test_a_matrix_that_fits_no_unit_is_asked_about(factor):
    assert asked(grid(KM * factor)) == ["distances-unit"]


def test_a_title_that_the_coordinates_contradict_is_asked_about():
    found = reading(stops=stops(), distances_km=as_text(grid(KM * 1000)))
    assert [question.key for question in found.open_questions] == ["distances-unit"]


@pytest.mark.parametrize("parts", ["m:ss", "h:mm"])
def test_the_speed_tells_minutes_and_seconds_from_hours_and_minutes(parts):
    counts = (KM * (90 if parts == "m:ss" else 1.5)).round().astype(int)
    cells = np.array([[f"{count // 60}:{count % 60:02}" for count in row] for row in counts])
    assert legs(grid(cells), role="durations") == pytest.approx(counts / (60 if parts == "m:ss" else 1))
    assert asked(grid(cells), None, "durations") == ["durations-clock"] * (parts == "m:ss")


def test_kilometres_that_are_shorter_than_the_great_circle_are_asked_about():
    found = reading(stops=stops(), distances_km=as_text(grid(KM / 1.609344)))
    assert [question.key for question in found.open_questions] == ["distances-unit"]


def mixed(factor, cell="14 min"):
    return grid((KM * factor).round(2), {(0, 1): cell, (2, 3): cell})


@pytest.mark.parametrize("points", [POINTS, None], ids=["placed", "unplaced"])
@pytest.mark.parametrize(("unit", "factor"), [("s", 60), ("h", 1 / 60)])
def test_bare_numbers_unlike_the_times_that_name_their_unit_are_asked_about(unit, factor, points):
    assert asked(mixed(factor), points, "durations") == ["durations-bare"]
    found = legs(mixed(factor), points, "durations", bare=unit)
    assert found == pytest.approx(but(KM, {(0, 1): 14, (2, 3): 14}), abs=0.31)


def test_bare_numbers_like_the_other_times_are_in_the_named_unit_or_in_minutes():
    expected = pytest.approx(but(KM, {(0, 1): 14, (2, 3): 14}))
    assert legs(mixed(1), role="durations") == expected
    assert instance(stops=stops(), seconds=as_text(mixed(60))).durations == expected


def test_bare_seconds_in_a_list_of_legs_are_asked_about():
    rows = list_of_legs(
        ["from", "to", "time"], lambda a, b: [IDS[a], IDS[b], KM[a, b] * 60 if a else "14 min"]
    )
    assert asked(rows, role="durations") == ["durations-bare"]


def test_bare_numbers_unlike_the_times_with_a_colon_are_a_fault():
    (fault,) = read(mixed(1, "14:30"), role="durations").faults
    assert "Write all legs in the same way" in fault.message


def test_nines_among_times_with_units_close_their_leg():
    rows = grid(np.array([[f"{km} min" for km in row] for row in KM]), {(1, 2): 99999})
    assert legs(rows, role="durations") == pytest.approx(but(KM, {(1, 2): math.inf}))
