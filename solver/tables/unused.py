"""Ask about each unused column that looks like a load, a capacity, a time, a cost or a limit.

A column that no header rule claims is harmless only if it looks harmless. Any other would change the plan
if it were read, so it stops the run until the user says what it is, or that it can be ignored.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from solver.formats.text import quoted
from solver.tables import clocks
from solver.tables.catalogue import FIELDS, STOPS, TIMES, UNITS
from solver.tables.guessing import clashes, is_numeric, share
from solver.tables.headings import LOADS, concepts_of, is_label, is_period, load_heading, signs_of, unit_in
from solver.tables.keys import is_counter
from solver.tables.numerals import numeral
from solver.tables.recipe import Column
from solver.tables.report import Report
from solver.tables.table import Table
from solver.tables.vocabulary import UNIT_OF, folded
from solver.tables.words import words_of

IGNORE = "ignore"
HOURS = frozenset(("window", "earliest", "latest", "open", "close", "shift"))
DESCRIBING = frozenset(("id", "code", "phone", "address", "town", "lat", "lon", "x", "y", "coordinates"))
# These have questions of their own, in `rules`.
RULES = frozenset(("pickup", "break", "release", "trips", "prize"))


@dataclass(frozen=True)
class Unused:
    """A column that holds something and has no meaning so far."""

    table: Table
    at: int

    @property
    def header(self) -> str:
        return self.table.top[self.at]

    @property
    def title(self) -> str:
        return self.table.title(self.at)

    @cached_property
    def marks(self) -> set[str]:
        """The concepts and signs of its header."""
        return concepts_of(self.header) | signs_of(self.header)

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
        """The one in its header or, failing that, after its first number."""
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
    def is_quantity(self) -> bool:
        """It holds figures that are not all 0, and that neither name a thing nor count the rows."""
        if not any(self.numbers) or self.marks & (DESCRIBING | {"row", "record", "priority"}):
            return False
        if self.marks & {"demand", "capacity", "weight", "volume"}:
            return True
        return not (is_label(self.header) and not self.marks & {"pallets", "parcels", "boxes"}) and (
            bool(self.marks - {"number"} or self.unit) or not is_counter(self.table.cells(self.at))
        )

    @property
    def is_load(self) -> bool:
        looks = self.marks & (LOADS | {"capacity"}) or self.unit in UNITS["load"]
        return bool(looks) and self.is_quantity and not self.marks & {"money", "cost", "fuel", "tare"}


def unused_columns(table: Table, report: Report) -> list[Unused]:
    """Without those that the user has set aside, or that a question is about."""
    return [
        Unused(table, at)
        for at in table.having("ignored")
        if at not in table.said.columns and (table.name, at) not in report.asked_columns and table.sample(at)
    ]


def key_for(table: Table, subject: str) -> str:
    """The key of a question. That of any table but the stops has the table's role before it."""
    return subject if table.key == "stops" else f"{table.key}-{subject}"


def choice_for(table: Table, at: int) -> str:
    """A column's title, in a form that can be typed after --answer."""
    names = [re.sub(r"[\W_]+", "-", title.lower()).strip("-") for title in table.titles[: at + 1]]
    return names[at] if names[at] and names[at] not in names[:at] else f"{names[at]}-{at + 1}".lstrip("-")


def settle_unused(places: Sequence[Table], fleets: Sequence[Table], report: Report, *, limited: bool) -> None:
    """With `limited`, the vehicles have a capacity that no table shows."""
    stops = [table for table in places if table.role in STOPS]
    _pair_by_name(stops, fleets, report)
    capacities = {table.columns[at].dimension for table in fleets for at in table.having("capacity")}
    _find_demand(stops, report, limited=limited or bool(capacities))
    demands = {table.columns[at].dimension for table in stops for at in table.having("demand")}
    spare = len(capacities) > len(demands) or bool(capacities - demands - {""} and demands - {""})
    for table in (*places, *fleets):
        for column in unused_columns(table, report):
            if column.marks & RULES and not (column.has_clocks and "pickup" in column.marks):
                continue
            if table.role == "fleet":
                fields = _of_vehicles(column)
            else:
                fields = _of_stops(column, spare_capacity=spare) or _times(column)
            if fields := [field for field in fields if table.role in FIELDS[field].roles]:
                _ask(column, fields, report)


