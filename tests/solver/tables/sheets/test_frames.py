"""`solver.read` on tables that are already in memory."""

import csv
import math
import subprocess
import sys
from datetime import UTC, datetime, time, timedelta, timezone
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

from solver import InputError, read
from tests.support.paths import ROOT

STOPS = [
    {"id": "D", "type": "depot", "x": 0, "y": 0},
    {"id": "a", "x": 3, "y": 4, "demand": 5},
    {"y": 8, "x": 6, "id": "b", "demand": 7, "service": 2},
]
IDS = ["D", "a", "b"]
LEGS = [[0, 5, 11], [6, 0, 4], [12, 3, 0]]
KINDS = pytest.mark.parametrize("kind", [list, pd.DataFrame, pl.DataFrame])


def with_columns(**columns):
    return [row | {name: values[at] for name, values in columns.items()} for at, row in enumerate(STOPS)]


def refusal(*tables, **others):
    with pytest.raises(InputError) as raised:
        read(*tables, **others)
    return str(raised.value)


@pytest.mark.parametrize(
    "load",
    [
        pd.read_csv,
        pl.read_csv,
        lambda path: pd.read_csv(path).convert_dtypes(),
        lambda path: pd.read_csv(path).astype("category"),
        lambda path: pd.read_csv(path, index_col=0),
        lambda path: pd.read_csv(path, index_col=[0, 1]),
        lambda path: pd.read_csv(path).to_dict("records"),
        lambda path: csv.DictReader(path.read_text().splitlines()),
    ],
)
def test_a_loaded_table_gives_the_instance_of_its_file(load):
    orders, vans = ROOT / "examples/orders.csv", ROOT / "examples/vans.csv"
    expected, found = read(orders, fleet=vans), read(load(orders), fleet=load(vans))

    assert (found.ids, found.fleet, found.details) == (expected.ids, expected.fleet, expected.details)
    for name in ("coordinates", "demand", "service", "windows"):
        assert np.array_equal(getattr(found, name), getattr(expected, name))


@KINDS
def test_a_key_that_a_row_lacks_is_an_empty_cell(kind):
    instance = read(kind(STOPS))

    assert (instance.demand[:, 0].tolist(), instance.service.tolist()) == ([0, 5, 7], [0, 0, 2])


@pytest.mark.parametrize(
    "gap", [None, math.nan, np.float32("nan"), pd.NA, pd.NaT, np.datetime64("NaT"), Decimal("NaN"), []]
)
def test_every_kind_of_missing_value_is_an_empty_cell(gap):
    instance = read(with_columns(latest=[gap, gap, 30], notes=[gap, "Ring", gap]))

    assert instance.windows[:, 1].tolist() == [math.inf, math.inf, 30]
    assert instance.details["Notes"] == ("", "Ring", "")


@KINDS
def test_ids_that_became_floats_still_match(kind):
    stops = kind([{"id": float(n), "x": n % 7, "y": 1} for n in (10, 11, 1234567890123456)])

    instance = read(stops, fleet=kind([{"depot": 11, "capacity": 3}]), depot_ids=[np.int64(11)])

    assert instance.ids == ("11", "10", "1234567890123456")


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
def test_single_precision_does_not_add_digits(kind):
    # Three loads of 0.10000000149 would not fit into 0.3.
    frame = kind({"x": [0, 1], "y": [0, 1], "demand": np.array([0, 0.1], np.float32)})

    assert read(frame).demand[1, 0] == 0.1


def test_infinity_is_no_limit():
    fleet = [{"type": "van", "count": math.inf, "capacity": math.inf}]
    instance = read(with_columns(latest=[math.inf, 20, math.inf]), fleet=fleet)

    assert (instance.fleet[0].count, instance.fleet[0].capacity) == (None, (math.inf,))
    assert instance.windows[:, 1].tolist() == [math.inf, 20, math.inf]


@KINDS
@pytest.mark.parametrize(
    "at",
    [
        time,
        lambda hour, minute: timedelta(hours=hour, minutes=minute),
        lambda hour, minute: datetime(2025, 3, 4, hour, minute),
        lambda hour, minute: datetime(2025, 3, 4, hour, minute, tzinfo=UTC),
    ],
)
def test_times_of_day_and_durations_are_read_in_minutes(kind, at):
    service = [None, timedelta(minutes=12, seconds=30), timedelta(hours=1)]
    rows = with_columns(
        earliest=[at(7, 0), at(8, 30), None], latest=[at(17, 0), at(9, 5), None], service=service
    )

    instance = read(kind(rows))

    assert instance.windows.tolist() == [[420, 1020], [510, 545], [0, math.inf]]
    assert instance.service.tolist() == [0, 12.5, 60]


