"""Merged cells among the data.

A value that is merged down a column holds for each of its rows, and the workbook's reader has filled it in.
Two cases are left: an amount, which may be one total for those rows, and a value merged across columns.
"""

from bisect import bisect_left, bisect_right

from solver.formats.workbooks import Merge
from solver.tables.cells import clocks
from solver.tables.cells.numerals import is_blank, numeral
from solver.tables.columns.unused import choice_for, key_for
from solver.tables.headers.vocabulary import ANY_TIME, UNLIMITED, folded
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.schema.fields import DETAILS
from solver.tables.schema.roles import MATRICES
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted

AMOUNTS = ("demand", "count")
LABELS = ("ignored", "id", "type", *DETAILS)


def settle_merges(table: InputTable, log: ReadingLog) -> None:
    if table.role in ("ignored", *MATRICES):
        return
    for merge in table.sheet.merges:
        rows = range(bisect_left(table.numbers, merge.top), bisect_right(table.numbers, merge.bottom))
        if not rows or merge.left >= table.sheet.width:
            continue
        if len(rows) > 1 and table.columns[merge.left].field in AMOUNTS:
            _amount_down(table, rows, merge.left, log)
        for row in rows if merge.right > merge.left else ():
            _across(table, row, merge, log)


def _amount_down(table: InputTable, rows: range, at: int, log: ReadingLog) -> None:
    cell = table.cells(at)[rows[0]]
    if not ((amount := numeral(cell)) and amount.value()):
        return
    answer = log.ask(
        key_for(table, f"merged-{choice_for(table, at)}"),
        f"{table.title(at)} in {table.name} has cells that are merged over several rows, such as "
        f"{quoted(cell)} over {rows_named([table.numbers[row] for row in rows])}. What does that mean?",
        {
            "each": "Each of the rows has that amount",
            "once": "The amount counts once, in the first of the rows",
        },
        sheet=table.name,
    )
    for row in rows[1:] if answer == "once" else ():
        if not _is_corrected(table, row, at):
            table.replace(row, at, "0")


def _across(table: InputTable, row: int, merge: Merge, log: ReadingLog) -> None:
    """A value merged across columns fills only the first, so the others would lose a window or limit."""
    cell = table.cells(merge.left)[row]
    covered = [
        at
        for at in range(merge.left + 1, min(merge.right + 1, table.sheet.width))
        if table.columns[at].field not in LABELS and not _is_corrected(table, row, at)
    ]
    field = table.columns[merge.left].field
    if is_blank(cell) or folded(cell) in ANY_TIME | UNLIMITED:
        return
    if field == "earliest" and covered[:1] == table.having("latest") != [] and (ends := clocks.sides(cell)):
        table.replace(row, merge.left, ends[0])
        table.replace(row, covered.pop(0), ends[1])
    for at in covered[:1]:
        log.fault(
            f"{table.title(at)} has no value of its own, because {quoted(cell)} is merged across it. "
            "Unmerge the cells, and give each cell a value.",
            table.name,
            table.numbers[row],
            at,
        )


def _is_corrected(table: InputTable, row: int, at: int) -> bool:
    return at in table.recipe.mended.get(table.numbers[row], ())
