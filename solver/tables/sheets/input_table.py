"""The data rows of a sheet: those below the header, with the fixes and without the skipped rows."""

import math
import re
from collections.abc import Container, Mapping, Sequence
from copy import copy
from itertools import islice, zip_longest

from solver.tables.cells.numerals import is_blank, is_error, numeral
from solver.tables.headers.matching import meanings, recognised
from solver.tables.headers.vocabulary import TOTAL, UNIT_OF, folded
from solver.tables.recipe import ColumnMeaning, SheetRecipe
from solver.tables.schema.roles import Role
from solver.tables.sheets.sheet import Sheet, headers_of
from solver.text.cells import trimmed
from solver.text.lines import quoted

SAMPLE = 200
MOST_UNDER_ONE = 4
FOOTNOTE = re.compile(
    r"[#*]|```$|(notes?|source|exported|generated|printed|created|page|end of)\b", re.IGNORECASE
)


class InputTable:
    """A sheet under its recipe. Its role, key and columns are filled in as they are guessed.

    Totals, footnotes, a row of units and repeats of the header are not among its `rows`. Throughout the
    package, `at` is a column's position from 0, and `number` is a row's number in the file.
    """

    def __init__(self, sheet: Sheet, recipe: SheetRecipe, header: int) -> None:
        self.sheet, self.name, self.recipe, self.header = sheet, sheet.name, recipe, header
        self.role: Role = recipe.role or "ignored"
        self.key = ""
        """Its name in the keys of questions: "stops", "fleet" or "fleet2"."""
        self.columns: dict[int, ColumnMeaning] = {}
        self.unit = recipe.unit
        """The unit of a matrix."""
        self.titles = headers_of(sheet, header)
        self.header_cells = _corrected(sheet.row(header), recipe.mended.get(header, {}), sheet.width)
        """The header's own cells, some of which may be empty."""
        self.ignored_rows: dict[str, list[int]] = {}
        """The numbers of rows that hold no data, by what they hold instead."""
        self.numbers: list[int] = []
        self.ranks: list[str] = []
        """Each row's rank among the data rows, from 1, or its index in a data frame.

        Skipping a row does not change the other ranks.
        """
        self.rows: list[Sequence[str]] = []
        self._cells: dict[int, list[str]] = {}
        self._add_merged_headings()
        self._fill()

    def cells(self, at: int) -> list[str]:
        if at not in self._cells:
            self._cells[at] = [row[at] if at < len(row) else "" for row in self.rows]
        return self._cells[at]

    def sample(self, at: int) -> list[str]:
        """The column's first cells that hold a value. Errors are omitted, since they say nothing about it."""
        filled = (cell for cell in self.cells(at) if not is_blank(cell) and not is_error(cell))
        return list(islice(filled, SAMPLE))

    def leave_out(self, numbers: Container[int]) -> None:
        """Remove the rows with these numbers, as if they had been skipped."""
        kept = [at for at, number in enumerate(self.numbers) if number not in numbers]
        self.numbers, self.ranks = [self.numbers[at] for at in kept], [self.ranks[at] for at in kept]
        self.rows, self._cells = [self.rows[at] for at in kept], {}

    def replace(self, row: int, column: int, cell: str) -> None:
        """Change a cell of this table, but not of its sheet. `row` is a position among `rows`."""
        self.rows[row] = _corrected(self.rows[row], {column: cell}, self.sheet.width)
        self.cells(column)[row] = cell

    def view(self, fields: Mapping[int, str], cells: Mapping[int, list[str]] | None = None) -> "InputTable":
        """The same rows with only these columns, under other fields, and perhaps with other `cells`.

        A row may hold a second place or a second window. As a view, that is read like the first.
        """
        view = copy(self)
        view.columns = {
            at: ColumnMeaning(field=name, unit=self.columns[at].unit) for at, name in fields.items()
        }
        view._cells = dict(cells or {})
        return view

    def having(self, *fields: str) -> list[int]:
        """The positions of the columns that have any of these fields."""
        return [at for at, column in self.columns.items() if column.field in fields]

    def column(self, *fields: str) -> int | None:
        """The position of the first column that has one of these fields."""
        return next(iter(self.having(*fields)), None)

    def texts(self, field: str) -> list[str]:
        at = self.column(field)
        return [""] * len(self.rows) if at is None else self.cells(at)

    def title(self, at: int) -> str:
        return quoted(self.titles[at])

    def _add_merged_headings(self) -> None:
        """A heading may be merged over several columns, in the header or in the row above it."""
        own = list(self.header_cells)
        for top, bottom, left, right in self.sheet.merges:
            if not (0 <= self.header - bottom <= 1 and 0 < right - left < MOST_UNDER_ONE) or right >= len(
                own
            ):
                continue
            heading = self.sheet.row(top)[left]
            if bottom < self.header:
                # A title such as "min" or "Monday" says what it is only with the heading.
                for at in range(left, right + 1):
                    is_clear = recognised([own[at]]) and own.count(own[at]) == 1
                    if own[at] and not is_clear and recognised([f"{heading} {own[at]}"]):
                        self.header_cells[at] = self.titles[at] = f"{heading} {own[at]}"
            elif right == left + 1 and any(found.field == "window" for found in meanings(heading, "stops")):
                below = (self.sheet.row(number) for number in self.sheet.numbers[:SAMPLE] if number > bottom)
                if any(row[right] for row in below):
                    self.header_cells[left : right + 1] = self.titles[left : right + 1] = (
                        "Earliest",
                        "Latest",
                    )

    def _fill(self) -> None:
        sheet, recipe = self.sheet, self.recipe
        below = [
            (number, _corrected(row, recipe.mended[number], sheet.width) if number in recipe.mended else row)
            for number, row in zip(sheet.numbers, sheet.rows, strict=True)
            if number > self.header
        ]
        if self.header and below and _holds_units(below[0][1]):
            number, units = below.pop(0)
            self.ignored_rows["units"] = [number]
            for at, unit in enumerate(units):
                self.header_cells[at] += "" if is_blank(unit) else f" ({unit})"
        self._place = [
            at
            for at, title in enumerate(self.header_cells[:SAMPLE])
            if any(found.field in ("lat", "lon", "x", "y") for found in meanings(title, "stops"))
        ]
        if idle := _idle_formulas(below):
            self.ignored_rows["only formula errors"] = sorted(idle)
            below = [(number, row) for number, row in below if number not in idle]
        end = self._end(below)
        own = sheet.row(self.header)
        rank, has_index = 0, 0 < len(sheet.index) == len(set(sheet.index))
        for at, (number, row) in enumerate(below):
            if at >= end:
                instead = "totals or remarks"
            elif self.header and row[0] == own[0] and list(row) == own[: len(row)] and len(row) > 1:
                instead = "a repeat of the header"
            elif self._place and not self._has_place(row) and _is_remark(row):
                instead = "totals or remarks"
            else:
                rank += 1
                if number not in recipe.skipped and any(row):
                    self.numbers.append(number)
                    self.ranks.append(sheet.index[number - 1] if has_index else str(rank))
                    self.rows.append(row)
                continue
            self.ignored_rows.setdefault(instead, []).append(number)

    def _has_place(self, row: Sequence[str]) -> bool:
        return any(at < len(row) and numeral(row[at]) for at in self._place)

    def _end(self, below: list[tuple[int, Sequence[str]]]) -> int:
        """Where the totals and footnotes begin."""
        end = len(below)
        while end > 1:
            number, row = below[end - 1]
            filled = [cell for cell in row if cell]
            apart = number > below[end - 2][0] + 1
            is_note = (
                len(filled) == 1
                and self.sheet.width > 2
                and (FOOTNOTE.match(filled[0]) or (apart and len(filled[0].split()) > 3))
            )
            if self._has_place(row):
                # A filling station may be called Total, so the row must hold the sums as well.
                if not (_says_total(row) and _sums(row, below[: end - 1], self._place)):
                    break
            elif not (is_note or _says_total(row) or self._is_bare_total(row, below[: end - 1])):
                break
            end -= 1
        return end

    def _is_bare_total(self, row: Sequence[str], above: list[tuple[int, Sequence[str]]]) -> bool:
        filled = [at for at, cell in enumerate(row) if cell]
        return bool(self._place and filled) and len(above) > 1 and not row[0] and _sums(row, above, filled)


