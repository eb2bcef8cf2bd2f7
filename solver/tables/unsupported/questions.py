"""Ask the user to agree to plan without each unsupported rule that the tables state."""

from collections.abc import Sequence

from solver.tables.columns.former_rules import free_key
from solver.tables.columns.unused import IGNORE, UnusedColumn, key_for, unused_columns
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.roles import STOPS
from solver.tables.sheets.input_table import InputTable
from solver.tables.unsupported.rules import OTHER_FORMS, UNSUPPORTED, RuleContext, rule_in, unloads_away

UNREADABLE = "Routefront cannot read the rule in this form."


def ask_about_rules(tables: Sequence[InputTable], context: RuleContext, log: ReadingLog) -> None:
    of_fleets = [column for table in tables if table.role == "fleet" for column in unused_columns(table, log)]
    for table in tables:
        found: dict[tuple[str, str], list[UnusedColumn]] = {}
        for column in unused_columns(table, log):
            if rule := rule_in(column, of_fleets, context):
                found.setdefault((rule, _key(column, rule, log)), []).append(column)
        for column in (UnusedColumn(table, at) for at in table.having("type", "action")):
            if table.role in STOPS and unloads_away(column, context):
                found.setdefault(("unloading", key_for(table, "unloading")), []).append(column)
        for (rule, key), columns in found.items():
            cause, outcome = UNSUPPORTED[rule]
            log.ask(
                key,
                f"In {table.name}, {listed(column.title for column in columns)} may specify {cause}. "
                f"{UNREADABLE if rule in OTHER_FORMS else 'Routefront does not support this rule.'} "
                f"{outcome} Continue without the rule?",
                {IGNORE: "Plan without this rule"},
                sheet=table.name,
            )
            log.asked_columns |= {(table.name, column.at) for column in columns}


def _key(column: UnusedColumn, rule: str, log: ReadingLog) -> str:
    """The rule's key, unless the answer under that key is about another column."""
    table = column.table
    if rule == "soft-windows" and log.given(former := key_for(table, "prizes")) == IGNORE:
        return former  # An earlier release took a penalty for lateness for a prize.
    return free_key(column, rule, log)
