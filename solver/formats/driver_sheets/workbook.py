"""A plan as an xlsx workbook: a summary, and a sheet for each driver."""

import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from solver.formats.base import Export, Format
from solver.formats.driver_sheets.pages import (
    ClockTime,
    Minutes,
    PageCell,
    PlanPage,
    is_numeric,
    pages,
    text_of,
)
from solver.formats.driver_sheets.reader import read_plan
from solver.formats.workbooks import XLSX, is_workbook
from solver.model.units import DAY
from solver.result import Result

LONGEST_NAME = 31  # The most UTF-16 units in a sheet's name.
WIDTHS = (9, 48)  # A column's least and greatest width, in characters. Longer text wraps.
TEXT = {"num_format": "@", "valign": "top"}  # The format keeps a cell text even when someone edits it.
STYLES: dict[str, dict[str, Any]] = {
    "title": TEXT | {"bold": True, "font_size": 14},
    "label": TEXT | {"bold": True},
    "heading": TEXT | {"bold": True, "bottom": 1, "bg_color": "#F1F3F6"},
    "text": TEXT,
    "prose": TEXT | {"text_wrap": True},
    "whole": {"num_format": "#,##0", "valign": "top"},
    "decimal": {"num_format": "#,##0.00", "valign": "top"},
    "tiny": {"valign": "top"},
    "time": {"num_format": "[h]:mm", "valign": "top"},
}


def render(result: Result) -> bytes:
    import xlsxwriter  # Only this export needs it.

    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        styles = {
            (name, side): book.add_format(style | {"align": side})
            for name, style in STYLES.items()
            for side in ("left", "right")
        }
        for number, page in enumerate(pages(result)):
            _SheetWriter(book.add_worksheet(_sheet_name(page.title) if number else "Summary"), styles).fill(
                page
            )
    return out.getvalue()


def _sheet_name(title: str) -> str:
    """The route's number, which comes first, keeps it unique."""
    plain = " ".join(re.sub(r"[^\w.()-]|_", " ", title).split())
    return plain.encode("utf-16-le")[: 2 * LONGEST_NAME].decode("utf-16-le", "ignore").strip()


class _SheetWriter:
    def __init__(self, sheet: Any, styles: dict[tuple[str, str], Any]) -> None:
        self._sheet = sheet
        self._styles = styles
        self._row = 0
        self._widths: dict[int, int] = {}

    def fill(self, page: PlanPage) -> None:
        self._add([page.title], "title")
        for label, value in page.facts.items():
            self._write(1, value, "left")
            self._add([label], "label")
            self._widen([label])
        for table in page.tables:
            self._row += 1
            if table.title:
                self._add([table.title], "label")
            else:
                self._sheet.repeat_rows(self._row)
            sides = [
                "right" if at and is_numeric(cells) else "left"
                for at, cells in enumerate(table.columns.values())
            ]
            self._add(list(table.columns), "heading", sides)
            for cells in table.rows:
                # The summary's tables share their columns, so a sentence runs on and widens none.
                self._add(cells, "text" if table.title else "prose", sides)
            for cells in [tuple(table.columns), *table.rows] if table is page.tables[0] else []:
                self._widen(cells)
        for column, width in self._widths.items():
            self._sheet.set_column(column, column, min(width + 2, WIDTHS[1]))
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&L&A&R&P / &N")  # Codes for the sheet's name and the page: no text of ours.
        self._sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def _add(self, cells: Sequence[PageCell], style: str, sides: Sequence[str] = ("left",)) -> None:
        for column, (cell, side) in enumerate(zip(cells, sides, strict=True)):
            self._write(column, cell, side, style)
        self._row += 1

    def _write(self, column: int, cell: PageCell, side: str, style: str = "text") -> None:
        """XlsxWriter's own `write` is never used, because it takes some text for a formula or a link."""
        if isinstance(cell, ClockTime | Minutes):
            # To the minute, since a spreadsheet would cut the seconds off where pages round them.
            self._sheet.write_number(self._row, column, round(cell) / DAY, self._styles["time", side])
        elif isinstance(cell, int | float):
            style = "whole" if cell == round(cell) else "decimal" if abs(cell) >= 0.1 else "tiny"
            self._sheet.write_number(self._row, column, cell, self._styles[style, side])
        elif cell:
            self._sheet.write_string(self._row, column, cell, self._styles[style, side])

    def _widen(self, cells: Iterable[PageCell]) -> None:
        for column, cell in enumerate(cells):
            self._widths[column] = max(self._widths.get(column, WIDTHS[0]), len(text_of(cell)))


FORMAT = Format(
    name="Workbook",
    extension="xlsx",
    is_binary=True,
    recognises=lambda file: is_workbook(file.data),
    read_plan=read_plan,
    write=Export(label="Workbook, one sheet per driver", media_type=XLSX, render=render),
)
