"""Rows that are not for this plan: unavailable vehicles, and orders that are cancelled or for other days."""

from collections import Counter
from collections.abc import Callable, Sequence

from solver.tables.cells import clocks
from solver.tables.cells.numerals import is_blank, is_error
from solver.tables.columns.detection import availability, is_called_off, is_yes_or_no, share
from solver.tables.columns.unused import UnusedColumn, key_for, unused_columns
from solver.tables.headers.dictionary import TRAITS
from solver.tables.headers.matching import is_period
from solver.tables.headers.vocabulary import NO, NOT_TO_VISIT, OUT_OF_USE, WEEKDAYS, YES, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.rows.formula_errors import errors_in, refuse_errors
from solver.tables.schema.roles import STOPS
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted
from solver.text.wording import counted

UNINFORMATIVE = frozenset(("filler", "stop", "order", "not", "status"))
MOST_STATES = 12
MOST_DAYS = 62


def rows_left_out(table: InputTable, tables: Sequence[InputTable], log: ReadingLog) -> set[int]:
    """The numbers of the rows to leave out, as in the file."""
    if table.role not in (*STOPS, "fleet"):
        return set()
    is_fleet = table.role == "fleet"
    rows = _unavailable(table, log) if is_fleet else _unwanted(table, log)
    # A header that stops and vehicles share states a rule, which has a question of its own.
    others = [other for other in tables if other.role in (STOPS if is_fleet else ("fleet",))]
    shared = {folded(header) for other in others for header in other.header_cells}
    for column in unused_columns(table, log):
        if _is_unknown_switch(column) and folded(column.header) not in shared:
            rows |= _chosen(column, "vehicles can be used" if is_fleet else "stops should be visited", log)
    return rows


def _is_unknown_switch(column: UnusedColumn) -> bool:
    """Whether the column mixes yes and no, under a header that does not say what they answer."""
    if not column.marks <= UNINFORMATIVE or is_period(column.header) or column.is_about_returning:
        return False
    states = set(map(folded, column.cells))
    is_mixed = column.is_yes_or_no and not column.numbers and bool(states & YES and states & NO)
    return is_mixed and set(words_of(column.header)).isdisjoint(TRAITS.split())


def _unavailable(table: InputTable, log: ReadingLog) -> set[int]:
    rows: set[int] = set()
    for at in table.having("available"):
        states = {availability(cell) for cell in table.sample(at)}
        has_gaps = any(map(is_blank, table.cells(at)))
        if None in states or (has_gaps and True in states):
            rows |= _chosen(UnusedColumn(table, at), "vehicles can be used", log)
        elif out := _rows_where(table, at, lambda cell: availability(cell) is False):
            log.note(
                f"{table.name}: left out {rows_named(sorted(out))}, which {table.title(at)} marks "
                "as unavailable."
            )
            rows |= out
    for column in unused_columns(table, log):
        if (states := _states(column)) == {None}:
            is_asked = column.marks & {"status", "available"} and len(set(table.cells(column.at))) > 1
        else:
            is_asked = False in states
        if (
            "unavailable" in column.marks
            or {"not", "service"} <= column.marks
            or {"not", "available"} <= column.marks
        ):
            is_asked = any(folded(cell) in YES or OUT_OF_USE.search(folded(cell)) for cell in column.cells)
        if column.is_yes_or_no and "taken" in column.marks and len(set(table.cells(column.at))) > 1:
            is_asked = True
        if (
            is_asked
            and not column.has_clocks
            and not column.has_windows
            and not any(map(clocks.moment, column.cells))
        ):
            rows |= _chosen(column, "vehicles can be used", log)
    return rows


def _states(column: UnusedColumn) -> set[bool | None]:
    """Whether its cells say that vehicles are available. A bare "no" counts only under a fitting header."""
    if column.numbers and not (set(column.numbers) <= {0, 1} and column.marks & {"status", "available"}):
        return {True}
    is_about_use = column.marks & {"status", "available"} or column.marks - {"filler"} == {"service"}
    if "status" in column.marks and "fuel" in column.marks:
        return {True}
    states = {availability(cell) for cell in column.cells if is_about_use or not is_yes_or_no(cell)}
    return {None} if None in states and False not in states else states


