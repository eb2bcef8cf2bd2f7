"""How much each stop matters when not all are served: its priority and its prize."""

import math

from solver.tables.cells.errors import BadCellError
from solver.tables.cells.priorities import LEVEL_OF, Priority, priority
from solver.tables.columns.numbers import each_cell, read_numbers
from solver.tables.columns.unused import IGNORE, key_for
from solver.tables.headers.vocabulary import NO, YES, folded
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.sheets.input_table import InputTable

LONGEST_SCALE = 10


def read_priorities(table: InputTable, at: int, log: ReadingLog) -> list[float]:
    """Each row's priority, of which a higher one matters more. All are 0 while their order is unknown."""
    given = _given(table, at)
    form = next(iter(given)).form if given else "number"

    def read(cell: str) -> float:
        if (found := priority(cell)) is None or found.form != form:
            raise BadCellError(
                "which is not a priority like the others. Write whole numbers, or low, normal and high."
            )
        return found.value

    values = each_cell(table, at, log, read)
    order = "lowest" if form == "rank" else "highest"
    if _may_be_ranks(table, at):
        order = log.given(key_for(table, "priority-order"))
    if order not in ("lowest", "highest") or not given:
        return [0.0] * len(values)
    first = (min if order == "lowest" else max)(given, key=lambda each: each.value)
    log.understood[table.name][at] = f"{given[first]} matters most"
    if order == "lowest":
        last = max(each.value for each in given)
        return [0.0 if value is None else last + 1 - value for value in values]
    usual = LEVEL_OF["normal"] if form == "word" else 0
    return [float(usual if value is None else value) for value in values]


def ask_about_order(table: InputTable, log: ReadingLog, *, is_short: bool) -> None:
    """Priorities change a plan only if stops are left out. Unless that is likely, they are not asked for."""
    for at in table.having("priority"):
        if _may_be_ranks(table, at):
            values = [each.value for each in _given(table, at)]
            log.ask(
                key_for(table, "priority-order"),
                f"Which priority in {table.name} matters most, if some stops must be left out?",
                {
                    "lowest": f"{min(values):.0f}",
                    "highest": f"{max(values):.0f}",
                    IGNORE: "Plan without priorities",
                },
                None if is_short else IGNORE,
                table.name,
            )


def _given(table: InputTable, at: int) -> dict[Priority, str]:
    return {found: cell for cell in dict.fromkeys(table.cells(at)) if (found := priority(cell))}


def _may_be_ranks(table: InputTable, at: int) -> bool:
    """On a scale such as 1, 2, 3, the 1 is as often the first as the last. A scale from 0 counts upwards."""
    values = {each.value for each in _given(table, at) if each.form == "number"}
    if len(values) < 2 or 0 in values:
        return False
    is_scale = 2 * len(values) > max(values)  # On some days, no order has a 2.
    return is_scale or (max(values) <= LONGEST_SCALE and folded(table.header_cells[at]) != "priority")


def read_prizes(table: InputTable, at: int, log: ReadingLog) -> list[float]:
    """Each row's prize, which is infinite if the stop must be served."""
    prizes = [math.inf if value is None else value for value in read_numbers(table, at, log)]
    flags = [(table.texts("required"), YES, NO), (table.texts("optional"), NO, YES)]
    rows = range(len(prizes))
    required = {row for cells, ticks, _ in flags for row in rows if folded(cells[row]) in ticks}
    optional = {row for cells, _, ticks in flags for row in rows if folded(cells[row]) in ticks}
    is_depot = [folded(cell) == "depot" for cell in table.texts("type")]
    zeros = [row for row in rows if prizes[row] == 0 and row not in required | optional and not is_depot[row]]
    if zeros and any(0 < prize < math.inf for prize in prizes):
        answer = log.ask(
            key_for(table, "zero-prize"),
            f"{table.title(at)} in {table.name} is 0 in {rows_named([table.numbers[row] for row in zeros])}. "
            "Must such a stop be served?",
            {"required": "Yes, it has no prize", "optional": "No, leaving it out costs nothing"},
            "required",
            table.name,
        )
        zeros = zeros if answer == "required" else []
    required.update(zeros)
    return [math.inf if row in required else prize for row, prize in enumerate(prizes)]
