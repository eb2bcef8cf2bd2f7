"""Find the demands and capacities that no header names as such."""

from collections.abc import Sequence

from solver.tables.headings import LOADS, concepts_of, is_period, load_heading
from solver.tables.recipe import Column
from solver.tables.report import Report
from solver.tables.table import Table
from solver.tables.unused import assign, choice_for, unused_columns


def pair_by_name(stops: Sequence[Table], fleets: Sequence[Table], report: Report) -> None:
    """Whatever the word means, "Trolleys" is a load if the fleet has "Max trolleys"."""
    for column in [column for table in stops for column in unused_columns(table, report)]:
        name = load_heading("demand", column.header).dimension
        if not (name and column.is_quantity and column.marks <= {"filler", "number", "count", "amount"}):
            continue
        for table in fleets:
            for at, limit in table.columns.items():
                is_limit = limit.field in ("capacity", "ignored") and concepts_of(table.top[at]) & {
                    "max",
                    "capacity",
                }
                if (
                    is_limit
                    and at not in table.said.columns
                    and load_heading("capacity", table.top[at]).dimension == name
                ):
                    table.columns[at] = Column(field="capacity", dimension=name, unit=limit.unit)
                    column.table.columns[column.at] = Column(field="demand", dimension=name)


def find_demand(stops: Sequence[Table], report: Report, *, limited: bool) -> None:
    """Vehicles with a capacity would carry any amount, if the stops' demand went unnoticed."""
    if any(table.sample(at) for table in stops for at in table.having("demand")):
        return
    columns = [column for table in stops for column in unused_columns(table, report) if column.is_quantity]
    pickups = [
        column
        for column in columns
        if "pickup" in column.marks and column.marks <= LOADS | {"pickup", "filler"}
    ]
    if pickups and all(column in pickups for column in columns if column.is_load):
        # A round that only collects fills a vehicle just as one that only delivers empties it.
        for column in pickups:
            assign(column, "demand")
        return
    vague = {"filler", "number", "count", "order", "stop", "day", "fixed", "each"}
    options = [
        column
        for column in columns
        if (column.is_load and not column.marks & {"vehicle", "pickup"})
        or (limited and column.marks <= vague and not column.unit and not is_period(column.header))
    ]
    if not options or "demand" in report.questions:
        return
    by_key = {choice_for(column.table, column.at): column for column in options}
    answer = report.ask(
        "demand",
        f"No column of {options[0].table.name} is named as the demand. Which holds what each stop needs?",
        {key: column.table.titles[column.at] for key, column in by_key.items()} | {"none": "None of them"},
        sheet=options[0].table.name,
    )
    report.asked_columns |= {(column.table.name, column.at) for column in options}
    if answer in by_key:
        chosen = by_key[answer]
        assign(chosen, "demand")
        report.asked_columns -= {(column.table.name, column.at) for column in options if column.is_load}
