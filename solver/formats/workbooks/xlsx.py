"""Scan the sheets of an xlsx file, and correct what calamine would get wrong.

A sheet may hold millions of cells, so its XML is searched piece by piece and not parsed.
"""

import io
import re
import shutil
import zipfile
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import IO
from xml.etree import ElementTree

from solver.formats.workbooks.scan import NO_RESULT, Merge, SheetScan, letters

CHUNK = 1 << 20
PREFIX = rb"(?:\w+:)?"  # Some programs put one before every tag.
PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)(\d+)["']""")
FILLED_CELL = re.compile(rb"<%sc(?:\s[^>]*?)??%s[^>/]*>(?!\s*</)" % (PREFIX, PLACE.pattern))
UNNUMBERED = re.compile(rb"<%s(?:c|row)(?=[\s>/])(?![^>]*\sr\s*=)" % PREFIX)
OPENING = re.compile(rb"<%s(c|row)(?=[\s>/])([^>]*)" % PREFIX)
ROW_NUMBER = re.compile(rb"""\sr\s*=\s*["'](\d+)""")
HIDDEN_ROW = re.compile(rb"""<%srow(\s[^>]*?hidden=["'](?:1|true)[^>]*)""" % PREFIX)
MERGE = re.compile(rb"""<%smergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""" % PREFIX)
CELL = re.compile(rb"<(%s)c(\s[^>/]*)>(.*?)</\1c>" % PREFIX, re.DOTALL)
FORMULA = re.compile(rb"<%sf[\s>/]" % PREFIX)
VALUE = re.compile(rb"<%sv(?:\s[^>/]*)?(?:/>|>([^<]*))" % PREFIX)
KIND = re.compile(rb"""\st=["'](\w+)["']""")
ERROR = re.compile(rb"""t=["']e["']""")


def scan(archive: zipfile.ZipFile, called: str) -> tuple[dict[str, SheetScan], bytes | None]:
    """The scan of each sheet by its title, and a corrected copy of the file if it needs one."""
    book = _xml(archive, _part(archive, "workbook.xml"))
    links = {
        link.get("Id"): link.get("Target", "") for link in _xml(archive, _part(archive, "workbook.xml.rels"))
    }
    is_uncalculated = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    sheets = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if link in links:
            part = _part(archive, links[link])
            with archive.open(part) as xml:
                sheets[part] = SheetXml(SheetScan(called, sheet.attrib["name"]), xml)
    # XlsxWriter stores 0 as the result of every formula, and asks whoever opens the file to calculate.
    zero_is_none = is_uncalculated and not any(sheet.has_results for sheet in sheets.values())
    faulty = {part: sheet for part, sheet in sheets.items() if sheet.is_faulty(zero_is_none=zero_is_none)}
    scans = {sheet.scan.title: sheet.scan for sheet in sheets.values()}
    if not faulty:
        return scans, None
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for part in dict.fromkeys(archive.namelist()):
            with archive.open(part) as source, copy.open(part, "w") as target:
                if part in faulty:
                    target.writelines(faulty[part].corrected(source, zero_is_none=zero_is_none))
                else:
                    shutil.copyfileobj(source, target)
    return scans, out.getvalue()


