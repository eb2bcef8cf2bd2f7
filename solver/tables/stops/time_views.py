"""The times of a table besides its first window, each as a view that is read like that window."""

from solver.tables.cells import clocks
from solver.tables.columns.numbered import numbered_sets
from solver.tables.schema.fields import BREAK_FIELDS, FIELDS, FURTHER_WINDOW_FIELDS
from solver.tables.schema.roles import STOPS
from solver.tables.sheets.input_table import InputTable


def window_part(cell: str, rank: int) -> str:
    """One of a cell's windows. A cell that cannot be read stays whole, so that it is reported once."""
    parts = clocks.windows_in(cell) or [cell]
    return parts[rank] if rank < len(parts) else ""


def other_times(table: InputTable) -> dict[int, InputTable]:
    """A view for each column of breaks or releases, in which it is read like a window."""
    return {
        at: table.view({at: "window" if table.columns[at].field == "break_window" else "earliest"})
        for at in table.having(*BREAK_FIELDS, "release")
        if FIELDS[table.columns[at].field].kind == "moment"
    }


def further_windows(table: InputTable) -> list[InputTable]:
    """A view for each further window, whether it has columns of its own or shares a cell."""
    views = [
        table.view({at: field.removesuffix("_2") for field, at in columns.items()})
        for columns in numbered_sets(table, *FURTHER_WINDOW_FIELDS, first=2)
    ]
    for at in table.having("window", "window_2") if table.role in STOPS else ():
        cells = table.cells(at)
        most = max((len(clocks.windows_in(cell)) for cell in set(cells)), default=0)
        views += [
            table.view({at: "window"}, {at: [window_part(cell, rank) for cell in cells]})
            for rank in range(1, most)
        ]
    return views
