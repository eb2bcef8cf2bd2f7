"""Refusing a file that is too large before it is read, since reading takes many times its size in memory.

These checks look at its head and count bytes. A doubtful file passes, and `check_size` has the last word.
"""

from solver.errors import InputError
from solver.formats.base import InputFile
from solver.formats.registry import instance_format_of
from solver.formats.size_checks import SPLIT, line_ends, screen_rows
from solver.formats.workbooks import is_workbook
from solver.limits import CELLS, MATRIX, STOPS
from solver.model import Instance
from solver.tables.headers.leg_directions import named_ends
from solver.tables.matrices.leg_lists import MOST_COLUMNS
from solver.tables.sheets.delimited import separator_of
from solver.tables.sheets.layout import leg_columns
from solver.text.delimited import HEADER_ROWS, sample


def screen(data: bytes) -> None:
    """Raise `InputError` if the file is certainly over a limit."""
    if is_workbook(data):
        return  # A workbook is screened as it is unpacked.
    file = InputFile(data, head_only=True)
    if (format := instance_format_of(file)) and format.screen:
        format.screen(file)
    elif file.lines:
        _screen_table(data, file.text)


def check_size(instance: Instance) -> Instance:
    """Return the instance, or raise `InputError` if it is over a limit."""
    STOPS.check(instance.stops, f"This instance, with {instance.stops:,} stops,", SPLIT)
    if instance.distances is not None or instance.durations is not None:
        MATRIX.check(instance.size, f"This instance, with {instance.size:,} places,", SPLIT)
    return instance


def _screen_table(data: bytes, head: str) -> None:
    separator = separator_of(head)
    rows = sample(head, separator)
    if not any(leg_columns(row) or named_ends(row[:MOST_COLUMNS]) for row in rows[:HEADER_ROWS]):
        screen_rows(data, separator)
    if (width := max(map(len, rows), default=0)) > MATRIX.most + 1 and line_ends(data) >= width - 1:
        raise InputError(f"This table, with {width:,} columns, is over {MATRIX}. {SPLIT}")
    cells = data.count(separator.encode()) + line_ends(data)
    CELLS.check(cells, "This table", "Remove the columns that are not needed.")
