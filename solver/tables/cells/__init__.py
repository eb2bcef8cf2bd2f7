"""The values of cells: numbers, times, coordinates and ids."""
