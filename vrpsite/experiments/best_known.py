"""Reading best known values from a table or a plan, and finding the value that applies to an instance."""

import math
from collections.abc import Sequence
from typing import get_args

from solver.errors import InputError
from solver.formats import published_value
from solver.model import Instance, Objective
from solver.options import Options
from solver.tables import Sheet, Source, folded, sheets_of
from solver.text import quoted
from vrpsite.json_types.stored import BestKnown
from vrpsite.plans.documents import has_costs

HEADER_ROWS = 10
VALUES = ("distance", "value", "cost", "best", "best known", "bks")
OBJECTIVES = {name: name for name in get_args(Objective)} | {
    "vehicles-then-distance": "vehicles",
    "longest-route": "longest",
}
ROUNDINGS = ("none", "nearest", "ceil", "trunc1", "att", "geo", "explicit")
MOST_FAULTS = 5


def read(source: Source) -> list[BestKnown] | None:
    """The table's rows, or None if it has no column "instance" and so is some other kind of table."""
    for sheet in sheets_of([source]):
        for at, row in enumerate(sheet.rows[:HEADER_ROWS]):
            if "instance" in (header := [cell.lower().replace("_", " ") for cell in row]):
                return _rows(sheet, header, at + 1)
    return None


def _rows(sheet: Sheet, header: list[str], first: int) -> list[BestKnown]:
    value = next((name for name in VALUES if name in header), "distance")
    if missing := [name for name in (value, "objective", "rounding") if name not in header]:
        raise InputError(
            f"Best known values need the column {' and '.join(map(quoted, missing))}. "
            "A gap is only meaningful for the same objective and rounding."
        )
    known, faults = [], []
    for number, row in zip(sheet.numbers[first:], sheet.rows[first:], strict=True):
        try:
            known.append(_known(dict(zip(header, [*row, *[""] * len(header)], strict=False)), value))
        except InputError as error:
            faults.append(f"Row {number}: {error}")
    if faults:
        more = [f"And {len(faults) - MOST_FAULTS:,} more."] if len(faults) > MOST_FAULTS else []
        raise InputError(" ".join(faults[:MOST_FAULTS] + more))
    if not known:
        raise InputError("The table has no rows below its header.")
    return known


def _known(cells: dict[str, str], value: str) -> BestKnown:
    objective = OBJECTIVES[_choice(cells, "objective", list(OBJECTIVES))]
    counted = objective in ("vehicles", "longest")
    return BestKnown(
        set=folded(cells.get("set", "")),
        instance=folded(cells["instance"]),
        objective=objective,
        rounding=_choice(cells, "rounding", ROUNDINGS),
        vehicles=_number(cells, "vehicles") if counted else None,
        value=_number(cells, "vehicles" if objective == "vehicles" else value),
    )


def _choice(cells: dict[str, str], column: str, choices: Sequence[str]) -> str:
    if (text := cells[column].lower()) not in choices:
        raise InputError(f"The {column} is {quoted(text)}, but must be one of: {', '.join(choices)}.")
    return text


def _number(cells: dict[str, str], column: str) -> float:
    """A positive number. A comma before three digits could mark thousands or decimals, so it is refused."""
    text = cells.get(column, "")
    try:
        number = float(text if len(text.rpartition(",")[2]) == 3 else text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not 0 < number < math.inf:
        raise InputError(f"The {column} is {quoted(text)}, but must be a number above 0, such as 1234.5.")
    return number


def of_plan(data: bytes, instance: Instance, name: str, folder: str) -> BestKnown | None:
    """The row that a solution file gives, if any. `name` and `folder` are the file's."""
    if (found := published_value(data, instance)) is None or found.value <= 0:
        return None
    return BestKnown(
        set=folded(folder),
        instance=folded(name),
        objective=found.objective,
        rounding=found.rounding,
        vehicles=found.value if found.objective == "vehicles" else None,
        value=found.value,
        from_plan=True,
    )


def value_for(
    known: Sequence[BestKnown], names: set[str], folder: str, ruled: Instance, options: Options
) -> tuple[float | None, str]:
    """The instance's best known value and "", or else None and the reason why no value applies.

    `names` are all the names that the instance has, and `folder` is the folder that it came from in a zip
    archive. A value applies only if it was found with the same objective, rounding and number of vehicles.
    """
    names = set(map(folded, names))
    if not (rows := [row for row in known if row["instance"] in names]):
        return None, "No best known value is listed for this instance's name."
    listed = [row for row in rows if not row.get("from_plan")]
    listed = [row for row in listed if folder and row["set"] == folded(folder)] or listed
    rows = listed + [row for row in rows if row.get("from_plan") and row["set"] == folded(folder)]
    if not rows:
        return None, "The only solution file with this instance's name was in another folder."
    alike = {options.objective} if has_costs(ruled) else _same_without_costs(options.objective)
    if not (same_objective := [row for row in rows if row["objective"] in alike]):
        return None, f"The best known value is for another objective: {rows[0]['objective']}."
    if not (rows := [row for row in same_objective if row["rounding"] in _roundings(ruled)]):
        return (
            None,
            f"The best known value uses the rounding {same_objective[0]['rounding']}, not {ruled.rounding}.",
        )
    if options.objective == "longest":
        rows = [
            row
            for row in rows
            if row["vehicles"] == sum(vehicle_type.count or math.inf for vehicle_type in ruled.fleet)
        ]
    elif isinstance(options.vehicles, int):
        rows = []
    if not rows:
        return None, "The best known value is for another number of vehicles."
    rows = [row for row in rows if not row.get("from_plan")] or rows[-1:]
    if len({row["value"] for row in rows}) > 1:
        return (
            None,
            "Several best known values have this name. Zip the instance in a folder named after its set.",
        )
    return rows[0]["value"], ""


def _same_without_costs(objective: str) -> set[str]:
    return {"cost", "distance"} if objective in ("cost", "distance") else {objective}


def _roundings(ruled: Instance) -> set[str]:
    """TSPLIB's metrics have a rounding of their own, and a value may be listed under their name."""
    own = {"att": "ceil", "geo": "ceil", "explicit": "none"}.get(ruled.metric)
    return {ruled.rounding, ruled.metric} if ruled.rounding == own else {ruled.rounding}
