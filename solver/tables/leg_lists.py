"""The columns of a matrix that is written as a list of legs."""

import re
from collections import Counter
from itertools import combinations

from solver.formats.text import quoted
from solver.tables import clocks
from solver.tables.catalogue import MATRICES, ROLES, UNITS, Role
from solver.tables.guessing import share
from solver.tables.headings import concepts_of, meanings, signs_of, unit_in
from solver.tables.keys import loose
from solver.tables.layout import leg_columns
from solver.tables.numerals import is_blank, numeral, says_no_road
from solver.tables.report import Report, listed
from solver.tables.table import Table
from solver.tables.unused import choice_for
from solver.tables.vocabulary import folded
from solver.tables.words import words_of

MOST_COLUMNS, MOST_STATES, FIRST_ROWS = 12, 6, 5000
ORIGIN = frozenset(("from", "origin", "origins", "source", "src", "start", "von", "origen", "desde"))
END = frozenset(("to", "destination", "destinations", "dest", "target", "dst", "nach", "ziel", "destino"))
CLOSURE = re.compile(r"closed|closure|forbidden|allowed|passable|reachable|restricted")


def measure(text: str) -> Role | None:
    """Whether the words speak of distances or of times."""
    concepts = concepts_of(text)
    far = "distance" in concepts or bool(unit_in(text, set(UNITS["distance"]) - {"m"}))
    long = bool(concepts & {"duration", "time"} or unit_in(text, {"min"}) or "second" in text.casefold())
    return None if far == long else "distances" if far else "durations"


def names_end_first(title: str) -> bool:
    """Whether it speaks of where a leg ends, and not or only later of where it starts."""
    return next((word in END for word in words_of(title) if word in ORIGIN | END), False)


def leg_ends(table: Table) -> tuple[int, int] | None:
    """The columns "from" and "to", by their headers or their values. None if it is no list of legs."""
    if named := leg_columns(table.top):
        return named
    if not table.sheet.width < len(table.rows) or not 3 <= table.sheet.width <= MOST_COLUMNS:
        return None
    for first, second in combinations([at for at in range(table.sheet.width) if _may_be_end(table, at)], 2):
        if _pairs_places(table.cells(first), table.cells(second)):
            is_reversed = names_end_first(table.top[first]) and not names_end_first(table.top[second])
            return (second, first) if is_reversed else (first, second)
    return None


def value_columns(table: Table, report: Report) -> dict[Role, int | None]:
    """What a matrix gives, and in which column if it is a list of legs. Such a list may give both."""
    if not (ends := leg_ends(table)):
        return {table.role: None}
    others = [at for at in _beside(table, ends) if share(table.sample(at), _is_value) > 0.5]
    named = {role: [at for at in _beside(table, ends) if measure(table.top[at]) == role] for role in MATRICES}
    named = {role: [at for at in ats if at in others] or ats[:1] for role, ats in named.items() if ats}
    if table.role not in named:
        figures = [at for at in others if table.top[at] and not _describes_a_place(table.top[at])]
        named = {table.role: figures or others[:1] or [ends[1]]}
    return {role: _one_of(table, role, columns, report) for role, columns in named.items()}


def closed_rows(table: Table, ends: tuple[int, int], report: Report) -> set[int]:
    """The positions of the rows that a column such as "closed" or "status" marks as having no road."""
    rows: set[int] = set()
    for at in _beside(table, ends):
        title = table.top[at]
        if not (signs_of(title) & {"status", "available", "unavailable"} or CLOSURE.search(folded(title))):
            continue
        cells = ["empty" if is_blank(cell) else folded(cell) for cell in table.cells(at)]
        if not 1 < len(states := Counter(cells)) <= MOST_STATES:
            continue
        by_key = {"-".join(state.split()): state for state in states}
        certain = [key for key, state in by_key.items() if says_no_road(state) and len(state) > 1]
        answer = report.ask(
            f"{table.role}-column-{choice_for(table, at)}",
            f"{table.title(at)} in {table.name} holds {listed(map(quoted, states))}. Which legs are closed?",
            {key: f"Those with {quoted(state)}" for key, state in by_key.items()} | {"ignore": "None"},
            certain[0] if len(certain) == 1 and len(states) == 2 else None,
            table.name,
        )
        rows.update(row for row, cell in enumerate(cells) if cell == by_key.get(answer or ""))
    return rows


def _may_be_end(table: Table, at: int) -> bool:
    """Its header does not say otherwise, and its values repeat as often as those of a list of legs do."""
    title = table.top[at]
    fields = {found.field for found in meanings(title, "stops")} - {"id", "name"}
    if fields and (ORIGIN | END).isdisjoint(words_of(title)):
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


def _beside(table: Table, ends: tuple[int, int]) -> list[int]:
    """The other columns, beginning with those after the two ends."""
    last = max(ends)
    return [*range(last + 1, table.sheet.width), *(at for at in range(last) if at not in ends)]


def _is_value(cell: str) -> bool:
    return bool(numeral(cell) or says_no_road(cell)) or clocks.span(cell) is not None


def _describes_a_place(title: str) -> bool:
    return bool(concepts_of(title) & {"id", "code", "name", "lat", "lon", "x", "y"})


def _one_of(table: Table, role: Role, columns: list[int], report: Report) -> int:
    # A service may give each leg both as a number and as rounded text, or in two units.
    bare = [at for at in columns if share(table.sample(at), _is_bare) > 0.5]
    columns = bare or columns
    units = {unit_in(table.top[at], set(UNITS[MATRICES[role]])) for at in columns} - {""}
    if len(columns) in (1, len(units)):
        return columns[0]
    by_key = {choice_for(table, at): at for at in columns}
    answer = report.ask(
        f"{role}-column",
        f"Which column of {table.name} is the {ROLES[role].lower()}?",
        {key: table.titles[at] for key, at in by_key.items()},
        sheet=table.name,
    )
    return by_key.get(answer or "", columns[0])


def _is_bare(cell: str) -> bool:
    found = numeral(cell)
    return found is not None and not found.unit
