"""k-means as in the paper. SciPy's version neither starts from distant points nor avoids empty clusters."""

import numpy as np
from scipy.cluster.vq import vq

from solver.model import Floats, Nodes


def kmeans(points: Floats, clusters: int, rng: np.random.Generator) -> Nodes:
    """Each point's cluster. None is empty, so there must be at least as many points as clusters."""
    centroids, spread = far_apart(points, clusters, rng), np.inf
    while True:
        nearest, gaps = vq(points, centroids)
        labels = _none_empty(nearest.astype(np.intp), gaps, clusters)
        sums = np.column_stack([np.bincount(labels, axis) for axis in points.T])
        centroids = sums / np.bincount(labels)[:, None]
        # The sum of squares falls for as long as centroids move, and unlike them it cannot cycle on ties.
        spread, before = np.square(points - centroids[labels]).sum(), spread
        if not spread < before:
            return labels


def far_apart(points: Floats, count: int, rng: np.random.Generator) -> Floats:
    """A random point, then each time the one farthest from those chosen."""
    x, y = points.T
    chosen, gaps = [int(rng.integers(len(points)))], np.full(len(points), np.inf)
    while len(chosen) < count:
        np.minimum(gaps, (x - x[chosen[-1]]) ** 2 + (y - y[chosen[-1]]) ** 2, out=gaps)
        chosen.append(int(gaps.argmax()))
    return points[chosen]


def _none_empty(labels: Nodes, gaps: Floats, clusters: int) -> Nodes:
    """An empty cluster takes the point farthest from its centroid, of those that are not alone."""
    sizes = np.bincount(labels, minlength=clusters)
    farthest_first = iter(np.argsort(-gaps, kind="stable"))
    for empty in np.flatnonzero(sizes == 0):
        point = next(point for point in farthest_first if sizes[labels[point]] > 1)
        sizes[labels[point]] -= 1
        labels[point] = empty
    return labels
