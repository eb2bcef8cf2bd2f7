"""TSPLIB's instances, and VRPLIB's extension of them to fleets."""

import re
from collections.abc import Sequence

import numpy as np

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.closed_legs import closed_legs_finding
from solver.formats.nodes import BenchmarkNodes
from solver.formats.size_checks import LINES_PER_STOP, OTHER_ROWS, SPLIT, line_ends, stated_count
from solver.formats.vrplib import dialect
from solver.formats.vrplib.fleet import read_fleet
from solver.formats.vrplib.keywords import Keywords, Section
from solver.formats.vrplib.matrix import read_matrix
from solver.limits import MATRIX, STOPS
from solver.model import Finding, Floats, Instance, Metric, Rounding
from solver.text.lines import quoted
from solver.text.values import CLOSES, DEMAND, OPENS, SERVICE, NumberColumn, NumberTable, X, Y, number, whole

SIGNATURE = re.compile(
    r"(DIMENSION|EDGE_WEIGHT_TYPE|NODE_COORD_SECTION)\b[^,;]*$|(NAME|TYPE)\s*:", re.IGNORECASE
)
DIMENSION = re.compile(r"DIMENSION\W*(\d+)", re.IGNORECASE)
EXPLICIT = re.compile(r"EDGE_WEIGHT_TYPE\W*EXPLICIT", re.IGNORECASE)
HEADER_LINES = 50
# In decimal degrees, two angles in five have a fraction above 0.6. In degrees.minutes, only mistakes do.
DECIMAL_SHARE = 0.15
WEIGHT_TYPES: dict[str, tuple[Metric, Rounding]] = {
    "EUC_2D": ("euclidean", "nearest"),
    "CEIL_2D": ("euclidean", "ceil"),
    "ATT": ("att", "ceil"),
    "GEO": ("geo", "ceil"),
    "EXPLICIT": ("explicit", "none"),
}
NODE_SECTIONS: dict[str, tuple[NumberColumn, ...]] = {
    "NODE_COORD_SECTION": (X, Y),
    "DISPLAY_DATA_SECTION": (X, Y),
    "DEMAND_SECTION": (DEMAND,),
    "SERVICE_TIME_SECTION": (SERVICE,),
    "TIME_WINDOW_SECTION": (OPENS, CLOSES),
}


def recognises(file: InputFile) -> bool:
    return any(SIGNATURE.match(line.text) for line in file.lines[:HEADER_LINES])


def screen(file: InputFile) -> None:
    size = stated_count(stated[1]) if (stated := DIMENSION.search(file.text)) else 0
    STOPS.check(size - OTHER_ROWS, f"The DIMENSION, {size:,},", SPLIT)
    lines = line_ends(file.data)
    if EXPLICIT.search(file.text):
        MATRIX.check(size, f"The DIMENSION, {size:,},", "Give coordinates in place of the matrix.")
        lines -= 2 * size**2  # Each value of the matrix may have a line of its own, and a blank line after.
    STOPS.check(lines / LINES_PER_STOP - OTHER_ROWS, "The length of this file", SPLIT)


def read(file: InputFile) -> Instance:
    return _instance(Keywords(file.lines), file.name)


def _instance(file: Keywords, default_name: str) -> Instance:
    findings = dialect.review(file)
    if "DIMENSION" not in file.keys:
        raise InputError('The file has no DIMENSION. Add "DIMENSION : n", where n counts stops and depots.')
    size = whole(file.keys["DIMENSION"].text, "DIMENSION", file.keys["DIMENSION"].number, least=2)
    metric, rounding = _weight_type(file)
    distances = read_matrix(file, size) if metric == "explicit" else None
    # From here on, the DIMENSION is confirmed by rows that the file has, so it is safe to allocate by it.
    ids, values = _node_values(file, size)
    dialect.require_sections(file)
    is_tsp = dialect.is_tsp(file)
    if "DEPOT_SECTION" in file.sections:
        depots = _depots(file.sections["DEPOT_SECTION"], ids)
    else:
        depots = [0]
        if not is_tsp:
            findings.append(
                Finding(f'There is no DEPOT_SECTION, so the first node, "{ids[0]}", is the depot.')
            )
    fleet = read_fleet(file, [ids[row] for row in depots], findings)
    if metric == "geo":
        findings += _doubtful_angles(values["NODE_COORD_SECTION"], ids)
    findings += closed_legs_finding(list(map(str, ids)), distances)
    nodes = BenchmarkNodes(
        ids=ids,
        depots=depots,
        coordinates=values.get("NODE_COORD_SECTION", values.get("DISPLAY_DATA_SECTION")),
        distances=distances,
        demand=values.get("DEMAND_SECTION"),
        service=_service(file, values.get("SERVICE_TIME_SECTION"), size, depots),
        windows=values.get("TIME_WINDOW_SECTION"),
        metric=metric,
        rounding=rounding,
        findings=findings,
    )
    name = re.sub(r"\.(a?tsp|vrp)$", "", file.keys["NAME"].text) if "NAME" in file.keys else ""
    return nodes.instance(name or default_name, "TSPLIB" if is_tsp else "VRPLIB", fleet)


