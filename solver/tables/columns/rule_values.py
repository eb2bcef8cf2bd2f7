"""Whether a column's values suit the rule that its header names."""

from collections.abc import Callable

from solver.tables.cells import clocks
from solver.tables.cells.numerals import is_bare, numeral
from solver.tables.cells.priorities import priority
from solver.tables.headers.matching import concepts_of, signs_of, unit_in
from solver.tables.headers.vocabulary import NO, UNLIMITED, YES, folded
from solver.tables.headers.words import words_of

LONGEST_BREAK, EARLIEST_BREAK = 3 * 60, 7 * 60
SHORTEST_NIGHT = 8 * 60
DOCUMENTED = ("prize", "release", "trips", "hour_cost", "break", "break_earliest", "break_latest")
IDLE_IF_ZERO = (
    *("pickup", "vehicle", "vehicle_type", "profile", "max_trips", "max_driving"),
    *("duration_cost", "driving_cost", "service_cost"),
)
"""A column of these fields that holds only 0 or "no" is one that its program always writes."""


def is_misspelt_rule(title: str, cells: list[str]) -> bool:
    """Whether the header is a documented one, so that cells which suit no field are faults.

    Cells that say yes or no, or that give a date, state something else. So do several texts under "pickup"
    or "setup", which may be places or kinds of work.
    """
    header = folded(title)
    if not (header in DOCUMENTED or (header in ("pickup", "setup") and len(cells) == 1)):
        return False
    return not any(folded(cell) in YES | NO or cell == "0.0" or clocks.moment(cell) for cell in cells)


def _is_night(cell: str, title: str) -> bool:
    """Whether it is as long as the rest between two working days."""
    found = numeral(cell)
    if found and not found.unit:
        return found.value() * {"h": 60, "min": 1}.get(unit_in(title, {"h", "min"}), 0) >= SHORTEST_NIGHT
    return (clocks.span(cell) or 0) >= SHORTEST_NIGHT


def suits_a_rule(field: str, title: str, cells: list[str]) -> bool | None:
    """None if the usual test, by the field's kind, decides."""

    def most(test: Callable[[str], object]) -> bool:
        return 2 * sum(1 for cell in cells if test(cell)) > len(cells)

    concepts = concepts_of(title)
    is_idle = all(folded(cell) in NO or cell == "0.0" for cell in cells)
    if is_idle and field in IDLE_IF_ZERO:
        return False
    match field:
        case "max_trips" if "trips" in signs_of(title):
            return True if most(lambda cell: folded(cell) in UNLIMITED) else None
        case "max_trips":
            return most(numeral)
        case "loading":
            return most(lambda cell: numeral(cell) or clocks.span(cell) is not None)
        case "break_duration" if "rest" in words_of(title) and most(lambda cell: _is_night(cell, title)):
            return False
        # Under "Lunch" may stand a length, a time of day or a window. "Break after" holds hours of work.
        case "break_duration" if "duration" not in concepts:
            is_late = most(lambda cell: ":" in cell and (clocks.span(cell) or 0) >= LONGEST_BREAK)
            return False if is_late or most(clocks.sides) else None
        case "break_start" if "after" in words_of(title) or not concepts & {"from", "open"}:
            return most(lambda cell: (found := clocks.moment(cell)) and found.minutes >= EARLIEST_BREAK)
        case "end":
            if any(folded(cell) in YES | NO and not cell.isdecimal() for cell in cells):
                return False
            if any(clocks.moment(cell) or clocks.sides(cell) for cell in cells):
                return False
            return bool(concepts & {"depot", "place"}) or ("to" in concepts and not any(map(numeral, cells)))
        case "start_lat" | "start_lon" | "end_lat" | "end_lon":
            return most(lambda cell: any(map(str.isdigit, cell))) or None
        case "pickup":
            return most(numeral) or any(map(is_bare, cells))
        case "priority":
            found = list(filter(None, map(priority, cells)))
            return len(found) == len(cells) or (folded(title) == "priority" and most(priority))
    return None
