"""Each row's coordinates: latitude and longitude, or x and y."""

from collections.abc import Sequence

from solver.tables.cells import degrees
from solver.tables.cells.errors import BadCellError
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.detection import COORDINATE_FIELDS, COORDINATE_FORMS
from solver.tables.columns.numbers import each_cell, extent, read_numbers
from solver.tables.headers.matching import concepts_of, unit_in
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable
from solver.text.lines import quoted

Pair = tuple[float, float]
AXES = {
    "lat-lon": "Latitude, then longitude",
    "lon-lat": "Longitude, then latitude",
    "x-y": "x and y in a plane",
}
TOWN, CONTINENT = 2, 60  # Degrees across.


def coordinate_fields(table: InputTable) -> tuple[str, ...]:
    """The fields that give its coordinates, if all that are needed are there."""
    return next((way for way in COORDINATE_FORMS if all(table.having(field) for field in way)), ())


def settle_axes(tables: Sequence[InputTable], log: ReadingLog, *, only_drawn: bool) -> None:
    """Ask about coordinates that no header names, or whose values contradict their headers.

    With `only_drawn`, a matrix gives the distances, so a wrong guess would affect only the map.
    """
    planar = [table for table in tables if coordinate_fields(table) == ("x", "y")]
    everywhere = [
        pair for table in planar for pair in _sample(table, table.having("x")[:1] + table.having("y")[:1])
    ]
    for table in tables:
        way = coordinate_fields(table)
        columns = [table.having(field)[0] for field in way]
        if not way or not (pairs := _sample(table, columns)):
            continue
        is_stated = all(at in table.recipe.columns for at in columns)
        titles = " and ".join(map(table.title, columns))
        first, second = ([abs(pair[side]) for pair in pairs] for side in (0, 1))
        default: str | None
        if way == ("x", "y"):
            has_unit = any(unit_in(table.header_cells[at], set(UNITS["distance"])) for at in columns)
            if is_stated or has_unit or not _could_be_degrees(everywhere):
                continue
            text = f"{titles} in {table.name} look like degrees. What are they?"
            default = "x-y" if only_drawn else None
        elif not is_stated and not any(
            concepts_of(table.header_cells[at]) & {"lat", "lon"} for at in columns
        ):
            text, default = (
                f"What does {table.name} hold in {titles}?",
                _likely_order(table, columns, first, second),
            )
        else:
            latitudes, longitudes = (second, first) if way == ("lon_lat",) else (first, second)
            if sum(90 < value <= 180 for value in latitudes) * 2 > len(pairs) and max(longitudes) <= 90:
                _offer_swap(table, columns, max(latitudes), log)
            continue
        choices = {key: label for key, label in AXES.items() if len(columns) == 2 or key != "x-y"}
        if way == ("x", "y"):
            choices = {
                "lon-lat": "Degrees: x is the longitude and y the latitude",
                "lat-lon": "Degrees: x is the latitude and y the longitude",
                "x-y": "Positions in a plane",
            }
        if answer := log.ask("axes", text, choices, default, table.name):
            fields = answer.split("-") if len(columns) == 2 else [answer.replace("-", "_")]
            table.columns |= {
                at: ColumnMeaning(field=field) for at, field in zip(columns, fields, strict=True)
            }


def read_coordinates(table: InputTable, log: ReadingLog) -> list[Pair | None]:
    """Each row's coordinates, or None where they are missing or bad."""
    way = coordinate_fields(table)
    columns = [table.having(field)[0] for field in way]
    if not way:
        for at in table.having(*COORDINATE_FIELDS)[:1]:
            log.fault(
                f"{table.title(at)} gives one coordinate, but no column gives the other. "
                "Name the two columns lat and lon, or x and y.",
                table.name,
            )
        return [None] * len(table.rows)
    if way == ("x", "y"):
        sides = [read_numbers(table, at, log) for at in columns]
    elif len(way) == 2:
        sides = [each_cell(table, at, log, _angle) for at in columns]
    else:
        first = each_cell(table, columns[0], log, _first_of_pair)
        pairs = (
            None if a is None else degrees.pair(cell)
            for a, cell in zip(first, table.cells(columns[0]), strict=True)
        )
        sides = [first, [pair and pair[1] for pair in pairs]][:: -1 if way == ("lon_lat",) else 1]
    found: list[Pair | None] = []
    for row, (number, a, b) in enumerate(zip(table.numbers, *sides, strict=True)):
        if a is None or b is None:
            found.append(None)
            empty = [at for at in columns if is_blank(table.cells(at)[row])]
            if len(empty) == 1 < len(columns):
                log.fault(f"{table.title(empty[0])} is empty. Fill it in.", table.name, number, empty[0])
        elif way != ("x", "y") and (cause := _off_the_globe(a, b)):
            found.append(None)
            log.fault(cause, table.name, number, columns[-1 if abs(b) > 180 else 0])
        else:
            found.append((a, b))
    if len(columns) == 2 and (good := list(filter(None, found))):
        for at, values in zip(columns, zip(*good, strict=True), strict=True):
            log.understood[table.name][at] = extent(list(values), "{:.6g}".format)
    return found


