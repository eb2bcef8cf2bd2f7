"""The depots at which each row of a fleet table starts and ends."""

from collections.abc import Iterable, Mapping, Sequence

from solver.tables.cells.keys import KeyIndex
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.unused import assign, unused_columns
from solver.tables.headers.vocabulary import ANYWHERE, folded
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.tables.table_reading import ENTERED
from solver.text.lines import quoted

EVERY, IN_TURN = "each", "in-turn"


class DepotIndex:
    """Finds a depot by its id or its name."""

    def __init__(self, depots: Sequence[PlaceRow], log: ReadingLog) -> None:
        self._depots, self._log = depots, log
        self._names = [
            KeyIndex(depot.id for depot in depots),
            KeyIndex(depot.cell(depot.table.column("id")) for depot in depots),
            KeyIndex(depot.name for depot in depots),
        ]

    def find(self, cell: str) -> int | None:
        return next((node for index in self._names if (node := index.find(cell)) is not None), None)

    def is_anywhere(self, cell: str) -> bool:
        """Whether the cell says that the route has no fixed place at this end."""
        return folded(cell) in ANYWHERE and self.find(cell) is None

    def refuse(self, table: InputTable, row: int, field: str) -> None:
        if self._depots:
            which = "end depot" if field == "end" else "depot"
            self._log.fault(
                f"The {which} {quoted(table.texts(field)[row])} does not exist. "
                f"The depots are {listed(quoted(depot.id) for depot in self._depots)}. "
                "Fix the cell, or make that place a depot.",
                table.name,
                table.numbers[row],
                table.column(field),
            )


def depots_of(
    table: InputTable,
    depots: Sequence[PlaceRow],
    own: Mapping[int, PlaceRow],
    log: ReadingLog,
    *,
    is_counted: bool,
    open_starts: Sequence[bool],
) -> list[tuple[int, ...]]:
    """For each row, the positions of its depots.

    `own` has the starts that rows give by coordinates. `is_counted` is false if every count is unlimited.
    """
    index, node_of = DepotIndex(depots, log), {depot: node for node, depot in enumerate(depots)}
    listed_depots = [depot for depot in depots if depot.table.role != "fleet"] or depots
    if not table.having("depot") and len(listed_depots) > 1:
        for column in unused_columns(table, log):
            # Numbers could match the depots' ids by chance, and "end" is where a vehicle goes afterwards.
            if not column.numbers and "to" not in column.marks and None not in map(index.find, column.cells):
                assign(column, "depot")
                break
    bases: list[tuple[int, ...]] = []
    for row, cell in enumerate(table.texts("depot")):
        if row in own:
            bases.append((node_of[own[row]],))
        elif (node := index.find(cell)) is not None:
            bases.append((node,))
        elif index.is_anywhere(cell) or (is_blank(cell) and open_starts[row] and table.texts("end")[row]):
            bases.append(tuple(range(len(depots)))[:1])
        elif is_blank(cell):
            bases.append(_default_depots(table, row, listed_depots, log, is_counted=is_counted))
        else:
            index.refuse(table, row, "depot")
            bases.append(())
    return bases


def ends_of(
    table: InputTable, depots: Sequence[PlaceRow], own: Mapping[int, PlaceRow], log: ReadingLog
) -> list[int | None]:
    """For each row, the position of the depot at which it ends, if it names one."""
    index, node_of = DepotIndex(depots, log), {depot: node for node, depot in enumerate(depots)}
    ends = []
    for row, cell in enumerate(table.texts("end")):
        node = index.find(cell)
        if node is None and row not in own and not (is_blank(cell) or index.is_anywhere(cell)):
            index.refuse(table, row, "end")
        ends.append(node_of[own[row]] if row in own else node)
    return ends


def find_numbered_ends(table: InputTable, depot_ids: Iterable[str]) -> None:
    """Numbers under "end" are the end of the shift, unless they are all ids of depots."""
    index = KeyIndex(depot_ids)
    for at in set(table.having("ignored", "latest")) - table.recipe.columns.keys():
        is_shift = table.columns[at].field == "latest" and table.having("earliest")
        if folded(table.header_cells[at]) != "end" or is_shift or table.having("end"):
            continue
        if table.sample(at) and None not in map(index.find, table.sample(at)):
            table.columns[at] = ColumnMeaning(field="end")


def _default_depots(
    table: InputTable, turn: int, depots: Sequence[PlaceRow], log: ReadingLog, *, is_counted: bool
) -> tuple[int, ...]:
    """The depots of a row that names none. "At every depot" is assumed only for unlimited vehicles."""
    nodes = tuple(range(len(depots)))
    if len(nodes) < 2 or table.name == ENTERED:
        return nodes
    choices = {depot.id: f"At {depot.id}" for depot in depots}
    if len(table.rows) > 1:
        choices[IN_TURN] = "Assign the rows to the depots in turn"
    choices[EVERY] = "Every depot has its own set of these vehicles"
    text = f"{table.name} has vehicles without a depot. Where do they start?"
    # A depot at which vehicles end, such as a driver's home, is there for that purpose.
    ends = (
        set(map(DepotIndex(depots, log).find, table.sample(at)))
        if (at := table.column("end")) is not None
        else set()
    )
    others = [depots[node].id for node in nodes if node not in ends]
    default = others[0] if len(others) == 1 else None if is_counted else EVERY
    answer = log.ask("home", text, choices, default, table.name)
    if answer == IN_TURN:
        return (turn % len(nodes),)
    return tuple(node for node in nodes if depots[node].id == answer) or nodes