def _pair_by_name(stops: Sequence[Table], fleets: Sequence[Table], report: Report) -> None:
    """Whatever the word means, "Trolleys" is a load if the fleet has "Max trolleys"."""
    for column in [column for table in stops for column in unused_columns(table, report)]:
        name = load_heading("demand", column.header).dimension
        if not (name and column.is_quantity and column.marks <= {"filler", "number", "count", "amount"}):
            continue
        for table in fleets:
            for at, limit in table.columns.items():
                is_limit = limit.field in ("capacity", "ignored") and concepts_of(table.top[at]) & {
                    "max",
                    "capacity",
                }
                if (
                    is_limit
                    and at not in table.said.columns
                    and load_heading("capacity", table.top[at]).dimension == name
                ):
                    table.columns[at] = Column(field="capacity", dimension=name, unit=limit.unit)
                    column.table.columns[column.at] = Column(field="demand", dimension=name)


def _find_demand(stops: Sequence[Table], report: Report, *, limited: bool) -> None:
    """Vehicles with a capacity would carry any amount, if the stops' demand went unnoticed."""
    if any(table.sample(at) for table in stops for at in table.having("demand")):
        return
    columns = [column for table in stops for column in unused_columns(table, report) if column.is_quantity]
    pickups = [
        column
        for column in columns
        if "pickup" in column.marks and column.marks <= LOADS | {"pickup", "filler"}
    ]
    if pickups and all(column in pickups for column in columns if column.is_load):
        # A round that only collects fills a vehicle just as one that only delivers empties it.
        for column in pickups:
            assign(column, "demand")
        return
    vague = {"filler", "number", "count", "order", "stop", "day", "fixed", "each"}
    options = [
        column
        for column in columns
        if (column.is_load and not column.marks & {"vehicle", "pickup"})
        or (limited and column.marks <= vague and not column.unit and not is_period(column.header))
    ]
    if not options or "demand" in report.questions:
        return
    by_key = {choice_for(column.table, column.at): column for column in options}
    answer = report.ask(
        "demand",
        f"No column of {options[0].table.name} is named as the demand. Which holds what each stop needs?",
        {key: column.table.titles[column.at] for key, column in by_key.items()} | {"none": "None of them"},
        sheet=options[0].table.name,
    )
    report.asked_columns |= {(column.table.name, column.at) for column in options}
    if answer in by_key:
        chosen = by_key[answer]
        assign(chosen, "demand")
        report.asked_columns -= {(column.table.name, column.at) for column in options if column.is_load}


def _of_stops(column: Unused, *, spare_capacity: bool) -> list[str]:
    """With `spare_capacity`, the fleet has a capacity for which the stops have no demand."""
    marks, table = column.marks, column.table
    if column.is_load and not marks & {"vehicle", "max", "capacity"}:
        is_part = marks & {"net", "each"} and any(
            "each" not in signs_of(table.top[at]) for at in table.having("demand")
        )
        is_plain = marks & {"demand", "weight", "volume"} or column.unit in UNITS["load"]
        return ["demand"] if not is_part and (is_plain or spare_capacity) else []
    if marks & {"record", "driving", "distance", "cost", "money", "priority"} or marks & HOURS:
        return []
    takes_time = marks & {"service", "duration", "delay"} or column.unit in TIMES
    if takes_time and (column.is_quantity or share(column.cells, clocks.span) > 0.5):
        return ["service", "latest"] if marks.isdisjoint(("service", "duration", "delay")) else ["service"]
    if "time" in marks and column.is_quantity:
        return ["service", "earliest", "latest"]
    return []


