"""Numbers that stand for "no road" in a matrix.

The readers of VRPLIB and VROOM files ask no questions, so only a number that leaves no doubt closes a leg.
Any other number is a length. So is 0, which published instances use for legs that are free.
"""

import math
import re
from collections.abc import Sequence

import numpy as np

from solver.model import Finding, Floats
from solver.text.lines import quoted

# What people and programs write for "too far": nines, a power of ten, or the largest integer of some size.
MARKER = re.compile(r"9{3,}(\.9+)?|10{3,}|32767|65535|2147483647|4294967295")
BEYOND_ANY_ROAD = 1e9  # Even in metres or seconds.
ROUND_LENGTHS = (1e3, 1e4, 1e5)  # Examples that are written by hand have such legs.
LEAST_MARKER, MOST_MARKERS, GAP = 9999, 3, 10


def is_marker(value: float) -> bool:
    return value >= BEYOND_ANY_ROAD or bool(MARKER.fullmatch(f"{value:.15g}"))


def close_marked_legs(matrix: Floats) -> None:
    """Make the largest values infinite, if they are markers and far above all the other legs."""
    least = math.inf
    value = _largest_below(matrix, least)
    for _ in range(MOST_MARKERS):
        if value < LEAST_MARKER or value in ROUND_LENGTHS or not is_marker(value):
            break
        below = _largest_below(matrix, value)
        if value >= GAP * below > 0:
            least = value
        value = below
    if least < math.inf:
        matrix[matrix >= least] = math.inf


def closed_legs_finding(ids: Sequence[str], *matrices: Floats | None) -> list[Finding]:
    given = [np.isinf(matrix) for matrix in matrices if matrix is not None]
    if not given or not (closed := np.logical_or.reduce(given)).any():
        return []
    origin, end = divmod(int(closed.argmax()), len(ids))
    count, first = int(closed.sum()), f"from {quoted(ids[origin])} to {quoted(ids[end])}"
    legs = f"the leg {first}" if count == 1 else f"{count:,} legs, such as the one {first}"
    return [Finding(f'The matrix has a value that means "no road" for {legs}. No route drives there.')]


def _largest_below(matrix: Floats, limit: float) -> float:
    return float(matrix.max(where=matrix < limit, initial=0))
