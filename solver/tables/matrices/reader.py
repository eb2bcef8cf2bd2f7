"""Distances or times between the places, from a grid or from a list of legs."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain, islice

import numpy as np

from solver.formats.workbooks import NO_RESULT
from solver.limits import MATRIX
from solver.model import Floats
from solver.tables.cells import clocks
from solver.tables.cells.numerals import Mark, StoredNumber, is_blank, numeral, says_no_road
from solver.tables.columns.detection import share
from solver.tables.columns.numbers import decimal_mark
from solver.tables.headers.leg_directions import names_end_first
from solver.tables.headers.vocabulary import UNIT_OF, folded
from solver.tables.matrices.evidence import MatrixEvidence
from solver.tables.matrices.labels import Labelling, MatrixLabels
from solver.tables.matrices.leg_closures import closed_rows, one_way_rows
from solver.tables.matrices.leg_lists import further_columns, leg_ends, runs_forwards
from solver.tables.matrices.missing_legs import MissingLegs
from solver.tables.matrices.mixed_times import in_minutes
from solver.tables.reading_log import ReadingLog
from solver.tables.rows.formula_errors import RECALCULATE
from solver.tables.schema.roles import Role
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.tables.table_reading import Fault
from solver.text.cells import without_point
from solver.text.lines import quoted

MOST_CELL_FAULTS = 3  # In one row.
SAMPLE = 5000
NO_ROAD_NUMBERS = (-1, *(1 - 10**digits for digits in range(2, 10)))
BAD = -math.inf
JSON = re.compile(r'\[\s*[\[{]|\{\s*"')


class MatrixReader:
    """Reads one matrix from a table."""

    def __init__(
        self,
        table: InputTable,
        role: Role,
        places: Sequence[PlaceRow],
        log: ReadingLog,
        *,
        geographic: bool,
        stated: str,
    ) -> None:
        """`stated` is the unit that the table's title or the user names, if any."""
        self._geographic, self._stated = geographic, stated
        self._table, self._role, self._places, self._log = table, role, places, log
        self._labels = MatrixLabels(table, places, log)
        self.unit = ""
        """The unit into which cells such as "0:25" or "850 m" have been read, if there are any."""
        self.labels: Labelling = "own"
        self.clock = ""
        """A cell such as "12:30", if there is any. It has been read as hours and minutes."""

    def read(self, column: int | None) -> Floats | None:
        """From row to column in the order of the places, in the file's unit. None if something is wrong.

        A closed leg is infinite.
        """
        table, before = self._table, len(self._log.faults)
        if len(self._places) > MATRIX.most:
            self._log.fault(f"This matrix is over {MATRIX}. Remove it.", table.name)
            return None
        if JSON.match("".join(row[0] for row in table.sheet.rows[:2])):
            self._log.fault("This is JSON. Save the matrix as CSV, with one line per row.", table.name)
            return None
        if not table.rows:
            self._log.fault("The matrix has no rows below its header. Fill it in, or remove it.", table.name)
            return None
        legs = leg_ends(table)
        matrix = self._grid() if legs is None or column is None else self._legs(*legs, column)
        return matrix if len(self._log.faults) == before else None

    def _grid(self) -> Floats | None:
        table = self._table
        if (axes := self._labels.axes()) is None:
            return None
        self.labels = axes.labels
        firsts, spread = _distinct(axes.rows)
        numbers = [table.numbers[axes.rows[node]] for node in firsts]
        columns = [axes.columns[node] for node in firsts]
        cells = [
            [row[at] if at < len(row) else "" for at in columns]
            for row in (table.rows[axes.rows[node]] for node in firsts)
        ]
        for at, row in enumerate(cells):
            row[at] = "0"
        mark = self._notation(list(islice(chain.from_iterable(cells), SAMPLE)))
        matrix = np.array(
            [
                self._values(row, mark, [number] * len(row), columns)
                for number, row in zip(numbers, cells, strict=True)
            ]
        )
        if (values := self._in_one_unit(matrix.ravel(), chain.from_iterable(cells))) is None:
            return None
        settled = self._settled(values.reshape(matrix.shape), firsts, spread, numbers, columns)
        return settled.T.copy() if settled is not None and self._is_transposed(settled) else settled

    def _is_transposed(self, matrix: Floats) -> bool:
        """A corner such as "To / From" says that the rows may be where the legs end."""
        corner = self._table.header_cells[0]
        if not names_end_first(corner) or np.array_equal(matrix, matrix.T):
            return False
        answer = self._log.ask(
            f"{self._role}-direction",
            f"The corner of {self._table.name} says {quoted(corner)}. In which direction do the legs run?",
            {"rows": "From each row to each column", "columns": "From each column to each row"},
            sheet=self._table.name,
        )
        return answer == "columns"

    def _legs(self, start: int, end: int, column: int) -> Floats | None:
        table = self._table
        label_of = _one_spelling(list(dict.fromkeys(filter(None, table.cells(start) + table.cells(end)))))
        labels = list(dict.fromkeys(label_of.values()))
        if (positions := self._labels.positions(labels, "leg")) is None:
            return None
        firsts, spread = _distinct(positions)
        rank_of = {labels[positions[node]]: rank for rank, node in enumerate(firsts)}
        ends = ([rank_of.get(label_of.get(cell, "")) for cell in table.cells(at)] for at in (start, end))
        legs = [
            (a, b, row)
            for row, (a, b) in enumerate(zip(*ends, strict=True))
            if a is not None and b is not None and a != b
        ]
        further, rows = further_columns(table, (start, end), self._log), [row for *_, row in legs]
        closed = closed_rows(table, (start, end), further, rows, self._log)
        cells = ["no road" if row in closed else table.cells(column)[row] for row in rows]
        mark = self._notation(cells[:SAMPLE])
        written = self._values(cells, mark, [table.numbers[row] for row in rows], [column] * len(legs))
        if (values := self._in_one_unit(written, cells)) is None:
            return None
        matrix = np.full((len(firsts), len(firsts)), np.nan)
        np.fill_diagonal(matrix, 0)
        way_out = _way_out(table, further)
        for (a, b, row), value in zip(legs, values.tolist(), strict=True):
            if not np.isnan(matrix[a, b]) and matrix[a, b] != value:
                self._log.fault(
                    f"This leg is listed above with a different value. {way_out}",
                    table.name,
                    table.numbers[row],
                    column,
                )
            matrix[a, b] = value
        one_way = one_way_rows(table, further, rows)
        for a, b, row in legs:
            if row in one_way and np.isnan(matrix[b, a]):
                matrix[b, a] = np.inf
        matters = bool(((matrix > matrix.T) & (matrix.T != BAD)).any())
        if (forwards := runs_forwards(table, (start, end), self._log, matters=matters)) is None:
            return None
        matrix = matrix if forwards else matrix.T.copy()
        return self._settled(matrix, firsts, spread, is_marked=bool(closed or one_way))

    def _in_one_unit(self, values: Floats, cells: Iterable[str]) -> Floats | None:
        if self.unit != "min":
            return values
        return in_minutes(
            values, cells, self._table, self._log, stated=self._stated, has_clocks=bool(self.clock)
        )

    def _settled(
        self,
        matrix: Floats,
        firsts: list[int],
        spread: list[int],
        rows: Sequence[int] = (),
        columns: Sequence[int] = (),
        *,
        is_marked: bool = False,
    ) -> Floats | None:
        if (matrix == BAD).any():
            return None
        places = [self._places[node] for node in firsts]
        evidence = MatrixEvidence(matrix, places, geographic=self._geographic)
        missing = MissingLegs(
            matrix, places, evidence, self._table, self._role, self._log, rows, columns, is_marked
        )
        if not missing.settle():
            return None
        return matrix if len(firsts) == len(spread) else matrix[np.ix_(spread, spread)]

    def _notation(self, sample: list[str]) -> Mark:
        """Settles the decimal mark, and whether distances are written with their units."""
        if self._role == "distances":
            units = {bool(found.unit) for cell in sample if (found := numeral(cell)) and found.value() > 0}
            self.unit = "km" if units == {True} else ""
        return decimal_mark(self._table, sample, self._log)

    def _values(self, cells: list[str], mark: Mark, rows: list[int], columns: list[int]) -> Floats:
        """NaN where a cell is empty, and infinity where it says that there is no road."""
        if mark == "." or all(isinstance(cell, StoredNumber) for cell in cells):
            with suppress(ValueError):
                values = np.fromiter(map(float, cells), dtype=np.float64)
                if (values >= 0).all() and not self._has_distance_units:
                    return values
        values = np.array([self._value(cell, mark) for cell in cells])
        if NO_RESULT in cells:
            fault = Fault(f"The matrix's formulas have no stored results. {RECALCULATE}", self._table.name)
            if fault not in self._log.faults:
                self._log.fault(fault.message, fault.sheet)
            return values
        for at in np.flatnonzero(values == BAD)[: MOST_CELL_FAULTS if len(set(rows)) == 1 else None]:
            form = (
                "a distance with its unit, like the other cells" if self._has_distance_units else "a number"
            )
            self._log.fault(
                f"The cell under {self._table.title(columns[at])} is {quoted(cells[at])}, "
                f"but must be {form}, 0 or more. "
                'For a leg that cannot be driven, write "no road".',
                self._table.name,
                rows[at],
                columns[at],
            )
        return values

    @property
    def _has_distance_units(self) -> bool:
        return self.unit == "km"

    def _value(self, cell: str, mark: Mark) -> float:
        if (found := numeral(cell)) and not found.unit:
            value = found.value(mark)
            if value in NO_ROAD_NUMBERS:
                return math.inf
            return BAD if value < 0 or (value and self._has_distance_units) else value
        if says_no_road(cell):
            return math.inf
        if is_blank(cell):
            return math.nan
        if self._role == "durations" and (minutes := clocks.span(cell)) is not None:
            self.unit = "min"
            self.clock = cell if minutes and cell.count(":") == 1 else self.clock
            return minutes
        if found and self._has_distance_units and found.value(mark) >= 0:
            unit = UNITS["distance"].get(UNIT_OF.get(folded(found.unit), ""))
            return found.value(mark) * unit.factor if unit else BAD
        return BAD


def _way_out(table: InputTable, further: list[int]) -> str:
    """What to do about a leg that is listed twice."""
    if any(
        share(table.sample(at), lambda cell: clocks.moment(cell) or clocks.sides(cell)) > 0.5
        for at in further
    ):
        return (
            "Routefront does not support travel times that change with the hour. Keep one row for each leg."
        )
    return "Skip one of the two rows."


def _distinct(positions: list[int]) -> tuple[list[int], list[int]]:
    """The first place with each label, and each place's rank among those. Stops may share a postcode."""
    firsts: dict[int, int] = {}
    for node, at in enumerate(positions):
        firsts.setdefault(at, node)
    rank_of = {at: rank for rank, at in enumerate(firsts)}
    return list(firsts.values()), [rank_of[at] for at in positions]


def _one_spelling(labels: list[str]) -> dict[str, str]:
    """Pandas may write an id as 12 in one column and as 12.0 in the other."""
    known = set(labels)
    return {label: bare if (bare := without_point(label)) in known else label for label in labels}
