"""Find a window whose two ends no header names as such."""

from itertools import pairwise

from solver.tables.cells.bare_times import is_unix
from solver.tables.cells.numerals import numeral
from solver.tables.columns.unused import (
    IGNORE,
    UnusedColumn,
    assign,
    key_for,
    unused_columns,
)
from solver.tables.headers.matching import is_period
from solver.tables.reading_log import ReadingLog
from solver.tables.sheets.input_table import SAMPLE, InputTable


def find_window(table: InputTable, log: ReadingLog) -> None:
    """Under headers such as "a" and "b", only the values show that two columns are a window."""
    if table.having("earliest", "latest", "window"):
        return
    columns = [
        column
        for column in unused_columns(table, log)
        if column.numbers and column.marks <= {"filler"} and not is_period(column.header)
    ]
    for first, second in pairwise(columns):
        if second.at == first.at + 1 and _could_be_window(first, second):
            answer = log.ask(
                key_for(table, "window"),
                f"{first.title} and {second.title} in {table.name} look like the start and end of a time "
                "window. Are they?",
                {"yes": "Yes, the earliest and the latest time", IGNORE: "No, ignore them"},
                sheet=table.name,
            )
            if answer == "yes":
                assign(first, "earliest")
                assign(second, "latest")
            elif answer is None:
                log.asked_columns |= {(table.name, first.at), (table.name, second.at)}
            return


def _could_be_window(first: UnusedColumn, second: UnusedColumn) -> bool:
    """Each start comes before its end, and all are round times or lie within the hours of the first row."""
    pairs = _pairs(first.table, first.at, second.at)
    if len(pairs) < 2 or not all(0 <= start < end for start, end in pairs):
        return False
    times = [time for pair in pairs for time in pair]
    if all(map(is_unix, times)):
        return max(times) < 1.001 * min(times)  # They lie within some weeks.
    is_enclosed = len(pairs) > 2 and pairs[0] == (min(times), max(times))
    return is_enclosed or all(time % 5 == 0 for time in times) or all(map(_is_hour, times))


def _is_hour(time: float) -> bool:
    """Whether it looks like an hour of the day, such as 8, 8.30 or 8.5."""
    return 5 <= time <= 24 and round(time * 100) % 5 == 0


def other_end(column: UnusedColumn) -> list[str]:
    """The missing end of a window, if the column stands next to the only end that a header names."""
    table = column.table
    named = table.having("earliest", "latest", "window")
    if len(named) != 1 or not column.numbers or not column.marks <= {"filler"}:
        return []
    field = {("earliest", 1): "latest", ("latest", -1): "earliest"}.get(
        (table.columns[named[0]].field, column.at - named[0])
    )
    pairs = _pairs(table, *sorted((column.at, named[0])))
    return [field] if field and pairs and all(start <= end for start, end in pairs) else []


def _pairs(table: InputTable, first: int, second: int) -> list[tuple[float, float]]:
    cells = zip(table.cells(first)[:SAMPLE], table.cells(second)[:SAMPLE], strict=True)
    return [(a.value(), b.value()) for one, other in cells if (a := numeral(one)) and (b := numeral(other))]
