"""Ask the user to agree to plan without each unsupported rule that the tables state."""

from collections.abc import Sequence

from solver.tables.columns.unused import IGNORE, UnusedColumn, key_for, unused_columns
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.tables.unsupported.rules import UNSUPPORTED, RuleContext, mixes_pickups, rule_in
from solver.text.lines import quoted


def ask_about_rules(tables: Sequence[InputTable], context: RuleContext, log: ReadingLog) -> None:
    of_fleets = [column for table in tables if table.role == "fleet" for column in unused_columns(table, log)]
    for table in tables:
        found: dict[str, list[UnusedColumn]] = {}
        for column in unused_columns(table, log):
            found.setdefault(rule_in(column, of_fleets, context), []).append(column)
        found.pop("", None)
        for rule, columns in found.items():
            ask_to_ignore(rule, table, listed(column.title for column in columns), log)
            log.asked_columns |= {(table.name, column.at) for column in columns}
        if (at := table.column("type")) is not None and mixes_pickups(table.cells(at), len(context.depots)):
            ask_to_ignore("pickups", table, table.title(at), log)


def ask_to_ignore(rule: str, table: InputTable, where: str, log: ReadingLog) -> None:
    what, outcome = UNSUPPORTED[rule]
    if rule == "pickups" and where in map(table.title, table.having("type")):
        outcome = "All loads of a route would count together, and no stop would have to come before another."
    log.ask(
        key_for(table, rule),
        f"In {table.name}, {where} may specify {what}. Routefront does not support this rule. "
        f"{outcome} Continue without the rule?",
        {IGNORE: "Plan without this rule"},
        sheet=table.name,
    )


def ask_about_loading(depots: Sequence[PlaceRow], log: ReadingLog) -> None:
    for depot in depots:
        if depot.service:
            ask_to_ignore("loading", depot.table, f"the service time of {quoted(depot.id)}", log)
