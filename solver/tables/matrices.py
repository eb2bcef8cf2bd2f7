"""Distances or times between the places, from a grid or from a list of legs."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, islice

import numpy as np

from solver.formats.text import quoted
from solver.formats.values import LARGEST_NUMBER
from solver.limits import MATRIX
from solver.model import Floats
from solver.tables import clocks
from solver.tables.catalogue import Role
from solver.tables.keys import Index, best_match
from solver.tables.layout import leg_columns, margin
from solver.tables.numerals import Mark, is_blank, numeral
from solver.tables.places import Place
from solver.tables.quantities import decimal_mark
from solver.tables.report import Report, listed
from solver.tables.roles import measure
from solver.tables.sheets import Stored
from solver.tables.table import Table

MOST_CELL_FAULTS = 3  # In one row.
SAMPLE = 5000


def value_columns(table: Table) -> dict[Role, int | None]:
    """What a matrix gives, and in which column if it is a list of legs. Such a list may give both."""
    if not (legs := leg_columns(table.top)):
        return {table.role: None}
    after = range(legs[1] + 1, table.sheet.width)
    named = {role: at for at in reversed(after) if (role := measure(table.top[at]))}
    return dict(named) if table.role in named else {table.role: next(iter(after), legs[1])}


class MatrixReader:
    def __init__(self, table: Table, places: Sequence[Place], report: Report) -> None:
        self._table, self._places, self._report = table, places, report
        self.has_clocks = False
        """Some cells are such as 0:25, and have been read as minutes."""

    def read(self, column: int | None) -> Floats | None:
        """From row to column in the order of the places, in the file's unit. None if something is wrong."""
        table, before = self._table, len(self._report.faults)
        if len(self._places) > MATRIX.most:
            self._report.fault(f"This is over {MATRIX}. Leave it out.", table.name)
            return None
        legs = leg_columns(table.top)
        matrix = self._grid() if legs is None or column is None else self._legs(*legs, column)
        return matrix if len(self._report.faults) == before else None

    def _grid(self) -> Floats | None:
        table, size = self._table, len(self._places)
        left = margin([table.top, *table.rows])
        across = table.top[left:]
        has_side = bool(table.header) and not (
            across[0] and sum(map(bool, across)) == len(table.rows) and self._is_numeric(left)
        )
        left += has_side
        if table.header:
            columns = self._positions(table.top[left:], "column")
            rows = self._positions(table.cells(left - 1), "row") if has_side else columns
        elif len(table.rows) == table.sheet.width - left == size:
            in_file = sorted(range(size), key=lambda node: _order(self._places[node]))
            rows = columns = np.argsort(in_file).tolist()
            self._report.note(
                f"{table.name} has no labels, so it is taken to list the places in their own order."
            )
        else:
            self._report.fault(
                f"It has no labels and {len(table.rows):,} rows of {table.sheet.width - left:,} values, "
                f"but there are {size:,} places. Put their ids in the first row and the first column.",
                table.name,
            )
            return None
        if rows is None or columns is None:
            return None
        picked = [left + at for at in columns]
        cells = [
            [row[at] if at < len(row) else "" for at in picked] for row in (table.rows[at] for at in rows)
        ]
        for node, row in enumerate(cells):
            row[node] = "0"
        mark = decimal_mark(table, islice(chain.from_iterable(cells), SAMPLE), self._report)
        matrix = np.array(
            [
                self._values(row, mark, [table.numbers[at]] * size, picked)
                for at, row in zip(rows, cells, strict=True)
            ]
        )
        for node, other in self._mirror(matrix):
            self._gap(node, other, table.numbers[rows[node]], picked[other])
        return matrix

    def _is_numeric(self, at: int) -> bool:
        """The first column holds values, of which the first is the diagonal's, and not labels."""
        cells = self._table.cells(at)
        return (
            is_blank(cells[0]) or ((first := numeral(cells[0])) is not None and not first.value())
        ) and all(numeral(cell) or is_blank(cell) for cell in cells)

    def _legs(self, start: int, end: int, column: int) -> Floats | None:
        table = self._table
        labels = list(dict.fromkeys(filter(None, table.cells(start) + table.cells(end))))
        if (positions := self._positions(labels, "leg")) is None:
            return None
        node_of = {labels[at]: node for node, at in enumerate(positions)}
        legs = [
            (node_of[a], node_of[b], row)
            for row, (a, b) in enumerate(zip(table.cells(start), table.cells(end), strict=True))
            if a != b and a in node_of and b in node_of
        ]
        cells = [table.cells(column)[row] for *_, row in legs]
        mark = decimal_mark(table, cells[:SAMPLE], self._report)
        values = self._values(cells, mark, [table.numbers[row] for *_, row in legs], [column] * len(legs))
        matrix = np.full((len(positions), len(positions)), np.nan)
        np.fill_diagonal(matrix, 0)
        for (a, b, row), value in zip(legs, values.tolist(), strict=True):
            if not np.isnan(matrix[a, b]) and matrix[a, b] != value:
                self._report.fault(
                    "This leg is listed above with another value. Skip one of the two.",
                    table.name,
                    table.numbers[row],
                    column,
                )
            matrix[a, b] = value
        for node, other in self._mirror(matrix):
            self._gap(node, other, None, None)
        return matrix

    def _positions(self, labels: Sequence[str], part: str) -> list[int] | None:
        """Of each place among the labels, which may be ids, names or the values of any other column."""
        table, places, index = self._table, self._places, Index(labels)
        columns = {other: best_match(other, labels)[0] for other in {place.table for place in places}}
        by_id = [index.find(place.id) for place in places]
        found = (
            by_id if None not in by_id else [index.find(place.cell(columns[place.table])) for place in places]
        )
        if all(at is None for at in found):
            self._report.fault(
                f"Its labels, such as {quoted(next(filter(None, labels), ''))}, match no column "
                "of the stops. Label its rows and columns with their ids.",
                table.name,
            )
            return None
        first: dict[int, Place] = {}
        for place, at in zip(places, found, strict=True):
            key = place.table.column("id")
            if at is None:
                message = f"{table.name} has no {part} for {quoted(place.id)}. Add one, or skip this row."
                self._report.fault(message, *place.where, key)
            elif first.setdefault(at, place) is not place and (
                part == "leg" or place.depot != first[at].depot
            ):
                message = (
                    f"{quoted(labels[at])} in {table.name} could also be {quoted(first[at].id)}. "
                    "Give each its own id."
                )
                self._report.fault(message, *place.where, key)
        if twice := [
            quoted(label) for at, label in enumerate(labels) if index.find(label) in first and at not in first
        ]:
            self._report.fault(
                f"More than one {part} is labelled {listed(twice)}. Keep one of each.", table.name
            )
        return None if None in found else [at for at in found if at is not None]

    def _values(self, cells: list[str], mark: Mark, rows: list[int], columns: list[int]) -> Floats:
        """NaN where a cell is empty."""
        if mark == "." or all(isinstance(cell, Stored) for cell in cells):
            with suppress(ValueError):
                values = np.fromiter(map(float, cells), dtype=np.float64)
                if ((values >= 0) & (values <= LARGEST_NUMBER)).all():
                    return values
        values = np.array([self._value(cell, mark) for cell in cells])
        bad = np.flatnonzero((values < 0) | (values > LARGEST_NUMBER))
        for at in bad[: MOST_CELL_FAULTS if len(set(rows)) == 1 else None]:
            self._report.fault(
                f"{self._table.title(columns[at])} is {quoted(cells[at])}, but must be a number, 0 or more. "
                "For a leg that cannot be driven, write a very large one.",
                self._table.name,
                rows[at],
                columns[at],
            )
        return values

    def _value(self, cell: str, mark: Mark) -> float:
        if is_blank(cell):
            return np.nan
        if (found := numeral(cell)) and not found.unit:
            return found.value(mark)
        if self._table.role == "durations" and (minutes := clocks.span(cell)) is not None:
            self.has_clocks = True
            return minutes
        return -1

    def _mirror(self, matrix: Floats) -> list[tuple[int, int]]:
        """Fill each gap from the way back. Returns the first gap that is left in each row."""
        gaps = np.isnan(matrix)
        matrix[gaps] = matrix.T[gaps]
        left = np.isnan(matrix)
        if count := int(gaps.sum() - left.sum()):
            self._report.note(
                f"{self._table.name}: {count:,} of the legs had no value, and took that of the way back."
            )
        left = np.triu(left)
        return [(node, int(left[node].argmax())) for node in np.flatnonzero(left.any(axis=1)).tolist()]

    def _gap(self, node: int, other: int, row: int | None, column: int | None) -> None:
        a, b = (quoted(self._places[at].id) for at in (node, other))
        self._report.fault(
            f"There is no value from {a} to {b}, nor back. Fill it in.", self._table.name, row, column
        )


def _order(place: Place) -> tuple[bool, str, int]:
    """A table of depots comes before the stops."""
    return place.table.role != "depots", place.table.key, place.row
