"""The sheets of an OpenDocument file.

The format writes equal rows and cells once, with a count. Calamine writes them all out as it opens the file,
so a few bytes can ask for gigabytes. This reader keeps only the filled cells.
"""

import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from xml.etree.ElementTree import Element, iterparse

from python_calamine import PasswordError

from solver.formats.workbooks.scan import NO_RESULT, Merge, SheetScan, Tab

CONTENT = "content.xml"
OFFICE, STYLE, TABLE, TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
MOST_SPACES = 100

Run = tuple[range, object]
"""Some columns, and the value that each holds."""


def read(archive: zipfile.ZipFile, called: str) -> Iterator[Tab]:
    manifest = "META-INF/manifest.xml"
    if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
        raise PasswordError
    hidden_styles = set()
    sheet, parents = SheetReader(SheetScan(called, "")), list[Element]()
    with archive.open(CONTENT) as xml:
        for event, element in iterparse(xml, ("start", "end")):
            if event == "start":
                if element.tag == f"{TABLE}table" and parents[-1].tag == f"{OFFICE}spreadsheet":
                    sheet = SheetReader(SheetScan(called, element.get(f"{TABLE}name", "")))
                parents.append(element)
                continue
            parents.pop()
            if element.tag == f"{TABLE}table-row":
                sheet.add(element)
                parents[-1].remove(element)
            elif element.tag == f"{TABLE}table" and parents[-1].tag == f"{OFFICE}spreadsheet":
                yield sheet.tab(hidden=element.get(f"{TABLE}style-name", "") in hidden_styles)
                sheet = SheetReader(SheetScan(called, ""))
            elif element.get(f"{TABLE}display") == "false" and element.tag == f"{STYLE}table-properties":
                hidden_styles.add(parents[-1].get(f"{STYLE}name"))


class SheetReader:
    def __init__(self, scan: SheetScan) -> None:
        self._scan = scan
        self._runs: dict[int, list[Run]] = {}
        self._next_row = self._unchecked = 0

    def add(self, row: Element) -> None:
        scan, first = self._scan, self._next_row
        self._next_row += _count(row, "number-rows-repeated")
        if not (runs := list(self._filled(row, first))):
            return
        repeats, filled = self._next_row - first, sum(len(columns) for columns, _ in runs)
        self._unchecked += repeats * filled
        if self._unchecked > 10_000:
            scan.check_count(repeats, repeats * filled)
            self._unchecked = 0
        if runs[-1][0].stop > 1 << 14:
            raise ValueError("No sheet has such a column.")
        for at in range(first, self._next_row):
            self._runs[at], scan.rows[at] = runs, filled
        for columns, _ in runs:
            for column in columns:
                scan.columns[column] += repeats
        if row.get(f"{TABLE}visibility") in ("collapse", "filter"):
            scan.hidden_rows.update(range(first, self._next_row))

    def tab(self, *, hidden: bool) -> Tab:
        height, width = self._scan.extent
        self._scan.check_count()
        self._scan.check_rectangle(height, width)
        rows: dict[int, list[object]] = {at: [""] * width for at in self._runs if at < height}
        for at, cells in rows.items():
            for columns, value in self._runs[at]:
                for column in range(columns.start, min(columns.stop, width)):
                    cells[column] = value
        return self._scan.tab(rows, hidden=hidden)

    def _filled(self, row: Element, at: int) -> Iterator[Run]:
        end = 0
        for cell in row:
            first, end = end, end + _count(cell, "number-columns-repeated")
            # What a merge covers may keep an old value, which nobody sees.
            if cell.tag != f"{TABLE}table-cell" or (value := _value(cell)) == "":
                continue
            rows, columns = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
            if rows * columns > 1:
                self._scan.merges.append(Merge(at + 1, at + rows, first, first + columns - 1))
            yield range(first, end), value


def _count(element: Element, name: str) -> int:
    return max(int(element.get(TABLE + name, 1)), 1)


def _value(cell: Element) -> object:
    kind = "string" if cell.get(LIBREOFFICE_TYPE) == "error" else cell.get(f"{OFFICE}value-type")
    if kind in ("float", "percentage", "currency") and (number := cell.get(f"{OFFICE}value")):
        return float(number)
    if kind == "boolean":
        return cell.get(f"{OFFICE}boolean-value", "").lower() == "true"
    if kind == "date" and (moment := cell.get(f"{OFFICE}date-value")):
        return (
            datetime.fromisoformat(moment).replace(tzinfo=None)
            if "T" in moment
            else date.fromisoformat(moment)
        )
    if kind == "time" and (parts := DURATION.fullmatch(cell.get(f"{OFFICE}time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in parts.groups()[1:])
        return timedelta(days, seconds, minutes=minutes, hours=hours) * (-1 if parts[1] else 1)
    paragraphs = cell.findall(f"{TEXT}p")
    if f"{TABLE}formula" in cell.attrib and not paragraphs and f"{OFFICE}string-value" not in cell.attrib:
        return NO_RESULT
    return cell.get(f"{OFFICE}string-value") or "\n".join(map(_text, paragraphs))


def _text(element: Element) -> str:
    if element.tag == f"{TEXT}s":
        return " " * min(int(element.get(f"{TEXT}c", 1)), MOST_SPACES)
    if element.tag in (f"{TEXT}tab", f"{TEXT}line-break"):
        return "\t" if element.tag == f"{TEXT}tab" else "\n"
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
