"""Columns that state a rule which the solver does not support."""
