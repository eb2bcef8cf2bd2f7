"""What the coordinates and the rest of a matrix say about its zeros and its huge values."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.formats.closed_legs import BEYOND_ANY_ROAD, is_marker
from solver.model import Floats, Nodes
from solver.model.distances import Metric, between
from solver.tables.stops.places import PlaceRow

Mask = NDArray[np.bool_]

SAMPLE, WITNESSES = 80, 16
LEAST_HUGE = 999  # Anything less is a length, however short the other legs are.
SAME_ADDRESS_KM = 0.25  # A road server may put places this close at one point of a road.


class HugeValues(NamedTuple):
    least: float
    """This value and all above it stand apart from the other legs."""
    is_certain: bool


def spread_sample(size: int, most: int = SAMPLE) -> Nodes:
    """At most `most` indices, spread evenly below `size`."""
    return np.unique(np.linspace(0, size - 1, min(size, most)).astype(np.intp))


def is_ordinary(values: Floats) -> Mask:
    """Which legs have a real length, as opposed to being 0, empty or closed."""
    return (values > 0) & (values < np.inf)


class MatrixEvidence:
    """Compares a matrix with the coordinates. Legs that are closed later no longer count."""

    def __init__(self, matrix: Floats, places: Sequence[PlaceRow], *, geographic: bool) -> None:
        self._matrix = matrix
        self._metric: Metric = "sphere" if geographic else "euclidean"
        self._points = np.array([place.coordinates or (np.nan, np.nan) for place in places], np.float64)

    def legs_and_lines(self, below: float = np.inf) -> tuple[Floats, Floats]:
        """A sample of the ordinary legs, and their lengths as the crow flies."""
        placed = np.flatnonzero(~np.isnan(self._points[:, 0]))
        nodes = placed[spread_sample(len(placed))]
        values, lines = self._matrix[np.ix_(nodes, nodes)], self._lines(nodes[:, None], nodes)
        usable = (values > 0) & (values < below) & (lines > (0.05 if self._metric == "sphere" else 0))
        return values[usable], lines[usable]

    @cached_property
    def step(self) -> float:
        """The precision to which the values were rounded: 1, 0.1 or 0.01, or else 0."""
        values = self._matrix[spread_sample(len(self._matrix))]
        values = values[is_ordinary(values)]
        is_whole = (
            step for step in (1, 0.1, 0.01) if np.allclose(values / step, np.round(values / step), 0, 1e-6)
        )
        return next(is_whole, 0)

    def huge(self) -> HugeValues | None:
        """The largest values, if they stand apart and the coordinates do not explain them."""
        matrix = self._matrix
        values = np.unique(matrix[is_ordinary(matrix)])
        if not len(values):
            return None
        if values[0] >= 99999 and len(values) == 1 and is_marker(values[0]):
            return HugeValues(values[0], is_certain=True)
        # The first of the few largest values that stands apart, or else the first that no road could have.
        starts = {*range(max(len(values) - 3, 1), len(values)), int(np.searchsorted(values, 1e6))}
        starts.add(int(np.searchsorted(values, BEYOND_ANY_ROAD)))
        verdicts = (
            self._verdict(values[at:], values[at - 1]) for at in sorted(starts) if 0 < at < len(values)
        )
        return next(filter(None, verdicts), None)

    def false_zeros(self, origins: Nodes, ends: Nodes) -> tuple[Mask, Mask]:
        """For each of these legs of 0, whether its ends lie apart, and whether coordinates show that."""
        lines = self._lines(origins, ends)
        # Rounding takes a leg of up to one step to 0, and some legs are quicker than the usual.
        near = (lines == 0) | (lines * self._ratio() <= 2 * self.step)
        if self._metric == "sphere":
            near |= lines <= SAME_ADDRESS_KM
        far = ~near & ~np.isnan(lines)
        agree, differ = self._witnesses(origins, ends)
        # A matrix may be coarser than the coordinates, with one row for all the stops of a postcode.
        alike = np.where(far, (agree >= 3) & (differ == 0), differ <= agree / 2)
        return ~near & ~alike, far & ~alike

    def _verdict(self, group: Floats, below: float) -> HugeValues | None:
        least, gap = float(group[0]), group[0] / below
        is_marked = len(group) <= 3 and all(map(is_marker, group))
        # A few values may be any that someone thought large, such as the 86,400 seconds of a day.
        stands_apart = gap >= 1.5 if is_marked else gap >= (10 if len(group) <= 3 else 100)
        if not (stands_apart or is_marked) or least < (1e5 if len(group) > 3 else LEAST_HUGE):
            return None
        if least >= BEYOND_ANY_ROAD and stands_apart:
            return HugeValues(least, is_certain=True)
        origins, ends = np.nonzero((self._matrix >= least) & (self._matrix < np.inf))
        some = spread_sample(len(origins), SAMPLE**2)
        expected = self._lines(origins[some], ends[some]) * self._ratio(least)
        if len(expected := expected[~np.isnan(expected)]):
            times = self._matrix[origins[some], ends[some]].min() / max(float(np.median(expected)), 1e-9)
            if times <= 3:
                return None
            if times >= (10 if is_marked else 100):
                return HugeValues(least, is_certain=True)
            if is_marked or times >= 10:
                return HugeValues(least, is_certain=is_marked and gap >= 10)
        is_round = least in (1e3, 1e4)  # A real leg may well be.
        if not stands_apart or (is_round and gap < 5) or (not is_marked and gap < 20):
            return None
        return HugeValues(least, is_certain=is_marked and gap >= (100 if is_round else 10))

    def _ratio(self, below: float = np.inf) -> float:
        """A usual leg's value over its straight line, or NaN if no leg tells."""
        values, lines = self.legs_and_lines(below)
        return float(np.median(values / lines)) if len(values) else np.nan

    def _lines(self, origins: Nodes, ends: Nodes) -> Floats:
        return between(self._points[origins], self._points[ends], self._metric)

    def _witnesses(self, origins: Nodes, ends: Nodes) -> tuple[Nodes, Nodes]:
        """How many other places are as far from a leg's origin as from its end, and how many are not.

        Two stops at one address are equally far from everywhere. The way back between them counts too.
        """
        matrix = self._matrix
        sample = matrix[spread_sample(len(matrix))]
        usual = float(np.median(sample[is_ordinary(sample)])) if is_ordinary(sample).any() else 0
        agree, differ = np.zeros((2, len(origins)), np.intp)
        for other in spread_sample(len(matrix), WITNESSES):
            worst = np.full(len(origins), np.nan)
            for legs in (matrix[other], matrix[:, other]):
                legs = np.where(np.isinf(legs), np.nan, legs)
                first, second = legs[origins], legs[ends]
                longer = np.maximum(first, second)
                excess = np.abs(first - second) - self.step - 0.05 * np.minimum(longer, usual)
                worst = np.fmax(worst, np.where(longer > 0, excess, np.nan))
            is_third = (origins != other) & (ends != other)
            agree += is_third & (worst <= 0)
            differ += is_third & (worst > 0)
        back = matrix[ends, origins]
        differ[is_ordinary(back) & (back > self.step + 0.25 * usual)] += WITNESSES
        return agree, differ
