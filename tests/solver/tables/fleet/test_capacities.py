"""No vehicle is taken to carry any amount without a question."""

import math

import pytest

from tests.solver.tables.one_column import LOADED, names, stops
from tests.support.sheets import asked, instance, reading


def test_a_fleet_without_a_capacity_beside_demands_is_asked_about():
    files = {"stops": LOADED, "fleet": "vehicle,Q\nvan,100"}

    assert asked(**files) == ["fleet-capacity"]
    assert instance({"answers": {"fleet-capacity": "q"}}, **files).fleet[0].capacity == (100,)
    answers = {"fleet-capacity": "none", "fleet-column-q": "ignore"}
    assert instance({"answers": answers}, **files).fleet[0].capacity == (math.inf,)


@pytest.mark.parametrize("gap", ["n/a", "", "-"])
def test_a_missing_capacity_among_real_ones_is_unknown(gap):
    files = {"stops": LOADED, "fleet": f"id,capacity,speed\nV1,100,30\nV2,{gap},30\nV3,unlimited,30"}
    (question,) = reading(**files).open_questions

    assert "in row 3." in question.text
    assert names(instance({"answers": {question.key: "skip"}}, **files)) == ["V1", "V3"]


def test_a_capacity_that_is_a_thousand_times_the_demand_in_tonnes_may_be_in_kilograms():
    files = {"stops": stops("Weight (t)", 0.8, 1.2), "fleet": "vehicle,capacity\nvan,3500"}

    assert instance({"answers": {"fleet-load-unit": "kg"}}, **files).fleet[0].capacity == (3.5,)
    assert asked(**files) == ["fleet-load-unit"]


def test_an_entered_capacity_outlives_the_name_of_its_load():
    read = instance({"fleet": [{"capacity": {"goods": "26"}}]}, stops=stops("Demand goods", 12, 20))

    assert read.fleet[0].capacity == (26,)
