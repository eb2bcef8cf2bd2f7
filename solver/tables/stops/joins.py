"""Add the columns of a second table to the stops, by a key that the two share."""

from collections.abc import Mapping

from solver.tables.cells.keys import KeyIndex
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.coordinates import coordinate_fields
from solver.tables.stops.place_windows import common_windows
from solver.tables.stops.places import PlaceRow
from solver.tables.stops.windows import ALWAYS
from solver.text.lines import quoted
from solver.text.wording import counted


def join(
    table: InputTable,
    rows: list[PlaceRow],
    stops: list[PlaceRow],
    columns: Mapping[InputTable, int],
    log: ReadingLog,
) -> list[PlaceRow]:
    """Add the `rows` of a joined table to the `stops`, and return the stops that have no row in it.

    `columns` gives, for each table of stops, the column that the joined table's key matches.
    """
    if (key := table.column("id")) is None or not columns:
        log.fault(
            "No column here matches a column of the stops, so the two tables cannot be joined. "
            "Use the same ids in both, or remove this table.",
            table.name,
        )
        return []
    titles = listed(f"{other.title(at)} of {other.name}" for other, at in columns.items())
    log.understood[table.name][key] = f"Matches {titles}"
    log.note(f"{table.name} is joined to the stops by {table.title(key)}, which matches {titles}.")
    groups: dict[int, list[PlaceRow]] = {}
    index = KeyIndex(row.id for row in rows)
    for at, row in enumerate(rows):
        first = index.find(row.id)
        groups.setdefault(at if first is None else first, []).append(row)
    adds = _adds_up(table, [group for group in groups.values() if len(group) > 1], log)
    missing: list[PlaceRow] = []
    used: dict[int, list[PlaceRow]] = {}
    for stop in stops:
        if (first := index.find(stop.cell(columns.get(stop.table)))) is None:
            missing.append(stop)
        else:
            used.setdefault(first, []).append(stop)
            add_rows(stop, groups[first] if adds else groups[first][:1])
    _check_shared(table, used, rows, log)
    _report_strays(table, key, [row for at, group in groups.items() if at not in used for row in group], log)
    return missing


def _adds_up(table: InputTable, repeated: list[list[PlaceRow]], log: ReadingLog) -> bool:
    if not repeated:
        return False
    first = repeated[0]
    answer = log.ask(
        f"{table.key}-repeats",
        f"{table.name} has several rows for {counted(len(repeated), 'stop')}, "
        f"such as {quoted(first[0].id)} in {rows_named([row.where[1] for row in first])}. "
        "What are these rows?",
        {"add": "Several orders: add up their demands", "first": "Duplicates: keep the first of each"},
        sheet=table.name,
    )
    if answer == "add":
        check_overlap(repeated, log)
    return answer == "add"


def check_overlap(groups: list[list[PlaceRow]], log: ReadingLog) -> None:
    """Each group of rows becomes one visit, so its windows must overlap."""
    for group in groups:
        if not common_windows(group):
            log.fault(
                f"The orders for {quoted(group[0].id)} have windows that do not overlap, "
                "so one visit cannot serve them. Change a window, or skip an order.",
                *group[-1].where,
                group[-1].table.column("latest", "window"),
            )


def _check_shared(
    table: InputTable, users: dict[int, list[PlaceRow]], rows: list[PlaceRow], log: ReadingLog
) -> None:
    """Several orders may share a customer's place and hours. A demand would be delivered to each."""
    first = next((at for at, stops in users.items() if stops[1:] and rows[at].has_load), None)
    if first is not None:
        log.ask(
            f"{table.key}-shared",
            f"{table.name} gives one demand for {quoted(rows[first].id)}, which matches "
            f"{rows_named([stop.where[1] for stop in users[first]])} of the stops. "
            "Does each of those stops need the whole amount?",
            {"each": "Yes, each of them"},
            sheet=table.name,
        )


def add_rows(stop: PlaceRow, rows: list[PlaceRow]) -> None:
    """Merge rows into a stop: loads and prizes add up, windows intersect, and the rest takes its maximum."""
    first = rows[0]
    stop.coordinates = first.coordinates or stop.coordinates
    stop.type = first.type or stop.type
    stop.skills = stop.skills.union(*(row.skills for row in rows))
    for name in dict.fromkeys(name for row in rows for name in row.values):
        stop.values[name] = max(row.values.get(name, 0.0) for row in rows) or stop.values.get(name, 0.0)
    if (windows := common_windows(rows)) not in ([ALWAYS], []):
        stop.window, stop.further_windows = windows[0], tuple(windows[1:])
    stop.release = max(stop.release, *(row.release for row in rows))
    stop.vehicles = list(dict.fromkeys(wish for row in (stop, *rows) for wish in row.vehicles))
    stop.shipment, stop.collects = (
        first.shipment or stop.shipment,
        stop.collects or all(row.collects for row in rows),
    )
    if first.prize is not None:
        stop.prize = sum(row.prize or 0.0 for row in rows)
    picked = dict.fromkeys(dimension for row in rows for dimension in row.pickup)
    stop.pickup |= {dimension: sum(row.pickup.get(dimension, 0.0) for row in rows) for dimension in picked}
    stop.demand |= {
        dimension: sum(row.demand.get(dimension, 0.0) for row in rows) for dimension in first.demand
    }
    for label in dict.fromkeys(label for row in rows for label in row.details):
        texts = [stop.details.get(label), *(row.details.get(label) for row in rows)]
        stop.details[label] = "; ".join(dict.fromkeys(filter(None, texts)))


def _report_strays(table: InputTable, key: int, strays: list[PlaceRow], log: ReadingLog) -> None:
    """Report rows that match no stop. With a demand such a row is a fault, since its order would be lost."""
    harmless = []
    for row in strays:
        if row.has_load and not coordinate_fields(table):
            log.fault(
                f"{table.title(key)} is {quoted(row.id)}, which matches no stop. "
                "Fix the cell, or skip the row.",
                *row.where,
                key,
            )
        else:
            harmless.append(row.where[1])
    if harmless:
        log.note(f"{table.name}: ignored {rows_named(harmless)}, which no stop matches.")
