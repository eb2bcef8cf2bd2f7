"""The windows and shifts of all tables, in minutes from the same midnight."""

import math
from collections.abc import Sequence
from datetime import date, timedelta

from solver.model.units import DAY, clock
from solver.tables.cells import clocks
from solver.tables.cells.bare_times import bare_moment, is_unix, likely_units
from solver.tables.cells.clocks import Moment
from solver.tables.cells.errors import BadCellError
from solver.tables.cells.numerals import is_blank, numeral
from solver.tables.columns.numbers import Values, decimal_mark, extent, read_numbers
from solver.tables.headers.vocabulary import ANY_TIME, folded
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.fields import FIELDS
from solver.tables.schema.roles import STOPS
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.overnight import Window, after_first, over_midnight, with_afternoons
from solver.tables.stops.time_views import further_windows, other_times, window_part
from solver.tables.table_reading import ENTERED
from solver.text.lines import quoted
from solver.text.values import LARGEST_WHOLE
from solver.text.wording import figure

Ends = list[Moment | None]
ALWAYS: Window = (-math.inf, math.inf)
"""A window without a start differs from one that starts at 0:00, which may mean the next midnight."""
SIDES = ("earliest", "latest")


def tells_time(table: InputTable) -> bool:
    """Whether a header or a cell shows that times are real ones, and not in some unit of the file's own."""
    for at, column in table.columns.items():
        if FIELDS[column.field].kind in ("moment", "duration"):
            cells = {
                side for cell in set(table.cells(at)) for side in clocks.sides(window_part(cell, 0)) or [cell]
            }
            if column.unit or any(clocks.moment(cell) or clocks.span(cell) for cell in cells):
                return True
    return False


