"""Add the columns of a second table to the stops, by a key that the two share."""

from collections.abc import Sequence

from solver.checks.wording import counted
from solver.formats.text import quoted
from solver.tables.coordinates import way_to_place
from solver.tables.headings import is_period, meanings
from solver.tables.keys import Index, best_match
from solver.tables.places import Place
from solver.tables.recipe import Column
from solver.tables.report import Report, listed, rows_named
from solver.tables.table import Table
from solver.tables.vocabulary import folded
from solver.tables.windows import ALWAYS

MOST_TRIED = 4


def find_key(table: Table, columns: dict[int, Column], stops: Sequence[Table]) -> int | None:
    """The column whose values name stops. One of numbers needs a header too, since any might by chance."""
    titles = {folded(title) for other in stops for title in other.top if title}

    def is_named(at: int) -> bool:
        keyed = any(found.field in ("id", "name") for found in meanings(table.top[at], "depots"))
        return keyed or folded(table.top[at]) in titles

    options = [
        at
        for at, column in columns.items()
        if column.field in ("id", "name", "ignored", "address")
        and not is_period(table.top[at])
        and (is_named(at) or at == 0 or not "".join(table.sample(at)).isdecimal())
    ]
    best, most = None, 0
    for at in sorted(options, key=lambda at: (folded(table.top[at]) not in titles, not is_named(at)))[
        :MOST_TRIED
    ]:
        keys = table.cells(at)
        count = sum(best_match(other, keys)[1] for other in stops)
        if count > most and count * 2 >= min(len(set(keys)), sum(len(other.rows) for other in stops)):
            best, most = at, count
    return best


def join(table: Table, rows: list[Place], stops: list[Place], report: Report) -> list[Place]:
    """Returns the stops that the table has no row for."""
    if (key := table.column("id")) is None or not (matched := _matched(table, key, stops, report)):
        report.fault(
            "No column here matches a column of the stops, so the two cannot be joined. "
            "Give both the same ids, or leave this table out.",
            table.name,
        )
        return []
    groups: dict[int, list[Place]] = {}
    index = Index(row.id for row in rows)
    for at, row in enumerate(rows):
        first = index.find(row.id)
        groups.setdefault(at if first is None else first, []).append(row)
    adds = _adds_up(table, [group for group in groups.values() if len(group) > 1], report)
    missing, used = [], set()
    for stop, name in matched.items():
        if (first := index.find(name)) is None:
            missing.append(stop)
        else:
            used.add(first)
            _add(stop, groups[first] if adds else groups[first][:1])
    _report_strays(
        table, key, [row for at, group in groups.items() if at not in used for row in group], report
    )
    return missing


def _matched(table: Table, key: int, stops: list[Place], report: Report) -> dict[Place, str]:
    """What each stop is called in the column that the table's keys come from."""
    columns = {other: best_match(other, table.cells(key))[0] for other in {stop.table: 0 for stop in stops}}
    titles = [f"{other.title(at)} of {other.name}" for other, at in columns.items() if at is not None]
    report.understood[table.name][key] = f"Matches {listed(titles)}" if titles else ""
    return {stop: stop.cell(columns[stop.table]) for stop in stops} if titles else {}


def _adds_up(table: Table, repeated: list[list[Place]], report: Report) -> bool:
    if not repeated:
        return False
    first = repeated[0]
    answer = report.ask(
        f"{table.key}-repeats",
        f"{table.name} has several rows for {counted(len(repeated), 'stop')}, "
        f"such as {quoted(first[0].id)} in {rows_named([row.where[1] for row in first])}. What are they?",
        {"add": "Several orders: add up their demands", "first": "Duplicates: keep the first of each"},
        sheet=table.name,
    )
    if answer == "add":
        for group in repeated:
            if max(row.window[0] for row in group) > min(row.window[1] for row in group):
                report.fault(
                    f"The orders for {quoted(group[0].id)} have windows that do not overlap, "
                    "so one visit cannot serve them. Change a window, or skip an order.",
                    *group[-1].where,
                    table.column("latest", "window"),
                )
    return answer == "add"


def _add(stop: Place, rows: list[Place]) -> None:
    first = rows[0]
    stop.coordinates = first.coordinates or stop.coordinates
    stop.type = first.type or stop.type
    stop.service = max(row.service for row in rows) or stop.service
    if any(row.window != ALWAYS for row in rows):
        opens, closes = zip(*(row.window for row in rows), strict=True)
        stop.window = (max(opens), min(closes))
    stop.demand |= {dimension: sum(row.demand[dimension] for row in rows) for dimension in first.demand}
    for label in dict.fromkeys(label for row in rows for label in row.details):
        texts = [stop.details.get(label), *(row.details.get(label) for row in rows)]
        stop.details[label] = "; ".join(dict.fromkeys(filter(None, texts)))


def _report_strays(table: Table, key: int, strays: list[Place], report: Report) -> None:
    """An order for an unknown stop would be lost. A list of all customers may well have more rows."""
    harmless = []
    for row in strays:
        if any(row.demand.values()) and not way_to_place(table):
            report.fault(
                f"{table.title(key)} is {quoted(row.id)}, which is none of the stops. "
                "Correct it, or skip the row.",
                *row.where,
                key,
            )
        else:
            harmless.append(row.where[1])
    if harmless:
        report.note(f"{table.name}: no stop matches {rows_named(harmless)}, which went unused.")
