"""A file that cannot be used is refused with its line and the cause."""

import gzip

import pytest

from solver import read
from solver.formats import parse
from tests.support.format_samples import (
    CORDEAU,
    CORDEAU_WINDOWS,
    DEPOTS,
    MATRIX,
    PLANS,
    SOLOMON,
    VRP,
    edited,
    load,
    refusal,
)

FAULTS = [
    (VRP, "2 3 4", "2 nan 4", 8, 'x coordinate must be a number, not "nan"'),
    (VRP, "2 3 4", "2 3 1e999", 8, "y coordinate must be finite"),
    (VRP, "2 3 4", "2 3,5 4", 8, "Write decimals with a point"),
    (VRP, "2 3 4", "2 3", 8, "Expected 3 values (id, x coordinate, y coordinate), but found 2"),
    (VRP, "2 3 4", "2.5 3 4", 8, "id must be a whole number"),
    (VRP, "3 3 0", "2 3 0", 9, "id 2 is already used on line 8"),
    (VRP, "3 5", "3 -5", 14, 'demand must be 0 or more, not "-5"'),
    (VRP, "3 5", "9 5", 14, "Node 9 is in DEMAND_SECTION but not in NODE_COORD_SECTION"),
    (VRP, "4 -6 8\n", "", 6, "DIMENSION is 4, but NODE_COORD_SECTION has 3 rows"),
    (VRP, ": 4", ": 1000000000", 6, "DIMENSION is 1,000,000,000, but NODE_COORD_SECTION has 4 rows"),
    (VRP, ": 4", ": four", 3, 'DIMENSION must be a number, not "four"'),
    (VRP, ": 4", ": 1", 3, "DIMENSION must be a whole number of at least 2"),
    (VRP, "DIMENSION : 4\n", "", None, "no DIMENSION"),
    (VRP, ": 10", ": 0", 4, "CAPACITY must be above 0"),
    (VRP, ": 10", ": 10\nCAPACITY : 20", 5, "CAPACITY already has another value on line 4"),
    (VRP, ": 10", ": 10\nVEHICLES : 1e9", 5, "vehicles must be at most 1,000,000"),
    (VRP, ": 10", ": 10\nSCALE : 100", 5, "SCALE is not supported"),
    (VRP, "CVRP", "CCVRP", 2, 'TYPE "CCVRP" is not supported'),
    (VRP, "CVRP", "TSP", 4, "TYPE TSP has no CAPACITY"),
    (VRP, "CVRP", "VRPTW", 19, "without the TIME_WINDOW_SECTION"),
    (VRP, "EUC_2D", "EUC_3D", 5, '"EUC_3D" is not supported'),
    (VRP, "NODE_COORD_SECTION\n", "", 6, "Is a heading missing?"),
    (VRP, "DEPOT_SECTION", "DRAFT_LIMIT_SECTION", 16, "DRAFT_LIMIT_SECTION is not supported"),
    (VRP, "DEPOT_SECTION", "DEMAND_SECTION", 16, "DEMAND_SECTION is already on line 11"),
    (VRP, VRP[VRP.index("DEMAND_SECTION") :], "", 10, "without the DEMAND_SECTION"),
    (VRP, "1\n-1", "7\n-1", 17, "Depot 7 is not a node"),
    (VRP, "1\n-1", "1\n1\n-1", 18, "Depot 1 is listed twice"),
    (VRP, "1\n-1", "-1", 16, "names no depot"),
    (VRP, "1\n-1", "1 2 3 4", None, "no stops besides its depots"),
    (DEPOTS, "1 10 20", "1 20 10", 24, "closes at 10, before it opens at 20"),
    (DEPOTS, "\n3 4\n", "\n3 1\n", 31, "Vehicle 3 is at node 1"),
    (DEPOTS, "\n3 4\n", "\n", 28, "has 2 rows, but needs one for each of the 3 VEHICLES"),
    (DEPOTS, ": 90", ": 90\nSERVICE_TIME : 1", 7, "both given"),
    (MATRIX, "3 9 9999", "3 9", 6, "needs 9 values, but EDGE_WEIGHT_SECTION has 8"),
    (MATRIX, ": 3", ": 1000000000", 6, "needs 1,000,000,000,000,000,000 values"),
    (MATRIX, "8 9999", "-8 9999", 8, "distance must be 0 or more"),
    (MATRIX, "8 9999", "NaN 9999", 8, "distance must be a number"),
    (MATRIX, "FULL_MATRIX", "FUNCTION", 5, '"FUNCTION" is not one'),
    (MATRIX, "EXPLICIT", "EUC_2D", 6, "Change it to EXPLICIT"),
    (SOLOMON, "90     6", "90", 12, "Expected 7 values"),
    (SOLOMON, "20    30", "30    20", 11, "before it opens"),
    (SOLOMON, "  2         50", "  2", 5, "Expected 2 values (number of vehicles, capacity)"),
    (SOLOMON, "  2         50", "  0 50", 5, "of at least 1"),
    (SOLOMON, SOLOMON[SOLOMON.index("CUSTOMER") :], "", 3, "cut short"),
    (CORDEAU, "2 3 2 2", "1 3 2 2", 1, "type 1 (periodic VRP) is not supported"),
    (CORDEAU, "2 3 2 2", "2 3 1000000000 2", 1, "1,000,000,000 stops"),
    (CORDEAU, "4 100 0 0 0 0 0\n", "", 1, "take 6 more lines, but the file has 5"),
    (CORDEAU, "55 60", "55 -60", 3, "capacity must be above 0"),
    (CORDEAU, "7 1 2 1 2", "7 2 2 1 2", 4, "several visits"),
    (CORDEAU, "7 1 2 1 2", "7 1 1 1", 4, "only 1 of the 2 depots"),
    (CORDEAU_WINDOWS, " 30 40", " 30", 5, "Expected 11 values"),
]


