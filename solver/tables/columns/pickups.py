"""Which columns hold pickups, and which kind of load each of them is."""

from collections.abc import Sequence

from solver.tables.cells.keys import KeyIndex, is_reference, loose
from solver.tables.columns.former_rules import USE, agrees, is_declined, rule_key, set_aside
from solver.tables.columns.shipment_ends import has_ends
from solver.tables.columns.unused import IGNORE, UnusedColumn, assign, choice_for, key_for, unused_columns
from solver.tables.headers.matching import LOADS, concepts_of, load_heading, rules_of
from solver.tables.headers.shipment_ends import SIDE_OF, end_words
from solver.tables.headers.vocabulary import folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.fields import FIELDS
from solver.tables.sheets.input_table import InputTable

NO_BACKHAULS = (
    "Routefront does not support backhauls, which come after all deliveries, "
    "but it can pick goods up anywhere on a route where they fit."
)
NOT_AMOUNTS = frozenset(
    ("time", "duration", "day", "cost", "money", "distance", "service", "window", "to", "from")
)


def find_pickups(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    named = {
        table.columns[at].dimension
        for table in (*stops, *fleets)
        for at in table.having("demand", "capacity")
    }
    for table in stops:
        _find_partners(table, log)
        _find_named_loads(table, named - {""}, log)
        _ask_about_flags(table, log)
    _keep_as_demand(stops, fleets, log)
    for table in stops:
        if any(other.having("demand", "pickup") for other in stops):
            _offer_pickups(table, log)


def match_loads(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """Give each pickup the dimension of its demand, so that the two share a capacity."""
    demands = list(
        dict.fromkeys(table.columns[at].dimension for table in stops for at in table.having("demand"))
    )
    limited = {table.columns[at].dimension for table in fleets for at in table.having("capacity")} - {""}
    for table in stops if demands else ():
        for at in table.having("pickup"):
            column = table.columns[at]
            taken = {table.columns[other].dimension for other in table.having("pickup")}
            free = [
                key
                for key in demands
                if key not in taken and not (key in LOADS and column.dimension in LOADS)
            ]
            if column.dimension in (*demands, *limited) or not free:
                continue
            by_key = {(key or "demand").replace(" ", "-"): key for key in free}
            is_clear = len(demands) == len(taken) == 1 or not table.sample(at)
            answer = (
                next(iter(by_key))
                if is_clear
                else log.ask(
                    key_for(table, f"load-of-{choice_for(table, at)}"),
                    f"Which kind of load is {table.title(at)} in {table.name}?",
                    {choice: key or "The demand without a name" for choice, key in by_key.items()}
                    | {"other": "Another kind"},
                    sheet=table.name,
                )
            )
            column.dimension = by_key.get(answer or "", column.dimension or folded(table.titles[at]))


def _find_partners(table: InputTable, log: ReadingLog) -> None:
    """In tables made from benchmarks, "pickup" and "delivery" hold the id of a shipment's other end."""
    columns = [
        at
        for at in table.having("ignored", "pickup", "demand")
        if at not in table.recipe.columns
        and end_words(table.header_cells[at])
        and concepts_of(table.header_cells[at]) <= {"order", "id", "number", "place", "stop"}
    ]
    sides = {SIDE_OF[end_words(table.header_cells[at])[0]] for at in columns}
    if len(columns) != 2 or len(sides) != 2 or not set(table.having("demand")) - set(columns):
        return
    index = KeyIndex(table.texts("id"))
    partner = {
        row: index.find(cell)
        for at in columns
        for row, cell in enumerate(table.cells(at))
        if is_reference(cell)
    }
    if partner and all(other != row and partner.get(other or 0) == row for row, other in partner.items()):
        if is_declined(table, "shipments", columns, log):
            set_aside(table, columns, log)
        else:
            table.columns |= {at: ColumnMeaning(field="shipment") for at in columns}


def _find_named_loads(table: InputTable, names: set[str], log: ReadingLog) -> None:
    """A load may have any name, so "pickup_cold" goes with "demand_cold" or "capacity_cold"."""
    for column in unused_columns(table, log):
        side, _, name = folded(column.header).replace("_", " ").partition(" ")
        if name not in names or not column.numbers or side not in ("pickup", "delivery"):
            continue
        field = "pickup" if side == "pickup" else "demand"
        if field == "pickup" and is_declined(table, "pickups", [column.at], log):
            set_aside(table, [column.at], log)
        elif all(table.columns[at].dimension != name for at in table.having(field)):
            unit = load_heading(field, column.header).unit
            table.columns[column.at] = ColumnMeaning(field=field, dimension=name, unit=unit)


def _ask_about_flags(table: InputTable, log: ReadingLog) -> None:
    """Beside a demand in every row, a 1 under "pickup" may say that the demand is picked up."""
    demands = [UnusedColumn(table, at) for at in table.having("demand")]
    for at in set(table.having("pickup")) - table.recipe.columns.keys() if demands else ():
        ticked = [row for row, cell in enumerate(table.cells(at)) if loose(cell) == "1"]
        amounts = [loose(table.cells(demands[0].at)[row]) for row in ticked]
        is_flag = set(UnusedColumn(table, at).numbers) <= {0, 1} and not table.columns[at].dimension
        if is_flag and set(amounts) - {"1"} and set(amounts).isdisjoint(("", "0")):
            answer = log.ask(
                key_for(table, "pickup-flag"),
                f"{table.title(at)} in {table.name} holds only 0 and 1. What does a 1 mean?",
                {"amount": "One unit is picked up", "flag": "The row's demand is picked up, not delivered"},
                sheet=table.name,
            )
            if answer == "flag":
                table.columns[at] = ColumnMeaning(field="action")


def _keep_as_demand(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """Pickups alone fill a vehicle just as deliveries do. Every algorithm can plan them as a demand."""
    pickups = [
        UnusedColumn(table, at) for table in stops for at in table.having("pickup") if table.sample(at)
    ]
    rules = {
        FIELDS[each.field].was_refused_as for table in (*stops, *fleets) for each in table.columns.values()
    }
    if (
        not pickups
        or rules & {"shipments", "trips", "release", "breaks", "start"}
        or any(has_ends(table) or any(map(table.sample, table.having("demand"))) for table in stops)
        or any(
            each.is_load or "shipment" in words_of(each.header)
            for t in stops
            for each in unused_columns(t, log)
        )
        or any(each.at in each.table.recipe.columns for each in pickups)
    ):
        return
    answer = log.ask(
        "only-pickups",
        f"{pickups[0].table.name} has pickups and no deliveries. The routes are the same either way, but "
        "how should the plan show the goods?",
        {
            "demand": "As loads, like deliveries",
            "pickups": "As pickups, so that the load rises along a route",
        },
        "demand",
        pickups[0].table.name,
    )
    for column in pickups if answer == "demand" else ():
        assign(column, "demand")


def _offer_pickups(table: InputTable, log: ReadingLog) -> None:
    """Amounts under a header such as "Returns" may be pickups."""
    columns = [
        column
        for column in unused_columns(table, log)
        if (column.marks & {"pickup", "returns"} or "pickup" in rules_of(column.header))
        and column.is_quantity
        and not column.marks & NOT_AMOUNTS
        and not (has_ends(table) and not column.is_load)
        and log.given(column.key) in ("", USE, IGNORE)
    ]
    for column in columns:
        is_backhaul = "backhaul" in words_of(column.header)
        text = (
            f"{column.title} in {table.name} may hold goods that are picked up. "
            + (f"{NO_BACKHAULS} " if is_backhaul else "")
            + "Should the plan make room for them?"
        )
        key = rule_key(table, "pickups", column.at)
        if agrees(column, key, text, log, yes="Yes, they are pickups", no="Plan without this rule"):
            heading = load_heading("pickup", column.header)
            table.columns[column.at] = ColumnMeaning(
                field="pickup", dimension=heading.dimension, unit=heading.unit
            )
