import math

import numpy as np
import pytest

from tests.support.format_samples import DEPOTS, GEO, MATRIX, VRP, contents, edited, load

# Every entry differs, so a value in the wrong place shows.
SYMMETRIC = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
LAYOUTS = {
    "FULL_MATRIX": "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
    "UPPER_ROW": "1 2 3 4 5 6",
    "LOWER_ROW": "1 2 4 3 5 6",
    "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
    "UPPER_COL": "1 2 4 3 5 6",
    "LOWER_COL": "1 2 3 4 5 6",
    "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
    "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
}


def matrix_of(instance):
    nodes = np.arange(instance.size)
    return instance.legs(nodes[:, None], nodes).tolist()


def with_key(text, key):
    return edited(text, "EDGE_WEIGHT_TYPE", f"{key}\nEDGE_WEIGHT_TYPE")


def test_a_capacitated_file_has_as_many_vehicles_as_are_needed():
    instance = load(VRP)
    assert (instance.name, instance.format, instance.ids) == ("corner", "VRPLIB", ("1", "2", "3", "4"))
    assert instance.demand[:, 0].tolist() == [0, 4, 5, 7]
    assert [(kind.count, kind.capacity) for kind in instance.fleet] == [(None, (10,))]
    assert not instance.has_windows


def test_a_salesman_is_one_vehicle_without_a_capacity():
    instance = load(GEO)
    assert (instance.format, instance.depots, instance.findings) == ("TSPLIB", 1, ())
    assert [(kind.count, kind.capacity) for kind in instance.fleet] == [(1, (math.inf,))]


@pytest.mark.parametrize(
    ("metric", "place", "leg"),
    [
        ("EUC_2D", "1 1", 1),
        ("EUC_2D", "2.5 0", 3),  # Halves go up, not to even.
        ("CEIL_2D", "1 1", 2),
        ("CEIL_2D", "3 4", 5),
        ("ATT", "10 0", 4),  # The root of 100 / 10, rounded up.
        ("GEO", "0 0.30", 56),  # Half a degree of the equator is 55.66 km.
        ("GEO", "-0.30 0", 56),
    ],
)
def test_each_metric_measures_as_tsplib_defines(metric, place, leg):
    text = f"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n1 0 0\n2 {place}\nEOF"
    assert matrix_of(load(text)) == [[0, leg], [leg, 0]]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("gap", [" ", "\n"])
def test_every_layout_gives_the_same_matrix_wherever_lines_break(layout, gap):
    values = LAYOUTS[layout].replace(" ", gap)
    text = f"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n"
    assert matrix_of(load(text + values)) == SYMMETRIC


@pytest.mark.parametrize("diagonal", ["9999", "-1", "inf", "-"])
def test_a_full_matrix_runs_from_row_to_column_and_its_diagonal_is_ignored(diagonal):
    assert matrix_of(load(MATRIX.replace("9999", diagonal))) == [[0, 1, 7], [8, 0, 2], [3, 9, 0]]


def test_a_matrix_follows_its_depot_to_the_front():
    instance = load(edited(MATRIX, "EOF", "DEPOT_SECTION\n3\nEOF"))
    assert instance.ids == ("3", "1", "2")
    assert matrix_of(instance) == [[0, 3, 9], [7, 0, 1], [2, 8, 0]]


@pytest.mark.parametrize("section", ["DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"])
def test_coordinates_beside_a_matrix_only_draw_the_map(section):
    instance = load(edited(MATRIX, "EOF", f"{section}\n1 0 0\n2 50 0\n3 0 50\nEOF"))
    assert instance.coordinates.tolist() == [[0, 0], [50, 0], [0, 50]]
    assert matrix_of(instance) == matrix_of(load(MATRIX))


def test_depots_may_be_anywhere_and_keep_their_own_vehicles_and_hours():
    instance = load(DEPOTS)
    assert (instance.ids, instance.depots) == (("2", "4", "1", "3"), 2)
    assert instance.coordinates.tolist() == [[0, 0], [100, 0], [3, 4], [97, 4]]
    assert instance.service.tolist() == [0, 0, 2, 3]
    assert instance.windows.tolist() == [[0, 200], [0, 300], [10, 20], [30, 40]]
    fleet = [(kind.depot, kind.count, kind.ids, kind.max_duration) for kind in instance.fleet]
    assert fleet == [(0, 1, ("1",), 90), (1, 2, ("2", "3"), 90)]


def test_distance_limits_the_duration_and_service_time_spares_the_depot():
    instance = load(with_key(VRP, "DISTANCE : 40\nSERVICE_TIME : 2.5"))
    assert (instance.fleet[0].max_duration, instance.fleet[0].max_distance) == (40, math.inf)
    assert (instance.service.tolist(), instance.findings) == ([0, 2.5, 2.5, 2.5], ())


def test_an_ovrp_has_open_routes():
    assert load(edited(VRP, "CVRP", "OVRP")).fleet[0].open


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("NODE_COORD_SECTION", "NODE_COORD_SECTION :"),
        ("NODE_COORD_SECTION", "node coord section"),
        ("DIMENSION : 4", "dimension=4"),
        ("DIMENSION : 4", "DIMENSION\t4.0"),
        ("TYPE : CVRP", "TYPE : CVRP (by hand)\nCOMMENT : one\nCOMMENT : DEMAND_SECTION: two"),
        ("NAME : corner", "NAME : corner.vrp"),
        ("2 3 4\n3 3 0", "3 3 0\n# out of order\n2 3.0e+00 +4"),
        ("\n1\n-1", " 1"),
    ],
)
def test_other_spellings_mean_the_same(old, new):
    assert contents(load(edited(VRP, old, new))) == contents(load(VRP))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (edited(VRP, "DEPOT_SECTION\n1\n-1\n", ""), 'the first node, "1", is the depot'),
        (edited(VRP, "CAPACITY : 10\n", ""), "no limit on loads"),
        (edited(VRP, "1 0\n", "1 3\n"), 'Depot "1" has a demand of 3'),
        (with_key(VRP, "DISTANCE : 0"), "DISTANCE is 0"),
        (with_key(VRP, "AUTHOR : me\nBEST_COST : 32"), "AUTHOR (line 5), BEST_COST (line 6)"),
        (VRP + "5 1 1\n", "after EOF, from line 20"),
        (edited(DEPOTS, "VEHICLES_DEPOT_SECTION\n1 2\n2 4\n3 4\n", ""), "3 at each depot"),
        (edited(GEO, "3 1.00 10.00\nEOF\n", "3 1.00 1"), "ends on line 8 without EOF"),
        (edited(GEO, "3 1.00 10.00", "3 101.00 10.00"), 'Node "3" has a latitude of 101'),
        (edited(GEO, "3 1.00 10.00", "3 1.75 10.92"), "decimal degrees"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_what_is_assumed_or_doubtful_is_reported(text, says):
    [finding] = load(text).findings
    assert says in finding.message
