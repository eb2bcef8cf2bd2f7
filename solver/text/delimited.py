"""The rows of CSV and TSV text, and which character separates their cells."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice

from solver.text.cells import trimmed

SAMPLE_ROWS, SAMPLE_LENGTH = 60, 200_000
HEADER_ROWS = 30
"""A table's header is looked for in this many rows, since titles and notes may come before it."""


def sniff_separator(text: str, separators: Iterable[str], known_headers: Callable[[list[str]], int]) -> str:
    """The separator that gives a header row, or else the most rows of one length, or else a comma.

    Args:
        text: The table, or its beginning.
        separators: The candidates. The first wins a tie, so a comma, which may mark decimals, comes late.
        known_headers: Counts the cells of a row that the caller knows as headers. A header row has two.
    """

    def merit(separator: str) -> tuple[int, int]:
        rows = [row for row in sample(text, separator) if len(row) > 1]
        named = max(map(known_headers, rows[:HEADER_ROWS]), default=0)
        return named if named > 1 else 0, max(Counter(map(len, rows)).values(), default=0)

    best = max(separators, key=merit)
    return best if any(merit(best)) else ","


def sample(text: str, separator: str) -> list[list[str]]:
    """The first rows that are not empty."""
    rows = []
    with suppress(csv.Error):
        for row in islice(filter(any, rows_of(text[:SAMPLE_LENGTH], separator)), SAMPLE_ROWS):
            rows.append(row)
    return rows


def rows_of(text: str, separator: str) -> Iterator[list[str]]:
    """Every row, with its cells trimmed. Raises `csv.Error` at a cell that is far too long."""
    lines = io.StringIO(text.replace("\0", ""), newline=None)
    for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
        yield list(map(trimmed, row))
