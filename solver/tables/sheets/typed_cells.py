"""The text that a person would type for a value of a workbook or a data frame."""

import math
from collections.abc import Collection, Mapping, Set
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum

import numpy as np

from solver.tables.cells import clocks
from solver.tables.cells.numerals import StoredNumber, numeral
from solver.text.cells import trimmed

# A time of 24:00 or later is stored as a moment in the first days of the spreadsheet's calendar.
DAY_ZERO, FIRST_REAL_DAY = datetime(1899, 12, 31), datetime(1900, 2, 1)


def workbook_text(cell: object) -> str:
    match cell:
        case str():
            return trimmed(cell)
        case bool():
            return "TRUE" if cell else "FALSE"
        case int() | float():
            return StoredNumber(int(cell) if abs(cell) < 1e18 and cell == int(cell) else f"{cell:.15g}")
        case timedelta():
            return _clock(cell)
        case time():
            return _clock(datetime.combine(DAY_ZERO, cell) - DAY_ZERO)
        case date():
            moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
            if moment.replace(tzinfo=None) < FIRST_REAL_DAY:
                moment = moment.replace(tzinfo=None)
                return _clock(moment - min(DAY_ZERO, datetime.combine(moment, time())))
            if not isinstance(cell, datetime):
                return cell.isoformat()
            return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds").removesuffix(":00")
    return ""


def python_text(value: object) -> str:
    """Like `workbook_text`, for any value of Python, NumPy or pandas. A missing value gives an empty cell."""
    match value:
        case np.datetime64() | np.timedelta64():
            return python_text(value.astype(f"{value.dtype.kind}8[us]").item())
        case float():
            return "" if math.isnan(value) else workbook_text(value)
        case Enum():
            return python_text(value.value)
        case str() | bool():
            return workbook_text(value)
        case int():
            return StoredNumber(value)
        case np.floating() | Decimal():
            return python_text(float(str(value)))  # By its digits, so that a float32 of 0.1 stays 0.1.
        case np.generic() | np.ndarray():
            return python_text(value.tolist())
        case _ if value is None or type(value).__name__ in ("NAType", "NaTType"):
            return ""
        case timedelta():
            # With its seconds, since "12:30" in a matrix could also be minutes and seconds.
            text = _clock(value)
            return text if text.count(":") == 2 else f"{text}:00"
        case time():
            return workbook_text(value.replace(tzinfo=None))
        case date():
            return workbook_text(value)
        case bytes():
            return trimmed(value.decode(errors="replace"))
        case Collection() if not isinstance(value, Mapping):
            return _listed(value)
    return trimmed(str(value))


def _listed(values: Collection[object]) -> str:
    """Two numbers or times are a pair, such as a window. Anything else is a list, such as of skills."""
    texts = [python_text(value) for value in values]
    if isinstance(values, Set):
        texts.sort()
    elif len(texts) == 2 and any(texts) and all(not t or numeral(t) or clocks.moment(t) for t in texts):
        return ", ".join(texts) if all(texts) else f"from {texts[0]}" if texts[0] else f"until {texts[1]}"
    texts = list(filter(None, texts))
    return texts[0] if len(texts) == 1 else "; ".join(texts)


def _clock(since_midnight: timedelta) -> str:
    total = round(since_midnight.total_seconds())
    minutes, seconds = divmod(abs(total), 60)
    return f"{'-' if total < 0 else ''}{minutes // 60}:{minutes % 60:02}" + (
        f":{seconds:02}" if seconds else ""
    )
