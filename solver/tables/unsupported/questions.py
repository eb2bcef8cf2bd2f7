"""Rules that no plan can keep yet. The user must agree to plan without each that the tables state."""

from collections.abc import Sequence

from solver.tables.columns.unused import IGNORE, UnusedColumn, key_for, unused_columns
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.tables.unsupported.rules import RuleContext, mixes_pickups, rule_in
from solver.text.lines import quoted

RULES = {
    "pickups": ("pickups beside deliveries", "To be sure of room, add them to the demand."),
    "shipments": ("goods that go from one stop to another", "All goods would start at the depot."),
    "skills": ("what a stop needs of its vehicle", "Any vehicle could be sent to any stop."),
    "vehicle": ("which vehicle or driver serves a stop", "Any vehicle could be sent to any stop."),
    "own-depot": ("which depot serves a stop", "Any depot could serve any stop."),
    "second-window": ("a further window", "Only the first would be used."),
    "release": ("when goods are ready at the depot", "A vehicle could leave before then."),
    "part-of-day": ("hours in words", "To have them kept, write them as times, such as 8:00-12:00."),
    "days": ("the days on which a row applies", "Every row would be in one day's plan, unless you skip it."),
    "sequence": ("which stop comes first or last", "The stops could be visited in any order."),
    "priority": ("priorities", "If the fleet cannot serve all orders, any of them could be left out."),
    "piece-load": ("the load of one piece", "To have it counted, add a column with each stop's total."),
    "sizes": ("the sizes of goods", "To have them counted, add a column with each stop's volume."),
    "prizes": ("stops that may be left out", "Every stop would be served."),
    "units": ("loads in several units", "The numbers would be added up as they are."),
    "vehicle-limit": ("a limit on the vehicles", "Give the vehicles' limits in a fleet table."),
    "depot-limit": ("a depot's capacity, vehicles or cost", "Give each depot's vehicles in a fleet table."),
    "loading": ("the loading time at a depot", "To allow for it, open the depot that much later."),
    "breaks": ("breaks", "The routes would have none."),
    "latest-start": ("the latest start of a shift", "A vehicle could leave later than that."),
    "trips": ("several trips", "Each vehicle would make one."),
    "max-stops": (
        "a limit on the stops of a route",
        "A demand of 1 per stop, with that capacity, does the same.",
    ),
    "hour-cost": ("a cost per hour", "Time would cost nothing."),
    "start": ("where a vehicle starts or ends", "It would start and end at its depot."),
    "profile": ("each vehicle's own roads", "All would travel alike."),
}
"""By the key of its question: what the column gives, and what follows if it is ignored."""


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
    what, outcome = RULES[rule]
    if rule == "pickups" and where in map(table.title, table.having("type")):
        outcome = "All loads of a route would count together, and no stop would have to come before another."
    log.ask(
        key_for(table, rule),
        f"{table.name} seems to give {what} in {where}, which Routefront cannot plan for. {outcome} Go on?",
        {IGNORE: "Plan without this rule"},
        sheet=table.name,
    )


def ask_about_loading(depots: Sequence[PlaceRow], log: ReadingLog) -> None:
    for depot in depots:
        if depot.service:
            ask_to_ignore("loading", depot.table, f"the service time of {quoted(depot.id)}", log)
