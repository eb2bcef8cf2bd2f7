"""A workbook of a few stops, with cells that are changed, merged or hidden."""

import io

import openpyxl

from tests.support.sheets import as_workbook

STOPS = [
    ["id", "type", "name", "x", "y", "demand", "earliest", "latest", "check"],
    ["D", "depot", "Yard", 0, 0],
    ["A", "", "Cafe", 10, 0, 6, "8:00", "12:00", "ok"],
    ["B", "", "Mill", 0, 10, 4, "9:00", "13:00", "ok"],
    ["C", "", "Inn", 5, 5, 1, "10:00", "14:00", "ok"],
]


def book(rows=STOPS, merged=(), hidden=(), **cells):
    """Each keyword puts a value in a cell, such as B2."""
    tab = (made := openpyxl.load_workbook(io.BytesIO(as_workbook(Sheet=rows)))).active
    for place, value in cells.items():
        tab[place] = value
    for area in merged:
        tab.merge_cells(area)
    for row in hidden:
        tab.row_dimensions[row].hidden = True
    made.save(out := io.BytesIO())
    return out.getvalue()
