"""A plan as an xlsx workbook: a summary, and a sheet for each driver."""

import io
import re
import textwrap
from collections.abc import Sequence
from typing import Any

from solver.formats.base import Export, Format
from solver.formats.driver_sheets.cells import (
    SENTENCES,
    SUMMARY,
    Amount,
    ClockTime,
    Columns,
    Minutes,
    PageCell,
    PageTable,
    PlanPage,
    is_numeric,
    table_of,
    text_of,
)
from solver.formats.driver_sheets.pages import pages
from solver.formats.driver_sheets.reader import read_plan
from solver.formats.workbooks import XLSX, is_workbook
from solver.model.units import DAY
from solver.result import Result

LONGEST_NAME = 31  # The most UTF-16 units in a sheet's name.
WIDTHS = (7, 40)  # A column's least and greatest width, in characters. Longer text wraps.
LINE_HEIGHT = 15  # In points.
MOST_LINES = 27  # A row is at most 409 points high.
TEXT = {"num_format": "@", "valign": "top"}  # The format keeps a cell text even when someone edits it.
STYLES: dict[str, dict[str, Any]] = {
    "title": TEXT | {"bold": True, "font_size": 14},
    "label": TEXT | {"bold": True},
    "heading": TEXT
    | {"bold": True, "text_wrap": True, "valign": "bottom", "bottom": 1, "bg_color": "#F1F3F6"},
    "text": TEXT,
    "prose": TEXT | {"text_wrap": True},
    # "_)" leaves a space after a number, which keeps it apart from the text in the next column.
    "whole": {"num_format": "#,##0_)", "valign": "top"},
    "decimal": {"num_format": "#,##0.00_)", "valign": "top"},
    "tiny": {"valign": "top"},
    "time": {"num_format": "[h]:mm_)", "valign": "top"},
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
            sheet = book.add_worksheet(_sheet_name(page.title) if number else SUMMARY)
            _SheetWriter(sheet, styles).fill(page._replace(tables=list(map(_spread, page.tables))))
    return out.getvalue()


def _sheet_name(title: str) -> str:
    """The route's number, which comes first, keeps it unique."""
    plain = " ".join(re.sub(r"[^\w.()-]|_", " ", title).split())
    return plain.encode("utf-16-le")[: 2 * LONGEST_NAME].decode("utf-16-le", "ignore").strip()


def _spread(table: PageTable) -> PageTable:
    """With a column for each dimension of an amount, so that a spreadsheet can add them up."""
    columns: Columns = {}
    for heading, cells in table.columns.items():
        names = next((cell.names for cell in cells if isinstance(cell, Amount)), ())
        if not names:
            columns[heading] = cells
        for at, name in enumerate(names):
            values = [cell.values[at] if isinstance(cell, Amount) else None for cell in cells]
            columns[f"{heading} {name}".strip()] = values
    return table_of(table.title, columns)


class _SheetWriter:
    def __init__(self, sheet: Any, styles: dict[tuple[str, str], Any]) -> None:
        self._sheet = sheet
        self._styles = styles
        self._row = 0
        self._widths: dict[int, int] = {}
        self._wrapped: dict[int, Sequence[PageCell]] = {}

    def fill(self, page: PlanPage) -> None:
        self._add([page.title], "title")
        for label, value in page.facts.items():
            self._write(1, value, "left")
            self._add([label], "label")
            self._widen(0, [label])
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
            for row in table.rows:
                self._add(row, "text" if table.title else "prose", sides)
            for column, (heading, cells) in enumerate(table.columns.items()):
                # The summary's tables share their columns, so a sentence runs on and widens none.
                if not (table.title and heading in SENTENCES):
                    self._widen(column, [*heading.split(), *cells])
        for column, width in self._widths.items():
            self._sheet.set_column(column, column, width + 2)
        self._set_heights()
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&L&A&R&P / &N")  # Codes for the sheet's name and the page: no text of ours.
        self._sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def _add(self, cells: Sequence[PageCell], style: str, sides: Sequence[str] = ("left",)) -> None:
        for column, (cell, side) in enumerate(zip(cells, sides, strict=True)):
            self._write(column, cell, side, style)
        if STYLES[style].get("text_wrap"):
            self._wrapped[self._row] = cells
        self._row += 1

    def _write(self, column: int, cell: PageCell, side: str, style: str = "text") -> None:
        """XlsxWriter's own `write` is never used, because it takes some text for a formula or a link."""
        if isinstance(cell, ClockTime | Minutes):
            # To the minute, since a spreadsheet would cut the seconds off where pages round them.
            self._sheet.write_number(self._row, column, round(cell) / DAY, self._styles["time", side])
        elif isinstance(cell, int | float):
            style = "whole" if cell == round(cell) else "decimal" if abs(cell) >= 0.1 else "tiny"
            self._sheet.write_number(self._row, column, cell, self._styles[style, side])
        elif isinstance(cell, str) and cell:
            self._sheet.write_string(self._row, column, cell, self._styles[style, side])

    def _widen(self, column: int, cells: Sequence[PageCell]) -> None:
        longest = max((len(line) for cell in cells for line in text_of(cell).splitlines()), default=0)
        self._widths[column] = min(max(self._widths.get(column, WIDTHS[0]), longest), WIDTHS[1])

    def _set_heights(self) -> None:
        """LibreOffice does not make room for wrapped text by itself."""
        for row, cells in self._wrapped.items():
            lines = max(_lines(cell, self._widths.get(at, WIDTHS[0])) for at, cell in enumerate(cells))
            if lines > 1:
                self._sheet.set_row(row, min(lines, MOST_LINES) * LINE_HEIGHT)


def _lines(cell: PageCell, width: int) -> int:
    if not isinstance(cell, str):
        return 1
    return sum(len(textwrap.wrap(line, width)) if len(line) > width else 1 for line in cell.splitlines())


FORMAT = Format(
    name="Workbook",
    extension="xlsx",
    is_binary=True,
    recognises=lambda file: is_workbook(file.data),
    read_plan=read_plan,
    write=Export(label="Workbook, one sheet per driver", media_type=XLSX, render=render),
)
