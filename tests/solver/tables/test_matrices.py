"""Matrices as programs and people write them: their labels, their units, and their missing legs."""

import io
import math

import numpy as np
import pytest

from solver.checks import impossibilities
from solver.model.distances import between
from tests.support.sheets import as_text, as_workbook, instance, reading, remarks

IDS = ["12", "7", "30", "4", "25", "9", "18"]
NAMES = ["Yard", "Cafe", "Mill", "Dairy", "School", "Inn", "Forge"]
POINTS = np.array([(50, 8), (50.1, 8), (50.1, 8.1), (50.02, 8.2), (49.9, 8.15), (49.85, 7.9), (50.2, 7.8)])
LINES = between(POINTS[:, None], POINTS, "sphere")
# Roads are 30% longer than the great circle, and one direction is a little longer than the other.
KM = (LINES * 1.3 + 0.4 * np.tri(7, k=-1)).round(1)
UPPER = np.triu(KM)


def stops(points=POINTS):
    rows = [[name, label, "depot" * (name == "12")] for name, label in zip(IDS, NAMES, strict=True)]
    if points is None:
        return as_text([["id", "name", "type"], *rows])
    placed = ([*row, *point] for row, point in zip(rows, points, strict=True))
    return as_text([["id", "name", "type", "lat", "lon"], *placed])


def grid(values=KM, changes=None, down=IDS, across=IDS):
    cells = values.tolist()
    for (origin, end), cell in (changes or {}).items():
        cells[origin][end] = cell
    return [["", *across], *([label, *row] for label, row in zip(down, cells, strict=True))]


def read(rows, points=POINTS, role="distances", **answers):
    said = {f"{role}-{key.replace('_', '-')}": answer for key, answer in answers.items()}
    recipe = {"sheets": {"m.csv": {"role": role}}, "answers": said}
    return reading(recipe, stops=stops(points), m=as_text(rows))


def legs(*arguments, **keywords):
    found = read(*arguments, **keywords)
    assert found.instance, (found.faults, found.open_questions)
    return found.instance.distances if found.instance.durations is None else found.instance.durations


def asked(*arguments, **keywords):
    found = read(*arguments, **keywords)
    assert not found.faults
    return [question.key for question in found.open_questions]


def but(values, changes):
    return np.array([row[1:] for row in grid(values, changes)[1:]])


def with_columns(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


VALUES = list(zip(*grid(), strict=True))[1:]
PAIRS = [(a, b) for a in range(7) for b in range(7) if a != b]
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


def list_of_legs(header, row):
    return [header, *(row(a, b) for a, b in PAIRS)]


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


@pytest.mark.parametrize("parts", ["m:ss", "h:mm"])
def test_the_speed_tells_minutes_and_seconds_from_hours_and_minutes(parts):
    counts = (KM * (90 if parts == "m:ss" else 1.5)).round().astype(int)
    cells = np.array([[f"{count // 60}:{count % 60:02}" for count in row] for row in counts])
    assert legs(grid(cells), role="durations") == pytest.approx(counts / (60 if parts == "m:ss" else 1))
    assert asked(grid(cells), None, "durations") == ["durations-clock"] * (parts == "m:ss")


def test_kilometres_that_are_shorter_than_the_great_circle_are_asked_about():
    found = reading(stops=stops(), distances_km=as_text(grid(KM / 1.609344)))
    assert [question.key for question in found.open_questions] == ["distances-unit"]


def test_formulas_without_results_are_one_fault():
    cells = as_workbook(km=grid(KM, dict.fromkeys(PAIRS, "=1+1")))
    (fault,) = reading({"sheets": {"m.csv": {"role": "distances"}}}, stops=stops(), m=cells).faults
    assert "no stored results" in fault.message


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
    assert "Write all legs in one way" in fault.message


def test_nines_among_times_with_units_close_their_leg():
    rows = grid(np.array([[f"{km} min" for km in row] for row in KM]), {(1, 2): 99999})
    assert legs(rows, role="durations") == pytest.approx(but(KM, {(1, 2): math.inf}))
