"""Where a table is ambiguous or wrong, the reader asks or names the cause."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import InputError
from solver.formats import snapshot
from tests.support.sheets import CLEAN, as_text, as_workbook, instance, reading, remarks

PLACES = "id,lat,lon,{}\nD,48,16,\nA,48.1,16,{}\nB,48,16.1,{}\n".format


@pytest.mark.parametrize(
    ("table", "key", "value", "outcomes"),
    [
        ("id;x;y;demand\nD;0;0;0\nA;1;1;1,250", "stops-decimal", "demand", {"point": 1250, "comma": 1.25}),
        (PLACES("opens", "8.30", "9"), "times", "windows", {"h": 498, "h.mm": 510, "min": 8.3}),
        (PLACES("opens", "815", "1000"), "times", "windows", {"hhmm": 495, "min": 815}),
        (PLACES("unloading", "600", "300"), "service-unit", "service", {"s": 10, "min": 600}),
        (PLACES("service", "10:00", "5:00"), "service-clock", "service", {"m:ss": 10, "h:mm": 600}),
        ("id,lat,lon\nD,151.2,-33.8\nA,151.3,-33.9", "swap", "coordinates", {"yes": -33.9}),
        (
            "D,48.2001,16.3701\nA,48.2101,16.3501",
            "axes",
            "coordinates",
            {"lat-lon": 48.2101, "lon-lat": 16.3501},
        ),
        ("id,x,y,Monday,Tuesday\nD,0,0,0,0\nA,1,1,3,5", "demand", "demand", {"Monday": 3, "Tuesday": 5}),
    ],
)
def test_an_ambiguous_table_waits_for_an_answer(table, key, value, outcomes):
    asked = reading(stops=table)
    assert (asked.instance, [question.key for question in asked.open_questions]) == (None, [key])

    for answer, expected in outcomes.items():
        read = instance({"answers": {key: answer}}, stops=table)
        assert getattr(read, value)[1].ravel()[0] == pytest.approx(expected), answer


def test_an_answer_that_is_no_choice_leaves_the_question_open():
    assert reading({"answers": {"times": "soon"}}, stops=PLACES("opens", "8", "9")).open_questions


def test_a_safe_assumption_is_stated_and_can_be_overruled():
    table = "id,lat,lon,earliest,latest\nD,48,16,8,18\nA,48.1,16,9,12"

    assert "Assumed: hours after midnight" in remarks(instance(stops=table))
    assert instance(stops=table).windows[1].tolist() == [540, 720]
    assert instance({"answers": {"times": "min"}}, stops=table).windows[1].tolist() == [9, 12]


BAD = """Monday

id,lat,lon,demand,earliest,latest
D,48,16,0,,
A,48.1,16,many,,