def _unwanted(table: InputTable, log: ReadingLog) -> set[int]:
    """The rows of stops that the user leaves out. No stop is left out without a question."""
    rows: set[int] = set()
    for column in unused_columns(table, log):
        states, marks = set(map(folded, column.cells)), column.marks
        if marks & {"money", "record", "skill"}:
            continue
        if "unavailable" in marks or (column.is_yes_or_no and is_called_off(column.header)):
            is_asked = not states.isdisjoint(NO if "not" in marks else YES)
        elif marks & {"available", "taken"} and marks <= {"available", "taken", "filler", "stop", "order"}:
            is_asked = states <= YES | NO and not states.isdisjoint(NO)
        else:
            is_status = "status" in marks or (marks <= UNINFORMATIVE | {"address"} and _are_states(states))
            varies = len(states) > 1 or sum(map(is_blank, table.cells(column.at))) > 1
            is_asked = is_status and varies and any(map(is_called_off, states))
        if is_asked:
            rows |= _chosen(column, "stops should be visited", log)
        elif _holds_days(column):
            rows |= _of_other_days(column, log)
    return rows


def _are_states(texts: set[str]) -> bool:
    return len(texts) <= MOST_STATES and all(len(text.split()) <= 2 for text in texts)


def _rows_where(table: InputTable, at: int, test: Callable[[str], object]) -> set[int]:
    return {number for number, cell in zip(table.numbers, table.cells(at), strict=True) if test(cell)}


def _chosen(column: UnusedColumn, which: str, log: ReadingLog) -> set[int]:
    """Ask which values of the column to keep, and return the rows with the other values."""
    table, at = column.table, column.at
    counts = Counter(map(folded, column.cells))
    spelt = {folded(cell): quoted(cell) for cell in reversed(column.cells)}
    sign = OUT_OF_USE if table.role == "fleet" else NOT_TO_VISIT
    bad = [state for state in counts if sign.search(state.replace("_", " "))]
    # By the key of each choice: its label, and the states that it keeps or, if it says False, leaves out.
    options: dict[str, tuple[str, list[str], bool]] = {"all": ("All of them", [], False)}
    if bad:
        options["usable"] = (f"All except those with {listed(spelt[state] for state in bad)}", bad, False)
    for state in counts if len(counts) <= MOST_STATES else ():
        name = "-".join(state.replace(",", " ").replace("=", " ").split())
        if state not in bad:
            options[f"only-{name}"] = (f"Only those with {spelt[state]}", [state], True)
            if len(counts) > 2 or any(map(is_blank, table.cells(at))):
                options[f"not-{name}"] = (f"All except those with {spelt[state]}", [state], False)
    answer = log.ask(
        column.key,
        f"{column.title} in {table.name} holds {listed(spelt[state] for state in counts)}. Which {which}?",
        {key: label for key, (label, _, _) in options.items()},
        sheet=table.name,
    )
    log.asked_columns.add((table.name, at))
    _, states, keeps = options[answer or "all"]
    if states:
        refuse_errors(table, at, errors_in(table, at), log)
    return _rows_where(table, at, lambda cell: (folded(cell) in states) != keeps and not is_error(cell))


def _day(cell: str) -> str:
    """A date, without the 0:00 that a spreadsheet adds, or the name of a weekday."""
    if (found := clocks.moment(cell)) and found.days and not found.minutes:
        return cell.removesuffix("00:00:00").removesuffix("00:00").removesuffix("0:00").rstrip(" T")
    return folded(cell) if folded(cell) in WEEKDAYS else ""


def _holds_days(column: UnusedColumn) -> bool:
    """Whether the column holds several days of visits, as opposed to the days on which orders were placed."""
    if column.marks & {"close", "open"} or share(column.cells, _day) <= 0.8:
        return False
    known = column.marks & {"day", "order", "latest"} or any(
        folded(cell) in WEEKDAYS for cell in column.cells
    )
    return bool(known) and len(set(map(_day, column.table.cells(column.at))) - {""}) > 1


def _of_other_days(column: UnusedColumn, log: ReadingLog) -> set[int]:
    """Ask which day to plan, and return the other days' rows. A row without a day, such as a depot, stays."""
    table = column.table
    if key_for(table, "day") in log.questions:
        return set()
    counts = Counter(filter(None, map(_day, table.cells(column.at))))
    days = {"-".join(day.replace(",", " ").split()): day for day in list(counts)[:MOST_DAYS]}
    answer = log.ask(
        key_for(table, "day"),
        f"{column.title} in {table.name} names {len(counts):,} days. Which day is this plan for?",
        {key: f"{day} ({counted(counts[day], 'row')})" for key, day in days.items()}
        | {"all": "All rows, in one day's plan"},
        sheet=table.name,
    )
    log.asked_columns.add((table.name, column.at))
    if answer in days:
        refuse_errors(table, column.at, errors_in(table, column.at), log)
    return (
        _rows_where(table, column.at, lambda cell: _day(cell) not in ("", days[answer]))
        if answer in days
        else set()
    )
