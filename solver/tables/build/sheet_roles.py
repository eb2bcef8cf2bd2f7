"""Decide each sheet's role, and guess its columns for that role."""

from collections import Counter
from collections.abc import Sequence

from solver.tables.cells import clocks
from solver.tables.columns.detection import COORDINATE_FIELDS, guess_columns, is_numeric, share
from solver.tables.headers.examples import fields_like
from solver.tables.headers.matching import LOADS, concepts_of, meanings, recognised, rules_of
from solver.tables.headers.words import words_of
from solver.tables.matrices.leg_lists import leg_ends, measure
from solver.tables.matrices.travel import caption
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning, Recipe, SheetRecipe
from solver.tables.schema.fields import FIELDS
from solver.tables.schema.roles import MATRICES, ROLES, Role
from solver.tables.sheets.input_table import InputTable
from solver.tables.sheets.layout import header_of, leg_columns, matrix_header
from solver.tables.sheets.sheet import Sheet
from solver.tables.stops.join_keys import join_keys

FLEET_EVIDENCE = {name for name, spec in FIELDS.items() if spec.implies_fleet}


def assign_roles(sheets: Sequence[Sheet], recipe: Recipe, log: ReadingLog) -> list[InputTable]:
    """A table for each sheet, with its role, key and columns.

    Matrices are recognised first, by their shape. Each other sheet is judged by its own headers. A sheet that
    is still left over is joined to the stops if they share a key.
    """
    tables = []
    for sheet in sheets:
        said = recipe.sheets.get(sheet.name, SheetRecipe())
        tables.append(InputTable(sheet, said, header_of(sheet, said)))
    free = [table for table in tables if table.recipe.role is None and not table.sheet.hidden]
    matrices = [table for table in free if _is_matrix(table)]
    for rank, table in enumerate(matrices, 1):
        table.role = _matrix_role(table, f"matrix{rank if rank > 1 else ''}", log)
    lists = [table for table in free if table not in matrices]
    for table in lists:
        table.role = _own_role(table)
    _choose_stops(tables, lists, log)
    for table in tables:
        if table.role not in MATRICES:
            table.columns = guess_columns(table, table.role)
    _choose_joined(tables, lists)
    for rank, table in enumerate(tables, 1):
        if table in lists and table.role == "ignored":
            _ask_about_table(table, f"table{rank}", log)
    count: Counter[Role] = Counter()
    for table in tables:
        count[table.role] += 1
        table.key = f"{table.role}{count[table.role] if count[table.role] > 1 else ''}"
    return tables


def _is_matrix(table: InputTable) -> bool:
    legs = leg_columns(table.header_cells)
    if legs and all(
        share(table.sample(at), lambda cell: ":" in cell and clocks.moment(cell)) > 0.5 for at in legs
    ):
        return False  # Its "start" and "end" are those of shifts or breaks, and not of legs.
    if legs:
        return (
            table.sheet.width <= 6
            and any(map(measure, table.header_cells[legs[1] + 1 :]))
            and not _is_placed(table)
        )
    if _measures(table) and leg_ends(table) and not _is_placed(table):
        return True
    # A short list of places may have zeros on its diagonal by chance.
    return matrix_header(table.sheet) is not None and not (
        recognised(table.header_cells) > 2 and _is_placed(table)
    )


def _matrix_role(table: InputTable, key: str, log: ReadingLog) -> Role:
    if (roles := _measures(table)) and leg_ends(table):
        return roles[0]
    if role := measure(caption(table)):
        return role
    choices = {str(role): ROLES[role] for role in MATRICES}
    answer = log.ask(key, f"What does {table.name} hold?", choices, sheet=table.name)
    return "durations" if answer == "durations" else "distances"


def _measures(table: InputTable) -> list[Role]:
    """The kinds of matrix that the headers would name, if the table were a list of legs."""
    return list(filter(None, map(measure, table.header_cells[2:])))


def _is_placed(table: InputTable) -> bool:
    return any(column.field in COORDINATE_FIELDS for column in guess_columns(table, "stops").values())


def _own_role(table: InputTable) -> Role:
    """The role by this sheet alone. An "ignored" sheet may later turn out to hold the stops, or join them."""
    named = concepts_of(table.sheet.title)
    ids = [
        title
        for title in table.header_cells
        if any(found.field in ("id", "name") for found in meanings(title, "depots")[:1])
    ]
    subjects = concepts_of(ids[0]) if ids else set()
    fields = {column.field for column in guess_columns(table, "stops").values()}
    of_fleet = {column.field for column in guess_columns(table, "fleet").values()}
    # A vehicle's field such as "max stops" speaks of stops without making the sheet a list of them.
    titles = [title for title in table.header_cells[:100] if not fields_like(title, "fleet")]
    concepts = set().union(*map(concepts_of, titles))
    is_placed = not fields.isdisjoint(COORDINATE_FIELDS)
    if (
        "vehicle" in concepts_of(table.header_cells[0]) | named
        and "capacity" in of_fleet
        and not concepts & {"stop", "demand"}
    ):
        return "fleet"
    if is_placed and not concepts & {"stop", "order", "demand"} and _has_starts(table):
        return "fleet"
    if not is_placed and concepts_of(table.header_cells[0]) - {"id", "code", "name", "number", "type"} == {
        "vehicle"
    }:
        # A list of which vehicle serves which stop is no fleet, but "max stops" may stand in one.
        others = [concepts_of(title) for title in table.header_cells[1:100]]
        if not any(said & {"stop", "order", "demand"} and "max" not in said for said in others):
            return "fleet"
    if not is_placed and not concepts & {"stop", "demand"}:
        if of_fleet & FLEET_EVIDENCE or ("capacity" in concepts and "depot" not in named):
            return "fleet"
        if (named | concepts) & {"vehicle", "driver"} and len(of_fleet - {"ignored"}) > 1:
            return "fleet"
    is_depots = "depot" in subjects or ("depot" in named and not (named | subjects) & {"stop", "order"})
    if is_depots and "demand" not in concepts and (is_placed or "id" in fields):
        return "depots"
    return "stops" if is_placed else "ignored"


