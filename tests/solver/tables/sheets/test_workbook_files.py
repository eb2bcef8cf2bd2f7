"""What a workbook holds beside its values, in each format.

LibreOffice calculated and saved the files in `saved`. Each `lookup` has these rows, of which the last is
hidden, and a hidden sheet. `stray.xls` has a small table, and a letter in its last cell.

    id  type   name     x   y   demand  earliest  latest      check
    D   depot  Yard     0   0
    A          Café...  10  0   2.5     8:00      12:00       =1/0
    B          =""      0   10  =2*2    9:00      (merged)
    C          Mill     5   5   1       10:00     =VLOOKUP(...), which finds nothing
    E          Inn      7   7   1       10:00     11:00
"""

import io
import re
import struct
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from solver import InputError
from solver.formats.workbooks import NO_RESULT, tabs_of
from solver.tables import Source, sheets_of
from tests.support.sheets import as_workbook, instance

SAVED = Path(__file__).parents[1] / "saved"
ROWS = [["id", "x", "y"], *([f"s{at}", at, at % 7] for at in range(300))]


def sheets(data):
    return sheets_of([Source("book", data)])


def zipped(parts):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def xlsx(rows=ROWS, **cells):
    book = openpyxl.load_workbook(io.BytesIO(as_workbook(Stops=rows)))
    for place, value in cells.items():
        book.active[place] = value
    book.save(out := io.BytesIO())
    return out.getvalue()


def rewritten(data, change):
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    return zipped({name: change(xml) if "worksheets" in name else xml for name, xml in parts.items()})


def ods_row(*cells, gap=0, repeats=1, across=1):
    empty = f'<t:table-cell t:number-columns-repeated="{gap}"/>' if gap else ""
    filled = (
        f'<t:table-cell t:number-columns-repeated="{across}"><x:p>{cell}</x:p></t:table-cell>'
        for cell in cells
    )
    return f'<t:table-row t:number-rows-repeated="{repeats}">{empty}{"".join(filled)}</t:table-row>'


def ods(*more):
    names = {"o": "office", "t": "table", "x": "text"}
    spaces = " ".join(f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in names.items())
    table = f'<t:table t:name="Stops">{"".join([*(ods_row(*row) for row in ROWS), *more])}</t:table>'
    body = f"<o:body><o:spreadsheet>{table}</o:spreadsheet></o:body>"
    return zipped({"content.xml": f"<o:document-content {spaces}>{body}</o:document-content>"})


def xlsb(*rows, merge=()):
    """Each row is its index, whether it is hidden, and by column its numbers, or None for #N/A."""

    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    sheet = record(129) + record(148, bytes(16)) + record(145)
    for at, hidden, cells in rows:
        sheet += record(0, struct.pack("<IIHBBBI", at, 0, 300, 0, 0x10 * hidden, 0, 0))
        for column, value in cells.items():
            place = struct.pack("<II", column, 0)
            sheet += (
                record(3, place + b"\x2a") if value is None else record(5, place + struct.pack("<d", value))
            )
    sheet += record(146)
    if merge:
        sheet += record(177, struct.pack("<I", 1)) + record(176, struct.pack("<4I", *merge)) + record(178)
    listed = record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Stops"))
    link = '<Relationship Id="rId1" Target="worksheets/sheet1.bin"/>'
    return zipped(
        {
            "xl/workbook.bin": record(131) + record(143) + listed + record(144) + record(157) + record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
            "xl/worksheets/sheet1.bin": sheet + record(130),
        }
    )


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_errors_merged_cells_and_hidden_rows_are_seen(extension):
    stops, old = sheets((SAVED / f"lookup.{extension}").read_bytes())
    assert stops.row(3) == ["A", "", "Café  Müller", "10", "0", "2.5", "8:00", "12:00", "#DIV/0!"]
    assert stops.row(4) == ["B", "", "", "0", "10", "4", "9:00", "12:00", ""]
    assert stops.row(5)[7] == "#N/A"
    assert (stops.hidden_rows, stops.hidden, old.hidden) == ({6}, False, True)
    assert old.row(1)[2:] == ["2026-03-01", "2026-03-01 08:30", "25:00"]


