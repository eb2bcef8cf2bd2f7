"""Bytes to text and text to lines, for every reader."""

import codecs
import re
from typing import NamedTuple

from solver.text.names import is_visible

LONGEST_QUOTE = 40
HEAD_BYTES = 400_000
# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
CONTROL_CODE = re.compile(r"[\x00-\x08\x0e-\x19]")


class Line(NamedTuple):
    number: int
    text: str
    """Never empty, and without space around it."""


def decode(data: bytes) -> str:
    """The text of a file. Without a byte-order mark it is UTF-8 or, failing that, Windows-1252."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1252", errors="replace")
    # Old DOS editors end a file with Ctrl-Z, and some transfers pad it with zeros.
    return text.lstrip("\ufeff").rstrip("\x1a\x00")


def encoding_of(data: bytes) -> str | None:
    """The encoding that the file's first bytes show, if they show one."""
    return next((name for mark, name in MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)


def head_of(data: bytes) -> str:
    """The text of a file's beginning. UTF-8 is cut between two letters, or it would read as Windows-1252."""
    end = HEAD_BYTES
    while end < len(data) and end > HEAD_BYTES - 3 and data[end] & 0xC0 == 0x80 and not encoding_of(data):
        end -= 1
    return decode(data[:end])


def line_with_control_code(text: str) -> int | None:
    """The line with the first control code. Binary files show one early, so later only zeros count."""
    at = code.start() if (code := CONTROL_CODE.search(text, 0, 4096)) else text.find("\0")
    return len(_rows(text[:at])) if at >= 0 else None


def lines_of(text: str) -> list[Line]:
    """The lines that are neither blank nor a # comment, numbered as an editor shows them."""
    rows = map(str.strip, _rows(text))
    return [Line(number, row) for number, row in enumerate(rows, 1) if row and row[0] != "#"]


def printable(text: str) -> str:
    """On one line, and without the control codes that a terminal would obey."""
    return "".join(filter(is_visible, " ".join(text.split())))


def quoted(text: str) -> str:
    """A piece of the user's file, short enough for a message."""
    return f'"{printable(text[:LONGEST_QUOTE])}{"..." if text[LONGEST_QUOTE:] else ""}"'


def _rows(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _unmarked_utf16(data: bytes) -> str | None:
    """Latin text in UTF-16 has a zero in every other byte."""
    even, odd = data[:16:2], data[1:16:2]
    if odd and all(even) and not any(odd):
        return "utf-16-le"
    if odd and all(odd) and not any(even):
        return "utf-16-be"
    return None
