"""All the windows of each place: on which day each lies, their order, and what several orders share."""

import math
from collections.abc import Sequence
from itertools import pairwise

from solver.tables.reading_log import ReadingLog
from solver.tables.schema.fields import FURTHER_WINDOW_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.overnight import OvernightPeriod, Window, over_one_night
from solver.tables.stops.places import PlaceRow
from solver.tables.stops.windows import WindowReader


def common_windows(rows: Sequence[PlaceRow]) -> list[Window]:
    """The windows in which one visit could serve all these rows."""
    common = rows[0].windows
    for row in rows[1:]:
        overlaps = ((max(a[0], b[0]), min(a[1], b[1])) for a in common for b in row.windows)
        common = [(opens, closes) for opens, closes in overlaps if opens <= closes]
    return common


def order_windows(places: Sequence[PlaceRow], window_reader: WindowReader, log: ReadingLog) -> None:
    """Windows that touch become one. Windows that overlap are a fault, since one is probably mistyped."""

    def written(window: Window) -> str:
        opens, closes = (window_reader.written(time) if abs(time) < math.inf else "" for time in window)
        return f"{opens} to {closes}" if opens and closes else f"from {opens}" if opens else f"until {closes}"

    for place in places:
        if not place.further_windows or place.where in log.bad_rows:
            continue
        at = place.table.column(*FURTHER_WINDOW_FIELDS) or place.table.column("window")
        windows = sorted(place.windows)
        if clash := next(((a, b) for a, b in pairwise(windows) if b[0] < a[1]), None):
            both = " and ".join(map(written, clash))
            message = f"The windows {both} overlap. Fix them, or make them one."
            log.fault(message, *place.where, at)
        joined = windows[:1]
        for opens, closes in windows[1:]:
            joined[-1:] = (
                [(joined[-1][0], closes)] if opens <= joined[-1][1] else [joined[-1], (opens, closes)]
            )
        if place.depot and len(joined) > 1:
            log.fault("A depot can have only one window. Remove the others.", *place.where, at)
        place.window, place.further_windows = joined[0], tuple(joined[1:])


def settle_night(
    places: list[PlaceRow], fleets: list[InputTable], window_reader: WindowReader
) -> OvernightPeriod:
    """Move early windows to the next morning if work runs past midnight. Returns the depots' period."""
    if not window_reader.timed:
        return OvernightPeriod()
    shifts = [shift for table in fleets for shift in window_reader.windows(table)]
    hours = [place.window for place in places if place.depot]
    given = [window for place in places for window in (place.window, *place.further_windows)]
    given += [(place.release, math.inf) for place in places if place.release]
    windows, night = over_one_night(given, hours, shifts)
    moved = {old: old if old in window_reader.dated else new for old, new in zip(given, windows, strict=True)}
    for place in places:
        place.window = moved[place.window]
        place.further_windows = tuple(moved[window] for window in place.further_windows)
        place.release = place.release and moved[place.release, math.inf][0]
    return night if window_reader.dated.isdisjoint(shifts) else OvernightPeriod()
