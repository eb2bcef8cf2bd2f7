"""Stops that share an id, as the lines of one order or the orders of one customer do."""

from collections.abc import Sequence

from solver.tables.headers.matching import is_standard
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.joins import add_rows, check_overlap
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted
from solver.text.wording import counted


def with_own_ids(stops: list[PlaceRow], log: ReadingLog) -> list[PlaceRow]:
    """The stops, after rows with a repeated id are merged or renamed.

    That applies to a column such as an order number. A column that is named "id" must be unique, and
    `check_ids` reports its repeats.
    """
    tables = {stop.table for stop in stops}
    free = {table for table in tables for at in table.having("id") if not is_standard(table.header_cells[at])}
    free |= {stop.table for stop in stops if stop.is_split}
    at_one_place: dict[tuple[str, object], list[PlaceRow]] = {}
    for stop in stops:
        if stop.table in free and stop.id and not stop.shipment:
            at_one_place.setdefault((stop.id, stop.coordinates), []).append(stop)
    merged = _merged([group for group in at_one_place.values() if len(group) > 1], log)
    kept = [stop for stop in stops if stop not in merged]
    _rename(kept, free, log)
    return kept


def _merged(groups: list[list[PlaceRow]], log: ReadingLog) -> set[PlaceRow]:
    """The rows to drop, because they are duplicates or were added to the first row of their group."""
    if not groups:
        return set()
    first = groups[0]
    answer = log.ask(
        "stops-repeats",
        f"{first[0].table.name} has several rows for {counted(len(groups), 'stop')} at one place, such as "
        f"{quoted(first[0].id)} in {rows_named([row.where[1] for row in first])}. What are these rows?",
        {
            "add": "One visit: add up their demands",
            "separate": "One visit per row",
            "first": "Duplicates: keep the first of each",
        },
        sheet=first[0].table.name,
    )
    if answer == "add":
        check_overlap(groups, log)
        for group in groups:
            add_rows(group[0], group)
    return {row for group in groups for row in group[1:]} if answer in ("add", "first") else set()


def _rename(stops: Sequence[PlaceRow], free: set[InputTable], log: ReadingLog) -> None:
    taken = {stop.id for stop in stops}
    uses: dict[str, int] = {}
    renamed = []
    for stop in stops:
        is_new = stop.id and stop.id not in uses
        uses.setdefault(stop.id, 1)
        if is_new or stop.table not in free:
            continue
        stem = name = stop.id or stop.name or f"Row {stop.where[1]}"
        while name in taken:
            uses[stem] = uses.get(stem, 1) + 1
            name = f"{stem} ({uses[stem]})"
        stop.id = name
        taken.add(name)
        renamed.append(f"{quoted(name)} in row {stop.where[1]}")
    if renamed:
        log.note(f"Some rows have a missing or repeated id. They are planned as {listed(renamed)}.")
