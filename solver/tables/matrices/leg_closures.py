"""The further columns of a list of legs, any of which may close some of them.

A column is ignored only if it looks harmless. Otherwise the user is asked which of its values close a leg.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from solver.tables.cells.numerals import is_blank, says_no_road
from solver.tables.columns.unused import IGNORE, choice_for
from solver.tables.headers.leg_directions import names_an_end
from solver.tables.headers.matching import LOADS, concepts_of, signs_of
from solver.tables.headers.vocabulary import IN_USE, NO, YES, folded
from solver.tables.matrices.leg_lists import is_value, measure
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted

MOST_STATES = 6
EMPTY = "empty"
CLOSURE = re.compile(
    r"\b(clos(ed|ure)|block|forbid|prohib|banned|impassable|unreachable|restrict|avoid|no (road|route|entry|"
    r"access|truck)|ferme|barre|interdit|cerrad|cortad|bloque|fechad|chius|vietat|gesloten|afgesloten|"
    r"zamkni|uzavr|закрыт)|sperr|封闭|禁行|通行止"
)
PASSAGE = re.compile(r"\b(open|allowed|passable|reachable|access|valid)")
DESCRIPTION = re.compile(r"\b(via|road|route|path|surface|geometry|polyline|mode|provider|traffic)\b")
FEATURE = re.compile(r"\b(toll|maut|peaje|peage|ferry|highway|motorway|autobahn)")
ONE_WAY = re.compile(r"one.?way|einbahn|sens.unique|senso.unico|sentido.unico|eenrichting")
OF_A_PLACE = frozenset(("id", "code", "name", "lat", "lon", "x", "y", "coordinates", "address", "town"))
LIMITING = LOADS | {"capacity", "extent", "skill"}
FLAGS = YES | NO | {EMPTY, "-1", "0.0", "1.0"}


def closed_rows(
    table: InputTable, ends: tuple[int, int], columns: Iterable[int], rows: Sequence[int], log: ReadingLog
) -> set[int]:
    """Those of the rows, by position, that one of these columns marks as having no road."""
    closed: set[int] = set()
    for at in columns:
        cells = _states(table, at, rows)
        states = Counter(cells)
        if len(states) < 2 or ONE_WAY.search(folded(table.header_cells[at])):
            continue
        places = ([table.cells(end)[row] for row in rows] for end in ends)
        if _may_close(table.header_cells[at], cells, places):
            chosen = _closing_states(table, at, states, log)
            closed.update(row for row, cell in zip(rows, cells, strict=True) if cell in chosen)
    return closed


def one_way_rows(table: InputTable, columns: Iterable[int], rows: Sequence[int]) -> set[int]:
    """Those that a column such as "oneway" marks, so that their values are not those of the way back."""
    return {
        row
        for at in columns
        if ONE_WAY.search(folded(table.header_cells[at]))
        for row, cell in zip(rows, _states(table, at, rows), strict=True)
        if cell not in NO and cell not in (EMPTY, "0.0")
    }


def _states(table: InputTable, at: int, rows: Sequence[int]) -> list[str]:
    cells = table.cells(at)
    state_of = {
        cell: EMPTY if is_blank(cell) or folded(cell) == "nan" else folded(cell) for cell in set(cells)
    }
    return [state_of[cells[row]] for row in rows]


def _may_close(title: str, cells: list[str], places: Iterable[list[str]]) -> bool:
    states, text, marks = set(cells), folded(title).replace("_", " "), concepts_of(title) | signs_of(title)
    if marks & {"status", "unavailable", "notes"} or CLOSURE.search(text):
        return True
    is_flag = states <= FLAGS
    if not is_flag and any(_describes(title, cells, labels) for labels in places):
        return False
    if any(_says_closed(state) for state in states - FLAGS):
        return True
    if "available" in marks or PASSAGE.search(text) or marks & LIMITING:
        return True
    if FEATURE.search(text) or marks & {"cost", "money", "speed", "record", "row"} or measure(title):
        return False
    if is_flag:
        return True
    is_described = marks & (OF_A_PLACE | {"type", "day", "number"}) or DESCRIPTION.search(text)
    return not (is_described or all(map(is_value, states - {EMPTY})))


def _describes(title: str, cells: list[str], labels: list[str]) -> bool:
    """The column says the same of a place on all of its legs, as its name or its latitude does."""
    size = len(set(labels))
    is_named = concepts_of(title) & OF_A_PLACE or names_an_end(title)
    return len(set(zip(labels, cells, strict=True))) == size and bool(is_named or len(set(cells)) == size > 3)


def _says_closed(state: str) -> bool:
    return says_no_road(state) or bool(CLOSURE.search(state))


def _closing_states(table: InputTable, at: int, states: Counter[str], log: ReadingLog) -> set[str]:
    suspects = [state for state in states if _says_closed(state)]
    offered = list(states) if len(states) <= MOST_STATES else suspects[:MOST_STATES]
    options = {"-".join(state.split()): (f"Those with {quoted(state)}", {state}) for state in offered}
    if len(suspects) > 1:
        options["all-of-these"] = f"Those with {listed(map(quoted, suspects))}", set(suspects)
    if len(states) > 2:
        usual = next(filter(_says_open, states), states.most_common(1)[0][0])
        options["all-others"] = f"All except those with {quoted(usual)}", set(states) - {usual}
    options[IGNORE] = "None of them", set()
    # A note such as "closed on Sundays" or "not closed" is for the user to judge.
    certain = [state for state in suspects if says_no_road(state.removeprefix("road ")) and len(state) > 1]
    is_certain = len(certain) == 1 and len(states) == 2 and any(map(_says_open, states))
    answer = log.ask(
        f"{table.role}-column-{choice_for(table, at)}",
        f"{table.title(at)} in {table.name} holds {listed(map(quoted, states))}. Which legs are closed?",
        {key: label for key, (label, _) in options.items()},
        "-".join(certain[0].split()) if is_certain else None,
        table.name,
    )
    return options[answer or IGNORE][1]


def _says_open(state: str) -> bool:
    return state in IN_USE or state in (EMPTY, "open", "found", "success", "route_exists")
