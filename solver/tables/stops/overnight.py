"""Windows and shifts that run over midnight, and the times that then belong to the next morning."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.model.units import DAY, clock
from solver.tables.headers.vocabulary import LIKE_DEPOT, folded
from solver.tables.reading_log import ReadingLog
from solver.tables.sheets.input_table import InputTable

Window = tuple[float, float]
NOON = 12 * 60
AFTERNOON = 13 * 60
LONGEST_NIGHT = 14 * 60
TWELVE_HOURS = re.compile(r"[1-9](?!\d)[^a]*$", re.IGNORECASE)
DAYTIME = (9 * 60, 16 * 60)


def over_midnight(table: InputTable, row: int, window: Window, log: ReadingLog) -> float:
    """The real end of a window that ends before it begins. A likely typing error is returned unchanged.

    22:00 to 6:00 is a night. 6:00 to 2:00 may be a long day, or eight hours on a twelve-hour clock.
    """
    start, end = window
    is_working_hours = table.role in ("depots", "fleet") or any(
        folded(table.cells(at)[row]) in LIKE_DEPOT for at in table.having("type", "id", "name")
    )
    if start >= DAY:
        return end
    if start >= AFTERNOON and end + DAY - start <= (LONGEST_NIGHT if is_working_hours else NOON):
        return end + DAY
    choices = {"next-day": "On the next day"}
    if end < NOON and start < min(end + NOON, AFTERNOON) and end < 8 * 60:
        choices["afternoon"] = "In the afternoon, on a twelve-hour clock"
    elif not is_working_hours:
        return end
    answer = log.ask(
        f"{table.key}-{'ends' if 'afternoon' in choices else 'overnight'}",
        f"{table.name} has hours that end before they begin, such as {clock(start)} to {clock(end)} "
        f"in row {table.numbers[row]}. When do they end? If they are swapped, fix them.",
        choices,
        sheet=table.name,
    )
    return end + (NOON if answer == "afternoon" else DAY)


def with_afternoons(table: InputTable, windows: list[Window], log: ReadingLog) -> list[Window]:
    """Beside "9 to 12", a window of "1 to 5" may be on a twelve-hour clock. "01:00" is not."""
    cells = _starts(table)
    late = [cell for cell, (opens, _) in zip(cells, windows, strict=True) if opens >= AFTERNOON]
    # "14:00" shows which clock "2:00" is on. It says nothing of a bare "2", which someone else has typed.
    forms = {":" in cell for cell in late if "p" not in cell.lower()}
    early = [
        row
        for row, (cell, (opens, closes)) in enumerate(zip(cells, windows, strict=True))
        if 60 <= opens < 4 * 60
        and closes <= 7 * 60
        and TWELVE_HOURS.match(cell)
        and (":" in cell) not in forms
    ]
    by_day = any(7 * 60 <= opens < NOON and closes <= AFTERNOON for opens, closes in windows)
    by_day = by_day or any(AFTERNOON <= opens < DAYTIME[1] for opens, _ in windows)
    return _in_the_afternoon(table, windows, early, log) if early and by_day else windows


def after_first(
    table: InputTable, firsts: list[Window], windows: list[Window], log: ReadingLog
) -> list[Window]:
    """After a first window of "9 to 12", a second of "1 to 5" may be on a twelve-hour clock too.

    The `table` is the view of the second window. If other hours are past noon, "01:00" is at night.
    """
    cells, has_afternoons = _starts(table), _has_afternoons(firsts, windows)
    early = [
        row
        for row, (first, (opens, closes)) in enumerate(zip(firsts, windows, strict=True))
        if 60 <= opens <= closes <= first[0]
        and first[1] <= opens + NOON
        and (not has_afternoons or (first[0] < NOON and TWELVE_HOURS.match(cells[row])))
    ]
    return _in_the_afternoon(table, windows, early, log) if early else windows


def _starts(table: InputTable) -> list[str]:
    """Each row's cell that says when its window opens."""
    return list(table.texts("earliest" if table.having("earliest") else "window"))