def _angle(cell: str) -> float:
    if (value := degrees.angle(cell)) is None:
        raise BadCellError("which is not in degrees. Write a number such as 51.752 or -1.258.")
    return value


def _first_of_pair(cell: str) -> float:
    if (pair := degrees.pair(cell)) is None:
        raise BadCellError(
            f"which is not a pair of coordinates. Write a pair such as {quoted('51.752, -1.258')}."
        )
    return pair[0]


def _off_the_globe(lat: float, lon: float) -> str:
    if lat == lon == 0:
        return (
            "Latitude and longitude are both 0, which often means that an address was not found. "
            "Enter the real coordinates."
        )
    if abs(lat) <= 90 and abs(lon) <= 180:
        return ""
    if abs(lat) <= 180 and abs(lon) <= 90:
        return (
            f"The latitude is {lat:.15g}, but a latitude cannot exceed 90. "
            "Are latitude and longitude swapped?"
        )
    name, value, most = ("longitude", lon, 180) if abs(lon) > 180 else ("latitude", lat, 90)
    return (
        f"The {name} is {value:.15g}, but a {name} cannot exceed {most}. "
        "Look for a missing decimal mark. If the coordinates are in metres, name their columns x and y."
    )


def _sample(table: InputTable, columns: list[int]) -> list[Pair]:
    cells = [table.cells(at)[:200] for at in columns]
    if len(cells) == 1:
        return list(filter(None, map(degrees.pair, cells[0])))
    angles = zip(*(map(degrees.angle, side) for side in cells), strict=True)
    return [(a, b) for a, b in angles if a is not None and b is not None]


def _could_be_degrees(pairs: list[Pair]) -> bool:
    """Fractions that fit on the globe, and lie closer to each other than to the origin."""
    # Each end is trimmed, so that one typing error, or a 0 for an address not found, changes nothing.
    trim = (len(pairs) + 5) // 10
    sides = [sorted(side)[trim : len(side) - trim] for side in zip(*pairs, strict=True)]
    smaller, larger = sorted(max(map(abs, side)) for side in sides)
    spreads = [side[-1] - side[0] for side in sides]
    if smaller > 90 or larger > 180 or max(spreads) > CONTINENT:
        return False
    away = [min(map(abs, side)) for side in sides]
    if sum(round(a, 2) != a or round(b, 2) != b for a, b in pairs) * 2 > len(pairs):
        return any(start > max(spread, 1) for start, spread in zip(away, spreads, strict=True))
    if sum(round(a, 1) != a or round(b, 1) != b for a, b in pairs) * 2 > len(pairs) and any(
        start > 2 * max(spread, TOWN) for start, spread in zip(away, spreads, strict=True)
    ):
        return True
    has_fractions = any(a % 1 or b % 1 for a, b in pairs)
    return has_fractions and max(spreads) < TOWN and max(away) > 2 * TOWN


def _likely_order(
    table: InputTable, columns: list[int], first: list[float], second: list[float]
) -> str | None:
    if max(first) > 90 >= max(second) or table.sample(columns[0])[0].upper().startswith("POINT"):
        return "lon-lat"
    # Maps copy a place as one cell, with the latitude first.
    return "lat-lon" if max(second) > 90 or len(columns) == 1 else None


def _offer_swap(table: InputTable, columns: list[int], latitude: float, log: ReadingLog) -> None:
    answer = log.ask(
        "swap" if table.key == "stops" else f"{table.key}-swap",
        f"{table.name} has latitudes such as {latitude:.15g}, but a latitude cannot exceed 90. "
        "Are latitude and longitude swapped?",
        {"yes": "Yes, swap them", "no": "No, those rows are wrong"},
        sheet=table.name,
    )
    if answer != "no":
        other = {"lat": "lon", "lon": "lat", "lat_lon": "lon_lat", "lon_lat": "lat_lon"}
        table.columns |= {at: ColumnMeaning(field=other[table.columns[at].field]) for at in columns}
