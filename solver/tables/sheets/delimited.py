"""CSV, TSV and pasted cells."""

import codecs
import csv
import re
from pathlib import PurePath

from solver.errors import InputError
from solver.tables.headers.matching import recognised
from solver.tables.recipe import Decoding
from solver.tables.schema.encodings import ENCODINGS, SEPARATORS
from solver.tables.sheets.code_pages import WESTERN, code_page, mostly_utf8
from solver.tables.sheets.sheet import Sheet, Source, width_of
from solver.text.delimited import SAMPLE_LENGTH, rows_of, sniff_separator
from solver.text.lines import decode, line_with_control_code

DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(\r\n?|\n)', re.IGNORECASE)
SPACED_NUMBERS = re.compile(r"(?:[-+.\de \r\n]+|inf|nan)*+(?:i|in|n|na)?", re.IGNORECASE)


def read_text(source: Source, decoding: Decoding) -> Sheet:
    text, encoding = _decoded(source, decoding.encoding)
    if line := line_with_control_code(text):
        raise InputError(
            f"{source.name} is neither a workbook nor plain text: line {line} holds a control code. "
            "Save the table as xlsx or CSV."
        )
    declared = DECLARED.match(text)
    text = text[declared.end() :] if declared else text
    if decoding.separator in (None, "\t") and _is_spaced_numbers(text):
        text = "\n".join("\t".join(line.split()) for line in text.splitlines())
    separator = decoding.separator or (declared[1] if declared else separator_of(text))
    numbers, rows = [], []
    number = 1 if declared else 0
    try:
        for row in rows_of(text, separator):
            if any(_swallows_rows(cell, separator) for cell in row if "\n" in cell):
                raise csv.Error
            number += 1
            if any(row):
                numbers.append(number)
                rows.append(row)
    except csv.Error:
        raise InputError(
            f"{source.name}, row {number + 1}: a cell continues into the rows below it, or is far too long. "
            'Look for a quotation mark (") that is never closed.'
        ) from None
    width = width_of(rows)
    return Sheet(
        name=source.name,
        source=source.name,
        title=PurePath(source.name).stem,
        rows=[row[:width] for row in rows],
        numbers=numbers,
        width=width,
        encoding=encoding,
        separator=separator,
    )


def separator_of(text: str) -> str:
    """The separator under which the most headers of a planner's table are recognised."""
    return sniff_separator(text, SEPARATORS, recognised)


def _is_spaced_numbers(text: str) -> bool:
    """As NumPy and MATLAB save a matrix."""
    head = text[:SAMPLE_LENGTH]
    return " " in head.strip() and bool(SPACED_NUMBERS.fullmatch(head))


def _swallows_rows(cell: str, separator: str) -> bool:
    """An address may take several lines, but they are not full of separators and numbers."""
    mark = re.escape(separator)
    return bool(re.search(rf"\n.*{mark}-?\d[\d.,]*{mark}-?\d", cell))


def _decoded(source: Source, encoding: str | None) -> tuple[str, str]:
    data = source.data
    if encoding in (None, "utf-16"):
        if b"\0" in data[:16] or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return decode(data), "utf-16"
        if encoding is None and (text := mostly_utf8(data)) is not None:
            return text.lstrip("\ufeff").rstrip("\x1a\x00"), "utf-8"
    if encoding is None:
        encoding = code_page(data)
        if encoding == WESTERN:
            return decode(data), WESTERN
    try:
        return data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\x00"), encoding
    except (UnicodeDecodeError, LookupError):
        raise InputError(
            f"{source.name} is not text in {ENCODINGS.get(encoding, encoding)}. Choose another encoding."
        ) from None