class SheetXml:
    def __init__(self, scan: SheetScan, xml: IO[bytes]) -> None:
        self.scan = scan
        self.has_results = False
        """Some formula has a result other than 0."""
        self._has_formulas = self._has_faults = False
        for piece in _numbered(_pieces(xml)):
            self._note(piece)
            scan.check_count()
        scan.check_rectangle(*scan.extent)

    def is_faulty(self, *, zero_is_none: bool) -> bool:
        has_strays = self.scan.extent != self.scan.whole
        return self._has_faults or has_strays or (zero_is_none and self._has_formulas)

    def corrected(self, xml: IO[bytes], *, zero_is_none: bool) -> Iterator[bytes]:
        """Without stray cells, and with errors and missing results as text."""
        height, width = self.scan.extent
        has_strays = self.scan.extent != self.scan.whole

        def cell(found: re.Match[bytes]) -> bytes:
            prefix, attributes, content = found.groups()
            at = PLACE.search(attributes) if has_strays else None
            if at and (int(at[2]) > height or _column(at[1]) >= width):
                return b""
            result = _result(attributes, content)
            if FORMULA.search(content) and (result is None or (zero_is_none and result == b"0")):
                result = NO_RESULT.encode()
            elif not ERROR.search(attributes):
                return found[0]
            text = b"<%sv>%s</%sv>" % (prefix, result or NO_RESULT.encode(), prefix)
            return b'<%sc%s t="str">%s</%sc>' % (prefix, KIND.sub(b"", attributes), text, prefix)

        for piece in _numbered(_pieces(xml)):
            is_sound = not (has_strays or FORMULA.search(piece) or ERROR.search(piece))
            yield piece if is_sound else CELL.sub(cell, piece)

    def _note(self, piece: bytes) -> None:
        scan = self.scan
        if cells := FILLED_CELL.findall(piece):
            columns, rows = map(Counter, zip(*cells, strict=True))
            for name, count in columns.items():
                scan.columns[_column(name)] += count
            scan.rows.update({int(number) - 1: count for number, count in rows.items()})
        if b"hidden=" in piece:
            numbers = map(ROW_NUMBER.search, HIDDEN_ROW.findall(piece))
            scan.hidden_rows.update(
                row for found in numbers if found and (row := int(found[1]) - 1) in scan.rows
            )
        if b"mergeCell" in piece:
            for left, top, right, bottom in MERGE.findall(piece):
                scan.merges.append(Merge(int(top), int(bottom), _column(left), _column(right)))
        self._has_faults |= bool(ERROR.search(piece))
        if FORMULA.search(piece):
            results = {
                _result(said, content) for _, said, content in CELL.findall(piece) if FORMULA.search(content)
            }
            self._has_formulas = True
            self._has_faults |= None in results
            self.has_results |= bool(results - {None, b"0"})


def _result(attributes: bytes, content: bytes) -> bytes | None:
    """The stored value. Only a formula that gives text can have an empty one."""
    value, kind = VALUE.search(content), KIND.search(attributes)
    if kind and kind[1] == b"inlineStr":
        return content
    return None if value is None else value[1] or (b"" if kind and kind[1] == b"str" else None)


def _pieces(xml: IO[bytes]) -> Iterator[bytes]:
    """All but the last end with a row, so that no cell is cut in two."""
    parts: list[bytes] = []
    while chunk := xml.read(CHUNK):
        ends = [at + len(tag) for tag in (b"</row>", b":row>") if (at := chunk.rfind(tag)) >= 0]
        if ends:
            yield b"".join([*parts, chunk[: max(ends)]])
            parts = []
        parts.append(chunk[max(ends, default=0) :])
    yield b"".join(parts)


def _numbered(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """A row or a cell that does not say where it is follows the one before."""
    row, column = 0, -1

    def tag(found: re.Match[bytes]) -> bytes:
        nonlocal row, column
        if found[1] == b"row":
            stated = ROW_NUMBER.search(found[2])
            row, column = int(stated[1]) if stated else row + 1, -1
            place = str(row)
        else:
            stated = PLACE.search(found[2])
            column = _column(stated[1]) if stated else column + 1
            place = f"{letters(column)}{row}"
        return found[0] if stated else found[0].removesuffix(found[2]) + f' r="{place}"'.encode() + found[2]

    for piece in pieces:
        if UNNUMBERED.search(piece):
            yield OPENING.sub(tag, piece)
        else:
            last = ROW_NUMBER.search(piece, max(piece.rfind(b"row "), 0))
            row = int(last[1]) if last else row
            yield piece


@cache
def _column(name: bytes) -> int:
    if len(name) > 3:
        raise ValueError("No sheet has such a column.")
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(name.upper()))) - 1


def _part(archive: zipfile.ZipFile, path: str) -> str:
    """Programs differ in the case and the slashes of names, and in whether a link is absolute."""
    ending = "/" + path.lower().lstrip("./")
    names = (name for name in archive.namelist() if ("/" + name.lower().replace("\\", "/")).endswith(ending))
    return min(names, key=len)


def _xml(archive: zipfile.ZipFile, part: str) -> ElementTree.Element:
    return ElementTree.fromstring(archive.read(part))
