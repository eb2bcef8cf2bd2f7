"""Find a sheet's header, and tell a matrix from a list."""

from collections.abc import Sequence

from solver.tables import clocks, degrees
from solver.tables.catalogue import MATRICES
from solver.tables.delimited import HEADER_ROWS
from solver.tables.headings import concepts_of, recognised
from solver.tables.keys import loose
from solver.tables.numerals import is_blank, numeral
from solver.tables.recipe import SheetRecipe
from solver.tables.sheets import Sheet


def header_of(sheet: Sheet, said: SheetRecipe) -> int:
    """The number of the header's row, or 0."""
    if said.header is not None:
        return said.header
    if said.role in (None, *MATRICES) and (found := matrix_header(sheet)) is not None:
        return found
    rows = sheet.rows[:HEADER_ROWS]
    filled = [sum(map(bool, row)) for row in rows]
    wordy = [at for at, row in enumerate(rows) if sum(map(_is_value, row)) * 2 < filled[at] or _is_dates(row)]
    # Among equals the first wins, since a row of data may hold words such as "Depot" and "Shop".
    best = max(wordy, key=lambda at: (recognised(list(rows[at])), -at), default=None)
    if best is not None and recognised(list(rows[best])) > 1 and not _is_data(rows[best]):
        return sheet.numbers[best]
    first = next(at for at, count in enumerate(filled) if count * 2 > max(filled))
    return 0 if first not in wordy or _is_data(rows[first]) else sheet.numbers[first]


def matrix_header(sheet: Sheet) -> int | None:
    """The row of a matrix's labels, 0 if it has none, or None if the sheet is no matrix."""
    for at, row in enumerate(sheet.rows[:HEADER_ROWS]):
        below, left = sheet.rows[at + 1 :], margin(sheet.rows[at:])
        labels = [cell for cell in row[left:] if cell]
        if len(labels) < 2:
            continue
        down = {loose(cells[left]) for cells in below}
        across = set(map(loose, filter(None, row[left + 1 :])))
        is_bare = len(labels) == len(below) + 1 and _has_zero_diagonal(sheet.rows[at:], left)
        if is_bare:
            return sheet.numbers[at - 1] if at and sum(map(bool, sheet.rows[at - 1])) == len(labels) else 0
        if len(across) > 1 and len(across & down) > max(0.5 * max(len(across), len(down)), 1):
            return sheet.numbers[at]
        if len(below) == len(labels) and _has_zero_diagonal(below, left):
            return sheet.numbers[at]
    return None


def margin(rows: Sequence[Sequence[str]]) -> int:
    """How many columns on the left are empty."""
    return min((next(at for at, cell in enumerate(row) if cell) for row in rows[:50] if any(row)), default=0)


def leg_columns(top: Sequence[str]) -> tuple[int, int] | None:
    """The columns "from" and "to" of a matrix that is written as a list of legs."""
    concepts = [concepts_of(title) - {"id", "code", "name", "place"} for title in top[:20]]
    start = next(
        (at for at, said in enumerate(concepts) if said in ({"from"}, {"from", "stop"}, {"depot"})), None
    )
    end = next((at for at, said in enumerate(concepts) if said in ({"to"}, {"to", "stop"}, {"stop"})), None)
    return None if start is None or end is None or end != start + 1 else (start, end)


def _has_zero_diagonal(rows: Sequence[Sequence[str]], left: int) -> bool:
    diagonal = (row[left + at] if left + at < len(row) else "" for at, row in enumerate(rows))
    zeros = all(is_blank(cell) or ((found := numeral(cell)) and not found.value()) for cell in diagonal)
    return zeros and all(numeral(cell) or is_blank(cell) for cell in rows[-1])


def _is_value(cell: str) -> bool:
    return bool(numeral(cell) or clocks.moment(cell) or clocks.sides(cell) or degrees.pair(cell))


def _is_dates(row: Sequence[str]) -> bool:
    values = [clocks.moment(cell) for cell in row if _is_value(cell)]
    return bool(values) and all(found and found.days and not found.minutes for found in values)


def _is_data(row: Sequence[str]) -> bool:
    """No header is a fraction or a pair of coordinates, and one that holds numbers names several fields."""
    numbers = [found for cell in row if (found := numeral(cell)) and not found.unit]
    if any(found.value() % 1 for found in numbers) or any(map(degrees.pair, row)):
        return True
    return bool(numbers) and recognised(list(row)) < 3