@pytest.mark.parametrize(
    "moment",
    [
        np.datetime64("2025-03-04T08:30", "ns"),
        np.timedelta64(510, "m"),
        pd.Timestamp("2025-03-04 08:30", tz="America/New_York"),
        datetime(2025, 3, 4, 8, 30, tzinfo=timezone(timedelta(hours=5, minutes=30))),
    ],
)
def test_a_time_keeps_its_own_clock(moment):
    assert read(with_columns(latest=[None, moment, None])).windows[1, 1] == 510


@KINDS
@pytest.mark.parametrize(
    ("skills", "names"), [(["Gas", "hot work"], {"gas", "hot work"}), ([1, 200], {"1", "200"}), ([7], {"7"})]
)
def test_a_list_in_a_cell_holds_skills(kind, skills, names):
    stops, fleet = with_columns(skills=[None, skills, []]), [{"id": "Ann", "capacity": 9, "skills": skills}]

    instance = read(kind(stops), fleet=kind(fleet))

    assert (instance.skills, instance.fleet[0].skills) == ((set(), names, set()), names)


@pytest.mark.parametrize(
    "windows",
    [
        [(time(8), time(10)), (time(14), time(16))],
        ["8:00-10:00", "14:00-16:00"],
        [[datetime(2025, 3, 4, hour), datetime(2025, 3, 4, hour + 2)] for hour in (8, 14)],
        np.array([[480, 600], [840, 960]]),
    ],
)
def test_a_list_of_pairs_holds_several_windows(windows):
    assert read(with_columns(window=[None, windows, None])).windows_of(1) == ((480, 600), (840, 960))


@KINDS
def test_labels_that_became_floats_still_pair_a_shipment_and_name_a_vehicle(kind):
    stops = with_columns(
        shipment=[None, 7.0, 7.0], demand=[None, None, 3], pickup=[None, 3, None], vehicle=[None, 12.0, None]
    )

    instance = read(kind(stops), fleet=kind([{"id": name, "capacity": 9} for name in (11, 12)]))

    assert [(each.pickup, each.delivery, each.amount) for each in instance.shipments] == [(1, 2, (3,))]
    assert instance.allowed_vehicles[1] == {"12"}


def test_a_pair_in_a_cell_is_a_window_or_a_position():
    stops = [
        {"id": "D", "type": "depot", "lat, lon": (48, 11), "window": (time(7), None)},
        {"id": "a", "lat, lon": np.array([48.1, 11.25]), "window": ["8:00", "9:30"]},
        {"id": "b", "lat, lon": [48.2, 11.1], "window": (None, time(12))},
    ]

    instance = read(stops)

    assert instance.coordinates.tolist() == [[48, 11], [48.1, 11.25], [48.2, 11.1]]
    assert instance.windows.tolist() == [[420, math.inf], [480, 570], [0, 720]]


@pytest.mark.parametrize(
    ("index", "ids"),
    [
        (pd.RangeIndex(3), ("0", "1", "2")),
        (pd.Index([7, 3, 40]), ("7", "3", "40")),
        (pd.Index(IDS), tuple(IDS)),
        (pd.Index([7, 3, 40], name="Order no"), ("7", "3", "40")),
        (pd.Index([0, 0, 1]), ("1", "2", "3")),  # As pd.concat leaves it.
    ],
)
def test_without_a_column_of_ids_the_index_names_the_stops(index, ids):
    assert read(pd.DataFrame(STOPS).drop(columns="id").set_axis(index)).ids == ids


@pytest.mark.parametrize("index", [[7, 3, 40], ["p", "q", "r"], pd.Index(IDS, name="id")])
def test_a_column_of_ids_goes_before_the_index(index):
    assert read(pd.DataFrame(STOPS).set_axis(index)).ids == tuple(IDS)


