"""Sartori and Buriol's format for shipments in real cities: keys, NODES, and a matrix of minutes."""

import re
from dataclasses import replace

import numpy as np

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.closed_legs import closed_legs_finding
from solver.formats.shipment_rows import COLUMNS, paired_nodes
from solver.formats.size_checks import SPLIT, screen_keyword_file, stated_count
from solver.formats.vrplib.dialect import reading_findings, refuse_unknown_rules
from solver.formats.vrplib.keywords import Keywords, Section
from solver.formats.vrplib.matrix import FULL, matrix_in
from solver.model import Instance, VehicleType
from solver.text.lines import quoted
from solver.text.values import NumberColumn, NumberTable, positive, whole

SIGNATURE = re.compile(r"(SIZE|ROUTE-TIME)\s*:[^,;]*$|(NODES)$", re.IGNORECASE)
SIZE = re.compile(r"\bSIZE\W*(\d+)", re.IGNORECASE)
HEADER_LINES = 50
# The last three only record how the instance was generated.
KEYS = {
    *("NAME", "LOCATION", "COMMENT", "TYPE", "SIZE", "ROUTE_TIME", "CAPACITY"),
    *("DISTRIBUTION", "DEPOT", "TIME_WINDOW"),
}
SECTIONS = ("NODES", "EDGES")
PLACE = (NumberColumn("latitude", signed=True), NumberColumn("longitude", signed=True))


def recognises(file: InputFile) -> bool:
    """Any two of its three own headings will do."""
    matches = filter(None, (SIGNATURE.match(line.text) for line in file.lines[:HEADER_LINES]))
    return len({(match[1] or match[2]).upper() for match in matches}) > 1


def screen(file: InputFile) -> None:
    size = stated_count(stated[1]) if (stated := SIZE.search(file.text)) else 0
    screen_keyword_file(file.data, "SIZE", size, matrix_remedy=SPLIT)


def read(file: InputFile) -> Instance:
    keywords = Keywords(file.lines, SECTIONS)
    _review(keywords)
    keys, sections = keywords.keys, keywords.sections
    size = whole(keys["SIZE"].text, "SIZE", keys["SIZE"].number, least=2)
    table = _table(sections["NODES"], size)
    nodes = paired_nodes(table, PLACE)
    rank = np.argsort(np.argsort(table.ids))  # The matrix is in order of id.
    nodes.distances = matrix_in(sections["EDGES"], FULL, size, "SIZE")[np.ix_(rank, rank)]
    nodes.metric = "explicit"
    nodes.findings += reading_findings(keywords, KEYS)
    nodes.findings += closed_legs_finding(list(map(str, table.ids)), nodes.distances)
    vehicles = VehicleType(
        depot=0, capacity=(positive(keys["CAPACITY"].text, "CAPACITY", keys["CAPACITY"].number),)
    )
    if key := keys.get("ROUTE_TIME"):
        horizon = positive(key.text, "ROUTE-TIME", key.number)
        if nodes.windows is not None and horizon < nodes.windows[nodes.depots[0], 1]:
            vehicles = replace(vehicles, latest=horizon)
    name = keys["NAME"].text if "NAME" in keys else ""
    instance = nodes.instance(name or file.name, FORMAT.name, [vehicles])
    return replace(instance, geographic=True, objective="vehicles")


def _review(file: Keywords) -> None:
    refuse_unknown_rules(file, KEYS, SECTIONS)
    if (problem := file.word("TYPE")) not in ("", "PDPTW"):
        raise InputError(
            f"TYPE {quoted(problem)} is not supported in a file with NODES and EDGES. Only PDPTW is.",
            line=file.keys["TYPE"].number,
        )
    for key in ("SIZE", "CAPACITY"):
        if key not in file.keys:
            raise InputError(f'The file has no {key}. Add a line "{key}: n" above NODES.')
    for section in SECTIONS:
        if section not in file.sections:
            raise InputError(f"The file ends without its {section}. Is it cut short?", line=file.last_line)


def _table(section: Section, size: int) -> NumberTable:
    table = NumberTable(section.rows, (*PLACE, *COLUMNS))
    if len(table.ids) != size:
        raise InputError(
            f"SIZE is {size:,}, but NODES has {len(table.ids):,} rows. It needs one for the depot and for "
            "every stop: fix the size, or check that the file is complete.",
            line=section.line,
        )
    for row in np.flatnonzero((np.abs(table.values(*PLACE)) > (90, 180)).any(axis=1))[:1]:
        raise InputError(
            f"Node {table.ids[row]} is not on the globe. "
            "A latitude lies between -90 and 90, and a longitude between -180 and 180.",
            line=section.rows[row].number,
        )
    return table


FORMAT = Format(name="Sartori & Buriol", recognises=recognises, screen=screen, read=read)
