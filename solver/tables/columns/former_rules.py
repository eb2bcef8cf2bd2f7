"""Columns that an earlier release refused as unsupported, and that can now be planned for.

A stored recipe or a script may hold the answer "plan without this rule". The same tables and answers must
give the same instance, so that answer still holds. Its question now offers to use the column instead.
"""

from solver.tables.columns.unused import IGNORE, key_for, unused_columns
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import fields_of
from solver.tables.sheets.input_table import InputTable


def keep_former_answers(table: InputTable, log: ReadingLog) -> None:
    """Asks only if such an answer is given. A meaning that the user chose for a column overrules it."""
    for name, spec in fields_of(table.role).items():
        if not (spec.was_refused_as and log.given(key := key_for(table, spec.was_refused_as))):
            continue
        columns = [at for at in table.having(name) if at not in table.recipe.columns]
        columns += [column.at for column in unused_columns(table, log) if name in column.similar_fields]
        if not columns:
            continue
        answer = log.ask(
            key,
            f"Routefront now supports the rule in {listed(map(table.title, columns))} in {table.name}. "
            "Should the plan follow it?",
            {"use": "Plan with this rule", IGNORE: "Plan without this rule"},
            sheet=table.name,
        )
        if answer == IGNORE:
            table.columns |= {at: ColumnMeaning() for at in columns}
            log.asked_columns |= {(table.name, at) for at in columns}