SQUARE = pd.DataFrame(LEGS, index=IDS, columns=IDS)
LONG = SQUARE.rename_axis(index="from", columns="to").stack().rename("distance")


@pytest.mark.parametrize(
    "matrix",
    [
        LEGS,
        np.array(LEGS, float),
        pd.DataFrame(LEGS),
        pd.DataFrame(LEGS, columns=IDS),
        pd.DataFrame(LEGS, index=IDS),
        SQUARE.loc[["b", "D", "a"], ["a", "b", "D"]],
        SQUARE.rename_axis(index="id").iloc[::-1],
        SQUARE.rename_axis(index="from", columns="to"),
        SQUARE.reset_index(),
        SQUARE.reset_index().iloc[::-1],
        SQUARE.reset_index().to_dict("records"),
        LONG.to_frame(),
        LONG.reset_index().query("distance > 0"),
        LONG.reset_index().to_dict("records"),
        pl.DataFrame(np.array(LEGS)),
        pl.DataFrame(LEGS, schema=IDS, orient="row"),
        pl.DataFrame(SQUARE.reset_index(names="id").to_dict("list")).reverse(),
    ],
)
def test_a_matrix_runs_from_row_to_column_in_every_shape(matrix):
    assert read(STOPS, distances=matrix).distances.tolist() == LEGS


def test_a_matrix_is_matched_by_whole_numbers_as_labels():
    stops = pd.DataFrame(STOPS).assign(id=[0, 2, 1])
    matrix = pd.DataFrame(LEGS, index=[0, 2, 1], columns=[0.0, 2.0, 1.0]).sort_index()

    assert read(stops, distances=matrix).distances.tolist() == LEGS


def test_a_matrix_of_timedeltas_needs_no_question_about_its_unit():
    hours = SQUARE.map(lambda leg: pd.Timedelta(hours=leg))

    assert read(STOPS, durations=hours).durations.tolist() == (60 * np.array(LEGS)).tolist()


@KINDS
def test_files_and_frames_go_together(kind, tmp_path):
    (tmp_path / "depots.csv").write_text("id,x,y\nYard,1,1\n")
    stops, loads = (
        [{"id": "a", "x": 3, "y": 4}, {"id": "b", "x": 1, "y": 9}],
        [{"id": "b", "demand": 2}, {"id": "a", "demand": 6}],
    )

    for join in ([kind(loads)], kind(loads)):
        instance = read(kind(stops), depots=tmp_path / "depots.csv", join=join)
        assert (instance.ids, instance.demand[:, 0].tolist()) == (("Yard", "a", "b"), [0, 6, 2])


@KINDS
def test_a_fault_names_the_table_the_row_and_its_index(kind):
    fleet = kind([{"type": "van", "capacity": "9"}, {"type": "bike", "capacity": "some"}])

    assert refusal(STOPS, fleet=fleet).startswith('fleet, row 2 (index 1): "capacity" is "some"')


def test_a_fault_in_a_filtered_frame_gives_the_label_that_finds_the_row():
    frame = pd.DataFrame(with_columns(x=[0, 3, None]), index=[4, 9, 17])

    assert refusal(frame).startswith("stops, row 3 (index 17): ")
    assert refusal(STOPS, distances=SQUARE.replace(4, -7)).startswith("distances, row 2 (index a): ")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([], "stops is empty"),
        (pd.DataFrame(STOPS).iloc[:0], "stops is empty"),
        (pl.DataFrame(), "stops is empty"),
        (pl.LazyFrame(STOPS), "collect()"),
        ({"x": [1, 2], "y": [3, 4]}, "one dict for each row"),
        ([STOPS[0], ("a", 3, 4)], "row 2 (index 1): This row is of the type tuple"),
        (None, "of the type NoneType"),
        (b"id,x,y", "of the type bytes"),
    ],
)
def test_what_is_no_table_is_refused(table, words):
    assert words in refusal(table)


def test_a_frame_is_held_to_the_limit_on_cells(monkeypatch):
    monkeypatch.setenv("ROUTEFRONT_MAX_CELLS", "10")

    assert "ROUTEFRONT_MAX_CELLS" in refusal(pd.DataFrame(STOPS))


@pytest.mark.slow
def test_neither_library_is_needed():
    code = f"import sys; sys.modules.update(pandas=None, polars=None); import solver; solver.read({STOPS})"

    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT)
