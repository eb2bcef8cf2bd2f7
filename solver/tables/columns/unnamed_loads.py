"""Find the demands and capacities that no header names as such."""

from collections.abc import Sequence

from solver.tables.columns.unused import NONE, assign, choice_for, key_for, unused_columns
from solver.tables.headers.matching import LOADS, concepts_of, load_heading
from solver.tables.headers.vocabulary import folded
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import LOAD_FIELDS
from solver.tables.sheets.input_table import InputTable

COUNTING = frozenset(("filler", "number", "count", "amount", "load", "carried"))


def pair_by_name(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """Pair loads by a shared word: "Trolleys" is a demand if the fleet has "Max trolleys"."""
    for column in [column for table in stops for column in unused_columns(table, log)]:
        name = load_heading("demand", column.header).dimension
        if not (name and column.is_quantity and column.marks <= COUNTING | {"extent"}):
            continue
        for table in fleets:
            for at, limit in table.columns.items():
                is_named = "carried" in column.marks or (
                    concepts_of(table.header_cells[at]) & {"max", "capacity"} and "extent" not in column.marks
                )
                is_twin = limit.field == "capacity" and folded(table.header_cells[at]) == folded(
                    column.header
                )
                is_limit = is_twin or (limit.field in ("capacity", "ignored") and is_named)
                if (
                    is_limit
                    and at not in table.recipe.columns
                    and load_heading("capacity", table.header_cells[at]).dimension == name
                ):
                    table.columns[at] = ColumnMeaning(field="capacity", dimension=name, unit=limit.unit)
                    column.table.columns[column.at] = ColumnMeaning(field="demand", dimension=name)


def find_demand(stops: Sequence[InputTable], log: ReadingLog, *, limited: bool) -> None:
    """Ask which column is the demand, if none is known. Without a demand, capacities would have no effect."""
    if any(table.sample(at) for table in stops for at in table.having("demand")):
        return
    columns = [column for table in stops for column in unused_columns(table, log) if column.is_quantity]
    pickups = [
        column
        for column in columns
        if "pickup" in column.marks and column.marks <= LOADS | {"pickup", "filler"}
    ]
    if pickups and all(column in pickups for column in columns if column.is_load):
        # A route with only pickups needs the same capacity as a route with only deliveries.
        for column in pickups:
            assign(column, "demand")
        return
    limited = limited and not dimensions_in(stops, "demand")
    options = [
        column
        for column in columns
        if (column.is_load and not column.marks & {"vehicle", "pickup"}) or (limited and column.is_vague)
    ]
    if not options or "demand" in log.questions:
        return
    by_key = {choice_for(column.table, column.at): column for column in options}
    answer = log.ask(
        "demand",
        f"No column of {options[0].table.name} is named as the demand. "
        "Which column holds the amount that each stop needs?",
        {key: column.table.titles[column.at] for key, column in by_key.items()} | {NONE: "None of them"},
        sheet=options[0].table.name,
    )
    log.asked_columns |= {(column.table.name, column.at) for column in options}
    if answer in by_key:
        chosen = by_key[answer]
        assign(chosen, "demand")
        log.asked_columns -= {(column.table.name, column.at) for column in options if column.is_load}


def dimensions_in(tables: Sequence[InputTable], field: str) -> set[str]:
    """The loads that have a "demand" or a "capacity". A pickup counts as a demand."""
    fields = LOAD_FIELDS if field == "demand" else (field,)
    return {
        table.columns[at].dimension for table in tables for at in table.having(*fields) if table.sample(at)
    }


def find_counterparts(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """If the stops and the fleet differ in their loads, offer unused columns for the missing load."""
    demands, capacities = dimensions_in(stops, "demand"), dimensions_in(fleets, "capacity")
    if not (demands and capacities) or len(demands) == len(capacities):
        return
    if len(capacities) > len(demands):
        field, tables, lacking, spare = "demand", stops, capacities - demands, demands - capacities
    else:
        field, tables, lacking, spare = "capacity", fleets, demands - capacities, capacities - demands
    for name in sorted(lacking - {""} if spare else lacking):
        for table in tables:
            _find_counterpart(table, field, name, log)


def _find_counterpart(table: InputTable, field: str, name: str, log: ReadingLog) -> None:
    options = {
        choice_for(table, column.at): column
        for column in unused_columns(table, log)
        if column.is_vague or (column.is_load and column.marks.isdisjoint(("pickup", "gross", "net", "each")))
    }
    if not options:
        return
    said = "The fleet has a capacity for" if field == "demand" else "The stops have a demand of"
    answer = log.ask(
        key_for(table, f"{field}-for-{name or 'load'}".replace(" ", "-")),
        f"{said} {name or 'another load'}, but {table.name} has no column for that {field}. "
        "Is it one of these columns?",
        {key: table.titles[column.at] for key, column in options.items()} | {NONE: "None of them"},
        sheet=table.name,
    )
    if answer in options:
        column = options[answer]
        table.columns[column.at] = ColumnMeaning(
            field=field, dimension=name, unit=load_heading(field, column.header).unit
        )
    log.asked_columns |= {
        (table.name, column.at) for column in options.values() if column.is_load or answer is None
    }
