"""How long the site takes to refuse a file that is past a limit, and how far its memory rises meanwhile.

    python -m benchmarks.site.refusals

Each file goes to the API of a new site. The last word of each line is the limit that refused the file.
"""

import io
import re
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import httpx
import psutil
import xlsxwriter

from benchmarks.harness import command_parser
from benchmarks.site.memory import peak_megabytes
from tests.support.servers.server import Server
from tests.support.servers.visitor import Visitor

VRP = b"NAME : big\nTYPE : TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : %s\nNODE_COORD_SECTION\n"
SHEET = "xl/worksheets/sheet1.xml"


def workbook(row: bytes, times: int) -> bytes:
    """A sound workbook whose sheet repeats `row`, with each "#" replaced by the row's number."""
    xlsxwriter.Workbook(blank := io.BytesIO(), {"in_memory": True}).close()
    with (
        zipfile.ZipFile(blank) as template,
        zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for name in set(template.namelist()) - {SHEET}:
            archive.writestr(name, template.read(name))
        head, tail = template.read(SHEET).split(b"<sheetData/>")
        with archive.open(SHEET, "w") as sheet:
            sheet.write(head + b"<sheetData>")
            for number in range(1, times):
                sheet.write(row.replace(b"#", b"%d" % number))
            sheet.write(b"</sheetData>" + tail)
    return packed.getvalue()


FILES: dict[str, Callable[[], bytes]] = {
    "400 MB": lambda: b"1 2 3\n" * 66_000_000,
    "a header of a billion nodes": lambda: VRP % (10**9, b"EUC_2D") + b"1 2 3\n",
    "VRPLIB, 140 MB under a small header": lambda: VRP % (5, b"EUC_2D") + b"1 2 3\n" * 23_000_000,
    "VRPLIB, a matrix of 8,000": lambda: VRP % (8000, b"EXPLICIT") + (b"1 " * 8000 + b"\n") * 8000,
    "CSV, 140 MB of stops": lambda: b"id,x,y\n" + b"12345,20,30.5\n" * 10_000_000,
    "CSV, one stop too many": lambda: b"id,x,y\n" + b"".join(b"%d,1,2\n" % at for at in range(100_002)),
    "CSV, a matrix of 8,000": lambda: (b"1," * 8000 + b"1\n") * 8001,
    "JSON, 140 MB of jobs": lambda: b'{"jobs": [' + b'{"id": 1, "location": [1, 2]},' * 4_600_000,
    "JSON, 140 MB of brackets": lambda: b'{"jobs": [' + b"[" * 140_000_000,
    "xlsx, a million rows": lambda: workbook(
        b'<row><c r="A#"><v>1</v></c><c r="B#"><v>1</v></c></row>', 10**6
    ),
    "xlsx, 600 MB unpacked": lambda: workbook(b" " * 10**6, 600),
}


def main() -> None:
    command_parser(__doc__).parse_args()
    for name, make in FILES.items():
        with tempfile.TemporaryDirectory() as home, Server(Path(home), workers=0) as server:
            headers = {"Authorization": f"Bearer {Visitor(server).token()}"}
            site, data = psutil.Process(server.process.pid), make()
            before, began = peak_megabytes(site), time.monotonic()
            address, files = f"{server.url}/api/instances", {"file": io.BytesIO(data)}
            message = httpx.post(address, files=files, headers=headers, timeout=120, trust_env=False).text
            took, peak = time.monotonic() - began, peak_megabytes(site)
            if not (limit := re.search(r"ROUTEFRONT_\w+", message)):
                raise SystemExit(f"{name}: no limit refused it. The site answered {message[:200]}")
            print(f"{name}: {took:.2f} s, {before:.0f} to {peak:.0f} MB, {limit[0]}")


if __name__ == "__main__":
    main()
