"""One sheet as the page shows it: its columns with their meanings, and a page of its rows."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator

from solver.tables import (
    FIELDS,
    MATRICES,
    UNITS,
    Fault,
    Kind,
    Role,
    Sheet,
    SheetRecipe,
    fields_of,
    headers_of,
)
from vrpsite.tables.draft_tables import DraftTables

ROWS_PER_PAGE = 10
COLUMNS_PER_PAGE = 60
WIDEST_CELL = 24
SHORT_LABEL = 12
# By the first word of a label such as "Pickup: latitude".
GROUPS = {
    "Pickup": "A shipment in one row: its pickup",
    "Delivery": "A shipment in one row: its delivery",
    "Start": "A start that is not a depot",
    "End": "An end that is not a depot",
}


@dataclass(frozen=True)
class PreviewCell:
    column: int
    text: str
    original: str
    """As the file has it."""
    faulty: bool

    @property
    def width(self) -> int:
        return min(max(len(self.text), 4), WIDEST_CELL)


def cells_of(sheet: Sheet, said: SheetRecipe, row: int, faults: Sequence[Fault]) -> list[PreviewCell]:
    mended, faulty = said.mended.get(row, {}), {fault.column for fault in faults}
    return [
        PreviewCell(at, mended.get(at, text), text, at in faulty) for at, text in enumerate(sheet.row(row))
    ]


def preview(tables: DraftTables, sheet: Sheet, query: Mapping[str, str]) -> dict[str, Any]:
    """`query` may hold `page`, a `row` to turn to, a page of `columns`, and `only` for the changed rows."""
    shown = tables.reading.recipe.sheets[sheet.name]
    role = shown.role or "ignored"
    changed = sorted(shown.skipped | shown.mended.keys())
    only_changed = bool(query.get("only") and changed)
    below = sheet.numbers[bisect_left(sheet.numbers, (shown.header or 0) + 1) :]
    numbers = changed if only_changed else below
    page, searched = query.get("page"), query.get("row", "")[:12]
    if searched.isdecimal():
        page = str(bisect_left(numbers, int(searched)) // ROWS_PER_PAGE + 1)
    rows = Paginator(numbers, ROWS_PER_PAGE).get_page(page)
    columns = Paginator(range(sheet.width), COLUMNS_PER_PAGE).get_page(query.get("columns"))
    in_view = range(columns.start_index() - 1, columns.end_index())
    titles = headers_of(sheet, shown.header or 0)
    faults = tables.row_faults.get(sheet.name, {})
    return {
        "sheet": sheet,
        "shown": shown,
        "size": len(below),
        "fields": _grouped_fields(role),
        "matrix_units": _units(MATRICES[role]) if role in MATRICES else {},
        "key": next((at for at, column in shown.columns.items() if column.field == "id"), None),
        "titles": titles,
        "column_page": columns,
        "columns": [{"at": at, "title": titles[at]} | _meaning(tables, sheet, at) for at in columns],
        "only_changed": only_changed,
        "page": rows,
        "rows": [
            {
                "number": row,
                "cells": [
                    (titles[cell.column], cell)
                    for cell in cells_of(sheet, shown, row, faults.get(row, ()))
                    if cell.column in in_view
                ],
                "faults": [fault.message for fault in faults.get(row, ())],
                "skipped": row in shown.skipped,
                "mended": row in shown.mended,
                "sought": str(row) == searched,
            }
            for row in rows
        ],
    }


def _grouped_fields(role: Role) -> dict[str, dict[str, str]]:
    """The labels of the meanings that a column may have, by group. The usual ones come first, in no group."""
    groups: dict[str, dict[str, str]] = {}
    for name, field in fields_of(role).items():
        word, colon, _ = field.label.partition(":")
        groups.setdefault(GROUPS.get(word, "") if colon else "", {})[name] = field.label
    return groups


def _meaning(tables: DraftTables, sheet: Sheet, at: int) -> dict[str, Any]:
    column = tables.reading.recipe.sheets[sheet.name].columns.get(at)
    if column is None:
        return {}
    kind = FIELDS[column.field].kind
    return {
        "meaning": column,
        "has_long_label": len(FIELDS[column.field].label) > SHORT_LABEL,
        "is_load": kind == "load",
        "units": _units(kind),
        "understood": tables.reading.understood.get(sheet.name, {}).get(at, ""),
    }


def _units(kind: Kind) -> dict[str, str]:
    return {key: unit.label for key, unit in UNITS.get(kind, {}).items()}