B,,16.1,1,,
C,48.2,16,-1,,
A,48.3,16,1,,
E,48.1,16.1,1,14:00,9:00
F,48.1,16.2,1,soon,
G,0,0,1,,
H,48.1,16.3,1,8:00,9:00
I,48.1,16.4,nan,,
J,48,1,16,4,1,,8:00
"""
BAD_ROWS = {5, 7, 8, 9, 10, 11, 12, 14, 15}


def test_all_bad_rows_are_reported_at_once_by_their_numbers_in_the_file():
    rows = [line.split(",") for line in BAD.splitlines()[:-1]]

    assert {fault.row for fault in reading(stops=BAD).faults} == BAD_ROWS
    assert {fault.row for fault in reading(stops=as_workbook(stops=rows)).faults} == BAD_ROWS - {15}


def test_bad_rows_can_be_mended_or_skipped():
    said = {"mended": {5: {3: "2.5"}}, "skipped": BAD_ROWS - {5}}
    read = instance({"sheets": {"stops.csv": said}}, stops=BAD)

    assert (read.ids, read.demand[1, 0]) == (("D", "A", "H"), 2.5)
    assert "skipped rows 7, 8" in remarks(read)


def test_a_cell_of_several_lines_is_one_row():
    (fault,) = reading(stops='id,x,y,address\nD,0,0,"1 High St\nOxford"\nA,1,east,').faults

    assert fault.row == 3


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("name,address\nYard,1 High St\nCafe,2 Low Rd", "does not look up addresses"),
        ("id,address,lat,lon\nD,High St,48,16\nA,Low Rd,,", "an address but no coordinates"),
        ("id,lat\nD,48\nA,48.1", "no column gives the other"),
        ("id,lat,lon\nD,48,16\nA,48.1,16\nB,48,16.1\nC,16.1,48.1", "Swap the two values"),
        ("id,lat,lon\nD,48,16\nA,481234,16", "missing decimal mark"),
        ("id,lat,lon\n", "no rows below its header"),
        ("id,type,x,y\nD,depot,0,0", "nothing to plan"),
        (PLACES("window", "8:00-9:00", "8:00-9:00 14:00-15:00"), "only one window"),
    ],
)
def test_a_fault_names_its_cause(table, words):
    found = reading(stops=table)

    assert found.instance is None
    assert words in " ".join(map(str, found.faults))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b" \n\n", "empty"),
        (b"<html><table></table></html>", "web page"),
        (as_workbook(stops=CLEAN)[:900], "damaged"),
        (b'id,name,x,y\nD,"Yard,0,0\nA,Cafe,1,1\nB,Mill,2,2\n', "quotation mark"),
    ],
    ids=["empty", "page", "cut workbook", "open quote"],
)
def test_a_file_that_cannot_be_opened_is_refused(data, words):
    with pytest.raises(InputError, match=words):
        reading(stops=data)


ODD = [
    "",
    "0",
    "-1",
    "nan",
    "inf",
    "1e999",
    "1e30",
    "9" * 400,
    "1,250",
    "8:61",
    "99:00",
    "1/2/3",
    "31.02.2024 8:00",
]
ODD += [
    "depot",
    "total",
    "id",
    "lat",
    "x",
    "unlimited",
    "-",
    "²",
    "٣",
    "5 kg",
    "8-9",
    "0000-00-00",
    '"',
    "\n",
]
TABLES = {
    "stops": CLEAN,
    "orders": [["id", "demand_volume", "phone"], ["007", "2", "555"], ["010", "1", ""]],
    "fleet": [
        ["id", "count", "depot", "capacity", "capacity_volume", "speed", "earliest", "max_duration"],
        ["van", "2", "D", "20", "3", "30", "8:00", "480"],
    ],
    "minutes": [
        ["", "D", "007", "010"],
        ["D", "0", "4", "5"],
        ["007", "4", "0", "6"],
        ["010", "5", "7", "0"],
    ],
}
changes = st.tuples(
    st.sampled_from(list(TABLES)),
    st.integers(0, 3),
    st.integers(0, 8),
    st.sampled_from(ODD) | st.text(max_size=6),
)


@settings(max_examples=400)
@given(st.lists(changes, min_size=1, max_size=4), st.sets(st.sampled_from(list(TABLES)), max_size=2))
def test_damaged_tables_give_an_instance_or_a_reason(damage, absent):
    tables = {name: [list(row) for row in rows] for name, rows in TABLES.items()}
    for name, row, column, text in damage:
        cells = tables[name][row % len(tables[name])]
        cells[column % len(cells)] = text

    with contextlib.suppress(InputError):
        found = reading(**{name: as_text(rows) for name, rows in tables.items() if name not in absent})
        assert bool(found.instance) != bool(found.faults or found.open_questions)
        if found.instance:
            assert snapshot.load(snapshot.dump(found.instance)).ids == found.instance.ids


def test_a_remark_below_the_fleet_is_not_taken_for_a_vehicle_without_limits():
    found = reading(stops=as_text(CLEAN), fleet="id,count,capacity\nvan,2,20\nask Anna")

    assert [(fault.row, "ask Anna" in fault.message) for fault in found.faults] == [(3, True)]
