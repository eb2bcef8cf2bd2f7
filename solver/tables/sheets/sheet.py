"""Files and pasted text as sheets of cells, whose rows keep their numbers."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.formats.workbooks import Merge, letters


class Source(NamedTuple):
    """A file or some pasted text, with the name that messages use for it."""

    name: str
    data: bytes


@dataclass(frozen=True, kw_only=True, eq=False)
class Sheet:
    """A text file, or one tab of a workbook, as rows of text cells."""

    name: str
    """Unique among the sheets: the source's name, plus the tab's name in a workbook with several tabs."""
    source: str
    title: str
    """The tab's name, or the file's without its extension."""
    rows: Sequence[Sequence[str]]
    """Empty rows are omitted. Cells are trimmed, and a row may be shorter than `width`."""
    numbers: Sequence[int]
    """Each row's number, as a spreadsheet shows it."""
    width: int
    encoding: str | None = None
    separator: str | None = None
    """Both are None for a workbook."""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    """The numbers of the rows that a filter or a person has hidden."""
    merges: Sequence[Merge] = ()
    """Their values have been filled in downwards, but not to the right."""
    beyond: str = ""
    """Where stray cells were left out, such as "column XFD"."""
    header: int | None = None
    """The number of the header's row, if the source itself says which that is, as a data frame does."""
    index: Sequence[str] = ()
    """For a table from memory: what Python calls each row, from row 1. It is a position or a pandas label."""

    def row(self, number: int) -> list[str]:
        """The `width` cells of the row with this number, which are empty if there is no such row."""
        at = bisect_left(self.numbers, number)
        cells = self.rows[at] if at < len(self.numbers) and self.numbers[at] == number else ()
        return [*cells, *[""] * (self.width - len(cells))]


def headers_of(sheet: Sheet, header: int) -> list[str]:
    """A title for each column, from the row numbered `header`. A column without a title is "Column C"."""
    return [" ".join(text.split()) or f"Column {letters(at)}" for at, text in enumerate(sheet.row(header))]


def width_of(rows: Sequence[Sequence[str]]) -> int:
    """The number of columns, up to the last that holds anything."""
    width = 0
    for row in rows:
        if any(row[width:]):
            width = max(at for at, cell in enumerate(row, 1) if cell)
    return width
