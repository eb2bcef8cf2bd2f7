from dataclasses import replace

import numpy as np
import pytest

from solver.model.layout import layout_of
from tests.support.format_samples import GEO, MATRIX, VRP, edited, load


def gaps(points):
    return np.linalg.norm(points[:, None] - points, axis=2)


def drawn(matrix):
    return layout_of(replace(load(MATRIX), distances=np.array(matrix, dtype=float)))


def test_coordinates_of_the_plane_are_drawn_as_they_are():
    placed = layout_of(load(VRP))
    assert (placed.points.tolist(), placed.schematic) == ([[0, 0], [3, 4], [3, 0], [-6, 8]], False)


def test_the_globe_is_drawn_in_kilometres_with_north_up():
    origin, east, north = layout_of(load(GEO)).points
    assert east - origin == pytest.approx([55.66, 0], abs=0.01)
    assert north - origin == pytest.approx([0, 111.32], abs=0.01)


def test_neighbours_across_the_date_line_stay_neighbours():
    text = edited(GEO, "10.00\n2 0.00 10.30\n3 1.00 10.00", "179.30\n2 0.00 -179.30\n3 1.00 179.30")
    west, east, _ = layout_of(load(text)).points
    assert east - west == pytest.approx([111.32, 0], abs=0.02)


@pytest.mark.parametrize("size", [2, 3, 20, 300])
def test_points_of_a_plane_are_recovered_from_their_distances(size):
    matrix = gaps(np.random.default_rng(size).uniform(0, 100, (size, 2)))
    placed = drawn(matrix)
    assert placed.schematic
    assert np.allclose(gaps(placed.points), matrix)


def test_a_forbidden_leg_does_not_flatten_the_picture():
    matrix = gaps(np.random.default_rng(1).uniform(0, 100, (30, 2)))
    forbidden = matrix.copy()
    forbidden[3, 7] = forbidden[7, 3] = 1e9
    assert np.abs(gaps(drawn(forbidden).points) - matrix).max() < 5


def test_places_that_coincide_are_drawn_on_one_spot():
    assert drawn(np.zeros((3, 3))).points.tolist() == [[0, 0]] * 3
