"""Latitudes and longitudes, as people write them in one cell."""

import re

from solver.tables.cells.numerals import LONGEST, PLAIN, ordinary

SAME_PLACE = 1e-3
"""Another table may repeat a depot's coordinates with fewer decimals."""

PART = r"\d+(?:[.,]\d+)?"
ANGLE = re.compile(
    rf"'?(?P<before>[-+NSEW]?) ?(?P<degrees>\d*[.,]\d+(?:E[-+]\d+)?|\d+) ?"
    rf"(?:(?:°|D|:| ) ?(?:(?P<minutes>{PART}) ?['\u2032: ]? ?"
    rf"(?:(?P<seconds>(?<![\d.,]){PART}) ?(?:\"|''|\u2032+)?)?)?)?"
    r" ?(?P<after>[NSEW]?)"
)
POINT = re.compile(r"POINT ?\((\S+) (\S+)\)")
# Separators between two angles, with the most certain first. A comma without a space may be a decimal comma.
BETWEEN = (r" ?[;/|] ?", ", ", r"(?<=[NSEW]) ", " ", ",")


def angle(cell: str) -> float | None:
    """Decimal degrees from a cell such as "-1.25", "1,25 W" or 1°15'0"W, or None."""
    if PLAIN.fullmatch(cell):
        return float(cell)
    if len(cell) > LONGEST or not (found := ANGLE.fullmatch(ordinary(cell).upper())):
        return None
    degrees, minutes, seconds = (
        float((found[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    if minutes >= 60 or seconds > 60 or (found["minutes"] and not found["degrees"].isdecimal()):
        return None
    negative = {found["before"], found["after"]} & {"-", "S", "W"}
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if negative else 1)


def pair(cell: str) -> tuple[float, float] | None:
    """Two angles in the order written, as in "(51.75, -1.25)" or "POINT (-1.25 51.75)"."""
    text = ordinary(cell[: 2 * LONGEST]).upper()
    point = POINT.fullmatch(text)
    text = " ".join(point.groups()) if point else text.strip("()[] ")
    for between in BETWEEN:
        parts = re.split(between, text)
        if between == "," and len(parts) == 4:
            parts = [",".join(parts[:2]), ",".join(parts[2:])]
        if len(parts) == 2 and (a := angle(parts[0])) is not None and (b := angle(parts[1])) is not None:
            return (a, b) if between != "," or "." in text or text.count(",") > 1 else None
    return None
