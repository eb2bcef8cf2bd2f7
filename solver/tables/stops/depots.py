"""Which places are depots."""

import math
from collections.abc import Sequence
from itertools import islice

from solver.tables.cells.degrees import SAME_PLACE
from solver.tables.cells.keys import KeyIndex, loose
from solver.tables.cells.numerals import numeral
from solver.tables.columns.former_rules import USE, is_declined
from solver.tables.columns.unused import IGNORE, key_for
from solver.tables.headers.matching import concepts_of
from solver.tables.headers.vocabulary import DEPOT, DEPOT_IN_NAME, LIKE_DEPOT, YES, folded
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.fields import LOAD_FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.coordinates import Pair
from solver.tables.stops.places import PlaceRow
from solver.tables.stops.windows import ALWAYS
from solver.text.lines import quoted


def with_depots(
    rows: list[PlaceRow], own: list[PlaceRow], picked: Sequence[str], log: ReadingLog
) -> list[PlaceRow]:
    """All places, with the depots marked. `own` are the rows of a table of depots."""
    _mark_by_type(rows, bool(own), log)
    places = [*_not_among(rows, own, log), *rows]
    indices = KeyIndex(place.id for place in places), KeyIndex(place.name for place in places)
    for name in picked:
        if (at := next((at for index in indices if (at := index.find(name)) is not None), None)) is None:
            log.fault(f"No row has the id {quoted(name)}, so it cannot be a depot. Choose another row.")
        else:
            places[at].depot = True
    return places


def depot_rows(table: InputTable, picked: Sequence[str], *, has_others: bool) -> set[int]:
    """The numbers of the rows of the stops that will be depots, before any row is read.

    Whatever selects one day's orders would leave them out too, and some stop would take their place. With
    `has_others`, there is a table of depots.
    """
    if table.role != "stops":
        return set()
    index, demands = KeyIndex(picked), [table.cells(at) for at in table.having(*LOAD_FIELDS)]

    def is_idle(row: int) -> bool:
        return not any((found := numeral(cells[row])) and found.value() for cells in demands)

    labels = list(zip(*map(table.texts, ("id", "name", "type")), strict=True))
    rows = {
        table.numbers[row]
        for row, cells in enumerate(labels)
        for cell in filter(None, cells)
        if (picked and index.find(cell) is not None)
        or ((word := folded(cell)) in DEPOT)
        or (word in LIKE_DEPOT and is_idle(row))
    }
    if rows or has_others or not demands:
        return rows
    idle = (row for row in range(len(labels)) if is_idle(row))
    assumed = (row for row in idle if row == 0 or any(map(_names_a_depot, labels[row][:2])))
    return {table.numbers[row] for row in islice(assumed, 1)}


def assume_depot(places: list[PlaceRow], log: ReadingLog, *, attended: bool) -> None:
    """Choose a depot when no row is marked as one.

    The depot is a row called "depot", or else the first row. If the first row has a demand, an `attended`
    reading asks. Any other reading prefers a row without a demand that is named like a depot.
    """
    called = [place for place in places if folded(place.id) in DEPOT or folded(place.name) in DEPOT]
    depot = (called or places)[0]
    if depot.shipment:
        _add_at_first_pickup(places, log)
        return
    if not called and len(places) == 1:
        log.fault(
            f"The only row, {quoted(depot.id)}, is a stop, and there is no depot to serve it from. Add a row "
            'of the type "depot", or a table of depots (--depots on the command line).',
            depot.table.name,
        )
        return
    if attended and not called and depot.has_load:
        if asked := _asked_depot(places, log):
            asked.depot = True
        return
    if not called and depot.has_load:
        depot = next((place for place in places if not place.has_load and _is_named(place)), depot)
    depot.depot = True
    which = "the first row" if depot is places[0] else f"row {depot.where[1]}"
    log.note(f"No row is marked as a depot, so {which}, {quoted(depot.id)}, is the depot.", depot.id)


def _add_at_first_pickup(places: list[PlaceRow], log: ReadingLog) -> None:
    """A table of shipments often has no depot, and the end of a shipment cannot be one."""
    first = next(
        (place for place in places if place.shipment and (place.collects or place.pickup)), places[0]
    )
    log.ask(
        "no-depot",
        f"No row of {first.table.name} is a depot. Add a depot, give the fleet start_lat and start_lon, or "
        "choose where routes start.",
        {"first-pickup": f"At the place of {quoted(first.id)}"},
        sheet=first.table.name,
    )
    name = "Depot" if all(place.id != "Depot" for place in places) else "Start"
    places.append(PlaceRow(first.table, first.row, name, first.coordinates, depot=True))


def has_likely_depot(places: Sequence[PlaceRow], starts: Sequence[Pair]) -> bool:
    """Whether a row is called "depot", or the first row lies where a vehicle starts."""
    first = places[0].coordinates
    is_start = (
        first and not places[0].shipment and any(math.dist(first, start) < 2 * SAME_PLACE for start in starts)
    )
    return bool(is_start) or any(folded(place.id) in DEPOT or folded(place.name) in DEPOT for place in places)


