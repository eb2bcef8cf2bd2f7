"""Tell whether a file holds tables, and open it as sheets."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from solver.errors import InputError
from solver.formats.base import InputFile
from solver.formats.registry import instance_format_of, plan_format_of
from solver.formats.workbooks import is_workbook
from solver.limits import CELLS
from solver.tables.headers.matching import concepts_of, meanings, recognised
from solver.tables.recipe import Decoding, Recipe
from solver.tables.sheets.delimited import read_text, separator_of
from solver.tables.sheets.sheet import Sheet, Source
from solver.tables.sheets.workbooks import read_workbook
from solver.text.delimited import HEADER_ROWS, SAMPLE_LENGTH, sample
from solver.text.lines import decode, line_with_control_code

OTHER_DOCUMENTS = ("<", "%PDF", "{\\rtf")


def sheets_of(sources: Iterable[Source], recipe: Recipe | None = None) -> list[Sheet]:
    """Open the sources, and return every sheet that holds anything.

    `recipe` may choose the encoding and the separator of a text file. Raises `InputError` if a source cannot
    be opened, is empty or is too large.
    """
    sheets: dict[str, Sheet] = {}
    for source in sources:
        for sheet in _opened(source, (recipe or Recipe()).decodings.get(source.name, Decoding())):
            name = sheet.name if sheet.name not in sheets else f"{sheet.name} ({len(sheets) + 1})"
            sheets[name] = replace(sheet, name=name)
    return list(sheets.values())


def looks_like_table(data: bytes) -> bool:
    """True of any workbook, even a damaged one, and of no benchmark file or plan, even one with tabs."""
    if is_workbook(data):
        return True
    file = InputFile(data, head_only=True)
    text = file.text[:SAMPLE_LENGTH]
    if line_with_control_code(text) or text.lstrip().startswith((*OTHER_DOCUMENTS, "{", "[{", "[\n", "[[")):
        return False
    rows = sample(text, separator_of(text))
    if not file.lines:
        return False
    if (format := instance_format_of(file)) and not format.may_be_a_table(file):
        return False
    if plan_format_of(file) and not any(map(_gives_places, rows[:HEADER_ROWS])):
        return False
    if any(recognised(row) > 1 for row in rows[:HEADER_ROWS]):
        return True
    if rows and len(rows[0]) == 1 and _heads_a_list(rows[0][0]):
        return True
    alike = max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)
    return alike > max(len(rows) / 2, 1)


def _heads_a_list(title: str) -> bool:
    """It may be a table's only header. "Depot" or "Shop 1" is more likely the first of the places."""
    fields = {found.field for found in meanings(title, "stops")}
    is_place = "depot" in concepts_of(title) or any(map(str.isdigit, title))
    return "address" in fields or bool(fields & {"id", "name"} and not is_place)


def _gives_places(header: list[str]) -> bool:
    """A table of stops may well say which route serves each today."""
    return any(
        found.field in ("lat", "x", "lat_lon") for title in header for found in meanings(title, "stops")
    )


def _opened(source: Source, decoding: Decoding) -> list[Sheet]:
    if is_workbook(source.data):
        sheets = read_workbook(source)
    elif decode(source.data[:400]).lstrip().startswith(OTHER_DOCUMENTS):
        raise InputError(
            f"{source.name} is a web page or a document, whatever its name says. "
            "Open it in a spreadsheet program and save it as xlsx or CSV."
        )
    else:
        sheets = [read_text(source, decoding)]
    if not (sheets := [sheet for sheet in sheets if sheet.rows]):
        raise InputError(f"{source.name} is empty.")
    for sheet in sheets:
        CELLS.check(sheet.width * len(sheet.rows), sheet.name, "Remove the columns that are not needed.")
    return sheets
