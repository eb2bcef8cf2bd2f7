"""Rows that a filter or a person has hidden, which may or may not be meant for this plan."""

from collections.abc import Container

from solver.tables.columns.unused import key_for
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.schema.roles import MATRICES
from solver.tables.sheets.input_table import InputTable


def settle_hidden_rows(table: InputTable, depots: Container[int], log: ReadingLog, *, attended: bool) -> None:
    """Ask whether to use hidden rows. Unless `attended`, they are used and a finding says so.

    `depots` are the row numbers of depots. They always stay, since a filter for one day's orders hides them
    too.
    """
    if table.role in ("ignored", *MATRICES) or not table.sheet.hidden_rows:
        return
    hidden = [
        number for number in table.numbers if number in table.sheet.hidden_rows and number not in depots
    ]
    if not hidden:
        return
    answer = log.ask(
        key_for(table, "hidden"),
        f"In {table.name}, {rows_named(hidden)} {'are' if hidden[1:] else 'is'} hidden, "
        "by a filter or by hand. Which rows belong in this plan?",
        {"all": "All rows, including the hidden ones", "visible": "Only the visible rows"},
        None if attended else "all",
        table.name,
    )
    if answer == "visible":
        table.leave_out(set(hidden))
