"""A run from end to end: solving, the best plan so far, and the cores that it takes."""

from solver.run.cores import leaves_threads_open

__all__ = ["leaves_threads_open"]
