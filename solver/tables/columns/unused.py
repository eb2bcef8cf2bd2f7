"""Columns that have no field yet: what their headers and values look like, and how they get a field."""

import re
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from solver.tables.cells import clocks
from solver.tables.cells.bare_times import SERIAL_DAYS
from solver.tables.cells.keys import is_counter
from solver.tables.cells.numerals import numeral
from solver.tables.columns.detection import clashes, is_numeric, is_yes_or_no, share
from solver.tables.headers.examples import fields_similar_to
from solver.tables.headers.matching import (
    LOADS,
    concepts_of,
    is_label,
    is_period,
    load_heading,
    signs_of,
    unit_in,
)
from solver.tables.headers.shipment_ends import LATER
from solver.tables.headers.vocabulary import AGREED, PLACING_ORDER, SIGN_OF, UNIT_OF, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import FIELDS
from solver.tables.schema.roles import STOPS
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable

IGNORE, NONE = "ignore", "none"
"""The keys of two choices that many questions offer."""
HOURS_IN_TEXT = re.compile(
    r"(?<![\d:.])[0-2]?\d[:.][0-5]\d ?[-\N{EN DASH}~] ?[0-2]?\d[:.][0-5]\d\b(?![:.]\d)"
)
FURTHER_WINDOW = re.compile("(earliest|latest|window)_[2-9]")
BARE_HOURS = re.compile(r"([0-2]?\d)(?:[:.,]?([0-5][05]))?")
HOURS = frozenset(("window", "earliest", "latest", "open", "close", "shift"))
DESCRIBING = frozenset(("id", "code", "phone", "address", "town", "lat", "lon", "x", "y", "coordinates"))
OF_A_TYPE = frozenset(("type", "stop", "place", "order", "service", "filler"))
VAGUE = frozenset(
    (
        "filler",
        "number",
        "count",
        "order",
        "stop",
        "day",
        "fixed",
        "each",
        "tare",
        "taken",
        "gross",
        "net",
    )
)
ONE_WAY_OR_ROUND = (["one", "way"], ["oneway"], ["round", "trip"])
YEARS = range(1980, 2040)
# Columns with these marks have their own questions, in `unsupported/rules.py`.
RULE_CONCEPTS = frozenset(("pickup", "break", "release", "trips", "prize"))


@dataclass(frozen=True)
class UnusedColumn:
    """A column that holds values and has no field yet."""

    table: InputTable
    at: int

    @property
    def header(self) -> str:
        return self.table.header_cells[self.at]

    @property
    def title(self) -> str:
        return self.table.title(self.at)

    @property
    def key(self) -> str:
        """The key of a question about this column alone."""
        return key_for(self.table, f"column-{choice_for(self.table, self.at)}")

    @cached_property
    def marks(self) -> set[str]:
        """The concepts and signs of its header (see `headers/dictionary.py`), corrected by its values."""
        marks = concepts_of(self.header) | signs_of(self.header)
        if "wanted" in marks or marks & LOADS or unit_in(self.header, set(UNITS["load"])):
            marks -= {"record"}  # An "ordered quantity" is to be delivered, and a "target ETA" to be kept.
        is_dated = marks & {"day", "time"} and marks <= {"order", "money", "day", "time", "filler"}
        words = words_of(self.header)
        is_agreed = all(word in AGREED for word in words if SIGN_OF.get(word) == "record")
        is_amount = self.numbers and max(self.numbers) < SERIAL_DAYS[0] and "eta" not in words
        if "record" in marks and is_agreed:
            if marks & (HOURS | {"from", "to"}) or self.has_windows or self.has_bare_hours:
                marks = marks - {"record"} | {"time"}
            elif is_amount:
                marks -= {"record"}
        if (is_dated or len(words) == 1) and not self.numbers and not PLACING_ORDER.isdisjoint(words):
            marks |= {"record"}
        if self.table.role != "fleet":
            marks -= {"fuel"}  # At a stop, fuel is a load.
        return marks - {"wanted"}

    @cached_property
    def cells(self) -> list[str]:
        return self.table.sample(self.at)

    @cached_property
    def numbers(self) -> list[float]:
        """Empty unless most cells are numbers."""
        found = filter(None, map(numeral, self.cells)) if is_numeric(self.table, self.at) else ()
        return [number.value() for number in found]

    @cached_property
    def unit(self) -> str:
        """The unit in its header, or else the unit after its first number."""
        after = numeral(self.cells[0])
        return unit_in(self.header, set(UNIT_OF.values())) or UNIT_OF.get(
            folded(after.unit) if after else "", ""
        )

    @property
    def has_clocks(self) -> bool:
        return share(self.cells, _is_time_of_day) > 0.5

    @property
    def has_windows(self) -> bool:
        return share(self.cells, _is_window) > 0.5

    @property
    def has_bare_hours(self) -> bool:
        """Ranges such as 8-12 or 0800-1200, which lie within a day and mostly end after dawn."""
        ranges = [found for cell in self.cells if (found := _bare_hours(cell))]
        return len(ranges) > 0.8 * len(self.cells) and median(end for _, end in ranges) >= 7

    @property
    def is_years(self) -> bool:
        return set(self.numbers) != {2000} and all(number in YEARS for number in self.numbers)

    @property
    def is_quantity(self) -> bool:
        """Whether it holds amounts: numbers that are not all 0, and are neither ids nor row numbers."""
        if not any(self.numbers) or self.marks & (DESCRIBING | {"row", "record", "priority"}):
            return False
        if self.marks & {"demand", "capacity", "weight", "volume"} and "detail" not in self.marks:
            return True
        if is_label(self.header) and not self.marks & {"pallets", "parcels", "boxes", "carried"}:
            return False
        # A few vehicle types may number 1, 2 and 3 by chance.
        is_short = self.table.role == "fleet" and self.at > 0 and len(self.cells) <= 3 and not self.marks
        return bool(self.marks - {"number"} or self.unit or is_short) or not is_counter(
            self.table.cells(self.at)
        )

    @property
    def is_load(self) -> bool:
        if not self.is_quantity or self.marks & {"money", "cost", "fuel", "tare"}:
            return False
        after = numeral(self.cells[0])
        counted = concepts_of(after.unit) | signs_of(after.unit) if after else set()
        return bool((self.marks | counted) & (LOADS | {"capacity", "carried"})) or self.unit in UNITS["load"]

    @property
    def is_vague(self) -> bool:
        """Whether it holds amounts, and its header does not say of what."""
        return (
            self.is_quantity
            and self.marks <= VAGUE
            and not (self.unit or self.is_years or is_period(self.header))
        )

    @property
    def similar_fields(self) -> list[str]:
        """The fields whose example headers its own header is close to, unless it holds no figures."""
        has_figures = any(self.numbers) or any(map(clocks.span, self.cells))
        return fields_similar_to(self.header, self.table.role) if has_figures else []

    @property
    def is_latest_start(self) -> bool:
        """Whether it is the latest start of a shift, as "Start by" is."""
        is_bounded = "from" in self.marks and self.marks & {"latest", "to"}
        return bool(self.table.role == "fleet" and is_bounded and (self.has_clocks or self.numbers))

    @property
    def is_about_lateness(self) -> bool:
        """Whether it makes a window soft, as a "late penalty" does."""
        is_named = not {"soft", "lateness", "tardiness"}.isdisjoint(words_of(self.header))
        is_priced = self.marks & {"latest", "earliest", "window"} and self.marks & {"prize", "cost"}
        return is_named or bool(is_priced)

    @property
    def is_about_returning(self) -> bool:
        return "returns" in self.marks or words_of(self.header) in ONE_WAY_OR_ROUND

    @property
    def is_yes_or_no(self) -> bool:
        return all(map(is_yes_or_no, self.cells))


