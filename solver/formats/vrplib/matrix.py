"""TSPLIB's explicit matrices, in every layout."""

import numpy as np

from solver.errors import InputError
from solver.formats.closed_legs import close_marked_legs
from solver.formats.vrplib.keywords import Keywords, Section
from solver.model import Floats
from solver.text.lines import quoted
from solver.text.values import NumberColumn, numbers

# Whether the values fill the lower triangle row by row, and whether they include the diagonal.
# A triangle stands for a symmetric matrix, so one side by columns is the other side by rows.
TRIANGLES = {
    "LOWER_ROW": (True, False),
    "UPPER_COL": (True, False),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_DIAG_COL": (True, True),
    "UPPER_ROW": (False, False),
    "LOWER_COL": (False, False),
    "UPPER_DIAG_ROW": (False, True),
    "LOWER_DIAG_COL": (False, True),
}
FULL = "FULL_MATRIX"


def read_matrix(file: Keywords, size: int) -> Floats:
    section, layout = file.sections["EDGE_WEIGHT_SECTION"], file.word("EDGE_WEIGHT_FORMAT")
    if layout != FULL and layout not in TRIANGLES:
        key = file.keys.get("EDGE_WEIGHT_FORMAT")
        raise InputError(
            f"A matrix needs an EDGE_WEIGHT_FORMAT{f', and {quoted(key.text)} is not one' if key else ''}. "
            f"Choose from: {', '.join([FULL, *sorted(TRIANGLES)])}.",
            line=key.number if key else section.line,
        )
    return matrix_in(section, layout, size, "DIMENSION")


def matrix_in(section: Section, layout: str, size: int, size_key: str) -> Floats:
    """Line breaks mean nothing. The diagonal, which may hold 9999, -1 or inf, becomes zero.

    A closed leg is infinite. `size_key` is the key that states the size.
    """
    unused = range(0, size * size, size + 1) if layout == FULL else ()
    values = numbers(section.rows, [NumberColumn("distance", may_be_infinite=True)], unused)
    lower, diagonal = TRIANGLES.get(layout, (False, False))
    needed = size * size if layout == FULL else size * (size + (1 if diagonal else -1)) // 2
    if len(values) != needed:
        raise InputError(
            f"A {layout} matrix of {size_key} {size:,} needs {needed:,} values, but {section.name} has "
            f"{len(values):,}. Check the {size_key.lower()} and the layout, and that the file is complete.",
            line=section.line,
        )
    if layout == FULL:
        matrix = values.reshape(size, size)
    else:
        matrix = np.zeros((size, size))
        below = np.tri(size, k=0 if diagonal else -1, dtype=bool)
        matrix[below if lower else below.T] = values
        matrix = matrix + matrix.T
    np.fill_diagonal(matrix, 0)
    close_marked_legs(matrix)
    return matrix
