"""A column that says of each row whether it is a pickup or a delivery."""

from collections.abc import Sequence

from solver.tables.cells.numerals import numeral
from solver.tables.columns.former_rules import agrees, is_declined, rule_key
from solver.tables.columns.pickups import NO_BACKHAULS
from solver.tables.columns.unused import OF_A_TYPE, UnusedColumn, key_for, unused_columns
from solver.tables.headers.dictionary import DELIVERY_WORDS
from solver.tables.headers.matching import concepts_of, rules_of
from solver.tables.headers.shipment_ends import SIDE_OF, end_words
from solver.tables.headers.vocabulary import DEPOT, PICKUP, YES, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import LOAD_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted

ACTION_WORDS = frozenset(
    ("action", "task", "operation", "activity", "direction", "accion", "operacion", "aktion")
)
DELIVERING = frozenset(folded(DELIVERY_WORDS).split())
NOT_COLLECTING = frozenset(
    ("store", "shop", "locker", "click", "visit", "trip", "payment", "cash", "cod", "signature", "no")
)
"""Parcels are delivered to a "pickup locker", a "return visit" is a second attempt, and cash is no load."""
OPPOSITES = {
    "p": ("d", "t"),
    "c": ("d",),
    "pu": ("do", "del", "dl", "dr"),
    "col": ("del",),
    "coll": ("del",),
    "load": ("unload",),
    "loading": ("unloading",),
    "inbound": ("outbound",),
}
"""Each of these may stand for a pickup, in a column that also has its opposite or a delivery."""


def read_actions(table: InputTable, rows: Sequence[PlaceRow], log: ReadingLog, *, is_alone: bool) -> None:
    """Mark the rows that are pickups. If the table `is_alone` and all are, their loads stay a demand."""
    if (found := _action_column(table, log, is_alone=is_alone)) is None:
        named = [column.at for column in unused_columns(table, log) if _names_actions(column)]
        for at in [*table.having("type"), *named] if not table.having("pickup") else ():
            if any(map(_is_delivery, set(table.cells(at)))):
                _settle_negative_deliveries(table, rows, at, log)
        return
    at, agreed = found
    is_flag = "pickup" in rules_of(table.header_cells[at])
    collects = {
        cell: _is_pickup(cell) or cell in agreed or (is_flag and folded(cell) in YES)
        for cell in set(table.cells(at))
    }
    swaps = {cell for cell in collects if _is_both(cell)}
    if not table.having("pickup"):
        _settle_negative_deliveries(table, rows, at, log)
    for row in rows:
        row.collects = collects[row.cell(at)]
        if row.cell(at) in swaps and not table.having("pickup"):
            row.pickup = dict(row.demand)
        collect(row)
    if swaps and not table.having("pickup"):
        log.note(f"{table.name}: a stop with {quoted(min(swaps))} hands over as much as it receives.")


def collect(row: PlaceRow) -> None:
    """A pickup's amount may stand in the column of the demand."""
    if row.collects and not any(row.pickup.values()):
        row.pickup, row.demand = row.demand, dict.fromkeys(row.demand, 0.0)


def _settle_negative_deliveries(
    table: InputTable, rows: Sequence[PlaceRow], at: int, log: ReadingLog
) -> None:
    """A table may count what comes off as negative. If other deliveries are positive, it may be a return."""
    named = {cell for cell in set(table.cells(at)) if _is_delivery(cell) or _is_opposite(cell)}
    deliveries = [row for row in rows if row.cell(at) in named]
    if not (negative := [row for row in deliveries if any(row.pickup.values())]):
        return
    answer = log.ask(
        key_for(table, "negative"),
        f"Row {negative[0].where[1]} of {table.name} says {quoted(negative[0].cell(at))}, but its demand is "
        "negative. Are such goods delivered or picked up?",
        {"delivery": "Delivered", "pickup": "Picked up"},
        None if any(any(row.demand.values()) for row in deliveries) else "delivery",
        table.name,
    )
    for row in negative if answer == "delivery" else ():
        row.demand = {key: amount + row.pickup.get(key, 0.0) for key, amount in row.demand.items()}
        row.pickup = {}


def _is_pickup(cell: str) -> bool:
    return folded(cell).replace("_", " ") in PICKUP or folded(cell) == "p"


def _is_delivery(cell: str) -> bool:
    return not (DELIVERING.isdisjoint(words_of(cell)) or _is_both(cell))


def _is_opposite(cell: str) -> bool:
    return any(_letters(cell) in opposites for opposites in OPPOSITES.values())


def _letters(cell: str) -> str:
    """The same for "PU" and "P/U"."""
    return "".join(filter(str.isalnum, folded(cell)))


