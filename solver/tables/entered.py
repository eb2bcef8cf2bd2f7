"""Vehicles entered by hand, as a table like any other fleet."""

from collections.abc import Sequence

from solver.tables.catalogue import FIELDS
from solver.tables.reading import ENTERED
from solver.tables.recipe import Column, SheetRecipe, Vehicles
from solver.tables.sheets import Sheet
from solver.tables.table import Table

PARTS = [part for part in Vehicles.model_fields if part != "capacity"]
TITLES = {"earliest": "Shift starts", "latest": "Shift ends"}


def entered_table(fleet: Sequence[Vehicles], dimensions: Sequence[str]) -> Table:
    """Its rows count from 1, and so it has no header of its own."""
    rows = [
        [
            *(_cell(vehicles, part) for part in PARTS),
            *(vehicles.capacity.get(key, "").strip() for key in dimensions),
        ]
        for vehicles in fleet
    ]
    columns = [Column(field=part) for part in PARTS] + [
        Column(field="capacity", dimension=key) for key in dimensions
    ]
    sheet = Sheet(
        name=ENTERED, source="", title="", rows=rows, numbers=range(1, len(rows) + 1), width=len(columns)
    )
    table = Table(sheet, SheetRecipe(role="fleet"), 0)
    table.key, table.columns = "entered", dict(enumerate(columns))
    table.titles = [
        f"{TITLES.get(column.field, FIELDS[column.field].label)} {column.dimension}".strip()
        for column in columns
    ]
    return table


def _cell(vehicles: Vehicles, part: str) -> str:
    if part == "open":
        return "yes" if vehicles.open else ""
    return str(getattr(vehicles, part)).strip() or ("unlimited" if part == "count" else "")
