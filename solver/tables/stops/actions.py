"""A column that says of each row whether it is a pickup or a delivery."""

from collections.abc import Sequence

from solver.tables.columns.former_rules import USE, is_declined, rule_key
from solver.tables.columns.pickups import NO_BACKHAULS
from solver.tables.columns.unused import IGNORE, UnusedColumn, unused_columns
from solver.tables.headers.matching import rules_of
from solver.tables.headers.shipment_ends import SIDE_OF, end_words
from solver.tables.headers.vocabulary import DEPOT, PICKUP, YES, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted

ACTION_WORDS = frozenset(
    ("action", "task", "operation", "activity", "direction", "accion", "operacion", "aktion")
)


def read_actions(table: InputTable, rows: Sequence[PlaceRow], log: ReadingLog, *, is_alone: bool) -> None:
    """Mark the rows that are pickups. If the table `is_alone` and all are, their loads stay a demand."""
    if (at := _action_column(table, log, is_alone=is_alone)) is None:
        return
    is_flag = "pickup" in rules_of(table.header_cells[at])
    collects = {cell: _is_pickup(cell) or (is_flag and folded(cell) in YES) for cell in set(table.cells(at))}
    swaps = {cell for cell in collects if _is_both(cell)}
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


def _is_pickup(cell: str) -> bool:
    return folded(cell).replace("_", " ") in PICKUP or folded(cell) == "p"


def _is_both(cell: str) -> bool:
    sides = {SIDE_OF[word] for word in end_words(cell)}
    return len(sides) == 2 or folded(cell) in ("both", "exchange", "swap")


def _action_column(table: InputTable, log: ReadingLog, *, is_alone: bool) -> int | None:
    if (at := table.column("action")) is not None:
        return at
    for column in [*(UnusedColumn(table, at) for at in table.having("type")), *unused_columns(table, log)]:
        cells = [folded(cell) for cell in set(table.cells(column.at))]
        kinds = set(cells) - DEPOT
        is_flag = "pickup" in rules_of(column.header) and column.is_yes_or_no and bool(kinds & YES)
        is_flag = is_flag and column.marks <= {"pickup", "filler", "stop"}
        is_letters = kinds - {""} == {"p", "d"}
        has_pickups = any(_is_pickup(kind) and kind != "p" for kind in kinds)
        is_mixed = not all(map(_is_pickup, kinds - {""})) or table.cells(column.at).count("") > 1
        if not (is_flag or is_letters or (has_pickups and (is_mixed or not is_alone))):
            continue
        if not _is_meant(column, log, is_clear=has_pickups and "backhaul" not in kinds):
            continue
        if table.columns[column.at].field == "ignored":
            table.columns[column.at] = ColumnMeaning(field="action")
        return column.at
    return None


def _is_meant(column: UnusedColumn, log: ReadingLog, *, is_clear: bool) -> bool:
    """Under "Shipping method", a "pickup" is an order that the customer fetches."""
    table = column.table
    is_type = "type" in column.marks and column.marks <= {
        "type",
        "stop",
        "place",
        "order",
        "service",
        "filler",
    }
    is_named = is_type or not ACTION_WORDS.isdisjoint(words_of(column.header)) or "pickup" in column.marks
    log.asked_columns.add((table.name, column.at))
    if is_clear and is_named:
        return not is_declined(table, "pickups", [column.at], log)
    is_backhaul = "backhaul" in map(folded, column.cells)
    answer = log.ask(
        rule_key(table, "pickups", column.at),
        f"{column.title} in {table.name} seems to mark some rows as pickups. "
        + (f"{NO_BACKHAULS} " if is_backhaul else "")
        + "Does a vehicle pick up their goods?",
        {USE: "Yes", IGNORE: "No, plan every row as a delivery"},
        sheet=table.name,
    )
    return answer == USE
