"""Find a sheet's header, and tell a matrix from a list."""

from collections.abc import Sequence

from solver.tables.cells import clocks, degrees
from solver.tables.cells.keys import loose
from solver.tables.cells.numerals import is_blank, is_error, numeral, says_no_road
from solver.tables.headers.matching import concepts_of, recognised
from solver.tables.recipe import SheetRecipe
from solver.tables.schema.roles import MATRICES
from solver.tables.sheets.sheet import Sheet
from solver.text.delimited import HEADER_ROWS

MARGIN_ROWS = 50
BESIDE = 6  # The most columns on either side of a matrix that hold something else than legs.


def header_of(sheet: Sheet, recipe: SheetRecipe) -> int:
    """The number of the header's row, or 0."""
    if recipe.header is not None:
        return recipe.header
    if sheet.header is not None:
        return sheet.header
    if recipe.role in (None, *MATRICES) and (found := matrix_header(sheet)) is not None:
        return found
    rows = sheet.rows[:HEADER_ROWS]
    filled = [sum(map(bool, row)) for row in rows]
    wordy = [at for at, row in enumerate(rows) if sum(map(_is_value, row)) * 2 < filled[at] or _is_dates(row)]
    # Among equals the first wins, since a row of data may hold words such as "Depot" and "Shop".
    best = max(wordy, key=lambda at: (recognised(list(rows[at])), -at), default=None)
    if best is not None and recognised(list(rows[best])) > 1 and not _is_data(rows[best]):
        return _lower_tier(sheet, sheet.numbers[best])
    first = next(at for at, count in enumerate(filled) if count * 2 > max(filled))
    return 0 if first not in wordy or _is_data(rows[first]) else sheet.numbers[first]


def _lower_tier(sheet: Sheet, number: int) -> int:
    """A header may take two rows, with some of its cells merged over both."""
    return max(
        (
            merge.bottom
            for merge in sheet.merges
            if merge.top == number and merge.bottom in sheet.numbers[:HEADER_ROWS]
        ),
        default=number,
    )


def matrix_header(sheet: Sheet) -> int | None:
    """The row of a matrix's labels, 0 if it has none, or None if the sheet is no matrix."""
    for at, row in enumerate(sheet.rows[:HEADER_ROWS]):
        below, left = sheet.rows[at + 1 :], margin(sheet.rows[at : at + MARGIN_ROWS])
        labels = [cell for cell in row[left:] if cell]
        if len(labels) < 2 or len(below) > 2 * len(labels) + HEADER_ROWS:
            continue
        if at and _names_coordinates(sheet.rows[at - 1]):
            return None  # Below its header, a short list of places may have zeros on a diagonal by chance.
        is_bare = len(labels) == len(below) + 1 and _has_zero_diagonal(sheet.rows[at:], left)
        if is_bare:
            return sheet.numbers[at - 1] if at and sum(map(bool, sheet.rows[at - 1])) == len(labels) else 0
        if len(labels) == len(below) + 2 > 3 and _has_zero_diagonal(sheet.rows[at:], left + 1):
            return 0  # Only its rows have labels.
        for side in label_columns(left, sheet.width):
            down = {loose(cells[side]) for cells in below if side < len(cells)} - {""}
            across = {loose(cell) for column, cell in enumerate(row) if cell and column != side}
            if side != left and all(map(numeral, [*across, *row[side : side + 1]])):
                continue  # Two lines of numbers have much in common by chance.
            if 2 * len(down) < sum(side < len(cells) and bool(cells[side]) for cells in below):
                continue  # A list of legs names each place many times.
            if len(across) > 1 and len(across & down) > max(0.5 * max(len(across), len(down)), 1):
                return sheet.numbers[at]
        if len(below) == len(labels) and _has_zero_diagonal(below, left):
            return sheet.numbers[at]
        is_square = len(below) > 2 and len(below) == len(row) - left - 1 and all(row[left + 1 :])
        if is_square and _has_zero_diagonal(below, left + 1) and recognised(list(row)) < 2:
            return sheet.numbers[at]
    return None


def label_columns(left: int, width: int) -> list[int]:
    """Where the labels of a matrix's rows may stand: before its legs or after them."""
    return [at for at in range(left, width) if at < left + BESIDE or at >= width - BESIDE]


def stands_for_itself(cell: str) -> bool:
    """Whether the cell could be on a matrix's diagonal, as the leg from a place to itself."""
    if found := numeral(cell):
        return not found.value() or cell == "-1" or cell.startswith("9999")
    return is_blank(cell) or says_no_road(cell) or clocks.span(cell) == 0


def margin(rows: Sequence[Sequence[str]]) -> int:
    """How many columns on the left are empty."""
    return min(
        (next(at for at, cell in enumerate(row) if cell) for row in rows[:MARGIN_ROWS] if any(row)), default=0
    )


def leg_columns(top: Sequence[str]) -> tuple[int, int] | None:
    """The columns "from" and "to" of a matrix that is written as a list of legs."""
    concepts = [concepts_of(title) - {"id", "code", "name", "place"} for title in top[:20]]
    start = next(
        (at for at, said in enumerate(concepts) if said in ({"from"}, {"from", "stop"}, {"depot"})), None
    )
    end = next((at for at, said in enumerate(concepts) if said in ({"to"}, {"to", "stop"}, {"stop"})), None)
    if start is None or end is None or end < start:
        return None
    # A name may follow each id.
    return (start, end) if all(said == concepts[start] for said in concepts[start:end]) else None


def _has_zero_diagonal(rows: Sequence[Sequence[str]], left: int) -> bool:
    diagonal = (row[left + at] if left + at < len(row) else "" for at, row in enumerate(rows))
    return all(map(stands_for_itself, diagonal)) and all(
        stands_for_itself(cell) or numeral(cell) or clocks.span(cell) for cell in rows[-1][left:]
    )


def _names_coordinates(row: Sequence[str]) -> bool:
    concepts = set().union(*map(concepts_of, row))
    return concepts >= {"x", "y"} or concepts >= {"lat", "lon"}


def _is_value(cell: str) -> bool:
    forms = (numeral, clocks.moment, clocks.sides, degrees.pair, is_error)
    return any(form(cell) for form in forms)


def _is_dates(row: Sequence[str]) -> bool:
    values = [clocks.moment(cell) for cell in row if _is_value(cell)]
    return bool(values) and all(found and found.days and not found.minutes for found in values)


def _is_data(row: Sequence[str]) -> bool:
    """Whether the row is data: it has a fraction, a pair of coordinates, or numbers and few known headers."""
    numbers = [found for cell in row if (found := numeral(cell)) and not found.unit]
    if any(found.value() % 1 for found in numbers) or any(map(degrees.pair, row)):
        return True
    return bool(numbers) and recognised(list(row)) < 3
