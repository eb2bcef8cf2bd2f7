"""The depot at which each row of a fleet table is based."""

from collections.abc import Sequence

from solver.tables.cells.keys import KeyIndex
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.unused import assign, unused_columns
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.tables.table_reading import ENTERED
from solver.text.lines import quoted

EVERY, IN_TURN = "each", "in-turn"


def depots_of(
    table: InputTable, depots: Sequence[PlaceRow], log: ReadingLog, *, is_counted: bool
) -> list[tuple[int, ...]]:
    """For each row, the positions of its depots. `is_counted` is false if every row's count is unlimited."""
    names = [
        KeyIndex(depot.id for depot in depots),
        KeyIndex(depot.cell(depot.table.column("id")) for depot in depots),
        KeyIndex(depot.name for depot in depots),
    ]
    if not table.having("depot") and len(depots) > 1:
        for column in unused_columns(table, log):
            # Numbers could match the depots' ids by chance, and "end" is where a vehicle goes afterwards.
            if (
                not column.numbers
                and "to" not in column.marks
                and all(any(index.find(cell) is not None for index in names) for cell in column.cells)
            ):
                assign(column, "depot")
                break
    at = table.column("depot")
    bases: list[tuple[int, ...]] = []
    for number, cell in zip(table.numbers, table.texts("depot"), strict=True):
        found = [node for index in names if (node := index.find(cell)) is not None]
        if not found and is_blank(cell):
            bases.append(_default_depots(table, len(bases), depots, log, is_counted=is_counted))
            continue
        if not found and depots:
            log.fault(
                f"The depot {quoted(cell)} does not exist. The depots are "
                f"{listed(quoted(depot.id) for depot in depots)}. Fix the cell, or make that place a depot.",
                table.name,
                number,
                at,
            )
        bases.append(tuple(found[:1]))
    return bases


def _default_depots(
    table: InputTable, turn: int, depots: Sequence[PlaceRow], log: ReadingLog, *, is_counted: bool
) -> tuple[int, ...]:
    """The depots of a row that names none. "At every depot" is assumed only for unlimited vehicles."""
    nodes = tuple(range(len(depots)))
    if len(nodes) < 2 or table.name == ENTERED:
        return nodes
    choices = {depot.id: f"At {depot.id}" for depot in depots}
    if len(table.rows) > 1:
        choices[IN_TURN] = "Assign the rows to the depots in turn"
    choices[EVERY] = "Every depot has its own set of these vehicles"
    text = f"{table.name} has vehicles without a depot. Where do they start?"
    answer = log.ask("home", text, choices, None if is_counted else EVERY, table.name)
    if answer == IN_TURN:
        return (turn % len(nodes),)
    return tuple(node for node in nodes if depots[node].id == answer) or nodes
