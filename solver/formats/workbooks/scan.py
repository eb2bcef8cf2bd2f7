"""What a sheet holds beside its values: how far it reaches, its errors, merged cells and hidden rows."""

from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from solver.errors import InputError
from solver.limits import CELLS, STOPS
from solver.text.lines import quoted

NO_RESULT = "#NO RESULT!"
"""Stands for a formula whose value the file does not hold, as when a program wrote it."""

OTHER_ROWS = 1000
# Beyond so many empty columns or rows, a few cells are strays and no part of the table.
COLUMN_GAP, ROW_GAP = 100, 1000
# A rectangle of more cells than this is refused if it is nearly empty.
CHEAP_CELLS, NEARLY_EMPTY = 1_000_000, 0.02
OUTSIDE = "Delete whatever lies outside the table"


class Merge(NamedTuple):
    """Merged cells, with both ends included. Rows count from 1 and columns from 0."""

    top: int
    bottom: int
    left: int
    right: int


class Tab(NamedTuple):
    title: str
    hidden: bool
    rows: dict[int, list[object]]
    """By their numbers from 1, and all of one length. A merged cell's value is in each row that has data."""
    merges: tuple[Merge, ...]
    hidden_rows: frozenset[int]
    beyond: str
    """Where stray cells were left out, such as "column XFD". Empty if none were."""


def letters(column: int) -> str:
    """A spreadsheet's name for a column: A for 0, and AA for 26."""
    before, last = divmod(column, 26)
    return (letters(before - 1) if before else "") + chr(ord("A") + last)


@dataclass
class SheetScan:
    """Where a sheet has cells. A reader fills this in before it asks for the extent. Indices start at 0."""

    called: str
    title: str
    rows: Counter[int] = field(default_factory=Counter)
    columns: Counter[int] = field(default_factory=Counter)
    """The number of filled cells in each row, and in each column."""
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)

    def check_count(self, rows: int = 0, cells: int = 0) -> None:
        """Refuse the sheet as soon as it holds too much, or would with so many more rows and cells."""
        subject = f"The sheet {quoted(self.title)} of {self.called}"
        STOPS.check(
            len(self.rows) + rows - OTHER_ROWS, f"{subject}, by its rows,", f"{OUTSIDE}, or split it."
        )
        CELLS.check(self.columns.total() + cells, subject, f"{OUTSIDE}.")

    @cached_property
    def whole(self) -> tuple[int, int]:
        """The height and width up to the farthest cells."""
        return max(self.rows, default=-1) + 1, max(self.columns, default=-1) + 1

    @cached_property
    def extent(self) -> tuple[int, int]:
        """The height and width without stray cells. A row of several cells may be a stop, and is no stray."""
        last = max((row for row, count in self.rows.items() if count > 1), default=0)
        return _before_gap(self.rows, ROW_GAP, last), _before_gap(self.columns, COLUMN_GAP, 0)

    def check_rectangle(self, height: int, width: int) -> None:
        """Refuse a sheet that would take far more memory than its cells need."""
        if not height * width:
            return
        subject = (
            f"The sheet {quoted(self.title)} of {self.called}, with cells as far out as "
            f"column {letters(width - 1)} and row {height:,},"
        )
        CELLS.check(height * width, subject, f"{OUTSIDE}.")
        if height * width > max(CHEAP_CELLS, self.columns.total() / NEARLY_EMPTY):
            raise InputError(f"{subject} is nearly empty. {OUTSIDE}, or copy the table to a new workbook.")

    def tab(self, cells: dict[int, list[object]], *, hidden: bool) -> Tab:
        """`cells` are the filled rows within the extent."""
        height, width = self.extent
        for row, column in self.errors:
            if row < height and column < width:
                cells.setdefault(row, [])
        rows = {at + 1: cells[at] + [""] * (width - len(cells[at])) for at in sorted(cells)}
        for (row, column), text in self.errors.items():
            if row < height and column < width:
                rows[row + 1][column] = text
        rows = {number: row for number, row in rows.items() if row.count("") < width}
        merges = [merge for merge in self.merges if merge.top in rows and merge.left < width]
        _fill_down(rows, merges)
        far = [f"column {letters(self.whole[1] - 1)}"] if width < self.whole[1] else []
        far += [f"row {self.whole[0]:,}"] if height < self.whole[0] else []
        hidden_rows = frozenset(row + 1 for row in self.hidden_rows if row + 1 in rows)
        return Tab(self.title, hidden, rows, tuple(merges), hidden_rows, " and ".join(far))


def _before_gap(counts: Counter[int], gap: int, least: int) -> int:
    """The end of the lines before the first wide gap after `least`, if most cells lie before it."""
    lines, total, before = sorted(counts), counts.total(), 0
    for line, following in pairwise(lines):
        before += counts[line]
        if line >= least and following - line > gap and 2 * before > total:
            return line + 1
    return lines[-1] + 1 if lines else 0


def _fill_down(rows: dict[int, list[object]], merges: list[Merge]) -> None:
    """A row with nothing of its own is only the lower part of a tall one, and stays out."""
    numbers = list(rows)
    for top, bottom, left, _ in merges:
        for number in numbers[bisect_left(numbers, top + 1) : bisect_right(numbers, bottom)]:
            rows[number][left] = rows[top][left]
