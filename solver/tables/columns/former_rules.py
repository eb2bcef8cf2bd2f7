"""Columns that an earlier release refused as unsupported, and that can now be planned for.

A stored recipe or a script may hold the answer "plan without this rule". The same tables and answers must
give the same instance, so that answer still holds. Its question now offers to use the column instead.
"""

from solver.tables.columns.unused import IGNORE, UnusedColumn, key_for, unused_columns
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import FIELDS, STOP_FIELDS, VEHICLE_FIELDS, fields_of
from solver.tables.sheets.input_table import InputTable

RECENT_FIELDS = (
    *VEHICLE_FIELDS,
    *STOP_FIELDS,
    *("window", "open_start"),
    *(name for name, spec in FIELDS.items() if spec.was_refused_as),
)
"""An earlier release may have asked what a column means that now has one of these fields."""
USE = "use"
USE_OR_NOT = {USE: "Plan with this rule", IGNORE: "Plan without this rule"}


def keep_chosen_rows(table: InputTable, log: ReadingLog) -> None:
    """A column by which the user once chose the rows to plan keeps that job, whatever it means now."""
    for at in set(table.having(*RECENT_FIELDS)) - table.recipe.columns.keys():
        if log.given(UnusedColumn(table, at).key).partition("-")[0] in ("all", "usable", "only", "not"):
            table.columns[at] = ColumnMeaning()


def keep_former_answers(table: InputTable, log: ReadingLog) -> None:
    """Asks only if such an answer is given. A meaning that the user chose for a column overrules it."""
    specs = fields_of(table.role).values()
    for rule in dict.fromkeys(spec.was_refused_as for spec in specs if spec.was_refused_as):
        if not log.given(key_for(table, rule)):
            continue
        names = {spec.name for spec in specs if spec.was_refused_as == rule}
        columns = [at for at in table.having(*names) if at not in table.recipe.columns]
        columns += [each.at for each in unused_columns(table, log) if names.intersection(each.similar_fields)]
        if columns and is_declined(table, rule, columns, log):
            set_aside(table, columns, log)


def is_declined(table: InputTable, rule: str, columns: list[int], log: ReadingLog) -> bool:
    """Whether the user has said to plan without the rule that these columns state."""
    if log.given(key := key_for(table, rule)) not in USE_OR_NOT:
        return False
    titles = listed(map(table.title, columns))
    text = f"Routefront supports the rule in {titles} in {table.name}. Should the plan follow it?"
    return log.ask(key, text, USE_OR_NOT, sheet=table.name) == IGNORE


def rule_key(table: InputTable, rule: str, at: int) -> str:
    """The key of a question about this column. Its answer must not cancel a column that is understood."""
    understood = [
        other for other, column in table.columns.items() if FIELDS[column.field].was_refused_as == rule
    ]
    is_taken = any(other != at and other not in table.recipe.columns for other in understood)
    return UnusedColumn(table, at).key if is_taken else key_for(table, rule)


def free_key(column: UnusedColumn, rule: str, log: ReadingLog) -> str:
    """The `rule_key`, unless a question under that key is open or has been agreed to."""
    key = rule_key(column.table, rule, column.at)
    return column.key if key in log.questions and log.questions[key].answer != IGNORE else key


def agrees(column: UnusedColumn, key: str, text: str, log: ReadingLog, *, yes: str = "Yes", no: str) -> bool:
    """Ask whether to use the column. No other question is then asked about it."""
    log.asked_columns.add((column.table.name, column.at))
    return log.ask(key, text, {USE: yes, IGNORE: no}, sheet=column.table.name) == USE


def set_aside(table: InputTable, columns: list[int], log: ReadingLog) -> None:
    table.columns |= {at: ColumnMeaning() for at in columns}
    log.asked_columns |= {(table.name, at) for at in columns}
