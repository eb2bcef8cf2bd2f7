"""The columns of a matrix that is written as a list of legs."""

from itertools import combinations

from solver.tables.cells import clocks
from solver.tables.cells.keys import loose
from solver.tables.cells.numerals import is_bare, numeral, says_no_road
from solver.tables.columns.detection import share
from solver.tables.columns.unused import choice_for
from solver.tables.headers.leg_directions import first_is_start, named_ends, names_an_end
from solver.tables.headers.matching import concepts_of, meanings, unit_in
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.roles import MATRICES, ROLES, Role
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable
from solver.tables.sheets.layout import leg_columns, matrix_header

MOST_COLUMNS, FIRST_ROWS = 12, 5000


def measure(text: str) -> Role | None:
    """The kind of matrix that the text names: distances or durations. None for both or neither."""
    concepts = concepts_of(text)
    far = "distance" in concepts or bool(unit_in(text, set(UNITS["distance"]) - {"m"}))
    long = bool(concepts & {"duration", "time"} or unit_in(text, {"min"}) or "second" in text.casefold())
    return None if far == long else "distances" if far else "durations"


def leg_ends(table: InputTable) -> tuple[int, int] | None:
    """The columns of a leg's two ends, by their headers or their values. None if it is no list of legs.

    They are in the order in which they stand, which need not be that of start and end.
    """
    if named := leg_columns(table.header_cells):
        return named
    if not 3 <= table.sheet.width <= MOST_COLUMNS:
        return None
    if table.sheet.width < len(table.rows):
        options = [at for at in range(table.sheet.width) if _may_be_end(table, at)]
        for first, second in combinations(options, 2):
            if _pairs_places(table.cells(first), table.cells(second)):
                return first, second
    # A short list shows no pattern. Its headers will do if it is known to be a matrix, and is no grid.
    if table.role not in MATRICES or not (named := named_ends(table.header_cells)):
        return None
    may_be_grid = all(map(is_value, table.sample(named[1]))) and matrix_header(table.sheet) is not None
    return None if may_be_grid else named


def runs_forwards(table: InputTable, ends: tuple[int, int], log: ReadingLog, *, matters: bool) -> bool | None:
    """Whether legs start in the first of the two columns. None while that is an open question."""
    if (said := first_is_start(*(table.header_cells[at] for at in ends))) is not None:
        return said
    if not matters or ends == leg_columns(table.header_cells):
        return True
    answer = log.ask(
        f"{table.role}-direction",
        f"Some legs in {table.name} differ from their reverse legs. In which direction do the legs run?",
        {choice_for(table, a): f"From {table.title(a)} to {table.title(b)}" for a, b in (ends, ends[::-1])},
        sheet=table.name,
    )
    return None if answer is None else answer == choice_for(table, ends[0])


def value_columns(table: InputTable, log: ReadingLog) -> dict[Role, int | None]:
    """What a matrix gives, and in which column if it is a list of legs. Such a list may give both."""
    if not (ends := leg_ends(table)):
        return {table.role: None}
    others = [at for at in _beside(table, ends) if share(table.sample(at), is_value) > 0.5]
    named = {
        role: [at for at in _beside(table, ends) if measure(table.header_cells[at]) == role]
        for role in MATRICES
    }
    named = {role: [at for at in ats if at in others] or ats[:1] for role, ats in named.items() if ats}
    if table.role not in named:
        figures = [
            at for at in others if table.header_cells[at] and not _describes_a_place(table.header_cells[at])
        ]
        named = {table.role: figures or others[:1] or [ends[1]]}
    return {role: _one_of(table, role, columns, log) for role, columns in named.items()}


def further_columns(table: InputTable, ends: tuple[int, int], log: ReadingLog) -> list[int]:
    """Those that hold neither the ends of the legs nor their values."""
    taken = value_columns(table, log).values()
    return [at for at in _beside(table, ends) if at not in taken]


def _may_be_end(table: InputTable, at: int) -> bool:
    """Its header does not say otherwise, and its values repeat as often as those of a list of legs do."""
    title = table.header_cells[at]
    fields = {found.field for found in meanings(title, "stops")} - {"id", "name"}
    if fields and not names_an_end(title):
        return False
    size = len(set(table.cells(at)))
    return size < len(table.rows) and size * (size - 1) / 4 <= len(table.rows)


def _pairs_places(starts: list[str], ends: list[str]) -> bool:
    """Two columns name the same places, and pair up many of them, each pair once."""
    origins, destinations = set(map(loose, set(starts))), set(map(loose, set(ends)))
    size = len(origins | destinations)
    is_full = size < len(starts) and size * (size - 1) / 4 <= len(starts) <= size**2
    return (
        is_full
        and 2 * len(origins & destinations) >= size
        and len(set(zip(starts[:FIRST_ROWS], ends, strict=False))) == len(starts[:FIRST_ROWS])
    )


def _beside(table: InputTable, ends: tuple[int, int]) -> list[int]:
    """The other columns, beginning with those after the two ends."""
    last = max(ends)
    return [*range(last + 1, table.sheet.width), *(at for at in range(last) if at not in ends)]


def is_value(cell: str) -> bool:
    return bool(numeral(cell) or says_no_road(cell)) or clocks.span(cell) is not None


def _describes_a_place(title: str) -> bool:
    return bool(concepts_of(title) & {"id", "code", "name", "lat", "lon", "x", "y"})


def _one_of(table: InputTable, role: Role, columns: list[int], log: ReadingLog) -> int:
    # A service may give each leg both as a number and as rounded text, or in two units.
    bare = [at for at in columns if share(table.sample(at), is_bare) > 0.5]
    columns = bare or columns
    units = {unit_in(table.header_cells[at], set(UNITS[MATRICES[role]])) for at in columns} - {""}
    if len(columns) in (1, len(units)):
        return columns[0]
    by_key = {choice_for(table, at): at for at in columns}
    answer = log.ask(
        f"{role}-column",
        f"Which column of {table.name} is the {ROLES[role].lower()}?",
        {key: table.titles[at] for key, at in by_key.items()},
        sheet=table.name,
    )
    return by_key.get(answer or "", columns[0])
