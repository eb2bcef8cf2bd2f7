"""Parsers for the text of one cell: numbers, times, coordinates and ids."""