def unused_columns(table: InputTable, log: ReadingLog) -> list[UnusedColumn]:
    """The unused columns, except those that the user has set aside or that a question is already about."""
    return [
        UnusedColumn(table, at)
        for at in table.having("ignored")
        if at not in table.recipe.columns and (table.name, at) not in log.asked_columns and table.sample(at)
    ]


def key_for(table: InputTable, subject: str) -> str:
    """The key of a question. For any table but the stops, the key begins with the table's key."""
    return subject if table.key == "stops" else f"{table.key}-{subject}"


def choice_for(table: InputTable, at: int) -> str:
    """A column's title, in a form that can be typed after --answer."""
    names = [re.sub(r"[\W_]+", "-", title.lower()).strip("-") for title in table.titles[: at + 1]]
    return names[at] if names[at] and names[at] not in names[:at] else f"{names[at]}-{at + 1}".lstrip("-")


def is_further_window(column: UnusedColumn) -> bool:
    """Whether the column is a second or third window, in a table that already has a window."""
    table = column.table
    if table.role in STOPS and FURTHER_WINDOW.fullmatch(folded(column.header)):
        return True
    has_window = table.having("window") or (table.having("earliest") and table.having("latest"))
    is_time = column.has_windows or (
        column.marks & (HOURS | {"from", "to"}) and (column.has_clocks or column.is_quantity)
    )
    is_numbered = not (LATER - {"1", "first"}).isdisjoint(words_of(column.header))
    is_repeated = column.header in table.header_cells[: column.at]
    return bool(has_window and is_time and (is_numbered or is_repeated))


def _as(column: UnusedColumn, field: str) -> ColumnMeaning:
    kind = FIELDS[field].kind
    if kind != "load":
        return ColumnMeaning(field=field, unit=unit_in(column.header, set(UNITS.get(kind, ()))))
    heading = load_heading(field, column.header)
    name = heading.dimension.rpartition(" ")[2]
    if name not in LOADS:
        # Beside another load it keeps its name. Alone, it goes with whatever the other side has.
        name = heading.dimension if column.table.having(field) else ""
    return ColumnMeaning(field=field, dimension=name, unit=heading.unit)


def rivals(column: UnusedColumn, field: str) -> list[int]:
    """The columns that would lose their field if this column took it."""
    meaning = _as(column, field)
    return [at for at, other in column.table.columns.items() if clashes(field, meaning.dimension, other)]


def assign(column: UnusedColumn, field: str) -> None:
    """Give the column this field, and take the field from any rival."""
    column.table.columns |= {at: ColumnMeaning() for at in rivals(column, field)} | {
        column.at: _as(column, field)
    }


def _is_time_of_day(cell: str) -> bool:
    found = clocks.moment(cell)
    return bool(found and (found.minutes or not found.days))


def _is_window(cell: str) -> bool:
    if HOURS_IN_TEXT.search(cell) and not clocks.moment(cell):  # A time zone may follow a time.
        return True
    return any(
        map(clocks.moment, clocks.sides(re.split("[;,&]", cell)[0]) or clocks.sides(cell) or ())
    ) and bool(re.search(r"\d(:\d| ?[hapu])", cell.lower()))


def _bare_hours(cell: str) -> tuple[float, float] | None:
    ends = [BARE_HOURS.fullmatch(side) for side in clocks.sides(cell) or ()]
    hours = [int(end[1]) + int(end[2] or 0) / 60 for end in ends if end]
    is_range = len(hours) == 2 and hours[0] < hours[1] <= 24 and not re.search("[/;]|, ", cell)
    return (hours[0], hours[1]) if is_range else None
