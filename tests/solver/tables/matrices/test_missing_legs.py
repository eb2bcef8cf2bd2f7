"""Legs that are closed, empty, zero or far too long."""

import math

import numpy as np
import pytest

from solver.checks import impossibilities
from solver.model.distances import between
from tests.solver.tables.matrices.samples import KM, PAIRS, POINTS, UPPER, asked, but, grid, legs, read, stops
from tests.support.sheets import as_workbook, instance, reading, remarks


@pytest.mark.parametrize("points", [POINTS, None], ids=["placed", "unplaced"])
@pytest.mark.parametrize(
    "cell",
    ["null", "NaN", "inf", "∞", "No road", "ZERO_RESULTS", -1, 9999, 99999, 1e6, 1e9, 2**63 - 1, 1.8e308],
)
def test_words_and_numbers_for_no_road_close_that_direction_alone(cell, points):
    assert legs(grid(KM, {(1, 2): cell}), points) == pytest.approx(but(KM, {(1, 2): math.inf}))


def test_several_markers_in_one_matrix_are_all_closed():
    found = legs(grid(KM, {(1, 2): 9999, (2, 1): 99999, (3, 4): 1e12}))
    assert np.argwhere(np.isinf(found)).tolist() == [[1, 2], [2, 1], [3, 4]]


def test_nines_among_metres_are_judged_by_the_coordinates_or_asked_about():
    metres = grid((KM * 300).round(), {(1, 2): 99999})
    near = POINTS[0] + (POINTS - POINTS[0]) * 0.3
    assert legs(metres, near)[1, 2] == math.inf
    assert asked(metres, None) == ["distances-huge"]
    assert legs(metres, None, huge="real")[1, 2] == 99999


def test_a_distant_depot_is_no_closed_leg():
    points = np.array([(43, 8), *POINTS[1:]])
    far = {leg: 999 for at in range(1, 7) for leg in ((0, at), (at, 0))}
    assert legs(grid(KM, far), points) == pytest.approx(but(KM, far))


@pytest.mark.parametrize("points", [POINTS, None], ids=["placed", "unplaced"])
@pytest.mark.parametrize("filler", [0, "", "-", "null", -1, 99999])
@pytest.mark.parametrize("half", [UPPER, UPPER.T], ids=["upper", "lower"])
def test_the_half_that_is_not_filled_in_takes_the_way_back(half, filler, points):
    found = legs(grid(half, {leg: filler for leg in PAIRS if not half[leg]}), points)
    assert found == pytest.approx(UPPER + UPPER.T)


def test_a_ring_of_one_way_roads_is_not_half_a_matrix():
    ring = {(a, b): "null" for a, b in PAIRS if b != (a + 1) % 7}
    assert np.isinf(legs(grid(KM, ring))).sum() == 35


@pytest.mark.parametrize("placed", [True, False])
@pytest.mark.parametrize("half", [False, True])
def test_zeros_between_stops_at_one_address_are_real(placed, half):
    order = [0, 1, 1, 1, 4, 5, 6]
    values = (UPPER + UPPER.T)[np.ix_(order, order)]
    found = read(grid(np.triu(values) if half else values), POINTS[order] if placed else None)
    assert found.instance.distances == pytest.approx(values)
    assert "distances-zeros" not in [question.key for question in found.questions]


def test_a_short_leg_that_was_rounded_to_zero_is_real():
    points = np.array([*POINTS[:2], (50.103, 8), *POINTS[3:]])  # 330 m from the second.
    values = (between(points[:, None], points, "sphere") * 1.3).round()
    assert values[1, 2] == 0
    assert legs(grid(values), points) == pytest.approx(values)


def test_a_zero_between_distant_places_closes_the_leg_or_is_asked_about():
    zeros = grid(KM, {(3, 6): 0, (6, 3): 0})
    assert legs(zeros) == pytest.approx(but(KM, {(3, 6): math.inf, (6, 3): math.inf}))
    assert asked(zeros, None) == ["distances-zeros"]
    assert legs(zeros, None, zeros="real")[3, 6] == 0


def test_a_stop_with_nothing_but_zeros_is_named():
    found = read(grid(KM, {leg: 0 for leg in PAIRS if 2 in leg})).instance
    assert [cause.stop for cause in impossibilities(found)] == ["30"]
    assert "no road for 12 legs" in remarks(found)


def test_free_ways_home_are_asked_about():
    zeros = grid(KM, {(at, 0): 0 for at in range(7)})
    assert asked(zeros) == ["distances-zeros"]
    assert legs(zeros, zeros="back")[:, 0] == pytest.approx(KM[0])


def test_an_empty_cell_takes_the_way_back_only_where_directions_do_not_matter():
    assert legs(grid(UPPER + UPPER.T, {(1, 2): ""}))[1, 2] == KM[1, 2]
    assert asked(grid(KM, {(1, 2): ""})) == ["distances-one-way"]
    assert legs(grid(KM, {(1, 2): ""}), one_way="closed")[1, 2] == math.inf
    assert legs(grid(KM, {(1, 2): ""}), one_way="back")[1, 2] == KM[2, 1]


def test_a_leg_that_is_empty_both_ways_is_closed_or_listed():
    empty = grid(KM, {(1, 2): "", (2, 1): ""})
    assert asked(empty) == ["distances-empty"]
    assert legs(empty, empty="closed")[2, 1] == math.inf
    assert [(fault.row, fault.column) for fault in read(empty, empty="missing").faults] == [(3, 3)]


@pytest.mark.parametrize("cell", ["#N/A", "-3.5", "far", "12 km"])
def test_any_other_cell_is_a_fault(cell):
    (fault,) = read(grid(KM, {(1, 2): cell})).faults
    assert (fault.row, cell in fault.message) == (3, True)


def test_a_leg_that_one_matrix_closes_is_closed_in_both():
    book = as_workbook(
        stops=[row.split(",") for row in stops().split()], km=grid(), minutes=grid(KM, {(1, 2): -1})
    )
    found = instance(book=book)
    assert found.distances[1, 2] == found.durations[1, 2] == math.inf


@pytest.mark.parametrize("large", [5000, 86_400])
def test_any_number_may_stand_for_no_road_if_it_is_far_too_large(large):
    assert legs(grid(KM, {(1, 2): large}))[1, 2] == math.inf
    assert asked(grid(KM, {(1, 2): large}), None) == ["distances-huge"]


def test_nines_just_above_the_longest_leg_are_judged_by_the_coordinates():
    seconds = (KM * 150).round()  # Up to 8,190.
    assert asked(grid(seconds, {(1, 2): 9999}), role="durations") == ["durations-huge"]
    assert legs(grid(seconds, {(6, 4): 9999}), role="durations")[6, 4] == 9999 / 60


def test_a_matrix_that_is_mostly_zeros_is_asked_about():
    assert asked(grid(KM, {leg: 0 for leg in PAIRS if 0 not in leg})) == ["distances-zeros"]


def test_formulas_without_results_are_one_fault():
    cells = as_workbook(km=grid(KM, dict.fromkeys(PAIRS, "=1+1")))
    (fault,) = reading({"sheets": {"m.csv": {"role": "distances"}}}, stops=stops(), m=cells).faults
    assert "no stored results" in fault.message
