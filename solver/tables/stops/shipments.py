"""Pair the two ends of each shipment, and check that they agree."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solver.tables.cells.keys import KeyIndex, is_reference, loose
from solver.tables.columns.former_rules import USE, is_declined, set_aside
from solver.tables.columns.unused import IGNORE, key_for, unused_columns
from solver.tables.headers.matching import concepts_of, rules_of, signs_of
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
END_MARK = r"(?:pick[ _-]?up|collection|delivery|drop[ _-]?off|drop|del|pu|do|p|d)"
MARKED_ID = re.compile(rf"^{END_MARK}(?![a-z])[ _./-]*|[ _./-]*(?<![a-z]){END_MARK}$", re.IGNORECASE)
"""What tells the ends of one order apart, as in "1042-P" and "1042-D"."""
PAIRS = "pairs"


class Ends(NamedTuple):
    pickup: PlaceRow
    delivery: PlaceRow


def label_shipments(table: InputTable, rows: Sequence[PlaceRow], log: ReadingLog) -> None:
    """Give both ends of each shipment in a table of one stop per row the same `shipment`."""
    columns = table.having("shipment")
    columns, labels = (columns, _labels(rows, columns)) if columns else _find_labels(table, rows, log)
    if not columns:
        return
    for row, label in labels.items():
        row.shipment = label
    if len(columns) == 2 and all(end_words(table.header_cells[at]) for at in columns):
        # A row that names its delivery is the pickup, whatever sign its demand has.
        at = max(columns, key=lambda at: SIDE_OF[end_words(table.header_cells[at])[0]] == "delivery")
        for row in filter(lambda row: row.shipment, rows):
            _turn(row, collects=is_reference(row.cell(at)))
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


def _labels(rows: Sequence[PlaceRow], columns: list[int]) -> dict[PlaceRow, str]:
    """The columns hold a label that both ends share, or else each the id of the other end."""
    stops = [row for row in rows if folded(row.type) not in DEPOT]
    cells = {row: cell for at in columns for row in stops if is_reference(cell := row.cell(at))}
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


def _linked(labels: dict[PlaceRow, str]) -> list[list[PlaceRow]]:
    """The rows of each label that has both a pickup and a delivery, at different places."""
    groups: dict[str, list[PlaceRow]] = defaultdict(list)
    for row, label in labels.items():
        groups[loose(label)].append(row)
    return [
        group
        for group in groups.values()
        if 0 < sum(map(_is_pickup, group)) < len(group)
        and any(not row.coordinates or row.coordinates != group[0].coordinates for row in group)
    ]


def _is_balanced(group: Sequence[PlaceRow]) -> bool:
    """Whether these rows deliver just what they pick up."""
    taken = sum(_amount(row) for row in group if _is_pickup(row))
    return taken > 0 and math.isclose(2 * taken, sum(map(_amount, group)))


def _order_labels(table: InputTable, rows: Sequence[PlaceRow], at: int) -> dict[PlaceRow, str]:
    """The column's labels. Ids such as "1042-P" and "1042-D" have the label "1042" if their amounts agree."""
    labels = _labels(rows, [at])
    if at not in table.having("id") or _linked(labels):
        return labels
    stems = {row: MARKED_ID.sub("", label, count=1) or label for row, label in labels.items()}
    groups = _linked(stems)
    return stems if groups and all(map(_is_balanced, groups)) else labels


def _find_labels(
    table: InputTable, rows: Sequence[PlaceRow], log: ReadingLog
) -> tuple[list[int], dict[PlaceRow, str]]:
    """The column of shipments and its labels. Unless its header is "shipment", they must pair the rows."""
    pickups = sum(map(_is_pickup, rows))
    if not (pickups or any("pickup" in rules_of(title) for title in table.header_cells)):
        return [], {}
    unused = [column.at for column in unused_columns(table, log)]
    options = [*unused, *table.having("id", "name")]
    for at in sorted(options, key=lambda at: not _names_shipments(table.header_cells[at])):
        title, labels = table.header_cells[at], _order_labels(table, rows, at)
        groups = _linked(labels)
        paired = sum(len(group) == 2 for group in groups)
        # Under an order's number, even one pickup that matches its deliveries is no coincidence.
        is_order = "order" in concepts_of(title) and any(map(_is_balanced, groups))
        is_likely = 2 * paired > pickups or is_order or (groups and at in table.having("id"))
        if folded(title) == "shipment" or (paired and _names_shipments(title)):
            is_used = not is_declined(table, "shipments", [at], log)
        elif is_likely and _may_label(table, at):
            linked = {row: labels[row] for group in groups for row in group}
            answer = _ask_about_pairs(table, at, log, has_others=len(linked) < len(labels))
            is_used, labels = answer in (USE, PAIRS), linked if answer == PAIRS else labels
        else:
            continue
        if at in unused:
            set_aside(table, [at], log)
            table.columns[at] = ColumnMeaning(field="shipment" if is_used else "ignored")
        return ([at], labels) if is_used else ([], {})
    return [], {}


def _ask_about_pairs(table: InputTable, at: int, log: ReadingLog, *, has_others: bool) -> str | None:
    """A row without a partner may be half a shipment, or an order that comes from the depot."""
    key, choices = key_for(table, "shipments"), {USE: "Yes, the two rows are a shipment"}
    if has_others or log.given(key) == PAIRS:
        choices = {
            USE: "Yes, and every other row should have a partner too",
            PAIRS: "Yes, and the goods of the other rows come from or go to the depot",
        }
    return log.ask(
        key,
        f"{table.title(at)} in {table.name} links a pickup to a delivery. "
        "Do the goods go from the one to the other?",
        choices | {IGNORE: "No, all goods come from or go to the depot"},
        sheet=table.name,
    )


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
