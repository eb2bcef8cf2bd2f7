from dataclasses import replace

import pytest

from solver.checks import warnings
from tests.support.small_instances import road


@pytest.mark.parametrize(
    ("rule", "says"),
    [("nearest", "nearest whole number"), ("ceil", "up to a whole number"), ("trunc1", "down to 0.1")],
)
def test_rounding_is_coarse_when_stops_are_close(rule, says):
    [warning] = warnings(replace(road(0, 0.04, 0.08, 0.13), rounding=rule))
    assert f"{says}, which is coarse here" in warning.message
    assert 'Set rounding to "none"' in warning.message


def test_it_is_neighbours_that_count_and_not_the_width_of_the_map():
    towns = [town + house / 10 for town in (0, 5000) for house in range(8)]
    [warning] = warnings(replace(road(*towns), rounding="ceil"))
    assert "coarse" in warning.message


def test_decimal_coordinates_hint_at_an_unrounded_vrplib_file_but_not_a_tsplib_one():
    instance = replace(road(0, 100.5, 300.25), rounding="nearest")
    [warning] = warnings(instance)
    assert "often meant unrounded" in warning.message
    assert warnings(replace(instance, format="TSPLIB")) == []


@pytest.mark.parametrize(
    ("places", "rule"),
    [((0, 0.1, 0.2), "none"), ((0, 1, 2), "nearest"), ((0, 100.3, 250.7), "ceil"), ((5, 5, 5), "nearest")],
)
def test_no_warning_where_rounding_changes_little(places, rule):
    assert warnings(replace(road(*places), rounding=rule)) == []
