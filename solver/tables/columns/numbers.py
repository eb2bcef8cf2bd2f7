"""Read a column of numbers: decide its decimal mark and its unit, and report each bad cell."""

import math
from collections import Counter
from collections.abc import Callable, Container, Iterable
from statistics import median

from solver.tables.cells import clocks
from solver.tables.cells.errors import BadCellError
from solver.tables.cells.numerals import Mark, Numeral, StoredNumber, is_blank, numeral
from solver.tables.headers.matching import meanings
from solver.tables.headers.vocabulary import CONCEPT_OF, UNIT_OF, UNLIMITED, folded
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.field_spec import FieldSpec
from solver.tables.schema.fields import FIELDS
from solver.tables.schema.units import UNITS, VOLUMES, WEIGHTS
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted
from solver.text.values import LARGEST_WHOLE
from solver.text.wording import figure

Values = list[float | None]
ANGLES = ("lat", "lon")
LONG_SERVICE, SHORT_ROUTE = 180, 24
LONGEST_BREAK_HOURS = 2
LONGEST_SECONDS = 8 * 3600


def each_cell(table: InputTable, at: int, log: ReadingLog, read: Callable[[str], float]) -> Values:
    """Parse each cell with `read`. An empty cell gives None, and so does a bad cell, which is logged."""
    known: dict[tuple[type, str], float | BadCellError | None] = {}
    values: Values = []
    for number, cell in zip(table.numbers, table.cells(at), strict=True):
        if (key := (type(cell), cell)) not in known:
            try:
                known[key] = None if is_blank(cell) else read(cell)
            except BadCellError as error:
                known[key] = error
        if isinstance(value := known[key], BadCellError):
            log.fault(f"{table.title(at)} is {quoted(cell)}, {value}", table.name, number, at)
            value = None
        values.append(value)
    return values


def decimal_mark(table: InputTable, cells: Iterable[str], log: ReadingLog) -> Mark:
    """The decimal mark of the cells. For a number such as 1,250, other cells decide, or else the user."""
    numerals = {
        cell: found for cell in cells if not isinstance(cell, StoredNumber) and (found := numeral(cell))
    }
    doubtful = next((cell for cell, found in numerals.items() if found.is_ambiguous), None)
    if doubtful is None:
        return "."
    marks = _marks(numerals.values())
    is_plain = not any("," in cell for cell in numerals)
    if len(marks) == 1 and all(("," if "." in marks else ".") not in cell for cell in numerals):
        return marks.pop()
    marks = marks or _marks_elsewhere(table)
    if is_plain and table.sheet.separator == "," and marks <= {"."}:
        return "."
    found = numerals[doubtful]
    answer = log.ask(
        f"{table.key}-decimal",
        f"What number is {quoted(doubtful)} in {table.name}?",
        {
            "point": f"{found.value('.'):.15g} (the decimal mark is a point)",
            "comma": f"{found.value(','):.15g} (the decimal mark is a comma)",
        },
        {".": "point", ",": "comma"}[marks.pop()] if len(marks) == 1 else None,
        table.name,
    )
    return "," if answer == "comma" else "."


def read_numbers(
    table: InputTable, at: int, log: ReadingLog, *, timed: bool = False, window_units: Container[str] = ()
) -> Values:
    """The column's values in kilometres, minutes and km/h, checked against its field's limits.

    Loads stay in the column's own unit, which is filled in if the cells name it. `timed` means that times are
    real minutes, so that an unlikely duration raises a question. `window_units` are the units in which
    windows were written, which hint at the unit of durations.
    """
    column = table.columns[at]
    spec = FIELDS[column.field]
    kind, cells = spec.kind, dict.fromkeys(table.cells(at))
    mark, units = decimal_mark(table, cells, log), UNITS.get(kind, {})
    unit, scale = column.unit, 1.0
    if kind == "load" and not unit:
        named = Counter(_unit(found) for cell in cells if (found := numeral(cell)) and found.unit)
        column.unit = unit = next((name for name, _ in named.most_common() if name in units), "")
    if kind == "duration" and timed:
        unit = unit or _duration_unit(table, at, mark, log, window_units)
        scale = _clock_scale(table, at, log)
    if kind == "hourly":
        unit = unit or _hourly_unit(table, at, log)
    base = units[unit].factor if kind == "load" and unit else 1

    def read(cell: str) -> float:
        if (
            kind == "duration"
            and not isinstance(cell, StoredNumber)
            and (minutes := clocks.span(cell)) is not None
        ):
            return _checked(minutes * (scale if cell.count(":") == 1 else 1), spec)
        if (found := numeral(cell)) is None:
            if spec.is_limit and folded(cell) in UNLIMITED:
                return math.inf
            example = {"duration": "15 or 0:15", "whole": "12"}.get(kind, "12 or 12.5")
            raise BadCellError(f"which is not a number. Write a number such as {example}.")
        own = _unit(found) or unit
        is_counted = kind == "load" and CONCEPT_OF.get(folded(found.unit)) in (
            column.dimension,
            "amount",
            "load",
        )
        if is_counted:
            own = unit
        elif own and (own not in units or (kind == "load" and not convertible(own, unit))):
            raise BadCellError("whose unit does not fit this column. Write the number without a unit.")
        return _checked(found.value(mark) * ((units[own].factor if own else 1) / base), spec)

    values = each_cell(table, at, log, read)
    if finite := [value for value in values if value is not None and value < math.inf]:
        shown = {"duration": " min" if timed else "", "load": f" {units[unit].label}" if unit else ""}.get(
            kind, ""
        )
        source = f", from {units[unit].label}" if unit and kind != "load" and units[unit].factor != 1 else ""
        log.understood[table.name][at] = f"{extent(finite, figure)}{shown}{source}"
    return values


