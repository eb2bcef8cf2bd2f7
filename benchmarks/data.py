"""The folder of public instances, and their best known values. See docs/researcher/benchmarks.md."""

import csv
import os
from functools import cache
from pathlib import Path

import solver

VARIABLE = "ROUTEFRONT_TEST_DATA"
TABLE = "best-known.csv"
ADVICE = 'The section "Data" of docs/researcher/benchmarks.md says what to download.'


def public(name: str) -> Path:
    """A file or subfolder of the public data. If it is missing, the command ends and says how to get it."""
    if not (folder := os.environ.get(VARIABLE)):
        raise SystemExit(f"Set {VARIABLE} to the folder of public instances. {ADVICE}")
    if not (path := Path(folder).resolve() / name).exists():
        raise SystemExit(f"{path} is missing. {ADVICE}")
    return path


@cache
def records(table: Path) -> list[dict[str, str]]:
    """The rows of a table of best known values, or none if the file does not exist."""
    if not table.exists():
        return []
    with table.open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def best_known(path: Path, options: solver.Options) -> float | None:
    """From the table beside the instance or one folder up, or else from the plan published beside it."""
    instance, by_vehicles = solver.read(path), options.objective == "vehicles"
    objective, column = ("vehicles-then-distance", "vehicles") if by_vehicles else ("distance", "distance")
    wanted = (path.parent.name, path.stem, objective, options.rounding or instance.rounding)
    for row in records(path.parent / TABLE) + records(path.parent.parent / TABLE):
        if (row["set"], row["instance"], row["objective"], row["rounding"]) == wanted:
            return float(row[column])
    if by_vehicles or not path.with_suffix(".sol").exists():
        return None
    published = solver.verify(instance, solver.read_plan(path.with_suffix(".sol"), instance), options)
    return published.cost if published.feasible else None
