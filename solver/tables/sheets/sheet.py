"""Files and pasted text as sheets of cells, whose rows keep their numbers."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.formats.workbooks import Merge, letters


class Source(NamedTuple):
    name: str
    data: bytes


@dataclass(frozen=True, kw_only=True, eq=False)
class Sheet:
    name: str
    """Its own among the sheets: the source's name and, in a workbook of several, the tab's."""
    source: str
    title: str
    """The tab's name, or the file's without its extension."""
    rows: Sequence[Sequence[str]]
    """Without the empty ones. Cells are trimmed, and a row may be shorter than `width`."""
    numbers: Sequence[int]
    """Of each row, as a spreadsheet shows them."""
    width: int
    encoding: str | None = None
    separator: str | None = None
    """Both are None for a workbook."""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    """The numbers of those that a filter or a person has hidden."""
    merges: Sequence[Merge] = ()
    """Their values have been filled in downwards, but not to the right."""
    beyond: str = ""
    """Where stray cells were left out, such as "column XFD"."""

    def row(self, number: int) -> list[str]:
        """The `width` cells of the row with this number, which are empty if there is no such row."""
        at = bisect_left(self.numbers, number)
        cells = self.rows[at] if at < len(self.numbers) and self.numbers[at] == number else ()
        return [*cells, *[""] * (self.width - len(cells))]


def headers_of(sheet: Sheet, header: int) -> list[str]:
    """A title for each column, from the row with this number. One without any is "Column C"."""
    return [" ".join(text.split()) or f"Column {letters(at)}" for at, text in enumerate(sheet.row(header))]


def width_of(rows: Sequence[Sequence[str]]) -> int:
    """Up to the last column that holds anything."""
    width = 0
    for row in rows:
        if any(row[width:]):
            width = max(at for at, cell in enumerate(row, 1) if cell)
    return width
