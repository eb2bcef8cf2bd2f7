"""A route's course on the map, as VROOM's option "g" asks for it."""

from collections.abc import Callable
from itertools import chain, pairwise

import numpy as np

from solver.model import Floats
from solver.model.distances import between

Legs = Callable[[Floats], list[Floats]]
"""Gives the course from each point to the next. Points are latitude and longitude."""


def straight_legs(points: Floats) -> list[Floats]:
    return [np.array(ends) for ends in pairwise(points)]


def kilometres(course: Floats) -> float:
    return float(between(course[:-1], course[1:], "sphere").sum())


def polyline(points: Floats) -> str:
    """Google's encoded polyline, with five decimals: each change is written five bits to a letter."""
    changes = np.diff(np.round(points * 1e5).astype(np.int64), axis=0, prepend=0)
    first, *between_ends, last = changes.tolist()
    letters = []
    for change in chain(first, *filter(any, between_ends), last):
        bits = ~(change << 1) if change < 0 else change << 1
        while bits >= 32:
            letters.append(chr((32 | bits & 31) + 63))
            bits >>= 5
        letters.append(chr(bits + 63))
    return "".join(letters)
