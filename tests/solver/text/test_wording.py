"""The one way in which numbers are written for people."""

import math

import pytest

from solver.text import counted, figure


@pytest.mark.parametrize(
    ("value", "dropped", "dropped_if_whole", "kept"),
    [
        (0, "0", "0", "0.00"),
        (1200, "1,200", "1,200", "1,200.00"),
        (12.5, "12.5", "12.50", "12.50"),
        (-1234.567, "-1,234.57", "-1,234.57", "-1,234.57"),
        (9.999, "10", "10", "10.00"),
        (-0.001234, "-0.00123", "-0.00123", "0.00"),
        (math.inf, "inf", "inf", "inf"),
    ],
)
def test_trailing_zeros_are_dropped_or_kept(value, dropped, dropped_if_whole, kept):
    assert figure(value) == dropped
    assert figure(value, zeros="drop if whole") == dropped_if_whole
    assert figure(value, zeros="keep") == kept


def test_the_zeros_of_a_whole_number_are_not_trailing_decimals():
    assert figure(1200, 0) == "1,200"


def test_significant_digits_apply_only_to_small_values():
    assert [figure(value, digits=4) for value in (0.51234, 5.1234, 512.3456)] == ["0.5123", "5.123", "512.35"]


def test_only_one_thing_is_singular():
    assert [counted(count, "stop") for count in (0, 1, 1200)] == ["0 stops", "1 stop", "1,200 stops"]
