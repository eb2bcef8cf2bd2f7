"""Li and Lim's format for shipments: a line for the fleet, and then one row per node."""

import re

from solver.formats.base import Format, InputFile
from solver.formats.shipment_rows import COLUMNS, paired_nodes
from solver.formats.size_checks import screen_rows
from solver.model import Finding, Instance, VehicleType
from solver.text.values import NumberTable, X, Y, number, positive, vehicle_count

FLEET = re.compile(r"[-+.\de]+(\s+[-+.\de]+){1,2}$")
ROW = re.compile(r"[-+.,\de]+(\s+[-+.,\de]+){8}$")


def recognises(file: InputFile) -> bool:
    """Cordeau's first line has four numbers, and a bare table's rows are all of one length."""
    return bool(FLEET.match(file.lines[0].text)) and any(ROW.match(line.text) for line in file.lines[1:4])


def screen(file: InputFile) -> None:
    screen_rows(file.data, " ")


def read(file: InputFile) -> Instance:
    line, (count, capacity, *rest) = file.lines[0].number, file.lines[0].text.split()
    vehicles = VehicleType(
        depot=0, count=vehicle_count(count, line), capacity=(positive(capacity, "capacity", line),)
    )
    nodes = paired_nodes(NumberTable(file.lines[1:], (X, Y, *COLUMNS)), (X, Y))
    # The published files have a speed of 1 or 0, and mean the same by both.
    if rest and (speed := number(rest[0], "speed", line)) not in (0, 1):
        nodes.findings.append(Finding(f"The speed of {speed:g} is ignored: travel time equals distance."))
    return nodes.instance(file.name, FORMAT.name, [vehicles])


FORMAT = Format(name="Li & Lim", recognises=recognises, screen=screen, read=read)
