"""Cells whose formula has failed or has no stored result. They are faults wherever they could matter."""

from collections.abc import Container

from solver.formats.workbooks import NO_RESULT
from solver.tables.cells.numerals import is_error
from solver.tables.columns.unused import HOURS, IGNORE, RULE_CONCEPTS, UnusedColumn, choice_for, key_for
from solver.tables.headers.matching import LOADS, meanings
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.schema.fields import DETAILS, STOP_FIELDS
from solver.tables.schema.roles import MATRICES
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted

RECALCULATE = "Open the file in a spreadsheet program, recalculate it, and save it."
RELEVANT = (
    LOADS | HOURS | RULE_CONCEPTS | {"capacity", "cost", "service", "time", "duration", "available", "status"}
)


def check_formula_errors(table: InputTable, depots: Container[tuple[str, int]], log: ReadingLog) -> None:
    """Runs after the columns are read, and replaces their readers' faults about such cells with clearer ones.

    `depots` holds the sheet and the row number of each depot.
    """
    if table.role in ("ignored", *MATRICES):
        return
    for at, column in table.columns.items():
        if not (errors := errors_in(table, at)):
            continue
        if column.field == "ignored":
            _ask_if_all_failed(table, at, errors, log)
        elif column.field in DETAILS:
            log.note(
                f"{table.name}: {table.title(at)} has an error instead of a value in "
                f"{rows_named(list(errors))}."
            )
        else:
            log.withdraw_faults(table.name, errors, at)
            if column.field in ("demand", *STOP_FIELDS):
                # A lookup of orders finds nothing for the depot, which needs neither.
                errors = {
                    number: cell for number, cell in errors.items() if (table.name, number) not in depots
                }
            refuse_errors(table, at, errors, log)


def errors_in(table: InputTable, at: int) -> dict[int, str]:
    """The column's errors, by row number."""
    return {
        number: cell for number, cell in zip(table.numbers, table.cells(at), strict=True) if is_error(cell)
    }


def refuse_errors(table: InputTable, at: int, errors: dict[int, str], log: ReadingLog) -> None:
    if unstored := [number for number, cell in errors.items() if cell == NO_RESULT]:
        message = f"{table.title(at)} has a formula with no stored result in {rows_named(unstored)}."
        log.fault(f"{message} {RECALCULATE}", table.name)
    for number, cell in errors.items():
        if cell != NO_RESULT:
            cause = (
                "its column was too narrow to show it" if not cell.strip("#") else "its formula has failed"
            )
            message = f"{table.title(at)} is {quoted(cell)}, because {cause}. Replace it with the value."
            log.fault(message, table.name, number, at)


def _ask_if_all_failed(table: InputTable, at: int, errors: dict[int, str], log: ReadingLog) -> None:
    """Without a single value, only the header can show that the column matters."""
    if at in table.recipe.columns or table.sample(at):
        return
    fields = {found.field for found in meanings(table.header_cells[at], table.role)} - {"id", *DETAILS}
    if not (fields or UnusedColumn(table, at).marks & RELEVANT):
        log.note(f"{table.name}: {table.title(at)} holds only errors, and is ignored.")
        return
    first = next(iter(errors.values()))
    held = "formulas with no stored result" if first == NO_RESULT else f"errors such as {quoted(first)}"
    answer = log.ask(
        key_for(table, f"column-{choice_for(table, at)}"),
        f"{table.title(at)} in {table.name} holds only {held}. Does the plan need this column?",
        {"needed": "Yes, it is needed", IGNORE: "No, ignore it"},
        sheet=table.name,
    )
    if answer == "needed":
        refuse_errors(table, at, errors, log)
