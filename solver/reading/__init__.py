"""Files to an instance, whether they are of a routing format or are a planner's tables."""

from solver.reading.screening import check_size, screen

__all__ = ["check_size", "screen"]
