"""Refusing a file that is too large before it is read, since reading takes many times its size in memory.

These checks look at its head and count bytes. A doubtful file passes, and `check_size` has the last word.
"""

import csv
import io
import re
from contextlib import suppress
from itertools import accumulate, islice

from solver.errors import InputError
from solver.formats import cordeau, solomon
from solver.formats.vrplib import reader as vrplib
from solver.formats.workbooks import is_workbook
from solver.limits import CELLS, MATRIX, NESTING, STOPS
from solver.model import Instance
from solver.tables.headers.leg_directions import named_ends
from solver.tables.matrices.leg_lists import MOST_COLUMNS
from solver.tables.sheets.delimited import separator_of
from solver.tables.sheets.layout import leg_columns
from solver.text.delimited import HEADER_ROWS, sample
from solver.text.lines import encoding_of, head_of, lines_of

OTHER_ROWS = 1000  # For depots, titles and totals.
LINES_A_STOP = 12  # A VRPLIB file has up to one in each section, for its stops and for its vehicles.
DIMENSION = re.compile(r"DIMENSION\W*(\d+)", re.IGNORECASE)
EXPLICIT = re.compile(r"EDGE_WEIGHT_TYPE\W*EXPLICIT", re.IGNORECASE)
FIRST_ROW = re.compile(rb'"(?:durations|distances|matrix)"\s*:\s*\[\s*\[')
BRACKETS = re.compile(r'"(?:[^"\\]|\\.)*+"?|([][{}])')  # Outside strings.
SPLIT = "Split it by area or by day."


def screen(data: bytes) -> None:
    if is_workbook(data) or not (lines := lines_of(head := head_of(data))):
        return  # A workbook is screened as it is unpacked.
    if head.lstrip().startswith("{"):
        _screen_json(data, head)
    elif vrplib.recognises(lines):
        _screen_vrplib(data, head)
    elif cordeau.recognises(lines):
        STOPS.check(_whole(lines[0].text.split()[2]), "The number of stops in the header", SPLIT)
        _screen_rows(data, " ")
    elif solomon.recognises(lines):
        _screen_rows(data, " ")
    else:
        _screen_table(data, head)


def check_size(instance: Instance) -> Instance:
    STOPS.check(instance.stops, f"This instance, with {instance.stops:,} stops,", SPLIT)
    if instance.distances is not None or instance.durations is not None:
        MATRIX.check(instance.size, f"This instance, with {instance.size:,} places,", SPLIT)
    return instance


def _screen_vrplib(data: bytes, head: str) -> None:
    size = _whole(stated[1]) if (stated := DIMENSION.search(head)) else 0
    STOPS.check(size - OTHER_ROWS, f"The DIMENSION, {size:,},", SPLIT)
    if EXPLICIT.search(head):
        MATRIX.check(size, f"The DIMENSION, {size:,},", "Give coordinates in place of the matrix.")
    legs = size**2 if EXPLICIT.search(head) else 0
    STOPS.check((_line_ends(data) - 2 * legs) / LINES_A_STOP - OTHER_ROWS, "The length of this file", SPLIT)


def _screen_json(data: bytes, head: str) -> None:
    steps = (1 if mark in "[{" else -1 for mark in BRACKETS.findall(head) if mark)
    NESTING.check(max(accumulate(steps)), "The JSON's nesting")
    STOPS.check(data.count(b'"id"') - 10 * OTHER_ROWS, "The number of jobs and vehicles", SPLIT)
    if row := FIRST_ROW.search(data):
        MATRIX.check(data.count(b",", row.end(), data.find(b"]", row.end())) + 1, "Its matrix", SPLIT)


def _screen_table(data: bytes, head: str) -> None:
    separator = separator_of(head)
    rows = sample(head, separator)
    if not any(leg_columns(row) or named_ends(row[:MOST_COLUMNS]) for row in rows[:HEADER_ROWS]):
        _screen_rows(data, separator)
    if (width := max(map(len, rows), default=0)) > MATRIX.most + 1 and _line_ends(data) >= width - 1:
        raise InputError(f"This table, with {width:,} columns, is over {MATRIX}. {SPLIT}")
    cells = data.count(separator.encode()) + _line_ends(data)
    CELLS.check(cells, "This table", "Remove the columns that are not needed.")


def _screen_rows(data: bytes, separator: str) -> None:
    """Lines are only a first hint, since an address may take several, and some may be empty."""
    if _line_ends(data) <= (most := STOPS.most + OTHER_ROWS):
        return
    text = io.TextIOWrapper(io.BytesIO(data), encoding_of(data) or "latin-1", errors="replace", newline="")
    with suppress(csv.Error):
        rows = islice(csv.reader(text, delimiter=separator), LINES_A_STOP * most)
        if sum(1 for _ in islice(filter(any, rows), most + 1)) <= most and not text.read(1):
            return
    raise InputError(f"The number of rows in this file is over {STOPS}. {SPLIT}")


def _line_ends(data: bytes) -> int:
    return data.count(b"\n") or data.count(b"\r")


def _whole(text: str) -> int:
    return int(text[:18]) if text.isdecimal() else 0
