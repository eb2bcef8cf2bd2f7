"""Guess each column's field from its header and its values, keeping whatever the user has chosen."""

import re
from collections.abc import Callable, Mapping
from itertools import pairwise

from solver.tables.cells import clocks, degrees
from solver.tables.cells.numerals import numeral
from solver.tables.columns.rule_values import is_misspelt_rule, suits_a_rule
from solver.tables.headers.matching import (
    LOADS,
    HeaderMatch,
    concepts_of,
    is_period,
    is_standard,
    meanings,
    signs_of,
)
from solver.tables.headers.vocabulary import (
    IN_USE,
    NO,
    NOT_TO_VISIT,
    OUT_OF_USE,
    PARTS_OF_DAY,
    WEEKDAYS,
    YES,
    folded,
)
from solver.tables.headers.words import words_of
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.field_spec import LIKELY, SURE
from solver.tables.schema.fields import BREAK_FIELDS, FIELDS, LOAD_FIELDS
from solver.tables.schema.roles import Role
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable

COORDINATE_FORMS = (("lat", "lon"), ("lat_lon",), ("lon_lat",), ("x", "y"))
COORDINATE_FIELDS = tuple(field for way in COORDINATE_FORMS for field in way)
FINE = re.compile(r"[.,]\d{3}")
MONEY = re.compile(r"[$€£¥₹]|EUR|USD|GBP|CHF")
CENTS = re.compile(r"\d[.,]\d\d$")
PRIZE_FLAGS = ("required", "optional")
MOST_GUESSED = 400
CLOSED = re.compile(
    r"\b(closed|blackout|avoid|except|no (deliver|access|visit|service)|geschlossen|sperrzeit|cerrado|ferme|"
    r"fermeture|chiuso|gesloten|fechado)"
)
NO_CLOSURE = re.compile(
    rf"\bopen\W*(to )?closed|\b(closed|except) (on )?({'|'.join(sorted(WEEKDAYS))}|holiday)s?\)"
)
"""The headers "Open-Closed" and "Hours (except Sundays)" are those of opening hours."""


def guess_columns(
    table: InputTable, role: Role, ends: Mapping[int, ColumnMeaning] | None = None
) -> dict[int, ColumnMeaning]:
    """The meaning of every column, by position, if the table has this role.

    Each header proposes fields, and the column's values must suit the field. If two columns claim one field,
    the better score wins. Coordinates, windows and ids that no header names are then found by their values.
    `ends` are the columns that are known to describe the two ends of shipments.
    """
    stated = dict(ends or {}) | {
        at: _completed(column, table.header_cells[at], role)
        for at, column in table.recipe.columns.items()
        if 0 <= at < table.sheet.width and role in FIELDS[column.field].roles
    }
    free = [at for at in range(min(table.sheet.width, MOST_GUESSED)) if at not in stated]
    headed = {
        at: found for at in free if (found := heading_of(table.header_cells[at], table.sample(at), role))
    }
    columns = dict(stated)
    for at in sorted(headed, key=lambda at: (not table.sample(at), -headed[at].score, at)):
        field, _, dimension, unit = headed[at]
        if not any(clashes(field, dimension, other) for other in columns.values()):
            columns[at] = ColumnMeaning(field=field, dimension=dimension, unit=unit)
    _drop_vague_loads(table, columns, stated)
    _keep_one_coordinate_form(columns, stated)
    if not any(column.field == "prize" for column in columns.values()):
        columns = {at: each for at, each in columns.items() if at in stated or each.field not in PRIZE_FLAGS}
    if role != "fleet":
        _by_values(table, columns, [] if ends else [at for at in free if at not in headed])
        _find_id(table, role, columns, free)
    return {at: columns.get(at) or ColumnMeaning() for at in range(table.sheet.width)}


def is_numeric(table: InputTable, at: int) -> bool:
    return share(table.sample(at), numeral) > 0.5


def is_yes_or_no(cell: str) -> bool:
    return folded(cell) in YES or folded(cell) in NO


def availability(cell: str) -> bool | None:
    """Whether a cell says that a vehicle can be used, if it says either."""
    text = folded(cell).replace("_", " ")
    if text in NO or OUT_OF_USE.search(text):
        return False
    return True if text in YES or text in IN_USE else None


def is_called_off(text: str) -> bool:
    """Whether the text says that an order is cancelled, on hold or finished."""
    return bool(NOT_TO_VISIT.search(folded(text).replace("_", " ")))


def _completed(column: ColumnMeaning, title: str, role: Role) -> ColumnMeaning:
    """The header still gives the unit and dimension of a column whose field the user has chosen."""
    kind = FIELDS[column.field].kind
    heading = next((found for found in meanings(title, role) if FIELDS[found.field].kind == kind), None)
    unit = column.unit if column.unit in UNITS.get(kind, ()) else ""
    return ColumnMeaning(
        field=column.field,
        dimension=folded(column.dimension) or (heading.dimension if heading else ""),
        unit=unit or (heading.unit if heading else ""),
    )


