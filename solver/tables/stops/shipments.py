"""Pair the two ends of each shipment, and check that they agree."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solver.tables.cells.keys import KeyIndex, loose
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.former_rules import USE, is_declined, set_aside
from solver.tables.columns.unused import IGNORE, key_for, unused_columns
from solver.tables.headers.matching import rules_of, signs_of
from solver.tables.headers.shipment_ends import SIDE_OF, end_words
from solver.tables.headers.vocabulary import DEPOT, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog, rows_named
from solver.tables.recipe import ColumnMeaning
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted
from solver.text.wording import figure

SHIPMENT_WORDS = frozenset(
    ("shipment", "sendung", "envio", "expedition", "spedizione", "zending", "przesylka")
)


class Ends(NamedTuple):
    pickup: PlaceRow
    delivery: PlaceRow


def label_shipments(table: InputTable, rows: Sequence[PlaceRow], log: ReadingLog) -> None:
    """Give both ends of each shipment in a table of one stop per row the same `shipment`."""
    if not (columns := table.having("shipment") or _find_labels(table, rows, log)):
        return
    for row, label in _labels(rows, columns).items():
        row.shipment = label
    if len(columns) == 2 and all(end_words(table.header_cells[at]) for at in columns):
        # A row that names its delivery is the pickup, whatever sign its demand has.
        at = max(columns, key=lambda at: SIDE_OF[end_words(table.header_cells[at])[0]] == "delivery")
        for row in filter(lambda row: row.shipment, rows):
            _turn(row, collects=_is_filled(row.cell(at), is_id=True))
    elif any(row.shipment and row.pickup for row in rows) and not table.having("pickup"):
        _settle_signs(table, [row for row in rows if row.shipment], columns[0], log)


def pair_ends(places: Sequence[PlaceRow], log: ReadingLog) -> list[Ends]:
    """The shipments. Afterwards, both ends have whatever either of them needs of its vehicle."""
    groups: dict[tuple[str, str | int], list[PlaceRow]] = defaultdict(list)
    for place in places:
        if place.shipment:
            # The two ends that come from one row belong together, even if another row has the same id.
            groups[place.where if place.is_split else ("", loose(place.shipment))].append(place)
    shipments = [ends for group in groups.values() if (ends := _checked(group, log))]
    for pickup, delivery in shipments:
        pickup.skills = delivery.skills = pickup.skills | delivery.skills
        pickup.vehicles = delivery.vehicles = list(dict.fromkeys([*pickup.vehicles, *delivery.vehicles]))
        level = max(end.values.get("priority", 0.0) for end in (pickup, delivery))
        pickup.values["priority"] = delivery.values["priority"] = level
        if prizes := [
            end.prize for end in (pickup, delivery) if end.prize is not None and end.prize < math.inf
        ]:
            pickup.prize, delivery.prize = sum(prizes), 0.0
        _open_at_release(pickup, max(pickup.release, delivery.release), log)
        pickup.release = delivery.release = 0.0
    return shipments


def _open_at_release(pickup: PlaceRow, release: float, log: ReadingLog) -> None:
    """A shipment's goods are never at the depot, so its release is when they can be picked up."""
    if not release:
        return
    if windows := [(max(opens, release), closes) for opens, closes in pickup.windows if closes >= release]:
        pickup.window, pickup.further_windows = windows[0], tuple(windows[1:])
    else:
        message = "The goods are released after the pickup's window has closed. Change one of the two."
        log.fault(message, *pickup.where, pickup.table.column("release"))


def _is_pickup(row: PlaceRow) -> bool:
    return row.collects or any(row.pickup.values())


def _is_filled(cell: str, *, is_id: bool) -> bool:
    return not is_blank(cell) and not (is_id and loose(cell) in ("0", "-1"))


def _labels(rows: Sequence[PlaceRow], columns: list[int]) -> dict[PlaceRow, str]:
    """The columns hold a label that both ends share, or else each the id of the other end."""
    stops = [row for row in rows if folded(row.type) not in DEPOT]
    cells = {row: cell for at in columns for row in stops if _is_filled(cell := row.cell(at), is_id=True)}
    index = KeyIndex(row.id for row in rows)
    others = {row: rows[at] for row, cell in cells.items() if (at := index.find(cell)) is not None}
    is_shared = len(set(map(loose, cells.values()))) < len(cells)
    if cells and not is_shared and len(others) == len(cells) and all(a is not b for a, b in others.items()):
        return {end: min(pair, key=lambda row: row.row).id for pair in others.items() for end in pair}
    zeros = [row for row in stops if loose(row.cell(columns[0])) == "0"]
    is_label = (
        len(zeros) == 2 and sum(map(_is_pickup, zeros)) == 1 and len({_amount(row) for row in zeros}) == 1
    )
    return cells | (dict.fromkeys(zeros, "0") if is_label else {})


def _amount(row: PlaceRow) -> float:
    return sum(row.pickup.values()) + sum(row.demand.values())


def _paired(rows: Sequence[PlaceRow], at: int) -> int:
    """How many pickups the column gives one delivery, at another place."""
    groups: dict[str, list[PlaceRow]] = defaultdict(list)
    for row, label in _labels(rows, [at]).items():
        groups[loose(label)].append(row)
    pairs = [group for group in groups.values() if len(group) == 2 and sum(map(_is_pickup, group)) == 1]
    return sum(not first.coordinates or first.coordinates != second.coordinates for first, second in pairs)


