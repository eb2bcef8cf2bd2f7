"""Distance and time matrices, as grids or as lists of legs."""
