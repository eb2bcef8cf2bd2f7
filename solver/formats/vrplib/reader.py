"""TSPLIB's instances, and VRPLIB's extension of them to fleets."""

import re
from collections.abc import Sequence

import numpy as np

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.closed_legs import closed_legs_finding
from solver.formats.size_checks import screen_keyword_file, stated_count
from solver.formats.vrplib import dialect
from solver.formats.vrplib.fleet import read_fleet
from solver.formats.vrplib.keywords import Keywords, Section
from solver.formats.vrplib.matrix import read_matrix
from solver.formats.vrplib.node_sections import NodeSections
from solver.formats.vrplib.vehicle_sections import load_dimensions
from solver.model import Finding, Floats, Instance, Metric, Rounding
from solver.text.lines import quoted
from solver.text.values import number, whole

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
    "EXACT_2D": ("euclidean", "none"),
    "CEIL_2D": ("euclidean", "ceil"),
    "ATT": ("att", "ceil"),
    "GEO": ("geo", "ceil"),
    "EXPLICIT": ("explicit", "none"),
}


def recognises(file: InputFile) -> bool:
    return any(SIGNATURE.match(line.text) for line in file.lines[:HEADER_LINES])


def screen(file: InputFile) -> None:
    size = stated_count(stated[1]) if (stated := DIMENSION.search(file.text)) else 0
    remedy = "Give coordinates in place of the matrix." if EXPLICIT.search(file.text) else None
    screen_keyword_file(file.data, "DIMENSION", size, remedy)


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
    sections = NodeSections(file, size, load_dimensions(file))
    ids = sections.ids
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
    nodes = sections.nodes(depots)
    nodes.distances, nodes.metric, nodes.rounding = distances, metric, rounding
    nodes.findings[:0] = findings
    fleet = read_fleet(file, nodes)
    if metric == "geo" and nodes.coordinates is not None:
        nodes.findings += _doubtful_angles(nodes.coordinates, ids)
    nodes.findings += closed_legs_finding(list(map(str, ids)), distances)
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


FORMAT = Format(name="VRPLIB/TSPLIB", recognises=recognises, screen=screen, read=read)