def _find_labels(table: InputTable, rows: Sequence[PlaceRow], log: ReadingLog) -> list[int]:
    """The column of shipments. Under another header than "shipment", its values must pair the rows."""
    pickups = sum(map(_is_pickup, rows))
    if not (pickups or any("pickup" in rules_of(title) for title in table.header_cells)):
        return []
    unused = [column.at for column in unused_columns(table, log)]
    options = [*unused, *table.having("id", "name")]
    for at in sorted(options, key=lambda at: not _names_shipments(table.header_cells[at])):
        title, paired = table.header_cells[at], _paired(rows, at)
        if folded(title) == "shipment" or (paired and _names_shipments(title)):
            is_used = not is_declined(table, "shipments", [at], log)
        elif 2 * paired > pickups and _may_label(table, at):
            is_used = (
                log.ask(
                    key_for(table, "shipments"),
                    f"{table.title(at)} in {table.name} is the same for a pickup and a delivery. "
                    "Do the goods go from the one to the other?",
                    {
                        USE: "Yes, the two rows are a shipment",
                        IGNORE: "No, all goods come from or go to the depot",
                    },
                    sheet=table.name,
                )
                == USE
            )
        else:
            continue
        if at in unused:
            set_aside(table, [at], log)
            table.columns[at] = ColumnMeaning(field="shipment" if is_used else "ignored")
        return [at] if is_used else []
    return []


def _may_label(table: InputTable, at: int) -> bool:
    return table.columns[at].field != "ignored" or not signs_of(table.header_cells[at]) & {
        "record",
        "money",
        "detail",
    }


def _names_shipments(title: str) -> bool:
    return "pair" in signs_of(title) or not SHIPMENT_WORDS.isdisjoint(words_of(title))


def _settle_signs(table: InputTable, rows: Sequence[PlaceRow], at: int, log: ReadingLog) -> None:
    """Some tables count what goes aboard as positive, so that their negative demands are deliveries."""
    if any(row.collects for row in rows):
        for row in rows:
            _turn(row, collects=row.collects)
        return
    answer = log.ask(
        key_for(table, "negative"),
        f"Each shipment in {table.name} has a positive and a negative demand. Which is the pickup?",
        {"pickup": "The negative one", "delivery": "The positive one"},
        "pickup" if folded(table.header_cells[at]) == "shipment" else None,
        table.name,
    )
    for row in rows if answer == "delivery" else ():
        _turn(row, collects=not _is_pickup(row))


def _turn(row: PlaceRow, *, collects: bool) -> None:
    amounts = {key: row.demand.get(key, 0.0) + row.pickup.get(key, 0.0) for key in row.demand | row.pickup}
    row.collects = collects
    row.pickup, row.demand = (amounts, {}) if collects else ({}, amounts)


def _checked(group: list[PlaceRow], log: ReadingLog) -> Ends | None:
    last = group[-1]
    name, at = quoted(last.shipment), last.table.column("shipment")
    pickups = [row for row in group if _is_pickup(row)]
    if any(row.where in log.bad_rows for row in group):
        return None
    if depot := next((row for row in group if row.depot), None):
        last, cause = depot, f"A depot cannot be an end of the shipment {name}. Add a stop at the same place"
    elif mixed := next((row for row in pickups if any(row.demand.values())), None):
        last, cause = (
            mixed,
            f"This end of the shipment {name} has both a pickup and a demand. Give each its own row",
        )
    elif len(group) == 1:
        has, lacks = ("pickup", "delivery") if pickups else ("delivery", "pickup")
        cause = (
            f"The shipment {name} has a {has} but no {lacks}. Add a row for its {lacks}, or clear this "
            f"cell if the goods {'go to' if pickups else 'come from'} the depot"
        )
    elif len(group) > 2 or len(pickups) != 1:
        cause = (
            f"The shipment {name} is in {rows_named([row.where[1] for row in group])}, but must be one row "
            "with a pickup and one row with a demand. Give each such pair its own label"
        )
    else:
        ends = Ends(pickups[0], next(row for row in group if row is not pickups[0]))
        if not (cause := _imbalance(ends, name)):
            return ends
        last, at = ends.delivery, ends.delivery.table.column("demand")
    log.fault(f"{cause}.", *last.where, at)
    return None


def _imbalance(ends: Ends, name: str) -> str:
    """Why the two amounts differ, if they do. An amount that only one end gives is copied to the other."""
    pickup, delivery = ends
    if not pickup.has_load:
        pickup.pickup = dict(delivery.demand)
    elif not delivery.has_load:
        delivery.demand = dict(pickup.pickup)
    for key in pickup.pickup | delivery.demand:
        taken, left = pickup.pickup.get(key, 0.0), delivery.demand.get(key, 0.0)
        if not math.isclose(taken, left):
            load = f" ({key})" if key else ""
            return (
                f"The shipment {name} picks up {figure(taken)}{load} in row {pickup.where[1]}, but delivers "
                f"{figure(left)}. Make the two amounts equal"
            )
    return ""
