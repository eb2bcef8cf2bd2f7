"""Measurements of the solver alone: the quality of its plans and fronts, and how quickly it starts."""
