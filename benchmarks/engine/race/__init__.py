"""The engine's gap to the best known values, alone or beside other solvers."""