def _weight_type(file: Keywords) -> tuple[Metric, Rounding]:
    key, matrix = file.keys.get("EDGE_WEIGHT_TYPE"), file.sections.get("EDGE_WEIGHT_SECTION")
    name = file.word("EDGE_WEIGHT_TYPE") or ("EXPLICIT" if matrix else "")
    if name not in WEIGHT_TYPES:
        fault = (
            f"EDGE_WEIGHT_TYPE {quoted(key.text)} is not supported" if key else "EDGE_WEIGHT_TYPE is missing"
        )
        raise InputError(
            f"{fault}. Choose from: {', '.join(WEIGHT_TYPES)}.", line=key.number if key else None
        )
    if matrix and name != "EXPLICIT":
        raise InputError(
            f"There is a matrix, but EDGE_WEIGHT_TYPE {name} takes distances from coordinates. "
            "Change it to EXPLICIT, or remove the matrix.",
            line=matrix.line,
        )
    source = "EDGE_WEIGHT_SECTION" if name == "EXPLICIT" else "NODE_COORD_SECTION"
    if source not in file.sections:
        raise InputError(
            f"The file ends without the {source} that {name} requires. Is it cut short?", line=file.last_line
        )
    return WEIGHT_TYPES[name]


def _node_values(file: Keywords, size: int) -> tuple[list[int], dict[str, Floats]]:
    """The nodes' ids in rising order, as a matrix has them, and each section's values in that order."""
    ids: list[int] = []
    values: dict[str, Floats] = {}
    for name, section in file.sections.items():
        if name not in NODE_SECTIONS:
            continue
        table = NumberTable(section.rows, NODE_SECTIONS[name])
        if len(table.ids) != size:
            raise InputError(
                f"DIMENSION is {size:,}, but {name} has {len(table.ids):,} rows. It needs one for every stop "
                "and depot: fix the dimension, or check that the file is complete.",
                line=section.line,
            )
        ids = ids or sorted(table.ids)
        if unknown := set(table.ids).difference(ids):
            raise InputError(
                f"Node {min(unknown)} is in {name} but not in {next(iter(values))}. Use the same ids.",
                line=section.rows[table.ids.index(min(unknown))].number,
            )
        values[name] = table.values(*NODE_SECTIONS[name])[np.argsort(table.ids)]
    return ids or list(range(1, size + 1)), values


def _doubtful_angles(angles: Floats, ids: Sequence[int]) -> list[Finding]:
    """TSPLIB's formula takes any numbers, so swapped columns or decimal degrees would pass unseen."""
    findings = []
    for row in np.flatnonzero(np.abs(angles[:, 0]) > 90)[:1]:
        message = (
            f'Node "{ids[row]}" has a latitude of {angles[row, 0]:g}, which is beyond the poles. '
            "GEO gives the latitude first: are the columns swapped?"
        )
        findings.append(Finding(message, str(ids[row])))
    if (np.abs(angles) % 1 > 0.605).mean() > DECIMAL_SHARE:
        message = (
            "GEO angles are degrees.minutes, so 38.30 is 38.5 degrees, but many here have over 60 minutes. "
            "If they are decimal degrees, convert them, or distances will be wrong."
        )
        findings.append(Finding(message))
    return findings


def _depots(section: Section, ids: Sequence[int]) -> list[int]:
    """The depots' rows. The closing -1 is optional."""
    entries = [(word, line.number) for line in section.rows for word in line.text.split()]
    if entries and number(entries[-1][0], "depot", entries[-1][1], signed=True) == -1:
        entries.pop()
    if not entries:
        raise InputError("DEPOT_SECTION names no depot. List at least one node's id.", line=section.line)
    row_of = {name: row for row, name in enumerate(ids)}
    depots: dict[int, int] = {}
    for word, line in entries:
        depot = whole(word, "depot", line)
        if depot not in row_of:
            raise InputError(
                f"Depot {depot} is not a node. The nodes' ids go from {ids[0]} to {ids[-1]}.", line=line
            )
        if depot in depots:
            raise InputError(f"Depot {depot} is listed twice. Keep only one.", line=line)
        depots[depot] = row_of[depot]
    return list(depots.values())


def _service(file: Keywords, listed: Floats | None, size: int, depots: Sequence[int]) -> Floats | None:
    if (key := file.keys.get("SERVICE_TIME")) is None:
        return listed
    if listed is not None:
        raise InputError(
            "SERVICE_TIME and SERVICE_TIME_SECTION are both given. Keep only one.", line=key.number
        )
    service = np.full(size, number(key.text, "SERVICE_TIME", key.number))
    service[depots] = 0
    return service


FORMAT = Format(name="VRPLIB/TSPLIB", recognises=recognises, screen=screen, read=read)
