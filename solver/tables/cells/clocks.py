"""Times of day, dates, windows and durations, as people write them in one cell."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from solver.model.units import DAY
from solver.tables.cells.numerals import LONGEST, numeral, ordinary
from solver.tables.headers.vocabulary import UNIT_OF
from solver.tables.schema.units import TIMES

CLOCK = re.compile(
    r"(?P<hour>\d{1,3})(?:(?P<mark>:|\.| ?h ?)(?P<minute>\d\d)(?:[:.](?P<second>\d\d(?:[.,]\d+)?))?)?"
    r" ?(?P<word>[ap]\.? ?m\.?|[ap]|uhr|h|hs|hrs|uur)?"
    r" ?(?:\+(?P<days>\d\d?) ?d(?:ays?)?)?"
)
ZONE = re.compile(r"(?<=:\d\d)(?:[.,]\d+)? ?(?:z|utc|(?P<sign>[-+])(?P<hours>\d\d):?(?P<minutes>\d\d)?)$")
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
DATED = re.compile(
    r"(?:[a-z]{3,9},? )??(?P<a>\d{1,4}|[a-z]{3,9})[-/. ]+(?P<b>\d\d?|[a-z]{3,9})[-/., ]+(?P<c>\d{4}|\d\d?)"
    r"(?:(?:t|,? +(?:at )?)(?P<time>.+))?"
)
BETWEEN = re.compile(r" ?(?:-+|~|/|;|\.\.+) ?| (?:to|until|bis|a|à|hasta|tot|and|y) |, ")
SEVERAL = [
    re.compile(each) for each in (r"[;|\n]", r"(?<=[\])]), ?", r"[,&+/]| (?:and|or|und|y|et|e) ", r" +")
]
ONE_SIDED = re.compile(r"(?:(?P<from>from|after|ab|desde|>=?)|before|by|until|bis|hasta|<=?) ?(?P<time>.+)")
SPAN = re.compile(r"(\d+(?:[.,]\d+)?) ?([a-z]*)\.? ?")
NAMED = {"noon": "12:00", "midday": "12:00", "midnight": "0:00"}


class Moment(NamedTuple):
    """A time of day, with its date and time zone if the cell gives them."""

    minutes: float
    """After midnight."""
    days: tuple[date, ...] = ()
    """Empty without a date. An ambiguous date gives two: with the day first, and with the month first."""
    zone: int | None = None
    """Minutes ahead of UTC."""
    remark: str = ""
    """"date" if there is no time, "unix" for a Unix time, and "odd" for a time such as 8:60 or 25:00."""


@lru_cache(maxsize=8192)
def moment(cell: str) -> Moment | None:
    """Parse a clock time, a date, or both. A bare number gives None."""
    if len(cell) > LONGEST:
        return None
    text = _tidy(cell)
    if found := _clock(NAMED.get(text, text)):
        return found
    if not (dated := DATED.fullmatch(text)) or not (days := _days(dated["a"], dated["b"], dated["c"])):
        return None
    if not dated["time"]:
        return Moment(0, days, remark="date")
    time, zone = dated["time"], None
    if zoned := ZONE.search(time):
        time = time[: zoned.start()]
        zone = (int(zoned["hours"] or 0) * 60 + int(zoned["minutes"] or 0)) * (
            -1 if zoned["sign"] == "-" else 1
        )
        if not -12 * 60 <= zone <= 14 * 60 or (
            zoned["sign"] == "-" and time.count(":") < 2 and "t" not in text
        ):
            return None  # It is a window, as in "2024-05-01 8:00-11:00".
    found = _clock(time) or _clock(f"{time} h")
    return found and found._replace(days=days if days[0].year >= 1900 else (), zone=zone)


@lru_cache(maxsize=8192)
def sides(cell: str) -> tuple[str, str] | None:
    """The two ends of a window such as "13:05-14:05", "9 to 11 am" or "before 12:00". One may be empty."""
    if len(cell) > 2 * LONGEST:
        return None
    text = _tidy(cell).strip("[]() ")
    if moment(text):
        return None
    for cut in BETWEEN.finditer(text):
        first = re.sub("^(from|von|de|between) ", "", text[: cut.start()])
        second = text[cut.end() :]
        if (first or second) and all(not side or _is_time(side) for side in (first, second)):
            return _completed(first, second) if first or moment(second) else None
    if (one := ONE_SIDED.fullmatch(text)) and _is_time(one["time"]):
        return (one["time"], "") if one["from"] else ("", one["time"])
    return None


def windows_in(cell: str) -> list[str]:
    """The windows of a cell such as "8:00-10:00; 14:00-16:00". Empty if it holds anything else."""
    if sides(cell):
        return [cell]
    for between in SEVERAL:
        parts = [part.strip() for part in between.split(cell) if part.strip()]
        if parts and all(map(sides, parts)):
            return parts
    return []


def span(cell: str) -> float | None:
    """The minutes in "0:15", "0:15:30", "15 min" or "1 h 30". A bare number has no unit, and gives None."""
    if len(cell) > LONGEST:
        return None
    text = _tidy(cell).removeprefix("pt").removeprefix("0 days ")
    if ":" in text:
        found = _clock(text, most_hours=1000)
        return found.minutes if found else None
    parts = SPAN.findall(text)
    if not parts or SPAN.sub("", text) or not parts[0][1]:
        return None
    units = ["min" if word in ("m", "") else UNIT_OF.get(word, "") for _, word in parts]
    if not set(units) <= TIMES.keys() or len(set(units)) < len(units):
        return None
    return sum(
        float(n.replace(",", ".")) * TIMES[unit].factor for (n, _), unit in zip(parts, units, strict=True)
    )


def _tidy(cell: str) -> str:
    return " ".join(ordinary(cell).casefold().split()).removeprefix("'")


def _is_time(side: str) -> bool:
    return bool(moment(side) or (side[0].isdigit() and (number := numeral(side)) and not number.unit))


def _completed(first: str, second: str) -> tuple[str, str]:
    """Apply what one end says to the other: the pm of "1-3 pm", or the date of "5/1/24 8:00-9:00"."""
    start, end, last = moment(first), moment(second), CLOCK.fullmatch(second)
    if start and end and start.days and not end.days and (dated := DATED.fullmatch(first)) and dated["time"]:
        return first, first[: dated.start("time")] + second
    if end and last and last["word"] and (own := CLOCK.fullmatch(first)) and not own["word"]:
        for word in (last["word"], "am"):
            if (tried := moment(f"{first} {word}")) and tried.minutes <= end.minutes:
                return f"{first} {word}", second
    return first, second


def _clock(text: str, most_hours: int = 48) -> Moment | None:
    found = CLOCK.fullmatch(text)
    if not found or not (found["word"] or found["second"] or found["mark"] not in (None, ".")):
        return None
    if found["mark"] == "." and found["second"] and not found["word"] and int(found["hour"]) > 24:
        return None
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    second = float((found["second"] or "0").replace(",", "."))
    if (half := (found["word"] or " ")[0]) in "ap":
        if hour > 12 and (half == "a" or hour > 23):
            return None
        hour = hour % 12 + 12 * (half == "p")
    if hour > most_hours or minute > 60 or second >= 60:
        return None
    minutes = hour * 60 + minute + second / 60
    remark = "odd" if minute == 60 or minutes > DAY else ""
    return Moment(minutes + DAY * int(found["days"] or 0), remark=remark)


def _days(*parts: str) -> tuple[date, ...]:
    named = [at for at, part in enumerate(parts) if not part.isdecimal()]
    if any(parts[at][:3] not in MONTHS for at in named) or len(named) > 1:
        return ()
    a, b, c = (int(part) if part.isdecimal() else MONTHS.index(part[:3]) + 1 for part in parts)
    year = c if c > 99 else c + 2000
    if len(parts[0]) == 4 and parts[0].isdecimal():
        orders = [(a, b, c)]
    elif len(parts[2]) == 1:
        orders = []
    else:
        day_first, month_first = (year, b, a), (year, a, b)
        orders = [month_first] if named == [0] else [day_first] if named == [1] else [day_first, month_first]
    days = []
    for order in dict.fromkeys(orders):
        try:
            days.append(date(*order))
        except ValueError:
            continue
    return tuple(days)
