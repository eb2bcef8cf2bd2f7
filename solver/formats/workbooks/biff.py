"""Scan the sheets of Excel's binary formats, xls ([MS-XLS]) and xlsb ([MS-XLSB]).

Their stray cells cannot be taken out before calamine reads them, so a sheet that would be costly is refused.
"""

import zipfile
from collections.abc import Iterator
from struct import iter_unpack, unpack_from
from xml.etree import ElementTree

from python_calamine import PasswordError

from solver.formats.workbooks import compound
from solver.formats.workbooks.scan import NO_RESULT, Merge, SheetScan

ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

BEGIN, END, FILE_PASS, BOUND_SHEET, ROW, MERGE_CELLS = 0x809, 0x0A, 0x2F, 0x85, 0x208, 0xE5
FORMULA, BOOL_ERR, MUL_RK, EXT_SST = 0x06, 0x205, 0xBD, 0xFF
OTHER_CELLS = (0x203, 0x204, 0x27E, 0xD6, 0xFD)  # Number, Label, RK, RString and LabelSst.

XLSB_BOOK = "xl/workbook.bin"
ROW_HEADER, CELL_ERROR, FORMULA_ERROR, BUNDLE_SHEET, MERGE_CELL = 0, 3, 11, 156, 176


def scan_xls(data: bytes, called: str) -> dict[str, SheetScan]:
    book = compound.stream(data, ("workbook", "book"))
    if book is None:
        # An xlsx file with a password is wrapped in the same container.
        raise ValueError if compound.stream(data, ("encryptedpackage",)) is None else PasswordError
    has_unicode = unpack_from("<H", book, 4)[0] >= 0x600
    # xlwt stores empty text as the result of every formula. Unlike spreadsheet programs, it writes no ExtSST.
    is_calculated = not has_unicode or any(kind == EXT_SST for kind, _ in _xls_records(book, 0))
    scans = {}
    for kind, body in _xls_records(book, 0):
        if kind == FILE_PASS:
            raise PasswordError
        if kind == BOUND_SHEET:
            is_wide = has_unicode and body[7] & 1
            name = body[7 + has_unicode :][: body[6] * (2 if is_wide else 1)]
            scan = SheetScan(called, name.decode("utf-16-le" if is_wide else "latin-1", "replace"))
            _scan_xls_sheet(scan, book, unpack_from("<I", body)[0], is_calculated=is_calculated)
            scans[scan.title] = scan
    return scans


def scan_xlsb(archive: zipfile.ZipFile, called: str) -> dict[str, SheetScan]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    parts = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
    scans = {}
    for kind, body in _xlsb_records(archive.read(XLSB_BOOK)):
        if kind == BUNDLE_SHEET and (link := _wide_text(body, 8)) in parts:
            scan = SheetScan(called, _wide_text(body, 12 + 2 * len(link)))
            _scan_xlsb_sheet(scan, archive.read(f"xl/{parts[link]}"))
            scans[scan.title] = scan
    return scans


def _scan_xls_sheet(scan: SheetScan, book: bytes, start: int, *, is_calculated: bool) -> None:
    for kind, body in _xls_records(book, start):
        if kind in (FORMULA, BOOL_ERR, MUL_RK, *OTHER_CELLS):
            row, column = unpack_from("<2H", body)
            count = (len(body) - 6) // 6 if kind == MUL_RK else 1
            scan.rows[row] += count
            scan.columns.update(range(column, column + count))
            if kind == BOOL_ERR and body[7]:
                scan.errors[row, column] = ERRORS.get(body[6], NO_RESULT)
            elif kind == FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
                scan.errors[row, column] = ERRORS.get(body[8], NO_RESULT)
            elif kind == FORMULA and body[12:14] == b"\xff\xff" and body[6] == 3 and not is_calculated:
                scan.errors[row, column] = NO_RESULT
        elif kind == ROW and body[12] & 0x20:
            scan.hidden_rows.add(unpack_from("<H", body)[0])
        elif kind == MERGE_CELLS:
            for top, bottom, left, right in iter_unpack("<4H", body[2:]):
                scan.merges.append(Merge(top + 1, bottom + 1, left, right))
    scan.check_count()
    scan.check_rectangle(*scan.whole)


def _scan_xlsb_sheet(scan: SheetScan, sheet: bytes) -> None:
    row = 0
    for kind, body in _xlsb_records(sheet):
        if kind == ROW_HEADER:
            row = unpack_from("<I", body)[0]
            if body[11] & 0x10:
                scan.hidden_rows.add(row)
            if row % 1000 == 0:
                scan.check_count()
        elif 2 <= kind <= FORMULA_ERROR:
            column = unpack_from("<I", body)[0]
            scan.rows[row] += 1
            scan.columns[column] += 1
            if kind in (CELL_ERROR, FORMULA_ERROR):
                scan.errors[row, column] = ERRORS.get(body[8], NO_RESULT)
        elif kind == MERGE_CELL:
            top, bottom, left, right = unpack_from("<4I", body)
            scan.merges.append(Merge(top + 1, bottom + 1, left, right))
    scan.check_count()
    scan.check_rectangle(*scan.whole)


def _xls_records(book: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins here, without the charts inside it."""
    depth = 0
    while at + 4 <= len(book):
        kind, size = unpack_from("<2H", book, at)
        depth += (kind == BEGIN) - (kind == END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, book[at + 4 : at + 4 + size]
        at += 4 + size


def _xlsb_records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, part[at : at + size]
        at += size


def _number(part: bytes, at: int) -> tuple[int, int]:
    """A number that is stored with seven bits per byte, and the position after it."""
    value = 0
    for shift in (0, 7, 14, 21):
        value |= (part[at] & 0x7F) << shift
        at += 1
        if part[at - 1] < 0x80:
            break
    return value, at


def _wide_text(body: bytes, at: int) -> str:
    return body[at + 4 :][: 2 * unpack_from("<I", body, at)[0]].decode("utf-16-le", "replace")
