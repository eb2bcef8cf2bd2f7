"""Find the columns of a table that has a whole shipment in each row."""

import math
from collections.abc import Sequence

from solver.tables.cells import clocks, degrees
from solver.tables.cells.keys import loose
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.detection import (
    COORDINATE_FIELDS,
    COORDINATE_FORMS,
    guess_columns,
    heading_of,
    share,
)
from solver.tables.columns.former_rules import USE, is_declined
from solver.tables.columns.unused import IGNORE, key_for
from solver.tables.headers.matching import HeaderMatch, concepts_of, meanings, ordinal_of, rules_of
from solver.tables.headers.shipment_ends import SIDE_OF, end_words, further_window, without
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.field_spec import SURE
from solver.tables.schema.fields import END_FIELDS, FIELDS, SIDES
from solver.tables.sheets.input_table import InputTable

LABELS = ("id", "name", "address")


def has_ends(table: InputTable) -> bool:
    return bool(table.having(*(f"pickup_{field}" for field in END_FIELDS)))


def end_views(table: InputTable) -> dict[str, InputTable]:
    """For "pickup" and "delivery": the columns of that end, as a table of stops."""
    return {
        side: table.view({at: field for field in END_FIELDS for at in table.having(f"{side}_{field}")})
        for side in (SIDES if has_ends(table) else ())
    }


def find_ends(
    table: InputTable, depots: Sequence[Sequence[str]], log: ReadingLog, *, has_matrix: bool
) -> None:
    """Give the columns of each end their fields, if rows have two places. `depots` are the depots' rows."""
    found = _by_end(table)
    pickups, deliveries = ({at: each for at, (own, each) in found.items() if own == side} for side in SIDES)
    plain = {table.columns[at].field for at in table.columns.keys() - found.keys()}
    place = [at for at, each in pickups.items() if each.field in COORDINATE_FIELDS]
    if place:
        others = plain | {each.field for each in deliveries.values()}
        both = others, {each.field for each in pickups.values()}
        is_whole = all(any(fields >= set(way) for way in COORDINATE_FORMS) for fields in both)
        if not is_whole or _is_one_depot(table, place, depots):
            return
    elif has_matrix and any(each.field in LABELS for each in deliveries.values()):
        place = [at for at, each in pickups.items() if each.field in LABELS]
    elif not has_matrix:
        _ask_about_addresses(table, pickups, deliveries, log)
    if not (any(map(table.sample, place)) and _are_shipments(table, place, log)):
        return
    ends: dict[int, ColumnMeaning] = {}
    for at, (side, heading) in found.items():
        field = f"{side}_{heading.field}" if heading.field in END_FIELDS else heading.field
        if FIELDS[field].repeats or all(other.field != field for other in ends.values()):
            ends[at] = ColumnMeaning(field=field, unit=heading.unit)
    table.columns = guess_columns(table, "stops", ends)


def _ask_about_addresses(
    table: InputTable, pickups: dict[int, HeaderMatch], deliveries: dict[int, HeaderMatch], log: ReadingLog
) -> None:
    """Rows with two addresses and one position are shipments that cannot be planned as such."""
    starts, ends = (
        [at for at, each in side.items() if each.field == "address"] for side in (pickups, deliveries)
    )
    for at in starts if ends else ():
        pairs = zip(table.cells(at), table.cells(ends[0]), strict=True)
        places = {
            loose(start) for start, end in pairs if start != end and not (is_blank(start) or is_blank(end))
        }
        if len(places) > 1 and "pickup" in rules_of(table.header_cells[at]):
            log.ask(
                key_for(table, "shipments"),
                f"{table.title(at)} in {table.name} names places from which goods go to the stops, but they "
                'have no coordinates. To plan with them, add the columns "pickup_lat" and "pickup_lon". '
                "Continue without the rule?",
                {IGNORE: "Yes, all goods start at the depot"},
                sheet=table.name,
            )


def _by_end(table: InputTable) -> dict[int, tuple[str, HeaderMatch]]:
    """Each column that names an end, with that end and with what the rest of its header means."""
    found = {}
    for at, title in enumerate(table.header_cells[:200]):
        # In "Pickup from", the end is the pickup, and "from" begins its window.
        for word in sorted(end_words(title), key=_is_vague)[:1]:
            heading = _rest(without(title, word), table.sample(at))
            is_time = heading and FIELDS[heading.field].kind in ("moment", "duration")
            if heading and not (is_time and _is_vague(word)):
                found[at] = SIDE_OF[word], heading
    return found


def _is_vague(word: str) -> bool:
    return bool(concepts_of(word) & {"from", "to"}) or word in ("arrival", "departure")


def _rest(title: str, cells: list[str]) -> HeaderMatch | None:
    if not title:
        if share(cells, degrees.pair) > 0.5:
            return HeaderMatch("lat_lon", 0)
        is_text = cells and not share(
            cells, lambda cell: degrees.angle(cell) is not None or clocks.moment(cell)
        )
        return HeaderMatch("name", 0) if is_text and not share(cells, clocks.sides) else None
    if (ordinal_of(title) or 1) > 1 and (further := further_window(title)):
        return further._replace(field="window_2") if share(cells, clocks.sides) > 0.5 else further
    heading = heading_of(title, cells, "stops")
    if not heading and any(map(str.isdigit, "".join(cells))):  # Each such cell is then a fault of its row.
        sure = (each for each in meanings(title, "stops") if each.score >= SURE)
        heading = next((each for each in sure if each.field in ("lat", "lon")), None)
    return heading if heading and heading.field in (*END_FIELDS, "skills") else None


def _is_one_depot(table: InputTable, columns: list[int], depots: Sequence[Sequence[str]]) -> bool:
    """Whether all goods are picked up at the only depot, which makes them plain deliveries."""
    if len(depots) != 1:
        return False
    known = [value for cell in depots[0] if (value := degrees.angle(cell)) is not None]
    values = {degrees.angle(cell) for at in columns for cell in set(table.cells(at)) if cell}
    return len(values) <= 2 and all(
        value is not None and any(math.isclose(value, side, abs_tol=degrees.SAME_PLACE) for side in known)
        for value in values
    )


def _are_shipments(table: InputTable, columns: list[int], log: ReadingLog) -> bool:
    """An "origin" may also be the depot that happens to serve an order, so that is asked."""
    if all("pickup" in rules_of(table.header_cells[at]) for at in columns):
        return not is_declined(table, "shipments", columns, log)
    answer = log.ask(
        key_for(table, "shipments"),
        f"Each row of {table.name} has a second place, in {listed(map(table.title, columns))}. "
        "Are its goods picked up there?",
        {USE: "Yes, each row is a shipment from that place", IGNORE: "No, all goods start at the depot"},
        sheet=table.name,
    )
    return answer != IGNORE
