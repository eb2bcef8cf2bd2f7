"""The rows of all tables of stops and depots, joined and checked, as one list of places."""

from collections.abc import Mapping, Sequence

from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.roles import MATRICES, PLACES, STOPS, Role
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops import checks
from solver.tables.stops.actions import collect, read_actions
from solver.tables.stops.coordinates import Pair
from solver.tables.stops.depots import assume_depot, has_likely_depot, settle_loading, with_depots
from solver.tables.stops.joins import join
from solver.tables.stops.places import PlaceRow, note_empty_demands, read_places
from solver.tables.stops.repeated_ids import with_own_ids
from solver.tables.stops.shipment_rows import split_rows
from solver.tables.stops.shipments import label_shipments
from solver.tables.stops.windows import WindowReader
from solver.text.lines import quoted
from solver.text.wording import counted


def read_all_places(
    tables: Sequence[InputTable],
    join_keys: Mapping[InputTable, Mapping[InputTable, int]],
    picked: Sequence[str],
    window_reader: WindowReader,
    log: ReadingLog,
    *,
    attended: bool,
    starts: Sequence[Pair],
    ends: Mapping[InputTable, Mapping[str, InputTable]],
) -> tuple[list[PlaceRow], bool]:
    """All places with the depots first, and whether no row was marked or `picked` as a depot.

    `starts` are the places from which the fleet says that it starts. With those, no row need be a depot.
    `ends` has the two views of each table that holds a shipment per row.
    """

    def of(*roles: Role) -> list[InputTable]:
        return [table for table in tables if table.role in roles]

    rows = {table: read_places(table, window_reader, log) for table in of(*PLACES)}
    stops, own = ([row for table in of(role) for row in rows[table]] for role in ("stops", "depots"))
    if not stops:
        for table in of("stops")[:1]:
            log.fault("This table has no rows below its header. Add a row for each stop.", table.name)
        if not of("stops"):
            log.fault(
                "No table lists the stops. "
                "Add a table with one row per stop, or choose the sheet that holds them."
            )
        return [], False
    for table in of(*STOPS):
        if not ends.get(table):
            read_actions(table, rows[table], log, is_alone=len(of("stops")) == 1)
            label_shipments(table, rows[table], log)
    missing = {table: join(table, rows[table], stops, link, log) for table, link in join_keys.items()}
    for stop in stops:
        collect(stop)
    stops = [
        stop for table in of("stops") for stop in split_rows(rows[table], ends[table], window_reader, log)
    ]
    places = with_depots(with_own_ids(stops, log), own, picked, log)
    is_needed = not starts or has_likely_depot(places, starts)
    if is_assumed := is_needed and not any(place.depot for place in places):
        assume_depot(places, log, attended=attended)
    checks.check_ids(places, log)
    for table, absent in missing.items():
        if names := [quoted(place.id) for place in absent if not place.depot]:
            log.note(f"{table.name} has no row for {listed(names)}.")
    for table in of(*STOPS):
        note_empty_demands(table, places if table.role == "stops" else rows[table], log)
    places = sorted(_without_idle(places, of("joined"), log), key=lambda place: not place.depot)
    settle_loading(places, log, is_marked=not (is_assumed or picked))
    if places[-1].depot:
        log.fault("Every row is a depot, so there is nothing to plan. Add the stops.", stops[0].table.name)
    if not of(*MATRICES):
        checks.require_coordinates(places, of("joined"), log)
    elif 0 < len(lacking := [quoted(p.id) for p in places if not p.coordinates]) < len(places):
        log.note(f"There are no coordinates for {listed(lacking)}, so the map is only a sketch.")
    return places, is_assumed


def _without_idle(places: list[PlaceRow], joined: Sequence[InputTable], log: ReadingLog) -> list[PlaceRow]:
    """Offer to leave out stops without a demand, since one day's orders are often joined to all customers."""
    sources = [table for table in joined if table.having("demand")]
    idle = {place for place in places if not (place.depot or place.has_load or place.shipment)}
    if not sources or len(idle) in (0, sum(not place.depot for place in places)):
        return places
    answer = log.ask(
        "idle",
        f"{sources[0].name} gives no demand for {counted(len(idle), 'stop')}. "
        "Should stops without a demand be visited?",
        {"visit": "Yes, visit every stop", "skip": "No, leave them out"},
        "visit",
        sources[0].name,
    )
    return [place for place in places if place not in idle] if answer == "skip" else places
