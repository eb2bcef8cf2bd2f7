"""Opening xlsx, xls and ods files, whatever state they are in."""

import io
import re
import zipfile
from typing import IO, NamedTuple

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from solver.errors import InputError
from solver.limits import CELLS, STOPS, UNPACKED

ZIP, OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
CHUNK = 1 << 20
OTHER_ROWS = 1000
FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,8})"[^>/]*>')


class Tab(NamedTuple):
    title: str
    hidden: bool
    cells: list[list[object]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OFFICE))


def tabs_of(data: bytes, called: str) -> list[Tab]:
    """Those that hold anything. Messages begin with what the file is `called`."""
    try:
        if data.startswith(ZIP):
            _refuse_if_vast(data, called)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        return [
            Tab(tab.name, tab.visible != SheetVisibleEnum.Visible, [list(row) for row in cells])
            for tab in tabs
            if (cells := book.get_sheet_by_name(tab.name).to_python(skip_empty_area=False))
        ]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(f"{called} is locked with a password. Save a copy without one.") from None
    except BaseException:  # A panic in calamine's Rust is no `Exception`.
        raise InputError(
            f"{called} is damaged, or is not a workbook. Open it in a spreadsheet program and save it "
            "as xlsx or CSV. If it is a zip archive, unpack it first."
        ) from None


def _refuse_if_vast(data: bytes, called: str) -> None:
    """Calamine allots the whole rectangle, so one stray cell in a far corner would take all memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        UNPACKED.check(sum(part.file_size for part in archive.infolist()) / 1e6, called, "Save it as CSV.")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                with archive.open(name) as sheet:
                    _refuse_vast_sheet(sheet, called)


def _refuse_vast_sheet(sheet: IO[bytes], called: str) -> None:
    """It is read piece by piece, and only as far as its first fault. Empty cells do not count."""
    column, height, rest = b"A", 0, b""
    while piece := sheet.read(CHUNK):
        if cells := FILLED_CELL.findall(rest + piece):
            column = max({column, *(letters for letters, _ in cells)}, key=lambda text: (len(text), text))
            height = max(height, int(cells[-1][1]))
        rest = piece[-200:]
        width = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(column)))
        subject = f"{called}, with cells as far out as column {column.decode()} and row {height:,},"
        CELLS.check(width * height, subject, "Delete whatever lies outside the table.")
        STOPS.check(height - OTHER_ROWS, subject, "Delete whatever lies outside the table, or split it.")
