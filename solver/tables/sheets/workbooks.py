"""The tabs of xlsx, xls and ods files, with each cell as the text that a person would type for it."""

from pathlib import PurePath

from solver.formats.workbooks import tabs_of
from solver.tables.sheets.sheet import Sheet, Source, width_of
from solver.tables.sheets.typed_cells import workbook_text


def read_workbook(source: Source) -> list[Sheet]:
    tabs = tabs_of(source.data, source.name)
    sheets = []
    for tab in tabs:
        title, rows = tab.title, {number: list(map(workbook_text, row)) for number, row in tab.rows.items()}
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
