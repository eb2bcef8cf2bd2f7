"""Opening xlsx, xls and ods files, whatever state they are in.

Calamine reads the values of Excel's formats. It gives an error or a formula without a result as an empty
cell, tells nothing of hidden rows, and allots the whole rectangle up to the farthest cell, which can abort
the process. So each sheet is scanned first.
"""

import io
import zipfile
from collections.abc import Iterator, Mapping

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from solver.errors import InputError
from solver.formats.workbooks import biff, ods, xlsx
from solver.formats.workbooks.scan import NO_RESULT, Merge, SheetScan, Tab, letters
from solver.limits import UNPACKED

__all__ = ["NO_RESULT", "XLSX", "ZIP", "Merge", "Tab", "is_workbook", "letters", "tabs_of"]

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
ZIP, OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OFFICE))


def tabs_of(data: bytes, called: str) -> list[Tab]:
    """The workbook's sheets that hold anything. `called` is how messages name the file."""
    try:
        return [tab for tab in _tabs(data, called) if tab.rows]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(f"{called} is locked with a password. Save a copy without one.") from None
    except BaseException:  # A panic in calamine's Rust is no `Exception`.
        raise InputError(
            f"{called} is damaged, or is not a workbook. Open it in a spreadsheet program and save it "
            "as xlsx or CSV. If it is a zip archive, unpack it first."
        ) from None


def _tabs(data: bytes, called: str) -> Iterator[Tab]:
    if data.startswith(OFFICE):
        yield from _with_calamine(data, biff.scan_xls(data, called))
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        UNPACKED.check(sum(part.file_size for part in archive.infolist()) / 1e6, called, "Save it as CSV.")
        if ods.CONTENT in archive.namelist():
            yield from ods.read(archive, called)
        elif biff.XLSB_BOOK in archive.namelist():
            yield from _with_calamine(data, biff.scan_xlsb(archive, called))
        else:
            scans, corrected = xlsx.scan(archive, called)
            yield from _with_calamine(corrected or data, scans)


def _with_calamine(data: bytes, scans: Mapping[str, SheetScan]) -> Iterator[Tab]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for rank, sheet in enumerate(book.sheets_metadata):
        if sheet.typ == SheetTypeEnum.WorkSheet:
            # Old files spell a title in a code page, which only calamine knows.
            scan = scans.get(sheet.name) or list(scans.values())[rank]
            scan.title = sheet.name
            height, width = scan.extent
            cells = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False, nrows=height)
            rows = {at: list[object](row[:width]) for at, row in enumerate(cells) if row.count("") < len(row)}
            yield scan.tab(rows, hidden=sheet.visible != SheetVisibleEnum.Visible)
