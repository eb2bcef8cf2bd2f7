"""Turn the vehicles entered by hand into a table, so that they are read like any other fleet.

The loading times that are entered by hand go straight to their depots.
"""

from collections.abc import Mapping, Sequence

from solver.tables.cells import clocks
from solver.tables.cells.numerals import numeral
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning, EnteredVehicles, SheetRecipe
from solver.tables.schema.fields import FIELDS
from solver.tables.sheets.input_table import InputTable
from solver.tables.sheets.sheet import Sheet
from solver.tables.stops.places import PlaceRow
from solver.tables.table_reading import ENTERED
from solver.text.lines import quoted
from solver.text.values import LARGEST_WHOLE

PARTS = [part for part in EnteredVehicles.model_fields if part != "capacity"]
TITLES = {"earliest": "Shift starts", "latest": "Shift ends"}


def entered_table(fleet: Sequence[EnteredVehicles], dimensions: Sequence[str], log: ReadingLog) -> InputTable:
    """The table has no header row, so that row 1 is the first vehicle type."""
    former = _former_names(fleet, dimensions, log)
    rows = [
        [
            *(_cell(vehicles, part) for part in PARTS),
            *(
                vehicles.capacity.get(key, vehicles.capacity.get(former.get(key, key), "")).strip()
                for key in dimensions
            ),
        ]
        for vehicles in fleet
    ]
    columns = [ColumnMeaning(field=part) for part in PARTS] + [
        ColumnMeaning(field="capacity", dimension=key) for key in dimensions
    ]
    sheet = Sheet(
        name=ENTERED, source="", title="", rows=rows, numbers=range(1, len(rows) + 1), width=len(columns)
    )
    table = InputTable(sheet, SheetRecipe(role="fleet"), 0)
    table.key, table.columns = "entered", dict(enumerate(columns))
    table.titles = [
        f"{TITLES.get(column.field, FIELDS[column.field].label)} {column.dimension}".strip()
        for column in columns
    ]
    return table


def enter_loading_times(places: Sequence[PlaceRow], typed: Mapping[str, str], log: ReadingLog) -> None:
    for depot in (place for place in places if place.depot and typed.get(place.id)):
        text = typed[depot.id]
        number = numeral(text)
        minutes = number.value() if number and not number.unit else clocks.span(text)
        if minutes is not None and 0 <= minutes < LARGEST_WHOLE:
            depot.values["service"] = minutes
        else:
            log.fault(
                f"The loading time at {quoted(depot.id)} is {quoted(text)}, which is not a duration. "
                "Enter minutes, such as 15, or empty the field."
            )


def _former_names(
    fleet: Sequence[EnteredVehicles], dimensions: Sequence[str], log: ReadingLog
) -> dict[str, str]:
    """A capacity is stored under the name of its load. If the load is renamed, the limit must not vanish."""
    entered = {key: text for vehicles in fleet for key, text in vehicles.capacity.items() if text.strip()}
    stale = [key for key in entered if key not in dimensions]
    free = [key for key in dimensions if not any(key in vehicles.capacity for vehicles in fleet)]
    if not (stale and free):
        return {}
    by_key = {(key or "demand").replace(" ", "-"): key for key in free}
    answer = log.ask(
        "entered-capacity",
        f"The capacity {quoted(entered[stale[0]])} was entered for a load that now has another name. "
        "Which load does it limit?",
        {choice: key or "The demand" for choice, key in by_key.items()} | {"none": "None of them"},
        next(iter(by_key)) if len(stale) == len(dimensions) == 1 and "" in (*stale, *free) else None,
    )
    return {by_key[answer]: stale[0]} if answer in by_key else {}


def _cell(vehicles: EnteredVehicles, part: str) -> str:
    if isinstance(value := getattr(vehicles, part), bool):
        return "yes" if value else ""
    return str(value).strip() or ("unlimited" if part == "count" else "")
