"""Where to draw each node on a flat map."""

from dataclasses import dataclass

import numpy as np

from solver.model.distances import GEO_RADIUS, Floats
from solver.model.instance import Instance

# A matrix is laid out from the distances to this many nodes, so the work grows only linearly with its size.
LANDMARKS = 100


@dataclass(frozen=True, eq=False)
class Layout:
    points: Floats
    """A row a node: x to the right and y upwards, on one scale."""
    schematic: bool
    """Whether the points were worked out from a matrix, and so are not real positions."""


def layout_of(instance: Instance) -> Layout:
    if instance.coordinates is None:
        assert instance.distances is not None
        return Layout(_scaled(instance.distances), schematic=True)
    if instance.radians is not None:
        return Layout(_projected(instance.radians), schematic=False)
    return Layout(instance.coordinates, schematic=False)


def _projected(radians: Floats) -> Floats:
    """Kilometres east and north, true at the middle latitude. The globe is cut where it is emptiest."""
    latitude, longitude = radians.T
    around = np.sort(longitude % (2 * np.pi))
    gaps = np.diff(around, prepend=around[-1] - 2 * np.pi)
    east = (longitude % (2 * np.pi) - around[gaps.argmax()]) % (2 * np.pi)
    middle = (latitude.min() + latitude.max()) / 2
    points: Floats = GEO_RADIUS * np.column_stack([east * abs(np.cos(middle)), latitude])
    return points


def _scaled(distances: Floats) -> Floats:
    """Landmark multidimensional scaling, which recovers points of a plane exactly from their distances."""
    size = len(distances)
    landmarks = np.linspace(0, size - 1, min(size, LANDMARKS)).astype(np.intp)
    rows = np.minimum(distances[landmarks], distances[:, landmarks].T)
    # A closed or huge leg would flatten the picture, so a shorter way round takes its place.
    for row, landmark in enumerate(landmarks):
        np.minimum(rows, rows[:, landmark, None] + rows[row], out=rows)
    # Places with no way between them are drawn as far apart as any others.
    np.minimum(rows, rows[np.isfinite(rows)].max() or 1, out=rows)

    squares = rows**2
    squares -= squares[:, landmarks].mean(axis=1, keepdims=True)
    products = (squares.mean(axis=0) - squares) / 2
    spreads, axes = np.linalg.eigh(products[:, landmarks])
    points = np.zeros((size, 2))
    for column, (spread, axis) in enumerate(zip(spreads[:-3:-1], axes.T[:-3:-1], strict=True)):
        if spread > 1e-12 * spreads[-1]:
            values = axis @ products / np.sqrt(spread)
            # An eigenvector's sign is arbitrary. Fixing it gives the same picture on every machine.
            points[:, column] = values * np.sign(values[np.abs(values).argmax()])
    return points
