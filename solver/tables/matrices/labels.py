"""Which row and column of a matrix belongs to each place."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from solver.tables.cells.keys import KeyIndex, loose
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.fields import FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.sheets.layout import label_columns, margin, stands_for_itself
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted

MOST_COLUMNS = 60
IN_ORDER = (
    "Does the matrix list the places in the same order as their tables, with any table of depots first?"
)
Labelling = Literal["own", "counted", "none"]
"""Labels that are counted from 0 or 1 may be the ids, or may only look like them."""


class GridPositions(NamedTuple):
    """For each place, its position among a grid's rows and among its columns."""

    rows: list[int]
    columns: list[int]
    labels: Labelling = "own"


class MatrixLabels:
    """Matches a matrix's labels to the places."""

    def __init__(self, table: InputTable, places: Sequence[PlaceRow], log: ReadingLog) -> None:
        self._table, self._places, self._log = table, places, log

    def axes(self) -> GridPositions | None:
        """The places' rows and columns. One side's labels are enough if the diagonal confirms the order."""
        table, top = self._table, self._top()
        side = self._side(top)
        down = [] if side is None else table.cells(side)
        across = ["" if at == side else title for at, title in enumerate(top)]
        if (left := self._square(side)) is not None:
            titles = across[left : left + len(table.rows)]
            has_rows, has_columns = self._names_places(down, titles), self._names_places(titles, down)
            if has_rows != has_columns:
                rows = self.positions(down, "row") if has_rows else self.positions(titles, "column")
                return None if rows is None else GridPositions(rows, [left + at for at in rows])
            if not has_rows and all(_is_counter(labels) or not any(labels) for labels in (down, titles)):
                return self._in_own_order(left, len(table.rows))
            if _is_counter(down) and _is_counter(titles) and len(down) == len(self._places):
                return self._counted(down, left)
        left = margin([top, *table.rows])
        if not table.header:
            return self._in_own_order(left, table.sheet.width - left)
        columns = self.positions(across, "column")
        if side is None:
            # A row for each label, in their order.
            titled = [at for at, title in enumerate(across) if title]
            if columns and len(titled) == len(table.rows):
                return GridPositions([titled.index(at) for at in columns], columns)
            down = table.cells(left)
        rows = self.positions(down, "row")
        return None if rows is None or columns is None else GridPositions(rows, columns)

    def positions(self, labels: Sequence[str], part: str) -> list[int] | None:
        """Each place's position among the labels, which may be ids, names or the values of another column."""
        table, found = self._table, self._found(labels)
        if all(at is None for at in found):
            self._log.fault(
                f"The matrix's labels, such as {quoted(next(filter(None, reversed(labels)), ''))}, "
                "match no column "
                "of the stops. Label the rows and columns with the stops' ids.",
                table.name,
            )
            return None
        first: dict[int, PlaceRow] = {}
        for place, at in zip(self._places, found, strict=True):
            key = place.table.column("id")
            if at is None:
                message = (
                    f"{table.name} has no {part} for {quoted(place.id)}. Add that {part}, or skip this row."
                )
                self._log.fault(message, *place.where, key)
            elif not _may_share(labels[at], first.setdefault(at, place), place):
                message = (
                    f"{quoted(labels[at])} in {table.name} could also be {quoted(first[at].id)}. "
                    "Give each place its own id."
                )
                self._log.fault(message, *place.where, key)
        index = KeyIndex(labels)
        if twice := [
            quoted(label) for at, label in enumerate(labels) if index.find(label) in first and at not in first
        ]:
            self._log.fault(
                f"More than one {part} is labelled {listed(twice)}. Keep one of each.", table.name
            )
        return None if None in found else [at for at in found if at is not None]

    def _top(self) -> list[str]:
        """The header, above the columns that it names. R leaves out the corner, which shifts it left."""
        top, rows = self._table.header_cells, self._table.rows
        has_no_corner = len(top) == len(rows) + 1 and all(top[:-1]) and not top[-1]
        if has_no_corner and list(map(loose, top[:-1])) == list(map(loose, self._table.cells(0))):
            return ["", *top[:-1]]
        return top

    def _side(self, top: list[str]) -> int | None:
        """The column that names the most places, of those that hold no legs."""
        table, left = self._table, margin([top, *self._table.rows])
        if table.sheet.width - left == len(table.rows) and self._has_diagonal(left):
            return None
        taken = set(self._found(top)) - {left}
        labels = [loose(title) for title in top if title]

        def merit(at: int) -> tuple[int, bool, bool]:
            cells = table.cells(at)
            named = len(set(self._found(cells)) - {None})
            return named, list(map(loose, cells)) == labels[-len(cells) :], not _is_counter(cells)

        options = [at for at in label_columns(left, table.sheet.width) if at not in taken]
        options = [at for at in options if at == left or top[at] or not self._has_diagonal(left + 1)]
        return max(options, key=merit, default=None)

    def _square(self, side: int | None) -> int | None:
        """The first column of a block of legs that has a place's leg to itself all along its diagonal."""
        table = self._table
        lefts = range(margin([table.header_cells, *table.rows]), table.sheet.width - len(table.rows) + 1)
        beside = (at for at in lefts if side is None or not at <= side < at + len(table.rows))
        return next(filter(self._has_diagonal, beside), None)

    def _has_diagonal(self, left: int) -> bool:
        rows = self._table.rows
        return bool(rows) and all(
            stands_for_itself(row[left + at] if left + at < len(row) else "") for at, row in enumerate(rows)
        )

    def _names_places(self, labels: Sequence[str], others: Sequence[str]) -> bool:
        """Pandas numbers the side that has no labels. Such numbers may match some ids by chance."""
        if _is_counter(labels) and not _is_counter(others) and None not in self._found(others):
            return False
        if labels and loose(labels[0]) == "0" and _is_counter(labels) and None in self._found(labels):
            return None in self._found(others) and any(at is not None for at in self._found(labels))
        return any(at is not None for at in self._found(labels))

    def _counted(self, labels: Sequence[str], left: int) -> GridPositions | None:
        """A program numbers the places from 0, even if their ids count from 1 or the depot has a name."""
        found = self._found(labels)
        if None in found:
            own = self._own_order()
            ids = [self._places[node].id for node in np.argsort(own)]
            if _is_counter(ids) or all(at in (None, rank) for at, rank in zip(found, own, strict=True)):
                return self._in_own_order(left, len(labels))
            answer = self._log.ask(
                f"{self._table.role}-order",
                f"The labels of {self._table.name} count from {labels[0]}, and do not match the ids. "
                + IN_ORDER,
                {"yes": "Yes", "no": "No"},
                sheet=self._table.name,
            )
            if answer != "no":
                return self._in_own_order(left, len(labels)) if answer else None
        rows = self.positions(labels, "row")
        return None if rows is None else GridPositions(rows, [left + at for at in rows], "counted")

    def _own_order(self) -> list[int]:
        """Each place's rank in the tables."""
        nodes = sorted(range(len(self._places)), key=lambda node: _order(self._places[node]))
        return sorted(range(len(nodes)), key=nodes.__getitem__)

    def _in_own_order(self, left: int, width: int) -> GridPositions | None:
        table, size = self._table, len(self._places)
        if not len(table.rows) == width == size:
            self._log.fault(
                f"The matrix has no labels and {len(table.rows):,} rows of {width:,} values, "
                f"but there are {size:,} places. Put their ids in the first row and the first column.",
                table.name,
            )
            return None
        self._log.note(
            f"{table.name} has no labels, so it is assumed to list the places in the same order "
            "as their tables."
        )
        rows = self._own_order()
        return GridPositions(rows, [left + at for at in rows], "none")

    def _found(self, labels: Sequence[str]) -> list[int | None]:
        """Each place's label: by id if all ids match, and otherwise by the column that matches best."""
        index = KeyIndex(labels)
        found = {place: index.find(place.id) for place in self._places}
        for table in {place.table: 0 for place, at in found.items() if at is None}:
            own = [place for place in self._places if place.table is table]
            options = [[found[place] for place in own]]
            options += [[index.find(place.cell(at)) for place in own] for at in _text_columns(table)]
            found.update(
                zip(
                    own, max(options, key=lambda ats: (len(set(ats) - {None}), -ats.count(None))), strict=True
                )
            )
        return list(found.values())


def _text_columns(table: InputTable) -> list[int]:
    """The columns that could hold labels, with the likeliest first. Numbers would match only by chance."""
    fields = {at: column.field for at, column in table.columns.items() if FIELDS[column.field].kind == "text"}
    return sorted(fields, key=lambda at: (fields[at] != "id", fields[at] != "name"))[:MOST_COLUMNS]


def _may_share(label: str, first: PlaceRow, second: PlaceRow) -> bool:
    """Stops may share a postcode. Two shops of one name, or a stop and a depot of one id, are two places."""
    if first.depot != second.depot and first.table.name != second.table.name:
        return second.is_split
    return first.coordinates == second.coordinates or loose(label) != loose(second.name)


def _is_counter(labels: Sequence[str]) -> bool:
    keys = list(map(loose, labels))
    return bool(keys) and any(keys == [str(at + first) for at in range(len(keys))] for first in (0, 1))


def _order(place: PlaceRow) -> tuple[bool, str, int]:
    """A table of depots comes before the stops."""
    return place.table.role != "depots", place.table.key, place.row