def heading_of(title: str, cells: list[str], role: Role) -> HeaderMatch | None:
    """The first field that the header may name and that the cells suit."""
    for heading in meanings(title, role):
        if heading.field in LOAD_FIELDS and is_period(title):
            return None
        if FIELDS[heading.field].kind == "moment":
            if share(cells, clocks.windows_in) > 0.5 and heading.field != "release":
                heading = heading._replace(
                    field="break_window" if heading.field in BREAK_FIELDS else "window"
                )
            if heading.unit == "h" and any(re.search(r"(?<![\d.,])\d{3}", cell) for cell in cells):
                heading = heading._replace(unit="")  # "Opening hours" of 0800-1700.
        if _suits(heading, title, cells, role):
            return heading
    return next(iter(meanings(title, role)), None) if is_misspelt_rule(title, cells) else None


def _suits(heading: HeaderMatch, title: str, cells: list[str], role: Role) -> bool:
    """Whether the values suit the field. The vaguer the header, the more of the values must suit it."""
    field = heading.field
    if field == "available":
        is_negated = bool(signs_of(title) & {"not", "unavailable"})
        return bool(cells) and not is_negated and all(availability(cell) is not None for cell in cells)
    if field == "demand" and heading.score < LIKELY and (_are_labels(cells) or any(map(MONEY.search, cells))):
        return False
    if field == "demand" and "amount" in words_of(title) and heading.score < LIKELY and _are_prices(cells):
        return False
    if field == "id" and words_of(title) == ["nombre"] and role == "fleet" and _are_few(cells):
        return False  # It may be French for the number of vehicles.
    if field == "address" and words_of(title) == ["state"] and any(map(is_called_off, cells)):
        return False
    if field == "notes" and share(cells, _is_hours) > 0.8:
        return False
    if field == "window" and cells and all(folded(cell) in PARTS_OF_DAY for cell in cells):
        return False
    if field == "service" and cells and not any(re.search(r"\d", cell) for cell in cells):
        return False  # It names a kind of service, such as "Express".
    if cells and (verdict := suits_a_rule(field, title, cells)) is not None:
        return verdict
    if field in ("open", "open_start", "returns", *PRIZE_FLAGS) or (
        field == "type" and "type" not in concepts_of(title)
    ):
        return (
            bool(cells)
            and share(cells, is_yes_or_no) > 0.8
            and (field != "type" or any(folded(cell) in NO for cell in cells) or len(cells) < 10)
        )
    if not cells:
        return heading.score >= LIKELY
    if FIELDS[field].is_limit and heading.score >= LIKELY and any(re.search(r"\d", cell) for cell in cells):
        return True  # A cell such as "8-10" is then a fault, and the limit is not lost.
    if (is_standard(title) and heading.score > SURE) or (test := _test(field)) is None:
        return True
    return share(cells, test) > (0 if heading.score >= LIKELY else 0.5)


def _are_labels(cells: list[str]) -> bool:
    """Whether the numbers identify loads: they are long and similar, or form runs such as 1, 1, 2, 2."""
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 20 for cell in cells):
        return False
    numbers = [number for number in map(int, cells) if number] or [0]
    if min(numbers) >= 10_000:
        return min(numbers) < max(numbers) < 1.02 * min(numbers)
    steps = [after - before for before, after in pairwise(numbers)]
    return set(steps) == {0, 1} and steps.count(0) > 1 and (numbers[0] == 1 or numbers[0] > 100)


def _are_few(cells: list[str]) -> bool:
    return all(cell.isdecimal() and len(cell) < 3 for cell in cells)


def _are_prices(cells: list[str]) -> bool:
    return (
        any(CENTS.search(cell) and not cell.endswith("00") for cell in cells)
        and share(cells, CENTS.search) > 0.8
    )


def _drop_vague_loads(
    table: InputTable, columns: dict[int, ColumnMeaning], stated: dict[int, ColumnMeaning]
) -> None:
    """Beside a real weight, "Load" may number the loads. Beside a capacity, "Weight" may be the van's own."""
    loads = {
        at: concepts_of(table.header_cells[at])
        for at, column in columns.items()
        if FIELDS[column.field].kind == "load" and table.sample(at)
    }
    has_bare_capacity = any("capacity" in said and not columns[at].dimension for at, said in loads.items())
    for at, said in loads.items() if len(loads) > 1 else ():
        if at in stated:
            continue
        if columns[at].field == "demand":
            is_vague = said & LOADS == {"load"} and not columns[at].unit
        else:
            is_vague = has_bare_capacity and "weight" in said and not said & {"capacity", "max", "load"}
        if is_vague:
            del columns[at]


def _test(field: str) -> Callable[[str], object] | None:
    """A test of whether a cell suits the field, or None if any text does."""
    if field.rpartition("_")[2] in ("lat", "lon") and FIELDS[field].kind == "number":
        return lambda cell: degrees.angle(cell) is not None
    if field in ("lat_lon", "lon_lat"):
        return _is_place
    if field in ("window", "break_window"):
        return clocks.windows_in
    match FIELDS[field].kind:
        case "text":
            return None
        case "moment":
            return lambda cell: numeral(cell) or ((found := clocks.moment(cell)) and found.remark != "date")
        case "duration":
            return lambda cell: numeral(cell) or clocks.span(cell) is not None
    return numeral


