"""A VROOM problem's matrices, in minutes and kilometres, and in the order of the instance's nodes."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from solver.formats.closed_legs import close_marked_legs
from solver.formats.vroom.document import Matrices, VroomProblem
from solver.formats.vroom.places import Places
from solver.model import Floats, Profile
from solver.model.distances import between
from solver.model.units import DEFAULT_KMH

# Roads may later take the place of estimates. Their legs are taken to last at most this many times as long.
SLOWEST_ROAD = 3


@dataclass(frozen=True)
class Travel:
    """The instance's own matrices, and those of each profile that differs from them."""

    distances: Floats | None = None
    durations: Floats | None = None
    profiles: dict[str, Profile] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: VroomProblem, places: Places) -> Self:
        if not problem.has_durations:
            return cls()
        profiles = {name: _profile(matrices, places) for name, matrices in problem.profiles.items()}
        own = next(iter(profiles.values()))
        differences = {name: _difference(profile, own) for name, profile in profiles.items()}
        return cls(own.distances, own.durations, {name: each for name, each in differences.items() if each})

    @property
    def matrices(self) -> list[Floats | None]:
        holders: list[Travel | Profile] = [self, *self.profiles.values()]
        return [matrix for each in holders for matrix in (each.durations, each.distances)]

    def slowest_legs(self, problem: VroomProblem, places: Places) -> Floats:
        """The seconds of each leg for the slowest vehicle, or 0 if it is closed.

        Without a matrix, there is one row of upper bounds.
        """
        minutes: Floats
        if self.durations is None:
            coordinates = places.coordinates
            assert coordinates is not None
            radii = between(coordinates[:1], coordinates, "sphere")
            minutes = SLOWEST_ROAD * (radii + radii.max())[None] * 60 / DEFAULT_KMH
        else:
            minutes = np.nan_to_num(self.durations, posinf=0)
        for profile in self.profiles.values():
            if profile.durations is not None:
                minutes = np.maximum(minutes, np.nan_to_num(profile.durations, posinf=0))
        return minutes * (60 / min(vehicle.speed_factor for vehicle in problem.vehicles))


def _profile(matrices: Matrices, places: Places) -> Profile:
    """Without distances, minutes stand in for them."""
    durations = _matrix(matrices.durations, "durations", places) / 60
    distances = _matrix(matrices.distances, "distances", places) / 1000 if matrices.distances else durations
    costs = _matrix(matrices.costs, "costs", places) if matrices.costs else None
    if costs is not None:
        closed = np.isinf(costs)
        durations[closed], costs[closed] = math.inf, 0
    return Profile(distances=distances, durations=durations, costs=costs)


def _difference(profile: Profile, own: Profile) -> Profile | None:
    def other(matrix: Floats | None, usual: Floats | None) -> Floats | None:
        return None if matrix is None or usual is None or np.array_equal(matrix, usual) else matrix

    distances, durations = other(profile.distances, own.distances), other(profile.durations, own.durations)
    if distances is None and durations is None and profile.costs is None:
        return None
    return Profile(distances=distances, durations=durations, costs=profile.costs)


def _matrix(rows: list[list[float | None]], name: str, places: Places) -> Floats:
    origins, destinations = [place.row for place in places.nodes], [place.column for place in places.nodes]
    matrix = np.array(rows, dtype=np.float64)[np.ix_(origins, destinations)]
    matrix[np.isnan(matrix)] = math.inf  # A road server gives null where it finds no route.
    matrix[np.equal.outer(places.originals, places.originals)] = 0
    if name != "costs":  # A high cost discourages a leg, but does not forbid it.
        close_marked_legs(matrix)
    return matrix