def _possible_pickups(column: UnusedColumn) -> list[str]:
    """The cells, such as "Bin collection", "Return" or "PU", that stand in contrast to deliveries."""
    cells = [cell for cell in dict.fromkeys(column.table.cells(column.at)) if folded(cell) not in DEPOT]
    kinds, has_deliveries = set(map(_letters, cells)), any(map(_is_delivery, cells))

    def may_collect(cell: str) -> bool:
        if opposites := OPPOSITES.get(kind := _letters(cell)):
            is_class = len(kind) == 1 and not kinds.isdisjoint(("a", "b"))
            if kind == "c" and not has_deliveries and _marks_depots(column):
                return False
            return not is_class and (has_deliveries or not kinds.isdisjoint(opposites))
        said = concepts_of(cell)
        is_other = "place" in said or not NOT_COLLECTING.isdisjoint(words_of(cell))
        is_named = "pickup" in rules_of(cell) or "returns" in said
        return has_deliveries and is_named and not (is_other or _is_both(cell))

    return list(filter(may_collect, cells))


def _marks_depots(column: UnusedColumn) -> bool:
    """Whether C and D stand for customer and depot: the rows with a D are few, and have no load."""
    table = column.table
    kinds, loads = list(map(_letters, table.cells(column.at))), table.having(*LOAD_FIELDS)
    cells = [cell for at in loads for kind, cell in zip(kinds, table.cells(at), strict=True) if kind == "d"]
    is_idle = bool(cells) and not any((found := numeral(cell)) and found.value() for cell in cells)
    return is_idle and kinds.count("d") < kinds.count("c")


def _is_both(cell: str) -> bool:
    sides = {SIDE_OF[word] for word in end_words(cell)}
    return len(sides) == 2 or folded(cell) in ("both", "exchange", "swap")


def _action_column(table: InputTable, log: ReadingLog, *, is_alone: bool) -> tuple[int, list[str]] | None:
    """The column, and those of its cells that mark a pickup because the user says so."""
    if (at := table.column("action")) is not None:
        column = UnusedColumn(table, at)
        has_pickups = any(map(_is_pickup, set(table.cells(at))))
        return at, _other_pickups(column, log) if has_pickups else _possible_pickups(column)
    # Without loads, a pickup differs from a delivery only if an order has both.
    ids = list(filter(None, table.texts("id")))
    matters = bool(table.having("demand")) or len(set(ids)) < len(ids)
    for column in [*(UnusedColumn(table, at) for at in table.having("type")), *unused_columns(table, log)]:
        cells = [folded(cell) for cell in set(table.cells(column.at))]
        kinds = set(cells) - DEPOT
        is_flag = "pickup" in rules_of(column.header) and column.is_yes_or_no and bool(kinds & YES)
        is_flag = is_flag and column.marks <= {"pickup", "filler", "stop"}
        is_letters = kinds - {""} == {"p", "d"}
        has_pickups = any(_is_pickup(kind) and kind != "p" for kind in kinds)
        is_mixed = not all(map(_is_pickup, kinds - {""})) or table.cells(column.at).count("") > 1
        possible = _possible_pickups(column) if matters and _names_actions(column) else []
        if is_flag or is_letters or (has_pickups and (is_mixed or not is_alone)):
            if not _is_meant(column, log, is_clear=has_pickups and "backhaul" not in kinds):
                continue
            possible = _other_pickups(column, log) if possible else []
        elif not (possible and _are_pickups(column, possible, rule_key(table, "pickups", column.at), log)):
            continue
        if table.columns[column.at].field == "ignored":
            table.columns[column.at] = ColumnMeaning(field="action")
        return column.at, possible
    return None


def _other_pickups(column: UnusedColumn, log: ReadingLog) -> list[str]:
    """Beside a plain "Pickup", a "Return" has a question of its own."""
    cells = [cell for cell in _possible_pickups(column) if not _is_pickup(cell)]
    return cells if cells and _are_pickups(column, cells, key_for(column.table, "other-pickups"), log) else []


def _are_pickups(column: UnusedColumn, cells: list[str], key: str, log: ReadingLog) -> bool:
    text = (
        f"{column.title} in {column.table.name} says {listed(map(quoted, cells))} in some rows. "
        "Does a vehicle pick up their goods?"
    )
    return agrees(column, key, text, log, no="No, plan them as deliveries")


def _names_actions(column: UnusedColumn) -> bool:
    """Under "Shipping method", a "pickup" is an order that the customer fetches."""
    is_type = "type" in column.marks and column.marks <= OF_A_TYPE
    return is_type or not ACTION_WORDS.isdisjoint(words_of(column.header)) or "pickup" in column.marks


def _is_meant(column: UnusedColumn, log: ReadingLog, *, is_clear: bool) -> bool:
    table = column.table
    if is_clear and _names_actions(column):
        log.asked_columns.add((table.name, column.at))
        return not is_declined(table, "pickups", [column.at], log)
    is_backhaul = "backhaul" in map(folded, column.cells)
    text = (
        f"{column.title} in {table.name} seems to mark some rows as pickups. "
        + (f"{NO_BACKHAULS} " if is_backhaul else "")
        + "Does a vehicle pick up their goods?"
    )
    key = rule_key(table, "pickups", column.at)
    return agrees(column, key, text, log, no="No, plan every row as a delivery")
