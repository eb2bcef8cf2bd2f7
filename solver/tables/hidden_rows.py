"""Rows that a filter or a person has hidden, which may or may not be meant for this plan."""

from collections.abc import Sequence

from solver.tables.catalogue import MATRICES
from solver.tables.keys import Index
from solver.tables.report import Report, rows_named
from solver.tables.table import Table
from solver.tables.unused import key_for
from solver.tables.vocabulary import DEPOT, folded


def settle_hidden_rows(table: Table, depots: Sequence[str], report: Report, *, attended: bool) -> None:
    """With nobody there to ask, they are used, and a finding says so.

    `depots` are the ids of the rows that were picked as depots.
    """
    if table.role in ("ignored", *MATRICES) or not table.sheet.hidden_rows:
        return
    picked = Index(depots)
    labels = zip(table.numbers, *map(table.texts, ("id", "name", "type")), strict=True)
    # A filter for one day's orders hides the depot's row as well.
    hidden = [
        number
        for number, *cells in labels
        if number in table.sheet.hidden_rows
        and not (
            table.role == "stops"
            and any(folded(cell) in DEPOT or picked.find(cell) is not None for cell in cells)
        )
    ]
    if not hidden:
        return
    answer = report.ask(
        key_for(table, "hidden"),
        f"In {table.name}, {rows_named(hidden)} {'are' if hidden[1:] else 'is'} hidden, "
        "by a filter or by hand. Which rows are for this plan?",
        {"all": "All rows, also the hidden ones", "visible": "Only the visible rows"},
        None if attended else "all",
        table.name,
    )
    if answer == "visible":
        table.leave_out(set(hidden))