def _has_afternoons(*columns: list[Window]) -> bool:
    return any(AFTERNOON < time < math.inf for windows in columns for window in windows for time in window)


def _in_the_afternoon(
    table: InputTable, windows: list[Window], early: list[int], log: ReadingLog
) -> list[Window]:
    opens, closes = windows[early[0]]
    answer = log.ask(
        f"{table.key}-early",
        f"{table.name} has hours such as {clock(opens)} to {clock(closes)} in row {table.numbers[early[0]]}, "
        "and other hours in the daytime. When are the early hours?",
        {"afternoon": "In the afternoon, on a twelve-hour clock", "night": "In the early morning"},
        sheet=table.name,
    )
    late = set(early) if answer == "afternoon" else set()
    return [
        (opens + NOON, closes + NOON) if row in late else (opens, closes)
        for row, (opens, closes) in enumerate(windows)
    ]


class OvernightPeriod(NamedTuple):
    """Work begins at `start` on the first day, and goes on until `end` on the second."""

    start: float = -math.inf
    end: float = -math.inf

    def placed(self, window: Window) -> Window:
        """The window, moved to the next morning if it ends before work begins and work lasts that long."""
        opens, closes = window
        if self.end <= 0 or closes == math.inf:
            return (opens + DAY, closes) if 0 <= opens < min(self.start, self.end) else window
        if opens <= 0 and DAY - 1 <= closes <= DAY:  # It is open around the clock.
            return opens, DAY + self.end
        return (opens + DAY, closes + DAY) if closes <= self.start and opens < self.end else window


def over_one_night(
    windows: Sequence[Window], hours: Sequence[Window], shifts: Sequence[Window]
) -> tuple[list[Window], OvernightPeriod]:
    """The windows of all places, each on its right day, and the night by which to place the shifts.

    `hours` are those of the depots. Work is done when a depot is open and some vehicle is on its shift.
    """
    of_depots = _night_of(hours)
    of_shifts = _night_of([of_depots.placed(shift) for shift in shifts])
    night = OvernightPeriod(max(of_depots.start, of_shifts.start), max(of_depots.end, of_shifts.end))
    if night == OvernightPeriod() and all(closes >= DAY - 1 for _, closes in (*hours, *shifts)):
        night = _night_from_evening(windows, hours, shifts) or _night_of_stops(windows)
    return [night.placed(window) for window in windows], of_depots


def _night_of(hours: Sequence[Window]) -> OvernightPeriod:
    """The period that these depot hours or shifts cover, if any of them runs past midnight."""
    ends = [closes - DAY for _, closes in hours if DAY < closes < 2 * DAY]
    return OvernightPeriod(min(opens for opens, _ in hours), max(ends)) if ends else OvernightPeriod()


def _night_from_evening(windows: Sequence[Window], *kinds: Sequence[Window]) -> OvernightPeriod | None:
    """Work that begins late and has no end lasts until the early windows, or it could not meet them."""
    start = max(min((opens for opens, _ in hours), default=-math.inf) for hours in kinds)
    is_endless = all(any(closes == math.inf for _, closes in hours) for hours in kinds if hours)
    missed = [closes for _, closes in windows if 0 <= closes <= start + NOON - DAY]
    return OvernightPeriod(start, max(missed)) if missed and is_endless and start < DAY else None


def _night_of_stops(windows: Sequence[Window]) -> OvernightPeriod:
    """Without depot hours or shifts, stops that are open only by night still show that work is done then."""
    crossing = [window for window in windows if window[0] < DAY < window[1] < 2 * DAY]
    by_day = any(
        math.isfinite(closes - opens)
        and closes - opens < DAY - 1
        and opens < DAYTIME[1]
        and closes > DAYTIME[0]
        for opens, closes in windows
    )
    return OvernightPeriod(DAYTIME[0], DAYTIME[0]) if crossing and not by_day else OvernightPeriod()
