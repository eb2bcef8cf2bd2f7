"""Split each row that holds a whole shipment into its two stops."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver.tables.cells.numerals import is_blank
from solver.tables.columns.detection import COORDINATE_FIELDS
from solver.tables.columns.unused import key_for
from solver.tables.headers.vocabulary import DEPOT, LIKE_DEPOT, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.fields import FURTHER_WINDOW_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow, read_places
from solver.tables.stops.windows import ALWAYS, WindowReader
from solver.text.lines import quoted

WINDOW_FIELDS = ("earliest", "latest", "window", *FURTHER_WINDOW_FIELDS)


def split_rows(
    rows: Sequence[PlaceRow], views: Mapping[str, InputTable], window_reader: WindowReader, log: ReadingLog
) -> list[PlaceRow]:
    """The stops of a table whose `views` hold the columns of the "pickup" and the "delivery".

    A row without a pickup is a delivery from the depot, and a row without a delivery is a pickup for it.
    """
    if not (views and rows):
        return list(rows)
    table = rows[0].table
    pickups, deliveries = (read_places(views[side], window_reader, log) for side in ("pickup", "delivery"))
    timed = _timed_ends(table, views, log)
    stops = []
    for row, first, second in zip(rows, pickups, deliveries, strict=True):
        pickup, delivery = _end(row, first, "pickup" in timed), _end(row, second, "delivery" in timed)
        has_delivery = _is_given(second) or _is_given(row, labels=())
        is_depot = folded(row.type) in DEPOT or (
            first.coordinates and first.coordinates == delivery.coordinates and not row.has_load
        )
        if not (_is_given(first) or is_depot):
            _refuse_unplaced(first, log)
        if not _is_given(first) or (is_depot and has_delivery):
            stops.append(_end(row, second, True) if _is_given(second) else row)
        elif not has_delivery:
            stops.append(_alone(_end(row, first, True), views["delivery"], log, is_depot=bool(is_depot)))
        else:
            stops += _as_shipment(row, pickup, delivery)
    return stops


def _is_given(place: PlaceRow, labels: Sequence[str] = ("id", "name", "address")) -> bool:
    """Whether the row has coordinates or, in a table without any, one of the `labels`."""
    columns = place.table.having(*COORDINATE_FIELDS) or place.table.having(*labels)
    return bool(place.coordinates) or not all(is_blank(place.cell(at)) for at in columns)


def _refuse_unplaced(pickup: PlaceRow, log: ReadingLog) -> None:
    """A pickup whose address was not found must not pass for a delivery from the depot."""
    table = pickup.table
    cells = [cell for at in table.having("address", "name") if not is_blank(cell := pickup.cell(at))]
    if cells and LIKE_DEPOT.isdisjoint(words_of(" ".join(cells))) and pickup.where not in log.bad_rows:
        log.fault(
            f"The pickup at {quoted(cells[0])} has no coordinates. Fill them in, or clear that cell if the "
            "goods come from the depot.",
            *pickup.where,
            table.column(*COORDINATE_FIELDS),
        )


def _timed_ends(table: InputTable, views: Mapping[str, InputTable], log: ReadingLog) -> list[str]:
    """The ends that keep to a window whose header names neither of them."""
    free = [side for side, view in views.items() if not view.having(*WINDOW_FIELDS)]
    if len(free) < 2 or not (columns := list(filter(table.sample, table.having(*WINDOW_FIELDS)))):
        return free or list(views)
    answer = log.ask(
        key_for(table, "shipment-window"),
        f"{table.name} has a window in {listed(map(table.title, columns))}. "
        "To which end of a shipment does it apply?",
        {"both": "To both ends", "pickup": "To the pickup", "delivery": "To the delivery"},
        "both",
        table.name,
    )
    return [answer] if answer in free else free


def _end(row: PlaceRow, end: PlaceRow, is_timed: bool) -> PlaceRow:
    """The row, with all that the columns of one end say in place of its own."""
    has_window = end.windows != [ALWAYS]
    timed = end if has_window or not is_timed else row
    own = {
        name: value for name, value in end.values.items() if not is_blank(end.cell(end.table.column(name)))
    }
    is_placed = _is_given(end)
    return replace(
        row,
        table=end.table if is_placed else row.table,
        coordinates=end.coordinates if is_placed else row.coordinates,
        window=timed.window,
        further_windows=timed.further_windows,
        values=row.values | own,
        details=row.details | end.details,
    )


def _alone(pickup: PlaceRow, deliveries: InputTable, log: ReadingLog, *, is_depot: bool) -> PlaceRow:
    """A pickup without a delivery is half a shipment, unless its amount is in a column of pickups."""
    if not is_depot and not any(pickup.pickup.values()) and folded(pickup.id) not in DEPOT:
        log.fault(
            "This row has a pickup but no place to deliver it to. Fill in the delivery. If the goods go to "
            'the depot, put their amount in a column named "pickup".',
            *pickup.where,
            next(iter(deliveries.having(*COORDINATE_FIELDS) or deliveries.columns), None),
        )
    return pickup


def _as_shipment(row: PlaceRow, pickup: PlaceRow, delivery: PlaceRow) -> list[PlaceRow]:
    has_demand = any(row.demand.values())
    pickup.pickup, pickup.demand = dict(row.pickup or row.demand), {}
    delivery.pickup, delivery.demand = {}, dict(row.demand if has_demand else row.pickup)
    pickup.collects, delivery.collects = True, False
    pickup.prize = None if row.prize is None or row.prize == math.inf else 0.0
    if row.coordinates and pickup.details.get("Address") == row.details.get("Address"):
        pickup.details.pop(
            "Address", None
        )  # It belongs to the row's own coordinates, which are the delivery's.
    label = row.id or f"Row {row.where[1]}"
    for side, end in (("pickup", pickup), ("delivery", delivery)):
        own = "" if end.table is row.table else end.cell(end.table.column("id"))
        end.id, end.shipment, end.is_split = own or f"{label} {side}", label, True
    return [pickup, delivery]
