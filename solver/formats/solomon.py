"""Solomon's format, which Gehring and Homberger's files share: a name, the fleet, and one row per node."""

import re
from collections.abc import Sequence

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.nodes import BenchmarkNodes
from solver.formats.size_checks import screen_rows
from solver.model import Instance, VehicleType
from solver.text.lines import Line
from solver.text.values import CLOSES, DEMAND, OPENS, SERVICE, NumberTable, X, Y, positive, vehicle_count

FLEET_HEADING = re.compile(r"(VEHICLE|VEHICLE\s+NUMBER\b[^,;]*|NUMBER\s+CAPACITY)$", re.IGNORECASE)
PLACES_HEADING = re.compile(r"(CUSTOMER|CUST(OMER)?\.?\s+NO\b.*)$", re.IGNORECASE)
HEADER_LINES = 12


def recognises(file: InputFile) -> bool:
    return _find(FLEET_HEADING, file.lines) is not None


def _lacks_customers(file: InputFile) -> bool:
    """A heading for vehicles with no customers below could begin a planner's table of vehicles."""
    return _find(PLACES_HEADING, file.lines) is None


def screen(file: InputFile) -> None:
    screen_rows(file.data, " ")


def read(file: InputFile) -> Instance:
    lines = file.lines
    fleet_at = _find(FLEET_HEADING, lines) or 0
    places_at = _find(PLACES_HEADING, lines, after=fleet_at)
    if places_at is None:
        raise InputError(
            "A CUSTOMER table must follow the vehicles of a Solomon file. Is the file cut short?",
            line=lines[fleet_at].number,
        )
    vehicles = _vehicles(lines[fleet_at:places_at])
    while places_at < len(lines) and PLACES_HEADING.match(lines[places_at].text):
        places_at += 1
    if places_at == len(lines):
        raise InputError("The CUSTOMER table has no rows. Is the file cut short?", line=lines[-1].number)
    table = NumberTable(lines[places_at:], (X, Y, DEMAND, OPENS, CLOSES, SERVICE))
    nodes = BenchmarkNodes(
        ids=table.ids,
        depots=[table.ids.index(0) if 0 in table.ids else 0],
        coordinates=table.values(X, Y),
        demand=table.values(DEMAND),
        service=table.values(SERVICE),
        windows=table.values(OPENS, CLOSES),
    )
    return nodes.instance(lines[fleet_at - 1].text if fleet_at else file.name, FORMAT.name, [vehicles])


def _find(heading: re.Pattern[str], lines: Sequence[Line], after: int = 0) -> int | None:
    return next(
        (at for at in range(after, min(HEADER_LINES, len(lines))) if heading.match(lines[at].text)), None
    )


def _vehicles(lines: Sequence[Line]) -> VehicleType:
    values = [
        (word, line.number)
        for line in lines
        for word in line.text.replace(":", " ").split()
        if word.upper() not in ("VEHICLE", "NUMBER", "CAPACITY")
    ]
    if len(values) != 2:
        raise InputError(
            f"Expected 2 values (number of vehicles, capacity), but found {len(values)}.",
            line=lines[-1].number,
        )
    (count, count_line), (capacity, capacity_line) = values
    return VehicleType(
        depot=0,
        count=vehicle_count(count, count_line),
        capacity=(positive(capacity, "capacity", capacity_line),),
    )


FORMAT = Format(
    name="Solomon", recognises=recognises, screen=screen, read=read, may_be_a_table=_lacks_customers
)
