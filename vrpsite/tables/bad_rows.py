"""The rows that cannot be read, each with the cells that need fixing."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from django.core.paginator import Paginator

from solver.tables import Fault, Sheet, headers_of
from vrpsite.tables.draft_tables import DraftTables
from vrpsite.tables.preview import cells_of

ROWS_PER_PAGE = 50
MOST_SPANS = 200


def bad_rows(tables: DraftTables, query: Mapping[str, str]) -> list[dict[str, Any]]:
    """An entry for each sheet with bad rows. In `query`, `bad0` is the first sheet's page, and so on."""
    return [
        _of_sheet(tables, sheet, tables.row_faults[sheet.name], query.get(f"bad{rank}")) | {"rank": rank}
        for rank, sheet in enumerate(tables.sheets.values())
        if sheet.name in tables.row_faults
    ]


def spans(numbers: Sequence[int]) -> str:
    """Rising numbers as "4, 7-9, 12"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    said = [str(run[0]) if len(run) == 1 else f"{run[0]}\N{EN DASH}{run[-1]}" for run in runs[:MOST_SPANS]]
    rest = sum(map(len, runs[MOST_SPANS:]))
    return ", ".join(said) + (f" and {rest:,} more" if rest else "")


def _of_sheet(
    tables: DraftTables, sheet: Sheet, faults: Mapping[int, list[Fault]], page: str | None
) -> dict[str, Any]:
    shown = tables.reading.recipe.sheets[sheet.name]
    titles = headers_of(sheet, shown.header or 0)
    numbers = sorted(faults)
    rows = Paginator(numbers, ROWS_PER_PAGE).get_page(page)
    return {
        "sheet": sheet,
        "count": len(numbers),
        "spans": spans(numbers),
        "page": rows,
        "rows": [
            {
                "number": row,
                "messages": [fault.message for fault in faults[row]],
                "cells": [
                    (titles[cell.column], cell)
                    for cell in cells_of(sheet, shown, row, faults[row])
                    if cell.faulty
                ],
            }
            for row in rows
        ],
    }