def _is_named(place: PlaceRow) -> bool:
    return _names_a_depot(place.id) or _names_a_depot(place.name)


def _names_a_depot(text: str) -> bool:
    """Whether the text names a depot, as "Main depot", "Warehouse" and "Zentrallager" do."""
    plain = folded(text)
    return "depot" in concepts_of(text) or plain in LIKE_DEPOT or bool(DEPOT_IN_NAME.search(plain))


def _asked_depot(places: list[PlaceRow], log: ReadingLog) -> PlaceRow | None:
    first = places[0]
    idle = [place for place in places if not place.has_load]
    idle.sort(key=lambda place: not _is_named(place))
    choices = {place.id: f"At {quoted(place.name or place.id)}, which has no demand" for place in idle[:3]}
    name = quoted(first.name or first.id)
    choices[first.id] = f"At {name}, whose demand is then not delivered"
    text = f"No row is marked as a depot, and {name} has a demand. Where do routes start?"
    answer = log.ask("depot", text, choices, sheet=first.table.name)
    return next((place for place in places if place.id == answer), None)


def _mark_by_type(rows: list[PlaceRow], has_others: bool, log: ReadingLog) -> None:
    kinds = {text: folded(text) for text in dict.fromkeys(row.type for row in rows)}
    marks = {text for text, kind in kinds.items() if kind in DEPOT}
    for table in {row.table for row in rows}:
        if (at := table.column("type")) is not None and "depot" in concepts_of(table.header_cells[at]):
            ticks = {text for text, kind in kinds.items() if kind in YES}
            marks |= ticks if _are_depots([row for row in rows if row.type in ticks], at, log) else set()
    if not marks and (alike := [text for text, kind in kinds.items() if kind in LIKE_DEPOT]):
        answer = log.ask(
            "depot-type",
            f"Is a row of the type {listed(map(quoted, alike))} a depot?",
            {"yes": "Yes, a depot", "no": "No, a stop"},
            "no" if has_others else None if any(row.has_load for row in rows if row.type in alike) else "yes",
        )
        marks = set(alike) if answer == "yes" else set()
    for row in rows:
        row.depot = row.type in marks


def _are_depots(ticked: list[PlaceRow], at: int, log: ReadingLog) -> bool:
    """A 1 under "depot" may also name the depot that serves an order."""
    orders = [row for row in ticked if row.has_load]
    if len(orders) < 2:
        return True
    table = orders[0].table
    answer = log.ask(
        "depot-column",
        f"{table.title(at)} in {table.name} is {quoted(orders[0].type)} for {len(orders):,} rows "
        "that have a demand. Are they depots?",
        {"yes": "Yes, depots, whose demand is not delivered", "no": "No, stops"},
        sheet=table.name,
    )
    return answer == "yes"


def _not_among(rows: list[PlaceRow], own: list[PlaceRow], log: ReadingLog) -> list[PlaceRow]:
    """The depots that are not also among the stops' rows. A depot that only shares a stop's id is renamed."""
    by_id = {loose(row.id): row for row in rows} if own else {}
    taken, kept = {row.id for row in rows}, []
    for depot in own:
        depot.depot = True
        twin = by_id.get(loose(depot.id))
        if twin and (twin.depot or _is_same(depot, twin)):
            twin.depot, twin.details = True, depot.details | twin.details
            twin.coordinates = twin.coordinates or depot.coordinates
            twin.values["service"] = depot.service or twin.service
            twin.window = twin.window if depot.window == ALWAYS else depot.window
            continue
        if depot.id and depot.id in taken:
            name = f"Depot {depot.id}"
            log.note(f"A stop has the id {quoted(depot.id)} too, so that depot is called {quoted(name)}.")
            depot.id = name
        kept.append(depot)
    return kept


def settle_loading(places: Sequence[PlaceRow], log: ReadingLog, *, is_marked: bool) -> None:
    """A depot's service time is its loading time. A stop that is made a depot brings its own service time."""
    depots = [place for place in places if place.depot]
    if loaded := [quoted(depot.id) for depot in depots if depot.has_load]:
        log.note(f"A depot cannot have a demand, so it is ignored for {listed(loaded)}.")
    for depot in depots:
        table = depot.table
        if not depot.service or table.role == "depots":
            continue
        if is_marked:
            columns = table.having("service")
            is_ignored = bool(columns) and is_declined(table, "loading", columns, log)
        else:
            is_ignored = (
                log.ask(
                    key_for(table, "loading"),
                    f"The depot {quoted(depot.id)} has a service time. Is that its loading time?",
                    {USE: "Yes", IGNORE: "No, ignore it"},
                    IGNORE,
                    table.name,
                )
                != USE
            )
        if is_ignored:
            depot.values["service"] = 0.0


def _is_same(depot: PlaceRow, stop: PlaceRow) -> bool:
    if depot.coordinates and stop.coordinates:
        return depot.coordinates == stop.coordinates
    return not depot.table.having("lat", "x", "lat_lon", "lon_lat")