def test_empty_text_is_no_result_in_an_xls_file_that_a_library_wrote():
    # Such a file has no ExtSST. Here that record, of kind 0xFF and 10 bytes, gets an unknown kind.
    data = (SAVED / "lookup.xls").read_bytes().replace(b"\xff\x00\x0a\x00", b"\xfe\x00\x0a\x00")
    assert sheets(data)[0].row(4)[2] == NO_RESULT


def test_they_are_seen_in_xlsb_too():
    data = xlsb((0, False, {0: 1, 1: 5}), (1, True, {0: 2}), (2, False, {0: 3, 1: None}), merge=(0, 1, 1, 1))
    (sheet,) = sheets(data)
    assert (sheet.rows, sheet.hidden_rows) == ([["1", "5"], ["2", "5"], ["3", "#N/A"]], {2})


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: xml,
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: re.sub(r'(r="\w+") (t="\w+")', r"\2 \1", xml),
    ],
    ids=["as it is", "with prefixes", "without places", "in another order"],
)
def test_xlsx_as_other_programs_write_it(change):
    data = rewritten(xlsx(ROWS[:3], B2="#REF!", C3="=B3*2"), change)
    assert sheets(data)[0].rows[1:] == [["s0", "#REF!", "0"], ["s1", "1", NO_RESULT]]


@pytest.mark.parametrize(("stored", "read"), [((0, 0), [NO_RESULT] * 2), ((0, 2), ["0", "2"])])
def test_the_zero_that_stands_in_for_every_result_is_not_a_result(stored, read):
    with xlsxwriter.Workbook(out := io.BytesIO()) as book:
        tab = book.add_worksheet()
        for at, value in enumerate(stored):
            tab.write_formula(0, at, "=1+1", None, value)
    assert sheets(out.getvalue())[0].rows == [read]


STRAYS = {
    "xlsx column": (lambda: xlsx(XFD3="x"), "column XFD"),
    "xlsx row": (lambda: xlsx(A1048576=" "), "row 1,048,576"),
    "xlsx corner": (lambda: xlsx(XFD1048576="#N/A"), "column XFD and row 1,048,576"),
    "ods column": (lambda: ods(ods_row("x", gap=16383)), "column XFD"),
    "ods corner": (lambda: ods(ods_row(repeats=79_000), ods_row("x", gap=1023)), "column AMJ and row 79,302"),
}


@pytest.mark.parametrize("where", STRAYS)
def test_a_stray_cell_is_left_out_and_takes_no_memory(where):
    make, beyond = STRAYS[where]
    data = make()
    tracemalloc.start()
    try:
        (tab,) = tabs_of(data, "book")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    # The whole rectangle has millions of cells, and a list takes 8 bytes for each.
    assert (tab.beyond, peak < 10e6) == (beyond, True)
    assert instance(stops=data).size == 300


def test_a_stop_far_below_the_others_is_no_stray():
    assert instance(stops=xlsx(A5000="last", B5000=1, C5000=2)).ids[-1] == "last"


@pytest.mark.parametrize(
    ("make", "words"),
    [
        ((SAVED / "stray.xls").read_bytes, "column IV and row 65,536"),
        (lambda: xlsb((0, False, {0: 1}), (1_048_575, False, {16_383: 1})), "column XFD and row 1,048,576"),
        (lambda: xlsx(A1048576="x", B1048576="y"), "column C and row 1,048,576"),
        (lambda: ods(ods_row("x", repeats=1_000_000, across=1000)), "ROUTEFRONT_MAX_STOPS"),
        (lambda: ods(ods_row("x", repeats=10_000, across=16_000)), "ROUTEFRONT_MAX_CELLS"),
    ],
)
def test_a_sheet_that_would_be_costly_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        sheets(make())