def _corrected(row: Sequence[str], changes: dict[int, str], width: int) -> list[str]:
    cells = [*row, *[""] * (width - len(row))]
    return [trimmed(changes[at]) if at in changes else cell for at, cell in enumerate(cells)]


def _idle_formulas(below: list[tuple[int, Sequence[str]]]) -> set[int]:
    """The last rows, if they hold only formulas that were filled down beyond the data and fail there."""
    idle = set()
    for number, row in reversed(below[1:]):
        filled = [cell for cell in row if cell and cell != "0"]
        lacks_input = any(above and not cell for above, cell in zip_longest(below[0][1], row, fillvalue=""))
        if not (filled and lacks_input and all(map(is_error, filled))):
            break
        idle.add(number)
    return idle


def _holds_units(row: Sequence[str]) -> bool:
    words = [folded(cell).strip("()[]") for cell in row if cell]
    others = ("hh:mm", "h:mm", "°", "deg", "-", "$", "€", "£", "eur", "usd", "gbp", "%")
    if len(words) > 1 and not "".join(words).strip("-"):
        return True  # No column has a unit, or a database has ruled off its header.
    return any(word in UNIT_OF and len(word) > 1 for word in words) and all(
        all(part in UNIT_OF or part in others for part in word.split("/")) for word in words
    )


def _says_total(row: Sequence[str]) -> bool:
    words = next((cell for cell in row if cell and not numeral(cell)), "")
    return len(words) < 40 and bool(TOTAL.fullmatch(folded(words)))


def _is_remark(row: Sequence[str]) -> bool:
    if row[0].startswith("# "):
        return True
    # Not the last row, so only the word by itself and a few figures will do.
    return _says_total(row) and sum(1 for cell in row if cell and not numeral(cell)) == 1


def _sums(row: Sequence[str], above: list[tuple[int, Sequence[str]]], columns: list[int]) -> bool:
    for at in columns:
        total = numeral(row[at]) if at < len(row) else None
        parts = [part for _, cells in above if at < len(cells) and (part := numeral(cells[at]))]
        if not total or not any(
            math.isclose(total.value(mark), sum(part.value(mark) for part in parts), rel_tol=1e-3)
            for mark in (".", ",")
        ):
            return False
    return True
