"""Instances with closed legs."""

from dataclasses import replace

import numpy as np


def closing(instance, closed):
    nodes = np.arange(instance.size)
    matrix = np.where(closed, np.inf, instance.legs(nodes[:, None], nodes))
    np.fill_diagonal(matrix, 0)
    return replace(instance, metric="explicit", rounding="none", distances=matrix)
