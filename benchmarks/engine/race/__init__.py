"""The engine beside other solvers."""
