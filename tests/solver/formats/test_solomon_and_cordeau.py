import math

import pytest

from tests.support.format_samples import CORDEAU, CORDEAU_WINDOWS, SOLOMON, contents, edited, load


def test_a_solomon_file_is_unrounded_and_customer_0_is_its_depot():
    instance = load(SOLOMON)
    assert (instance.name, instance.format, instance.ids) == ("morning", "Solomon", ("0", "1", "2"))
    assert [(kind.count, kind.capacity) for kind in instance.fleet] == [(2, (50,))]
    assert instance.demand[:, 0].tolist() == [0, 10, 15]
    assert instance.windows.tolist() == [[0, 500], [20, 30], [40, 90]]
    assert instance.service.tolist() == [0, 5, 6]
    assert instance.legs(0, 2) == math.sqrt(2)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("VEHICLE\nNUMBER     CAPACITY\n  2         50", "VEHICLE NUMBER 2\nCAPACITY: 50"),
        ("CUSTOMER\n", ""),
        ("SERVICE   TIME", "SERVICE TIME (min, at most)"),
    ],
)
def test_other_solomon_headings_mean_the_same(old, new):
    assert contents(load(edited(SOLOMON, old, new))) == contents(load(SOLOMON))


@pytest.mark.parametrize("name", ["[draft] north", "{north}", "<b>north</b>", "101"])
def test_a_solomon_name_may_look_like_another_format(name):
    assert load(edited(SOLOMON, "morning", name)).name == name


@pytest.mark.parametrize("text", [CORDEAU, CORDEAU_WINDOWS], ids=["type 2", "type 6"])
def test_cordeau_lists_depots_last_and_counts_vehicles_for_each(text):
    instance = load(text)
    assert (instance.name, instance.ids, instance.depots) == ("sample", ("3", "4", "1", "2"), 2)
    fleet = [(kind.depot, kind.count, kind.max_duration, kind.capacity) for kind in instance.fleet]
    assert fleet == [(0, 3, math.inf, (80,)), (1, 3, 55, (60,))]
    assert (instance.service.tolist(), instance.demand[:, 0].tolist()) == ([0, 0, 2, 3], [0, 0, 7, 8])
    assert instance.rounding == "none"


def test_a_cordeau_window_follows_the_list_of_depots():
    assert load(CORDEAU_WINDOWS).windows.tolist() == [[0, 200], [0, 300], [10, 20], [30, 40]]
    assert not load(CORDEAU).has_windows
