"""A number as people write it: with either decimal mark, grouped digits, a currency or a unit."""

import re
import unicodedata
from typing import Literal, NamedTuple

from solver.tables.headers.vocabulary import BLANK, folded

Mark = Literal[".", ","]
PLAIN = re.compile(r"-?[0-9]+(\.([0-9]{1,2}|[0-9]{4,}))?")
CURRENCY = r"(?:[$€£¥₹]|R\$|EUR|USD|GBP|CHF)"
WRITTEN = re.compile(
    rf"'?(?P<sign>[-+]?) ?{CURRENCY}? ?(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?[.,]?)"
    rf"(?P<power>[eE][-+]?[0-9]{{1,3}})? ?(?:{CURRENCY}|(?P<unit>[^\W\d_][\w/]*)\.?)?"
)
LONGEST = 60
NO_ROAD = re.compile(
    r"null|none|nan|\+?inf(inity)?|\N{INFINITY}|x|closed|blocked|impossible|unreachable|"
    r"no ?(road|route|path|connection)( found)?|zero_results|(route_)?not_found"
)
# Excel writes its errors in the user's language: #VALUE!, #¿NOMBRE?, #N/D. Some have neither a slash nor
# a closing mark. A column that is too narrow is copied as ####, and LibreOffice numbers some errors.
ERROR = re.compile(
    r"#[¡¿]?[^\W\d][\w/. ]{1,20}[!?]|#[^\W\d]{1,2}/[^\W\d]{1,2}|#{3,}|"
    r"(Err|Error|Fehler|Erreur|Fout) ?: ?5\d\d|"
    r"#(NV|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ|GETTING_DATA)"
)


def _form(mark: str, group: str) -> re.Pattern[str]:
    # In India, digits beyond the thousands go in pairs.
    grouped = rf"[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}(?!,)"
    return re.compile(rf"(?:{grouped}|\d*)(?:[{mark}]\d*)?")


FORMS: dict[Mark, re.Pattern[str]] = {".": _form(".", ","), ",": _form(",", ".")}


class StoredNumber(str):
    """A number that a workbook holds as a number, so that its point is surely a decimal point."""

    __slots__ = ()


class Numeral(NamedTuple):
    """A number's value with a decimal point, and with a decimal comma. None where it cannot be read so."""

    by_point: float | None
    by_comma: float | None
    unit: str = ""
    """The word after it."""

    @property
    def is_ambiguous(self) -> bool:
        return self.by_point is not None and self.by_comma is not None and self.by_point != self.by_comma

    def value(self, mark: Mark = ".") -> float:
        first, second = (self.by_point, self.by_comma) if mark == "." else (self.by_comma, self.by_point)
        return first if first is not None else second or 0.0


def is_blank(cell: str) -> bool:
    return len(cell) < 5 and cell.casefold() in BLANK


def is_error(cell: str) -> bool:
    """Whether it is what a spreadsheet shows for a formula that has failed."""
    return cell[:1] in "#EF" and bool(ERROR.fullmatch(cell))


def says_no_road(cell: str) -> bool:
    """Whether a cell of a matrix says that there is no road, as "null" or "no route" does."""
    return len(cell) < LONGEST and bool(NO_ROAD.fullmatch(folded(cell)))


def numeral(cell: str) -> Numeral | None:
    """Parse a number, or return None if the cell is not a number."""
    if len(cell) > LONGEST:
        return None
    if isinstance(cell, StoredNumber) and cell[-1].isdigit():
        return Numeral(float(cell), float(cell))
    if plain := PLAIN.fullmatch(cell):
        return Numeral(float(cell), None if plain[1] else float(cell))
    if not (written := WRITTEN.fullmatch(ordinary(cell))):
        return None
    by_point, by_comma = (_value(written, mark) for mark in FORMS)
    return (
        None if by_point is None and by_comma is None else Numeral(by_point, by_comma, written["unit"] or "")
    )


def is_bare(cell: str) -> bool:
    """Whether it is a number without a unit."""
    found = numeral(cell)
    return found is not None and not found.unit


def ordinary(cell: str) -> str:
    """The cell with ASCII digits, spaces, minus signs and apostrophes in place of their Unicode variants."""
    if cell.isascii():
        return cell
    text = unicodedata.normalize("NFKC", cell.replace("\xba", "\xb0"))
    return re.sub("[\u2010-\u2015\u2212]", "-", text).replace("\u2019", "'")


def _value(written: re.Match[str], mark: Mark) -> float | None:
    digits = written["digits"]
    if not FORMS[mark].fullmatch(digits) or digits.count(mark) > 1:
        return None
    if written["power"] and ("," if mark == "." else ".") in digits:
        return None
    bare = re.sub(rf"[^0-9{mark}]", "", digits).replace(",", ".")
    return float(written["sign"] + bare + (written["power"] or ""))
