"""Cheap checks on a file's size, which the formats' `screen` functions share."""

import csv
import io
from contextlib import suppress
from itertools import islice

from solver.errors import InputError
from solver.limits import MATRIX, STOPS
from solver.text.lines import encoding_of

OTHER_ROWS = 1000  # Allowed beyond the limit on stops, for depots, titles and totals.
LINES_PER_STOP = 12  # A VRPLIB file may have a line in each section, for its stops and for its vehicles.
SPLIT = "Split it by area or by day."


def screen_rows(data: bytes, separator: str) -> None:
    """Refuse a file that has far more rows than there may be stops.

    The count of lines is only a first hint, since an address may take several lines and some may be empty.
    """
    if line_ends(data) <= (most := STOPS.most + OTHER_ROWS):
        return
    text = io.TextIOWrapper(io.BytesIO(data), encoding_of(data) or "latin-1", errors="replace", newline="")
    with suppress(csv.Error):
        rows = islice(csv.reader(text, delimiter=separator), LINES_PER_STOP * most)
        if sum(1 for _ in islice(filter(any, rows), most + 1)) <= most and not text.read(1):
            return
    raise InputError(f"The number of rows in this file is over {STOPS}. {SPLIT}")


def screen_keyword_file(data: bytes, size_key: str, size: int, matrix_remedy: str | None) -> None:
    """Refuse a file of keys and sections by the number of nodes that `size_key` states, and by its length.

    `matrix_remedy` is the advice for a matrix that is too large, or None if the file has no matrix.
    """
    subject = f"The {size_key}, {size:,},"
    STOPS.check(size - OTHER_ROWS, subject, SPLIT)
    lines = line_ends(data)
    if matrix_remedy:
        MATRIX.check(size, subject, matrix_remedy)
        lines -= 2 * size**2  # Each value of the matrix may have a line of its own, and a blank line after.
    STOPS.check(lines / LINES_PER_STOP - OTHER_ROWS, "The length of this file", SPLIT)


def line_ends(data: bytes) -> int:
    return data.count(b"\n") or data.count(b"\r")


def stated_count(text: str) -> int:
    """A count from a file's header, or 0 if it is no number, which the reader will then report."""
    return int(text[:18]) if text.isdecimal() else 0