@pytest.mark.parametrize(("text", "old", "new", "line", "says"), FAULTS, ids=[fault[4] for fault in FAULTS])
def test_a_fault_is_named_with_its_line(text, old, new, line, says):
    error = refusal(load, edited(text, old, new))
    assert says in str(error)
    assert error.line == line


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_lines_are_counted_as_an_editor_shows_them(ending):
    text = "\n# a comment\n" + edited(VRP, "3 5", "3 five")
    assert str(refusal(load, text.replace("\n", ending))).startswith("Line 16: ")


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b" \n\n", "is empty"),
        (gzip.compress(VRP.encode(), mtime=0), "must be unpacked"),
        (b"PK\x03\x04", "spreadsheet or a zip archive"),
        (b"NAME : a\nCOMMENT : \x00b\n", "line 2 holds a control code"),
        (b"<!doctype html>", "web page"),
        (b"id,x,y\n1,2,3\n", "table from a spreadsheet"),
        (b'{"tasks": []}', "looks like JSON"),
        (b'// saved\n{\n"a": 1,\n"b": 2,\n"c": 3,', "JSON, with other text before line 2"),
        (PLANS["sol"][1].encode(), "holds a plan"),
        (PLANS["tour"][1].encode(), "holds a plan"),
        (b"\nhello", 'line 2 reads "hello"'),
    ],
)
def test_another_kind_of_file_is_told_what_it_looks_like(data, says):
    message = str(refusal(parse, data, "upload.vrp"))
    assert says in message
    assert all(name in message for name in ("VROOM", "Solomon", "VRPLIB/TSPLIB", "Cordeau"))


def test_a_message_quotes_little_of_the_file_and_no_control_codes():
    message = str(refusal(load, edited(VRP, "3 5", "3 \x1b[31m" + "x" * 10_000)))
    assert len(message) < 200
    assert message.isprintable()


def test_a_missing_file_is_named(tmp_path):
    assert 'absent.vrp": No such file' in str(refusal(read, tmp_path / "absent.vrp"))
