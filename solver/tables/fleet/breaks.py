"""The breaks of each row of a fleet table."""

import math
from collections.abc import Sequence

from solver.model import Break
from solver.model.units import DAY
from solver.tables.columns.numbered import numbered_sets
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.fields import BREAK_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.overnight import Window
from solver.tables.stops.windows import WindowReader


def read_breaks(
    table: InputTable, shifts: Sequence[Window], window_reader: WindowReader, log: ReadingLog
) -> list[tuple[Break, ...]]:
    """Each row's breaks, in the order of their times."""
    found: list[list[Break]] = [[] for _ in shifts]
    for columns in numbered_sets(table, *BREAK_FIELDS):
        reader = _BreakReader(table, columns, window_reader, log)
        for row, shift in enumerate(shifts):
            if rest := reader.read(row, shift):
                found[row].append(rest)
    for number, breaks, shift in zip(table.numbers, found, shifts, strict=True):
        if all(rest.windows != Break(duration=0).windows for rest in breaks):
            breaks.sort(key=lambda rest: rest.windows)
        if not _follow_each_other(breaks, shift):
            message = "These breaks cannot all be taken in the shift, one after another. Change their times."
            log.fault(message, table.name, number, table.column(*BREAK_FIELDS))
    return list(map(tuple, found))


def _follow_each_other(breaks: list[Break], shift: Window) -> bool:
    time = max(shift[0], 0)
    for rest in breaks:
        opens, closes = rest.windows[0]
        if time > closes:
            return False
        time = max(time, opens) + rest.duration
    return time <= shift[1]


class _BreakReader:
    """Reads the columns of one break."""

    def __init__(
        self, table: InputTable, columns: dict[str, int], window_reader: WindowReader, log: ReadingLog
    ) -> None:
        self._table, self._columns, self._log = table, columns, log
        self._written, self._timed = window_reader.written, window_reader.timed
        at = columns.get("break_duration")
        self._lengths = [None] * len(table.rows) if at is None else window_reader.numbers(table, at)
        self._times = {
            field: window_reader.times(table, at)
            for field, at in columns.items()
            if field != "break_duration"
        }

    def read(self, row: int, shift: Window) -> Break | None:
        times, length = self._times_in(row, shift), self._lengths[row]
        if length == 0 or (length is None and not any(times.values())):
            return None
        start, end = times.get("break_start"), times.get("break_end")
        if length is None and start is not None and end is not None:
            length = end - start
        if length is None:
            return self._fault(row, "This break has a time but no length. Give its length, such as 30 min.")
        earliest = max(times.get("break_earliest", 0.0), start or 0.0)
        latest = times.get("break_latest", math.inf)
        if end is not None:
            # A break that is over by the end is right even if the end was meant as its latest start.
            latest = min(latest, end - length if end - length >= earliest else end)
        elif start is not None and latest == math.inf:
            latest = start
        if latest < earliest or length < 0:
            return self._fault(row, "The break's times are in the wrong order. Fix or swap them.")
        if latest < shift[0] or max(earliest, shift[0]) + length > shift[1]:
            return self._fault(row, self._outside(length, (earliest, latest), shift))
        return Break(duration=length, windows=((earliest, latest),)) if length else None

    def _times_in(self, row: int, shift: Window) -> dict[str, float]:
        """The times that the row gives. In a night shift, those after midnight are on the next day."""
        times = {field: windows[row][0] for field, windows in self._times.items()}
        if "break_window" in times:
            opens, closes = self._times["break_window"][row]
            del times["break_window"]
            times |= {"break_start" if closes < math.inf else "break_earliest": opens, "break_end": closes}
        is_night = self._timed and DAY < shift[1] < math.inf
        return {
            field: time + DAY if is_night and time < shift[0] and time + DAY <= shift[1] else time
            for field, time in times.items()
            if math.isfinite(time)
        }

    def _outside(self, length: float, window: Window, shift: Window) -> str:
        written = self._written
        if window[1] < shift[0]:
            cause = f"It starts by {written(window[1])}, and the shift begins at {written(shift[0])}"
        else:
            over = max(window[0], shift[0]) + length
            cause = f"It lasts until {written(over)} at least, and the shift ends at {written(shift[1])}"
        return f"The break is outside the shift. {cause}. Move the break, or change the shift."

    def _fault(self, row: int, message: str) -> Break | None:
        if (where := (self._table.name, self._table.numbers[row])) not in self._log.bad_rows:
            self._log.fault(message, *where, max(self._columns.values()))
        return None
