"""The folder of public instances, and their best known values. See docs/researcher/benchmarks.md."""

import csv
import gzip
import os
from functools import cache
from pathlib import Path

import solver
from solver.formats import parse, published_value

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


def read(path: Path) -> solver.Instance:
    """Like `solver.read`, but the file may be compressed, as those with large matrices are."""
    return parse(gzip.decompress(path.read_bytes()), path.stem) if path.suffix == ".gz" else solver.read(path)


def unpacked(path: Path) -> Path:
    """The path without its ".gz"."""
    return path.with_suffix("") if path.suffix == ".gz" else path


@cache
def records(table: Path) -> list[dict[str, str]]:
    """The rows of a table of best known values, or none if the file does not exist."""
    if not table.exists():
        return []
    with table.open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def listed_value(path: Path) -> float | None:
    """From the column `value` of the table one folder up. It holds under the rules of the instance's set."""
    wanted = (path.parent.name, unpacked(path).stem)
    rows = records(path.parent.parent / TABLE)
    return next((float(row["value"]) for row in rows if (row["set"], row["instance"]) == wanted), None)


def best_known(path: Path, options: solver.Options) -> float | None:
    """From the table beside the instance or one folder up, or else from the plan published beside it."""
    instance, path, by_vehicles = read(path), unpacked(path), options.objective == "vehicles"
    objective, column = ("vehicles-then-distance", "vehicles") if by_vehicles else ("distance", "distance")
    wanted = (path.parent.name, path.stem, objective, options.rounding or instance.rounding)
    for row in records(path.parent / TABLE) + records(path.parent.parent / TABLE):
        if (row["set"], row["instance"], row["objective"], row.get("rounding")) == wanted:
            return float(row[column])
    if by_vehicles or not (plan := path.with_suffix(".sol")).exists():
        return None
    # SINTEF's records have the fewest vehicles, and are often far from the least cost.
    if (record := published_value(plan.read_bytes(), instance)) and record.objective == "vehicles":
        return None
    published = solver.verify(instance, solver.read_plan(plan, instance), options)
    return published.cost if published.feasible else None
