"""Grids as programs and people lay them out, and how their labels match the places."""

import io
import math

import numpy as np
import pytest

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
    stops,
    with_columns,
)
from tests.support.sheets import as_text, instance, reading

VALUES = list(zip(*grid(), strict=True))[1:]

LAYOUTS = {
    "ids with a point": grid(down=[f"{name}.0" for name in IDS], across=[f"{name}.0" for name in IDS]),
    "ids with an exponent": grid(across=[f"{int(name):.18e}" for name in IDS]),
    "wide digits": grid(across=["\uff11\uff12", *IDS[1:]]),
    "a point on one side": grid(down=[f"{name}.0" for name in IDS]),
    "ids down and names across": grid(across=NAMES),
    "labels last": with_columns(*VALUES, ["id", *IDS]),
    "a counter first": with_columns(["", *range(7)], ["id", *IDS], *VALUES),
    "names beside the ids": with_columns(["id", *IDS], ["name", *NAMES], *VALUES),
    "a town before the ids": with_columns(["town", *["Mainz"] * 7], ["id", *IDS], *VALUES),
    "a total after the legs": with_columns(["id", *IDS], *VALUES, ["Total", *KM.sum(axis=1).round(1)]),
    "counted rows": grid(down=range(7)),
    "counted columns": grid(across=range(7)),
    "columns with a prefix": grid(across=[f"X{name}" for name in IDS]),
    "no corner": [IDS, *grid()[1:]],
    "only a header": [IDS, *KM.tolist()],
    "only a side": grid(down=NAMES)[1:],
    "counted both ways": grid(down=range(7), across=range(7)),
    "two rows of labels": [grid()[0], ["", *NAMES], *grid()[1:]],
    "another order": [grid()[0], *grid()[:0:-1]],
    "nines on the diagonal": but(KM, {(at, at): 99999 for at in range(7)}).tolist(),
    "units in the cells": grid(np.array([[f"{km} km" for km in row] for row in KM]), {(0, 1): "14500 m"}),
    "legs with names": [
        ["from_id", "from_name", "to_id", "to_name", "km"],
        *([IDS[a], NAMES[a], IDS[b], NAMES[b], KM[a, b]] for a, b in PAIRS),
    ],
    "legs with a point": [["from", "to", "km"], *([IDS[a], f"{IDS[b]}.0", KM[a, b]] for a, b in PAIRS)],
    "legs after their lengths": [["km", "from", "to"], *([KM[a, b], IDS[a], IDS[b]] for a, b in PAIRS)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_legs(layout):
    named = "id,type\n" + "".join(f"{name},{'depot' * (name == 'Yard')}\n" for name in NAMES)
    if layout == "counted both ways":  # The numbers 0 to 6 must match no id.
        found = instance(stops=named, distances=as_text(LAYOUTS[layout])).distances
    else:
        found = legs(LAYOUTS[layout])
    assert found == pytest.approx(KM)


@pytest.mark.parametrize(
    "layout", [name for name in LAYOUTS if name not in ("counted both ways", "legs after their lengths")]
)
def test_a_matrix_is_recognised_in_every_layout(layout):
    assert instance(stops=stops(), distances=as_text(LAYOUTS[layout])).distances == pytest.approx(KM)


def test_labels_may_be_any_column_of_the_stops_and_may_be_shared():
    places = "id,type,postcode\nD,depot,AB1\nA,,AB2\nB,,AB2\nC,,AB3"
    matrix = ",AB1,AB2,AB3\nAB1,,5,7\nAB2,5,,4\nAB3,7,4,"
    assert instance(stops=places, distances=matrix).distances[1].tolist() == [5, 0, 0, 4]


def test_two_shops_of_one_name_do_not_share_a_row():
    places = "id,name,x,y\nD,Yard,0,0\nA,Aldi,3,4\nB,Aldi,6,8"
    (fault, _) = reading(stops=places, distances=",Yard,Aldi\nYard,0,5\nAldi,5,0").faults
    assert 'could also be "A"' in fault.message


def test_a_matrix_without_labels_that_does_not_fit_the_coordinates_is_asked_about():
    assert asked(np.roll(KM, -1, axis=(0, 1)).tolist(), unit="km") == ["distances-order"]


def test_numbers_between_spaces_are_a_matrix():
    np.savetxt(out := io.StringIO(), closed := but(KM, {(1, 2): math.inf}))
    recipe = {"sheets": {"m.csv": {"role": "distances"}}}
    assert instance(recipe, stops=stops(), m=out.getvalue()).distances == pytest.approx(closed)


def test_json_is_named_as_such():
    (fault,) = reading({"sheets": {"m.csv": {"role": "distances"}}}, stops=stops(), m=str(KM.tolist())).faults
    assert "JSON" in fault.message


def test_a_corner_that_puts_the_end_first_is_asked_about_if_directions_matter():
    rows = [["To / From", *IDS], *grid(KM.T)[1:]]
    assert asked(rows) == ["distances-direction"]
    assert legs(rows, direction="columns") == pytest.approx(KM)
    assert asked([rows[0], *grid(UPPER + UPPER.T)[1:]]) == []


def numbered(ids):
    rows = ([name, "depot" * (at == 0), *POINTS[at]] for at, name in enumerate(ids))
    return {
        "stops": as_text([["id", "type", "lat", "lon"], *rows]),
        "km": as_text(LAYOUTS["counted both ways"]),
    }


@pytest.mark.parametrize("ids", [range(7), range(1, 8), ["D", *range(1, 7)]])
def test_labels_may_count_from_zero_whatever_the_ids_do(ids):
    assert instance(**numbered(ids)).distances == pytest.approx(KM)


@pytest.mark.parametrize("ids", [IDS, [3, 1, 6, 2, 5, 4, 0]])
def test_counted_labels_that_may_not_be_the_ids_are_asked_about(ids):
    assert "distances-order" in [question.key for question in reading(**numbered(ids)).open_questions]