def _of_vehicles(column: Unused) -> list[str]:
    marks, table = column.marks, column.table
    if marks & {"cost", "money"} and column.is_quantity:
        is_hourly = column.unit in TIMES or "time" in marks
        return (
            [] if is_hourly or ("fuel" in marks and column.unit == "l") else ["fixed_cost", "distance_cost"]
        )
    if marks & {"fuel", "tare", "record"} and "range" not in marks:
        return []
    if column.is_load:
        # Without any capacity there is a question anyway. A bare or gross weight is the vehicle's own.
        is_own = "gross" in marks or marks & (LOADS | {"capacity", "max"}) == {"weight"}
        has_weight = any(table.columns[at].dimension == "weight" for at in table.having("capacity"))
        if marks & LOADS == {"amount"} and not table.having("count"):
            return ["capacity", "count"]
        return (
            ["capacity"]
            if table.having("capacity") and not (is_own and (has_weight or "gross" in marks))
            else []
        )
    if column.is_quantity:
        if "speed" in marks or column.unit in UNITS["speed"]:
            return ["speed"]
        if "range" in marks or ("max" in marks and ("distance" in marks or column.unit in UNITS["distance"])):
            return ["max_distance"]
        if marks & {"count", "available"} and not marks & {"time", "day", "stop", *HOURS} and not column.unit:
            return ["count"]
        if marks & {"duration", "driving", "max", "shift"} and (
            marks & {"duration", "time", "shift"} or column.unit in TIMES
        ):
            return ["max_duration"]
        if column.unit in TIMES and not marks & {"service", "from", "to", *HOURS}:
            return ["max_duration"]
        if marks - {"filler"} == {"max"} and not column.unit and table.having("capacity"):
            return ["capacity"]
    if column.has_clocks and marks & {"duration", "max"}:
        return ["max_duration"]
    return _times(column)


def _times(column: Unused) -> list[str]:
    """A further window, beside one that is used, is a rule of its own."""
    marks = column.marks
    if marks & {"record", "driving", "phone", "id", "code"} or is_further_window(column):
        return []
    if "order" in marks and "day" in marks and "order" in words_of(column.header):
        return []  # When the order was placed.
    if column.has_windows or (marks & {"window", "shift"} and not column.numbers and not column.has_clocks):
        return ["window"]
    is_time = marks & HOURS or (
        marks & {"from", "to", "available"} and (marks & {"time"} or column.unit in TIMES)
    )
    if column.has_clocks or (is_time and column.is_quantity and not set(column.numbers) <= {0, 1}):
        return ["earliest", "latest"]
    return []


def is_further_window(column: Unused) -> bool:
    table = column.table
    has_window = table.having("window") or (table.having("earliest") and table.having("latest"))
    is_time = column.has_windows or (
        column.marks & (HOURS | {"from", "to"}) and (column.has_clocks or column.is_quantity)
    )
    is_numbered = not {"2", "3", "second", "pm", "afternoon"}.isdisjoint(words_of(column.header))
    is_repeated = column.header in table.top[: column.at]
    return bool(has_window and is_time and (is_numbered or is_repeated))


def _ask(column: Unused, fields: list[str], report: Report) -> None:
    table = column.table
    choices = {}
    for field in fields:
        rivals = [table.title(at) for at in _rivals(column, field)]
        choices[field.replace("_", "-")] = FIELDS[field].label + (
            f", in place of {rivals[0]}" if rivals else ""
        )
    answer = report.ask(
        key_for(table, f"column-{choice_for(table, column.at)}"),
        f"{column.title} in {table.name} holds values such as {quoted(column.cells[0])}, "
        "and may matter to the plan. What is it?",
        choices | {IGNORE: "Ignore it"},
        sheet=table.name,
    )
    report.asked_columns.add((table.name, column.at))
    if answer and answer != IGNORE:
        assign(column, answer.replace("-", "_"))


def _as(column: Unused, field: str) -> Column:
    kind = FIELDS[field].kind
    if kind != "load":
        return Column(field=field, unit=unit_in(column.header, set(UNITS.get(kind, ()))))
    heading = load_heading(field, column.header)
    known = heading.dimension.rpartition(" ")[2]
    return Column(field=field, dimension=known if known in LOADS else "", unit=heading.unit)


def _rivals(column: Unused, field: str) -> list[int]:
    """The columns that would give way to it."""
    meaning = _as(column, field)
    return [at for at, other in column.table.columns.items() if clashes(field, meaning.dimension, other)]


def assign(column: Unused, field: str) -> None:
    column.table.columns |= {at: Column() for at in _rivals(column, field)} | {column.at: _as(column, field)}


def _is_time_of_day(cell: str) -> bool:
    found = clocks.moment(cell)
    return bool(found and (found.minutes or not found.days))


def _is_window(cell: str) -> bool:
    return any(
        map(clocks.moment, clocks.sides(re.split("[;,&]", cell)[0]) or clocks.sides(cell) or ())
    ) and bool(re.search(r"\d(:\d| ?[hap])", cell.lower()))
