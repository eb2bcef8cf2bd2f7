"""The length of a leg between two points, by each metric and rounding rule."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Nodes = NDArray[np.intp]
Metric = Literal["euclidean", "att", "geo", "sphere", "explicit"]
Rounding = Literal["none", "nearest", "ceil", "trunc1"]

# TSPLIB's own constants. Its published optima hold only with this short value of pi.
GEO_PI = 3.141592
GEO_RADIUS = 6378.388
EARTH_RADIUS = 6371.0088  # The mean, in kilometres.


def rounded(lengths: Floats, rule: Rounding) -> Floats:
    match rule:
        case "none":
            return lengths
        case "nearest":
            return np.floor(lengths + 0.5)
        case "ceil":
            return np.ceil(lengths)
        case "trunc1":
            return np.floor(lengths * 10) / 10


def between(origins: Floats, destinations: Floats, metric: Metric) -> Floats:
    """Unrounded lengths between points, whose last axis is (x, y), or (latitude, longitude) on a globe.

    TSPLIB's `att` and `geo` distances are these, rounded up.
    """
    if metric == "geo":
        return _on_the_globe(geo_radians(origins), geo_radians(destinations))
    if metric == "sphere":
        chords = np.linalg.norm(
            on_unit_sphere(np.radians(origins)) - on_unit_sphere(np.radians(destinations)), axis=-1
        )
        arcs: Floats = 2 * EARTH_RADIUS * np.arcsin(np.minimum(chords / 2, 1))
        return arcs
    squares = (origins[..., 0] - destinations[..., 0]) ** 2 + (origins[..., 1] - destinations[..., 1]) ** 2
    return np.sqrt(squares / 10 if metric == "att" else squares)


def on_unit_sphere(angles: Floats) -> Floats:
    """(x, y, z) from (latitude, longitude) in radians."""
    latitude, longitude = angles[..., 0], angles[..., 1]
    ring = np.cos(latitude)
    return np.stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)], axis=-1)


def geo_radians(points: Floats) -> Floats:
    """TSPLIB writes angles as degrees.minutes: 38.24 is 38 degrees and 24 minutes."""
    degrees = np.trunc(points)
    return GEO_PI * (degrees + 5 * (points - degrees) / 3) / 180


def _on_the_globe(origins: Floats, destinations: Floats) -> Floats:
    across = np.cos(origins[..., 1] - destinations[..., 1])
    apart = np.cos(origins[..., 0] - destinations[..., 0])
    together = np.cos(origins[..., 0] + destinations[..., 0])
    cosine = np.clip(0.5 * ((1 + across) * apart - (1 - across) * together), -1, 1)
    lengths: Floats = GEO_RADIUS * np.arccos(cosine)
    return lengths
