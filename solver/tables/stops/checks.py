"""Checks of the places that no single cell can fail: repeated ids, and missing or distant coordinates."""

from collections.abc import Sequence

import numpy as np

from solver.model.distances import between
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.detection import COORDINATE_FIELDS
from solver.tables.columns.shipment_ends import has_ends
from solver.tables.reading_log import MOST_NAMED, ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.coordinates import coordinate_fields
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted
from solver.text.wording import figure

FAR_KM, FAR_TIMES = 500, 20
POLAR = 72
NO_GEOCODING = "Routefront does not look up addresses"


def check_ids(places: Sequence[PlaceRow], log: ReadingLog) -> None:
    first: dict[str, PlaceRow] = {}
    for place in places:
        at = place.table.column("id")
        if not place.id:
            log.fault("This row has no id. Give it an id.", *place.where, at)
        elif (other := first.setdefault(place.id, place)) is not place:
            sheet, row = other.where
            elsewhere = "" if other.table is place.table else f" of {sheet}"
            message = (
                f"The id {quoted(place.id)} is already used in row {row}{elsewhere}. "
                "Give each row its own id."
            )
            log.fault(message, *place.where, at)


def require_coordinates(places: Sequence[PlaceRow], joined: Sequence[InputTable], log: ReadingLog) -> None:
    sources = [table for table in joined if coordinate_fields(table)]
    unplaced = [
        table
        for table in {place.table: 0 for place in places}
        if not (coordinate_fields(table) or sources or has_ends(table))
    ]
    for table in unplaced:
        if not table.having(*COORDINATE_FIELDS):
            has = (
                f"This table has addresses but no coordinates, and {NO_GEOCODING}"
                if table.having("address")
                else "No columns of coordinates were found"
            )
            log.fault(
                f"{has}. Add columns named lat and lon (a geocoding service or a spreadsheet add-on "
                "can fill them from addresses) or x and y, or add a distance or time matrix.",
                table.name,
            )
    for place in places:
        if place.coordinates or place.table in unplaced:
            continue
        columns = place.table.having(*coordinate_fields(place.table))
        if not (columns or sources):
            log.fault(
                "This row has no coordinates. Fill in those of its pickup and its delivery.", *place.where
            )
        elif not columns:
            log.fault(
                f"{sources[0].name} gives no coordinates for {quoted(place.id)}. Add them there.",
                *place.where,
            )
        elif all(is_blank(place.cell(at)) for at in columns):
            has = (
                f"This row has an address but no coordinates, and {NO_GEOCODING}"
                if "Address" in place.details
                else "This row has no coordinates"
            )
            log.fault(f"{has}. Fill in {listed(map(place.table.title, columns))}.", *place.where, columns[0])
            for at in columns[1:]:
                log.fault(f"{place.table.title(at)} is empty too.", *place.where, at)


def check_outliers(places: Sequence[PlaceRow], log: ReadingLog) -> None:
    """Report places that are far from all the others, which usually means a typing error."""
    placed = [place for place in places if place.coordinates]
    if not placed:
        return
    points = np.array([place.coordinates for place in placed])
    middle = np.median(points, axis=0)
    if abs(middle[0]) > POLAR:
        log.note(
            f"The latitudes are near {middle[0]:.0f}, close to the pole. Are latitude and longitude swapped?"
        )
    away, swapped = (between(each, middle, "sphere") for each in (points, points[:, ::-1]))
    usual = float(np.median(away))
    far = np.flatnonzero(away > max(FAR_KM, FAR_TIMES * usual)).tolist() if len(placed) > 2 else []
    for rank, at in enumerate(far):
        place = placed[at]
        said = f"{quoted(place.id)} lies {figure(round(away[at]))} km from the other places"
        if swapped[at] < away[at] / FAR_TIMES:
            message = (
                f"{said}, but would lie among them with its latitude and longitude swapped. "
                "Swap the two values."
            )
            log.fault(message, *place.where, place.table.column(*COORDINATE_FIELDS))
            for column in place.table.having(*COORDINATE_FIELDS)[1:2]:
                log.fault(f"{place.table.title(column)} holds the other value to swap.", *place.where, column)
        elif rank < MOST_NAMED:
            log.note("{}, row {}: {}. Check its coordinates.".format(*place.where, said), place.id)
