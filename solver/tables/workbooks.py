"""The tabs of xlsx, xls and ods files, with each cell as the text that a person would type for it."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import PurePath

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from solver.errors import InputError
from solver.tables.sheets import MOST_CELLS, Sheet, Source, Stored, trimmed, width_of

ZIP, OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MOST_UNPACKED = 500_000_000
FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,8})"[^>/]*>')
# A time of 24:00 or later is stored as a moment in the first days of the spreadsheet's calendar.
DAY_ZERO, FIRST_REAL_DAY = datetime(1899, 12, 31), datetime(1900, 2, 1)


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OFFICE))


def read_workbook(source: Source) -> list[Sheet]:
    tabs = _tabs(source)
    sheets = []
    for title, hidden, cells in tabs:
        rows = {number: list(map(_text, row)) for number, row in enumerate(cells, 1) if set(row) != {""}}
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
                hidden=hidden,
            )
        )
    return sheets


def _tabs(source: Source) -> list[tuple[str, bool, list[list[object]]]]:
    """Those that hold anything: the title, whether it is hidden, and the cells."""
    try:
        if source.data.startswith(ZIP):
            _refuse_if_vast(source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        return [
            (tab.name, tab.visible != SheetVisibleEnum.Visible, [list(row) for row in cells])
            for tab in tabs
            if (cells := book.get_sheet_by_name(tab.name).to_python(skip_empty_area=False))
        ]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(f"{source.name} is locked with a password. Save a copy without one.") from None
    except BaseException:  # A panic in calamine's Rust is no `Exception`.
        raise InputError(
            f"{source.name} is damaged, or is not a workbook. Open it in a spreadsheet program and save it "
            "as xlsx or CSV. If it is a zip archive, unpack it first."
        ) from None


def _refuse_if_vast(source: Source) -> None:
    """Calamine allots the whole rectangle, so one stray cell in a far corner would take all memory."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
            raise InputError(f"{source.name} is too large once unpacked. Save the tables alone, as CSV.")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and (cells := FILLED_CELL.findall(archive.read(name))):
                column = max({letters for letters, _ in cells}, key=lambda text: (len(text), text))
                width = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(column)))
                if width * (height := int(cells[-1][1])) > MOST_CELLS:
                    raise InputError(
                        f"{source.name} has cells as far out as column {column.decode()} and row {height:,}, "
                        "which is too large to read. Delete whatever lies outside the table."
                    )


def _text(cell: object) -> str:
    match cell:
        case str():
            return trimmed(cell)
        case bool():
            return "TRUE" if cell else "FALSE"
        case int() | float():
            return Stored(int(cell) if abs(cell) < 1e18 and cell == int(cell) else f"{cell:.15g}")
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
    return f"{'-' * (total < 0)}{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
