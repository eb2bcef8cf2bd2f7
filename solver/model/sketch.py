"""What a method shows of its work on the map, as layers of shapes. Each layer's label goes in the legend."""

from collections.abc import Sequence
from typing import NamedTuple


class Regions(NamedTuple):
    """An outline around each group of nodes, such as clusters or territories. Each has its own colour."""

    label: str
    groups: Sequence[Sequence[int]]


class Paths(NamedTuple):
    """A broad line through each run of nodes, such as a route being removed."""

    label: str
    groups: Sequence[Sequence[int]]


class Sectors(NamedTuple):
    """A wedge at each of these depots. Angles are degrees, anticlockwise from the x axis of `layout_of`."""

    label: str
    depots: Sequence[int]
    start: float
    sweep: float
    reaches: Sequence[float]
    """The radius of each."""


Layer = Regions | Paths | Sectors
Sketch = tuple[Layer, ...]