def _has_starts(table: InputTable) -> bool:
    """Whether the sheet lists vehicles, so that its coordinates are where they start or end."""
    subjects = concepts_of(table.header_cells[0]) | concepts_of(table.sheet.title)
    is_named = any(
        concepts_of(title) & {"lat", "x"}
        and (concepts_of(title) & {"from", "to"} or "home" in words_of(title))
        for title in table.header_cells[:100]
    )
    has_capacity = any("capacity" in concepts_of(title) for title in table.header_cells[:100])
    return is_named and (has_capacity or bool(subjects & {"vehicle", "driver"}))


def _choose_stops(tables: list[InputTable], free: list[InputTable], log: ReadingLog) -> None:
    """Make sure that some table holds the stops, and ask if several could."""

    def size(table: InputTable) -> tuple[bool, int]:
        columns = guess_columns(table, "stops").values()
        return any(column.field != "ignored" for column in columns), len(table.rows)

    stops = [table for table in tables if table.role == "stops"]
    if not stops:
        for role in ("ignored", "depots"):
            options = [table for table in free if table.role == role]
            if options and (role == "depots" or size(max(options, key=size))[0] or len(free) == len(options)):
                max(options, key=size).role = "stops"
                return
    guessed = [table for table in stops if table in free]
    if len(stops) < 2 or not guessed:
        return
    choices = {"all": "All of them, together"}
    choices |= {str(rank): f"Only {table.name}" for rank, table in enumerate(stops, 1) if guessed == stops}
    smallest = min(guessed, key=lambda table: len(table.rows))
    if not any(table.role == "depots" for table in tables):
        choices["depots"] = f"{smallest.name} holds the depots"
    if len(choices) == 1:
        return
    # Shipments that have a sheet of their own belong with the stops.
    plain = [
        table
        for table in stops
        if not any(
            "pickup" in rules_of(title) and {"lat", "x"} & concepts_of(title)
            for title in table.header_cells[:100]
        )
    ]
    text = f"{len(stops)} sheets list places. Which of them hold the stops?"
    answer = log.ask("sheets", text, choices, "all" if len(plain) == 1 and len(stops) == 2 else None)
    if answer == "depots":
        smallest.role = "depots"
    elif answer and answer != "all":
        for rank, table in enumerate(stops, 1):
            table.role = "stops" if str(rank) == answer else "ignored"
        free[:] = [table for table in free if table not in stops]


def _ask_about_table(table: InputTable, key: str, log: ReadingLog) -> None:
    """Ask about a table without a role if its headers mention loads, vehicles, hours or skills."""
    concepts = set().union(*map(concepts_of, [table.sheet.title, *table.header_cells[:100]]))
    has_figures = table.header and any(is_numeric(table, at) for at in range(min(table.sheet.width, 100)))
    rules = set().union(*map(rules_of, table.header_cells[:100]))
    if not (
        (has_figures and concepts & {*LOADS, "capacity", "vehicle", "window"}) or rules & {"skill", "trips"}
    ):
        return
    choices = {role: ROLES[role] for role in ("fleet", "joined")} | {"ignore": "Ignore this table"}
    text = f"{table.name} may affect the plan, but was not recognised. What does it hold?"
    if (answer := log.ask(key, text, choices, sheet=table.name)) in ("fleet", "joined"):
        table.role = "fleet" if answer == "fleet" else "joined"
        table.columns = guess_columns(table, table.role)


def _choose_joined(tables: list[InputTable], free: list[InputTable]) -> None:
    """Give the role "joined" to each remaining table that shares a key with the stops."""
    stops = [table for table in tables if table.role == "stops"]
    for table in tables:
        if table.role != "joined" and not (table in free and table.role == "ignored"):
            continue
        columns = guess_columns(table, "joined")
        stated = any(column.field == "id" for column in table.recipe.columns.values())
        if not stated and (found := [link for other in stops for link in join_keys(table, columns, other)]):
            key = found[0].key
            columns = {
                at: ColumnMeaning() if column.field == "id" else column for at, column in columns.items()
            }
            table.role, table.columns = "joined", columns | {key: ColumnMeaning(field="id")}