class WindowReader:
    """Reads the windows and shifts of all tables together.

    They must be read together because they share a first day, a date order and a time zone, and because one
    table may show the unit of another's bare numbers.
    """

    def __init__(
        self, tables: Sequence[InputTable], log: ReadingLog, *, timed: bool, geographic: bool
    ) -> None:
        self._log, self.timed, self._geographic = log, timed, geographic
        self._settled: list[str] = []
        """The units of the bare times in the tables read so far."""
        self._unit_of: dict[str, str] = {}
        """By a table's name. Its further times are in the unit of its first window."""
        self._sources: dict[tuple[InputTable, int], str] = {}
        # Tables whose unit is clear go first, since their unit is the default for the others.
        self._ends = {table: self._read(table) for table in sorted(tables, key=self._is_doubtful)}
        self._columns = {(table, at): view for table in tables for at, view in other_times(table).items()}
        self._further = {table: further_windows(table) for table in tables}
        views = [*self._columns.values(), *(view for each in self._further.values() for view in each)]
        self._ends |= {view: self._read(view) for view in views}
        dated = {end for both in self._ends.values() for ends in both for end in ends if end and end.days}
        self._order = self._date_order(dated)
        self._zone = self._local_zone(dated)
        # Goods may have been ready for days, which must not move the plan to that day.
        releases = [
            view for (table, at), view in self._columns.items() if table.columns[at].field == "release"
        ]
        planned = {
            end
            for table, both in self._ends.items()
            if table not in releases
            for ends in both
            for end in ends
        }
        days = (
            sorted({self._day(end) for end in dated if end in planned}) or sorted(map(self._day, dated))[-1:]
        )
        self._first = days[0] if days else date.min
        if len(days) > 1:
            log.note(
                f"The times run from {days[0]} to {days[-1]}. "
                "They form one plan, which counts from midnight on "
                "the first day. A time without a date is on that day, or in the night that begins on it."
            )

        self._windows = {table: self._windows_of(table) for table in self._ends}
        self.dated = {
            window
            for table, windows in self._windows.items()
            for window, *ends in zip(windows, *self._ends[table], strict=True)
            if any(end and end.days for end in ends)
        }
        """The windows that name their day."""

    def numbers(self, table: InputTable, at: int) -> Values:
        """A column of numbers. The windows' units help to decide the unit of a duration."""
        timed = self.timed and table.name != ENTERED
        return read_numbers(table, at, self._log, timed=timed, window_units=self._settled)

    def windows(self, table: InputTable) -> list[Window]:
        return self._windows[table]

    def further(self, table: InputTable) -> list[tuple[Window, ...]]:
        """Each row's windows after its first. Programs write 0 to 0 for a window that is not used."""
        columns = [
            after_first(view, self._windows[table], self._windows[view], self._log)
            if self.timed
            else self._windows[view]
            for view in self._further[table]
        ]
        return [
            tuple(column[row] for column in columns if column[row] not in (ALWAYS, (0, 0)))
            for row in range(len(table.rows))
        ]

    def times(self, table: InputTable, at: int) -> list[Window]:
        """A column of other times, each as a window. A single time is where its window opens."""
        return self._windows[self._columns[table, at]]

    def _windows_of(self, table: InputTable) -> list[Window]:
        opens, closes = self._ends[table]
        is_shift = table.role == "fleet" and table not in self._columns.values()
        found = []
        for row, (number, start, end) in enumerate(zip(table.numbers, opens, closes, strict=True)):
            earliest = self._minutes(start) if start else -math.inf
            latest = self._minutes(end) if end else math.inf
            if (
                end
                and self.timed
                and not end.minutes
                and (earliest > 0 or end.remark)
                and latest <= max(earliest, 0)
            ):
                latest += DAY  # It closes at midnight.
            elif start and end and self.timed and latest < earliest and start.days == end.days:
                midnight = earliest - start.minutes
                latest = midnight + over_midnight(table, row, (start.minutes, end.minutes), self._log)
            if latest < earliest:
                later = f", or write {latest // 60 + 24:.0f}:{latest % 60:02.0f} for the next day"
                self._log.fault(
                    f"The {'shift' if is_shift else 'window'} ends at {self.written(latest)}, "
                    f"before it begins at {self.written(earliest)}. "
                    f"Fix or swap the two times{later if self.timed and latest < DAY else ''}.",
                    table.name,
                    number,
                    table.column("latest", "window"),
                )
            found.append((earliest, latest))
        if self.timed and not any(end and end.days for end in (*opens, *closes)):
            found = with_afternoons(table, found, self._log)
        for at in table.having(*SIDES, "window"):
            field = table.columns[at].field
            used = [opens, closes] if field == "window" else [(opens, closes)[SIDES.index(field)]]
            if times := [self._minutes(end) for ends in used for end in set(ends) if end]:
                source = self._sources.get((table, at), "")
                self._log.understood[table.name][at] = extent(times, self.written) + source
        return found

    def written(self, minutes: float) -> str:
        return clock(minutes) if self.timed else figure(minutes)

    def _minutes(self, moment: Moment) -> float:
        if not moment.days:
            return moment.minutes
        return (moment.days[self._order] - self._first).days * DAY + self._local(moment)

    def _local(self, moment: Moment) -> float:
        return moment.minutes + (0 if moment.zone is None else self._zone - moment.zone)

    def _day(self, moment: Moment) -> date:
        """The date, or the day before it where the local clock has not yet passed midnight."""
        day = moment.days[self._order]
        return day - timedelta(days=1) if self._local(moment) < 0 else day

    def _local_zone(self, dated: set[Moment]) -> int:
        """Minutes ahead of UTC. Times in UTC can be set beside clock times only if it is known."""
        zones = {end.zone for end in dated if end.zone is not None}
        ends = (end for both in self._ends.values() for ends in both for end in ends)
        if zones != {0} or not any(end and end.zone is None and end.minutes for end in ends):
            return max(zones, default=0)
        offsets = sorted([*range(-11 * 60, 15 * 60, 60), -210, 210, 270, 330, 345, 390, 570, 630])
        names = {
            f"{'-' if each < 0 else '+'}{clock(abs(each)).removesuffix(':00')}": each for each in offsets
        }
        answer = self._log.ask(
            "time-zone",
            "Some times are Unix times or in UTC, and others are clock times. "
            "Which time zone are the clock times in?",
            {name: f"UTC{name}" for name in names},
        )
        return names[answer] if answer else 0

    def _date_order(self, dated: set[Moment]) -> int:
        """0 with the day first, and -1 with the month first."""
        options = {end.days for end in dated}
        if len(options) < 2 or all(len(days) == 1 for days in options):
            return 0
        spans = [max(days[at] for days in options) - min(days[at] for days in options) for at in (0, -1)]
        first, second = min(days for days in options if len(days) > 1)
        answer = self._log.ask(
            "dates",
            "The dates can be read in two ways. Does the day or the month come first?",
            {
                "dmy": f"The day, as in {first.day} {first:%B}",
                "mdy": f"The month, as in {second:%B} {second.day}",
            },
            ("dmy" if spans[0] <= spans[1] else "mdy") if min(spans).days < 14 else None,
        )
        return -1 if answer == "mdy" else 0

    def _is_doubtful(self, table: InputTable) -> bool:
        cells = [
            cell for at in table.having(*SIDES) if not table.columns[at].unit for cell in table.sample(at)
        ]
        bare = {cell: found.value() for cell in cells if (found := numeral(cell))}
        return likely_units(bare, timed=self.timed, geographic=self._geographic)[1] is None

    def _read(self, table: InputTable) -> list[Ends]:
        texts = [self._texts(table, side) for side in (0, 1)]
        unstated = [(at, cells) for at, cells in texts if at is not None and not table.columns[at].unit]
        everything = dict.fromkeys(cell for _, cells in texts for cell in cells)
        mark = decimal_mark(table, everything, self._log)
        bare = {cell: found.value(mark) for cell in everything if (found := numeral(cell)) and not found.unit}
        unit = self._unit(
            table, {cell: bare[cell] for _, cells in unstated for cell in cells if cell in bare}
        )
        if any(map(is_unix, bare.values())):  # Among Unix times, 0 is a field that was never set.
            texts = [(at, ["" if bare.get(cell) == 0 else cell for cell in cells]) for at, cells in texts]
        both: list[list[Moment | None]] = []
        for at, cells in texts:
            if at is None:
                both.append([None] * len(table.rows))
                continue
            if (own := table.columns[at].unit or unit) and any(bare.get(cell) for cell in cells):
                self._settled.append(own)
                self._unit_of.setdefault(table.name, own)
            own = own or "min"  # Until the question is answered.
            if self.timed and any(bare.get(cell) for cell in cells):
                self._sources[table, at] = f", from {UNITS['moment'][own].label}"
            both.append(self._moments(table, at, cells, bare, own))
        return both

    def _texts(self, table: InputTable, side: int) -> tuple[int | None, list[str]]:
        """The column that gives one end of the windows, and that end of each."""
        if (at := table.column(SIDES[side])) is not None:
            return at, table.cells(at)
        if (at := table.column("window")) is None:
            return None, []
        ends = []
        for number, cell in zip(table.numbers, table.cells(at), strict=True):
            both = clocks.sides(window_part(cell, 0) if table.role in STOPS else cell)
            ends.append(both[side] if both else "")
            if not (both or side or is_blank(cell) or folded(cell) in ANY_TIME):
                several = " Only a stop can have several windows." if clocks.windows_in(cell) else ""
                self._log.fault(
                    f"{table.title(at)} is {quoted(cell)}, which is not a window. "
                    f"Write a window such as 8:30-12:00.{several}",
                    table.name,
                    number,
                    at,
                )
        return at, ends

    def _unit(self, table: InputTable, bare: dict[str, float]) -> str:
        if table.name in self._unit_of:
            return self._unit_of[table.name]
        choices, default = likely_units(bare, timed=self.timed, geographic=self._geographic)
        if len(choices) == 1:
            return choices[0]
        if default is None and table.name == ENTERED and choices == ["min", "hhmm"]:
            default = "min"
        if default is None and len(others := set(self._settled)) == 1 and others <= set(choices):
            default = others.pop()
        answer = self._log.ask(
            "times" if table.key == "stops" else f"{table.key}-times",
            f"{table.name} has times such as {quoted(max(bare, key=bare.__getitem__))}. "
            "What do these numbers mean?",
            {unit: UNITS["moment"][unit].label for unit in choices},
            default,
            table.name,
        )
        return answer or ""

    def _moments(
        self, table: InputTable, at: int, cells: list[str], bare: dict[str, float], unit: str
    ) -> Ends:
        known: dict[str, Moment | None] = {}
        bad: dict[str, BadCellError] = {}
        for cell in dict.fromkeys(cells):
            try:
                known[cell] = _moment(cell, bare.get(cell), unit)
            except BadCellError as error:
                bad[cell] = error
        for number, cell in zip(table.numbers, cells, strict=True):
            if cell in bad:
                self._log.fault(f"{table.title(at)} is {quoted(cell)}, {bad[cell]}", table.name, number, at)
        odd = [
            f"{quoted(cell)} in row {number} as {clock(found.minutes)}"
            for number, cell in zip(table.numbers, cells, strict=True)
            if (found := known.get(cell)) and found.remark == "odd"
        ]
        if odd:
            self._log.note(f"{table.name}: read {listed(odd)}.")
        return [known.get(cell) for cell in cells]


def _moment(cell: str, bare: float | None, unit: str) -> Moment | None:
    if bare is not None and abs(bare) < LARGEST_WHOLE:
        return bare_moment(bare, unit)
    if is_blank(cell) or folded(cell) in ANY_TIME:
        return None
    if found := clocks.moment(cell):
        return found
    if ":" not in cell and (minutes := clocks.span(cell)) is not None and minutes < LARGEST_WHOLE:
        return Moment(minutes)
    raise BadCellError("which is not a time. Write a time such as 8:30, or leave the cell empty.")
