"""In VRPLIB and VROOM files, only a value that leaves no doubt closes a leg."""

import json
import math

import numpy as np
import pytest

from tests.support.format_samples import MATRIX, edited, load

INF = math.inf


def vroom(leg, **more):
    durations = [[0, 60, 420], [480, 0, leg], [180, 540, 0]]
    jobs = [{"id": at, "location_index": at} for at in (1, 2)]
    vehicle = {"id": 1, "start_index": 0, "end_index": 0, **more}
    return load(
        json.dumps({"vehicles": [vehicle], "jobs": jobs, "matrices": {"car": {"durations": durations}}})
    )


@pytest.mark.parametrize("diagonal", ["9999", "-"])
@pytest.mark.parametrize("marker", ["9999", "99999.9", "1000000", "2147483647", "1e30", "1.8e308", "inf"])
def test_a_marker_closes_a_leg_of_a_vrplib_matrix(marker, diagonal):
    instance = load(edited(MATRIX, "8 9999 2", f"8 {diagonal} {marker}"))
    assert instance.distances.tolist() == [[0, 1, 7], [8, 0, INF], [3, 9, 0]]
    assert 'the leg from "2" to "3"' in instance.findings[0].message


def test_a_triangle_closes_both_directions_and_may_have_several_markers():
    text = MATRIX.replace("FULL_MATRIX", "UPPER_ROW").replace("9999 1 7\n8 9999 2\n3 9 9999", "5 9999 99999")
    assert np.argwhere(np.isinf(load(text).distances)).tolist() == [[0, 2], [1, 2], [2, 0], [2, 1]]


@pytest.mark.parametrize("length", [0, 999, 1000, 10_000, 100_000, 123_456_789])
def test_any_other_number_is_a_length(length):
    instance = load(edited(MATRIX, "8 9999 2", f"8 9999 {length}"))
    assert (instance.distances[1, 2], instance.findings) == (length, ())


def test_nines_among_legs_of_their_own_size_are_a_length():
    assert not load(edited(MATRIX, "8 9999 2", "8000 0 9999")).has_closed_legs


def test_legs_that_are_all_huge_are_lengths():
    text = edited(MATRIX, "9999 1 7\n8 9999 2\n3 9 9999", "0 1e9 7e9\n8e9 0 2e9\n3e9 9e9 0")
    assert not load(text).has_closed_legs


@pytest.mark.parametrize("marker", [None, 999_999, 2**31 - 1, 2**32 - 1])
def test_null_or_a_marker_closes_a_leg_of_a_vroom_matrix(marker):
    instance = vroom(marker)
    assert instance.durations.tolist() == [[0, 1, 7], [8, 0, INF], [3, 9, 0]]
    assert any('the leg from "1" to "2"' in finding.message for finding in instance.findings)


@pytest.mark.parametrize("seconds", [0, 100_000])
def test_other_legs_take_as_long_as_they_do_for_vroom(seconds):
    assert vroom(seconds).durations[1, 2] == seconds / 60


def test_a_closed_leg_does_not_make_a_huge_end_a_limit():
    assert vroom(None, time_window=[0, 2**32 - 1]).fleet[0].latest == INF
