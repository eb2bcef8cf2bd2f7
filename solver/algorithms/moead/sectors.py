"""Each stop's angle and distance from its nearest depot, and the sectors that sweep around the depots."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.model import Floats, Instance
from solver.model.layout import layout_of
from solver.model.sketch import Sectors


class Sector(NamedTuple):
    """In degrees, anticlockwise from the x axis."""

    start: float
    sweep: float

    def holds(self, angles: Floats) -> np.ndarray:
        return (angles - self.start) % 360 < self.sweep if self.sweep < 360 else np.ones(len(angles), bool)

    def doubled(self) -> "Sector":
        return Sector(self.start - self.sweep / 2, min(2 * self.sweep, 360))


def sectors(sweep: int) -> Iterator[Sector]:
    """Sectors of `sweep` degrees, repeating without end, from the paper's unit vector (1, 0)."""
    return cycle(Sector(start, min(sweep, 360 - start)) for start in range(0, 360, sweep))


class PolarCoordinates:
    """Arrays by place. They use the map's layout, so an instance with only a matrix has angles too."""

    def __init__(self, instance: Instance, problem: Problem) -> None:
        nodes = column(problem.places, "node").astype(np.intp)
        stops, points = nodes[: instance.stops], layout_of(instance).points
        self.points = np.ascontiguousarray(points[nodes], np.float64)
        self.depot_distance = np.full(len(stops), np.inf)
        self.vehicle_types = np.zeros(len(stops), np.intp)
        """The vehicle type of the nearest depot that has vehicles."""
        for number, vehicle_type in enumerate(instance.fleet):
            legs = instance.legs(vehicle_type.depot, stops)
            nearer = (legs < self.depot_distance) & (vehicle_type.count != 0)
            self.depot_distance[nearer], self.vehicle_types[nearer] = legs[nearer], number
        self._depots = np.array([vehicle_type.depot for vehicle_type in instance.fleet])[self.vehicle_types]
        self._offsets = (points[stops] - points[self._depots]) @ np.array([1, 1j])
        self.angles = self.angles_of(np.arange(len(stops)))

    def angles_of(self, groups: np.ndarray) -> Floats:
        """For each stop, the angle of the middle of the stops that share its number in `groups`."""
        x, y = (np.bincount(groups, part)[groups] for part in (self._offsets.real, self._offsets.imag))
        # Rounded, so that an angle just below zero does not fall between the last sector and the first.
        angles: Floats = np.degrees(np.arctan2(y, x)).round(9) % 360
        return angles

    def wedges(self, label: str, sector: Sector) -> Sectors:
        """The sector at each depot, as a shape for the map."""
        depots = np.unique(self._depots).tolist()
        reaches = [float(np.abs(self._offsets[self._depots == depot]).max()) for depot in depots]
        return Sectors(label, depots, sector.start, sector.sweep, reaches)