def extent(values: list[float], written: Callable[[float], str]) -> str:
    """The smallest and the largest value in words, such as "5 to 20"."""
    return " to ".join(dict.fromkeys(map(written, (min(values), max(values)))))


def convertible(unit: str, other: str) -> bool:
    return any(unit in family and other in family for family in (WEIGHTS, VOLUMES))


def _unit(found: Numeral) -> str:
    word = folded(found.unit).replace("/", "") if found.unit else ""
    return UNIT_OF.get(word, word)


def _checked(value: float, spec: FieldSpec) -> float:
    if abs(value) > LARGEST_WHOLE:
        raise BadCellError("which is too large. Fix the cell.")
    least = 1 if spec.sign == "positive" else 0
    if spec.kind == "whole" and (value % 1 or value < least):
        raise BadCellError(
            f"but must be a whole number of at least {least}. Fix the cell, or leave it empty."
        )
    if spec.sign == "positive" and value < 1e-6:
        raise BadCellError("but must be above 0. Fix the cell, or leave it empty.")
    if value < 0 and spec.sign != "any":
        raise BadCellError("but must be 0 or more.")
    return value + 0.0


def _marks(numerals: Iterable[Numeral]) -> set[Mark]:
    return {"," if found.by_point is None else "." for found in numerals if None in found[:2]}


def _marks_elsewhere(table: InputTable) -> set[Mark]:
    marks: set[Mark] = set()
    for at, column in table.columns.items():
        if FIELDS[column.field].kind not in ("text", "moment"):
            found = _marks(filter(None, map(numeral, table.sample(at))))
            # Coordinates keep their points when they are pasted into a sheet that has decimal commas.
            marks |= found - {"."} if column.field in ANGLES and table.sheet.separator == ";" else found
    return marks


def _duration_unit(
    table: InputTable, at: int, mark: Mark, log: ReadingLog, window_units: Container[str]
) -> str:
    """Minutes, unless the numbers would be absurd as such, or the windows are in a unit that suits them."""
    bare = [found.value(mark) for cell in table.sample(at) if (found := numeral(cell)) and not found.unit]
    if not (bare := [value for value in bare if value > 0]):
        return ""
    field, usual = table.columns[at].field, median(bare)
    is_short = not FIELDS[field].is_limit  # It is the time at one stop, and not that of a route.
    if field == "break_duration":
        may_be_hours = max(bare) <= LONGEST_BREAK_HOURS
    else:
        may_be_hours = (
            usual < 1 or (max(bare) <= 4 and "h" in window_units) if is_short else usual <= SHORT_ROUTE
        )
    default = None
    if max(bare) < 1 and all(abs(value * 1440 - round(value * 1440)) < 0.01 for value in bare):
        choices = ["min", "h", "day"]
        default = "day" if any(round(value, 4) != value for value in bare) else None
    elif may_be_hours:
        choices = ["min", "h"]
    elif usual >= (LONGEST_SECONDS if is_short else 100 * LONGEST_SECONDS):
        choices = ["s", "ms"]
    elif usual >= LONG_SERVICE if is_short else usual > 3 * 1440:
        choices = ["min", "s"]
        default = "s" if "s" in window_units else None
    elif "s" in window_units:
        choices = ["min", "s"]
    else:
        return ""
    labels = {unit: UNITS["duration"][unit].label for unit in choices}
    text = f"{table.title(at)} in {table.name} holds numbers such as {figure(usual)}. What unit are they in?"
    return log.ask(f"{field.replace('_', '-')}-unit", text, labels, default, table.name) or ""


def _hourly_unit(table: InputTable, at: int, log: ReadingLog) -> str:
    """A header such as "Time cost" does not say per what. Where the user chose the field, its label does."""
    title, field = table.header_cells[at], table.columns[at].field
    is_guessed = at not in table.recipe.columns and any(
        each.field == field for each in meanings(title, "fleet")
    )
    if not (is_guessed and table.sample(at)) or folded(title) == field:
        return "h"
    answer = log.ask(
        f"{field.replace('_', '-')}-unit",
        f"Per what unit of time is {table.title(at)} in {table.name}?",
        {key: unit.label for key, unit in UNITS["hourly"].items()},
        sheet=table.name,
    )
    return answer or "h"


def _clock_scale(table: InputTable, at: int, log: ReadingLog) -> float:
    """The factor for durations with one colon. A service of "10:00" is probably ten minutes."""
    cells = [cell for cell in table.sample(at) if cell.count(":") == 1 and clocks.span(cell)]
    spec = FIELDS[table.columns[at].field]
    if spec.is_limit or not cells:
        return 1
    if median(clocks.span(cell) or 0 for cell in cells) < LONG_SERVICE:
        return 1
    answer = log.ask(
        f"{spec.name.replace('_', '-')}-clock",
        f"How long is a {spec.label.lower()} of {quoted(cells[0])} in {table.name}?",
        {"h:mm": "hours and minutes", "m:ss": "minutes and seconds"},
        sheet=table.name,
    )
    return 1 / 60 if answer == "m:ss" else 1
