"""Report whatever a sheet holds that was not read, and refuse rows whose cells have shifted."""

from solver.tables.columns.unused import unused_columns
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.recipe import Recipe
from solver.tables.schema.encodings import ENCODINGS
from solver.tables.schema.roles import MATRICES
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted


def report_unread(table: InputTable, recipe: Recipe, log: ReadingLog) -> None:
    """Runs last, when it is known which rows and columns are used."""
    if table.role == "ignored":
        if table.recipe.role is None:
            why = (
                "it is hidden"
                if table.sheet.hidden
                else "it was not recognised as stops, depots, a fleet or a matrix"
            )
            log.note(f"{table.name} is not used: {why}.")
        return
    encoding = table.sheet.encoding
    if encoding and not encoding.startswith("utf") and table.sheet.source not in recipe.decodings:
        example = next((cell for row in table.sheet.rows for cell in row if not cell.isascii()), "")
        log.note(
            f"{table.name} is not in UTF-8, and was read as {ENCODINGS[encoding]}. "
            f"If {quoted(example)} looks wrong, choose another encoding or save it as UTF-8."
        )
    for instead, numbers in table.ignored_rows.items():
        if instead != "units":
            log.note(f"{table.name}: ignored {rows_named(numbers)} ({instead}).")
    if skipped := sorted(table.recipe.skipped.intersection(table.sheet.numbers)):
        log.note(f"{table.name}: skipped {rows_named(skipped)}.")
    if table.sheet.beyond:
        log.note(f"{table.name}: ignored stray cells as far out as {table.sheet.beyond}.")
    if table.role in MATRICES:
        return
    above = [
        n
        for n, row in zip(table.sheet.numbers, table.sheet.rows[:100], strict=False)
        if n < table.header and sum(map(bool, row)) > 2
    ]
    if above:
        log.note(f"{table.name}: ignored {rows_named(above)}, above the header.")
    _check_row_lengths(table, log)
    if unused := [column.title for column in unused_columns(table, log)]:
        which = "these columns are" if unused[1:] else "this column is"
        log.note(f"{table.name}: {which} not used: {listed(unused, 40)}.")


def _check_row_lengths(table: InputTable, log: ReadingLog) -> None:
    if not (table.sheet.separator and table.header in table.sheet.numbers):
        return
    named = len(table.sheet.rows[table.sheet.numbers.index(table.header)])
    beyond = [at for at in range(named, table.sheet.width) if at not in table.recipe.columns]
    for number, row in zip(table.numbers, table.rows, strict=True):
        if extra := [at for at in beyond if at < len(row) and row[at]]:
            separator = quoted(table.sheet.separator) if table.sheet.separator.strip() else "a tab"
            log.fault(
                f"This row has {extra[-1] + 1} cells but the header has {named}, so its cells "
                "may have shifted. "
                f"A cell that holds {separator} must be in quotation marks.",
                table.name,
                number,
                extra[0],
            )
    if len(table.rows) > 1 and len(table.rows[-1]) < min(map(len, table.rows[:-1])):
        log.note(
            f"{table.name}: the last row, {table.numbers[-1]}, is shorter than the rest. "
            "Is the file complete?"
        )
