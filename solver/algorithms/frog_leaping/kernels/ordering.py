"""Sorting in place, since kernels cannot allocate."""

import numpy as np

from solver.kernels.jit import kernel

GAPS = (301, 132, 57, 23, 10, 4, 1)  # Ciura's, for Shell's sort.


@kernel
def sort_by(order: np.ndarray, values: np.ndarray) -> None:
    """Sort the indices in `order` by rising value. Quickest when they are nearly sorted."""
    for gap in GAPS:
        for end in range(gap, len(order)):
            index, hole = order[end], end
            while hole >= gap and values[order[hole - gap]] > values[index]:
                order[hole] = order[hole - gap]
                hole -= gap
            order[hole] = index
