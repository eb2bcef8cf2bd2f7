"""The tabs of xlsx, xls and ods files, with each cell as the text that a person would type for it."""

from datetime import date, datetime, time, timedelta
from pathlib import PurePath

from solver.formats.workbooks import tabs_of
from solver.tables.cells.numerals import StoredNumber
from solver.tables.sheets.sheet import Sheet, Source, width_of
from solver.text.cells import trimmed

# A time of 24:00 or later is stored as a moment in the first days of the spreadsheet's calendar.
DAY_ZERO, FIRST_REAL_DAY = datetime(1899, 12, 31), datetime(1900, 2, 1)


def read_workbook(source: Source) -> list[Sheet]:
    tabs = tabs_of(source.data, source.name)
    sheets = []
    for tab in tabs:
        title, rows = tab.title, {number: list(map(_text, row)) for number, row in tab.rows.items()}
        rows = {number: row for number, row in rows.items() if any(row)}
        width = width_of(list(rows.values()))
        sheets.append(
            Sheet(
                name=f"{source.name}: {title}" if len(tabs) > 1 else source.name,
                source=source.name,
                title=title if len(tabs) > 1 else f"{PurePath(source.name).stem} {title}",
                rows=[row[:width] for row in rows.values()],
                numbers=list(rows),
                width=width,
                hidden=tab.hidden,
                hidden_rows=tab.hidden_rows,
                merges=tab.merges,
                beyond=tab.beyond,
            )
        )
    return sheets


def _text(cell: object) -> str:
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
            if moment < FIRST_REAL_DAY:
                return _clock(moment - min(DAY_ZERO, datetime.combine(moment, time())))
            if not isinstance(cell, datetime):
                return cell.isoformat()
            return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds").removesuffix(":00")
    return ""


def _clock(since_midnight: timedelta) -> str:
    total = round(since_midnight.total_seconds())
    minutes, seconds = divmod(abs(total), 60)
    return f"{'-' if total < 0 else ''}{minutes // 60}:{minutes % 60:02}" + (
        f":{seconds:02}" if seconds else ""
    )
