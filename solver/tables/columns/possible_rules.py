"""Unused columns that may state a supported rule, although their headers do not name it beyond doubt."""

from collections.abc import Sequence

from solver.tables.cells import clocks
from solver.tables.cells.keys import loose
from solver.tables.cells.numerals import numeral
from solver.tables.columns.detection import share
from solver.tables.columns.former_rules import USE, agrees, free_key, is_declined, set_aside
from solver.tables.columns.skills import read_skills, skill_named, terms_in
from solver.tables.columns.unused import IGNORE, UnusedColumn, assign, is_further_window, unused_columns
from solver.tables.headers.shipment_ends import further_window
from solver.tables.headers.vocabulary import PLAN_WORDS, UNLIMITED, YES, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.recipe import ColumnMeaning
from solver.tables.schema.units import TIMES
from solver.tables.sheets.input_table import InputTable


def find_further_windows(table: InputTable, log: ReadingLog) -> None:
    found = {}
    for column in unused_columns(table, log):
        if is_further_window(column) and (heading := further_window(column.header)):
            field = "window_2" if share(column.cells, clocks.windows_in) > 0.5 else heading.field
            found[column.at] = ColumnMeaning(field=field, unit=heading.unit)
    if found and is_declined(table, "second-window", list(found), log):
        set_aside(table, list(found), log)
    else:
        table.columns |= found


def offer_costs(table: InputTable, log: ReadingLog) -> None:
    """A "penalty" may be a prize, and a "driver's pay per hour" an hourly cost."""
    for column in unused_columns(table, log):
        marks = column.marks
        if not column.is_quantity or column.is_yes_or_no or column.is_about_lateness:
            continue
        is_timed = column.unit in TIMES or marks & {"time", "duration"}
        if table.role == "fleet" and is_timed and marks & {"cost", "money"} and "break" not in marks:
            field, rule, meaning = "duration_cost", "hour-cost", "a cost per hour of the route's duration"
        elif table.role != "fleet" and "prize" in marks and not is_timed:
            field, rule, meaning = "prize", "prizes", "what it costs to leave a stop out"
        else:
            continue
        if not table.having(field) and _agrees(column, rule, f"Is it {meaning}?", log):
            assign(column, field)


def find_skills(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """Columns of the stops and of the fleet that use the same terms, such as zones, may be skills."""
    of_fleets = [column for table in fleets for column in unused_columns(table, log)]
    offered = _skills_in(fleets)
    for column in [column for table in stops for column in unused_columns(table, log)]:
        terms = _terms(column)
        partners = [other for other in of_fleets if terms & _terms(other) and _varies(other, column)]
        if not (partners or terms & offered) or column.marks & {"status", "record", "available", "depot"}:
            continue
        is_named = "skill" in column.marks
        if is_named and column.is_yes_or_no:
            is_used = not is_declined(column.table, "skills", [column.at], log)
        elif is_named or not column.marks & {"vehicle", "driver", "pickup", "priority", "day"}:
            theirs = listed(other.title for other in partners) or "skills"
            question = f"Must a stop's vehicle have the same in the fleet's {theirs}?"
            is_used = _agrees(column, "skills", question, log)
        else:
            continue
        log.asked_columns.add((column.table.name, column.at))
        for each in (column, *partners) if is_used else ():
            each.table.columns[each.at] = ColumnMeaning(field="skills")
    needed = _skills_in(stops)
    for column in of_fleets:
        is_named = column.is_yes_or_no or "skill" in column.marks
        if is_named and _terms(column) & needed:
            column.table.columns[column.at] = ColumnMeaning(field="skills")


def find_vehicles(stops: Sequence[InputTable], fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """A column that holds the fleet's ids names vehicles, even under "Assigned to" or "Crew".

    Whether each stop must keep its vehicle is asked later, as for any column of vehicles.
    """
    ids = {loose(cell) for table in fleets for cell in table.texts("id") if cell[1:] and not numeral(cell)}
    for table in stops:
        for column in unused_columns(table, log):
            is_other = column.marks & {"vehicle", "driver", "record", "status", "detail", "depot", "skill"}
            if is_other or table.having("vehicle") or not PLAN_WORDS.isdisjoint(words_of(column.header)):
                continue
            if share(column.cells, lambda cell: not ids.isdisjoint(map(loose, terms_in(cell)))) > 0.5:
                assign(column, "vehicle")


def ask_about_trip_limits(table: InputTable, log: ReadingLog) -> None:
    """A vehicle's limits and fixed cost cover its whole day, which differs from a trip if it reloads."""
    trips = [cell for at in table.having("max_trips") for cell in table.sample(at)]
    if not any(folded(cell) in UNLIMITED or ((most := numeral(cell)) and most.value() > 1) for cell in trips):
        return
    for at in table.having("max_duration", "max_distance", "max_driving", "max_stops", "fixed_cost"):
        column = UnusedColumn(table, at)
        if at in table.recipe.columns or not column.cells or "trip" not in words_of(column.header):
            continue
        if column.key in log.questions:
            continue
        answer = log.ask(
            column.key,
            f"{column.title} in {table.name} seems to apply to each trip. Routefront can apply it only to "
            "all of a vehicle's trips together. Should it?",
            {USE: "Yes, apply it to the whole day", IGNORE: "No, plan without it"},
            sheet=table.name,
        )
        if answer != USE:
            set_aside(table, [at], log)


def _skills_in(tables: Sequence[InputTable]) -> set[str]:
    return {skill for table in tables for skills in set(read_skills(table)) for skill in skills}


def _terms(column: UnusedColumn) -> set[str]:
    """The skills that the column would state."""
    if column.is_yes_or_no:
        is_stated = column.table.role == "fleet" or any(folded(cell) in YES for cell in column.cells)
        return {skill_named(column.header)} if is_stated else set()
    if column.numbers and not {"zone", "zona", "region", "area"}.intersection(words_of(column.header)):
        return set()
    terms = {term for cell in column.cells for term in terms_in(cell.casefold())}
    return terms if column.numbers else {term for term in terms if term[0].isalpha()}


def _varies(of_fleet: UnusedColumn, of_stops: UnusedColumn) -> bool:
    """Something that is the same for all vehicles matters only if a header calls it a skill."""
    differs = len(set(of_fleet.table.cells(of_fleet.at))) > 1
    return "status" not in of_fleet.marks and (differs or "skill" in of_stops.marks)


def _agrees(column: UnusedColumn, rule: str, question: str, log: ReadingLog) -> bool:
    text = f"{column.title} in {column.table.name} may affect the plan. {question}"
    return agrees(column, free_key(column, rule, log), text, log, no="No, plan without it")