def _is_place(cell: str) -> bool:
    found = degrees.pair(cell)
    return found is not None and max(map(abs, found)) <= 180


def share(cells: list[str], test: Callable[[str], object]) -> float:
    """The fraction of the cells that pass the test."""
    return sum(1 for cell in cells if test(cell)) / max(len(cells), 1)


def clashes(field: str, dimension: str, other: ColumnMeaning) -> bool:
    """Whether one table cannot have both a column with this meaning and the `other` column."""
    if FIELDS[field].kind == "load":
        return (field, dimension) == (other.field, other.dimension)
    if "window" in (field, other.field) and {field, other.field} <= {"earliest", "latest", "window"}:
        return True
    return field == other.field and not FIELDS[field].repeats


def _keep_one_coordinate_form(columns: dict[int, ColumnMeaning], stated: dict[int, ColumnMeaning]) -> None:
    fields, chosen = ({column.field for column in each.values()} for each in (columns, stated))
    way = max(
        COORDINATE_FORMS,
        key=lambda way: (
            not chosen.isdisjoint(way),
            fields >= set(way),
            way[0] in fields or way[-1] in fields,
        ),
    )
    for at, column in list(columns.items()):
        if column.field in COORDINATE_FIELDS and column.field not in way and at not in stated:
            del columns[at]


def _by_values(table: InputTable, columns: dict[int, ColumnMeaning], unknown: list[int]) -> None:
    """Find coordinates and windows among the columns whose headers are unknown."""
    fields = {column.field for column in columns.values()}
    if fields.isdisjoint(("earliest", "latest", "window")):
        for at in unknown:
            if share(table.sample(at), _is_hours) > 0.5 and not _is_closure(table.header_cells[at]):
                columns[at] = ColumnMeaning(field="window")
                break
    if not fields.isdisjoint(COORDINATE_FIELDS):
        return
    angles = [
        at
        for at in unknown
        if not is_period(table.header_cells[at]) and share(table.sample(at), _is_angle) > 0.5
    ]
    if (first := next((at for at in angles if at + 1 in angles), None)) is not None:
        columns[first], columns[first + 1] = ColumnMeaning(field="lat"), ColumnMeaning(field="lon")
        return
    for at in unknown:
        if share(table.sample(at), lambda cell: FINE.search(cell) and _is_place(cell)) > 0.5:
            columns[at] = ColumnMeaning(field="lat_lon")
            return


def _is_closure(title: str) -> bool:
    """Whether the header speaks of when a place cannot be visited, which is the opposite of a window."""
    is_negated = bool(signs_of(title) & {"break", "not", "unavailable"})
    text = folded(title).replace("_", " ")
    return is_negated or bool(CLOSED.search(NO_CLOSURE.sub("", text)))


def _is_hours(cell: str) -> bool:
    return ":" in cell and bool(clocks.windows_in(cell))


def _is_angle(cell: str) -> bool:
    return bool(FINE.search(cell)) and (value := degrees.angle(cell)) is not None and abs(value) <= 180


def _find_id(table: InputTable, role: Role, columns: dict[int, ColumnMeaning], free: list[int]) -> None:
    """If the guessed id repeats, prefer a column that does not. Names serve as ids if they all differ."""

    def differs(at: int) -> bool:
        cells = table.cells(at)
        return all(cells) and len(set(cells)) == len(cells)

    def score(at: int, field: str) -> int:
        return max(
            (found.score for found in meanings(table.header_cells[at], "depots") if found.field == field),
            default=0,
        )

    def is_foreign(at: int) -> bool:
        """An order or a customer may come twice. A "zone_id" that does is not the row's own id."""
        return "depot" in concepts_of(table.header_cells[at]) or score(at, "id") < LIKELY

    present = next((at for at, column in columns.items() if column.field == "id"), None)
    if present is not None and (
        present not in free or is_standard(table.header_cells[present]) or differs(present)
    ):
        return
    unused = [at for at in free if at not in columns]
    options = sorted((at for at in unused if score(at, "id")), key=lambda at: -score(at, "id"))
    if present is None:
        names = [at for at in free if at in columns and columns[at].field == "name"]
        towns = [at for at in free if "town" in concepts_of(table.header_cells[at])]
        options += names or [at for at in unused[:1] if at == 0 and not is_numeric(table, at)] or towns
        options += [
            at
            for at in unused[:1]
            if at == 0 and not table.header_cells[0] and "".join(table.cells(0)).isdecimal()
        ]
    if (found := next(filter(differs, options), None)) is not None:
        columns.pop(-1 if present is None else present, None)
        columns[found] = ColumnMeaning(field="id")
    elif present is not None and role == "stops" and is_foreign(present):
        del columns[present]
