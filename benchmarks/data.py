"""Best known values of public instances. docs/researcher/benchmarks.md describes their folder."""

import csv
from functools import cache
from pathlib import Path

import solver

TABLE = "best-known.csv"


@cache
def records(folder: Path) -> list[dict[str, str]]:
    if not (folder / TABLE).exists():
        return []
    with (folder / TABLE).open(encoding="utf-8") as table:
        return list(csv.DictReader(table))


def best_known(path: Path, options: solver.Options) -> float | None:
    """From the table beside the instance or one folder up, or else from the plan published beside it."""
    instance, by_vehicles = solver.read(path), options.objective == "vehicles"
    objective, column = ("vehicles-then-distance", "vehicles") if by_vehicles else ("distance", "distance")
    wanted = (path.parent.name, path.stem, objective, options.rounding or instance.rounding)
    for row in records(path.parent) + records(path.parent.parent):
        if (row["set"], row["instance"], row["objective"], row["rounding"]) == wanted:
            return float(row[column])
    if by_vehicles or not path.with_suffix(".sol").exists():
        return None
    published = solver.verify(instance, solver.read_plan(path.with_suffix(".sol"), instance), options)
    return published.cost if published.feasible else None
